//! Applying a texel to a fragment (section 3.8.5).
//!
//! Every texel is RGBA, with 1 in the channels that its format lacks. So one product serves `GL_MODULATE` for all
//! formats, and `GL_REPLACE` too, once the channels to be replaced are made 1 in the fragment.

use super::color::{Color, pairs};
use super::features::{Enabled, Mode};
use super::{Features, TextureEnvironment, TextureFunction, to_bytes};
use crate::image::BaseFormat;
use crate::lanes::{LOW_BYTES, Lanes};

/// Colours are the words of a [`Color`].
#[derive(Clone, Copy)]
pub struct Environment {
    replaced: [i32; 2],
    function: TextureFunction,
    is_intensity: bool,
    color: [i32; 2],
}

impl Environment {
    /// `missing` are the channels that the format lacks. `reads_alpha` says whether anything later depends on the
    /// fragment's alpha.
    pub fn new(state: &TextureEnvironment, base: BaseFormat, missing: [i32; 2], reads_alpha: bool) -> (Self, Features) {
        let is_opaque = matches!(base, BaseFormat::Luminance | BaseFormat::Rgb);
        let function = match state.function {
            TextureFunction::Decal if is_opaque => TextureFunction::Replace,
            TextureFunction::Blend | TextureFunction::Add if base == BaseFormat::Alpha => TextureFunction::Modulate,
            function => function,
        };
        let features = match function {
            TextureFunction::Replace if base != BaseFormat::Alpha && !(is_opaque && reads_alpha) => Features::empty(),
            TextureFunction::Replace | TextureFunction::Modulate => Features::TINT,
            _ => Features::MIX,
        };
        let replaced =
            missing.map(|missing| if function == TextureFunction::Replace { missing ^ LOW_BYTES } else { 0 });
        let (is_intensity, color) = (base == BaseFormat::Intensity, pairs(to_bytes(&state.color)));
        (Self { replaced, function, is_intensity, color }, features)
    }

    /// Tables 3.10 and 3.11.
    #[inline(always)]
    pub fn apply<L: Lanes, M: Mode>(&self, on: &Enabled<M>, color: Color<L>, texel: Color<L>) -> Color<L> {
        if on.has(Features::TINT) {
            return texel.tinted(color.or(Color::splat(self.replaced)));
        } else if !on.has(Features::MIX) {
            return texel;
        }
        let mixed = match self.function {
            TextureFunction::Decal => return color.towards(texel, texel.opacity().weight()).with_alpha(color.alpha()),
            TextureFunction::Add => color.saturating_add(texel),
            _ => color.times(texel.inverted()).saturating_add(texel.times(Color::splat(self.color))),
        };
        if self.is_intensity { mixed } else { mixed.with_alpha(texel.tinted(color).alpha()) }
    }
}
