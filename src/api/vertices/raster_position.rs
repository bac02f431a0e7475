//! `glRasterPos*` (section 2.12).

use super::padded;
use crate::api::dispatch::setter;
use crate::api::name::{Name, name};
use crate::api::params::with_values;
use crate::gl::*;

fn raster_position<const N: usize>(name: Name, coordinates: [impl Number; N]) {
    submit_raster_position(name, padded(coordinates, Number::to_f32));
}

fn submit_raster_position(name: Name, position: [f32; 4]) {
    setter(name, move |gl| {
        gl.set_raster_position(position);
        gl.select_raster_position();
    });
}

#[unsafe(no_mangle)]
pub extern "system" fn glRasterPos2s(x: GLshort, y: GLshort) {
    raster_position(name!(glRasterPos2s), [x, y]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glRasterPos2i(x: GLint, y: GLint) {
    raster_position(name!(glRasterPos2i), [x, y]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glRasterPos2f(x: GLfloat, y: GLfloat) {
    raster_position(name!(glRasterPos2f), [x, y]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glRasterPos2d(x: GLdouble, y: GLdouble) {
    raster_position(name!(glRasterPos2d), [x, y]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glRasterPos3s(x: GLshort, y: GLshort, z: GLshort) {
    raster_position(name!(glRasterPos3s), [x, y, z]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glRasterPos3i(x: GLint, y: GLint, z: GLint) {
    raster_position(name!(glRasterPos3i), [x, y, z]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glRasterPos3f(x: GLfloat, y: GLfloat, z: GLfloat) {
    raster_position(name!(glRasterPos3f), [x, y, z]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glRasterPos3d(x: GLdouble, y: GLdouble, z: GLdouble) {
    raster_position(name!(glRasterPos3d), [x, y, z]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glRasterPos4s(x: GLshort, y: GLshort, z: GLshort, w: GLshort) {
    raster_position(name!(glRasterPos4s), [x, y, z, w]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glRasterPos4i(x: GLint, y: GLint, z: GLint, w: GLint) {
    raster_position(name!(glRasterPos4i), [x, y, z, w]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glRasterPos4f(x: GLfloat, y: GLfloat, z: GLfloat, w: GLfloat) {
    raster_position(name!(glRasterPos4f), [x, y, z, w]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glRasterPos4d(x: GLdouble, y: GLdouble, z: GLdouble, w: GLdouble) {
    raster_position(name!(glRasterPos4d), [x, y, z, w]);
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glRasterPos2sv(v: *const GLshort) {
    // SAFETY: the program passes two values.
    unsafe { with_values(v, |[x, y]| raster_position(name!(glRasterPos2sv), [x, y])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glRasterPos2iv(v: *const GLint) {
    // SAFETY: the program passes two values.
    unsafe { with_values(v, |[x, y]| raster_position(name!(glRasterPos2iv), [x, y])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glRasterPos2fv(v: *const GLfloat) {
    // SAFETY: the program passes two values.
    unsafe { with_values(v, |[x, y]| raster_position(name!(glRasterPos2fv), [x, y])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glRasterPos2dv(v: *const GLdouble) {
    // SAFETY: the program passes two values.
    unsafe { with_values(v, |[x, y]| raster_position(name!(glRasterPos2dv), [x, y])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glRasterPos3sv(v: *const GLshort) {
    // SAFETY: the program passes three values.
    unsafe { with_values(v, |[x, y, z]| raster_position(name!(glRasterPos3sv), [x, y, z])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glRasterPos3iv(v: *const GLint) {
    // SAFETY: the program passes three values.
    unsafe { with_values(v, |[x, y, z]| raster_position(name!(glRasterPos3iv), [x, y, z])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glRasterPos3fv(v: *const GLfloat) {
    // SAFETY: the program passes three values.
    unsafe { with_values(v, |[x, y, z]| raster_position(name!(glRasterPos3fv), [x, y, z])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glRasterPos3dv(v: *const GLdouble) {
    // SAFETY: the program passes three values.
    unsafe { with_values(v, |[x, y, z]| raster_position(name!(glRasterPos3dv), [x, y, z])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glRasterPos4sv(v: *const GLshort) {
    // SAFETY: the program passes four values.
    unsafe { with_values(v, |[x, y, z, w]| raster_position(name!(glRasterPos4sv), [x, y, z, w])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glRasterPos4iv(v: *const GLint) {
    // SAFETY: the program passes four values.
    unsafe { with_values(v, |[x, y, z, w]| raster_position(name!(glRasterPos4iv), [x, y, z, w])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glRasterPos4fv(v: *const GLfloat) {
    // SAFETY: the program passes four values.
    unsafe { with_values(v, |[x, y, z, w]| raster_position(name!(glRasterPos4fv), [x, y, z, w])) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glRasterPos4dv(v: *const GLdouble) {
    // SAFETY: the program passes four values.
    unsafe { with_values(v, |[x, y, z, w]| raster_position(name!(glRasterPos4dv), [x, y, z, w])) }
}
