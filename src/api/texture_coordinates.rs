//! Generating texture coordinates (section 2.10.4).

use super::dispatch::command;
use super::name::{Name, name};
use super::params::{Params, Shape, reply};
use crate::context::{Answer, Context, Stale};
use crate::geometry::TexGenMode;
use crate::gl::*;

fn generator_shape(pname: GLenum) -> Shape {
    match pname {
        GL_TEXTURE_GEN_MODE => Shape::SCALAR,
        GL_OBJECT_PLANE | GL_EYE_PLANE => Shape::Plain(4),
        _ => Shape::UNKNOWN,
    }
}

fn set_generator(name: Name, coord: GLenum, pname: GLenum, params: Params) {
    command(name, move |gl| {
        let unit = gl.active_unit();
        let generator = &mut gl.state.texture.generators[unit][ordinal(coord, GL_S, 4)?];
        match pname {
            GL_TEXTURE_GEN_MODE => {
                let mode = params.symbol()?;
                require(mode != TexGenMode::SphereMap || matches!(coord, GL_S | GL_T), Error::InvalidEnum)?;
                generator.mode = mode;
                gl.linked.geometry.link_sphere_map();
            }
            GL_OBJECT_PLANE => generator.object_plane = params.vector_unless_lenient(gl.options)?,
            GL_EYE_PLANE => {
                let plane = params.vector_unless_lenient(gl.options)?;
                generator.eye_plane = gl.matrices.modelview().transform_plane(plane);
            }
            _ => return Err(Error::InvalidEnum),
        }
        gl.stale |= Stale::TEXCOORDS;
        Ok(())
    });
}

#[unsafe(no_mangle)]
pub extern "system" fn glTexGeni(coord: GLenum, pname: GLenum, param: GLint) {
    set_generator(name!(glTexGeni), coord, pname, Params::one(param));
}

#[unsafe(no_mangle)]
pub extern "system" fn glTexGenf(coord: GLenum, pname: GLenum, param: GLfloat) {
    set_generator(name!(glTexGenf), coord, pname, Params::one(param));
}

#[unsafe(no_mangle)]
pub extern "system" fn glTexGend(coord: GLenum, pname: GLenum, param: GLdouble) {
    set_generator(name!(glTexGend), coord, pname, Params::one(param));
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glTexGeniv(coord: GLenum, pname: GLenum, params: *const GLint) {
    // SAFETY: the program passes as many values as `pname` takes.
    if let Some(params) = unsafe { Params::read(params, generator_shape(pname)) } {
        set_generator(name!(glTexGeniv), coord, pname, params);
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glTexGenfv(coord: GLenum, pname: GLenum, params: *const GLfloat) {
    // SAFETY: the program passes as many values as `pname` takes.
    if let Some(params) = unsafe { Params::read(params, generator_shape(pname)) } {
        set_generator(name!(glTexGenfv), coord, pname, params);
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glTexGendv(coord: GLenum, pname: GLenum, params: *const GLdouble) {
    // SAFETY: the program passes as many values as `pname` takes.
    if let Some(params) = unsafe { Params::read(params, generator_shape(pname)) } {
        set_generator(name!(glTexGendv), coord, pname, params);
    }
}

fn query_generator(gl: &Context, coord: GLenum, pname: GLenum) -> Result<Answer> {
    let generator = &gl.state.texture.generators[gl.active_unit()][ordinal(coord, GL_S, 4)?];
    match pname {
        GL_TEXTURE_GEN_MODE => Ok(Answer::symbol(generator.mode)),
        GL_OBJECT_PLANE => Ok(Answer::floats(&generator.object_plane)),
        GL_EYE_PLANE => Ok(Answer::floats(&generator.eye_plane)),
        _ => Err(Error::InvalidEnum),
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glGetTexGeniv(coord: GLenum, pname: GLenum, params: *mut GLint) {
    // SAFETY: the program has room for as many values as `pname` has.
    unsafe { reply(name!(glGetTexGeniv), params, |gl| query_generator(gl, coord, pname)) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glGetTexGenfv(coord: GLenum, pname: GLenum, params: *mut GLfloat) {
    // SAFETY: the program has room for as many values as `pname` has.
    unsafe { reply(name!(glGetTexGenfv), params, |gl| query_generator(gl, coord, pname)) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glGetTexGendv(coord: GLenum, pname: GLenum, params: *mut GLdouble) {
    // SAFETY: the program has room for as many values as `pname` has.
    unsafe { reply(name!(glGetTexGendv), params, |gl| query_generator(gl, coord, pname)) }
}
