//! The planes that fragments are drawn to, with the bounds checked once a run and not once a pixel.

use core::marker::PhantomData;

use super::{Plane, Rect};
use crate::lanes::{Lanes, MOST_LANES, Mask, Scalar, each};

#[derive(Clone, Copy)]
pub enum Buffer {
    Color,
    Depth,
    Stencil,
}

/// A colour, a depth and a stencil plane that cover the same pixels, indexed by [`Buffer`].
#[derive(Clone, Copy)]
pub struct Target {
    bounds: Rect,
    /// Where each plane's pixel (0, 0) is, or would be.
    origins: [*mut u8; 3],
    strides: [isize; 3],
    /// 0 for a plane that is absent.
    pixel_sizes: [usize; 3],
}

impl Target {
    /// A plane that does not cover `bounds` counts as absent.
    pub fn new(bounds: Rect, planes: [Option<&Plane>; 3]) -> Self {
        let mut target = Self { bounds, origins: [core::ptr::null_mut(); 3], strides: [0; 3], pixel_sizes: [0; 3] };
        for (index, plane) in planes.into_iter().enumerate() {
            if let Some(plane) = plane.filter(|plane| plane.bounds() == bounds) {
                (target.origins[index], target.strides[index]) = plane.origin_and_stride();
                target.pixel_sizes[index] = plane.pixel_size();
            }
        }
        target
    }

    /// Access to the planes at pixel sizes that the caller may know at compile time; 0 leaves a plane out.
    /// `None` if a size is not the plane's, or if a row is narrower than the lanes.
    #[inline(always)]
    pub fn view<L: Lanes>(&self, pixel_sizes: [usize; 3]) -> Option<View<L>> {
        let [color, depth, stencil] = each!(i in 3 => pixel_sizes[i] == 0 || pixel_sizes[i] == self.pixel_sizes[i]);
        let fits = color && depth && stencil && self.bounds.right >= L::COUNT as i32;
        fits.then_some(View { target: Self { pixel_sizes, ..*self }, lanes: PhantomData })
    }
}

#[derive(Clone, Copy)]
pub struct View<L> {
    target: Target,
    lanes: PhantomData<L>,
}

impl<L: Lanes> View<L> {
    /// The first chunk of `len` pixels from (x, y); `None` unless there are some and all are inside.
    #[inline(always)]
    pub fn run(&self, x: u16, y: u16, len: u32) -> Option<Chunk<L>> {
        let (x, y, bounds) = (i32::from(x), i32::from(y), self.target.bounds);
        let end = x.wrapping_add_unsigned(len);
        if x >= end || end > bounds.right || !bounds.rows().contains(&y) {
            return None;
        }
        Some(self.chunk(x, y, end))
    }

    #[inline(always)]
    fn chunk(&self, x: i32, y: i32, end: i32) -> Chunk<L> {
        let Target { origins, strides, pixel_sizes, bounds } = self.target;
        Chunk {
            rows: each!(i in 3 => origins[i].wrapping_offset(strides[i].wrapping_mul(y as isize))),
            pixel_sizes,
            next: x,
            end,
            last_start: bounds.right - L::COUNT as i32,
            y,
            lanes: PhantomData,
        }
    }
}

impl View<Scalar> {
    /// The `len` pixels from `start` by `step`, both in 16.16; `None` unless all are inside.
    #[inline(always)]
    pub fn line(&self, start: [i32; 2], step: [i32; 2], len: u32) -> Option<impl Iterator<Item = Chunk<Scalar>>> {
        const MOST_STEP: u32 = 1 << 16;
        let inside = |[x, y]: [i32; 2]| self.target.bounds.contains(x >> 16, y >> 16);
        let short = step[0].unsigned_abs().max(step[1].unsigned_abs()) <= MOST_STEP && len <= super::MAX_SIZE as u32;
        // A straight line that starts and ends inside stays inside.
        let fits = short && inside(start) && inside(each!(i in 2 => start[i] + step[i] * (len as i32 - 1)));
        let mut at = start;
        fits.then_some((0..len).map(move |_| {
            let [x, y] = at;
            at = each!(i in 2 => at[i] + step[i]);
            self.chunk(x >> 16, y >> 16, (x >> 16) + 1)
        }))
    }
}

/// As many neighbouring pixels as there are lanes, moving along a run. It never passes the end of a row: there
/// it starts further left instead. So it may cover pixels beside the run, which a store must write back unchanged.
pub struct Chunk<L> {
    rows: [*mut u8; 3],
    pixel_sizes: [usize; 3],
    /// The run's first pixel that no earlier chunk covered.
    next: i32,
    end: i32,
    last_start: i32,
    pub y: i32,
    lanes: PhantomData<L>,
}

impl<L: Lanes> Chunk<L> {
    /// The first lane's column.
    #[inline(always)]
    pub fn x(&self) -> i32 {
        if L::COUNT == 1 { self.next } else { self.next.min(self.last_start) }
    }

    /// How many pixels further left it starts than it would away from the row's end.
    #[inline(always)]
    pub fn setback(&self) -> i32 {
        if L::COUNT == 1 { 0 } else { (self.next - self.last_start).max(0) }
    }

    /// The lanes before the run's end.
    #[inline(always)]
    pub fn before_end(&self) -> L::Mask {
        if L::COUNT == 1 { Mask::every(true) } else { L::ramp(0, 1).less(L::splat(self.end - self.x())) }
    }

    /// Moves on; `None` at the run's end.
    #[inline(always)]
    pub fn advance(self) -> Option<Self> {
        let next = self.next + L::COUNT as i32;
        (next < self.end).then_some(Self { next, ..self })
    }

    #[inline(always)]
    fn locate(&self, buffer: Buffer) -> (*mut u8, usize) {
        let size = self.pixel_sizes[buffer as usize];
        (self.rows[buffer as usize].wrapping_add(self.x() as usize * size), size)
    }

    /// The words that [`Plane::get`] would return. An absent plane reads as zero.
    #[inline(always)]
    pub fn load(&self, buffer: Buffer) -> L {
        let (pixels, size) = self.locate(buffer);
        // SAFETY: the chunk lies inside a row of aligned pixels of this size.
        unsafe {
            match size {
                4 => L::load::<4>(pixels),
                2 => L::load::<2>(pixels),
                1 => L::load::<1>(pixels),
                3 if matches!(buffer, Buffer::Color) => L::from_fn(
                    #[inline(always)]
                    |lane| {
                        let [a, b, c] = pixels.cast::<[u8; 3]>().add(lane).read();
                        i32::from_le_bytes([a, b, c, 0])
                    },
                ),
                _ => L::splat(0),
            }
        }
    }

    #[inline(always)]
    pub fn store(&self, buffer: Buffer, words: L) {
        let (pixels, size) = self.locate(buffer);
        // SAFETY: as in `load`.
        unsafe {
            match size {
                4 => words.store::<4>(pixels),
                2 => words.store::<2>(pixels),
                1 => words.store::<1>(pixels),
                3 if matches!(buffer, Buffer::Color) => {
                    let words: [i32; MOST_LANES] = words.to_array();
                    for (lane, word) in words.into_iter().enumerate().take(L::COUNT) {
                        let [a, b, c, _] = word.to_le_bytes();
                        pixels.cast::<[u8; 3]>().add(lane).write([a, b, c]);
                    }
                }
                _ => {}
            }
        }
    }
}
