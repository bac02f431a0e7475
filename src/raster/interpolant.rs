//! One value in perspective (section 3.5.1). The value over w is a plane, and so is 1/w: at any pixel it is the
//! quotient.
//!
//! Each such plane is scaled to fill its word. So a floor that reaches the horizon is as precise near the eye as a
//! small one: its far corners have huge values, but over w they are no larger than the near ones.

use super::setup::Setup;
use super::vertex::Corners;
use crate::fragment::Plane;
use crate::lanes::{Lanes, each, reciprocals, wide};

/// A value at each corner, in the finest fixed-point format that holds all three in 29 bits and a sign.
#[derive(Clone, Copy)]
pub struct Fixed {
    pub values: [i32; 3],
    pub fraction_bits: i32,
}

impl Fixed {
    /// It gets no more than `most_bits` of fraction.
    #[inline(always)]
    pub fn new(values: [f32; 3], most_bits: i32) -> Self {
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
pub struct Divisor {
    pub plane: Plane,
    /// The leading zeros of the least divisor that is used.
    zeros: i32,
}

impl Divisor {
    /// The greatest of the corners' values has 30 bits.
    #[inline(never)]
    pub fn new(setup: &Setup, values: &[i32; 3]) -> Self {
        /// Divisors that are this much less than the greatest lie within a pixel of the horizon.
        const LEAST: i32 = 1 << 16;
        let [a, b, c] = *values;
        let least = a.min(b).min(c).max(a.max(b).max(c).saturating_neg()).max(LEAST);
        Self { plane: setup.plane(values), zeros: least.leading_zeros() as i32 }
    }

    /// The reciprocal of a value of the plane, scaled so that the greatest fills 31 bits.
    #[inline(always)]
    pub fn reciprocal<L: Lanes>(&self, divisor: L) -> L {
        let divisor = divisor.max(L::splat((i32::MIN as u32 >> self.zeros) as i32));
        let zeros = divisor.leading_zeros();
        reciprocals(divisor.shl_each(zeros)).shr_each(L::splat(self.zeros) - zeros)
    }

    /// The bits of fraction of a divisor times its reciprocal.
    #[inline(always)]
    fn product_bits(&self) -> i32 {
        30 - self.zeros
    }
}

/// A value is `base` plus its quotient shifted left by `shift`. The sum wraps, as a repeating texture does, but the
/// quotient never does. So the step between two quotients is right even if the texture repeats many times in between.
#[derive(Clone, Copy, bytemuck::Zeroable)]
pub struct Interpolant {
    numerator: Plane,
    base: i32,
    pub shift: u32,
}

impl Interpolant {
    /// The value is `base`, plus `values` times 2^`exponent`, weighted by `weights` and divided by the divisor.
    #[inline(never)]
    pub fn new(
        setup: &Setup,
        divisor: &Divisor,
        weights: &[i32; 3],
        values: &[i32; 3],
        exponent: i32,
        base: i32,
    ) -> Self {
        let least_shift = divisor.product_bits() - exponent;
        let (numerators, shift) = weighted(values, weights, least_shift);
        Self { numerator: setup.plane(&numerators), base, shift: (shift - least_shift).min(30) as u32 }
    }

    /// As `new`, for a divisor that is made of `weights`. It counts from the nearest corner, where errors show most.
    #[inline(never)]
    pub fn from_nearest(
        setup: &Setup,
        divisor: &Divisor,
        weights: &[i32; 3],
        values: &[i32; 3],
        exponent: i32,
    ) -> Self {
        let nearer = usize::from(weights[1] > weights[0]);
        let base = values[if weights[2] > weights[nearer] { 2 } else { nearer }];
        let rises = each!(i in 3 => values[i].wrapping_sub(base));
        Self::new(setup, divisor, weights, &rises, exponent, base.unbounded_shl(exponent as u32))
    }

    pub fn add(&mut self, bias: i32) {
        self.base = self.base.wrapping_add(bias);
    }

    /// `reciprocal` is the divisor's, at that pixel.
    #[inline(always)]
    pub fn quotient<L: Lanes>(&self, pixel: [L; 2], reciprocal: L) -> L {
        self.numerator.at_each(pixel).high(reciprocal)
    }

    /// For a value with no base that may not wrap: the greatest quotient at which it does not.
    #[inline(always)]
    pub fn limit(&self) -> i32 {
        (3 << 29) >> self.shift
    }

    #[inline(always)]
    pub fn value<L: Lanes>(&self, quotient: L) -> L {
        L::splat(self.base) + (quotient << (self.shift % 32))
    }

    /// The origin and the step of the value, as it goes from one quotient in column `x` to another. `inverse` is 2³¹
    /// over the number of steps.
    #[inline(always)]
    pub fn ramp<L: Lanes>(&self, [from, to]: [L; 2], x: L, inverse: L) -> [L; 2] {
        let step = (to - from).product_shifted(inverse, 31 - self.shift);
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
