//! Texture units, and how a texture's colour combines with a fragment's (section 3.8.5).

use super::dispatch::command;
use super::name::{Name, name};
use super::params::{Params, Shape, reply};
use crate::context::{Answer, Context, Stale, TextureUnit};
use crate::gl::*;

#[doc(alias = "glActiveTexture")]
#[unsafe(no_mangle)]
pub extern "system" fn glActiveTextureARB(texture: GLenum) {
    command(name!(glActiveTextureARB), move |gl| {
        gl.link_combiners();
        TextureUnit::parse(texture).map(|unit| gl.state.texture.active = unit)
    });
}

fn environment_shape(pname: GLenum) -> Shape {
    match pname {
        GL_TEXTURE_ENV_MODE | GL_ALPHA_SCALE => Shape::SCALAR,
        GL_TEXTURE_ENV_COLOR => Shape::COLOR,
        _ => Shape::UNKNOWN,
    }
}

fn set_environment(name: Name, target: GLenum, pname: GLenum, params: Params) {
    command(name, move |gl| {
        gl.link_combiners();
        let (options, unit) = (gl.options, gl.active_unit());
        let environment = &mut gl.edit(Stale::RASTER).texture.environments[unit];
        match (target, pname) {
            (GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE) => environment.function = params.symbol()?,
            (GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR) => environment.color = params.vector()?.map(clamp_unit),
            // Later versions can scale a texture's alpha. Asking for no scaling asks for what GL 1.1 does.
            (GL_TEXTURE_ENV, GL_ALPHA_SCALE) if options.lenient_parameters && params.scalar() == 1.0 => {}
            _ => return Err(Error::InvalidEnum),
        }
        Ok(())
    });
}

#[unsafe(no_mangle)]
pub extern "system" fn glTexEnvi(target: GLenum, pname: GLenum, param: GLint) {
    set_environment(name!(glTexEnvi), target, pname, Params::one(param));
}

#[unsafe(no_mangle)]
pub extern "system" fn glTexEnvf(target: GLenum, pname: GLenum, param: GLfloat) {
    set_environment(name!(glTexEnvf), target, pname, Params::one(param));
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glTexEnviv(target: GLenum, pname: GLenum, params: *const GLint) {
    // SAFETY: the program passes as many values as `pname` takes.
    if let Some(params) = unsafe { Params::read(params, environment_shape(pname)) } {
        set_environment(name!(glTexEnviv), target, pname, params);
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glTexEnvfv(target: GLenum, pname: GLenum, params: *const GLfloat) {
    // SAFETY: the program passes as many values as `pname` takes.
    if let Some(params) = unsafe { Params::read(params, environment_shape(pname)) } {
        set_environment(name!(glTexEnvfv), target, pname, params);
    }
}

fn query_environment(gl: &Context, target: GLenum, pname: GLenum) -> Result<Answer> {
    let environment = &gl.state.texture.environments[gl.active_unit()];
    match (target, pname) {
        (GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE) => Ok(Answer::symbol(environment.function)),
        (GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR) => Ok(Answer::normalized(&environment.color)),
        _ => Err(Error::InvalidEnum),
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glGetTexEnviv(target: GLenum, pname: GLenum, params: *mut GLint) {
    // SAFETY: the program has room for as many values as `pname` has.
    unsafe { reply(name!(glGetTexEnviv), params, |gl| query_environment(gl, target, pname)) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glGetTexEnvfv(target: GLenum, pname: GLenum, params: *mut GLfloat) {
    // SAFETY: the program has room for as many values as `pname` has.
    unsafe { reply(name!(glGetTexEnvfv), params, |gl| query_environment(gl, target, pname)) }
}
