//! The fragments of bitmaps and pixel rectangles (sections 3.6.5 and 3.7).

use super::perspective::set_constant;
use super::settings::Settings;
use super::vertex::{Facet, Vertex};
use crate::fragment::{Pipeline, Plane, Queue, QueueBuffers, Traits};
use crate::lanes::each;
use crate::surface::{Depth, Rect};

/// Draws fragments that have the raster position's values, but for those that an image gives. It drops those that are
/// outside its area. All has reached the surface once it is dropped.
pub struct PixelWriter<'a> {
    queue: Queue<'a>,
    area: Rect,

    traits: Traits,
}

impl<'a> PixelWriter<'a> {
    /// `area` lies on the surface.
    pub fn new(
        pipeline: &'a Pipeline,
        settings: &Settings,
        position: &Vertex,
        area: Rect,
        buffers: &'a mut QueueBuffers,
    ) -> Self {
        let mut queue = Queue::new(pipeline, area, buffers, None);
        set_constant(
            queue.new_varyings(),
            settings,
            &Facet { corners: [position; 3], provoking: position, is_back: false },
        );

        Self { queue, area, traits: pipeline.traits_of(each!(_i in 3 => &position.colors[0])) }
    }

    fn row(&self, x: i32, y: i32, len: usize) -> Rect {
        Rect::new(x, y, len as i32, 1).intersect(self.area)
    }

    /// `len` fragments that are wholly the raster position's.
    pub fn fill(&mut self, x: i32, y: i32, len: usize) {
        self.queue.select(self.traits);
        self.queue.fill(&self.row(x, y, len));
    }

    /// A colour is `u32::from_le_bytes([r, g, b, a])`, or an index. It may change them.
    pub fn write_colors(&mut self, x: i32, y: i32, colors: &mut [u32]) {
        let row = self.row(x, y, colors.len());
        self.queue.select(Traits::FROM_IMAGE);
        if !row.is_empty() {
            self.queue.image_row(&row, x, colors);
        }
    }

    /// Each is the bits of a [`Depth`].
    pub fn write_depths(&mut self, mut x: i32, y: i32, depths: &[u32]) {
        for same in depths.chunk_by(u32::eq) {
            let depth =
                Plane::constant((same[0] >> (Depth::FRAC_NBITS - crate::fragment::WindowDepth::FRAC_NBITS)) as i32);
            self.queue.changed_varyings().depth = depth;
            self.fill(x, y, same.len());
            x += same.len() as i32;
        }
    }
}
