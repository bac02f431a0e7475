//! Drawing a glyph's contours as lines or polygons, from z = 0 back to the depth of the extrusion.

use alloc::vec::Vec;

use flintgl::*;
use lyon_tessellation::geometry_builder::{BuffersBuilder, Positions};
use lyon_tessellation::math::{Point, Vector, vector};
use lyon_tessellation::{FillOptions, FillTessellator, VertexBuffers};

use super::contours::Contour;

/// Walls that meet at less than about 30 degrees stand for a curve, and share a normal.
const SMOOTH_COSINE: f32 = 0.866;

pub struct Solid<'a> {
    /// In design units.
    pub contours: &'a [Contour],
    pub units_per_em: f32,
    pub extrusion: f32,
}

impl Solid<'_> {
    pub fn draw_lines(&self) {
        for contour in self.contours {
            primitive(GL_LINE_LOOP, || contour.iter().for_each(|&point| self.vertex(point, 0.0)));
            if self.extrusion > 0.0 {
                primitive(GL_LINE_LOOP, || contour.iter().for_each(|&point| self.vertex(point, -self.extrusion)));
                primitive(GL_LINES, || contour.iter().for_each(|&point| self.front_and_back(point)));
            }
        }
    }

    /// Every polygon is counter-clockwise from outside.
    pub fn draw_polygons(&self) {
        glFrontFace(GL_CCW);
        let corners = self.triangles();
        if corners.is_empty() {
            return;
        }
        glNormal3f(0.0, 0.0, 1.0);
        primitive(GL_TRIANGLES, || corners.iter().for_each(|&point| self.vertex(point, 0.0)));
        if self.extrusion > 0.0 {
            glNormal3f(0.0, 0.0, -1.0);
            primitive(GL_TRIANGLES, || corners.iter().rev().for_each(|&point| self.vertex(point, -self.extrusion)));
            self.draw_walls();
        }
    }

    /// The face, as three counter-clockwise corners for each triangle. Contours may overlap.
    fn triangles(&self) -> Vec<Point> {
        let (mut tessellator, options) = (FillTessellator::new(), FillOptions::non_zero());
        let mut mesh = VertexBuffers::<Point, u32>::new();
        let mut output = BuffersBuilder::new(&mut mesh, Positions);
        let mut path = tessellator.builder(&options, &mut output);
        for points in self.contours {
            path.add_polygon(lyon_tessellation::path::Polygon { points, closed: true });
        }
        // A failure leaves the mesh empty.
        let _ = path.build();
        let corners = |indices: &[u32; 3]| {
            let [a, b, c] = indices.map(|index| mesh.vertices[index as usize]);
            if (b - a).cross(c - a) < 0.0 { [a, c, b] } else { [a, b, c] }
        };
        mesh.indices.as_chunks().0.iter().flat_map(corners).collect()
    }

    fn draw_walls(&self) {
        // TrueType goes clockwise round the ink, and PostScript the other way.
        let edges = self.contours.iter().flat_map(|contour| contour.iter().zip(contour.iter().cycle().skip(1)));
        let is_clockwise = edges.map(|(from, to)| from.to_vector().cross(to.to_vector())).sum::<f32>() < 0.0;
        for contour in self.contours {
            let count = contour.len();
            let at = |index: usize| contour[if is_clockwise { count - 1 - index % count } else { index % count }];
            let outward = |index: usize| {
                let along = (at(index + 1) - at(index)).normalize();
                vector(along.y, -along.x)
            };
            primitive(GL_QUAD_STRIP, || {
                for corner in 1..=count + 1 {
                    let (before, after) = (outward(corner - 1), outward(corner));
                    if before.dot(after) > SMOOTH_COSINE {
                        self.wall_edge(at(corner), (before + after).normalize());
                    } else {
                        self.wall_edge(at(corner), before);
                        self.wall_edge(at(corner), after);
                    }
                }
            });
        }
    }

    fn wall_edge(&self, point: Point, normal: Vector) {
        glNormal3f(normal.x, normal.y, 0.0);
        self.front_and_back(point);
    }

    fn front_and_back(&self, point: Point) {
        self.vertex(point, 0.0);
        self.vertex(point, -self.extrusion);
    }

    fn vertex(&self, point: Point, z: f32) {
        glVertex3f(point.x / self.units_per_em, point.y / self.units_per_em, z);
    }
}

fn primitive(mode: GLenum, vertices: impl FnOnce()) {
    glBegin(mode);
    vertices();
    glEnd();
}
