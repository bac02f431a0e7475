//! What a command buffer holds.

use crate::fragment::Pipeline;
use crate::gl::Result;
use crate::lanes::Path;
use crate::memory::{Buffer, Heap};
use crate::raster::{PolygonMode, Primitive, Settings, Vertex};
use crate::surface::{Rect, Renderbuffer};

/// The arguments of [`Renderbuffer::fill`].
#[derive(Clone, Copy)]
pub struct Fill<P = Renderbuffer> {
    pub buffer: P,
    pub path: Path,
    pub area: Rect,
    pub value: u32,
    pub mask: u32,
}

#[derive(Clone)]
#[expect(clippy::large_enum_variant, reason = "nearly all are states")]
pub(super) enum StateBlock {
    None,
    Fill(Fill),
    Draw(Pipeline, Settings),
}

#[derive(Clone, Copy)]
pub(super) enum Action {
    Fill,
    Triangles { first: u32, count: u16 },
    Shape { mode: PolygonMode, is_back: bool, outline: u16 },
}

/// The rows that something may touch: the first, and the one after the last.
pub(super) type Rows = [i16; 2];

#[derive(Clone, Copy)]
pub(super) struct Command {
    pub rows: Rows,
    pub state: u16,
    pub vertex_count: u16,
    pub first_vertex: u32,
    pub action: Action,
}

/// A list that never grows past the room that it was made with.
pub(super) struct List<T> {
    pub room: Buffer<T>,
    pub len: usize,
}

impl<T: Clone> List<T> {
    pub fn new(heap: &Heap, bytes: usize, least: usize, blank: T) -> Result<Self> {
        Ok(Self { room: Buffer::filled(heap, (bytes / size_of::<T>()).clamp(least, 1 << 16), blank)?, len: 0 })
    }

    pub fn takes(&self, count: usize) -> bool {
        self.len + count <= self.room.len()
    }

    pub fn append(&mut self, count: usize) -> &mut [T] {
        self.len += count;
        &mut self.room[self.len - count..self.len]
    }

    pub fn written(&self) -> &[T] {
        &self.room[..self.len]
    }
}

pub(super) struct Commands {
    pub states: List<StateBlock>,
    pub commands: List<Command>,
    pub vertices: List<Vertex>,
    pub triangles: List<(Primitive, Rows)>,
    /// Holds all that is to be drawn.
    pub bounds: Rect,
    /// Roughly how long that will take, in the time of a plain pixel.
    pub cost: u32,
    /// Where the current state and batch are, if they have been written.
    pub current_state: Option<u16>,
    pub current_batch: Option<u32>,
}
