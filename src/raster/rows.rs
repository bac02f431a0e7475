//! Queueing the rows of a triangle that follows a [`Curve`]. A vector unit takes a run in each lane.

use super::curve::{Curve, Homogeneous};
use super::layer::{Layer, Place, Ramps};
use crate::fragment::{Cutter, Plane, Queue, Runs, Span};
use crate::lanes::{Job, Lanes, Words, each};

pub struct Rows<'a, 'b> {
    pub curve: &'a Curve<'a>,
    pub queue: &'a mut Queue<'b>,
    pub depth: &'a Plane,
    /// The place of a pixel, and the step to the one above it.
    pub origin: &'a Homogeneous,
    pub per_y: &'a Homogeneous,
    pub anchor: [i32; 2],
    pub first_row: i32,
    pub spans: &'a [Span],
}

impl Job for Rows<'_, '_> {
    const IS_WIDE: bool = true;

    #[inline(always)]
    fn run<L: Lanes>(mut self) {
        let Self { curve, origin, per_y, anchor, first_row, spans, .. } = self;
        if L::COUNT == 1 || !curve.layers.iter().all(Layer::is_plain) {
            for (y, span) in (first_row..).zip(spans) {
                curve.queue_row(self.queue, &origin.plus(per_y, y - anchor[1]), anchor[0], self.depth, y, span);
            }
            return;
        }
        let start = |[x, y]: [i32; 2]| origin.plus(per_y, y - anchor[1]).plus(&curve.along, x - anchor[0]).upper();
        Cutter { spans, first_row, bend: curve.bend, start, step: curve.step }.cut::<L>(
            #[inline(always)]
            |runs, count, ends| self.queue_runs(runs, count, ends),
        );
    }
}

impl Rows<'_, '_> {
    #[inline(always)]
    fn queue_runs<L: Lanes>(&mut self, runs: &Runs, count: usize, ends: [[L; 3]; 2]) {
        let (curve, steps, [start, end]) = (self.curve, runs.steps.get::<L>(), each!(i in 2 => Place::new(ends[i])));
        let mut layers = heapless::Vec::<Ramps<Words>, 2>::new();
        for layer in &curve.layers {
            let Ramps { planes, lod } = layer.between([&layer.sample(start), &layer.sample(end)], runs.x.get(), steps);
            let planes = each!(i in 5 => each!(j in 2 => Words::of(planes[i][j])));
            layers.push(Ramps { planes, lod: Words::of(lod) }).ok();
        }
        for lane in 0..count.min(L::COUNT) {
            let x = runs.x.0[lane];
            let patches = self.queue.next_row(runs.y.0[lane], x..x + runs.len.0[lane]);
            patches[0].planes.depth = *self.depth;
            for (ramps, patch) in layers.iter().zip(patches) {
                ramps.store(
                    patch,
                    #[inline(always)]
                    |words| words.0[lane],
                );
            }
        }
    }
}
