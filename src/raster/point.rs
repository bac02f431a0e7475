//! Points (section 3.3).

use super::perspective::set_constant;
use super::rasterizer::Rasterizer;
use super::vertex::{Facet, PIXEL, SUBPIXEL_BITS, Vertex};
use crate::fragment::Traits;
use crate::lanes::each;
use crate::surface::Rect;

impl Rasterizer<'_> {
    /// Draws each corner whose bit is set in `outline`.
    #[inline(never)]
    pub(super) fn points(&mut self, corners: &[&Vertex], provoking: &Vertex, outline: u32) {
        for (_, vertex) in corners.iter().enumerate().filter(|(place, _)| outline >> place & 1 != 0) {
            self.point(&Facet { corners: [vertex, vertex, vertex], provoking, is_back: self.is_back });
        }
    }

    fn point(&mut self, facet: &Facet) {
        let (settings, centre) = (self.settings, facet.xy()[0]);
        self.select(facet, settings.point_demands);
        set_constant(self.queue.new_varyings(), settings, facet);
        if settings.point_demands.contains(Traits::ANTIALIASED) {
            return self.smooth_point(centre);
        }
        let size = settings.point_size >> SUBPIXEL_BITS;
        let [left, bottom] = each!(i in 2 => (centre[i] + PIXEL - (settings.point_size >> 1)) >> SUBPIXEL_BITS);

        self.queue.fill(&Rect { left, bottom, right: left + size, top: bottom + size }.intersect(settings.area));
    }
}
