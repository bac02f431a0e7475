//! Texture objects and their parameters (sections 3.8 and 3.8.8).

use super::dispatch::{at_once, command};
use super::name::{Name, name};
use super::params::{Params, Shape, give_names, reply, values};
use crate::context::{Context, TextureTarget};
use crate::gl::*;

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glGenTextures(n: GLsizei, textures: *mut GLuint) {
    // SAFETY: the program passes room for `n` names.
    at_once(name!(glGenTextures), |gl| unsafe { give_names(textures, n, |count| gl.generate_textures(count)) });
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glDeleteTextures(n: GLsizei, textures: *const GLuint) {
    at_once(name!(glDeleteTextures), |gl| {
        require(n >= 0, Error::InvalidValue)?;
        // SAFETY: the program passes `n` names.
        unsafe { values(textures, n) }.iter().for_each(|&name| gl.delete_texture(name));
        Ok(())
    });
}

#[unsafe(no_mangle)]
pub extern "system" fn glIsTexture(texture: GLuint) -> GLboolean {
    at_once(name!(glIsTexture), |gl| Ok(gl.is_texture(texture).into()))
}

#[unsafe(no_mangle)]
pub extern "system" fn glBindTexture(target: GLenum, texture: GLuint) {
    command(name!(glBindTexture), move |gl| gl.bind_texture(TextureTarget::parse(target)?, texture));
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glPrioritizeTextures(n: GLsizei, textures: *const GLuint, priorities: *const GLclampf) {
    const NAME: Name = name!(glPrioritizeTextures);
    command(NAME, move |_| require(n >= 0, Error::InvalidValue));
    // SAFETY: the program passes `n` of each.
    let (textures, priorities) = unsafe { (values(textures, n), values(priorities, n)) };
    for (&texture, &priority) in textures.iter().zip(priorities) {
        command(NAME, move |gl| {
            gl.prioritize_texture(texture, priority);
            Ok(())
        });
    }
}

/// Every texture is resident, and when all are, `residences` is left alone.
#[unsafe(no_mangle)]
pub unsafe extern "system" fn glAreTexturesResident(
    n: GLsizei,
    textures: *const GLuint,
    residences: *mut GLboolean,
) -> GLboolean {
    let _ = residences;
    at_once(name!(glAreTexturesResident), |gl| {
        // SAFETY: the program passes `n` names.
        let names = unsafe { values(textures, n) };
        require(n >= 0 && names.iter().all(|&name| gl.is_texture(name)), Error::InvalidValue)?;
        Ok(GL_TRUE)
    })
}

fn parameter_shape(pname: GLenum) -> Shape {
    match pname {
        GL_TEXTURE_MAG_FILTER..=GL_TEXTURE_WRAP_T | GL_TEXTURE_PRIORITY | GL_GENERATE_MIPMAP => Shape::SCALAR,
        GL_TEXTURE_BORDER_COLOR => Shape::COLOR,
        _ => Shape::UNKNOWN,
    }
}

/// Works on a copy, so that a bad value changes nothing.
fn set_parameter(gl: &mut Context, target: TextureTarget, pname: GLenum, params: Params) -> Result {
    let mut parameters = gl.texture_parameters(target);
    let sampling = &mut parameters.sampling;
    match pname {
        GL_TEXTURE_MIN_FILTER | GL_TEXTURE_MAG_FILTER => {
            let filter = if pname == GL_TEXTURE_MIN_FILTER { &mut sampling.minify } else { &mut sampling.magnify };
            *filter = params.symbol()?;
        }
        GL_TEXTURE_WRAP_S | GL_TEXTURE_WRAP_T => {
            sampling.wrap[usize::from(pname == GL_TEXTURE_WRAP_T)] = params.symbol()?
        }
        GL_TEXTURE_BORDER_COLOR => sampling.border_color = params.vector_unless_lenient(gl.options)?.map(clamp_unit),
        GL_GENERATE_MIPMAP => parameters.generates_mipmaps = params.boolean(),
        GL_TEXTURE_PRIORITY => parameters.priority = clamp_unit(params.scalar()),
        _ => return Err(Error::InvalidEnum),
    }
    require(!parameters.sampling.magnify.uses_mipmaps(), Error::InvalidEnum)?;
    gl.set_texture_parameters(target, parameters)
}

fn parameter(name: Name, target: GLenum, pname: GLenum, params: Params) {
    command(name, move |gl| set_parameter(gl, TextureTarget::parse(target)?, pname, params));
}

#[unsafe(no_mangle)]
pub extern "system" fn glTexParameterf(target: GLenum, pname: GLenum, param: GLfloat) {
    parameter(name!(glTexParameterf), target, pname, Params::one(param));
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glTexParameterfv(target: GLenum, pname: GLenum, params: *const GLfloat) {
    // SAFETY: the program passes as many values as `pname` takes.
    if let Some(params) = unsafe { Params::read(params, parameter_shape(pname)) } {
        parameter(name!(glTexParameterfv), target, pname, params);
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glGetTexParameterfv(target: GLenum, pname: GLenum, params: *mut GLfloat) {
    // SAFETY: the program passes room for as many values as `pname` has.
    unsafe {
        reply(name!(glGetTexParameterfv), params, |gl| gl.query_texture_parameter(TextureTarget::parse(target)?, pname))
    }
}

#[unsafe(no_mangle)]
pub extern "system" fn glTexParameteri(target: GLenum, pname: GLenum, param: GLint) {
    parameter(name!(glTexParameteri), target, pname, Params::one(param));
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glTexParameteriv(target: GLenum, pname: GLenum, params: *const GLint) {
    // SAFETY: the program passes as many values as `pname` takes.
    if let Some(params) = unsafe { Params::read(params, parameter_shape(pname)) } {
        parameter(name!(glTexParameteriv), target, pname, params);
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glGetTexParameteriv(target: GLenum, pname: GLenum, params: *mut GLint) {
    // SAFETY: the program passes room for as many values as `pname` has.
    unsafe {
        reply(name!(glGetTexParameteriv), params, |gl| gl.query_texture_parameter(TextureTarget::parse(target)?, pname))
    }
}
