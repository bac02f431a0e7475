//! From object coordinates to the window (section 2.10).

use core::ops::Range;

use super::batch::{SLOTS, lane_indices, wrapped};
use super::duplicates::search_and_project;
use super::outcodes::{Outcode, is_inside, may_be_outside, view_outcodes};
use super::{Batch, ClipPlane, GeometryCode, Indices, MAX_CLIP_PLANES, Matrix, Stage, Stream, Vector, Viewport};
use crate::config::SEARCHES_DUPLICATES;
use crate::lanes::{Floats, Job, Lanes, Mask, Scalar, Vec4, each, float, nearest, rarely, shared_transform, transform};
use crate::memory::Triples;
use crate::raster::{GUARD_BAND, Position, SUBPIXEL_BITS, Subpixel, Vertex};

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

pub struct Projection {
    to_window: WindowTransform,
    /// The enabled clip planes, in object coordinates.
    pub(super) user_planes: heapless::Vec<Vector, MAX_CLIP_PLANES>,
    /// [`Self::user_outcodes`] for one vertex. The planes bring it along, so only a firmware with some links it.
    user_outcode: Option<fn(&Self, &Vector) -> Outcode>,
    pub(super) viewport: Viewport,
    pub(super) guard_band: Limits,
    /// The view volume within the guard band.
    pub(super) guarded_volume: Limits,
    is_viewport_guarded: bool,
}

impl Projection {
    /// [`Self::set_viewport`] must follow.
    pub const NONE: Self = Self {
        to_window: WindowTransform {
            matrix: Matrix([[0.0; 4]; 4]),
            scale: [0.0; 3],
            centre: [0; 2],
            middle_depth: 0.0,
        },
        user_planes: heapless::Vec::new(),
        user_outcode: None,
        viewport: Viewport { area: [0; 4], depth_range: [0.0; 2] },
        guard_band: [[0.0; 2]; 2],
        guarded_volume: [[0.0; 2]; 2],
        is_viewport_guarded: false,
    };

    /// [`Self::set_matrices`] must follow.
    #[inline(never)]
    pub fn set_viewport(&mut self, viewport: &Viewport) {
        // From here on a viewport is wholly outside the guard band, so further makes no difference.
        const FAR_AWAY: i32 = 12_000;
        const HALF_PIXEL: i32 = 1 << (SUBPIXEL_BITS - 1);
        const HALF_DEPTH: f32 = (1 << 29) as f32;
        let [near, far] = viewport.depth_range;
        (self.to_window.scale[2], self.to_window.middle_depth) = ((far - near) * HALF_DEPTH, (far + near) * HALF_DEPTH);
        (self.viewport, self.is_viewport_guarded) = (*viewport, true);
        for axis in 0..2 {
            let (start, size) = (viewport.area[axis].clamp(-FAR_AWAY, FAR_AWAY), viewport.area[axis + 2]);
            self.to_window.scale[axis] = (size * HALF_PIXEL) as f32;
            self.to_window.centre[axis] = (2 * start + size - 1) * HALF_PIXEL;
            let [least, most] = each!(i in 2 => (2 * (GUARD_BAND[i] - start) - size) as f32 / size.max(1) as f32);
            self.guard_band[axis] = [least, most];
            self.guarded_volume[axis] = [if least > -1.0 { least } else { -1.0 }, if most < 1.0 { most } else { 1.0 }];
            self.is_viewport_guarded &= start > GUARD_BAND[0] && start + size < GUARD_BAND[1];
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
        self.user_outcode = Some(|projection, object| projection.user_outcodes::<Scalar>(*object).0 as Outcode);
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

    /// A vertex's clip coordinates, to the same bits as in a batch.
    #[inline(always)]
    pub(super) fn to_clip(&self, object: &Vector) -> Vector {
        shared_transform::<Scalar>(&self.to_window.matrix.0, object, true)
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
            let lanes = view_outcodes::<L>(clip, [window[1], window[2]]) | projection.user_outcodes::<L>(object);
            for (outcode, lane) in batch.outcodes[first..][..L::COUNT].iter_mut().zip(lanes.to_array()) {
                *outcode = lane as Outcode;
                batch.any_outcodes |= *outcode;
            }
        }
    }

    #[inline(always)]
    fn one_by_one(self) {
        let Self { projection, positions, batch, indices } = self;
        match indices {
            Indices::WithDuplicates(duplicates) => duplicates.project(projection, positions, batch),
            Indices::From(_) if SEARCHES_DUPLICATES => search_and_project(projection, positions, batch),
            _ => projection.project_slots(positions, batch, 0..batch.slot_count),
        }
    }
}

/// Vertices that wait for their outcodes: the place of each in its run, and its clip coordinates.
type Outside = heapless::Vec<(usize, Vector), 24>;

impl WindowTransform {
    /// Projects vertices until `outside` overflows, and returns how many: none if an index is past the end. Finding the
    /// outcodes in this loop would drive the transform out of its registers.
    #[inline(never)]
    fn project(&self, positions: &Triples, indices: &[u32], vertices: &mut [Vertex], outside: &mut Outside) -> usize {
        let (to_window, Some(object_at)) = (*self, positions.at(indices)) else { return 0 };
        for place in 0..indices.len().min(vertices.len()) {
            let [x, y, z] = *object_at(place);
            let clip = transform::<Scalar>(&to_window.matrix.0, [x, y, z, 1.0], false);
            let window = to_window.window::<Scalar>(clip);
            vertices[place].position = bytemuck::cast(each!(i in 4 => window[i].0));
            if !is_inside(clip) {
                rarely();
                if outside.push((place, clip)).is_err() {
                    return place;
                }
            }
        }
        indices.len()
    }
}

impl Projection {
    /// Aligned triples of floats have a loop of their own, and all else goes a vertex at a time.
    #[inline(never)]
    pub(super) fn project_slots(&self, positions: &Stream, batch: &mut Batch, slots: Range<usize>) {
        let (mut start, end) = (slots.start, slots.end.min(SLOTS));
        if let Some(triples) = &positions.triples().filter(|_| !self.checks_all()) {
            while start < end {
                let mut outside = Outside::new();
                let (indices, vertices) = (&batch.indices[start..end], &mut batch.vertices[start..end]);
                let done = self.to_window.project(triples, indices, vertices, &mut outside);
                if !outside.is_empty() {
                    batch.set_outcodes(start, &outside, 0);
                } else if done == 0 {
                    break;
                }
                start += done;
            }
        }
        (start..end).for_each(|slot| self.project_any(positions, batch, slot));
    }

    #[inline(never)]
    fn project_any(&self, positions: &Stream, batch: &mut Batch, slot: usize) {
        let object = positions.get(batch.indices[wrapped(slot)]);
        let clip = self.to_clip(&object);
        batch.vertices[wrapped(slot)].position = self.unclamped_position(&clip);
        if self.checks_all() || !is_inside(clip) {
            batch.set_outcodes(slot, &[(0, clip)], self.user_outcode.map_or(0, |outcode| outcode(self, &object)));
        }
    }

    /// Whether even a vertex in the view volume may be outside a plane.
    #[inline(always)]
    fn checks_all(&self) -> bool {
        !self.is_viewport_guarded || !self.user_planes.is_empty()
    }
}

impl Batch {
    /// `outside` counts its places from slot `first`. Its vertices have their positions, and are outside `user_planes`.
    #[inline(never)]
    fn set_outcodes(&mut self, first: usize, outside: &[(usize, Vector)], user_planes: Outcode) {
        for &(place, clip) in outside {
            let slot = wrapped(first + place);
            let window = each!(i in 2 => Scalar(self.vertices[slot].position.xy()[i]));
            self.outcodes[slot] = view_outcodes(clip, window).0 as Outcode | user_planes;
            self.any_outcodes |= self.outcodes[slot];
        }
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
