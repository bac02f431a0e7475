//! Defining and changing texture images, and trying them on a proxy (section 3.8).

use super::TextureTarget;
use crate::context::Context;
use crate::gl::{Error, GL_PROXY_TEXTURE_1D, GL_PROXY_TEXTURE_2D, GL_RGB, GLenum, Result, require};
use crate::image::{
    ClientImage, Content, ImageShape, MAX_TEXTURE_LEVELS, PaletteShape, Reader, TexelFormat, TextureImage,
};
use crate::memory::{Boxed, Shared};
use crate::surface::Rect;

impl TextureTarget {
    /// The target that `name` is the proxy of.
    pub fn of_proxy(name: GLenum) -> Option<Self> {
        match name {
            GL_PROXY_TEXTURE_1D => Some(Self::OneD),
            GL_PROXY_TEXTURE_2D => Some(Self::TwoD),
            _ => None,
        }
    }
}

/// A mipmap level of whichever texture is bound to a target, or of the target's proxy.
#[derive(Clone, Copy)]
pub struct Level {
    pub target: TextureTarget,
    number: usize,
}

impl Level {
    pub fn new(target: TextureTarget, number: i32) -> Result<Self> {
        require((0..MAX_TEXTURE_LEVELS as i32).contains(&number), Error::InvalidValue)?;
        Ok(Self { target, number: number as usize })
    }

    /// Checks an image for this level. `None` if it is sound but too large.
    #[inline(never)]
    pub fn shape(self, internal_format: GLenum, stored_size: [i32; 2], border: i32) -> Result<Option<ImageShape>> {
        let border = [border, if self.target == TextureTarget::TwoD { border } else { 0 }];
        ImageShape::new(internal_format, stored_size, border, self.number)
    }
}

/// With a tag of its own, an untried proxy is all zeros.
#[derive(Clone, Copy)]
#[repr(u32)]
pub(super) enum Proxy {
    Untried,
    TooLarge,
    Accepted(ImageShape),
}

/// The state of the proxy textures. Each array is by target.
pub(super) struct Proxies {
    levels: [[Proxy; MAX_TEXTURE_LEVELS]; 2],
    pub palettes: [PaletteShape; 2],
}

/// Writes texels of an image. If it fails, it has written none.
type Fill<'a> = &'a dyn Fn(&Context, &TextureImage) -> Result;

/// A paletted image takes only indices.
fn unpack(gl: &Context, image: &TextureImage, corner: [i32; 2], pixels: &ClientImage) -> Result {
    let suits = image.shape().format != TexelFormat::Index8 || pixels.layout.encoding.format.is_index();
    require(suits, Error::InvalidOperation).map(|()| image.unpack(corner, pixels, gl.transfer()))
}

impl Context {
    pub fn define_texture(&mut self, level: Level, shape: ImageShape, pixels: &ClientImage) -> Result {
        self.install(level, self.new_image(level, shape)?, &|gl, image| unpack(gl, image, [0, 0], pixels))
    }

    pub fn define_texture_in_place(&mut self, level: Level, image: TextureImage) -> Result {
        self.install(level, Shared::new(&self.objects.heap, image)?, &|_, _| Ok(()))
    }

    pub fn update_texture(&mut self, level: Level, offset: [i32; 2], pixels: &ClientImage) -> Result {
        self.update(level, &|gl, image| unpack(gl, image, image.shape().locate(offset, pixels.layout.size)?, pixels))
    }

    pub fn define_texture_by_copy(&mut self, level: Level, shape: ImageShape, from: [i32; 2]) -> Result {
        let size = shape.stored_size().map(u32::cast_signed);
        self.install(level, self.new_image(level, shape)?, &|gl, image| gl.copy_into(image, [0, 0], from, size))
    }

    pub fn update_texture_by_copy(&mut self, level: Level, offset: [i32; 2], from: [i32; 2], size: [i32; 2]) -> Result {
        require(size[0] >= 0 && size[1] >= 0, Error::InvalidValue)?;
        self.update(level, &|gl, image| gl.copy_into(image, image.shape().locate(offset, size)?, from, size))
    }

    /// `shape` is what [`Level::shape`] gave.
    pub fn define_proxy(&mut self, level: Level, shape: Option<ImageShape>) -> Result {
        let proxy = shape.map_or(Proxy::TooLarge, |shape| Proxy::Accepted(self.suited(shape)));
        self.edit_proxies()?.levels[level.target as usize][level.number] = proxy;
        Ok(())
    }

    pub(super) fn edit_proxies(&mut self) -> Result<&mut Proxies> {
        let untried = || Proxies { levels: const { [[Proxy::Untried; _]; _] }, palettes: [PaletteShape::INITIAL; _] };
        let proxies = self.textures.proxies.take().map_or_else(|| Boxed::new(&self.heap, untried), Ok)?;
        Ok(self.textures.proxies.insert(proxies))
    }

    pub(super) fn proxy(&self, level: Level) -> Proxy {
        let proxies = self.textures.proxies.as_ref();
        proxies.map_or(Proxy::Untried, |proxies| proxies.levels[level.target as usize][level.number])
    }

    pub fn texture_image(&self, level: Level) -> Option<Shared<TextureImage>> {
        self.bound_texture(level.target)?.image(level.number)
    }

    /// The image is filled before it is installed, so no other context sees it half done.
    fn new_image(&self, level: Level, shape: ImageShape) -> Result<Shared<TextureImage>> {
        let mut others = (0..MAX_TEXTURE_LEVELS).filter(|&number| number != level.number);
        // The levels of a texture must agree, even if the surface has changed between them.
        let format = others.find_map(|number| {
            let other = *self.texture_image(Level { number, ..level })?.shape();
            (other.internal_format == shape.internal_format).then_some(other.format)
        });
        self.blank_image(&format.map_or(self.suited(shape), |format| ImageShape { format, ..shape }))
    }

    #[inline(never)]
    fn blank_image(&self, shape: &ImageShape) -> Result<Shared<TextureImage>> {
        Shared::new(&self.objects.heap, TextureImage::new(&self.objects.heap, *shape)?)
    }

    /// RGB of no stated resolution gets no more than a 16-bit surface can show.
    fn suited(&self, shape: ImageShape) -> ImageShape {
        let is_shallow = (1..=5).contains(&self.surface.layout.channels[0].bits);
        let is_free = matches!(shape.internal_format, 3 | GL_RGB);
        if is_shallow && is_free { ImageShape { format: TexelFormat::Rgb565, ..shape } } else { shape }
    }

    /// Fills a level's image, new or old, and derives the other levels from it if the texture asks for that. All
    /// are allocated first, so that a failure changes nothing.
    #[inline(never)]
    fn install(&mut self, level: Level, image: Shared<TextureImage>, fill: Fill) -> Result {
        self.finish();
        let derives =
            level.number == 0 && self.texture_parameters(level.target).generates_mipmaps && !image.shape().is_empty();
        let mut derived = heapless::Vec::<_, MAX_TEXTURE_LEVELS>::new();
        while let Some(reduced) = derived.last().unwrap_or(&image).shape().reduced().filter(|_| derives) {
            derived.push(self.blank_image(&reduced)?).ok();
        }
        fill(self, &image)?;
        let (texture, mut finer) = (self.edit_texture(level.target)?, &image);
        for (number, coarser) in (1..).zip(&derived) {
            coarser.reduce(finer);
            texture.set_image(number, coarser.clone());
            finer = coarser;
        }
        texture.set_image(level.number, image);
        Ok(())
    }

    fn update(&mut self, level: Level, fill: Fill) -> Result {
        let image = self.texture_image(level).filter(|image| !image.grid().is_borrowed());
        self.install(level, image.ok_or(Error::InvalidOperation)?, fill)
    }

    /// Texels whose pixels the surface lacks are left as they were, so that a frame can be copied band by band.
    fn copy_into(&self, image: &TextureImage, corner: [i32; 2], from: [i32; 2], size: [i32; 2]) -> Result {
        require(image.shape().format != TexelFormat::Index8, Error::InvalidOperation)?;
        let source = self.surface_image(Content::Color)?;
        let area = Rect::new(from[0], from[1], size[0], size[1]).intersect(self.surface.bounds);
        if !area.is_empty() {
            let reader = Reader::new(&source, self.transfer(), &image.shape().format.layout());
            image.write(&reader, area, [corner[0] - from[0], corner[1] - from[1]]);
        }
        Ok(())
    }
}
