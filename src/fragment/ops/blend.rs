//! Blending (section 4.1.6). The factors and the equation become bit masks, so that no pixel has a branch on them.

use bytemuck::Zeroable;

use crate::fragment::color::{ALPHA, Color};
use crate::fragment::state::BlendFactor::{self, *};
use crate::fragment::state::{BlendEquation, Blending};
use crate::lanes::{LOW_BYTES, Lanes, Mask, each};

/// Which [`Blend`] a state needs.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum BlendMode {
    Replace,
    Over,
    Additive,
    Premultiplied,
    Multiply,
    Product,
    General,
    Extremum,
}

impl BlendMode {
    /// Whether the factors read no more than the source's alpha.
    pub fn is_by_alpha(self) -> bool {
        matches!(self, Self::Over | Self::Premultiplied | Self::Additive)
    }
}

/// One factor of tables 4.1 and 4.2, as the channels that it takes from each input: masks like a [`Color`]'s words.
/// Red and blue always go with green, so one word is enough, with green's mask and alpha's.
#[derive(Clone, Copy, Zeroable)]
struct Factor {
    /// The destination for the source's factor, and the source for the destination's.
    other_color: i32,
    source_alpha: i32,
    destination_alpha: i32,
    saturated_alpha: i32,
    /// The channels that are then taken from one.
    inverted: i32,
}

impl Factor {
    #[inline(never)]
    fn include(&mut self, factor: BlendFactor, channels: i32) {
        match factor {
            Zero | One => {}
            SourceColor | OneMinusSourceColor | DestinationColor | OneMinusDestinationColor => {
                self.other_color |= channels
            }
            SourceAlpha | OneMinusSourceAlpha => self.source_alpha |= channels,
            DestinationAlpha | OneMinusDestinationAlpha => self.destination_alpha |= channels,
            SourceAlphaSaturate if channels == ALPHA => self.inverted |= channels,
            SourceAlphaSaturate => self.saturated_alpha |= channels,
        }
        if matches!(
            factor,
            One | OneMinusSourceColor | OneMinusDestinationColor | OneMinusSourceAlpha | OneMinusDestinationAlpha
        ) {
            self.inverted |= channels;
        }
    }

    #[inline(always)]
    fn color<L: Lanes>(&self, other: Color<L>, alphas: [L; 3]) -> Color<L> {
        let masks = [self.source_alpha, self.destination_alpha, self.saturated_alpha];
        let [a, b, c] = each!(i in 3 => Color::grey(alphas[i]).and(channels(masks[i])));
        other.and(channels(self.other_color)).or(a).or(b).or(c).xor(channels(self.inverted))
    }
}

/// The mask of all four channels, from that of green and alpha.
#[inline(always)]
fn channels<L: Lanes>(green_alpha: i32) -> Color<L> {
    Color::splat([(green_alpha & 0xff) * 0x0001_0001, green_alpha])
}

/// The numbers that the modes read.
#[derive(Clone, Copy, Zeroable)]
pub struct Blender {
    /// The source's and the destination's.
    factors: [Factor; 2],
    /// The terms that are taken from 1 before they are added. The sum then is too, which makes a difference.
    negated: [i32; 2],
}

impl Blender {
    /// `stores_alpha` is false for a surface that has none, where the factors of alpha count for nothing.
    pub fn new(state: &Blending, stores_alpha: bool) -> (Self, BlendMode) {
        let (color, alpha) = (state.color, if stores_alpha { state.alpha } else { state.color });
        let mut blender = Self::zeroed();
        each!(side in 2 => {
            blender.factors[side].include(color[side], 0xff);
            blender.factors[side].include(alpha[side], ALPHA);
        });

        let mode = match (state.equation, color) {
            (BlendEquation::Min | BlendEquation::Max, _) => BlendMode::Extremum,
            (BlendEquation::Subtract | BlendEquation::ReverseSubtract, _) => BlendMode::General,
            (_, [SourceAlpha, OneMinusSourceAlpha]) if matches!(alpha, [SourceAlpha | One, OneMinusSourceAlpha]) => {
                BlendMode::Over
            }
            _ if color[0] != alpha[0] || color[1] != alpha[1] => BlendMode::General,
            (_, [One, Zero]) => BlendMode::Replace,
            (_, [One, OneMinusSourceAlpha]) => BlendMode::Premultiplied,
            (_, [One | SourceAlpha, One]) => BlendMode::Additive,
            (_, [Zero, SourceColor] | [DestinationColor, Zero]) => BlendMode::Multiply,

            (_, [DestinationColor | OneMinusDestinationColor, Zero | One])
            | (_, [Zero | One, SourceColor | OneMinusSourceColor] | [DestinationColor, SourceColor]) => {
                BlendMode::Product
            }
            _ => BlendMode::General,
        };
        blender.negated = match state.equation {
            BlendEquation::Subtract | BlendEquation::Min => [LOW_BYTES, 0],
            BlendEquation::ReverseSubtract => [0, LOW_BYTES],
            _ => [0; 2],
        };
        (blender, mode)
    }

    /// For a mode that [is by alpha](BlendMode::is_by_alpha): whether an opaque source hides the destination.
    pub fn opaque_replaces(&self) -> bool {
        let [source, destination] = each!(i in 2 => self.factors[i].source_alpha ^ self.factors[i].inverted);
        source == LOW_BYTES && destination == 0
    }
}

pub trait Blend {
    const READS_DESTINATION: bool = true;
    /// Whether a source with an alpha of 0 leaves the destination as it is.
    const IGNORES_TRANSPARENT: bool = false;

    fn blend<L: Lanes>(blender: &Blender, source: Color<L>, destination: Color<L>) -> Color<L>;

    /// The lanes in which the destination is known to count for nothing.
    #[inline(always)]
    fn hides<L: Lanes>(_: &Blender, _source: Color<L>) -> L::Mask {
        Mask::every(!Self::READS_DESTINATION)
    }
}

/// No blending.
pub struct Replace;

impl Blend for Replace {
    const READS_DESTINATION: bool = false;

    #[inline(always)]
    fn blend<L: Lanes>(_: &Blender, source: Color<L>, _: Color<L>) -> Color<L> {
        source
    }
}

/// `GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA`. The source's own alpha may count whole, as SDL2 has it.
pub struct Over;

impl Blend for Over {
    const IGNORES_TRANSPARENT: bool = true;

    #[inline(always)]
    fn blend<L: Lanes>(blender: &Blender, source: Color<L>, destination: Color<L>) -> Color<L> {
        let whole_alpha = Color::splat([0, blender.factors[0].inverted & ALPHA]);
        destination.towards(source.or(whole_alpha), source.opacity().weight())
    }

    #[inline(always)]
    fn hides<L: Lanes>(_: &Blender, source: Color<L>) -> L::Mask {
        source.alpha().equal(L::splat(0xff))
    }
}

/// The source times the destination.
pub struct Multiply;

impl Blend for Multiply {
    #[inline(always)]
    fn blend<L: Lanes>(_: &Blender, source: Color<L>, destination: Color<L>) -> Color<L> {
        source.times(destination)
    }
}

/// `GL_ONE, GL_ONE_MINUS_SRC_ALPHA`.
pub struct Premultiplied;

impl Blend for Premultiplied {
    #[inline(always)]
    fn blend<L: Lanes>(_: &Blender, source: Color<L>, destination: Color<L>) -> Color<L> {
        destination.scaled(L::splat(0x100) - source.opacity()).saturating_add(source)
    }

    #[inline(always)]
    fn hides<L: Lanes>(blender: &Blender, source: Color<L>) -> L::Mask {
        Over::hides(blender, source)
    }
}

/// `GL_ONE` or `GL_SRC_ALPHA`, and `GL_ONE`.
pub struct Additive;

impl Blend for Additive {
    #[inline(always)]
    fn blend<L: Lanes>(blender: &Blender, source: Color<L>, destination: Color<L>) -> Color<L> {
        let opacity = source.or(Color::splat([0, blender.factors[0].inverted])).opacity();
        destination.saturating_add(source.scaled(opacity))
    }
}

/// One product of the two colours or their complements, plus nothing, either colour, or the product again.
pub struct Product;

impl Blend for Product {
    #[inline(always)]
    fn blend<L: Lanes>(blender: &Blender, source: Color<L>, destination: Color<L>) -> Color<L> {
        let ([first, second], mask) = (blender.factors, |bits: i32| [bits; 2]);
        let complements = [mask(second.other_color & second.inverted), mask(first.other_color & first.inverted)];
        let product = source.xor(Color::splat(complements[0])).times(destination.xor(Color::splat(complements[1])));
        let addends = [first.inverted & !first.other_color, second.inverted & !second.other_color];
        let addends = [addends[0], addends[1], first.other_color & second.other_color];
        let [a, b, c] = each!(i in 3 => [source, destination, product][i].and(Color::splat(mask(addends[i]))));
        product.saturating_add(a.or(b).or(c))
    }
}

/// Any factors, added or subtracted.
pub struct General;

impl Blend for General {
    #[inline(always)]
    fn blend<L: Lanes>(blender: &Blender, source: Color<L>, destination: Color<L>) -> Color<L> {
        let alphas = [source.alpha(), destination.alpha(), source.alpha().min(destination.inverted().alpha())];
        let (colors, negated) = ([source, destination], each!(i in 2 => Color::splat([blender.negated[i]; 2])));
        let [added, kept] =
            each!(i in 2 => colors[i].times(blender.factors[i].color(colors[1 - i], alphas)).xor(negated[i]));
        kept.saturating_add(added).xor(negated[0].or(negated[1]))
    }
}

/// `GL_MAX`, and `GL_MIN` as the greater of the complements.
pub struct Extremum;

impl Blend for Extremum {
    #[inline(always)]
    fn blend<L: Lanes>(blender: &Blender, source: Color<L>, destination: Color<L>) -> Color<L> {
        let negated = Color::splat([blender.negated[0]; 2]);
        let (source, destination) = (source.xor(negated), destination.xor(negated));
        let excess = source.inverted().saturating_add(destination).inverted();
        destination.saturating_add(excess).xor(negated)
    }
}
