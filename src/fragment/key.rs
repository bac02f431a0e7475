//! The state as a key: all that decides which loops draw, and nothing else.

use super::ops::blend::BlendMode;
use super::ops::combine::CombineMode;
use super::ops::depth::DepthMode;
use super::state::FogMode;
use crate::config::TEXTURE_UNITS;
use crate::image::TexelFormat;

bitflags::bitflags! {
    /// What the rasterizer knows of a primitive's fragments.
    #[derive(Clone, Copy, PartialEq, Eq)]
    pub struct Traits: u32 {
        /// They all have one colour.
        const FLAT = 1;
        const WHITE = 1 << 1;
        const OPAQUE = 1 << 2;
        /// They all have one alpha, and it passes the alpha test.
        const PASS_ALPHA_TEST = 1 << 3;
        /// They lie on the centres of the first texture's texels, one to one.
        const ON_TEXEL_CENTRES = 1 << 4;

        /// The polygon stipple applies.
        const STIPPLED = 1 << 5;
        /// They have a coverage.
        const ANTIALIASED = 1 << 6;
        /// Their colours are those of a pixel rectangle.
        const FROM_IMAGE = 1 << 7;

        /// The traits that add work. All others only allow shortcuts, and may be forgotten.
        const DEMANDS = Self::STIPPLED.bits() | Self::ANTIALIASED.bits() | Self::FROM_IMAGE.bits();
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum FilterMode {
    Nearest,
    Bilinear,
    /// The level of detail picks the filter and the level.
    ByLod,
}

#[derive(Clone, Copy)]
pub struct UnitKey {
    pub format: TexelFormat,
    pub filter: FilterMode,
    /// Whether it repeats along both axes, and its base level is a [`PackedGrid`](crate::lanes::PackedGrid).
    pub is_packed: bool,
    pub combine: CombineMode,
    /// Whether the result has the alpha that came in.
    pub keeps_alpha: bool,
}

#[derive(Clone, Copy)]
pub struct Key {
    pub traits: Traits,
    /// The units that apply a texture come first.
    pub units: [Option<UnitKey>; TEXTURE_UNITS],
    pub adds_secondary_color: bool,
    pub fog: Option<FogMode>,
    pub alpha_test: bool,
    /// Whether the alpha test passes all from some alpha up.
    pub alpha_test_is_threshold: bool,
    pub stencil_test: bool,
    pub depth: DepthMode,

    pub blend: BlendMode,
    /// Whether the blend is none at all for an opaque fragment.
    pub opaque_replaces: bool,
    pub dithers: bool,
    /// Whether there is a logical operation or a write mask.
    pub has_raster_op: bool,
    /// How many colour buffers are drawn to.
    pub color_buffers: u8,
    pub is_indexed: bool,
    pub stores_alpha: bool,
}

impl Key {
    /// Whether a fragment's alpha has any effect.
    pub fn reads_alpha(&self) -> bool {
        let blends_by_alpha = self.blend.is_by_alpha() || self.blend == BlendMode::General;
        self.alpha_test || self.color_buffers > 0 && (self.stores_alpha || blends_by_alpha)
    }

    /// Whether a fragment's colour, after texturing, has any effect.
    pub fn shades(&self) -> bool {
        self.color_buffers > 0 || self.alpha_test
    }

    /// Whether the colour that the rasterizer interpolates has any effect.
    pub fn reads_color(&self) -> bool {
        self.shades() && self.units[0].is_none_or(|unit| unit.combine != CombineMode::Texel)
    }

    /// Whether all that happens between sampling and blending is a multiplication by a flat colour.
    pub fn only_tints(&self) -> bool {
        self.traits & (Traits::FLAT | Traits::ANTIALIASED | Traits::FROM_IMAGE) == Traits::FLAT
            && matches!(self.units, [Some(UnitKey { combine: CombineMode::Modulate, .. }), None, ..])
            && !(self.adds_secondary_color || self.fog.is_some() || self.alpha_test)
    }

    /// Makes it the simplest key that draws the same pixels for fragments with these traits.
    #[inline(never)]
    pub fn simplify(&mut self, traits: Traits) {
        self.traits = traits;
        let is_interpolated = !traits.contains(Traits::FROM_IMAGE);
        let keeps_alpha = is_interpolated
            && !traits.contains(Traits::ANTIALIASED)
            && self.units.iter().flatten().all(|unit| unit.keeps_alpha);
        if keeps_alpha && traits.contains(Traits::PASS_ALPHA_TEST) {
            self.alpha_test = false;
        }
        if keeps_alpha && traits.contains(Traits::OPAQUE) && self.opaque_replaces {
            self.blend = BlendMode::Replace;
        }
        let is_alpha_settled = !self.reads_alpha() || is_interpolated && traits.contains(Traits::OPAQUE);
        if let Some(unit) = &mut self.units[0] {
            let is_white = is_interpolated && traits.contains(Traits::WHITE);
            match unit.combine {
                CombineMode::Modulate | CombineMode::Replace if is_white => unit.combine = CombineMode::Texel,
                CombineMode::Replace if unit.keeps_alpha && is_alpha_settled => unit.combine = CombineMode::Texel,
                _ => {}
            }
            if traits.contains(Traits::ON_TEXEL_CENTRES) {
                unit.filter = FilterMode::Nearest;
            }
        }
    }
}
