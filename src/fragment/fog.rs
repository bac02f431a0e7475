//! Fog (section 3.9).

use super::color::{ALPHA, Color, pairs};
use super::features::{Enabled, Mode};
use super::{Features, Fog, FogMode, to_bytes};
use crate::gl::round;
use crate::lanes::Lanes;

const ONE: i32 = 1 << 16;

#[derive(Clone, Copy)]
pub struct Fogging {
    /// With no alpha. In colour-index mode, the fog index.
    color: [i32; 2],
    squared: bool,
}

impl Fogging {
    pub fn new(fog: &Fog, indexed: bool) -> Self {
        let [red, green, blue, _] = to_bytes(&fog.color);
        let color = if indexed { [round(fog.index) & 0x7fff, 0] } else { pairs([red, green, blue, 0]) };
        Self { color, squared: fog.mode == FogMode::Exp2 }
    }

    #[inline(always)]
    pub fn apply<L: Lanes, M: Mode>(&self, on: &Enabled<M>, color: Color<L>, haze: L) -> Color<L> {
        let haze = haze.max(L::splat(0));
        let share = if on.has(Features::EXPONENTIAL_FOG) { self.exponential(haze) } else { haze.min(L::splat(ONE)) };
        let weight = (share + L::splat(0x80)) >> 8;
        let fog = Color::<L>::splat(self.color);
        if on.has(Features::INDEXED) {
            let added = (fog.red_blue.mul_small(weight) + L::splat(0x80)) >> 8;
            return Color { red_blue: (color.red_blue + added) & L::splat(0xff), ..color };
        }
        let fog = Color { green_alpha: fog.green_alpha | color.green_alpha & L::splat(ALPHA), ..fog };
        color.towards(fog, weight.weight())
    }

    /// 1 - e⁻ˣ. The series gives the sixteenth root of e⁻ˣ in three terms.
    #[inline(always)]
    fn exponential<L: Lanes>(&self, haze: L) -> L {
        let quarter = (haze >> 2).min(L::splat(ONE - 1));
        let sixteenth = if self.squared { quarter.mul_high(quarter) } else { haze >> 4 }.min(L::splat(ONE / 2));
        let mut clear = L::splat(ONE - 1) - sixteenth + (sixteenth.mul_high(sixteenth) >> 1);
        for _ in 0..4 {
            clear = clear.mul_high(clear);
        }
        L::splat(ONE - 1) - clear
    }
}
