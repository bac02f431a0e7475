//! Points (section 3.3).

use bytemuck::Zeroable;

use super::perspective::set_constant;
use super::rasterizer::Rasterizer;
use super::vertex::{Facet, PIXEL, SUBPIXEL_BITS, Vertex};
use crate::fragment::{Traits, Varyings};
use crate::surface::Rect;

impl Rasterizer<'_> {
    /// Draws each corner whose bit is set in `outline`.
    #[inline(never)]
    pub(super) fn points(&mut self, corners: &[&Vertex], provoking: &Vertex, outline: u32) {
        for (_, vertex) in corners.iter().enumerate().filter(|(place, _)| outline >> place & 1 != 0) {
            self.point(&Facet { corners: [vertex; 3], provoking, is_back: self.is_back });
        }
    }

    fn point(&mut self, facet: &Facet) {
        let (settings, centre) = (self.settings, facet.xy()[0]);
        self.queue.select(self.traits_of(facet) | settings.point_demands);
        if settings.point_demands.contains(Traits::ANTIALIASED) {
            let varyings = &mut Varyings::zeroed();
            set_constant(varyings, settings, facet);
            return self.smooth_point(centre, varyings);
        }
        let size = settings.point_size >> SUBPIXEL_BITS;
        let [left, bottom] = centre.map(|at| (at + PIXEL - settings.point_size / 2) >> SUBPIXEL_BITS);
        set_constant(self.queue.push_varyings(), settings, facet);
        self.queue.push_rows(&Rect { left, bottom, right: left + size, top: bottom + size }.intersect(settings.area));
    }
}
