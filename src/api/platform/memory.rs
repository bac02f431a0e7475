//! Figures for planning a context's memory.

use super::types::*;
use super::{Instance, ensure, status};
use crate::memory::Boxed;

/// Stores how many bytes of the context's block are in use, and the `memory_size` that everything so far has called
/// for, gaps included. It is FLINTGL_UNSUPPORTED for a context on `allocate` and `release`, which can count for
/// themselves.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flintgl_memory_use(
    context: *const FlintglContext,
    used: *mut usize,
    peak: *mut usize,
) -> FlintglStatus {
    // SAFETY: the program passes valid pointers or null ones. Any thread may read this part of an instance.
    status(|| unsafe {
        ensure(!context.is_null() && !used.is_null() && !peak.is_null(), FLINTGL_NULL_POINTER)?;
        let usage = Boxed::heap(&(*context.cast::<Instance>()).is_current).usage().ok_or(FLINTGL_UNSUPPORTED)?;
        (*used, *peak) = (usage.used, usage.peak);
        Ok(())
    })
}
