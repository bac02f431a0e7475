//! Triangles whose texture coordinates are all that perspective bends, which is common enough for code of its own.

use super::curve::{Bend, Run};
use super::numbers::{high, level_of_detail, proportional, reciprocal};
use super::triangle::Triangle;
use super::varyings::{Texcoords, Varying};
use crate::fragment::{Patch, Plane, Planes, Queue, Span};
use crate::lanes::each;

/// The texture coordinates over w, from the first corner's, and 1/w. All are linear on the screen.
struct TextureCurve {
    planes: [Plane; 3],
    first: [i32; 2],
    /// How many bits of fraction a quotient has over those of a coordinate.
    excess: u32,
    bend: Bend,
}

impl TextureCurve {
    /// `None` if 32 bits are too few to place each texel within a quarter of a pixel.
    fn new(triangle: &Triangle, uv: [[i32; 3]; 2]) -> Option<Self> {
        let (basis, inverse_ws) = (triangle.basis, proportional(triangle.corners));
        let size = uv.iter().fold(1, |size, &values| size | Varying(values).range());
        let excess = size.leading_zeros().checked_sub(4)?;
        let least = inverse_ws[0].min(inverse_ws[1]).min(inverse_ws[2]);
        if least / 8 / basis.extent.max(1) < basis.error(1 << 30) {
            return None;
        }
        let over_w = |values: [i32; 3]| each!(i in 3 => high(inverse_ws[i], (values[i] - values[0]) << (excess + 3)));
        let planes = [over_w(uv[0]), over_w(uv[1]), inverse_ws].map(|values| basis.plane(values));
        let bend = Bend::new(triangle.settings, planes[2].per_x, 8);
        Some(Self { planes, first: [uv[0][0], uv[1][0]], excess, bend })
    }

    #[inline(always)]
    fn sample(&self, [u, v, inverse_w]: [i32; 3]) -> [i32; 2] {
        let zeros = (inverse_w as u32 | 1).leading_zeros();
        let w = (reciprocal((inverse_w as u32) << zeros) >> self.excess) as i32;
        each!(i in 2 => self.first[i].wrapping_add(high([u, v][i].wrapping_shl(zeros.wrapping_sub(1)), w)))
    }

    /// `planes` has the depths and the colours.
    #[inline(never)]
    fn queue_row(&self, queue: &mut Queue, planes: &Planes, y: i32, span: Span) {
        let (mut x, end) = (i32::from(span.left), i32::from(span.right));
        let mut at = each!(i in 3 => self.planes[i].at([x, y]));
        let mut here = self.sample(at);
        while x < end {
            let run: Run = self.bend.next_run(at[2], end - x);
            at = each!(i in 3 => at[i].wrapping_add(self.planes[i].per_x.wrapping_mul(run.steps)));
            let there = self.sample(at);
            let patch = queue.next_row(y, x..x + run.len);
            patch.planes.texcoord =
                each!(i in 2 => Plane::along_row(here[i], run.step(here[i], there[i])).moved_to([x, 0]));
            (patch.planes.depth, patch.planes.color) = (planes.depth, planes.color);
            (x, here) = (x + run.len, there);
        }
    }
}

/// Draws a triangle for which `values` has all but the texture coordinates. False, with nothing drawn, if they
/// need a general [`Curve`](super::curve::Curve).
pub fn fill_textured(triangle: &Triangle, queue: &mut Queue, texcoords: &Texcoords, values: &mut Patch) -> bool {
    if !texcoords.is_plain() {
        return false;
    }
    let (settings, uv) = (triangle.settings, each!(axis in 2 => texcoords.nudged(axis)));
    let (planes, needs_lod) = (&mut values.planes.texcoord, settings.needs_lod());
    if planes.iter_mut().zip(uv).all(|(plane, values)| triangle.set_plane(plane, Varying(values))) {
        if needs_lod {
            values.lod = level_of_detail([each!(i in 2 => planes[i].per_x), each!(i in 2 => planes[i].per_y)]);
        }
        triangle.fill_linear(queue, values);
        return true;
    }
    if needs_lod || settings.fog.is_some() {
        return false;
    }
    let Some(curve) = TextureCurve::new(triangle, uv) else { return false };
    triangle.for_each_chunk(&mut |first_row, spans| {
        (first_row..).zip(spans).for_each(|(y, span)| curve.queue_row(queue, &values.planes, y, *span));
    });
    true
}
