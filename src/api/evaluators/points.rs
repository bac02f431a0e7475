//! Evaluating maps at given parameters and over grids.

use crate::api::dispatch::{command, setter_anywhere};
use crate::api::name::{Name, name};
use crate::api::params::with_values;
use crate::context::Grid;
use crate::geometry::Topology;
use crate::gl::*;
use crate::raster::PolygonMode;

fn curve_point(name: Name, u: f32) {
    setter_anywhere(name, move |gl| gl.evaluate_curve(u));
}

fn patch_point(name: Name, uv: [f32; 2]) {
    setter_anywhere(name, move |gl| gl.evaluate_patch(uv));
}

#[unsafe(no_mangle)]
pub extern "system" fn glEvalCoord1f(u: GLfloat) {
    curve_point(name!(glEvalCoord1f), u);
}

#[unsafe(no_mangle)]
pub extern "system" fn glEvalCoord1d(u: GLdouble) {
    curve_point(name!(glEvalCoord1d), u.to_f32());
}

#[unsafe(no_mangle)]
pub extern "system" fn glEvalCoord2f(u: GLfloat, v: GLfloat) {
    patch_point(name!(glEvalCoord2f), [u, v]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glEvalCoord2d(u: GLdouble, v: GLdouble) {
    patch_point(name!(glEvalCoord2d), [u, v].map(Number::to_f32));
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glEvalCoord1fv(u: *const GLfloat) {
    // SAFETY: the program passes one value.
    unsafe { with_values(u, |[u]| curve_point(name!(glEvalCoord1fv), u)) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glEvalCoord1dv(u: *const GLdouble) {
    // SAFETY: the program passes one value.
    unsafe { with_values(u, |[u]| curve_point(name!(glEvalCoord1dv), u.to_f32())) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glEvalCoord2fv(u: *const GLfloat) {
    // SAFETY: the program passes two values.
    unsafe { with_values(u, |uv| patch_point(name!(glEvalCoord2fv), uv)) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glEvalCoord2dv(u: *const GLdouble) {
    // SAFETY: the program passes two values.
    unsafe { with_values(u, |uv| patch_point(name!(glEvalCoord2dv), uv.map(Number::to_f32))) }
}

fn grid(segments: GLint, domain: [impl Number; 2]) -> Grid {
    Grid { segments, domain: domain.map(Number::to_f32) }
}

fn set_curve_grid(name: Name, u: Grid) {
    command(name, move |gl| {
        require(u.segments > 0, Error::InvalidValue)?;
        gl.state.evaluator.curve_grid = u;
        Ok(())
    });
}

fn set_patch_grid(name: Name, u: Grid, v: Grid) {
    command(name, move |gl| {
        require(u.segments > 0 && v.segments > 0, Error::InvalidValue)?;
        gl.state.evaluator.patch_grid = [u, v];
        Ok(())
    });
}

#[unsafe(no_mangle)]
pub extern "system" fn glMapGrid1f(un: GLint, u1: GLfloat, u2: GLfloat) {
    set_curve_grid(name!(glMapGrid1f), grid(un, [u1, u2]));
}

#[unsafe(no_mangle)]
pub extern "system" fn glMapGrid1d(un: GLint, u1: GLdouble, u2: GLdouble) {
    set_curve_grid(name!(glMapGrid1d), grid(un, [u1, u2]));
}

#[unsafe(no_mangle)]
pub extern "system" fn glMapGrid2f(un: GLint, u1: GLfloat, u2: GLfloat, vn: GLint, v1: GLfloat, v2: GLfloat) {
    set_patch_grid(name!(glMapGrid2f), grid(un, [u1, u2]), grid(vn, [v1, v2]));
}

#[unsafe(no_mangle)]
pub extern "system" fn glMapGrid2d(un: GLint, u1: GLdouble, u2: GLdouble, vn: GLint, v1: GLdouble, v2: GLdouble) {
    set_patch_grid(name!(glMapGrid2d), grid(un, [u1, u2]), grid(vn, [v1, v2]));
}

#[unsafe(no_mangle)]
pub extern "system" fn glEvalPoint1(i: GLint) {
    setter_anywhere(name!(glEvalPoint1), move |gl| gl.curve_grid_point(i));
}

#[unsafe(no_mangle)]
pub extern "system" fn glEvalPoint2(i: GLint, j: GLint) {
    setter_anywhere(name!(glEvalPoint2), move |gl| gl.patch_grid_point(i, j));
}

#[unsafe(no_mangle)]
pub extern "system" fn glEvalMesh1(mode: GLenum, i1: GLint, i2: GLint) {
    command(name!(glEvalMesh1), move |gl| match mode {
        GL_POINT => gl.curve_mesh(Topology::Points, i1..=i2),
        GL_LINE => gl.curve_mesh(Topology::LineStrip, i1..=i2),
        _ => Err(Error::InvalidEnum),
    });
}

#[unsafe(no_mangle)]
pub extern "system" fn glEvalMesh2(mode: GLenum, i1: GLint, i2: GLint, j1: GLint, j2: GLint) {
    command(name!(glEvalMesh2), move |gl| gl.patch_mesh(PolygonMode::parse(mode)?, i1..=i2, j1..=j2));
}
