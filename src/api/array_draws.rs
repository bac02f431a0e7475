//! Drawing from vertex arrays (section 2.8). A display list gets the vertices, not the pointers.

use core::ffi::c_void;

use super::dispatch::{among_vertices, command, command_anywhere, with_context};
use super::name::{Name, name};
use crate::context::IndexType;
use crate::geometry::{Indices, Topology};
use crate::gl::*;

#[derive(Clone, Copy)]
enum Vertices {
    From(u32),
    /// The pointer is an offset while an element buffer is bound.
    Listed(IndexType, *const c_void),
}

/// Empty if there cannot be `count` indices at `list`.
unsafe fn listed<'a>(kind: IndexType, list: *const c_void, count: usize) -> &'a [u8] {
    if list.is_null() || count > isize::MAX as usize / kind.size() {
        return &[];
    }
    // SAFETY: the caller passes this many.
    unsafe { core::slice::from_raw_parts(list.cast(), count * kind.size()) }
}

/// An error in the arguments is a command like any other, so that a list raises it when it runs.
unsafe fn draw(name: Name, mode: GLenum, count: GLsizei, vertices: Result<Vertices>) {
    match require(count >= 0, Error::InvalidValue).and_then(|()| Ok((Topology::parse(mode)?, vertices?))) {
        Ok((topology, vertices)) => with_context(name, |gl| {
            let (indices, count) = match (vertices, gl.client.element_buffer_code()) {
                (Vertices::From(first), _) => (Indices::From(first), count as usize),
                (Vertices::Listed(kind, offset), Some(code)) => {
                    return (code.draw_elements)(gl, topology, kind, offset.addr(), count as usize);
                }
                (Vertices::Listed(kind, pointer), None) => {
                    // SAFETY: the caller passes `count` indices, or null.
                    let list = unsafe { listed(kind, pointer, count as usize) };
                    (kind.indices(list), list.len() / kind.size())
                }
            };
            gl.draw_arrays(topology, indices, count)
        }),
        Err(error) => command(name, move |_| Err(error)),
    }
}

fn draw_arrays(name: Name, mode: GLenum, first: GLint, count: GLsizei) {
    // SAFETY: there is no list of indices.
    unsafe { draw(name, mode, count, u32::try_from(first).map(Vertices::From).map_err(|_| Error::InvalidValue)) }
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
    let vertices = IndexType::parse(r#type).map(|kind| Vertices::Listed(kind, indices));
    // SAFETY: the program passes `count` indices of this type.
    unsafe { draw(name!(glDrawElements), mode, count, vertices) }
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
    unsafe { draw(name!(glDrawRangeElementsEXT), mode, count, kind.map(|kind| Vertices::Listed(kind, indices))) }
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
