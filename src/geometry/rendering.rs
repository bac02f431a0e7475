//! Handing a batch's primitives to the rasterizer, in their polygon modes.

use super::outcodes::SIDES;
use super::{Batch, Stage, Topology};
use crate::lanes::each;
use crate::raster::{PolygonMode, Primitive, Rasterizer, SLOTS, Vertex};

#[inline(always)]
pub(super) fn corners<'a>(batch: &'a Batch, primitive: &Primitive) -> [&'a Vertex; 3] {
    each!(i in 3 => &batch.vertices[primitive.corners()[i]])
}

impl Stage<'_> {
    /// Whether all that is drawn are filled polygons.
    fn fills(&self, topology: Topology) -> bool {
        topology.corner_count() == 3 && self.polygon.only_fills()
    }

    #[inline(never)]
    pub(super) fn render(&self, batch: &mut Batch, topology: Topology, rasterizer: &mut Rasterizer) {
        if self.raster.is_sequential() && !self.fills(topology) {
            return self.render_stippled(batch, topology, rasterizer);
        }
        self.cull(batch, topology.corner_count() == 3);
        if batch.primitive_count > 0 {
            self.shade(batch);
            self.draw_primitives(batch, topology, rasterizer);
        }
    }

    /// A primitive restarts the line stipple even if it is then culled, so these are culled one at a time.
    #[inline(never)]
    fn render_stippled(&self, batch: &mut Batch, topology: Topology, rasterizer: &mut Rasterizer) {
        self.shade(batch);
        for place in 0..batch.primitives().len() {
            let primitive = batch.primitives[place];
            if primitive.has(Primitive::RESTART) {
                *rasterizer.stipple_count = 0;
            }
            (batch.primitives[0], batch.primitive_count) = (primitive, 1);
            self.cull(batch, topology.corner_count() == 3);
            self.draw_primitives(batch, topology, rasterizer);
        }
    }

    #[inline(never)]
    fn draw_primitives(&self, batch: &Batch, topology: Topology, rasterizer: &mut Rasterizer) {
        let (count, polygon) = (topology.corner_count(), self.polygon);
        // Polygon offset applies to all triangles, and every triangle has some flag.
        let slow_flags =
            if count == 3 && polygon.offset_enabled != [false; 3] { !0 } else { Primitive::NEEDS_CLIPPING };
        if self.fills(topology) && !polygon.smooth {
            return self.fill(batch, topology, slow_flags, rasterizer);
        }
        let modes = self.modes(topology);
        for primitive in batch.primitives() {
            let is_back = primitive.has(Primitive::BACK);
            rasterizer.is_back = is_back;
            if primitive.has(slow_flags) {
                self.clip_and_offset(batch, topology, primitive, rasterizer);
                continue;
            }
            let outline = if count == 3 { self.outline(batch, topology, primitive) } else { 1 };
            let (mode, provoking) = (modes[usize::from(is_back)], &batch.vertices[primitive.provoking()]);
            rasterizer.shape(mode, &corners(batch, primitive)[..count], provoking, outline);
        }
    }

    /// Draws triangles that are all filled and aliased. Those with any of `slow_flags` are clipped or offset first.
    #[inline(never)]
    fn fill(&self, batch: &Batch, topology: Topology, slow_flags: u8, rasterizer: &mut Rasterizer) {
        let vertices = &batch.vertices[..batch.slot_count.min(SLOTS)];
        let (mut rest, mut is_same_batch) = (batch.primitives(), false);
        let are_all_plain = slow_flags == Primitive::NEEDS_CLIPPING && batch.any_outcodes & !SIDES == 0;
        loop {
            let slow = if are_all_plain { None } else { rest.iter().position(|triangle| triangle.has(slow_flags)) };
            let plain = rest.split_off(..slow.unwrap_or(rest.len())).unwrap_or_default();
            if !plain.is_empty() {
                rasterizer.triangles(vertices, core::mem::replace(&mut is_same_batch, true), plain);
            }
            let Some(triangle) = rest.split_off_first() else { return };
            self.clip_and_offset(batch, topology, triangle, rasterizer);
        }
    }

    /// How front-facing and back-facing primitives are drawn (section 3.5.4).
    #[inline(always)]
    pub(super) fn modes(&self, topology: Topology) -> [PolygonMode; 2] {
        match topology.corner_count() {
            1 => [PolygonMode::Point; 2],
            2 => [PolygonMode::Line; 2],
            _ => self.polygon.modes,
        }
    }
}
