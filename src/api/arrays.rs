//! Vertex arrays and the client attribute stack (sections 2.8 and 6.1.11), and the extensions to them.
//!
//! Between `glBegin` and `glEnd` these calls "may or may not" be an error (section 2.6.3). They are none on Windows,
//! and one in Khronos's later versions and tests.

use core::ffi::c_void;
use core::ptr::NonNull;

use super::dispatch::{at_once, with_context};
use super::name::{Name, name};
use crate::context::{Array, ArrayFormat, ArrayKind, ClientState, Context, Interleaved, TextureUnit};
use crate::geometry::{Converters, Stream};
use crate::gl::*;
use crate::memory::Strided;

#[inline(always)]
fn client_command(name: Name, body: impl FnOnce(&mut Context) -> Result) {
    with_context(name, |gl| {
        require(!(gl.options.khronos_errors && gl.is_inside_begin()), Error::InvalidOperation)?;
        body(gl)
    });
}

unsafe fn point_at(
    client: &mut ClientState,
    (kind, converters): (ArrayKind, &Converters),
    format: ArrayFormat,
    pointer: *const c_void,
) {
    // SAFETY: the program keeps every element that it draws readable.
    let elements = |first| unsafe { Strided::unbounded(first, format.pitch(), format.element_size()) };
    let stream = NonNull::new(pointer.cast_mut().cast())
        .map(|first| Stream { elements: elements(first), converter: converters.get(format.element) });
    let array = client.array(kind);
    *array = Array { enabled: array.enabled, format, pointer, stream };
    if let Some(code) = client.buffer_code {
        (code.attach)(client, kind);
    }
}

#[inline(always)]
unsafe fn set_pointer(
    name: Name,
    kind: ArrayKind,
    element: (GLint, GLenum),
    spacing: [GLsizei; 2],
    pointer: *const c_void,
) {
    // SAFETY: passed on from the caller.
    unsafe { set_array(name, (kind, kind.converters()), element, spacing, pointer) }
}

/// `element` is a size and a type, and `spacing` a stride and a count.
#[inline(never)]
unsafe fn set_array(
    name: Name,
    (kind, converters): (ArrayKind, &Converters),
    element: (GLint, GLenum),
    spacing: [GLsizei; 2],
    pointer: *const c_void,
) {
    client_command(name, |gl| {
        // Microsoft documents this error for normals alone.
        let as_microsoft = kind == ArrayKind::Normal && !gl.options.khronos_errors;
        let negative = if as_microsoft { Error::InvalidOperation } else { Error::InvalidValue };
        let format = ArrayFormat::new((kind, converters), element, spacing, negative)?;
        // SAFETY: passed on from the program.
        unsafe { point_at(&mut gl.client, (kind, converters), format, pointer) };
        Ok(())
    });
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glVertexPointer(size: GLint, r#type: GLenum, stride: GLsizei, pointer: *const c_void) {
    // SAFETY: passed on from the program.
    unsafe { set_pointer(name!(glVertexPointer), ArrayKind::Vertex, (size, r#type), [stride, 0], pointer) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glNormalPointer(r#type: GLenum, stride: GLsizei, pointer: *const c_void) {
    // SAFETY: passed on from the program.
    unsafe { set_pointer(name!(glNormalPointer), ArrayKind::Normal, (3, r#type), [stride, 0], pointer) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glColorPointer(size: GLint, r#type: GLenum, stride: GLsizei, pointer: *const c_void) {
    // SAFETY: passed on from the program.
    unsafe { set_pointer(name!(glColorPointer), ArrayKind::Color, (size, r#type), [stride, 0], pointer) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glIndexPointer(r#type: GLenum, stride: GLsizei, pointer: *const c_void) {
    // SAFETY: passed on from the program.
    unsafe { set_pointer(name!(glIndexPointer), ArrayKind::Index, (1, r#type), [stride, 0], pointer) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glTexCoordPointer(size: GLint, r#type: GLenum, stride: GLsizei, pointer: *const c_void) {
    // SAFETY: passed on from the program.
    unsafe { set_pointer(name!(glTexCoordPointer), ArrayKind::TexCoord, (size, r#type), [stride, 0], pointer) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glEdgeFlagPointer(stride: GLsizei, pointer: *const c_void) {
    // SAFETY: passed on from the program.
    unsafe { set_pointer(name!(glEdgeFlagPointer), ArrayKind::EdgeFlag, (1, GL_UNSIGNED_BYTE), [stride, 0], pointer) }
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
    unsafe { set_pointer(name!(glVertexPointerEXT), ArrayKind::Vertex, (size, r#type), [stride, count], pointer) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glNormalPointerEXT(
    r#type: GLenum,
    stride: GLsizei,
    count: GLsizei,
    pointer: *const c_void,
) {
    // SAFETY: passed on from the program.
    unsafe { set_pointer(name!(glNormalPointerEXT), ArrayKind::Normal, (3, r#type), [stride, count], pointer) }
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
    unsafe { set_pointer(name!(glColorPointerEXT), ArrayKind::Color, (size, r#type), [stride, count], pointer) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glIndexPointerEXT(
    r#type: GLenum,
    stride: GLsizei,
    count: GLsizei,
    pointer: *const c_void,
) {
    // SAFETY: passed on from the program.
    unsafe { set_pointer(name!(glIndexPointerEXT), ArrayKind::Index, (1, r#type), [stride, count], pointer) }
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
    unsafe { set_pointer(name!(glTexCoordPointerEXT), ArrayKind::TexCoord, (size, r#type), [stride, count], pointer) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glEdgeFlagPointerEXT(stride: GLsizei, count: GLsizei, pointer: *const GLboolean) {
    // SAFETY: passed on from the program.
    unsafe {
        set_pointer(
            name!(glEdgeFlagPointerEXT),
            ArrayKind::EdgeFlag,
            (1, GL_UNSIGNED_BYTE),
            [stride, count],
            pointer.cast(),
        )
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glInterleavedArrays(format: GLenum, stride: GLsizei, pointer: *const c_void) {
    client_command(name!(glInterleavedArrays), |gl| {
        for (kind, part) in Interleaved::new(format, stride)?.arrays() {
            gl.client.array(kind).enabled = part.is_some();
            if let Some((format, offset)) = part {
                // SAFETY: passed on from the program.
                unsafe {
                    point_at(
                        &mut gl.client,
                        (kind, &Converters::BYTE_COLORS),
                        format,
                        pointer.wrapping_byte_add(offset),
                    )
                };
                gl.client.array(kind).stream.take_if(|_| pointer.is_null());
            }
        }
        Ok(())
    });
}

pub(super) fn set_client_state(name: Name, array: GLenum, enabled: bool) {
    client_command(name, |gl| {
        gl.client.array(ArrayKind::named(array, GL_VERTEX_ARRAY).ok_or(Error::InvalidEnum)?).enabled = enabled;
        Ok(())
    });
}

#[unsafe(no_mangle)]
pub extern "system" fn glEnableClientState(array: GLenum) {
    set_client_state(name!(glEnableClientState), array, true);
}

#[unsafe(no_mangle)]
pub extern "system" fn glDisableClientState(array: GLenum) {
    set_client_state(name!(glDisableClientState), array, false);
}

#[doc(alias = "glClientActiveTexture")]
#[unsafe(no_mangle)]
pub extern "system" fn glClientActiveTextureARB(texture: GLenum) {
    client_command(name!(glClientActiveTextureARB), |gl| {
        TextureUnit::parse(texture).map(|unit| gl.client.arrays.active_unit = unit)
    });
}

#[unsafe(no_mangle)]
pub extern "system" fn glLockArraysEXT(first: GLint, count: GLsizei) {
    at_once(name!(glLockArraysEXT), |gl| gl.client.lock_arrays(first, count));
}

#[unsafe(no_mangle)]
pub extern "system" fn glUnlockArraysEXT() {
    at_once(name!(glUnlockArraysEXT), |gl| gl.client.unlock_arrays());
}

#[unsafe(no_mangle)]
pub extern "system" fn glPushClientAttrib(mask: GLbitfield) {
    client_command(name!(glPushClientAttrib), |gl| gl.client.push(mask));
}

#[unsafe(no_mangle)]
pub extern "system" fn glPopClientAttrib() {
    client_command(name!(glPopClientAttrib), |gl| gl.client.pop(&gl.objects.buffers));
}

unsafe fn get_pointer(name: Name, pname: GLenum, params: *mut *mut c_void) {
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
    unsafe { get_pointer(name!(glGetPointerv), pname, params) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glGetPointervEXT(pname: GLenum, params: *mut *mut c_void) {
    // SAFETY: passed on from the program.
    unsafe { get_pointer(name!(glGetPointervEXT), pname, params) }
}
