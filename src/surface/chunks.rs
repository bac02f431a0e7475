//! Access to one of a target's planes, with as many neighbouring pixels at a time as there are lanes.

use core::marker::PhantomData;

use super::{Buffer, Target};
use crate::lanes::{Lanes, MOST_LANES};

/// It checks only that a chunk lies between the first and the last byte of the area's rows, which takes one comparison.
/// To start none after `last_start` is the caller's job.
#[derive(Clone, Copy)]
pub struct Chunks<L> {
    /// The first byte of those rows, from which offsets count.
    lowest: *mut u8,
    /// The offsets of pixel (0, 0), and of the last chunk.
    origin: isize,
    last: usize,
    stride: isize,
    size: usize,
    /// The last column at which a chunk can start.
    pub last_start: i32,
    lanes: PhantomData<L>,
}

impl Target {
    /// `None` unless the plane's pixels have `size` bytes, which the caller may know at compile time, and a row is
    /// as wide as the lanes. With a size of 0 every pixel reads as zero.
    #[inline(always)]
    pub fn chunks<L: Lanes>(&self, buffer: Buffer, size: usize) -> Option<Chunks<L>> {
        Some(Chunks { size, ..self.measure(buffer, size)? })
    }

    #[cfg_attr(spare_flash, inline(always))]
    #[cfg_attr(not(spare_flash), inline(never))]
    fn measure<L: Lanes>(&self, buffer: Buffer, size: usize) -> Option<Chunks<L>> {
        let (plane, last_start, area) = (buffer as usize, self.width - L::COUNT as i32, &self.area);
        if last_start < 0 || area.top <= area.bottom || size != 0 && size != self.pixel_sizes[plane] {
            return None;
        }
        let stride = if size == 0 { 0 } else { self.strides[plane] };
        let [first, last] = [stride.wrapping_mul(area.bottom as isize), stride.wrapping_mul(area.top as isize - 1)];
        let lowest = if stride < 0 { last } else { first };
        Some(Chunks {
            lowest: self.origins[plane].wrapping_offset(lowest),
            origin: lowest.wrapping_neg(),
            last: last.wrapping_sub(first).unsigned_abs() + last_start as usize * size,
            stride,
            size,
            last_start,
            lanes: PhantomData,
        })
    }
}

impl<L: Lanes> Chunks<L> {
    #[inline(always)]
    fn offset(&self, [x, y]: [i32; 2]) -> usize {
        let row = self.stride.wrapping_mul(y as u32 as isize).wrapping_add(self.origin);
        (row as usize).wrapping_add((x as u32 as usize).wrapping_mul(self.size))
    }

    /// The chunk that starts at a pixel.
    #[inline(always)]
    pub fn at(&self, pixel: [i32; 2]) -> Option<Chunk<L>> {
        let offset = self.offset(pixel);
        (offset <= self.last).then_some(Chunk::new(self.lowest.wrapping_add(offset), self.size))
    }

    /// Readies the cache for the pixels some rows above a chunk. Rows are too far apart for a processor to foresee them.
    #[inline(always)]
    pub fn look_ahead(&self, chunk: Chunk<L>) {
        const ROWS: isize = 4;
        L::prefetch(chunk.first.wrapping_offset(self.stride.wrapping_mul(ROWS)));
    }

    /// `count` chunks side by side: no more than 255, as in the next.
    #[inline(always)]
    pub fn row(&self, pixel: [i32; 2], count: usize) -> Option<impl Iterator<Item = Chunk<L>> + use<L>> {
        self.series(pixel, (L::COUNT * self.size) as isize, count)
    }

    /// `count` chunks one above the other.
    #[inline(always)]
    pub fn column(&self, pixel: [i32; 2], count: usize) -> Option<impl Iterator<Item = Chunk<L>> + use<L>> {
        self.series(pixel, self.stride, count)
    }

    #[inline(always)]
    fn series(&self, pixel: [i32; 2], step: isize, count: usize) -> Option<impl Iterator<Item = Chunk<L>> + use<L>> {
        let (offset, size, count) = (self.offset(pixel), self.size, count as u8 as isize);
        let (first, last) =
            (self.lowest.wrapping_add(offset), offset.wrapping_add_signed(step.checked_mul(count - 1)?));
        (offset <= self.last && last <= self.last).then_some((0..count).map(
            #[inline(always)]
            move |place| Chunk::new(first.wrapping_offset(place * step), size),
        ))
    }
}

/// A pixel for each lane. It may cover some beside those that are drawn, which a store must write back unchanged.
#[derive(Clone, Copy)]
pub struct Chunk<L> {
    first: *mut u8,
    size: usize,
    lanes: PhantomData<L>,
}

impl<L: Lanes> Chunk<L> {
    /// The pixels lie inside a plane, and are aligned as a [`Plane`](super::Plane)'s are.
    #[inline(always)]
    pub(super) fn new(first: *mut u8, size: usize) -> Self {
        Self { first, size, lanes: PhantomData }
    }

    /// The words that [`Plane::get`](super::Plane::get) would return.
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
