//! The calls that make up a primitive (sections 2.6 and 2.7), as values that a display list can look into.

use super::arrays::Sources;
use super::{ArrayKind, Context};
use crate::geometry::{Stream, Topology, Vector, WideColors};
use crate::gl::Result;

#[derive(Clone, Copy)]
pub enum VertexCall {
    Begin(Topology),
    /// A vertex or a current value, filled up from (0, 0, 0, 1). An edge flag is false if its bits are zero.
    Value(ArrayKind, Vector),
    /// The colour that was just given is wide.
    WideColor(&'static WideColors),
    End,
}

impl VertexCall {
    #[inline(never)]
    pub fn run(self, gl: &mut Context) -> Result {
        match self {
            Self::Begin(topology) => return gl.begin(topology),
            Self::Value(kind, value) => gl.set_value(kind, value),
            Self::WideColor(code) => gl.mark_wide_color(code),
            Self::End => return gl.end(),
        }
        Ok(())
    }

    /// What an element of the arrays stands for: its attributes, and then its vertex.
    pub(super) fn of_element(sources: &Sources, index: u32) -> impl Iterator<Item = Self> {
        let kinds = ArrayKind::ATTRIBUTES.into_iter().chain([ArrayKind::Vertex]);
        kinds.filter_map(move |kind| Some(Self::Value(kind, kind.value(sources[kind as usize].as_ref()?, index))))
    }
}

impl ArrayKind {
    /// An element of such an array, as [`VertexCall::Value`] has it.
    #[inline(always)]
    pub(super) fn value(self, stream: &Stream, index: u32) -> Vector {
        if self == Self::EdgeFlag {
            [if stream.elements.element(index).iter().any(|&byte| byte != 0) { 1.0 } else { 0.0 }, 0.0, 0.0, 1.0]
        } else {
            stream.get_quickly(index)
        }
    }
}

impl Context {
    #[inline(always)]
    pub(super) fn mark_wide_color(&mut self, code: &'static WideColors) {
        (self.state.current.is_color_wide, self.state.color_converter) = (1, Some(&code.marked));
    }

    #[inline(always)]
    pub fn set_value(&mut self, kind: ArrayKind, value: Vector) {
        let current = &mut self.state.current;
        match kind {
            ArrayKind::Vertex => self.vertex(value),
            ArrayKind::Normal => current.normal = [value[0], value[1], value[2]],
            // Tracked material colours catch up only when they can be seen: see `update_tracked_materials`.
            ArrayKind::Color => current.set_color(value),
            ArrayKind::Index => current.index = value[0],
            ArrayKind::TexCoord => current.texcoord = value,
            ArrayKind::SecondTexCoord => self.set_second_texcoord(value),
            ArrayKind::EdgeFlag => current.edge_flag = u8::from(value[0].to_bits() != 0),
        }
    }
}
