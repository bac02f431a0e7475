//! Texture names, and which object each target is bound to (section 3.8.8).

use super::{Proxies, Texture, TextureParameters, TextureTarget};
use crate::context::{Context, Stale, TextureState};
use crate::geometry::TEXTURE_UNITS;
use crate::gl::{Error, Result, clamp_unit, require};
use crate::image::{CompleteTexture, Palette};
use crate::memory::{Boxed, Shared};

const TARGETS: [TextureTarget; 2] = [TextureTarget::OneD, TextureTarget::TwoD];

/// By unit and target. `None` where the default texture is bound.
type Bound = [[Option<Shared<Texture>>; 2]; TEXTURE_UNITS];

/// A context's own texture state. Nothing is allocated before it is first changed.
pub struct Textures {
    bound: Bound,
    /// Each target's default texture, which the units share.
    defaults: [Option<Shared<Texture>>; 2],
    pub(super) proxies: Option<Boxed<Proxies>>,
    pub(super) shared_palette: Option<Shared<Palette>>,
}

/// The bindings, and the bound objects' parameters, as `GL_TEXTURE_BIT` saves them.
pub struct SavedTextures {
    bound: Bound,
    parameters: [[TextureParameters; 2]; TEXTURE_UNITS],
}

impl Textures {
    pub fn new() -> Self {
        Self { bound: Bound::default(), defaults: [None, None], proxies: None, shared_palette: None }
    }

    /// `None` for a default texture that is still in its initial state.
    fn current(&self, unit: usize, target: TextureTarget) -> Option<&Texture> {
        self.bound[unit][target as usize].as_deref().or(self.defaults[target as usize].as_deref())
    }

    /// The texture that a unit applies: the enabled one, if it is complete.
    #[inline(never)]
    pub fn complete(&self, state: &TextureState, unit: usize, clamps_to_edge: bool) -> Option<CompleteTexture> {
        let target = match state.enabled.get(unit)? {
            [_, true] => TextureTarget::TwoD,
            [true, false] => TextureTarget::OneD,
            [false, false] => return None,
        };
        self.current(unit, target)?.complete(state.shares_palette.then_some(&self.shared_palette), clamps_to_edge)
    }

    fn parameters(&self, unit: usize, target: TextureTarget) -> TextureParameters {
        self.current(unit, target).map_or(TextureParameters::INITIAL, Texture::parameters)
    }
}

impl Context {
    /// One-dimensional, two-dimensional.
    pub fn bound_texture_names(&self) -> [u32; 2] {
        self.textures.bound[self.active_unit()].each_ref().map(|bound| bound.as_ref().map_or(0, |texture| texture.name))
    }

    /// `None` for a default texture that is still in its initial state.
    pub(super) fn bound_texture(&self, target: TextureTarget) -> Option<&Texture> {
        self.textures.current(self.active_unit(), target)
    }

    pub fn texture_parameters(&self, target: TextureTarget) -> TextureParameters {
        self.textures.parameters(self.active_unit(), target)
    }

    /// Reserves `count` consecutive names, and returns the first.
    pub fn generate_textures(&mut self, count: u32) -> Result<u32> {
        self.objects.textures.generate(&self.objects.heap, count)
    }

    /// Other contexts that have the texture bound go on using it.
    pub fn delete_texture(&mut self, name: u32) {
        if let Some(texture) = &self.objects.textures.remove(name) {
            for binding in self.textures.bound.as_flattened_mut() {
                binding.take_if(|bound| bound.is(texture));
            }
            self.finish();
            self.forget_texture();
        }
    }

    pub fn is_texture(&self, name: u32) -> bool {
        self.named_texture(name).is_some()
    }

    pub fn bind_texture(&mut self, target: TextureTarget, name: u32) -> Result {
        let texture = match name {
            0 => None,
            _ => Some(self.named_texture(name).map_or_else(|| self.create_texture(name, target), Ok)?),
        };
        require(texture.as_ref().is_none_or(|texture| texture.target == target), Error::InvalidOperation)?;
        self.textures.bound[self.active_unit()][target as usize] = texture;
        self.linked.link_texturing();
        self.stale |= Stale::TEXTURE;
        Ok(())
    }

    pub fn prioritize_texture(&mut self, name: u32, priority: f32) {
        if let Some(texture) = self.named_texture(name) {
            texture.edit_parameters(|parameters| parameters.priority = clamp_unit(priority));
        }
    }

    pub fn set_texture_parameters(&mut self, target: TextureTarget, parameters: TextureParameters) -> Result {
        self.edit_texture(target).map(|texture| texture.edit_parameters(|current| *current = parameters))
    }

    pub fn save_textures(&self) -> SavedTextures {
        let parameters = core::array::from_fn(|unit| TARGETS.map(|target| self.textures.parameters(unit, target)));
        SavedTextures { bound: self.textures.bound.clone(), parameters }
    }

    /// A texture that has been deleted meanwhile gives way to the default one, as it would have if bound.
    pub fn restore_textures(&mut self, SavedTextures { mut bound, parameters }: SavedTextures) {
        let saved = bound.as_flattened_mut().iter_mut().zip(parameters.as_flattened());
        for ((binding, parameters), default) in saved.zip(self.textures.defaults.iter().cycle()) {
            if let Some(texture) = binding.as_ref().or(default.as_ref()) {
                texture.edit_parameters(|current| *current = *parameters);
            }
            binding.take_if(|texture| {
                let named = self.named_texture(texture.name);
                !self.textures.bound.as_flattened().iter().chain([&named]).flatten().any(|holder| holder.is(texture))
            });
        }
        self.textures.bound = bound;
        self.stale |= Stale::TEXTURE;
    }

    /// Readies the context for textures that another has saved: `restore_textures` allocates nothing.
    pub fn create_default_textures(&mut self) -> Result {
        self.linked.link_texturing();
        for (target, default) in TARGETS.into_iter().zip(&mut self.textures.defaults) {
            if default.is_none() {
                *default = Some(Texture::shared(&self.heap, 0, target)?);
            }
        }
        Ok(())
    }

    /// The texture that is bound to `target`, to be changed.
    #[inline(never)]
    pub(super) fn edit_texture(&mut self, target: TextureTarget) -> Result<&Texture> {
        self.linked.link_texturing();
        self.forget_texture();
        let unit = self.active_unit();
        Ok(match (&self.textures.bound[unit][target as usize], &mut self.textures.defaults[target as usize]) {
            (Some(texture), _) => texture,
            (None, Some(default)) => default,
            (None, absent) => absent.insert(Texture::shared(&self.heap, 0, target)?),
        })
    }

    fn named_texture(&self, name: u32) -> Option<Shared<Texture>> {
        self.objects.textures.get(name)
    }

    #[cold]
    fn create_texture(&self, name: u32, target: TextureTarget) -> Result<Shared<Texture>> {
        self.objects.textures.define(&self.objects.heap, name, Texture::shared(&self.objects.heap, name, target)?)
    }
}
