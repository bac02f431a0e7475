//! Which planes a vertex is outside (section 2.11). Floats are compared by their bits, which needs no FPU.

use super::{Projection, Vector};
use crate::lanes::{Floats, Lanes, Scalar, Vec4, distance, each, float, settled};
use crate::raster::{GUARD_BAND, SUBPIXEL_BITS};

/// A bit for each plane that a vertex is outside.
pub type Outcode = u16;

/// The left, right, bottom and top of the view volume.
pub const SIDES: Outcode = 0b1111;
const FIRST_USER_PLANE: usize = 6;
/// Outside the guard band, on any side.
pub const UNGUARDED: Outcode = 1 << 14;
/// A coordinate is infinite or not a number.
pub const INVALID: Outcode = 1 << 15;

const LEAST_W: i32 = f32::MIN_POSITIVE.to_bits() as i32;
const GREATEST: i32 = f32::MAX.to_bits() as i32;

/// The lanes whose vertex may be outside the view volume.
#[inline(always)]
pub fn may_be_outside<L: Lanes>(clip: Vec4<L>) -> L::Mask {
    let ([x, y, z], w) = (each!(i in 3 => clip[i].to_bits() & L::splat(i32::MAX)), clip[3].to_bits());
    // An exponent of all zeros or all ones makes one of these negative.
    let w_is_abnormal = (w - L::splat(LEAST_W)) | (w + L::splat(LEAST_W));
    ((w - x) | (w - y) | (w - z) | w_is_abnormal).less(L::splat(0))
}

/// The opposite of [`may_be_outside`], for one vertex. Branches take fewer instructions than its masks.
#[inline(always)]
pub fn is_inside(clip: Vector) -> bool {
    let [x, y, z, w] = each!(i in 4 => clip[i].to_bits().cast_signed());
    // The shifts drop the signs. Settled so, a coordinate's shift is part of its comparison on ARM.
    let limit = settled(w << 1).cast_unsigned();
    let fits = |bits: i32| settled(bits).cast_unsigned() << 1 <= limit;
    (LEAST_W..=GREATEST).contains(&w) && fits(x) && fits(y) && fits(z)
}

#[inline(always)]
fn flag<L: Lanes>(is_set: L::Mask, bit: Outcode) -> L {
    L::select(is_set, L::splat(bit.into()), L::splat(0))
}

/// All of an outcode but the user's planes. `window` has the bits of the x and y of the vertex's position.
#[inline(always)]
pub fn view_outcodes<L: Lanes>(clip: Vec4<L>, window: [L; 2]) -> L {
    let (zero, bits) = (L::splat(0), each!(i in 4 => clip[i].to_bits()));
    let sizes = each!(i in 4 => bits[i] & L::splat(i32::MAX));
    // All ones where w is below zero. A coordinate that is smaller than such a w is outside both of its planes.
    let behind = (bits[3] & (zero - sizes[3])).shift_signed(31);
    let [x, y, z] = each!(i in 3 => {
        let on_its_side = L::splat(0b10) + bits[i].shift_signed(31);
        L::select((sizes[3] + behind).less(sizes[i]), on_its_side, behind >> 30)
    });
    let [least, most] = each!(i in 2 => L::splat(GUARD_BAND[i] << SUBPIXEL_BITS));
    let [across, up] = each!(i in 2 => (window[i] - least) | (most - window[i]));
    let unguarded = (across | up | bits[3] | (sizes[3] - L::splat(LEAST_W))).less(zero);
    // An exponent of all ones carries into the sign.
    let [a, b, c, d] = each!(i in 4 => sizes[i] + L::splat(LEAST_W));
    x | y << 2 | z << 4 | flag::<L>(unguarded, UNGUARDED) | flag::<L>((a | b | c | d).less(zero), INVALID)
}

impl Projection {
    pub(super) fn outcode(&self, object: &Vector, clip: &Vector) -> Outcode {
        let window = self.unclamped_position(clip).xy().map(Scalar);
        (view_outcodes(*clip, window) | self.user_outcodes(*object)).0 as Outcode
    }

    /// The part of an outcode that is for the user's planes.
    #[inline(always)]
    pub(super) fn user_outcodes<L: Lanes>(&self, object: Vec4<L>) -> L {
        let mut codes = L::splat(0);
        for (place, plane) in self.user_planes.iter().enumerate() {
            codes =
                codes | flag::<L>(distance::<L>(plane, object).less(float::<L>(0.0)), 1 << (FIRST_USER_PLANE + place));
        }
        codes
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn outcodes_agree_with_comparing_floats() {
        let sizes = [0.0, 1e-40, f32::MIN_POSITIVE, 1.0, 1.0_f32.next_up(), f32::MAX, f32::INFINITY];
        let values = || sizes.into_iter().flat_map(|size| [size, -size]);
        for (at, w) in values().flat_map(|at| values().map(move |w| (at, w))) {
            for axis in 0..3 {
                let mut clip = [0.0, 0.0, 0.0, w];
                clip[axis] = at;
                let code = view_outcodes(clip, [Scalar(0); 2]).0 as Outcode;
                assert_eq!(code >> (2 * axis) & 0b11, u16::from(at < -w) | u16::from(at > w) << 1, "{clip:?}");
                assert_eq!(code & UNGUARDED != 0, w < f32::MIN_POSITIVE, "{clip:?}");
                assert_eq!(code & INVALID != 0, at.is_infinite() || w.is_infinite(), "{clip:?}");
                assert_eq!(code == 0, is_inside(clip), "{clip:?}");
            }
        }
    }
}
