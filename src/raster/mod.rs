//! Triangles, lines and points become patches of fragments (sections 3.3 to 3.5), in integers.
//!
//! Positions are snapped to 1/256 of a pixel, and which pixels a triangle covers follows exactly from them. Depth is
//! linear on the screen. Other values are taken as linear too where that errs by less than can be seen, which is so
//! for most small triangles. Elsewhere they are exact at the ends of each run, and runs are as short as the
//! perspective demands. A row's fragments depend on no other row, nor on the scissor box.

mod basis;
mod colors;
mod curve;
mod depth;
mod detail;
mod edges;
mod journal;
mod layer;
mod line;
mod numbers;
mod point;
mod primitive;
mod replay;
mod rows;
mod settings;
mod shards;
mod smooth;
mod speck;
mod state;
mod textured;
mod triangle;
mod varyings;

use bytemuck::{Pod, Zeroable};
use fixed::types::I24F8;

pub use depth::offset_depths;
pub use journal::{Fill, Journal, Recorder, Runner};
pub use line::LineStyle;
pub use primitive::{PRIMITIVES, Primitive, SLOTS};
pub use settings::{OffsetCode, RasterState, Settings};
pub use speck::next_centres;
pub use state::*;
pub use varyings::{TextureCode, constant_layers};

use crate::fragment::{Layers, Pipeline, Queue, QueueBuffer, Rgba};
use crate::surface::{Depth, Rect};

/// A window coordinate less half a pixel, so that pixel centres are whole numbers.
pub type Subpixel = I24F8;

pub const SUBPIXEL_BITS: u32 = Subpixel::FRAC_NBITS;
const PIXEL: i32 = 1 << SUBPIXEL_BITS;

/// The window coordinates that a vertex may have. They span under 2²¹ subpixels, on which all set-up relies.
pub const GUARD_BAND: [i32; 2] = [-2040, 6136];

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Position {
    /// Positive.
    pub inverse_w: f32,
    pub x: Subpixel,
    pub y: Subpixel,
    pub z: Depth,
}

impl Position {
    #[inline(always)]
    pub fn xy(&self) -> [i32; 2] {
        [self.x.to_bits(), self.y.to_bits()]
    }
}

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Vertex {
    pub position: Position,
    /// s, t and q, for each texture in the order that the pipeline was given them.
    pub texcoords: [[f32; 3]; 2],
    /// In eye coordinates.
    pub z: f32,
    /// Front, back.
    pub colors: [Rgba; 2],
    /// Front, back: red, green and blue from the lowest byte.
    pub specular: [u32; 2],
}

#[cfg(test)]
impl Vertex {
    fn at([x, y]: [i32; 2]) -> Self {
        let position = Position { x: Subpixel::from_bits(x), y: Subpixel::from_bits(y), ..Zeroable::zeroed() };
        Self { position, ..Zeroable::zeroed() }
    }
}

pub type Corners<'a> = [&'a Vertex; 3];

/// Where a primitive's values come from. A line has its first end again as the third corner, and a point is all three.
#[derive(Clone, Copy)]
pub struct Facet<'a> {
    pub corners: &'a Corners<'a>,
    /// With flat shading, all corners have its colours.
    pub last: &'a Vertex,
    pub is_back: bool,
}

/// Twice the area in square subpixels, positive if the corners go counter-clockwise.
#[inline(always)]
pub fn double_area([a, b, c]: [[i32; 2]; 3]) -> i64 {
    // Corners that still need clipping may be anywhere.
    let side = |from: i32, to: i32| i64::from(to.wrapping_sub(from));
    (side(a[0], b[0]) * side(a[1], c[1])).wrapping_add(side(c[0], a[0]) * side(a[1], b[1]))
}

/// The first pixel centre that is not before a subpixel.
#[inline(always)]
pub fn next_centre(subpixel: i32) -> i32 {
    subpixel.wrapping_add(PIXEL - 1) >> SUBPIXEL_BITS
}

/// What a [`Rasterizer`] keeps from one draw to the next.
#[derive(Zeroable)]
pub struct RasterScratch {
    pub buffer: QueueBuffer,
    stipple_count: u32,
    line: Layers,
}

/// Draws primitives. All has reached the surface once it is dropped.
pub struct Rasterizer<'a> {
    settings: &'a Settings,
    queue: Queue<'a>,
    /// How many fragments of line there have been since the stipple last started, less whole patterns.
    pub stipple_count: &'a mut u32,
    /// Whether the polygon that is being drawn faces away, and so takes its corners' back colours.
    pub is_back: bool,
    /// Plain lines set only its depths and its starting colour.
    line: &'a mut Layers,
    /// If there is one, it takes the primitives in the rasterizer's place.
    pub recorder: Option<&'a dyn Recorder>,
}

impl<'a> Rasterizer<'a> {
    /// `drawn` grows to hold all that is drawn.
    pub fn new(
        settings: &'a Settings,
        pipeline: &'a Pipeline,
        scratch: &'a mut RasterScratch,
        drawn: Option<&'a mut Rect>,
    ) -> Self {
        let RasterScratch { buffer, stipple_count, line } = scratch;
        Self {
            settings,
            queue: Queue::new(pipeline, &settings.polygon_program, buffer, drawn),
            stipple_count,
            is_back: false,
            line,
            recorder: None,
        }
    }
}
