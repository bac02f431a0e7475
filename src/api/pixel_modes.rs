//! Pixel store modes, transfer modes and maps (sections 3.6.1 and 3.6.2).

use super::dispatch::{at_once, command};
use super::images::{image_command, target};
use super::name::{Name, name};
use crate::context::Scalar;
use crate::gl::Symbol;
use crate::gl::types::*;
use crate::image::{PixelMap, PixelType};

#[unsafe(no_mangle)]
pub extern "system" fn glPixelStorei(pname: GLenum, param: GLint) {
    at_once(name!(glPixelStorei), |gl| gl.set_pixel_store(pname, Scalar::Integer(param)));
}

#[unsafe(no_mangle)]
pub extern "system" fn glPixelStoref(pname: GLenum, param: GLfloat) {
    at_once(name!(glPixelStoref), |gl| gl.set_pixel_store(pname, Scalar::Float(param)));
}

#[unsafe(no_mangle)]
pub extern "system" fn glPixelTransferi(pname: GLenum, param: GLint) {
    command(name!(glPixelTransferi), move |gl| gl.set_pixel_transfer(pname, Scalar::Integer(param)));
}

#[unsafe(no_mangle)]
pub extern "system" fn glPixelTransferf(pname: GLenum, param: GLfloat) {
    command(name!(glPixelTransferf), move |gl| gl.set_pixel_transfer(pname, Scalar::Float(param)));
}

#[unsafe(no_mangle)]
pub extern "system" fn glPixelZoom(xfactor: GLfloat, yfactor: GLfloat) {
    command(name!(glPixelZoom), move |gl| {
        gl.state.pixel.zoom = [xfactor, yfactor];
        Ok(())
    });
}

#[unsafe(no_mangle)]
pub extern "system" fn glReadBuffer(src: GLenum) {
    command(name!(glReadBuffer), move |gl| gl.set_read_buffer(src));
}

unsafe fn set_map(name: Name, map: GLenum, size: GLsizei, element: PixelType, values: *const GLvoid) {
    let check = |_: &_| PixelMap::parse(map).and_then(|map| Ok((map, map.layout(size, element)?)));
    // SAFETY: the caller passes `size` values.
    unsafe { image_command(name, values, check, |gl, map, values| gl.set_pixel_map(map, values)) }
}

unsafe fn get_map(name: Name, map: GLenum, element: PixelType, values: *mut GLvoid) {
    at_once(name, |gl| {
        let map = PixelMap::parse(map)?;
        let layout = map.layout(gl.pixel_maps.table(map).len() as i32, element)?;
        // SAFETY: the caller passes room for the table.
        gl.pixel_maps.get(map, &unsafe { target(values, layout) });
        Ok(())
    });
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glPixelMapfv(map: GLenum, mapsize: GLsizei, values: *const GLfloat) {
    // SAFETY: the program passes `mapsize` values.
    unsafe { set_map(name!(glPixelMapfv), map, mapsize, PixelType::F32, values.cast()) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glGetPixelMapfv(map: GLenum, values: *mut GLfloat) {
    // SAFETY: the program passes room for the table.
    unsafe { get_map(name!(glGetPixelMapfv), map, PixelType::F32, values.cast()) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glPixelMapuiv(map: GLenum, mapsize: GLsizei, values: *const GLuint) {
    // SAFETY: the program passes `mapsize` values.
    unsafe { set_map(name!(glPixelMapuiv), map, mapsize, PixelType::U32, values.cast()) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glGetPixelMapuiv(map: GLenum, values: *mut GLuint) {
    // SAFETY: the program passes room for the table.
    unsafe { get_map(name!(glGetPixelMapuiv), map, PixelType::U32, values.cast()) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glPixelMapusv(map: GLenum, mapsize: GLsizei, values: *const GLushort) {
    // SAFETY: the program passes `mapsize` values.
    unsafe { set_map(name!(glPixelMapusv), map, mapsize, PixelType::U16, values.cast()) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glGetPixelMapusv(map: GLenum, values: *mut GLushort) {
    // SAFETY: the program passes room for the table.
    unsafe { get_map(name!(glGetPixelMapusv), map, PixelType::U16, values.cast()) }
}
