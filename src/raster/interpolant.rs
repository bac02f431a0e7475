//! One value in perspective (section 3.5.1). The value over w is a plane, and so is 1/w: at any pixel it is the
//! quotient.
//!
//! Each such plane is scaled to fill its word. So a floor that reaches the horizon is as precise near the eye as a
//! small one: its far corners have huge values, but over w they are no larger than the near ones.

use super::setup::Setup;
use super::vertex::Corners;
use crate::fragment::Plane;
use crate::lanes::{Lanes, PowerOfTwo, each, reciprocals, wide};

/// A value at each corner, in the finest fixed-point format that holds all three in 29 bits and a sign.
#[derive(Clone, Copy)]
pub struct Fixed {
    pub values: [i32; 3],
    pub fraction_bits: i32,
}

impl Fixed {
    /// It gets no more than `most_bits` of fraction.
    #[cfg_attr(spare_flash, inline(always))]
    #[cfg_attr(not(spare_flash), inline(never))]
    pub fn new(a: f32, b: f32, c: f32, most_bits: i32) -> Self {
        let values = [a, b, c];
        let [a, b, c] = each!(i in 3 => values[i].to_bits() << 1);
        let fraction_bits = (29 + 126 - (a.max(b).max(c) >> 24) as i32).min(most_bits);
        let scale = f32::from_bits(((127 + fraction_bits) as u32) << 23);
        Self { values: each!(i in 3 => (values[i] * scale) as i32), fraction_bits }
    }
}

/// The corners' 1/w as integers in the same proportion, the greatest of 30 bits.
#[inline(never)]
pub fn inverse_ws(corners: &Corners) -> [i32; 3] {
    let bits = each!(i in 3 => corners[i].position.inverse_w.to_bits());
    let top = bits[0].max(bits[1]).max(bits[2]) >> 23;
    each!(i in 3 => (((bits[i] << 8 | 1 << 31) >> 2 >> (top - (bits[i] >> 23)).min(29)) as i32).max(1))
}

/// Each value times its weight, shifted right by no less than `least_shift` and as far as it takes to fit 30 bits and a
/// sign. With it comes the shift.
#[inline(never)]
pub fn weighted(values: &[i32; 3], weights: &[i32; 3], least_shift: i32) -> ([i32; 3], i32) {
    let products = each!(i in 3 => wide(values[i], weights[i]));
    let [a, b, c] = each!(i in 3 => products[i] ^ (products[i] >> 63));
    let shift = (34 - (a | b | c).leading_zeros() as i32).max(least_shift).max(0);
    (products.map(|product| (product >> shift.min(63)) as i32), shift)
}

/// What values are divided by: 1/w, or q/w for a projected texture.
#[derive(bytemuck::Zeroable)]
#[repr(C)]
pub struct Divisor {
    pub plane: Plane,
    /// The least divisor that is used, which is a power of two, and its leading zeros.
    least: i32,
    pub zeros: i32,
}

impl Divisor {
    /// The greatest of the corners' values has 30 bits.
    #[inline(never)]
    pub fn new(setup: &Setup, values: &[i32; 3]) -> Self {
        /// Divisors that are this much less than the greatest lie within a pixel of the horizon.
        const LEAST: i32 = 1 << 16;
        let [a, b, c] = *values;
        let least = a.min(b).min(c).max(a.max(b).max(c).saturating_neg()).max(LEAST);
        Self { plane: setup.plane(values), least: 1 << least.ilog2(), zeros: least.leading_zeros() as i32 }
    }

    /// The reciprocal of a value of the plane, scaled so that the greatest fills 31 bits. Then the value's leading
    /// zeros.
    #[inline(always)]
    pub fn reciprocal_and_zeros<L: Lanes>(&self, divisor: L) -> [L; 2] {
        let divisor = divisor.max(L::splat(self.least));
        let zeros = divisor.leading_zeros();
        [reciprocals(divisor.shl_each(zeros)).shr_each(L::splat(self.zeros) - zeros), zeros]
    }

    /// The reciprocal at a pixel, for a divisor that may be negative.
    #[cfg_attr(spare_flash, inline(always))]
    #[cfg_attr(not(spare_flash), inline(never))]
    pub fn signed_reciprocal<L: Lanes>(&self, x: L, y: L) -> L {
        let divisor = self.plane.at_each([x, y]);
        let [size, _] = self.reciprocal_and_zeros(divisor.abs());
        L::select(divisor.less(L::splat(0)), L::splat(0) - size, size)
    }

    /// The bits of fraction of a divisor times its reciprocal.
    #[inline(always)]
    fn product_bits(&self) -> i32 {
        30 - self.zeros
    }
}

/// What the interpolants of a primitive share.
#[derive(Clone, Copy)]
pub struct Weights<'a> {
    pub setup: &'a Setup,
    pub divisor: &'a Divisor,
    /// From [`inverse_ws`].
    pub corners: &'a [i32; 3],
}

/// A value is `base` plus its quotient times `scale`. The sum wraps, as a repeating texture does, but the
/// quotient never does. So the step between two quotients is right even if the texture repeats many times in between.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Interpolant {
    numerator: Plane,
    base: i32,
    pub scale: PowerOfTwo,
}

impl Interpolant {
    pub const BLANK: Self = Self { numerator: Plane::constant(0), base: 0, scale: PowerOfTwo::BLANK };

    /// The value is the corners' `values` times 2^`exponent`, weighted and divided by the divisor. If that is made of
    /// the weights alone, the value may `count_from_nearest` corner, where errors show most. Otherwise it has no base.
    #[inline(never)]
    pub fn set_up(&mut self, weights: &Weights, values: &[i32; 3], exponent: i32, count_from_nearest: bool) {
        let (&Weights { setup, divisor, corners }, nearer) =
            (weights, usize::from(weights.corners[1] > weights.corners[0]));
        let base = if count_from_nearest { values[if corners[2] > corners[nearer] { 2 } else { nearer }] } else { 0 };
        let least_shift = divisor.product_bits() - exponent;
        let (numerators, shift) = weighted(&each!(i in 3 => values[i].wrapping_sub(base)), corners, least_shift);
        self.base = base.unbounded_shl(exponent as u32);
        self.scale = PowerOfTwo::new((shift - least_shift).min(30) as u32);
        self.numerator = setup.plane(&numerators);
    }

    pub fn add(&mut self, bias: i32) {
        self.base = self.base.wrapping_add(bias);
    }

    /// At a pixel, where the divisor has this reciprocal.
    #[inline(always)]
    pub fn quotient<L: Lanes>(&self, [x, y, reciprocal]: [L; 3]) -> L {
        self.numerator.at_each([x, y]).high(reciprocal)
    }

    /// For a value with no base that may not wrap: the greatest quotient at which it does not.
    #[inline(always)]
    pub fn limit(&self) -> i32 {
        (3 << 29) >> self.scale.exponent
    }

    #[inline(always)]
    pub fn value<L: Lanes>(&self, quotient: L) -> L {
        L::splat(self.base) + self.scale.times(quotient)
    }

    /// The origin and the step of the value, as it goes from one quotient in column `x` to another. `inverse` is 2³¹
    /// over the number of steps.
    #[inline(always)]
    pub fn ramp<L: Lanes>(&self, [from, to]: [L; 2], x: L, inverse: L) -> [L; 2] {
        let step = self.scale.times_share(to - from, inverse);
        [self.value(from) - step.times(x), step]
    }

    /// How the quotient changes along x and along y, where it and the divisor's reciprocal have these values.
    #[inline(always)]
    pub fn derivatives<L: Lanes>(&self, divisor: &Divisor, quotient: L, reciprocal: L) -> [L; 2] {
        let steps = [[self.numerator.per_x, divisor.plane.per_x], [self.numerator.per_y, divisor.plane.per_y]];
        each!(axis in 2 => {
            let [numerator, relative] = each!(i in 2 => L::splat(steps[axis][i]).high(reciprocal));
            numerator - quotient.product_shifted(relative, divisor.product_bits() as u32)
        })
    }
}
