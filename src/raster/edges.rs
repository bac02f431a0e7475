//! Which pixels a triangle covers: those whose centres are inside it, or on a left or bottom edge.

use super::numbers::floor_divide;
use super::{PIXEL, SUBPIXEL_BITS, next_centre};
use crate::fragment::Span;

/// On each row, the first pixel centre that is not left of an edge. It keeps the remainder, so it is exact.
#[derive(Clone, Copy)]
struct Edge {
    x: i32,
    /// From `-height` to -1.
    error: i32,
    step: i32,
    error_step: i32,
    height: i32,
}

impl Edge {
    /// Starts at the first row that it reaches.
    #[inline(always)]
    fn new(from: [i32; 2], to: [i32; 2]) -> Self {
        let (width, height, first_row) = (to[0] - from[0], (to[1] - from[1]).max(1), next_centre(from[1]));
        let (step, error_step) = floor_divide(width, height);
        // Whole steps are taken out first, which leaves a small positive number to divide.
        let ahead = first_row * PIXEL - from[1];
        let x = from[0] + step * ahead;
        let excess = (next_centre(error_step * ahead + (x & (PIXEL - 1)) * height) + height - 1).cast_unsigned();
        let (carry, remainder) = (excess / height.cast_unsigned(), excess % height.cast_unsigned());
        Self { x: (x >> SUBPIXEL_BITS) + carry as i32, error: remainder as i32 - height, step, error_step, height }
    }

    #[cold]
    #[inline(never)]
    fn skip(&mut self, mut rows: i32) {
        // No more at a time than 32 bits can add up.
        const MOST_ROWS: i32 = 512;
        while rows > 0 {
            let count = rows.min(MOST_ROWS);
            let (carry, remainder) = floor_divide(self.error + self.height + count * self.error_step, self.height);
            (self.x, self.error) = (self.x + count * self.step + carry, remainder - self.height);
            rows -= count;
        }
    }

    #[inline(always)]
    fn advance(&mut self) {
        self.x += self.step;
        self.error += self.error_step;
        if self.error >= 0 {
            (self.x, self.error) = (self.x + 1, self.error - self.height);
        }
    }
}

/// On its own, so that all it needs stays in registers.
#[inline(never)]
fn trace(sides: &mut [Edge; 2], spans: &mut [Span]) {
    let [mut left, mut right] = *sides;
    for span in spans {
        *span = Span { left: left.x as i16, right: right.x as i16 };
        left.advance();
        right.advance();
    }
    (sides[0].x, sides[0].error, sides[1].x, sides[1].error) = (left.x, left.error, right.x, right.error);
}

/// A triangle's rows, from the bottom up.
pub struct Outline {
    /// Left, right.
    sides: [Edge; 2],
    /// The ends of the edge that takes over at the middle corner, and its side.
    upper: [[i32; 2]; 2],
    upper_side: usize,
    /// How many rows come before it does, unless it has.
    lower_rows: Option<usize>,
}

impl Outline {
    /// The corners are in order from the bottom up, and reach row `y`.
    #[inline(always)]
    pub fn new([bottom, middle, top]: [[i32; 2]; 3], middle_is_right: bool, y: i32) -> Self {
        let lower_rows = next_centre(middle[1]) - y;
        let (from, to) = if lower_rows > 0 { (bottom, middle) } else { (middle, top) };
        let [left, right] = if middle_is_right { [(bottom, top), (from, to)] } else { [(from, to), (bottom, top)] };
        let mut sides = [Edge::new(left.0, left.1), Edge::new(right.0, right.1)];
        if y > next_centre(bottom[1]) {
            sides[0].skip(y - next_centre(left.0[1]));
            sides[1].skip(y - next_centre(right.0[1]));
        }
        let upper_side = usize::from(middle_is_right);
        Self { sides, upper: [middle, top], upper_side, lower_rows: (lower_rows > 0).then_some(lower_rows as usize) }
    }

    /// Gives the next rows, which the triangle must reach.
    #[inline(always)]
    pub fn trace(&mut self, mut spans: &mut [Span]) {
        if let Some(lower_rows) = self.lower_rows {
            self.lower_rows = lower_rows.checked_sub(spans.len());
            if self.lower_rows.is_none() {
                let (lower, upper) = spans.split_at_mut(lower_rows);
                trace(&mut self.sides, lower);
                self.sides[self.upper_side % 2] = Edge::new(self.upper[0], self.upper[1]);
                spans = upper;
            }
        }
        trace(&mut self.sides, spans);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::raster::{GUARD_BAND, double_area};

    #[test]
    fn spans_agree_with_the_edge_functions() {
        let mut seed = 1_u64;
        let mut random = |below: i32| {
            seed = seed.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
            (seed >> 33) as i32 % below
        };
        for round in 0..3000 {
            let (size, grain) = ([4, 30, GUARD_BAND[1] - GUARD_BAND[0]][round % 3], [1, 128][round % 2]);
            let mut corners =
                [(); 3].map(|()| [(); 2].map(|()| (random(size * PIXEL) + GUARD_BAND[0] * PIXEL) / grain * grain));
            corners.sort_by_key(|corner| corner[1]);
            let area = double_area(corners);
            let [a, b, c] = if area > 0 { corners } else { [corners[0], corners[2], corners[1]] };
            let covers = |x: i32, y: i32| {
                [[a, b], [b, c], [c, a]].into_iter().all(|[from, to]| {
                    let is_left_or_bottom = to[1] < from[1] || to[1] == from[1] && to[0] > from[0];
                    double_area([from, to, [x * PIXEL, y * PIXEL]]) + i64::from(is_left_or_bottom) > 0
                })
            };
            let rows = next_centre(corners[0][1]) + random(size / 3)..next_centre(corners[2][1]);
            if area != 0 && !rows.is_empty() {
                let (mut outline, mut spans) =
                    (Outline::new(corners, area > 0, rows.start), vec![Span { left: 0, right: 0 }; rows.len()]);
                spans.chunks_mut(1 + round % 9).for_each(|chunk| outline.trace(chunk));
                rows.zip(spans).for_each(|(y, Span { left, right })| {
                    let span = i32::from(left)..i32::from(right);
                    for x in [span.start - 1, span.start, span.end - 1, span.end] {
                        assert_eq!(span.contains(&x), covers(x, y), "{corners:?} at {x}, {y}");
                    }
                });
            }
        }
    }
}
