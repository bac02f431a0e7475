//! Triangle set-up: how the barycentric weights change across the screen. Every plane of every primitive follows from
//! that, by this one arithmetic, whether a processor takes one triangle or one in each lane.

use super::vertex::{PIXEL, SUBPIXEL_BITS, double_area};
use crate::fragment::Plane;
use crate::lanes::{Lanes, Mask, Scalar, each, reciprocals, reloaded};

/// The weights of the second and third corner.
#[repr(C)]
pub struct Gradients<L> {
    /// At the pixel beside the first corner, for a step along a row, and for a step up.
    pub terms: [[L; 2]; 3],
    /// How many bits of fraction they have: from 1 to 31.
    pub shift: L,
}

/// How far the other corners are from the first along an axis, at most. They are in order from the bottom up.
#[inline(always)]
pub fn reach<L: Lanes>([to_b, to_c]: [[L; 2]; 2]) -> L {
    to_b[0].abs().max(to_c[0].abs()).max(to_c[1])
}

impl<L: Lanes> Gradients<L> {
    /// `size` is the [`reach`], which is not 0. Twice the area is given as its leading zeros in 64 bits, and the 32
    /// bits after them.
    #[inline(always)]
    pub fn new(
        first: [L; 2],
        [to_b, to_c]: [[L; 2]; 2],
        size: L,
        [zeros, mantissa]: [L; 2],
        is_clockwise: L::Mask,
    ) -> Self {
        // With an odd factor no product is a tie, so opposite sides get opposite weights, to the bit.
        let (zero, positive) = (L::splat(0), reciprocals(mantissa) >> 1 | L::splat(1));
        let inverse = L::select(is_clockwise, zero - positive, positive);
        // A weight changes by 256 × side / area a pixel. Sides are scaled up as far as 32 bits and a shift of 31 allow.
        let unscaled_shift = L::splat(53) - zeros;
        let scale = (size.leading_zeros() - L::splat(1)).min(L::splat(31) - unscaled_shift);
        let per_x = [to_c[1].shl_each(scale).high(inverse), to_b[1].shl_each(scale).high(zero - inverse)];
        let per_y = [to_c[0].shl_each(scale).high(zero - inverse), to_b[0].shl_each(scale).high(inverse)];
        let behind = each!(i in 2 => (zero - (first[i] & L::splat(PIXEL - 1))) << (31 - SUBPIXEL_BITS));
        let at_anchor = each!(i in 2 => (per_x[i].high(behind[0]) + per_y[i].high(behind[1])) << 1);
        Self { terms: [at_anchor, per_x, per_y], shift: unscaled_shift + scale }
    }

    /// From a value at each corner: the value at the pixel beside the first, and its two steps.
    #[inline(always)]
    pub fn interpolate(&self, [a, b, c]: [L; 3]) -> [L; 3] {
        let [rise, per_x, per_y] = each!(i in 3 => L::dot_rounded([b - a, c - a], self.terms[i], self.shift));
        [a + rise, per_x, per_y]
    }

    /// Whether [`Self::interpolate_fields`] can be used: in all but the thinnest slivers.
    #[inline(always)]
    pub fn holds_colors(&self) -> L::Mask {
        L::splat(16).less(self.shift)
    }

    /// As `interpolate`, for a field of an [`Rgba`](crate::fragment::Rgba) that rises so much to the second and third
    /// corner. The results leave out the first corner's value.
    #[inline(always)]
    fn interpolate_field(&self, rises: [L; 2]) -> [L; 3] {
        let mut gradients = self;
        each!(i in 3 => { gradients = reloaded(gradients); L::dot_small(rises, gradients.terms[i], self.shift) })
    }

    /// As `interpolate`, for a word of such fields.
    #[inline(always)]
    pub fn interpolate_fields(&self, [a, b, c]: [L; 3]) -> [L; 3] {
        let high_rises = each!(i in 2 => ([b, c][i] >> 16) - (a >> 16));
        let low_rises = each!(i in 2 => [b, c][i] - a - (high_rises[i] << 16));
        let [first, per_x, per_y] = self.interpolate_field(low_rises);
        let terms = [a + first, per_x, per_y];
        // Alpha seldom varies.
        if !(!(high_rises[0] | high_rises[1]).equal(L::splat(0))).any() {
            return terms;
        }
        let high = reloaded(self).interpolate_field(high_rises);
        each!(i in 3 => terms[i] + (high[i] << 16))
    }
}

/// A triangle with some area.
pub struct Shape {
    pub corners: [[i32; 2]; 3],
    pub double_area: i64,
    /// The [`reach`].
    size: i32,
}

impl Shape {
    /// The corners are in order from the bottom up.
    #[inline(always)]
    pub fn sorted(corners: [[i32; 2]; 3]) -> Option<Self> {
        let (double_area, size) = (double_area(corners), reach(sides(&corners)).0);
        (double_area != 0).then_some(Self { corners, double_area, size })
    }

    #[inline(never)]
    pub fn new(corners: &[[i32; 2]; 3]) -> Option<Self> {
        let [to_b, to_c] = sides(corners);
        Some(Self { size: reach([to_b, [to_c[0], to_b[1].abs().max(to_c[1].abs())]]).0, ..Self::sorted(*corners)? })
    }

    /// No covered pixel is as far from the first corner along either axis.
    #[inline(always)]
    pub fn extent(&self) -> i32 {
        extent(Scalar(self.size)).0
    }
}

/// [`Shape::extent`], from a [`reach`].
#[inline(always)]
pub fn extent<L: Lanes>(size: L) -> L {
    (size >> SUBPIXEL_BITS) + L::splat(1)
}

#[inline(always)]
fn sides([a, b, c]: &[[i32; 2]; 3]) -> [[Scalar; 2]; 2] {
    [each!(i in 2 => Scalar(b[i] - a[i])), each!(i in 2 => Scalar(c[i] - a[i]))]
}

#[repr(C)]
pub struct Setup {
    pub gradients: Gradients<Scalar>,
    /// The pixel beside the first corner.
    pub anchor: [i32; 2],
}

impl Setup {
    /// That of a point, whose values are those of its first corner everywhere.
    pub const POINT: Self =
        Self { gradients: Gradients { terms: [[Scalar(0); 2]; 3], shift: Scalar(1) }, anchor: [0; 2] };

    #[inline(never)]
    pub fn new(shape: &Shape) -> Self {
        let [zeros, mantissa] = match shape.size {
            ..0x4000 => {
                let area = (shape.double_area as i32).unsigned_abs();
                [32 + area.leading_zeros(), area.wrapping_shl(area.leading_zeros())]
            }
            _ => normalized(shape.double_area.unsigned_abs()),
        };
        let (first, area) =
            (each!(i in 2 => Scalar(shape.corners[0][i])), [Scalar(zeros as i32), Scalar(mantissa as i32)]);
        Self {
            gradients: Gradients::new(first, sides(&shape.corners), Scalar(shape.size), area, shape.double_area < 0),
            anchor: each!(i in 2 => first[i].0 >> SUBPIXEL_BITS),
        }
    }

    /// The plane through a value at each corner.
    #[cfg_attr(spare_flash, inline(always))]
    #[cfg_attr(not(spare_flash), inline(never))]
    pub fn plane(&self, values: &[i32; 3]) -> Plane {
        self.anchored(self.gradients.interpolate(each!(i in 3 => Scalar(values[i]))))
    }

    #[inline(always)]
    pub fn anchored(&self, terms: [Scalar; 3]) -> Plane {
        Plane::through(self.anchor, each!(i in 3 => terms[i].0))
    }
}

/// How many leading zeros an area has, and the 32 bits after them.
#[inline(never)]
fn normalized(area: u64) -> [u32; 2] {
    // A long sliver of less would leave its weights no bit of fraction.
    let area = area.max(4);
    [area.leading_zeros(), (area << area.leading_zeros() >> 32) as u32]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_plane_meets_its_corners_at_every_size() {
        let values = [1 << 29, 12345, 1_000_000_000];
        for size in [2, 7, 100, 999, 4000] {
            for corners in [[[size, 3 - size], [-size, 3], [1, 3 + size]], [[0, 0], [size - 1, size], [size, size]]] {
                let shape = Shape::new(&corners.map(|corner| corner.map(|pixel| pixel * PIXEL))).unwrap();
                let setup = Setup::new(&shape);
                let error = 64 + 2 * shape.extent() * (1 + (1 << 30 >> setup.gradients.shift.0));
                for (corner, value) in corners.into_iter().zip(values) {
                    let found = setup.plane(&values).at(corner);
                    assert!((found - value).abs() <= error, "{corners:?}: {found}, not {value}");
                }
            }
        }
    }
}
