//! `glIndex*` (section 2.7).

use super::padded;
use crate::api::dispatch::vertex_command;
use crate::api::params::with_values;
use crate::context::ArrayKind;
use crate::gl::*;

fn index(index: impl Number) {
    submit_index(padded([index], Number::to_f32));
}

#[inline(never)]
fn submit_index(index: [f32; 4]) {
    vertex_command(ArrayKind::Index, index);
}

#[unsafe(no_mangle)]
pub extern "system" fn glIndexs(c: GLshort) {
    index(c);
}

#[unsafe(no_mangle)]
pub extern "system" fn glIndexi(c: GLint) {
    index(c);
}

#[unsafe(no_mangle)]
pub extern "system" fn glIndexf(c: GLfloat) {
    index(c);
}

#[unsafe(no_mangle)]
pub extern "system" fn glIndexd(c: GLdouble) {
    index(c);
}

#[unsafe(no_mangle)]
pub extern "system" fn glIndexub(c: GLubyte) {
    index(c);
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glIndexsv(c: *const GLshort) {
    // SAFETY: the program passes one value.
    unsafe { with_values(c, |[value]| index(value)) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glIndexiv(c: *const GLint) {
    // SAFETY: the program passes one value.
    unsafe { with_values(c, |[value]| index(value)) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glIndexfv(c: *const GLfloat) {
    // SAFETY: the program passes one value.
    unsafe { with_values(c, |[value]| index(value)) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glIndexdv(c: *const GLdouble) {
    // SAFETY: the program passes one value.
    unsafe { with_values(c, |[value]| index(value)) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glIndexubv(c: *const GLubyte) {
    // SAFETY: the program passes one value.
    unsafe { with_values(c, |[value]| index(value)) }
}
