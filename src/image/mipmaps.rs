//! Deriving a mipmap level from the one before, for `GL_SGIS_generate_mipmap`.

use super::TextureImage;
use super::words::{self, most};
use crate::surface::PixelLayout;

impl TextureImage {
    /// Makes each texel the mean of two by two of `finer`, which has the same format.
    #[inline(never)]
    pub fn reduce(&self, finer: &Self) {
        let (layout, area) = (self.shape().format.layout(), self.shape().stored_area());
        for y in area.rows() {
            for x in area.columns() {
                let mut square = [0; 4];
                for (corner, word) in (0..).zip(&mut square) {
                    let bytes =
                        finer.bytes_from(self.source(finer, 0, x, corner & 1), self.source(finer, 1, y, corner >> 1));
                    *word = words::first(bytes, layout.size);
                }
                words::store(&[mean(&square, &layout)], layout.size, self.bytes_from(x, y));
            }
        }
    }

    /// The first or the `second` place in `finer` that a column or row comes from. A border comes from the border
    /// alone.
    #[cfg_attr(spare_flash, inline(always))]
    #[cfg_attr(not(spare_flash), inline(never))]
    fn source(&self, finer: &Self, axis: usize, at: i32, second: i32) -> i32 {
        let (border, finer_size) = (self.shape().border[axis].cast_signed(), finer.shape().size[axis].cast_signed());
        match at - border {
            ..0 => 0,
            inner if inner == self.shape().size[axis].cast_signed() => finer_size + border,
            inner => (2 * inner + second).min(finer_size - 1) + border,
        }
    }
}

/// Indices have no mean, so one of the four is taken.
fn mean(square: &[u32; 4], layout: &PixelLayout) -> u32 {
    let means = layout.channels.iter().map(|&channel| {
        let sum: u32 = square.iter().map(|word| word >> channel.shift & most(channel)).sum();
        ((sum + 2) / 4) << channel.shift
    });
    if layout.indexed { square[0] } else { means.sum() }
}
