//! Vertices become points, lines and triangles (section 2.6.1).

use core::ops::Range;

use super::batch::Slot;
use super::{Batch, Stage, Topology};
use crate::raster::Primitive;

/// A long primitive is drawn in parts, each of which repeats the vertices that it shares with the one before.
#[derive(Clone, Copy)]
pub struct Part {
    pub continued: bool,
    pub unfinished: bool,
}

impl Part {
    pub const WHOLE: Self = Self { continued: false, unfinished: false };
}

impl Topology {
    /// Whether the first vertex is a pivot, which is needed to the end.
    pub fn has_pivot(self) -> bool {
        matches!(self, Self::LineLoop | Self::TriangleFan | Self::Polygon)
    }

    pub(super) fn corner_count(self) -> usize {
        match self {
            Self::Points => 1,
            Self::Lines | Self::LineLoop | Self::LineStrip => 2,
            _ => 3,
        }
    }

    /// How many vertices make no more than this many primitives.
    pub(super) fn most_elements(self, primitives: usize) -> usize {
        match self {
            Self::Triangles => 3 * primitives,
            Self::Lines | Self::Quads => 2 * primitives,
            _ => primitives,
        }
    }

    /// Of `count` vertices with more to come: how many can be drawn now, and from which the next part goes on.
    pub fn split(self, count: usize) -> (usize, usize) {
        let (drawn, shared, least) = match self {
            Self::Points => (count, 0, 1),
            Self::Lines => (count & !1, 0, 2),
            Self::LineLoop | Self::LineStrip => (count, 1, 2),
            Self::Triangles => (count - count % 3, 0, 3),
            Self::TriangleStrip | Self::QuadStrip => (count & !1, 2, 4),
            Self::TriangleFan => (count, 1, 3),
            Self::Quads => (count & !3, 0, 4),
            // A polygon's last triangle must wait, since that may be the one that closes the outline.
            Self::Polygon => (count.saturating_sub(1), 1, 3),
        };
        if drawn < least { (0, 0) } else { (drawn, drawn - shared) }
    }
}

impl Batch {
    /// Makes the primitives of the first `count` elements.
    #[inline(never)]
    pub(super) fn assemble(&mut self, topology: Topology, count: usize, part: Part) {
        self.primitive_count = self.add_primitives(0, topology, 0..count, part);
    }

    /// Makes the primitives of several runs of elements, which are each whole.
    #[inline(never)]
    pub(super) fn assemble_each(&mut self, topology: Topology, ends: &[u8]) {
        let (mut start, mut made) = (0, 0);
        for end in ends.iter().map(|&end| usize::from(end)) {
            made = self.add_primitives(made, topology, core::mem::replace(&mut start, end)..end, Part::WHOLE);
        }
        self.primitive_count = made;
    }

    /// Appends primitives to the `made` that there are, and returns how many there then are.
    #[inline(always)]
    fn add_primitives(&mut self, mut made: usize, topology: Topology, elements: Range<usize>, part: Part) -> usize {
        use Primitive as P;
        let mut add = |a: Slot, b: Slot, c: Slot, provoking: Slot, flags: u8| {
            self.primitives[made % self.primitives.len()] =
                P::new([a.get() as u32, b.get() as u32, c.get() as u32], provoking.get() as u32, flags);
            made += 1;
        };
        let elements = self.elements.get(elements).unwrap_or_default();
        let mut restart = u8::from(!part.continued) * P::RESTART;
        match (topology, elements) {
            (_, []) => {}
            (Topology::Points, _) => elements.iter().for_each(|&a| add(a, a, a, a, 0)),
            (Topology::Lines, _) => elements.as_chunks().0.iter().for_each(|&[a, b]| add(a, b, b, b, P::RESTART)),
            (Topology::LineStrip | Topology::LineLoop, [pivot, rest @ ..]) => {
                let is_loop = topology == Topology::LineLoop;
                let strip = elements.get(usize::from(is_loop & part.continued)..).unwrap_or_default();
                for pair in strip.windows(2) {
                    add(pair[0], pair[1], pair[1], pair[1], core::mem::take(&mut restart));
                }
                if let Some(&last) = rest.last().filter(|_| is_loop && !part.unfinished) {
                    add(last, *pivot, *pivot, *pivot, 0);
                }
            }
            (Topology::Triangles, _) => {
                elements.as_chunks().0.iter().for_each(|&[a, b, c]| add(a, b, c, c, P::SEPARATE))
            }
            (Topology::TriangleStrip, _) => {
                for (place, three) in elements.windows(3).enumerate() {
                    add(three[place % 2], three[1 - place % 2], three[2], three[2], P::SEPARATE);
                }
            }
            (Topology::TriangleFan, [pivot, rest @ ..]) => {
                rest.windows(2).for_each(|pair| add(*pivot, pair[0], pair[1], pair[1], P::SEPARATE));
            }
            (Topology::Quads, _) => {
                for &[a, b, c, d] in elements.as_chunks().0 {
                    // Programs count on this diagonal: raylib draws a triangle as a quad with b and d the same.
                    add(a, b, c, d, 0b011 | P::RESTART);
                    add(c, d, a, d, 0b011);
                }
            }
            (Topology::QuadStrip, _) => {
                for pairs in elements.as_chunks::<2>().0.windows(2) {
                    let ([a, b], [c, d]) = (pairs[0], pairs[1]);
                    add(c, a, d, d, 0b101 | P::RESTART);
                    add(a, b, d, d, 0b011);
                }
            }
            (Topology::Polygon, [pivot, rest @ ..]) => {
                for (place, pair) in rest.windows(2).enumerate() {
                    let opens = if restart != 0 { 0b100 | core::mem::take(&mut restart) } else { 0 };
                    let closes = if place + 2 == rest.len() && !part.unfinished { 0b010 } else { 0 };
                    add(pair[0], pair[1], *pivot, *pivot, 0b001 | opens | closes);
                }
            }
        }
        made
    }
}

impl Stage<'_> {
    /// A triangle's part of the outline, less the edges whose flag is off. Strips and fans ignore edge flags.
    #[inline(always)]
    pub(super) fn outline(&self, batch: &Batch, topology: Topology, triangle: &Primitive) -> u32 {
        if self.streams.edge_flag.is_none() {
            (triangle.flags() & Primitive::OUTLINE).into()
        } else {
            self.flagged_outline(batch, topology, triangle)
        }
    }

    #[inline(never)]
    fn flagged_outline(&self, batch: &Batch, topology: Topology, triangle: &Primitive) -> u32 {
        let mut outline = triangle.flags() & Primitive::OUTLINE;
        let is_on =
            |index: u32| self.streams.edge_flag.is_none_or(|flags| flags.element(index).iter().any(|&byte| byte != 0));
        if matches!(topology, Topology::Triangles | Topology::Quads | Topology::Polygon) {
            for (edge, corner) in triangle.corners().into_iter().enumerate() {
                outline &= !(u8::from(!is_on(batch.indices[corner])) << edge);
            }
        }
        outline.into()
    }
}
