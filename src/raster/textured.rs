//! Textured triangles whose values are all planes: the texture coordinates themselves, or else those over w.

use super::numbers::{high, proportional};
use super::triangle::Triangle;
use super::varyings::{Texcoords, Varying};
use crate::fragment::{Bend, Lod, Patch, Perspective, Queue};
use crate::lanes::each;

/// Gives `values` the texture coordinates over w. False if 32 bits are too few to place each texel within a quarter
/// of a pixel.
fn set_perspective(values: &mut Patch, triangle: &Triangle, uv: [[i32; 3]; 2]) -> bool {
    let (basis, inverse_ws) = (triangle.basis, proportional(triangle.corners));
    let size = uv.as_flattened().iter().fold(1, |size, value| size | value.unsigned_abs());
    let range = (Varying(uv[0]).range() | Varying(uv[1]).range() | 1).cast_unsigned();
    let least = inverse_ws[0].min(inverse_ws[1]).min(inverse_ws[2]) >> size.ilog2().saturating_sub(range.ilog2());
    let Some(excess @ 1..) = size.leading_zeros().checked_sub(4) else { return false };
    if least / 8 / basis.extent.max(1) < basis.error(1 << 30) {
        return false;
    }
    for (plane, corners) in values.planes.texcoord.iter_mut().zip(uv) {
        *plane = basis.plane(each!(i in 3 => high(inverse_ws[i], corners[i] << (excess + 2))));
    }
    values.planes.haze = basis.plane(inverse_ws);
    let flatness = Bend::flatness(triangle.settings.nicest, values.planes.haze.per_x);
    values.perspective = Perspective { excess: excess as u16, flatness };
    true
}

/// Draws a triangle for which `values` has all but the texture coordinates. False, with nothing drawn, if they
/// need a general [`Curve`](super::curve::Curve).
pub fn fill_textured(triangle: &Triangle, queue: &mut Queue, texcoords: &Texcoords, values: &mut Patch) -> bool {
    if !texcoords.is_plain() {
        return false;
    }
    let (settings, uv) = (triangle.settings, each!(axis in 2 => texcoords.nudged(axis)));
    let (planes, needs_lod) = (&mut values.planes.texcoord, texcoords.scale.needs_lod);
    if planes.iter_mut().zip(uv).all(|(plane, values)| triangle.set_plane(plane, Varying(values), 0)) {
        if needs_lod {
            let steps = [each!(i in 2 => planes[i].per_x), each!(i in 2 => planes[i].per_y)];
            values.lod = Lod::from_bits(texcoords.scale.level_of_detail(steps) as i16);
        }
    } else if needs_lod || settings.fog.is_some() || !set_perspective(values, triangle, uv) {
        return false;
    }
    triangle.fill(queue, values);
    true
}
