//! `glIndex*` (section 2.7).

use core::ffi::CStr;

use crate::api::dispatch::vertex_command;
use crate::api::params::with_values;
use crate::gl::*;

fn index(name: &'static CStr, index: impl Number) {
    submit_index(name, index.to_f32());
}

fn submit_index(name: &'static CStr, index: f32) {
    vertex_command(name, move |gl| gl.state.current.index = index);
}

#[unsafe(no_mangle)]
pub extern "system" fn glIndexs(c: GLshort) {
    index(c"glIndexs", c);
}

#[unsafe(no_mangle)]
pub extern "system" fn glIndexi(c: GLint) {
    index(c"glIndexi", c);
}

#[unsafe(no_mangle)]
pub extern "system" fn glIndexf(c: GLfloat) {
    index(c"glIndexf", c);
}

#[unsafe(no_mangle)]
pub extern "system" fn glIndexd(c: GLdouble) {
    index(c"glIndexd", c);
}

#[unsafe(no_mangle)]
pub extern "system" fn glIndexub(c: GLubyte) {
    index(c"glIndexub", c);
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glIndexsv(c: *const GLshort) {
    // SAFETY: the program passes one value.
    unsafe { with_values(c, |[value]| index(c"glIndexsv", value)) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glIndexiv(c: *const GLint) {
    // SAFETY: the program passes one value.
    unsafe { with_values(c, |[value]| index(c"glIndexiv", value)) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glIndexfv(c: *const GLfloat) {
    // SAFETY: the program passes one value.
    unsafe { with_values(c, |[value]| index(c"glIndexfv", value)) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glIndexdv(c: *const GLdouble) {
    // SAFETY: the program passes one value.
    unsafe { with_values(c, |[value]| index(c"glIndexdv", value)) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glIndexubv(c: *const GLubyte) {
    // SAFETY: the program passes one value.
    unsafe { with_values(c, |[value]| index(c"glIndexubv", value)) }
}
