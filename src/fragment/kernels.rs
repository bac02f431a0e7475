//! The states that get loops of their own.

use super::features::Mode;
use super::format::{AnyLayout, Codec};
use super::shade::{Work, draw_dots, draw_patches, draw_stroke};
use super::texture::TextureSetup;
use super::{Dot, Features, Patch, Span, Stroke, TextureEnvironment};
use crate::HOSTED;
use crate::image::CompleteTexture;

pub type PatchKernel = fn(&Work, &[Patch], &[Span]);
pub type StrokeKernel = fn(&Work, &Patch, &Stroke) -> bool;
pub type DotKernel = fn(&Work, &[Dot]);

pub struct Kernels {
    pub patches: Option<PatchKernel>,
    pub strokes: Option<StrokeKernel>,
    pub dots: Option<DotKernel>,
}

impl Kernels {
    pub const NONE: Self = Self { patches: None, strokes: None, dots: None };
}

/// Declares modes. What is `hosted` is tested at run time on a host, where a branch serves a whole vector of
/// fragments; firmware leaves it to the general kernel.
macro_rules! modes {
    ($($name:ident: always [$($always:ident)*] maybe [$($maybe:ident)*] hosted [$($hosted:ident)*];)+) => {$(
        struct $name;

        impl Mode for $name {
            const ALWAYS: Features = Features::empty()$(.union(Features::$always))*;
            const MAYBE: Features = Features::empty()$(.union(Features::$maybe))*
                .union(if HOSTED { Features::empty()$(.union(Features::$hosted))* } else { Features::empty() });
        }
    )+};
}

modes! {
    Solid: always [DEPTH] maybe [] hosted [ANY_DEPTH_COMPARE DEEP_DEPTH DITHER];
    Painted: always [] maybe [DEPTH ANY_DEPTH_COMPARE BLEND_OVER DITHER] hosted [DEEP_DEPTH FOG BLEND_ADD];
    Papered: always [DEPTH NEAREST] maybe [] hosted [ANY_DEPTH_COMPARE DEEP_DEPTH TINT MIPMAPS DITHER RGB565_TEXELS];
    Sprite: always [NEAREST] maybe [DEPTH ANY_DEPTH_COMPARE ALPHA_TEST TINT BLEND_OVER DITHER RGB565_TEXELS]
        hosted [DEEP_DEPTH];
    Particle: always [BILINEAR TINT BLEND_OVER] maybe [DITHER] hosted [DEPTH ANY_DEPTH_COMPARE DEEP_DEPTH MIPMAPS];
    Filtered: always [BILINEAR] maybe [DEPTH ANY_DEPTH_COMPARE TINT MIPMAPS FOG BLEND_MULTIPLY DITHER RGB565_TEXELS]
        hosted [DEEP_DEPTH ALPHA_TEST BLEND_ADD];
    DitheredSolid: always [DEPTH DITHER] maybe [] hosted [];
    Papered565: always [DEPTH NEAREST RGB565_TEXELS] maybe [] hosted [];
}

/// The first of a format's own kernels that covers `features`.
pub fn specialized<C: Codec>(features: Features) -> Kernels {
    fn patches<M: Mode, C: Codec>(features: Features) -> Option<PatchKernel> {
        M::covers(features).then_some(draw_patches::<M, C>)
    }
    fn strokes<M: Mode, C: Codec>(features: Features) -> Option<StrokeKernel> {
        M::covers(features).then_some(draw_stroke::<M, C>)
    }
    fn dots<M: Mode, C: Codec>(features: Features) -> Option<DotKernel> {
        M::covers(features).then_some(draw_dots::<M, C>)
    }
    Kernels {
        dots: dots::<Solid, C>(features).or_else(|| dots::<Painted, C>(features)),
        patches: patches::<Solid, C>(features)
            .or_else(|| if HOSTED { None } else { patches::<DitheredSolid, C>(features) })
            .or_else(|| patches::<Painted, C>(features))
            .or_else(|| if HOSTED { patches::<Papered, C>(features) } else { patches::<Papered565, C>(features) })
            .or_else(|| patches::<Sprite, C>(features))
            .or_else(|| patches::<Particle, C>(features))
            .or_else(|| patches::<Filtered, C>(features)),
        strokes: strokes::<Solid, C>(features).or_else(|| strokes::<Painted, C>(features)),
    }
}

struct Untextured;

impl Mode for Untextured {
    const ALWAYS: Features = Features::empty();
    const MAYBE: Features = Features::ALL_TEXTURING.complement();
}

pub const UNTEXTURED: PatchKernel = draw_patches::<Untextured, AnyLayout>;

struct Textured;

impl Mode for Textured {
    const ALWAYS: Features = Features::empty();
    const MAYBE: Features = Features::INDEXED.complement();
}

/// The general code for textures. It is passed in, so that a firmware with no textures does not link it.
#[derive(Clone, Copy)]
pub struct Texturing {
    pub(super) set_up: fn(&CompleteTexture, &TextureEnvironment, bool) -> (TextureSetup, Features),
    pub(super) kernel: PatchKernel,
}

impl Texturing {
    pub const CODE: Self = Self { set_up: TextureSetup::new, kernel: draw_patches::<Textured, AnyLayout> };
}
