//! The values of a primitive that vary in perspective, as interpolants.

use super::interpolant::{Interpolant, Weights};
use super::texcoords::{TexcoordCode, TexcoordFormat, Texcoords};
use super::vertex::Facet;
use crate::config::TEXTURE_UNITS;
use crate::fragment::{Plane, Rgba, Varyings};
use crate::lanes::{Lanes, each};

/// The longest subspans. A colour's step has only eight bits of fraction, a subspan has one level of detail, and q may
/// bend a texture far more than w.
const LONGEST: i32 = 256;
const LONGEST_WITH_COLORS: i32 = 64;
const LONGEST_WITH_LOD: i32 = 64;
const LONGEST_PROJECTED: i32 = 4;

/// The bits of fraction that a colour channel gains while it is interpolated.
const CHANNEL_BITS: u32 = 12;

/// Two for each colour.
pub const MOST_COLOR_WORDS: usize = 4;

/// One word of an [`Rgba`] that varies. The interpolants leave out `Rgba::BLACK`.
#[repr(C)]
pub struct ColorWord {
    pub low: Interpolant,
    pub high: Option<Interpolant>,
    /// What the word has besides.
    pub rest: i32,
    /// Those of the primary colour come first, and then those of the secondary.
    pub number: usize,
}

#[repr(C)]
pub struct Values {
    /// The longest subspan that they all allow.
    pub longest: i32,
    /// By place among the planes, a bit for each coordinate that [overflows](Texcoords::overflows), and one for each
    /// that is projected.
    pub overflowing: u16,
    pub projected: u16,
    /// `None` unless a texture needs a level of detail.
    pub lod_code: Option<&'static TexcoordCode>,
    pub fog: Option<Interpolant>,
    pub textures: heapless::Vec<Texcoords, TEXTURE_UNITS>,
    pub colors: heapless::Vec<ColorWord, MOST_COLOR_WORDS>,
}

impl Values {
    #[inline(always)]
    pub fn new() -> Self {
        let (textures, colors) = (heapless::Vec::new(), heapless::Vec::new());
        Self { longest: LONGEST, overflowing: 0, projected: 0, lod_code: None, fog: None, textures, colors }
    }

    #[inline(always)]
    pub fn add_texture(
        &mut self,
        code: &'static TexcoordCode,
        format: &TexcoordFormat,
        facet: &Facet,
        weights: &Weights,
    ) {
        let place = Varyings::TEXCOORDS + 2 * self.textures.len();
        let (Ok(()), Some(texcoords)) = (self.textures.push(Texcoords::BLANK), self.textures.last_mut()) else {
            return;
        };
        (code.set_up)(texcoords, format, &facet.corners, weights);
        self.overflowing |= (u16::from(texcoords.overflows[0]) | u16::from(texcoords.overflows[1]) << 1) << place;
        if texcoords.lod_scale.is_some() {
            (self.lod_code, self.longest) = (Some(code), self.longest.min(LONGEST_WITH_LOD));
        }
        if texcoords.divisor.is_some() {
            (self.projected, self.longest) = (self.projected | 0b11 << place, LONGEST_PROJECTED);
        }
    }

    /// Adds the words of a colour that vary, and gives `varyings` the others.
    #[inline(never)]
    pub fn add_color(&mut self, colors: &[&Rgba; 3], first_word: usize, weights: &Weights, varyings: &mut Varyings) {
        for number in first_word..first_word + 2 {
            let words @ [a, b, c] = each!(i in 3 => colors[i].0[number % 2]);
            varyings.planes_mut()[Varyings::COLOR + number % MOST_COLOR_WORDS] = Plane::constant(a);
            let (differences, rest) = ((a ^ b) | (a ^ c), Rgba::BLACK + (a & !0xffff));
            if differences == 0 {
                continue;
            }
            self.colors.push(ColorWord { low: Interpolant::BLANK, high: None, rest, number }).ok();
            let Some(word) = self.colors.last_mut() else { return };
            let channel = |shift: u32| each!(i in 3 => (words[i] >> shift & 0xffff) - Rgba::BLACK);
            word.low.set_up(weights, &channel(0), CHANNEL_BITS as i32, true);
            if differences >> 16 != 0 {
                word.high.insert(Interpolant::BLANK).set_up(weights, &channel(16), CHANNEL_BITS as i32, true);
                word.rest = Rgba::BLACK * 0x0001_0001;
            }
            self.longest = self.longest.min(LONGEST_WITH_COLORS);
        }
    }
}

/// One of a [`ColorWord`]'s channels, at a pixel with the reciprocal of its 1/w.
#[inline(always)]
pub fn channel_at<L: Lanes>(channel: &Interpolant, at: [L; 3]) -> L {
    channel.value(channel.quotient(at)).narrowed::<CHANNEL_BITS, 16>().min(L::splat(Rgba::WHITE - Rgba::BLACK))
}
