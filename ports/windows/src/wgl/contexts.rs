//! Rendering contexts. FlintGL itself refuses one that is current in another thread.

use alloc::vec::Vec;
use core::ffi::{CStr, c_char};
use core::ptr::{null, null_mut, without_provenance_mut};

use flintgl::*;
use windows_sys::Win32::Foundation::*;
use windows_sys::Win32::Graphics::Gdi::HDC;
use windows_sys::Win32::Graphics::OpenGL::HGLRC;

use crate::current::{self, with_binding};
use crate::drawables::{self, Drawable};
use crate::error::{Result, answer, from_status, require, succeeds};
use crate::formats::PixelFormat;
use crate::runtime::{self, Mutex};
use crate::{hooks, pool};

/// While this is locked, no other thread can delete a context, or change what it shares.
static CONTEXTS: Mutex<Contexts> = Mutex::new(Contexts { live: Vec::new(), next_handle: FIRST_HANDLE });

/// Handles count up from here and are never used again, so a stale one is never mistaken for a live one.
const FIRST_HANDLE: usize = 0x1_0000;

struct Contexts {
    live: Vec<Context>,
    next_handle: usize,
}

// SAFETY: a context may move between threads.
unsafe impl Send for Contexts {}

#[derive(Clone, Copy)]
struct Context {
    handle: HGLRC,
    gl: *mut FlintglContext,
    format: PixelFormat,
    threads: usize,
    has_runner: bool,
}

impl Context {
    /// For the current context. A bitmap's memory is the program's, so drawing to one is never put off. If a runner
    /// cannot be had, the pictures are the same.
    fn choose_runner(&mut self, is_window: bool) {
        let runner = pool::runner(self.threads);
        // SAFETY: the pointer is valid or null.
        let set = || unsafe { flintgl_set_runner(if is_window { &runner } else { null() }) };
        if self.has_runner != is_window && set() == FLINTGL_OK {
            self.has_runner = is_window;
        }
    }
}

impl Contexts {
    fn find(&self, handle: HGLRC) -> Result<Context> {
        self.live.iter().copied().find(|context| context.handle == handle).ok_or(ERROR_INVALID_HANDLE)
    }
}

fn is_current_here(handle: HGLRC) -> bool {
    with_binding(|binding| binding.handle) == Some(handle)
}

#[unsafe(no_mangle)]
pub(super) extern "system" fn wglCreateContext(dc: HDC) -> HGLRC {
    answer(|| {
        let (format, threads) = (Drawable::of(dc)?.format, pool::wanted_threads()?);
        let clamps_to_edge = runtime::setting(c"FLINTGL_CLAMP_TO_EDGE", &mut [0; 2]) == Some(b"1");
        let options = FlintglOptions {
            struct_size: size_of::<FlintglOptions>(),
            allocate: Some(runtime::allocate),
            release: Some(runtime::release),
            flags: if clamps_to_edge { FLINTGL_CLAMP_TO_EDGE } else { 0 },
            // SAFETY: zero is every field's default.
            ..unsafe { core::mem::zeroed() }
        };
        let (mut contexts, mut gl) = (CONTEXTS.lock(), null_mut());
        contexts.live.try_reserve(1).map_err(|_| ERROR_NOT_ENOUGH_MEMORY)?;
        // SAFETY: both pointers are valid.
        from_status(unsafe { flintgl_create_context(&options, &mut gl) })?;
        let handle = without_provenance_mut(contexts.next_handle);
        contexts.next_handle += 1;
        contexts.live.push(Context { handle, gl, format, threads, has_runner: false });
        Ok(handle)
    })
}

#[unsafe(no_mangle)]
extern "system" fn wglDeleteContext(handle: HGLRC) -> i32 {
    succeeds(|| {
        if is_current_here(handle) {
            current::release();
        }
        drawables::forget_the_dead();
        let mut contexts = CONTEXTS.lock();
        // SAFETY: the context is live.
        from_status(unsafe { flintgl_destroy_context(contexts.find(handle)?.gl) })?;
        contexts.live.retain(|context| context.handle != handle);
        Ok(())
    })
}

/// A failure leaves no context current.
#[unsafe(no_mangle)]
extern "system" fn wglMakeCurrent(dc: HDC, handle: HGLRC) -> i32 {
    succeeds(|| {
        current::release();
        if handle.is_null() {
            return Ok(());
        }
        let drawable = Drawable::of(dc);
        let mut contexts = CONTEXTS.lock();
        let (context, drawable) = (contexts.find(handle)?, drawable?);
        require(context.format == drawable.format, ERROR_INVALID_PIXEL_FORMAT)?;
        let is_window = drawable.is_window();
        // SAFETY: the context is live.
        unsafe { current::bind(handle, context.gl, dc, drawable) }?;
        contexts.live.iter_mut().filter(|live| live.handle == handle).for_each(|live| live.choose_runner(is_window));
        Ok(())
    })
}

#[unsafe(no_mangle)]
extern "system" fn wglGetCurrentContext() -> HGLRC {
    with_binding(|binding| binding.handle).unwrap_or_default()
}

#[unsafe(no_mangle)]
extern "system" fn wglGetCurrentDC() -> HDC {
    with_binding(|binding| binding.dc).unwrap_or_default()
}

#[unsafe(no_mangle)]
extern "system" fn wglShareLists(owner: HGLRC, joiner: HGLRC) -> i32 {
    succeeds(|| {
        let contexts = CONTEXTS.lock();
        // SAFETY: both contexts are live, and the lock keeps other threads from sharing with the joiner.
        from_status(unsafe { flintgl_share_objects(contexts.find(joiner)?.gl, contexts.find(owner)?.gl) })
    })
}

#[unsafe(no_mangle)]
extern "system" fn wglCopyContext(source: HGLRC, destination: HGLRC, mask: u32) -> i32 {
    succeeds(|| {
        let contexts = CONTEXTS.lock();
        let (from, to) = (contexts.find(source)?, contexts.find(destination)?);
        require(!is_current_here(destination), ERROR_BUSY)?;
        // SAFETY: both contexts are live.
        from_status(unsafe { flintgl_copy_state(to.gl, from.gl, mask) })
    })
}

/// An extension's function is any that FlintGL has and the DLL does not export.
#[unsafe(no_mangle)]
unsafe extern "system" fn wglGetProcAddress(name: *const c_char) -> FlintglProc {
    answer(|| {
        with_binding(|_| ()).ok_or(ERROR_INVALID_HANDLE)?;
        // SAFETY: the program passes a string or null, and FlintGL finds nothing for null.
        let (function, name) =
            unsafe { (flintgl_get_proc_address(name).ok_or(ERROR_PROC_NOT_FOUND)?, CStr::from_ptr(name)) };
        require(!runtime::is_exported(name), ERROR_PROC_NOT_FOUND)?;
        Ok(hooks::of_extension(name).or(Some(function)))
    })
}
