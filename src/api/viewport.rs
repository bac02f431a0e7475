//! The viewport and the program's clip planes (sections 2.10.1 and 2.11).

use super::dispatch::{command, setter};
use super::name::{Name, name};
use super::params::{reply, with_values};
use crate::context::{Answer, Stale};
use crate::geometry::MAX_CLIP_PLANES;
use crate::gl::*;
use crate::surface::MAX_SIZE;

#[unsafe(no_mangle)]
pub extern "system" fn glViewport(x: GLint, y: GLint, width: GLsizei, height: GLsizei) {
    command(name!(glViewport), move |gl| {
        require(width >= 0 && height >= 0, Error::InvalidValue)?;
        gl.edit(Stale::VIEWPORT).viewport.area = [x, y, width.min(MAX_SIZE), height.min(MAX_SIZE)];
        Ok(())
    });
}

#[unsafe(no_mangle)]
pub extern "system" fn glDepthRange(n: GLdouble, f: GLdouble) {
    let range = [n, f].map(|depth| clamp_unit(depth.to_f32()));
    setter(name!(glDepthRange), move |gl| gl.edit(Stale::VIEWPORT).viewport.depth_range = range);
}

fn clip_plane(name: Name, plane: GLenum, equation: [f32; 4]) {
    command(name, move |gl| {
        let index = ordinal(plane, GL_CLIP_PLANE0, MAX_CLIP_PLANES)?;
        let in_eye_space = gl.matrices.modelview().transform_plane(equation);
        gl.edit(Stale::PROJECTION).transform.clip_planes[index].equation = in_eye_space;
        gl.linked.geometry.link_clip_planes();
        Ok(())
    });
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glClipPlane(plane: GLenum, equation: *const GLdouble) {
    // SAFETY: the program passes four values.
    unsafe { with_values(equation, |values| clip_plane(name!(glClipPlane), plane, values.map(Number::to_f32))) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glGetClipPlane(plane: GLenum, equation: *mut GLdouble) {
    // SAFETY: the program has room for four values.
    unsafe {
        reply(name!(glGetClipPlane), equation, |gl| {
            let index = ordinal(plane, GL_CLIP_PLANE0, MAX_CLIP_PLANES)?;
            Ok(Answer::floats(&gl.state.transform.clip_planes[index].equation))
        });
    }
}
