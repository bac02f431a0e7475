//! What a Rust program's runtime would supply, for archives that C programs link.

use super::hooks::hooks;

#[panic_handler]
fn internal_failure(_: &core::panic::PanicInfo) -> ! {
    if let Some(on_failure) = hooks().on_failure {
        // SAFETY: the program gave this hook.
        unsafe { on_failure() }
    }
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

#[cfg(not(any(unix, windows)))]
mod critical {
    use super::hooks;
    use crate::api::platform::interrupts;

    struct Section;
    critical_section::set_impl!(Section);

    // SAFETY: the program vouches for its hooks. Without them there is one core, where nothing else runs while
    // interrupts are masked.
    unsafe impl critical_section::Impl for Section {
        #[inline(never)]
        unsafe fn acquire() -> u32 {
            // SAFETY: as above.
            unsafe { hooks().enter_critical.map_or_else(|| interrupts::mask(), |enter| enter()) }
        }

        #[inline(never)]
        unsafe fn release(saved: u32) {
            // SAFETY: as above, and `saved` came from `acquire`.
            unsafe { hooks().leave_critical.map_or_else(|| interrupts::restore(saved), |leave| leave(saved)) }
        }
    }
}

/// `f32::min` and `f32::max` compile to calls of one pair or the other, by Rust's version. Few firmware C libraries
/// have the second. Like all that is not API, the archive keeps these to itself.
#[cfg(not(any(unix, windows)))]
mod extremes {
    macro_rules! from_libm {
        ($($name:ident),+) => {$(
            #[unsafe(no_mangle)]
            extern "C" fn $name(a: f32, b: f32) -> f32 {
                libm::$name(a, b)
            }
        )+};
    }

    from_libm!(fminf, fmaxf, fminimum_numf, fmaximum_numf);
}
