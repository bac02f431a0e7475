//! Colours in lanes: a byte in each 16-bit field, so that one multiplication serves two channels.

use bytemuck::{Pod, Zeroable};

use crate::gl::clamp_unit;
use crate::lanes::{LOW_BYTES, Lanes, Scalar, each, nearest};

/// The bits of `Color::green_alpha` that are alpha.
pub const ALPHA: i32 = 0x00ff_0000;

/// A colour as it is interpolated: red with blue above it, and green with alpha above it, as four 8.8 numbers in two
/// words. A colour index stands where red does. Channels lie from `BLACK` to `WHITE`, which leaves room on either side
/// for the errors of stepping.
#[derive(Clone, Copy, PartialEq, Eq, Pod, Zeroable)]
#[repr(transparent)]
pub struct Rgba(pub [i32; 2]);

impl Rgba {
    pub const BLACK: i32 = 0x0080;
    pub const WHITE: i32 = 0xff80;

    /// Channels may be negative, as in a step: adding the words then still adds the channels.
    #[inline(always)]
    pub fn pack(channels: [i32; 4]) -> Self {
        Self(each!(i in 2 => channels[i].wrapping_add(channels[i + 2] << 16)))
    }

    /// From a word with red in its lowest byte and alpha in its highest.
    #[inline(always)]
    pub fn from_bytes(word: u32) -> Self {
        Self(each!(i in 2 => [word << 8, word][i] as i32 & !LOW_BYTES | (Self::BLACK * 0x0001_0001)))
    }

    #[inline(always)]
    pub fn unpack(self) -> [i32; 4] {
        each!(i in 4 => self.0[i % 2] >> (i / 2 * 16) & 0xffff)
    }
}

pub fn to_byte(component: f32) -> u8 {
    nearest::<Scalar>(clamp_unit(component) * 255.0).0 as u8
}

/// A colour of the state, as fragments meet it.
#[inline(never)]
pub fn to_bytes(color: &[f32; 4]) -> [u8; 4] {
    color.map(to_byte)
}

/// The two words of a [`Color`].
pub fn pairs(rgba: [u8; 4]) -> [i32; 2] {
    each!(i in 2 => i32::from(rgba[i]) | i32::from(rgba[i + 2]) << 16)
}

#[derive(Clone, Copy)]
pub struct Color<L> {
    pub red_blue: L,
    pub green_alpha: L,
}

/// The colour whose words are `$value`, with each `$name` standing for that word of the colour so named.
macro_rules! by_pairs {
    ($($name:ident),+ => $value:expr) => {
        Color {
            red_blue: { $(let $name = $name.red_blue;)+ $value },
            green_alpha: { $(let $name = $name.green_alpha;)+ $value },
        }
    };
}

impl<L: Lanes> Color<L> {
    #[inline(always)]
    pub fn splat([red_blue, green_alpha]: [i32; 2]) -> Self {
        Self { red_blue: L::splat(red_blue), green_alpha: L::splat(green_alpha) }
    }

    #[inline(always)]
    pub fn from_words([red_blue, green_alpha]: [L; 2]) -> Self {
        Self { red_blue, green_alpha }
    }

    #[inline(always)]
    pub fn words(self) -> [L; 2] {
        [self.red_blue, self.green_alpha]
    }

    /// From a word with red in its lowest byte and alpha in its highest.
    #[inline(always)]
    pub fn from_bytes(word: L) -> Self {
        Self { red_blue: word & L::splat(LOW_BYTES), green_alpha: word.high_bytes() }
    }

    /// From the words of an [`Rgba`].
    #[inline(always)]
    pub fn from_fixed(words: [L; 2]) -> Self {
        Self { red_blue: words[0].high_bytes(), green_alpha: words[1].high_bytes() }
    }

    /// `value` in all four channels.
    #[inline(always)]
    pub fn grey(value: L) -> Self {
        Self { red_blue: value | value << 16, green_alpha: value | value << 16 }
    }

    #[inline(always)]
    pub fn alpha(self) -> L {
        self.green_alpha >> 16
    }

    #[inline(always)]
    pub fn with_alpha(self, alpha: L) -> Self {
        Self { green_alpha: self.green_alpha & L::splat(0xff) | alpha << 16, ..self }
    }

    /// Alpha as a weight from 0 to 256.
    #[inline(always)]
    pub fn opacity(self) -> L {
        self.alpha() + (self.green_alpha >> 23)
    }

    #[inline(always)]
    pub fn or(self, other: Self) -> Self {
        let color = self;
        by_pairs!(color, other => color | other)
    }

    #[inline(always)]
    pub fn and(self, other: Self) -> Self {
        let color = self;
        by_pairs!(color, other => color & other)
    }

    #[inline(always)]
    pub fn xor(self, other: Self) -> Self {
        let color = self;
        by_pairs!(color, other => color ^ other)
    }

    #[inline(always)]
    pub fn inverted(self) -> Self {
        self.xor(Self::splat([LOW_BYTES; 2]))
    }

    /// The product to within one step, and exact where either factor is 0 or 255.
    #[inline(always)]
    pub fn tinted(self, tint: Self) -> Self {
        let color = self;
        by_pairs!(color, tint => color.mul_add_fields(tint, color).high_bytes())
    }

    /// The product, correctly rounded.
    #[inline(always)]
    pub fn times(self, factor: Self) -> Self {
        let color = self;
        let product = by_pairs!(color, factor => color.mul_add_fields(factor, L::splat(0x0080_0080)));
        by_pairs!(product => (product + product.high_bytes()).high_bytes())
    }

    /// Every channel times a weight from 0 to 256.
    #[inline(always)]
    pub fn scaled(self, weight: L) -> Self {
        let (color, factor) = (self, weight.factor());
        by_pairs!(color => (color.scale_fields(factor) + L::splat(0x0080_0080)).high_bytes())
    }

    #[inline(always)]
    pub fn saturating_add(self, other: Self) -> Self {
        let color = self;
        by_pairs!(color, other => color.add_fields_saturating(other))
    }

    /// `weight` has been through [`Lanes::weight`].
    #[inline(always)]
    pub fn towards(self, to: Self, weight: L) -> Self {
        let from = self;
        by_pairs!(from, to => L::lerp_fields(from, to, weight))
    }

    /// The `weights` have been through [`Lanes::factor`], and add up to no more than 256.
    #[inline(always)]
    pub fn weighted_sum([a, b, c, d]: [Self; 4], weights: [L; 4]) -> Self {
        by_pairs!(a, b, c, d => {
            let [a, b, c, d] = each!(i in 4 => [a, b, c, d][i].scale_fields(weights[i]));
            (L::splat(0x0080_0080) + a + b + c + d).high_bytes()
        })
    }
}
