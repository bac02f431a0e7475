//! Queueing the rows of a triangle that follows a [`Curve`]. A vector unit takes a row in each lane.

use core::ops::Range;

use super::curve::{Curve, Homogeneous};
use super::layer::{Layer, Place};
use crate::fragment::{Feeder, Plane, Queue, Ramps, Span};
use crate::lanes::{Job, Lanes, MOST_LANES, Mask, Path, each};

pub struct Rows<'a> {
    pub curve: &'a Curve<'a>,
    pub depth: &'a Plane,
    /// The place of a pixel, and the step to the one above it.
    pub origin: &'a Homogeneous,
    pub per_y: &'a Homogeneous,
    pub anchor: [i32; 2],
    pub rows: Range<i32>,
    /// There may be more than there are rows.
    pub spans: &'a [Span],
}

impl Rows<'_> {
    #[inline(always)]
    pub fn queue(&self, path: Path, queue: &mut Queue) {
        let Self { curve, depth, origin, per_y, anchor, ref rows, spans } = *self;
        if MOST_LANES > 1 && path != Path::SCALAR && curve.layers.iter().all(Layer::is_plain) {
            return path.run(ByLanes(self, queue.feeder(rows.start, &spans[..rows.len().min(spans.len())])));
        }
        for (y, span) in rows.clone().zip(spans) {
            curve.queue_row(queue, &origin.plus(per_y, y - anchor[1]), anchor[0], depth, y, span);
        }
    }

    /// `LAYERS` is how many the curve has.
    #[inline(always)]
    fn feed<L: Lanes, const LAYERS: usize>(&self, feeder: &mut Feeder, y: L, [mut x, end]: [L; 2]) {
        let (curve, area) = (self.curve, feeder.area());
        let Some(layers) = curve.layers.first_chunk::<LAYERS>().filter(|_| x.less(end).any()) else { return };
        let from_anchor = [x - L::splat(self.anchor[0]), y - L::splat(self.anchor[1])];
        let mut at = self.origin.upper_after([&curve.along, self.per_y], from_anchor);
        let (place, depth, is_white) = (Place::new(at), self.depth.on_rows(y), layers[0].is_white());
        let mut samples = [layers[0].sample(place); LAYERS];
        for layer in 1..LAYERS {
            samples[layer] = layers[layer].sample(place);
        }
        while x.less(end).any() {
            let run = curve.bend.next_run(at[2], end - x);
            let first = feeder.add(y, [x.max(L::splat(area.left)), (x + run.len).min(L::splat(area.right))], is_white);
            at = each!(i in 3 => at[i] + L::splat(curve.step[i]).times(run.steps));
            let place = Place::new(at);
            for (number, (layer, sample)) in layers.iter().zip(&mut samples).enumerate() {
                let start = core::mem::replace(sample, layer.sample(place));
                feeder.set_ramps(first, number, &Ramps { depth, ..layer.between([&start, sample], x, run.steps) });
            }
            x = x + run.len;
        }
    }
}

struct ByLanes<'a>(&'a Rows<'a>, Feeder<'a>);

impl Job for ByLanes<'_> {
    #[inline(always)]
    fn run<L: Lanes>(self) {
        let Self(rows, mut feeder) = self;
        Span::by_lanes(
            rows.spans,
            rows.rows.clone(),
            #[inline(always)]
            |y: L, ends| match rows.curve.layers.len() {
                _ if L::COUNT == 1 => {}
                1 => rows.feed::<L, 1>(&mut feeder, y, ends),
                _ => rows.feed::<L, 2>(&mut feeder, y, ends),
            },
        );
    }
}
