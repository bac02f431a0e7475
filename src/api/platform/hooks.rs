//! The functions that the firmware's system supplies.

use core::mem::offset_of;

use super::types::*;
use super::{current_instance, ensure, read_sized, status};
use crate::config::HAS_OS;

/// Without it the panic handler and the critical section are those of the Rust program that links the crate.
const OWN_RUNTIME: bool = cfg!(feature = "runtime");

static mut HOOKS: FlintglHooks =
    FlintglHooks { struct_size: 0, on_failure: None, task_slot: None, enter_critical: None, leave_critical: None };

#[cfg(any(all(feature = "runtime", not(test)), not(any(unix, windows))))]
#[inline(always)]
pub(super) fn hooks() -> FlintglHooks {
    // SAFETY: they are written only while no other call runs.
    unsafe { HOOKS }
}

/// Replaces all the hooks. Call it at start-up, before there is any context. The struct is copied.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flintgl_set_hooks(hooks: *const FlintglHooks) -> FlintglStatus {
    const FIRST_RELEASE_SIZE: usize = offset_of!(FlintglHooks, leave_critical) + size_of::<fn()>();
    // SAFETY: the program passes a valid struct or null, and makes no other call meanwhile.
    status(|| unsafe {
        let given = read_sized(hooks, FIRST_RELEASE_SIZE)?;
        ensure(given.enter_critical.is_some() == given.leave_critical.is_some(), FLINTGL_BAD_OPTION)?;
        ensure(given.on_failure.is_none() || OWN_RUNTIME, FLINTGL_UNSUPPORTED)?;
        ensure(given.task_slot.is_none() || !HAS_OS, FLINTGL_UNSUPPORTED)?;
        ensure(given.enter_critical.is_none() || OWN_RUNTIME && !HAS_OS, FLINTGL_UNSUPPORTED)?;
        ensure(current_instance().is_none(), FLINTGL_CONTEXT_BUSY)?;
        HOOKS = given;
        Ok(())
    })
}
