//! The fragments that the stages work on together.
//!
//! A batch has slots, each for a packet: a fragment for each lane. A segment says which pixels some consecutive slots
//! are for. With vectors it is always one slot, so that a stage is one flat loop with no branch to guess, and a mask
//! says which lanes are live. With one lane it is a whole stretch of live fragments, so that a stage steps its values
//! in registers and never looks at a fragment that has failed a test.

use core::marker::PhantomData;
use core::ops::Range;

use bytemuck::Zeroable;

use super::span::{Plane, Ramp, Varyings, VaryingsTable};
use crate::config::{BATCH_FRAGMENTS, BATCH_REGISTERS};
use crate::lanes::{Lanes, MOST_FETCHES, MOST_LANES, Mask, as_lanes};

const SLOTS: usize = MOST_FETCHES;
const MASK_WORDS: usize = if MOST_LANES > 1 { BATCH_FRAGMENTS } else { 0 };
const COLOR_WORDS: usize = 2 * BATCH_FRAGMENTS * BATCH_REGISTERS;

/// It is kept at the place of its first slot, which lets a test split it with no list to shift.
#[derive(Clone, Copy, Zeroable)]
#[repr(C, align(4))]
pub struct Segment {
    pub x: u16,
    pub y: u16,
    /// A place in the [`VaryingsTable`].
    pub varyings: u16,
    /// With one lane: the slot after its last, and the first of the next segment.
    pub end: u8,
    pub next: u8,
}

#[derive(Zeroable)]
pub struct Batch {
    /// How many slots are filled.
    pub len: usize,
    /// How many colours a fragment needs at once. The first is the one that is written.
    pub registers: usize,
    segments: [Segment; SLOTS],
    /// The masks and then the registers, from wherever vectors are aligned.
    words: [i32; MASK_WORDS + COLOR_WORDS + MOST_LANES - 1],
}

impl Batch {
    /// How many slots there are. Where a program needs more registers than are held whole, each gets shorter.
    #[inline(always)]
    pub fn capacity<L: Lanes>(&self) -> usize {
        let whole = SLOTS.min(BATCH_FRAGMENTS / L::COUNT);
        if self.registers <= BATCH_REGISTERS || BATCH_REGISTERS >= 3 { whole } else { whole / self.registers }
    }

    #[inline(always)]
    pub fn fragments<'a, L: Lanes>(&'a mut self, varyings: &'a VaryingsTable) -> Fragments<'a, L> {
        let (capacity, len) = (self.capacity::<L>(), self.len.min(SLOTS));
        let (masks, colors) = as_lanes::<L>(&mut self.words).split_at_mut(MASK_WORDS / L::COUNT);
        let segments = Segments { all: &mut self.segments, masks, varyings, remaining: 0..len };
        Fragments { segments, colors: colors.as_chunks_mut().0, capacity }
    }

    #[inline(always)]
    pub fn segment(&self, first: usize) -> &Segment {
        &self.segments[first % SLOTS]
    }

    /// Its memory, for other uses while it is empty.
    pub fn scratch(&mut self) -> &mut [i32] {
        &mut self.words
    }
}

/// A [`Batch`], as one path sees it.
pub struct Fragments<'a, L> {
    pub segments: Segments<'a, L>,
    /// The registers, one after the other. A slot holds the words of a [`Color`](super::color::Color).
    pub colors: &'a mut [[L; 2]],
    pub capacity: usize,
}

/// Yields the segments in order.
pub struct Segments<'a, L> {
    all: &'a mut [Segment; SLOTS],
    masks: &'a mut [L],
    varyings: &'a VaryingsTable,
    pub remaining: Range<usize>,
}

/// A segment, unpacked.
pub struct Stretch<'a, L> {
    pub pixel: [i32; 2],
    pub slots: Range<usize>,
    pub varyings: &'a Varyings,
    lanes: PhantomData<L>,
}

impl<L: Lanes> Stretch<'_, L> {
    #[inline(always)]
    pub fn ramp(&self, plane: &Plane) -> Ramp<L> {
        plane.ramp(self.pixel)
    }

    /// Its slots of a register.
    #[inline(always)]
    pub fn of<'b, T>(&self, register: &'b mut [T]) -> &'b mut [T] {
        &mut register[self.slots.clone()]
    }
}

impl<'a, L: Lanes> Iterator for Segments<'a, L> {
    type Item = Stretch<'a, L>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let first = Some(self.remaining.start).filter(|&first| first < self.remaining.end)?;
        self.remaining.start = if L::COUNT > 1 { first + 1 } else { self.all[first % SLOTS].next.into() };
        Some(self.at(first))
    }
}

impl<'a, L: Lanes> Segments<'a, L> {
    /// The segment that starts at a slot.
    #[inline(always)]
    pub fn at(&self, first: usize) -> Stretch<'a, L> {
        let Segment { x, y, varyings, end, .. } = self.all[first % SLOTS];
        Stretch {
            pixel: [x.into(), y.into()],
            slots: first..if L::COUNT > 1 { first + 1 } else { end.into() },
            varyings: &self.varyings[usize::from(varyings)],
            lanes: PhantomData,
        }
    }

    #[inline(always)]
    pub fn live(&self, slot: usize) -> L::Mask {
        if L::COUNT > 1 { self.masks[slot % self.masks.len()].to_mask() } else { Mask::every(true) }
    }

    #[inline(always)]
    pub fn set(&mut self, first: usize, segment: Segment, live: L::Mask) {
        self.all[first % SLOTS] = segment;
        if L::COUNT > 1 {
            self.masks[first % self.masks.len()] = L::from_mask(live);
        }
    }

    /// Drops the fragments of a segment that fail a test. `items` has one for each slot, and `test` is given each in
    /// turn, with its live lanes.
    #[inline(always)]
    pub fn retain<I: ExactSizeIterator>(
        &mut self,
        slots: &Range<usize>,
        mut items: I,
        mut test: impl FnMut(I::Item, L::Mask) -> L::Mask,
    ) {
        let (mut head, whole) = (slots.start, self.all[slots.start % SLOTS]);
        if L::COUNT > 1 {
            let (live, Some(item)) = (self.live(head), items.next()) else { return };
            self.masks[head % self.masks.len()] = L::from_mask(test(item, live) & live);
            return;
        }
        macro_rules! next_slot_that {
            (passes: $passes:literal) => {
                loop {
                    let Some(item) = items.next() else { return };
                    if test(item, Mask::every(true)).any() == $passes {
                        break slots.end - items.len() - 1;
                    }
                }
            };
        }
        loop {
            self.all[head % SLOTS].end = next_slot_that!(passes: false) as u8;
            let resumed = next_slot_that!(passes: true);
            self.all[head % SLOTS].next = resumed as u8;
            head = resumed;
            self.all[head % SLOTS] = Segment { x: whole.x + (head - slots.start) as u16, ..whole };
        }
    }
}
