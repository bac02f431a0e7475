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

/// Which vertices a draw takes. Listed ones are native words at any alignment.
#[derive(Clone, Copy)]
pub enum Indices<'a> {
    From(u32),
    /// From 0 on, and for each how many places back there is a vertex in the same position, or else 0.
    WithDuplicates(&'a [u8]),
    Bytes(&'a [u8]),
    Shorts(&'a [[u8; 2]]),
    Words(&'a [[u8; 4]]),
}

impl Indices<'_> {
    /// Whether the indices count up, so that faces can share a corner only by repeating it.
    pub fn are_consecutive(&self) -> bool {
        matches!(self, Self::From(_) | Self::WithDuplicates(_))
    }

    /// The index at `place`, or 0 past the end of a list.
    pub fn get(&self, place: usize) -> u32 {
        match *self {
            Self::From(first) => first.wrapping_add(place as u32),
            Self::WithDuplicates(_) => place as u32,
            Self::Bytes(list) => list.get(place).map_or(0, |&index| index.into()),
            Self::Shorts(list) => list.get(place).map_or(0, |&index| u16::from_ne_bytes(index).into()),
            Self::Words(list) => list.get(place).map_or(0, |&index| u32::from_ne_bytes(index)),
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
    pub(super) fn take(&mut self, indices: Indices, places: Range<usize>) -> usize {
        fn part<T>(list: &[T], places: Range<usize>) -> core::slice::Iter<'_, T> {
            list.get(places).unwrap_or_default().iter()
        }
        let before = self.element_count;
        if before == 0 && !indices.are_consecutive() {
            // All that is remembered is slot 0, which the first index will miss and then take.
            (self.recent, self.indices[0]) = (Zeroable::zeroed(), !indices.get(places.start));
        }
        match indices {
            Indices::From(_) | Indices::WithDuplicates(_) => self.count_up(indices.get(places.start), places.len()),
            Indices::Shorts(list) => self.extend(part(list, places).map(|&index| u16::from_ne_bytes(index).into())),
            Indices::Bytes(list) if SPARE_FLASH => self.extend(part(list, places).map(|&index| index.into())),
            Indices::Words(list) if SPARE_FLASH => {
                self.extend(part(list, places).map(|&index| u32::from_ne_bytes(index)))
            }
            _ => self.extend(places.map(|place| indices.get(place))),
        }
        let padding = self.indices[0];
        self.indices[self.slot_count.min(SLOTS)..][..MOST_LANES].copy_from_slice(&[padding; MOST_LANES]);
        self.element_count - before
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
