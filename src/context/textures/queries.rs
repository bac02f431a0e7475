//! Texture queries (sections 6.1.3 and 6.1.4).

use super::{Level, Proxy, TextureParameters, TextureTarget};
use crate::context::{Answer, Context};
use crate::gl::*;
use crate::image::{
    BaseFormat, ClientTarget, ImageShape, LookedUp, Palette, PaletteShape, PixelFormat, Source, TexelFormat,
    TextureImage, Transfer, TransferCode, TransferModes,
};
use crate::memory::Shared;

/// The internal format of a level that has never had an image.
const INITIAL_FORMAT: GLenum = 1;

impl Context {
    pub fn query_texture_parameter(&self, target: TextureTarget, name: GLenum) -> Result<Answer> {
        let TextureParameters { sampling, priority, generates_mipmaps } = self.texture_parameters(target);
        Ok(match name {
            GL_TEXTURE_MIN_FILTER => Answer::symbol(sampling.minify),
            GL_TEXTURE_MAG_FILTER => Answer::symbol(sampling.magnify),
            GL_TEXTURE_WRAP_S => Answer::symbol(sampling.wrap[0]),
            GL_TEXTURE_WRAP_T => Answer::symbol(sampling.wrap[1]),
            GL_TEXTURE_BORDER_COLOR => Answer::normalized(&sampling.border_color),
            GL_TEXTURE_PRIORITY => Answer::float(priority),
            GL_GENERATE_MIPMAP => Answer::boolean(generates_mipmaps),
            // There is only one kind of memory.
            GL_TEXTURE_RESIDENT => Answer::boolean(true),
            _ => return Err(Error::InvalidEnum),
        })
    }

    pub fn query_texture_level(&self, target: GLenum, level: i32, name: GLenum) -> Result<Answer> {
        let (shape, format_without_image) = match TextureTarget::of_proxy(target) {
            Some(target) => match self.proxy(Level::new(target, level)?) {
                Proxy::Untried => (None, INITIAL_FORMAT),
                Proxy::TooLarge => (None, 0),
                Proxy::Accepted(shape) => (Some(shape), 0),
            },
            None => {
                let image = self.texture_image(Level::new(TextureTarget::parse(target)?, level)?);
                (image.map(|image| *image.shape()), INITIAL_FORMAT)
            }
        };
        let is_paletted = shape.is_some_and(|shape| shape.format == TexelFormat::Index8);
        Ok(Answer::unsigned(match name {
            GL_TEXTURE_WIDTH => shape.map_or(0, |shape| shape.stored_size()[0]),
            GL_TEXTURE_HEIGHT => shape.map_or(0, |shape| shape.stored_size()[1]),
            GL_TEXTURE_BORDER => shape.map_or(0, |shape| shape.border[0]),
            GL_TEXTURE_INTERNAL_FORMAT => shape.map_or(format_without_image, |shape| shape.internal_format),
            GL_TEXTURE_INDEX_SIZE_EXT => u32::from(is_paletted) * u8::BITS,
            GL_TEXTURE_RED_SIZE..=GL_TEXTURE_INTENSITY_SIZE if is_paletted => {
                let palette = TextureTarget::parse(target).ok().and_then(|target| self.palette_in_use(target));
                palette.map_or(0, |palette| palette.shape.resolution(name - GL_TEXTURE_RED_SIZE))
            }
            GL_TEXTURE_RED_SIZE..=GL_TEXTURE_INTENSITY_SIZE => shape.map_or(0, |shape| resolution(&shape, name).into()),
            _ => return Err(Error::InvalidEnum),
        }))
    }

    /// The image that can be read in a format: only a paletted one has indices.
    pub fn readable_image(&self, level: Level, format: PixelFormat) -> Result<Option<Shared<TextureImage>>> {
        let image = self.texture_image(level);
        let is_paletted = image.as_ref().is_some_and(|image| image.shape().format == TexelFormat::Index8);
        require(format.has_components() || is_paletted && format == PixelFormat::ColorIndex, Error::InvalidEnum)?;
        Ok(image)
    }

    /// `image` is that of `level`.
    pub fn read_texture(&self, level: Level, image: &TextureImage, target: &ClientTarget) {
        if image.shape().format != TexelFormat::Index8 || target.layout.encoding.format.is_index() {
            self.read_texels(image, target);
        } else if let Some(palette) = &self.palette_in_use(level.target) {
            self.read_texels(&LookedUp { palette, indices: Some(image) }, target);
        } else {
            self.read_texels(&LookedUp { palette: &Palette::zeroed(PaletteShape::INITIAL), indices: None }, target);
        }
    }

    /// The pixel store modes apply, but not the transfer. Luminance is red alone, as it is on the way in.
    pub fn read_texels(&self, source: &dyn Source, target: &ClientTarget) {
        const WITHOUT_GREEN_AND_BLUE: TransferModes =
            TransferModes { scale: [1.0, 0.0, 0.0, 1.0, 1.0], ..TransferModes::INITIAL };
        let sums = target.layout.encoding.format.has_luminance();
        let modes = if sums { &WITHOUT_GREEN_AND_BLUE } else { &TransferModes::INITIAL };
        let transfer = Transfer { modes, code: Some(TransferCode::LINKED), ..self.transfer() };
        target.pack(source, target.layout.area(), [0, 0], transfer);
    }
}

/// The bits of the component whose size `name` asks for.
fn resolution(shape: &ImageShape, name: GLenum) -> u8 {
    let [first, green, blue, alpha] = shape.format.layout().channels.map(|channel| channel.bits);
    match (name, shape.format.base()) {
        (GL_TEXTURE_RED_SIZE, BaseFormat::Rgb | BaseFormat::Rgba)
        | (GL_TEXTURE_LUMINANCE_SIZE, BaseFormat::Luminance | BaseFormat::LuminanceAlpha)
        | (GL_TEXTURE_INTENSITY_SIZE, BaseFormat::Intensity) => first,
        (GL_TEXTURE_GREEN_SIZE, _) => green,
        (GL_TEXTURE_BLUE_SIZE, _) => blue,
        (GL_TEXTURE_ALPHA_SIZE, _) => alpha,
        _ => 0,
    }
}
