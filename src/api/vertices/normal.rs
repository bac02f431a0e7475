//! `glNormal*` (section 2.7).

use core::ffi::CStr;

use crate::api::dispatch::vertex_command;
use crate::api::params::with_values;
use crate::gl::*;

fn normal(name: &'static CStr, components: [impl Number; 3]) {
    submit_normal(name, components.map(Number::normalized));
}

fn submit_normal(name: &'static CStr, normal: [f32; 3]) {
    vertex_command(name, move |gl| gl.state.current.normal = normal);
}

#[unsafe(no_mangle)]
pub extern "system" fn glNormal3b(nx: GLbyte, ny: GLbyte, nz: GLbyte) {
    normal(c"glNormal3b", [nx, ny, nz]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glNormal3s(nx: GLshort, ny: GLshort, nz: GLshort) {
    normal(c"glNormal3s", [nx, ny, nz]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glNormal3i(nx: GLint, ny: GLint, nz: GLint) {
    normal(c"glNormal3i", [nx, ny, nz]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glNormal3f(nx: GLfloat, ny: GLfloat, nz: GLfloat) {
    normal(c"glNormal3f", [nx, ny, nz]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glNormal3d(nx: GLdouble, ny: GLdouble, nz: GLdouble) {
    normal(c"glNormal3d", [nx, ny, nz]);
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glNormal3bv(v: *const GLbyte) {
    // SAFETY: the program passes three values.
    unsafe { with_values(v, |[nx, ny, nz]| normal(c"glNormal3bv", [nx, ny, nz])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glNormal3sv(v: *const GLshort) {
    // SAFETY: the program passes three values.
    unsafe { with_values(v, |[nx, ny, nz]| normal(c"glNormal3sv", [nx, ny, nz])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glNormal3iv(v: *const GLint) {
    // SAFETY: the program passes three values.
    unsafe { with_values(v, |[nx, ny, nz]| normal(c"glNormal3iv", [nx, ny, nz])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glNormal3fv(v: *const GLfloat) {
    // SAFETY: the program passes three values.
    unsafe { with_values(v, |[nx, ny, nz]| normal(c"glNormal3fv", [nx, ny, nz])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glNormal3dv(v: *const GLdouble) {
    // SAFETY: the program passes three values.
    unsafe { with_values(v, |[nx, ny, nz]| normal(c"glNormal3dv", [nx, ny, nz])) }
}
