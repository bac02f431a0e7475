//! Where a context's memory comes from.

use core::alloc::Layout;
use core::ffi::c_void;
use core::ptr::NonNull;

use super::arena::{Arena, Usage};
use super::lock::{Lock, Owners};
use crate::gl::{Error, Result};

/// All that `malloc` promises on 32-bit targets, and so the most that anything here may need.
pub(super) const ALIGNMENT: usize = 8;

#[derive(Clone, Copy)]
pub struct CallerAllocator {
    pub allocate: unsafe extern "C" fn(*mut c_void, usize) -> *mut c_void,
    pub release: unsafe extern "C" fn(*mut c_void, *mut c_void, usize),
    pub user: *mut c_void,
}

impl CallerAllocator {
    fn allocate(self, size: usize) -> Option<NonNull<u8>> {
        // SAFETY: `Heap::on_allocator`'s caller vouches for the callbacks.
        let block = NonNull::new(unsafe { (self.allocate)(self.user, size) })?.cast::<u8>();
        if block.addr().get().is_multiple_of(ALIGNMENT) {
            return Some(block);
        }
        // SAFETY: the block has just come from this allocator.
        unsafe { self.release(block, size) };
        None
    }

    unsafe fn release(self, block: NonNull<u8>, size: usize) {
        // SAFETY: the caller passes a block of this allocator.
        unsafe { (self.release)(self.user, block.as_ptr().cast(), size) }
    }
}

#[derive(Clone, Copy)]
enum Source {
    Arena(NonNull<Lock<Arena>>),
    Caller(CallerAllocator),
}

struct Header {
    owners: Owners,
    source: Source,
}

/// A counted handle to a source of memory. Its bookkeeping lives in that memory, and goes with the last handle.
pub struct Heap(NonNull<Header>);

impl Heap {
    /// # Safety
    /// The block must be writable, and left alone until the last handle is dropped.
    pub unsafe fn in_block(block: NonNull<u8>, size: usize) -> Result<Self> {
        // SAFETY: passed on from the caller.
        let arena = unsafe { Arena::new(block, size) }.ok_or(Error::OutOfMemory)?;
        Self::new(Source::Arena(arena))
    }

    /// # Safety
    /// The callbacks must behave as `malloc` and `free` do until the last handle is dropped.
    pub unsafe fn on_allocator(allocator: CallerAllocator) -> Result<Self> {
        Self::new(Source::Caller(allocator))
    }

    #[inline(never)]
    fn new(source: Source) -> Result<Self> {
        let header = source.allocate(size_of::<Header>())?.cast();
        // SAFETY: freshly allocated for a header.
        unsafe { header.write(Header { owners: Owners::one(), source }) };
        Ok(Self(header))
    }

    fn header(&self) -> &Header {
        // SAFETY: the header lives while any handle does.
        unsafe { self.0.as_ref() }
    }

    /// `None` on the caller's allocator, which can count for itself.
    pub fn usage(&self) -> Option<Usage> {
        let Source::Arena(arena) = self.header().source else { return None };
        // SAFETY: the arena outlives its heap.
        Some(unsafe { arena.as_ref() }.with(|arena| arena.usage))
    }

    pub(super) fn allocate(&self, size: usize) -> Result<NonNull<u8>> {
        self.header().source.allocate(size)
    }

    /// # Safety
    /// `block` must have come from `allocate(size)` on this heap, and is not used again.
    pub(super) unsafe fn release(&self, block: NonNull<u8>, size: usize) {
        // SAFETY: passed on from the caller.
        unsafe { self.header().source.release(block, size) }
    }
}

impl Source {
    #[inline(never)]
    fn allocate(self, size: usize) -> Result<NonNull<u8>> {
        let layout = Layout::from_size_align(size, ALIGNMENT).map_err(|_| Error::OutOfMemory)?;
        match self {
            // SAFETY: the arena outlives its heap.
            Self::Arena(arena) => unsafe { arena.as_ref() }.with(|arena| arena.allocate(layout)),
            Self::Caller(allocator) => allocator.allocate(size),
        }
        .ok_or(Error::OutOfMemory)
    }

    #[inline(never)]
    unsafe fn release(self, block: NonNull<u8>, size: usize) {
        // SAFETY: the caller passes a block of this source.
        unsafe {
            match self {
                Self::Arena(arena) => arena.as_ref().with(|arena| arena.release(block, size)),
                Self::Caller(allocator) => allocator.release(block, size),
            }
        }
    }
}

impl Clone for Heap {
    #[inline(never)]
    fn clone(&self) -> Self {
        self.header().owners.add();
        Self(self.0)
    }
}

impl Drop for Heap {
    #[inline(never)]
    fn drop(&mut self) {
        if self.header().owners.remove() {
            let source = self.header().source;
            // SAFETY: this was the last handle to the header.
            unsafe { source.release(self.0.cast(), size_of::<Header>()) }
        }
    }
}
