//! Depth across a triangle, and polygon offset (section 3.5.5).

use super::basis::Basis;
use super::speck::{self, set_speck_depths};
use super::varyings::Varying;
use super::{Corners, PIXEL, Position, Settings, Vertex};
use crate::fragment::Plane;
use crate::lanes::each;
use crate::surface::Depth;

/// What the reciprocal's error can add to a depth.
const SLACK: i32 = 64;

/// Whether depths within `rise` of `first` are too far from the ends of the range for a plane's errors to reach them.
#[inline(always)]
pub fn has_room(first: i32, rise: i32) -> bool {
    let room = rise.wrapping_add(1 << 16);
    first.wrapping_sub(room) | first.wrapping_add(room) >= 0
}

#[inline(never)]
pub fn set_depths(plane: &mut Plane, basis: &Basis, corners: &Corners) {
    if basis.extent <= speck::EXTENT && set_speck_depths(plane, corners) {
        return;
    }
    let [a, b, c] = each!(i in 3 => corners[i].position.z.to_bits());
    let rise = (b - a).abs() | (c - a).abs();
    if basis.holds(rise) && has_room(a, rise) {
        *plane = basis.anchored(a, basis.terms([b - a, c - a]));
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
