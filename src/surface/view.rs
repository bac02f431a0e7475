//! Access to a target's colours and depths pixel by pixel, with the bounds checked once for a span or a line.

use super::{Buffer, Chunk, MAX_SIZE, Target};
use crate::lanes::{Scalar, each};

#[derive(Clone, Copy)]
pub struct View {
    target: Target,
}

impl Target {
    /// The pixels have these sizes, which the caller may know at compile time; 0 leaves a plane out. `None` if a size
    /// is not the plane's.
    #[inline(always)]
    pub fn view(&self, sizes: [usize; 2]) -> Option<View> {
        let [color, depth] = each!(i in 2 => sizes[i] == 0 || sizes[i] == self.pixel_sizes[i]);
        (color && depth).then_some(View { target: Self { pixel_sizes: [sizes[0], sizes[1], 0], ..*self } })
    }
}

impl View {
    /// Each of `items` with a row, from `y` up; `None` unless all those are inside. If there are registers to
    /// keep them in, the rows' addresses are best `STEPPED` to.
    #[inline(always)]
    pub fn rows<'a, const STEPPED: bool, T>(
        &'a self,
        y: u16,
        items: &'a [T],
    ) -> Option<impl Iterator<Item = (Row<'a>, &'a T)>> {
        let (area, mut row) = (&self.target.area, self.row(i32::from(y) - 1));
        let inside = i32::from(y) >= area.bottom && items.len() + usize::from(y) <= area.top as usize;
        inside.then_some(items.iter().map(
            #[inline(always)]
            move |item| {
                let starts = each!(i in 2 => row.starts[i].wrapping_offset(self.target.strides[i]));
                row = if STEPPED { Row { starts, y: row.y + 1, view: self } } else { self.row(row.y + 1) };
                (row, item)
            },
        ))
    }

    #[inline(always)]
    fn row(&self, y: i32) -> Row<'_> {
        let Target { origins, strides, .. } = self.target;
        Row { view: self, starts: each!(i in 2 => origins[i].wrapping_offset(strides[i].wrapping_mul(y as isize))), y }
    }
}

#[derive(Clone, Copy)]
pub struct Row<'a> {
    view: &'a View,
    starts: [*mut u8; 2],
    pub y: i32,
}

impl Row<'_> {
    /// The pixel at `x` of those up to `end`.
    #[inline(always)]
    fn pixel(&self, x: i32, end: i32) -> Pixel {
        let sizes = each!(i in 2 => self.view.target.pixel_sizes[i]);
        let ends = each!(i in 2 => self.starts[i].wrapping_offset(end as isize * sizes[i] as isize));
        Pixel { ends, sizes, next: x - end, end, y: self.y }
    }

    /// The pixels from `left` to before `right`; `None` if there are none, or some that the planes
    /// lack. To keep them inside the area is the caller's job.
    #[inline(always)]
    pub fn span(&self, left: i16, right: i16) -> Option<Pixels> {
        let (left, right) = (i32::from(left as u16), i32::from(right as u16));
        if left < right && right <= self.view.target.width { Some(Pixels(self.pixel(left, right))) } else { None }
    }
}

impl View {
    /// `None` outside the area.
    #[inline(always)]
    pub fn pixel(&self, [x, y]: [i32; 2]) -> Option<Pixel> {
        self.target.area.holds(x, y).then(
            #[inline(always)]
            || self.row(y).pixel(x, x),
        )
    }

    /// The `len` pixels from `start` by `step`, both in 16.16; `None` unless all are inside.
    #[inline(always)]
    pub fn line(&self, start: [i32; 2], step: [i32; 2], len: i32) -> Option<impl Iterator<Item = Pixel>> {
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
                self.row(y >> 16).pixel(x >> 16, x >> 16)
            },
        ))
    }
}

/// A span that is not empty.
pub struct Pixels(Pixel);

impl Pixels {
    #[inline(always)]
    pub fn first(&self) -> [i32; 2] {
        self.0.xy()
    }

    #[inline(always)]
    pub fn for_each(self, mut visit: impl FnMut(&Pixel)) {
        let Self(mut pixel) = self;
        loop {
            visit(&pixel);
            pixel.next += 1;
            if pixel.next == 0 {
                return;
            }
        }
    }
}

pub struct Pixel {
    /// Where the span ends in each plane. Columns are counted from there, so that a loop ends at zero.
    ends: [*mut u8; 2],
    sizes: [usize; 2],
    next: i32,
    end: i32,
    y: i32,
}

impl Pixel {
    #[inline(always)]
    pub fn xy(&self) -> [i32; 2] {
        [self.end + self.next, self.y]
    }

    /// Its colour or its depth.
    #[inline(always)]
    pub fn of(&self, buffer: Buffer) -> Chunk<Scalar> {
        let size = self.sizes[buffer as usize];
        Chunk::new(self.ends[buffer as usize].wrapping_offset(self.next as isize * size as isize), size)
    }
}
