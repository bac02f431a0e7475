//! The names of entry points, for the error callback.

use core::ffi::c_char;

/// A terminated string.
#[derive(Clone, Copy)]
pub struct Name(pub *const c_char);

/// Each name is a static, and so has a section of its own. Literals share one, which a firmware would link whole.
macro_rules! name {
    ($function:ident) => {{
        const TEXT: &[u8] = concat!(stringify!($function), "\0").as_bytes();
        static NAME: [u8; TEXT.len()] = *TEXT.first_chunk().unwrap();
        $crate::api::name::Name(NAME.as_ptr().cast())
    }};
}
pub(super) use name;
