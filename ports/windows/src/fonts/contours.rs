//! Turning `GetGlyphOutline`'s curves into closed chains of line segments.

use alloc::vec::Vec;

use lyon_tessellation::geom::{CubicBezierSegment, QuadraticBezierSegment};
use lyon_tessellation::math::{Point, point};
use windows_sys::Win32::Graphics::Gdi::{TT_PRIM_CSPLINE, TT_PRIM_QSPLINE};

/// At least three points, none the same as the next. The last is joined to the first.
pub type Contour = Vec<Point>;

const POINT_SIZE: usize = 8;

/// `None` if the data is cut short. No chord strays farther than `tolerance` from its curve.
pub fn flatten(mut native: &[u8], tolerance: f32) -> Option<Vec<Contour>> {
    let mut contours = Vec::new();
    while !native.is_empty() {
        // A TTPOLYGONHEADER is its size with the curves, a type and the first point.
        let size = u32::from_le_bytes(*native.first_chunk()?);
        let (start, mut curves) = native.split_off(..size as usize)?.get(8..)?.split_first_chunk()?;
        let mut contour = Vec::from([read_point(start)]);
        while !curves.is_empty() {
            // A TTPOLYCURVE is a type, a count and that many points.
            let (header, _) = curves.split_off(..4)?.as_chunks();
            let [kind, count] = [header[0], header[1]].map(u16::from_le_bytes);
            let (points, _) = curves.split_off(..usize::from(count) * POINT_SIZE)?.as_chunks();
            extend(&mut contour, kind.into(), &points.iter().map(read_point).collect::<Vec<_>>(), tolerance);
        }
        contour.dedup();
        if contour.first() == contour.last() {
            contour.pop();
        }
        if contour.len() >= 3 {
            contours.push(contour);
        }
    }
    Some(contours)
}

/// Two numbers of 16.16 bits.
fn read_point(bytes: &[u8; POINT_SIZE]) -> Point {
    let both = i64::from_le_bytes(*bytes);
    point(both as i32 as f32, (both >> 32) as i32 as f32) / 65536.0
}

fn extend(contour: &mut Contour, kind: u32, points: &[Point], tolerance: f32) {
    match kind {
        TT_PRIM_QSPLINE => {
            // All but the last are control points, and the curve passes midway between each two of those.
            for (index, pair) in points.windows(2).enumerate() {
                let to = if index + 2 == points.len() { pair[1] } else { pair[0].lerp(pair[1], 0.5) };
                let curve = QuadraticBezierSegment { from: contour[contour.len() - 1], ctrl: pair[0], to };
                curve.for_each_flattened(tolerance, &mut |chord| contour.push(chord.to));
            }
        }
        TT_PRIM_CSPLINE => {
            for &[ctrl1, ctrl2, to] in points.as_chunks().0 {
                let curve = CubicBezierSegment { from: contour[contour.len() - 1], ctrl1, ctrl2, to };
                curve.for_each_flattened(tolerance, &mut |chord| contour.push(chord.to));
            }
        }
        _ => contour.extend(points),
    }
}
