//! Primitives as the rasterizer is handed them: by their corners, or in lists that share a batch of vertices.

use bytemuck::{Pod, Zeroable};

use super::shards::Sharding;
use super::{PolygonMode, Rasterizer, Vertex};
use crate::lanes::{MOST_LANES, Path, each};

/// The most vertices in a batch, and the most primitives.
pub const SLOTS: usize = crate::config::BATCH_SLOTS;
pub const PRIMITIVES: usize = 2 * SLOTS;

const SLOT_BITS: usize = SLOTS.ilog2() as usize;
/// The word of a [`Primitive`] that holds its provoking slot, and the slot's first bit there.
const PROVOKING: (usize, usize) = if 4 * SLOT_BITS <= 24 { (0, 3 * SLOT_BITS) } else { (1, 0) };

/// The slots of three corners and of the provoking vertex, and a byte of flags. A point has its vertex three times,
/// and a line its second vertex twice.
///
/// With up to 64 slots it is one word, so that a firmware copies it in one register.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(transparent)]
pub struct Primitive([u32; PROVOKING.0 + 1]);

impl Primitive {
    /// Bit `i` says that the edge from corner `i` to the next is on the polygon's outline.
    pub const OUTLINE: u8 = 0b111;
    /// The line stipple starts again.
    pub const RESTART: u8 = 1 << 3;
    pub const BACK: u8 = 1 << 4;
    pub const NEEDS_CLIPPING: u8 = 1 << 5;
    pub const SEPARATE: u8 = Self::OUTLINE | Self::RESTART;

    /// Each slot is below [`SLOTS`].
    #[inline(always)]
    pub fn new([a, b, c]: [u32; 3], provoking: u32, flags: u8) -> Self {
        let mut words = [0; _];
        words[0] = a | b << SLOT_BITS | c << (2 * SLOT_BITS);
        words[PROVOKING.0] |= provoking << PROVOKING.1;
        Self(words).with(flags)
    }

    /// The numbers of its corners' slots.
    #[inline(always)]
    pub fn corners(self) -> [usize; 3] {
        each!(i in 3 => self.corner(i))
    }

    #[inline(always)]
    pub fn corner(self, place: usize) -> usize {
        (self.0[0] >> (SLOT_BITS * place)) as usize % SLOTS
    }

    /// The slot of the vertex that gives a flat colour (section 2.13.7). In the first half of a quad it is no corner.
    #[inline(always)]
    pub fn provoking(self) -> usize {
        (self.0[PROVOKING.0] >> PROVOKING.1) as usize % SLOTS
    }

    #[inline(always)]
    pub fn flags(self) -> u8 {
        (self.0[0] >> 24) as u8
    }

    #[inline(always)]
    pub fn has(self, flags: u8) -> bool {
        self.0[0] & u32::from(flags) << 24 != 0
    }

    #[inline(always)]
    pub fn with(mut self, flags: u8) -> Self {
        self.0[0] |= u32::from(flags) << 24;
        self
    }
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
        self.begin_triangles();
        let on_outline = |edge: usize| outline >> edge & 1 != 0;
        for (edge, pair) in (1..).zip(rest.windows(2)) {
            if self.settings.smooth_polygons {
                let (opens, closes) = (edge == 1 && on_outline(0), edge + 1 == rest.len() && on_outline(edge + 1));
                let edges = u8::from(opens) | u8::from(on_outline(edge)) << 1 | u8::from(closes) << 2;
                self.smooth_triangle(&[first, pair[0], pair[1]], provoking, edges);
            } else {
                self.triangle(first, pair[0], pair[1], provoking);
            }
        }
    }

    /// Triangles that are filled and sharp. `is_same_batch` says that the vertices are those of the last call.
    #[inline(always)]
    pub fn triangles(&mut self, vertices: &[Vertex], is_same_batch: bool, triangles: &[Primitive]) {
        match self.recorder {
            Some(recorder) => recorder.triangles(self, vertices, is_same_batch, triangles),
            None if MOST_LANES > 1 => self.draw_triangles(vertices, triangles),
            None => {}
        }
    }

    pub(super) fn draw_triangles(&mut self, vertices: &[Vertex], triangles: &[Primitive]) {
        let path = self.settings.path;
        self.begin_triangles();
        if self.settings.is_basic && self.queue.takes_shards() && triangles.len() > 1 && path != Path::SCALAR {
            path.run(Sharding { rasterizer: self, vertices, triangles });
        } else {
            self.one_by_one(vertices, triangles);
        }
    }

    #[inline(never)]
    pub(super) fn one_by_one(&mut self, vertices: &[Vertex], triangles: &[Primitive]) {
        for triangle in triangles {
            if let ([Some(a), Some(b), Some(c)], Some(provoking)) =
                (each!(i in 3 => vertices.get(triangle.corner(i))), vertices.get(triangle.provoking()))
            {
                self.is_back = triangle.has(Primitive::BACK);
                self.triangle(a, b, c, provoking);
            }
        }
    }
}
