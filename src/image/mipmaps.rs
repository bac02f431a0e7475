//! Deriving a mipmap level from the one before, for `GL_SGIS_generate_mipmap`.

use super::words::{self, most};
use super::{Source, TextureImage};

impl TextureImage {
    /// Makes each texel the mean of two by two of `finer`, which has the same format. Indices have no mean, so one
    /// of the four is taken.
    #[inline(never)]
    pub fn reduce(&self, finer: &Self) {
        let (shape, area) = (self.shape(), self.shape().stored_area());
        let layout = shape.format.layout();
        // A border comes from the border alone.
        let source = |axis: usize, at: i32, second: usize| {
            let (border, finer_size) = (shape.border[axis].cast_signed(), finer.shape().size[axis].cast_signed());
            match at - border {
                ..0 => 0,
                inner if inner == shape.size[axis].cast_signed() => finer_size + border,
                inner => (2 * inner + second as i32).min(finer_size - 1) + border,
            }
        };
        for y in area.rows() {
            for x in area.columns() {
                let mut square = [0; 4];
                for (corner, word) in square.chunks_mut(1).enumerate() {
                    finer.load_words(source(0, x, corner % 2), source(1, y, corner / 2), word);
                }
                let means = layout.channels.iter().map(|&channel| {
                    let sum: u32 = square.iter().map(|word| word >> channel.shift & most(channel)).sum();
                    ((sum + 2) / 4) << channel.shift
                });
                words::store(
                    &[if layout.indexed { square[0] } else { means.sum() }],
                    layout.size,
                    self.bytes_from(x, y),
                );
            }
        }
    }
}
