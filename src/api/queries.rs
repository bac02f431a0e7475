//! General queries, and the attribute stack (section 6.1).

use super::dispatch::{at_once, command};
use super::name::name;
use super::params::reply;
use crate::gl::*;

/// Old programs search for a name with the space after it, and copy the whole into a buffer of 1,024 bytes.
const EXTENSIONS: &str = "\
    GL_ARB_multitexture \
    GL_ARB_texture_env_add \
    GL_ARB_texture_non_power_of_two \
    GL_ARB_vertex_buffer_object \
    GL_EXT_bgra \
    GL_EXT_blend_func_separate \
    GL_EXT_blend_minmax \
    GL_EXT_blend_subtract \
    GL_EXT_compiled_vertex_array \
    GL_EXT_draw_range_elements \
    GL_EXT_packed_pixels \
    GL_EXT_paletted_texture \
    GL_EXT_rescale_normal \
    GL_EXT_separate_specular_color \
    GL_EXT_shared_texture_palette \
    GL_EXT_texture_edge_clamp \
    GL_EXT_texture_env_add \
    GL_EXT_vertex_array \
    GL_SGIS_generate_mipmap \
    GL_SGIS_texture_edge_clamp \
    \0";

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glGetBooleanv(pname: GLenum, data: *mut GLboolean) {
    // SAFETY: the program has room for as many values as `pname` has.
    unsafe { reply(name!(glGetBooleanv), data, |gl| gl.query(pname)) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glGetIntegerv(pname: GLenum, data: *mut GLint) {
    // SAFETY: the program has room for as many values as `pname` has.
    unsafe { reply(name!(glGetIntegerv), data, |gl| gl.query(pname)) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glGetFloatv(pname: GLenum, data: *mut GLfloat) {
    // SAFETY: the program has room for as many values as `pname` has.
    unsafe { reply(name!(glGetFloatv), data, |gl| gl.query(pname)) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glGetDoublev(pname: GLenum, data: *mut GLdouble) {
    // SAFETY: the program has room for as many values as `pname` has.
    unsafe { reply(name!(glGetDoublev), data, |gl| gl.query(pname)) }
}

#[unsafe(no_mangle)]
pub extern "system" fn glGetString(name: GLenum) -> *const GLubyte {
    at_once(name!(glGetString), |_| {
        let terminated = match name {
            GL_VENDOR => "FlintGL\0",
            GL_RENDERER => "FlintGL software rasterizer\0",
            GL_VERSION => concat!("1.1 FlintGL ", env!("CARGO_PKG_VERSION"), "\0"),
            GL_EXTENSIONS => EXTENSIONS,
            _ => return Err(Error::InvalidEnum),
        };
        Ok(terminated.as_ptr())
    })
}

#[unsafe(no_mangle)]
pub extern "system" fn glPushAttrib(mask: GLbitfield) {
    command(name!(glPushAttrib), move |gl| gl.push_attributes(mask));
}

#[unsafe(no_mangle)]
pub extern "system" fn glPopAttrib() {
    command(name!(glPopAttrib), |gl| gl.pop_attributes());
}
