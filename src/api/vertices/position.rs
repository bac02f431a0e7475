//! `glVertex*` (section 2.7).

use core::ffi::CStr;

use super::padded;
use crate::api::dispatch::vertex_command;
use crate::api::params::with_values;
use crate::gl::*;

fn vertex<const N: usize>(name: &'static CStr, coordinates: [impl Number; N]) {
    submit_vertex(name, padded(coordinates, Number::to_f32));
}

fn submit_vertex(name: &'static CStr, position: [f32; 4]) {
    vertex_command(name, move |gl| gl.vertex(position));
}

#[unsafe(no_mangle)]
pub extern "system" fn glVertex2s(x: GLshort, y: GLshort) {
    vertex(c"glVertex2s", [x, y]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glVertex2i(x: GLint, y: GLint) {
    vertex(c"glVertex2i", [x, y]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glVertex2f(x: GLfloat, y: GLfloat) {
    vertex(c"glVertex2f", [x, y]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glVertex2d(x: GLdouble, y: GLdouble) {
    vertex(c"glVertex2d", [x, y]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glVertex3s(x: GLshort, y: GLshort, z: GLshort) {
    vertex(c"glVertex3s", [x, y, z]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glVertex3i(x: GLint, y: GLint, z: GLint) {
    vertex(c"glVertex3i", [x, y, z]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glVertex3f(x: GLfloat, y: GLfloat, z: GLfloat) {
    vertex(c"glVertex3f", [x, y, z]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glVertex3d(x: GLdouble, y: GLdouble, z: GLdouble) {
    vertex(c"glVertex3d", [x, y, z]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glVertex4s(x: GLshort, y: GLshort, z: GLshort, w: GLshort) {
    vertex(c"glVertex4s", [x, y, z, w]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glVertex4i(x: GLint, y: GLint, z: GLint, w: GLint) {
    vertex(c"glVertex4i", [x, y, z, w]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glVertex4f(x: GLfloat, y: GLfloat, z: GLfloat, w: GLfloat) {
    vertex(c"glVertex4f", [x, y, z, w]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glVertex4d(x: GLdouble, y: GLdouble, z: GLdouble, w: GLdouble) {
    vertex(c"glVertex4d", [x, y, z, w]);
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glVertex2sv(v: *const GLshort) {
    // SAFETY: the program passes two values.
    unsafe { with_values(v, |[x, y]| vertex(c"glVertex2sv", [x, y])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glVertex2iv(v: *const GLint) {
    // SAFETY: the program passes two values.
    unsafe { with_values(v, |[x, y]| vertex(c"glVertex2iv", [x, y])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glVertex2fv(v: *const GLfloat) {
    // SAFETY: the program passes two values.
    unsafe { with_values(v, |[x, y]| vertex(c"glVertex2fv", [x, y])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glVertex2dv(v: *const GLdouble) {
    // SAFETY: the program passes two values.
    unsafe { with_values(v, |[x, y]| vertex(c"glVertex2dv", [x, y])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glVertex3sv(v: *const GLshort) {
    // SAFETY: the program passes three values.
    unsafe { with_values(v, |[x, y, z]| vertex(c"glVertex3sv", [x, y, z])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glVertex3iv(v: *const GLint) {
    // SAFETY: the program passes three values.
    unsafe { with_values(v, |[x, y, z]| vertex(c"glVertex3iv", [x, y, z])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glVertex3fv(v: *const GLfloat) {
    // SAFETY: the program passes three values.
    unsafe { with_values(v, |[x, y, z]| vertex(c"glVertex3fv", [x, y, z])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glVertex3dv(v: *const GLdouble) {
    // SAFETY: the program passes three values.
    unsafe { with_values(v, |[x, y, z]| vertex(c"glVertex3dv", [x, y, z])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glVertex4sv(v: *const GLshort) {
    // SAFETY: the program passes four values.
    unsafe { with_values(v, |[x, y, z, w]| vertex(c"glVertex4sv", [x, y, z, w])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glVertex4iv(v: *const GLint) {
    // SAFETY: the program passes four values.
    unsafe { with_values(v, |[x, y, z, w]| vertex(c"glVertex4iv", [x, y, z, w])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glVertex4fv(v: *const GLfloat) {
    // SAFETY: the program passes four values.
    unsafe { with_values(v, |[x, y, z, w]| vertex(c"glVertex4fv", [x, y, z, w])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glVertex4dv(v: *const GLdouble) {
    // SAFETY: the program passes four values.
    unsafe { with_values(v, |[x, y, z, w]| vertex(c"glVertex4dv", [x, y, z, w])) }
}
