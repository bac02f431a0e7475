//! Which pixels a triangle covers: those whose centres are inside it, or on a left or bottom edge.

use super::numbers::floor_divide;
use super::{Corners, PIXEL, SUBPIXEL_BITS, next_centre};
use crate::fragment::Span;
use crate::lanes::each;

/// On each row, the first pixel centre that is not left of an edge. It keeps the remainder, so it is exact.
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
    /// Starts at the first row that it reaches. `height` is positive.
    #[inline(always)]
    fn new([x, y]: [i32; 2], width: i32, height: i32) -> Self {
        let (step, creep) = floor_divide(width, height);
        // Whole steps are taken out first, which leaves a small positive number to divide.
        let ahead = -y & (PIXEL - 1);
        let x = x + step * ahead;
        let excess = (creep * ahead + (x & (PIXEL - 1) | PIXEL) * height - 1).cast_unsigned() >> SUBPIXEL_BITS;
        let (carry, rest) = ((excess / height as u32) as i32, (excess % height as u32) as i32);
        Self { x: (x >> SUBPIXEL_BITS) + carry, slack: height + !rest, step, creep, height }
    }

    #[inline(always)]
    fn skip(&mut self, mut rows: i32) {
        // No more at a time than 32 bits can add up.
        const MOST_ROWS: i32 = 512;
        while rows > 0 {
            let count = rows.min(MOST_ROWS);
            let (borrow, slack) = floor_divide(self.slack - count * self.creep, self.height);
            (self.x, self.slack, rows) = (self.x + count * self.step - borrow, slack, rows - count);
        }
    }

    /// Sets one end of each span.
    #[inline(always)]
    fn trace(mut self, spans: &mut [Span], is_right: bool) {
        for span in spans {
            bytemuck::cast_mut::<_, [i16; 2]>(span)[usize::from(is_right)] = self.x as i16;
            (self.x, self.slack) = (self.x + self.step, self.slack.wrapping_sub(self.creep));
            if self.slack < 0 {
                (self.x, self.slack) = (self.x + 1, self.slack + self.height);
            }
        }
    }
}

/// Gives `spans` all the rows of a triangle whose corners are in order from the bottom up.
#[inline(never)]
pub fn trace(corners: &Corners, is_clockwise: bool, spans: &mut [Span]) {
    #[inline(always)]
    fn trace_edge(from: [i32; 2], to: [i32; 2], spans: &mut [Span], is_right: bool) {
        let height = to[1].wrapping_sub(from[1]);
        if height > 0 && !spans.is_empty() {
            Edge::new(from, to[0] - from[0], height).trace(spans, is_right);
        }
    }
    let [bottom, middle, top] = each!(i in 3 => &corners[i].position);
    trace_edge(bottom.xy(), top.xy(), spans, is_clockwise);
    let lower_rows = next_centre(middle.xy()[1]) - next_centre(bottom.xy()[1]);
    let Some((lower, upper)) = spans.split_at_mut_checked(lower_rows as usize) else { return };
    trace_edge(bottom.xy(), middle.xy(), lower, !is_clockwise);
    trace_edge(middle.xy(), top.xy(), upper, !is_clockwise);
}

/// As [`trace`], for only some of the rows.
#[inline(never)]
pub fn trace_part(corners: &Corners, is_clockwise: bool, first_row: i32, spans: &mut [Span]) {
    for (from, to) in [(0, 2), (0, 1), (1, 2)] {
        let is_right = (to - from == 2) == is_clockwise;
        let (from, to) = (corners[from].position.xy(), corners[to].position.xy());
        let (start, end, height) = (next_centre(from[1]) - first_row, next_centre(to[1]) - first_row, to[1] - from[1]);
        let rows = start.max(0) as usize..(end.max(0) as usize).min(spans.len());
        if let (Some(spans @ [_, ..]), 1..) = (spans.get_mut(rows), height) {
            let mut edge = Edge::new(from, to[0] - from[0], height);
            edge.skip(-start);
            edge.trace(spans, is_right);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::raster::{GUARD_BAND, Vertex, double_area};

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
                let mut spans = vec![Span { left: 0, right: 0 }; rows.len()];
                let (vertices, chunk_size) = (corners.map(Vertex::at), 1 + round % 90);
                if rows.start == next_centre(corners[0][1]) && round % 5 != 0 {
                    trace(&vertices.each_ref(), area < 0, &mut spans);
                } else {
                    for (y, chunk) in rows.clone().step_by(chunk_size).zip(spans.chunks_mut(chunk_size)) {
                        trace_part(&vertices.each_ref(), area < 0, y, chunk);
                    }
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
}
