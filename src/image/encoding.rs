//! The formats and types of pixels in the program's memory (section 3.6.3).

use super::words::{ALPHA, BLUE, Channels, GREEN, LUMINANCE, RED, byte_layout};
use crate::gl::{Error, GLenum, Number, Result, Symbol, clamp_unit, require, symbols};
use crate::surface::PixelLayout;

/// One pixel on its way through the transfer. Nothing is clamped or masked until it reaches its destination.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Group {
    Color([f32; 4]),
    /// The specification leaves the number of an index's fraction bits open. Here it has none.
    Index(i32),
    Stencil(i32),
    Depth(f32),
}

symbols! {
    /// What a pixel rectangle holds, and so which buffer it belongs to.
    pub enum Content {
        Color = GL_COLOR,
        Depth = GL_DEPTH,
        Stencil = GL_STENCIL,
    }
}

symbols! {
    pub enum PixelFormat {
        ColorIndex = GL_COLOR_INDEX,
        StencilIndex = GL_STENCIL_INDEX,
        Depth = GL_DEPTH_COMPONENT,
        Red = GL_RED,
        Green = GL_GREEN,
        Blue = GL_BLUE,
        Alpha = GL_ALPHA,
        Rgb = GL_RGB,
        Rgba = GL_RGBA,
        Luminance = GL_LUMINANCE,
        LuminanceAlpha = GL_LUMINANCE_ALPHA,
    }
}

impl PixelFormat {
    pub fn content(self) -> Content {
        match self {
            Self::StencilIndex => Content::Stencil,
            Self::Depth => Content::Depth,
            _ => Content::Color,
        }
    }

    pub fn is_index(self) -> bool {
        matches!(self, Self::ColorIndex | Self::StencilIndex)
    }

    /// Whether it holds colour components, which an index is not.
    pub fn has_components(self) -> bool {
        self.content() == Content::Color && !self.is_index()
    }

    pub fn has_luminance(self) -> bool {
        matches!(self, Self::Luminance | Self::LuminanceAlpha)
    }

    /// What each element of a group stands for. An index or a depth stands where red does.
    pub(super) fn elements(self) -> &'static [Channels] {
        match self {
            Self::ColorIndex | Self::StencilIndex | Self::Depth | Self::Red => &[RED],
            Self::Green => &[GREEN],
            Self::Blue => &[BLUE],
            Self::Alpha => &[ALPHA],
            Self::Rgb => &[RED, GREEN, BLUE],
            Self::Rgba => &[RED, GREEN, BLUE, ALPHA],
            Self::Luminance => &[LUMINANCE],
            Self::LuminanceAlpha => &[LUMINANCE, ALPHA],
        }
    }
}

symbols! {
    /// The type of an element. Its methods take and give the element's bits, in the low end of a word.
    pub enum PixelType {
        I8 = GL_BYTE,
        U8 = GL_UNSIGNED_BYTE,
        I16 = GL_SHORT,
        U16 = GL_UNSIGNED_SHORT,
        I32 = GL_INT,
        U32 = GL_UNSIGNED_INT,
        F32 = GL_FLOAT,
        Bitmap = GL_BITMAP,
    }
}

impl PixelType {
    pub(super) fn bits(self) -> u32 {
        match self {
            Self::Bitmap => 1,
            Self::I8 | Self::U8 => 8,
            Self::I16 | Self::U16 => 16,
            Self::I32 | Self::U32 | Self::F32 => 32,
        }
    }

    fn is_signed(self) -> bool {
        matches!(self, Self::I8 | Self::I16 | Self::I32)
    }

    /// The word with all of an element's bits set.
    fn mask(self) -> u32 {
        u32::MAX >> (32 - self.bits())
    }

    pub fn decode_index(self, bits: u32) -> i32 {
        match self {
            Self::I8 => (bits as i8).into(),
            Self::I16 => (bits as i16).into(),
            Self::F32 => f32::from_bits(bits) as i32,
            _ => bits.cast_signed(),
        }
    }

    /// Table 2.6.
    pub fn decode_component(self, bits: u32) -> f32 {
        match self {
            Self::F32 => f32::from_bits(bits),
            _ if self.is_signed() => (2.0 * self.decode_index(bits).to_f32() + 1.0) / self.mask().to_f32(),
            _ => bits.to_f32() / self.mask().to_f32(),
        }
    }

    /// An integer type takes as many low bits as leave it positive (section 4.3.2).
    pub fn encode_index(self, index: i32) -> u32 {
        match self {
            Self::F32 => index.to_f32().to_bits(),
            _ => index.cast_unsigned() & self.mask() >> u32::from(self.is_signed()),
        }
    }

    /// Clamps to [0, 1], and undoes table 2.6 to the nearest integer.
    pub fn encode_component(self, component: f32) -> u32 {
        let component = clamp_unit(component);
        let fraction = (component * 4294967296.0) as u32;
        let scaled = u64::from(fraction) * u64::from(self.mask());
        match self {
            Self::F32 => component.to_bits(),
            Self::U32 => fraction,
            Self::I32 => fraction >> 1,
            Self::I8 | Self::I16 => (scaled >> 33) as u32,
            Self::U8 | Self::U16 | Self::Bitmap => ((scaled + (1 << 31)) >> 32) as u32,
        }
    }
}

/// A format and a type that go together.
#[derive(Clone, Copy)]
pub struct Encoding {
    pub format: PixelFormat,
    pub element: PixelType,
}

impl Encoding {
    /// That of `glBitmap` and the polygon stipple.
    pub const BITMAP: Self = Self { format: PixelFormat::ColorIndex, element: PixelType::Bitmap };

    pub fn parse(format: GLenum, element: GLenum) -> Result<Self> {
        let (format, element) = (PixelFormat::parse(format)?, PixelType::parse(element)?);
        require(element != PixelType::Bitmap || format.is_index(), Error::InvalidEnum)?;
        Ok(Self { format, element })
    }

    /// The bytes that `count` groups reach into. It saturates at a size that no memory has.
    pub(super) fn size_of(self, count: usize) -> usize {
        match self.element {
            PixelType::Bitmap => count.div_ceil(8),
            element => count.saturating_mul(self.format.elements().len() * element.bits() as usize / 8),
        }
    }

    /// The layout of a group, if it can be taken as one word.
    pub(super) fn word_layout(self) -> Option<PixelLayout> {
        (self.element == PixelType::U8 && self.format != PixelFormat::Depth)
            .then(|| PixelLayout { indexed: self.format.is_index(), ..byte_layout(self.format.elements()) })
    }
}
