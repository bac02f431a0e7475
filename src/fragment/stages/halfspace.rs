//! Cutting small triangles into a batch by their edge functions, a strip of columns at a time.

use core::marker::PhantomData;
use core::ops::Range;

use super::batch::BatchWork;
use super::cutting::Filler;
use super::list::Stages;
use crate::fragment::batch::{Batch, Place};
use crate::fragment::color::Color;
use crate::fragment::ops::depth::DepthTest;
use crate::fragment::uniforms::{ImageRow, Work};
use crate::fragment::varyings::Ramp;
use crate::lanes::{Job, Lanes, MOST_LANES, Words, each};

/// The most packets that fit side by side in a bounding box. The wider a box is, the more of its packets are empty.
pub const STRIPS: i32 = 4;

/// Triangles that have only a depth and a colour, with one in each lane. A plane is its value at the first pixel of
/// the bounding box, its step along a row, and its step to the next row.
pub struct TrianglePacket {
    /// The part of the bounding box that may be drawn to: left, bottom, right, top.
    pub bounds: [Words; 4],
    /// The rows of the box in which each of [`STRIPS`] strips may be covered, with a byte for each strip: the first,
    /// and the one after the last.
    pub rows: [Words; 2],
    /// The logarithm of a strip's width.
    pub strip_bits: u32,
    /// A pixel is covered if neither plane is negative there, and their sum is no more than `limit`.
    pub edges: [[Words; 3]; 2],
    pub limit: Words,
    pub depth: [Words; 3],
    /// The words of an [`Rgba`](crate::fragment::Rgba).
    pub color: [[Words; 3]; 2],
    /// Whether most are more than eight pixels wide.
    pub are_wide: bool,
}

impl TrianglePacket {
    /// The rows in which the strip that has column `x` may be covered.
    #[inline(always)]
    fn rows_at(&self, lane: usize, x: i32) -> Range<i32> {
        let [left, bottom] = each!(i in 2 => self.bounds[i].0[lane]);
        let strip = ((x - left) >> self.strip_bits) as u32;
        let [first, end] = each!(i in 2 => bottom + (self.rows[i].0[lane].wrapping_shr(8 * strip) & 0xff));
        first..end
    }
}

/// Draws the triangles whose bits are set. The first of the stages must be the one that interpolates the colour.
pub type HalfSpace = fn(&Work, &Stages, &TrianglePacket, u32, &mut Batch);

pub fn draw_triangles<D: DepthTest>(
    work: &Work,
    stages: &Stages,
    triangles: &TrianglePacket,
    lanes: u32,
    batch: &mut Batch,
) {
    work.path.run(Strips::<D> { work, stages, triangles, lanes, batch, test: PhantomData });
}

struct Strips<'a, D> {
    work: &'a Work<'a>,
    stages: &'a Stages,
    triangles: &'a TrianglePacket,
    lanes: u32,
    batch: &'a mut Batch,
    test: PhantomData<D>,
}

impl<D: DepthTest> Job for Strips<'_, D> {
    const IS_WIDE: bool = true;

    #[inline(always)]
    fn run<L: Lanes>(mut self) {
        while self.lanes != 0 && L::COUNT > 1 {
            let (lane, bounds) = (self.lanes.trailing_zeros() as usize % MOST_LANES, &self.triangles.bounds);
            let mut x = bounds[0].0[lane];
            while x < bounds[2].0[lane] {
                self.strip::<L>(lane, x);
                x += L::COUNT as i32;
            }
            self.lanes &= self.lanes - 1;
        }
        self.finish_batch();
    }
}

impl<D: DepthTest> Strips<'_, D> {
    #[inline(never)]
    fn finish_batch(&mut self) {
        self.stages.run_batch(1, &BatchWork { work: self.work, image: ImageRow::NONE }, self.batch);
    }

    /// The packets of a triangle from column `next` on, one above the other.
    #[inline(always)]
    fn strip<L: Lanes>(&mut self, lane: usize, next: i32) {
        let mut rows = self.triangles.rows_at(lane, next);
        while !rows.is_empty() {
            if rows.len() > Batch::capacity::<L>() - self.batch.len {
                self.finish_batch();
            }
            let top = rows.end.min(rows.start + Batch::capacity::<L>() as i32);
            self.add_packets::<L>(lane, next, rows.start..top);
            rows.start = top;
        }
    }

    #[inline(always)]
    fn add_packets<L: Lanes>(&mut self, lane: usize, next: i32, rows: Range<i32>) {
        let (triangles, Some(mut filler)) = (self.triangles, Filler::<L, D>::new(self.work, self.batch)) else {
            return;
        };

        // A packet never passes the end of a row: there it starts further left.
        let ([left, bottom, right], x) =
            (each!(i in 3 => triangles.bounds[i].0[lane]), next.min(filler.depths.last_start));
        let from_corner = [L::ramp(x - left), L::splat(rows.start - bottom)];
        let is_inside = L::splat(next - left - 1).less(from_corner[0]) & from_corner[0].less(L::splat(right - left));
        let limit = L::select(is_inside, L::splat(triangles.limit.0[lane]), L::splat(-1));
        let mut edges = each!(i in 2 => upwards(&triangles.edges[i], lane, from_corner));
        let mut color = each!(i in 2 => upwards(&triangles.color[i], lane, from_corner));
        let mut depth = upwards(&triangles.depth, lane, from_corner);
        let Some(packets) = filler.depths.column([x, rows.start], rows) else { return };
        for (stored_depths, y) in packets {
            let [b, c] = each!(i in 2 => edges[i].next());
            filler.packets.slots[filler.len % Batch::capacity::<L>()][0] =
                Color::from_fixed(each!(i in 2 => color[i].next())).words();
            let place = Place { x: x as u16, y: y as u16, varyings: 0 };
            filler.add(place, stored_depths, depth.next(), !(b | c | (limit - b - c)).less(L::splat(0)));
        }
        self.batch.len = filler.len;
    }
}

/// One triangle's plane, for each column of a strip as it goes up.
#[inline(always)]
fn upwards<L: Lanes>(plane: &[Words; 3], lane: usize, [columns, row]: [L; 2]) -> Ramp<L> {
    let [first, per_x, per_y] = each!(i in 3 => L::splat(plane[i].0[lane]));
    Ramp { value: first + per_x.times(columns) + per_y.times(row), step: per_y }
}
