//! Palettes: `GL_EXT_paletted_texture` and `GL_EXT_shared_texture_palette`.

use super::TextureTarget;
use crate::context::{Answer, Context};
use crate::gl::*;
use crate::image::{BaseFormat, ClientImage, Palette, PaletteShape};
use crate::memory::Shared;

#[derive(Clone, Copy)]
pub enum PaletteTarget {
    /// The bound texture's palette.
    Own(TextureTarget),
    Shared,
}

impl PaletteTarget {
    pub fn parse(name: GLenum) -> Result<Self> {
        if name == GL_SHARED_TEXTURE_PALETTE_EXT { Ok(Self::Shared) } else { TextureTarget::parse(name).map(Self::Own) }
    }
}

impl PaletteShape {
    /// The bits of a component: red, green, blue, alpha, luminance or intensity, counted from 0.
    pub(super) fn resolution(&self, component: GLenum) -> u32 {
        use BaseFormat::*;
        let is_stored = matches!(
            (component, self.base),
            (0..=2, Rgb | Rgba) | (3, Alpha | LuminanceAlpha | Rgba) | (4, Luminance | LuminanceAlpha) | (5, Intensity)
        );
        if is_stored && self.width > 0 { u8::BITS } else { 0 }
    }
}

impl Context {
    pub fn palette(&self, target: PaletteTarget) -> Option<Shared<Palette>> {
        match target {
            PaletteTarget::Own(target) => self.bound_texture(target)?.palette(),
            PaletteTarget::Shared => self.textures.shared_palette.clone(),
        }
    }

    /// The one that the bound texture's indices refer to.
    pub(super) fn palette_in_use(&self, target: TextureTarget) -> Option<Shared<Palette>> {
        self.palette(if self.state.texture.shares_palette { PaletteTarget::Shared } else { PaletteTarget::Own(target) })
    }

    pub fn define_palette(&mut self, target: PaletteTarget, shape: PaletteShape, colors: &ClientImage) -> Result {
        self.replace_palette(target, shape, None, (0, colors))
    }

    pub fn update_palette(&mut self, target: PaletteTarget, start: i32, colors: &ClientImage) -> Result {
        let (palette, count) = (self.palette(target), colors.layout.size[0] as usize);
        let width = palette.as_ref().map_or(0, |palette| palette.shape.width);
        require(start >= 0 && start as usize + count <= width, Error::InvalidValue)?;
        palette.map_or(Ok(()), |palette| {
            self.replace_palette(target, palette.shape, Some(&palette), (start as usize, colors))
        })
    }

    /// `shape` is what [`PaletteShape::new`] gave.
    pub fn define_proxy_palette(&mut self, target: TextureTarget, shape: Option<PaletteShape>) -> Result {
        self.edit_proxies().map(|proxies| proxies.palettes[target as usize] = shape.unwrap_or(PaletteShape::REFUSED))
    }

    pub fn query_palette(&self, target: GLenum, name: GLenum) -> Result<Answer> {
        let shape = match TextureTarget::of_proxy(target) {
            Some(target) => self.textures.proxies.as_ref().map(|proxies| proxies.palettes[target as usize]),
            None => self.palette(PaletteTarget::parse(target)?).map(|palette| palette.shape),
        };
        let shape = shape.unwrap_or(PaletteShape::INITIAL);
        Ok(Answer::unsigned(match name {
            GL_COLOR_TABLE_FORMAT_EXT => shape.internal_format,
            GL_COLOR_TABLE_WIDTH_EXT => shape.width as u32,
            GL_COLOR_TABLE_RED_SIZE_EXT..=GL_COLOR_TABLE_INTENSITY_SIZE_EXT => {
                shape.resolution(name - GL_COLOR_TABLE_RED_SIZE_EXT)
            }
            _ => return Err(Error::InvalidEnum),
        }))
    }

    /// The arguments are those of [`Palette::shared`].
    fn replace_palette(
        &mut self,
        target: PaletteTarget,
        shape: PaletteShape,
        kept: Option<&Palette>,
        row: (usize, &ClientImage),
    ) -> Result {
        let heap = if matches!(target, PaletteTarget::Shared) { &self.heap } else { &self.objects.heap };
        let palette = Palette::shared(heap, shape, kept, row, self.transfer())?;
        match target {
            PaletteTarget::Own(target) => self.edit_texture(target)?.set_palette(palette),
            PaletteTarget::Shared => {
                self.textures.shared_palette = Some(palette);
                self.forget_texture();
            }
        }
        Ok(())
    }
}
