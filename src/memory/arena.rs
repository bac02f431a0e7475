//! Allocation from a block of the caller's memory, with the figures that tell how large the block has to be.

use core::alloc::Layout;
use core::ptr::NonNull;

use rlsf::GRANULARITY;

use super::heap::ALIGNMENT;
use super::lock::Lock;

/// Free pieces are listed by size, in this many classes from each power of two to the next.
const CLASSES: usize = 8;

/// An arena's use in bytes, its own bookkeeping included.
#[derive(Clone, Copy)]
pub struct Usage {
    pub used: usize,
    /// The size of a block that would have had room for each allocation where it was made.
    pub peak: usize,
}

/// Constant-time allocation with bounded fragmentation; pieces up to 64 MiB. It lies at the start of its block.
pub struct Arena {
    pieces: rlsf::Tlsf<'static, u32, u8, 23, CLASSES>,
    pub usage: Usage,
}

impl Arena {
    /// `None` if the block has no room for the bookkeeping.
    ///
    /// # Safety
    /// The block must be writable, and left alone while the arena is used.
    pub unsafe fn new(block: NonNull<u8>, size: usize) -> Option<NonNull<Lock<Self>>> {
        // The pieces come at a constant distance, so that the figures do not depend on how the block is aligned.
        const OWN_SIZE: usize = size_of::<Lock<Arena>>().next_multiple_of(GRANULARITY);
        let padding = block.align_offset(GRANULARITY);
        let pool_size = size.min(isize::MAX as usize).checked_sub(padding + OWN_SIZE)?;
        // SAFETY: the block has room for the aligned arena, and the pool is the rest of it.
        unsafe {
            let arena = block.add(padding).cast::<Lock<Self>>();
            arena.write(Lock::new(Self { pieces: rlsf::Tlsf::new(), usage: Usage { used: OWN_SIZE, peak: 0 } }));
            let pool = NonNull::slice_from_raw_parts(block.add(padding + OWN_SIZE), pool_size);
            arena.as_ref().with(|arena| arena.pieces.insert_free_block_ptr(pool));
            Some(arena)
        }
    }

    pub fn allocate(&mut self, layout: Layout) -> Option<NonNull<u8>> {
        let (piece, size) = (self.pieces.allocate(layout)?, footprint(layout.size()));
        let offset = piece.addr().get() - core::ptr::from_ref(self).addr();
        // Only a piece of the next class is sure to be taken. The block also needs aligning, and an end marker.
        let reach = offset + size + size / CLASSES + 3 * GRANULARITY;
        self.usage = Usage { used: self.usage.used + size, peak: self.usage.peak.max(reach) };
        Some(piece)
    }

    /// # Safety
    /// `piece` must have been allocated here with this size, and is not used again.
    pub unsafe fn release(&mut self, piece: NonNull<u8>, size: usize) {
        self.usage.used -= footprint(size);
        // SAFETY: passed on from the caller.
        unsafe { self.pieces.deallocate(piece, ALIGNMENT) }
    }
}

/// What `size` bytes take with their header.
fn footprint(size: usize) -> usize {
    (size + GRANULARITY / 2).next_multiple_of(GRANULARITY)
}
