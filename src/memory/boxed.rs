//! Single values on a heap, with one owner or several.

use core::mem::MaybeUninit;
use core::ops::{Deref, DerefMut};
use core::ptr::NonNull;

use super::heap::{ALIGNMENT, Heap};
use super::lock::Owners;
use crate::gl::{Error, Result};

#[repr(C)]
struct Slot<T> {
    heap: Heap,
    value: T,
}

pub struct Boxed<T>(NonNull<Slot<T>>);

/// A slot of `size` bytes, with only its heap filled in. It is not generic, so that all types share its code.
#[inline(never)]
fn allocate_slot(heap: &Heap, size: usize) -> Option<NonNull<Heap>> {
    let slot = heap.allocate(size).ok()?.cast::<Heap>();
    // SAFETY: freshly allocated, and every slot starts with its heap.
    unsafe { slot.write(heap.clone()) };
    Some(slot)
}

/// # Safety
/// `slot` must have come from `allocate_slot` with this size, and is not used again.
#[inline(never)]
unsafe fn release_slot(slot: NonNull<Heap>, size: usize) {
    // SAFETY: the heap is moved out first, and so dropped only after the slot has gone back to it.
    unsafe { slot.read().release(slot.cast(), size) }
}

impl<T> Boxed<MaybeUninit<T>> {
    /// Room for a value. To allocate before the value is made spares a failure the code that would drop it.
    #[inline(always)]
    pub fn uninit(heap: &Heap) -> Result<Self> {
        const { assert!(align_of::<Slot<T>>() <= ALIGNMENT) };
        allocate_slot(heap, size_of::<Slot<T>>()).map(|slot| Self(slot.cast())).ok_or(Error::OutOfMemory)
    }

    #[inline(always)]
    pub fn fill(self, make: impl FnOnce() -> T) -> Boxed<T> {
        let value = self.leak().cast::<T>();
        // SAFETY: a value's slot is laid out as that of an uninitialized one.
        unsafe {
            value.as_ptr().write(make());
            Boxed::reclaim(value)
        }
    }
}

impl<T> Boxed<T> {
    /// `make` runs after the allocation, so that a large value can be built in place and not on the stack.
    #[inline(never)]
    pub fn new(heap: &Heap, make: impl FnOnce() -> T) -> Result<Self> {
        Ok(Boxed::uninit(heap)?.fill(make))
    }

    /// Uses no stack, however large the value.
    pub fn zeroed(heap: &Heap) -> Result<Self>
    where
        T: bytemuck::Zeroable,
    {
        let value = Boxed::<MaybeUninit<T>>::uninit(heap)?.leak().cast::<T>();
        // SAFETY: zeros are a `T`, and its slot is laid out as that of an uninitialized one.
        unsafe {
            value.write_bytes(0, 1);
            Ok(Self::reclaim(value))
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
        // SAFETY: the value is dropped once, and the slot is not used again.
        unsafe {
            (&raw mut (*self.0.as_ptr()).value).drop_in_place();
            release_slot(self.0.cast(), size_of::<Slot<T>>());
        }
    }
}

/// A counted handle, which keeps an object alive for one context while another deletes or redefines it.
pub struct Shared<T>(NonNull<(Owners, T)>);

impl<T> Shared<T> {
    pub fn new(heap: &Heap, value: T) -> Result<Self> {
        Self::new_with(heap, || value)
    }

    /// As [`Boxed::new`].
    pub fn new_with(heap: &Heap, make: impl FnOnce() -> T) -> Result<Self> {
        Self::new_edited(heap, make, |_| {})
    }

    /// `edit` finishes the value where it lies, before anything shares it.
    pub fn new_edited(heap: &Heap, make: impl FnOnce() -> T, edit: impl FnOnce(&mut T)) -> Result<Self> {
        let mut counted = Boxed::new(heap, || (Owners::one(), make()))?;
        edit(&mut counted.1);
        Ok(Self(counted.leak()))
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
    #[cfg_attr(not(spare_flash), inline(never))]
    fn drop(&mut self) {
        if self.counted().0.remove() {
            // SAFETY: this was the last handle.
            drop(unsafe { Boxed::reclaim(self.0) });
        }
    }
}
