//! The states that get loops of their own.

use super::features::{AnyState, Mode, modes};
use super::format::{AnyLayout, Codec};
use super::fused::{draw_dots, draw_plain, draw_stroke, draw_textured, draw_tinted};
use super::pipeline::Work;
use super::stages::{StageCode, Write, stage};
use super::{Dot, Features, Patch, Span, Stroke};
use crate::HOSTED;

pub type PatchKernel = fn(&Work, &[Patch], &[Span]);
pub type StrokeKernel = fn(&Work, &Patch, &Stroke) -> bool;
pub type DotKernel = fn(&Work, &[Dot]);

/// What is `None` is left to the general stages.
#[derive(Clone, Copy)]
pub struct Kernels {
    pub patches: Option<PatchKernel>,
    pub strokes: Option<StrokeKernel>,
    pub dots: Option<DotKernel>,
    /// The last stage.
    pub write: StageCode,
}

impl Kernels {
    /// For a context that has no surface yet.
    pub const NONE: Self = Self { patches: None, strokes: None, dots: None, write: |_, _| {} };
    pub const GENERAL: Self = Self { write: stage::<Write<AnyState, AnyLayout>>, ..Self::NONE };
}

modes! {
    Solid: always [DEPTH] maybe [];
    DitheredSolid: always [DEPTH DITHER] maybe [];
    Painted: always [] maybe [DEPTH ANY_DEPTH_COMPARE BLEND_OVER DITHER] hosted [DEEP_DEPTH FOG EXPONENTIAL_FOG BLEND_ADD];
    Papered: always [DEPTH NEAREST RGB565_TEXELS] maybe [];
    Sprite: always [NEAREST] maybe [DEPTH ANY_DEPTH_COMPARE ALPHA_TEST TINT BLEND_OVER DITHER RGB565_TEXELS];
    Particle: always [BILINEAR TINT BLEND_OVER] maybe [DITHER];
    Filtered: always [BILINEAR] maybe [DEPTH ANY_DEPTH_COMPARE TINT MIPMAPS FOG BLEND_OVER BLEND_MULTIPLY DITHER RGB565_TEXELS];

    Replacing: always [] maybe [DITHER];
    Covering: always [BLEND_OVER] maybe [DITHER];
    Multiplying: always [BLEND_MULTIPLY] maybe [DITHER];
    Adding: always [BLEND_ADD] maybe [DITHER];
}

/// The first of a format's own kernels that covers `features`.
pub fn specialized<C: Codec>(features: Features) -> Kernels {
    fn plain<M: Mode, C: Codec>(features: Features) -> Option<PatchKernel> {
        M::covers(features).then_some(draw_plain::<M, C>)
    }
    fn textured<M: Mode, C: Codec>(features: Features) -> Option<PatchKernel> {
        M::covers(features).then_some(draw_textured::<M, C>)
    }
    fn strokes<M: Mode, C: Codec>(features: Features) -> Option<StrokeKernel> {
        M::covers(features).then_some(draw_stroke::<M, C>)
    }
    fn dots<M: Mode, C: Codec>(features: Features) -> Option<DotKernel> {
        M::covers(features).then_some(draw_dots::<M, C>)
    }
    fn write<M: Mode, C: Codec>(features: Features) -> Option<StageCode> {
        if HOSTED && M::covers(features & Features::OUTPUT) { Some(stage::<Write<M, C>>) } else { None }
    }
    Kernels {
        dots: dots::<Solid, C>(features).or_else(|| dots::<Painted, C>(features)),
        patches: plain::<Solid, C>(features)
            .or_else(|| plain::<DitheredSolid, C>(features))
            .or_else(|| plain::<Painted, C>(features))
            .or_else(|| textured::<Papered, C>(features))
            .or_else(|| textured::<Sprite, C>(features))
            .or_else(|| Particle::covers(features).then_some(draw_tinted::<Particle, Filtered, C>))
            .or_else(|| textured::<Filtered, C>(features)),
        strokes: strokes::<Solid, C>(features).or_else(|| strokes::<Painted, C>(features)),
        write: write::<Replacing, C>(features)
            .or_else(|| write::<Covering, C>(features))
            .or_else(|| write::<Multiplying, C>(features))
            .or_else(|| write::<Adding, C>(features))
            .unwrap_or(stage::<Write<AnyState, C>>),
    }
}
