//! The planes that fragments are drawn to, with the bounds checked once a span and not once a pixel.

use core::marker::PhantomData;

use super::{MAX_SIZE, Plane, Rect};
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
    /// What may be drawn to.
    area: Rect,
    width: i32,
    /// Where each plane's pixel (0, 0) is, or would be.
    origins: [*mut u8; 3],
    strides: [isize; 3],
    /// 0 for a plane that is absent.
    pixel_sizes: [usize; 3],
}

impl Target {
    /// A plane that does not cover `bounds` counts as absent.
    pub fn new(bounds: Rect, planes: [Option<&Plane>; 3]) -> Self {
        let mut target = Self {
            area: bounds,
            width: bounds.right,
            origins: [core::ptr::null_mut(); 3],
            strides: [0; 3],
            pixel_sizes: [0; 3],
        };
        for (index, plane) in planes.into_iter().enumerate() {
            if let Some(plane) = plane.filter(|plane| plane.bounds() == bounds) {
                (target.origins[index], target.strides[index]) = plane.origin_and_stride();
                target.pixel_sizes[index] = plane.pixel_size();
            }
        }
        target
    }

    pub fn area(&self) -> Rect {
        self.area
    }

    pub fn area_ref(&self) -> &Rect {
        &self.area
    }

    pub fn within(self, area: Rect) -> Self {
        Self { area: self.area.intersect(area), ..self }
    }

    /// Access to the planes at pixel sizes that the caller may know at compile time; 0 leaves a plane
    /// out. `None` if a size is not the plane's, or if a row is narrower than the lanes.
    #[inline(always)]
    pub fn view<L: Lanes>(&self, pixel_sizes: [usize; 3]) -> Option<View<L>> {
        let [color, depth, stencil] = each!(i in 3 => pixel_sizes[i] == 0 || pixel_sizes[i] == self.pixel_sizes[i]);
        let fits = color && depth && stencil && (L::COUNT == 1 || self.width >= L::COUNT as i32);
        fits.then_some(View { target: Self { pixel_sizes, ..*self }, lanes: PhantomData })
    }
}

#[derive(Clone, Copy)]
pub struct View<L> {
    target: Target,
    lanes: PhantomData<L>,
}

impl<L: Lanes> View<L> {
    /// Each of `items` with a row, from `y` up; `None` unless all those are inside. If there are registers to
    /// keep them in, the rows' addresses are best `STEPPED` to.
    #[inline(always)]
    pub fn rows<'a, const STEPPED: bool, T>(
        &'a self,
        y: u16,
        items: &'a [T],
    ) -> Option<impl Iterator<Item = (Row<'a, L>, &'a T)>> {
        let (area, mut row) = (&self.target.area, self.row(i32::from(y) - 1));
        let inside = i32::from(y) >= area.bottom && items.len() + usize::from(y) <= area.top as usize;
        inside.then_some(items.iter().map(
            #[inline(always)]
            move |item| {
                let starts = each!(i in 3 => row.starts[i].wrapping_offset(self.target.strides[i]));
                row = if STEPPED { Row { starts, y: row.y + 1, view: self } } else { self.row(row.y + 1) };
                (row, item)
            },
        ))
    }

    #[inline(always)]
    fn row(&self, y: i32) -> Row<'_, L> {
        let Target { origins, strides, .. } = self.target;
        Row { view: self, starts: each!(i in 3 => origins[i].wrapping_offset(strides[i].wrapping_mul(y as isize))), y }
    }
}

#[derive(Clone, Copy)]
pub struct Row<'a, L> {
    view: &'a View<L>,
    starts: [*mut u8; 3],
    pub y: i32,
}

impl<L: Lanes> Row<'_, L> {
    /// The chunk at `x` of the pixels up to `end`.
    #[inline(always)]
    fn chunk(&self, x: i32, end: i32) -> Chunk<L> {
        let (Target { pixel_sizes, width, .. }, y) = (self.view.target, self.y);
        Chunk {
            ends: each!(i in 3 => self.starts[i].wrapping_offset(end as isize * pixel_sizes[i] as isize)),
            pixel_sizes,
            next: x - end,
            last_start: width - L::COUNT as i32 - end,
            end,
            y,
            lanes: PhantomData,
        }
    }

    /// The first chunk of the pixels from `left` to before `right`; `None` if there are none, or some that the planes
    /// lack. To keep them inside the area is the caller's job.
    #[inline(always)]
    pub fn span(&self, left: i16, right: i16) -> Option<Chunk<L>> {
        let (left, right) = (i32::from(left as u16), i32::from(right as u16));
        if left < right && right <= self.view.target.width { Some(self.chunk(left, right)) } else { None }
    }
}

impl View<Scalar> {
    /// `None` outside the area.
    #[inline(always)]
    pub fn pixel(&self, [x, y]: [i32; 2]) -> Option<Chunk<Scalar>> {
        self.target.area.holds(x, y).then(
            #[inline(always)]
            || self.row(y).chunk(x, x),
        )
    }

    /// The `len` pixels from `start` by `step`, both in 16.16; `None` unless all are inside.
    #[inline(always)]
    pub fn line(&self, start: [i32; 2], step: [i32; 2], len: i32) -> Option<impl Iterator<Item = Chunk<Scalar>>> {
        const PIXEL: i32 = 1 << 16;
        let area = &self.target.area;
        // A straight line that starts and ends inside stays inside, if it is too short to wrap around.
        let is_short = (step[0].wrapping_add(PIXEL) | step[1].wrapping_add(PIXEL)).cast_unsigned() < 4 * PIXEL as u32;
        if !is_short || !(1..=MAX_SIZE).contains(&len) {
            return None;
        }
        let last = each!(i in 2 => start[i].wrapping_add(step[i] * (len - 1)));
        if !area.holds(start[0] >> 16, start[1] >> 16) || !area.holds(last[0] >> 16, last[1] >> 16) {
            return None;
        }
        let mut at = start;
        Some((-len..0).map(
            #[inline(always)]
            move |_| {
                let [x, y] = at;
                at = each!(i in 2 => at[i].wrapping_add(step[i]));
                self.row(y >> 16).chunk(x >> 16, x >> 16)
            },
        ))
    }
}

/// As many neighbouring pixels as there are lanes, moving along a span. It never passes the end of a row: there
/// it starts further left instead. So it may cover pixels beside the span, which a store must write back unchanged.
pub struct Chunk<L> {
    /// Where the span ends in each plane. Columns are counted from there, so that a loop ends at zero.
    ends: [*mut u8; 3],
    pixel_sizes: [usize; 3],
    /// The span's first pixel that no earlier chunk covered.
    next: i32,
    last_start: i32,
    end: i32,
    pub y: i32,
    lanes: PhantomData<L>,
}

impl<L: Lanes> Chunk<L> {
    #[inline(always)]
    fn start(&self) -> i32 {
        if L::COUNT == 1 { self.next } else { self.next.min(self.last_start) }
    }

    /// The first lane's column.
    #[inline(always)]
    pub fn x(&self) -> i32 {
        self.end + self.start()
    }

    /// How many pixels further left it starts than it would away from the row's end.
    #[inline(always)]
    pub fn setback(&self) -> i32 {
        self.next - self.start()
    }

    /// The lanes before the span's end.
    #[inline(always)]
    pub fn before_end(&self) -> L::Mask {
        if L::COUNT == 1 { Mask::every(true) } else { L::ramp(0, 1).less(L::splat(-self.start())) }
    }

    /// Moves on; `None` at the span's end.
    #[inline(always)]
    pub fn advance(self) -> Option<Self> {
        let next = self.next + L::COUNT as i32;
        (if L::COUNT == 1 { next != 0 } else { next < 0 }).then_some(Self { next, ..self })
    }

    #[inline(always)]
    fn locate(&self, buffer: Buffer) -> (*mut u8, usize) {
        let size = self.pixel_sizes[buffer as usize];
        (self.ends[buffer as usize].wrapping_offset(self.start() as isize * size as isize), size)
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
