//! Dropping the primitives that will draw nothing, before their vertices are lit (sections 2.11 and 3.5.1).

use core::cell::Cell;
use core::ops::Range;

use super::batch::{PRIMITIVES, SLOTS};
use super::outcodes::{INVALID, Outcode, SIDES, UNGUARDED};
use super::{Batch, Stage};
use crate::config::COSTLY_BRANCHES;
use crate::lanes::{Job, Lanes, MOST_LANES, Mask, Path, Scalar, each, item_of};
use crate::raster::{Faces, PolygonMode, PolygonState, Primitive, Vertex, Winding, next_centres};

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

/// Which way triangles face, and which of them are culled.
struct Facing {
    /// A factor for x that makes the area of a front face negative, which is the quickest thing to test.
    mirror: i32,
    /// The sign of the areas that are culled: all ones for front faces, 0 for back faces, and 1 for none.
    culled: i32,
}

impl Facing {
    #[inline(always)]
    fn new(polygon: &PolygonState) -> Self {
        let mirror = if polygon.front_face == Winding::Clockwise { 1 } else { -1 };
        Self { mirror, culled: if polygon.culls(false) { -1 } else { i32::from(!polygon.cull) } }
    }

    /// Whether a triangle is kept, and which flags it gains.
    #[inline(always)]
    fn classify<L: Lanes>(&self, corners: [[L; 2]; 3]) -> (L::Mask, L) {
        let [a, b, c] = each!(i in 3 => [corners[i][0].times(L::splat(self.mirror)), corners[i][1]]);
        let front = L::dot_wide([b[0] - a[0], a[0] - c[0]], [c[1] - a[1], b[1] - a[1]], 32).shift_signed(31);
        let is_kept = !front.equal(L::splat(self.culled));
        (is_kept, (front ^ L::splat(!0)) & L::splat(Primitive::BACK.into()))
    }
}

/// Whether a primitive comes within `margin` subpixels of any of `rows`. With [`COSTLY_BRANCHES`] it must also reach
/// a column of pixel centres, which can be told here without a branch.
#[inline(always)]
fn reaches<L: Lanes>([a, b, c]: [[L; 2]; 3], rows: &Range<i32>, margin: i32) -> L::Mask {
    let [left, bottom] = each!(i in 2 => next_centres(a[i].min(b[i]).min(c[i]) - L::splat(margin)));
    let [right, top] = each!(i in 2 => next_centres(a[i].max(b[i]).max(c[i]) + L::splat(margin)));
    (left.less(right) | Mask::every(!COSTLY_BRANCHES))
        & bottom.max(L::splat(rows.start)).less(top.min(L::splat(rows.end)))
}

#[inline(always)]
fn corners(vertices: &[Vertex; SLOTS], primitive: Primitive) -> [[Scalar; 2]; 3] {
    each!(i in 3 => each!(j in 2 => Scalar(item_of(vertices, primitive.corner(i)).position.xy()[j])))
}

/// Keeps some of the first `count` primitives. `decide` says whether one is kept, and which flags it gains.
#[inline(always)]
fn retain(primitives: &mut [Primitive; PRIMITIVES], count: &mut usize, decide: impl Fn(Primitive) -> (bool, u8)) {
    let (primitives, mut kept) = (Cell::from_mut(&mut primitives[..]).as_slice_of_cells(), 0);
    for primitive in primitives[..PRIMITIVES.min(*count)].iter().map(Cell::get) {
        let (is_kept, flags) = decide(primitive);
        // A store in vain costs less than a mispredicted branch.
        if COSTLY_BRANCHES || is_kept {
            primitives[kept % PRIMITIVES].set(primitive.with(flags));
            kept += usize::from(is_kept);
        }
    }
    *count = kept;
}

impl Batch {
    /// Drops what is wholly outside a plane, and marks what crosses one of `clipped`.
    #[inline(never)]
    fn reject(&mut self, clipped: Outcode) {
        retain(
            &mut self.primitives,
            &mut self.primitive_count,
            #[inline(always)]
            |primitive| {
                let [a, b, c] = each!(i in 3 => self.outcodes[primitive.corners()[i]]);
                let is_kept = (a & b & c & !UNGUARDED) | ((a | b | c) & INVALID) == 0;
                (is_kept, if (a | b | c) & clipped != 0 { Primitive::NEEDS_CLIPPING } else { 0 })
            },
        );
    }

    /// Marks the triangles that face away, and drops those that are culled. The mark of one that needs clipping means
    /// nothing, and is found again after clipping.
    #[inline(never)]
    fn cull_faces(&mut self, polygon: &PolygonState) {
        let facing = Facing::new(polygon);
        retain(
            &mut self.primitives,
            &mut self.primitive_count,
            #[inline(always)]
            |triangle| {
                let (is_kept, Scalar(flags)) = facing.classify(corners(&self.vertices, triangle));
                (is_kept || triangle.has(Primitive::NEEDS_CLIPPING), flags as u8)
            },
        );
    }

    /// Drops what comes no nearer to `rows` than `margin` subpixels.
    #[inline(never)]
    fn cull_to_band(&mut self, rows: Range<i32>, margin: i32) {
        retain(
            &mut self.primitives,
            &mut self.primitive_count,
            #[inline(always)]
            |primitive| {
                let is_near = reaches(corners(&self.vertices, primitive), &rows, margin);
                (is_near | primitive.has(Primitive::NEEDS_CLIPPING), 0)
            },
        );
    }
}

/// [`Batch::cull_faces`] and [`Batch::cull_to_band`] at once, for filled and aliased triangles, with one in each lane.
struct CullTriangles<'a> {
    batch: &'a mut Batch,
    facing: Facing,
    rows: Range<i32>,
}

impl Job for CullTriangles<'_> {
    #[inline(always)]
    fn run<L: Lanes>(self) {
        let Self { batch, facing, rows } = self;
        let (count, mut kept) = (batch.primitives().len(), 0);
        for group in 0..count.div_ceil(L::COUNT) {
            let first = group * L::COUNT % PRIMITIVES;
            let own = &batch.primitives[first..][..L::COUNT];
            let corners = each!(i in 3 => {
                let [_, x, y, _] =
                    L::from_rows(#[inline(always)] |lane| bytemuck::cast(batch.vertices[own[lane].corner(i)].position));
                [x, y]
            });
            let flags = L::from_fn(
                #[inline(always)]
                |lane| own[lane].flags().into(),
            );
            let is_whole = (flags & L::splat(Primitive::NEEDS_CLIPPING.into())).equal(L::splat(0));
            let (is_unculled, gained) = facing.classify(corners);
            let is_kept = (!is_whole | is_unculled & reaches(corners, &rows, 0))
                & L::ramp(first as i32).less(L::splat(count as i32));
            let (gained, bits) = ((gained & L::from_mask(is_whole)).to_array(), is_kept.bits());
            for (lane, &flags) in gained.iter().enumerate().take(L::COUNT) {
                batch.primitives[kept % PRIMITIVES] = batch.primitives[first + lane].with(flags as u8);
                kept += (bits >> lane & 1) as usize;
            }
        }
        batch.primitive_count = kept;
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
        let is_aliased = fills && !polygon.smooth;
        if are_triangles && polygon.cull && polygon.culled_faces == Faces::Both {
            batch.primitive_count = 0;
        }
        if MOST_LANES > 1 && is_aliased && self.path != Path::SCALAR {
            return self.path.run(CullTriangles {
                batch,
                facing: Facing::new(polygon),
                rows: raster.polygon_area.rows(),
            });
        }
        if let Some((rows, margin)) = raster.band() {
            batch.cull_to_band(rows, if is_aliased { 0 } else { margin });
        }
        if are_triangles && (polygon.cull || polygon.modes[0] != polygon.modes[1] || self.lighting.two_sided) {
            batch.cull_faces(polygon);
        }
    }
}
