//! GL functions by name.

use core::ffi::{CStr, c_char};

use super::types::FlintglProc;

/// Every GL function, sorted by name.
const PROCS: &[(&str, *const ())] = include!(concat!(env!("OUT_DIR"), "/procs.rs"));

/// The GL function called `name`, or null if there is none. Calling this links all of GL.
///
/// # Safety
/// `name` is a string or null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flintgl_get_proc_address(name: *const c_char) -> FlintglProc {
    if name.is_null() {
        return None;
    }
    // SAFETY: the caller passes a terminated string.
    let wanted = unsafe { CStr::from_ptr(name) }.to_bytes();
    let index = PROCS.binary_search_by_key(&wanted, |(name, _)| name.as_bytes()).ok()?;
    // SAFETY: the table holds only functions, and the caller casts each back to its own type.
    unsafe { core::mem::transmute::<*const (), FlintglProc>(PROCS[index].1) }
}
