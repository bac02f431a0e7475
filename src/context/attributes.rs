//! The server attribute stack (section 6.1.11).

use super::capabilities::Capabilities;
use super::{Context, EvaluatorState, Hint, PixelState, RasterPosition, SavedTextures, Stale, TextureState, Transform};
use crate::fragment::{ColorState, DepthState, Fog, Scissor, StencilState, StipplePattern};
use crate::geometry::{Attributes, Lighting, Vector, Viewport};
use crate::gl::*;
use crate::memory::{Boxed, Buffer, Heap};
use crate::raster::{LineState, PointState, PolygonState};

pub const MAX_ATTRIB_STACK_DEPTH: usize = 16;

/// The state that one bit of the mask saves. The large groups are boxed, so that the rest stay small.
enum Group {
    Current(Boxed<(Attributes, Vector, RasterPosition)>),
    Point(PointState),
    Line(LineState),
    Polygon(PolygonState),
    PolygonStipple(Boxed<StipplePattern>),
    PixelMode(Boxed<PixelState>),
    Lighting(Boxed<Lighting>),
    Fog(Fog),
    Depth(DepthState),
    Accum(super::AccumClear),
    Stencil(StencilState),
    Viewport(Viewport),
    Transform(Boxed<Transform>),
    Enable(Capabilities),
    Color(ColorState),
    Hint([Hint; 6]),
    Evaluator(Boxed<EvaluatorState>),
    List(u32),
    /// Restoring takes the bindings out of the box.
    Texture(Boxed<(TextureState, Option<SavedTextures>)>),
    Scissor(Scissor),
}

/// Groups of state that were copied from a context, and can be given to it or to another.
pub struct Snapshot(Buffer<Group>);

pub struct AttributeStack(Buffer<Snapshot>);

impl AttributeStack {
    pub fn new(heap: &Heap) -> Self {
        Self(Buffer::new(heap))
    }

    pub fn depth(&self) -> usize {
        self.0.len()
    }
}

impl Context {
    pub fn push_attributes(&mut self, mask: GLbitfield) -> Result {
        require(self.attribute_stack.depth() < MAX_ATTRIB_STACK_DEPTH, Error::StackOverflow)?;
        let snapshot = self.snapshot(mask)?;
        self.attribute_stack.0.push(snapshot)
    }

    pub fn pop_attributes(&mut self) -> Result {
        let snapshot = self.attribute_stack.0.pop().ok_or(Error::StackUnderflow)?;
        self.restore(snapshot);
        Ok(())
    }

    pub fn snapshot(&mut self, mask: GLbitfield) -> Result<Snapshot> {
        self.update_tracked_materials();
        let mut groups = Buffer::new(&self.heap);
        for bit in (0..=GL_SCISSOR_BIT.ilog2()).map(|place| 1 << place).filter(|bit| mask & bit != 0) {
            groups.push(self.save_group(bit)?)?;
        }
        Ok(Snapshot(groups))
    }

    /// Groups come back from the highest bit down. So if `GL_ENABLE_BIT` ends the tracking of a material colour,
    /// the material keeps the colour that it had, not the one that `GL_CURRENT_BIT` then brings back.
    pub fn restore(&mut self, Snapshot(mut groups): Snapshot) {
        while let Some(group) = groups.pop() {
            self.restore_group(group);
        }
    }

    fn save_group(&mut self, bit: GLbitfield) -> Result<Group> {
        let (heap, state) = (&self.heap, &*self.state);
        Ok(match bit {
            GL_CURRENT_BIT => {
                Group::Current(Boxed::new(heap, || (state.current, state.second_texcoord, state.raster_position))?)
            }
            GL_POINT_BIT => Group::Point(state.point),
            GL_LINE_BIT => Group::Line(state.line),
            GL_POLYGON_BIT => Group::Polygon(state.polygon),
            GL_POLYGON_STIPPLE_BIT => Group::PolygonStipple(Boxed::new(heap, || state.polygon_stipple)?),
            GL_PIXEL_MODE_BIT => Group::PixelMode(Boxed::new(heap, || state.pixel)?),
            GL_LIGHTING_BIT => Group::Lighting(Boxed::new(heap, || state.lighting)?),
            GL_FOG_BIT => Group::Fog(state.fog),
            GL_DEPTH_BUFFER_BIT => Group::Depth(state.depth),
            GL_ACCUM_BUFFER_BIT => Group::Accum(state.accum_clear),
            GL_STENCIL_BUFFER_BIT => Group::Stencil(state.stencil),
            GL_VIEWPORT_BIT => Group::Viewport(state.viewport),
            GL_TRANSFORM_BIT => Group::Transform(Boxed::new(heap, || state.transform)?),
            GL_ENABLE_BIT => Group::Enable(self.save_capabilities()),
            GL_COLOR_BUFFER_BIT => Group::Color(state.color),
            GL_HINT_BIT => Group::Hint(state.hints),
            GL_EVAL_BIT => Group::Evaluator(Boxed::new(heap, || state.evaluator)?),
            GL_LIST_BIT => Group::List(state.list_base),
            GL_TEXTURE_BIT => Group::Texture(Boxed::new(heap, || (state.texture, Some(self.save_textures())))?),
            GL_SCISSOR_BIT => Group::Scissor(state.scissor),
            _ => return Err(Error::InvalidValue),
        })
    }

    fn restore_group(&mut self, group: Group) {
        match group {
            Group::Current(saved) => {
                (self.state.current, self.state.second_texcoord, self.state.raster_position) = *saved
            }
            Group::Point(saved) => self.edit(Stale::RASTER).point = saved,
            Group::Line(saved) => self.edit(Stale::RASTER).line = saved,
            Group::Polygon(saved) => self.edit(Stale::RASTER).polygon = saved,
            Group::PolygonStipple(saved) => self.edit(Stale::RASTER).polygon_stipple = *saved,
            Group::PixelMode(saved) => self.state.pixel = *saved,
            Group::Lighting(saved) => self.edit(Stale::LIGHTING | Stale::RASTER).lighting.clone_from(&saved),
            Group::Fog(saved) => self.edit(Stale::RASTER).fog = saved,
            Group::Depth(saved) => self.edit(Stale::RASTER).depth = saved,
            Group::Accum(saved) => self.state.accum_clear = saved,
            Group::Stencil(saved) => self.edit(Stale::RASTER).stencil = saved,
            Group::Viewport(saved) => self.edit(Stale::VIEWPORT).viewport = saved,
            Group::Transform(saved) => self.edit(Stale::PROJECTION | Stale::LIGHTING).transform = *saved,
            Group::Enable(saved) => self.restore_capabilities(saved),
            Group::Color(saved) => self.edit(Stale::RASTER).color = saved,
            Group::Hint(saved) => self.edit(Stale::RASTER).hints = saved,
            Group::Evaluator(saved) => self.state.evaluator = *saved,
            Group::List(saved) => self.state.list_base = saved,
            Group::Texture(mut saved) => {
                let (units, bindings) = &mut *saved;
                self.edit(Stale::TEXCOORDS | Stale::TEXTURE | Stale::RASTER).texture = *units;
                if let Some(bindings) = bindings.take() {
                    self.restore_textures(bindings);
                }
            }
            Group::Scissor(saved) => self.edit(Stale::RASTER).scissor = saved,
        }
    }
}
