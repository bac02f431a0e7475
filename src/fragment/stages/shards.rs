//! Cutting the bounding boxes of [`Shards`] into chunks, a strip of columns at a time.

use core::marker::PhantomData;

use super::filling::{Filler, first_features, run_filling};
use super::tray::{Tag, Tray};
use crate::fragment::features::Mode;
use crate::fragment::pipeline::Work;
use crate::fragment::{Features, Mix, Shards, Slope};
use crate::lanes::{Job, Lanes, MOST_LANES, Words, each};

/// Draws those whose bits are set in `lanes`.
pub fn draw_shards(work: &Work, shards: &Shards, lanes: u32, tray: &mut Tray) {
    let path = if shards.are_wide { work.path } else { work.path.narrow() };
    let (work, features) = (&Work { path, ..*work }, first_features(work));
    run_filling!(path, features, tints: true, Strips { work, features, shards, lanes, tray, mode: PhantomData });
}

/// A value for each column of a strip, as it goes up.
struct Rising<L> {
    value: L,
    per_y: L,
}

impl<L: Lanes> Rising<L> {
    #[inline(always)]
    fn new(slope: &Slope<Words>, lane: usize, [columns, row]: [L; 2]) -> Self {
        let [first, per_x, per_y] = each!(i in 3 => L::splat(slope[i].0[lane]));
        Self { value: first + per_x.times(columns) + per_y.times(row), per_y }
    }

    #[inline(always)]
    fn next(&mut self) -> L {
        let value = self.value;
        self.value = value + self.per_y;
        value
    }
}

/// Chunks one above the other: which shard's, from which pixel, and up to which row.
#[derive(Clone, Copy)]
struct Strip {
    lane: usize,
    start: [i32; 2],
    top: i32,
}

impl<L: Lanes, M: Mode> Filler<'_, L, M> {
    #[inline(always)]
    fn strip<const MIXED: bool>(&mut self, shards: &Shards, Strip { lane, start: [next, y], top }: Strip) {
        let [left, bottom, right] = each!(i in 3 => shards.bounds[i].0[lane]);
        // A chunk never passes the end of a row: there it starts further left.
        let x = next.min(self.depths.last_start);
        let (first, zero) = ([L::ramp(x - left), L::splat(y - bottom)], L::splat(0));
        let is_inside = L::splat(next - left - 1).less(first[0]) & first[0].less(L::splat(right - left));
        let limit = L::select(is_inside, L::splat(shards.limit.0[lane]), L::splat(-1));
        let mut edges = each!(i in 2 => Rising::new(&shards.edges[i], lane, first));
        let mut color = each!(i in 2 => Rising::new(&shards.color[i], lane, first));
        let (mut depth, mut tag) = (Rising::new(&shards.depth, lane, first), Tag { x, y: y as u16, run: 0 });
        let Some(chunks) = self.depths.column([x, y], (top - y) as usize) else { return };
        for chunk in chunks {
            let ([b, c], mut color) = (each!(i in 2 => edges[i].next()), each!(i in 2 => color[i].next()));
            if let Some(Mix { first, rises, shift }) = shards.mix.as_ref().filter(|_| MIXED) {
                let first = each!(i in 2 => L::splat(first[i].0[lane]));
                let rises = each!(i in 2 => each!(j in 2 => L::splat(rises[i][j].0[lane])));
                color = Mix { first, rises, shift: L::splat(shift.0[lane]) }.color(color);
            }
            self.add::<true>(chunk, tag, !(b | c | (limit - b - c)).less(zero), depth.next(), color);
            tag.y = tag.y.wrapping_add(1);
        }
    }
}

struct Strips<'a, M> {
    work: &'a Work<'a>,
    features: Features,
    shards: &'a Shards,
    lanes: u32,
    tray: &'a mut Tray,
    mode: PhantomData<M>,
}

impl<M: Mode> Job for Strips<'_, M> {
    const IS_WIDE: bool = true;

    #[inline(always)]
    fn run<L: Lanes>(self) {
        let Self { work, features, shards, mut lanes, tray, .. } = self;
        let Some(mut filler) = Filler::<L, M>::new(work, features, tray).filter(|_| L::COUNT > 1) else { return };
        while lanes != 0 {
            let lane = lanes.trailing_zeros() as usize % MOST_LANES;
            let mut x = shards.bounds[0].0[lane];
            while x < shards.bounds[2].0[lane] {
                let mut rows = shards.rows_at(lane, x);
                while !rows.is_empty() {
                    if rows.end - rows.start > filler.room() as i32 {
                        filler.hand_on();
                    }
                    let top = rows.end.min(rows.start + filler.room() as i32);
                    let strip = Strip { lane, start: [x, rows.start], top };
                    if shards.mixed >> lane & 1 != 0 {
                        filler.strip::<true>(shards, strip);
                    } else {
                        filler.strip::<false>(shards, strip);
                    }
                    rows.start = top;
                }
                x += L::COUNT as i32;
            }
            lanes &= lanes - 1;
        }
        filler.hand_on();
    }
}
