//! One lane: the path of microcontrollers, and the definition that the others must match.

use core::ops::{BitAnd, BitOr, BitXor, Shl, Shr};

use super::{Floats, LOW_BYTES, Lanes, MOST_LANES, Mask, each, operators, wide};

#[derive(Clone, Copy, bytemuck::Zeroable)]
#[repr(transparent)]
pub struct Scalar(pub i32);

operators!(Scalar: Add add i32::wrapping_add, Sub sub i32::wrapping_sub);
operators!(Scalar: BitAnd bitand BitAnd::bitand, BitOr bitor BitOr::bitor, BitXor bitxor BitXor::bitxor);

impl Shl<u32> for Scalar {
    type Output = Self;

    #[inline(always)]
    fn shl(self, count: u32) -> Self {
        Self(self.0 << count)
    }
}

impl Shr<u32> for Scalar {
    type Output = Self;

    #[inline(always)]
    fn shr(self, count: u32) -> Self {
        Self((self.0 as u32 >> count) as i32)
    }
}

impl Mask for bool {
    #[inline(always)]
    fn every(value: bool) -> Self {
        value
    }

    #[inline(always)]
    fn bits(self) -> u32 {
        self.into()
    }
}

impl Lanes for Scalar {
    const COUNT: usize = 1;
    type Mask = bool;
    type Float = f32;

    #[inline(always)]
    fn splat(value: i32) -> Self {
        Self(value)
    }

    #[inline(always)]
    fn from_fn(lane: impl Fn(usize) -> i32) -> Self {
        Self(lane(0))
    }

    #[inline(always)]
    fn to_array(self) -> [i32; MOST_LANES] {
        [self.0; MOST_LANES]
    }

    #[inline(always)]
    fn times(self, other: Self) -> Self {
        Self(self.0.wrapping_mul(other.0))
    }

    /// Thumb-1 has no long multiplication, and is better off with the two short ones of the default.
    #[cfg(not(thumb1))]
    #[inline(always)]
    fn fraction_of(self, size: i32) -> [Self; 2] {
        let product = u64::from(self.0 as u32) * u64::from(size as u32);
        [Self((product >> 32) as i32), Self(product as i32) >> 24]
    }

    #[inline(always)]
    fn divide(dividend: u32, divisor: Self) -> Self {
        let divisor @ 1.. = divisor.0 as u32 else { return divisor };
        // Thumb-1 divides bit by bit, and most subspans have such a length.
        Self(if cfg!(thumb1) && divisor.is_power_of_two() { dividend >> divisor.ilog2() } else { dividend / divisor }
            as i32)
    }

    #[inline(always)]
    fn abs(self) -> Self {
        Self(self.0.wrapping_abs())
    }

    #[inline(always)]
    fn leading_zeros(self) -> Self {
        Self(self.0.leading_zeros() as i32)
    }

    #[inline(always)]
    fn mul_small(self, other: Self) -> Self {
        Self(self.0.wrapping_mul(other.0))
    }

    #[inline(always)]
    fn shift_signed(self, right: u32) -> Self {
        Self(self.0 >> right)
    }

    #[inline(always)]
    fn less(self, other: Self) -> bool {
        self.0 < other.0
    }

    #[inline(always)]
    fn equal(self, other: Self) -> bool {
        self.0 == other.0
    }

    #[inline(always)]
    fn select(mask: bool, yes: Self, no: Self) -> Self {
        if mask { yes } else { no }
    }

    #[inline(always)]
    fn from_mask(mask: bool) -> Self {
        Self(-i32::from(mask))
    }

    #[inline(always)]
    fn to_mask(self) -> bool {
        self.0 != 0
    }

    #[inline(always)]
    fn high_bytes(self) -> Self {
        self >> 8 & Self(LOW_BYTES)
    }

    #[inline(always)]
    fn settled(self) -> Self {
        Self(super::settled(self.0))
    }

    #[inline(always)]
    fn mul_fields(self, other: Self) -> Self {
        // Signed halves, since ARM multiplies those without unpacking them.
        let low = i32::from(self.0 as i16) * i32::from(other.0 as i16);
        Self(low) + (Self((self.0 >> 16) * (other.0 >> 16)) << 16)
    }

    #[cfg(arm_dsp)]
    #[inline(always)]
    fn mul_add_fields(self, other: Self, addend: Self) -> Self {
        Self(super::dsp::mul_add_halves(self.0, other.0, addend.0))
    }

    #[cfg(arm_dsp)]
    #[inline(always)]
    fn add_fields_saturating(self, other: Self) -> Self {
        Self(super::dsp::add_bytes_saturating(self.0, other.0))
    }

    #[cfg(arm_dsp)]
    #[inline(always)]
    fn narrowed<const RIGHT: u32, const BITS: u32>(self) -> Self {
        Self(super::dsp::narrowed::<RIGHT, BITS>(self.0))
    }

    #[cfg(arm_dsp)]
    #[inline(always)]
    fn shl_each(self, count: Self) -> Self {
        Self(super::dsp::shift_left(self.0, count.0))
    }

    #[cfg(arm_dsp)]
    #[inline(always)]
    fn shr_each(self, count: Self) -> Self {
        Self(super::dsp::shift_right(self.0, count.0))
    }

    #[inline(always)]
    fn product_shifted(self, other: Self, right: u32) -> Self {
        let product = wide(self.0, other.0);
        Self(
            ((product as u32).wrapping_shr(right) | ((product >> 32) as u32).wrapping_shl(right.wrapping_neg())) as i32,
        )
    }

    /// Shifting first leaves the result in the upper word.
    #[inline(always)]
    fn dot_small(a: [Self; 2], b: [Self; 2], right: Self) -> Self {
        let [first, second] = each!(i in 2 => wide(a[i].shl_each(Self(32) - right).0, b[i].0));
        let sum = first.wrapping_add(second);
        Self(super::pinned((Self((sum >> 32) as i32) + (Self(sum as i32) >> 31)).0))
    }

    #[inline(always)]
    fn weight(self) -> Self {
        self
    }

    #[inline(always)]
    fn lerp_fields(from: Self, to: Self, weight: Self) -> Self {
        (from.mul_small(Self(0x100) - weight) + (to.mul_small(weight) + Self(0x0080_0080))).high_bytes()
    }

    /// A field that borrows in the difference pays it back in the sum.
    #[inline(always)]
    fn lerp_three_fields(from: [Self; 2], to: [Self; 2], weight: Self) -> [Self; 2] {
        let (low, half) = (|word: Self| Self((word.0 as i16).into()), Self(0x0080_0080).settled());
        let rises = [(to[0] - from[0]).times(weight), low(to[1] - from[1]).times(low(weight))];
        each!(i in 2 => (rises[i] + ((from[i] << 8) + half).settled()).high_bytes())
    }

    #[inline(always)]
    unsafe fn load<const SIZE: usize>(from: *const u8) -> Self {
        // SAFETY: passed on from the caller.
        Self(unsafe {
            match SIZE {
                1 => from.read().into(),
                2 => from.cast::<u16>().read().into(),
                _ => from.cast::<i32>().read(),
            }
        })
    }

    #[inline(always)]
    unsafe fn store<const SIZE: usize>(self, to: *mut u8) {
        // SAFETY: passed on from the caller.
        unsafe {
            match SIZE {
                1 => to.write(self.0 as u8),
                2 => to.cast::<u16>().write(self.0 as u16),
                _ => to.cast::<i32>().write(self.0),
            }
        }
    }

    #[cfg(target_arch = "arm")]
    const FILL_BLOCK: usize = 200;

    /// The compiler never stores more than two equal words with one instruction.
    #[cfg(target_arch = "arm")]
    #[inline(always)]
    unsafe fn fill_block(self, to: *mut u8) {
        // SAFETY: passed on from the caller.
        unsafe {
            core::arch::asm!(
                ".rept 40", "stmia r0!, {{r1-r5}}", ".endr",
                inout("r0") to => _,
                in("r1") self.0, in("r2") self.0, in("r3") self.0, in("r4") self.0, in("r5") self.0,
                options(nostack, preserves_flags),
            );
        }
    }
}

impl Floats<Scalar> for f32 {
    #[inline(always)]
    fn from_bits(bits: Scalar) -> Self {
        f32::from_bits(bits.0 as u32)
    }

    #[inline(always)]
    fn to_bits(self) -> Scalar {
        Scalar(f32::to_bits(self) as i32)
    }

    #[inline(always)]
    fn from_int(value: Scalar) -> Self {
        value.0 as f32
    }

    #[inline(always)]
    fn to_int(self) -> Scalar {
        Scalar(self as i32)
    }

    #[inline(always)]
    fn sqrt(self) -> Self {
        // The instruction gives the same bits as libm, which does not use it.
        #[cfg(all(target_arch = "arm", target_abi = "eabihf"))]
        {
            let mut bits = self.to_bits();
            // SAFETY: the ABI promises these instructions. Rust has no operand class for a single-precision FPU.
            unsafe {
                core::arch::asm!(
                    "vmov s0, {0}", "vsqrt.f32 s0, s0", "vmov {0}, s0",
                    inout(reg) bits, out("s0") _, options(pure, nomem, nostack),
                );
            }
            f32::from_bits(bits)
        }
        #[cfg(not(all(target_arch = "arm", target_abi = "eabihf")))]
        libm::sqrtf(self)
    }

    #[inline(always)]
    fn less(self, other: Self) -> bool {
        self < other
    }
}
