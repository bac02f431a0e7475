//! Hiding from the compiler what it would do worse for knowing, on a processor with few registers.

/// The same reference, but what is read through it is read again, and not before. Otherwise a loop's constants are all
/// copied to the stack first, and fetched from there one by one.
#[inline(always)]
pub fn reloaded<T>(reference: &T) -> &T {
    #[allow(unused_mut)]
    let mut pointer = core::ptr::from_ref(reference);
    #[cfg(target_arch = "arm")]
    #[allow(clippy::pointers_in_nomem_asm_block)]
    // SAFETY: there is no instruction.
    unsafe {
        core::arch::asm!("/* {} */", inout(reg) pointer, options(nomem, nostack, preserves_flags));
    }
    // SAFETY: it is the pointer that came from a reference.
    unsafe { &*pointer }
}

/// The same number, but the operations before and after it are not rearranged into more.
#[inline(always)]
pub fn settled(#[allow(unused_mut)] mut number: i32) -> i32 {
    #[cfg(target_arch = "arm")]
    // SAFETY: there is no instruction.
    unsafe {
        core::arch::asm!("/* {} */", inout(reg) number, options(pure, nomem, nostack, preserves_flags));
    }
    number
}
