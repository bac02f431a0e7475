//! Binding buffer objects, and drawing from them.
//!
//! Nothing is read past a buffer's end. A vertex beyond it repeats the last one, an array with no whole element
//! counts as disabled, and a draw stops where its indices do.

use super::{ArrayKind, BufferObject, ClientState, IndexType, Sources, Store};
use crate::context::{Context, ObjectTable};
use crate::geometry::{Indices, Stream, Topology};
use crate::gl::*;
use crate::memory::{Shared, Strided};

symbols! {
    pub enum BufferTarget {
        Array = GL_ARRAY_BUFFER,
        Element = GL_ELEMENT_ARRAY_BUFFER,
    }
}

/// All that arrays and draws do differently once there are buffers. `glBindBuffer` hands it over, so that only a
/// program that calls it links this.
pub struct BufferCode {
    /// Comes after an array's pointer has been set.
    pub attach: fn(&mut ClientState, ArrayKind),
    pub(super) draw_arrays: fn(&mut Context, Topology, Indices, usize) -> Result,
    pub(super) array_element: fn(&mut Context, u32) -> Result,
    /// Its last arguments are an offset into the element buffer and a count.
    pub draw_elements: fn(&mut Context, Topology, IndexType, usize, usize) -> Result,
}

const CODE: &BufferCode = &BufferCode {
    attach: ClientState::attach_buffer,
    draw_arrays: |gl, topology, indices, count| {
        gl.with_buffered_sources(&|gl, sources| gl.submit_sources(topology, sources, indices, count))
    },
    array_element: |gl, index| gl.with_buffered_sources(&|gl, sources| gl.submit_element(sources, index)),
    draw_elements: Context::draw_buffered_elements,
};

const TARGETS: usize = 2;

/// By [`BufferTarget`], and then the buffer of each [`ArrayKind`].
#[derive(Clone, Default)]
pub(super) struct Bindings([Option<Shared<BufferObject>>; TARGETS + ArrayKind::COUNT]);

impl Bindings {
    /// A buffer that has been deleted since it was saved stays unbound, as it would have become.
    pub fn restore(&mut self, mut saved: Self, table: &ObjectTable<BufferObject>) {
        for binding in &mut saved.0 {
            binding.take_if(|buffer| {
                let named = table.get(buffer.name);
                !self.0.iter().chain([&named]).flatten().any(|holder| holder.is(buffer))
            });
        }
        *self = saved;
    }
}

impl ClientState {
    /// `None` unless indices come from a buffer.
    pub fn element_buffer_code(&self) -> Option<&'static BufferCode> {
        self.buffer_code.filter(|_| self.buffers.0[BufferTarget::Element as usize].is_some())
    }

    pub fn bound_buffer(&self, target: BufferTarget) -> Result<&BufferObject> {
        self.buffers.0[target as usize].as_deref().ok_or(Error::InvalidOperation)
    }

    /// The buffer's name, if `name` asks for a binding.
    pub fn query_binding(&self, name: GLenum) -> Option<u32> {
        let place = match name {
            GL_ARRAY_BUFFER_BINDING => BufferTarget::Array as usize,
            GL_ELEMENT_ARRAY_BUFFER_BINDING => BufferTarget::Element as usize,
            _ => TARGETS + self.place(ArrayKind::named(name, GL_VERTEX_ARRAY_BUFFER_BINDING)?),
        };
        Some(self.buffers.0[place].as_ref().map_or(0, |buffer| buffer.name))
    }

    /// The pointer is then an offset, and so is never followed, even after the buffer has been deleted.
    fn attach_buffer(&mut self, kind: ArrayKind) {
        let (buffer, place) = (self.buffers.0[BufferTarget::Array as usize].clone(), self.place(kind));
        self.arrays.by_kind[place].stream.take_if(|_| buffer.is_some());
        self.buffers.0[TARGETS + place] = buffer;
    }
}

impl Context {
    pub fn bind_buffer(&mut self, target: BufferTarget, name: u32) -> Result {
        let (heap, table) = (&self.objects.heap, &self.objects.buffers);
        let create = || table.define(heap, name, Shared::new(heap, BufferObject::new(name))?);
        let buffer = (name != 0).then(|| table.get(name).map_or_else(create, Ok)).transpose()?;
        (self.client.buffers.0[target as usize], self.client.buffer_code) = (buffer, Some(CODE));
        Ok(())
    }

    /// Other contexts that have the buffer bound go on using it.
    pub fn delete_buffer(&mut self, name: u32) {
        if let Some(buffer) = &self.objects.buffers.remove(name) {
            buffer.unmap().ok();
            for binding in &mut self.client.buffers.0 {
                binding.take_if(|bound| bound.is(buffer));
            }
        }
    }

    fn with_buffered_sources(&mut self, body: &dyn Fn(&mut Self, &Sources) -> Result) -> Result {
        let (arrays, mut stores) = (&self.client.arrays.by_kind, <[Store; ArrayKind::COUNT]>::default());
        for ((store, array), buffer) in stores.iter_mut().zip(arrays).zip(&self.client.buffers.0[TARGETS..]) {
            if let Some(buffer) = buffer.as_ref().filter(|_| array.enabled) {
                *store = buffer.store()?;
            }
        }
        let mut sources: Sources = self.client.sources();
        for kind in ArrayKind::ATTRIBUTES.into_iter().chain([ArrayKind::Vertex]) {
            let (Some(store), array) = (&stores[kind as usize], &arrays[kind as usize]) else { continue };
            let elements =
                Strided::within(store.get(array.pointer.addr()), array.format.pitch(), array.format.element_size());
            let converter = kind.converters().get(array.format.element);
            sources[kind as usize] = (elements.size() > 0).then_some(Stream { elements, converter });
        }
        body(self, &sources)
    }

    fn draw_buffered_elements(&mut self, topology: Topology, kind: IndexType, offset: usize, count: usize) -> Result {
        let store = self.client.bound_buffer(BufferTarget::Element)?.store()?;
        let list = store.as_ref().map_or(&[][..], |store| store.get(offset));
        self.draw_arrays(topology, kind.indices(list), count.min(list.len() / kind.size()))
    }
}
