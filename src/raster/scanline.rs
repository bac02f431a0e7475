//! Which pixels a triangle covers: those whose centres are inside it, or on a left or bottom edge.

use super::setup::Shape;
use super::vertex::{PIXEL, SUBPIXEL_BITS, next_centre};
use crate::config::SHORT_EDGE_PIXELS;
use crate::lanes::{each, settled};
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
    fn advance(&mut self) {
        let slack = self.slack - self.creep;
        let borrow = slack >> 31;
        (self.x, self.slack) = (self.x + self.step - borrow, slack + (self.height & borrow));
    }
}

/// An [`Edge`] of a small triangle, as a fraction. It takes a division for each row, and next to nothing to start.
struct ShortEdge {
    numerator: u32,
    step: u32,
    /// 0 if it is level.
    denominator: u32,
}

impl ShortEdge {
    /// At row 0, for an edge that is right of column 0. It gives the last pixel centre that is left of the edge.
    #[inline(always)]
    fn new(from: [i32; 2], to: [i32; 2]) -> Self {
        let [step, denominator] = each!(i in 2 => ((to[i] - from[i]) << SUBPIXEL_BITS) as u32);
        let numerator = from[0].wrapping_mul(to[1]).wrapping_sub(to[0].wrapping_mul(from[1])).wrapping_sub(1);
        Self { numerator: numerator as u32, step, denominator }
    }

    #[inline(always)]
    fn skip(&mut self, rows: usize) {
        self.numerator = self.numerator.wrapping_add(self.step.wrapping_mul(rows as u32));
    }

    #[inline(always)]
    fn column(&self) -> u32 {
        self.numerator / self.denominator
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
    let (column, extent) = (shape.corners[0][0] >> SUBPIXEL_BITS, shape.extent());
    if extent < SHORT_EDGE_PIXELS && column - extent >= sides.left && column + extent < sides.right {
        trace_short(shape, first_row, spans);
    } else {
        trace_long(shape, first_row, spans, sides);
    }
    spans.iter().any(|span| !span.is_empty())
}

/// For a triangle whose extent keeps it right of column 0.
#[inline(never)]
fn trace_short(shape: &Shape, first_row: i32, spans: &mut [Span]) {
    let origin = [(shape.corners[0][0] >> SUBPIXEL_BITS) - shape.extent(), first_row];
    let [bottom, middle, top] =
        each!(i in 3 => each!(axis in 2 => settled(shape.corners[i][axis] - (origin[axis] << SUBPIXEL_BITS))));
    let (lower, upper) = spans.split_at_mut((next_centre(middle[1]).max(0) as usize).min(spans.len()));
    let (mut long, mut short) =
        (ShortEdge::new(bottom, top), [ShortEdge::new(bottom, middle), ShortEdge::new(middle, top)]);
    short[1].skip(lower.len());
    // A span is made as a word. The long edge is on the left if the corners go counter-clockwise.
    let [left, right]: [u32; 2] = bytemuck::cast([Span::new(1, 0), Span::new(0, 1)]);
    let to_long = settled(if shape.double_area < 0 { right } else { left } as i32) as u32;
    let (to_short, first) = (to_long.rotate_left(16), (origin[0] + 1) as u32 * (left + right));
    each!(half in 2 => if long.denominator != 0 && short[half].denominator != 0 {
        for span in if half == 0 { &mut *lower } else { &mut *upper } {
            *span = bytemuck::cast(first + long.column() * to_long + short[half].column() * to_short);
            long.skip(1);
            short[half].skip(1);
        }
    });
}

#[inline(never)]
fn trace_long(shape: &Shape, first_row: i32, spans: &mut [Span], sides: &Rect) {
    for side in 0..3 {
        let (from, to) = (shape.corners[side % 2], shape.corners[2 - side / 2]);
        let [start, end] = each!(i in 2 => (next_centre([from, to][i][1]) - first_row).max(0) as usize);
        let (is_right, end) = ((side == 0) == (shape.double_area < 0), end.min(spans.len()));
        if let Some(spans @ [_, ..]) = spans.get_mut(start..end) {
            let mut edge = Edge::new(from, to, first_row + start as i32);
            let (rows, place) = (bytemuck::cast_slice_mut::<_, [i16; 2]>(spans), usize::from(is_right));
            let first = edge.x;
            for row in &mut *rows {
                row[place] = edge.x as i16;
                edge.advance();
            }
            // Most edges cross no side, even of a triangle that does.
            if first.min(edge.x) < sides.left || first.max(edge.x) > sides.right {
                rows.iter_mut()
                    .for_each(|row| row[place] = i32::from(row[place]).max(sides.left).min(sides.right) as i16);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use bytemuck::Zeroable;

    use super::*;
    use crate::raster::vertex::{GUARD_BAND, double_area};

    const SIDES: Rect = Rect { left: 0, bottom: 0, right: i16::MAX as i32, top: 0 };

    #[test]
    fn edges_are_exact_however_near_they_pass_to_a_centre() {
        let widest = (GUARD_BAND[1] - GUARD_BAND[0]) * PIXEL;
        for height in [1, 3, PIXEL, 1000, 128 * PIXEL - 1, 129 * PIXEL - 2, 129 * PIXEL - 1] {
            // With a width of one more or less than the height, the edge creeps past the centres.
            for width in [0, 1, height - 1, height, height + 1, widest - 1].into_iter().flat_map(|w| [w, -w]) {
                for from in (-2 * PIXEL..2).flat_map(|x| [0, 1, PIXEL - 1].map(|y| [x, y])) {
                    let (to, first_row) = ([from[0] + width, from[1] + height], next_centre(from[1]));
                    let is_short = height.max(width.abs()) < TRACED_ROWS as i32 * PIXEL;
                    let origin = [(from[0] >> SUBPIXEL_BITS) - TRACED_ROWS as i32, first_row];
                    let [near, far] = [from, to].map(|end| [0, 1].map(|axis| end[axis] - origin[axis] * PIXEL));
                    let mut edge = Edge::new(from, to, first_row);
                    let mut short = is_short.then(|| ShortEdge::new(near, far));
                    for y in next_centre(from[1])..next_centre(from[1] + height) {
                        let [x, up, width, height] = [from[0], y * PIXEL - from[1], width, height].map(i64::from);
                        let exact = -(-x * height - width * up).div_euclid(height * i64::from(PIXEL));
                        assert_eq!(i64::from(edge.x), exact, "{from:?} {width} {height} {y}");
                        edge.advance();
                        assert!(
                            short
                                .as_ref()
                                .is_none_or(|short| i64::from(origin[0] + 1 + short.column() as i32) == exact),
                            "{from:?} {width} {height} {y}"
                        );
                        short.iter_mut().for_each(|short| short.skip(1));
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
            let least = if size > 1000 { GUARD_BAND[0] } else { [-2, 200][round / 10 % 2] };
            let mut corners =
                [(); 3].map(|()| [(); 2].map(|()| (random(size * PIXEL) + least * PIXEL) / grain * grain));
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
                trace(&shape, y, &SIDES, part);
            }
            rows.zip(spans).for_each(|(y, Span { left, right })| {
                let span = i32::from(left)..i32::from(right);
                for x in [span.start - 1, span.start, span.end - 1, span.end] {
                    assert_eq!(span.contains(&x), covers(x, y) && x >= 0, "{corners:?} at {x}, {y}");
                }
            });
        }
    }
}
