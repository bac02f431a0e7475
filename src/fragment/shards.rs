//! Small untextured triangles, as a vector unit sets them up: one in each lane, with edge functions in place of spans.

use crate::lanes::{Lanes, Words, each};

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
