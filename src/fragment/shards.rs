//! Small untextured triangles, as a vector unit sets them up: one in each lane, with edge functions in place of spans.

use core::ops::Range;

use crate::lanes::{Lanes, Words, each};

/// The most vectors that fit side by side in a bounding box. The wider a box is, the more of its chunks are empty.
pub const STRIPS: i32 = 4;

/// A value at the first pixel of the bounding box, its step along a row, and its step to the next row.
pub type Slope<T> = [T; 3];

/// The colours of a speck: the first corner's, plus the second's and the third's differences from it, each times a
/// weight. The weights come from two sums: the second corner's weight, and both.
#[derive(Clone, Copy)]
pub struct Mix<T> {
    pub first: [T; 2],
    pub rises: [[T; 2]; 2],
    /// How many bits of fraction the sums have beyond eight.
    pub shift: T,
}

impl<L: Lanes> Mix<L> {
    /// The words of an [`Rgba`](super::Rgba).
    #[inline(always)]
    pub fn color(&self, sums: [L; 2]) -> [L; 2] {
        let [second, both] = each!(i in 2 => sums[i].shr_each(self.shift));
        each!(i in 2 => self.first[i] + self.rises[0][i].times(second) + self.rises[1][i].times(both - second))
    }
}

pub struct Shards {
    /// The part of the bounding box that is inside the area: left, bottom, right, top.
    pub bounds: [Words; 4],
    /// The rows of the box in which each of [`STRIPS`] strips may be covered, with a byte for each strip: the first, and
    /// the one after the last.
    pub rows: [Words; 2],
    /// The logarithm of a strip's width.
    pub strip_bits: u32,
    /// A pixel is covered if neither is negative, and their sum is no more than `limit`.
    pub edges: [Slope<Words>; 2],
    pub limit: Words,
    pub depth: Slope<Words>,
    /// The words of an [`Rgba`](super::Rgba), or else the sums of `mix`, in the lanes whose bits are set in `mixed`.
    pub color: [Slope<Words>; 2],
    pub mix: Option<Mix<Words>>,
    pub mixed: u32,
    /// Whether most are more than eight pixels wide.
    pub are_wide: bool,
}

impl Shards {
    /// Those in which the strip that has column `x` may be covered.
    #[inline(always)]
    pub fn rows_at(&self, lane: usize, x: i32) -> Range<i32> {
        let [left, bottom] = each!(i in 2 => self.bounds[i].0[lane]);
        let strip = ((x - left) >> self.strip_bits) as u32;
        let [first, end] = each!(i in 2 => bottom + (self.rows[i].0[lane].wrapping_shr(8 * strip) & 0xff));
        first..end
    }
}
