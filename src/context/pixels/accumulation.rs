//! The accumulation buffer (section 4.2.4). A component is an `i16`, and arithmetic saturates at -1 and 1.

use core::cell::Cell;

use crate::context::Context;
use crate::context::drawing::fragment_state;
use crate::fragment::{ColorState, DepthState, Fog, FragmentState, Pipeline, StencilState};
use crate::gl::{Error, Result, require, symbols};
use crate::image::{CHUNK, COLOR_WORDS, Content, Reader, Transfer, TransferModes, chunks, to_byte};
use crate::surface::Renderbuffer;

symbols! {
    pub enum AccumOp {
        Accumulate = GL_ACCUM,
        Load = GL_LOAD,
        Return = GL_RETURN,
        Multiply = GL_MULT,
        Add = GL_ADD,
    }
}

const ONE: f32 = i16::MAX as f32;

/// What `glClearAccum` sets. It converts the colour too, so that `glClear` links no more than a copy.
#[derive(Clone, Copy)]
pub struct AccumClear {
    pub color: [f32; 4],
    pixel: [[u8; 2]; 4],
}

impl AccumClear {
    pub const INITIAL: Self = Self { color: [0.0; 4], pixel: [[0; 2]; 4] };

    pub fn new(color: [f32; 4]) -> Self {
        Self { color, pixel: color.map(|value| to_bytes(value * ONE)) }
    }
}

type Component = [Cell<u8>; 2];

fn get([a, b]: &Component) -> f32 {
    i16::from_ne_bytes([a.get(), b.get()]).into()
}

fn to_bytes(value: f32) -> [u8; 2] {
    ((value + 0.5f32.copysign(value)) as i16).max(-i16::MAX).to_ne_bytes()
}

fn set([a, b]: &Component, value: f32) {
    let [first, second] = to_bytes(value);
    a.set(first);
    b.set(second);
}

fn row(buffer: &Renderbuffer, y: i32) -> &[[Component; 4]] {
    buffer.row(y).as_chunks().0.as_chunks().0
}

/// The pixels from (`x`, `y`) to the end of the row.
fn pixels(buffer: &Renderbuffer, x: i32, y: i32) -> impl Iterator<Item = &[Component; 4]> {
    row(buffer, y).iter().skip(x as usize)
}

impl Context {
    pub fn accumulate(&mut self, op: AccumOp, value: f32) -> Result {
        let buffer = self.surface.accum.ok_or(Error::InvalidOperation)?;
        require(!self.surface.is_indexed(), Error::InvalidOperation)?;
        if !self.render_mode.renders() {
            return Ok(());
        }
        match op {
            AccumOp::Accumulate => self.blend_into(&buffer, 1.0, value)?,
            AccumOp::Load => self.blend_into(&buffer, 0.0, value)?,
            AccumOp::Multiply => self.scale_and_bias(&buffer, value, 0.0),
            AccumOp::Add => self.scale_and_bias(&buffer, 1.0, value * ONE),
            AccumOp::Return => self.return_from(&buffer, value / ONE),
        }
        Ok(())
    }

    pub(in crate::context) fn clear_accumulation(&self) {
        let (Some(buffer), area) = (&self.surface.accum, self.scissored_bounds()) else { return };
        let cleared = self.state.accum_clear.pixel;
        for y in area.rows() {
            for x in area.columns() {
                buffer.pixel(x, y).iter().zip(cleared.as_flattened()).for_each(|(cell, &byte)| cell.set(byte));
            }
        }
    }

    /// Makes each pixel `kept` times itself, plus `weight` times the read buffer's.
    fn blend_into(&self, buffer: &Renderbuffer, kept: f32, weight: f32) -> Result {
        let source = self.surface_image(Content::Color)?;
        let reader = Reader::new(&source, Transfer { modes: &TransferModes::INITIAL, ..self.transfer() }, &COLOR_WORDS);
        let weight = weight * (ONE / 255.0);
        reader.for_each_chunk(self.scissored_bounds(), &mut |x, y, colors| {
            for (pixel, color) in pixels(buffer, x, y).zip(colors) {
                for (component, byte) in pixel.iter().zip(color.to_le_bytes()) {
                    set(component, get(component) * kept + f32::from(byte) * weight);
                }
            }
        });
        Ok(())
    }

    fn scale_and_bias(&self, buffer: &Renderbuffer, scale: f32, bias: f32) {
        let area = self.scissored_bounds();
        for y in area.rows() {
            let components = pixels(buffer, area.left, y).take(area.columns().len()).flatten();
            components.for_each(|component| set(component, get(component) * scale + bias));
        }
    }

    /// The colours meet only the scissor test, dithering and the write masks.
    fn return_from(&mut self, buffer: &Renderbuffer, scale: f32) {
        let area = self.prepare_pixels(self.surface.bounds);
        let (mut slot, Some(format)) = (None, self.format) else { return };
        let pipeline = Pipeline::resolve(
            &mut slot,
            &FragmentState {
                fog: &Fog::INITIAL,
                stencil: &StencilState::INITIAL,
                depth: &DepthState::INITIAL,
                color: &ColorState { alpha_test: false, blend: false, color_logic: false, ..self.state.color },
                ..fragment_state!(self, format)
            },
        );
        let mut colors = [0; CHUNK];
        self.write_pixels(area, Some(pipeline), &mut |writer| {
            for y in area.rows() {
                for (x, len) in chunks(area.columns()) {
                    for (color, pixel) in colors[..len].iter_mut().zip(pixels(buffer, x, y)) {
                        *color = u32::from_le_bytes(pixel.each_ref().map(|component| to_byte(get(component) * scale)));
                    }
                    writer.write_colors(x, y, &mut colors[..len]);
                }
            }
        });
    }
}
