//! Drawing from vertex arrays, and compiling such draws into display lists (section 2.8).

use super::{Array, ArrayKind, ClientState};
use crate::config::SPARE_FLASH;
use crate::context::drawing::drawer;
use crate::context::{Context, Lists, VertexCall};
use crate::geometry::{Draw, IndexList, Indices, Part, Stream, Topology};
use crate::gl::{Result, symbols};
use crate::lanes::each;
use crate::memory::Strided;

/// The enabled arrays, by [`ArrayKind`].
pub type Sources<'a> = [Option<Stream<'a>>; ArrayKind::COUNT];

symbols! {
    pub enum IndexType {
        U8 = GL_UNSIGNED_BYTE,
        U16 = GL_UNSIGNED_SHORT,
        U32 = GL_UNSIGNED_INT,
    }
}

impl IndexType {
    pub fn size(self) -> usize {
        1 << self as usize
    }

    pub fn indices(self, list: &[u8]) -> Indices<'_> {
        Indices::Listed(IndexList::new(list, self.size()))
    }
}

impl ClientState {
    /// An enabled array whose pointer is null counts as disabled.
    pub(super) fn sources(&self) -> Sources<'static> {
        self.arrays.by_kind.each_ref().map(|array| array.stream.filter(|_| array.enabled))
    }
}

#[inline(always)]
fn replace_stream<'a>(stream: &mut Stream<'a>, array: &Option<Stream<'a>>) {
    if let Some(array) = array {
        *stream = *array;
    }
}

impl Context {
    /// Draws `count` vertices now, or copies them into the open list, or both.
    pub fn draw_arrays(&mut self, topology: Topology, indices: Indices, count: usize) -> Result {
        match self.client.buffer_code {
            Some(code) => (code.draw_arrays)(self, topology, indices, count),
            None => self.submit_sources(topology, &self.client.sources(), indices, count),
        }
    }

    #[inline(always)]
    pub(super) fn submit_sources(
        &mut self,
        topology: Topology,
        sources: &Sources,
        indices: Indices,
        count: usize,
    ) -> Result {
        if let Some(compiler) = self.lists.compiler() {
            (compiler.arrays)(&mut self.lists, topology, sources, indices, count);
        }
        if self.lists.executes() { self.draw_sources(topology, sources, indices, count) } else { Ok(()) }
    }

    #[inline(never)]
    pub(in crate::context) fn draw_sources(
        &mut self,
        topology: Topology,
        sources: &Sources,
        indices: Indices,
        count: usize,
    ) -> Result {
        self.require_outside_begin()?;
        let [Some(position), normal, color, index, texcoord, edge_flag, second_texcoord] = sources else {
            return Ok(());
        };
        self.resolve();
        let indexed = self.surface.is_indexed();
        let streams = self.state.streams(*position, indexed);
        let mut draw = Draw { topology, streams, indices, count, part: Part::WHOLE, ends: &[], prelit_colors: &[] };
        replace_stream(&mut draw.streams.normal, normal);
        replace_stream(&mut draw.streams.color, if indexed { index } else { color });
        replace_stream(&mut draw.streams.texcoords[0], texcoord);
        replace_stream(&mut draw.streams.texcoords[1], second_texcoord);
        if let Some(flags) = edge_flag {
            draw.streams.edge_flag = Some(flags.elements);
        }
        drawer!(self).draw(&draw);
        Ok(())
    }

    /// Does what the commands for one vertex would do, and compiles them if a list is open.
    #[inline(always)]
    pub fn array_element(&mut self, index: u32) -> Result {
        match self.client.buffer_code {
            Some(code) => (code.array_element)(self, index),
            None if SPARE_FLASH && !self.lists.is_recording() => {
                self.run_element(index);
                Ok(())
            }
            None => self.submit_element(&self.client.sources(), index),
        }
    }

    /// Unrolled, since Quake III sends every vertex this way.
    #[inline(always)]
    fn run_element(&mut self, index: u32) {
        each!(i in 2 => each!(j in 3 => self.take_value(ArrayKind::ATTRIBUTES[3 * i + j], index)));
        self.take_value(ArrayKind::Vertex, index);
    }

    #[inline(always)]
    fn take_value(&mut self, kind: ArrayKind, index: u32) {
        if let Array { enabled: true, stream: Some(stream), .. } = &self.client.arrays.by_kind[kind as usize] {
            let wide = stream.wide_colors().filter(|_| kind == ArrayKind::Color);
            self.set_value(kind, kind.value(stream, index));
            if let Some(code) = wide {
                self.mark_wide_color(code);
            }
        }
    }

    pub(super) fn submit_element(&mut self, sources: &Sources, index: u32) -> Result {
        let wide = sources[ArrayKind::Color as usize].and_then(|colors| colors.wide_colors());
        VertexCall::of_element(sources, index).try_for_each(|call| {
            self.submit_call(call)?;
            match (call, wide) {
                (VertexCall::Value(ArrayKind::Color, _), Some(code)) => self.submit_call(VertexCall::WideColor(code)),
                _ => Ok(()),
            }
        })
    }
}

impl Lists {
    /// The list gets the vertices interleaved, as they are. Where they are shared it gets the indices too, so that
    /// they are still transformed only once. A lack of memory is `glEndList`'s to report.
    pub(in crate::context) fn compile_arrays(
        &mut self,
        topology: Topology,
        sources: &Sources,
        indices: Indices,
        count: usize,
    ) {
        let all = || (0..count).map(|place| indices.get(place));
        let (least, span) = match indices {
            Indices::From(_) => (0, usize::MAX),
            _ => all().min().zip(all().max()).map_or((0, 0), |(least, most)| (least, (most - least) as usize)),
        };
        let is_indexed = span.saturating_add(1) < count;
        let (vertex_count, index_bytes) = if is_indexed { (span + 1, count.saturating_mul(4)) } else { (count, 0) };
        let fields = sources.map(|source| source.map(|stream| (stream.converter, stream.elements.size() as u8)));
        let stride: usize = fields.iter().flatten().map(|&(_, size)| usize::from(size)).sum();

        let replay = move |gl: &mut Context, data: &[u8]| {
            let (list, mut vertices) = data.split_at_checked(index_bytes).unwrap_or_default();
            let sources = fields.map(|field| {
                let (converter, size) = field?;
                let elements = Strided::within(vertices, stride, size.into());
                vertices = vertices.get(size.into()..).unwrap_or_default();
                Some(Stream { elements, converter })
            });
            let indices = if is_indexed { IndexType::U32.indices(list) } else { Indices::From(0) };
            gl.draw_sources(topology, &sources, indices, count)
        };
        let len = vertex_count.saturating_mul(stride).saturating_add(index_bytes);
        let Ok(data) = self.record_with_data(len, replay) else { return };
        let (list, vertices) = data.split_at_mut(index_bytes);
        list.as_chunks_mut().0.iter_mut().zip(all()).for_each(|(word, index)| *word = (index - least).to_ne_bytes());
        for (place, vertex) in vertices.chunks_exact_mut(stride.max(1)).enumerate() {
            let index = if is_indexed { least + place as u32 } else { indices.get(place) };
            let bytes = sources.iter().flatten().flat_map(|stream| stream.elements.element(index));
            vertex.iter_mut().zip(bytes).for_each(|(to, from)| *to = *from);
        }
    }
}
