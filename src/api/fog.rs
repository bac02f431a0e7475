//! Fog (section 3.9).

use super::dispatch::command;
use super::name::{Name, name};
use super::params::{Params, Shape};
use crate::context::Stale;
use crate::gl::*;

fn fog_shape(pname: GLenum) -> Shape {
    match pname {
        GL_FOG_COLOR => Shape::COLOR,
        GL_FOG_MODE | GL_FOG_DENSITY | GL_FOG_START | GL_FOG_END | GL_FOG_INDEX => Shape::SCALAR,
        _ => Shape::UNKNOWN,
    }
}

fn set_fog(name: Name, pname: GLenum, params: Params) {
    command(name, move |gl| {
        let fog = &mut gl.edit(Stale::RASTER).fog;
        match pname {
            GL_FOG_MODE => fog.mode = params.symbol()?,
            GL_FOG_DENSITY => fog.density = params.non_negative()?,
            GL_FOG_START => fog.start = params.scalar(),
            GL_FOG_END => fog.end = params.scalar(),
            GL_FOG_INDEX => fog.index = params.scalar(),
            GL_FOG_COLOR => fog.color = params.vector()?.map(clamp_unit),
            _ => return Err(Error::InvalidEnum),
        }
        Ok(())
    });
}

#[unsafe(no_mangle)]
pub extern "system" fn glFogi(pname: GLenum, param: GLint) {
    set_fog(name!(glFogi), pname, Params::one(param));
}

#[unsafe(no_mangle)]
pub extern "system" fn glFogf(pname: GLenum, param: GLfloat) {
    set_fog(name!(glFogf), pname, Params::one(param));
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glFogiv(pname: GLenum, params: *const GLint) {
    // SAFETY: the program passes as many values as `pname` takes.
    if let Some(params) = unsafe { Params::read(params, fog_shape(pname)) } {
        set_fog(name!(glFogiv), pname, params);
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glFogfv(pname: GLenum, params: *const GLfloat) {
    // SAFETY: the program passes as many values as `pname` takes.
    if let Some(params) = unsafe { Params::read(params, fog_shape(pname)) } {
        set_fog(name!(glFogfv), pname, params);
    }
}
