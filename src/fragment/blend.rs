//! Blending and logical operations (sections 4.1.6 and 4.1.8).

use super::color::Color;
use super::features::{Enabled, Mode};
use super::{BlendFactor, Features, LogicOp};
use crate::lanes::{LOW_BYTES, Lanes, each};

#[derive(Clone, Copy)]
pub struct Blending {
    pub source: BlendFactor,
    pub destination: BlendFactor,
}

impl Blending {
    pub fn features(self) -> Features {
        use BlendFactor::*;
        match (self.source, self.destination) {
            (One, Zero) => Features::empty(),
            (SourceAlpha, OneMinusSourceAlpha) => Features::BLEND_OVER,
            (Zero, SourceColor) | (DestinationColor, Zero) => Features::BLEND_MULTIPLY,
            (One | SourceAlpha, One) => Features::BLEND_ADD,
            _ => Features::BLEND_ANY,
        }
    }

    #[inline(always)]
    pub fn apply<L: Lanes, M: Mode>(self, on: &Enabled<M>, source: Color<L>, destination: Color<L>) -> Color<L> {
        if on.has(Features::BLEND_OVER) {
            destination.towards(source, source.opacity().weight())
        } else if on.has(Features::BLEND_MULTIPLY) {
            source.times(destination)
        } else if on.has(Features::BLEND_ADD) {
            let whole = self.source == BlendFactor::One;
            destination.saturating_add(if whole { source } else { source.times(Color::grey(source.alpha())) })
        } else {
            let kept = destination.times(factor(self.destination, source, destination));
            kept.saturating_add(source.times(factor(self.source, source, destination)))
        }
    }
}

/// Tables 4.1 and 4.2.
#[inline(always)]
fn factor<L: Lanes>(factor: BlendFactor, source: Color<L>, destination: Color<L>) -> Color<L> {
    use BlendFactor::*;
    match factor {
        Zero => Color::splat([0; 2]),
        One => Color::splat([LOW_BYTES; 2]),
        SourceColor => source,
        OneMinusSourceColor => source.inverted(),
        SourceAlpha => Color::grey(source.alpha()),
        OneMinusSourceAlpha => Color::grey(source.inverted().alpha()),
        DestinationAlpha => Color::grey(destination.alpha()),
        OneMinusDestinationAlpha => Color::grey(destination.inverted().alpha()),
        DestinationColor => destination,
        OneMinusDestinationColor => destination.inverted(),
        SourceAlphaSaturate => {
            Color::grey(source.alpha().min(destination.inverted().alpha())).with_alpha(L::splat(0xff))
        }
    }
}

#[inline(always)]
pub fn logic<L: Lanes>(op: LogicOp, source: L, destination: L) -> L {
    let [both, only_source, only_destination, neither] = each!(i in 4 => L::splat(-(op as i32 >> i & 1)));
    let with_source = only_source ^ (only_source ^ both) & destination;
    let without_source = neither ^ (neither ^ only_destination) & destination;
    without_source ^ (without_source ^ with_source) & source
}
