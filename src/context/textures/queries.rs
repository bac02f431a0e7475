//! Texture queries (sections 6.1.3 and 6.1.4).

use super::{Level, Proxy, TextureParameters, TextureTarget};
use crate::context::{Answer, Context};
use crate::gl::*;
use crate::image::{BaseFormat, ClientTarget, ImageShape, TextureImage, Transfer, TransferModes};

/// The internal format of a level that has never had an image.
const INITIAL_FORMAT: GLenum = 1;

impl Context {
    pub fn query_texture_parameter(&self, target: TextureTarget, name: GLenum) -> Result<Answer> {
        let TextureParameters { sampling, priority } = self.texture_parameters(target);
        Ok(match name {
            GL_TEXTURE_MIN_FILTER => Answer::symbol(sampling.minify),
            GL_TEXTURE_MAG_FILTER => Answer::symbol(sampling.magnify),
            GL_TEXTURE_WRAP_S => Answer::symbol(sampling.wrap[0]),
            GL_TEXTURE_WRAP_T => Answer::symbol(sampling.wrap[1]),
            GL_TEXTURE_BORDER_COLOR => Answer::normalized(&sampling.border_color),
            GL_TEXTURE_PRIORITY => Answer::float(priority),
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
        Ok(Answer::unsigned(match name {
            GL_TEXTURE_WIDTH => shape.map_or(0, |shape| shape.stored_size()[0]),
            GL_TEXTURE_HEIGHT => shape.map_or(0, |shape| shape.stored_size()[1]),
            GL_TEXTURE_BORDER => shape.map_or(0, |shape| shape.border[0]),
            GL_TEXTURE_INTERNAL_FORMAT => shape.map_or(format_without_image, |shape| shape.internal_format),
            GL_TEXTURE_RED_SIZE..=GL_TEXTURE_INTENSITY_SIZE => shape.map_or(0, |shape| resolution(&shape, name).into()),
            _ => return Err(Error::InvalidEnum),
        }))
    }

    /// The pixel store modes apply, but not the transfer. Luminance is red alone, as it is on the way in.
    pub fn read_texture(&self, image: &TextureImage, target: &ClientTarget) {
        const WITHOUT_GREEN_AND_BLUE: TransferModes =
            TransferModes { scale: [1.0, 0.0, 0.0, 1.0, 1.0], ..TransferModes::INITIAL };
        let sums = target.layout.encoding.format.has_luminance();
        let modes = if sums { &WITHOUT_GREEN_AND_BLUE } else { &TransferModes::INITIAL };
        let transfer = Transfer { modes, ..self.transfer() };
        target.pack(image, image.shape().stored_area(), [0, 0], transfer);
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
