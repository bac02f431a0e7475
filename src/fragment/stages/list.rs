//! A list of stages, and how fragments go through it.

use super::batch::{BatchStage, BatchWork, on_batch};
use super::row::{Row, RowStage, on_row};
use super::stage::{ALL_PASS, Stage, Trim};
use crate::config::{HAS_VECTORS, TEXTURE_UNITS};
use crate::fragment::batch::{Batch, Slot};
use crate::fragment::uniforms::{ImageRow, Work};
use crate::lanes::{Scalar, inlined};
use crate::surface::{NO_BUFFERS, Span};

/// A stage's loops: for a row, and for a batch where the target has vectors.
#[derive(Clone, Copy)]
pub struct StageCode(RowStage, [BatchStage; HAS_VECTORS as usize]);

impl StageCode {
    pub const fn new(row: RowStage, batch: BatchStage) -> Self {
        Self(row, [batch; _])
    }

    /// For work that a batch does in another stage.
    pub const fn for_rows(row: RowStage) -> Self {
        Self::new(row, |_, _, _| {})
    }
}

#[inline(always)]
pub const fn stage<S: Stage>() -> StageCode {
    StageCode::new(on_row::<S>, on_batch::<S>)
}

/// The most stages of a program: three for each unit and each colour buffer, and one of each other kind.
const MOST_STAGES: usize = 3 * (TEXTURE_UNITS + 2) + 7;

/// A stage with its index.
type Entry = (StageCode, usize);

pub struct Stages(heapless::Vec<Entry, MOST_STAGES>);

impl Stages {
    #[inline(always)]
    pub fn new() -> Self {
        Self(heapless::Vec::new())
    }

    pub fn clear(&mut self) {
        self.0.clear();
    }

    #[inline(always)]
    pub fn push(&mut self, stage: StageCode) {
        self.push_for(0, stage);
    }

    #[inline(never)]
    pub fn push_any(&mut self, stage: Option<StageCode>) {
        if let Some(stage) = stage {
            self.push(stage);
        }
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

    /// Draws a span on one lane.
    #[inline(always)]
    pub fn run_span(&self, work: &Work, batch: &mut Batch, span: Span, y: i32, image: Option<&ImageRow>) {
        let (Some(pixels), packets) = (work.target.pixels(NO_BUFFERS, span, y), batch.packets::<Scalar>()) else {
            return;
        };
        let row = &mut Row { pixels: pixels.extent(), varyings: &packets.varyings[0], uniforms: work.uniforms, image };
        self.run_whole(row, packets.slots);
    }

    /// Draws the spans of the rows from `bottom` up on one lane.
    #[inline(never)]
    pub fn run_spans(&self, work: &Work, batch: &mut Batch, spans: &[Span], bottom: i32) {
        let (packets, pixels) = (batch.packets::<Scalar>(), work.target.no_pixels());
        let row = &mut Row { pixels, varyings: &packets.varyings[0], uniforms: work.uniforms, image: None };
        work.target.each_span(
            NO_BUFFERS,
            bottom,
            spans,
            false,
            inlined!(|pixels| {
                row.pixels = pixels.extent();
                self.run_whole(row, packets.slots);
            }),
        );
    }

    #[inline(always)]
    fn run_whole(&self, row: &mut Row, slots: &mut [Slot<Scalar>]) {
        match slots.get_mut(..row.pixels.len()) {
            Some(slots) => run_row(&self.0, row, slots),
            None => self.run_long_row(row, slots),
        }
    }

    /// Takes all the row's fragments, as many at a time as there are slots.
    #[inline(never)]
    fn run_long_row(&self, row: &mut Row, slots: &mut [Slot<Scalar>]) {
        while row.pixels.len() > 0 {
            let len = row.pixels.len().min(slots.len());
            run_part(&self.0, row, &mut slots[..len]);
            row.pixels.skip(len);
        }
    }
}

#[inline(always)]
fn run_row(stages: &[Entry], row: &Row, slots: &mut [Slot<Scalar>]) {
    let mut later = stages.iter();
    while let Some((StageCode(stage, _), index)) = later.next() {
        let trim = stage(row, slots, *index);
        if trim != ALL_PASS {
            return run_survivors(trim, slots, row, stages.get(stages.len() - later.len() - 1..).unwrap_or_default());
        }
    }
}

/// [`run_row`], where a call costs too little to matter.
#[inline(never)]
fn run_part(stages: &[Entry], row: &Row, slots: &mut [Slot<Scalar>]) {
    run_row(stages, row, slots);
}

/// After the first stage has dropped some fragments: gives each part that passes to the later ones.
#[inline(never)]
fn run_survivors(mut trim: Trim, mut slots: &mut [Slot<Scalar>], row: &Row, stages: &[Entry]) {
    let (&[(StageCode(test, _), index), ref later @ ..], mut row) = (stages, *row) else { return };
    loop {
        let [failed, undone] = trim.get();
        let Some((done, rest)) = slots.split_at_mut_checked(slots.len().wrapping_sub(undone)) else { return };
        let Some(passed @ [_, ..]) = done.get_mut(failed..) else { return };
        row.pixels.skip(failed);
        run_part(later, &row, passed);
        let [_, rest @ ..] = rest else { return };
        row.pixels.skip(passed.len() + 1);
        (trim, slots) = (test(&row, rest, index), rest);
    }
}
