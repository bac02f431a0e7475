//! `GL_ARB_vertex_buffer_object`. None of its commands is compiled into a display list.

use super::dispatch::at_once;
use super::name::name;
use super::params::{give_names, reply, values};
use crate::context::{BufferAccess, BufferObject, BufferTarget, BufferUsage, Context};
use crate::gl::*;
use crate::memory::{OpenBytes, Shared};

fn bound(gl: &Context, target: GLenum) -> Result<&BufferObject> {
    gl.client.bound_buffer(BufferTarget::parse(target)?)
}

/// Calls `copy` with the start and the length of a part of the buffer, if that is not empty.
fn with_part(buffer: &BufferObject, offset: isize, size: isize, copy: impl FnOnce(*mut u8, usize)) -> Result {
    require(offset >= 0 && size >= 0, Error::InvalidValue)?;
    let (store, offset, size) = (buffer.store()?, offset.cast_unsigned(), size.cast_unsigned());
    require(offset + size <= store.as_ref().map_or(0, |store| store.len()), Error::InvalidValue)?;
    if let Some(store) = store.filter(|_| size > 0) {
        copy(store.start().wrapping_add(offset), size);
    }
    Ok(())
}

#[doc(alias = "glGenBuffers")]
#[unsafe(no_mangle)]
pub unsafe extern "system" fn glGenBuffersARB(n: GLsizei, buffers: *mut GLuint) {
    // SAFETY: the program passes room for `n` names.
    at_once(name!(glGenBuffersARB), |gl| unsafe {
        give_names(buffers, n, |count| gl.objects.buffers.generate(&gl.objects.heap, count))
    });
}

#[doc(alias = "glDeleteBuffers")]
#[unsafe(no_mangle)]
pub unsafe extern "system" fn glDeleteBuffersARB(n: GLsizei, buffers: *const GLuint) {
    at_once(name!(glDeleteBuffersARB), |gl| {
        require(n >= 0, Error::InvalidValue)?;
        // SAFETY: the program passes `n` names.
        unsafe { values(buffers, n) }.iter().for_each(|&name| gl.delete_buffer(name));
        Ok(())
    });
}

#[doc(alias = "glIsBuffer")]
#[unsafe(no_mangle)]
pub extern "system" fn glIsBufferARB(buffer: GLuint) -> GLboolean {
    at_once(name!(glIsBufferARB), |gl| Ok(gl.objects.buffers.get(buffer).is_some().into()))
}

#[doc(alias = "glBindBuffer")]
#[unsafe(no_mangle)]
pub extern "system" fn glBindBufferARB(target: GLenum, buffer: GLuint) {
    at_once(name!(glBindBufferARB), |gl| gl.bind_buffer(BufferTarget::parse(target)?, buffer));
}

#[doc(alias = "glBufferData")]
#[unsafe(no_mangle)]
pub unsafe extern "system" fn glBufferDataARB(target: GLenum, size: GLsizeiptrARB, data: *const GLvoid, usage: GLenum) {
    at_once(name!(glBufferDataARB), |gl| {
        let (buffer, heap) = (bound(gl, target)?, &gl.objects.heap);
        let (size, usage) = (usize::try_from(size).map_err(|_| Error::InvalidValue)?, BufferUsage::parse(usage)?);
        let store = (size > 0).then(|| Shared::new(heap, OpenBytes::zeroed(heap, size)?)).transpose()?;
        if let Some(store) = store.as_ref().filter(|_| !data.is_null()) {
            // SAFETY: the program passes `size` bytes, and the store is new and as large.
            unsafe { store.start().copy_from_nonoverlapping(data.cast(), size) };
        }
        buffer.set_store(store, usage);
        Ok(())
    });
}

#[doc(alias = "glBufferSubData")]
#[unsafe(no_mangle)]
pub unsafe extern "system" fn glBufferSubDataARB(
    target: GLenum,
    offset: GLintptrARB,
    size: GLsizeiptrARB,
    data: *const GLvoid,
) {
    at_once(name!(glBufferSubDataARB), |gl| {
        with_part(bound(gl, target)?, offset, size, |part, size| {
            if !data.is_null() {
                // SAFETY: the program passes `size` bytes, and does not draw from a buffer while it changes it.
                unsafe { part.copy_from(data.cast(), size) };
            }
        })
    });
}

#[doc(alias = "glGetBufferSubData")]
#[unsafe(no_mangle)]
pub unsafe extern "system" fn glGetBufferSubDataARB(
    target: GLenum,
    offset: GLintptrARB,
    size: GLsizeiptrARB,
    data: *mut GLvoid,
) {
    at_once(name!(glGetBufferSubDataARB), |gl| {
        with_part(bound(gl, target)?, offset, size, |part, size| {
            if !data.is_null() {
                // SAFETY: the program passes room for `size` bytes.
                unsafe { part.copy_to(data.cast(), size) };
            }
        })
    });
}

#[doc(alias = "glMapBuffer")]
#[unsafe(no_mangle)]
pub extern "system" fn glMapBufferARB(target: GLenum, access: GLenum) -> *mut GLvoid {
    at_once(name!(glMapBufferARB), |gl| {
        let access = BufferAccess::parse(access)?;
        bound(gl, target)?.map(access).map(<*mut u8>::cast)
    })
}

#[doc(alias = "glUnmapBuffer")]
#[unsafe(no_mangle)]
pub extern "system" fn glUnmapBufferARB(target: GLenum) -> GLboolean {
    at_once(name!(glUnmapBufferARB), |gl| bound(gl, target)?.unmap().map(|()| GL_TRUE))
}

#[doc(alias = "glGetBufferParameteriv")]
#[unsafe(no_mangle)]
pub unsafe extern "system" fn glGetBufferParameterivARB(target: GLenum, pname: GLenum, params: *mut GLint) {
    // SAFETY: the program passes room for one value.
    unsafe { reply(name!(glGetBufferParameterivARB), params, |gl| bound(gl, target)?.query(pname)) }
}

#[doc(alias = "glGetBufferPointerv")]
#[unsafe(no_mangle)]
pub unsafe extern "system" fn glGetBufferPointervARB(target: GLenum, pname: GLenum, params: *mut *mut GLvoid) {
    at_once(name!(glGetBufferPointervARB), |gl| {
        require(pname == GL_BUFFER_MAP_POINTER, Error::InvalidEnum)?;
        let mapping = bound(gl, target)?.mapping();
        // SAFETY: the program has room for a pointer.
        if let Some(result) = unsafe { params.as_mut() } {
            *result = mapping.unwrap_or_default().cast();
        }
        Ok(())
    });
}
