//! Duplicate vertices: those in the position of an earlier one, which a single lane need not project again. Without
//! indices, faces can share a corner only by repeating it.

use super::batch::{SLOTS, Slot};
use super::{Batch, Projection, Stream};
use crate::lanes::each;
use crate::raster::Position;

/// For each vertex of a draw, how many places back there is one in the same position, or else 0.
#[derive(Clone, Copy)]
pub struct Duplicates<'a> {
    distances: &'a [u8],
    /// [`project_originals`]. The distances bring it along, so that a firmware without any does not link it.
    project: fn(&Projection, &Stream, &mut Batch, &[u8]),
}

impl<'a> Duplicates<'a> {
    pub fn new(distances: &'a [u8]) -> Self {
        Self { distances, project: project_originals }
    }

    #[inline(always)]
    pub(super) fn project(&self, projection: &Projection, positions: &Stream, batch: &mut Batch) {
        // The first slot may be a pivot's, from far before the others.
        let is_consecutive = batch.indices[1].wrapping_sub(batch.indices[0]) == 1;
        let distances = self.distances.get(batch.indices[0] as usize..).filter(|_| is_consecutive);
        (self.project)(projection, positions, batch, distances.unwrap_or_default());
    }
}

/// A distance may lead to before the batch.
#[inline(always)]
fn original_of(slot: usize, distance: u8) -> Option<usize> {
    Some(slot.wrapping_sub(distance.into())).filter(|&original| original < slot)
}

/// Projects the slots that are no duplicates, and copies the others.
fn project_originals(projection: &Projection, positions: &Stream, batch: &mut Batch, distances: &[u8]) {
    let count = batch.slot_count.min(SLOTS);
    let (distances, mut start) = (distances.get(..count).unwrap_or_default(), 0);
    while start < count {
        let end = (start..distances.len()).find(|&slot| original_of(slot, distances[slot]).is_some()).unwrap_or(count);
        projection.project_slots(positions, batch, start..end);
        start = copy_duplicates(batch, distances, end);
    }
}

/// Gives the duplicates from `slot` on the positions of their originals. Returns the first slot that is no duplicate.
#[inline(never)]
fn copy_duplicates(batch: &mut Batch, distances: &[u8], mut slot: usize) -> usize {
    /// As arguments the two are known to lie apart. Otherwise the copy takes `memmove`, which may go byte by byte.
    fn copy(from: &Position, to: &mut Position) {
        *to = *from;
    }
    let distances = &distances[..distances.len().min(SLOTS)];
    while let Some(original) = distances.get(slot).and_then(|&distance| original_of(slot, distance)) {
        let (earlier, rest) = batch.vertices.split_at_mut(slot);
        copy(&earlier[original].position, &mut rest[0].position);
        batch.outcodes[slot] = batch.outcodes[original];
        slot += 1;
    }
    slot
}

/// Projects a batch whose duplicates must first be found.
#[inline(never)]
pub fn search_and_project(projection: &Projection, positions: &Stream, batch: &mut Batch) {
    let mut distances = [0; SLOTS];
    if let Some(triples) = positions.triples() {
        let words = |slot: usize| {
            let position = triples.get(batch.indices[slot]);
            each!(i in 3 => position[i].to_bits())
        };
        for (slot, distance) in distances.iter_mut().enumerate().take(batch.slot_count) {
            let [x, y, z] = words(slot);
            let hash =
                (x ^ y.rotate_right(11) ^ z.rotate_right(22)).wrapping_mul(0x9e37_79b1) >> (32 - (4 * SLOTS).ilog2());
            let original = core::mem::replace(&mut batch.recent[hash as usize], Slot::new(slot)).get();
            if original < slot && matches!(words(original), [a, b, c] if a == x && b == y && c == z) {
                *distance = (slot - original) as u8;
            }
        }
    }
    project_originals(projection, positions, batch, &distances);
}
