//! Memory of ours that the program writes to between draws.

use core::cell::Cell;

use super::{Buffer, Heap};
use crate::gl::Result;

pub struct OpenBytes(Buffer<Cell<u8>>);

impl OpenBytes {
    pub fn zeroed(heap: &Heap, len: usize) -> Result<Self> {
        Buffer::filled(heap, len, Cell::new(0)).map(Self)
    }

    /// The bytes may be written through this pointer, except while a slice from [`Self::get`] is read.
    pub fn start(&self) -> *mut u8 {
        self.0.as_ptr().cast_mut().cast()
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// The bytes from `offset` on, if there are any.
    pub fn get(&self, offset: usize) -> &[u8] {
        let cells = self.0.get(offset..).unwrap_or_default();
        // SAFETY: a cell is laid out as its byte, and whoever writes through `start` keeps its condition.
        unsafe { core::slice::from_raw_parts(cells.as_ptr().cast(), cells.len()) }
    }
}
