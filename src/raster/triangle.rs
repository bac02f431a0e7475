//! Filled triangles (section 3.5.1).

use core::ops::Range;

use bytemuck::Zeroable;

use super::basis::{Basis, Plane};
use super::curve::Curve;
use super::depth::depth_plane;
use super::edges::Outline;
use super::numbers::level_of_detail;
use super::varyings::{Extras, Varying, channels};
use super::{Rasterizer, Vertex, double_area, next_centre};
use crate::fragment::{Patch, Rgba, Span, Values};
use crate::lanes::each;

impl Patch {
    /// `word` is one of those of [`Values`].
    #[inline(always)]
    fn set_plane(&mut self, word: usize, plane: Plane) {
        self.start.words_mut()[word] = plane.origin;
        self.per_x.words_mut()[word] = plane.per_x;
        self.per_y.words_mut()[word] = plane.per_y;
    }

    /// False if planes would be off by more than two steps, and (unless `nicest`) by more than half a pixel.
    #[inline(always)]
    fn set_color_planes(&mut self, basis: &Basis, corners: &[&Vertex; 3], colors: &[Rgba; 3], nicest: bool) -> bool {
        // Over so many steps, their errors stay inside the room that colours leave.
        const MOST_EXTENT: i32 = Rgba::BLACK * 8 / 9 - 2;
        let Some(coarse) = basis.coarse().filter(|_| basis.extent <= MOST_EXTENT) else { return false };
        // Ignoring perspective errs by a quarter of the extent, or of the colour's range, times this.
        let (perspective, channels) = (perspective(corners), channels(colors));
        if (nicest || perspective * basis.extent > 2 << 16) && !is_gentle(colors, perspective) {
            return false;
        }
        let [red, green, blue] = each!(i in 3 => coarse.plane(channels[i].0));
        let [a, b, c] = channels[3].0;
        let alpha = if a == b && a == c { Plane { origin: a, per_x: 0, per_y: 0 } } else { coarse.plane([a, b, c]) };
        self.start.color = Rgba::pack([red.origin, green.origin, blue.origin, alpha.origin]);
        self.per_x.color = Rgba::pack([red.per_x, green.per_x, blue.per_x, alpha.per_x]);
        self.per_y.color = Rgba::pack([red.per_y, green.per_y, blue.per_y, alpha.per_y]);
        true
    }

    /// For the texture coordinates and the haze. False if planes would be off by more than an eighth of a pixel.
    #[inline(never)]
    fn set_extra_planes(&mut self, basis: &Basis, corners: &[&Vertex; 3], extras: &Extras) -> bool {
        if basis.extent * perspective(corners) > 1 << 15 || extras.texcoords.as_ref().is_some_and(|uv| !uv.is_plain()) {
            return false;
        }
        let [u, v] = each!(axis in 2 => extras.texcoords.as_ref().map(|texcoords| texcoords.nudged(axis)));
        for (word, values) in [(Values::U, u), (Values::V, v), (Values::HAZE, extras.haze.map(|haze| haze.0))] {
            let Some(values) = values else { continue };
            let range = Varying(values).range();
            if range > 0 && basis.error(range) > (range / basis.extent.max(1) / 2).max(128) {
                return false;
            }
            self.set_plane(word, basis.plane(values));
        }
        self.lod = level_of_detail([self.per_x.texcoord, self.per_y.texcoord].map(|step| step.map(|by| by.to_bits())));
        true
    }
}

/// No less than how far 1/w varies in proportion to itself, with 16 bits of fraction.
#[inline(always)]
fn perspective(corners: &[&Vertex; 3]) -> i32 {
    (Varying(each!(i in 3 => corners[i].position.inverse_w.to_bits() as i32)).range() >> 7).min(1 << 16)
}

#[inline(never)]
fn is_gentle(colors: &[Rgba; 3], perspective: i32) -> bool {
    channels(colors).iter().all(|channel| (channel.range() >> 8) * perspective <= 8 << 16)
}

/// From the bottom up, and whether that turned them the other way round.
#[inline(always)]
fn sorted([mut a, mut b, mut c]: [[i32; 2]; 3]) -> ([[i32; 2]; 3], bool) {
    let mut is_mirrored = false;
    if b[1] < a[1] {
        (a, b, is_mirrored) = (b, a, true);
    }
    if c[1] < b[1] {
        (b, c, is_mirrored) = (c, b, !is_mirrored);
        if b[1] < a[1] {
            (a, b, is_mirrored) = (b, a, !is_mirrored);
        }
    }
    ([a, b, c], is_mirrored)
}

impl Rasterizer<'_> {
    #[inline(never)]
    pub fn triangle(&mut self, corners: &[&Vertex; 3], colors: &[Rgba; 3]) {
        let (settings, xy) = (self.settings, each!(i in 3 => corners[i].position.xy()));
        let (area, (upwards, is_mirrored), bounds) = (double_area(xy), sorted(xy), settings.polygon_bounds());
        let rows = next_centre(upwards[0][1]).max(bounds.bottom)..next_centre(upwards[2][1]).min(bounds.top);
        if rows.is_empty() || area == 0 {
            return;
        }
        self.queue.switch_to(&settings.polygon_program);
        let mut outline = Outline::new(upwards, (area > 0) != is_mirrored, rows.start);
        let (patch, spans) = self.queue.reserve(rows.len());
        outline.trace(spans);
        let traced = spans.len();
        // Most triangles of a fine mesh fall between the pixel centres.
        if traced <= 2 && spans.iter().all(|span| span.left >= span.right) {
            return;
        }

        let basis = Basis::new(each!(i in 3 => corners[i].position.xy()), area);
        patch.origin = each!(i in 2 => basis.origin[i] as i16);
        patch.set_plane(Values::DEPTH, depth_plane(&basis, each!(i in 3 => corners[i].position.z.to_bits())));
        let mut is_linear = colors[0] == colors[1] && colors[0] == colors[2] || !settings.reads_color;
        if is_linear {
            (patch.start.color, patch.per_x.color, patch.per_y.color) = (colors[0], Rgba::zeroed(), Rgba::zeroed());
        } else {
            is_linear = patch.set_color_planes(&basis, corners, colors, settings.nicest);
        }
        if is_linear && settings.is_basic && traced == rows.len() {
            self.queue.commit(rows.start, traced);
        } else {
            self.fill(corners, colors, &basis, is_linear, rows, &mut outline);
        }
    }

    /// Finishes a triangle whose first patch has been reserved, and has its spans and its depths.
    #[inline(never)]
    fn fill(
        &mut self,
        corners: &[&Vertex; 3],
        colors: &[Rgba; 3],
        basis: &Basis,
        has_color_planes: bool,
        mut rows: Range<i32>,
        outline: &mut Outline,
    ) {
        let settings = self.settings;
        let extras = if settings.is_basic { Extras::NONE } else { Extras::new(settings, *corners) };
        let (patch, spans) = self.queue.reserve(rows.len());
        if has_color_planes && (settings.is_basic || patch.set_extra_planes(basis, corners, &extras)) {
            let (values, mut traced) = (*patch, spans.len());
            loop {
                self.queue.commit(rows.start, traced);
                rows.start += traced as i32;
                if rows.is_empty() {
                    return;
                }
                let (patch, spans) = self.queue.reserve(rows.len());
                outline.trace(spans);
                (*patch, traced) = (values, spans.len());
            }
        }
        let depth = Plane {
            origin: patch.start.depth.to_bits(),
            per_x: patch.per_x.depth.to_bits(),
            per_y: patch.per_y.depth.to_bits(),
        };
        self.fill_curved(corners, colors, basis, &depth, &extras, rows);
    }

    #[inline(never)]
    fn fill_curved(
        &mut self,
        corners: &[&Vertex; 3],
        colors: &[Rgba; 3],
        basis: &Basis,
        depth: &Plane,
        extras: &Extras,
        rows: Range<i32>,
    ) {
        let (viewport, bounds) = (self.settings.viewport, self.settings.polygon_bounds());
        let (upwards, _) = sorted(each!(i in 3 => corners[i].position.xy()));
        let mut outline = Outline::new(upwards, double_area(upwards) > 0, rows.start);
        let (curve, origin, per_y) = Curve::of_triangle(self.settings, basis, *corners, colors, extras);
        let mut row = origin.plus(&per_y, rows.start - basis.origin[1]);
        let mut spans = [Span::zeroed(); 16];
        for (done, y) in rows.clone().enumerate() {
            if done % spans.len() == 0 {
                let count = spans.len().min(rows.len() - done);
                outline.trace(&mut spans[..count]);
            }
            // Where runs begin must not depend on the scissor box, so that is left to the kernel.
            let span = spans[done % spans.len()];
            let columns = i32::from(span.left).max(viewport.left)..i32::from(span.right).min(viewport.right);
            if columns.start.max(bounds.left) < columns.end.min(bounds.right) {
                curve.queue_row(&mut self.queue, &row, depth, basis.origin, y, columns);
            }
            row = row.plus(&per_y, 1);
        }
    }
}
