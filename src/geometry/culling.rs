//! Dropping the primitives that will draw nothing, before their vertices are lit (sections 2.11 and 3.5.1).

use super::assembly::Primitive;
use super::projection::{INVALID, SIDES, UNGUARDED};
use super::{Batch, Stage};
use crate::lanes::each;
use crate::raster::{Faces, PolygonMode, PolygonState, Winding, double_area, next_centre};
use crate::surface::Rect;

impl PolygonState {
    #[inline(always)]
    pub(super) fn is_back(&self, counter_clockwise: bool) -> bool {
        counter_clockwise != (self.front_face == Winding::CounterClockwise)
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

/// Whether any pixel centre of `bounds` lies in the triangle's bounding box.
#[inline(always)]
fn reaches(bounds: &Rect, [a, b, c]: [[i32; 2]; 3]) -> bool {
    let (least, most) = ([bounds.left, bounds.bottom], [bounds.right, bounds.top]);
    let [columns, rows] = each!(i in 2 => {
        next_centre(a[i].min(b[i]).min(c[i])).max(least[i]) < next_centre(a[i].max(b[i]).max(c[i])).min(most[i])
    });
    columns & rows
}

impl Stage<'_> {
    /// Leaves the primitives that may be seen, and marks those that face away or need clipping.
    #[inline(never)]
    pub(super) fn cull(&self, batch: &mut Batch, are_triangles: bool) {
        let (polygon, bounds) = (*self.polygon, self.raster.polygon_bounds);
        let fills = are_triangles && polygon.only_fills();
        // The spans of a filled triangle are cut to the viewport, which is cheaper than clipping it.
        let clipped = if fills { !SIDES } else { !0 };
        let samples_centres = fills && !polygon.smooth;
        let culled = [false, true].map(|is_back| polygon.culls(is_back));
        let mut kept = 0;
        for place in 0..batch.primitives().len() {
            let mut primitive = batch.primitives[place];
            let [a, b, c] = each!(i in 3 => batch.outcodes[primitive.corners[i].get()]);
            let mut is_seen = true;
            if a | b | c != 0 && (a & b & c & !UNGUARDED != 0 || (a | b | c) & INVALID != 0) {
                continue;
            } else if (a | b | c) & clipped != 0 {
                primitive.flags |= Primitive::NEEDS_CLIPPING;
            } else if are_triangles {
                let corners = each!(i in 3 => batch.vertices[primitive.corners[i].get()].position.xy());
                let is_back = polygon.is_back(double_area(corners) > 0);
                if culled[usize::from(is_back)] {
                    continue;
                }
                primitive.flags |= if is_back { Primitive::BACK } else { 0 };
                is_seen = !samples_centres || reaches(&bounds, corners);
            }
            batch.primitives[kept % batch.primitives.len()] = primitive;
            kept += usize::from(is_seen);
        }
        batch.primitive_count = kept;
    }
}
