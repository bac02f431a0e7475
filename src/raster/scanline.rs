//! Which pixels a triangle covers: those whose centres are inside it, or on a left or bottom edge.

use super::setup::Shape;
use super::vertex::{PIXEL, SUBPIXEL_BITS, next_centre};
use crate::fragment::Span;
use crate::lanes::each;
use crate::surface::Rect;

/// The quotient rounded down, and what remains. The divisor is positive.
#[inline(always)]
fn floor_divide(dividend: i32, divisor: i32) -> (i32, i32) {
    let divisor = divisor.max(1);
    let (quotient, remainder) = (dividend / divisor, dividend % divisor);
    let borrow = remainder >> 31;
    (quotient + borrow, remainder + (divisor & borrow))
}

/// On each row, the first pixel centre that is not left of an edge. It keeps the remainder, so it is exact, and it
/// divides no more than 32 bits, which is all that small processors can.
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
        let height = (to[1] - from[1]).max(1);
        let (step, creep) = floor_divide(to[0] - from[0], height);
        // Whole steps are taken out first, which leaves a small positive number to divide.
        let ahead = -from[1] & (PIXEL - 1);
        let x = from[0] + step * ahead;
        let excess = (creep * ahead + (x & (PIXEL - 1) | PIXEL) * height - 1).cast_unsigned() >> SUBPIXEL_BITS;
        let (carry, rest) = ((excess / height as u32) as i32, (excess % height as u32) as i32);
        let (mut x, mut slack) = ((x >> SUBPIXEL_BITS) + carry, height + !rest);
        if first_row << SUBPIXEL_BITS > from[1] + ahead {
            (x, slack) = Self { x, slack, step, creep, height }.after(first_row - next_centre(from[1]));
        }
        Self { x, slack, step, creep, height }
    }

    /// `x` and `slack`, some rows further.
    #[cold]
    #[inline(never)]
    fn after(mut self, mut rows: i32) -> (i32, i32) {
        // No more at a time than 32 bits can add up.
        const MOST_SKIPPED: i32 = 512;
        while rows > 0 {
            let count = rows.min(MOST_SKIPPED);
            let (borrow, slack) = floor_divide(self.slack - count * self.creep, self.height);
            (self.x, self.slack, rows) = (self.x + count * self.step - borrow, slack, rows - count);
        }
        (self.x, self.slack)
    }

    #[inline(always)]
    fn next(&mut self) -> i16 {
        let (x, slack) = (self.x, self.slack - self.creep);
        let borrow = slack >> 31;
        (self.x, self.slack) = (x + self.step - borrow, slack + (self.height & borrow));
        x as i16
    }
}

/// Fills `spans` with a triangle's rows from `first_row` up, cut to the columns of `sides`. Its corners are in order
/// from the bottom up. Returns whether any span has a pixel.
#[inline(never)]
pub fn trace(shape: &Shape, first_row: i32, sides: &Rect, varyings: u16, spans: &mut [Span]) -> bool {
    let [bottom, middle, top] = shape.corners;
    let lower_rows = ((next_centre(middle[1]) - first_row).max(0) as usize).min(spans.len());
    let (lower, upper) = spans.split_at_mut(lower_rows);
    // The long edge is on the left if the corners go counter-clockwise.
    let (mut long, mut y, turn) =
        (Edge::new(bottom, top, first_row), first_row, if shape.double_area < 0 { 16 } else { 0 });
    each!(half in 2 => if let spans @ [_, ..] = if half == 0 { &mut *lower } else { &mut *upper } {
        let mut short = Edge::new([bottom, middle][half], [middle, top][half], y);
        for span in spans {
            let [left, right] = bytemuck::cast(bytemuck::cast::<_, u32>([long.next(), short.next()]).rotate_right(turn));
            (*span, y) = (Span { left, right, y: y as u16, varyings }, y + 1);
        }
    });
    let column = bottom[0] >> SUBPIXEL_BITS;
    if column - shape.extent() < sides.left || column + shape.extent() >= sides.right {
        trim(spans, sides);
    }
    spans.iter().any(|span| !span.is_empty())
}

#[inline(never)]
fn trim(spans: &mut [Span], sides: &Rect) {
    let (least, most) = (sides.left, sides.right);
    for Span { left, right, .. } in spans {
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
                    let mut edge = Edge::new(from, [from[0] + width, from[1] + height], next_centre(from[1]));
                    for y in next_centre(from[1])..next_centre(from[1] + height) {
                        let [x, up, width, height] = [from[0], y * PIXEL - from[1], width, height].map(i64::from);
                        let exact = -(-x * height - width * up).div_euclid(height * i64::from(PIXEL));
                        assert_eq!(i64::from(edge.next()), exact, "{from:?} {width} {height} {y}");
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
            let Some(shape) = Shape::new(corners) else { continue };
            let [a, b, c] = if shape.double_area > 0 { corners } else { [corners[0], corners[2], corners[1]] };
            let covers = |x: i32, y: i32| {
                [[a, b], [b, c], [c, a]].into_iter().all(|[from, to]| {
                    let is_left_or_bottom = to[1] < from[1] || to[1] == from[1] && to[0] > from[0];
                    double_area([from, to, [x * PIXEL, y * PIXEL]]) + i64::from(is_left_or_bottom) > 0
                })
            };
            let rows =
                next_centre(corners[0][1]) + random(size / 3) * (round as i32 % 3 / 2)..next_centre(corners[2][1]);
            let (mut spans, chunk_size) = (vec![Span::zeroed(); rows.len()], 1 + round % 190);
            for (y, chunk) in rows.clone().step_by(chunk_size).zip(spans.chunks_mut(chunk_size)) {
                trace(&shape, y, &EVERYWHERE, 0, chunk);
            }
            rows.zip(spans).for_each(|(y, Span { left, right, .. })| {
                let span = i32::from(left)..i32::from(right);
                for x in [span.start - 1, span.start, span.end - 1, span.end] {
                    assert_eq!(span.contains(&x), covers(x, y), "{corners:?} at {x}, {y}");
                }
            });
        }
    }
}
