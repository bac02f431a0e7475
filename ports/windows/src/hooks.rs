//! The GL commands that the window system must see. `build-dll` exports each `hooked_NAME` in place of `NAME`.

use core::ffi::CStr;
use core::sync::atomic::Ordering::Relaxed;

use flintgl::*;

use crate::current::{Binding, FRONT_BUFFER_WAS_NAMED, with_binding};

/// Defines hooks that call `$before` on the thread's binding, and then FlintGL.
macro_rules! hooks {
    ($before:expr; $($name:ident($($argument:ident: $kind:ty),*);)*) => {$(
        #[unsafe(export_name = concat!("hooked_", stringify!($name)))]
        #[allow(non_snake_case)]
        unsafe extern "system" fn $name($($argument: $kind),*) {
            with_binding($before);
            let command: unsafe extern "system" fn($($kind),*) = flintgl::$name;
            // SAFETY: the program vouches for its arguments.
            unsafe { command($($argument),*) }
        }
    )*};
}

hooks! {
    Binding::prepare_to_draw;
    glAccum(operation: GLenum, value: f32);
    glBegin(mode: GLenum);
    glBitmap(width: i32, height: i32, x: f32, y: f32, x_move: f32, y_move: f32, bitmap: *const u8);
    glCallList(list: u32);
    glCallLists(count: i32, kind: GLenum, lists: *const GLvoid);
    glCopyPixels(x: i32, y: i32, width: i32, height: i32, kind: GLenum);
    glDrawArrays(mode: GLenum, first: i32, count: i32);
    glDrawElements(mode: GLenum, count: i32, kind: GLenum, indices: *const GLvoid);
    glDrawPixels(width: i32, height: i32, format: GLenum, kind: GLenum, pixels: *const GLvoid);
    glEvalMesh1(mode: GLenum, i1: i32, i2: i32);
    glEvalMesh2(mode: GLenum, i1: i32, i2: i32, j1: i32, j2: i32);
    glRectd(x1: f64, y1: f64, x2: f64, y2: f64);
    glRectdv(corner: *const f64, opposite: *const f64);
    glRectf(x1: f32, y1: f32, x2: f32, y2: f32);
    glRectfv(corner: *const f32, opposite: *const f32);
    glRecti(x1: i32, y1: i32, x2: i32, y2: i32);
    glRectiv(corner: *const i32, opposite: *const i32);
    glRects(x1: i16, y1: i16, x2: i16, y2: i16);
    glRectsv(corner: *const i16, opposite: *const i16);
}

hooks! {
    Binding::prepare_to_draw;
    glDrawArraysEXT(mode: GLenum, first: i32, count: i32);
    glDrawRangeElementsEXT(mode: GLenum, start: u32, end: u32, count: i32, kind: GLenum, indices: *const GLvoid);
}

/// The hook that `wglGetProcAddress` gives in place of an extension's function.
pub fn of_extension(name: &CStr) -> FlintglProc {
    let hook = match name.to_bytes() {
        b"glDrawArraysEXT" => glDrawArraysEXT as *const (),
        b"glDrawRangeElements" | b"glDrawRangeElementsEXT" => glDrawRangeElementsEXT as *const (),
        _ => return None,
    };
    // SAFETY: it is a function, and the program casts it back to its own type.
    unsafe { core::mem::transmute::<*const (), FlintglProc>(hook) }
}

hooks! {
    Binding::prepare_to_clear;
    glClear(mask: GLbitfield);
}

hooks! {
    Binding::refit;
    glCopyTexImage1D(target: GLenum, level: i32, format: GLenum, x: i32, y: i32, width: i32, border: i32);
    glCopyTexImage2D(target: GLenum, level: i32, format: GLenum, x: i32, y: i32, width: i32, height: i32, border: i32);
    glCopyTexSubImage1D(target: GLenum, level: i32, s: i32, x: i32, y: i32, width: i32);
    glCopyTexSubImage2D(target: GLenum, level: i32, s: i32, t: i32, x: i32, y: i32, width: i32, height: i32);
    glReadPixels(x: i32, y: i32, width: i32, height: i32, format: GLenum, kind: GLenum, pixels: *mut GLvoid);
    glViewport(x: i32, y: i32, width: i32, height: i32);
}

// What the hooks saw since `glNewList` may have been only compiled, and so began no frame.
hooks! {
    Binding::measure_again;
    glEndList();
}

#[unsafe(no_mangle)]
extern "system" fn hooked_glDrawBuffer(buffer: GLenum) {
    if !matches!(buffer, GL_BACK | GL_BACK_LEFT | GL_NONE) {
        FRONT_BUFFER_WAS_NAMED.store(true, Relaxed);
    }
    glDrawBuffer(buffer);
}

#[unsafe(no_mangle)]
extern "system" fn hooked_glFlush() {
    glFlush();
    with_binding(Binding::flush);
}

#[unsafe(no_mangle)]
extern "system" fn hooked_glFinish() {
    glFinish();
    with_binding(Binding::flush);
}
