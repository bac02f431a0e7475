//! Materials, and making them follow the current colour (sections 2.13.2 and 2.13.3).

use super::dispatch::{command, command_anywhere};
use super::name::{Name, name};
use super::params::{Params, Shape, reply};
use crate::context::{Answer, Context, MaterialProperty, Stale};
use crate::geometry::MaterialColor;
use crate::gl::*;
use crate::raster::Faces;

fn material_shape(pname: GLenum) -> Shape {
    match pname {
        GL_SHININESS => Shape::SCALAR,
        GL_COLOR_INDEXES => Shape::Plain(3),
        _ => MaterialColor::parse(pname).map_or(Shape::UNKNOWN, |_| Shape::COLOR),
    }
}

fn set_material(name: Name, face: GLenum, pname: GLenum, params: Params) {
    command_anywhere(name, move |gl| {
        let faces = Faces::parse(face)?;
        let property = match pname {
            GL_SHININESS => MaterialProperty::Shininess(params.non_negative_up_to(128.0)?),
            GL_COLOR_INDEXES => MaterialProperty::ColorIndexes(params.vector_unless_lenient(gl.options)?),
            _ => MaterialProperty::Color(MaterialColor::parse(pname)?, params.vector_unless_lenient(gl.options)?),
        };
        gl.set_material(faces, property);
        Ok(())
    });
}

#[unsafe(no_mangle)]
pub extern "system" fn glMateriali(face: GLenum, pname: GLenum, param: GLint) {
    set_material(name!(glMateriali), face, pname, Params::one(param));
}

#[unsafe(no_mangle)]
pub extern "system" fn glMaterialf(face: GLenum, pname: GLenum, param: GLfloat) {
    set_material(name!(glMaterialf), face, pname, Params::one(param));
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glMaterialiv(face: GLenum, pname: GLenum, params: *const GLint) {
    // SAFETY: the program passes as many values as `pname` takes.
    if let Some(params) = unsafe { Params::read(params, material_shape(pname)) } {
        set_material(name!(glMaterialiv), face, pname, params);
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glMaterialfv(face: GLenum, pname: GLenum, params: *const GLfloat) {
    // SAFETY: the program passes as many values as `pname` takes.
    if let Some(params) = unsafe { Params::read(params, material_shape(pname)) } {
        set_material(name!(glMaterialfv), face, pname, params);
    }
}

fn query_material(gl: &mut Context, face: GLenum, pname: GLenum) -> Result<Answer> {
    gl.update_tracked_materials();
    let material = &gl.state.lighting.materials[ordinal(face, GL_FRONT, 2)?];
    Ok(match pname {
        GL_AMBIENT => Answer::normalized(&material.ambient),
        GL_DIFFUSE => Answer::normalized(&material.diffuse),
        GL_SPECULAR => Answer::normalized(&material.specular),
        GL_EMISSION => Answer::normalized(&material.emission),
        GL_SHININESS => Answer::float(material.shininess),
        GL_COLOR_INDEXES => Answer::floats(&material.color_indexes),
        _ => return Err(Error::InvalidEnum),
    })
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glGetMaterialiv(face: GLenum, pname: GLenum, params: *mut GLint) {
    // SAFETY: the program has room for as many values as `pname` has.
    unsafe { reply(name!(glGetMaterialiv), params, |gl| query_material(gl, face, pname)) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glGetMaterialfv(face: GLenum, pname: GLenum, params: *mut GLfloat) {
    // SAFETY: the program has room for as many values as `pname` has.
    unsafe { reply(name!(glGetMaterialfv), params, |gl| query_material(gl, face, pname)) }
}

#[unsafe(no_mangle)]
pub extern "system" fn glColorMaterial(face: GLenum, mode: GLenum) {
    command(name!(glColorMaterial), move |gl| {
        let tracked = (Faces::parse(face)?, MaterialColor::parse(mode)?);
        gl.update_tracked_materials();
        let lighting = &mut gl.edit(Stale::LIGHTING).lighting;
        (lighting.tracked_faces, lighting.tracked_color) = tracked;
        Ok(())
    });
}
