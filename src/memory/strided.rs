//! Arrays whose elements lie any distance apart, at any alignment.

use core::marker::PhantomData;
use core::ptr::NonNull;

#[derive(Clone, Copy)]
pub struct Strided<'a> {
    first: NonNull<u8>,
    stride: usize,
    size: usize,
    last: u32,
    bytes: PhantomData<&'a [u8]>,
}

impl<'a> Strided<'a> {
    /// An array of the program's, whose length GL is never told.
    ///
    /// # Safety
    /// Each element that is asked for must have `size` readable bytes.
    pub unsafe fn unbounded(first: NonNull<u8>, stride: usize, size: usize) -> Self {
        Self { first, stride, size, last: u32::MAX, bytes: PhantomData }
    }

    /// The same element at every index.
    #[inline(always)]
    pub fn constant(element: &'a [u8]) -> Self {
        Self { first: NonNull::from(element).cast(), stride: 0, size: element.len(), last: 0, bytes: PhantomData }
    }

    /// An index past the end gives the last element. If `bytes` has none, elements are empty.
    #[inline(always)]
    pub fn within(bytes: &'a [u8], stride: usize, size: usize) -> Self {
        match bytes.len().checked_sub(size).and_then(|rest| rest.checked_div(stride)) {
            Some(last) => Self { stride, size, last: last as u32, ..Self::constant(bytes) },
            None => Self::constant(&[]),
        }
    }

    pub fn is_constant(&self) -> bool {
        self.last == 0
    }

    #[inline(always)]
    pub fn size(&self) -> usize {
        self.size
    }

    #[inline(always)]
    pub fn element(&self, index: u32) -> &'a [u8] {
        let offset = (index.min(self.last) as usize).wrapping_mul(self.stride);
        // SAFETY: the element lies inside the slice, or the program has vouched for it.
        unsafe { core::slice::from_raw_parts(self.first.as_ptr().wrapping_add(offset), self.size) }
    }
}
