//! Taking primitives from the geometry stage, and picking the route for each.

use super::halfspace::HalfSpace;
use super::primitive::Primitive;
use super::rasterizer::Rasterizer;
use super::rectangle::may_be_half;
use super::state::PolygonMode;
use super::vertex::{Facet, Vertex};
use crate::fragment::Traits;
use crate::lanes::{MOST_LANES, Path, each, item_of};

#[inline(always)]
fn facet_of<'a>(vertices: &'a [Vertex], triangle: &Primitive) -> Facet<'a> {
    let corners = each!(i in 3 => item_of(vertices, triangle.corner(i)));
    Facet { corners, provoking: item_of(vertices, triangle.provoking()), is_back: triangle.has(Primitive::BACK) }
}

impl Rasterizer<'_> {
    /// A point, a line, or a polygon in its mode (section 3.5.4). Bit `i` of `outline` is for the edge that starts at
    /// corner `i`.
    #[inline(always)]
    pub fn shape(&mut self, mode: PolygonMode, corners: &[&Vertex], provoking: &Vertex, outline: u32) {
        match (self.recorder, mode) {
            (Some(recorder), _) => recorder.shape(self, mode, corners, provoking, outline),
            (None, PolygonMode::Point) => self.points(corners, provoking, outline),
            (None, PolygonMode::Line) => self.lines(corners, provoking, outline),
            (None, PolygonMode::Fill) => self.fan(corners, provoking, outline),
        }
    }

    #[inline(never)]
    fn fan(&mut self, corners: &[&Vertex], provoking: &Vertex, outline: u32) {
        let [first, rest @ ..] = corners else { return };
        let on_outline = |edge: usize| outline >> edge & 1 != 0;
        for (edge, pair) in (1..).zip(rest.windows(2)) {
            let mut facet = Facet { corners: [first, pair[0], pair[1]], provoking, is_back: self.is_back };
            if self.settings.polygon_demands.contains(Traits::ANTIALIASED) {
                let (opens, closes) = (edge == 1 && on_outline(0), edge + 1 == rest.len() && on_outline(edge + 1));
                let edges = u8::from(opens) | u8::from(on_outline(edge)) << 1 | u8::from(closes) << 2;
                self.smooth_triangle(&facet, edges);
            } else {
                facet.sort();
                self.triangle(&facet);
            }
        }
    }

    /// Triangles that are filled and aliased. `is_same_batch` says that the vertices are those of the last call.
    #[inline(always)]
    pub fn triangles(&mut self, vertices: &[Vertex], is_same_batch: bool, triangles: &[Primitive]) {
        if let Some(recorder) = self.recorder {
            return recorder.triangles(self, vertices, is_same_batch, triangles);
        }
        let (settings, path) = (self.settings, self.queue.pipeline.path);
        if MOST_LANES > 1 && path != Path::SCALAR && settings.has_only_color && triangles.len() > 1 {
            self.queue.select(settings.polygon_demands);
            if self.queue.takes_triangles() {
                return path.run(HalfSpace { rasterizer: self, vertices, triangles, others: Self::one_by_one });
            }
        }
        self.one_by_one(vertices, triangles);
    }

    #[inline(never)]
    fn one_by_one(&mut self, vertices: &[Vertex], mut triangles: &[Primitive]) {
        let has_rectangles = self.rectangles.is_some();
        while let Some(triangle) = triangles.split_off_first() {
            let facet = facet_of(vertices, triangle).sorted();
            match triangles {
                [next, rest @ ..] if has_rectangles && may_be_half(&facet) && self.pair(&facet, vertices, next) => {
                    triangles = rest
                }
                _ => self.triangle(&facet),
            }
        }
    }

    /// Draws a triangle and the next as a rectangle, if they are one.
    #[inline(never)]
    fn pair(&mut self, first: &Facet, vertices: &[Vertex], next: &Primitive) -> bool {
        let mut second = facet_of(vertices, next);
        second.sort();
        may_be_half(&second) && self.rectangles.is_some_and(|draw| draw(self, first, &second))
    }
}
