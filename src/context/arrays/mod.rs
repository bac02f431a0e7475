//! Client state: vertex arrays and their attribute stack (sections 2.8 and 6.1.11).

mod drawing;
mod interleaved;

use core::ffi::c_void;
pub(super) use drawing::Sources;

pub use interleaved::interleaved_arrays;

use crate::geometry::{Converters, Stream};
use crate::gl::*;
use crate::image::PixelStore;
use crate::memory::{Buffer, Heap};

const MAX_CLIENT_ATTRIB_STACK_DEPTH: usize = 16;

symbols! {
    pub enum ArrayKind {
        Vertex = GL_VERTEX_ARRAY,
        Normal = GL_NORMAL_ARRAY,
        Color = GL_COLOR_ARRAY,
        Index = GL_INDEX_ARRAY,
        TexCoord = GL_TEXTURE_COORD_ARRAY,
        EdgeFlag = GL_EDGE_FLAG_ARRAY,
    }
}

impl ArrayKind {
    pub const COUNT: usize = 6;
    /// All but the vertex itself.
    pub const ATTRIBUTES: [Self; 5] = [Self::Normal, Self::Color, Self::Index, Self::TexCoord, Self::EdgeFlag];

    /// Inlined, so that a firmware links only those of the arrays that it sets.
    #[inline(always)]
    pub fn converters(self) -> &'static Converters {
        match self {
            Self::Vertex | Self::TexCoord => &Converters::COORDINATES,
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
            ArrayKind::TexCoord => 1..=4,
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

    /// In bytes, from an element to the next.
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

/// By [`ArrayKind`].
type Arrays = [Array; ArrayKind::COUNT];

struct Saved {
    stores: Option<[PixelStore; 2]>,
    arrays: Option<Arrays>,
}

pub struct ClientState {
    pub pack: PixelStore,
    pub unpack: PixelStore,
    arrays: Arrays,
    stack: Buffer<Saved>,
}

impl ClientState {
    pub fn new(heap: &Heap) -> Self {
        let floats = |size| Array::initial(size, NumberType::F32);
        let arrays = [floats(4), floats(3), floats(4), floats(1), floats(4), Array::initial(1, NumberType::U8)];
        Self { pack: PixelStore::INITIAL, unpack: PixelStore::INITIAL, arrays, stack: Buffer::new(heap) }
    }

    pub fn array(&mut self, kind: ArrayKind) -> &mut Array {
        &mut self.arrays[kind as usize]
    }

    /// Whether the array is enabled, if `name` names one.
    pub fn is_array_enabled(&self, name: GLenum) -> Option<bool> {
        ArrayKind::parse(name).ok().map(|kind| self.arrays[kind as usize].enabled)
    }

    pub fn pointer(&self, name: GLenum) -> Option<*const c_void> {
        self.arrays.get(name.wrapping_sub(GL_VERTEX_ARRAY_POINTER) as usize).map(|array| array.pointer)
    }

    /// An array's size, type, stride or count, or the client attribute stack's depth or limit.
    pub fn query(&self, name: GLenum) -> Option<i32> {
        let (kind, last_name) = match name {
            GL_CLIENT_ATTRIB_STACK_DEPTH => return Some(self.stack.len() as i32),
            GL_MAX_CLIENT_ATTRIB_STACK_DEPTH => return Some(MAX_CLIENT_ATTRIB_STACK_DEPTH as i32),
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
        let ArrayFormat { size, element, stride, count } = self.arrays[kind as usize].format;
        [size.into(), element.to_gl() as i32, stride, count].into_iter().nth_back((last_name - name) as usize)
    }

    pub fn push(&mut self, mask: GLbitfield) -> Result {
        require(self.stack.len() < MAX_CLIENT_ATTRIB_STACK_DEPTH, Error::StackOverflow)?;
        self.stack.push(Saved {
            stores: (mask & GL_CLIENT_PIXEL_STORE_BIT != 0).then_some([self.pack, self.unpack]),
            arrays: (mask & GL_CLIENT_VERTEX_ARRAY_BIT != 0).then_some(self.arrays),
        })
    }

    pub fn pop(&mut self) -> Result {
        let Saved { stores, arrays } = self.stack.pop().ok_or(Error::StackUnderflow)?;
        [self.pack, self.unpack] = stores.unwrap_or([self.pack, self.unpack]);
        self.arrays = arrays.unwrap_or(self.arrays);
        Ok(())
    }
}
