//! Cutting the spans of patches into chunks.

use core::marker::PhantomData;

use bytemuck::Zeroable;

use super::filling::{Filler, first_features, run_filling};
use super::{Slot, Tag};
use crate::HOSTED;
use crate::fragment::color::Color;
use crate::fragment::features::Mode;
use crate::fragment::pipeline::Work;
use crate::fragment::runs::Cursor;
use crate::fragment::{Dot, Features, Patch, Plane, Planes, Span};
use crate::lanes::{Job, Lanes, MOST_LANES, Mask, each};

/// Each patch takes as many of `spans` as it has rows.
pub fn draw_staged(work: &Work, patches: &[Patch], spans: &[Span], slots: &mut [Slot]) {
    let lengths = spans.iter().map(|span| (i32::from(span.right) - i32::from(span.left)).max(0) as usize);
    let is_narrow = MOST_LANES > 8 && lengths.sum::<usize>() < 7 * spans.len();
    let mut work = Work { path: if is_narrow { work.path.narrow() } else { work.path }, ..*work };
    // Most textures are drawn in white.
    if HOSTED && work.features & (Features::TINT | Features::GIVEN_COLORS) == Features::TINT {
        let is_tinted = patches.iter().step_by(work.program.layer_count()).any(|patch| !patch.planes.are_white());
        work.features.set(Features::TINT, is_tinted);
    }
    let (work, features) = (&work, first_features(&work));
    run_filling!(work.path, features, Patches { work, features, patches, spans, slots, mode: PhantomData });
}

/// A plane on one row.
#[derive(Clone, Copy)]
struct Line<L> {
    origin: L,
    per_x: L,
}

impl<L: Lanes> Line<L> {
    #[inline(always)]
    fn new(plane: &Plane, y: L) -> Self {
        Self { origin: L::splat(plane.origin) + L::splat(plane.per_y).times(y), per_x: L::splat(plane.per_x) }
    }

    #[inline(always)]
    fn at(self, columns: L) -> L {
        self.origin + self.per_x.times(columns)
    }
}

/// A patch on one row.
#[derive(Clone, Copy)]
struct Row<L> {
    depth: Line<L>,
    color: [Line<L>; 2],
    texcoord: [Line<L>; 2],
}

impl<L: Lanes> Row<L> {
    #[inline(always)]
    fn new(planes: &Planes, y: i32) -> Self {
        let y = L::splat(y);
        let (color, texcoord) =
            (each!(i in 2 => Line::new(&planes.color[i], y)), each!(i in 2 => Line::new(&planes.texcoord[i], y)));
        Self { depth: Line::new(&planes.depth, y), color, texcoord }
    }

    #[inline(always)]
    fn with_texcoord(self, planes: &[Plane; 2]) -> Self {
        Self { texcoord: each!(i in 2 => Line::new(&planes[i], L::splat(0))), ..self }
    }
}

impl<L: Lanes, M: Mode> Filler<'_, L, M> {
    #[inline(always)]
    fn span(&mut self, mut tag: Tag, y: i32, [mut next, end]: [i32; 2], row: impl Fn() -> Row<L>) {
        while next < end {
            let (room, last) = (self.room(), self.depths.last_start);
            let (mut x, mut count) = (next, ((end - next) as usize).div_ceil(L::COUNT));
            if count > room || end > last {
                // A chunk never passes the end of a row: there it starts further left.
                x = next.min(last);
                count = (((end - 1).min(last) - x) as usize / L::COUNT + 1).min(room);
                if next >= x + L::COUNT as i32 {
                    return;
                }
            }
            let Some(chunks) = self.depths.row([x, y], count) else { return };
            let (mut columns, bounds, row) = (L::ramp(x), [L::splat(next), L::splat(end)], row());
            let (is_colored, is_textured) = (self.on.has(Features::TINT), self.on.has(Features::TEXTURE));
            (tag.pixel, next) = (Dot::pixel(x, y), x + (count * L::COUNT) as i32);
            for chunk in chunks {
                let live = !columns.less(bounds[0]) & columns.less(bounds[1]) | Mask::every(L::COUNT == 1);
                self.add(
                    chunk,
                    tag,
                    live,
                    row.depth.at(columns),
                    #[inline(always)]
                    |slot| {
                        if is_colored {
                            slot.set_color(
                                Slot::FRAGMENT,
                                Color::from_fixed(each!(i in 2 => row.color[i].at(columns))),
                            );
                        }
                        if is_textured {
                            each!(i in 2 => slot.texcoord[i].set(row.texcoord[i].at(columns)));
                        }
                    },
                );
                (tag.pixel, columns) = (tag.pixel + L::COUNT as u32, columns + L::splat(L::COUNT as i32));
            }
        }
    }
}

struct Patches<'a, M> {
    work: &'a Work<'a>,
    features: Features,
    patches: &'a [Patch],
    spans: &'a [Span],
    slots: &'a mut [Slot],
    mode: PhantomData<M>,
}

impl<M: Mode> Job for Patches<'_, M> {
    const IS_WIDE: bool = true;

    #[inline(always)]
    fn run<L: Lanes>(self) {
        let Self { work, features, patches, mut spans, slots, .. } = self;
        let Some(mut filler) = Filler::<L, M>::new(work, features, patches, slots) else { return };
        let (cursor, area) = (&mut Cursor::zeroed(), work.target.area_ref());
        for (place, patch) in patches.iter().enumerate() {
            let Some(own) = spans.split_off(..patch.row_count.into()) else { break };
            let bent = work.pipeline.textures.first().filter(|_| patch.perspective.excess != 0);
            let (tag, planes) = (Tag { pixel: 0, patch: place as u16, lod: patch.lod }, &patch.planes);
            if L::COUNT > 1 && bent.is_some() {
                patch.for_each_run::<L>(
                    own,
                    #[inline(always)]
                    |y, [left, right], texcoord| {
                        let columns = [left.max(area.left), right.min(area.right)];
                        filler.span(
                            tag,
                            y,
                            columns,
                            #[inline(always)]
                            || Row::new(planes, y).with_texcoord(texcoord),
                        );
                    },
                );
                continue;
            }
            let code = bent.filter(|_| L::COUNT == 1).map(|texture| texture.cursor);
            for (y, &span) in (patch.first_row.into()..).zip(own) {
                code.inspect(|code| (code.start)(cursor, patch, y, span));
                while code.is_none() || !cursor.is_at_end() {
                    code.inspect(|code| (code.advance)(cursor, patch, area));
                    let Span { left, right } = if code.is_some() { cursor.span } else { span };
                    filler.span(
                        tag,
                        y,
                        [left.into(), right.into()],
                        #[inline(always)]
                        || match code {
                            Some(_) => Row::new(planes, y).with_texcoord(&cursor.texcoord),
                            None => Row::new(planes, y),
                        },
                    );
                    if code.is_none() {
                        break;
                    }
                }
            }
        }
        filler.hand_on();
    }
}
