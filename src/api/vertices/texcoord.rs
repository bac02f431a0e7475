//! `glTexCoord*` (section 2.7).

use core::ffi::CStr;

use super::padded;
use crate::api::dispatch::vertex_command;
use crate::api::params::with_values;
use crate::gl::*;

fn texcoord<const N: usize>(name: &'static CStr, coordinates: [impl Number; N]) {
    submit_texcoord(name, padded(coordinates, Number::to_f32));
}

fn submit_texcoord(name: &'static CStr, texcoord: [f32; 4]) {
    vertex_command(name, move |gl| gl.state.current.texcoord = texcoord);
}

#[unsafe(no_mangle)]
pub extern "system" fn glTexCoord1s(s: GLshort) {
    texcoord(c"glTexCoord1s", [s]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glTexCoord1i(s: GLint) {
    texcoord(c"glTexCoord1i", [s]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glTexCoord1f(s: GLfloat) {
    texcoord(c"glTexCoord1f", [s]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glTexCoord1d(s: GLdouble) {
    texcoord(c"glTexCoord1d", [s]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glTexCoord2s(s: GLshort, t: GLshort) {
    texcoord(c"glTexCoord2s", [s, t]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glTexCoord2i(s: GLint, t: GLint) {
    texcoord(c"glTexCoord2i", [s, t]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glTexCoord2f(s: GLfloat, t: GLfloat) {
    texcoord(c"glTexCoord2f", [s, t]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glTexCoord2d(s: GLdouble, t: GLdouble) {
    texcoord(c"glTexCoord2d", [s, t]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glTexCoord3s(s: GLshort, t: GLshort, r: GLshort) {
    texcoord(c"glTexCoord3s", [s, t, r]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glTexCoord3i(s: GLint, t: GLint, r: GLint) {
    texcoord(c"glTexCoord3i", [s, t, r]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glTexCoord3f(s: GLfloat, t: GLfloat, r: GLfloat) {
    texcoord(c"glTexCoord3f", [s, t, r]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glTexCoord3d(s: GLdouble, t: GLdouble, r: GLdouble) {
    texcoord(c"glTexCoord3d", [s, t, r]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glTexCoord4s(s: GLshort, t: GLshort, r: GLshort, q: GLshort) {
    texcoord(c"glTexCoord4s", [s, t, r, q]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glTexCoord4i(s: GLint, t: GLint, r: GLint, q: GLint) {
    texcoord(c"glTexCoord4i", [s, t, r, q]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glTexCoord4f(s: GLfloat, t: GLfloat, r: GLfloat, q: GLfloat) {
    texcoord(c"glTexCoord4f", [s, t, r, q]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glTexCoord4d(s: GLdouble, t: GLdouble, r: GLdouble, q: GLdouble) {
    texcoord(c"glTexCoord4d", [s, t, r, q]);
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glTexCoord1sv(v: *const GLshort) {
    // SAFETY: the program passes one value.
    unsafe { with_values(v, |[s]| texcoord(c"glTexCoord1sv", [s])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glTexCoord1iv(v: *const GLint) {
    // SAFETY: the program passes one value.
    unsafe { with_values(v, |[s]| texcoord(c"glTexCoord1iv", [s])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glTexCoord1fv(v: *const GLfloat) {
    // SAFETY: the program passes one value.
    unsafe { with_values(v, |[s]| texcoord(c"glTexCoord1fv", [s])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glTexCoord1dv(v: *const GLdouble) {
    // SAFETY: the program passes one value.
    unsafe { with_values(v, |[s]| texcoord(c"glTexCoord1dv", [s])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glTexCoord2sv(v: *const GLshort) {
    // SAFETY: the program passes two values.
    unsafe { with_values(v, |[s, t]| texcoord(c"glTexCoord2sv", [s, t])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glTexCoord2iv(v: *const GLint) {
    // SAFETY: the program passes two values.
    unsafe { with_values(v, |[s, t]| texcoord(c"glTexCoord2iv", [s, t])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glTexCoord2fv(v: *const GLfloat) {
    // SAFETY: the program passes two values.
    unsafe { with_values(v, |[s, t]| texcoord(c"glTexCoord2fv", [s, t])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glTexCoord2dv(v: *const GLdouble) {
    // SAFETY: the program passes two values.
    unsafe { with_values(v, |[s, t]| texcoord(c"glTexCoord2dv", [s, t])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glTexCoord3sv(v: *const GLshort) {
    // SAFETY: the program passes three values.
    unsafe { with_values(v, |[s, t, r]| texcoord(c"glTexCoord3sv", [s, t, r])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glTexCoord3iv(v: *const GLint) {
    // SAFETY: the program passes three values.
    unsafe { with_values(v, |[s, t, r]| texcoord(c"glTexCoord3iv", [s, t, r])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glTexCoord3fv(v: *const GLfloat) {
    // SAFETY: the program passes three values.
    unsafe { with_values(v, |[s, t, r]| texcoord(c"glTexCoord3fv", [s, t, r])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glTexCoord3dv(v: *const GLdouble) {
    // SAFETY: the program passes three values.
    unsafe { with_values(v, |[s, t, r]| texcoord(c"glTexCoord3dv", [s, t, r])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glTexCoord4sv(v: *const GLshort) {
    // SAFETY: the program passes four values.
    unsafe { with_values(v, |[s, t, r, q]| texcoord(c"glTexCoord4sv", [s, t, r, q])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glTexCoord4iv(v: *const GLint) {
    // SAFETY: the program passes four values.
    unsafe { with_values(v, |[s, t, r, q]| texcoord(c"glTexCoord4iv", [s, t, r, q])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glTexCoord4fv(v: *const GLfloat) {
    // SAFETY: the program passes four values.
    unsafe { with_values(v, |[s, t, r, q]| texcoord(c"glTexCoord4fv", [s, t, r, q])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glTexCoord4dv(v: *const GLdouble) {
    // SAFETY: the program passes four values.
    unsafe { with_values(v, |[s, t, r, q]| texcoord(c"glTexCoord4dv", [s, t, r, q])) }
}
