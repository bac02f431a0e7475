//! How a triangle's barycentric weights change across the screen. Every plane of the triangle follows from that.

use super::numbers::wide;
use super::{Corners, PIXEL, SUBPIXEL_BITS, double_area};
use crate::fragment::Plane;
use crate::lanes::{Lanes, Scalar, each, reciprocals};
use crate::surface::Rect;

/// Those of the second and third corner.
pub struct Weights<L> {
    /// At the anchor, for a step along a row, and for a step up.
    pub terms: [[L; 2]; 3],
    /// How many bits of fraction they have: from 1 to 31.
    pub shift: L,
}

impl<L: Lanes> Weights<L> {
    /// `sides` lead from the `first` corner to the others, and neither has more than `size` steps along the axes.
    /// Twice the area is given as its leading zeros in 64 bits, and the 32 bits after them.
    #[inline(always)]
    pub fn new(
        first: [L; 2],
        [to_b, to_c]: [[L; 2]; 2],
        size: L,
        [zeros, mantissa]: [L; 2],
        is_clockwise: L::Mask,
    ) -> Self {
        let (zero, positive) = (L::splat(0), reciprocals(mantissa) >> 1);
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

    /// Whether [`Self::weigh`] can take rises up to this.
    #[inline(always)]
    pub fn holds(&self, rise: L) -> L::Mask {
        (rise << 1).shr_each(self.shift).equal(L::splat(0))
    }

    /// From how far a value rises to the second and third corner: how far it does to the anchor, and its two steps.
    /// They come from the upper words of products alone. Each is off by 3/2 at most, and by 9/8 if the weights hold
    /// four times the rises.
    #[inline(always)]
    pub fn weigh(&self, rises: [L; 2]) -> [L; 3] {
        let rises = each!(i in 2 => rises[i].shl_each(L::splat(32) - self.shift));
        each!(i in 3 => rises[0].high(self.terms[i][0]) + rises[1].high(self.terms[i][1]))
    }
}

pub struct Basis {
    pub weights: Weights<Scalar>,
    /// A pixel beside the first corner.
    pub anchor: [i32; 2],
    /// No covered pixel is more steps along the axes from the anchor.
    pub extent: i32,
    pub is_clockwise: bool,
}

/// The extent of a triangle with no area, which is more than any other's.
const ENDLESS: i32 = 1 << 20;

/// How many leading zeros a number has, and the 32 bits after them.
#[inline(never)]
#[cold]
fn normalized(number: u64) -> (u32, u32) {
    (number.leading_zeros(), (number << (number.leading_zeros() % 64) >> 32) as u32)
}

impl Basis {
    /// The corners are in order from the bottom up.
    #[inline(never)]
    pub fn new(corners: &Corners) -> Self {
        let [a, b, c] = each!(i in 3 => corners[i].position.xy());
        let (to_b, to_c) = (each!(i in 2 => b[i] - a[i]), each!(i in 2 => c[i] - a[i]));
        let size = (to_b[0].abs() + to_b[1]).max(to_c[0].abs() + to_c[1]);
        let area = double_area([a, b, c]);
        let (is_clockwise, mut extent) = (area < 0, (size >> SUBPIXEL_BITS) + 2);
        let (zeros, mantissa) = if size < 1 << 15 && area as i32 != 0 {
            let area = (area as i32).unsigned_abs();
            (32 + area.leading_zeros(), area << area.leading_zeros())
        } else {
            extent = if area == 0 { ENDLESS } else { extent };
            // A long sliver of less would leave its weights no bit of fraction.
            normalized(area.unsigned_abs().max(4))
        };
        let sides = [each!(i in 2 => Scalar(to_b[i])), each!(i in 2 => Scalar(to_c[i]))];
        let Weights { terms, shift } = Weights::new(
            each!(i in 2 => Scalar(a[i])),
            sides,
            Scalar(size),
            [Scalar(zeros as i32), Scalar(mantissa as i32)],
            is_clockwise,
        );
        Self { weights: Weights { terms, shift }, anchor: each!(i in 2 => a[i] >> SUBPIXEL_BITS), extent, is_clockwise }
    }

    pub fn has_area(&self) -> bool {
        self.extent != ENDLESS
    }

    /// False only if no covered pixel is to the left or right of `area`.
    #[inline(always)]
    pub fn may_leave(&self, area: &Rect) -> bool {
        self.anchor[0] - self.extent < area.left || self.anchor[0] + self.extent > area.right
    }

    /// The plane through a value at each corner.
    #[cfg_attr(any(unix, windows), inline(always))]
    #[cfg_attr(not(any(unix, windows)), inline(never))]
    pub fn plane(&self, [a, b, c]: [i32; 3]) -> Plane {
        let (rises, half) = ([b.wrapping_sub(a), c.wrapping_sub(a)], 1_u32 << (self.shift() - 1));
        let terms = each!(i in 3 => {
            let sum = i64::from(half) + wide(rises[0], self.weights.terms[i][0].0) + wide(rises[1], self.weights.terms[i][1].0);
            (sum as u32 >> self.shift()) as i32 | ((sum >> 32) as i32) << (32 - self.shift())
        });
        self.anchored(a, each!(i in 3 => Scalar(terms[i])))
    }

    /// The most that a plane errs inside the triangle, if its values span `range`.
    #[inline(always)]
    pub fn error(&self, range: i32) -> i32 {
        (self.extent + 4).saturating_mul(1 + (range >> (self.shift() - 1)))
    }

    #[inline(always)]
    pub fn shift(&self) -> u32 {
        self.weights.shift.0 as u32
    }

    /// The plane that has `first` at the first corner.
    #[inline(always)]
    pub fn anchored(&self, first: i32, [Scalar(to_anchor), Scalar(per_x), Scalar(per_y)]: [Scalar; 3]) -> Plane {
        Plane { origin: first.wrapping_add(to_anchor), per_x, per_y }.moved_to(self.anchor)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::raster::Vertex;

    #[test]
    fn a_plane_meets_its_corners_at_every_size() {
        let values = [1 << 30, 12345, 2_000_000_000];
        for size in [1, 2, 7, 100, 999, 4000] {
            for corners in [[[size, 3 - size], [-size, 3], [1, 3 + size]], [[0, 0], [size - 1, size], [size, size]]] {
                let vertices = corners.map(|corner| Vertex::at(corner.map(|pixel| pixel * PIXEL)));
                let basis = Basis::new(&vertices.each_ref());
                for (corner, value) in corners.into_iter().zip(values) {
                    let found = basis.plane(values).at(corner);
                    assert!((found - value).abs() <= basis.error(i32::MAX) + 64, "{corners:?}: {found}, not {value}");
                }
            }
        }
    }
}
