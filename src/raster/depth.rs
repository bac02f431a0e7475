//! Depth across a triangle, and polygon offset (section 3.5.5).

use super::basis::Basis;
use super::speck::{self, set_speck_depths};
use super::varyings::Varying;
use super::{Corners, PIXEL, Position, Settings, Vertex};
use crate::fragment::Plane;
use crate::lanes::{Lanes, Scalar, each};
use crate::surface::Depth;

/// What the reciprocal's error can add to a depth.
const SLACK: i32 = 64;

/// Whether depths within `rise` of `first` are too far from the ends of the range for a plane's errors to reach them.
#[inline(always)]
pub fn has_room<L: Lanes>(first: L, rise: L) -> L::Mask {
    let room = rise + L::splat(1 << 16);
    !((first - room) | (first + room)).less(L::splat(0))
}

/// How far the depth rises to the second and third corner, and no less than the size of either.
#[inline(always)]
pub fn rises<L: Lanes>([a, b, c]: [L; 3]) -> ([L; 2], L) {
    ([b - a, c - a], (b - a).abs() | (c - a).abs())
}

#[inline(always)]
pub fn depths_of(corners: &Corners) -> [Scalar; 3] {
    each!(i in 3 => Scalar(corners[i].position.z.to_bits()))
}

#[inline(never)]
pub fn set_depths(plane: &mut Plane, basis: &Basis, corners: &Corners) {
    if basis.extent <= speck::EXTENT && set_speck_depths(plane, corners) {
        return;
    }
    let depths = depths_of(corners);
    let (rises, rise) = rises(depths);
    if basis.weights.holds(rise) && has_room(depths[0], rise) {
        *plane = basis.anchored(depths[0].0, basis.weights.weigh(rises));
    } else {
        set_squeezed(plane, basis, corners);
    }
}

/// Corners at the very ends of the range move in by the plane's error, so that no fragment's depth wraps around.
#[inline(never)]
fn set_squeezed(plane: &mut Plane, basis: &Basis, corners: &Corners) {
    let depths = each!(i in 3 => corners[i].position.z.to_bits());
    let range = Varying(depths).range();
    let margin = if range == 0 { 0 } else { basis.error(range).min(i32::MAX / 2 - SLACK) + SLACK };
    *plane = basis.plane(each!(i in 3 => depths[i].max(margin).min(i32::MAX - margin)));
}

/// Moves a convex polygon's corners by its offset.
pub fn offset_depths(settings: &Settings, corners: &mut [Vertex]) {
    // Newell's normal, which holds for any number of corners.
    let mut normal = [0.0; 3];
    let Some(first) = corners.first().map(|corner| corner.position) else { return };
    let relative = |Position { x, y, z, .. }: Position| {
        [(x - first.x).to_bits() as f32, (y - first.y).to_bits() as f32, (z - first.z).to_bits() as f32]
    };
    for pair in corners[1..].windows(2) {
        let (a, b) = (relative(pair[0].position), relative(pair[1].position));
        normal = each!(i in 3 => normal[i] + (a[(i + 1) % 3] * b[(i + 2) % 3] - a[(i + 2) % 3] * b[(i + 1) % 3]));
    }
    let slope = if normal[2] == 0.0 { 0.0 } else { normal[0].abs().max(normal[1].abs()) / normal[2].abs() };
    let offset = (slope * PIXEL as f32 * settings.offset_factor + settings.offset_bias) as i32;
    for Vertex { position, .. } in corners {
        position.z = position.z.saturating_add(Depth::from_bits(offset)).max(Depth::ZERO);
    }
}
