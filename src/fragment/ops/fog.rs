//! Fog (section 3.9).

use core::f32::consts::LOG2_E;

use crate::fragment::color::{Color, pairs, to_bytes};
use crate::fragment::state::{Fog, FogMode};
use crate::gl::round;
use crate::lanes::Lanes;

/// The bits of fraction of a fog coordinate.
pub const FOG_BITS: u32 = 24;

/// The scale and bias that take a distance from the eye to the coordinate that a [`FogCurve`] takes.
pub fn fog_scale(fog: &Fog) -> [f32; 2] {
    const ROOT_OF_LOG2_E: f32 = 1.201_122_4;
    match fog.mode {
        FogMode::Exp => [fog.density * LOG2_E, 0.0],
        FogMode::Exp2 => [fog.density * ROOT_OF_LOG2_E, 0.0],
        FogMode::Linear => {
            let scale = if fog.end == fog.start { 1.0 } else { 1.0 / (fog.end - fog.start) };
            [scale, 1.0 - fog.end * scale]
        }
    }
}

/// The words of the fog's [`Color`], with no alpha. In colour-index mode the first is the fog index.
pub fn fog_color(fog: &Fog, indexed: bool) -> [i32; 2] {
    let [red, green, blue, _] = to_bytes(&fog.color);
    if indexed { [round(fog.index) & 0x7fff, 0] } else { pairs([red, green, blue, 0]) }
}

pub trait FogCurve {
    /// The share of the fog's colour, from 0 to 256.
    fn weight<L: Lanes>(coordinate: L) -> L;
}

pub struct Linear;
pub struct Exp;
pub struct Exp2;

/// 256 × (1 - 2⁻ˣ), for an x in 4.12. Over each whole x, a parabola is within 0.002 of the power.
#[inline(always)]
fn exponential<L: Lanes>(x: L) -> L {
    let fraction = x & L::splat(0xfff);
    let drop = fraction.mul_small(L::splat(22_014) - (fraction.mul_small(L::splat(5630)) >> 12));
    (L::splat((1 << 27) + (1 << 18)) - (L::splat(1 << 27) - drop).shr_each(x >> 12)) >> 19
}

impl FogCurve for Linear {
    #[inline(always)]
    fn weight<L: Lanes>(coordinate: L) -> L {
        let byte = coordinate.narrowed::<{ FOG_BITS - 8 }, 8>();
        byte + (byte >> 7)
    }
}

impl FogCurve for Exp {
    #[inline(always)]
    fn weight<L: Lanes>(coordinate: L) -> L {
        exponential(coordinate.narrowed::<{ FOG_BITS - 12 }, 16>())
    }
}

impl FogCurve for Exp2 {
    #[inline(always)]
    fn weight<L: Lanes>(coordinate: L) -> L {
        let root = coordinate.narrowed::<{ FOG_BITS - 12 }, 14>();
        exponential(root.mul_small(root) >> 12)
    }
}

/// `fog` is from [`fog_color`].
#[inline(always)]
pub fn apply_fog<L: Lanes, const INDEXED: bool>(color: Color<L>, fog: Color<L>, weight: L) -> Color<L> {
    if INDEXED {
        let added = (fog.red_blue.mul_small(weight) + L::splat(0x80)) >> 8;
        return Color { red_blue: (color.red_blue + added) & L::splat(0xff), ..color };
    }
    Color::from_words(L::lerp_three_fields(color.words(), fog.words(), weight))
}
