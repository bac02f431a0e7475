//! Compiling the calls from `glBegin` to `glEnd` into arrays, which are smaller and draw sooner.

use super::Recording;
use crate::context::arrays::{ArrayKind, Sources};
use crate::context::{Context, VertexCall};
use crate::geometry::{Duplicates, Indices, Stream, Topology, Vector};
use crate::gl::{Error, Result};
use crate::memory::{Action, Strided};

/// The latest value of each [`ArrayKind`], where the list has given one.
type Known = [Option<Vector>; ArrayKind::COUNT];

/// A primitive whose vertices follow as interleaved floats, after the bytes of its [`Duplicates`].
#[derive(Clone, Copy)]
struct Arrays {
    topology: Topology,
    /// How many floats each [`ArrayKind`] has: none if it is the same for all vertices.
    sizes: [u8; ArrayKind::COUNT],
    stride: u8,
    count: usize,
}

impl Arrays {
    /// `None` if an attribute changes after a vertex that takes it from outside the list.
    fn plan(topology: Topology, calls: &[VertexCall], known: &Known) -> Option<Self> {
        let (mut sizes, mut count) = ([0; ArrayKind::COUNT], 0);
        for &call in calls {
            let VertexCall::Value(kind, value) = call else { return None };
            let is_position = kind == ArrayKind::Vertex;
            let first = if is_position { value } else { known[kind as usize]? };
            sizes[kind as usize] = size(kind, first).max(size(kind, value)).max(sizes[kind as usize]);
            count += usize::from(is_position);
        }
        Some(Self { topology, sizes, stride: 4 * sizes.iter().sum::<u8>(), count })
    }

    fn distances_size(&self) -> usize {
        self.count.next_multiple_of(4)
    }

    /// For each vertex, notes the nearest earlier one in the same position.
    fn find_duplicates(&self, vertices: &[u8], distances: &mut [u8]) {
        const FURTHEST: usize = 32;
        let size = 4 * usize::from(self.sizes[ArrayKind::Vertex as usize]);
        let position = |place: usize| vertices.get(place * usize::from(self.stride)..)?.get(..size);
        for (place, distance) in distances.iter_mut().enumerate().take(self.count) {
            *distance =
                (1..place.min(FURTHEST) + 1).find(|back| position(place - back) == position(place)).unwrap_or(0) as u8;
        }
    }

    fn draw(&self, gl: &mut Context, data: &[u8]) -> Result {
        let (distances, mut vertices) = data.split_at_checked(self.distances_size()).unwrap_or_default();
        // Spelt out, since a repetition would stay a loop in a firmware.
        let mut sources: Sources = [None, None, None, None, None, None, None];
        for (source, &floats) in sources.iter_mut().zip(&self.sizes) {
            let size = 4 * usize::from(floats);
            if size > 0 {
                *source = Some(Stream::floats(Strided::within(vertices, self.stride.into(), size)));
                vertices = vertices.get(size..).unwrap_or_default();
            }
        }
        if !gl.is_inside_begin() {
            return gl.draw_sources(
                self.topology,
                &sources,
                Indices::WithDuplicates(Duplicates::new(distances)),
                self.count,
            );
        }
        // Only `glBegin` fails: the vertices join the primitive that is open.
        gl.raise(Error::InvalidOperation);
        for index in 0..self.count as u32 {
            VertexCall::of_element(&sources, index).try_for_each(|call| call.run(gl))?;
        }
        gl.end()
    }
}

/// How many components must be stored, given that the rest are from (0, 0, 0, 1).
fn size(kind: ArrayKind, [_, _, z, w]: Vector) -> u8 {
    match kind {
        ArrayKind::Index | ArrayKind::EdgeFlag => 1,
        _ if w.to_bits() != 1.0_f32.to_bits() => 4,
        ArrayKind::TexCoord | ArrayKind::SecondTexCoord if z.to_bits() == 0 => 2,
        _ => 3,
    }
}

impl Recording {
    /// Moves the waiting calls to the tape.
    pub(super) fn compile_calls(&mut self) -> Result {
        let (mut known, mut next): (Known, _) = ([None; _], 0);
        while let Some(&call) = self.calls.get(next) {
            next += 1;
            match call {
                VertexCall::Begin(topology) => match self.compile_primitive(topology, next, &mut known)? {
                    Some(end) => next = end + 1,
                    None => self.compile_call(call, &mut known)?,
                },
                _ => self.compile_call(call, &mut known)?,
            }
        }
        self.calls.clear();
        Ok(())
    }

    #[inline(never)]
    fn compile_call(&mut self, call: VertexCall, known: &mut Known) -> Result {
        match call {
            VertexCall::Value(kind, value) => known[kind as usize] = Some(value),
            // An array of floats would lose the mark.
            VertexCall::WideColor(_) => known[ArrayKind::Color as usize] = None,
            VertexCall::Begin(_) | VertexCall::End => {}
        }
        self.tape.record(&Action::new(&move |gl: &mut Context, _: &[u8]| call.run(gl)), 0).map(drop)
    }

    /// Compiles the calls from `start` to the next `glEnd` and returns its place, if they can be arrays.
    fn compile_primitive(&mut self, topology: Topology, start: usize, known: &mut Known) -> Result<Option<usize>> {
        let place = |from: usize, is_sought: fn(&VertexCall) -> bool| {
            Some(from + self.calls.get(from..)?.iter().position(is_sought)?)
        };
        let first = place(start, |call| !matches!(call, VertexCall::Value(kind, _) if *kind != ArrayKind::Vertex));
        let end = place(start, |call| !matches!(call, VertexCall::Value(..)));
        let (Some(first), Some(end)) = (first, end) else { return Ok(None) };
        let mut values = *known;
        for call in &self.calls[start..first] {
            if let VertexCall::Value(kind, value) = *call {
                values[kind as usize] = Some(value);
            }
        }
        let arrays = Arrays::plan(topology, &self.calls[first..end], &values);
        let (Some(arrays), VertexCall::End, true) = (arrays, self.calls[end], first < end) else { return Ok(None) };

        // What stays the same is set ahead, and what varies is set behind.
        for place in start..first {
            if !matches!(self.calls[place], VertexCall::Value(kind, _) if arrays.sizes[kind as usize] > 0) {
                self.compile_call(self.calls[place], known)?;
            }
        }
        let replay = move |gl: &mut Context, data: &[u8]| arrays.draw(gl, data);
        let size = arrays.count.saturating_mul(arrays.stride.into()).saturating_add(arrays.distances_size());
        let (distances, vertices) =
            self.tape.record(&Action::new(&replay), size)?.split_at_mut(arrays.distances_size());
        let mut words = vertices.as_chunks_mut().0.iter_mut();
        for call in &self.calls[first..end] {
            let VertexCall::Value(kind, value) = *call else { break };
            values[kind as usize] = Some(value);
            for (value, size) in values.iter().zip(arrays.sizes).filter(|_| kind == ArrayKind::Vertex) {
                let components = value.iter().flatten().take(size.into());
                components.zip(&mut words).for_each(|(component, word)| *word = component.to_ne_bytes());
            }
        }
        arrays.find_duplicates(vertices, distances);
        for kind in ArrayKind::ATTRIBUTES {
            if let (Some(value), 1..) = (values[kind as usize], arrays.sizes[kind as usize]) {
                self.compile_call(VertexCall::Value(kind, value), known)?;
            }
        }
        Ok(Some(end))
    }
}
