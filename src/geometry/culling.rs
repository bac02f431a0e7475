//! Dropping the primitives that will draw nothing, before their vertices are lit (sections 2.11 and 3.5.1).

use core::ops::Range;

use super::batch::PRIMITIVES;
use super::outcodes::{INVALID, Outcode, SIDES, UNGUARDED};
use super::{Batch, Stage};
use crate::HOSTED;
use crate::lanes::each;
use crate::raster::{Faces, PolygonMode, PolygonState, Primitive, Winding, double_area, next_centre};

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
    #[inline(never)]
    pub(super) fn only_fills(&self) -> bool {
        let [front, back] = each!(side in 2 => self.modes[side] == PolygonMode::Fill || self.culls(side == 1));
        front && back
    }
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
                self.primitives[kept % PRIMITIVES] = primitive.with(flags);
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
                let [a, b, c] = each!(i in 3 => batch.outcodes[primitive.corners()[i]]);
                let is_kept = (a & b & c & !UNGUARDED) | ((a | b | c) & INVALID) == 0;
                (is_kept, if (a | b | c) & clipped != 0 { Primitive::NEEDS_CLIPPING } else { 0 })
            },
        );
    }

    /// Marks the triangles that face away, and drops those that are culled.
    #[inline(never)]
    fn face(&mut self, polygon: &PolygonState) {
        let (culls_front, culls_back) = (polygon.culls(false), polygon.culls(true));
        if culls_front && culls_back {
            self.primitive_count = 0;
        }
        // As signs, to meet that of an area.
        let (flip, culls) = (-i32::from(culls_back), -i32::from(culls_front || culls_back));
        // Mirrored or not, the area of a front face is then negative, which is the quickest thing to test.
        let mirror = if polygon.front_face == Winding::Clockwise { 1 } else { -1 };
        self.retain(
            #[inline(always)]
            |batch, triangle| {
                if triangle.has(Primitive::NEEDS_CLIPPING) {
                    return (true, 0);
                }
                let xy = each!(i in 3 => batch.vertices[triangle.corner(i)].position.xy());
                let area = double_area(each!(i in 3 => [xy[i][0].wrapping_mul(mirror), xy[i][1]]));
                let front = (area >> 63) as i32;
                ((front ^ flip) & culls == 0, Primitive::BACK & !front as u8)
            },
        );
    }

    /// Drops the primitives that come no nearer than `margin` subpixels to any of `rows`. Where that is 0, a host also
    /// drops those that lie between two columns of pixel centres, which it can tell without guessing a branch.
    #[inline(never)]
    fn reach(&mut self, rows: Range<i32>, margin: i32) {
        self.retain(
            #[inline(always)]
            |batch, primitive| {
                let [a, b, c] = each!(i in 3 => batch.vertices[primitive.corner(i)].position.xy());
                let [left, bottom] = each!(i in 2 => next_centre(a[i].min(b[i]).min(c[i]).wrapping_sub(margin)));
                let [right, top] = each!(i in 2 => next_centre(a[i].max(b[i]).max(c[i]).wrapping_add(margin)));
                let reaches = (left < right || !HOSTED) & (bottom.max(rows.start) < top.min(rows.end));
                (reaches | primitive.has(Primitive::NEEDS_CLIPPING), 0)
            },
        );
    }
}

impl Stage<'_> {
    /// Leaves the primitives that may be seen, and marks those that face away or need clipping.
    pub(super) fn cull(&self, batch: &mut Batch, are_triangles: bool) {
        let (polygon, raster) = (self.polygon, self.raster);
        let fills = are_triangles && polygon.only_fills();
        if batch.any_outcodes != 0 {
            // The spans of a filled triangle are cut to the viewport, which is cheaper than clipping it.
            batch.reject(if fills { !SIDES } else { !0 });
        }
        let is_sharp = fills && !polygon.smooth;
        if let Some((rows, margin)) = raster.band() {
            batch.reach(rows, if is_sharp { 0 } else { margin });
        }
        if are_triangles && (polygon.cull || polygon.modes[0] != polygon.modes[1] || self.lighting.two_sided) {
            batch.face(polygon);
        }
        if HOSTED && is_sharp {
            batch.reach(raster.polygon_bounds().rows(), 0);
        }
    }
}
