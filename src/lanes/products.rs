//! Products and quotients of integers, in the forms that small processors do well.

use super::{Lanes, Scalar, settled};

#[inline(always)]
pub fn wide(a: i32, b: i32) -> i64 {
    i64::from(a) * i64::from(b)
}

/// The upper word of the product with a size of up to 2¹⁵, rounded down.
#[inline(always)]
pub fn upper_product(a: i32, size: i32) -> i32 {
    #[cfg(arm_dsp)]
    return super::dsp::upper_product(a, size);
    // Thumb-1 has no long multiplication.
    #[cfg(not(arm_dsp))]
    return if cfg!(thumb1) {
        ((a >> 16) * size + (((a & 0xffff) * size) >> 16)) >> 16
    } else {
        (wide(a, size) >> 32) as i32
    };
}

/// The upper word of the product, rounded.
#[inline(always)]
pub fn high(a: i32, b: i32) -> i32 {
    ((wide(a, b) + (1 << 31)) >> 32) as i32
}

/// [`shifted_rounded`], of `a · b`.
#[inline(always)]
pub fn dot_rounded(a: [i32; 2], b: [i32; 2], right: u32) -> i32 {
    shifted_rounded(wide(a[0], b[0]).wrapping_add(wide(a[1], b[1])), right)
}

/// The lower word of a number, shifted right by from 1 to 31 and rounded.
#[inline(always)]
pub fn shifted_rounded(number: i64, right: u32) -> i32 {
    let (right, left) = (Scalar(right as i32), Scalar(32 - right as i32));
    let sum = number.wrapping_add(i64::from(Scalar(1).shl_each(right - Scalar(1)).0 as u32));
    (Scalar(sum as i32).shr_each(right) | Scalar((sum >> 32) as i32).shl_each(left)).0
}

/// 2ⁿ, for an n up to 30, in both the forms that processors take it in.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct PowerOfTwo {
    value: i32,
    pub exponent: u32,
}

impl PowerOfTwo {
    /// It stands in until there is one.
    pub const BLANK: Self = Self { value: 0, exponent: 0 };

    #[inline(always)]
    pub fn new(exponent: u32) -> Self {
        Self { value: 1 << exponent, exponent }
    }

    /// One lane with a long multiplication takes fewer instructions for products than for shifts.
    #[inline(always)]
    fn multiplies<L: Lanes>() -> bool {
        L::COUNT == 1 && !cfg!(thumb1)
    }

    #[inline(always)]
    pub fn times<L: Lanes>(self, number: L) -> L {
        if Self::multiplies::<L>() { number.times(L::splat(self.value)) } else { number << (self.exponent % 32) }
    }

    /// The lower word of its product with a share of a number. The share has 31 bits of fraction.
    #[inline(always)]
    pub fn times_share<L: Lanes>(self, number: L, share: L) -> L {
        if !Self::multiplies::<L>() {
            return number.product_shifted(share, 31 - self.exponent);
        }
        let product = wide(number.to_array()[0], share.to_array()[0]);
        let (low, high, factor) = (settled(product as i32) as u32, (product >> 32) as u32, (self.value as u32) << 1);
        L::splat(high.wrapping_mul(factor).wrapping_add(((u64::from(low) * u64::from(factor)) >> 32) as u32) as i32)
    }
}

/// 2⁶² / `divisor`, a little low and good to 26 bits. The divisor's top bit is set.
#[inline(always)]
pub fn reciprocals<L: Lanes>(divisor: L) -> L {
    let estimate = L::divide(u32::MAX, (divisor >> 16) + L::splat(1));
    // One step of Newton's method. The product is just under 2⁴⁶, so its low word tells by how much.
    let shortfall = estimate.times(divisor >> 2 ^ L::splat(!0));
    (estimate << 14) + (estimate.times(shortfall >> 17) >> 15)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reciprocals_are_a_little_low() {
        for divisor in (1 << 31..=u32::MAX).step_by(4099).chain([u32::MAX]) {
            let short = (1 << 62) / u64::from(divisor) - u64::from(reciprocals(Scalar(divisor as i32)).0 as u32);
            assert!(short <= 24, "{divisor} is {short} short");
        }
    }
}
