//! Resolves the state for drawing, and hands work to the layers below.

use super::Context;
use crate::geometry::Vector;
use crate::surface::Rect;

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
pub struct PixelWriter {}

impl PixelWriter {
    /// The pixels that can be written: the surface within the scissor box. Fragments outside are dropped.
    pub fn bounds(&self) -> Rect {
        Rect::EMPTY
    }

    pub fn write(&self, _x: i32, _y: i32, _values: &[u32]) {}

    /// `len` fragments that are wholly the raster position's.
    pub fn fill(&self, _x: i32, _y: i32, _len: i32) {}
}

impl Context {
    pub fn pixel_writer(&mut self, _source: PixelSource) -> PixelWriter {
        PixelWriter {}
    }

    pub fn set_raster_position(&mut self, _position: Vector) {}

    /// The surface within the scissor box.
    pub fn scissored_bounds(&self) -> Rect {
        let [x, y, width, height] = self.state.scissor.area;
        let bounds = self.surface.bounds;
        if self.state.scissor.enabled { bounds.intersect(Rect::new(x, y, width, height)) } else { bounds }
    }
}
