//! Which buffers and bits are written, and clearing them (sections 4.2.1 to 4.2.3).

use super::dispatch::{command, setter};
use super::name::name;
use crate::context::{AccumClear, Stale};
use crate::fragment::ColorBuffers;
use crate::gl::*;

#[unsafe(no_mangle)]
pub extern "system" fn glDrawBuffer(buf: GLenum) {
    command(name!(glDrawBuffer), move |gl| {
        require(!matches!(buf, GL_AUX0..=GL_AUX3), Error::InvalidOperation)?;
        let buffers = ColorBuffers::parse(buf)?;
        let any_exists = buffers.has_front() || buffers.has_back() && gl.surface.back.is_some();
        require(any_exists || buffers == ColorBuffers::None, Error::InvalidOperation)?;
        gl.edit(Stale::RASTER).color.draw_buffers = buffers;
        Ok(())
    });
}

#[unsafe(no_mangle)]
pub extern "system" fn glColorMask(red: GLboolean, green: GLboolean, blue: GLboolean, alpha: GLboolean) {
    let mask = [red, green, blue, alpha].map(|flag| flag != GL_FALSE);
    setter(name!(glColorMask), move |gl| gl.edit(Stale::RASTER).color.write_mask = mask);
}

#[unsafe(no_mangle)]
pub extern "system" fn glIndexMask(mask: GLuint) {
    setter(name!(glIndexMask), move |gl| gl.edit(Stale::RASTER).color.index_mask = mask);
}

#[unsafe(no_mangle)]
pub extern "system" fn glDepthMask(flag: GLboolean) {
    setter(name!(glDepthMask), move |gl| gl.edit(Stale::RASTER).depth.write = flag != GL_FALSE);
}

#[unsafe(no_mangle)]
pub extern "system" fn glStencilMask(mask: GLuint) {
    setter(name!(glStencilMask), move |gl| gl.edit(Stale::RASTER).stencil.write_mask = mask);
}

#[unsafe(no_mangle)]
pub extern "system" fn glClear(mask: GLbitfield) {
    command(name!(glClear), move |gl| gl.clear(mask));
}

#[unsafe(no_mangle)]
pub extern "system" fn glClearColor(red: GLfloat, green: GLfloat, blue: GLfloat, alpha: GLfloat) {
    setter(name!(glClearColor), move |gl| gl.state.color.clear = [red, green, blue, alpha].map(clamp_unit));
}

#[unsafe(no_mangle)]
pub extern "system" fn glClearIndex(c: GLfloat) {
    setter(name!(glClearIndex), move |gl| gl.state.color.clear_index = c);
}

#[unsafe(no_mangle)]
pub extern "system" fn glClearDepth(depth: GLdouble) {
    let depth = clamp_unit(depth.to_f32());
    setter(name!(glClearDepth), move |gl| gl.state.depth.clear = depth);
}

#[unsafe(no_mangle)]
pub extern "system" fn glClearStencil(s: GLint) {
    setter(name!(glClearStencil), move |gl| gl.state.stencil.clear = s);
}

#[unsafe(no_mangle)]
pub extern "system" fn glClearAccum(red: GLfloat, green: GLfloat, blue: GLfloat, alpha: GLfloat) {
    let color = [red, green, blue, alpha].map(|component| clamp_unit(component.abs()).copysign(component));
    setter(name!(glClearAccum), move |gl| gl.state.accum_clear = AccumClear::new(color));
}
