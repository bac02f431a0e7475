//! Drawing a triangle's rows as subspans. A vector path takes a row in each lane.

use bytemuck::Zeroable;

use super::perspective::{Cursor, Perspective};
use crate::config::{HAS_VECTORS, TEXTURE_UNITS};
use crate::fragment::{Lod, Plane, Queue, Varyings};
use crate::lanes::{Job, Lanes, MOST_LANES, Mask, Path, Words, each, inlined};
use crate::surface::{Rect, Span};

/// Draws what is between the sides of `area` of the rows from `bottom` up. The queue's last varyings have the values
/// that they share.
#[inline(always)]
pub fn draw_subspans(perspective: &Perspective, queue: &mut Queue, rows: &[Span], bottom: i32, area: &Rect) {
    let path = queue.pipeline.path;
    if HAS_VECTORS && path != Path::SCALAR {
        return path.run(RowsInLanes { perspective, queue, rows, bottom, area });
    }
    let cursor = &mut Cursor::new();
    for (row, y) in rows.iter().zip(bottom..).filter(|(row, _)| !row.is_empty()) {
        perspective.start_row(cursor, &[row.left.into(), y], row.right.into());
        while cursor.goes_on() {
            let left = cursor.x.0.max(area.left) as i16;
            perspective.next_subspan(cursor, queue.changed_varyings());
            queue.spans(&[Span { left, right: cursor.x.0.min(area.right) as i16 }], y);
        }
    }
}

struct RowsInLanes<'a, 'b> {
    perspective: &'a Perspective,
    queue: &'a mut Queue<'b>,
    rows: &'a [Span],
    bottom: i32,
    area: &'a Rect,
}

impl Job for RowsInLanes<'_, '_> {
    #[inline(always)]
    fn run<L: Lanes>(self) {
        let Self { perspective, queue, rows, mut bottom, area } = self;
        let (shared, places) =
            (*queue.varyings(), perspective.places().collect::<heapless::Vec<_, { Varyings::PLANES }>>());
        let (mut ramps, mut lods) = ([[Words::zeroed(); 2]; Varyings::PLANES], [Words::zeroed(); TEXTURE_UNITS]);
        let cursor = &mut Cursor::<L>::new();
        for rows in rows.chunks(L::COUNT).take_while(|_| L::COUNT > 1) {
            let [left, right] = each!(side in 2 => {
                L::from_fn(inlined!(|lane| rows.get(lane).map_or(0, |row| [row.left, row.right][side].into())))
            });
            perspective.start(cursor, [left, L::ramp(bottom)], right);
            while cursor.goes_on().any() {
                let start = cursor.x;
                perspective.advance(
                    cursor,
                    inlined!(|place, ramp| _ = each!(i in 2 => ramp[i].write(&mut ramps[place][i].0))),
                );
                if perspective.has_lod() {
                    perspective.lods(start, cursor, inlined!(|unit, lod| lod.write(&mut lods[unit].0)));
                }
                let ends @ [left, right] = [start.max(L::splat(area.left)), cursor.x.min(L::splat(area.right))];
                let (mut lanes, ends) = (left.less(right).bits(), each!(side in 2 => ends[side].to_array()));
                while lanes != 0 {
                    let (lane, varyings) = (lanes.trailing_zeros() as usize % MOST_LANES, queue.new_varyings());
                    *varyings = shared;
                    for &place in &places {
                        let [origin, per_x] = each!(i in 2 => ramps[place][i].0[lane]);
                        varyings.planes_mut()[place] = Plane { origin, per_x, per_y: 0 };
                    }
                    varyings.lod = core::array::from_fn(|unit| Lod::from_bits(lods[unit].0[lane] as i16));
                    queue.spans(
                        &[Span { left: ends[0][lane] as i16, right: ends[1][lane] as i16 }],
                        bottom + lane as i32,
                    );
                    lanes &= lanes - 1;
                }
            }
            bottom += L::COUNT as i32;
        }
    }
}
