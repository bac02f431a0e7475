//! Primitives in floating point, for selection, feedback and the raster position (sections 2.12, 5.2 and 5.3).

use core::array::from_fn;

use super::clipping::{Corner, Polygon};
use super::matrix::{length, xyz};
use super::outcodes::{INVALID, UNGUARDED};
use super::projection::VIEW_VOLUME;
use super::{Batch, ShadeModel, Stage, Topology, Vector};
use crate::lanes::{MOST_LANES, Scalar};
use crate::raster::{PolygonMode, Primitive};

/// A vertex after transformation, lighting and clipping, as selection, feedback and the raster position see it.
#[derive(Clone, Copy)]
pub struct WindowVertex {
    /// Window x, y and z, and clip w.
    pub position: [f32; 4],
    /// In colour-index mode the first component is the index.
    pub color: [f32; 4],
    pub texcoord: [f32; 4],
    pub eye_distance: f32,
}

/// Takes the primitives that survive clipping and culling, in place of the rasterizer (sections 5.2 and 5.3).
pub trait Observer {
    fn point(&mut self, vertex: &WindowVertex);
    fn line(&mut self, ends: &[WindowVertex; 2]);
    fn triangle(&mut self, corners: &[WindowVertex; 3]);
    /// The line stipple starts again with the next segment.
    fn restart_stipple(&mut self) {}

    /// Reached only through an observer, so that a firmware without one does not link it.
    fn driver(&self) -> fn(&Stage, &Batch, Topology, &mut dyn Observer) {
        |stage, batch, topology, observer| {
            batch.primitives().iter().for_each(|primitive| stage.observe(batch, primitive, topology, observer))
        }
    }
}

impl Stage<'_> {
    /// The first vertex as a raster position; `None` if it is outside the clip volume.
    pub fn raster_position(&self) -> Option<WindowVertex> {
        let object = self.streams.position.get(0);
        let clip = self.projection.to_clip(&object);
        let outcode = self.projection.outcode(&object, &clip);
        let eye = xyz(self.modelview.transform(object));
        (outcode & !UNGUARDED == 0 && clip[3] > 0.0).then(|| WindowVertex {
            position: self.window_position(clip),
            color: self.vertex_colors(0)[0],
            texcoord: self.vertex_texcoord(0, 0),
            eye_distance: length(eye),
        })
    }

    #[inline(never)]
    pub fn vertex_texcoord(&self, unit: usize, index: u32) -> Vector {
        self.texcoords::<Scalar>(&self.mapping(unit), &[index; MOST_LANES])
    }

    fn window_position(&self, [x, y, z, w]: Vector) -> Vector {
        let ([left, bottom, width, height], [near, far]) =
            (self.projection.viewport.area.map(|size| size as f32), self.projection.viewport.depth_range);
        let place = |at: f32, start: f32, size: f32| at / w * (0.5 * size) + (start + 0.5 * size);
        [place(x, left, width), place(y, bottom, height), crate::gl::clamp_unit(place(z, near, far - near)), w]
    }

    fn observe(&self, batch: &Batch, primitive: &Primitive, topology: Topology, observer: &mut dyn Observer) {
        if primitive.has(Primitive::RESTART) {
            observer.restart_stipple();
        }
        let [a, b, c] = primitive.corners().map(|slot| batch.outcodes[slot]);
        if a & b & c & !UNGUARDED != 0 || (a | b | c) & INVALID != 0 {
            return;
        }
        let count = topology.corner_count();
        let mut polygon = Polygon::new();
        self.clip(batch, primitive, count, self.outline(batch, topology, primitive), &VIEW_VOLUME, &mut polygon);
        polygon.retain(|corner| corner.clip[3] > 0.0);
        let edges = || polygon.iter().zip(polygon.iter().cycle().skip(1));
        let area: f32 = edges()
            .map(|(from, to)| (self.window_position(from.clip), self.window_position(to.clip)))
            .map(|(from, to)| (from[0] - to[0]) * (from[1] + to[1]))
            .sum();
        let is_back = count == 3 && self.polygon.is_back(area);
        if polygon.len() < count || count == 3 && self.polygon.culls(is_back) {
            return;
        }

        let indices = primitive.corners().map(|slot| batch.indices[slot]);
        let is_flat = self.lighting.shade_model == ShadeModel::Flat;
        let color_of = |index| self.vertex_colors(index)[usize::from(is_back)];
        let colors = if is_flat { [color_of(batch.indices[primitive.provoking()]); 3] } else { indices.map(color_of) };
        let texcoords = indices.map(|index| self.vertex_texcoord(0, index));
        let vertex = |corner: &Corner| WindowVertex {
            position: self.window_position(corner.clip),
            color: if is_flat { colors[0] } else { from_fn(|i| corner.mix(colors.map(|color| color[i]))) },
            texcoord: from_fn(|i| corner.mix(texcoords.map(|texcoord| texcoord[i]))),
            eye_distance: 0.0,
        };
        match (count, self.polygon.modes[usize::from(is_back)]) {
            (1, _) => observer.point(&vertex(&polygon[0])),
            (2, _) => observer.line(&[vertex(&polygon[0]), vertex(&polygon[1])]),
            (_, PolygonMode::Point) => {
                polygon
                    .iter()
                    .filter(|corner| corner.starts_outline)
                    .for_each(|corner| observer.point(&vertex(corner)));
            }
            (_, PolygonMode::Line) => {
                let last_first = edges().cycle().skip(polygon.len() - 1).take(polygon.len());
                for (from, to) in last_first.filter(|(from, _)| from.starts_outline) {
                    observer.line(&[vertex(from), vertex(to)]);
                }
            }
            (_, PolygonMode::Fill) => {
                polygon[1..]
                    .windows(2)
                    .for_each(|pair| observer.triangle(&[&polygon[0], &pair[0], &pair[1]].map(vertex)));
            }
        }
    }
}
