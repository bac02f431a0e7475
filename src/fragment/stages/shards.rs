//! Cutting the bounding boxes of [`Shards`] into chunks, a strip of columns at a time.

use core::marker::PhantomData;

use bytemuck::Zeroable;

use super::filling::{Filler, first_features, run_filling};
use super::{Slot, Tag};
use crate::fragment::color::Color;
use crate::fragment::features::Mode;
use crate::fragment::pipeline::Work;
use crate::fragment::{Dot, Features, Mix, Shards, Slope};
use crate::lanes::{Job, Lanes, MOST_LANES, Words, each};

/// Draws those whose bits are set in `lanes`.
pub fn draw_shards(work: &Work, shards: &Shards, lanes: u32, slots: &mut [Slot]) {
    let path = if shards.are_wide { work.path } else { work.path.narrow() };
    let (work, features) = (&Work { path, ..*work }, first_features(work));
    run_filling!(path, features, Strips { work, features, shards, lanes, slots, mode: PhantomData });
}

/// A value for each column of a strip, as it goes up.
struct Rising<L> {
    value: L,
    per_y: L,
}

impl<L: Lanes> Rising<L> {
    #[inline(always)]
    fn new(slope: &Slope<Words>, lane: usize, columns: L) -> Self {
        let [first, per_x, per_y] = each!(i in 3 => L::splat(slope[i].0[lane]));
        Self { value: first + per_x.times(columns), per_y }
    }

    #[inline(always)]
    fn next(&mut self) -> L {
        let value = self.value;
        self.value = value + self.per_y;
        value
    }
}

impl<L: Lanes, M: Mode> Filler<'_, L, M> {
    /// The chunks from column `next` on.
    #[inline(always)]
    fn strip(&mut self, shards: &Shards, lane: usize, next: i32) {
        let [left, mut y, right, top] = each!(i in 4 => shards.bounds[i].0[lane]);
        // A chunk never passes the end of a row: there it starts further left.
        let x = next.min(self.depths.last_start);
        let (columns, zero) = (L::ramp(x - left), L::splat(0));
        let is_inside = L::splat(next - left - 1).less(columns) & columns.less(L::splat(right - left));
        let limit = L::select(is_inside, L::splat(shards.limit.0[lane]), L::splat(-1));
        let mut edges = each!(i in 2 => Rising::new(&shards.edges[i], lane, columns));
        let mut color = each!(i in 2 => Rising::new(&shards.color[i], lane, columns));
        let mut depth = Rising::new(&shards.depth, lane, columns);
        while y < top {
            let count = self.room().min((top - y) as usize);
            let Some(chunks) = self.depths.column([x, y], count) else { return };
            for chunk in chunks {
                let ([b, c], mut color) = (each!(i in 2 => edges[i].next()), each!(i in 2 => color[i].next()));
                if let Some(Mix { first, rises, shift }) = &shards.mix {
                    let first = each!(i in 2 => L::splat(first[i].0[lane]));
                    let rises = each!(i in 2 => each!(j in 2 => L::splat(rises[i][j].0[lane])));
                    color = Mix { first, rises, shift: L::splat(shift.0[lane]) }.color(color);
                }
                let live = !(b | c | (limit - b - c)).less(zero);
                self.add(
                    chunk,
                    Tag { pixel: Dot::pixel(x, y), ..Tag::zeroed() },
                    live,
                    depth.next(),
                    #[inline(always)]
                    |slot| slot.set_color(Slot::FRAGMENT, Color::from_fixed(color)),
                );
                y += 1;
            }
        }
    }
}

struct Strips<'a, M> {
    work: &'a Work<'a>,
    features: Features,
    shards: &'a Shards,
    lanes: u32,
    slots: &'a mut [Slot],
    mode: PhantomData<M>,
}

impl<M: Mode> Job for Strips<'_, M> {
    const IS_WIDE: bool = true;

    #[inline(always)]
    fn run<L: Lanes>(self) {
        let Self { work, features, shards, mut lanes, slots, .. } = self;
        let Some(mut filler) = Filler::<L, M>::new(work, features, &[], slots).filter(|_| L::COUNT > 1) else { return };
        while lanes != 0 {
            let lane = lanes.trailing_zeros() as usize % MOST_LANES;
            let mut next = shards.bounds[0].0[lane];
            while next < shards.bounds[2].0[lane] {
                filler.strip(shards, lane, next);
                next += L::COUNT as i32;
            }
            lanes &= lanes - 1;
        }
        filler.hand_on();
    }
}
