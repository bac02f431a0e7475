//! From object coordinates to the window, noting which planes each vertex is outside (sections 2.10 and 2.11).

use super::batch::{SLOTS, lane_indices, wrapped};
use super::{Batch, ClipPlane, MAX_CLIP_PLANES, Matrix, Stage, Stream, Vector, Viewport};
use crate::lanes::{
    Floats, Job, Lanes, MOST_LANES, Mask, Scalar, Vec4, distance, each, first_lane, float, nearest, transform,
};
use crate::raster::{GUARD_BAND, Position, SUBPIXEL_BITS, Subpixel};

/// A bit for each plane that a vertex is outside.
pub type Outcode = u16;

/// The left, right, bottom and top of the view volume.
pub const SIDES: Outcode = 0b1111;
const FIRST_USER_PLANE: usize = 6;
/// Outside the guard band, on any side.
pub const UNGUARDED: Outcode = 1 << 14;
/// A coordinate is infinite or not a number.
pub const INVALID: Outcode = 1 << 15;

/// The least and greatest x and y of a clip volume, in normalized device coordinates.
pub type Limits = [[f32; 2]; 2];
pub const VIEW_VOLUME: Limits = [[-1.0, 1.0]; 2];

/// What every vertex meets. A loop copies it, and so keeps it in registers.
#[derive(Clone, Copy)]
struct Lens {
    /// From object to clip coordinates.
    matrix: Matrix,
    /// To subpixels from the viewport's centre, and to half the bits of a depth from the middle of its range.
    scale: [f32; 3],
    centre: [i32; 2],
    middle_depth: f32,
}

impl Lens {
    /// The words of a [`Position`], which mean something only for a vertex that needs no clipping.
    #[inline(always)]
    fn window<L: Lanes>(&self, clip: Vec4<L>) -> [L; 4] {
        let inverse_w = float::<L>(1.0) / clip[3];
        let scaled = each!(i in 3 => clip[i] * inverse_w * float::<L>(self.scale[i]));
        let [x, y] = each!(i in 2 => nearest::<L>(scaled[i]) + L::splat(self.centre[i]));
        let depth = (scaled[2] + float::<L>(self.middle_depth)).to_int().max(L::splat(0)).min(L::splat(i32::MAX / 2));
        [x, y, depth << 1, inverse_w.to_bits()]
    }
}

/// Where a vertex may be outside the view volume. Its bits show that without a float comparison.
#[inline(always)]
fn strays<L: Lanes>(clip: Vec4<L>) -> L::Mask {
    let ([x, y, z], w) = (each!(i in 3 => clip[i].to_bits() & L::splat(i32::MAX)), clip[3].to_bits());
    let w_strays = (w - float::<L>(f32::MIN_POSITIVE).to_bits()) | (float::<L>(f32::MAX).to_bits() - w);
    ((w - x) | (w - y) | (w - z) | w_strays).less(L::splat(0))
}

pub struct Projection {
    lens: Lens,
    /// The enabled ones, in object coordinates.
    pub(super) user_planes: heapless::Vec<Vector, MAX_CLIP_PLANES>,
    pub(super) viewport: Viewport,
    pub(super) guard_band: Limits,
    /// The view volume within the guard band.
    pub(super) guarded_volume: Limits,
    is_viewport_guarded: bool,
}

impl Projection {
    /// It projects nothing until it is given matrices.
    pub fn new(viewport: &Viewport) -> Self {
        // From here on a viewport is wholly outside the guard band, so further makes no difference.
        const FAR_AWAY: i32 = 12_000;
        const HALF_PIXEL: i32 = 1 << (SUBPIXEL_BITS - 1);
        const HALF_DEPTH: f32 = (1 << 29) as f32;
        let (area, [near, far]) = (viewport.area, viewport.depth_range);
        let corner = each!(i in 2 => area[i].clamp(-FAR_AWAY, FAR_AWAY));
        let guard_band = each!(i in 2 => GUARD_BAND.map(|edge| (2 * (edge - corner[i]) - area[i + 2]) as f32 / area[i + 2].max(1) as f32));
        Self {
            lens: Lens {
                matrix: Matrix::IDENTITY,
                scale: [(area[2] * HALF_PIXEL) as f32, (area[3] * HALF_PIXEL) as f32, (far - near) * HALF_DEPTH],
                centre: each!(i in 2 => (2 * corner[i] + area[i + 2] - 1) * HALF_PIXEL),
                middle_depth: (far + near) * HALF_DEPTH,
            },
            user_planes: heapless::Vec::new(),
            viewport: *viewport,
            guard_band,
            guarded_volume: guard_band.map(|[least, most]| [least.max(-1.0), most.min(1.0)]),
            is_viewport_guarded: (0..2).all(|i| corner[i] > GUARD_BAND[0] && corner[i] + area[i + 2] < GUARD_BAND[1]),
        }
    }

    pub fn set_matrices(&mut self, projection: &Matrix, modelview: &Matrix, planes: &[ClipPlane; MAX_CLIP_PLANES]) {
        self.lens.matrix = projection.times(modelview);
        self.user_planes.clear();
        for plane in planes.iter().filter(|plane| plane.enabled) {
            self.user_planes.push(modelview.transposed().transform(plane.equation)).ok();
        }
    }

    /// A vertex's object and clip coordinates, to the same bits as in a batch.
    #[inline(never)]
    pub(super) fn locate(&self, positions: &Stream, index: u32) -> (Vector, Vector) {
        let object = positions.get(index);
        (object, transform::<Scalar>(&self.lens.matrix.0, object, true))
    }

    #[inline(always)]
    fn outcodes<L: Lanes>(&self, object: Vec4<L>, clip: Vec4<L>) -> L {
        let mut codes = L::splat(0);
        for (place, plane) in self.user_planes.iter().enumerate() {
            codes =
                codes | bit::<L>(distance::<L>(plane, object).less(float::<L>(0.0)), 1 << (FIRST_USER_PLANE + place));
        }

        let sizes = each!(i in 4 => clip[i].to_bits() & L::splat(i32::MAX));
        let invalid = float::<L>(f32::MAX).to_bits().less(sizes[0].max(sizes[1]).max(sizes[2]).max(sizes[3]));
        let w = clip[3];
        let mut unguarded = w.to_bits().less(float::<L>(f32::MIN_POSITIVE).to_bits());
        for (axis, &at) in clip.iter().enumerate().take(3) {
            codes = codes | bit::<L>(at.less(w.negate()), 1 << (2 * axis)) | bit::<L>(w.less(at), 2 << (2 * axis));
            if let Some(&[least, most]) = self.guard_band.get(axis) {
                unguarded = unguarded | at.less(float::<L>(least) * w) | (float::<L>(most) * w).less(at);
            }
        }
        codes | bit::<L>(unguarded, UNGUARDED) | bit::<L>(invalid, INVALID)
    }

    #[inline(never)]
    pub(super) fn outcode(&self, object: Vector, clip: Vector) -> Outcode {
        self.outcodes::<Scalar>(object, clip).0 as Outcode
    }

    /// For a vertex that clipping has made, which rounding may have left a little outside.
    #[inline(never)]
    pub(super) fn position(&self, clip: Vector) -> Option<Position> {
        let mut position: Position = bytemuck::cast(self.lens.window::<Scalar>(clip).map(|word| word.0));
        let [least, most] = GUARD_BAND.map(|edge| Subpixel::from_bits(edge << SUBPIXEL_BITS));
        let least = least - Subpixel::ONE;
        (position.x, position.y) = (position.x.max(least).min(most), position.y.max(least).min(most));
        (f32::MIN_POSITIVE..=f32::MAX).contains(&clip[3]).then_some(position)
    }
}

#[inline(always)]
fn bit<L: Lanes>(is_set: L::Mask, bit: Outcode) -> L {
    L::select(is_set, L::splat(bit.into()), L::splat(0))
}

struct Project<'a>(&'a Projection, &'a Stream<'a>, &'a mut Batch);

impl Project<'_> {
    #[inline(always)]
    fn each<L: Lanes>(self, positions: Stream) {
        let Self(projection, _, batch) = self;
        let (lens, count) = (projection.lens, batch.slot_count.min(SLOTS));
        let checks_all = !projection.is_viewport_guarded || !projection.user_planes.is_empty();
        batch.any_outcodes = 0;
        for first in (0..count.div_ceil(L::COUNT)).map(
            #[inline(always)]
            |group| group * L::COUNT,
        ) {
            let object = positions.fetch::<L>(lane_indices(&batch.indices, first));
            let clip = transform::<L>(&lens.matrix.0, object, positions.has_w());
            L::transpose(
                lens.window(clip),
                #[inline(always)]
                |lane, words| {
                    batch.vertices[wrapped(first) + lane].position = bytemuck::cast(words);
                },
            );
            let outcodes = &mut batch.outcodes[wrapped(first)..][..L::COUNT];
            if !checks_all && !strays::<L>(clip).any() {
                outcodes.iter_mut().for_each(
                    #[inline(always)]
                    |outcode| *outcode = 0,
                );
                continue;
            }
            let lanes = if L::COUNT == 1 {
                [projection.outcode(first_lane::<L>(object), first_lane::<L>(clip)).into(); MOST_LANES]
            } else {
                projection.outcodes::<L>(object, clip).to_array()
            };
            for (outcode, lane) in outcodes.iter_mut().zip(lanes) {
                *outcode = lane as Outcode;
                batch.any_outcodes |= *outcode;
            }
        }
    }
}

impl Job for Project<'_> {
    #[inline(always)]
    fn run<L: Lanes>(self) {
        let positions = *self.1;
        #[expect(clippy::if_same_then_else, reason = "the first copy is compiled knowing the format")]
        if positions.is_xyz() { self.each::<L>(positions) } else { self.each::<L>(positions) }
    }
}

impl Stage<'_> {
    pub(super) fn project(&self, batch: &mut Batch) {
        self.path.run(Project(self.projection, &self.streams.position, batch));
    }
}
