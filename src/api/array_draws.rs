//! Drawing from vertex arrays (section 2.8). A display list gets the vertices, not the pointers.

use core::ffi::c_void;

use super::dispatch::{among_vertices, command_anywhere, refuse, with_context};
use super::name::{Name, name};
use crate::context::{Context, IndexType};
use crate::geometry::{Indices, Topology};
use crate::gl::*;

/// Empty if there cannot be `count` indices at `list`.
unsafe fn listed<'a>(kind: IndexType, list: *const c_void, count: usize) -> &'a [u8] {
    if list.is_null() || count > isize::MAX as usize / kind.size() {
        return &[];
    }
    // SAFETY: the caller passes this many.
    unsafe { core::slice::from_raw_parts(list.cast(), count * kind.size()) }
}

/// Checks what all draws have in common. `vertices` tells `body` which to draw.
#[inline(always)]
fn draw<V>(
    name: Name,
    mode: GLenum,
    count: GLsizei,
    vertices: Result<V>,
    body: impl FnOnce(&mut Context, Topology, V, usize) -> Result,
) {
    match require(count >= 0, Error::InvalidValue).and_then(|()| Ok((Topology::parse(mode)?, vertices?))) {
        Ok((topology, vertices)) => with_context(name, |gl| body(gl, topology, vertices, count as usize)),
        Err(error) => refuse(name, error),
    }
}

fn draw_arrays(name: Name, mode: GLenum, first: GLint, count: GLsizei) {
    let first = u32::try_from(first).map_err(|_| Error::InvalidValue);
    draw(name, mode, count, first, |gl, topology, first, count| gl.draw_arrays(topology, Indices::From(first), count));
}

/// `indices` is an offset while an element buffer is bound.
unsafe fn draw_elements(name: Name, mode: GLenum, count: GLsizei, kind: Result<IndexType>, indices: *const c_void) {
    draw(name, mode, count, kind, |gl, topology, kind, count| {
        if let Some(code) = gl.client.element_buffer_code() {
            return (code.draw_elements)(gl, topology, kind, indices.addr(), count);
        }
        // SAFETY: the caller passes `count` indices, or null.
        let list = unsafe { listed(kind, indices, count) };
        gl.draw_arrays(topology, kind.indices(list), list.len() / kind.size())
    });
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glDrawArrays(mode: GLenum, first: GLint, count: GLsizei) {
    draw_arrays(name!(glDrawArrays), mode, first, count);
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glDrawArraysEXT(mode: GLenum, first: GLint, count: GLsizei) {
    draw_arrays(name!(glDrawArraysEXT), mode, first, count);
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glDrawElements(mode: GLenum, count: GLsizei, r#type: GLenum, indices: *const c_void) {
    // SAFETY: the program passes `count` indices of this type.
    unsafe { draw_elements(name!(glDrawElements), mode, count, IndexType::parse(r#type), indices) }
}

/// Only the vertices that are listed are ever read, so the range is of no use, and an index outside it does no harm.
#[doc(alias = "glDrawRangeElements")]
#[unsafe(no_mangle)]
pub unsafe extern "system" fn glDrawRangeElementsEXT(
    mode: GLenum,
    start: GLuint,
    end: GLuint,
    count: GLsizei,
    r#type: GLenum,
    indices: *const c_void,
) {
    let kind = require(start <= end, Error::InvalidValue).and(IndexType::parse(r#type));
    // SAFETY: the program passes `count` indices of this type.
    unsafe { draw_elements(name!(glDrawRangeElementsEXT), mode, count, kind, indices) }
}

fn array_element(name: Name, index: GLint) {
    match u32::try_from(index) {
        Ok(index) => among_vertices(name, |gl| gl.array_element(index)),
        Err(_) => command_anywhere(name, |_| Err(Error::InvalidValue)),
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glArrayElement(i: GLint) {
    array_element(name!(glArrayElement), i);
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glArrayElementEXT(i: GLint) {
    array_element(name!(glArrayElementEXT), i);
}
