//! The level of detail (section 3.8.1), as the bits of a [`Lod`](crate::fragment::Lod).

use super::layer::Place;
use super::numbers::{Divisor, WEIGHT_BITS, high, saturate, wide};
use super::settings::TextureScale;
use super::varyings::Texcoords;
use crate::lanes::{Lanes, Scalar, each};

/// To base 2, with eight bits of fraction, of a positive number.
#[inline(always)]
fn logarithm<L: Lanes>(number: L) -> L {
    let zeros = number.leading_zeros();
    let fraction = number.shl_each(zeros) >> 23 & L::splat(0xff);
    // A parabola through the ends of an octave is within 0.01 of it.
    let bulge = fraction.mul_small(L::splat(256) - fraction).mul_small(L::splat(89)) >> 16;
    ((L::splat(31) - zeros) << 8) + fraction + bulge
}

/// From how far the texture coordinates move for a pixel along each axis, in 16.16.
#[inline(always)]
fn of_steps<L: Lanes>(steps: [[L; 2]; 2]) -> L {
    let ([[a, b], [c, d]], one) = (each!(i in 2 => each!(j in 2 => steps[i][j].abs())), L::splat(1));
    let dropped = (L::splat(17) - (a | b | c | d | one).leading_zeros()).max(L::splat(0));
    let [a, b, c, d] = each!(i in 4 => {
        let size = [a, b, c, d][i].shr_each(dropped);
        size.mul_small(size)
    });
    (logarithm((a + b).max(c + d).max(one)) >> 1) + ((dropped - L::splat(16)) << 8)
}

impl TextureScale {
    #[inline(always)]
    fn levels_of_detail<L: Lanes>(&self, mut steps: [[L; 2]; 2]) -> L {
        if let Some(shares) = self.texels_in_extent {
            steps = each!(i in 2 => each!(j in 2 => steps[i][j].high(L::splat(shares[j])) << 2));
        }
        of_steps(steps)
    }

    #[inline(never)]
    pub fn level_of_detail(&self, steps: [[i32; 2]; 2]) -> i32 {
        self.levels_of_detail(each!(i in 2 => steps[i].map(Scalar))).0
    }
}

/// How fast a primitive's texture coordinates change. Where they have risen by u from the first corner's, a step
/// moves them by (U - u × Q) / q, if it moves u × q by U, and q, which is 1/w, by Q.
pub struct Footprint {
    /// U for each direction and axis, and Q for each direction, scaled to fill their words.
    over_w: [[i32; 2]; 2],
    steps: [[i32; 3]; 2],
    rise_scale: u32,
    /// What the scaling has taken from the level of detail.
    bias: i32,
}

impl Footprint {
    /// `steps` are those of a [`Homogeneous`](super::curve::Homogeneous), along a row and to the next.
    pub fn new(texcoords: &Texcoords, steps: &[[i32; 3]; 2]) -> Self {
        if texcoords.q.is_some() {
            return Self { over_w: [[0; 2]; 2], steps: *steps, rise_scale: 0, bias: 0 };
        }
        let room = |values: &[i32], least| values.iter().fold(least, |all, value| all | value.unsigned_abs() >> 1);
        let rises = each!(i in 2 => texcoords.uv[i].rises());
        let rise_scale = room(rises.as_flattened(), 0xff).leading_zeros() - 3;
        let step_scale = room(steps.as_flattened(), 1).leading_zeros().max(2) - 2;
        let steps = steps.map(|step| step.map(|by| by << step_scale >> 2));
        let over_w = steps.map(|step| rises.map(|rise| (0..2).map(|i| high(rise[i] << rise_scale, step[i])).sum()));
        Self {
            over_w,
            steps,
            rise_scale,
            bias: (34 + texcoords.dropped as i32 - (rise_scale + step_scale) as i32) << 8,
        }
    }

    #[inline(always)]
    fn numerators<L: Lanes>(&self, rises: [L; 2]) -> [[L; 2]; 2] {
        each!(i in 2 => each!(j in 2 => {
            L::splat(self.over_w[i][j]) - (rises[j] << self.rise_scale).high(L::splat(self.steps[i][2]))
        }))
    }

    /// For coordinates that are not projective.
    #[inline(always)]
    pub fn level_of_detail<L: Lanes>(&self, texcoords: &Texcoords, rises: [L; 2], inverse_w: L) -> L {
        texcoords.scale.levels_of_detail(self.numerators(rises)) + L::splat(self.bias) - logarithm(inverse_w)
    }

    pub fn any_level_of_detail(&self, texcoords: &Texcoords, rises: &[Scalar; 2], place: &Place<Scalar>) -> Scalar {
        if texcoords.q.is_none() {
            let numerators = self.numerators(*rises).map(|steps| steps.map(|step| step.0));
            return Scalar(texcoords.scale.level_of_detail(numerators) + self.bias) - logarithm(place.inverse_w);
        }
        let (weights, sum) = (place.weights.map(|weight| weight.0), Divisor::new(place.inverse_w.0));
        let here = texcoords.general(weights);
        Scalar(texcoords.scale.level_of_detail(self.steps.map(|step| {
            let there = texcoords.general(each!(i in 2 => {
                let numerator = step[i].wrapping_sub((wide(weights[i], step[2]) >> WEIGHT_BITS) as i32);
                saturate(i64::from(weights[i]) + sum.quotient(numerator), i32::MAX)
            }));
            each!(i in 2 => there[i].wrapping_sub(here[i]))
        })))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_level_of_detail_is_the_logarithm_of_the_longer_step() {
        let lod = |steps: [[i32; 2]; 2]| f64::from(of_steps(steps.map(|step| step.map(Scalar))).0) / 256.0;
        assert_eq!(lod([[1 << 16, 0], [0, 1 << 16]]), 0.0);
        for u in (1000..i32::MAX).step_by(1_000_003) {
            let (found, expected) =
                (lod([[5, 0], [-u, u / 3]]), (f64::from(u).hypot(f64::from(u / 3)) / 65536.0).log2());
            assert!((found - expected).abs() < 0.015, "{u}: {found}, not {expected}");
        }
    }
}
