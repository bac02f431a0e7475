//! The colour tables of `GL_EXT_paletted_texture`.

use super::words::color_of;
use super::{BaseFormat, COLOR_WORDS, ClientImage, Group, Reader, Source, TexelFormat, TextureImage, Transfer};
use crate::gl::{Error, GL_RGBA, GLenum, Result, require};
use crate::memory::{Heap, Shared};
use crate::surface::PixelLayout;

pub const MAX_PALETTE_WIDTH: usize = 256;

/// All that describes a palette, which is all that a proxy has.
#[derive(Clone, Copy)]
pub struct PaletteShape {
    /// A power of two, or 0 if there is no palette.
    pub width: usize,
    pub base: BaseFormat,
    /// The format as the program named it.
    pub internal_format: GLenum,
}

impl PaletteShape {
    pub const INITIAL: Self = Self { width: 0, base: BaseFormat::Rgba, internal_format: GL_RGBA };
    /// What a proxy says of a palette that is too wide.
    pub const REFUSED: Self = Self { internal_format: 0, ..Self::INITIAL };

    /// `None` if it is sound but too wide.
    pub fn new(internal_format: GLenum, width: i32) -> Result<Option<Self>> {
        let format = TexelFormat::for_internal_format(internal_format).ok();
        let base = format.filter(|&format| format != TexelFormat::Index8).ok_or(Error::InvalidEnum)?.base();
        require(width > 0 && width.cast_unsigned().is_power_of_two(), Error::InvalidValue)?;
        Ok(Some(Self { width: width as usize, base, internal_format }).filter(|shape| shape.width <= MAX_PALETTE_WIDTH))
    }
}

/// A palette never changes once it is in use, so a context that is drawing with it is not disturbed.
pub struct Palette {
    /// For every index, even past the width: `u32::from_le_bytes([r, g, b, a])`. They are [spread](BaseFormat::spread).
    pub words: [u32; MAX_PALETTE_WIDTH],
    pub shape: PaletteShape,
}

impl Palette {
    pub fn zeroed(shape: PaletteShape) -> Self {
        Self { words: [0; _], shape }
    }

    /// Makes a palette on the heap, which has the `kept` entries or else blank ones. Those from `start` on are
    /// replaced by a row of colours, which fits there.
    pub fn shared(
        heap: &Heap,
        shape: PaletteShape,
        kept: Option<&Self>,
        (start, row): (usize, &ClientImage),
        transfer: Transfer,
    ) -> Result<Shared<Self>> {
        let edit = |palette: &mut Self| {
            match kept {
                Some(kept) => palette.words = kept.words,
                None => palette.set(0, 1, 0),
            }
            Reader::new(row, transfer, &COLOR_WORDS).for_each_chunk(row.area(), &mut |x, _, colors| {
                for (first, &color) in (start + x as usize..).zip(colors) {
                    palette.set(first, shape.width, color);
                }
            });
        };
        Shared::new_edited(heap, || Self::zeroed(shape), edit)
    }

    /// Gives a colour to the entry at `place`, and to those after it at every `period`.
    fn set(&mut self, mut place: usize, period: usize, color: u32) {
        let color = u32::from_le_bytes(self.shape.base.spread(color.to_le_bytes()));
        while let Some(word) = self.words.get_mut(place) {
            (*word, place) = (color, place + period);
        }
    }

    /// An entry as a query sees it (section 6.1.4).
    fn reported(&self, index: u32) -> u32 {
        let [red, green, blue, alpha] = self.words[index as usize % MAX_PALETTE_WIDTH].to_le_bytes();
        u32::from_le_bytes(match self.shape.base {
            BaseFormat::Alpha => [0, 0, 0, alpha],
            BaseFormat::Intensity => [red, 0, 0, u8::MAX],
            BaseFormat::Luminance | BaseFormat::LuminanceAlpha => [red, 0, 0, alpha],
            BaseFormat::Rgb | BaseFormat::Rgba => [red, green, blue, alpha],
        })
    }
}

impl BaseFormat {
    /// What a colour comes to as a texel: luminance is in all of the first three channels and intensity in all four,
    /// and a channel that the format lacks is 255.
    #[inline(never)]
    pub fn spread(self, [red, green, blue, alpha]: [u8; 4]) -> [u8; 4] {
        const FULL: u8 = u8::MAX;
        match self {
            Self::Alpha => [FULL, FULL, FULL, alpha],
            Self::Luminance => [red, red, red, FULL],
            Self::LuminanceAlpha => [red, red, red, alpha],
            Self::Intensity => [red, red, red, red],
            Self::Rgb => [red, green, blue, FULL],
            Self::Rgba => [red, green, blue, alpha],
        }
    }
}

/// The colours that an image of indices stands for. Without an image, the palette's own entries in a row.
pub struct LookedUp<'a> {
    pub palette: &'a Palette,
    pub indices: Option<&'a TextureImage>,
}

impl Source for LookedUp<'_> {
    fn group(&self, x: i32, y: i32) -> Group {
        let mut word = [0];
        self.load_words(x, y, &mut word);
        Group::Color(color_of(word[0], &COLOR_WORDS))
    }

    fn word_layout(&self) -> Option<PixelLayout> {
        Some(COLOR_WORDS)
    }

    fn load_words(&self, x: i32, y: i32, words: &mut [u32]) {
        match self.indices {
            Some(image) => image.load_words(x, y, words),
            None => words.iter_mut().zip(x.cast_unsigned()..).for_each(|(word, index)| *word = index),
        }
        words.iter_mut().for_each(|word| *word = self.palette.reported(*word));
    }
}
