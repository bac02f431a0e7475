//! Points (section 3.3).

use super::{PIXEL, Rasterizer, SUBPIXEL_BITS, Vertex, constant_patch};
use crate::fragment::Rgba;

impl Rasterizer<'_> {
    pub fn point(&mut self, vertex: &Vertex, color: Rgba) {
        let settings = self.settings;
        self.queue.switch_to(&settings.point_program);
        let values = constant_patch(settings, vertex, color);
        if settings.smooth_points {
            return self.smooth_point(vertex.position.xy(), &values);
        }
        let size = settings.point_size >> SUBPIXEL_BITS;
        let [left, bottom] = vertex.position.xy().map(|at| (at + PIXEL - settings.point_size / 2) >> SUBPIXEL_BITS);
        for y in bottom..bottom + size {
            self.queue.push_row(y, left..left + size, &values);
        }
    }
}
