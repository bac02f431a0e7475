//! Vertex arrays and the client attribute stack (sections 2.8 and 6.1.11), and `GL_EXT_vertex_array`.
//!
//! Between `glBegin` and `glEnd` these calls "may or may not" be an error (section 2.6.3). They are none on Windows,
//! and one in Khronos's later versions and tests.

use core::ffi::{CStr, c_void};
use core::ptr::NonNull;

use super::dispatch::{at_once, with_context};
use crate::context::{Array, ArrayFormat, ArrayKind, Context, interleaved_arrays};
use crate::geometry::Stream;
use crate::gl::*;
use crate::memory::Strided;

#[inline(always)]
fn client_command(name: &'static CStr, body: impl FnOnce(&mut Context) -> Result) {
    with_context(name, |gl| {
        require(!(gl.options.khronos_errors && gl.is_inside_begin()), Error::InvalidOperation)?;
        body(gl)
    });
}

unsafe fn point_at(array: &mut Array, kind: ArrayKind, format: ArrayFormat, pointer: *const c_void) {
    // SAFETY: the program keeps every element that it draws readable.
    let elements = |first| unsafe { Strided::unbounded(first, format.pitch(), format.element_size()) };
    let stream = NonNull::new(pointer.cast_mut().cast())
        .map(|first| Stream { elements: elements(first), converter: format.converter(kind) });
    *array = Array { enabled: array.enabled, format, pointer, stream };
}

#[inline(never)]
unsafe fn set_pointer(
    name: &'static CStr,
    kind: ArrayKind,
    (size, element): (GLint, GLenum),
    [stride, count]: [GLsizei; 2],
    pointer: *const c_void,
) {
    client_command(name, |gl| {
        // Microsoft documents this error for normals alone.
        let as_microsoft = kind == ArrayKind::Normal && !gl.options.khronos_errors;
        let negative = if as_microsoft { Error::InvalidOperation } else { Error::InvalidValue };
        let format = ArrayFormat::new(kind, size, element, stride, count, negative)?;
        // SAFETY: passed on from the program.
        unsafe { point_at(gl.client.array(kind), kind, format, pointer) };
        Ok(())
    });
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glVertexPointer(size: GLint, r#type: GLenum, stride: GLsizei, pointer: *const c_void) {
    // SAFETY: passed on from the program.
    unsafe { set_pointer(c"glVertexPointer", ArrayKind::Vertex, (size, r#type), [stride, 0], pointer) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glNormalPointer(r#type: GLenum, stride: GLsizei, pointer: *const c_void) {
    // SAFETY: passed on from the program.
    unsafe { set_pointer(c"glNormalPointer", ArrayKind::Normal, (3, r#type), [stride, 0], pointer) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glColorPointer(size: GLint, r#type: GLenum, stride: GLsizei, pointer: *const c_void) {
    // SAFETY: passed on from the program.
    unsafe { set_pointer(c"glColorPointer", ArrayKind::Color, (size, r#type), [stride, 0], pointer) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glIndexPointer(r#type: GLenum, stride: GLsizei, pointer: *const c_void) {
    // SAFETY: passed on from the program.
    unsafe { set_pointer(c"glIndexPointer", ArrayKind::Index, (1, r#type), [stride, 0], pointer) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glTexCoordPointer(size: GLint, r#type: GLenum, stride: GLsizei, pointer: *const c_void) {
    // SAFETY: passed on from the program.
    unsafe { set_pointer(c"glTexCoordPointer", ArrayKind::TexCoord, (size, r#type), [stride, 0], pointer) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glEdgeFlagPointer(stride: GLsizei, pointer: *const c_void) {
    // SAFETY: passed on from the program.
    unsafe { set_pointer(c"glEdgeFlagPointer", ArrayKind::EdgeFlag, (1, GL_UNSIGNED_BYTE), [stride, 0], pointer) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glVertexPointerEXT(
    size: GLint,
    r#type: GLenum,
    stride: GLsizei,
    count: GLsizei,
    pointer: *const c_void,
) {
    // SAFETY: passed on from the program.
    unsafe { set_pointer(c"glVertexPointerEXT", ArrayKind::Vertex, (size, r#type), [stride, count], pointer) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glNormalPointerEXT(
    r#type: GLenum,
    stride: GLsizei,
    count: GLsizei,
    pointer: *const c_void,
) {
    // SAFETY: passed on from the program.
    unsafe { set_pointer(c"glNormalPointerEXT", ArrayKind::Normal, (3, r#type), [stride, count], pointer) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glColorPointerEXT(
    size: GLint,
    r#type: GLenum,
    stride: GLsizei,
    count: GLsizei,
    pointer: *const c_void,
) {
    // SAFETY: passed on from the program.
    unsafe { set_pointer(c"glColorPointerEXT", ArrayKind::Color, (size, r#type), [stride, count], pointer) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glIndexPointerEXT(
    r#type: GLenum,
    stride: GLsizei,
    count: GLsizei,
    pointer: *const c_void,
) {
    // SAFETY: passed on from the program.
    unsafe { set_pointer(c"glIndexPointerEXT", ArrayKind::Index, (1, r#type), [stride, count], pointer) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glTexCoordPointerEXT(
    size: GLint,
    r#type: GLenum,
    stride: GLsizei,
    count: GLsizei,
    pointer: *const c_void,
) {
    // SAFETY: passed on from the program.
    unsafe { set_pointer(c"glTexCoordPointerEXT", ArrayKind::TexCoord, (size, r#type), [stride, count], pointer) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glEdgeFlagPointerEXT(stride: GLsizei, count: GLsizei, pointer: *const GLboolean) {
    // SAFETY: passed on from the program.
    unsafe {
        set_pointer(
            c"glEdgeFlagPointerEXT",
            ArrayKind::EdgeFlag,
            (1, GL_UNSIGNED_BYTE),
            [stride, count],
            pointer.cast(),
        )
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glInterleavedArrays(format: GLenum, stride: GLsizei, pointer: *const c_void) {
    client_command(c"glInterleavedArrays", |gl| {
        for (kind, part) in interleaved_arrays(format, stride)? {
            let array = gl.client.array(kind);
            array.enabled = part.is_some();
            if let Some((format, offset)) = part {
                // SAFETY: passed on from the program.
                unsafe { point_at(array, kind, format, pointer.wrapping_byte_add(offset)) };
                array.stream = array.stream.filter(|_| !pointer.is_null());
            }
        }
        Ok(())
    });
}

pub(super) fn set_client_state(name: &'static CStr, array: GLenum, enabled: bool) {
    client_command(name, |gl| ArrayKind::parse(array).map(|kind| gl.client.array(kind).enabled = enabled));
}

#[unsafe(no_mangle)]
pub extern "system" fn glEnableClientState(array: GLenum) {
    set_client_state(c"glEnableClientState", array, true);
}

#[unsafe(no_mangle)]
pub extern "system" fn glDisableClientState(array: GLenum) {
    set_client_state(c"glDisableClientState", array, false);
}

#[unsafe(no_mangle)]
pub extern "system" fn glPushClientAttrib(mask: GLbitfield) {
    client_command(c"glPushClientAttrib", |gl| gl.client.push(mask));
}

#[unsafe(no_mangle)]
pub extern "system" fn glPopClientAttrib() {
    client_command(c"glPopClientAttrib", |gl| gl.client.pop());
}

unsafe fn get_pointer(name: &'static CStr, pname: GLenum, params: *mut *mut c_void) {
    at_once(name, |gl| {
        let array = gl.client.pointer(pname).map(<*const c_void>::cast_mut);
        let pointer = array.or_else(|| gl.render_mode.buffer_pointer(pname)).ok_or(Error::InvalidEnum)?;
        // SAFETY: the program has room for a pointer.
        if let Some(result) = unsafe { params.as_mut() } {
            *result = pointer;
        }
        Ok(())
    });
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glGetPointerv(pname: GLenum, params: *mut *mut c_void) {
    // SAFETY: passed on from the program.
    unsafe { get_pointer(c"glGetPointerv", pname, params) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glGetPointervEXT(pname: GLenum, params: *mut *mut c_void) {
    // SAFETY: passed on from the program.
    unsafe { get_pointer(c"glGetPointervEXT", pname, params) }
}
