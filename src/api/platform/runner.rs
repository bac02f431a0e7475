//! The program's way to run jobs on several threads.

use core::ffi::{c_uint, c_void};
use core::mem::{offset_of, transmute};

use super::types::*;
use super::{ensure, outside_begin, read_sized};
use crate::config::COMMAND_BUFFER_BYTES;
use crate::context::RunnerHandle;
use crate::record::Runner;

unsafe extern "C" fn call_job(data: *mut c_void, index: c_uint) {
    // SAFETY: `run` passes its job, which outlives the program's function. Jobs write to different rows, and share
    // nothing else that changes.
    unsafe { (*data.cast::<&dyn Fn(usize)>())(index as usize) }
}

fn run(&[function, user]: &RunnerHandle, count: usize, mut job: &dyn Fn(usize)) {
    // SAFETY: the handle holds a `FlintglRun`, for which the program vouches.
    unsafe {
        if let Some(run) = transmute::<*mut c_void, FlintglRun>(function) {
            run(user, Some(call_job), (&raw mut job).cast(), count as c_uint);
        }
    }
}

/// Gives the current context a runner, or with null takes it away. The struct is copied.
///
/// With a runner, drawing is put off: small primitives are drawn together, and several threads share the rows. The
/// picture is the same. The buffers are up to date only after glFlush, glFinish, flintgl_swap_buffers,
/// flintgl_take_drawn_rect or flintgl_make_current, and must stay valid until then.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flintgl_set_runner(runner: *const FlintglRunner) -> FlintglStatus {
    const FIRST_RELEASE_SIZE: usize = offset_of!(FlintglRunner, memory_size) + size_of::<usize>();
    outside_begin(|context| {
        // SAFETY: the program passes a valid struct or null.
        let given = (!runner.is_null()).then(|| unsafe { read_sized(runner, FIRST_RELEASE_SIZE) }).transpose()?;
        ensure(given.is_none_or(|given| given.threads <= 1 || given.run.is_some()), FLINTGL_NULL_POINTER)?;
        let runner = given.map(|given| {
            let handle = [given.run.map_or(core::ptr::null_mut(), |run| run as *mut c_void), given.user];
            let bytes = if given.memory_size == 0 { COMMAND_BUFFER_BYTES } else { given.memory_size };
            (Runner { threads: given.threads as usize, run, handle }, bytes)
        });
        context.set_runner(runner).map_err(|_| FLINTGL_OUT_OF_MEMORY)
    })
}
