//! `flintgl.h`: contexts, surfaces, formats, and what firmware needs beside them.

mod contexts;
mod current;
mod formats;
mod hooks;
#[cfg(all(feature = "runtime", not(any(unix, windows))))]
mod interrupts;
mod lookup;
mod memory;
mod runner;
#[cfg(all(feature = "runtime", not(test)))]
mod runtime;
mod sharing;
mod surfaces;
mod textures;
mod types;

pub(super) use contexts::Instance;
pub use contexts::*;
pub(super) use current::{current_instance, quick_instance};
pub use formats::*;
pub use hooks::*;
pub use lookup::*;
pub use memory::*;
pub use runner::*;
pub use sharing::*;
pub use surfaces::*;
pub use textures::*;
pub use types::*;

use core::ffi::{CStr, c_char};

use crate::context::Context;

type Outcome<T = ()> = Result<T, FlintglStatus>;

fn status(body: impl FnOnce() -> Outcome) -> FlintglStatus {
    body().err().unwrap_or(FLINTGL_OK)
}

fn ensure(condition: bool, failure: FlintglStatus) -> Outcome {
    if condition { Ok(()) } else { Err(failure) }
}

/// Runs `body` on the current context, unless that is between `glBegin` and `glEnd`.
fn outside_begin(body: impl FnOnce(&mut Context) -> Outcome) -> FlintglStatus {
    status(|| {
        // SAFETY: the current context belongs to this thread, and no GL call is running in it.
        let context = unsafe { &mut (*current_instance().ok_or(FLINTGL_NO_CONTEXT)?.as_ptr()).context };
        context.draw_gathered();
        ensure(!context.is_inside_begin(), FLINTGL_INSIDE_BEGIN)?;
        body(context)
    })
}

/// Copies a struct that starts with its own size, as a program built against any release passes it. Fields that
/// the program's is too old to have are zero; fields that ours is too old to have must be zero.
unsafe fn read_sized<T: Default>(given: *const T, first_release_size: usize) -> Outcome<T> {
    const MOST_BYTES: usize = 1024;
    ensure(!given.is_null(), FLINTGL_NULL_POINTER)?;
    // SAFETY: the caller passes a struct of as many bytes as its first field says. Any bytes are a valid `T`.
    unsafe {
        let size = given.cast::<usize>().read();
        ensure((first_release_size..=MOST_BYTES).contains(&size), FLINTGL_BAD_STRUCT_SIZE)?;
        let bytes = given.cast::<u8>();
        ensure((size_of::<T>()..size).all(|at| bytes.add(at).read() == 0), FLINTGL_BAD_STRUCT_SIZE)?;
        let mut copy = T::default();
        bytes.copy_to_nonoverlapping((&raw mut copy).cast(), size.min(size_of::<T>()));
        Ok(copy)
    }
}

/// The status's name, such as "FLINTGL_BAD_STRIDE". Never null.
#[unsafe(no_mangle)]
pub extern "C" fn flintgl_status_name(status: FlintglStatus) -> *const c_char {
    let name: &CStr = match status {
        FLINTGL_OK => c"FLINTGL_OK",
        FLINTGL_NULL_POINTER => c"FLINTGL_NULL_POINTER",
        FLINTGL_BAD_STRUCT_SIZE => c"FLINTGL_BAD_STRUCT_SIZE",
        FLINTGL_BAD_OPTION => c"FLINTGL_BAD_OPTION",
        FLINTGL_BAD_SIZE => c"FLINTGL_BAD_SIZE",
        FLINTGL_BAD_STRIDE => c"FLINTGL_BAD_STRIDE",
        FLINTGL_BAD_ALIGNMENT => c"FLINTGL_BAD_ALIGNMENT",
        FLINTGL_OUT_OF_MEMORY => c"FLINTGL_OUT_OF_MEMORY",
        FLINTGL_CONTEXT_BUSY => c"FLINTGL_CONTEXT_BUSY",
        FLINTGL_NO_CONTEXT => c"FLINTGL_NO_CONTEXT",
        FLINTGL_INSIDE_BEGIN => c"FLINTGL_INSIDE_BEGIN",
        FLINTGL_UNSUPPORTED => c"FLINTGL_UNSUPPORTED",
        FLINTGL_HAS_OBJECTS => c"FLINTGL_HAS_OBJECTS",
        _ => c"unknown status",
    };
    name.as_ptr()
}
