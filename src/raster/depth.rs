//! Depth across a triangle, and polygon offset (section 3.5.5).

use super::basis::{Basis, Plane};
use super::{PIXEL, Position, Settings, Vertex};
use crate::lanes::each;
use crate::surface::Depth;

/// What the reciprocal's error can add to a depth.
const SLACK: i32 = 32;

/// Corners at the very ends of the range move in by the plane's error, so that no fragment's depth wraps around.
#[inline(always)]
pub fn depth_plane(basis: &Basis, mut depths: [i32; 3]) -> Plane {
    let (nearest, farthest) = (depths[0].min(depths[1]).min(depths[2]), depths[0].max(depths[1]).max(depths[2]));
    let margin = basis.error(farthest - nearest).min(i32::MAX / 2 - SLACK) + SLACK;
    if (nearest < margin || farthest > i32::MAX - margin) && nearest < farthest {
        depths = depths.map(|depth| depth.max(margin).min(i32::MAX - margin));
    }
    basis.plane(depths)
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
