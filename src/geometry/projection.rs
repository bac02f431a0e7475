//! From object coordinates to the window (section 2.10).

use super::batch::{SLOTS, lane_indices, wrapped};
use super::duplicates::{duplicate_distances, original_of};
use super::outcodes::{Outcode, is_inside, may_be_outside};
use super::{Batch, ClipPlane, GeometryCode, Indices, MAX_CLIP_PLANES, Matrix, Stage, Stream, Vector, Viewport};
use crate::lanes::{Floats, Job, Lanes, Mask, Scalar, Vec4, each, float, nearest, transform};
use crate::raster::{GUARD_BAND, Position, SUBPIXEL_BITS, Subpixel};

/// The least and greatest x and y of a clip volume, in normalized device coordinates.
pub type Limits = [[f32; 2]; 2];
pub const VIEW_VOLUME: Limits = [[-1.0, 1.0]; 2];

/// The transform from object to window coordinates. A loop copies it, and so keeps it in registers.
#[derive(Clone, Copy)]
struct WindowTransform {
    /// From object to clip coordinates.
    matrix: Matrix,
    /// To subpixels from the viewport's centre, and to the bits of a depth from the middle of its range.
    scale: [f32; 3],
    centre: [i32; 2],
    middle_depth: f32,
}

impl WindowTransform {
    /// The words of a [`Position`], which mean something only for a vertex that needs no clipping.
    #[inline(always)]
    fn window<L: Lanes>(&self, clip: Vec4<L>) -> [L; 4] {
        let inverse_w = float::<L>(1.0) / clip[3];
        let scaled = each!(i in 3 => clip[i] * inverse_w * float::<L>(self.scale[i]));
        let [x, y] = each!(i in 2 => nearest::<L>(scaled[i]) + L::splat(self.centre[i]));
        let depth = (scaled[2] + float::<L>(self.middle_depth)).to_int().max(L::splat(0)).min(L::splat(i32::MAX / 2));
        [inverse_w.to_bits(), x, y, depth]
    }
}

/// The guard band in normalized device coordinates, along an axis on which the viewport has this start and size.
#[inline(never)]
fn guard_band_limits(start: i32, size: i32) -> [f32; 2] {
    each!(i in 2 => (2 * (GUARD_BAND[i] - start) - size) as f32 / size.max(1) as f32)
}

pub struct Projection {
    to_window: WindowTransform,
    /// The enabled clip planes, in object coordinates.
    pub(super) user_planes: heapless::Vec<Vector, MAX_CLIP_PLANES>,
    pub(super) viewport: Viewport,
    pub(super) guard_band: Limits,
    /// The view volume within the guard band.
    pub(super) guarded_volume: Limits,
    is_viewport_guarded: bool,
}

impl Projection {
    /// [`Self::set_matrices`] must follow.
    pub fn new(viewport: &Viewport) -> Self {
        // From here on a viewport is wholly outside the guard band, so further makes no difference.
        const FAR_AWAY: i32 = 12_000;
        const HALF_PIXEL: i32 = 1 << (SUBPIXEL_BITS - 1);
        const HALF_DEPTH: f32 = (1 << 29) as f32;
        let (area, [near, far]) = (viewport.area, viewport.depth_range);
        let corner = each!(i in 2 => area[i].clamp(-FAR_AWAY, FAR_AWAY));
        let guard_band = each!(i in 2 => guard_band_limits(corner[i], area[i + 2]));
        Self {
            to_window: WindowTransform {
                matrix: Matrix::IDENTITY,
                scale: [(area[2] * HALF_PIXEL) as f32, (area[3] * HALF_PIXEL) as f32, (far - near) * HALF_DEPTH],
                centre: each!(i in 2 => (2 * corner[i] + area[i + 2] - 1) * HALF_PIXEL),
                middle_depth: (far + near) * HALF_DEPTH,
            },
            user_planes: heapless::Vec::new(),
            viewport: *viewport,
            guard_band,
            guarded_volume: each!(i in 2 => {
                let [least, most] = guard_band[i];
                [if least > -1.0 { least } else { -1.0 }, if most < 1.0 { most } else { 1.0 }]
            }),
            is_viewport_guarded: corner[0].min(corner[1]) > GUARD_BAND[0]
                && (corner[0] + area[2]).max(corner[1] + area[3]) < GUARD_BAND[1],
        }
    }

    #[inline(never)]
    pub fn set_matrices(
        &mut self,
        projection: &Matrix,
        modelview: &Matrix,
        planes: &[ClipPlane; MAX_CLIP_PLANES],
        code: &GeometryCode,
    ) {
        self.to_window.matrix = projection.times(modelview);
        if let Some(code) = code.clip_planes {
            (code.take_planes)(self, modelview, planes);
        }
    }

    pub(super) fn take_planes(&mut self, modelview: &Matrix, planes: &[ClipPlane; MAX_CLIP_PLANES]) {
        self.user_planes.clear();
        for plane in planes.iter().filter(|plane| plane.enabled) {
            self.user_planes.push(modelview.transposed().transform(plane.equation)).ok();
        }
    }

    /// As `set_matrices`, when only the last column of `modelview` has changed.
    pub fn translate(
        &mut self,
        projection: &Matrix,
        modelview: &Matrix,
        planes: &[ClipPlane; MAX_CLIP_PLANES],
        code: &GeometryCode,
    ) {
        if self.user_planes.is_empty() {
            self.to_window.matrix.0[3] = projection.transform(modelview.0[3]);
        } else {
            self.set_matrices(projection, modelview, planes, code);
        }
    }

    /// A vertex's object and clip coordinates, to the same bits as in a batch.
    #[inline(never)]
    pub(super) fn locate(&self, positions: &Stream, index: u32) -> (Vector, Vector) {
        let object = positions.get(index);
        (object, transform::<Scalar>(&self.to_window.matrix.0, object, true))
    }

    #[inline(never)]
    pub(super) fn unclamped_position(&self, clip: &Vector) -> Position {
        bytemuck::cast(self.to_window.window::<Scalar>(*clip).map(|word| word.0))
    }

    /// The position of a vertex that clipping has made, which rounding may have left a little outside.
    pub(super) fn position(&self, clip: &Vector) -> Position {
        let mut position = self.unclamped_position(clip);
        let [least, most] = each!(i in 2 => Subpixel::from_bits(GUARD_BAND[i] << SUBPIXEL_BITS));
        let least = least - Subpixel::ONE;
        (position.x, position.y) = (position.x.max(least).min(most), position.y.max(least).min(most));
        position
    }
}

struct Project<'a> {
    projection: &'a Projection,
    positions: &'a Stream<'a>,
    batch: &'a mut Batch,
    indices: &'a Indices<'a>,
}

impl Project<'_> {
    #[inline(always)]
    fn by_lanes<L: Lanes>(self, positions: Stream) {
        let (checks_all, Self { projection, batch, .. }) = (self.projection.checks_all(), self);
        let to_window = projection.to_window;
        for group in 0..batch.slot_count.min(SLOTS).div_ceil(L::COUNT) {
            let first = wrapped(group * L::COUNT);
            let object = positions.fetch::<L>(lane_indices(&batch.indices, first));
            let clip = transform::<L>(&to_window.matrix.0, object, positions.has_w());
            let window = to_window.window(clip);
            L::transpose(
                window,
                #[inline(always)]
                |lane, words| batch.vertices[first + lane].position = bytemuck::cast(words),
            );
            if !checks_all && !may_be_outside::<L>(clip).any() {
                continue;
            }
            let outcodes = &mut batch.outcodes[first..][..L::COUNT];
            for (outcode, lane) in
                outcodes.iter_mut().zip(projection.outcodes::<L>(object, clip, [window[1], window[2]]).to_array())
            {
                *outcode = lane as Outcode;
                batch.any_outcodes |= *outcode;
            }
        }
    }

    #[inline(always)]
    fn one_by_one(self) {
        let Self { projection, positions, batch, indices } = self;
        let (count, mut room) = (batch.slot_count.min(SLOTS), None);
        let distances = duplicate_distances(batch, indices, positions, &mut room);
        let (distances, mut waiting) = (distances.get(..count).unwrap_or_default(), 0);
        for (slot, distance) in (0..SLOTS).zip(distances) {
            waiting += 1;
            if let Some(original) = original_of(slot, distance) {
                projection.project_slots(positions, batch, slot + 1 - waiting, slot);
                // Field by field, since a firmware's `memmove` may go byte by byte.
                let Position { inverse_w, x, y, z } = batch.vertices[original].position;
                batch.vertices[slot].position = Position { inverse_w, x, y, z };
                (batch.outcodes[slot], waiting) = (batch.outcodes[original], 0);
            }
        }
        projection.project_slots(positions, batch, distances.len() - waiting, count);
    }
}

impl Projection {
    #[inline(always)]
    fn project_slots(&self, positions: &Stream, batch: &mut Batch, mut start: usize, end: usize) {
        while start < end {
            start = self.project_some(positions, batch, start, end);
        }
    }

    /// Projects the slots from `start` on, and returns the first that it left. It stops after a vertex that needs an
    /// outcode, since a call inside the loop would drive the matrix out of its registers.
    #[inline(never)]
    fn project_some(&self, positions: &Stream, batch: &mut Batch, start: usize, end: usize) -> usize {
        let (to_window, stream, slots) = (self.to_window, *positions, start..end.min(SLOTS));
        if self.checks_all() || !stream.is_xyz() {
            slots.for_each(|slot| self.project_any(positions, batch, slot));
            return end;
        }
        for slot in slots {
            let clip =
                transform::<Scalar>(&to_window.matrix.0, stream.read::<Scalar>(&[batch.indices[slot]; _]), false);
            let window = to_window.window::<Scalar>(clip);
            batch.vertices[slot].position = bytemuck::cast(each!(i in 4 => window[i].0));
            if !is_inside(clip) {
                // Without user planes, the object coordinates decide nothing.
                self.note_outcode(batch, slot, &[0.0; 4], &{ clip });
                return slot + 1;
            }
        }
        end
    }

    #[inline(never)]
    fn project_any(&self, positions: &Stream, batch: &mut Batch, slot: usize) {
        let (object, clip) = self.locate(positions, batch.indices[wrapped(slot)]);
        batch.vertices[wrapped(slot)].position = self.unclamped_position(&clip);
        if self.checks_all() || !is_inside(clip) {
            self.note_outcode(batch, slot, &object, &clip);
        }
    }

    #[inline(never)]
    fn note_outcode(&self, batch: &mut Batch, slot: usize, object: &Vector, clip: &Vector) {
        let outcode = self.outcode(object, clip, &batch.vertices[wrapped(slot)].position);
        batch.outcodes[wrapped(slot)] = outcode;
        batch.any_outcodes |= outcode;
    }

    /// Whether even a vertex in the view volume may be outside a plane.
    #[inline(always)]
    fn checks_all(&self) -> bool {
        !self.is_viewport_guarded || !self.user_planes.is_empty()
    }
}

impl Job for Project<'_> {
    #[inline(always)]
    #[expect(clippy::if_same_then_else, reason = "the first copy is compiled knowing the format")]
    fn run<L: Lanes>(self) {
        let positions = *self.positions;
        if L::COUNT == 1 {
            self.one_by_one();
        } else if positions.is_xyz() {
            self.by_lanes::<L>(positions);
        } else {
            self.by_lanes::<L>(positions);
        }
    }
}

impl Stage<'_> {
    pub(super) fn project(&self, batch: &mut Batch, indices: &Indices) {
        if core::mem::take(&mut batch.any_outcodes) != 0 {
            batch.outcodes = [0; _];
        }
        self.path.run(Project { projection: self.projection, positions: &self.streams.position, batch, indices });
    }
}
