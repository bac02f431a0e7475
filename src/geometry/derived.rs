//! Drawing the primitives that clipping or polygon offset gives vertices of their own.

use super::clipping::{Corner, MOST_CORNERS, MOST_VIEW_CORNERS, Polygon};
use super::rendering::corners;
use super::{Batch, Stage, Topology};
use crate::fragment::Rgba;
use crate::lanes::{Scalar, each, nearest};
use crate::raster::{Primitive, Rasterizer, Subpixel, Vertex, double_area};

type Vertices = heapless::VecView<Vertex>;

/// Appends a copy, and returns it. Only rounding can make too many.
#[inline(never)]
fn add<'a>(vertices: &'a mut Vertices, vertex: &Vertex) -> Option<&'a mut Vertex> {
    vertices.push(*vertex).ok()?;
    vertices.last_mut()
}

#[inline(never)]
fn mix_colors(corner: &Corner, own: &[&Vertex; 3], side: usize) -> Rgba {
    let [a, b, c] = each!(i in 3 => own[i].colors[side].unpack());
    // Weights that are not quite right must not tint a surface of one colour.
    let mix =
        |i: usize| a[i] + nearest::<Scalar>(corner.mix([0.0, (b[i] - a[i]) as f32, (c[i] - a[i]) as f32])).0 % 0x10000;
    Rgba::pack(core::array::from_fn(|i| mix(i).clamp(Rgba::BLACK, Rgba::WHITE)))
}

/// Gives a vertex that clipping has made its colours and eye distance (section 2.13.8).
#[inline(never)]
fn interpolate(vertex: &mut Vertex, corner: &Corner, own: &[&Vertex; 3]) {
    vertex.colors = [mix_colors(corner, own, 0); 2];
    if own.iter().any(|vertex| vertex.colors[0] != vertex.colors[1]) {
        vertex.colors[1] = mix_colors(corner, own, 1);
    }
    vertex.eye_z = corner.mix_exactly(each!(i in 3 => own[i].eye_z));
}

/// An end that was cut at a side of the viewport can lie on the very tip of a pixel's diamond. Moved on a little, the
/// line has the last pixel inside, and none outside.
fn nudge_cut_ends(ends: &mut [Vertex; 2], own: &[&Vertex; 3]) {
    let [from, to] = each!(i in 2 => ends[i].position.xy());
    let [x, y] = each!(i in 2 => Subpixel::from_bits(2 * (to[i] - from[i]).clamp(-1, 1)));
    for (Vertex { position: end, .. }, own) in ends.iter_mut().zip(own) {
        if (end.x, end.y) != (own.position.x, own.position.y) {
            (end.x, end.y) = (end.x + x, end.y + y);
        }
    }
}

/// [`Stage::clip_and_offset`], with room for this many corners.
#[inline(never)]
pub(super) fn clip_and_offset<const CORNERS: usize>(
    stage: &Stage,
    batch: &Batch,
    topology: Topology,
    primitive: &Primitive,
    rasterizer: &mut Rasterizer,
) {
    stage.draw_derived(batch, topology, primitive, &mut heapless::Vec::<_, CORNERS>::new(), rasterizer);
}

impl Stage<'_> {
    /// Draws a primitive that needs clipping or polygon offset, and so cannot use the batch's vertices as they are.
    #[inline(never)]
    pub(super) fn clip_and_offset(
        &self,
        batch: &Batch,
        topology: Topology,
        primitive: &Primitive,
        rasterizer: &mut Rasterizer,
    ) {
        let draw = self.code.clip_planes.map_or(clip_and_offset::<MOST_VIEW_CORNERS> as _, |code| code.clip_and_offset);
        draw(self, batch, topology, primitive, rasterizer);
    }

    #[inline(never)]
    fn draw_derived(
        &self,
        batch: &Batch,
        topology: Topology,
        primitive: &Primitive,
        vertices: &mut Vertices,
        rasterizer: &mut Rasterizer,
    ) {
        let (own, count) = (corners(batch, primitive), topology.corner_count());
        let mut outline = self.outline(batch, topology, primitive);
        if !primitive.has(Primitive::NEEDS_CLIPPING) {
            for vertex in &own {
                add(vertices, vertex);
            }
        } else if count > 1 {
            outline = self.clip_vertices(batch, primitive, count, outline, vertices);
        }
        if count == 3 {
            let [first, rest @ ..] = &vertices[..] else { return };
            let area =
                |pair: &[Vertex]| double_area([first.position.xy(), pair[0].position.xy(), pair[1].position.xy()]);
            let is_back = self.polygon.is_back(rest.windows(2).map(area).sum::<i64>());
            rasterizer.is_back = is_back;
            if rest.len() < 2 || self.polygon.culls(is_back) {
                return;
            }
            let is_offset = self.polygon.offset_enabled[self.polygon.modes[usize::from(is_back)] as usize];
            if let Some(offset_depths) = self.code.offset.filter(|_| is_offset) {
                offset_depths(self, vertices);
            }
        } else if let Ok(ends) = vertices.as_mut_slice().try_into() {
            nudge_cut_ends(ends, &own);
            outline = 1;
        } else {
            return;
        }
        let mut corners = heapless::Vec::<_, MOST_CORNERS>::new();
        vertices.iter().for_each(|vertex| _ = corners.push(vertex));
        let mode = self.modes(topology)[usize::from(rasterizer.is_back)];
        rasterizer.shape(mode, &corners, &batch.vertices[primitive.provoking()], outline);
    }

    /// Fills `vertices` with what remains of a primitive, and returns its outline.
    #[inline(never)]
    fn clip_vertices(
        &self,
        batch: &Batch,
        primitive: &Primitive,
        count: usize,
        outline: u32,
        vertices: &mut Vertices,
    ) -> u32 {
        let (projection, own) = (self.projection, corners(batch, primitive));
        let limits =
            if count == 3 && self.polygon.only_fills() { &projection.guard_band } else { &projection.guarded_volume };
        let (mut polygon, mut remaining_outline) = (Polygon::new(), 0);
        self.clip(batch, primitive, count, outline, limits, &mut polygon);
        for corner in polygon.iter().filter(|corner| (f32::MIN_POSITIVE..=f32::MAX).contains(&corner.clip[3])) {
            let (original, place) = (corner.original(), vertices.len());
            let Some(vertex) = add(vertices, own[original.unwrap_or(0)]) else { break };
            vertex.position = projection.position(&corner.clip);
            remaining_outline |= u32::from(corner.starts_outline) << place;
            if original.is_none() {
                interpolate(vertex, corner, &own);
                if let Some(stages) = self.texcoord_plan.stages {
                    (stages.interpolate)(self, vertex, corner, &own);
                }
            }
        }
        remaining_outline
    }
}
