//! Blending and logical operations (sections 4.1.6 and 4.1.8).

use super::color::{ALPHA, Color};
use super::features::{Enabled, Mode};
use super::{BlendEquation, BlendFactor, Features, LogicOp};
use crate::HOSTED;
use crate::lanes::{LOW_BYTES, Lanes, Scalar, each};

#[derive(Clone, Copy)]
pub struct Blending {
    pub source: BlendFactor,
    pub destination: BlendFactor,
    /// The factors of alpha: source, destination.
    pub alpha: [BlendFactor; 2],
    pub equation: BlendEquation,
    /// Whether the source is laid over the destination, and its alpha counts whole. SDL2 blends so.
    covers: bool,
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
        alpha: [BlendFactor::One, BlendFactor::Zero],
        equation: BlendEquation::Add,
        covers: false,
        features: Features::empty(),
        one_lane: |_, source, _| source,
    };

    /// The same factors for colour and alpha. It mentions no code of the extensions.
    pub fn with_factors(self, source: BlendFactor, destination: BlendFactor) -> Self {
        use BlendFactor::*;
        let blending = Self { source, destination, alpha: [source, destination], covers: false, ..self };
        if self.equation != BlendEquation::Add {
            return blending;
        }
        let features = match (source, destination) {
            (One, Zero) => Features::empty(),
            (SourceAlpha, OneMinusSourceAlpha) => Features::BLEND_OVER,
            (Zero, SourceColor) | (DestinationColor, Zero) => Features::BLEND_MULTIPLY,
            (One | SourceAlpha, One) => Features::BLEND_ADD,
            _ => Features::BLEND_ANY,
        };
        let one_lane = |blending: &Self, source, destination| {
            blending.blend::<_, _, false>(&Enabled::<AnyBlend>::new(blending.features), source, destination)
        };
        Self { features, one_lane, ..blending }
    }

    /// Each pair of factors is the source's and the destination's.
    pub fn extended(equation: BlendEquation, color: [BlendFactor; 2], alpha: [BlendFactor; 2]) -> Self {
        use BlendFactor::*;
        let (plain, adds) = (Self::INITIAL.with_factors(color[0], color[1]), equation == BlendEquation::Add);
        if adds && color == alpha {
            return plain;
        }
        let covers = adds && plain.features == Features::BLEND_OVER && alpha == [One, OneMinusSourceAlpha];
        let one_lane = |blending: &Self, source, destination| {
            let features = if blending.covers { Features::BLEND_OVER } else { Features::BLEND_ANY };
            blending.blend::<_, _, true>(&Enabled::<AnyBlend>::new(features), source, destination)
        };
        let features = if covers && HOSTED { Features::BLEND_OVER } else { Features::BLEND_ANY };
        Self { alpha, equation, covers, features, one_lane, ..plain }
    }

    #[inline(always)]
    pub(super) fn apply<L: Lanes, M: Mode>(self, on: &Enabled<M>, source: Color<L>, destination: Color<L>) -> Color<L> {
        if L::COUNT > 1 || !M::MAYBE.contains(Features::BLEND_ANY) {
            return self.blend::<L, M, HOSTED>(on, source, destination);
        }
        let Color { red_blue, green_alpha } = (self.one_lane)(&self, first_lane(source), first_lane(destination));
        Color::splat([red_blue.0, green_alpha.0])
    }

    /// `EXTENDED` compiles in the equations and the factors of alpha.
    #[inline(always)]
    fn blend<L: Lanes, M: Mode, const EXTENDED: bool>(
        self,
        on: &Enabled<M>,
        source: Color<L>,
        destination: Color<L>,
    ) -> Color<L> {
        if on.has(Features::BLEND_OVER) {
            let whole = Color::splat([0, if EXTENDED && self.covers { ALPHA } else { 0 }]);
            destination.towards(source.or(whole), source.opacity().weight())
        } else if on.has(Features::BLEND_MULTIPLY) {
            source.times(destination)
        } else if on.has(Features::BLEND_ADD) {
            let whole = self.source == BlendFactor::One;
            destination.saturating_add(if whole { source } else { source.times(Color::grey(source.alpha())) })
        } else if EXTENDED {
            self.equate(source, destination)
        } else {
            let kept = destination.times(factor(self.destination, source, destination));
            kept.saturating_add(source.times(factor(self.source, source, destination)))
        }
    }

    #[inline(always)]
    fn equate<L: Lanes>(self, source: Color<L>, destination: Color<L>) -> Color<L> {
        let [added, kept] = each!(i in 2 => {
            let of_color = [self.source, self.destination][i];
            let mut weights = factor(of_color, source, destination);
            if self.alpha[i] != of_color {
                weights = weights.with_alpha(factor(self.alpha[i], source, destination).alpha());
            }
            [source, destination][i].times(weights)
        });
        match self.equation {
            BlendEquation::Add => kept.saturating_add(added),
            BlendEquation::Subtract => excess(added, kept),
            BlendEquation::ReverseSubtract => excess(kept, added),
            BlendEquation::Min => excess(source, excess(source, destination)),
            BlendEquation::Max => destination.saturating_add(excess(source, destination)),
        }
    }
}

/// The difference, or 0 where that is negative.
#[inline(always)]
fn excess<L: Lanes>(color: Color<L>, over: Color<L>) -> Color<L> {
    color.inverted().saturating_add(over).inverted()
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
