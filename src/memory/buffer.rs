//! A growable array whose growth can fail.

use core::ops::{Deref, DerefMut};
use core::ptr::NonNull;

use super::heap::{ALIGNMENT, Heap};
use crate::gl::{Error, Result};

pub struct Buffer<T> {
    heap: Heap,
    items: NonNull<T>,
    len: usize,
    capacity: usize,
}

impl<T> Buffer<T> {
    pub fn new(heap: &Heap) -> Self {
        const { assert!(align_of::<T>() <= ALIGNMENT && size_of::<T>() > 0) };
        Self { heap: heap.clone(), items: NonNull::dangling(), len: 0, capacity: 0 }
    }

    /// Items that lie elsewhere, perhaps in read-only memory. They take none of the heap.
    ///
    /// # Safety
    /// They must need no dropping, stay readable for as long as they are read, and never be written to.
    pub unsafe fn borrowing(heap: &Heap, items: NonNull<T>, len: usize) -> Self {
        Self { heap: heap.clone(), items, len, capacity: 0 }
    }

    pub fn is_borrowed(&self) -> bool {
        self.capacity < self.len
    }

    /// Exactly `len` copies of `value`.
    pub fn filled(heap: &Heap, len: usize, value: T) -> Result<Self>
    where
        T: Clone,
    {
        let mut buffer = Self::new(heap);
        buffer.extend_with(len, value)?;
        Ok(buffer)
    }

    /// Appends `count` copies of `value`, and returns them.
    pub fn extend_with(&mut self, count: usize, value: T) -> Result<&mut [T]>
    where
        T: Clone,
    {
        let start = self.len;
        self.reserve(count)?;
        for index in start..start + count {
            // SAFETY: within the capacity just reserved.
            unsafe { self.items.add(index).write(value.clone()) };
        }
        self.len += count;
        Ok(&mut self[start..])
    }

    pub fn push(&mut self, value: T) -> Result {
        self.reserve(1)?;
        // SAFETY: within the capacity just reserved.
        unsafe { self.items.add(self.len).write(value) };
        self.len += 1;
        Ok(())
    }

    pub fn pop(&mut self) -> Option<T> {
        self.len = self.len.checked_sub(1)?;
        // SAFETY: the item was initialized, and now lies past the end.
        Some(unsafe { self.items.add(self.len).read() })
    }

    /// Keeps the memory.
    pub fn clear(&mut self) {
        while self.pop().is_some() {}
    }

    /// Gives back spare capacity, if there is room for the move.
    pub fn shrink(&mut self) {
        if self.len < self.capacity {
            self.move_to(self.len).ok();
        }
    }

    fn reserve(&mut self, extra: usize) -> Result {
        let needed = self.len.checked_add(extra).ok_or(Error::OutOfMemory)?;
        if needed <= self.capacity {
            return Ok(());
        }
        self.move_to(needed.max(self.capacity + self.capacity / 2))
    }

    fn move_to(&mut self, capacity: usize) -> Result {
        let size = capacity.checked_mul(size_of::<T>()).ok_or(Error::OutOfMemory)?;
        let items = if size == 0 { NonNull::dangling() } else { self.heap.allocate(size)?.cast() };
        // SAFETY: both blocks hold `len` items, and the old one is not used again.
        unsafe {
            items.copy_from_nonoverlapping(self.items, self.len);
            self.release();
        }
        (self.items, self.capacity) = (items, capacity);
        Ok(())
    }

    unsafe fn release(&mut self) {
        if self.capacity > 0 {
            // SAFETY: `move_to` allocated the block with this size.
            unsafe { self.heap.release(self.items.cast(), self.capacity * size_of::<T>()) }
        }
    }
}

impl<T> Deref for Buffer<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        // SAFETY: the first `len` items are initialized.
        unsafe { NonNull::slice_from_raw_parts(self.items, self.len).as_ref() }
    }
}

impl<T> DerefMut for Buffer<T> {
    fn deref_mut(&mut self) -> &mut [T] {
        // SAFETY: the first `len` items are initialized, and `self` owns them.
        unsafe { NonNull::slice_from_raw_parts(self.items, self.len).as_mut() }
    }
}

impl<T> Drop for Buffer<T> {
    fn drop(&mut self) {
        // SAFETY: the items and their block are not used again.
        unsafe {
            NonNull::slice_from_raw_parts(self.items, self.len).drop_in_place();
            self.release();
        }
    }
}
