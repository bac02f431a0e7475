//! The fragments that the stages work on together.

use core::ops::Range;

use bytemuck::Zeroable;

use super::varyings::Varyings;
use crate::config::{BATCH_FRAGMENTS, HAS_VECTORS, QUEUED_VARYINGS};
use crate::lanes::{Lanes, MOST_FETCHES, MOST_LANES, as_lanes};

/// A packet's registers, each with the words of a [`Color`](super::color::Color). The first is its colour. The others
/// hold what that is about to be combined with.
pub type Slot<L> = [[L; 2]; 3];

pub const PLACES: usize = if HAS_VECTORS { MOST_FETCHES } else { 1 };
const MASK_WORDS: usize = if HAS_VECTORS { BATCH_FRAGMENTS } else { 0 };
const SLOT_WORDS: usize = size_of::<Slot<i32>>() / 4;

/// Where a packet's first pixel is, and which of the batch's varyings it has.
#[derive(Clone, Copy, Zeroable)]
#[repr(C, align(8))]
pub struct Place {
    pub x: u16,
    pub y: u16,
    pub varyings: u16,
}

impl Place {
    #[inline(always)]
    pub fn pixel(self) -> [i32; 2] {
        [self.x.into(), self.y.into()]
    }
}

/// One lane has only the first varyings, and the slots.
#[derive(Zeroable)]
#[repr(C)]
pub struct Batch {
    pub varyings: [Varyings; QUEUED_VARYINGS],
    /// The packets that the stages work on.
    pub first: usize,
    pub len: usize,
    places: [Place; PLACES],
    /// The masks and then the slots, from wherever vectors are aligned.
    words: [i32; MASK_WORDS + SLOT_WORDS * BATCH_FRAGMENTS + MOST_LANES - 1],
}

impl Batch {
    /// How many packets it can hold.
    #[inline(always)]
    pub fn capacity<L: Lanes>() -> usize {
        MOST_FETCHES.min(BATCH_FRAGMENTS / L::COUNT)
    }

    #[inline(always)]
    pub fn packets<L: Lanes>(&mut self) -> BatchPackets<'_, L> {
        let (masks, slots) = as_lanes::<L>(&mut self.words).split_at_mut(MASK_WORDS / L::COUNT);
        let (capacity, slots) = (Self::capacity::<L>(), slots.as_chunks_mut().0.as_chunks_mut().0);
        let (varyings, places) = (&self.varyings, &mut self.places);
        BatchPackets {
            varyings,
            places,
            masks,
            slots: &mut slots[..capacity],
            range: self.first..self.len.min(capacity),
        }
    }

    #[inline(always)]
    pub fn varyings_of(&self, packet: usize) -> &Varyings {
        &self.varyings[usize::from(self.places[packet % PLACES].varyings) % QUEUED_VARYINGS]
    }

    /// Its memory, for other uses while it is empty.
    pub fn scratch(&mut self) -> &mut [i32] {
        &mut self.words
    }
}

/// A [`Batch`], as one path sees it.
pub struct BatchPackets<'a, L> {
    pub varyings: &'a [Varyings; QUEUED_VARYINGS],
    pub places: &'a mut [Place; PLACES],
    pub masks: &'a mut [L],
    pub slots: &'a mut [Slot<L>],
    pub range: Range<usize>,
}
