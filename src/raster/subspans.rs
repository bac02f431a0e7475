//! Drawing a triangle's rows as subspans. A vector path takes a row in each lane.

use super::perspective::{Cursor, Perspective, Subspans};
use super::settings::Settings;
use crate::config::HAS_VECTORS;
use crate::fragment::{Lod, Plane, Queue, Varyings};
use crate::lanes::{Job, Lanes, Mask, Path, each, inlined};
use crate::surface::{Rect, Span};

/// Draws the rows from `bottom` up, which were cut to the viewport. The queue's last varyings have the values
/// that they share.
#[inline(always)]
pub fn draw_subspans(perspective: &Perspective, queue: &mut Queue, rows: &[Span], bottom: i32, settings: &Settings) {
    let (path, area) = (queue.pipeline.path, &settings.polygon_area);
    queue.note_spans(rows, bottom);
    if HAS_VECTORS && path != Path::SCALAR {
        return if rows.len() > 8 { path } else { path.narrow() }.run(RowsInLanes {
            perspective,
            queue,
            rows,
            bottom,
            area,
        });
    }
    draw_one_by_one(perspective, queue, rows, bottom, (area.columns() != settings.viewport.columns()).then_some(area));
}

/// `sides` are those of the scissor box, if it cuts the rows.
#[inline(never)]
fn draw_one_by_one(perspective: &Perspective, queue: &mut Queue, rows: &[Span], bottom: i32, sides: Option<&Rect>) {
    let (cursor, is_plain) = (&mut Cursor::new(), perspective.is_plain() && sides.is_none());
    let mut y = bottom - 1;
    for &row in rows {
        y += 1;
        if row.is_empty() {
            continue;
        }
        perspective.start_row(cursor, row, y);
        loop {
            let varyings = queue.changed_varyings();
            perspective.step_one(cursor, varyings);
            let mut span = cursor.span();
            if !is_plain {
                perspective.finish_subspan(cursor, varyings);
                span = sides.map_or(cursor.span(), |sides| {
                    Span::new(cursor.left.0.max(sides.left), cursor.right.0.min(sides.right))
                });
            }
            queue.span(span, y);
            if cursor.right.0 >= i32::from(row.right) {
                break;
            }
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
            perspective.start(cursor, [left, right], L::ramp(bottom));
            while let Some(last) = cursor.goes_on().bits().checked_ilog2() {
                let count = last as usize % L::COUNT + 1;
                let mut lanes = queue.lane_varyings(count);
                for varyings in &mut *lanes {
                    (varyings.depth, varyings.color, varyings.secondary_color) = (depth, color, secondary_color);
                }
                perspective.advance(cursor, &mut lanes);
                queue.lane_spans(
                    [cursor.left.max(L::splat(area.left)), cursor.right.min(L::splat(area.right))],
                    count,
                    bottom,
                );
            }
            bottom += L::COUNT as i32;
        }
    }
}

impl<L: Lanes> Subspans<L> for &mut [Varyings] {
    #[inline(always)]
    fn set_ramp(&mut self, place: usize, ramp: [L; 2]) {
        let [origins, steps] = each!(i in 2 => ramp[i].to_array());
        for (lane, varyings) in self.iter_mut().enumerate().take(L::COUNT) {
            varyings.planes_mut()[place] = Plane { origin: origins[lane], per_x: steps[lane], per_y: 0 };
        }
    }

    #[inline(always)]
    fn set_lod(&mut self, unit: usize, lods: L) {
        for (varyings, lod) in self.iter_mut().zip(lods.to_array()) {
            varyings.lod[unit] = Lod::from_bits(lod as i16);
        }
    }
}
