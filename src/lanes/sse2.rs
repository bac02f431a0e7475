//! Four lanes: every x86 processor since 2003.

#[cfg(target_arch = "x86")]
use core::arch::x86::*;
#[cfg(target_arch = "x86_64")]
use core::arch::x86_64::*;
use core::ops::{Not, Shl, Shr};

use super::{Floats, Lanes, MOST_LANES, Mask, by_lane, each, operators, simd};

/// As a mask, each lane is all ones or all zeros.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Sse2(__m128i);

#[derive(Clone, Copy)]
pub struct Float(__m128);

operators!(Sse2: Add add _mm_add_epi32, Sub sub _mm_sub_epi32);
operators!(Sse2: BitAnd bitand _mm_and_si128, BitOr bitor _mm_or_si128, BitXor bitxor _mm_xor_si128);
operators!(Float: Add add _mm_add_ps, Sub sub _mm_sub_ps, Mul mul _mm_mul_ps, Div div _mm_div_ps);

impl Sse2 {
    #[inline(always)]
    fn transposed([a, b, c, d]: [Self; 4]) -> [Self; 4] {
        simd!({
            let (ab_low, ab_high) = (_mm_unpacklo_epi32(a.0, b.0), _mm_unpackhi_epi32(a.0, b.0));
            let (cd_low, cd_high) = (_mm_unpacklo_epi32(c.0, d.0), _mm_unpackhi_epi32(c.0, d.0));
            [
                Self(_mm_unpacklo_epi64(ab_low, cd_low)),
                Self(_mm_unpackhi_epi64(ab_low, cd_low)),
                Self(_mm_unpacklo_epi64(ab_high, cd_high)),
                Self(_mm_unpackhi_epi64(ab_high, cd_high)),
            ]
        })
    }

    #[inline(always)]
    fn doubles(self) -> [__m128d; 2] {
        simd!([_mm_cvtepi32_pd(self.0), _mm_cvtepi32_pd(_mm_srli_si128::<8>(self.0))])
    }

    /// Doubles are exact enough to give the integer quotient.
    #[inline(always)]
    fn quotient(dividend: [__m128d; 2], divisor: Self) -> Self {
        let [low, high] = each!(i in 2 => simd!(_mm_cvttpd_epi32(_mm_div_pd(dividend[i], divisor.doubles()[i]))));
        Self(simd!(_mm_unpacklo_epi64(low, high)))
    }
}

impl Shl<u32> for Sse2 {
    type Output = Self;

    #[inline(always)]
    fn shl(self, count: u32) -> Self {
        Self(simd!(_mm_sll_epi32(self.0, _mm_cvtsi32_si128(count as i32))))
    }
}

impl Shr<u32> for Sse2 {
    type Output = Self;

    #[inline(always)]
    fn shr(self, count: u32) -> Self {
        Self(simd!(_mm_srl_epi32(self.0, _mm_cvtsi32_si128(count as i32))))
    }
}

impl Not for Sse2 {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        self ^ Self::splat(-1)
    }
}

impl Mask for Sse2 {
    #[inline(always)]
    fn every(value: bool) -> Self {
        Self::splat(-i32::from(value))
    }

    #[inline(always)]
    fn bits(self) -> u32 {
        simd!(_mm_movemask_ps(_mm_castsi128_ps(self.0))) as u32
    }
}

impl Lanes for Sse2 {
    const COUNT: usize = 4;
    type Mask = Self;
    type Float = Float;

    #[inline(always)]
    fn splat(value: i32) -> Self {
        Self(simd!(_mm_set1_epi32(value)))
    }

    #[inline(always)]
    fn from_fn(lane: impl Fn(usize) -> i32) -> Self {
        Self(simd!(_mm_setr_epi32(lane(0), lane(1), lane(2), lane(3))))
    }

    #[inline(always)]
    fn to_array(self) -> [i32; MOST_LANES] {
        bytemuck::cast([self.0; MOST_LANES / 4])
    }

    #[inline(always)]
    fn from_rows(row: impl Fn(usize) -> [i32; 4]) -> [Self; 4] {
        Self::transposed(each!(i in 4 => Self(bytemuck::cast(row(i)))))
    }

    #[inline(always)]
    fn transpose(vectors: [Self; 4], mut take: impl FnMut(usize, [i32; 4])) {
        for (lane, row) in Self::transposed(vectors).into_iter().enumerate() {
            take(lane, bytemuck::cast(row.0));
        }
    }

    #[inline(always)]
    fn times(self, other: Self) -> Self {
        by_lane(self, other, i32::wrapping_mul)
    }

    #[inline(always)]
    fn divide(dividend: u32, divisor: Self) -> Self {
        Self::quotient([simd!(_mm_set1_pd(dividend.into())); 2], divisor)
    }

    #[inline(always)]
    fn mul_small(self, other: Self) -> Self {
        Self(simd!(_mm_madd_epi16(self.0, other.0)))
    }

    #[inline(always)]
    fn shift_signed(self, right: u32) -> Self {
        Self(simd!(_mm_sra_epi32(self.0, _mm_cvtsi32_si128(right as i32))))
    }

    #[inline(always)]
    fn less(self, other: Self) -> Self {
        Self(simd!(_mm_cmpgt_epi32(other.0, self.0)))
    }

    #[inline(always)]
    fn equal(self, other: Self) -> Self {
        Self(simd!(_mm_cmpeq_epi32(self.0, other.0)))
    }

    #[inline(always)]
    fn select(mask: Self, yes: Self, no: Self) -> Self {
        (mask & yes) | Self(simd!(_mm_andnot_si128(mask.0, no.0)))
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
    fn high_bytes(self) -> Self {
        Self(simd!(_mm_srli_epi16::<8>(self.0)))
    }

    #[inline(always)]
    fn mul_fields(self, other: Self) -> Self {
        Self(simd!(_mm_mullo_epi16(self.0, other.0)))
    }

    #[inline(always)]
    fn weight(self) -> Self {
        self | self << 16
    }

    #[inline(always)]
    fn lerp_fields(from: Self, to: Self, weight: Self) -> Self {
        let change = simd!(_mm_mullo_epi16(_mm_sub_epi16(to.0, from.0), weight.0));
        Self(simd!(_mm_add_epi16(change, (from << 8 | Self::splat(0x0080_0080)).0))).high_bytes()
    }

    #[inline(always)]
    fn prefetch(place: *const u8) {
        simd!(_mm_prefetch::<_MM_HINT_T0>(place.cast()));
    }

    #[inline(always)]
    unsafe fn load<const SIZE: usize>(from: *const u8) -> Self {
        // SAFETY: passed on from the caller.
        Self(unsafe {
            let zero = _mm_setzero_si128();
            match SIZE {
                1 => _mm_unpacklo_epi16(_mm_unpacklo_epi8(_mm_loadu_si32(from), zero), zero),
                2 => _mm_unpacklo_epi16(_mm_loadu_si64(from), zero),
                _ => _mm_loadu_si128(from.cast()),
            }
        })
    }

    #[inline(always)]
    unsafe fn store<const SIZE: usize>(self, to: *mut u8) {
        // SSE2 narrows only with signed saturation, so the words are sign-extended first.
        let extended = (self << 16).shift_signed(16).0;
        // SAFETY: passed on from the caller.
        unsafe {
            let words = _mm_packs_epi32(extended, extended);
            match SIZE {
                1 => _mm_storeu_si32(to, _mm_packus_epi16(words, words)),
                2 => _mm_storeu_si64(to, words),
                _ => _mm_storeu_si128(to.cast(), self.0),
            }
        }
    }
}

impl Floats<Sse2> for Float {
    #[inline(always)]
    fn from_bits(bits: Sse2) -> Self {
        Self(simd!(_mm_castsi128_ps(bits.0)))
    }

    #[inline(always)]
    fn to_bits(self) -> Sse2 {
        Sse2(simd!(_mm_castps_si128(self.0)))
    }

    #[inline(always)]
    fn from_int(value: Sse2) -> Self {
        Self(simd!(_mm_cvtepi32_ps(value.0)))
    }

    #[inline(always)]
    fn to_int(self) -> Sse2 {
        Sse2(simd!(_mm_cvttps_epi32(self.0)))
    }

    #[inline(always)]
    fn sqrt(self) -> Self {
        Self(simd!(_mm_sqrt_ps(self.0)))
    }

    #[inline(always)]
    fn less(self, other: Self) -> Sse2 {
        Self(simd!(_mm_cmplt_ps(self.0, other.0))).to_bits()
    }
}
