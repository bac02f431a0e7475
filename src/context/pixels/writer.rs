//! The raster position, and the fragments that are made at it (sections 2.12, 3.6.5 and 3.7).

use bytemuck::Zeroable;

use crate::context::Context;
use crate::context::drawing::drawer;
use crate::fragment::{ColorState, Features, FragmentState, Pipeline, Program, Run};
use crate::geometry::{Stream, Vector, fixed_color};
use crate::raster::{Vertex, constant_run};
use crate::surface::{Rect, depth_from_unit};

/// What the values given to [`PixelWriter::write`] are. The rest of each fragment is the raster position's.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum PixelSource {
    /// None are given: the writer only fills.
    Raster,
    /// `u32::from_le_bytes([r, g, b, a])`, or a colour index.
    Colors,
    /// The bits of a [`Depth`](crate::surface::Depth).
    Depths,
    /// Colours that meet only the scissor test, dithering and the write masks.
    Accumulated,
}

/// Sends the fragments of a bitmap or pixel rectangle through texturing, fog and the per-fragment operations.
/// It borrows nothing, and is good until the state next changes.
pub struct PixelWriter {
    pipeline: Pipeline,
    program: Program,
    run: Run,
}

impl PixelWriter {
    /// The pixels that can be written: the surface within the scissor box. Fragments outside are dropped.
    pub fn bounds(&self) -> Rect {
        self.pipeline.bounds
    }

    pub fn write(&self, x: i32, y: i32, values: &[u32]) {
        self.draw(Rect::new(x, y, values.len() as i32, 1), values);
    }

    /// `len` fragments that are wholly the raster position's.
    pub fn fill(&self, x: i32, y: i32, len: i32) {
        self.draw(Rect::new(x, y, len, 1), &[]);
    }

    fn draw(&self, row: Rect, values: &[u32]) {
        let seen = row.intersect(self.bounds());
        if !seen.is_empty() {
            let run = Run { x: seen.left as u16, y: seen.bottom as u16, len: seen.columns().len() as u32, ..self.run };
            self.pipeline.draw(
                &self.program,
                &[run],
                values.get((seen.left - row.left) as usize..).unwrap_or_default(),
            );
        }
    }
}

impl Context {
    pub fn pixel_writer(&mut self, source: PixelSource) -> PixelWriter {
        self.resolve();
        let (raster, indexed) = (&self.state.raster_position, self.surface.is_indexed());
        let [s, t, _, q] = raster.vertex.texcoord;
        let mut vertex = Vertex { texcoord: [s, t, q], z: raster.vertex.eye_distance, ..Vertex::zeroed() };
        vertex.position.z = depth_from_unit(raster.vertex.position[2]);
        let color = fixed_color(if indexed { [raster.index; 4] } else { raster.vertex.color }, indexed);
        let back_end = self.drawing.resolved.back_end.as_ref();
        let run = back_end.map_or(Run::zeroed(), |(_, settings)| constant_run(settings, &vertex, color));

        let (pipeline, features) = if source == PixelSource::Accumulated {
            let color = ColorState { blend: false, color_logic: false, ..self.state.color };
            let pipeline = Pipeline::new(FragmentState { color: &color, ..self.fragment_state() });
            let features = pipeline.features
                & (Features::DITHER | Features::WRITE_MASK | Features::COLORLESS | Features::BOTH_BUFFERS);
            (pipeline, features)
        } else {
            let pipeline = Pipeline::new(self.textured_fragment_state());
            let features = pipeline.features;
            (pipeline, features)
        };
        let given = match source {
            PixelSource::Raster => Features::empty(),
            PixelSource::Colors | PixelSource::Accumulated => Features::GIVEN_COLORS,
            PixelSource::Depths => Features::GIVEN_DEPTHS,
        };
        PixelWriter { program: pipeline.program(features | given), pipeline, run }
    }

    pub fn set_raster_position(&mut self, position: Vector) {
        self.resolve();
        let indexed = self.surface.is_indexed();
        let streams = self.state.current.streams(Stream::constant(&position), indexed);
        let vertex = drawer!(self).stage(&streams, &[]).and_then(|stage| stage.raster_position());
        let raster = &mut self.state.raster_position;
        raster.valid = vertex.is_some();
        if let Some(mut vertex) = vertex {
            if indexed {
                (raster.index, vertex.color) = (vertex.color[0], raster.vertex.color);
            }
            raster.vertex = vertex;
        }
    }
}
