//! Handing a batch's primitives to the rasterizer, with flat shading, polygon modes and polygon offset.

use super::assembly::Primitive;
use super::clipping::{Corner, MOST_CORNERS};
use super::{Batch, ShadeModel, Stage, Topology};
use crate::fragment::Rgba;
use crate::lanes::{Scalar, each, nearest};
use crate::raster::{PolygonMode, Position, Rasterizer, Vertex, double_area, offset_depths};

type Vertices = heapless::Vec<Vertex, MOST_CORNERS>;

/// How a primitive's corners are coloured.
#[derive(Clone, Copy)]
struct Coloring {
    side: usize,
    flat: Option<Rgba>,
}

impl Coloring {
    #[inline(always)]
    fn of(&self, vertex: &Vertex) -> Rgba {
        self.flat.unwrap_or(vertex.colors[self.side % 2])
    }
}

/// Section 2.13.8.
fn interpolate(corner: &Corner, position: Position, vertices: [&Vertex; 3]) -> Vertex {
    if let Some(original) = corner.original() {
        return Vertex { position, ..*vertices[original] };
    }
    let color = |side: usize| {
        let channels = vertices.map(|vertex| vertex.colors[side].unpack());
        // Weights that are not quite right must not tint a surface of one colour.
        let mix = |i: usize| {
            channels[0][i]
                + nearest::<Scalar>(corner.mix(channels.map(|other| (other[i] - channels[0][i]) as f32))).0 % 0x10000
        };
        Rgba::pack(core::array::from_fn(|i| mix(i).clamp(Rgba::BLACK, Rgba::WHITE)))
    };
    let mix = |[a, b, c]: [f32; 3]| {
        if a.to_bits() == b.to_bits() && a.to_bits() == c.to_bits() { a } else { corner.mix([a, b, c]) }
    };
    let is_two_sided = vertices.iter().any(|vertex| vertex.colors[0] != vertex.colors[1]);
    let front = color(0);
    Vertex {
        position,
        texcoord: core::array::from_fn(|i| mix(vertices.map(|vertex| vertex.texcoord[i]))),
        z: mix(vertices.map(|vertex| vertex.z)),
        colors: [front, if is_two_sided { color(1) } else { front }],
    }
}

#[inline(always)]
fn corners<'a>(batch: &'a Batch, primitive: &Primitive) -> [&'a Vertex; 3] {
    each!(i in 3 => &batch.vertices[primitive.corners[i].get()])
}

impl Stage<'_> {
    pub(super) fn render(&self, batch: &mut Batch, topology: Topology, rasterizer: &mut Rasterizer) {
        self.cull(batch, topology.corner_count() == 3);
        if batch.primitive_count == 0 {
            return;
        }
        self.shade(batch);
        match topology.corner_count() {
            1 => {
                for point in batch.primitives().iter().filter(|point| !point.has(Primitive::NEEDS_CLIPPING)) {
                    let vertex = corners(batch, point)[2];
                    rasterizer.point(vertex, vertex.colors[0]);
                }
            }
            2 => batch.primitives().iter().for_each(|line| self.line(batch, line, rasterizer)),
            _ => self.triangles(batch, topology, rasterizer),
        }
    }

    #[inline(always)]
    fn coloring(&self, provoking: &Vertex, is_back: bool) -> Coloring {
        let side = usize::from(is_back);
        Coloring { side, flat: (self.lighting.shade_model == ShadeModel::Flat).then_some(provoking.colors[side]) }
    }

    #[inline(always)]
    fn line(&self, batch: &Batch, line: &Primitive, rasterizer: &mut Rasterizer) {
        let [a, b, _] = corners(batch, line);
        let coloring = self.coloring(b, false);
        if line.has(Primitive::RESTART) {
            *rasterizer.stipple_count = 0;
        }
        if line.has(Primitive::NEEDS_CLIPPING) {
            self.clipped_line(batch, line, coloring, rasterizer);
        } else {
            rasterizer.line(a, b, [coloring.of(a), coloring.of(b)]);
        }
    }

    #[inline(never)]
    fn clipped_line(&self, batch: &Batch, line: &Primitive, coloring: Coloring, rasterizer: &mut Rasterizer) {
        let mut vertices = Vertices::new();
        self.clip_vertices(batch, line, 2, 0, &mut vertices);
        if let [a, b] = &vertices[..] {
            rasterizer.line(a, b, [coloring.of(a), coloring.of(b)]);
        }
    }

    #[inline(never)]
    fn triangles(&self, batch: &Batch, topology: Topology, rasterizer: &mut Rasterizer) {
        let polygon = self.polygon;
        let is_offset = polygon.offset_enabled.contains(&true);
        let is_plain = polygon.only_fills() && !polygon.smooth;
        let is_flat = self.lighting.shade_model == ShadeModel::Flat;
        for triangle in batch.primitives() {
            let (corners, side) = (corners(batch, triangle), usize::from(triangle.has(Primitive::BACK)));
            if is_offset || triangle.has(Primitive::NEEDS_CLIPPING) {
                self.altered_triangle(batch, triangle, self.outline(batch, topology, triangle), rasterizer);
            } else if is_plain {
                let colors =
                    if is_flat { [corners[2].colors[side]; 3] } else { each!(i in 3 => corners[i].colors[side]) };
                rasterizer.triangle(&corners, &colors);
            } else {
                let coloring = self.coloring(corners[2], side != 0);
                self.polygon(&corners, self.outline(batch, topology, triangle), triangle, &coloring, rasterizer);
            }
        }
    }

    /// A triangle whose vertices are not those of the batch, because of clipping or offset.
    #[inline(never)]
    fn altered_triangle(&self, batch: &Batch, triangle: &Primitive, mut outline: u32, rasterizer: &mut Rasterizer) {
        let (own, mut vertices) = (corners(batch, triangle), Vertices::new());
        if triangle.has(Primitive::NEEDS_CLIPPING) {
            outline = self.clip_vertices(batch, triangle, 3, outline, &mut vertices);
        } else {
            vertices.extend(own.into_iter().copied());
        }
        let [first, rest @ ..] = &vertices[..] else { return };
        let area = |pair: &[Vertex]| double_area([first, &pair[0], &pair[1]].map(|vertex| vertex.position.xy()));
        let is_back = self.polygon.is_back(rest.windows(2).map(area).sum::<i64>());
        if rest.len() < 2 || self.polygon.culls(is_back) {
            return;
        }
        if self.polygon.offset_enabled[self.polygon.modes[usize::from(is_back)] as usize] {
            offset_depths(self.raster, &mut vertices);
        }
        let corners: heapless::Vec<&Vertex, MOST_CORNERS> = vertices.iter().collect();
        self.polygon(&corners, outline, triangle, &self.coloring(own[2], is_back), rasterizer);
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
        let projection = self.projection;
        let limits =
            if count == 3 && self.polygon.only_fills() { &projection.guard_band } else { &projection.guarded_volume };
        let mut remaining_outline = 0;
        for corner in &self.clip(batch, primitive, count, outline, limits) {
            if let Some(position) = projection.position(corner.clip) {
                remaining_outline |= u32::from(corner.starts_outline) << vertices.len();
                vertices.push(interpolate(corner, position, corners(batch, primitive))).ok();
            }
        }
        remaining_outline
    }

    /// Section 3.5.4. Bit `i` of `outline` is for the edge that starts at corner `i`.
    #[inline(never)]
    fn polygon(
        &self,
        corners: &[&Vertex],
        outline: u32,
        source: &Primitive,
        coloring: &Coloring,
        rasterizer: &mut Rasterizer,
    ) {
        let [first, .., last] = *corners else { return };
        let on_outline = |edge: usize| outline >> edge & 1 != 0;
        match self.polygon.modes[coloring.side % 2] {
            PolygonMode::Point => {
                for (_, vertex) in corners.iter().enumerate().filter(|(place, _)| on_outline(*place)) {
                    rasterizer.point(vertex, coloring.of(vertex));
                }
            }
            PolygonMode::Line => {
                if source.has(Primitive::RESTART) {
                    *rasterizer.stipple_count = 0;
                }
                // Starting with the last edge keeps a quad's or a polygon's edges in order.
                let (mut from, mut edge) = (last, corners.len() - 1);
                for (place, &to) in corners.iter().enumerate() {
                    if on_outline(edge) {
                        rasterizer.line(from, to, [coloring.of(from), coloring.of(to)]);
                    }
                    (from, edge) = (to, place);
                }
            }
            PolygonMode::Fill => {
                for (edge, pair) in (1..).zip(corners[1..].windows(2)) {
                    let triangle = [first, pair[0], pair[1]];
                    let colors = triangle.map(|vertex| coloring.of(vertex));
                    if self.polygon.smooth {
                        let closes = edge + 2 == corners.len() && on_outline(edge + 1);
                        let edges = u8::from(edge == 1 && on_outline(0))
                            | u8::from(on_outline(edge)) << 1
                            | u8::from(closes) << 2;
                        rasterizer.smooth_triangle(triangle, colors, edges);
                    } else {
                        rasterizer.triangle(&triangle, &colors);
                    }
                }
            }
        }
    }
}
