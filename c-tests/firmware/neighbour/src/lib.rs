//! Another Rust static library, as cargo leaves it: with its own panic handler, critical section and builtins.

#![cfg_attr(target_os = "none", no_std)]

use core::hint::black_box;

#[cfg(target_os = "none")]
#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    loop {
        core::hint::spin_loop();
    }
}

#[unsafe(no_mangle)]
extern "C" fn _critical_section_1_0_acquire() {}

#[unsafe(no_mangle)]
extern "C" fn _critical_section_1_0_release() {}

#[unsafe(no_mangle)]
extern "C" fn neighbour_share(index: usize, limit: f32) -> f32 {
    black_box([0.0f32, 0.5, 3.0])[index].min(limit) / limit
}
