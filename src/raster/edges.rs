//! Which pixels a triangle covers: those whose centres are inside it, or on a left or bottom edge.

use core::ops::Range;

use super::numbers::floor_divide;
use super::{PIXEL, SUBPIXEL_BITS, next_centre};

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
    /// Starts at row `y`, which the edge reaches.
    #[inline(always)]
    fn new(from: [i32; 2], to: [i32; 2], y: i32) -> Self {
        let (width, height, first_row) = (to[0] - from[0], to[1] - from[1], next_centre(from[1]));
        let ahead = width * (first_row * PIXEL - from[1]) + (from[0] & (PIXEL - 1)) * height;
        let (x, remainder) = floor_divide(next_centre(ahead) + height - 1, height);
        let (step, error_step) = floor_divide(width, height);
        let edge = Self { x: (from[0] >> SUBPIXEL_BITS) + x, error: remainder - height, step, error_step, height };
        if y > first_row { edge.skipped(y - first_row) } else { edge }
    }

    #[inline(never)]
    fn skipped(mut self, mut rows: i32) -> Self {
        // No more at a time than 32 bits can add up.
        const MOST_ROWS: i32 = 512;
        while rows > 0 {
            let count = rows.min(MOST_ROWS);
            let (carry, remainder) = floor_divide(self.error + self.height + count * self.error_step, self.height);
            (self.x, self.error) = (self.x + count * self.step + carry, remainder - self.height);
            rows -= count;
        }
        self
    }

    #[inline(always)]
    fn advance(&mut self) {
        self.x += self.step;
        self.error += self.error_step;
        let carry = !(self.error >> 31);
        self.x -= carry;
        self.error -= self.height & carry;
    }
}

/// Calls `span` with each of `rows` in turn, and the columns that are covered there. The corners are in order from
/// the bottom up, and reach all those rows. `middle_is_right` says on which side the middle one is.
#[inline(always)]
pub fn walk(corners: [[i32; 2]; 3], middle_is_right: bool, rows: Range<i32>, mut span: impl FnMut(i32, Range<i32>)) {
    let [bottom, middle, top] = corners;
    let (middle_row, mut y) = (next_centre(middle[1]), rows.start);
    let mut long = Edge::new(bottom, top, y);
    while y < rows.end {
        let (from, to, end) =
            if y < middle_row { (bottom, middle, middle_row.min(rows.end)) } else { (middle, top, rows.end) };
        let short = Edge::new(from, to, y);
        let (mut left, mut right) = if middle_is_right { (long, short) } else { (short, long) };
        loop {
            span(y, left.x..right.x);
            left.advance();
            right.advance();
            y += 1;
            if y >= end {
                break;
            }
        }
        long = if middle_is_right { left } else { right };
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
                walk(corners, area > 0, rows, |y, span| {
                    for x in [span.start - 1, span.start, span.end - 1, span.end] {
                        assert_eq!(span.contains(&x), covers(x, y), "{corners:?} at {x}, {y}");
                    }
                });
            }
        }
    }
}
