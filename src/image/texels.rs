//! Choosing how a texture image is stored, and moving pixels in and out of it (section 3.8).

use core::cell::Cell;

use super::words::{self, ALPHA, BLUE, GREEN, RED, byte_layout, short_layout};
use super::{
    ClientImage, Group, ImageShape, MAX_TEXTURE_SIZE, Reader, Source, TexelFormat, TextureImage, Transfer, shuffle,
};
use crate::config::SPARE_FLASH;
use crate::gl::*;
use crate::surface::{PixelLayout, Rect};

impl TexelFormat {
    /// The narrowest format with the resolution that is asked for, up to 8 bits a component.
    pub(super) fn for_internal_format(internal_format: GLenum) -> Result<Self> {
        Ok(match internal_format {
            GL_ALPHA | GL_ALPHA4..=GL_ALPHA16 => Self::Alpha8,
            1 | GL_LUMINANCE | GL_LUMINANCE4..=GL_LUMINANCE16 => Self::Luminance8,
            2 | GL_LUMINANCE_ALPHA | GL_LUMINANCE4_ALPHA4..=GL_LUMINANCE16_ALPHA16 => Self::LuminanceAlpha8,
            GL_INTENSITY..=GL_INTENSITY16 => Self::Intensity8,
            GL_R3_G3_B2 | GL_RGB4 | GL_RGB5 => Self::Rgb565,
            3 | GL_RGB | GL_RGB8..=GL_RGB16 => Self::Rgb8,
            GL_RGBA2 | GL_RGBA4 => Self::Rgba4444,
            GL_RGB5_A1 => Self::Rgba5551,
            4 | GL_RGBA | GL_RGBA8..=GL_RGBA16 => Self::Rgba8,
            GL_COLOR_INDEX1_EXT..=GL_COLOR_INDEX16_EXT => Self::Index8,
            _ => return Err(Error::InvalidValue),
        })
    }

    /// Luminance and intensity stand where red does, both on the way in (table 3.7) and out (section 6.1.4).
    #[inline(never)]
    pub fn layout(self) -> PixelLayout {
        match self {
            Self::Rgb565 => const { short_layout([5, 6, 5, 0]) },
            Self::Rgba4444 => const { short_layout([4, 4, 4, 4]) },
            Self::Rgba5551 => const { short_layout([5, 5, 5, 1]) },
            Self::Index8 => PixelLayout::INDEX8,
            Self::Alpha8 => byte_layout(&[ALPHA]),
            Self::Luminance8 | Self::Intensity8 => byte_layout(&[RED]),
            Self::LuminanceAlpha8 => byte_layout(&[RED, ALPHA]),
            Self::Rgb8 => byte_layout(&[RED, GREEN, BLUE]),
            Self::Rgba8 => byte_layout(&[RED, GREEN, BLUE, ALPHA]),
        }
    }
}

impl ImageShape {
    /// Checks an image that is `stored_size` with its border. `None` if it is sound but too large for its level.
    pub fn new(internal_format: GLenum, stored_size: [i32; 2], border: [i32; 2], level: usize) -> Result<Option<Self>> {
        let format = TexelFormat::for_internal_format(internal_format)?;
        let mut size = [0; 2];
        for axis in 0..2 {
            require(matches!(border[axis], 0 | 1) && stored_size[axis] >= 2 * border[axis], Error::InvalidValue)?;
            size[axis] = (stored_size[axis] - 2 * border[axis]).cast_unsigned();
        }
        if size[0].max(size[1]) > MAX_TEXTURE_SIZE >> level {
            return Ok(None);
        }
        // A size of zero is allowed. It makes the null texture.
        Ok(Some(Self { size, border: [border[0] as u32, border[1] as u32], format, internal_format }))
    }

    /// The texels, with the border's corner at the origin.
    pub fn stored_area(&self) -> Rect {
        let [width, height] = self.stored_size();
        Rect::new(0, 0, width.cast_signed(), height.cast_signed())
    }

    /// Where in [`Self::stored_area`] a sub-image begins. It must lie wholly inside.
    pub fn locate(&self, offset: [i32; 2], size: [i32; 2]) -> Result<[i32; 2]> {
        let mut corner = [0; 2];
        for axis in 0..2 {
            corner[axis] = offset[axis].saturating_add_unsigned(self.border[axis]);
            let room = self.stored_size()[axis].cast_signed().saturating_sub(corner[axis]);
            require(corner[axis] >= 0 && (0..=room).contains(&size[axis]), Error::InvalidValue)?;
        }
        Ok(corner)
    }

    pub fn is_empty(&self) -> bool {
        self.size[0] == 0 || self.size[1] == 0
    }

    /// The shape of the next mipmap level, unless this is the last.
    #[inline(never)]
    pub fn reduced(&self) -> Option<Self> {
        let [width, height] = self.size;
        (self.size != [1, 1]).then_some(Self { size: [(width / 2).max(1), (height / 2).max(1)], ..*self })
    }
}

impl TextureImage {
    /// Replaces the texels from `corner` on. The image fits there.
    #[inline(never)]
    pub fn unpack(&self, corner: [i32; 2], image: &ClientImage, transfer: Transfer) {
        let (encoding, format) = (image.layout.encoding, self.shape().format);
        let reader = Reader::new(image, transfer, &format.layout());
        let shuffle = if SPARE_FLASH && transfer.is_identity() { shuffle::find(encoding, format) } else { None };
        if shuffle.is_some() || reader.is_verbatim() && encoding.size_of(1) == format.size() {
            for y in image.area().rows() {
                let row = image.layout.rows_from(image.bytes, y).get(..image.layout.row_size()).unwrap_or_default();
                shuffle.unwrap_or(words::copy)(row, self.bytes_from(corner[0], corner[1] + y));
            }
        } else {
            self.write(&reader, image.area(), corner);
        }
    }

    /// Stores what `reader` has in `area`, moved by `shift`. It reads in this image's layout, and fits.
    pub fn write(&self, reader: &Reader, area: Rect, shift: [i32; 2]) {
        let size = self.shape().format.size() as u8;
        reader.for_each_chunk(area, &mut |x, y, words| {
            words::store(words, size, self.bytes_from(x + shift[0], y + shift[1]));
        });
    }

    /// The bytes from a texel of [`ImageShape::stored_area`] on.
    #[cfg_attr(not(spare_flash), inline(never))]
    pub(super) fn bytes_from(&self, x: i32, y: i32) -> &[Cell<u8>] {
        let texel = y as usize * self.shape().stored_size()[0] as usize + x as usize;
        self.bytes().get(texel * self.shape().format.size()..).unwrap_or_default()
    }
}

impl Source for TextureImage {
    fn group(&self, x: i32, y: i32) -> Group {
        let mut word = [0];
        self.load_words(x, y, &mut word);
        match self.shape().format {
            TexelFormat::Index8 => Group::Index(word[0].cast_signed()),
            format => Group::Color(words::color_of(word[0], &format.layout())),
        }
    }

    fn word_layout(&self) -> Option<PixelLayout> {
        Some(self.shape().format.layout())
    }

    fn load_words(&self, x: i32, y: i32, words: &mut [u32]) {
        words::load(self.bytes_from(x, y), Cell::get, self.shape().format.size() as u8, words);
    }
}
