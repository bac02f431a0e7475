//! `glVertex*` (section 2.7).

use super::padded;
use crate::api::dispatch::vertex_command;
use crate::api::params::with_values;
use crate::context::ArrayKind;
use crate::gl::*;

fn vertex<const N: usize>(coordinates: [impl Number; N]) {
    submit_vertex(padded(coordinates, Number::to_f32));
}

#[inline(never)]
fn submit_vertex(position: [f32; 4]) {
    vertex_command(ArrayKind::Vertex, position);
}

#[unsafe(no_mangle)]
pub extern "system" fn glVertex2s(x: GLshort, y: GLshort) {
    vertex([x, y]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glVertex2i(x: GLint, y: GLint) {
    vertex([x, y]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glVertex2f(x: GLfloat, y: GLfloat) {
    vertex([x, y]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glVertex2d(x: GLdouble, y: GLdouble) {
    vertex([x, y]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glVertex3s(x: GLshort, y: GLshort, z: GLshort) {
    vertex([x, y, z]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glVertex3i(x: GLint, y: GLint, z: GLint) {
    vertex([x, y, z]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glVertex3f(x: GLfloat, y: GLfloat, z: GLfloat) {
    vertex([x, y, z]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glVertex3d(x: GLdouble, y: GLdouble, z: GLdouble) {
    vertex([x, y, z]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glVertex4s(x: GLshort, y: GLshort, z: GLshort, w: GLshort) {
    vertex([x, y, z, w]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glVertex4i(x: GLint, y: GLint, z: GLint, w: GLint) {
    vertex([x, y, z, w]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glVertex4f(x: GLfloat, y: GLfloat, z: GLfloat, w: GLfloat) {
    vertex([x, y, z, w]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glVertex4d(x: GLdouble, y: GLdouble, z: GLdouble, w: GLdouble) {
    vertex([x, y, z, w]);
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glVertex2sv(v: *const GLshort) {
    // SAFETY: the program passes two values.
    unsafe { with_values(v, |[x, y]| vertex([x, y])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glVertex2iv(v: *const GLint) {
    // SAFETY: the program passes two values.
    unsafe { with_values(v, |[x, y]| vertex([x, y])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glVertex2fv(v: *const GLfloat) {
    // SAFETY: the program passes two values.
    unsafe { with_values(v, |[x, y]| vertex([x, y])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glVertex2dv(v: *const GLdouble) {
    // SAFETY: the program passes two values.
    unsafe { with_values(v, |[x, y]| vertex([x, y])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glVertex3sv(v: *const GLshort) {
    // SAFETY: the program passes three values.
    unsafe { with_values(v, |[x, y, z]| vertex([x, y, z])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glVertex3iv(v: *const GLint) {
    // SAFETY: the program passes three values.
    unsafe { with_values(v, |[x, y, z]| vertex([x, y, z])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glVertex3fv(v: *const GLfloat) {
    // SAFETY: the program passes three values.
    unsafe { with_values(v, |[x, y, z]| vertex([x, y, z])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glVertex3dv(v: *const GLdouble) {
    // SAFETY: the program passes three values.
    unsafe { with_values(v, |[x, y, z]| vertex([x, y, z])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glVertex4sv(v: *const GLshort) {
    // SAFETY: the program passes four values.
    unsafe { with_values(v, |[x, y, z, w]| vertex([x, y, z, w])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glVertex4iv(v: *const GLint) {
    // SAFETY: the program passes four values.
    unsafe { with_values(v, |[x, y, z, w]| vertex([x, y, z, w])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glVertex4fv(v: *const GLfloat) {
    // SAFETY: the program passes four values.
    unsafe { with_values(v, |[x, y, z, w]| vertex([x, y, z, w])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glVertex4dv(v: *const GLdouble) {
    // SAFETY: the program passes four values.
    unsafe { with_values(v, |[x, y, z, w]| vertex([x, y, z, w])) }
}
