//! Polygon offset (section 3.5.5).

use super::Stage;
use crate::fragment::WindowDepth;
use crate::lanes::each;
use crate::raster::{PIXEL, Position, Vertex};

/// [`offset_depths`].
pub type OffsetCode = fn(&Stage, &mut [Vertex]);

/// Moves a convex polygon's corners by its offset. Their depths may then be outside [0, 1]: to clamp them here would
/// tilt a polygon that the near plane has cut, so that is left to each fragment.
pub fn offset_depths(stage: &Stage, corners: &mut [Vertex]) {
    /// One unit must outweigh the rounding of a depth, as well as the buffer's own step.
    const ROUNDING: i32 = 64;
    const ONE: i32 = WindowDepth::ONE.to_bits();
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
    let unit = ((ONE >> stage.depth_bits) + ROUNDING) as f32;
    let offset = (slope * PIXEL as f32 * stage.polygon.offset_factor + unit * stage.polygon.offset_units) as i32;
    for Vertex { position, .. } in corners {
        // Past these, every fragment is clamped anyway. The room beyond them is for the errors of a plane.
        let depth = position.z.to_bits().saturating_add(offset.max(-ONE - ONE / 2));
        position.z = WindowDepth::from_bits(depth.min(ONE + ONE / 2 + ONE / 4));
    }
}
