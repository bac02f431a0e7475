//! Which pixels a triangle covers: those whose centres are inside it, or on a left or bottom edge.

use fixed::types::I32F32;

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

/// At the first row that an edge reaches: a column, and a number under three times `height`. That over `height`,
/// rounded down, leads from the column to the edge's first pixel. The arguments are as in [`Edge`].
#[inline(always)]
fn start([x, y]: [i32; 2], step: i32, creep: i32, height: i32) -> (i32, u32) {
    // Whole steps are taken out first, which leaves a small positive number to divide.
    let ahead = -y & (PIXEL - 1);
    let x = x + step * ahead;
    (x >> SUBPIXEL_BITS, (creep * ahead + (x & (PIXEL - 1) | PIXEL) * height - 1).cast_unsigned() >> SUBPIXEL_BITS)
}

impl Edge {
    /// Starts at the first row that it reaches. `height` is positive.
    #[inline(always)]
    fn new(from: [i32; 2], width: i32, height: i32) -> Self {
        let (step, creep) = floor_divide(width, height);
        let (x, excess) = start(from, step, creep, height);
        let (carry, rest) = ((excess / height as u32) as i32, (excess % height as u32) as i32);
        Self { x: x + carry, slack: height + !rest, step, creep, height }
    }

    #[inline(always)]
    fn skip(&mut self, mut rows: i32) {
        // No more at a time than 32 bits can add up.
        const MOST_SKIPPED: i32 = 512;
        while rows > 0 {
            let count = rows.min(MOST_SKIPPED);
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

/// An [`Edge`] of no more than [`MOST_ROWS`], in 32.32 fixed point. Both numbers are off by too little to ever
/// reach another pixel, so it is just as exact and takes a single addition a row.
#[derive(Clone, Copy)]
struct ShortEdge {
    /// On the row before the next.
    x: I32F32,
    step: I32F32,
}

impl ShortEdge {
    #[inline(always)]
    fn new(from: [i32; 2], to: [i32; 2]) -> Self {
        let (width, height) = (to[0] - from[0], (to[1] - from[1]).max(1));
        match cfg!(target_pointer_width = "64") {
            true => Self::in_64_bits(from, width, height),
            false => Self::in_32_bits(from, width, height),
        }
    }

    #[inline(always)]
    fn in_32_bits(from: [i32; 2], width: i32, height: i32) -> Self {
        let (step, creep) = floor_divide(width, height);
        let ((x, excess), height) = (start(from, step, creep, height), height as u32);
        let (whole, rest) = (u32::MAX / height, u32::MAX % height + 1);
        // With these, 2³² × part / height is a product and a small quotient.
        let join = |pixels: i32, fraction: u32| I32F32::from_bits(i64::from(pixels) << 32 | i64::from(fraction));
        let step = join(step, creep as u32 * whole + creep as u32 * rest / height + 1);
        let x = join(x, excess * rest / height + 1) + I32F32::from_bits(i64::from(excess) * i64::from(whole));
        Self { x: x.wrapping_sub(step), step }
    }

    /// An edge that misses a pixel's centre does so by at least 500 of the last bits, and each row errs by less than
    /// one. So adding a pixel less 256 of them rounds up exactly.
    #[inline(always)]
    fn in_64_bits([x, y]: [i32; 2], width: i32, height: i32) -> Self {
        let (step, behind) = ((i64::from(width) << 32) / i64::from(height), PIXEL - (-y & (PIXEL - 1)));
        let x = (i64::from(x) << (32 - SUBPIXEL_BITS)) - ((step * i64::from(behind)) >> SUBPIXEL_BITS);
        Self { x: I32F32::from_bits(x + (1 << 32) - 256), step: I32F32::from_bits(step) }
    }

    #[inline(always)]
    fn next(&mut self) -> i32 {
        self.x = self.x.wrapping_add(self.step);
        (self.x.to_bits() >> 32) as i32
    }
}

/// The most rows that [`trace`] takes.
pub const MOST_ROWS: usize = 128;

/// Gives `spans` all the rows of a triangle whose corners are in order from the bottom up.
#[inline(never)]
pub fn trace(corners: &Corners, is_clockwise: bool, spans: &mut [Span]) {
    let [bottom, middle, top] = each!(i in 3 => corners[i].position.xy());
    let lower_rows = next_centre(middle[1]) - next_centre(bottom[1]);
    let Some((lower, upper)) = spans.split_at_mut_checked(lower_rows as usize) else { return };
    let (mut long, turn) = (ShortEdge::new(bottom, top), if is_clockwise { 16 } else { 0 });
    each!(half in 2 => if let spans @ [_, ..] = if half == 0 { &mut *lower } else { &mut *upper } {
        let mut short = ShortEdge::new([bottom, middle][half], [middle, top][half]);
        for span in spans {
            let ends = Span { left: long.next() as i16, right: short.next() as i16 };
            *span = bytemuck::cast(bytemuck::cast::<_, u32>(ends).rotate_right(turn));
        }
    });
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
    fn short_edges_are_exact_however_near_they_pass_to_a_centre() {
        let (tallest, widest) = ((MOST_ROWS as i32 + 1) * PIXEL - 1, (GUARD_BAND[1] - GUARD_BAND[0]) * PIXEL);
        for height in [1, 3, PIXEL, 1000, tallest - PIXEL, tallest - 1, tallest] {
            // With a width of one more or less than the height, the edge creeps past the centres.
            for width in [0, 1, height - 1, height, height + 1, widest - 1].into_iter().flat_map(|w| [w, -w]) {
                for from in (-2 * PIXEL..2).flat_map(|x| [0, 1, PIXEL - 1].map(|y| [x, y])) {
                    let mut edges = [ShortEdge::in_32_bits, ShortEdge::in_64_bits].map(|new| new(from, width, height));
                    for y in next_centre(from[1])..next_centre(from[1] + height) {
                        let [x, up, width, height] = [from[0], y * PIXEL - from[1], width, height].map(i64::from);
                        let exact = -(-x * height - width * up).div_euclid(height * i64::from(PIXEL)) as i32;
                        assert_eq!(edges.each_mut().map(ShortEdge::next), [exact; 2], "{from:?} {width} {height} {y}");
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
            let area = double_area(corners);
            let [a, b, c] = if area > 0 { corners } else { [corners[0], corners[2], corners[1]] };
            let covers = |x: i32, y: i32| {
                [[a, b], [b, c], [c, a]].into_iter().all(|[from, to]| {
                    let is_left_or_bottom = to[1] < from[1] || to[1] == from[1] && to[0] > from[0];
                    double_area([from, to, [x * PIXEL, y * PIXEL]]) + i64::from(is_left_or_bottom) > 0
                })
            };
            let rows =
                next_centre(corners[0][1]) + random(size / 3) * (round as i32 % 3 / 2)..next_centre(corners[2][1]);
            if area != 0 && !rows.is_empty() {
                let mut spans = vec![Span { left: 0, right: 0 }; rows.len()];
                let (vertices, chunk_size) = (corners.map(Vertex::at), 1 + round % 90);
                if rows.start == next_centre(corners[0][1]) && rows.len() <= MOST_ROWS {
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
