//! Blocks of exact size, and an allocator that keeps accounts and can be made to fail.

use std::alloc::{self, Layout};
use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::ffi::c_void;
use std::slice;

/// Aligned as `malloc` must align, and no more.
pub struct Block {
    start: *mut u8,
    size: usize,
}

fn layout(size: usize) -> Layout {
    Layout::from_size_align(size.max(1), 8).unwrap()
}

impl Block {
    pub fn zeroed(size: usize) -> Self {
        // SAFETY: the layout is not empty.
        let start = unsafe { alloc::alloc_zeroed(layout(size)) };
        assert!(!start.is_null());
        Self { start, size }
    }

    pub fn of<T: Copy>(values: &[T]) -> Self {
        let block = Self::zeroed(size_of_val(values));
        // SAFETY: the block is new, and has this size.
        unsafe { block.start.copy_from_nonoverlapping(values.as_ptr().cast(), block.size) };
        block
    }

    /// `pattern`, which is not empty, over and over.
    pub fn repeating(pattern: &[u8], size: usize) -> Self {
        Self::of(&pattern.repeat(size.div_ceil(pattern.len()))[..size])
    }

    pub fn start(&self) -> *mut u8 {
        self.start
    }

    pub fn bytes(&self) -> &[u8] {
        // SAFETY: the block is initialized, and GL writes only during a call.
        unsafe { slice::from_raw_parts(self.start, self.size) }
    }
}

impl Drop for Block {
    fn drop(&mut self) {
        // SAFETY: `zeroed` allocated it so.
        unsafe { alloc::dealloc(self.start, layout(self.size)) }
    }
}

#[derive(Default)]
pub struct Allocator {
    blocks: RefCell<BTreeMap<usize, Block>>,
    held: Cell<usize>,
    /// A bit for each of the next allocations, set if it fails.
    pub failures: Cell<u32>,
}

impl Allocator {
    const MOST_HELD: usize = 1 << 20;

    pub fn is_empty(&self) -> bool {
        self.blocks.borrow().is_empty()
    }

    pub unsafe extern "C" fn allocate(user: *mut c_void, size: usize) -> *mut c_void {
        let this = &*user.cast::<Self>();
        if this.failures.replace(this.failures.get() >> 1) & 1 != 0 || size > Self::MOST_HELD - this.held.get() {
            return std::ptr::null_mut();
        }
        let block = Block::zeroed(size);
        let start = block.start;
        start.write_bytes(0xA5, size);
        this.blocks.borrow_mut().insert(start.addr(), block);
        this.held.set(this.held.get() + size);
        start.cast()
    }

    pub unsafe extern "C" fn release(user: *mut c_void, start: *mut c_void, size: usize) {
        let this = &*user.cast::<Self>();
        let block = this.blocks.borrow_mut().remove(&start.addr()).expect("a block that was allocated");
        assert_eq!(block.size, size, "the size of a released block");
        this.held.set(this.held.get() - size);
    }
}
