//! One small vector interface, so that each vertex and pixel operation is written once.
//!
//! [`Lanes`] is one, four or eight 32-bit integers. Every operation has one exact result, whatever the instruction
//! set: integers wrap, and floats round as IEEE 754 says, with nothing fused or approximated.
//!
//! Code that is generic over lanes starts from a [`Job`], and must be `#[inline(always)]` all the way down, closures
//! included: only what is inlined into the job is compiled for the instruction set that was chosen at run time.

#[cfg(target_feature = "sse2")]
mod avx2;
mod grid;
mod math;
mod path;
mod products;
mod scalar;
#[cfg(target_feature = "sse2")]
mod sse2;

use core::ops::{Add, BitAnd, BitOr, BitXor, Div, Mul, Not, Shl, Shr, Sub};

pub use grid::{Grid, GridReader, TexelSize};
pub use math::*;
pub use path::{Job, Path};
pub use products::*;
pub use scalar::Scalar;

/// The most lanes that any path has on this target.
pub const MOST_LANES: usize = if cfg!(target_feature = "sse2") { 8 } else { 1 };

/// The low byte of each 16-bit field of a lane.
pub const LOW_BYTES: i32 = 0x00ff_00ff;

/// A yes or no for each lane.
pub trait Mask: Copy + BitAnd<Output = Self> + BitOr<Output = Self> + Not<Output = Self> {
    fn every(value: bool) -> Self;
    fn any(self) -> bool;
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
    /// Hands over each lane's number and its four values.
    fn transpose(vectors: [Self; 4], each: impl FnMut(usize, [i32; 4]));

    /// `start`, `start + step`, `start + 2 * step` and so on.
    fn ramp(start: i32, step: i32) -> Self;
    /// Multiplies numbers from 0 to 32767.
    fn mul_small(self, other: Self) -> Self;
    fn shift_signed(self, right: u32) -> Self;
    fn less(self, other: Self) -> Self::Mask;
    fn equal(self, other: Self) -> Self::Mask;
    fn select(mask: Self::Mask, yes: Self, no: Self) -> Self;

    #[inline(always)]
    fn min(self, other: Self) -> Self {
        Self::select(self.less(other), self, other)
    }

    #[inline(always)]
    fn max(self, other: Self) -> Self {
        Self::select(self.less(other), other, self)
    }

    /// Each field's high byte.
    fn high_bytes(self) -> Self;
    /// Multiplies fields under 32768, whose products fit 16 bits.
    fn mul_fields(self, other: Self) -> Self;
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
    /// The top 16 bits of the product of two numbers from 0 to 65535.
    fn mul_high(self, other: Self) -> Self;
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
    /// Each word must be readable. Only those of 2 bytes need be aligned.
    #[inline(always)]
    unsafe fn gather<const SIZE: usize>(base: *const u8, offsets: Self) -> Self {
        let offsets = offsets.to_array();
        Self::from_fn(
            #[inline(always)]
            // SAFETY: passed on from the caller.
            |lane| unsafe {
                let word = base.add(offsets[lane] as u32 as usize);
                match SIZE {
                    1 => word.read().into(),
                    2 => word.cast::<u16>().read().into(),
                    _ => i32::from_le(word.cast::<i32>().read_unaligned()),
                }
            },
        )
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
#[cfg(target_feature = "sse2")]
macro_rules! simd {
    ($body:expr) => {
        // SAFETY: a vector type is reached only through a `Path` that the processor was found to have.
        unsafe { $body }
    };
}
#[cfg(target_feature = "sse2")]
use simd;
