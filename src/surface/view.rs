//! Access to a target's colours and depths pixel by pixel, with the bounds checked once for a span or a line.

use super::{Attachment, MAX_SIZE, Packet, Rect, Target};
use crate::lanes::{Scalar, each};

#[derive(Clone, Copy)]
pub struct View<'a> {
    target: &'a Target,
    sizes: [usize; 2],
}

impl Target {
    /// The pixels have these sizes, which the caller may know at compile time; 0 leaves a buffer out. `None` if a size
    /// is not the buffer's.
    #[inline(always)]
    pub fn view(&self, sizes: [usize; 2]) -> Option<View<'_>> {
        let [color, depth] = each!(i in 2 => sizes[i] == 0 || sizes[i] == self.buffers[i].pixel_size);
        (color && depth).then_some(View { target: self, sizes })
    }
}

impl View<'_> {
    /// The pixel at `x` of those up to `end`.
    #[inline(always)]
    fn pixel(&self, x: i32, end: i32, y: i32) -> Pixel {
        let ends = each!(i in 2 => {
            let rows = &self.target.buffers[i];
            rows.origin.wrapping_offset(rows.stride.wrapping_mul(y as isize)).wrapping_offset(end as isize * self.sizes[i] as isize)
        });
        Pixel { ends, sizes: self.sizes, next: x - end, end }
    }

    /// A row's pixels from `left` to before `right`; `None` if there are none, or some that the buffers lack.
    #[inline(always)]
    pub fn span(&self, y: u16, ends: [i16; 2]) -> Option<Pixels> {
        let ([left, right], y, area) = (each!(i in 2 => i32::from(ends[i] as u16)), i32::from(y), &self.target.area);
        (left < right && right <= area.right && y >= area.bottom && y < area.top)
            .then_some(Pixels(self.pixel(left, right, y)))
    }

    /// Visits `len` pixels from `start` by `step`, both in 16.16, with their rows. False, with none visited, unless
    /// all are inside `area`.
    #[inline(always)]
    pub fn line(
        &self,
        start: [i32; 2],
        step: [i32; 2],
        len: i32,
        area: &Rect,
        mut visit: impl FnMut(&Pixel, i32),
    ) -> bool {
        const PIXEL: i32 = 1 << 16;
        // A straight line that starts and ends inside stays inside, if it is too short to wrap around.
        let is_short = (step[0].wrapping_add(PIXEL) | step[1].wrapping_add(PIXEL)).cast_unsigned() < 4 * PIXEL as u32;
        if !is_short || !(1..=MAX_SIZE).contains(&len) {
            return false;
        }
        let ends = each!(i in 2 => [start[i] >> 16, start[i].wrapping_add(step[i] * (len - 1)) >> 16]);
        let [[left, right], [bottom, top]] = each!(i in 2 => [ends[i][0].min(ends[i][1]), ends[i][0].max(ends[i][1])]);
        let holds = |area: &Rect| left >= area.left && right < area.right && bottom >= area.bottom && top < area.top;
        if !holds(area) || !holds(&self.target.area) {
            return false;
        }
        let (target, mut at) = (*self.target, start);
        for _ in -len..0 {
            let [x, y] = each!(i in 2 => at[i] >> 16);
            visit(&View { target: &target, ..*self }.pixel(x, x, y), y);
            at = each!(i in 2 => at[i].wrapping_add(step[i]));
        }
        true
    }
}

/// A span that is not empty.
pub struct Pixels(Pixel);

impl Pixels {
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
    /// Where the span ends in each buffer. Columns are counted from there, so that a loop ends at zero.
    ends: [*mut u8; 2],
    sizes: [usize; 2],
    next: i32,
    end: i32,
}

impl Pixel {
    #[inline(always)]
    pub fn x(&self) -> i32 {
        self.end + self.next
    }

    /// Its colour or its depth.
    #[inline(always)]
    pub fn of(&self, attachment: Attachment) -> Packet<Scalar> {
        let size = self.sizes[attachment as usize];
        Packet::new(self.ends[attachment as usize].wrapping_offset(self.next as isize * size as isize), size)
    }
}
