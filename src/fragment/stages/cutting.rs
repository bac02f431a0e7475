//! Cutting runs into chunks.

use core::marker::PhantomData;

use super::filling::{Filler, first_features, run_filling};
use super::tray::{Layer, RUNS, Runs, Tag, Tray, along};
use crate::HOSTED;
use crate::fragment::Features;
use crate::fragment::features::Mode;
use crate::fragment::pipeline::Work;
use crate::lanes::{Job, Lanes, Mask, each};

impl Runs {
    /// The same work, as these runs are drawn soonest.
    fn suited<'a>(&self, work: &Work<'a>) -> Work<'a> {
        let narrow = work.path.narrow();
        // Most textures are drawn in white.
        let is_white = self.tints == 0 && !work.features.contains(Features::GIVEN_COLORS);
        Work {
            path: if narrow != work.path && self.are_short() { narrow } else { work.path },
            features: if is_white { work.features - Features::TINT } else { work.features },
            ..*work
        }
    }

    fn are_short(&self) -> bool {
        let lengths = self.left.0.iter().zip(&self.right.0).map(|(left, right)| (right - left).max(0));
        lengths.take(self.count as usize).sum::<i32>() < 7 * self.count as i32
    }
}

/// Empties the table.
#[inline(never)]
#[cold]
pub fn draw_runs(work: &Work, tray: &mut Tray) {
    if tray.runs.count == 0 {
        return;
    }
    let work = if HOSTED { &tray.runs.suited(work) } else { work };
    let features = first_features(work);
    run_filling!(work.path, features, Cutting { work, features, tray: &mut *tray, mode: PhantomData });
    (tray.runs.count, tray.runs.tints) = (0, 0);
}

struct Cutting<'a, M> {
    work: &'a Work<'a>,
    features: Features,
    tray: &'a mut Tray,
    mode: PhantomData<M>,
}

impl<M> Cutting<'_, M> {
    const ALWAYS_TINTS: bool = false;
}

impl<M: Mode> Job for Cutting<'_, M> {
    const IS_WIDE: bool = true;

    #[inline(always)]
    fn run<L: Lanes>(self) {
        let (mut run, count) = (0, (self.tray.runs.count as usize).min(RUNS));
        let Some(mut filler) = Filler::<L, M>::new(self.work, self.features, self.tray) else { return };
        while run < count {
            run = filler.cut(run, count);
            filler.hand_on();
        }
    }
}

impl<L: Lanes, M: Mode> Filler<'_, L, M> {
    /// Cuts the runs from `run` on, and returns the first that is left when the tray is full.
    #[inline(always)]
    fn cut(&mut self, mut run: usize, run_count: usize) -> usize {
        let (lanes, last) = (L::COUNT as i32, self.depths.last_start);
        let chunks_in = |pixels: i32| (pixels + lanes - 1) as u32 as usize / L::COUNT;
        while run < run_count.min(RUNS) {
            let (room, runs, own) = (self.room(), &mut self.tray.runs, run);
            let (next, end) = (runs.left.of(own), runs.right.of(own));
            run += 1;
            if next >= end {
                continue;
            }
            let (mut x, mut count) = (next, chunks_in(end - next));
            if count > room || L::COUNT > 1 && end > last {
                if room == 0 {
                    return own;
                }
                // A chunk never passes the end of a row: there it starts further left.
                if L::COUNT > 1 {
                    x = next.min(last);
                    count = chunks_in(end.min(last + 1) - x);
                }
                count = count.min(room);
                let stop = x + count as i32 * lanes;
                if next < stop && stop < end {
                    (runs.left.0[own % RUNS], run) = (stop, own);
                }
            }
            let (y, layer) = (runs.y.of(own), &runs.layers[0]);
            let (depth, color) =
                (layer.ramp::<L>(own, Layer::DEPTH), each!(i in 2 => layer.ramp::<L>(own, Layer::COLOR + i)));
            let (mut tag, mut columns) = (Tag { x, y: y as u16, run: own as u16 }, L::ramp(x));
            let Some(chunks) = self.depths.row([x, y], count) else { continue };
            for chunk in chunks {
                let live = !columns.less(L::splat(next)) & columns.less(L::splat(end)) | Mask::every(L::COUNT == 1);
                self.add(chunk, tag, live, along(depth, columns), each!(i in 2 => along(color[i], columns)));
                (tag.x, columns) = (tag.x + lanes, columns + L::splat(lanes));
            }
        }
        run
    }
}
