//! Which planes a vertex is outside (section 2.11). Floats are compared by their bits, which needs no FPU.

use super::{Projection, Vector};
use crate::lanes::{Floats, Lanes, Scalar, Vec4, distance, each, float};
use crate::raster::{GUARD_BAND, Position, SUBPIXEL_BITS};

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
    let [x, y, z, w] = each!(i in 4 => clip[i].to_bits());
    // The shifts drop the signs.
    (LEAST_W..=GREATEST).contains(&w.cast_signed()) && x << 1 <= w << 1 && y << 1 <= w << 1 && z << 1 <= w << 1
}

#[inline(always)]
fn flag<L: Lanes>(is_set: L::Mask, bit: Outcode) -> L {
    L::select(is_set, L::splat(bit.into()), L::splat(0))
}

impl Projection {
    /// `window` has the bits of the x and y of the vertex's [`Position`].
    #[inline(always)]
    pub(super) fn outcodes<L: Lanes>(&self, object: Vec4<L>, clip: Vec4<L>, window: [L; 2]) -> L {
        let (zero, mut codes) = (L::splat(0), L::splat(0));
        for (place, plane) in self.user_planes.iter().enumerate() {
            codes =
                codes | flag::<L>(distance::<L>(plane, object).less(float::<L>(0.0)), 1 << (FIRST_USER_PLANE + place));
        }

        let sizes = each!(i in 4 => clip[i].to_bits() & L::splat(i32::MAX));
        let [x, y, z, w] = each!(i in 4 => L::select(clip[i].to_bits().less(zero), zero - sizes[i], sizes[i]));
        let [past_x, past_y, past_z] = each!(axis in 3 => {
            let at = [x, y, z][axis];
            flag::<L>(at.less(zero - w), 1 << (2 * axis)) | flag::<L>(w.less(at), 2 << (2 * axis))
        });
        let [least, most] = each!(i in 2 => L::splat(GUARD_BAND[i] << SUBPIXEL_BITS));
        let [across, up] = each!(i in 2 => (window[i] - least) | (most - window[i]));
        let unguarded = w.less(L::splat(LEAST_W)) | (across | up).less(zero);
        let [a, b, c, d] = each!(i in 4 => L::splat(GREATEST) - sizes[i]);
        codes
            | past_x
            | past_y
            | past_z
            | flag::<L>(unguarded, UNGUARDED)
            | flag::<L>((a | b | c | d).less(zero), INVALID)
    }

    #[inline(always)]
    pub(super) fn outcode(&self, object: &Vector, clip: &Vector, position: &Position) -> Outcode {
        self.outcodes::<Scalar>(*object, *clip, each!(i in 2 => Scalar(position.xy()[i]))).0 as Outcode
    }
}
