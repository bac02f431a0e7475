//! Filled triangles (section 3.5.1).

use core::ops::Range;

use bytemuck::Zeroable;

use super::basis::Basis;
use super::colors::{inverse_ws, perspective, set_colors};
use super::curve::Curve;
use super::depth::set_depths;
use super::edges::{MOST_ROWS, trace, trace_part};
use super::rows::Rows;
use super::varyings::{Extras, Varying};
use super::{Corners, Facet, Rasterizer, Settings, Vertex, next_centre};
use crate::fragment::{Haze, Occluder, Patch, Plane, Queue, SPANS, Span};
use crate::lanes::{each, high};
use crate::surface::Rect;

/// Fog may be off by one step of a colour.
const HAZE_TOLERANCE: i32 = Haze::ONE.to_bits() / 256;
/// A lower triangle is drawn too soon for it to pay to ask whether it is hidden.
const LEAST_PROBED_ROWS: usize = 4;

/// A triangle that takes more than one patch of depths and colours.
pub struct Triangle<'a> {
    pub settings: &'a Settings,
    /// From the bottom up.
    pub corners: &'a Corners<'a>,
    pub basis: &'a Basis,
    /// Those that are to be drawn.
    rows: Range<i32>,
}

/// From the bottom up.
#[inline(always)]
pub fn sorted<'a>(mut a: &'a Vertex, mut b: &'a Vertex, mut c: &'a Vertex) -> Corners<'a> {
    if b.position.y < a.position.y {
        (a, b) = (b, a);
    }
    if c.position.y < b.position.y {
        (b, c) = (c, b);
        if b.position.y < a.position.y {
            (a, b) = (b, a);
        }
    }
    [a, b, c]
}

impl Rasterizer<'_> {
    /// Call it before [`Self::triangle`] or [`Self::smooth_triangle`], and again after a point or a line.
    #[inline(always)]
    pub fn begin_triangles(&mut self) {
        self.queue.switch_to(&self.settings.polygon_program);
    }

    #[inline(always)]
    pub fn triangle(&mut self, a: &Vertex, b: &Vertex, c: &Vertex, provoking: &Vertex) {
        let corners = sorted(a, b, c);
        let is_low = corners[2].position.y.to_bits() - corners[0].position.y.to_bits() < self.settings.speck_height;
        if !(is_low && self.speck(&corners, provoking)) {
            self.sorted_triangle(&corners, provoking);
        }
    }

    #[inline(never)]
    fn sorted_triangle(&mut self, corners: &Corners, last: &Vertex) {
        let settings = self.settings;
        let basis = Basis::new(corners);
        let [first_row, end] = each!(i in 2 => next_centre(corners[2 * i].position.y.to_bits()));
        let (bounds, count) = (settings.polygon_bounds(), (end - first_row) as u16);
        if count.wrapping_sub(1) < settings.most_quick_rows && first_row >= bounds.bottom && end <= bounds.top {
            let Some((patch, spans)) = self.queue.reserve(first_row, count) else { return };
            trace(corners, basis.is_clockwise, spans);
            // This catches a triangle with no area too.
            if basis.may_leave(&bounds) && !keep_inside(settings, &basis, spans) {
                return;
            }
            if !settings.is_basic {
                // Many triangles of a fine mesh fall between the pixel centres.
                if spans.iter().all(|span| span.left >= span.right) {
                    return;
                }
            } else if set_colors(settings, &mut patch.planes, &basis, corners, last, self.is_back) {
                set_depths(&mut patch.planes.depth, &basis, corners);
                return self.queue.commit(count);
            }
        }
        self.elaborate_triangle(corners, &basis, last);
    }

    #[inline(never)]
    fn elaborate_triangle(&mut self, corners: &Corners, basis: &Basis, last: &Vertex) {
        let Self { settings, ref mut queue, is_back, .. } = *self;
        let (bounds, [bottom, _, top]) = (settings.polygon_bounds(), corners.map(|corner| corner.position.y.to_bits()));
        let rows = next_centre(bottom).max(bounds.bottom)..next_centre(top).min(bounds.top);
        if rows.is_empty() || !basis.has_area() {
            return;
        }
        let (triangle, mut values) = (Triangle { settings, corners, basis, rows }, Patch::zeroed());
        set_depths(&mut values.planes.depth, basis, corners);
        let occluder = queue.occluder().filter(|_| triangle.rows.len() >= LEAST_PROBED_ROWS);
        if occluder.is_some_and(|occluder| triangle.is_hidden(occluder, &values.planes.depth)) {
            return;
        }
        let extras = Extras::new(settings, corners);
        if settings.second_layer.is_none()
            && set_colors(settings, &mut values.planes, basis, corners, last, is_back)
            && extras.haze.is_none_or(|haze| {
                extras.haze_dropped == 0 && triangle.set_plane(&mut values.planes.haze, haze, HAZE_TOLERANCE)
            })
        {
            match &extras.texcoords {
                None => return triangle.fill(queue, &values),
                Some(texcoords) if (texcoords.scale.code.fill)(&triangle, queue, texcoords, &mut values) => return,
                Some(_) => {}
            }
        }
        triangle.fill_curved(queue, &Facet { corners, last, is_back }, &extras, &values.planes.depth);
    }
}

/// Cuts spans to where they can land. False if the triangle has no area.
#[inline(never)]
fn keep_inside(settings: &Settings, basis: &Basis, spans: &mut [Span]) -> bool {
    Span::trim(spans, &settings.polygon_bounds());
    basis.has_area()
}

impl Triangle<'_> {
    #[inline(never)]
    fn outline(&self, first_row: i32, spans: &mut [Span], sides: &Rect) {
        let [bottom, _, top] = each!(i in 3 => next_centre(self.corners[i].position.y.to_bits()));
        if spans.len() as i32 == top - bottom && spans.len() <= MOST_ROWS {
            trace(self.corners, self.basis.is_clockwise, spans);
        } else {
            trace_part(self.corners, self.basis.is_clockwise, first_row, spans);
        }
        let is_inside =
            |corner: &&Vertex| (sides.left..=sides.right).contains(&next_centre(corner.position.x.to_bits()));
        if !self.corners.iter().all(is_inside) {
            Span::trim(spans, sides);
        }
    }

    #[inline(never)]
    fn is_hidden(&self, occluder: Occluder, depth: &Plane) -> bool {
        // A look at its middle spares most that are in view from being traced twice.
        let bounds = self.settings.polygon_bounds();
        let [x, y] =
            each!(i in 2 => next_centre(self.corners.iter().map(|corner| corner.position.xy()[i]).sum::<i32>() / 3));
        let (x, y) = (x.min(bounds.right - 1).max(bounds.left) as i16, y.min(self.rows.end - 1).max(self.rows.start));
        if !occluder.hides(depth, y, &[Span { left: x, right: x + 1 }]) {
            return false;
        }
        let mut buffer = [Span::zeroed(); MOST_ROWS];
        self.rows.clone().step_by(MOST_ROWS).all(|first_row| {
            let spans = &mut buffer[..((self.rows.end - first_row) as usize).min(MOST_ROWS)];
            self.outline(first_row, spans, &bounds);
            occluder.hides(depth, first_row, spans)
        })
    }

    /// False, with nothing set, if the plane would be off by more than an eighth of a pixel and by more than
    /// `tolerance`.
    #[inline(never)]
    pub fn set_plane(&self, plane: &mut Plane, varying: Varying, tolerance: i32) -> bool {
        let (basis, range, bend) = (self.basis, varying.range(), perspective(inverse_ws(self.corners)).0);
        let is_linear = range == 0
            || (basis.extent.saturating_mul(bend) <= 1 << 15 || high(range, bend << 14) < tolerance)
                && (basis.error(range) <= 128 || basis.error(range) <= range / basis.extent.max(1) / 2);
        if is_linear {
            *plane = basis.plane(varying.0);
        }
        is_linear
    }

    #[inline(never)]
    pub fn fill(&self, queue: &mut Queue, values: &Patch) {
        let mut y = self.rows.start;
        while y < self.rows.end {
            let count = (self.rows.end - y).min(SPANS as i32) as u16;
            let Some((patch, spans)) = queue.reserve(y, count) else { return };
            (patch.lod, patch.perspective, patch.planes) = (values.lod, values.perspective, values.planes);
            let bounds = self.settings.polygon_bounds();
            self.outline(y, spans, if values.perspective.excess == 0 { &bounds } else { &self.settings.viewport });
            queue.commit(count);
            y += i32::from(count);
        }
    }

    #[inline(never)]
    fn fill_curved(&self, queue: &mut Queue, facet: &Facet, extras: &Extras, depth: &Plane) {
        const CHUNK: usize = if crate::HOSTED { MOST_ROWS } else { 32 };
        let curve = &mut Curve::new();
        let [origin, per_y] = &curve.follow_rows(self.settings, self.basis, facet, extras);
        let (mut buffer, mut first_row, anchor) = ([Span::zeroed(); CHUNK], self.rows.start, self.basis.anchor);
        while first_row < self.rows.end {
            let count = ((self.rows.end - first_row) as usize).min(CHUNK);
            // Where runs begin must not depend on the scissor box, so the spans may pass its sides.
            self.outline(first_row, &mut buffer[..count], &self.settings.viewport);
            let rows = first_row..first_row + count as i32;
            first_row = rows.end;
            Rows { curve, depth, origin, per_y, anchor, rows, spans: &buffer }.queue(self.settings.path, queue);
        }
    }
}
