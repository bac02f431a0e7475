//! Dropping the primitives that will draw nothing, before their vertices are lit (sections 2.11 and 3.5.1).

use core::ops::Range;

use super::assembly::Primitive;
use super::batch::PRIMITIVES;
use super::projection::{INVALID, Outcode, SIDES, UNGUARDED};
use super::{Batch, Stage};
use crate::HOSTED;
use crate::lanes::each;
use crate::raster::{Faces, PolygonMode, PolygonState, Winding, double_area, next_centre};

impl PolygonState {
    #[inline(always)]
    pub(super) fn is_back<T: PartialOrd + Default>(&self, area: T) -> bool {
        if self.front_face == Winding::CounterClockwise { area <= T::default() } else { area >= T::default() }
    }

    #[inline(always)]
    pub(super) fn culls(&self, is_back: bool) -> bool {
        self.cull && self.culled_faces != if is_back { Faces::Front } else { Faces::Back }
    }

    /// Whether every polygon that is drawn is filled.
    pub(super) fn only_fills(&self) -> bool {
        [false, true]
            .into_iter()
            .all(|is_back| self.culls(is_back) || self.modes[usize::from(is_back)] == PolygonMode::Fill)
    }
}

/// Whether any pixel centre lies in the triangle's bounding box, on one of `rows`.
#[inline(always)]
fn reaches(rows: &Range<i32>, [a, b, c]: [[i32; 2]; 3]) -> bool {
    let [left, bottom] = each!(i in 2 => next_centre(a[i].min(b[i]).min(c[i])));
    let [right, top] = each!(i in 2 => next_centre(a[i].max(b[i]).max(c[i])));
    (left < right) & (bottom.max(rows.start) < top.min(rows.end))
}

impl Batch {
    /// `decide` says whether a primitive is kept, and which flags it gains.
    #[inline(always)]
    fn retain(&mut self, decide: impl Fn(&Self, Primitive) -> (bool, u8)) {
        let mut kept = 0;
        for place in 0..self.primitives().len() {
            let primitive = self.primitives[place];
            let (is_kept, flags) = decide(self, primitive);
            // A deep pipeline would rather store in vain than guess.
            if HOSTED || is_kept {
                self.primitives[kept % PRIMITIVES] = Primitive { flags: primitive.flags | flags, ..primitive };
                kept += usize::from(is_kept);
            }
        }
        self.primitive_count = kept;
    }

    /// Drops what is wholly outside a plane, and marks what crosses one of `clipped`.
    #[inline(never)]
    fn reject(&mut self, clipped: Outcode) {
        self.retain(
            #[inline(always)]
            |batch, primitive| {
                let [a, b, c] = each!(i in 3 => batch.outcodes[primitive.corners[i].get()]);
                let is_kept = (a & b & c & !UNGUARDED) | ((a | b | c) & INVALID) == 0;
                (is_kept, if (a | b | c) & clipped != 0 { Primitive::NEEDS_CLIPPING } else { 0 })
            },
        );
    }

    /// Marks the triangles that face away, and drops those that are culled. With `rows`, it also drops those that
    /// can cover no pixel there.
    #[inline(never)]
    fn face(&mut self, polygon: &PolygonState, rows: Option<Range<i32>>) {
        let (culls_front, culls_back) = (polygon.culls(false), polygon.culls(true));
        let is_clockwise = polygon.front_face == Winding::Clockwise;
        self.retain(
            #[inline(always)]
            |batch, triangle| {
                if triangle.has(Primitive::NEEDS_CLIPPING) {
                    return (true, 0);
                }
                let corners = each!(i in 3 => batch.vertices[triangle.corners[i].get()].position.xy());
                let area = double_area(corners);
                let is_back = if is_clockwise { area >= 0 } else { area <= 0 };
                if if is_back { culls_back } else { culls_front } {
                    return (false, 0);
                }
                (
                    rows.as_ref().is_none_or(
                        #[inline(always)]
                        |rows| reaches(rows, corners),
                    ),
                    if is_back { Primitive::BACK } else { 0 },
                )
            },
        );
    }
}

impl Stage<'_> {
    /// Leaves the primitives that may be seen, and marks those that face away or need clipping.
    pub(super) fn cull(&self, batch: &mut Batch, are_triangles: bool) {
        let fills = are_triangles && self.polygon.only_fills();
        if batch.any_outcodes != 0 {
            // The spans of a filled triangle are cut to the viewport, which is cheaper than clipping it.
            batch.reject(if fills { !SIDES } else { !0 });
        }
        let polygon = self.polygon;
        let sides_differ = polygon.cull || polygon.modes[0] != polygon.modes[1] || self.lighting.two_sided;
        if fills || are_triangles && sides_differ {
            batch.face(polygon, (fills && !polygon.smooth).then(|| self.raster.polygon_bounds().rows()));
        }
    }
}
