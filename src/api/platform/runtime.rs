//! What a Rust program's runtime would supply, for archives that C programs link.

#[panic_handler]
fn internal_failure(_: &core::panic::PanicInfo) -> ! {
    #[cfg(unix)]
    // SAFETY: `abort` has no preconditions.
    unsafe {
        libc::abort()
    }
    #[cfg(not(unix))]
    loop {
        core::hint::spin_loop();
    }
}

#[cfg(all(target_arch = "arm", not(any(unix, windows))))]
mod single_core {
    use core::arch::asm;

    struct MaskInterrupts;
    critical_section::set_impl!(MaskInterrupts);

    // SAFETY: on one core, nothing else runs while interrupts are masked.
    unsafe impl critical_section::Impl for MaskInterrupts {
        unsafe fn acquire() -> u32 {
            let primask;
            // SAFETY: touches only PRIMASK.
            unsafe { asm!("mrs {}, PRIMASK", "cpsid i", out(reg) primask, options(nostack, preserves_flags)) };
            primask
        }

        unsafe fn release(primask: u32) {
            // SAFETY: restores what `acquire` read.
            unsafe { asm!("msr PRIMASK, {}", in(reg) primask, options(nostack, preserves_flags)) };
        }
    }
}
