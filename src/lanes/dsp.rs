//! The instructions of a Cortex-M4 or M7 that the compiler does not find by itself. Each saves from one to four of
//! every fragment that needs it.

use core::arch::asm;

macro_rules! instruction {
    ($template:literal, $($operands:tt)+) => {{
        let result: i32;
        // SAFETY: the target has the instruction, which changes only its result and the sticky saturation flag.
        unsafe { asm!($template, lateout(reg) result, $($operands)+, options(pure, nomem, nostack)) };
        result
    }};
}

#[inline(always)]
pub fn mul_add_halves(a: i32, b: i32, addend: i32) -> i32 {
    let low = instruction!("smlabb {}, {}, {}, {}", in(reg) a, in(reg) b, in(reg) addend);
    low.wrapping_add(instruction!("smultt {}, {}, {}", in(reg) a, in(reg) b) << 16)
}

#[inline(always)]
pub fn upper_product(a: i32, b: i32) -> i32 {
    instruction!("smmul {}, {}, {}", in(reg) a, in(reg) b)
}

#[inline(always)]
pub fn add_bytes_saturating(a: i32, b: i32) -> i32 {
    instruction!("uqadd8 {}, {}, {}", in(reg) a, in(reg) b)
}

#[inline(always)]
pub fn narrowed<const RIGHT: u32, const BITS: u32>(value: i32) -> i32 {
    instruction!("usat {0}, #{2}, {1}, asr #{3}", in(reg) value, const BITS, const RIGHT)
}

/// The compiler would mask the count first. It is under 32, as for the next.
#[inline(always)]
pub fn shift_left(value: i32, count: i32) -> i32 {
    instruction!("lsl {}, {}, {}", in(reg) value, in(reg) count)
}

#[inline(always)]
pub fn shift_right(value: i32, count: i32) -> i32 {
    instruction!("lsr {}, {}, {}", in(reg) value, in(reg) count)
}
