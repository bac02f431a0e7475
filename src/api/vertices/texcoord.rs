//! `glTexCoord*` (section 2.7).

use super::padded;
use crate::api::dispatch::vertex_command;
use crate::api::params::with_values;
use crate::context::ArrayKind;
use crate::gl::*;

fn texcoord<const N: usize>(coordinates: [impl Number; N]) {
    submit_texcoord(padded(coordinates, Number::to_f32));
}

#[inline(never)]
fn submit_texcoord(texcoord: [f32; 4]) {
    vertex_command(ArrayKind::TexCoord, texcoord);
}

#[unsafe(no_mangle)]
pub extern "system" fn glTexCoord1s(s: GLshort) {
    texcoord([s]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glTexCoord1i(s: GLint) {
    texcoord([s]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glTexCoord1f(s: GLfloat) {
    texcoord([s]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glTexCoord1d(s: GLdouble) {
    texcoord([s]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glTexCoord2s(s: GLshort, t: GLshort) {
    texcoord([s, t]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glTexCoord2i(s: GLint, t: GLint) {
    texcoord([s, t]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glTexCoord2f(s: GLfloat, t: GLfloat) {
    texcoord([s, t]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glTexCoord2d(s: GLdouble, t: GLdouble) {
    texcoord([s, t]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glTexCoord3s(s: GLshort, t: GLshort, r: GLshort) {
    texcoord([s, t, r]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glTexCoord3i(s: GLint, t: GLint, r: GLint) {
    texcoord([s, t, r]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glTexCoord3f(s: GLfloat, t: GLfloat, r: GLfloat) {
    texcoord([s, t, r]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glTexCoord3d(s: GLdouble, t: GLdouble, r: GLdouble) {
    texcoord([s, t, r]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glTexCoord4s(s: GLshort, t: GLshort, r: GLshort, q: GLshort) {
    texcoord([s, t, r, q]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glTexCoord4i(s: GLint, t: GLint, r: GLint, q: GLint) {
    texcoord([s, t, r, q]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glTexCoord4f(s: GLfloat, t: GLfloat, r: GLfloat, q: GLfloat) {
    texcoord([s, t, r, q]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glTexCoord4d(s: GLdouble, t: GLdouble, r: GLdouble, q: GLdouble) {
    texcoord([s, t, r, q]);
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glTexCoord1sv(v: *const GLshort) {
    // SAFETY: the program passes one value.
    unsafe { with_values(v, |[s]| texcoord([s])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glTexCoord1iv(v: *const GLint) {
    // SAFETY: the program passes one value.
    unsafe { with_values(v, |[s]| texcoord([s])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glTexCoord1fv(v: *const GLfloat) {
    // SAFETY: the program passes one value.
    unsafe { with_values(v, |[s]| texcoord([s])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glTexCoord1dv(v: *const GLdouble) {
    // SAFETY: the program passes one value.
    unsafe { with_values(v, |[s]| texcoord([s])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glTexCoord2sv(v: *const GLshort) {
    // SAFETY: the program passes two values.
    unsafe { with_values(v, |[s, t]| texcoord([s, t])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glTexCoord2iv(v: *const GLint) {
    // SAFETY: the program passes two values.
    unsafe { with_values(v, |[s, t]| texcoord([s, t])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glTexCoord2fv(v: *const GLfloat) {
    // SAFETY: the program passes two values.
    unsafe { with_values(v, |[s, t]| texcoord([s, t])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glTexCoord2dv(v: *const GLdouble) {
    // SAFETY: the program passes two values.
    unsafe { with_values(v, |[s, t]| texcoord([s, t])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glTexCoord3sv(v: *const GLshort) {
    // SAFETY: the program passes three values.
    unsafe { with_values(v, |[s, t, r]| texcoord([s, t, r])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glTexCoord3iv(v: *const GLint) {
    // SAFETY: the program passes three values.
    unsafe { with_values(v, |[s, t, r]| texcoord([s, t, r])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glTexCoord3fv(v: *const GLfloat) {
    // SAFETY: the program passes three values.
    unsafe { with_values(v, |[s, t, r]| texcoord([s, t, r])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glTexCoord3dv(v: *const GLdouble) {
    // SAFETY: the program passes three values.
    unsafe { with_values(v, |[s, t, r]| texcoord([s, t, r])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glTexCoord4sv(v: *const GLshort) {
    // SAFETY: the program passes four values.
    unsafe { with_values(v, |[s, t, r, q]| texcoord([s, t, r, q])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glTexCoord4iv(v: *const GLint) {
    // SAFETY: the program passes four values.
    unsafe { with_values(v, |[s, t, r, q]| texcoord([s, t, r, q])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glTexCoord4fv(v: *const GLfloat) {
    // SAFETY: the program passes four values.
    unsafe { with_values(v, |[s, t, r, q]| texcoord([s, t, r, q])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glTexCoord4dv(v: *const GLdouble) {
    // SAFETY: the program passes four values.
    unsafe { with_values(v, |[s, t, r, q]| texcoord([s, t, r, q])) }
}
