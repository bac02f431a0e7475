//! The rasterization state, resolved for drawing.

use core::num::NonZero;
use core::ops::Range;

use super::state::{LineState, MAX_WIDTH, PointState, PolygonState, WIDTH_GRANULARITY};
use super::texcoords::{TexcoordCode, TexcoordFormat};
use super::vertex::PIXEL;
use crate::config::TEXTURE_UNITS;
use crate::fragment::{Fog, Pipeline, Traits, fog_scale};
use crate::surface::Rect;

/// All that [`Settings`] are made from.
pub struct RasterState<'a> {
    pub pipeline: &'a Pipeline,
    pub point: &'a PointState,
    pub line: &'a LineState,
    pub polygon: &'a PolygonState,
    pub fog: &'a Fog,
    /// The surface within the scissor box.
    pub area: Rect,
    /// The frame within the viewport.
    pub viewport: Rect,
    /// Whether the program asked for the best perspective correction.
    pub nicest: bool,
    pub is_flat: bool,
    /// Without it, nothing is textured.
    pub texcoord_code: Option<&'static TexcoordCode>,
}

#[derive(Clone)]
#[repr(C)]
pub struct Settings {
    /// Whether fragments have only a depth and a colour.
    pub(super) has_only_color: bool,
    pub(super) reads_color: bool,
    pub(super) reads_specular: bool,
    pub(super) is_flat: bool,
    /// Whether all corners count as having the provoking vertex's colour. They have none if the state reads none.
    pub(super) has_one_color: bool,
    /// How far perspective may put a value from its place, in subpixels.
    pub(super) most_stray: u8,
    /// Where a polygon's fragments can land.
    pub polygon_area: Rect,
    /// What the state adds to the traits of each kind of primitive.
    pub(super) polygon_demands: Traits,
    pub(super) line_demands: Traits,
    pub(super) point_demands: Traits,
    /// Where any fragment can land.
    pub area: Rect,
    /// Rows are cut to it before they are divided into subspans, which must not depend on the scissor box.
    pub(super) viewport: Rect,
    pub(super) textures: heapless::Vec<TexcoordFormat, TEXTURE_UNITS>,
    pub(super) texcoord_code: Option<&'static TexcoordCode>,
    /// From [`fog_scale`].
    pub(super) fog: Option<[f32; 2]>,
    /// In subpixels, as is the next.
    pub point_size: i32,
    pub line_width: i32,
    pub(super) line_stipple: Option<LineStipple>,
}

/// Section 3.4.2.
#[derive(Clone, Copy)]
pub(super) struct LineStipple {
    pattern: u16,
    /// How many fragments each of its bits lasts.
    repeat: NonZero<u16>,
}

impl LineStipple {
    /// Whether the fragment that has so many before it is drawn.
    pub fn keeps(self, count: u32) -> bool {
        self.pattern >> (count / NonZero::<u32>::from(self.repeat) % 16) & 1 != 0
    }

    /// A count, less whole patterns.
    pub fn wrapped(self, count: u32) -> u32 {
        count % (16 * u32::from(self.repeat.get()))
    }
}

#[inline(never)]
fn width_in_subpixels(width: f32, smooth: bool) -> i32 {
    let step = if smooth { WIDTH_GRANULARITY } else { 1.0 };
    let steps = (width.min(MAX_WIDTH) / step + 0.5) as i32;
    steps.max(1) * (step * PIXEL as f32) as i32
}

impl Settings {
    /// Works in place, as [`Pipeline::resolve`] does.
    pub fn resolve<'a>(slot: &'a mut Option<Self>, state: &RasterState) -> &'a Self {
        let RasterState { pipeline, point, line, polygon, .. } = *state;
        let when = |condition: bool, traits: Traits| if condition { traits } else { Traits::empty() };
        let settings = slot.insert(Self {
            has_only_color: true,
            reads_color: pipeline.reads_color(),
            reads_specular: pipeline.reads_secondary_color(),
            is_flat: state.is_flat,
            has_one_color: state.is_flat || !pipeline.reads_color(),
            most_stray: if state.nicest { PIXEL / 32 } else { PIXEL / 2 } as u8,
            polygon_area: state.area,
            polygon_demands: when(polygon.smooth, Traits::ANTIALIASED) | when(polygon.stipple, Traits::STIPPLED),
            line_demands: when(line.smooth, Traits::ANTIALIASED),
            point_demands: when(point.smooth, Traits::ANTIALIASED),
            area: state.area,
            viewport: state.viewport,
            textures: heapless::Vec::new(),
            texcoord_code: state.texcoord_code,
            fog: None,
            point_size: 0,
            line_width: 0,
            line_stipple: line.stipple.then_some(LineStipple {
                pattern: line.stipple_pattern,
                repeat: NonZero::new(line.stipple_repeat).unwrap_or(NonZero::<u16>::MIN),
            }),
        });
        settings.polygon_area = state.area.intersect(state.viewport);
        settings.point_size = width_in_subpixels(point.size, point.smooth);
        settings.line_width = width_in_subpixels(line.width, line.smooth);
        if pipeline.reads_fog() {
            (settings.fog, settings.has_only_color) = (Some(fog_scale(state.fog)), false);
        }
        if let Some(code) = state.texcoord_code {
            for (unit, texture) in pipeline.textures().iter().enumerate() {
                settings.textures.push((code.format)(texture, unit)).ok();
                settings.has_only_color = false;
            }
        }
        settings
    }

    /// If only some of the viewport's rows can be drawn to: those, and how many subpixels a point or a line may reach
    /// past its vertices. A stippled line counts even where it is not drawn, so then nothing may be left out.
    pub fn band(&self) -> Option<(Range<i32>, i32)> {
        let (rows, viewport) = (self.area.rows(), self.viewport);
        let is_band = (rows.start > viewport.bottom || rows.end < viewport.top) && self.line_stipple.is_none();
        is_band.then_some((rows, self.point_size.max(self.line_width) + 2 * PIXEL))
    }

    /// The same, for the pixels of `area` alone.
    pub fn within(&self, area: Rect) -> Self {
        Self { area: self.area.intersect(area), polygon_area: self.polygon_area.intersect(area), ..self.clone() }
    }

    /// Whether a primitive's pixels depend on those drawn before it, so that it cannot be drawn band by band.
    pub fn is_sequential(&self) -> bool {
        self.line_stipple.is_some()
    }

    pub fn has_only_color(&self) -> bool {
        self.has_only_color
    }

    pub fn reads_color(&self) -> bool {
        self.reads_color
    }

    pub fn reads_texcoords(&self, unit: usize) -> bool {
        unit < self.textures.len()
    }

    pub fn reads_specular(&self) -> bool {
        self.reads_specular
    }

    pub fn reads_distance(&self) -> bool {
        self.fog.is_some()
    }
}
