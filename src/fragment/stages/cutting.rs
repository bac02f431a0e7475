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
    if HOSTED && !features.contains(Features::TINT) {
        run_filling!(work.path, features, tints: false, Cutting { work, features, tray: &mut *tray, mode: PhantomData });
    } else {
        run_filling!(work.path, features, tints: true, Cutting { work, features, tray: &mut *tray, mode: PhantomData });
    }
    (tray.runs.count, tray.runs.tints) = (0, 0);
}

struct Cutting<'a, M> {
    work: &'a Work<'a>,
    features: Features,
    tray: &'a mut Tray,
    mode: PhantomData<M>,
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
            let (room, runs) = (self.room(), &self.tray.runs);
            let span @ [next, end] = [runs.left.of(run), runs.right.of(run)];
            if next >= end {
                // Its row has ended before the others in its vector.
            } else if L::COUNT > 1 && chunks_in(end - next) <= room && end <= last {
                self.add_chunks::<false>(run, span, next, chunks_in(end - next));
            } else if room == 0 {
                break;
            } else {
                // A chunk never passes the end of a row: there it starts further left.
                let [x, past] = if L::COUNT > 1 { [next.min(last), end.min(last + 1)] } else { span };
                let count = chunks_in(past - x).min(room);
                self.add_chunks::<true>(run, span, x, count);
                let stop = x + count as i32 * lanes;
                if next < stop && stop < end {
                    self.tray.runs.left.0[run % RUNS] = stop;
                    continue;
                }
            }
            run += 1;
        }
        run
    }

    /// `count` of them from column `x`, which is left of the span only if they may be `EARLY`.
    #[inline(always)]
    fn add_chunks<const EARLY: bool>(&mut self, run: usize, [next, end]: [i32; 2], x: i32, count: usize) {
        let (lanes, y, layer) = (L::COUNT as i32, self.tray.runs.y.of(run), &self.tray.runs.layers[0]);
        let (depth, color) =
            (layer.ramp::<L>(run, Layer::DEPTH), each!(i in 2 => layer.ramp::<L>(run, Layer::COLOR + i)));
        let (mut tag, mut columns) = (Tag { x, y: y as u16, run: run as u16 }, L::ramp(x));
        let Some(chunks) = self.depths.row([x, y], count) else { return };
        for chunk in chunks {
            let has_begun = if EARLY { !columns.less(L::splat(next)) } else { Mask::every(true) };
            let live = has_begun & columns.less(L::splat(end)) | Mask::every(L::COUNT == 1);
            self.add::<false>(chunk, tag, live, along(depth, columns), each!(i in 2 => along(color[i], columns)));
            (tag.x, columns) = (tag.x + lanes, columns + L::splat(lanes));
        }
    }
}
