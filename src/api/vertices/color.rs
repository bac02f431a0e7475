//! `glColor*` (section 2.7).

use core::ffi::CStr;

use super::padded;
use crate::api::dispatch::vertex_command;
use crate::api::params::with_values;
use crate::gl::*;

fn color<const N: usize>(name: &'static CStr, components: [impl Number; N]) {
    submit_color(name, padded(components, Number::normalized));
}

/// Tracked material colours catch up only when they can be seen: see `Context::update_tracked_materials`.
fn submit_color(name: &'static CStr, color: [f32; 4]) {
    vertex_command(name, move |gl| gl.state.current.color = color);
}

#[unsafe(no_mangle)]
pub extern "system" fn glColor3b(red: GLbyte, green: GLbyte, blue: GLbyte) {
    color(c"glColor3b", [red, green, blue]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glColor3s(red: GLshort, green: GLshort, blue: GLshort) {
    color(c"glColor3s", [red, green, blue]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glColor3i(red: GLint, green: GLint, blue: GLint) {
    color(c"glColor3i", [red, green, blue]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glColor3f(red: GLfloat, green: GLfloat, blue: GLfloat) {
    color(c"glColor3f", [red, green, blue]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glColor3d(red: GLdouble, green: GLdouble, blue: GLdouble) {
    color(c"glColor3d", [red, green, blue]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glColor3ub(red: GLubyte, green: GLubyte, blue: GLubyte) {
    color(c"glColor3ub", [red, green, blue]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glColor3us(red: GLushort, green: GLushort, blue: GLushort) {
    color(c"glColor3us", [red, green, blue]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glColor3ui(red: GLuint, green: GLuint, blue: GLuint) {
    color(c"glColor3ui", [red, green, blue]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glColor4b(red: GLbyte, green: GLbyte, blue: GLbyte, alpha: GLbyte) {
    color(c"glColor4b", [red, green, blue, alpha]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glColor4s(red: GLshort, green: GLshort, blue: GLshort, alpha: GLshort) {
    color(c"glColor4s", [red, green, blue, alpha]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glColor4i(red: GLint, green: GLint, blue: GLint, alpha: GLint) {
    color(c"glColor4i", [red, green, blue, alpha]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glColor4f(red: GLfloat, green: GLfloat, blue: GLfloat, alpha: GLfloat) {
    color(c"glColor4f", [red, green, blue, alpha]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glColor4d(red: GLdouble, green: GLdouble, blue: GLdouble, alpha: GLdouble) {
    color(c"glColor4d", [red, green, blue, alpha]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glColor4ub(red: GLubyte, green: GLubyte, blue: GLubyte, alpha: GLubyte) {
    color(c"glColor4ub", [red, green, blue, alpha]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glColor4us(red: GLushort, green: GLushort, blue: GLushort, alpha: GLushort) {
    color(c"glColor4us", [red, green, blue, alpha]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glColor4ui(red: GLuint, green: GLuint, blue: GLuint, alpha: GLuint) {
    color(c"glColor4ui", [red, green, blue, alpha]);
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glColor3bv(v: *const GLbyte) {
    // SAFETY: the program passes three values.
    unsafe { with_values(v, |[r, g, b]| color(c"glColor3bv", [r, g, b])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glColor3sv(v: *const GLshort) {
    // SAFETY: the program passes three values.
    unsafe { with_values(v, |[r, g, b]| color(c"glColor3sv", [r, g, b])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glColor3iv(v: *const GLint) {
    // SAFETY: the program passes three values.
    unsafe { with_values(v, |[r, g, b]| color(c"glColor3iv", [r, g, b])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glColor3fv(v: *const GLfloat) {
    // SAFETY: the program passes three values.
    unsafe { with_values(v, |[r, g, b]| color(c"glColor3fv", [r, g, b])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glColor3dv(v: *const GLdouble) {
    // SAFETY: the program passes three values.
    unsafe { with_values(v, |[r, g, b]| color(c"glColor3dv", [r, g, b])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glColor3ubv(v: *const GLubyte) {
    // SAFETY: the program passes three values.
    unsafe { with_values(v, |[r, g, b]| color(c"glColor3ubv", [r, g, b])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glColor3usv(v: *const GLushort) {
    // SAFETY: the program passes three values.
    unsafe { with_values(v, |[r, g, b]| color(c"glColor3usv", [r, g, b])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glColor3uiv(v: *const GLuint) {
    // SAFETY: the program passes three values.
    unsafe { with_values(v, |[r, g, b]| color(c"glColor3uiv", [r, g, b])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glColor4bv(v: *const GLbyte) {
    // SAFETY: the program passes four values.
    unsafe { with_values(v, |[r, g, b, a]| color(c"glColor4bv", [r, g, b, a])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glColor4sv(v: *const GLshort) {
    // SAFETY: the program passes four values.
    unsafe { with_values(v, |[r, g, b, a]| color(c"glColor4sv", [r, g, b, a])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glColor4iv(v: *const GLint) {
    // SAFETY: the program passes four values.
    unsafe { with_values(v, |[r, g, b, a]| color(c"glColor4iv", [r, g, b, a])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glColor4fv(v: *const GLfloat) {
    // SAFETY: the program passes four values.
    unsafe { with_values(v, |[r, g, b, a]| color(c"glColor4fv", [r, g, b, a])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glColor4dv(v: *const GLdouble) {
    // SAFETY: the program passes four values.
    unsafe { with_values(v, |[r, g, b, a]| color(c"glColor4dv", [r, g, b, a])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glColor4ubv(v: *const GLubyte) {
    // SAFETY: the program passes four values.
    unsafe { with_values(v, |[r, g, b, a]| color(c"glColor4ubv", [r, g, b, a])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glColor4usv(v: *const GLushort) {
    // SAFETY: the program passes four values.
    unsafe { with_values(v, |[r, g, b, a]| color(c"glColor4usv", [r, g, b, a])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glColor4uiv(v: *const GLuint) {
    // SAFETY: the program passes four values.
    unsafe { with_values(v, |[r, g, b, a]| color(c"glColor4uiv", [r, g, b, a])) }
}
