//! Blending and logical operations (sections 4.1.6 and 4.1.8).

use super::color::Color;
use super::features::{Enabled, Mode};
use super::{BlendFactor, Features, LogicOp};
use crate::lanes::{LOW_BYTES, Lanes, Scalar, each};

#[derive(Clone, Copy)]
pub struct Blending {
    pub source: BlendFactor,
    pub destination: BlendFactor,
    pub(super) features: Features,
    /// The general kernels call it when they have one lane. So they share it, and only `glBlendFunc` links it.
    one_lane: fn(&Self, Color<Scalar>, Color<Scalar>) -> Color<Scalar>,
}

struct AnyBlend;

impl Mode for AnyBlend {
    const ALWAYS: Features = Features::empty();
    const MAYBE: Features = Features::BLEND;
}

impl Blending {
    pub const INITIAL: Self = Self {
        source: BlendFactor::One,
        destination: BlendFactor::Zero,
        features: Features::empty(),
        one_lane: |_, source, _| source,
    };

    pub fn new(source: BlendFactor, destination: BlendFactor) -> Self {
        use BlendFactor::*;
        let features = match (source, destination) {
            (One, Zero) => Features::empty(),
            (SourceAlpha, OneMinusSourceAlpha) => Features::BLEND_OVER,
            (Zero, SourceColor) | (DestinationColor, Zero) => Features::BLEND_MULTIPLY,
            (One | SourceAlpha, One) => Features::BLEND_ADD,
            _ => Features::BLEND_ANY,
        };
        let one_lane = |blending: &Self, source, destination| {
            blending.blend(&Enabled::<AnyBlend>::new(blending.features), source, destination)
        };
        Self { source, destination, features, one_lane }
    }

    #[inline(always)]
    pub(super) fn apply<L: Lanes, M: Mode>(self, on: &Enabled<M>, source: Color<L>, destination: Color<L>) -> Color<L> {
        if L::COUNT > 1 || !M::MAYBE.contains(Features::BLEND_ANY) {
            return self.blend(on, source, destination);
        }
        let Color { red_blue, green_alpha } = (self.one_lane)(&self, first_lane(source), first_lane(destination));
        Color::splat([red_blue.0, green_alpha.0])
    }

    #[inline(always)]
    fn blend<L: Lanes, M: Mode>(self, on: &Enabled<M>, source: Color<L>, destination: Color<L>) -> Color<L> {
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

#[inline(always)]
fn first_lane<L: Lanes>(color: Color<L>) -> Color<Scalar> {
    Color::splat([color.red_blue.to_array()[0], color.green_alpha.to_array()[0]])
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
