//! The texture functions (section 3.8.5, tables 3.10 and 3.11).
//!
//! Every texel is RGBA, with 1 in the channels that its format lacks. So one definition of a function serves all
//! formats.

use crate::fragment::color::{ALPHA, Color, pairs, to_bytes};
use crate::fragment::state::{TextureEnvironment, TextureFunction};
use crate::image::BaseFormat;
use crate::lanes::{LOW_BYTES, Lanes, each};

/// Which [`Combine`] a unit needs.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum CombineMode {
    Replace,
    Modulate,
    Decal,
    Blend,
    Add,
    /// None: the texel is the result.
    Texel,
}

impl CombineMode {
    pub fn new(function: TextureFunction, base: BaseFormat) -> Self {
        match function {
            TextureFunction::Replace if missing_channels(base) == [0; 2] => Self::Texel,
            TextureFunction::Replace => Self::Replace,
            TextureFunction::Decal if !base.has_alpha() => Self::Replace,
            TextureFunction::Decal => Self::Decal,
            _ if base == BaseFormat::Alpha => Self::Modulate,
            TextureFunction::Modulate => Self::Modulate,
            TextureFunction::Blend => Self::Blend,
            TextureFunction::Add => Self::Add,
        }
    }
}

/// As the words of a [`Color`].
pub fn missing_channels(base: BaseFormat) -> [i32; 2] {
    match base {
        BaseFormat::Alpha => [LOW_BYTES, 0xff],
        BaseFormat::Luminance | BaseFormat::Rgb => [0, ALPHA],
        _ => [0; 2],
    }
}

/// The numbers that the functions read. Colours are the words of a [`Color`].
#[derive(Clone, Copy, Default)]
pub struct Environment {
    color: [i32; 2],
    pub present_channels: [i32; 2],
    /// The bits of alpha, unless the texture is of intensities: it alone has its alpha blended or added.
    modulated_alpha: i32,
}

impl Environment {
    pub fn new(state: &TextureEnvironment, base: BaseFormat) -> Self {
        Self {
            color: pairs(to_bytes(&state.color)),
            present_channels: each!(i in 2 => missing_channels(base)[i] ^ LOW_BYTES),
            modulated_alpha: if base == BaseFormat::Intensity { 0 } else { ALPHA },
        }
    }

    #[inline(always)]
    fn finish_alpha<L: Lanes>(&self, mixed: Color<L>, previous: Color<L>, texel: Color<L>) -> Color<L> {
        let (own, product) = (mixed.green_alpha, texel.tinted(previous).green_alpha);
        Color { green_alpha: own ^ (own ^ product) & L::splat(self.modulated_alpha), ..mixed }
    }
}

pub trait Combine {
    fn combine<L: Lanes>(environment: &Environment, previous: Color<L>, texel: Color<L>) -> Color<L>;
}

macro_rules! functions {
    ($($name:ident($environment:pat, $previous:ident, $texel:ident) => $result:expr;)+) => {$(
        pub struct $name;

        impl Combine for $name {
            #[inline(always)]
            fn combine<L: Lanes>($environment: &Environment, $previous: Color<L>, $texel: Color<L>) -> Color<L> {
                $result
            }
        }
    )+};
}

functions! {
    Replace(environment, previous, texel) => texel.and(previous.or(Color::splat(environment.present_channels)));
    Modulate(_, previous, texel) => texel.tinted(previous);
    Decal(_, previous, texel) => previous.towards(texel, texel.opacity().weight()).with_alpha(previous.alpha());
    Blend(environment, previous, texel) => {
        let mixed = previous.times(texel.inverted()).saturating_add(texel.times(Color::splat(environment.color)));
        environment.finish_alpha(mixed, previous, texel)
    };
    Add(environment, previous, texel) => environment.finish_alpha(previous.saturating_add(texel), previous, texel);
}
