//! Filled triangles (section 3.5.1).

use core::ops::Range;

use super::perspective::Perspective;
use super::rasterizer::Rasterizer;
use super::scanline::{TRACED_ROWS, trace};
use super::setup::{Setup, Shape};
use super::subspans::draw_subspans;
use super::varyings::{Foreshortening, set_color_planes, set_depth_plane, set_other_planes, words_of};
use super::vertex::{Facet, next_centre};
use crate::fragment::{Rgba, Traits, constant_color};
use crate::lanes::{each, reloaded};

/// A lower triangle is drawn too soon for it to pay to ask whether it is hidden.
const LEAST_PROBED_ROWS: usize = 4;

impl Rasterizer<'_> {
    /// Its corners are in order from the bottom up.
    #[inline(never)]
    pub(super) fn triangle(&mut self, facet: &Facet) {
        let Some(ref shape) = Shape::sorted(facet.xy()) else { return };
        let (area, corners) = (&self.settings.polygon_area, &shape.corners);
        let (bottom, top) = (next_centre(corners[0][1]).max(area.bottom), next_centre(corners[2][1]).min(area.top));
        let count = (top - bottom) as usize % TRACED_ROWS;
        // Many triangles of a fine mesh fall between the pixel centres.
        if bottom >= top || shape.is_small() && !trace(shape, bottom, area, &mut self.spans[..count]) {
            return;
        }
        self.fill(facet, shape, bottom, top);
    }

    /// A small triangle has been traced.
    #[inline(never)]
    fn fill(&mut self, facet: &Facet, shape: &Shape, bottom: i32, top: i32) {
        let (settings, count) = (self.settings, (top - bottom) as usize % TRACED_ROWS);
        let (flat_color, demands) = (facet.flat_color(settings), settings.polygon_demands);
        if !(self.queue.is_for(demands) || flat_color.is_some() && self.queue.is_for(demands | Traits::FLAT)) {
            self.select(facet, demands);
        }
        let setup = &Setup::new(shape);
        set_depth_plane(&mut self.queue.new_varyings().depth, setup, facet);
        let (facet, shape) = (reloaded(facet), reloaded(shape));
        let depth = self.queue.varyings().depth;
        if !settings.has_only_color
            && shape.is_small()
            && count >= LEAST_PROBED_ROWS
            && self.queue.are_hidden(&depth, &self.spans[..count], bottom)
        {
            return;
        }
        match self.set_planes(facet, shape, setup, flat_color) {
            true if shape.is_small() => self.queue.spans(&self.spans[..count], bottom),
            true => self.fill_rows(shape, None, bottom..top),
            false => self.fill_with_subspans(facet, shape, setup, bottom..top),
        }
    }

    /// Sets the varyings other than depth. False if some value is no plane.
    #[inline(always)]
    fn set_planes(&mut self, facet: &Facet, shape: &Shape, setup: &Setup, flat_color: Option<&Rgba>) -> bool {
        let (settings, varyings) = (self.settings, self.queue.varyings());
        let colors = || each!(i in 3 => facet.color_of(facet.corners[i]));
        if let Some(color) = flat_color {
            varyings.color = constant_color(*color);
        } else if Foreshortening::of(&facet.corners, shape)
            .allows_color_planes(settings.most_stray, || words_of(colors()))
            && setup.gradients.holds_colors()
        {
            set_color_planes(&mut varyings.color, setup, &colors());
        } else {
            return false;
        }
        settings.has_only_color || set_other_planes(varyings, settings, facet, shape, setup)
    }

    /// Traces and draws rows, as many at a time as there is room for. Without `perspective`, all values are planes.
    #[inline(never)]
    fn fill_rows(
        &mut self,
        shape: &Shape,
        perspective: Option<&Perspective>,
        Range { start: mut bottom, end: top }: Range<i32>,
    ) {
        let (settings, depth) = (self.settings, self.queue.varyings().depth);
        let sides = if perspective.is_some() { &settings.viewport } else { &settings.polygon_area };
        let is_traced = shape.is_small() && sides.columns() == settings.polygon_area.columns();
        while bottom < top {
            let spans = &mut self.spans[..((top - bottom) as usize).min(TRACED_ROWS)];
            match perspective {
                _ if !(is_traced || trace(shape, bottom, sides, spans)) => {}
                None => self.queue.spans(spans, bottom),
                Some(_) if !shape.is_small() && self.queue.are_hidden(&depth, spans, bottom) => {}
                Some(perspective) => draw_subspans(perspective, &mut self.queue, spans, bottom, settings),
            }
            bottom += TRACED_ROWS as i32;
        }
    }

    #[inline(never)]
    fn fill_with_subspans(&mut self, facet: &Facet, shape: &Shape, setup: &Setup, rows: Range<i32>) {
        let perspective = &mut Perspective::new();
        perspective.set_up(self.settings, facet, setup, self.queue.varyings());
        self.fill_rows(shape, Some(perspective), rows);
    }
}
