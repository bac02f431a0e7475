//! The integer arithmetic of set-up. Nothing here divides more than 32 bits, which small processors cannot.

use super::Corners;
pub use crate::lanes::{high, reciprocal, wide};

/// The fraction bits of a barycentric weight.
pub const WEIGHT_BITS: u32 = 30;

/// 256 × `dividend` / `divisor`, rounded towards zero. The divisor is positive and under 2²³.
#[inline(always)]
pub fn per_pixel(dividend: i32, divisor: i32) -> i32 {
    let divisor = divisor.max(1);
    ((dividend / divisor) << 8).wrapping_add(((dividend % divisor) << 8) / divisor)
}

/// The quotient rounded down, and what remains. The divisor is positive.
#[inline(always)]
pub fn floor_divide(dividend: i32, divisor: i32) -> (i32, i32) {
    let divisor = divisor.max(1);
    let (quotient, remainder) = (dividend / divisor, dividend % divisor);
    let borrow = remainder >> 31;
    (quotient + borrow, remainder + (divisor & borrow))
}

/// A positive number, ready to divide by.
#[derive(Clone, Copy)]
pub struct Divisor {
    reciprocal: u32,
    zeros: u32,
}

impl Divisor {
    #[inline(always)]
    pub fn new(divisor: i32) -> Self {
        let divisor = divisor.max(1) as u32;
        let zeros = divisor.leading_zeros();
        Self { reciprocal: reciprocal(divisor << zeros), zeros }
    }

    /// As a weight, a part that is from 0 to the divisor.
    #[inline(always)]
    pub fn share(self, part: i32) -> i32 {
        ((u64::from((part as u32) << self.zeros) * u64::from(self.reciprocal)) >> 32) as i32
    }

    /// The quotient, with [`WEIGHT_BITS`] of fraction.
    pub fn quotient(self, dividend: i32) -> i64 {
        wide(dividend, (self.reciprocal >> 1) as i32) >> (31 - self.zeros)
    }
}

pub fn saturate(value: i64, limit: i32) -> i32 {
    value.clamp(-i64::from(limit), limit.into()) as i32
}

/// The corners' 1/w as integers in the same proportion, the greatest of 30 bits.
#[inline(never)]
pub fn proportional(corners: &Corners) -> [i32; 3] {
    let bits = corners.map(|corner| corner.position.inverse_w.to_bits());
    let top = bits[0].max(bits[1]).max(bits[2]) >> 23;
    bits.map(|bits| (((bits << 8 | 1 << 31) >> 2 >> (top - (bits >> 23)).min(29)) as i32).max(1))
}
