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
use crate::surface::{Rect, Span};

/// A lower triangle is drawn too soon for it to pay to ask whether it is hidden.
const LEAST_PROBED_ROWS: usize = 4;

impl Rasterizer<'_> {
    /// Its corners are in order from the bottom up.
    #[inline(never)]
    pub(super) fn triangle(&mut self, facet: &Facet) {
        let (settings, Some(shape)) = (self.settings, &Shape::sorted(facet.xy())) else { return };
        let (area, corners) = (&settings.polygon_area, &shape.corners);
        let (bottom, top) = (next_centre(corners[0][1]).max(area.bottom), next_centre(corners[2][1]).min(area.top));
        let count = (top - bottom) as usize % TRACED_ROWS;
        // Many triangles of a fine mesh fall between the pixel centres.
        if bottom >= top || shape.is_small() && !trace(shape, bottom, area, &mut self.spans[..count]) {
            return;
        }
        let (colors @ [Rgba(a), Rgba(b), Rgba(c)], demands) = (&facet.colors(settings), settings.polygon_demands);
        let is_flat = a[0] == b[0] && a[0] == c[0] && a[1] == b[1] && a[1] == c[1];
        if !(self.queue.is_for(demands) || is_flat && self.queue.is_for(demands | Traits::FLAT)) {
            self.select(facet, demands);
        }
        let setup = &Setup::new(shape);
        set_depth_plane(&mut self.queue.new_varyings().depth, setup, facet);
        let depth = self.queue.varyings().depth;
        if !settings.has_only_color
            && shape.is_small()
            && count >= LEAST_PROBED_ROWS
            && self.queue.are_hidden(&depth, &self.spans[..count], bottom)
        {
            return;
        }
        match self.set_planes(facet, shape, setup, colors, is_flat) {
            true if shape.is_small() => self.queue.spans(&self.spans[..count], bottom),
            true => self.fill_with_planes(shape, bottom..top),
            false => self.fill_with_subspans(facet, shape, setup, bottom..top),
        }
    }

    /// Sets the varyings other than depth. False if some value is no plane.
    #[inline(always)]
    fn set_planes(&mut self, facet: &Facet, shape: &Shape, setup: &Setup, colors: &[&Rgba; 3], is_flat: bool) -> bool {
        let (settings, varyings) = (self.settings, self.queue.varyings());
        if is_flat {
            varyings.color = constant_color(*colors[0]);
        } else if Foreshortening::of(&facet.corners, shape)
            .allows_color_planes(settings.most_stray, || words_of(*colors))
            && setup.gradients.holds_colors()
        {
            set_color_planes(&mut varyings.color, setup, colors);
        } else {
            return false;
        }
        settings.has_only_color || set_other_planes(varyings, settings, facet, shape, setup)
    }

    #[inline(never)]
    fn fill_with_planes(&mut self, shape: &Shape, Range { start: mut bottom, end: top }: Range<i32>) {
        while bottom < top {
            let spans = &mut self.spans[..((top - bottom) as usize).min(TRACED_ROWS)];
            trace_any(shape, bottom, &self.settings.polygon_area, spans);
            self.queue.spans(spans, bottom);
            bottom += TRACED_ROWS as i32;
        }
    }

    #[inline(never)]
    fn fill_with_subspans(&mut self, facet: &Facet, shape: &Shape, setup: &Setup, rows: Range<i32>) {
        let (settings, depth, Range { start: mut bottom, end: top }) =
            (self.settings, self.queue.varyings().depth, rows);
        let perspective = &mut Perspective::new();
        perspective.set_up(settings, facet, setup, self.queue.varyings());
        while bottom < top {
            let spans = &mut self.spans[..((top - bottom) as usize).min(TRACED_ROWS)];
            if trace_any(shape, bottom, &settings.viewport, spans)
                && (shape.is_small() || !self.queue.are_hidden(&depth, spans, bottom))
            {
                draw_subspans(perspective, &mut self.queue, spans, bottom, &settings.polygon_area);
            }
            bottom += TRACED_ROWS as i32;
        }
    }
}

/// [`trace`], where a call costs too little to matter.
#[inline(never)]
fn trace_any(shape: &Shape, first_row: i32, sides: &Rect, spans: &mut [Span]) -> bool {
    trace(shape, first_row, sides, spans)
}
