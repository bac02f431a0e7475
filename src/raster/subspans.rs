//! Drawing a triangle's rows as subspans. A vector path takes a row in each lane.

use super::perspective::{Cursor, Perspective};
use crate::config::HAS_VECTORS;
use crate::fragment::{Lod, Plane, Queue, Varyings};
use crate::lanes::{Job, Lanes, Mask, Path, each, inlined};
use crate::surface::{Rect, Span};

/// Draws what is between the sides of `area` of the rows from `bottom` up. The queue's last varyings have the values
/// that they share.
#[inline(always)]
pub fn draw_subspans(perspective: &Perspective, queue: &mut Queue, rows: &[Span], bottom: i32, area: &Rect) {
    let path = queue.pipeline.path;
    if HAS_VECTORS && path != Path::SCALAR {
        return if rows.len() > 8 { path } else { path.narrow() }.run(RowsInLanes {
            perspective,
            queue,
            rows,
            bottom,
            area,
        });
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
    const IS_WIDE: bool = true;

    #[inline(always)]
    fn run<L: Lanes>(self) {
        let Self { perspective, queue, rows, mut bottom, area } = self;
        let (Varyings { depth, color, secondary_color, .. }, cursor) = (*queue.varyings(), &mut Cursor::<L>::new());
        for rows in rows.chunks(L::COUNT).take_while(|_| L::COUNT > 1) {
            let [left, right] = each!(side in 2 => {
                L::from_fn(inlined!(|lane| rows.get(lane).map_or(0, |row| [row.left, row.right][side].into())))
            });
            perspective.start(cursor, [left, L::ramp(bottom)], right);
            while let Some(last) = cursor.goes_on().bits().checked_ilog2() {
                let count = last as usize % L::COUNT + 1;
                let (start, lanes) = (cursor.x, queue.lane_varyings(count));
                for varyings in &mut *lanes {
                    (varyings.depth, varyings.color, varyings.secondary_color) = (depth, color, secondary_color);
                }
                perspective.advance(
                    cursor,
                    inlined!(|place, ramp| {
                        let [origins, steps] = each!(i in 2 => ramp[i].to_array());
                        for (lane, varyings) in lanes.iter_mut().enumerate().take(L::COUNT) {
                            varyings.planes_mut()[place] =
                                Plane { origin: origins[lane], per_x: steps[lane], per_y: 0 };
                        }
                    }),
                );

                perspective.lods(
                    start,
                    cursor,
                    inlined!(|unit, lods| {
                        for (varyings, lod) in lanes.iter_mut().zip(lods.to_array()) {
                            varyings.lod[unit] = Lod::from_bits(lod as i16);
                        }
                    }),
                );
                queue.lane_spans([start.max(L::splat(area.left)), cursor.x.min(L::splat(area.right))], count, bottom);
            }
            bottom += L::COUNT as i32;
        }
    }
}
