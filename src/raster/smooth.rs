//! Antialiased points, lines and polygons (sections 3.3.1, 3.4.2 and 3.5.6).
//!
//! All three are convex shapes. A pixel's coverage is the mean of how much of it the shape takes on each of several
//! horizontal slices.

use core::array::from_fn;
use core::ops::Range;

use bytemuck::Zeroable;

use super::basis::Basis;
use super::curve::{Cursor, Curve};
use super::numbers::{Divisor, WEIGHT_BITS, saturate, wide};
use super::triangle::sorted;
use super::varyings::{Extras, Varying};
use super::{Corners, Facet, PIXEL, Rasterizer, SUBPIXEL_BITS, double_area, next_centre};
use crate::HOSTED;
use crate::fragment::{COVERED, Layers, Plane};
use crate::lanes::each;
use crate::surface::Rect;

const SLICES: i32 = 16;
const HALF: i32 = PIXEL / 2;
/// Further than any subpixel.
const FAR: i32 = 1 << 24;
const EVERYWHERE: Range<i32> = -FAR..FAR;
const NOWHERE: Range<i32> = Range { start: FAR, end: -FAR };

/// Rounded down. In a firmware, `isqrt` would link a table and 64-bit division.
fn square_root(square: i64) -> i32 {
    if HOSTED { square.isqrt() as i32 } else { root_bit_by_bit(square) }
}

#[inline(never)]
fn root_bit_by_bit(square: i64) -> i32 {
    let bits = (i64::BITS - square.leading_zeros()).div_ceil(2);
    (0..bits).rev().fold(0, |root, bit| {
        let tried = root | 1 << bit;
        if wide(tried, tried) <= square { tried } else { root }
    })
}

/// The left of a line through two points, in subpixels.
#[derive(Clone, Copy)]
struct HalfPlane {
    from: [i32; 2],
    direction: [i32; 2],
    height: Divisor,
}

impl HalfPlane {
    #[inline(never)]
    fn new(from: [i32; 2], to: [i32; 2]) -> Self {
        let direction = each!(i in 2 => to[i] - from[i]);
        Self { from, direction, height: Divisor::new(direction[1].abs()) }
    }

    /// The part of `xs` that it holds at height `y`.
    fn trim(&self, y: i32, xs: Range<i32>) -> Range<i32> {
        let ([width, height], above) = (self.direction, y - self.from[1]);
        if height == 0 {
            return if (above >= 0) == (width > 0) { xs } else { NOWHERE };
        }
        let share = saturate(self.height.quotient(above * height.signum()) >> 8, i32::MAX);
        let x = self.from[0] + saturate((wide(share, width) + (1 << 21)) >> (WEIGHT_BITS - 8), FAR);
        if height > 0 { xs.start..xs.end.min(x) } else { xs.start.max(x)..xs.end }
    }
}

/// Calls `fragments` with a row, some of its columns and their coverage, for all that a shape touches in `area`.
/// `slice` gives the subpixels that the shape takes at a height.
#[cfg_attr(not(any(unix, windows)), inline(never))]
fn cover(area: Rect, slice: &dyn Fn(i32) -> Range<i32>, fragments: &mut dyn FnMut(i32, Range<i32>, u16)) {
    for y in area.rows() {
        let slices: [_; SLICES as usize] =
            from_fn(|index| slice(y * PIXEL - HALF + (2 * index as i32 + 1) * HALF / SLICES));
        let (mut touched, mut filled) = (NOWHERE, EVERYWHERE);
        for slice in &slices {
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
                fragments(y, x..end, (sum * i32::from(COVERED) / (SLICES * PIXEL)) as u16);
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
    let [left, bottom] = least.map(|at| (at + HALF) >> SUBPIXEL_BITS);
    let [right, top] = most.map(|at| ((at + HALF) >> SUBPIXEL_BITS) + 1);
    Rect { left, bottom, right, top }.intersect(area)
}

impl Rasterizer<'_> {
    pub(super) fn smooth_point(&mut self, [x, y]: [i32; 2], values: &mut Layers) {
        let radius = self.settings.point_size / 2;
        let area = surroundings(&[[x - radius, y - radius], [x + radius, y + radius]], self.queue.area());
        let chord = |height: i32| {
            let half = square_root((radius * radius - (height - y).pow(2)).max(0).into());
            x - half..x + half
        };
        cover(area, &chord, &mut |y, columns, coverage| {
            values[0].coverage = coverage;
            self.queue.push_row(y, columns, values);
        });
    }

    #[inline(never)]
    pub(super) fn smooth_line(&mut self, facet: &Facet) {
        // Values are taken at places this many subpixels apart along the line.
        const GRAIN: i32 = 4;
        let [a, b] = each!(i in 2 => facet.corners[i].position.xy());
        let direction = each!(i in 2 => b[i] - a[i]);
        let length = square_root(wide(direction[0], direction[0]) + wide(direction[1], direction[1]));
        if length < GRAIN {
            return;
        }
        let divisor = Divisor::new(length);
        let unit = direction.map(|by| saturate(divisor.quotient(by), i32::MAX));
        let aside = [-unit[1], unit[0]]
            .map(|by| ((wide(by, self.settings.line_width) + (1 << WEIGHT_BITS)) >> (WEIGHT_BITS + 1)) as i32);
        let corners = [(a, -1), (b, -1), (b, 1), (a, 1)].map(|(end, side)| each!(i in 2 => end[i] + side * aside[i]));
        let sides: [_; 4] = from_fn(|i| HalfPlane::new(corners[i], corners[(i + 1) % 4]));

        let curve = &mut Curve::new();
        let origin = curve.follow_line(self.settings, facet, [0, divisor.share(GRAIN)]);
        let depth = Varying(facet.corners.map(|end| end.position.z.to_bits()));
        let (stipple, count) = (self.settings.line_stipple, *self.stipple_count);
        let layers = &mut Layers::zeroed();
        let slice = |y: i32| sides.iter().fold(EVERYWHERE, |xs, side| side.trim(y, xs));
        cover(surroundings(&corners, self.queue.area()), &slice, &mut |y, columns, coverage| {
            for x in columns {
                let along = (wide(x * PIXEL - a[0], unit[0]) + wide(y * PIXEL - a[1], unit[1])) >> WEIGHT_BITS;
                let along = (along as i32).clamp(0, length);
                let dash = count + (along >> SUBPIXEL_BITS) as u32;
                if stipple.is_none_or(|(pattern, repeat)| pattern >> (dash / repeat % 16) & 1 != 0) {
                    curve.single(&origin, along / GRAIN, layers);
                    (layers[0].coverage, layers[0].planes.depth.origin) =
                        (coverage, depth.at([divisor.share(along), 0]));
                    self.queue.push_row(y, x..x + 1, layers);
                }
            }
        });
        if let Some((_, repeat)) = stipple {
            *self.stipple_count = (count + ((length + HALF) >> SUBPIXEL_BITS) as u32) % (16 * repeat);
        }
    }

    /// Bit `i` of `outline` says that the edge from corner `i` to the next is the polygon's own. Other edges are
    /// shared with the rest of the polygon, so they stay sharp and leave no seam.
    #[inline(never)]
    pub fn smooth_triangle(&mut self, given: &Corners, last: &super::Vertex, outline: u8) {
        let corners = &sorted(given[0], given[1], given[2]);
        let (xy, basis) = (given.map(|corner| corner.position.xy()), Basis::new(corners));
        if !basis.has_area() {
            return;
        }
        let depths = corners.map(|corner| corner.position.z.to_bits());
        let (depth, nearest) = (basis.plane(depths), depths[0].min(depths[1]).min(depths[2]));
        let extras = Extras::new(self.settings, corners);
        let facet = Facet { corners, last, is_back: self.is_back };
        let curve = &mut Curve::new();
        let [origin, per_y] = &curve.follow_rows(self.settings, &basis, &facet, &extras);
        let (layers, cursor) = (&mut Layers::zeroed(), &mut Cursor::zeroed());

        let sides: [_; 3] = from_fn(|i| {
            let (from, to) = (xy[i], xy[(i + 1) % 3]);
            let side = if double_area(xy) < 0 { HalfPlane::new(to, from) } else { HalfPlane::new(from, to) };
            // Both triangles must find a shared edge at the same place, so both measure it from its lower end.
            let is_outline = outline >> i & 1 != 0;
            (HalfPlane { from: if from[1] < to[1] { from } else { to }, ..side }, is_outline)
        });
        let trimmed = |y: i32, xs: Range<i32>, outline: bool| {
            sides.iter().filter(|side| side.1 == outline).fold(xs, |xs, (side, _)| side.trim(y, xs))
        };
        let bounds = surroundings(&xy, self.queue.area());
        cover(bounds, &|y| trimmed(y, EVERYWHERE, true), &mut |y, columns, coverage| {
            let own = trimmed(y * PIXEL, columns.start * PIXEL..columns.end * PIXEL, false);
            let row = origin.plus(per_y, y - basis.anchor[1]);
            let (mut x, end) = (next_centre(own.start), next_centre(own.end));
            let depth_at = |x: i32| {
                let beyond_nearest = depth.at([x, y]).wrapping_sub(nearest);
                nearest + beyond_nearest.clamp(0, Varying(depths).range())
            };
            curve.start(cursor, &row, x - basis.anchor[0], end - x);
            while cursor.remaining > 0 {
                layers[0].coverage = coverage;
                let steps = curve.next_run(cursor, layers) - 1;
                layers[0].planes.depth =
                    Plane::along_row(depth_at(x), (depth_at(x + steps) - depth_at(x)) / steps.max(1));
                self.queue.push_row(y, x..x + steps + 1, layers);
                x += steps + 1;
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
