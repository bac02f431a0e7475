//! Access to a target pixel by pixel, with the bounds checked once for a span or a line.

use bytemuck::{Pod, Zeroable};

use super::{Access, MAX_SIZE, Packet, Target};
use crate::lanes::{Scalar, each, reloaded, settled};

/// The pixels of a row from `left` to before `right`. It may be empty.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C, align(4))]
pub struct Span {
    pub left: i16,
    pub right: i16,
}

impl Span {
    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.left >= self.right
    }
}

impl Target {
    /// Visits the spans of the rows from `bottom` up, but for those that are empty or not on the target. It does
    /// nothing unless the target has these buffers, and all the rows. It `reloads` itself for a `visit` that needs all
    /// the registers.
    #[inline(always)]
    pub fn each_span<'a>(
        &'a self,
        buffers: [Access; 2],
        reloads: bool,
        bottom: i32,
        spans: &[Span],
        mut visit: impl FnMut(Pixels<'a>),
    ) {
        let has_rows =
            bottom >= self.area.bottom && bottom <= self.area.top && spans.len() <= (self.area.top - bottom) as usize;
        if !(has_rows && self.has(buffers[0]) && self.has(buffers[1])) {
            return;
        }
        let (mut y, mut target) = (bottom, self);
        for span in spans {
            let (left, right) = (i32::from(span.left as u16), i32::from(span.right as u16));
            if reloads {
                target = reloaded(target);
            }
            if left < right && right <= target.area.right {
                visit(Pixels { target, buffers, start: [left, y], end: right });
            }
            y += 1;
        }
    }

    #[inline(always)]
    pub fn no_pixels(&self) -> Extent<'_> {
        Extent { target: self, start: [0, 0], len: 0 }
    }

    /// Visits `len` pixels from `start` by `step`, both in 16.16. False, with none visited, unless the target has them
    /// all.
    #[inline(always)]
    pub fn line(
        &self,
        buffers: [Access; 2],
        [start, step]: [[i32; 2]; 2],
        len: i32,
        mut visit: impl FnMut([Packet<Scalar>; 2], [i32; 2]),
    ) -> bool {
        const PIXEL: i32 = 1 << 16;
        // A straight line that starts and ends inside stays inside, if it is too short to wrap around.
        let is_short = (step[0].wrapping_add(PIXEL) | step[1].wrapping_add(PIXEL)).cast_unsigned() < 4 * PIXEL as u32;
        if !(is_short && (1..=MAX_SIZE).contains(&len) && self.has(buffers[0]) && self.has(buffers[1])) {
            return false;
        }
        let holds = |axis: usize, least: i32, end: i32| {
            let ends = [start[axis], start[axis].wrapping_add(step[axis] * (len - 1))];
            let [first, last] = each!(i in 2 => (ends[i] >> 16).wrapping_sub(least) as u32);
            first < (end - least) as u32 && last < (end - least) as u32
        };
        if !(holds(0, self.area.left, self.area.right) && holds(1, self.area.bottom, self.area.top)) {
            return false;
        }
        let (target, mut at) = (*self, start);
        for _ in -len..0 {
            let pixel = [settled(at[0] >> 16), at[1] >> 16];
            visit(each!(i in 2 => Packet::new(target.address(buffers[i], pixel), buffers[i].1)), pixel);
            at = each!(i in 2 => at[i].wrapping_add(step[i]));
        }
        true
    }
}

/// Neighbouring pixels of a row, which some buffers were found to have.
#[derive(Clone, Copy)]
pub struct Pixels<'a> {
    target: &'a Target,
    buffers: [Access; 2],
    start: [i32; 2],
    /// It is after the start.
    end: i32,
}

impl<'a> Pixels<'a> {
    #[inline(always)]
    pub fn start(&self) -> [i32; 2] {
        self.start
    }

    /// Visits each pixel with its column.
    #[inline(always)]
    pub fn for_each(self, mut visit: impl FnMut([Packet<Scalar>; 2], i32)) {
        let Self { target, buffers, start: [left, y], end } = self;
        // Columns are counted from the end, so that the loop stops at zero and needs no comparison.
        let (ends, mut next) = (each!(i in 2 => target.address(buffers[i], [end, y])), left - end);
        loop {
            let offsets = each!(i in 2 => next as isize * buffers[i].1 as isize);
            visit(each!(i in 2 => Packet::new(ends[i], buffers[i].1).moved(offsets[i])), end + next);
            next += 1;
            if next == 0 {
                return;
            }
        }
    }

    /// The same pixels, in buffers that are yet to be named.
    #[inline(always)]
    pub fn extent(self) -> Extent<'a> {
        Extent { target: self.target, start: self.start, len: (self.end - self.start[0]) as usize }
    }
}

/// Neighbouring pixels of a row that are on a target.
#[derive(Clone, Copy)]
pub struct Extent<'a> {
    target: &'a Target,
    start: [i32; 2],
    len: usize,
}

impl Extent<'_> {
    #[inline(always)]
    pub fn start(&self) -> [i32; 2] {
        self.start
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.len
    }

    /// Drops the first `count` pixels, or all.
    #[inline(always)]
    pub fn skip(&mut self, count: usize) {
        let count = count.min(self.len);
        (self.start[0], self.len) = (self.start[0] + count as i32, self.len - count);
    }

    /// Each of `items` with its pixel in two buffers. `None` if there are too many items, or no such buffers.
    #[inline(always)]
    pub fn zip<'b, T>(&self, buffers: [Access; 2], items: &'b mut [T]) -> Option<Zip<'b, T>> {
        let is_used = buffers[0].1 != 0 || buffers[1].1 != 0;
        let fits = !is_used || items.len() <= self.len && self.target.has(buffers[0]) && self.target.has(buffers[1]);
        let pixels = each!(i in 2 => Packet::new(self.target.address(buffers[i], self.start), buffers[i].1));
        fits.then_some(Zip { pixels, items: items.iter_mut() })
    }
}

pub struct Zip<'a, T> {
    pixels: [Packet<Scalar>; 2],
    items: core::slice::IterMut<'a, T>,
}

impl<'a, T> Zip<'a, T> {
    /// How many are left.
    #[inline(always)]
    pub fn len(&self) -> usize {
        self.items.len()
    }
}

impl<'a, T> Iterator for Zip<'a, T> {
    type Item = (&'a mut T, [Packet<Scalar>; 2]);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let (item, next) = (self.items.next()?, each!(i in 2 => self.pixels[i].next()));
        Some((item, core::mem::replace(&mut self.pixels, next)))
    }
}
