//! `glRect*` (section 2.9).

use crate::api::dispatch::command;
use crate::api::name::{Name, name};
use crate::api::params::with_values;
use crate::geometry::Topology;
use crate::gl::*;

fn rectangle(name: Name, corners: [impl Number; 4]) {
    submit_rectangle(name, corners.map(Number::to_f32));
}

unsafe fn rectangle_at<T: Number>(name: Name, first: *const T, second: *const T) {
    // SAFETY: the caller passes two values for each corner.
    unsafe { with_values(first, |[x1, y1]| with_values(second, |[x2, y2]| rectangle(name, [x1, y1, x2, y2]))) }
}

fn submit_rectangle(name: Name, [x1, y1, x2, y2]: [f32; 4]) {
    command(name, move |gl| {
        gl.begin(Topology::Polygon)?;
        for (x, y) in [(x1, y1), (x2, y1), (x2, y2), (x1, y2)] {
            gl.vertex([x, y, 0.0, 1.0]);
        }
        gl.end()
    });
}

#[unsafe(no_mangle)]
pub extern "system" fn glRects(x1: GLshort, y1: GLshort, x2: GLshort, y2: GLshort) {
    rectangle(name!(glRects), [x1, y1, x2, y2]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glRecti(x1: GLint, y1: GLint, x2: GLint, y2: GLint) {
    rectangle(name!(glRecti), [x1, y1, x2, y2]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glRectf(x1: GLfloat, y1: GLfloat, x2: GLfloat, y2: GLfloat) {
    rectangle(name!(glRectf), [x1, y1, x2, y2]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glRectd(x1: GLdouble, y1: GLdouble, x2: GLdouble, y2: GLdouble) {
    rectangle(name!(glRectd), [x1, y1, x2, y2]);
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glRectsv(v1: *const GLshort, v2: *const GLshort) {
    // SAFETY: the program passes two values for each corner.
    unsafe { rectangle_at(name!(glRectsv), v1, v2) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glRectiv(v1: *const GLint, v2: *const GLint) {
    // SAFETY: the program passes two values for each corner.
    unsafe { rectangle_at(name!(glRectiv), v1, v2) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glRectfv(v1: *const GLfloat, v2: *const GLfloat) {
    // SAFETY: the program passes two values for each corner.
    unsafe { rectangle_at(name!(glRectfv), v1, v2) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glRectdv(v1: *const GLdouble, v2: *const GLdouble) {
    // SAFETY: the program passes two values for each corner.
    unsafe { rectangle_at(name!(glRectdv), v1, v2) }
}
