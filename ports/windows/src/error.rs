//! Failures as `GetLastError` reports them.

use flintgl::{FLINTGL_CONTEXT_BUSY, FLINTGL_OK, FLINTGL_OUT_OF_MEMORY, FlintglStatus};
use windows_sys::Win32::Foundation::*;

pub type Result<T = ()> = core::result::Result<T, WIN32_ERROR>;

pub fn require(holds: bool, error: WIN32_ERROR) -> Result {
    if holds { Ok(()) } else { Err(error) }
}

pub fn from_status(status: FlintglStatus) -> Result {
    match status {
        FLINTGL_OK => Ok(()),
        FLINTGL_OUT_OF_MEMORY => Err(ERROR_NOT_ENOUGH_MEMORY),
        FLINTGL_CONTEXT_BUSY => Err(ERROR_BUSY),
        _ => Err(ERROR_INVALID_OPERATION),
    }
}

/// Runs an export's body. A failure returns zero, and sets the last error after all else that could clear it.
pub fn answer<T: Default>(body: impl FnOnce() -> Result<T>) -> T {
    body().unwrap_or_else(|error| {
        // SAFETY: it has no preconditions.
        unsafe { SetLastError(error) };
        T::default()
    })
}

/// [`answer`] for an export that returns a `BOOL`.
pub fn succeeds(body: impl FnOnce() -> Result) -> i32 {
    answer(|| body().map(|()| TRUE))
}
