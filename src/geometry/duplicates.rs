//! Finding duplicate vertices: those in the position of an earlier one, which a single lane need not project again.
//! Without indices, faces can share a corner only by repeating it.

use super::batch::{SLOTS, Slot};
use super::{Batch, Indices, Stream};
use crate::config::SEARCHES_DUPLICATES;
use crate::lanes::{Scalar, each};

/// For each slot, how many slots back the same position is, or else 0. A distance may lead to before the batch.
pub type Distances = [u8; SLOTS];

#[inline(always)]
pub fn original_of(slot: usize, distance: &u8) -> Option<usize> {
    Some(slot.wrapping_sub((*distance).into())).filter(|&original| original < slot)
}

/// Gives the distances of as many slots as may be duplicates.
#[inline(always)]
pub fn duplicate_distances<'a>(
    batch: &mut Batch,
    indices: &Indices<'a>,
    positions: &Stream,
    room: &'a mut Option<Distances>,
) -> &'a [u8] {
    match *indices {
        // The first slot may be a pivot's, from far before the others.
        Indices::WithDuplicates(list) if batch.indices[1].wrapping_sub(batch.indices[0]) == 1 => {
            list.get(batch.indices[0] as usize..).unwrap_or_default()
        }
        Indices::From(_) if SEARCHES_DUPLICATES => search(batch, *positions, room.insert([0; _])),
        _ => &[],
    }
}

#[inline(never)]
fn search<'a>(batch: &mut Batch, positions: Stream, distances: &'a mut Distances) -> &'a [u8] {
    if !positions.is_xyz() {
        return &[];
    }
    let words = |slot: usize| {
        let position = positions.read::<Scalar>(&[batch.indices[slot]; _]);
        each!(i in 3 => position[i].to_bits())
    };
    for (slot, distance) in distances.iter_mut().enumerate().take(batch.slot_count) {
        let [x, y, z] = words(slot);
        let hash =
            (x ^ y.rotate_right(11) ^ z.rotate_right(22)).wrapping_mul(0x9e37_79b1) >> (32 - (4 * SLOTS).ilog2());
        let original = core::mem::replace(&mut batch.recent[hash as usize], Slot(slot as u8)).get();
        if original < slot && matches!(words(original), [a, b, c] if a == x && b == y && c == z) {
            *distance = (slot - original) as u8;
        }
    }
    distances
}
