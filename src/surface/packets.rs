//! Access to one of a target's buffers by packets: as many neighbouring pixels of a row as there are lanes.

use crate::lanes::each;
use core::cell::Cell;
use core::marker::PhantomData;

use super::{Attachment, Rect, Target};
use crate::lanes::{Lanes, MOST_LANES, Mask};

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
    /// `None` unless the buffer's pixels have `size` bytes, which the caller may know at compile time, and a row is
    /// as wide as the lanes. With a size of 0 every pixel reads as zero.
    #[inline(always)]
    pub fn packets<L: Lanes>(&self, attachment: Attachment, size: usize) -> Option<Packets<L>> {
        let (rows, last_start) = (&self.buffers[attachment as usize], self.width - L::COUNT as i32);
        if last_start < 0 || size != 0 && size != rows.pixel_size {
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

/// The texels of a blit: from `first` in `bytes`, and `pitch` bytes further for each row.
#[derive(Clone, Copy)]
pub struct SourceRows<'a> {
    pub bytes: &'a [Cell<u8>],
    pub first: usize,
    pub pitch: isize,
}

impl<'a> SourceRows<'a> {
    /// One row, for every row of pixels.
    pub fn repeating(row: &'a mut [u8]) -> Self {
        Self { bytes: Cell::from_mut(row).as_slice_of_cells(), first: 0, pitch: 0 }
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
        L::prefetch(packet.moved(self.stride.wrapping_mul(ROWS)).first);
    }

    /// Visits the packets of `area` with those of `source`, whose texels have `texel_size` bytes, and with their first
    /// pixel and the lanes that no earlier packet had. It does nothing unless both are whole and aligned, and the area
    /// is as wide as the lanes. `UNROLLED` is for a `visit` so short that counting would be much of its cost.
    #[inline(always)]
    pub fn blit<const UNROLLED: bool>(
        &self,
        area: &Rect,
        (source, texel_size): (&SourceRows, usize),
        mut visit: impl FnMut(Packet<L>, L, [i32; 2], L::Mask),
    ) -> Option<()> {
        let (width, height, lanes) = (area.columns().len(), area.rows().len(), L::COUNT as i32);
        let spare = width.checked_sub(L::COUNT)? as isize;
        self.series([area.right - lanes, area.bottom], self.stride, height)?;
        let mut row = self.series([area.left, area.bottom], self.stride, height)?;
        let last = source.first.checked_add_signed(source.pitch.checked_mul(height as isize - 1)?)?;
        source.bytes.get(source.first.max(last)..)?.get(..width * texel_size)?;
        let first = source.bytes.as_ptr().cast::<u8>().cast_mut().wrapping_add(source.first);
        let is_aligned = (first.addr() | source.pitch as usize).is_multiple_of(texel_size);
        let mut texel_row = is_aligned.then_some(Packet::<L>::new(first, texel_size))?;

        let steps = [(L::COUNT * self.size) as isize, (L::COUNT * texel_size) as isize];
        for y in area.rows() {
            let (mut pixels, mut texels, mut x) = (row, texel_row, area.left);
            macro_rules! next {
                () => {{
                    visit(pixels, texels.load(), [x, y], Mask::every(true));
                    (pixels, texels, x) = (pixels.moved(steps[0]), texels.moved(steps[1]), x + lanes);
                }};
            }
            let (blocks, mut rest) =
                if UNROLLED && L::COUNT == 1 { (width / 8, width % 8) } else { (0, width / L::COUNT) };
            for _ in 0..blocks {
                each!(_i in 4 => [next!(), next!()]);
            }
            while rest > 0 {
                next!();
                rest -= 1;
            }
            if L::COUNT > 1 && x < area.right {
                let (pixels, texels) =
                    (row.moved(spare * self.size as isize), texel_row.moved(spare * texel_size as isize));
                visit(pixels, texels.load(), [area.right - lanes, y], !L::ramp(area.right - lanes).less(L::splat(x)));
            }
            (row, texel_row) = (row.moved(self.stride), texel_row.moved(source.pitch));
        }
        Some(())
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

    #[inline(always)]
    fn moved(self, bytes: isize) -> Self {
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
