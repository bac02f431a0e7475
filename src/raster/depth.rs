//! Depth across a triangle, and polygon offset (section 3.5.5).

use super::basis::{Basis, Plane};
use super::varyings::Varying;
use super::{PIXEL, Position, Settings, Vertex};
use crate::lanes::each;
use crate::surface::Depth;

/// What the reciprocal's error can add to a depth.
const SLACK: i32 = 32;

#[inline(always)]
pub fn depth_plane(basis: &Basis, depths: [i32; 3]) -> Plane {
    // No plane errs by so much if it has this many bits of fraction.
    const SAFE_MARGIN: i32 = 1 << 22;
    const SAFE_SHIFT: u32 = 25;
    let [a, b, c] = each!(i in 3 => (SAFE_MARGIN..i32::MAX - SAFE_MARGIN).contains(&depths[i]));
    basis.plane(if a && b && c && basis.shift >= SAFE_SHIFT { depths } else { squeezed(basis, depths) })
}

/// Corners at the very ends of the range move in by the plane's error, so that no fragment's depth wraps around.
#[inline(never)]
fn squeezed(basis: &Basis, depths: [i32; 3]) -> [i32; 3] {
    let range = Varying(depths).range();
    let margin = if range == 0 { 0 } else { basis.error(range).min(i32::MAX / 2 - SLACK) + SLACK };
    each!(i in 3 => depths[i].max(margin).min(i32::MAX - margin))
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
