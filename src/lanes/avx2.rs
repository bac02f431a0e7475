//! Eight lanes: x86 processors with AVX2.

#[cfg(target_arch = "x86")]
use core::arch::x86::*;
#[cfg(target_arch = "x86_64")]
use core::arch::x86_64::*;
use core::ops::{Not, Shl, Shr};

use super::{Floats, Lanes, MOST_LANES, Mask, operators, simd};

/// As a mask, each lane is all ones or all zeros.
#[derive(Clone, Copy)]
pub struct Avx2(__m256i);

#[derive(Clone, Copy)]
pub struct Float(__m256);

operators!(Avx2: Add add _mm256_add_epi32, Sub sub _mm256_sub_epi32);
operators!(Avx2: BitAnd bitand _mm256_and_si256, BitOr bitor _mm256_or_si256, BitXor bitxor _mm256_xor_si256);
operators!(Float: Add add _mm256_add_ps, Sub sub _mm256_sub_ps, Mul mul _mm256_mul_ps, Div div _mm256_div_ps);

impl Shl<u32> for Avx2 {
    type Output = Self;

    #[inline(always)]
    fn shl(self, count: u32) -> Self {
        Self(simd!(_mm256_sll_epi32(self.0, _mm_cvtsi32_si128(count as i32))))
    }
}

impl Shr<u32> for Avx2 {
    type Output = Self;

    #[inline(always)]
    fn shr(self, count: u32) -> Self {
        Self(simd!(_mm256_srl_epi32(self.0, _mm_cvtsi32_si128(count as i32))))
    }
}

impl Not for Avx2 {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        self ^ Self::splat(-1)
    }
}

impl Mask for Avx2 {
    #[inline(always)]
    fn every(value: bool) -> Self {
        Self::splat(-i32::from(value))
    }

    #[inline(always)]
    fn any(self) -> bool {
        simd!(_mm256_movemask_ps(_mm256_castsi256_ps(self.0))) != 0
    }
}

impl Lanes for Avx2 {
    const COUNT: usize = 8;
    type Mask = Self;
    type Float = Float;

    #[inline(always)]
    fn splat(value: i32) -> Self {
        Self(simd!(_mm256_set1_epi32(value)))
    }

    #[inline(always)]
    fn from_fn(lane: impl Fn(usize) -> i32) -> Self {
        Self(simd!(_mm256_setr_epi32(lane(0), lane(1), lane(2), lane(3), lane(4), lane(5), lane(6), lane(7))))
    }

    #[inline(always)]
    fn to_array(self) -> [i32; MOST_LANES] {
        bytemuck::cast(self.0)
    }

    #[inline(always)]
    fn transpose([a, b, c, d]: [Self; 4], mut each: impl FnMut(usize, [i32; 4])) {
        let (ab_low, ab_high) = simd!((_mm256_unpacklo_epi32(a.0, b.0), _mm256_unpackhi_epi32(a.0, b.0)));
        let (cd_low, cd_high) = simd!((_mm256_unpacklo_epi32(c.0, d.0), _mm256_unpackhi_epi32(c.0, d.0)));
        let rows = simd!([
            _mm256_unpacklo_epi64(ab_low, cd_low),
            _mm256_unpackhi_epi64(ab_low, cd_low),
            _mm256_unpacklo_epi64(ab_high, cd_high),
            _mm256_unpackhi_epi64(ab_high, cd_high)
        ]);
        for (lane, row) in rows.into_iter().enumerate() {
            let [low, high] = bytemuck::cast(row);
            each(lane, low);
            each(lane + 4, high);
        }
    }

    #[inline(always)]
    fn ramp(start: i32, step: i32) -> Self {
        let steps = simd!(_mm256_mullo_epi32(_mm256_set1_epi32(step), _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7)));
        Self(steps) + Self::splat(start)
    }

    #[inline(always)]
    fn mul_small(self, other: Self) -> Self {
        Self(simd!(_mm256_madd_epi16(self.0, other.0)))
    }

    #[inline(always)]
    fn shift_signed(self, right: u32) -> Self {
        Self(simd!(_mm256_sra_epi32(self.0, _mm_cvtsi32_si128(right as i32))))
    }

    #[inline(always)]
    fn less(self, other: Self) -> Self {
        Self(simd!(_mm256_cmpgt_epi32(other.0, self.0)))
    }

    #[inline(always)]
    fn equal(self, other: Self) -> Self {
        Self(simd!(_mm256_cmpeq_epi32(self.0, other.0)))
    }

    #[inline(always)]
    fn select(mask: Self, yes: Self, no: Self) -> Self {
        let (mask, yes, no) = (Float::from_bits(mask), Float::from_bits(yes), Float::from_bits(no));
        Float(simd!(_mm256_blendv_ps(no.0, yes.0, mask.0))).to_bits()
    }

    #[inline(always)]
    fn min(self, other: Self) -> Self {
        Self(simd!(_mm256_min_epi32(self.0, other.0)))
    }

    #[inline(always)]
    fn max(self, other: Self) -> Self {
        Self(simd!(_mm256_max_epi32(self.0, other.0)))
    }

    #[inline(always)]
    fn high_bytes(self) -> Self {
        Self(simd!(_mm256_srli_epi16::<8>(self.0)))
    }

    #[inline(always)]
    fn mul_fields(self, other: Self) -> Self {
        Self(simd!(_mm256_mullo_epi16(self.0, other.0)))
    }

    #[inline(always)]
    fn mul_high(self, other: Self) -> Self {
        Self(simd!(_mm256_mulhi_epu16(self.0, other.0)))
    }

    #[inline(always)]
    fn weight(self) -> Self {
        // A fraction for `mulhrs`, negated because only -1.0 fits and not 1.0.
        (self | self << 16).mul_fields(Self::splat(0xff80_ff80_u32 as i32))
    }

    #[inline(always)]
    fn lerp_fields(from: Self, to: Self, weight: Self) -> Self {
        Self(simd!(_mm256_add_epi16(from.0, _mm256_mulhrs_epi16(_mm256_sub_epi16(from.0, to.0), weight.0))))
    }

    #[inline(always)]
    unsafe fn load<const SIZE: usize>(from: *const u8) -> Self {
        // SAFETY: passed on from the caller.
        Self(unsafe {
            match SIZE {
                1 => _mm256_cvtepu8_epi32(_mm_loadu_si64(from)),
                2 => _mm256_cvtepu16_epi32(_mm_loadu_si128(from.cast())),
                _ => _mm256_loadu_si256(from.cast()),
            }
        })
    }

    #[inline(always)]
    unsafe fn store<const SIZE: usize>(self, to: *mut u8) {
        // SAFETY: passed on from the caller.
        unsafe {
            let words = _mm_packus_epi32(_mm256_castsi256_si128(self.0), _mm256_extracti128_si256::<1>(self.0));
            match SIZE {
                1 => _mm_storeu_si64(to, _mm_packus_epi16(words, words)),
                2 => _mm_storeu_si128(to.cast(), words),
                _ => _mm256_storeu_si256(to.cast(), self.0),
            }
        }
    }
}

impl Floats<Avx2> for Float {
    #[inline(always)]
    fn from_bits(bits: Avx2) -> Self {
        Self(simd!(_mm256_castsi256_ps(bits.0)))
    }

    #[inline(always)]
    fn to_bits(self) -> Avx2 {
        Avx2(simd!(_mm256_castps_si256(self.0)))
    }

    #[inline(always)]
    fn from_int(value: Avx2) -> Self {
        Self(simd!(_mm256_cvtepi32_ps(value.0)))
    }

    #[inline(always)]
    fn to_int(self) -> Avx2 {
        Avx2(simd!(_mm256_cvttps_epi32(self.0)))
    }

    #[inline(always)]
    fn sqrt(self) -> Self {
        Self(simd!(_mm256_sqrt_ps(self.0)))
    }

    #[inline(always)]
    fn less(self, other: Self) -> Avx2 {
        Self(simd!(_mm256_cmp_ps::<_CMP_LT_OQ>(self.0, other.0))).to_bits()
    }
}
