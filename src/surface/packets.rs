//! Access to one of a target's buffers by packets: as many neighbouring pixels of a row as there are lanes.

use core::marker::PhantomData;

use super::{Access, Target};
use crate::lanes::{Lanes, MOST_LANES};

/// It checks only that a packet lies between the first and the last byte of the area's rows, which takes one
/// comparison. To start none after `last_start` is the caller's job.
#[derive(Clone, Copy)]
pub struct Packets<L> {
    /// The first byte of those rows, from which offsets count.
    lowest: *mut u8,
    /// The offsets of pixel (0, 0), and of the last packet.
    origin: isize,
    last: usize,
    stride: isize,
    size: usize,
    /// The last column at which a packet can start.
    pub last_start: i32,
    lanes: PhantomData<L>,
}

impl Target {
    /// `None` unless there is such a buffer, and a row is as wide as the lanes.
    #[inline(always)]
    pub fn packets<L: Lanes>(&self, access @ (attachment, size): Access) -> Option<Packets<L>> {
        let (rows, last_start) = (&self.buffers[attachment as usize], self.width - L::COUNT as i32);
        if last_start < 0 || !self.has(access) {
            return None;
        }
        let (stride, start, length) = if size == 0 { (0, 0, 0) } else { (rows.stride, rows.start, rows.length) };
        Some(Packets {
            lowest: rows.origin.wrapping_offset(start),
            origin: start.wrapping_neg(),
            last: length.checked_sub(L::COUNT * size)?,
            stride,
            size,
            last_start,
            lanes: PhantomData,
        })
    }
}

impl<L: Lanes> Packets<L> {
    #[inline(always)]
    fn offset(&self, [x, y]: [i32; 2]) -> usize {
        let row = self.stride.wrapping_mul(y as u32 as isize).wrapping_add(self.origin);
        (row as usize).wrapping_add((x as u32 as usize).wrapping_mul(self.size))
    }

    /// The first of `count` packets that are `step` bytes apart; `None` unless all are inside.
    #[inline(always)]
    fn series(&self, pixel: [i32; 2], step: isize, count: usize) -> Option<Packet<L>> {
        let offset = self.offset(pixel);
        let last = offset.wrapping_add_signed(step.checked_mul(isize::try_from(count).ok()? - 1)?);
        (offset <= self.last && last <= self.last).then_some(Packet::new(self.lowest.wrapping_add(offset), self.size))
    }

    /// The packet that starts at a pixel.
    #[inline(always)]
    pub fn at(&self, pixel: [i32; 2]) -> Option<Packet<L>> {
        self.series(pixel, 0, 1)
    }

    /// Each of `items` with a packet, side by side from a pixel on. `None` if there are none, or over 255.
    #[inline(always)]
    pub fn row<I: ExactSizeIterator>(&self, pixel: [i32; 2], items: I) -> Option<Series<L, I>> {
        self.zip(pixel, (L::COUNT * self.size) as isize, items)
    }

    /// As `row`, for packets one above the other.
    #[inline(always)]
    pub fn column<I: ExactSizeIterator>(&self, pixel: [i32; 2], items: I) -> Option<Series<L, I>> {
        self.zip(pixel, self.stride, items)
    }

    #[inline(always)]
    fn zip<I: ExactSizeIterator>(&self, pixel: [i32; 2], step: isize, items: I) -> Option<Series<L, I>> {
        Some(Series { packet: self.series(pixel, step, u8::try_from(items.len()).ok()?.into())?, step, items })
    }

    /// Readies the cache for the pixels some rows above a packet. Rows are too far apart for a processor to foresee.
    #[inline(always)]
    pub fn look_ahead(&self, packet: Packet<L>) {
        const ROWS: isize = 4;
        if self.size != 0 {
            L::prefetch(packet.moved(self.stride.wrapping_mul(ROWS)).first);
        }
    }
}

/// Packets that were found to be inside, one for each item of a slice or a range.
pub struct Series<L, I> {
    packet: Packet<L>,
    step: isize,
    items: I,
}

impl<L: Lanes, I: ExactSizeIterator> Iterator for Series<L, I> {
    type Item = (Packet<L>, I::Item);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let (item, next) = (self.items.next()?, self.packet.moved(self.step));
        Some((core::mem::replace(&mut self.packet, next), item))
    }

    #[inline(always)]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.items.size_hint()
    }
}

impl<L: Lanes, I: ExactSizeIterator> ExactSizeIterator for Series<L, I> {}

/// A pixel for each lane. It may cover some beside those that are drawn, which a store must write back unchanged.
#[derive(Clone, Copy)]
pub struct Packet<L> {
    first: *mut u8,
    size: usize,
    lanes: PhantomData<L>,
}

impl<L: Lanes> Packet<L> {
    /// Before it is used, the pixels must be known to lie inside a buffer, and to be aligned to their size.
    #[inline(always)]
    pub(super) fn new(first: *mut u8, size: usize) -> Self {
        Self { first, size, lanes: PhantomData }
    }

    /// The packet to its right.
    #[inline(always)]
    pub(super) fn next(self) -> Self {
        self.moved((L::COUNT * self.size) as isize)
    }

    #[inline(always)]
    pub(super) fn moved(self, bytes: isize) -> Self {
        Self { first: self.first.wrapping_offset(bytes), ..self }
    }

    /// The words that [`Renderbuffer::get`](super::Renderbuffer::get) would return.
    #[inline(always)]
    pub fn load(&self) -> L {
        // SAFETY: see `new`.
        unsafe {
            match self.size {
                4 => L::load::<4>(self.first),
                2 => L::load::<2>(self.first),
                1 => L::load::<1>(self.first),
                3 => L::from_fn(
                    #[inline(always)]
                    |lane| {
                        let [a, b, c] = self.first.cast::<[u8; 3]>().add(lane).read();
                        i32::from_le_bytes([a, b, c, 0])
                    },
                ),
                _ => L::splat(0),
            }
        }
    }

    /// Writes `words` where `mask` says so. `stored` is what `load` gave.
    #[inline(always)]
    pub fn store(&self, mask: L::Mask, words: L, stored: L) {
        let words = L::blended(mask, words, stored);
        // SAFETY: see `new`.
        unsafe {
            match self.size {
                4 => words.store::<4>(self.first),
                2 => words.store::<2>(self.first),
                1 => words.store::<1>(self.first),
                3 => {
                    let words: [i32; MOST_LANES] = words.to_array();
                    for (lane, word) in words.into_iter().enumerate().take(L::COUNT) {
                        let [a, b, c, _] = word.to_le_bytes();
                        self.first.cast::<[u8; 3]>().add(lane).write([a, b, c]);
                    }
                }
                _ => {}
            }
        }
    }
}
