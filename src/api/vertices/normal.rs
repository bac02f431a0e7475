//! `glNormal*` (section 2.7).

use super::padded;
use crate::api::dispatch::vertex_command;
use crate::api::params::with_values;
use crate::context::ArrayKind;
use crate::gl::*;

fn normal(components: [impl Number; 3]) {
    submit_normal(padded(components, Number::normalized));
}

#[inline(never)]
fn submit_normal(normal: [f32; 4]) {
    vertex_command(ArrayKind::Normal, normal);
}

#[unsafe(no_mangle)]
pub extern "system" fn glNormal3b(nx: GLbyte, ny: GLbyte, nz: GLbyte) {
    normal([nx, ny, nz]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glNormal3s(nx: GLshort, ny: GLshort, nz: GLshort) {
    normal([nx, ny, nz]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glNormal3i(nx: GLint, ny: GLint, nz: GLint) {
    normal([nx, ny, nz]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glNormal3f(nx: GLfloat, ny: GLfloat, nz: GLfloat) {
    normal([nx, ny, nz]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glNormal3d(nx: GLdouble, ny: GLdouble, nz: GLdouble) {
    normal([nx, ny, nz]);
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glNormal3bv(v: *const GLbyte) {
    // SAFETY: the program passes three values.
    unsafe { with_values(v, |[nx, ny, nz]| normal([nx, ny, nz])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glNormal3sv(v: *const GLshort) {
    // SAFETY: the program passes three values.
    unsafe { with_values(v, |[nx, ny, nz]| normal([nx, ny, nz])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glNormal3iv(v: *const GLint) {
    // SAFETY: the program passes three values.
    unsafe { with_values(v, |[nx, ny, nz]| normal([nx, ny, nz])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glNormal3fv(v: *const GLfloat) {
    // SAFETY: the program passes three values.
    unsafe { with_values(v, |[nx, ny, nz]| normal([nx, ny, nz])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glNormal3dv(v: *const GLdouble) {
    // SAFETY: the program passes three values.
    unsafe { with_values(v, |[nx, ny, nz]| normal([nx, ny, nz])) }
}
