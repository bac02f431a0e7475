//! Masking this core's interrupts, which takes a privileged mode. `restore` is given what `mask` returned.

pub use processor::{mask, restore};

#[cfg(arm_profile = "m")]
mod processor {
    use core::arch::asm;

    pub unsafe fn mask() -> u32 {
        let primask;
        // SAFETY: touches only PRIMASK.
        unsafe { asm!("mrs {}, PRIMASK", "cpsid i", out(reg) primask, options(nostack, preserves_flags)) };
        primask
    }

    pub unsafe fn restore(primask: u32) {
        // SAFETY: as in `mask`.
        unsafe { asm!("msr PRIMASK, {}", in(reg) primask, options(nostack, preserves_flags)) };
    }
}

/// Thumb code cannot reach the status register.
#[cfg(arm_profile = "v4t")]
mod processor {
    use core::arch::asm;

    #[instruction_set(arm::a32)]
    pub unsafe fn mask() -> u32 {
        const NO_IRQ_OR_FIQ: u32 = 0xc0;
        let cpsr: u32;
        // SAFETY: changes only the mask bits.
        unsafe {
            asm!("mrs {}, cpsr", out(reg) cpsr, options(nostack, preserves_flags));
            restore(cpsr | NO_IRQ_OR_FIQ);
        }
        cpsr
    }

    #[instruction_set(arm::a32)]
    pub unsafe fn restore(cpsr: u32) {
        // SAFETY: as in `mask`.
        unsafe { asm!("msr cpsr_c, {}", in(reg) cpsr, options(nostack, preserves_flags)) };
    }
}

#[cfg(any(target_arch = "riscv32", target_arch = "riscv64"))]
mod processor {
    use core::arch::asm;

    const ENABLED: u32 = 1 << 3;

    pub unsafe fn mask() -> u32 {
        let mstatus: u32;
        // SAFETY: changes only the bit that enables machine-mode interrupts.
        unsafe { asm!("csrrci {}, mstatus, {}", out(reg) mstatus, const ENABLED, options(nostack)) };
        mstatus & ENABLED
    }

    pub unsafe fn restore(enabled: u32) {
        // SAFETY: as in `mask`.
        unsafe { asm!("csrs mstatus, {}", in(reg) enabled, options(nostack)) };
    }
}

/// Elsewhere nothing is masked, so a program that calls FlintGL from several tasks must set the hooks.
#[cfg(not(any(arm_profile = "m", arm_profile = "v4t", target_arch = "riscv32", target_arch = "riscv64")))]
mod processor {
    pub unsafe fn mask() -> u32 {
        0
    }

    pub unsafe fn restore(_: u32) {}
}
