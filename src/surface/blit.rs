//! Access to a rectangle of the colour buffer and to as many texels, with the bounds checked once for all.

use core::cell::Cell;
use core::marker::PhantomData;

use super::{Attachment, Packet, Rect, Target};
use crate::lanes::{Lanes, Mask, each};

/// The texels of a blit: from `first` in `bytes`, and `pitch` bytes further for each row.
#[derive(Clone, Copy)]
pub struct SourceRows<'a> {
    pub bytes: &'a [Cell<u8>],
    pub texel_size: usize,
    pub first: usize,
    pub pitch: isize,
}

impl<'a> SourceRows<'a> {
    /// One row, for every row of pixels.
    pub fn repeating(row: &'a mut [u8], texel_size: usize) -> Self {
        Self { bytes: Cell::from_mut(row).as_slice_of_cells(), texel_size, first: 0, pitch: 0 }
    }
}

/// Each pair is for the pixels and the texels.
pub struct BlitRows<'a> {
    firsts: [*mut u8; 2],
    pitches: [isize; 2],
    sizes: [usize; 2],
    /// It is not empty.
    area: Rect,
    source: PhantomData<&'a [Cell<u8>]>,
}

impl Target {
    /// `None` unless all of `area` is on the target, and its texels are in `source` and aligned.
    #[inline(always)]
    pub fn blit_rows<'a>(&self, area: &Rect, source: &SourceRows<'a>) -> Option<BlitRows<'a>> {
        let own = &self.area;
        if area.is_empty()
            || area.left < own.left
            || area.bottom < own.bottom
            || area.right > own.right
            || area.top > own.top
        {
            return None;
        }
        let (SourceRows { bytes, texel_size, first, pitch }, rows) =
            (*source, &self.buffers[Attachment::Color as usize]);
        let last = first.checked_add_signed(pitch.checked_mul((area.top - area.bottom - 1) as isize)?)?;
        bytes.get(first.max(last)..)?.get(..(area.right - area.left) as usize * texel_size)?;
        let texels = bytes.as_ptr().cast::<u8>().cast_mut().wrapping_add(first);
        ((texels.addr() | pitch as usize) & texel_size.wrapping_sub(1) == 0).then(|| BlitRows {
            firsts: [self.address((Attachment::Color, rows.pixel_size), [area.left, area.bottom]), texels],
            pitches: [rows.stride, pitch],
            sizes: [rows.pixel_size, texel_size],
            area: *area,
            source: PhantomData,
        })
    }
}

impl BlitRows<'_> {
    #[inline(always)]
    pub fn width(&self) -> usize {
        (self.area.right - self.area.left) as usize
    }

    /// Copies the texels as they are, if they have the size of pixels and are not those pixels themselves.
    pub fn copy(&self) {
        let ([mut pixels, mut texels], [size, texel_size]) = (self.firsts, self.sizes);
        for _ in self.area.rows().take_while(|_| size == texel_size) {
            if pixels.addr().abs_diff(texels.addr()) >= self.width() * size {
                // SAFETY: `blit_rows` found both rows to be whole.
                unsafe { pixels.copy_from_nonoverlapping(texels, self.width() * size) };
            }
            (pixels, texels) = (pixels.wrapping_offset(self.pitches[0]), texels.wrapping_offset(self.pitches[1]));
        }
    }

    /// Visits each packet with its texels, its first pixel and the lanes that no earlier packet had. It does nothing
    /// unless pixels and texels have these sizes, and a row is as wide as the lanes. `is_unrolled` is for a `visit` so
    /// short that counting would be much of its cost.
    #[inline(always)]
    pub fn for_each<L: Lanes>(
        &self,
        is_unrolled: bool,
        sizes: [usize; 2],
        mut visit: impl FnMut(Packet<L>, L, [i32; 2], L::Mask),
    ) {
        let (&Self { area, pitches, .. }, width, lanes) = (self, self.width(), L::COUNT as i32);
        if sizes[0] != self.sizes[0] || sizes[1] != self.sizes[1] || L::COUNT > 1 && width < L::COUNT {
            return;
        }
        let mut rows = each!(i in 2 => Packet::<L>::new(self.firsts[i], sizes[i]));
        let mut rows_left = area.top - area.bottom;
        while rows_left != 0 {
            let ([mut pixels, mut texels], mut x, y) = (rows, area.left, area.top - rows_left);
            let (mut blocks, mut rest) =
                if is_unrolled && L::COUNT == 1 { (width / 8, width % 8) } else { (0, width / L::COUNT) };
            while blocks > 0 {
                each!(_i in 2 => {
                    let words = each!(i in 4 => texels.moved((i * sizes[1]) as isize).load());
                    each!(i in 4 => {
                        visit(pixels, words[i], [x, y], Mask::every(true));
                        (pixels, texels, x) = (pixels.next(), texels.next(), x + 1);
                    });
                });
                blocks -= 1;
            }
            while rest > 0 {
                visit(pixels, texels.load(), [x, y], Mask::every(true));
                (pixels, texels, x, rest) = (pixels.next(), texels.next(), x + lanes, rest - 1);
            }
            if L::COUNT > 1 && x < area.right {
                let [pixels, texels] = each!(i in 2 => rows[i].moved(((width - L::COUNT) * sizes[i]) as isize));
                visit(pixels, texels.load(), [area.right - lanes, y], !L::ramp(area.right - lanes).less(L::splat(x)));
            }
            (rows, rows_left) = (each!(i in 2 => rows[i].moved(pitches[i])), rows_left - 1);
        }
    }
}
