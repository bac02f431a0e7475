//! Eight lanes: x86 processors with AVX2.

#[cfg(target_arch = "x86")]
use core::arch::x86::*;
#[cfg(target_arch = "x86_64")]
use core::arch::x86_64::*;
use core::ops::{Not, Shl, Shr};

use super::{Floats, Lanes, MOST_LANES, Mask, Offsets, each, gather_by_lane, operators, simd};

/// As a mask, each lane is all ones or all zeros.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Avx2(__m256i);

#[derive(Clone, Copy)]
pub struct Float(__m256);

operators!(Avx2: Add add _mm256_add_epi32, Sub sub _mm256_sub_epi32);
operators!(Avx2: BitAnd bitand _mm256_and_si256, BitOr bitor _mm256_or_si256, BitXor bitxor _mm256_xor_si256);
operators!(Float: Add add _mm256_add_ps, Sub sub _mm256_sub_ps, Mul mul _mm256_mul_ps, Div div _mm256_div_ps);

/// The same vector, with its origin hidden from the compiler. That keeps a mask from being narrowed and widened again.
#[target_feature(enable = "avx2")]
#[inline]
fn opaque(mut vector: __m256i) -> __m256i {
    simd!(core::arch::asm!("/* {} */", inout(ymm_reg) vector, options(pure, nomem, nostack, preserves_flags)));
    vector
}

/// The eight bytes at each of two offsets, which must be readable. The compiler would take an instruction more.
#[target_feature(enable = "avx2")]
#[inline]
pub(super) unsafe fn load_two(base: *const u8, offsets: [usize; 2]) -> __m128i {
    let both;
    // SAFETY: passed on from the caller.
    unsafe {
        core::arch::asm!(
            "vmovq {both}, [{base} + {first}]", "vmovhps {both}, {both}, [{base} + {second}]",
            both = out(xmm_reg) both, base = in(reg) base, first = in(reg) offsets[0], second = in(reg) offsets[1],
            options(pure, readonly, nostack, preserves_flags),
        );
    }
    both
}

impl Avx2 {
    /// Transposes each group of four lanes.
    #[inline(always)]
    fn transposed([a, b, c, d]: [Self; 4]) -> [Self; 4] {
        simd!({
            let (ab_low, ab_high) = (_mm256_unpacklo_epi32(a.0, b.0), _mm256_unpackhi_epi32(a.0, b.0));
            let (cd_low, cd_high) = (_mm256_unpacklo_epi32(c.0, d.0), _mm256_unpackhi_epi32(c.0, d.0));
            [
                Self(_mm256_unpacklo_epi64(ab_low, cd_low)),
                Self(_mm256_unpackhi_epi64(ab_low, cd_low)),
                Self(_mm256_unpacklo_epi64(ab_high, cd_high)),
                Self(_mm256_unpackhi_epi64(ab_high, cd_high)),
            ]
        })
    }

    /// The dot products of the even lanes and of the odd ones, in 64 bits.
    #[inline(always)]
    fn dots(a: [Self; 2], b: [Self; 2]) -> [__m256i; 2] {
        each!(odd in 2 => simd!({
            let [first, second] = each!(i in 2 => match odd {
                0 => _mm256_mul_epi32(a[i].0, b[i].0),
                _ => _mm256_mul_epi32(_mm256_srli_epi64::<32>(a[i].0), _mm256_srli_epi64::<32>(b[i].0)),
            });
            _mm256_add_epi64(first, second)
        }))
    }

    #[inline(always)]
    fn doubles(self) -> [__m256d; 2] {
        let halves: [__m128i; 2] = bytemuck::cast(self.0);
        each!(i in 2 => simd!(_mm256_cvtepi32_pd(halves[i])))
    }

    /// Doubles are exact enough to give the integer quotient.
    #[inline(always)]
    fn quotient(dividend: [__m256d; 2], divisor: Self) -> Self {
        Self(bytemuck::cast(
            each!(i in 2 => simd!(_mm256_cvttpd_epi32(_mm256_div_pd(dividend[i], divisor.doubles()[i])))),
        ))
    }
}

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
    fn bits(self) -> u32 {
        simd!(_mm256_movemask_ps(_mm256_castsi256_ps(self.0))) as u32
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
        bytemuck::cast([self.0; MOST_LANES / 8])
    }

    #[inline(always)]
    fn from_rows(row: impl Fn(usize) -> [i32; 4]) -> [Self; 4] {
        Self::transposed(each!(i in 4 => {
            Self(simd!(opaque(_mm256_set_m128i(bytemuck::cast(row(i + 4)), bytemuck::cast(row(i))))))
        }))
    }

    #[inline(always)]
    fn transpose(vectors: [Self; 4], mut take: impl FnMut(usize, [i32; 4])) {
        for (lane, row) in Self::transposed(vectors).into_iter().enumerate() {
            let [low, high] = bytemuck::cast(row.0);
            take(lane, low);
            take(lane + 4, high);
        }
    }

    #[inline(always)]
    fn times(self, other: Self) -> Self {
        Self(simd!(_mm256_mullo_epi32(self.0, other.0)))
    }

    #[inline(always)]
    fn high(self, other: Self) -> Self {
        const ODD: i32 = 0b11_11_01_01;
        Self(simd!({
            let half = _mm256_set1_epi64x(1 << 31);
            let even = _mm256_add_epi64(_mm256_mul_epi32(self.0, other.0), half);
            let odd = _mm256_mul_epi32(_mm256_shuffle_epi32::<ODD>(self.0), _mm256_shuffle_epi32::<ODD>(other.0));
            _mm256_blend_epi32::<0b1010_1010>(_mm256_shuffle_epi32::<ODD>(even), _mm256_add_epi64(odd, half))
        }))
    }

    #[inline(always)]
    fn dot_wide(a: [Self; 2], b: [Self; 2], right: u32) -> Self {
        Self(simd!({
            let [even, odd] = Self::dots(a, b);
            let even = _mm256_srl_epi64(even, _mm_cvtsi32_si128(right as i32));
            _mm256_blend_epi32::<0b1010_1010>(even, _mm256_sll_epi64(odd, _mm_cvtsi32_si128(32 - right as i32)))
        }))
    }

    #[inline(always)]
    fn dot_rounded(a: [Self; 2], b: [Self; 2], right: Self) -> Self {
        Self(simd!({
            let (sums, one, less) = (Self::dots(a, b), _mm256_set1_epi64x(1), right - Self::splat(1));
            let counts = [(less & Self(_mm256_set1_epi64x(31))).0, _mm256_srli_epi64::<32>(less.0)];
            let [even, odd] =
                each!(i in 2 => _mm256_srli_epi64::<1>(_mm256_add_epi64(_mm256_srlv_epi64(sums[i], counts[i]), one)));
            _mm256_blend_epi32::<0b1010_1010>(even, _mm256_slli_epi64::<32>(odd))
        }))
    }

    #[inline(always)]
    fn divide(dividend: u32, divisor: Self) -> Self {
        Self::quotient([simd!(_mm256_set1_pd(dividend.into())); 2], divisor)
    }

    #[inline(always)]
    fn shl_each(self, counts: Self) -> Self {
        Self(simd!(_mm256_sllv_epi32(self.0, counts.0)))
    }

    #[inline(always)]
    fn shr_each(self, counts: Self) -> Self {
        Self(simd!(_mm256_srlv_epi32(self.0, counts.0)))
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
        Self(simd!(opaque(_mm256_cmpgt_epi32(other.0, self.0))))
    }

    #[inline(always)]
    fn equal(self, other: Self) -> Self {
        Self(simd!(opaque(_mm256_cmpeq_epi32(self.0, other.0))))
    }

    #[inline(always)]
    fn select(mask: Self, yes: Self, no: Self) -> Self {
        let (mask, yes, no) = (Float::from_bits(mask), Float::from_bits(yes), Float::from_bits(no));
        Float(simd!(_mm256_blendv_ps(no.0, yes.0, mask.0))).to_bits()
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
    fn weight(self) -> Self {
        // A fraction for `mulhrs`, negated because only -1.0 fits and not 1.0.
        (self | self << 16).mul_fields(Self::splat(0xff80_ff80_u32 as i32))
    }

    #[inline(always)]
    fn lerp_fields(from: Self, to: Self, weight: Self) -> Self {
        Self(simd!(_mm256_add_epi16(from.0, _mm256_mulhrs_epi16(_mm256_sub_epi16(from.0, to.0), weight.0))))
    }

    #[inline(always)]
    fn prefetch(place: *const u8) {
        simd!(_mm_prefetch::<_MM_HINT_T0>(place.cast()));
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

    #[inline(always)]
    fn blended(mask: Self, new: Self, stored: Self) -> Self {
        Self(simd!(opaque(Self::select(mask, new, stored).0)))
    }

    #[inline(always)]
    unsafe fn gather<const SIZE: usize>(base: *const u8, offsets: &Offsets<Self>) -> Self {
        // SAFETY: passed on from the caller.
        unsafe {
            if SIZE != 2 {
                return gather_by_lane::<Self, SIZE>(base, offsets);
            }
            let [[a, b, c, d], [e, f, g, h]] =
                each!(i in 2 => each!(j in 4 => base.add(offsets.get(4 * i + j)).cast::<i16>().read_unaligned()));
            let words = opaque(_mm256_castsi128_si256(_mm_setr_epi16(a, b, c, d, e, f, g, h)));
            Self(_mm256_cvtepu16_epi32(_mm256_castsi256_si128(words)))
        }
    }

    #[inline(always)]
    unsafe fn gather_two(base: *const u8, offsets: &Offsets<Self>) -> [Self; 2] {
        // SAFETY: passed on from the caller.
        unsafe {
            let twos = each!(i in 4 => load_two(base, each!(j in 2 => offsets.get(2 * i + j))));
            let [a, b] = each!(i in 2 => _mm256_castsi256_ps(opaque(_mm256_set_m128i(twos[i + 2], twos[i]))));
            [Float(_mm256_shuffle_ps::<0x88>(a, b)).to_bits(), Float(_mm256_shuffle_ps::<0xdd>(a, b)).to_bits()]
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
