//! A texture object, which contexts on several threads may use at once.

use crate::gl::{Result, symbols};
use crate::image::{CompleteTexture, MAX_TEXTURE_LEVELS, Palette, Sampling, TexelFormat, TextureImage};
use crate::memory::{Heap, Lock, Shared};

symbols! {
    /// A word for the same reason as [`Error`](crate::gl::Error).
    #[repr(u32)]
    pub enum TextureTarget {
        OneD = GL_TEXTURE_1D,
        TwoD = GL_TEXTURE_2D,
    }
}

/// What `glTexParameter` sets.
#[derive(Clone, Copy)]
pub struct TextureParameters {
    pub sampling: Sampling,
    pub priority: f32,
    pub generates_mipmaps: bool,
}

impl TextureParameters {
    pub const INITIAL: Self = Self { sampling: Sampling::INITIAL, priority: 1.0, generates_mipmaps: false };
}

struct Contents {
    parameters: TextureParameters,
    levels: [Option<Shared<TextureImage>>; MAX_TEXTURE_LEVELS],
    palette: Option<Shared<Palette>>,
    /// How many levels drawing takes without mipmaps and with them; 0 where the texture is incomplete. They are
    /// counted when an image changes, which is much rarer than a bind.
    usable_levels: [u8; 2],
}

impl Contents {
    /// Section 3.8.1.
    fn count_usable_levels(&self) -> [u8; 2] {
        let Some(base) = self.levels[0].as_ref().filter(|image| !image.shape().is_empty()) else { return [0, 0] };
        let mut expected = *base.shape();
        for (count, level) in (1..).zip(&self.levels) {
            if level.as_ref().is_none_or(|image| *image.shape() != expected) {
                break;
            }
            let Some(next) = expected.reduced() else { return [1, count] };
            expected = next;
        }
        [1, 0]
    }
}

pub struct Texture {
    pub name: u32,
    pub target: TextureTarget,
    contents: Lock<Contents>,
}

impl Texture {
    pub(super) fn shared(heap: &Heap, name: u32, target: TextureTarget) -> Result<Shared<Self>> {
        Shared::new_with(heap, || {
            let levels = [const { None }; MAX_TEXTURE_LEVELS];
            let contents =
                Contents { parameters: TextureParameters::INITIAL, levels, palette: None, usable_levels: [0; 2] };
            Self { name, target, contents: Lock::new(contents) }
        })
    }

    pub(super) fn parameters(&self) -> TextureParameters {
        self.contents.with(|contents| contents.parameters)
    }

    pub(super) fn edit_parameters(&self, edit: impl FnOnce(&mut TextureParameters)) {
        self.contents.with(|contents| edit(&mut contents.parameters));
    }

    pub(super) fn image(&self, level: usize) -> Option<Shared<TextureImage>> {
        self.contents.with(|contents| contents.levels.get(level)?.clone())
    }

    pub(super) fn set_image(&self, level: usize, image: Shared<TextureImage>) {
        let replaced = self.contents.with(|contents| {
            let replaced = contents.levels[level].replace(image);
            contents.usable_levels = contents.count_usable_levels();
            replaced
        });
        // Outside the lock, because it may free memory.
        drop(replaced);
    }

    pub(super) fn palette(&self) -> Option<Shared<Palette>> {
        self.contents.with(|contents| contents.palette.clone())
    }

    pub(super) fn set_palette(&self, palette: Shared<Palette>) {
        drop(self.contents.with(|contents| contents.palette.replace(palette)));
    }

    /// A `shared_palette` takes the place of its own. Indices without a palette are not a complete texture.
    pub(super) fn complete(
        &self,
        shared_palette: Option<&Option<Shared<Palette>>>,
        clamps_to_edge: bool,
    ) -> Option<CompleteTexture> {
        self.contents.with(|contents| {
            let sampling = contents.parameters.sampling;
            let count = contents.usable_levels[usize::from(sampling.minify.uses_mipmaps())];
            let base = contents.levels[0].as_ref().filter(|_| count > 0)?;
            let palette = match base.shape().format {
                TexelFormat::Index8 => Some(shared_palette.unwrap_or(&contents.palette).clone()?),
                _ => None,
            };
            let one_dimensional = self.target == TextureTarget::OneD;
            let mut texture =
                CompleteTexture { sampling, palette, levels: Default::default(), one_dimensional, clamps_to_edge };
            for image in contents.levels.iter().take(count.into()).flatten() {
                texture.levels.push(image.clone()).ok();
            }
            Some(texture)
        })
    }
}
