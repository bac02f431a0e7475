//! The vertices and primitives that are worked on together.

use core::ops::Range;

use bytemuck::Zeroable;

use super::Duplicates;
use super::outcodes::Outcode;
use crate::config::SPARE_FLASH;
use crate::lanes::MOST_LANES;
use crate::memory::Below;
pub(super) use crate::raster::{PRIMITIVES, SLOTS};
use crate::raster::{Primitive, Vertex};

/// A vertex's place in a batch.
pub type Slot = Below<SLOTS>;

/// Which vertices a draw takes.
#[derive(Clone, Copy)]
pub enum Indices<'a> {
    From(u32),
    /// From 0 on.
    WithDuplicates(Duplicates<'a>),
    Listed(IndexList<'a>),
}

/// Indices that are native words at any alignment.
#[derive(Clone, Copy)]
pub struct IndexList<'a> {
    bytes: &'a [u8],
    /// The bytes of an index: 1, 2 or 4.
    size: u8,
    /// [`Batch::take_listed`]. A list brings it along, so that a firmware without any does not link it.
    take: fn(&mut Batch, &IndexList, Range<usize>),
}

impl<'a> IndexList<'a> {
    pub fn new(bytes: &'a [u8], size: usize) -> Self {
        Self { bytes, size: size as u8, take: Batch::take_listed }
    }

    /// The index at `place`, or 0 past the end.
    fn get(&self, place: usize) -> u32 {
        match self.size {
            1 => self.bytes.get(place).map_or(0, |&index| index.into()),
            2 => self.bytes.as_chunks().0.get(place).map_or(0, |&index| u16::from_ne_bytes(index).into()),
            _ => self.bytes.as_chunks().0.get(place).map_or(0, |&index| u32::from_ne_bytes(index)),
        }
    }
}

impl Indices<'_> {
    /// The index at `place`, or 0 past the end of a list.
    #[inline(always)]
    pub fn get(&self, place: usize) -> u32 {
        match *self {
            Self::From(first) => first.wrapping_add(place as u32),
            Self::WithDuplicates(_) => place as u32,
            Self::Listed(list) => list.get(place),
        }
    }
}

/// The small fields come first, where short instructions reach them.
#[derive(Zeroable)]
#[repr(C)]
pub struct Batch {
    pub(super) slot_count: usize,
    pub(super) element_count: usize,
    pub(super) primitive_count: usize,
    /// The slots below this one hold their own numbers as indices, which the next draw from vertex 0 can keep.
    numbered: usize,
    /// The planes that any vertex is outside. While there are none, every outcode is 0.
    pub(super) any_outcodes: Outcode,
    /// Each slot's vertex index. Past the last slot, enough indices are valid to fill the lanes.
    pub(super) indices: [u32; SLOTS + MOST_LANES],
    /// Each slot's [`Needs`](super::shading::Needs).
    pub(super) needs: [u8; SLOTS],
    pub(super) outcodes: [Outcode; SLOTS],
    pub(super) vertices: [Vertex; SLOTS],
    /// By the low bits of an index, or the hash of a position, the slot that was last given to such a vertex.
    pub(super) recent: [Slot; 4 * SLOTS],
    /// The draw's vertices, in its own order.
    pub(super) elements: [Slot; 3 * PRIMITIVES],
    pub(super) primitives: [Primitive; PRIMITIVES],
}

impl Batch {
    pub(super) fn clear(&mut self) {
        (self.slot_count, self.element_count) = (0, 0);
    }

    /// Appends the vertices at `places` until the slots run out, and returns how many it took.
    #[inline(never)]
    pub(super) fn take(&mut self, indices: &Indices, places: Range<usize>) -> usize {
        let before = self.element_count;
        match indices {
            Indices::Listed(list) => (list.take)(self, list, places),
            _ => self.count_up(indices.get(places.start), places.len()),
        }
        let padding = self.indices[0];
        self.indices[self.slot_count.min(SLOTS)..][..MOST_LANES].copy_from_slice(&[padding; MOST_LANES]);
        self.element_count - before
    }

    fn take_listed(&mut self, list: &IndexList, places: Range<usize>) {
        fn part<const N: usize>(bytes: &[u8], places: Range<usize>) -> core::slice::Iter<'_, [u8; N]> {
            bytes.as_chunks().0.get(places).unwrap_or_default().iter()
        }
        if self.element_count == 0 {
            // All that is remembered is slot 0, which the first index will miss and then take.
            (self.recent, self.numbered) = (Zeroable::zeroed(), 0);
            self.indices[0] = !list.get(places.start);
        }
        let free = self.element_count.min(self.elements.len())..self.elements.len();
        match list.size {
            2 => self.extend(free, part(list.bytes, places).map(|&index| u16::from_ne_bytes(index).into())),
            1 if SPARE_FLASH => self.extend(free, part(list.bytes, places).map(|&[index]| index.into())),
            _ if SPARE_FLASH => self.extend(free, part(list.bytes, places).map(|&index| u32::from_ne_bytes(index))),
            _ => self.extend(free, places.map(|place| list.get(place))),
        }
    }

    /// Without a list, each element has the slot of its own place.
    #[inline(always)]
    fn count_up(&mut self, first: u32, count: usize) {
        let (start, end) = (self.slot_count, SLOTS.min(self.slot_count + count));
        let before_first = first.wrapping_sub(start as u32);
        let kept = if before_first == 0 { self.numbered } else { 0 };
        for slot in start.max(kept)..end {
            (self.indices[slot], self.elements[slot]) = (before_first.wrapping_add(slot as u32), Slot::new(slot));
        }
        (self.slot_count, self.element_count) = (end, end);
        self.numbered = if before_first == 0 { end } else { 0 };
    }

    #[inline(always)]
    fn extend(&mut self, free: Range<usize>, indices: impl ExactSizeIterator<Item = u32>) {
        let mut slots = self.slot_count;
        let free = &mut self.elements[free];
        let mut count = indices.len().min(free.len());
        for (place, (index, element)) in indices.zip(free).enumerate() {
            let recent = &mut self.recent[index as usize % (4 * SLOTS)];
            *element = *recent;
            if self.indices[element.get()] != index {
                if slots >= SLOTS {
                    count = place;
                    break;
                }
                (self.indices[slots], *recent, *element) = (index, Slot::new(slots), Slot::new(slots));
                slots += 1;
            }
        }
        (self.slot_count, self.element_count) = (slots, self.element_count + count);
    }

    #[inline(always)]
    pub(super) fn primitives(&self) -> &[Primitive] {
        &self.primitives[..self.primitive_count.min(PRIMITIVES)]
    }
}

/// The indices of the slots from `first` on, one for each lane.
#[inline(always)]
pub(super) fn lane_indices(indices: &[u32; SLOTS + MOST_LANES], first: usize) -> &[u32; MOST_LANES] {
    indices[first % SLOTS..].first_chunk().unwrap_or(&[0; MOST_LANES])
}

/// A slot's number, in a form that needs no bounds check.
#[inline(always)]
pub(super) fn wrapped(slot: usize) -> usize {
    slot % SLOTS
}
