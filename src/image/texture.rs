//! Textures as the sampler reads them.

use core::cell::Cell;

use super::Palette;
use crate::gl::{GLenum, Result, symbols};
use crate::lanes::Grid;
use crate::memory::{Buffer, Heap, Shared};

pub const MAX_TEXTURE_LEVELS: usize = 13;
pub const MAX_TEXTURE_SIZE: u32 = 1 << (MAX_TEXTURE_LEVELS - 1);

symbols! {
    /// Table 3.7: which components a texture has, and so what the texture functions do with it.
    /// A word for the same reason as [`Error`](crate::gl::Error).
    #[repr(u32)]
    pub enum BaseFormat {
        Alpha = GL_ALPHA,
        Luminance = GL_LUMINANCE,
        LuminanceAlpha = GL_LUMINANCE_ALPHA,
        Intensity = GL_INTENSITY,
        Rgb = GL_RGB,
        Rgba = GL_RGBA,
    }
}

impl BaseFormat {
    pub fn has_alpha(self) -> bool {
        !matches!(self, Self::Luminance | Self::Rgb)
    }
}

/// How a texel is stored. The 16-bit formats are native words with red in the top bits; the rest are bytes in
/// the order of their names. It is a word for the same reason as [`Error`](crate::gl::Error).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u32)]
pub enum TexelFormat {
    Alpha8,
    Luminance8,
    Intensity8,
    /// An entry of a [`Palette`].
    Index8,
    LuminanceAlpha8,
    Rgb565,
    Rgba4444,
    Rgba5551,
    Rgb8,
    Rgba8,
}

impl TexelFormat {
    pub const fn size(self) -> usize {
        // A `match` would give each caller a table of its own.
        const SIZES: &[u8; 10] = &[1, 1, 1, 1, 2, 2, 2, 2, 3, 4];
        SIZES[self as usize] as usize
    }

    /// The base format. An indexed texture has its palette's, which may differ from this.
    pub const fn base(self) -> BaseFormat {
        match self {
            Self::Alpha8 => BaseFormat::Alpha,
            Self::Luminance8 => BaseFormat::Luminance,
            Self::Intensity8 => BaseFormat::Intensity,
            Self::LuminanceAlpha8 => BaseFormat::LuminanceAlpha,
            Self::Rgb565 | Self::Rgb8 => BaseFormat::Rgb,
            Self::Rgba4444 | Self::Rgba5551 | Self::Rgba8 | Self::Index8 => BaseFormat::Rgba,
        }
    }
}

/// All that describes a texture image, which is all that a proxy has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ImageShape {
    /// Width and height, without the border. A one-dimensional image is one row high.
    pub size: [u32; 2],
    /// 0 or 1 on each axis. A one-dimensional image has none on the second.
    pub border: [u32; 2],
    pub format: TexelFormat,
    /// The format as the program named it.
    pub internal_format: GLenum,
}

impl ImageShape {
    /// Width and height, with the border.
    pub fn stored_size(&self) -> [u32; 2] {
        [self.size[0] + 2 * self.border[0], self.size[1] + 2 * self.border[1]]
    }
}

/// One mipmap level. Its shape never changes: redefining a level makes a new image, so a context that is
/// drawing with the old one is not disturbed.
pub struct TextureImage {
    shape: ImageShape,
    grid: Grid,
}

impl TextureImage {
    /// All texels start as zero.
    pub fn new(heap: &Heap, shape: ImageShape) -> Result<Self> {
        Ok(Self { shape, grid: Grid::new(heap, shape.size, shape.border, shape.format.size())? })
    }

    /// An image with no border, on texels that exist already. `None` if they are too few or not aligned.
    pub fn over(texels: Buffer<Cell<u8>>, shape: ImageShape) -> Option<Self> {
        Some(Self { shape, grid: Grid::over(texels, shape.size, shape.format.size())? })
    }

    pub fn shape(&self) -> &ImageShape {
        &self.shape
    }

    /// Packed rows, border included, from t = 0 up.
    pub fn bytes(&self) -> &[Cell<u8>] {
        self.grid.bytes()
    }

    pub fn grid(&self) -> &Grid {
        &self.grid
    }
}

symbols! {
    pub enum Filter {
        Nearest = GL_NEAREST,
        Linear = GL_LINEAR,
        NearestMipmapNearest = GL_NEAREST_MIPMAP_NEAREST,
        LinearMipmapNearest = GL_LINEAR_MIPMAP_NEAREST,
        NearestMipmapLinear = GL_NEAREST_MIPMAP_LINEAR,
        LinearMipmapLinear = GL_LINEAR_MIPMAP_LINEAR,
    }
}

impl Filter {
    pub fn uses_mipmaps(self) -> bool {
        !matches!(self, Self::Nearest | Self::Linear)
    }

    /// Whether it weighs the neighbouring texels of a level.
    pub fn is_bilinear(self) -> bool {
        matches!(self, Self::Linear | Self::LinearMipmapNearest | Self::LinearMipmapLinear)
    }

    pub fn blends_levels(self) -> bool {
        matches!(self, Self::NearestMipmapLinear | Self::LinearMipmapLinear)
    }
}

symbols! {
    pub enum Wrap {
        Repeat = GL_REPEAT,
        Clamp = GL_CLAMP,
        ClampToEdge = GL_CLAMP_TO_EDGE,
    }
}

#[derive(Clone, Copy)]
pub struct Sampling {
    pub minify: Filter,
    pub magnify: Filter,
    /// s, t.
    pub wrap: [Wrap; 2],
    pub border_color: [f32; 4],
}

impl Sampling {
    pub const INITIAL: Self = Self {
        minify: Filter::NearestMipmapLinear,
        magnify: Filter::Linear,
        wrap: [Wrap::Repeat; 2],
        border_color: [0.0; 4],
    };
}

/// A snapshot of a complete texture (section 3.8.1), which keeps its images alive while they are drawn with.
#[derive(Clone)]
pub struct CompleteTexture {
    pub sampling: Sampling,
    /// Level 0 alone, or every level down to 1x1 if the filter uses mipmaps. None is empty.
    pub levels: heapless::Vec<Shared<TextureImage>, MAX_TEXTURE_LEVELS>,
    /// Present just when the texels are [`TexelFormat::Index8`].
    pub palette: Option<Shared<Palette>>,
    pub one_dimensional: bool,
    /// `GL_CLAMP` leaves out the border colour.
    pub clamps_to_edge: bool,
}

impl CompleteTexture {
    /// Of level 0.
    #[inline(always)]
    pub fn shape(&self) -> &ImageShape {
        self.levels[0].shape()
    }

    pub fn base_format(&self) -> BaseFormat {
        self.palette.as_ref().map_or(self.shape().format.base(), |palette| palette.shape.base)
    }
}
