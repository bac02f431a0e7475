//! Four lanes: little-endian AArch64.

use core::arch::aarch64::*;
use core::ops::{Not, Shl, Shr};

use super::{Floats, Lanes, MOST_LANES, Mask, Offsets, each, operators, simd};

/// As a mask, each lane is all ones or all zeros.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Neon(int32x4_t);

#[derive(Clone, Copy)]
pub struct Float(float32x4_t);

operators!(Neon: Add add vaddq_s32, Sub sub vsubq_s32);
operators!(Neon: BitAnd bitand vandq_s32, BitOr bitor vorrq_s32, BitXor bitxor veorq_s32);
operators!(Float: Add add vaddq_f32, Sub sub vsubq_f32, Mul mul vmulq_f32, Div div vdivq_f32);

impl Neon {
    #[inline(always)]
    fn unsigned(self) -> uint32x4_t {
        simd!(vreinterpretq_u32_s32(self.0))
    }

    #[inline(always)]
    fn from_unsigned(lanes: uint32x4_t) -> Self {
        Self(simd!(vreinterpretq_s32_u32(lanes)))
    }

    #[inline(always)]
    fn fields(self) -> uint16x8_t {
        simd!(vreinterpretq_u16_s32(self.0))
    }

    #[inline(always)]
    fn from_fields(fields: uint16x8_t) -> Self {
        Self(simd!(vreinterpretq_s32_u16(fields)))
    }

    #[inline(always)]
    fn doubles(self) -> [float64x2_t; 2] {
        simd!([vcvtq_f64_s64(vmovl_s32(vget_low_s32(self.0))), vcvtq_f64_s64(vmovl_high_s32(self.0))])
    }

    /// Doubles are exact enough to give the integer quotient.
    #[inline(always)]
    fn quotient(dividend: [float64x2_t; 2], divisor: Self) -> Self {
        let [low, high] = each!(i in 2 => simd!(vcvtq_s64_f64(vdivq_f64(dividend[i], divisor.doubles()[i]))));
        Self(simd!(vmovn_high_s64(vmovn_s64(low), high)))
    }
}

impl Shl<u32> for Neon {
    type Output = Self;

    #[inline(always)]
    fn shl(self, count: u32) -> Self {
        self.shl_each(Self::splat(count as i32))
    }
}

impl Shr<u32> for Neon {
    type Output = Self;

    #[inline(always)]
    fn shr(self, count: u32) -> Self {
        self.shr_each(Self::splat(count as i32))
    }
}

impl Not for Neon {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        Self(simd!(vmvnq_s32(self.0)))
    }
}

impl Mask for Neon {
    #[inline(always)]
    fn every(value: bool) -> Self {
        Self::splat(-i32::from(value))
    }

    #[inline(always)]
    fn bits(self) -> u32 {
        simd!(vaddvq_u32((self & Self::from_fn(|lane| 1 << lane)).unsigned()))
    }

    #[inline(always)]
    fn any(self) -> bool {
        simd!(vmaxvq_u32(self.unsigned())) != 0
    }
}

impl Lanes for Neon {
    const COUNT: usize = 4;
    type Mask = Self;
    type Float = Float;

    #[inline(always)]
    fn splat(value: i32) -> Self {
        Self(simd!(vdupq_n_s32(value)))
    }

    #[inline(always)]
    fn from_fn(lane: impl Fn(usize) -> i32) -> Self {
        Self(bytemuck::cast(each!(i in 4 => lane(i))))
    }

    #[inline(always)]
    fn to_array(self) -> [i32; MOST_LANES] {
        bytemuck::cast(self.0)
    }

    #[inline(always)]
    fn times(self, other: Self) -> Self {
        Self(simd!(vmulq_s32(self.0, other.0)))
    }

    #[inline(always)]
    fn high(self, other: Self) -> Self {
        Self(simd!({
            let low = vrshrn_n_s64::<32>(vmull_s32(vget_low_s32(self.0), vget_low_s32(other.0)));
            vrshrn_high_n_s64::<32>(low, vmull_high_s32(self.0, other.0))
        }))
    }

    #[inline(always)]
    fn divide(dividend: u32, divisor: Self) -> Self {
        Self::quotient([simd!(vdupq_n_f64(dividend.into())); 2], divisor)
    }

    #[inline(always)]
    fn leading_zeros(self) -> Self {
        Self(simd!(vclzq_s32(self.0)))
    }

    #[inline(always)]
    fn shl_each(self, counts: Self) -> Self {
        Self(simd!(vshlq_s32(self.0, counts.0)))
    }

    #[inline(always)]
    fn shr_each(self, counts: Self) -> Self {
        Self::from_unsigned(simd!(vshlq_u32(self.unsigned(), vnegq_s32(counts.0))))
    }

    #[inline(always)]
    fn mul_small(self, other: Self) -> Self {
        self.times(other)
    }

    #[inline(always)]
    fn shift_signed(self, right: u32) -> Self {
        self.shl_each(Self::splat(-(right as i32)))
    }

    #[inline(always)]
    fn less(self, other: Self) -> Self {
        Self::from_unsigned(simd!(vcltq_s32(self.0, other.0)))
    }

    #[inline(always)]
    fn equal(self, other: Self) -> Self {
        Self::from_unsigned(simd!(vceqq_s32(self.0, other.0)))
    }

    #[inline(always)]
    fn select(mask: Self, yes: Self, no: Self) -> Self {
        Self(simd!(vbslq_s32(mask.unsigned(), yes.0, no.0)))
    }

    #[inline(always)]
    fn from_mask(mask: Self) -> Self {
        mask
    }

    #[inline(always)]
    fn to_mask(self) -> Self {
        self
    }

    #[inline(always)]
    fn min(self, other: Self) -> Self {
        Self(simd!(vminq_s32(self.0, other.0)))
    }

    #[inline(always)]
    fn max(self, other: Self) -> Self {
        Self(simd!(vmaxq_s32(self.0, other.0)))
    }

    #[inline(always)]
    fn high_bytes(self) -> Self {
        Self::from_fields(simd!(vshrq_n_u16::<8>(self.fields())))
    }

    #[inline(always)]
    fn mul_fields(self, other: Self) -> Self {
        Self::from_fields(simd!(vmulq_u16(self.fields(), other.fields())))
    }

    #[inline(always)]
    fn weight(self) -> Self {
        self.factor()
    }

    #[inline(always)]
    fn lerp_fields(from: Self, to: Self, weight: Self) -> Self {
        Self::from_fields(simd!({
            let sum = vmlaq_u16((from << 8).fields(), vsubq_u16(to.fields(), from.fields()), weight.fields());
            vrshrq_n_u16::<8>(sum)
        }))
    }

    #[inline(always)]
    unsafe fn load<const SIZE: usize>(from: *const u8) -> Self {
        // SAFETY: passed on from the caller.
        Self::from_unsigned(unsafe {
            match SIZE {
                1 => vmovl_u16(vget_low_u16(vmovl_u8(vcreate_u8(from.cast::<u32>().read_unaligned().into())))),
                2 => vmovl_u16(vld1_u16(from.cast())),
                _ => vld1q_u32(from.cast()),
            }
        })
    }

    #[inline(always)]
    unsafe fn store<const SIZE: usize>(self, to: *mut u8) {
        // SAFETY: passed on from the caller.
        unsafe {
            let words = vmovn_u32(self.unsigned());
            match SIZE {
                1 => to
                    .cast::<u32>()
                    .write_unaligned(vget_lane_u32::<0>(vreinterpret_u32_u8(vmovn_u16(vcombine_u16(words, words))))),
                2 => vst1_u16(to.cast(), words),
                _ => vst1q_s32(to.cast(), self.0),
            }
        }
    }

    #[inline(always)]
    unsafe fn gather_two(base: *const u8, offsets: &Offsets<Self>) -> [Self; 2] {
        // SAFETY: passed on from the caller.
        unsafe {
            let pairs = each!(i in 4 => vreinterpret_s32_u8(vld1_u8(base.add(offsets.get(i)))));
            let [a, b] = each!(i in 2 => vcombine_s32(pairs[2 * i], pairs[2 * i + 1]));
            [Self(vuzp1q_s32(a, b)), Self(vuzp2q_s32(a, b))]
        }
    }
}

impl Floats<Neon> for Float {
    #[inline(always)]
    fn from_bits(bits: Neon) -> Self {
        Self(simd!(vreinterpretq_f32_s32(bits.0)))
    }

    #[inline(always)]
    fn to_bits(self) -> Neon {
        Neon(simd!(vreinterpretq_s32_f32(self.0)))
    }

    #[inline(always)]
    fn from_int(value: Neon) -> Self {
        Self(simd!(vcvtq_f32_s32(value.0)))
    }

    #[inline(always)]
    fn to_int(self) -> Neon {
        Neon(simd!(vcvtq_s32_f32(self.0)))
    }

    #[inline(always)]
    fn sqrt(self) -> Self {
        Self(simd!(vsqrtq_f32(self.0)))
    }

    #[inline(always)]
    fn less(self, other: Self) -> Neon {
        Neon::from_unsigned(simd!(vcltq_f32(self.0, other.0)))
    }
}
