//! GL functions by name.

use core::ffi::{CStr, c_char};

use super::types::FlintglProc;

/// Every GL function, sorted by name.
const LISTED: &[(&str, *const ())] = include!(concat!(env!("OUT_DIR"), "/procs.rs"));

const NAMES_SIZE: usize = {
    let (mut size, mut place) = (0, 0);
    while place < LISTED.len() {
        (size, place) = (size + LISTED[place].0.len(), place + 1);
    }
    size
};

/// The names end to end, in a section of their own. As literals, those of 8 or 16 bytes would share theirs with other
/// constants, and every firmware would link them.
static NAMES: [u8; NAMES_SIZE] = {
    let (mut names, mut start, mut place) = ([0; _], 0, 0);
    while place < LISTED.len() {
        let name = LISTED[place].0.as_bytes();
        names.split_at_mut(start).1.split_at_mut(name.len()).0.copy_from_slice(name);
        (start, place) = (start + name.len(), place + 1);
    }
    names
};

/// [`LISTED`], with its names in [`NAMES`].
const PROCS: &[(&[u8], *const ())] = &{
    let mut procs: [(&[u8], *const ()); LISTED.len()] = [(&[], core::ptr::null()); _];
    let (mut names, mut place) = (NAMES.as_slice(), 0);
    while place < LISTED.len() {
        let (name, rest) = names.split_at(LISTED[place].0.len());
        (procs[place], names) = ((name, LISTED[place].1), rest);
        place += 1;
    }
    procs
};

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
    let index = PROCS.binary_search_by_key(&wanted, |&(name, _)| name).ok()?;
    // SAFETY: the table holds only functions, and the caller casts each back to its own type.
    unsafe { core::mem::transmute::<*const (), FlintglProc>(PROCS[index].1) }
}
