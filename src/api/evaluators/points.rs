//! Evaluating maps at given parameters and over grids.

use core::ffi::CStr;

use crate::api::dispatch::{command, setter_anywhere};
use crate::api::params::with_values;
use crate::context::Grid;
use crate::geometry::Topology;
use crate::gl::*;
use crate::raster::PolygonMode;

fn curve_point(name: &'static CStr, u: f32) {
    setter_anywhere(name, move |gl| gl.evaluate_curve(u));
}

fn patch_point(name: &'static CStr, uv: [f32; 2]) {
    setter_anywhere(name, move |gl| gl.evaluate_patch(uv));
}

#[unsafe(no_mangle)]
pub extern "system" fn glEvalCoord1f(u: GLfloat) {
    curve_point(c"glEvalCoord1f", u);
}

#[unsafe(no_mangle)]
pub extern "system" fn glEvalCoord1d(u: GLdouble) {
    curve_point(c"glEvalCoord1d", u.to_f32());
}

#[unsafe(no_mangle)]
pub extern "system" fn glEvalCoord2f(u: GLfloat, v: GLfloat) {
    patch_point(c"glEvalCoord2f", [u, v]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glEvalCoord2d(u: GLdouble, v: GLdouble) {
    patch_point(c"glEvalCoord2d", [u, v].map(Number::to_f32));
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glEvalCoord1fv(u: *const GLfloat) {
    // SAFETY: the program passes one value.
    unsafe { with_values(u, |[u]| curve_point(c"glEvalCoord1fv", u)) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glEvalCoord1dv(u: *const GLdouble) {
    // SAFETY: the program passes one value.
    unsafe { with_values(u, |[u]| curve_point(c"glEvalCoord1dv", u.to_f32())) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glEvalCoord2fv(u: *const GLfloat) {
    // SAFETY: the program passes two values.
    unsafe { with_values(u, |uv| patch_point(c"glEvalCoord2fv", uv)) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glEvalCoord2dv(u: *const GLdouble) {
    // SAFETY: the program passes two values.
    unsafe { with_values(u, |uv| patch_point(c"glEvalCoord2dv", uv.map(Number::to_f32))) }
}

fn grid(segments: GLint, domain: [impl Number; 2]) -> Grid {
    Grid { segments, domain: domain.map(Number::to_f32) }
}

fn set_curve_grid(name: &'static CStr, u: Grid) {
    command(name, move |gl| {
        require(u.segments > 0, Error::InvalidValue)?;
        gl.state.evaluator.curve_grid = u;
        Ok(())
    });
}

fn set_patch_grid(name: &'static CStr, u: Grid, v: Grid) {
    command(name, move |gl| {
        require(u.segments > 0 && v.segments > 0, Error::InvalidValue)?;
        gl.state.evaluator.patch_grid = [u, v];
        Ok(())
    });
}

#[unsafe(no_mangle)]
pub extern "system" fn glMapGrid1f(un: GLint, u1: GLfloat, u2: GLfloat) {
    set_curve_grid(c"glMapGrid1f", grid(un, [u1, u2]));
}

#[unsafe(no_mangle)]
pub extern "system" fn glMapGrid1d(un: GLint, u1: GLdouble, u2: GLdouble) {
    set_curve_grid(c"glMapGrid1d", grid(un, [u1, u2]));
}

#[unsafe(no_mangle)]
pub extern "system" fn glMapGrid2f(un: GLint, u1: GLfloat, u2: GLfloat, vn: GLint, v1: GLfloat, v2: GLfloat) {
    set_patch_grid(c"glMapGrid2f", grid(un, [u1, u2]), grid(vn, [v1, v2]));
}

#[unsafe(no_mangle)]
pub extern "system" fn glMapGrid2d(un: GLint, u1: GLdouble, u2: GLdouble, vn: GLint, v1: GLdouble, v2: GLdouble) {
    set_patch_grid(c"glMapGrid2d", grid(un, [u1, u2]), grid(vn, [v1, v2]));
}

#[unsafe(no_mangle)]
pub extern "system" fn glEvalPoint1(i: GLint) {
    setter_anywhere(c"glEvalPoint1", move |gl| gl.curve_grid_point(i));
}

#[unsafe(no_mangle)]
pub extern "system" fn glEvalPoint2(i: GLint, j: GLint) {
    setter_anywhere(c"glEvalPoint2", move |gl| gl.patch_grid_point(i, j));
}

#[unsafe(no_mangle)]
pub extern "system" fn glEvalMesh1(mode: GLenum, i1: GLint, i2: GLint) {
    command(c"glEvalMesh1", move |gl| match mode {
        GL_POINT => gl.curve_mesh(Topology::Points, i1..=i2),
        GL_LINE => gl.curve_mesh(Topology::LineStrip, i1..=i2),
        _ => Err(Error::InvalidEnum),
    });
}

#[unsafe(no_mangle)]
pub extern "system" fn glEvalMesh2(mode: GLenum, i1: GLint, i2: GLint, j1: GLint, j2: GLint) {
    command(c"glEvalMesh2", move |gl| gl.patch_mesh(PolygonMode::parse(mode)?, i1..=i2, j1..=j2));
}
