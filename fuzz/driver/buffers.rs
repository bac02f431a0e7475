//! Buffer objects. An offset into one may be anything, since the library knows how long the buffer is.

use std::ffi::c_void;
use std::ptr;

use flintgl::*;

use super::images::{VERTICES, size_of_type};
use super::{Session, answer, integer};

const MOST_BYTES: isize = 4096;

pub fn is_bound(binding: GLenum) -> bool {
    integer(binding).is_some_and(|name| name != 0)
}

impl Session<'_> {
    pub fn buffer_target(&mut self) -> GLenum {
        self.input.among(GL_ARRAY_BUFFER..=GL_ELEMENT_ARRAY_BUFFER)
    }

    /// An offset or a size.
    pub fn extent(&mut self) -> isize {
        if self.input.rarely() {
            self.input.pick(&[-1, isize::MIN, isize::MAX, isize::MAX - 7, i32::MAX as isize])
        } else {
            self.input.pick(&[0, 0, 0, 1, 4, 12, 47, 48, 600, MOST_BYTES])
        }
    }

    pub fn offset(&mut self) -> *const c_void {
        ptr::without_provenance(self.extent().cast_unsigned())
    }

    /// A size, and that many bytes to read or write. Null if they are too many.
    pub fn bytes(&mut self, element: GLenum) -> (isize, *mut c_void) {
        let size = self.extent();
        if !(0..=MOST_BYTES).contains(&size) {
            return (size, ptr::null_mut());
        }
        let block = self.filled(element, size as usize);
        (size, self.lend(block))
    }

    /// Writes every byte that the mapping claims to have.
    pub unsafe fn map_buffer(&mut self, map: unsafe extern "system" fn(GLenum, GLenum) -> *mut c_void) {
        let (target, access) = (self.buffer_target(), self.input.among(GL_READ_ONLY..=GL_READ_WRITE));
        let start = map(target, access).cast::<u8>();
        if !start.is_null() && access != GL_READ_ONLY {
            let size = answer(|result| glGetBufferParameterivARB(target, GL_BUFFER_SIZE, result));
            start.write_bytes(self.input.byte(), size.expect("a mapped buffer has a size"));
        }
    }

    /// A type and an offset for indices in the bound buffer. All lie within any array, as bytes always do.
    pub unsafe fn stored_indices(&mut self, count: GLsizei, element: GLenum) -> (GLenum, *const c_void) {
        let (offset, size) = (self.offset(), size_of_type(element));
        let mut bytes = vec![u8::MAX; count.max(0) as usize * size];
        glGetBufferSubDataARB(
            GL_ELEMENT_ARRAY_BUFFER,
            offset as isize,
            bytes.len() as isize,
            bytes.as_mut_ptr().cast(),
        );
        let is_within = |index: &[u8]| match *index {
            [a, b] => usize::from(u16::from_ne_bytes([a, b])) < VERTICES,
            [a, b, c, d] => (u32::from_ne_bytes([a, b, c, d]) as usize) < VERTICES,
            _ => true,
        };
        (if bytes.chunks(size).all(is_within) { element } else { GL_UNSIGNED_BYTE }, offset)
    }

    /// With every array in a buffer, any index is sound.
    pub unsafe fn draw_from_buffers(&mut self) {
        for (target, element) in [(GL_ARRAY_BUFFER, GL_FLOAT), (GL_ELEMENT_ARRAY_BUFFER, GL_UNSIGNED_SHORT)] {
            glBindBufferARB(target, self.input.name());
            let (size, data) = self.bytes(element);
            glBufferDataARB(target, size, data, GL_STATIC_DRAW);
        }
        if !is_bound(GL_ARRAY_BUFFER_BINDING) || !is_bound(GL_ELEMENT_ARRAY_BUFFER_BINDING) {
            return;
        }
        for unit in [GL_TEXTURE0, GL_TEXTURE1] {
            glClientActiveTextureARB(unit);
            glInterleavedArrays(self.input.pick(&[GL_V2F, GL_T2F_V3F, GL_T2F_C4F_N3F_V3F]), 0, self.offset());
        }
        let (mode, count) = (self.primitive(), self.vertex_count());
        match self.input.below(3) {
            0 => glDrawArrays(mode, self.any(), count),
            1 => glDrawElements(mode, count, self.index_type(), self.offset()),
            _ => glArrayElement(self.any()),
        }
        if self.input.flag() {
            (GL_ARRAY_BUFFER..=GL_ELEMENT_ARRAY_BUFFER).for_each(|target| glBindBufferARB(target, 0));
        }
    }
}
