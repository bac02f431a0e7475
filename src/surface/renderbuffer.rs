//! One of the caller's buffers.

use core::cell::Cell;
use core::ops::Range;
use core::ptr::NonNull;

use super::Rect;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BufferError {
    Stride,
    Alignment,
}

/// A grid of pixels of 1, 2, 3, 4 or 8 bytes. No method reaches outside its rows, not even into their padding.
#[derive(Clone, Copy)]
pub struct Renderbuffer {
    /// The pixel at x = 0 of the bottom row.
    first: NonNull<u8>,
    /// From a row to the one above it.
    stride: isize,
    bottom: i32,
    width: u32,
    height: u32,
    pixel_size: u32,
}

impl Renderbuffer {
    pub const EMPTY: Self =
        Self { first: NonNull::<u32>::dangling().cast(), stride: 0, bottom: 0, width: 0, height: 0, pixel_size: 4 };

    /// `bounds` starts at x = 0 and is not empty. A `stride` of 0 means packed rows.
    ///
    /// # Safety
    /// The rows must stay writable for as long as the buffer is used.
    pub unsafe fn new(
        memory: NonNull<u8>,
        stride: usize,
        pixel_size: usize,
        bounds: Rect,
        top_down: bool,
    ) -> Result<Self, BufferError> {
        let (width, height) = (bounds.columns().len(), bounds.rows().len());
        let stride = if stride == 0 { width * pixel_size } else { stride };
        let fits = |size: usize| isize::try_from(size).is_ok() && memory.addr().checked_add(size).is_some();
        if stride < width * pixel_size || !stride.checked_mul(height).is_some_and(fits) {
            return Err(BufferError::Stride);
        }
        let alignment = match pixel_size {
            2 | 8 => 2,
            4 => 4,
            _ => 1,
        };
        if !(memory.addr().get() | stride).is_multiple_of(alignment) {
            return Err(BufferError::Alignment);
        }
        Ok(Self {
            // SAFETY: the last row is part of the caller's buffer.
            first: if top_down { unsafe { memory.add(stride * (height - 1)) } } else { memory },
            stride: if top_down { -(stride as isize) } else { stride as isize },
            bottom: bounds.bottom,
            width: width as u32,
            height: height as u32,
            pixel_size: pixel_size as u32,
        })
    }

    pub fn pixel_size(&self) -> usize {
        self.pixel_size as usize
    }

    pub fn bounds(&self) -> Rect {
        Rect::new(0, self.bottom, self.width as i32, self.height as i32)
    }

    /// For a band, the origin lies outside the buffer.
    pub(super) fn origin_and_stride(&self) -> (*mut u8, isize) {
        (self.first.as_ptr().wrapping_offset(self.stride.wrapping_mul(-self.bottom as isize)), self.stride)
    }

    /// The bytes of row `y`; empty if the buffer has no such row.
    #[cfg_attr(not(spare_flash), inline(never))]
    pub fn row(&self, y: i32) -> &[Cell<u8>] {
        let row = y.wrapping_sub(self.bottom) as u32;
        if row >= self.height {
            return &[];
        }
        // SAFETY: the row is inside the buffer, and cells may alias.
        unsafe {
            let start = self.first.offset(row as isize * self.stride);
            NonNull::slice_from_raw_parts(start.cast(), (self.width * self.pixel_size) as usize).as_ref()
        }
    }

    /// The bytes of some rows, unless there is padding between them or the buffer lacks one.
    pub(super) fn packed(&self, rows: Range<i32>) -> Option<&[Cell<u8>]> {
        let [lowest, other] = if self.stride < 0 { [rows.end - 1, rows.start] } else { [rows.start, rows.end - 1] };
        let (lowest, row_size) = (self.row(lowest), self.row(other).len());
        // SAFETY: the rows follow one another in the caller's buffer.
        (self.stride.unsigned_abs() == row_size && !lowest.is_empty()).then(|| unsafe {
            core::slice::from_raw_parts(
                self.first.as_ptr().with_addr(lowest.as_ptr().addr()).cast(),
                row_size * rows.len(),
            )
        })
    }

    /// The bytes of one pixel; empty outside the buffer.
    #[cfg_attr(not(spare_flash), inline(never))]
    pub fn pixel(&self, x: i32, y: i32) -> &[Cell<u8>] {
        let start = (x as u32).min(self.width) as usize * self.pixel_size();
        self.row(y).get(start..start + self.pixel_size()).unwrap_or_default()
    }

    /// A pixel as a word: native for 2 and 4 bytes, first byte lowest for 3. It is 0 outside the buffer.
    pub fn get(&self, x: i32, y: i32) -> u32 {
        let pixel = self.pixel(x, y);
        // SAFETY: the pixel is aligned to its size.
        unsafe {
            match pixel.len() {
                2 => pixel.as_ptr().cast::<u16>().read().into(),
                4 => pixel.as_ptr().cast::<u32>().read(),
                1 | 3 => pixel.iter().rfold(0, |word, byte| word << 8 | u32::from(byte.get())),
                _ => 0,
            }
        }
    }

    pub fn copy_from(&self, source: &Self) {
        for y in self.bottom..self.bottom + self.height as i32 {
            let (from, to) = (source.row(y), self.row(y));
            let (size, from, to) = (from.len().min(to.len()), from.as_ptr(), to.as_ptr().cast_mut());
            // SAFETY: both rows have this many bytes of aligned pixels, and cells may be written through a shared
            // reference.
            unsafe {
                if crate::config::SPARE_FLASH || self.pixel_size != 2 {
                    from.copy_to(to, size);
                } else {
                    // Some video memory takes no single bytes, which is all that a small `memmove` writes.
                    (0..size / 2)
                        .for_each(|x| to.cast::<u16>().add(x).write_volatile(from.cast::<u16>().add(x).read()));
                }
            }
        }
    }

    /// The inverse of `get`. Outside the buffer it does nothing.
    pub fn set(&self, x: i32, y: i32, word: u32) {
        let pixel = self.pixel(x, y);
        let start = pixel.as_ptr().cast::<u8>().cast_mut();
        // SAFETY: the pixel is aligned to its size, and cells may be written through a shared reference.
        unsafe {
            match pixel.len() {
                2 => start.cast::<u16>().write(word as u16),
                4 => start.cast::<u32>().write(word),
                _ => (0..4).zip(pixel).for_each(|(place, cell)| cell.set((word >> (8 * place)) as u8)),
            }
        }
    }
}
