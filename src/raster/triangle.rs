//! Filled triangles (section 3.5.1).

use core::ops::Range;

use bytemuck::Zeroable;

use super::perspective::Perspective;
use super::rasterizer::Rasterizer;
use super::scanline::trace;
use super::setup::{Setup, Shape};
use super::varyings::{Foreshortening, set_color_planes, set_other_planes, words_of};
use super::vertex::{Facet, next_centre};
use crate::config::{QUEUED_SPANS, TRACED_ROWS};
use crate::fragment::{Span, Traits, constant_color};

/// A lower triangle is drawn too soon for it to pay to ask whether it is hidden.
const LEAST_PROBED_ROWS: usize = 4;

impl Rasterizer<'_> {
    /// Its corners are in order from the bottom up.
    #[inline(never)]
    pub(super) fn triangle(&mut self, facet: &Facet) {
        let (settings, corners) = (self.settings, facet.xy());
        let area = &settings.polygon_area;
        let rows = next_centre(corners[0][1]).max(area.bottom)..next_centre(corners[2][1]).min(area.top);
        let (false, Some(shape)) = (rows.is_empty(), Shape::new(corners)) else { return };
        let traits = self.traits_of(facet);
        self.queue.select(traits | settings.polygon_demands);

        let (foreshortening, is_flat) = (Foreshortening::of(&facet.corners, &shape), traits.contains(Traits::FLAT));
        let may_be_planar = (settings.textures.is_empty() || foreshortening.is_slight(settings.nicest))
            && (is_flat || foreshortening.allows_color_planes(settings.nicest, || words_of(facet.colors(settings))));
        if !(may_be_planar && self.fill_with_planes(facet, &shape, rows.clone(), is_flat)) {
            self.fill_with_subspans(facet, &shape, rows);
        }
    }

    /// False, with nothing drawn, if some value turns out to be no plane.
    #[inline(always)]
    fn fill_with_planes(&mut self, facet: &Facet, shape: &Shape, rows: Range<i32>, is_flat: bool) -> bool {
        let (settings, is_hidden) = (self.settings, self.queue.occlusion_test());
        let (count, is_all) = (rows.len().min(QUEUED_SPANS), rows.len() <= QUEUED_SPANS);
        let (varyings, place, spans) = self.queue.reserve(count);
        // Many triangles of a fine mesh fall between the pixel centres.
        if !trace(shape, rows.start, &settings.polygon_area, place, spans) && is_all {
            return true;
        }
        let (setup, colors) = (Setup::new(shape), facet.colors(settings));
        varyings.depth = setup.plane(&facet.depths());
        if !settings.has_only_color {
            if is_all
                && count >= LEAST_PROBED_ROWS
                && is_hidden.is_some_and(|is_hidden| is_hidden(&varyings.depth, spans))
            {
                return true;
            } else if !set_other_planes(varyings, settings, facet, shape, &setup) {
                return false;
            }
        }
        if is_flat {
            varyings.color = constant_color(*colors[0]);
        } else {
            set_color_planes(&mut varyings.color, &setup, &colors);
        }
        self.queue.commit(count);
        if !is_all {
            self.add_rows(shape, rows.start + count as i32..rows.end);
        }
        true
    }

    /// Queues more of a triangle's rows, with the varyings of the others.
    #[inline(never)]
    fn add_rows(&mut self, shape: &Shape, rows: Range<i32>) {
        for first_row in rows.clone().step_by(QUEUED_SPANS) {
            let (place, spans) = self.queue.push_spans(((rows.end - first_row) as usize).min(QUEUED_SPANS));
            trace(shape, first_row, &self.settings.polygon_area, place, spans);
        }
    }

    #[inline(never)]
    fn fill_with_subspans(&mut self, facet: &Facet, shape: &Shape, rows: Range<i32>) {
        let (settings, setup, is_hidden) = (self.settings, Setup::new(shape), self.queue.occlusion_test());
        let (depth, mut perspective, mut buffer) = (setup.plane(&facet.depths()), None, [Span::zeroed(); TRACED_ROWS]);
        for first_row in rows.clone().step_by(TRACED_ROWS) {
            let spans = &mut buffer[..((rows.end - first_row) as usize).min(TRACED_ROWS)];
            if trace(shape, first_row, &settings.viewport, 0, spans)
                && !is_hidden.as_ref().is_some_and(|is_hidden| is_hidden(&depth, spans))
            {
                let perspective = perspective.get_or_insert_with(|| Perspective::new(settings, facet, &setup));
                perspective.queue_rows(&mut self.queue, &depth, spans, &settings.polygon_area);
            }
        }
    }
}
