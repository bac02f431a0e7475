//! Texture coordinates, from a primitive's corners to planes or to interpolants.

use super::interpolant::{Divisor, Fixed, Interpolant, Weights, weighted};
use super::lod::LodScale;
use super::setup::{Setup, Shape};
use super::vertex::{Corners, SUBPIXEL_BITS};
use crate::config::TEXTURE_UNITS;
use crate::fragment::{Lod, Plane, Texture, Varyings};
use crate::lanes::{CLAMPED_BITS, Lanes, Scalar, each, inlined, shifted_rounded, wide};

/// The bits of fraction that a corner's coordinate gets if it is under 2 in size.
const CORNER_BITS: i32 = 28;

/// A projected coordinate may have any scale, since q has the same.
const PROJECTED_BITS: i32 = 126;

/// What the rasterizer must know of a unit's texture.
#[derive(Clone, Copy)]
pub struct TexcoordFormat {
    unit: usize,
    /// Of the base level. A one-dimensional texture has no height, and its t is 0.
    size: [i32; 2],
    clamps: [bool; 2],
    needs_lod: bool,
}

/// The set-up of texture coordinates. It is passed in, so that a firmware with no textures does not link it.
pub struct TexcoordCode {
    pub(super) format: fn(&Texture, usize) -> TexcoordFormat,
    pub(super) set_planes: fn(&TexcoordFormat, &Corners, &Shape, &Setup, &mut Varyings) -> bool,
    pub(super) set_up: fn(&mut Texcoords, &TexcoordFormat, &Corners, &Weights),
    /// [`Texcoords::lod`], for one lane.
    pub(super) lod: fn(&Texcoords, &Divisor, [Scalar; 3]) -> Option<Scalar>,
}

impl TexcoordCode {
    pub const LINKED: Self = Self {
        format: TexcoordFormat::new,
        set_planes: TexcoordFormat::set_planes,
        set_up: Texcoords::set_up,
        lod: Texcoords::lod,
    };
}

impl TexcoordFormat {
    fn new(texture: &Texture, unit: usize) -> Self {
        let [width, height] =
            texture.images.levels.first().map_or([1; 2], |image| image.shape().size.map(u32::cast_signed));
        let size = [width, if texture.images.one_dimensional { 0 } else { height }];
        Self { unit, size, clamps: texture.clamps, needs_lod: texture.needs_lod() }
    }

    #[inline(always)]
    fn of_corners(&self, corners: &Corners, component: usize) -> [f32; 3] {
        each!(i in 3 => corners[i].texcoords[self.unit % TEXTURE_UNITS][component])
    }

    #[inline(always)]
    fn fixed(&self, corners: &Corners, component: usize, most_bits: i32) -> Fixed {
        if component == 1 && self.size[1] == 0 {
            return Fixed { values: [0, 0, 0], fraction_bits: most_bits };
        }
        let [a, b, c] = self.of_corners(corners, component);
        Fixed::new(a, b, c, most_bits)
    }

    #[inline(always)]
    fn is_projective(&self, corners: &Corners) -> bool {
        let [a, b, c] = each!(i in 3 => self.of_corners(corners, 2)[i].to_bits() ^ 1.0_f32.to_bits());
        a | b | c != 0
    }

    /// The bits of fraction of a fragment's coordinate.
    #[inline(always)]
    fn fraction_bits(&self, axis: usize) -> i32 {
        if self.clamps[axis] { CLAMPED_BITS as i32 } else { 32 }
    }

    /// Whether a coordinate goes so far past a clamped edge that a fragment's format could not hold it.
    #[inline(always)]
    fn overflows(&self, axis: usize, fixed: &Fixed) -> bool {
        self.clamps[axis] && fixed.fraction_bits < CORNER_BITS
    }

    /// Sets the unit's planes and level of detail. False if its coordinates are no planes.
    fn set_planes(&self, corners: &Corners, shape: &Shape, setup: &Setup, varyings: &mut Varyings) -> bool {
        if self.is_projective(corners) {
            return false;
        }
        let (unit, mut derivatives, mut fraction_bits) = (self.unit % TEXTURE_UNITS, [[0; 2]; 2], [0; 2]);
        each!(axis in 2 => {
            let fixed = &self.fixed(corners, axis, CORNER_BITS);
            if self.overflows(axis, fixed) {
                return false;
            }
            let shift = (self.fraction_bits(axis) - fixed.fraction_bits).min(31) as u32;
            set_plane(&mut varyings.texcoords[unit][axis], shape, setup, &fixed.values, shift);
            if self.needs_lod {
                let Plane { per_x, per_y, .. } = setup.plane(&fixed.values);
                (derivatives[0][axis], derivatives[1][axis], fraction_bits[axis]) = (per_x, per_y, fixed.fraction_bits);
            }
        });
        if self.needs_lod {
            varyings.lod[unit] = Lod::from_bits(LodScale::new(self.size, fraction_bits).lod(&derivatives) as i16);
        }
        true
    }
}

/// The plane through `values` shifted left by `shift`. A coordinate that is just on the line between two texels gets
/// the same one however it was rounded.
#[inline(never)]
fn set_plane(plane: &mut Plane, shape: &Shape, setup: &Setup, values: &[i32; 3], shift: u32) {
    let (terms, weight_bits) = (&setup.gradients.terms, setup.gradients.shift.0 as u32);
    let right = weight_bits.saturating_sub(shift).max(1);
    let (rises, left) = (each!(i in 2 => values[i + 1].wrapping_sub(values[0])), shift + right - weight_bits);
    let sum = |term: usize| wide(rises[0], terms[term][0].0).wrapping_add(wide(rises[1], terms[term][1].0));
    let ([across, up], scaled) = ([sum(1), sum(2)], |sum: i64| shifted_rounded(sum, right) << left);
    // More than the errors of the weights, and of the floats that the values came from.
    let nudge = 48 << shift.min(16);
    if across != 0 && up != 0 {
        let value = (values[0] << shift).wrapping_add(scaled(sum(0))).wrapping_add(nudge);
        *plane = Plane::through(setup.anchor, [value, scaled(across), scaled(up)]);
        return;
    }

    // The coordinate follows an axis, so it may be a sprite's. Both halves of an upright rectangle must get the very
    // same plane: they share a leftmost and a lowest value, but not always a corner. The first corner is the lowest.
    let (mut at, mut value, slope) = (shape.corners[0][1], values[0], across | up);
    if across != 0 {
        at = shape.corners[0][0];
        each!(i in 2 => if shape.corners[i + 1][0] < at {
            (at, value) = (shape.corners[i + 1][0], values[i + 1]);
        });
    }
    let (step, to_centre) = (scaled(slope), scaled((slope >> SUBPIXEL_BITS) * i64::from(at as u8)));
    // A tie goes to the texel to the right or above on the screen, as a pixel goes to a triangle: so a sprite never
    // shows its neighbour in an atlas.
    let range = rises[0].unsigned_abs() | rises[1].unsigned_abs();
    let nudge = shape.extent().wrapping_mul(((range >> (31 - shift)) as i32).wrapping_add(1)).wrapping_add(nudge);
    let value =
        (value << shift).wrapping_sub(to_centre).wrapping_add(if slope < 0 { nudge.wrapping_neg() } else { nudge });
    let [per_x, per_y] = if across != 0 { [step, 0] } else { [0, step] };
    *plane = Plane { origin: value.wrapping_sub(step.wrapping_mul(at >> SUBPIXEL_BITS)), per_x, per_y };
}

/// A unit's coordinates in perspective.
#[repr(C)]
pub struct Texcoords {
    pub st: [Interpolant; 2],
    /// The axes whose quotients must be kept within their [limit](Interpolant::limit).
    pub overflows: [bool; 2],

    /// q/w, if that is not just 1/w.
    pub divisor: Option<Divisor>,
    pub lod_scale: Option<LodScale>,
}

impl Texcoords {
    pub const BLANK: Self = Self { st: [Interpolant::BLANK; 2], overflows: [false; 2], divisor: None, lod_scale: None };

    /// A pixel with the reciprocal of 1/w there, which becomes that of its own divisor.
    #[inline(always)]
    pub fn projected<L: Lanes>(&self, at @ [x, y, _]: [L; 3]) -> [L; 3] {
        self.divisor.as_ref().map_or(at, inlined!(|divisor| [x, y, divisor.signed_reciprocal(x, y)]))
    }

    /// The level of detail at such a pixel, if it needs one.
    #[inline(always)]
    pub fn lod<L: Lanes>(&self, inverse_w: &Divisor, at: [L; 3]) -> Option<L> {
        let (scale, divisor) = (self.lod_scale.as_ref()?, self.divisor.as_ref().unwrap_or(inverse_w));
        let at = self.projected(at);
        let [s, t] = each!(i in 2 => self.st[i].derivatives(divisor, self.st[i].quotient(at), at[2]));
        let by_axis = each!(axis in 2 => [s[axis], t[axis]]);
        Some(match L::COUNT {
            1 => L::splat(scale.lod(&each!(i in 2 => each!(j in 2 => by_axis[i][j].to_array()[0])))),
            _ => scale.lods(by_axis),
        })
    }

    /// `self` is [`Self::BLANK`].
    fn set_up(&mut self, format: &TexcoordFormat, corners: &Corners, weights: &Weights) {
        let (mut weights, mut most_bits, mut gained_bits) = (*weights, CORNER_BITS, 0);
        let is_projective = format.is_projective(corners);
        if is_projective {
            let q = format.fixed(corners, 2, PROJECTED_BITS);
            let (divisors, shift) = weighted(&q.values, weights.corners, 0);
            weights.divisor = self.divisor.insert(Divisor::new(weights.setup, &divisors));
            (most_bits, gained_bits) = (PROJECTED_BITS, q.fraction_bits - shift);
        }
        for (axis, interpolant) in self.st.iter_mut().enumerate() {
            let fixed = format.fixed(corners, axis, most_bits);
            let exponent = format.fraction_bits(axis) - fixed.fraction_bits + gained_bits;
            self.overflows[axis] = format.overflows(axis, &fixed) || format.clamps[axis] && is_projective;
            interpolant.set_up(&weights, &fixed.values, exponent, !(self.overflows[axis] || is_projective));
            // A coordinate that is just on the line between two texels gets the upper one, however it was rounded.
            interpolant.add(1 << (format.fraction_bits(axis) - 18));
        }
        if format.needs_lod {
            let quotient_bits = each!(axis in 2 => format.fraction_bits(axis) - self.st[axis].scale.exponent as i32);
            self.lod_scale = Some(LodScale::new(format.size, quotient_bits));
        }
    }
}
