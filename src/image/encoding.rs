//! The formats and types of pixels in the program's memory (section 3.6.3).

use core::num::NonZeroU16;

use super::words::{ALPHA, BLUE, Channels, GREEN, LUMINANCE, RED, byte_layout};
use crate::gl::*;
use crate::surface::{Channel, PixelLayout};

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
        Bgr = GL_BGR,
        Bgra = GL_BGRA,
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
            Self::Bgr => &[BLUE, GREEN, RED],
            Self::Bgra => &[BLUE, GREEN, RED, ALPHA],
            Self::Luminance => &[LUMINANCE],
            Self::LuminanceAlpha => &[LUMINANCE, ALPHA],
        }
    }
}

symbols! {
    /// The type of an element. Its methods take and give the element's bits, in the low end of a word.
    /// It is a word for the same reason as [`Error`].
    #[repr(u32)]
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

/// A type that packs a whole group into one element: `GL_EXT_packed_pixels`, and OpenGL 1.2's additions. It counts from
/// 1, so that `None` leaves no byte undefined for Valgrind to report.
#[derive(Clone, Copy)]
struct Packing(NonZeroU16);

impl Packing {
    /// Each type, and the bits of its components. Those from [`Self::FIRST_REVERSED`] on have the first component at
    /// the bottom.
    const TYPES: [(u16, [u8; 4]); 12] = [
        (GL_UNSIGNED_BYTE_3_3_2 as u16, [3, 3, 2, 0]),
        (GL_UNSIGNED_SHORT_5_6_5 as u16, [5, 6, 5, 0]),
        (GL_UNSIGNED_SHORT_4_4_4_4 as u16, [4; 4]),
        (GL_UNSIGNED_SHORT_5_5_5_1 as u16, [5, 5, 5, 1]),
        (GL_UNSIGNED_INT_8_8_8_8 as u16, [8; 4]),
        (GL_UNSIGNED_INT_10_10_10_2 as u16, [10, 10, 10, 2]),
        (GL_UNSIGNED_BYTE_2_3_3_REV as u16, [3, 3, 2, 0]),
        (GL_UNSIGNED_SHORT_5_6_5_REV as u16, [5, 6, 5, 0]),
        (GL_UNSIGNED_SHORT_4_4_4_4_REV as u16, [4; 4]),
        (GL_UNSIGNED_SHORT_1_5_5_5_REV as u16, [5, 5, 5, 1]),
        (GL_UNSIGNED_INT_8_8_8_8_REV as u16, [8; 4]),
        (GL_UNSIGNED_INT_2_10_10_10_REV as u16, [10, 10, 10, 2]),
    ];
    const FIRST_REVERSED: u16 = 6;

    fn find(name: GLenum) -> Option<Self> {
        Self::TYPES
            .iter()
            .position(|&(known, _)| GLenum::from(known) == name)
            .and_then(|place| NonZeroU16::new(place as u16 + 1).map(Self))
    }

    #[inline(never)]
    fn layout(self, format: PixelFormat) -> PixelLayout {
        let place = self.0.get() - 1;
        let widths = Self::TYPES.get(usize::from(place)).map_or([0; 4], |&(_, widths)| widths);
        let (total, mut before) = (widths.iter().sum::<u8>(), 0);
        let mut channels = widths.map(|bits| {
            before += bits;
            let from_top = place < Self::FIRST_REVERSED || bits == 0;
            Channel { shift: if from_top { total - before } else { before - bits }, bits }
        });
        if format == PixelFormat::Bgra {
            channels.swap(0, 2);
        }
        PixelLayout { size: total / 8, channels, ..PixelLayout::RGBA8888 }
    }
}

/// A format and a type that go together.
#[derive(Clone, Copy)]
pub struct Encoding {
    pub format: PixelFormat,
    /// The type of an element. For a packed type, that is the unsigned one of its size.
    pub element: PixelType,
    packing: Option<Packing>,
}

impl Encoding {
    /// The encoding of `glBitmap` and the polygon stipple.
    pub const BITMAP: Self = Self::plain(PixelFormat::ColorIndex, PixelType::Bitmap);

    pub const fn plain(format: PixelFormat, element: PixelType) -> Self {
        Self { format, element, packing: None }
    }

    pub fn parse(format: GLenum, element: GLenum) -> Result<Self> {
        let format = PixelFormat::parse(format)?;
        if let Some(packing) = Packing::find(element) {
            let layout = packing.layout(format);
            let suits = match layout.channels[3].bits {
                0 => format == PixelFormat::Rgb,
                _ => matches!(format, PixelFormat::Rgba | PixelFormat::Bgra),
            };
            let element = match layout.size {
                1 => PixelType::U8,
                2 => PixelType::U16,
                _ => PixelType::U32,
            };
            return require(suits, Error::InvalidOperation).map(|()| Self { format, element, packing: Some(packing) });
        }
        let element = PixelType::parse(element)?;
        require(element != PixelType::Bitmap || format.is_index(), Error::InvalidEnum)?;
        Ok(Self::plain(format, element))
    }

    /// Where the channels lie in an element, if that is a whole group.
    pub(super) fn packed_layout(self) -> Option<PixelLayout> {
        self.packing.map(|packing| packing.layout(self.format))
    }

    /// The bytes that `count` groups reach into. It saturates at a size that no memory has.
    pub(super) fn size_of(self, count: usize) -> usize {
        let elements = if self.packing.is_some() { 1 } else { self.format.elements().len() };
        match self.element {
            PixelType::Bitmap => count.div_ceil(8),
            element => count.saturating_mul(elements * element.bits() as usize / 8),
        }
    }

    /// The layout of a group, if it can be taken as one word.
    pub(super) fn word_layout(self, swap_bytes: bool) -> Option<PixelLayout> {
        if let Some(layout) = self.packed_layout() {
            return (!swap_bytes && layout.channels[0].bits <= 8).then_some(layout);
        }
        (self.element == PixelType::U8 && self.format != PixelFormat::Depth)
            .then(|| PixelLayout { indexed: self.format.is_index(), ..byte_layout(self.format.elements()) })
    }
}
