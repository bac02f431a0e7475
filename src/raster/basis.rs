//! How a triangle's barycentric weights change across the screen. Every plane of the triangle follows from that.

use super::numbers::{high, reciprocal, wide};
use super::{PIXEL, SUBPIXEL_BITS};
use crate::lanes::each;

/// A value that is linear on the screen. Its arithmetic wraps, and is right wherever the value itself fits.
#[derive(Clone, Copy)]
pub struct Plane {
    /// At the basis's origin.
    pub origin: i32,
    pub per_x: i32,
    pub per_y: i32,
}

impl Plane {
    /// The value at an offset from the origin.
    #[inline(always)]
    pub fn at(&self, [x, y]: [i32; 2]) -> i32 {
        self.origin.wrapping_add(self.per_x.wrapping_mul(x)).wrapping_add(self.per_y.wrapping_mul(y))
    }
}

/// Each pair is for the weights of the second and third corner, with `shift` bits of fraction.
pub struct Basis {
    /// A pixel beside the first corner.
    pub origin: [i32; 2],
    /// No covered pixel is more steps along the axes from the origin.
    pub extent: i32,
    pub at_origin: [i32; 2],
    pub per_x: [i32; 2],
    pub per_y: [i32; 2],
    pub shift: u32,
}

impl Basis {
    /// `double_area` is not zero.
    #[inline(always)]
    pub fn new([a, b, c]: [[i32; 2]; 3], double_area: i64) -> Self {
        let (to_b, to_c) = (each!(i in 2 => b[i] - a[i]), each!(i in 2 => c[i] - a[i]));
        let lengths = [to_b[0].abs() + to_b[1].abs(), to_c[0].abs() + to_c[1].abs()];
        let size = to_b[0].abs() | to_b[1].abs() | to_c[0].abs() | to_c[1].abs();
        let area = double_area.unsigned_abs();
        let (zeros, mantissa) = match u32::try_from(area) {
            Ok(area) => (32 + (area | 1).leading_zeros(), area << (area | 1).leading_zeros()),
            Err(_) => (area.leading_zeros(), (area << area.leading_zeros() >> 32) as u32),
        };
        let inverse = (reciprocal(mantissa) >> 1) as i32;
        let inverse = if double_area < 0 { -inverse } else { inverse };

        // A weight changes by 256 × side / area a pixel. Sides are scaled up as far as 32 bits and a shift of 31 allow.
        let unscaled_shift = 53 - zeros as i32;
        let scale = ((size | 1).leading_zeros() as i32 - 1).min(31 - unscaled_shift);
        let sides = [to_c[1], -to_b[1], -to_c[0], to_b[0]];
        let rates = each!(i in 4 => high(sides[i] << scale, inverse));
        let (per_x, per_y) = ([rates[0], rates[1]], [rates[2], rates[3]]);
        let behind = each!(i in 2 => -(a[i] & (PIXEL - 1)) << (31 - SUBPIXEL_BITS));
        Self {
            origin: each!(i in 2 => a[i] >> SUBPIXEL_BITS),
            extent: ((lengths[0].max(lengths[1])) >> SUBPIXEL_BITS) + 2,
            at_origin: each!(i in 2 => (high(per_x[i], behind[0]) + high(per_y[i], behind[1])) << 1),
            per_x,
            per_y,
            shift: (unscaled_shift + scale).max(1) as u32,
        }
    }

    /// The plane through a value at each corner.
    #[inline(always)]
    pub fn plane(&self, [a, b, c]: [i32; 3]) -> Plane {
        let (rises, half) = ([b.wrapping_sub(a), c.wrapping_sub(a)], 1_u32 << (self.shift - 1));
        let [origin, per_x, per_y] = each!(i in 3 => {
            let weights = [self.at_origin, self.per_x, self.per_y][i];
            let sum = i64::from(half) + wide(rises[0], weights[0]) + wide(rises[1], weights[1]);
            (sum as u32 >> self.shift) as i32 | ((sum >> 32) as i32) << (32 - self.shift)
        });
        Plane { origin: a.wrapping_add(origin), per_x, per_y }
    }

    /// The weights with [`COARSE_SHIFT`] bits of fraction, if the basis has so many.
    #[inline(always)]
    pub fn coarse(&self) -> Option<CoarseBasis> {
        let excess = self.shift.checked_sub(COARSE_SHIFT)?;
        Some(CoarseBasis(each!(i in 3 => each!(j in 2 => [self.at_origin, self.per_x, self.per_y][i][j] >> excess))))
    }

    /// The most that a plane errs inside the triangle, if its values span `range`.
    #[inline(always)]
    pub fn error(&self, range: i32) -> i32 {
        (self.extent + 4).saturating_mul(1 + (range >> (self.shift - 1)))
    }
}

const COARSE_SHIFT: u32 = 20;

/// A basis for values of 16 bits, which needs only the upper words of products.
pub struct CoarseBasis([[i32; 2]; 3]);

impl CoarseBasis {
    /// Each term is off by 9/8 at most.
    #[inline(always)]
    pub fn plane(&self, [a, b, c]: [i32; 3]) -> Plane {
        let rises = [(b - a) << (32 - COARSE_SHIFT), (c - a) << (32 - COARSE_SHIFT)];
        let [origin, per_x, per_y] = each!(i in 3 => {
            high(rises[0], self.0[i][0]) + high(rises[1], self.0[i][1])
        });
        Plane { origin: a + origin, per_x, per_y }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::raster::double_area;

    #[test]
    fn a_plane_meets_its_corners_at_every_size() {
        let values = [1 << 30, 12345, 2_000_000_000];
        for size in [1, 2, 7, 100, 999, 4000] {
            for corners in [[[-size, 3], [size, 3 - size], [1, 3 + size]], [[0, 0], [size - 1, size], [size, size]]] {
                let subpixels = corners.map(|corner| corner.map(|pixel| pixel * PIXEL));
                let basis = Basis::new(subpixels, double_area(subpixels));
                for (corner, value) in corners.into_iter().zip(values) {
                    let found = basis.plane(values).at(each!(i in 2 => corner[i] - basis.origin[i]));
                    assert!((found - value).abs() <= basis.error(i32::MAX) + 16, "{corners:?}: {found}, not {value}");
                }
            }
        }
    }
}
