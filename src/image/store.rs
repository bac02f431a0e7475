//! How images lie in client memory (section 3.6.1).

use super::{Encoding, PixelType};
use crate::gl::{Error, Result, require};
use crate::surface::{PixelLayout, Rect};

/// No count is negative, and the alignment is a power of two.
#[derive(Clone, Copy)]
pub struct PixelStore {
    pub swap_bytes: bool,
    pub lsb_first: bool,
    pub alignment: u8,
    pub row_length: i32,
    pub skip_rows: i32,
    pub skip_pixels: i32,
}

impl PixelStore {
    pub const INITIAL: Self =
        Self { swap_bytes: false, lsb_first: false, alignment: 4, row_length: 0, skip_rows: 0, skip_pixels: 0 };

    /// Where the pixels of an image of this size are (section 3.6.3).
    pub fn layout(&self, encoding: Encoding, size: [i32; 2]) -> Result<ImageLayout> {
        require(size[0] >= 0 && size[1] >= 0, Error::InvalidValue)?;
        let row_length = if self.row_length > 0 { self.row_length } else { size[0] };
        let slack = usize::from(self.alignment) - 1;
        let stride = encoding.size_of(row_length as usize).saturating_add(slack) & !slack;
        let first_bit = if encoding.element == PixelType::Bitmap { self.skip_pixels % 8 } else { 0 };
        let skipped = encoding.size_of((self.skip_pixels - first_bit) as usize);
        Ok(ImageLayout {
            encoding,
            size,
            start: stride.saturating_mul(self.skip_rows as usize).saturating_add(skipped),
            stride,
            first_bit: first_bit as u8,
            swap_bytes: self.swap_bytes,
            lsb_first: self.lsb_first,
        })
    }
}

/// One image's place in memory. Its byte counts saturate at a size that no memory has.
#[derive(Clone, Copy)]
pub struct ImageLayout {
    pub encoding: Encoding,
    pub size: [i32; 2],
    /// The bytes from the program's pointer to the image's first.
    pub start: usize,
    stride: usize,
    /// How many bits of each row's first byte a bitmap skips.
    first_bit: u8,
    swap_bytes: bool,
    lsb_first: bool,
}

impl ImageLayout {
    pub fn area(&self) -> Rect {
        Rect::new(0, 0, self.size[0], self.size[1])
    }

    /// How many bytes there are from the image's first to its last. The last row has no padding.
    #[inline(never)]
    pub fn extent(&self) -> usize {
        if self.area().is_empty() {
            return 0;
        }
        self.stride.saturating_mul(self.size[1] as usize - 1).saturating_add(self.row_size())
    }

    /// The same image with nothing before or between its rows, as a display list keeps it.
    pub fn compacted(&self) -> Self {
        Self { start: 0, stride: self.row_size(), ..*self }
    }

    /// The layout of a group, if it can be taken as one word.
    pub(super) fn word_layout(&self) -> Option<PixelLayout> {
        self.encoding.word_layout(self.swap_bytes)
    }

    #[inline(never)]
    pub(super) fn row_size(&self) -> usize {
        self.encoding.size_of(usize::from(self.first_bit) + self.size[0] as usize)
    }

    /// Row `y` and all that follows it, in the image's extent.
    pub(super) fn rows_from<'a, B>(&self, bytes: &'a [B], y: i32) -> &'a [B] {
        bytes.get(self.stride.wrapping_mul(y as usize)..).unwrap_or_default()
    }

    /// The offset in its row of a bitmap's pixel, and its mask in that byte.
    #[inline(always)]
    pub(super) fn bit(&self, x: usize) -> (usize, u8) {
        let position = usize::from(self.first_bit) + x;
        (position / 8, if self.lsb_first { 1 << (position % 8) } else { 0x80 >> (position % 8) })
    }

    /// Whether an element's first byte is its most significant.
    pub(super) fn is_big_endian(&self) -> bool {
        cfg!(target_endian = "big") != self.swap_bytes
    }
}
