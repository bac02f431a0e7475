//! One small vector interface, so that each vertex and pixel operation is written once.
//!
//! [`Lanes`] is one, four, eight or sixteen 32-bit integers. Every operation has one exact result, whatever the
//! instruction set: integers wrap, and floats round as IEEE 754 says, with nothing fused or approximated.
//!
//! Code that is generic over lanes starts from a [`Job`], and must be `#[inline(always)]` all the way down, closures
//! included: only what is inlined into the job is compiled for the instruction set that was chosen at run time.

#[cfg(lanes = "sse2")]
mod avx2;
#[cfg(lanes = "avx512")]
mod avx512;
#[cfg(arm_dsp)]
mod dsp;
mod gather;
mod grid;
mod math;
#[cfg(lanes = "neon")]
mod neon;
mod opaque;
mod path;
mod products;
mod rows;
mod runs;
mod scalar;
#[cfg(lanes = "sse2")]
mod sse2;

use core::ops::{Add, BitAnd, BitOr, BitXor, Div, Mul, Not, Shl, Shr, Sub};

pub use gather::MOST_FETCHES;
pub use grid::{CLAMPED_BITS, Grid, GridReader, PackedGrid, look_up};
pub use math::*;
pub use opaque::*;
pub use path::{Job, Path};
pub use products::*;
pub use runs::{Side, TexelRun};
pub use scalar::Scalar;

/// The most lanes that any path has on this target.
pub const MOST_LANES: usize = if cfg!(lanes = "avx512") {
    16
} else if cfg!(lanes = "sse2") {
    8
} else if cfg!(lanes = "neon") {
    4
} else {
    1
};

/// The low byte of each 16-bit field of a lane.
pub const LOW_BYTES: i32 = 0x00ff_00ff;

/// Lanes at rest, in a form that is the same for every path.
#[derive(Clone, Copy, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
#[cfg_attr(lanes = "neon", repr(align(16)))]
#[cfg_attr(lanes = "sse2", repr(align(32)))]
#[cfg_attr(lanes = "avx512", repr(align(64)))]
pub struct Words(pub [i32; MOST_LANES]);

impl Words {
    #[inline(always)]
    pub fn of<L: Lanes>(lanes: L) -> Self {
        Self(lanes.to_array())
    }

    #[inline(always)]
    pub fn get<L: Lanes>(&self) -> L {
        L::read(&self.0)
    }
}

/// As many vectors as fit in `words`, from where the widest would be aligned.
#[inline(always)]
pub fn as_lanes<L: Lanes>(words: &mut [i32]) -> &mut [L] {
    const { assert!(size_of::<L>() == 4 * L::COUNT && align_of::<L>() <= align_of::<Words>()) };
    let (skipped, count) =
        (words.as_ptr().addr().wrapping_neg() % align_of::<Words>() / 4, words.len() + 1 - MOST_LANES);
    // SAFETY: the words are aligned, and a vector is consecutive words with any bits.
    unsafe { core::slice::from_raw_parts_mut(words[skipped..][..count].as_mut_ptr().cast(), count / L::COUNT) }
}

/// A yes or no for each lane.
pub trait Mask: Copy + BitAnd<Output = Self> + BitOr<Output = Self> + Not<Output = Self> {
    fn every(value: bool) -> Self;
    /// Bit `i` is that of lane `i`.
    fn bits(self) -> u32;

    #[inline(always)]
    fn any(self) -> bool {
        self.bits() != 0
    }
}

/// Signed 32-bit integers. `>>` shifts in zeros.
///
/// The `_fields` operations see a lane as two unsigned 16-bit fields. Colours travel that way, two channels to a
/// lane, which halves the work on a processor with no vector unit too.
pub trait Lanes:
    Copy
    + Add<Output = Self>
    + Sub<Output = Self>
    + BitAnd<Output = Self>
    + BitOr<Output = Self>
    + BitXor<Output = Self>
    + Shl<u32, Output = Self>
    + Shr<u32, Output = Self>
{
    const COUNT: usize;
    type Mask: Mask;
    type Float: Floats<Self>;

    fn splat(value: i32) -> Self;
    fn from_fn(lane: impl Fn(usize) -> i32) -> Self;
    /// The lanes first, then padding.
    fn to_array(self) -> [i32; MOST_LANES];

    /// The inverse of `transpose`.
    #[inline(always)]
    fn from_rows(row: impl Fn(usize) -> [i32; 4]) -> [Self; 4] {
        each!(i in 4 => Self::from_fn(#[inline(always)] |lane| row(lane)[i]))
    }

    /// Hands over each lane's number and its four values.
    #[inline(always)]
    fn transpose(vectors: [Self; 4], mut take: impl FnMut(usize, [i32; 4])) {
        let words = each!(i in 4 => vectors[i].to_array());
        for (lane, &first) in words[0].iter().enumerate().take(Self::COUNT) {
            take(lane, [first, words[1][lane], words[2][lane], words[3][lane]]);
        }
    }

    /// `start`, `start + 1` and so on.
    #[inline(always)]
    fn ramp(start: i32) -> Self {
        Self::splat(start)
            + Self::from_fn(
                #[inline(always)]
                |lane| lane as i32,
            )
    }
    /// The lower word of the product.
    fn times(self, other: Self) -> Self;

    /// The upper word of the product, rounded.
    #[inline(always)]
    fn high(self, other: Self) -> Self {
        by_lane(self, other, high)
    }

    /// The lower word of `a · b` in 64 bits, shifted right by from 0 to 32.
    #[inline(always)]
    fn dot_wide(a: [Self; 2], b: [Self; 2], right: u32) -> Self {
        let [a, b] = [each!(i in 2 => a[i].to_array()), each!(i in 2 => b[i].to_array())];
        Self::from_fn(
            #[inline(always)]
            |lane| (wide(a[0][lane], b[0][lane]).wrapping_add(wide(a[1][lane], b[1][lane])) >> right) as i32,
        )
    }

    /// `dot_rounded`, where the shift is at least 17 and `a` has 16 bits and a sign.
    #[inline(always)]
    fn dot_small(a: [Self; 2], b: [Self; 2], right: Self) -> Self {
        Self::dot_rounded(a, b, right)
    }

    /// The lower word of the product in 64 bits, shifted right by from 1 to 31.
    #[inline(always)]
    fn product_shifted(self, other: Self, right: u32) -> Self {
        Self::dot_wide([self, Self::splat(0)], [other, Self::splat(0)], right % 32)
    }

    /// As `dot_wide`, but rounded, and with a shift from 1 to 31 for each lane.
    #[inline(always)]
    fn dot_rounded(a: [Self; 2], b: [Self; 2], right: Self) -> Self {
        let ([a, b], right) = ([each!(i in 2 => a[i].to_array()), each!(i in 2 => b[i].to_array())], right.to_array());
        Self::from_fn(
            #[inline(always)]
            |lane| dot_rounded([a[0][lane], a[1][lane]], [b[0][lane], b[1][lane]], right[lane] as u32),
        )
    }

    /// An unsigned fraction of 32 bits times a size of up to 2¹⁵: the whole part, and eight bits of the rest.
    #[inline(always)]
    fn fraction_of(self, size: i32) -> [Self; 2] {
        let product = if Self::COUNT > 1 && size & (size - 1) == 0 {
            self >> (16 - size.trailing_zeros() % 16)
        } else {
            (self >> 16).times(Self::splat(size)) + ((self & Self::splat(0xffff)).times(Self::splat(size)) >> 16)
        };
        [product >> 16, product >> 8 & Self::splat(0xff)]
    }

    /// Rounds down. The quotient is under 2³¹, and may be anything unless the divisor is positive.
    fn divide(dividend: u32, divisor: Self) -> Self;

    /// Of a positive number.
    #[inline(always)]
    fn leading_zeros(self) -> Self {
        // With a bit cleared below the top one, the conversion cannot round up to the next power of two.
        let number = self ^ (self & self >> 8);
        Self::splat(127 + 31) - (Self::Float::from_int(number).to_bits() >> 23)
    }

    /// Shifts each lane by a count of its own, from 0 to 31, as does the next.
    #[inline(always)]
    fn shl_each(self, counts: Self) -> Self {
        by_lane(self, counts, |value, count| value.wrapping_shl(count as u32))
    }

    #[inline(always)]
    fn shr_each(self, counts: Self) -> Self {
        by_lane(self, counts, |value, count| (value as u32).wrapping_shr(count as u32) as i32)
    }

    /// Multiplies numbers from 0 to 32767.
    fn mul_small(self, other: Self) -> Self;
    fn shift_signed(self, right: u32) -> Self;
    fn less(self, other: Self) -> Self::Mask;
    fn equal(self, other: Self) -> Self::Mask;
    fn select(mask: Self::Mask, yes: Self, no: Self) -> Self;

    /// `select`, for a result that goes back to where `stored` came from. The compiler would make that a masked store,
    /// which is several times slower on some processors.
    #[inline(always)]
    fn blended(mask: Self::Mask, new: Self, stored: Self) -> Self {
        Self::select(mask, new, stored)
    }

    /// All ones where the mask says yes, and zeros elsewhere.
    fn from_mask(mask: Self::Mask) -> Self;
    /// The inverse of `from_mask`.
    fn to_mask(self) -> Self::Mask;

    #[inline(always)]
    fn abs(self) -> Self {
        self.max(Self::splat(0) - self)
    }

    #[inline(always)]
    fn min(self, other: Self) -> Self {
        Self::select(self.less(other), self, other)
    }

    #[inline(always)]
    fn max(self, other: Self) -> Self {
        Self::select(self.less(other), other, self)
    }

    /// Shifted right, and clamped to an unsigned number of `BITS`.
    #[inline(always)]
    fn narrowed<const RIGHT: u32, const BITS: u32>(self) -> Self {
        self.shift_signed(RIGHT).max(Self::splat(0)).min(Self::splat((1 << BITS) - 1))
    }

    /// Adds fields from 0 to 255, to no more than 255.
    #[inline(always)]
    fn add_fields_saturating(self, other: Self) -> Self {
        let sum = self + other;
        (sum | (Self::splat(0x0100_0100) - sum.high_bytes())) & Self::splat(LOW_BYTES)
    }

    /// [`settled`], where there is one lane.
    #[inline(always)]
    fn settled(self) -> Self {
        self
    }

    /// Each field's high byte.
    fn high_bytes(self) -> Self;
    /// Multiplies fields under 32768, whose products fit 16 bits.
    fn mul_fields(self, other: Self) -> Self;
    /// `mul_fields`, plus fields that keep the sums within 16 bits.
    #[inline(always)]
    fn mul_add_fields(self, other: Self, addend: Self) -> Self {
        self.mul_fields(other) + addend
    }
    /// Readies a factor for `scale_fields`. Readied factors can be added and subtracted, and scaled by each other.
    #[inline(always)]
    fn factor(self) -> Self {
        if Self::COUNT == 1 { self } else { self | self << 16 }
    }
    /// As `mul_fields`, with one factor for both fields.
    #[inline(always)]
    fn scale_fields(self, factor: Self) -> Self {
        if Self::COUNT == 1 { self.mul_small(factor) } else { self.mul_fields(factor) }
    }
    /// `lerp_fields` for the three lower fields of two words, with a weight that was not readied.
    #[inline(always)]
    fn lerp_three_fields(from: [Self; 2], to: [Self; 2], weight: Self) -> [Self; 2] {
        each!(i in 2 => Self::lerp_fields(from[i], [to[0], to[1] | from[1] & Self::splat(!0xffff)][i], weight.weight()))
    }

    /// Readies a weight from 0 to 256 for `lerp_fields`.
    fn weight(self) -> Self;
    /// `(from * (256 - weight) + to * weight + 128) / 256`, for fields from 0 to 255.
    fn lerp_fields(from: Self, to: Self, weight: Self) -> Self;

    /// Reads consecutive unsigned words of `SIZE` bytes: 1, 2 or 4.
    ///
    /// # Safety
    /// There must be a word for each lane, aligned to its size.
    unsafe fn load<const SIZE: usize>(from: *const u8) -> Self;

    /// Writes consecutive words of `SIZE` bytes. Each lane must fit one.
    ///
    /// # Safety
    /// As for `load`.
    unsafe fn store<const SIZE: usize>(self, to: *mut u8);

    /// The first of `words`, which must be enough.
    #[inline(always)]
    fn read(words: &[i32]) -> Self {
        // SAFETY: there is a word for each lane.
        unsafe { Self::load::<4>(words[..Self::COUNT].as_ptr().cast()) }
    }

    /// Says that a place will soon be read. It need not be readable.
    #[inline(always)]
    fn prefetch(_: *const u8) {}

    /// How many vectors `fill_block` writes.
    const FILL_BLOCK: usize = 16;

    /// Writes the lanes over and over, as words of four bytes.
    ///
    /// # Safety
    /// There must be room for that, aligned to a word.
    #[inline(always)]
    unsafe fn fill_block(self, to: *mut u8) {
        // SAFETY: passed on from the caller.
        each!(i in 4 => each!(j in 4 => unsafe { self.store::<4>(to.add((4 * i + j) * 4 * Self::COUNT)) }));
    }

    /// Reads an unsigned word of `SIZE` bytes at each byte offset. Of four bytes, the first is lowest.
    ///
    /// # Safety
    /// Each word must be readable. For a single lane, one of 2 bytes must be aligned too.
    #[inline(always)]
    unsafe fn gather<const SIZE: usize>(base: *const u8, offsets: &Offsets<Self>) -> Self {
        // SAFETY: passed on from the caller.
        unsafe { gather_by_lane::<Self, SIZE>(base, offsets) }
    }

    /// Reads two consecutive words of four bytes at each byte offset.
    ///
    /// # Safety
    /// They must be readable.
    #[inline(always)]
    unsafe fn gather_two(base: *const u8, offsets: &Offsets<Self>) -> [Self; 2] {
        // SAFETY: passed on from the caller.
        each!(i in 2 => unsafe { Self::gather::<4>(base.add(4 * i), offsets) })
    }
}

/// For an operation that the instruction set lacks.
#[inline(always)]
fn by_lane<L: Lanes>(left: L, right: L, operation: impl Fn(i32, i32) -> i32) -> L {
    let (left, right) = (left.to_array(), right.to_array());
    L::from_fn(
        #[inline(always)]
        |lane| operation(left[lane], right[lane]),
    )
}

/// [`Lanes::gather`], with no instruction of its own.
#[inline(always)]
unsafe fn gather_by_lane<L: Lanes, const SIZE: usize>(base: *const u8, offsets: &Offsets<L>) -> L {
    L::from_fn(
        #[inline(always)]
        // SAFETY: passed on from the caller.
        |lane| unsafe {
            let word = base.wrapping_add(offsets.get(lane));
            match SIZE {
                1 => word.read().into(),
                2 if L::COUNT == 1 => word.cast::<u16>().read().into(),
                2 => word.cast::<u16>().read_unaligned().into(),
                _ => i32::from_le(word.cast::<i32>().read_unaligned()),
            }
        },
    )
}

/// Lanes that are about to be used as addresses. They are best kept in memory: to load each is quicker than to take it
/// out of a register.
pub struct Offsets<L>(L);

impl<L: Lanes> Offsets<L> {
    #[inline(always)]
    fn get(&self, lane: usize) -> usize {
        let word = core::ptr::from_ref(&self.0).cast::<u32>().wrapping_add(lane % L::COUNT);
        // SAFETY: lanes are consecutive words.
        unsafe { word.read() as usize }
    }
}

/// As many `f32` as `L` has lanes.
pub trait Floats<L: Lanes>:
    Copy + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> + Div<Output = Self>
{
    fn from_bits(bits: L) -> Self;
    fn to_bits(self) -> L;
    fn from_int(value: L) -> Self;
    /// Rounds towards zero. The value must fit.
    fn to_int(self) -> L;
    fn sqrt(self) -> Self;
    fn less(self, other: Self) -> L::Mask;

    #[inline(always)]
    fn splat(value: f32) -> Self {
        Self::from_bits(L::splat(value.to_bits() as i32))
    }

    #[inline(always)]
    fn select(mask: L::Mask, yes: Self, no: Self) -> Self {
        Self::from_bits(L::select(mask, yes.to_bits(), no.to_bits()))
    }

    #[inline(always)]
    fn negate(self) -> Self {
        Self::from_bits(self.to_bits() ^ L::splat(i32::MIN))
    }

    /// Clamps to [0, `most`] by comparing bits, which is cheap without an FPU. NaN becomes 0.
    #[inline(always)]
    fn clamp_to(self, most: f32) -> Self {
        const INFINITY: i32 = f32::INFINITY.to_bits() as i32;
        let (bits, zero) = (self.to_bits(), L::splat(0));
        let number = L::select(L::splat(INFINITY).less(bits), zero, bits);
        Self::from_bits(number.max(zero).min(L::splat(most.to_bits() as i32)))
    }
}

/// Implements binary operators for a newtype, each as one intrinsic or method.
macro_rules! operators {
    ($type:ident: $($trait:ident $method:ident $operation:expr),+ $(,)?) => {$(
        impl core::ops::$trait for $type {
            type Output = Self;

            #[inline(always)]
            #[allow(unused_unsafe)]
            fn $method(self, other: Self) -> Self {
                // SAFETY: the type is used only on a processor that has its instructions.
                Self(unsafe { $operation(self.0, other.0) })
            }
        }
    )+};
}
use operators;

/// Runs intrinsics of the file's instruction set.
#[allow(unused_macros)]
macro_rules! simd {
    ($body:expr) => {
        // SAFETY: a vector type is reached only through a `Path` that the processor was found to have.
        unsafe { $body }
    };
}
#[allow(unused_imports)]
use simd;
