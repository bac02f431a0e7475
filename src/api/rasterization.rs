//! How points, lines and polygons are rasterized (sections 3.3 to 3.5).

use super::dispatch::{command, setter};
use super::name::name;
use crate::context::Stale;
use crate::gl::*;
use crate::raster::{Faces, PolygonMode, Winding};

#[unsafe(no_mangle)]
pub extern "system" fn glPointSize(size: GLfloat) {
    command(name!(glPointSize), move |gl| {
        require(size > 0.0, Error::InvalidValue)?;
        gl.edit(Stale::RASTER).point.size = size;
        Ok(())
    });
}

#[unsafe(no_mangle)]
pub extern "system" fn glLineWidth(width: GLfloat) {
    command(name!(glLineWidth), move |gl| {
        require(width > 0.0, Error::InvalidValue)?;
        gl.edit(Stale::RASTER).line.width = width;
        Ok(())
    });
}

#[unsafe(no_mangle)]
pub extern "system" fn glLineStipple(factor: GLint, pattern: GLushort) {
    setter(name!(glLineStipple), move |gl| {
        let line = &mut gl.edit(Stale::RASTER).line;
        line.stipple_repeat = factor.clamp(1, 256) as u16;
        line.stipple_pattern = pattern;
    });
}

#[unsafe(no_mangle)]
pub extern "system" fn glCullFace(mode: GLenum) {
    command(name!(glCullFace), move |gl| {
        gl.edit(Stale::RASTER).polygon.culled_faces = Faces::parse(mode)?;
        Ok(())
    });
}

#[unsafe(no_mangle)]
pub extern "system" fn glFrontFace(mode: GLenum) {
    command(name!(glFrontFace), move |gl| {
        gl.edit(Stale::RASTER).polygon.front_face = Winding::parse(mode)?;
        Ok(())
    });
}

#[unsafe(no_mangle)]
pub extern "system" fn glPolygonMode(face: GLenum, mode: GLenum) {
    command(name!(glPolygonMode), move |gl| {
        let (faces, mode) = (Faces::parse(face)?, PolygonMode::parse(mode)?);
        gl.edit(Stale::RASTER).polygon.modes[faces.sides()].fill(mode);
        Ok(())
    });
}

#[unsafe(no_mangle)]
pub extern "system" fn glPolygonOffset(factor: GLfloat, units: GLfloat) {
    setter(name!(glPolygonOffset), move |gl| gl.set_polygon_offset(factor, units));
}
