//! Points (section 3.3).

use super::{Facet, PIXEL, Rasterizer, SUBPIXEL_BITS, Vertex, constant_layers};

impl Rasterizer<'_> {
    /// Draws each corner whose bit is set in `outline`. With flat shading all have the last one's colour.
    #[inline(never)]
    pub fn points(&mut self, corners: &[&Vertex], outline: u32) {
        let Some(last) = corners.last() else { return };
        self.queue.switch_to(&self.settings.point_program);
        for (_, vertex) in corners.iter().enumerate().filter(|(place, _)| outline >> place & 1 != 0) {
            self.point(&Facet { corners: &[vertex; 3], last, is_back: self.is_back });
        }
    }

    fn point(&mut self, facet: &Facet) {
        let (settings, vertex) = (self.settings, facet.corners[0]);
        let values = &mut constant_layers(settings, facet);
        if settings.smooth_points {
            return self.smooth_point(vertex.position.xy(), values);
        }
        let size = settings.point_size >> SUBPIXEL_BITS;
        let [left, bottom] = vertex.position.xy().map(|at| (at + PIXEL - settings.point_size / 2) >> SUBPIXEL_BITS);
        for y in bottom..bottom + size {
            self.queue.push_row(y, left..left + size, values);
        }
    }
}
