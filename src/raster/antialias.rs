//! Antialiased points, lines and polygons (sections 3.3.1, 3.4.2 and 3.5.6).
//!
//! All three are convex shapes. A pixel's coverage is the mean of how much of it the shape takes on each of several
//! horizontal slices.

use core::array::from_fn;
use core::ops::Range;

use super::perspective::{Cursor, Perspective};
use super::rasterizer::Rasterizer;
use super::setup::{Setup, Shape};
use super::vertex::{Facet, PIXEL, SUBPIXEL_BITS, next_centre};
use crate::config::SPARE_FLASH;
use crate::fragment::{COVERED, Plane};
use crate::lanes::{Scalar, each, high, reciprocals, wide};
use crate::surface::{Rect, Span};

const SLICES: i32 = 16;
const HALF: i32 = PIXEL / 2;
/// Further than any subpixel.
const FAR: i32 = 1 << 24;
const EVERYWHERE: Range<i32> = -FAR..FAR;
const NOWHERE: Range<i32> = Range { start: FAR, end: -FAR };

/// Rounded down. In a firmware, `isqrt` would link a table and 64-bit division.
fn square_root(square: i64) -> i32 {
    if SPARE_FLASH { square.isqrt() as i32 } else { root_bit_by_bit(square) }
}

#[inline(never)]
fn root_bit_by_bit(square: i64) -> i32 {
    let bits = (i64::BITS - square.leading_zeros()).div_ceil(2);
    (0..bits).rev().fold(0, |root, bit| {
        let tried = root | 1 << bit;
        if wide(tried, tried) <= square { tried } else { root }
    })
}

const QUOTIENT_BITS: u32 = 30;

/// The reciprocal of a positive number. To multiply by it spares a division of 64 bits, which small processors lack.
#[derive(Clone, Copy)]
struct Reciprocal {
    mantissa: i32,
    zeros: u32,
}

impl Reciprocal {
    #[cfg_attr(not(spare_flash), inline(never))]
    fn new(divisor: i32) -> Self {
        let zeros = divisor.max(1).leading_zeros();
        Self { mantissa: reciprocals(Scalar(divisor.max(1) << zeros)).0 >> 1, zeros }
    }

    /// With [`QUOTIENT_BITS`] of fraction less `dropped`, and held within 32 bits.
    #[cfg_attr(not(spare_flash), inline(never))]
    fn times(self, dividend: i32, dropped: u32) -> i32 {
        saturate(wide(dividend, self.mantissa) >> (31 - self.zeros + dropped), i32::MAX)
    }
}

fn saturate(value: i64, limit: i32) -> i32 {
    value.clamp(-i64::from(limit), limit.into()) as i32
}

/// The left of a line through two points, in subpixels.
#[derive(Clone, Copy)]
struct HalfPlane {
    from: [i32; 2],
    direction: [i32; 2],
    height: Reciprocal,
}

impl HalfPlane {
    #[inline(never)]
    fn new(&from: &[i32; 2], to: &[i32; 2]) -> Self {
        let direction = each!(i in 2 => to[i] - from[i]);
        Self { from, direction, height: Reciprocal::new(direction[1].abs()) }
    }

    /// The part of `xs` that it holds at height `y`.
    fn trim(&self, y: i32, xs: Range<i32>) -> Range<i32> {
        let ([width, height], above) = (self.direction, y - self.from[1]);
        if height == 0 {
            return if (above >= 0) == (width > 0) { xs } else { NOWHERE };
        }
        let share = self.height.times(above * height.signum(), 8);
        let x = self.from[0] + saturate((wide(share, width) + (1 << 21)) >> (QUOTIENT_BITS - 8), FAR);
        if height > 0 { xs.start..xs.end.min(x) } else { xs.start.max(x)..xs.end }
    }
}

/// Calls `fragments` with a row, some of its columns and their coverage, for all that a shape touches in `area`.
/// `slice` gives the subpixels that the shape takes at a height.
#[cfg_attr(not(spare_flash), inline(never))]
fn cover(area: Rect, slice: &dyn Fn(i32) -> Range<i32>, fragments: &mut dyn FnMut(i32, Range<i32>, i32)) {
    let mut slices = [const { 0..0 }; SLICES as usize];
    for y in area.rows() {
        let (mut touched, mut filled) = (NOWHERE, EVERYWHERE);
        for (index, own) in (0..).zip(&mut slices) {
            let slice = slice(y * PIXEL - HALF + (2 * index + 1) * HALF / SLICES);
            *own = slice.clone();
            if !slice.is_empty() {
                touched = touched.start.min(slice.start)..touched.end.max(slice.end);
            }
            filled = filled.start.max(slice.start)..filled.end.min(slice.end);
        }
        let filled = next_centre(filled.start + HALF)..((filled.end + HALF) >> SUBPIXEL_BITS).min(area.right);
        let mut x = ((touched.start + HALF) >> SUBPIXEL_BITS).max(area.left);
        while x < next_centre(touched.end + HALF).min(area.right) {
            let (left, right) = (x * PIXEL - HALF, x * PIXEL + HALF);
            let sum: i32 = slices.iter().map(|slice| (slice.end.min(right) - slice.start.max(left)).max(0)).sum();
            let end = if filled.contains(&x) { filled.end } else { x + 1 };
            if sum >= SLICES {
                fragments(y, x..end, sum * COVERED / (SLICES * PIXEL));
            }
            x = end;
        }
    }
}

/// The pixels of `area` that a shape with these corners can touch.
#[inline(never)]
fn surroundings(corners: &[[i32; 2]], area: Rect) -> Rect {
    let (mut least, mut most) = ([FAR; 2], [-FAR; 2]);
    for corner in corners {
        (least, most) = (each!(i in 2 => least[i].min(corner[i])), each!(i in 2 => most[i].max(corner[i])));
    }
    let [left, bottom] = each!(i in 2 => (least[i] + HALF) >> SUBPIXEL_BITS);
    let [right, top] = each!(i in 2 => ((most[i] + HALF) >> SUBPIXEL_BITS) + 1);
    Rect { left, bottom, right, top }.intersect(area)
}

/// The values of a line or a triangle, for fragments whose centres may lie a little outside it.
struct Values {
    perspective: Perspective,
    depth: Plane,
    nearest: i32,
    depth_range: i32,
}

impl Values {
    /// The queue's last varyings get the values that all fragments share.
    #[inline(never)]
    fn new(rasterizer: &mut Rasterizer, facet: &Facet, shape: &Shape) -> Self {
        let (setup, depths @ [a, b, c]) = (Setup::new(shape), facet.depths());
        let (nearest, depth) = (a.min(b).min(c), setup.plane(&depths));
        let mut values =
            Self { perspective: Perspective::new(), depth, nearest, depth_range: a.max(b).max(c) - nearest };
        values.perspective.set_up(rasterizer.settings, facet, &setup, rasterizer.queue.new_varyings());
        values
    }

    #[inline(never)]
    fn queue(&self, rasterizer: &mut Rasterizer, y: i32, columns: Range<i32>, coverage: i32) {
        let depth_at =
            |x: i32| self.nearest + self.depth.at([x, y]).wrapping_sub(self.nearest).max(0).min(self.depth_range);
        let cursor = &mut Cursor::new();
        self.perspective.start_row(cursor, Span::new(columns.start, columns.end), y);
        while cursor.goes_on() {
            let (left, varyings) = (cursor.right.0, rasterizer.queue.changed_varyings());
            self.perspective.next_subspan(cursor, varyings);
            let (first, steps) = (depth_at(left), cursor.right.0 - left - 1);
            varyings.depth = Plane::through([left, 0], [first, (depth_at(left + steps) - first) / steps.max(1), 0]);
            varyings.coverage = coverage;
            rasterizer.queue.fill(&Rect { left, bottom: y, right: cursor.right.0, top: y + 1 });
        }
    }
}

impl Rasterizer<'_> {
    /// The queue's last varyings have its values.
    pub(super) fn smooth_point(&mut self, [x, y]: [i32; 2]) {
        let radius = self.settings.point_size / 2;
        let area = surroundings(&[[x - radius, y - radius], [x + radius, y + radius]], self.settings.area);
        let chord = |height: i32| {
            let half = square_root((radius * radius - (height - y).pow(2)).max(0).into());
            x - half..x + half
        };
        cover(area, &chord, &mut |y, columns, coverage| {
            self.queue.changed_varyings().coverage = coverage;
            self.queue.fill(&Rect { left: columns.start, bottom: y, right: columns.end, top: y + 1 });
        });
    }

    #[inline(never)]
    pub(super) fn smooth_line(&mut self, facet: &Facet) {
        /// A shorter line, in subpixels, has no direction to speak of.
        const SHORTEST: i32 = 4;
        let [a, b, _] = facet.xy();
        let direction = each!(i in 2 => b[i] - a[i]);
        let length = square_root(wide(direction[0], direction[0]) + wide(direction[1], direction[1]));
        // The third corner has the first's values, and lies square to the line. So values change only along the line.
        let beside = [a[0] - direction[1] / 2, a[1] + direction[0] / 2];
        let (SHORTEST.., Some(shape)) = (length, Shape::new(&[a, b, beside])) else { return };
        let unit = each!(i in 2 => Reciprocal::new(length).times(direction[i], 0));
        let aside = each!(i in 2 => high([-unit[1], unit[0]][i], 2 * self.settings.line_width));
        let corners = each!(place in 4 => each!(i in 2 => [a, b, b, a][place][i] + [-1, -1, 1, 1][place] * aside[i]));
        let sides = each!(i in 4 => HalfPlane::new(&corners[i], &corners[(i + 1) % 4]));

        let (values, stipple, count) =
            (Values::new(self, facet, &shape), self.settings.line_stipple, *self.stipple_count);
        let slice = |y: i32| sides.iter().fold(EVERYWHERE, |xs, side| side.trim(y, xs));
        cover(surroundings(&corners, self.settings.area), &slice, &mut |y, columns, coverage| {
            for x in columns {
                let along = (wide(x * PIXEL - a[0], unit[0]) + wide(y * PIXEL - a[1], unit[1])) >> QUOTIENT_BITS;
                let dash = count + ((along as i32).max(0).min(length) >> SUBPIXEL_BITS) as u32;
                if stipple.is_none_or(|stipple| stipple.keeps(dash)) {
                    values.queue(self, y, x..x + 1, coverage);
                }
            }
        });
        if let Some(stipple) = stipple {
            *self.stipple_count = stipple.wrapped(count + ((length + HALF) >> SUBPIXEL_BITS) as u32);
        }
    }

    /// Bit `i` of `outline` says that the edge from corner `i` to the next is the polygon's own. Other edges are
    /// shared with the rest of the polygon, so they stay sharp and leave no seam.
    #[inline(never)]
    pub(super) fn smooth_triangle(&mut self, facet: &Facet, outline: u8) {
        let Some(shape @ Shape { corners, .. }) = &Shape::new(&facet.xy()) else { return };
        self.select(facet, self.settings.polygon_demands);
        let values = Values::new(self, facet, shape);
        let sides: [_; 3] = from_fn(|i| {
            let (from, to) = (corners[i], corners[(i + 1) % 3]);
            let side = if shape.double_area < 0 { HalfPlane::new(&to, &from) } else { HalfPlane::new(&from, &to) };
            // Both triangles must find a shared edge at the same place, so both measure it from its lower end.
            let is_outline = outline >> i & 1 != 0;
            (HalfPlane { from: if from[1] < to[1] { from } else { to }, ..side }, is_outline)
        });
        let trimmed = |y: i32, xs: Range<i32>, outline: bool| {
            sides.iter().filter(|side| side.1 == outline).fold(xs, |xs, (side, _)| side.trim(y, xs))
        };
        let bounds = surroundings(corners, self.settings.polygon_area);
        cover(bounds, &|y| trimmed(y, EVERYWHERE, true), &mut |y, columns, coverage| {
            let own = trimmed(y * PIXEL, columns.start * PIXEL..columns.end * PIXEL, false);
            if !own.is_empty() {
                values.queue(self, y, next_centre(own.start)..next_centre(own.end), coverage);
            }
        });
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_firmware_finds_the_same_roots() {
        for square in (1..1 << 23).step_by(997).flat_map(|root: i64| [root * root - 1, root * root]) {
            assert_eq!(i64::from(root_bit_by_bit(square)), square.isqrt());
        }
    }
}
