//! A list of stages, and how fragments go through it.

use super::batch::{BatchStage, BatchWork, on_batch};
use super::row::{Row, RowStage, on_row};
use super::stage::{ALL_PASS, Stage};
use crate::config::{HAS_VECTORS, TEXTURE_UNITS};
use crate::fragment::batch::{Batch, Slot};
use crate::lanes::Scalar;

/// A stage's loops: for a row, and for a batch where the target has vectors.
#[derive(Clone, Copy)]
pub struct StageCode(RowStage, [BatchStage; HAS_VECTORS as usize]);

impl StageCode {
    pub const fn new(row: RowStage, batch: BatchStage) -> Self {
        Self(row, [batch; _])
    }
}

#[inline(always)]
pub const fn stage<S: Stage>() -> StageCode {
    StageCode::new(on_row::<S>, on_batch::<S>)
}

/// The most stages of a program: three for each unit, one for each colour buffer, and one of each other kind.
const MOST_STAGES: usize = 3 * TEXTURE_UNITS + 2 + 7;

/// Each with its index.
#[derive(Default)]
pub struct Stages(heapless::Vec<(StageCode, usize), MOST_STAGES>);

impl Stages {
    pub fn clear(&mut self) {
        self.0.clear();
    }

    #[inline(always)]
    pub fn push(&mut self, stage: StageCode) {
        self.push_for(0, stage);
    }

    #[inline(never)]
    pub fn push_for(&mut self, index: usize, stage: StageCode) {
        let is_added = self.0.push((stage, index)).is_ok();
        debug_assert!(is_added);
    }

    /// Runs all but the first `skipped`, and empties the batch.
    #[inline(always)]
    pub fn run_batch(&self, skipped: usize, work: &BatchWork, batch: &mut Batch) {
        if batch.len > 0 {
            for (StageCode(_, stage), index) in self.0.iter().skip(skipped) {
                stage.iter().for_each(|stage| stage(work, batch, *index));
            }
            batch.len = 0;
        }
    }

    /// Takes a fragment for each slot.
    #[inline(always)]
    pub fn run_row(&self, row: &Row, slots: &mut [Slot<Scalar>]) {
        run_row(&self.0, row, slots);
    }
}

#[inline(always)]
fn run_row(mut stages: &[(StageCode, usize)], row: &Row, slots: &mut [Slot<Scalar>]) {
    while let [(StageCode(stage, _), index), later @ ..] = stages {
        match stage(row, slots, *index) {
            ALL_PASS => stages = later,
            (failed, undone) => return run_parts(stages, row, slots, &[failed, undone]),
        }
    }
}

/// After the first stage has dropped some fragments: gives each part that passes to the later ones.
#[inline(never)]
fn run_parts(stages: &[(StageCode, usize)], row: &Row, mut slots: &mut [Slot<Scalar>], trim: &[usize; 2]) {
    let ([(StageCode(test, _), index), later @ ..], [mut failed, mut undone], mut row) = (stages, *trim, *row) else {
        return;
    };
    while let Some((done, rest)) = slots.split_at_mut_checked(slots.len().wrapping_sub(undone)) {
        let Some(passed @ [_, ..]) = done.get_mut(failed..) else { return };
        row.pixels.skip(failed);
        run_row(later, &row, passed);
        let [_, rest @ ..] = rest else { return };
        row.pixels.skip(passed.len() + 1);
        ((failed, undone), slots) = (test(&row, rest, *index), rest);
    }
}
