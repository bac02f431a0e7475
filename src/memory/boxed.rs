//! Single values on a heap, with one owner or several.

use core::ops::{Deref, DerefMut};
use core::ptr::NonNull;

use super::heap::{ALIGNMENT, Heap};
use super::lock::Owners;
use crate::gl::Result;

#[repr(C)]
struct Slot<T> {
    heap: Heap,
    value: T,
}

pub struct Boxed<T>(NonNull<Slot<T>>);

impl<T> Boxed<T> {
    /// `make` runs after the allocation, so that a large value can be built in place and not on the stack.
    #[inline(never)]
    pub fn new(heap: &Heap, make: impl FnOnce() -> T) -> Result<Self> {
        const { assert!(align_of::<Slot<T>>() <= ALIGNMENT) };
        let slot = heap.allocate(size_of::<Slot<T>>())?.cast::<Slot<T>>();
        // SAFETY: freshly allocated for a slot.
        unsafe {
            (&raw mut (*slot.as_ptr()).heap).write(heap.clone());
            (&raw mut (*slot.as_ptr()).value).write(make());
        }
        Ok(Self(slot))
    }

    /// Uses no stack, however large the value.
    pub fn zeroed(heap: &Heap) -> Result<Self>
    where
        T: bytemuck::Zeroable,
    {
        let slot = Boxed::new(heap, core::mem::MaybeUninit::<T>::uninit)?.leak().cast::<T>();
        // SAFETY: zeros are a `T`, and its slot is laid out as that of an uninitialized one.
        unsafe {
            slot.write_bytes(0, 1);
            Ok(Self::reclaim(slot))
        }
    }

    pub fn heap(boxed: &Self) -> &Heap {
        // SAFETY: the slot lives as long as `boxed`.
        unsafe { &(*boxed.0.as_ptr()).heap }
    }

    /// Gives up ownership, for a handle that C code holds.
    pub fn leak(self) -> NonNull<T> {
        let slot = core::mem::ManuallyDrop::new(self).0;
        // SAFETY: the slot is live, so its field is not null.
        unsafe { NonNull::new_unchecked(&raw mut (*slot.as_ptr()).value) }
    }

    /// # Safety
    /// `value` must have come from `leak`, and nothing else may still use it.
    pub unsafe fn reclaim(value: NonNull<T>) -> Self {
        // SAFETY: `leak` returned this field of a slot.
        Self(unsafe { value.byte_sub(core::mem::offset_of!(Slot<T>, value)) }.cast())
    }
}

impl<T> Deref for Boxed<T> {
    type Target = T;

    fn deref(&self) -> &T {
        // SAFETY: the slot lives as long as `self`.
        unsafe { &self.0.as_ref().value }
    }
}

impl<T> DerefMut for Boxed<T> {
    fn deref_mut(&mut self) -> &mut T {
        // SAFETY: `self` is the slot's only owner.
        unsafe { &mut self.0.as_mut().value }
    }
}

impl<T> Drop for Boxed<T> {
    fn drop(&mut self) {
        // SAFETY: each field is dropped once, and the heap only after the slot has gone back to it.
        unsafe {
            (&raw mut (*self.0.as_ptr()).value).drop_in_place();
            let heap = (&raw const (*self.0.as_ptr()).heap).read();
            heap.release(self.0.cast(), size_of::<Slot<T>>());
        }
    }
}

/// A counted handle, which keeps an object alive for one context while another deletes or redefines it.
pub struct Shared<T>(NonNull<(Owners, T)>);

impl<T> Shared<T> {
    pub fn new(heap: &Heap, value: T) -> Result<Self> {
        Ok(Self(Boxed::new(heap, || (Owners::one(), value))?.leak()))
    }

    pub fn is(&self, other: &Self) -> bool {
        self.0 == other.0
    }

    pub fn handles(&self) -> usize {
        self.counted().0.count()
    }

    fn counted(&self) -> &(Owners, T) {
        // SAFETY: the allocation lives while any handle does.
        unsafe { self.0.as_ref() }
    }
}

impl<T> Deref for Shared<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.counted().1
    }
}

impl<T> Clone for Shared<T> {
    fn clone(&self) -> Self {
        self.counted().0.add();
        Self(self.0)
    }
}

impl<T> Drop for Shared<T> {
    fn drop(&mut self) {
        if self.counted().0.remove() {
            // SAFETY: this was the last handle.
            drop(unsafe { Boxed::reclaim(self.0) });
        }
    }
}
