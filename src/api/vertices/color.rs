//! `glColor*` (section 2.7).

use super::padded;
use crate::api::dispatch::{submit_call, vertex_command};
use crate::api::name::name;
use crate::api::params::with_values;
use crate::context::{ArrayKind, VertexCall};
use crate::geometry::WIDE_COLORS;
use crate::gl::*;

fn color<T: Number, const N: usize>(components: [T; N]) {
    submit_color(padded(components, Number::normalized));
    if T::IS_WIDE {
        submit_call(name!(glColor), VertexCall::WideColor(&WIDE_COLORS));
    }
}

#[inline(never)]
fn submit_color(color: [f32; 4]) {
    vertex_command(ArrayKind::Color, color);
}

#[unsafe(no_mangle)]
pub extern "system" fn glColor3b(red: GLbyte, green: GLbyte, blue: GLbyte) {
    color([red, green, blue]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glColor3s(red: GLshort, green: GLshort, blue: GLshort) {
    color([red, green, blue]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glColor3i(red: GLint, green: GLint, blue: GLint) {
    color([red, green, blue]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glColor3f(red: GLfloat, green: GLfloat, blue: GLfloat) {
    color([red, green, blue]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glColor3d(red: GLdouble, green: GLdouble, blue: GLdouble) {
    color([red, green, blue]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glColor3ub(red: GLubyte, green: GLubyte, blue: GLubyte) {
    color([red, green, blue]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glColor3us(red: GLushort, green: GLushort, blue: GLushort) {
    color([red, green, blue]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glColor3ui(red: GLuint, green: GLuint, blue: GLuint) {
    color([red, green, blue]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glColor4b(red: GLbyte, green: GLbyte, blue: GLbyte, alpha: GLbyte) {
    color([red, green, blue, alpha]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glColor4s(red: GLshort, green: GLshort, blue: GLshort, alpha: GLshort) {
    color([red, green, blue, alpha]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glColor4i(red: GLint, green: GLint, blue: GLint, alpha: GLint) {
    color([red, green, blue, alpha]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glColor4f(red: GLfloat, green: GLfloat, blue: GLfloat, alpha: GLfloat) {
    color([red, green, blue, alpha]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glColor4d(red: GLdouble, green: GLdouble, blue: GLdouble, alpha: GLdouble) {
    color([red, green, blue, alpha]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glColor4ub(red: GLubyte, green: GLubyte, blue: GLubyte, alpha: GLubyte) {
    color([red, green, blue, alpha]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glColor4us(red: GLushort, green: GLushort, blue: GLushort, alpha: GLushort) {
    color([red, green, blue, alpha]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glColor4ui(red: GLuint, green: GLuint, blue: GLuint, alpha: GLuint) {
    color([red, green, blue, alpha]);
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glColor3bv(v: *const GLbyte) {
    // SAFETY: the program passes three values.
    unsafe { with_values(v, |[r, g, b]| color([r, g, b])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glColor3sv(v: *const GLshort) {
    // SAFETY: the program passes three values.
    unsafe { with_values(v, |[r, g, b]| color([r, g, b])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glColor3iv(v: *const GLint) {
    // SAFETY: the program passes three values.
    unsafe { with_values(v, |[r, g, b]| color([r, g, b])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glColor3fv(v: *const GLfloat) {
    // SAFETY: the program passes three values.
    unsafe { with_values(v, |[r, g, b]| color([r, g, b])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glColor3dv(v: *const GLdouble) {
    // SAFETY: the program passes three values.
    unsafe { with_values(v, |[r, g, b]| color([r, g, b])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glColor3ubv(v: *const GLubyte) {
    // SAFETY: the program passes three values.
    unsafe { with_values(v, |[r, g, b]| color([r, g, b])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glColor3usv(v: *const GLushort) {
    // SAFETY: the program passes three values.
    unsafe { with_values(v, |[r, g, b]| color([r, g, b])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glColor3uiv(v: *const GLuint) {
    // SAFETY: the program passes three values.
    unsafe { with_values(v, |[r, g, b]| color([r, g, b])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glColor4bv(v: *const GLbyte) {
    // SAFETY: the program passes four values.
    unsafe { with_values(v, |[r, g, b, a]| color([r, g, b, a])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glColor4sv(v: *const GLshort) {
    // SAFETY: the program passes four values.
    unsafe { with_values(v, |[r, g, b, a]| color([r, g, b, a])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glColor4iv(v: *const GLint) {
    // SAFETY: the program passes four values.
    unsafe { with_values(v, |[r, g, b, a]| color([r, g, b, a])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glColor4fv(v: *const GLfloat) {
    // SAFETY: the program passes four values.
    unsafe { with_values(v, |[r, g, b, a]| color([r, g, b, a])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glColor4dv(v: *const GLdouble) {
    // SAFETY: the program passes four values.
    unsafe { with_values(v, |[r, g, b, a]| color([r, g, b, a])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glColor4ubv(v: *const GLubyte) {
    // SAFETY: the program passes four values.
    unsafe { with_values(v, |[r, g, b, a]| color([r, g, b, a])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glColor4usv(v: *const GLushort) {
    // SAFETY: the program passes four values.
    unsafe { with_values(v, |[r, g, b, a]| color([r, g, b, a])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glColor4uiv(v: *const GLuint) {
    // SAFETY: the program passes four values.
    unsafe { with_values(v, |[r, g, b, a]| color([r, g, b, a])) }
}
