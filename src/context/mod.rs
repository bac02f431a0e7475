//! A GL context: its state, and the commands that read and change it.

mod arrays;
mod attributes;
mod capabilities;
mod clearing;
mod deferral;
mod drawing;
mod evaluators;
mod immediate;
mod linked;
mod lists;
mod materials;
mod matrices;
mod object_table;
mod pixels;
mod queries;
mod render_mode;
mod sharing;
mod state;
mod textures;
mod vertex_calls;

pub use arrays::*;
pub use attributes::*;
pub use deferral::RunnerHandle;
pub use evaluators::*;
pub use lists::*;
pub use materials::*;
pub use matrices::*;
pub use object_table::ObjectTable;
pub use pixels::*;
pub use queries::*;
pub use render_mode::*;
pub use state::*;
pub use textures::*;
pub use vertex_calls::*;

use crate::fragment::{ColorBuffers, Format};
use crate::gl::*;
use crate::lanes::Path;
use crate::memory::{Boxed, Heap, Shared};
use crate::surface::{Rect, Surface};

bitflags::bitflags! {
    /// What has changed since drawing last resolved the state.
    #[derive(Clone, Copy)]
    pub struct Stale: u8 {
        const MODELVIEW = 1;
        /// The projection matrix and the clip planes.
        const PROJECTION = 1 << 1;
        /// [`State::lighting`] and [`Transform::normals`].
        const LIGHTING = 1 << 2;
        /// Texture coordinate generation and the texture matrix.
        const TEXCOORDS = 1 << 3;
        /// Which texture is enabled and bound, its images and its parameters.
        const TEXTURE = 1 << 4;
        /// Everything else that rasterization and fragment operations read, and the render mode.
        const RASTER = 1 << 5;
        /// The viewport and the depth range.
        const VIEWPORT = 1 << 6;
        /// Of what `LIGHTING` covers, only the materials.
        const MATERIALS = 1 << 7;
    }
}

/// What a group of contexts shares.
pub struct Objects {
    pub heap: Heap,
    pub lists: ListTable,
    pub textures: ObjectTable<Texture>,
    pub buffers: ObjectTable<BufferObject>,
}

impl Objects {
    pub fn new(heap: &Heap) -> Result<Shared<Self>> {
        Shared::new_with(heap, || Self {
            heap: heap.clone(),
            lists: ListTable::new(),
            textures: ObjectTable::new(),
            buffers: ObjectTable::new(),
        })
    }
}

#[derive(Clone, Copy)]
pub struct Options {
    /// Khronos's errors for vertex arrays, not Microsoft's.
    pub khronos_errors: bool,
    /// `GL_CLAMP` leaves out the border colour.
    pub clamps_to_edge: bool,
    /// Some parameters that Mesa accepts are no error.
    pub lenient_parameters: bool,
    pub path: Path,
}

/// The large parts are boxed one by one, so that building a context takes little stack.
pub struct Context {
    pub heap: Heap,
    pub options: Options,
    pub objects: Shared<Objects>,
    pub surface: Surface,
    /// Change it through [`Context::edit`] if drawing reads it.
    pub state: Boxed<State>,
    pub matrices: Boxed<Matrices>,
    pub client: ClientState,
    pub lists: Lists,
    pub textures: Textures,
    pub pixel_maps: PixelMaps,
    pub evaluators: Evaluators,
    pub render_mode: RenderMode,
    pub attribute_stack: AttributeStack,
    pub stale: Stale,
    /// Holds every pixel of a colour buffer that has been written since this was last emptied.
    pub drawn: Rect,
    /// The first error since `glGetError` was last called.
    pub error: Option<Error>,
    /// The current call's error, until the error callback has been told.
    pub unreported_error: Option<Error>,
    pub linked: linked::Linked,
    /// The attribute groups that the next surface gives their initial values.
    awaiting_surface: GLbitfield,
    /// `None` until it is first made current.
    format: Option<&'static Format>,
    deferral: Option<deferral::Deferral>,
    immediate: immediate::Immediate,
    drawing: drawing::Drawing,
}

/// What a new context needs from the heap. With these made first, a failure never has a whole context to drop.
pub struct Parts {
    state: Boxed<State>,
    matrices: Boxed<Matrices>,
    immediate: immediate::Immediate,
    drawing: drawing::Drawing,
    pub objects: Shared<Objects>,
}

impl Parts {
    /// Without a `group` to join, the context gets objects of its own.
    pub fn new(heap: &Heap, group: Option<&Shared<Objects>>) -> Result<Self> {
        Ok(Self {
            state: Boxed::new(heap, State::initial)?,
            matrices: Boxed::new(heap, Matrices::new)?,
            immediate: immediate::Immediate::new(heap)?,
            drawing: drawing::Drawing::new(heap)?,
            objects: group.cloned().map_or_else(|| Objects::new(heap), Ok)?,
        })
    }
}

impl Context {
    pub fn new(heap: &Heap, Parts { state, matrices, immediate, drawing, objects }: Parts, options: Options) -> Self {
        Self {
            heap: heap.clone(),
            options,
            objects,
            surface: Surface::none(),
            state,
            matrices,
            client: ClientState::new(heap),
            lists: Lists::new(),
            textures: Textures::new(),
            pixel_maps: PixelMaps::new(),
            evaluators: Evaluators::new(),
            render_mode: RenderMode::new(),
            attribute_stack: AttributeStack::new(heap),
            stale: Stale::all(),
            drawn: Rect::EMPTY,
            error: None,
            unreported_error: None,
            awaiting_surface: GL_ALL_ATTRIB_BITS,
            format: None,
            linked: Default::default(),
            deferral: None,
            immediate,
            drawing,
        }
    }

    pub fn edit(&mut self, changes: Stale) -> &mut State {
        self.stale |= changes;
        &mut self.state
    }

    /// The texture unit that commands and queries refer to.
    #[inline(always)]
    pub fn active_unit(&self) -> usize {
        self.state.texture.active as usize
    }

    #[cold]
    pub fn raise(&mut self, error: Error) {
        self.error.get_or_insert(error);
        self.unreported_error.get_or_insert(error);
    }

    /// Most commands are an error between `glBegin` and `glEnd` (section 2.6.3).
    #[inline(always)]
    pub fn require_outside_begin(&self) -> Result {
        require(!self.is_inside_begin(), Error::InvalidOperation)
    }

    /// The first surface sets the viewport, the scissor box and the buffers to draw to and read from.
    pub fn attach(&mut self, surface: &Surface, format: &'static Format) {
        let (state, groups) = (&mut *self.state, core::mem::take(&mut self.awaiting_surface));
        let area = [0, 0, surface.frame.right, surface.frame.top];
        if groups & GL_VIEWPORT_BIT != 0 {
            state.viewport.area = area;
        }
        if groups & GL_SCISSOR_BIT != 0 {
            state.scissor.area = area;
        }
        if groups & GL_COLOR_BUFFER_BIT != 0 && surface.back.is_some() {
            state.color.draw_buffers = ColorBuffers::Back;
        }
        if groups & GL_PIXEL_MODE_BIT != 0 && surface.back.is_some() {
            state.pixel.read_buffer = ColorBuffers::Back;
        }
        self.render_mode.set_indexed(surface.is_indexed());
        self.surface = *surface;
        (self.format, self.drawn) = (Some(format), Rect::EMPTY);
        self.stale = Stale::all();
    }
}
