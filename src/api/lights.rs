//! Lights, the lighting model and the shading model (sections 2.13.2 and 2.13.7).

use super::dispatch::command;
use super::name::{Name, name};
use super::params::{Params, Shape, reply};
use crate::context::{Answer, Context, Stale};
use crate::geometry::{MAX_LIGHTS, ShadeModel, SpecularStages};
use crate::gl::*;

fn light_shape(pname: GLenum) -> Shape {
    match pname {
        GL_AMBIENT | GL_DIFFUSE | GL_SPECULAR => Shape::COLOR,
        GL_POSITION => Shape::Plain(4),
        GL_SPOT_DIRECTION => Shape::Plain(3),
        GL_SPOT_EXPONENT..=GL_QUADRATIC_ATTENUATION => Shape::SCALAR,
        _ => Shape::UNKNOWN,
    }
}

fn set_light(name: Name, light: GLenum, pname: GLenum, params: Params) {
    command(name, move |gl| {
        let light = &mut gl.state.lighting.lights[ordinal(light, GL_LIGHT0, MAX_LIGHTS)?];
        let modelview = gl.matrices.modelview();
        match pname {
            GL_AMBIENT..=GL_SPECULAR => {
                let colors = [&mut light.ambient, &mut light.diffuse, &mut light.specular];
                *colors[(pname - GL_AMBIENT) as usize] = params.vector()?;
            }
            GL_POSITION => light.position = modelview.transform(params.vector()?),
            GL_SPOT_DIRECTION => {
                let [x, y, z] = params.vector()?;
                let [x, y, z, _] = modelview.transform([x, y, z, 0.0]);
                light.spot_direction = [x, y, z];
            }
            GL_SPOT_EXPONENT => light.spot_exponent = params.non_negative_up_to(128.0)?,
            GL_SPOT_CUTOFF if params.scalar() == 180.0 => light.spot_cutoff = 180.0,
            GL_SPOT_CUTOFF => light.spot_cutoff = params.non_negative_up_to(90.0)?,
            GL_CONSTANT_ATTENUATION..=GL_QUADRATIC_ATTENUATION => {
                light.attenuation[(pname - GL_CONSTANT_ATTENUATION) as usize] = params.non_negative()?;
            }
            _ => return Err(Error::InvalidEnum),
        }
        gl.linked.geometry.link_lights();
        gl.stale |= Stale::LIGHTING;
        Ok(())
    });
}

#[unsafe(no_mangle)]
pub extern "system" fn glLighti(light: GLenum, pname: GLenum, param: GLint) {
    set_light(name!(glLighti), light, pname, Params::one(param));
}

#[unsafe(no_mangle)]
pub extern "system" fn glLightf(light: GLenum, pname: GLenum, param: GLfloat) {
    set_light(name!(glLightf), light, pname, Params::one(param));
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glLightiv(light: GLenum, pname: GLenum, params: *const GLint) {
    // SAFETY: the program passes as many values as `pname` takes.
    if let Some(params) = unsafe { Params::read(params, light_shape(pname)) } {
        set_light(name!(glLightiv), light, pname, params);
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glLightfv(light: GLenum, pname: GLenum, params: *const GLfloat) {
    // SAFETY: the program passes as many values as `pname` takes.
    if let Some(params) = unsafe { Params::read(params, light_shape(pname)) } {
        set_light(name!(glLightfv), light, pname, params);
    }
}

fn query_light(gl: &Context, light: GLenum, pname: GLenum) -> Result<Answer> {
    let light = &gl.state.lighting.lights[ordinal(light, GL_LIGHT0, MAX_LIGHTS)?];
    Ok(match pname {
        GL_AMBIENT => Answer::normalized(&light.ambient),
        GL_DIFFUSE => Answer::normalized(&light.diffuse),
        GL_SPECULAR => Answer::normalized(&light.specular),
        GL_POSITION => Answer::floats(&light.position),
        GL_SPOT_DIRECTION => Answer::floats(&light.spot_direction),
        GL_SPOT_EXPONENT => Answer::float(light.spot_exponent),
        GL_SPOT_CUTOFF => Answer::float(light.spot_cutoff),
        _ => Answer::float(light.attenuation[ordinal(pname, GL_CONSTANT_ATTENUATION, 3)?]),
    })
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glGetLightiv(light: GLenum, pname: GLenum, params: *mut GLint) {
    // SAFETY: the program has room for as many values as `pname` has.
    unsafe { reply(name!(glGetLightiv), params, |gl| query_light(gl, light, pname)) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glGetLightfv(light: GLenum, pname: GLenum, params: *mut GLfloat) {
    // SAFETY: the program has room for as many values as `pname` has.
    unsafe { reply(name!(glGetLightfv), params, |gl| query_light(gl, light, pname)) }
}

fn light_model_shape(pname: GLenum) -> Shape {
    match pname {
        GL_LIGHT_MODEL_AMBIENT => Shape::COLOR,
        GL_LIGHT_MODEL_LOCAL_VIEWER | GL_LIGHT_MODEL_TWO_SIDE | GL_LIGHT_MODEL_COLOR_CONTROL => Shape::SCALAR,
        _ => Shape::UNKNOWN,
    }
}

fn set_light_model(name: Name, pname: GLenum, params: Params) {
    command(name, move |gl| {
        let (options, lighting) = (gl.options, &mut gl.edit(Stale::LIGHTING).lighting);
        match pname {
            GL_LIGHT_MODEL_AMBIENT => lighting.scene_ambient = params.vector_unless_lenient(options)?,
            GL_LIGHT_MODEL_LOCAL_VIEWER => lighting.local_viewer = params.boolean(),
            GL_LIGHT_MODEL_TWO_SIDE => lighting.two_sided = params.boolean(),
            GL_LIGHT_MODEL_COLOR_CONTROL => {
                gl.link_combiners();
                gl.edit(Stale::RASTER).lighting.separate_specular = match params.scalar() as GLenum {
                    GL_SINGLE_COLOR => None,
                    GL_SEPARATE_SPECULAR_COLOR => Some(SpecularStages::LINKED),
                    _ => return Err(Error::InvalidEnum),
                };
            }
            _ => return Err(Error::InvalidEnum),
        }
        Ok(())
    });
}

#[unsafe(no_mangle)]
pub extern "system" fn glLightModeli(pname: GLenum, param: GLint) {
    set_light_model(name!(glLightModeli), pname, Params::one(param));
}

#[unsafe(no_mangle)]
pub extern "system" fn glLightModelf(pname: GLenum, param: GLfloat) {
    set_light_model(name!(glLightModelf), pname, Params::one(param));
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glLightModeliv(pname: GLenum, params: *const GLint) {
    // SAFETY: the program passes as many values as `pname` takes.
    if let Some(params) = unsafe { Params::read(params, light_model_shape(pname)) } {
        set_light_model(name!(glLightModeliv), pname, params);
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glLightModelfv(pname: GLenum, params: *const GLfloat) {
    // SAFETY: the program passes as many values as `pname` takes.
    if let Some(params) = unsafe { Params::read(params, light_model_shape(pname)) } {
        set_light_model(name!(glLightModelfv), pname, params);
    }
}

#[unsafe(no_mangle)]
pub extern "system" fn glShadeModel(mode: GLenum) {
    command(name!(glShadeModel), move |gl| {
        let model = ShadeModel::parse(mode)?;
        // Lists commonly start by setting the model that is already in force.
        if model != gl.state.lighting.shade_model {
            gl.edit(Stale::LIGHTING | Stale::RASTER).lighting.shade_model = model;
        }
        Ok(())
    });
}
