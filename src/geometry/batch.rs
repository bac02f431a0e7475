//! The vertices and primitives that are worked on together.

use core::ops::Range;

use bytemuck::Zeroable;

use super::outcodes::Outcode;
use crate::config::SPARE_FLASH;
use crate::lanes::MOST_LANES;
pub(super) use crate::raster::{PRIMITIVES, SLOTS};
use crate::raster::{Primitive, Vertex};

/// A vertex's place in a batch.
#[derive(Clone, Copy, Zeroable)]
pub struct Slot(pub(super) u8);

impl Slot {
    #[inline(always)]
    pub fn get(self) -> usize {
        usize::from(self.0) % SLOTS
    }
}

/// Which vertices a draw takes.
#[derive(Clone, Copy)]
pub enum Indices<'a> {
    From(u32),
    /// From 0 on, and for each how many places back there is a vertex in the same position, or else 0.
    WithDuplicates(&'a [u8]),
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
    /// Each slot's vertex index. Past the last slot, enough indices are valid to fill the lanes.
    pub(super) indices: [u32; SLOTS + MOST_LANES],
    /// Each slot's [`Needs`](super::shading::Needs).
    pub(super) needs: [u8; SLOTS],
    pub(super) outcodes: [Outcode; SLOTS],
    pub(super) vertices: [Vertex; SLOTS],
    /// The planes that any vertex is outside. While there are none, every outcode is 0.
    pub(super) any_outcodes: Outcode,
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
            (self.recent, self.indices[0]) = (Zeroable::zeroed(), !list.get(places.start));
        }
        match list.size {
            2 => self.extend(part(list.bytes, places).map(|&index| u16::from_ne_bytes(index).into())),
            1 if SPARE_FLASH => self.extend(part(list.bytes, places).map(|&[index]| index.into())),
            _ if SPARE_FLASH => self.extend(part(list.bytes, places).map(|&index| u32::from_ne_bytes(index))),
            _ => self.extend(places.map(|place| list.get(place))),
        }
    }

    #[inline(always)]
    fn count_up(&mut self, first: u32, count: usize) {
        let indices = self.indices[..SLOTS].get_mut(self.slot_count..).unwrap_or_default();
        let elements = self.elements.get_mut(self.element_count..).unwrap_or_default();
        let taken = count.min(indices.len()).min(elements.len());
        let first_slot = self.slot_count;
        for place in 0..taken {
            (indices[place], elements[place]) = (first.wrapping_add(place as u32), Slot((first_slot + place) as u8));
        }
        (self.slot_count, self.element_count) = (self.slot_count + taken, self.element_count + taken);
    }

    #[inline(always)]
    fn extend(&mut self, indices: impl ExactSizeIterator<Item = u32>) {
        let mut slots = self.slot_count;
        let free = self.elements.get_mut(self.element_count..).unwrap_or_default();
        let mut count = indices.len().min(free.len());
        for (place, (index, element)) in indices.zip(free).enumerate() {
            let recent = &mut self.recent[index as usize % (4 * SLOTS)];
            let mut slot = *recent;
            if self.indices[slot.get()] != index {
                if slots >= SLOTS {
                    count = place;
                    break;
                }
                (self.indices[slots], slot) = (index, Slot(slots as u8));
                (*recent, slots) = (slot, slots + 1);
            }
            *element = slot;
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
