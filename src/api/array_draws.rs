//! Drawing from vertex arrays (section 2.8). A display list gets the vertices, not the pointers.

use core::ffi::c_void;

use super::dispatch::{command, command_anywhere, with_context};
use super::name::{Name, name};
use crate::geometry::{Indices, Topology};
use crate::gl::*;

/// An error in the arguments is a command like any other, so that a list raises it when it runs.
fn draw(name: Name, mode: GLenum, count: GLsizei, indices: Result<Option<Indices>>) {
    match require(count >= 0, Error::InvalidValue).and_then(|()| Ok((Topology::parse(mode)?, indices?))) {
        Ok((topology, indices)) => {
            let count = indices.map_or(0, |_| count as usize);
            with_context(name, |gl| gl.draw_arrays(topology, indices.unwrap_or(Indices::From(0)), count));
        }
        Err(error) => command(name, move |_| Err(error)),
    }
}

fn draw_arrays(name: Name, mode: GLenum, first: GLint, count: GLsizei) {
    draw(
        name,
        mode,
        count,
        u32::try_from(first).map(|first| Some(Indices::From(first))).map_err(|_| Error::InvalidValue),
    );
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glDrawArrays(mode: GLenum, first: GLint, count: GLsizei) {
    draw_arrays(name!(glDrawArrays), mode, first, count);
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glDrawArraysEXT(mode: GLenum, first: GLint, count: GLsizei) {
    draw_arrays(name!(glDrawArraysEXT), mode, first, count);
}

/// `None` if there cannot be `count` of them at `list`.
unsafe fn listed<'a, T>(list: *const c_void, count: GLsizei) -> Option<&'a [T]> {
    let count = usize::try_from(count).ok().filter(|&count| count <= isize::MAX as usize / size_of::<T>())?;
    // SAFETY: the caller passes this many, or null. They are arrays of bytes, so any alignment will do.
    (!list.is_null()).then(|| unsafe { core::slice::from_raw_parts(list.cast(), count) })
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glDrawElements(mode: GLenum, count: GLsizei, r#type: GLenum, indices: *const c_void) {
    // SAFETY: the program passes `count` indices of this type.
    let indices = unsafe {
        match r#type {
            GL_UNSIGNED_BYTE => Ok(listed(indices, count).map(Indices::Bytes)),
            GL_UNSIGNED_SHORT => Ok(listed(indices, count).map(Indices::Shorts)),
            GL_UNSIGNED_INT => Ok(listed(indices, count).map(Indices::Words)),
            _ => Err(Error::InvalidEnum),
        }
    };
    draw(name!(glDrawElements), mode, count, indices);
}

fn array_element(name: Name, index: GLint) {
    match u32::try_from(index) {
        Ok(index) => with_context(name, |gl| gl.array_element(index)),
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
