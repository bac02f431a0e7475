//! The states that get loops of their own.

use super::features::Mode;
use super::format::{AnyLayout, Codec};
use super::shade::{Work, draw_rows, draw_stroke};
use super::texture::TextureSetup;
use super::{Features, Stroke, TextureEnvironment};
use crate::HOSTED;
use crate::image::CompleteTexture;

pub type RowKernel = fn(&Work);
pub type StrokeKernel = fn(&Work, &Stroke) -> bool;

pub struct Kernels {
    pub rows: Option<RowKernel>,
    pub strokes: Option<StrokeKernel>,
}

impl Kernels {
    pub const NONE: Self = Self { rows: None, strokes: None };
}

/// Declares modes. What is `hosted` is tested at run time on a host, where a branch serves a whole vector of
/// fragments; firmware leaves it to the general kernel.
macro_rules! modes {
    ($($name:ident: always [$($always:ident)*] maybe [$($maybe:ident)*] hosted [$($hosted:ident)*];)+) => {$(
        struct $name;

        impl Mode for $name {
            const ALWAYS: Features = Features::empty()$(.union(Features::$always))*;
            const MAYBE: Features = Features::DITHER$(.union(Features::$maybe))*
                .union(if HOSTED { Features::empty()$(.union(Features::$hosted))* } else { Features::empty() });
        }
    )+};
}

modes! {
    Solid: always [DEPTH] maybe [] hosted [DEEP_DEPTH];
    Painted: always [] maybe [BLEND_OVER] hosted [DEPTH DEEP_DEPTH FOG BLEND_ADD];
    Papered: always [DEPTH NEAREST] maybe [] hosted [DEEP_DEPTH TINT MIPMAPS];
    Sprite: always [NEAREST] maybe [DEPTH ALPHA_TEST TINT BLEND_OVER] hosted [DEEP_DEPTH];
    Particle: always [BILINEAR TINT BLEND_OVER] maybe [] hosted [DEPTH DEEP_DEPTH MIPMAPS];
    Filtered: always [BILINEAR] maybe [DEPTH TINT MIPMAPS FOG BLEND_MULTIPLY] hosted [DEEP_DEPTH ALPHA_TEST BLEND_ADD];
}

/// The first of a format's own kernels that covers `features`.
pub fn specialized<C: Codec>(features: Features) -> Kernels {
    fn rows<M: Mode, C: Codec>(features: Features) -> Option<RowKernel> {
        M::covers(features).then_some(draw_rows::<M, C>)
    }
    fn strokes<M: Mode, C: Codec>(features: Features) -> Option<StrokeKernel> {
        M::covers(features).then_some(draw_stroke::<M, C>)
    }
    Kernels {
        rows: rows::<Solid, C>(features)
            .or_else(|| rows::<Painted, C>(features))
            .or_else(|| rows::<Papered, C>(features))
            .or_else(|| rows::<Sprite, C>(features))
            .or_else(|| rows::<Particle, C>(features))
            .or_else(|| rows::<Filtered, C>(features)),
        strokes: strokes::<Solid, C>(features).or_else(|| strokes::<Painted, C>(features)),
    }
}

struct Untextured;

impl Mode for Untextured {
    const ALWAYS: Features = Features::empty();
    const MAYBE: Features = Features::ALL_TEXTURING.complement();
}

pub const UNTEXTURED: RowKernel = draw_rows::<Untextured, AnyLayout>;

struct Textured;

impl Mode for Textured {
    const ALWAYS: Features = Features::empty();
    const MAYBE: Features = Features::INDEXED.complement();
}

/// The general code for textures. It is passed in, so that a firmware with no textures does not link it.
#[derive(Clone, Copy)]
pub struct Texturing {
    pub(super) set_up: fn(&CompleteTexture, &TextureEnvironment, bool) -> (TextureSetup, Features),
    pub(super) kernel: RowKernel,
}

impl Texturing {
    pub const CODE: Self = Self { set_up: TextureSetup::new, kernel: draw_rows::<Textured, AnyLayout> };
}
