//! Points (section 3.3).

use super::{Facet, PIXEL, Rasterizer, SUBPIXEL_BITS, Vertex, constant_layers};
use crate::HOSTED;
use crate::fragment::Dot;

/// On a host, a point of up to this size is drawn sooner as dots than as spans.
const MOST_DOTTED: i32 = 4;

impl Rasterizer<'_> {
    /// Draws each corner whose bit is set in `outline`.
    #[inline(never)]
    pub fn points(&mut self, corners: &[&Vertex], last: &Vertex, outline: u32) {
        self.queue.switch_to(&self.settings.point_program);
        for (_, vertex) in corners.iter().enumerate().filter(|(place, _)| outline >> place & 1 != 0) {
            self.point(&Facet { corners: &[vertex; 3], last, is_back: self.is_back });
        }
    }

    fn point(&mut self, facet: &Facet) {
        let (settings, vertex) = (self.settings, facet.corners[0]);
        if settings.smooth_points {
            return self.smooth_point(vertex.position.xy(), &mut constant_layers(settings, facet));
        }
        let size = settings.point_size >> SUBPIXEL_BITS;
        let [left, bottom] = vertex.position.xy().map(|at| (at + PIXEL - settings.point_size / 2) >> SUBPIXEL_BITS);
        if HOSTED && settings.is_basic && size <= MOST_DOTTED && self.queue.is_quick_with_dots() {
            let (depth, color) = (vertex.position.z.to_bits(), facet.colors(settings)[0]);
            let dots = self.queue.reserve_dots::<{ (MOST_DOTTED * MOST_DOTTED) as usize }>();
            for (y, row) in (bottom..bottom + size).zip(dots.chunks_exact_mut(size.max(1) as usize)) {
                (left..).zip(row).for_each(|(x, dot)| *dot = Dot { pixel: Dot::pixel(x, y), depth, color });
            }
            return self.queue.commit_dots((size * size) as usize);
        }
        let values = &constant_layers(settings, facet);
        for y in bottom..bottom + size {
            self.queue.push_row(y, left..left + size, values);
        }
    }
}
