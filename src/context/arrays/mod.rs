//! Client state: vertex arrays, buffer objects and their attribute stack (sections 2.8 and 6.1.11).

mod buffer_object;
mod buffers;
mod drawing;
mod interleaved;

use core::ffi::c_void;

pub use buffer_object::*;
use buffers::Bindings;
pub use buffers::{BufferCode, BufferTarget};
pub use drawing::IndexType;
pub(super) use drawing::Sources;
pub use interleaved::Interleaved;

use super::{ObjectTable, TextureUnit};
use crate::geometry::{Converters, Stream};
use crate::gl::*;
use crate::image::PixelStore;
use crate::memory::{Buffer, Heap};

const MAX_CLIENT_ATTRIB_STACK_DEPTH: usize = 16;

/// The first six are in the order of their names in GL.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ArrayKind {
    Vertex,
    Normal,
    Color,
    Index,
    TexCoord,
    EdgeFlag,
    SecondTexCoord,
}

impl ArrayKind {
    pub const COUNT: usize = 7;
    /// All but the vertex itself.
    pub const ATTRIBUTES: [Self; 6] =
        [Self::Normal, Self::Color, Self::Index, Self::TexCoord, Self::EdgeFlag, Self::SecondTexCoord];

    /// The array that `name` is for, in a run of names that has one for each array and starts at `first`.
    pub fn named(name: GLenum, first: GLenum) -> Option<Self> {
        const NAMED: [ArrayKind; 6] = {
            use ArrayKind::*;
            [Vertex, Normal, Color, Index, TexCoord, EdgeFlag]
        };
        NAMED.get(name.wrapping_sub(first) as usize).copied()
    }

    /// Inlined, so that a firmware links only those of the arrays that it sets.
    #[inline(always)]
    pub fn converters(self) -> &'static Converters {
        match self {
            Self::Vertex | Self::TexCoord | Self::SecondTexCoord => &Converters::COORDINATES,
            Self::Index | Self::EdgeFlag => &Converters::INDICES,
            Self::Normal => &Converters::NORMALS,
            Self::Color => &Converters::COLORS,
        }
    }
}

/// An array as the program describes it.
#[derive(Clone, Copy)]
pub struct ArrayFormat {
    size: u8,
    pub element: NumberType,
    stride: i32,
    /// `GL_EXT_vertex_array`'s hint, which is only reported.
    count: i32,
}

impl ArrayFormat {
    const fn packed(size: u8, element: NumberType) -> Self {
        Self { size, element, stride: 0, count: 0 }
    }

    /// Table 2.4. `negative` is the error for a negative stride or count.
    pub fn new(
        (kind, converters): (ArrayKind, &Converters),
        (size, element): (i32, GLenum),
        [stride, count]: [i32; 2],
        negative: Error,
    ) -> Result<Self> {
        let element = NumberType::parse(element)?;
        let sizes = match kind {
            ArrayKind::Vertex => 2..=4,
            ArrayKind::Normal => 3..=3,
            ArrayKind::Color => 3..=4,
            ArrayKind::TexCoord | ArrayKind::SecondTexCoord => 1..=4,
            ArrayKind::Index | ArrayKind::EdgeFlag => 1..=1,
        };
        require(element == NumberType::F32 || converters.get(element).is_some(), Error::InvalidEnum)?;
        require(sizes.contains(&size), Error::InvalidValue)?;
        require(stride >= 0 && count >= 0, negative)?;
        Ok(Self { size: size as u8, element, stride, count })
    }

    pub fn element_size(&self) -> usize {
        usize::from(self.size) * self.element.size()
    }

    /// The bytes from an element to the next.
    pub fn pitch(&self) -> usize {
        if self.stride == 0 { self.element_size() } else { self.stride as usize }
    }
}

#[derive(Clone, Copy)]
pub struct Array {
    pub enabled: bool,
    pub format: ArrayFormat,
    pub pointer: *const c_void,
    /// `None` while the pointer is null.
    pub stream: Option<Stream<'static>>,
}

impl Array {
    const fn initial(size: u8, element: NumberType) -> Self {
        Self { enabled: false, format: ArrayFormat::packed(size, element), pointer: core::ptr::null(), stream: None }
    }
}

/// The state of `GL_CLIENT_VERTEX_ARRAY_BIT`, less the buffer objects.
#[derive(Clone, Copy)]
pub struct Arrays {
    by_kind: [Array; ArrayKind::COUNT],
    pub active_unit: TextureUnit,
    /// The first element and the count that `glLockArraysEXT` was given, or zeros. They are only reported.
    locked: [i32; 2],
}

struct Saved {
    stores: Option<[PixelStore; 2]>,
    arrays: Option<(Arrays, Bindings)>,
}

pub struct ClientState {
    pub pack: PixelStore,
    pub unpack: PixelStore,
    pub arrays: Arrays,
    buffers: Bindings,
    /// `None` until a buffer is first bound.
    pub buffer_code: Option<&'static BufferCode>,
    stack: Buffer<Saved>,
}

impl ClientState {
    pub fn new(heap: &Heap) -> Self {
        let mut by_kind = [Array::initial(4, NumberType::F32); _];
        by_kind[ArrayKind::Normal as usize].format.size = 3;
        by_kind[ArrayKind::Index as usize].format.size = 1;
        by_kind[ArrayKind::EdgeFlag as usize].format = ArrayFormat::packed(1, NumberType::U8);
        let arrays = Arrays { by_kind, active_unit: TextureUnit::First, locked: [0; 2] };
        Self {
            pack: PixelStore::INITIAL,
            unpack: PixelStore::INITIAL,
            arrays,
            buffers: Bindings::default(),
            buffer_code: None,
            stack: Buffer::new(heap),
        }
    }

    /// The place of the array that a command means: texture coordinates are those of the active unit.
    fn place(&self, kind: ArrayKind) -> usize {
        let is_second = kind == ArrayKind::TexCoord && self.arrays.active_unit == TextureUnit::Second;
        (if is_second { ArrayKind::SecondTexCoord } else { kind }) as usize
    }

    pub fn array(&mut self, kind: ArrayKind) -> &mut Array {
        &mut self.arrays.by_kind[self.place(kind)]
    }

    pub fn lock_arrays(&mut self, first: i32, count: i32) -> Result {
        require(first >= 0 && count > 0, Error::InvalidValue)?;
        require(self.arrays.locked == [0; 2], Error::InvalidOperation).map(|()| self.arrays.locked = [first, count])
    }

    pub fn unlock_arrays(&mut self) -> Result {
        require(core::mem::take(&mut self.arrays.locked) != [0; 2], Error::InvalidOperation)
    }

    /// Whether the array is enabled, if `name` names one.
    pub fn is_array_enabled(&self, name: GLenum) -> Option<bool> {
        ArrayKind::named(name, GL_VERTEX_ARRAY).map(|kind| self.arrays.by_kind[self.place(kind)].enabled)
    }

    pub fn pointer(&self, name: GLenum) -> Option<*const c_void> {
        ArrayKind::named(name, GL_VERTEX_ARRAY_POINTER).map(|kind| self.arrays.by_kind[self.place(kind)].pointer)
    }

    /// The integers among the arrays' state, and the client attribute stack's depth and limit.
    pub fn query(&self, name: GLenum) -> Option<i32> {
        let (kind, last_name) = match name {
            GL_CLIENT_ATTRIB_STACK_DEPTH => return Some(self.stack.len() as i32),
            GL_MAX_CLIENT_ATTRIB_STACK_DEPTH => return Some(MAX_CLIENT_ATTRIB_STACK_DEPTH as i32),
            GL_CLIENT_ACTIVE_TEXTURE => return Some(self.arrays.active_unit.to_gl().cast_signed()),
            GL_ARRAY_ELEMENT_LOCK_FIRST_EXT => return Some(self.arrays.locked[0]),
            GL_ARRAY_ELEMENT_LOCK_COUNT_EXT => return Some(self.arrays.locked[1]),
            GL_VERTEX_ARRAY_SIZE..=GL_VERTEX_ARRAY_COUNT => (ArrayKind::Vertex, GL_VERTEX_ARRAY_COUNT),
            GL_NORMAL_ARRAY_TYPE..=GL_NORMAL_ARRAY_COUNT => (ArrayKind::Normal, GL_NORMAL_ARRAY_COUNT),
            GL_COLOR_ARRAY_SIZE..=GL_COLOR_ARRAY_COUNT => (ArrayKind::Color, GL_COLOR_ARRAY_COUNT),
            GL_INDEX_ARRAY_TYPE..=GL_INDEX_ARRAY_COUNT => (ArrayKind::Index, GL_INDEX_ARRAY_COUNT),
            GL_TEXTURE_COORD_ARRAY_SIZE..=GL_TEXTURE_COORD_ARRAY_COUNT => {
                (ArrayKind::TexCoord, GL_TEXTURE_COORD_ARRAY_COUNT)
            }
            GL_EDGE_FLAG_ARRAY_STRIDE..=GL_EDGE_FLAG_ARRAY_COUNT => (ArrayKind::EdgeFlag, GL_EDGE_FLAG_ARRAY_COUNT),
            _ => return None,
        };
        // Each array's names are the last few of these, in this order.
        let ArrayFormat { size, element, stride, count } = self.arrays.by_kind[self.place(kind)].format;
        [size.into(), element.to_gl() as i32, stride, count].into_iter().nth_back((last_name - name) as usize)
    }

    pub fn push(&mut self, mask: GLbitfield) -> Result {
        require(self.stack.len() < MAX_CLIENT_ATTRIB_STACK_DEPTH, Error::StackOverflow)?;
        self.stack.push(Saved {
            stores: (mask & GL_CLIENT_PIXEL_STORE_BIT != 0).then_some([self.pack, self.unpack]),
            arrays: (mask & GL_CLIENT_VERTEX_ARRAY_BIT != 0).then(|| (self.arrays, self.buffers.clone())),
        })
    }

    pub fn pop(&mut self, table: &ObjectTable<BufferObject>) -> Result {
        let Saved { stores, arrays } = self.stack.pop().ok_or(Error::StackUnderflow)?;
        [self.pack, self.unpack] = stores.unwrap_or([self.pack, self.unpack]);
        if let Some((arrays, buffers)) = arrays {
            self.arrays = arrays;
            self.buffers.restore(buffers, table);
        }
        Ok(())
    }
}
