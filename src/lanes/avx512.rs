//! Sixteen lanes: x86-64 processors with AVX-512.

use core::arch::x86_64::*;
use core::ops::{Shl, Shr};

use super::avx2::load_two;
use super::{Floats, Lanes, MOST_LANES, Mask, Offsets, each, operators, simd};

#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Avx512(__m512i);

#[derive(Clone, Copy)]
pub struct Float(__m512);

operators!(Avx512: Add add _mm512_add_epi32, Sub sub _mm512_sub_epi32);
operators!(Avx512: BitAnd bitand _mm512_and_si512, BitOr bitor _mm512_or_si512, BitXor bitxor _mm512_xor_si512);
operators!(Float: Add add _mm512_add_ps, Sub sub _mm512_sub_ps, Mul mul _mm512_mul_ps, Div div _mm512_div_ps);

/// The same vector, with its origin hidden from the compiler.
#[target_feature(enable = "avx512f")]
#[inline]
fn opaque(mut vector: __m512i) -> __m512i {
    simd!(core::arch::asm!("/* {} */", inout(zmm_reg) vector, options(pure, nomem, nostack, preserves_flags)));
    vector
}

impl Avx512 {
    /// Transposes each group of four lanes.
    #[inline(always)]
    fn transposed([a, b, c, d]: [Self; 4]) -> [Self; 4] {
        simd!({
            let (ab_low, ab_high) = (_mm512_unpacklo_epi32(a.0, b.0), _mm512_unpackhi_epi32(a.0, b.0));
            let (cd_low, cd_high) = (_mm512_unpacklo_epi32(c.0, d.0), _mm512_unpackhi_epi32(c.0, d.0));
            [
                Self(_mm512_unpacklo_epi64(ab_low, cd_low)),
                Self(_mm512_unpackhi_epi64(ab_low, cd_low)),
                Self(_mm512_unpacklo_epi64(ab_high, cd_high)),
                Self(_mm512_unpackhi_epi64(ab_high, cd_high)),
            ]
        })
    }

    /// The dot products of the even lanes and of the odd ones, in 64 bits.
    #[inline(always)]
    fn dots(a: [Self; 2], b: [Self; 2]) -> [__m512i; 2] {
        each!(odd in 2 => simd!({
            let [first, second] = each!(i in 2 => match odd {
                0 => _mm512_mul_epi32(a[i].0, b[i].0),
                _ => _mm512_mul_epi32(_mm512_srli_epi64::<32>(a[i].0), _mm512_srli_epi64::<32>(b[i].0)),
            });
            _mm512_add_epi64(first, second)
        }))
    }

    #[inline(always)]
    fn doubles(self) -> [__m512d; 2] {
        simd!([
            _mm512_cvtepi32_pd(_mm512_castsi512_si256(self.0)),
            _mm512_cvtepi32_pd(_mm512_extracti64x4_epi64::<1>(self.0))
        ])
    }

    /// Doubles are exact enough to give the integer quotient.
    #[inline(always)]
    fn quotient(dividend: [__m512d; 2], divisor: Self) -> Self {
        Self::from_halves(each!(i in 2 => simd!(_mm512_cvttpd_epi32(_mm512_div_pd(dividend[i], divisor.doubles()[i])))))
    }

    #[inline(always)]
    fn from_halves([low, high]: [__m256i; 2]) -> Self {
        Self(simd!(_mm512_inserti64x4::<1>(_mm512_castsi256_si512(low), high)))
    }
}

impl Shl<u32> for Avx512 {
    type Output = Self;

    #[inline(always)]
    fn shl(self, count: u32) -> Self {
        self.shl_each(Self::splat(count as i32))
    }
}

impl Shr<u32> for Avx512 {
    type Output = Self;

    #[inline(always)]
    fn shr(self, count: u32) -> Self {
        self.shr_each(Self::splat(count as i32))
    }
}

impl Mask for __mmask16 {
    #[inline(always)]
    fn every(value: bool) -> Self {
        if value { !0 } else { 0 }
    }

    #[inline(always)]
    fn bits(self) -> u32 {
        self.into()
    }
}

impl Lanes for Avx512 {
    const COUNT: usize = 16;
    type Mask = __mmask16;
    type Float = Float;

    #[inline(always)]
    fn splat(value: i32) -> Self {
        Self(simd!(_mm512_set1_epi32(value)))
    }

    #[inline(always)]
    fn from_fn(lane: impl Fn(usize) -> i32) -> Self {
        let words = each!(i in 4 => each!(j in 4 => lane(4 * i + j)));
        // SAFETY: any bits are a vector.
        Self(unsafe { core::mem::transmute::<[[i32; 4]; 4], __m512i>(words) })
    }

    #[inline(always)]
    fn to_array(self) -> [i32; MOST_LANES] {
        // SAFETY: any bits are words.
        unsafe { core::mem::transmute(self.0) }
    }

    #[inline(always)]
    fn from_rows(row: impl Fn(usize) -> [i32; 4]) -> [Self; 4] {
        Self::transposed(each!(i in 4 => {
            let rows = each!(j in 4 => bytemuck::cast(row(i + 4 * j)));
            Self(simd!(opaque(Self::from_halves(each!(j in 2 => _mm256_set_m128i(rows[2 * j + 1], rows[2 * j]))).0)))
        }))
    }

    #[inline(always)]
    fn times(self, other: Self) -> Self {
        Self(simd!(_mm512_mullo_epi32(self.0, other.0)))
    }

    #[inline(always)]
    fn high(self, other: Self) -> Self {
        Self(simd!({
            let half = _mm512_set1_epi64(1 << 31);
            let even = _mm512_add_epi64(_mm512_mul_epi32(self.0, other.0), half);
            let odd = _mm512_mul_epi32(_mm512_srli_epi64::<32>(self.0), _mm512_srli_epi64::<32>(other.0));
            _mm512_mask_shuffle_epi32::<_MM_PERM_DDBB>(_mm512_add_epi64(odd, half), 0x5555, even)
        }))
    }

    #[inline(always)]
    fn dot_wide(a: [Self; 2], b: [Self; 2], right: u32) -> Self {
        Self(simd!({
            let [even, odd] = Self::dots(a, b);
            let even = _mm512_srl_epi64(even, _mm_cvtsi32_si128(right as i32));
            _mm512_mask_blend_epi32(0xaaaa, even, _mm512_sll_epi64(odd, _mm_cvtsi32_si128(32 - right as i32)))
        }))
    }

    #[inline(always)]
    fn dot_rounded(a: [Self; 2], b: [Self; 2], right: Self) -> Self {
        Self(simd!({
            let (sums, one, less) = (Self::dots(a, b), _mm512_set1_epi64(1), right - Self::splat(1));
            let counts = [(less & Self(_mm512_set1_epi64(31))).0, _mm512_srli_epi64::<32>(less.0)];
            let [even, odd] =
                each!(i in 2 => _mm512_srli_epi64::<1>(_mm512_add_epi64(_mm512_srlv_epi64(sums[i], counts[i]), one)));
            _mm512_mask_shuffle_epi32::<_MM_PERM_CCAA>(even, 0xaaaa, odd)
        }))
    }

    #[inline(always)]
    fn divide(dividend: u32, divisor: Self) -> Self {
        Self::quotient([simd!(_mm512_set1_pd(dividend.into())); 2], divisor)
    }

    #[inline(always)]
    fn leading_zeros(self) -> Self {
        Self(simd!(_mm512_lzcnt_epi32(self.0)))
    }

    #[inline(always)]
    fn shl_each(self, counts: Self) -> Self {
        Self(simd!(_mm512_sllv_epi32(self.0, counts.0)))
    }

    #[inline(always)]
    fn shr_each(self, counts: Self) -> Self {
        Self(simd!(_mm512_srlv_epi32(self.0, counts.0)))
    }

    #[inline(always)]
    fn mul_small(self, other: Self) -> Self {
        Self(simd!(_mm512_madd_epi16(self.0, other.0)))
    }

    #[inline(always)]
    fn shift_signed(self, right: u32) -> Self {
        Self(simd!(_mm512_srav_epi32(self.0, Self::splat(right as i32).0)))
    }

    #[inline(always)]
    fn less(self, other: Self) -> __mmask16 {
        simd!(_mm512_cmplt_epi32_mask(self.0, other.0))
    }

    #[inline(always)]
    fn equal(self, other: Self) -> __mmask16 {
        simd!(_mm512_cmpeq_epi32_mask(self.0, other.0))
    }

    #[inline(always)]
    fn select(mask: __mmask16, yes: Self, no: Self) -> Self {
        Self(simd!(_mm512_mask_blend_epi32(mask, no.0, yes.0)))
    }

    #[inline(always)]
    fn from_mask(mask: __mmask16) -> Self {
        Self(simd!(_mm512_movm_epi32(mask)))
    }

    #[inline(always)]
    fn to_mask(self) -> __mmask16 {
        simd!(_mm512_movepi32_mask(self.0))
    }

    #[inline(always)]
    fn min(self, other: Self) -> Self {
        Self(simd!(_mm512_min_epi32(self.0, other.0)))
    }

    #[inline(always)]
    fn max(self, other: Self) -> Self {
        Self(simd!(_mm512_max_epi32(self.0, other.0)))
    }

    #[inline(always)]
    fn high_bytes(self) -> Self {
        Self(simd!(_mm512_srli_epi16::<8>(self.0)))
    }

    #[inline(always)]
    fn mul_fields(self, other: Self) -> Self {
        Self(simd!(_mm512_mullo_epi16(self.0, other.0)))
    }

    #[inline(always)]
    fn weight(self) -> Self {
        // A fraction for `mulhrs`, negated because only -1.0 fits and not 1.0.
        self.factor().mul_fields(Self::splat(0xff80_ff80_u32 as i32))
    }

    #[inline(always)]
    fn lerp_fields(from: Self, to: Self, weight: Self) -> Self {
        Self(simd!(_mm512_add_epi16(from.0, _mm512_mulhrs_epi16(_mm512_sub_epi16(from.0, to.0), weight.0))))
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
                1 => _mm512_cvtepu8_epi32(_mm_loadu_si128(from.cast())),
                2 => _mm512_cvtepu16_epi32(_mm256_loadu_si256(from.cast())),
                _ => _mm512_loadu_si512(from.cast()),
            }
        })
    }

    #[inline(always)]
    unsafe fn store<const SIZE: usize>(self, to: *mut u8) {
        // SAFETY: passed on from the caller.
        unsafe {
            match SIZE {
                1 => _mm_storeu_si128(to.cast(), _mm512_cvtepi32_epi8(self.0)),
                2 => _mm256_storeu_si256(to.cast(), _mm512_cvtepi32_epi16(self.0)),
                _ => _mm512_storeu_si512(to.cast(), self.0),
            }
        }
    }

    #[inline(always)]
    unsafe fn gather_two(base: *const u8, offsets: &Offsets<Self>) -> [Self; 2] {
        // SAFETY: passed on from the caller.
        unsafe {
            let fours = each!(i in 4 => {
                let twos = each!(j in 2 => load_two(base, each!(k in 2 => offsets.get(4 * i + 2 * j + k))));
                _mm256_set_m128i(twos[1], twos[0])
            });
            let [a, b] = each!(i in 2 => opaque(Self::from_halves([fours[2 * i], fours[2 * i + 1]]).0));
            each!(i in 2 => Self(_mm512_permutex2var_epi32(a, ((Self::ramp(0) << 1) + Self::splat(i as i32)).0, b)))
        }
    }
}

impl Floats<Avx512> for Float {
    #[inline(always)]
    fn from_bits(bits: Avx512) -> Self {
        Self(simd!(_mm512_castsi512_ps(bits.0)))
    }

    #[inline(always)]
    fn to_bits(self) -> Avx512 {
        Avx512(simd!(_mm512_castps_si512(self.0)))
    }

    #[inline(always)]
    fn from_int(value: Avx512) -> Self {
        Self(simd!(_mm512_cvtepi32_ps(value.0)))
    }

    #[inline(always)]
    fn to_int(self) -> Avx512 {
        Avx512(simd!(_mm512_cvttps_epi32(self.0)))
    }

    #[inline(always)]
    fn sqrt(self) -> Self {
        Self(simd!(_mm512_sqrt_ps(self.0)))
    }

    #[inline(always)]
    fn less(self, other: Self) -> __mmask16 {
        simd!(_mm512_cmp_ps_mask::<_CMP_LT_OQ>(self.0, other.0))
    }
}
