//! Access to a target pixel by pixel, with the bounds checked once for a span or a line.

use core::marker::PhantomData;

use bytemuck::{Pod, Zeroable};

use super::{Access, MAX_SIZE, Packet, Target};
use crate::lanes::{Scalar, each, inlined, pinned, pinned_address, reloaded, settled};

/// The pixels of a row from `left` to before `right`. It may be empty.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C, align(4))]
pub struct Span {
    pub left: i16,
    pub right: i16,
}

impl Span {
    #[inline(always)]
    pub fn new(left: i32, right: i32) -> Self {
        Self { left: left as i16, right: right as i16 }
    }

    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.left >= self.right
    }
}

impl Target {
    /// `None` if the span is empty, or unless the target has these buffers and all its pixels.
    #[inline(always)]
    pub fn pixels(&self, buffers: [Access; 2], span: Span, y: i32) -> Option<Pixels<'_>> {
        self.pixels_of_row(buffers, span, y).filter(|_| self.has_rows(buffers, y, 1))
    }

    /// Visits the [`Self::pixels`] of the spans from row `bottom` up. It does nothing unless it has all the rows. It
    /// `reloads` itself for a `visit` that needs all the registers.
    #[inline(always)]
    pub fn each_span<'a>(
        &'a self,
        buffers: [Access; 2],
        bottom: i32,
        spans: &[Span],
        reloads: bool,
        mut visit: impl FnMut(Pixels<'a>),
    ) {
        if self.has_rows(buffers, bottom, spans.len()) {
            let (mut y, mut target) = (bottom, self);
            for &span in spans {
                if reloads {
                    target = reloaded(target);
                }
                if let Some(pixels) = target.pixels_of_row(buffers, span, y) {
                    visit(pixels);
                }
                y += 1;
            }
        }
    }

    #[inline(always)]
    fn has_rows(&self, buffers: [Access; 2], bottom: i32, count: usize) -> bool {
        let (row, height) = (bottom.wrapping_sub(self.area.bottom) as u32, self.height as u32);
        row < height && count <= (height - row) as usize && self.has(buffers[0]) && self.has(buffers[1])
    }

    /// The result may be used only if the target [has the row](Self::has_rows).
    #[inline(always)]
    fn pixels_of_row(&self, buffers: [Access; 2], span: Span, y: i32) -> Option<Pixels<'_>> {
        let (left, right) = (i32::from(span.left as u16), i32::from(span.right as u16));
        (left < right && right <= self.area.right).then_some(Pixels {
            target: self,
            buffers,
            start: [left, y],
            end: right,
        })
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

    /// Finds their addresses, and for a loop that is short of registers [`pins`](pinned_address) them.
    #[inline(always)]
    pub fn located(self, pins: bool) -> Located {
        let Self { target, buffers, start: [left, y], end } = self;
        let ends = each!(i in 2 => {
            let address = target.address(buffers[i], [end, y]);
            Packet::new(if pins && buffers[i].1 > 0 { pinned_address(address) } else { address }, buffers[i].1)
        });
        Located {
            ends,
            sizes: each!(i in 2 => buffers[i].1 as isize),
            index: if pins { pinned(left - end) } else { left - end } as isize,
            end,
        }
    }

    /// The same pixels, in buffers that are yet to be named.
    #[inline(always)]
    pub fn extent(self) -> Extent<'a> {
        Extent { target: self.target, start: self.start, len: (self.end - self.start[0]) as usize }
    }
}

/// A place among neighbouring pixels in two buffers. It is never past the last.
pub struct Located {
    /// The pixels after the last, from which `index` counts: a loop that stops at zero needs no comparison.
    ends: [Packet<Scalar>; 2],
    sizes: [isize; 2],
    index: isize,
    /// Their column.
    end: i32,
}

impl Located {
    /// Visits the pixels with their columns until `visit` finds one. `None` if it finds none.
    #[inline(always)]
    fn find(mut self, mut visit: impl FnMut([Packet<Scalar>; 2], i32) -> bool) -> Option<Self> {
        while !visit(each!(i in 2 => self.ends[i].moved(self.index * self.sizes[i])), self.end + self.index as i32) {
            self.index += 1;
            if self.index == 0 {
                return None;
            }
        }
        Some(self)
    }

    #[inline(always)]
    pub fn for_each(self, mut visit: impl FnMut([Packet<Scalar>; 2], i32)) {
        self.find(inlined!(|pixels, x| {
            visit(pixels, x);
            false
        }));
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

    /// Each of `items` with its pixel in two buffers. `None` if there are no items, too many, or no such buffers.
    #[inline(always)]
    pub fn zip<'b, T>(&self, buffers: [Access; 2], items: &'b mut [T]) -> Option<Zip<'b, T>> {
        let (is_used, len) = (buffers[0].1 != 0 || buffers[1].1 != 0, items.len());
        let fits = !is_used || len <= self.len && self.target.has(buffers[0]) && self.target.has(buffers[1]);
        let pixels =
            Pixels { target: self.target, buffers, start: self.start, end: self.start[0].wrapping_add(len as i32) };
        (fits && len > 0).then(inlined!(|| Zip {
            pixels: pixels.located(false),
            item: items.as_mut_ptr(),
            items: PhantomData
        }))
    }
}

/// A place among items and their pixels.
pub struct Zip<'a, T> {
    pixels: Located,
    item: *mut T,
    items: PhantomData<&'a mut [T]>,
}

impl<T> Zip<'_, T> {
    /// How many are left, with this one.
    #[inline(always)]
    pub fn len(&self) -> usize {
        -self.pixels.index as usize
    }

    /// Visits the items until `visit` finds one. `None` if it finds none.
    #[inline(always)]
    pub fn find(self, mut visit: impl FnMut(&mut T, [Packet<Scalar>; 2]) -> bool) -> Option<Self> {
        let mut next = self.item;
        let pixels = self.pixels.find(inlined!(|pixels, _| {
            let item = next;
            next = item.wrapping_add(1);
            // SAFETY: there is an item for each pixel, and they are borrowed.
            visit(unsafe { &mut *item }, pixels)
        }))?;
        Some(Self { pixels, item: next.wrapping_sub(1), items: PhantomData })
    }

    /// `None` after the last.
    #[inline(always)]
    pub fn next(mut self) -> Option<Self> {
        (self.pixels.index, self.item) = (settled(self.pixels.index as i32 + 1) as isize, self.item.wrapping_add(1));
        if self.pixels.index == 0 { None } else { Some(self) }
    }
}
