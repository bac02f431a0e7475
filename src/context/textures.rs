//! Texture objects (section 3.8.8).

use super::Context;
use crate::gl::Result;
use crate::image::CompleteTexture;
use crate::memory::Heap;

pub struct TextureObject {}

pub struct Textures {}

/// The bindings, and the bound objects' parameters, as `GL_TEXTURE_BIT` saves them.
pub struct SavedTextures {}

impl Textures {
    pub fn new(_heap: &Heap) -> Result<Self> {
        Ok(Self {})
    }

    /// One-dimensional, two-dimensional.
    pub fn bound_names(&self) -> [u32; 2] {
        [0; 2]
    }
}

impl Context {
    pub fn save_textures(&self) -> SavedTextures {
        SavedTextures {}
    }

    pub fn restore_textures(&mut self, _saved: SavedTextures) {}

    /// The texture that drawing applies: the enabled one, if it is complete.
    pub fn complete_texture(&self) -> Option<CompleteTexture> {
        None
    }
}
