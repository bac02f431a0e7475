//! From object coordinates to the window, noting which planes each vertex is outside (sections 2.10 and 2.11).

use super::batch::{lane_indices, wrapped};
use super::{Batch, ClipPlane, MAX_CLIP_PLANES, Matrix, Stage, Stream, Vector, Viewport};
use crate::lanes::{Floats, Job, Lanes, Mask, Scalar, Vec4, distance, each, float, nearest, transform};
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

pub struct Projection {
    /// From object to clip coordinates.
    matrix: Matrix,
    /// The enabled ones, in object coordinates.
    pub(super) user_planes: heapless::Vec<Vector, MAX_CLIP_PLANES>,
    pub(super) viewport: Viewport,
    /// To subpixels from the viewport's centre, and to the bits of a depth from the middle of its range.
    scale: [f32; 3],
    centre: [i32; 2],
    middle_depth: f32,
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
        const HALF_DEPTH: f32 = (1 << 30) as f32;
        let (area, [near, far]) = (viewport.area, viewport.depth_range);
        let corner = each!(i in 2 => area[i].clamp(-FAR_AWAY, FAR_AWAY));
        let guard_band = each!(i in 2 => GUARD_BAND.map(|edge| (2 * (edge - corner[i]) - area[i + 2]) as f32 / area[i + 2].max(1) as f32));
        Self {
            matrix: Matrix::IDENTITY,
            user_planes: heapless::Vec::new(),
            viewport: *viewport,
            scale: [(area[2] * HALF_PIXEL) as f32, (area[3] * HALF_PIXEL) as f32, (far - near) * HALF_DEPTH],
            centre: each!(i in 2 => (2 * corner[i] + area[i + 2] - 1) * HALF_PIXEL),
            middle_depth: (far + near) * HALF_DEPTH,
            guard_band,
            guarded_volume: guard_band.map(|[least, most]| [least.max(-1.0), most.min(1.0)]),
            is_viewport_guarded: (0..2).all(|i| corner[i] > GUARD_BAND[0] && corner[i] + area[i + 2] < GUARD_BAND[1]),
        }
    }

    pub fn set_matrices(&mut self, projection: &Matrix, modelview: &Matrix, planes: &[ClipPlane; MAX_CLIP_PLANES]) {
        self.matrix = projection.times(modelview);
        self.user_planes.clear();
        for plane in planes.iter().filter(|plane| plane.enabled) {
            self.user_planes.push(modelview.transposed().transform(plane.equation)).ok();
        }
    }

    /// A vertex's object and clip coordinates, to the same bits as in a batch.
    #[inline(never)]
    pub(super) fn locate(&self, positions: &Stream, index: u32) -> (Vector, Vector) {
        let object = positions.get(index);
        (object, transform::<Scalar>(&self.matrix.0, object, true))
    }

    #[inline(always)]
    pub(super) fn outcodes<L: Lanes>(&self, object: Vec4<L>, clip: Vec4<L>) -> L {
        let mut codes = L::splat(0);
        for (place, plane) in self.user_planes.iter().enumerate() {
            codes =
                codes | bit::<L>(distance::<L>(plane, object).less(float::<L>(0.0)), 1 << (FIRST_USER_PLANE + place));
        }

        // Most vertices are inside, which their bits show without a float comparison.
        let sizes = each!(i in 4 => clip[i].to_bits() & L::splat(i32::MAX));
        let (largest, w) = (sizes[0].max(sizes[1]).max(sizes[2]), clip[3]);
        let invalid = float::<L>(f32::MAX).to_bits().less(largest.max(sizes[3]));
        let vanishing = w.to_bits().less(float::<L>(f32::MIN_POSITIVE).to_bits());
        if self.is_viewport_guarded && !(w.to_bits().less(largest) | invalid | vanishing).any() {
            return codes;
        }
        let mut unguarded = vanishing;
        for (axis, &at) in clip.iter().enumerate().take(3) {
            codes = codes | bit::<L>(at.less(w.negate()), 1 << (2 * axis)) | bit::<L>(w.less(at), 2 << (2 * axis));
            if let Some(&[least, most]) = self.guard_band.get(axis) {
                unguarded = unguarded | at.less(float::<L>(least) * w) | (float::<L>(most) * w).less(at);
            }
        }
        codes | bit::<L>(unguarded, UNGUARDED) | bit::<L>(invalid, INVALID)
    }

    /// The words of a [`Position`], which mean something only inside the guard band.
    #[inline(always)]
    fn window<L: Lanes>(&self, clip: Vec4<L>) -> [L; 4] {
        const FARTHEST: f32 = 2_147_483_520.0;
        let inverse_w = float::<L>(1.0) / clip[3];
        let scaled = each!(i in 3 => clip[i] * inverse_w * float::<L>(self.scale[i]));
        let [x, y] = each!(i in 2 => nearest::<L>(scaled[i]) + L::splat(self.centre[i]));
        [x, y, (scaled[2] + float::<L>(self.middle_depth)).clamp_to(FARTHEST).to_int(), inverse_w.to_bits()]
    }

    /// For a vertex that clipping has made, which rounding may have left a little outside.
    #[inline(never)]
    pub(super) fn position(&self, clip: Vector) -> Option<Position> {
        let mut position: Position = bytemuck::cast(self.window::<Scalar>(clip).map(|word| word.0));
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

impl Job for Project<'_> {
    #[inline(always)]
    fn run<L: Lanes>(self) {
        let Self(projection, &positions, batch) = self;
        for first in (0..batch.slot_count).step_by(L::COUNT) {
            let object = positions.fetch::<L>(lane_indices(&batch.indices, first));
            let clip = transform::<L>(&projection.matrix.0, object, positions.has_w());
            let outcodes = projection.outcodes::<L>(object, clip).to_array();
            L::transpose(
                projection.window(clip),
                #[inline(always)]
                |lane, words| {
                    batch.vertices[wrapped(first) + lane].position = bytemuck::cast(words);
                },
            );
            for (code, lane) in batch.outcodes[wrapped(first)..][..L::COUNT].iter_mut().zip(outcodes) {
                *code = lane as Outcode;
            }
        }
    }
}

impl Stage<'_> {
    pub(super) fn project(&self, batch: &mut Batch) {
        self.path.run(Project(self.projection, &self.streams.position, batch));
    }
}
