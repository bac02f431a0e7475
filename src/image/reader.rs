//! Reading pixels from any source, through the transfer, as words of any layout.

use core::ops::Range;

use super::words::Repack;
use super::{Group, Transfer};
use crate::gl::clamp_unit;
use crate::surface::{Channel, PixelLayout, Rect, depth_from_unit};

/// How many pixels are converted at a time, on the stack.
pub const CHUNK: usize = crate::config::TRANSFER_PIXELS;

/// `u32::from_le_bytes([r, g, b, a])`.
pub const COLOR_WORDS: PixelLayout = {
    const fn byte(place: u8) -> Channel {
        Channel { shift: 8 * place, bits: 8 }
    }
    PixelLayout { channels: [byte(0), byte(1), byte(2), byte(3)], ..PixelLayout::RGBA8888 }
};

/// Whole words that are not colours: indices, or the bits of a [`Depth`](crate::surface::Depth).
pub const VALUE_WORDS: PixelLayout = PixelLayout::INDEX8;

/// A grid of pixels. It is asked only for pixels that it has.
pub trait Source {
    fn group(&self, x: i32, y: i32) -> Group;

    /// The layout of its pixels, if they can be taken as words.
    fn word_layout(&self) -> Option<PixelLayout>;

    /// The pixels from (`x`, `y`) rightwards, in that layout.
    fn load_words(&self, x: i32, y: i32, words: &mut [u32]);
}

pub struct Reader<'a> {
    source: &'a dyn Source,
    /// `None` if the source's words can be taken as they are.
    transfer: Option<Transfer<'a>>,
    wants_color: bool,
    repack: Repack,
}

impl<'a> Reader<'a> {
    #[inline(never)]
    pub fn new(source: &'a dyn Source, transfer: Transfer<'a>, target: &PixelLayout) -> Self {
        let layout = source.word_layout();
        let direct = layout.as_ref().filter(|layout| layout.indexed == target.indexed && transfer.is_identity());
        let transfer = direct.is_none().then_some(transfer);
        let mut reader = Self { source, transfer, wants_color: !target.indexed, repack: Repack::default() };
        if reader.wants_color {
            reader.repack.plan(direct.unwrap_or(&COLOR_WORDS), target);
        }
        reader
    }

    /// Whether reading leaves every word as the source has it.
    pub fn is_verbatim(&self) -> bool {
        self.transfer.is_none() && !self.repack.is_needed
    }

    /// The pixels from (`x`, `y`) rightwards.
    #[inline(never)]
    pub fn read(&self, x: i32, y: i32, words: &mut [u32]) {
        if let Some(transfer) = self.transfer {
            for (word, x) in words.iter_mut().zip(x..) {
                *word = to_word(transfer.apply(self.source.group(x, y), self.wants_color));
            }
        } else {
            self.source.load_words(x, y, words);
        }
        if self.repack.is_needed {
            self.repack.apply(words);
        }
    }

    /// Reads all of `area`, and gives each chunk to `take` with the position of its first pixel.
    #[inline(never)]
    pub fn for_each_chunk(&self, area: Rect, take: &mut dyn FnMut(i32, i32, &[u32])) {
        let mut chunk = [0; CHUNK];
        for y in area.rows() {
            for (x, len) in chunks(area.columns()) {
                self.read(x, y, &mut chunk[..len]);
                take(x, y, &chunk[..len]);
            }
        }
    }
}

/// The first column and the length of each chunk of `columns`.
pub fn chunks(columns: Range<i32>) -> impl DoubleEndedIterator<Item = (i32, usize)> {
    (0..columns.len().div_ceil(CHUNK)).map(move |index| {
        let x = columns.start + (index * CHUNK) as i32;
        (x, CHUNK.min((columns.end - x) as usize))
    })
}

/// The final conversion of section 3.6.3, to [`COLOR_WORDS`] or [`VALUE_WORDS`].
fn to_word(group: Group) -> u32 {
    match group {
        Group::Color(color) => u32::from_le_bytes(color.map(to_byte)),
        Group::Index(index) | Group::Stencil(index) => index.cast_unsigned(),
        Group::Depth(depth) => depth_from_unit(depth).to_bits().cast_unsigned(),
    }
}

/// Clamps a component to [0, 1], and rounds it to 8 bits.
pub fn to_byte(component: f32) -> u8 {
    (clamp_unit(component) * 255.0 + 0.5) as u32 as u8
}
