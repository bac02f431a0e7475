//! Which pixels a triangle covers: those whose centres are inside it, or on a left or bottom edge.

use super::setup::Shape;
use super::vertex::{PIXEL, SUBPIXEL_BITS, next_centre};

use crate::lanes::{each, wide};
use crate::surface::{Rect, Span};

/// The most rows that are traced at a time.
pub const TRACED_ROWS: usize = 128;

/// The quotient rounded down, and what remains. The divisor is positive.
#[inline(always)]
fn floor_divide(dividend: i32, divisor: i32) -> (i32, i32) {
    let divisor = divisor.max(1);
    let (quotient, remainder) = (dividend / divisor, dividend % divisor);
    let borrow = remainder >> 31;
    (quotient + borrow, remainder + (divisor & borrow))
}

/// On each row, the first pixel centre that is not left of an edge. It keeps the remainder, so it is exact at any size,
/// and it divides no more than 32 bits, which is all that small processors can.
#[derive(Clone, Copy)]
struct Edge {
    x: i32,
    /// How far that centre is past the edge: from 0 to below `height`, which stands for a pixel.
    slack: i32,
    step: i32,
    /// What the edge moves by besides `step`, in the units of `slack`.
    creep: i32,
    height: i32,
}

impl Edge {
    /// Starts at row `first_row`, which the edge reaches.
    #[inline(always)]
    fn new(from: [i32; 2], to: [i32; 2], first_row: i32) -> Self {
        // No more rows at a time than 32 bits can add up.
        const MOST_SKIPPED: i32 = 512;
        let height = (to[1] - from[1]).max(1);
        let (step, creep) = floor_divide(to[0] - from[0], height);
        // Whole steps are taken out first, which leaves a small positive number to divide.
        let ahead = -from[1] & (PIXEL - 1);
        let x = from[0] + step * ahead;
        let excess = (creep * ahead + (x & (PIXEL - 1) | PIXEL) * height - 1).cast_unsigned() >> SUBPIXEL_BITS;
        let (carry, rest) = ((excess / height as u32) as i32, (excess % height as u32) as i32);
        let (mut x, mut slack, mut rows) =
            ((x >> SUBPIXEL_BITS) + carry, height + !rest, first_row - next_centre(from[1]));
        while rows > 0 {
            let count = rows.min(MOST_SKIPPED);
            let (borrow, rest) = floor_divide(slack - count * creep, height);
            (x, slack, rows) = (x + count * step - borrow, rest, rows - count);
        }
        Self { x, slack, step, creep, height }
    }

    #[inline(always)]
    fn next(&mut self) -> i16 {
        let (x, slack) = (self.x, self.slack - self.creep);
        let borrow = slack >> 31;
        (self.x, self.slack) = (x + self.step - borrow, slack + (self.height & borrow));
        x as i16
    }
}

/// An [`Edge`] under [`TRACED_ROWS`] high and twice that wide, in 32.32 fixed point: a single addition a row.
///
/// An edge that misses a pixel's centre does so by over 512 of the last bits, and each row errs by less than one. So
/// adding a pixel less 256 of them rounds up exactly.
struct ShortEdge {
    /// On the row before the next.
    x: i64,
    step: i64,
}

impl ShortEdge {
    #[inline(always)]
    fn new(from: [i32; 2], to: [i32; 2], first_row: i32) -> Self {
        let (width, height) = (to[0] - from[0], (to[1] - from[1]).max(1));
        // With these, 2³² × width / height is a product and a small quotient. A height of 1 has no row to step to.
        let (whole, rest) = (u32::MAX / height as u32, u32::MAX % height as u32 + 1);
        let step = wide(width, whole as i32) + i64::from(width * rest as i32 / height);
        let ahead = step.wrapping_mul(i64::from(((first_row << SUBPIXEL_BITS) - from[1]) as u32));
        let rounded_up = i64::from(from[0] + PIXEL - 1) << 32 | i64::from((-256_i32 << SUBPIXEL_BITS) as u32);
        Self { x: (rounded_up.wrapping_add(ahead) >> SUBPIXEL_BITS).wrapping_sub(step), step }
    }

    #[inline(always)]
    fn next(&mut self) -> i16 {
        self.x = self.x.wrapping_add(self.step);
        (self.x >> 32) as i16
    }
}

impl Shape {
    /// Whether its rows can be traced at once.
    #[inline(always)]
    pub fn is_small(&self) -> bool {
        self.extent() < TRACED_ROWS as i32
    }
}

/// Fills `spans` with a triangle's rows from `first_row` up, cut to the columns of `sides`. Its corners are in order
/// from the bottom up. Returns whether any span has a pixel.
#[inline(always)]
pub fn trace(shape: &Shape, first_row: i32, sides: &Rect, spans: &mut [Span]) -> bool {
    if shape.is_small() {
        trace_small(shape, first_row, spans);
    } else {
        trace_large(shape, first_row, spans);
    }
    let column = shape.corners[0][0] >> SUBPIXEL_BITS;
    if column - shape.extent() < sides.left || column + shape.extent() >= sides.right {
        trim(spans, sides);
    }
    spans.iter().any(|span| !span.is_empty())
}

#[inline(never)]
fn trace_small(shape: &Shape, first_row: i32, spans: &mut [Span]) {
    let [bottom, middle, top] = shape.corners;
    let lower_rows = ((next_centre(middle[1]) - first_row).max(0) as usize).min(spans.len());
    let (lower, upper) = spans.split_at_mut(lower_rows);
    // The long edge is on the left if the corners go counter-clockwise.
    let (mut long, turn) = (ShortEdge::new(bottom, top, first_row), if shape.double_area < 0 { 16 } else { 0 });
    each!(half in 2 => if let spans @ [_, ..] = if half == 0 { &mut *lower } else { &mut *upper } {
        let first_row = first_row + [0, lower_rows as i32][half];
        let mut short = ShortEdge::new([bottom, middle][half], [middle, top][half], first_row);
        for span in spans {
            *span = bytemuck::cast(bytemuck::cast::<_, u32>([long.next(), short.next()]).rotate_right(turn));
        }
    });
}

#[inline(never)]
fn trace_large(shape: &Shape, first_row: i32, spans: &mut [Span]) {
    for side in 0..3 {
        let (from, to) = (shape.corners[side % 2], shape.corners[2 - side / 2]);
        let [start, end] = each!(i in 2 => (next_centre([from, to][i][1]) - first_row).max(0) as usize);
        let (is_right, end) = ((side == 0) == (shape.double_area < 0), end.min(spans.len()));
        if let Some(spans @ [_, ..]) = spans.get_mut(start..end) {
            let mut edge = Edge::new(from, to, first_row + start as i32);
            for span in spans {
                bytemuck::cast_mut::<_, [i16; 2]>(span)[usize::from(is_right)] = edge.next();
            }
        }
    }
}

#[inline(never)]
fn trim(spans: &mut [Span], sides: &Rect) {
    let (least, most) = (sides.left, sides.right);
    for Span { left, right } in spans {
        (*left, *right) = (i32::from(*left).max(least) as i16, i32::from(*right).min(most) as i16);
    }
}

#[cfg(test)]
mod tests {
    use bytemuck::Zeroable;

    use super::*;
    use crate::raster::vertex::{GUARD_BAND, double_area};

    const EVERYWHERE: Rect = Rect { left: i16::MIN as i32, bottom: 0, right: i16::MAX as i32, top: 0 };

    #[test]
    fn edges_are_exact_however_near_they_pass_to_a_centre() {
        let widest = (GUARD_BAND[1] - GUARD_BAND[0]) * PIXEL;
        for height in [1, 3, PIXEL, 1000, 128 * PIXEL - 1, 129 * PIXEL - 2, 129 * PIXEL - 1] {
            // With a width of one more or less than the height, the edge creeps past the centres.
            for width in [0, 1, height - 1, height, height + 1, widest - 1].into_iter().flat_map(|w| [w, -w]) {
                for from in (-2 * PIXEL..2).flat_map(|x| [0, 1, PIXEL - 1].map(|y| [x, y])) {
                    let (to, first_row) = ([from[0] + width, from[1] + height], next_centre(from[1]));
                    let is_short = height < TRACED_ROWS as i32 * PIXEL && width.abs() < widest / 2;
                    let mut edge = Edge::new(from, to, first_row);
                    let mut short = is_short.then(|| ShortEdge::new(from, to, first_row));
                    for y in next_centre(from[1])..next_centre(from[1] + height) {
                        let [x, up, width, height] = [from[0], y * PIXEL - from[1], width, height].map(i64::from);
                        let exact = -(-x * height - width * up).div_euclid(height * i64::from(PIXEL));
                        assert_eq!(i64::from(edge.next()), exact, "{from:?} {width} {height} {y}");
                        assert!(
                            short.as_mut().is_none_or(|short| i64::from(short.next()) == exact),
                            "{from:?} {width} {height} {y}"
                        );
                    }
                }
            }
        }
    }

    #[test]
    fn spans_agree_with_the_edge_functions() {
        let mut seed = 1_u64;
        let mut random = |below: i32| {
            seed = seed.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
            (seed >> 33) as i32 % below
        };
        for round in 0..3000 {
            let (size, grain) = ([4, 30, 100, 140, GUARD_BAND[1] - GUARD_BAND[0]][round % 5], [1, 128][round % 2]);
            let mut corners =
                [(); 3].map(|()| [(); 2].map(|()| (random(size * PIXEL) + GUARD_BAND[0] * PIXEL) / grain * grain));
            corners.sort_by_key(|corner| corner[1]);
            let Some(shape) = Shape::sorted(corners) else { continue };
            let [a, b, c] = if shape.double_area > 0 { corners } else { [corners[0], corners[2], corners[1]] };
            let covers = |x: i32, y: i32| {
                [[a, b], [b, c], [c, a]].into_iter().all(|[from, to]| {
                    let is_left_or_bottom = to[1] < from[1] || to[1] == from[1] && to[0] > from[0];
                    double_area([from, to, [x * PIXEL, y * PIXEL]]) + i64::from(is_left_or_bottom) > 0
                })
            };
            let rows =
                next_centre(corners[0][1]) + random(size / 3) * (round as i32 % 3 / 2)..next_centre(corners[2][1]);
            let (mut spans, part_size) = (vec![Span::zeroed(); rows.len()], 1 + round % 190);
            for (y, part) in rows.clone().step_by(part_size).zip(spans.chunks_mut(part_size)) {
                trace(&shape, y, &EVERYWHERE, part);
            }
            rows.zip(spans).for_each(|(y, Span { left, right })| {
                let span = i32::from(left)..i32::from(right);
                for x in [span.start - 1, span.start, span.end - 1, span.end] {
                    assert_eq!(span.contains(&x), covers(x, y), "{corners:?} at {x}, {y}");
                }
            });
        }
    }
}
