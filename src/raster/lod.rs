//! The level of detail (section 3.8.1), as the bits of a [`Lod`](crate::fragment::Lod).

use crate::lanes::{Lanes, Scalar, each};

/// The logarithm to base 2 of a positive number, with eight bits of fraction.
#[inline(always)]
fn logarithm<L: Lanes>(number: L) -> L {
    let zeros = number.leading_zeros();
    let fraction = number.shl_each(zeros) >> 23 & L::splat(0xff);
    // A parabola through the ends of an octave is within 0.01 of it.
    let bulge = fraction.mul_small(L::splat(256) - fraction).mul_small(L::splat(89)) >> 16;
    ((L::splat(31) - zeros) << 8) + fraction + bulge
}

/// The logarithm of the length of the longer of two vectors.
#[inline(always)]
fn longer_length<L: Lanes>(vectors: [[L; 2]; 2]) -> L {
    let ([[a, b], [c, d]], one) = (each!(i in 2 => each!(j in 2 => vectors[i][j].abs())), L::splat(1));
    let dropped = (L::splat(17) - (a | b | c | d | one).leading_zeros()).max(L::splat(0));
    let [a, b, c, d] = each!(i in 4 => {
        let size = [a, b, c, d][i].shr_each(dropped);
        size.mul_small(size)
    });
    (logarithm((a + b).max(c + d).max(one)) >> 1) + (dropped << 8)
}

/// Takes the derivatives of a primitive's texture coordinates to texels of the base level.
#[derive(Clone, Copy)]
pub struct LodScale {
    factors: [i32; 2],
    /// The logarithm of what the products then lack.
    bias: i32,
}

impl LodScale {
    /// The derivatives of s and of t have so many bits of fraction.
    #[inline(never)]
    pub fn new(size: [i32; 2], fraction_bits: [i32; 2]) -> Self {
        let exponents = each!(i in 2 => 32 - size[i].leading_zeros() as i32 - fraction_bits[i]);
        let exponent = exponents[0].max(exponents[1]);
        let factors = each!(i in 2 => (size[i] << (size[i].leading_zeros() - 1)) >> (exponent - exponents[i]).min(31));
        Self { factors, bias: (exponent + 1).clamp(-90, 90) << 8 }
    }

    /// From the derivatives of s and t along x, and those along y.
    #[inline(always)]
    pub fn lods<L: Lanes>(&self, derivatives: [[L; 2]; 2]) -> L {
        let texels = each!(i in 2 => each!(j in 2 => derivatives[i][j].high(L::splat(self.factors[j]))));
        longer_length(texels) + L::splat(self.bias)
    }

    #[inline(never)]
    pub fn lod(&self, derivatives: &[[i32; 2]; 2]) -> i32 {
        self.lods(each!(i in 2 => each!(j in 2 => Scalar(derivatives[i][j])))).0
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_level_of_detail_is_the_logarithm_of_the_longer_step() {
        let lod = |steps: [[i32; 2]; 2]| f64::from(LodScale::new([64, 16], [22, 20]).lod(&steps)) / 256.0;
        assert_eq!(lod([[1 << 16, 0], [0, 1 << 16]]), 0.0);
        for u in (1000..i32::MAX).step_by(1_000_003) {
            let (found, expected) =
                (lod([[5, 0], [-u, u / 3]]), (f64::from(u).hypot(f64::from(u / 3)) / 65536.0).log2());
            assert!((found - expected).abs() < 0.015, "{u}: {found}, not {expected}");
        }
    }
}
