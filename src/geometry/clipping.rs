//! Clipping lines and triangles (section 2.11). It works on positions alone, and tells what each new vertex is made of.
//!
//! An edge is always cut from the end that is nearer the plane. So two triangles that share it get the same vertex, as
//! do two opposite planes, and there is no crack.

use super::derived::clip_and_offset;
use super::projection::Limits;
use super::{Batch, ClipPlane, MAX_CLIP_PLANES, Matrix, Projection, Stage, Topology, Vector};
use crate::lanes::{Scalar, distance};
use crate::raster::{Primitive, Rasterizer};

/// The corners of a triangle that only the view volume has clipped: each plane adds one at most.
pub const MOST_VIEW_CORNERS: usize = 3 + 6;
pub const MOST_CORNERS: usize = MOST_VIEW_CORNERS + MAX_CLIP_PLANES;

/// What only the user's clip planes need.
pub struct ClipPlaneCode {
    pub(super) take_planes: fn(&mut Projection, &Matrix, &[ClipPlane; MAX_CLIP_PLANES]),
    clip: fn(&Projection, &[Vector; 3], &mut Polygon),
    /// It takes the stack for more corners.
    pub(super) clip_and_offset: fn(&Stage, &Batch, Topology, &Primitive, &mut Rasterizer),
}

impl ClipPlaneCode {
    pub const LINKED: &Self = &Self {
        take_planes: Projection::take_planes,
        clip: clip_to_planes,
        clip_and_offset: clip_and_offset::<MOST_CORNERS>,
    };
}

#[derive(Clone, Copy)]
pub struct Corner {
    pub clip: Vector,
    /// Barycentric weights of the primitive's own corners.
    pub weights: [f32; 3],
    /// Whether the edge that starts here is on the outline.
    pub starts_outline: bool,
}

impl Corner {
    pub fn mix(&self, [a, b, c]: [f32; 3]) -> f32 {
        a * self.weights[0] + b * self.weights[1] + c * self.weights[2]
    }

    /// [`Self::mix`], but a value that all three corners have stays as it is.
    #[inline(always)]
    pub fn mix_exactly(&self, [a, b, c]: [f32; 3]) -> f32 {
        if a.to_bits() == b.to_bits() && a.to_bits() == c.to_bits() { a } else { self.mix([a, b, c]) }
    }

    /// Which of the primitive's own corners it is, if any.
    pub fn original(&self) -> Option<usize> {
        self.weights.iter().position(|weight| weight.to_bits() == 1.0_f32.to_bits())
    }
}

pub type Polygon = heapless::Vec<Corner, MOST_CORNERS>;

/// Only rounding can make too many corners, and they then lie too close together to be missed.
#[inline(never)]
fn add(polygon: &mut Polygon, corner: &Corner) {
    polygon.push(*corner).ok();
}

enum Boundary {
    /// A coordinate may not pass `limit` × w: downwards, or upwards if `is_upper`.
    Side { axis: usize, limit: f32, is_upper: bool },
    /// The distances of the primitive's own corners.
    User([f32; 3]),
}

impl Boundary {
    #[inline(never)]
    fn distance(&self, corner: &Corner) -> f32 {
        match *self {
            Self::Side { axis, limit, is_upper } => {
                let above = corner.clip[axis % 4] - limit * corner.clip[3];
                if is_upper { -above } else { above }
            }
            Self::User(distances) => corner.mix(distances),
        }
    }

    fn cut(&self, a: (&Corner, f32), b: (&Corner, f32)) -> Corner {
        let nearness = |(corner, distance): (&Corner, f32)| (distance.abs().to_bits(), corner.clip.map(f32::to_bits));
        let ((near, depth), (far, excess)) = if nearness(a) < nearness(b) { (a, b) } else { (b, a) };
        // Halves, whose differences cannot overflow.
        let share = 0.5 * depth / (0.5 * depth - 0.5 * excess);
        let between = |from: f32, to: f32| 2.0 * (0.5 * from + (0.5 * to - 0.5 * from) * share);
        let mut clip: Vector = core::array::from_fn(|i| between(near.clip[i], far.clip[i]));
        if let Self::Side { axis, limit, .. } = *self {
            // With huge coordinates, rounding could leave it far from the plane.
            clip[axis % 4] = limit * clip[3];
        }
        Corner {
            clip,
            weights: core::array::from_fn(|i| between(near.weights[i], far.weights[i])),
            // Section 2.11 outlines every cut, but a frame around the viewport is not what programs expect: Mesa and
            // graphics cards draw none.
            starts_outline: matches!(self, Self::User(_)),
        }
    }

    /// Sutherland-Hodgman clipping. Two corners are a line, which does not close.
    fn clip(&self, polygon: &mut Polygon) {
        if polygon.iter().all(|corner| self.distance(corner) >= 0.0) {
            return;
        }
        let whole = core::mem::take(polygon);
        for (place, from) in whole.iter().enumerate() {
            let to = whole.get(place + 1).unwrap_or(&whole[0]);
            let (from, to) = ((from, self.distance(from)), (to, self.distance(to)));
            let (is_inside, has_edge) = (from.1 >= 0.0, whole.len() > 2 || place == 0);
            if is_inside {
                add(polygon, from.0);
            }
            if has_edge && if is_inside { to.1 < 0.0 } else { to.1 >= 0.0 } {
                let mut cut = if is_inside { self.cut(from, to) } else { self.cut(to, from) };
                if !is_inside {
                    cut.starts_outline = from.0.starts_outline;
                }
                add(polygon, &cut);
            }
        }
    }
}

impl Stage<'_> {
    /// Fills `polygon` with what remains of a primitive with `count` corners, inside `limits`, the near and far planes
    /// and the user's.
    #[inline(never)]
    pub(super) fn clip(
        &self,
        batch: &Batch,
        primitive: &Primitive,
        count: usize,
        outline: u32,
        limits: &Limits,
        polygon: &mut Polygon,
    ) {
        let mut objects: [Vector; 3] = bytemuck::Zeroable::zeroed();
        for (place, object) in objects.iter_mut().enumerate() {
            *object = self.streams.position.get(batch.indices[primitive.corner(place)]);
            let clip = self.projection.to_clip(object);
            let mut corner = Corner { clip, weights: [0.0; 3], starts_outline: outline >> place & 1 != 0 };
            corner.weights[place] = 1.0;
            if place < count {
                add(polygon, &corner);
            }
        }
        // Depth comes first, since it removes what lies behind the eye.
        for &axis in &[2, 0, 1] {
            let [least, most] = *limits.get(axis).unwrap_or(&[-1.0, 1.0]);
            Boundary::Side { axis, limit: least, is_upper: false }.clip(polygon);
            Boundary::Side { axis, limit: most, is_upper: true }.clip(polygon);
        }
        if let Some(code) = self.code.clip_planes {
            (code.clip)(self.projection, &objects, polygon);
        }
    }
}

/// `objects` are the primitive's own corners, in object coordinates.
fn clip_to_planes(projection: &Projection, objects: &[Vector; 3], polygon: &mut Polygon) {
    for plane in &projection.user_planes {
        Boundary::User(objects.map(|object| distance::<Scalar>(plane, object))).clip(polygon);
    }
}
