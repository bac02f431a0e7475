//! Access to one of a target's planes, with as many neighbouring pixels at a time as there are lanes.

use core::marker::PhantomData;

use super::{Buffer, Target};
use crate::lanes::{Lanes, MOST_LANES};

#[derive(Clone, Copy)]
pub struct Chunks<L> {
    origin: *mut u8,
    stride: isize,
    size: usize,
    /// The last column at which a chunk can start.
    pub last_start: i32,
    bottom: i32,
    height: u32,
    lanes: PhantomData<L>,
}

impl Target {
    /// `None` unless the plane's pixels have `size` bytes, which the caller may know at compile time, and a row is
    /// as wide as the lanes. With a size of 0 every pixel reads as zero.
    #[inline(always)]
    pub fn chunks<L: Lanes>(&self, buffer: Buffer, size: usize) -> Option<Chunks<L>> {
        let (plane, last_start) = (buffer as usize, self.width - L::COUNT as i32);
        (last_start >= 0 && (size == 0 || size == self.pixel_sizes[plane])).then_some(Chunks {
            origin: self.origins[plane],
            stride: self.strides[plane],
            size,
            last_start,
            bottom: self.area.bottom,
            height: (self.area.top - self.area.bottom) as u32,
            lanes: PhantomData,
        })
    }
}

impl<L: Lanes> Chunks<L> {
    #[inline(always)]
    fn address(&self, [x, y]: [i32; 2]) -> *mut u8 {
        let offset = self.stride.wrapping_mul(y as isize).wrapping_add((x as isize).wrapping_mul(self.size as isize));
        self.origin.wrapping_offset(offset)
    }

    /// The chunk that starts at a pixel; `None` if it would pass the row's end, or the row is outside the area.
    #[inline(always)]
    pub fn at(&self, [x, y]: [i32; 2]) -> Option<Chunk<L>> {
        let is_inside = x as u32 <= self.last_start as u32 && (y.wrapping_sub(self.bottom) as u32) < self.height;
        is_inside.then_some(Chunk::new(self.address([x, y]), self.size))
    }

    /// As `at`, for `count` chunks side by side.
    #[inline(always)]
    pub fn row(&self, [x, y]: [i32; 2], count: usize) -> Option<impl Iterator<Item = Chunk<L>> + use<L>> {
        let (Chunk { first, size, .. }, room) = (self.at([x, y])?, (self.last_start - x) as usize / L::COUNT);
        (count <= room + 1).then_some((0..count).map(
            #[inline(always)]
            move |place| Chunk::new(first.wrapping_add(place * L::COUNT * size), size),
        ))
    }

    /// As `at`, for `count` chunks one above the other.
    #[inline(always)]
    pub fn column(&self, [x, y]: [i32; 2], count: usize) -> Option<impl Iterator<Item = Chunk<L>> + use<L>> {
        let (Chunk { first, size, .. }, stride) = (self.at([x, y])?, self.stride);
        (count <= (self.height - (y - self.bottom) as u32) as usize).then_some((0..count).map(
            #[inline(always)]
            move |place| Chunk::new(first.wrapping_offset(place as isize * stride), size),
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
    /// The pixels lie inside a row, and are aligned as a [`Plane`](super::Plane)'s are.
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
