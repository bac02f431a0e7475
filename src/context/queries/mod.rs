//! The state variables of section 6.2 that `glGetIntegerv` and its siblings report.

mod answer;

pub use answer::{Answer, Component, Reported};

use super::{
    Context, HintTarget, MAX_ATTRIB_STACK_DEPTH, MAX_EVAL_ORDER, MAX_LIST_NESTING, MAX_NAME_STACK_DEPTH, MatrixMode,
    Scalar,
};
use crate::geometry::{MAX_CLIP_PLANES, MAX_LIGHTS, TEXTURE_UNITS};
use crate::gl::*;
use crate::{image, raster, surface};

const STENCIL_BITS: i32 = 8;
const ACCUM_BITS: i32 = 16;

impl Context {
    pub fn query(&mut self, name: GLenum) -> Result<Answer> {
        let topics = [
            Self::query_vertices,
            Self::query_matrices,
            Self::query_lighting_and_fog,
            Self::query_rasterization,
            Self::query_fragment_operations,
            Self::query_buffers,
            Self::query_special_functions,
            Self::query_surface,
            Self::query_limits,
            Self::query_client_and_pixels,
        ];
        let answer = topics.iter().find_map(|topic| topic(self, name));
        answer.map_or_else(|| self.is_enabled(name).map(Answer::boolean), Ok)
    }

    fn query_vertices(&self, name: GLenum) -> Option<Answer> {
        let (current, raster) = (&self.state.current, &self.state.raster_position);
        Some(match name {
            GL_CURRENT_COLOR => Answer::normalized(&current.color),
            GL_CURRENT_INDEX => Answer::float(current.index),
            GL_CURRENT_TEXTURE_COORDS => {
                Answer::floats(&[current.texcoord, self.state.second_texcoord][self.active_unit()])
            }
            GL_CURRENT_NORMAL => Answer::normalized(&current.normal),
            GL_EDGE_FLAG => Answer::unsigned(current.edge_flag.into()),
            GL_CURRENT_RASTER_POSITION => Answer::floats(&raster.vertex.position),
            GL_CURRENT_RASTER_DISTANCE => Answer::float(raster.vertex.eye_distance),
            GL_CURRENT_RASTER_COLOR => Answer::normalized(&raster.vertex.color),
            GL_CURRENT_RASTER_INDEX => Answer::float(raster.index),
            GL_CURRENT_RASTER_TEXTURE_COORDS => {
                Answer::floats(&[raster.vertex.texcoord, raster.second_texcoord][self.active_unit()])
            }
            GL_CURRENT_RASTER_POSITION_VALID => Answer::boolean(raster.valid),
            _ => return None,
        })
    }

    fn query_matrices(&self, name: GLenum) -> Option<Answer> {
        use MatrixMode::{Modelview, Projection, Texture};
        let matrix = |mode| Answer::floats(self.top_matrix(mode).0.as_flattened());
        let depth = |mode| Answer::count(self.matrix_depth(mode).0);
        let max_depth = |mode| Answer::count(self.matrix_depth(mode).1);
        Some(match name {
            GL_MATRIX_MODE => Answer::symbol(self.state.transform.matrix_mode),
            GL_MODELVIEW_MATRIX => matrix(Modelview),
            GL_PROJECTION_MATRIX => matrix(Projection),
            GL_TEXTURE_MATRIX => matrix(Texture),
            GL_MODELVIEW_STACK_DEPTH => depth(Modelview),
            GL_PROJECTION_STACK_DEPTH => depth(Projection),
            GL_TEXTURE_STACK_DEPTH => depth(Texture),
            GL_MAX_MODELVIEW_STACK_DEPTH => max_depth(Modelview),
            GL_MAX_PROJECTION_STACK_DEPTH => max_depth(Projection),
            GL_MAX_TEXTURE_STACK_DEPTH => max_depth(Texture),
            GL_VIEWPORT => Answer::integers(&self.state.viewport.area),
            GL_DEPTH_RANGE => Answer::normalized(&self.state.viewport.depth_range),
            _ => return None,
        })
    }

    fn query_lighting_and_fog(&self, name: GLenum) -> Option<Answer> {
        let (lighting, fog) = (&self.state.lighting, &self.state.fog);
        Some(match name {
            GL_SHADE_MODEL => Answer::symbol(lighting.shade_model),
            GL_COLOR_MATERIAL_FACE => Answer::symbol(lighting.tracked_faces),
            GL_COLOR_MATERIAL_PARAMETER => Answer::symbol(lighting.tracked_color),
            GL_LIGHT_MODEL_AMBIENT => Answer::normalized(&lighting.scene_ambient),
            GL_LIGHT_MODEL_LOCAL_VIEWER => Answer::boolean(lighting.local_viewer),
            GL_LIGHT_MODEL_TWO_SIDE => Answer::boolean(lighting.two_sided),
            GL_LIGHT_MODEL_COLOR_CONTROL => {
                Answer::unsigned(lighting.separate_specular.map_or(GL_SINGLE_COLOR, |_| GL_SEPARATE_SPECULAR_COLOR))
            }
            GL_FOG_MODE => Answer::symbol(fog.mode),
            GL_FOG_COLOR => Answer::normalized(&fog.color),
            GL_FOG_INDEX => Answer::float(fog.index),
            GL_FOG_DENSITY => Answer::float(fog.density),
            GL_FOG_START => Answer::float(fog.start),
            GL_FOG_END => Answer::float(fog.end),
            _ => return None,
        })
    }

    fn query_rasterization(&self, name: GLenum) -> Option<Answer> {
        let (line, polygon) = (&self.state.line, &self.state.polygon);
        Some(match name {
            GL_POINT_SIZE => Answer::float(self.state.point.size),
            GL_LINE_WIDTH => Answer::float(line.width),
            GL_LINE_STIPPLE_PATTERN => Answer::integer(line.stipple_pattern.into()),
            GL_LINE_STIPPLE_REPEAT => Answer::integer(line.stipple_repeat.into()),
            GL_CULL_FACE_MODE => Answer::symbol(polygon.culled_faces),
            GL_FRONT_FACE => Answer::symbol(polygon.front_face),
            GL_POLYGON_MODE => Answer::integers(&polygon.modes.map(|mode| mode.to_gl().cast_signed())),
            GL_POLYGON_OFFSET_FACTOR => Answer::float(polygon.offset_factor),
            GL_POLYGON_OFFSET_UNITS => Answer::float(polygon.offset_units),
            GL_TEXTURE_BINDING_1D => Answer::unsigned(self.bound_texture_names()[0]),
            GL_TEXTURE_BINDING_2D => Answer::unsigned(self.bound_texture_names()[1]),
            GL_ACTIVE_TEXTURE => Answer::symbol(self.state.texture.active),
            _ => return None,
        })
    }

    fn query_fragment_operations(&self, name: GLenum) -> Option<Answer> {
        let (stencil, color) = (&self.state.stencil, &self.state.color);
        Some(match name {
            GL_SCISSOR_BOX => Answer::integers(&self.state.scissor.area),
            GL_ALPHA_TEST_FUNC => Answer::symbol(color.alpha_compare),
            GL_ALPHA_TEST_REF => Answer::normalized(&[color.alpha_reference]),
            GL_STENCIL_FUNC => Answer::symbol(stencil.compare),
            GL_STENCIL_VALUE_MASK => Answer::unsigned(stencil.value_mask),
            GL_STENCIL_REF => Answer::integer(stencil.reference.clamp(0, (1 << self.stencil_bits()) - 1)),
            GL_STENCIL_FAIL => Answer::symbol(stencil.on_fail),
            GL_STENCIL_PASS_DEPTH_FAIL => Answer::symbol(stencil.on_depth_fail),
            GL_STENCIL_PASS_DEPTH_PASS => Answer::symbol(stencil.on_pass),
            GL_DEPTH_FUNC => Answer::symbol(self.state.depth.compare),
            GL_BLEND_SRC | GL_BLEND_SRC_RGB => Answer::symbol(color.blending.color[0]),
            GL_BLEND_DST | GL_BLEND_DST_RGB => Answer::symbol(color.blending.color[1]),
            GL_BLEND_SRC_ALPHA => Answer::symbol(color.blending.alpha[0]),
            GL_BLEND_DST_ALPHA => Answer::symbol(color.blending.alpha[1]),
            GL_BLEND_EQUATION => Answer::symbol(color.blending.equation),
            GL_LOGIC_OP_MODE => Answer::symbol(color.logic_op),
            _ => return None,
        })
    }

    fn query_buffers(&self, name: GLenum) -> Option<Answer> {
        let state = &*self.state;
        Some(match name {
            GL_DRAW_BUFFER => Answer::symbol(state.color.draw_buffers),
            GL_COLOR_WRITEMASK => Answer::integers(&state.color.write_mask.map(i32::from)),
            GL_INDEX_WRITEMASK => Answer::unsigned(state.color.index_mask),
            GL_DEPTH_WRITEMASK => Answer::boolean(state.depth.write),
            GL_STENCIL_WRITEMASK => Answer::unsigned(state.stencil.write_mask),
            GL_COLOR_CLEAR_VALUE => Answer::normalized(&state.color.clear),
            GL_INDEX_CLEAR_VALUE => Answer::float(state.color.clear_index),
            GL_DEPTH_CLEAR_VALUE => Answer::normalized(&[state.depth.clear]),
            GL_STENCIL_CLEAR_VALUE => Answer::integer(state.stencil.clear),
            GL_ACCUM_CLEAR_VALUE => Answer::normalized(&state.accum_clear.color),
            _ => return None,
        })
    }

    /// The state of chapter 5, and the attribute stack's.
    fn query_special_functions(&self, name: GLenum) -> Option<Answer> {
        let (curve, [u, v]) = (&self.state.evaluator.curve_grid, &self.state.evaluator.patch_grid);
        Some(match name {
            GL_MAP1_GRID_DOMAIN => Answer::floats(&curve.domain),
            GL_MAP1_GRID_SEGMENTS => Answer::integer(curve.segments),
            GL_MAP2_GRID_DOMAIN => Answer::floats([u.domain, v.domain].as_flattened()),
            GL_MAP2_GRID_SEGMENTS => Answer::integers(&[u.segments, v.segments]),
            GL_LIST_BASE => Answer::unsigned(self.state.list_base),
            GL_LIST_INDEX => Answer::unsigned(self.lists.open_list().map_or(0, |(name, _)| name)),
            GL_LIST_MODE => Answer::unsigned(self.lists.open_list().map_or(0, |(_, mode)| mode.to_gl())),
            GL_ATTRIB_STACK_DEPTH => Answer::count(self.attribute_stack.depth()),
            _ => match HintTarget::parse(name) {
                Ok(target) => Answer::symbol(self.state.hints[target as usize]),
                Err(_) => self.render_mode.query(name)?,
            },
        })
    }

    fn stencil_bits(&self) -> i32 {
        self.surface.stencil.map_or(0, |_| STENCIL_BITS)
    }

    fn query_surface(&self, name: GLenum) -> Option<Answer> {
        let surface = &self.surface;
        let bits = surface.layout.as_read().channels.map(|channel| i32::from(channel.bits));
        let (index_bits, color_bits) = if surface.is_indexed() { (bits[0], [0; 4]) } else { (0, bits) };
        Some(Answer::integer(match name {
            GL_RGBA_MODE => (!surface.is_indexed()).into(),
            GL_INDEX_MODE => surface.is_indexed().into(),
            GL_DOUBLEBUFFER => surface.back.is_some().into(),
            GL_STEREO | GL_AUX_BUFFERS => 0,
            GL_RED_BITS..=GL_ALPHA_BITS => color_bits[(name - GL_RED_BITS) as usize],
            GL_INDEX_BITS => index_bits,
            GL_DEPTH_BITS => surface.depth_bits().cast_signed(),
            GL_STENCIL_BITS => self.stencil_bits(),
            GL_ACCUM_RED_BITS..=GL_ACCUM_ALPHA_BITS => surface.accum.map_or(0, |_| ACCUM_BITS),
            _ => return None,
        }))
    }

    fn query_limits(&self, name: GLenum) -> Option<Answer> {
        Some(match name {
            GL_MAX_LIGHTS => Answer::count(MAX_LIGHTS),
            GL_MAX_CLIP_PLANES => Answer::count(MAX_CLIP_PLANES),
            GL_MAX_ATTRIB_STACK_DEPTH => Answer::count(MAX_ATTRIB_STACK_DEPTH),
            GL_MAX_NAME_STACK_DEPTH => Answer::count(MAX_NAME_STACK_DEPTH),
            GL_MAX_EVAL_ORDER => Answer::count(MAX_EVAL_ORDER),
            GL_MAX_LIST_NESTING => Answer::integer(MAX_LIST_NESTING.into()),
            GL_MAX_TEXTURE_SIZE => Answer::unsigned(image::MAX_TEXTURE_SIZE),
            GL_MAX_TEXTURE_UNITS => Answer::count(TEXTURE_UNITS),
            // No draw is too large to be drawn at full speed, so this is only a figure that every type can hold.
            GL_MAX_ELEMENTS_VERTICES | GL_MAX_ELEMENTS_INDICES => Answer::integer(1 << 24),
            GL_MAX_VIEWPORT_DIMS => Answer::integers(&[surface::MAX_SIZE; 2]),
            GL_SUBPIXEL_BITS => Answer::unsigned(raster::SUBPIXEL_BITS),
            GL_POINT_SIZE_RANGE | GL_LINE_WIDTH_RANGE => {
                Answer::floats(&[raster::WIDTH_GRANULARITY, raster::MAX_WIDTH])
            }
            GL_POINT_SIZE_GRANULARITY | GL_LINE_WIDTH_GRANULARITY => Answer::float(raster::WIDTH_GRANULARITY),
            _ => return None,
        })
    }

    fn query_client_and_pixels(&self, name: GLenum) -> Option<Answer> {
        if let Some(buffer) = self.client.query_binding(name) {
            return Some(Answer::unsigned(buffer));
        }
        Some(match self.client.query(name).map(Scalar::Integer).or_else(|| self.query_pixel_state(name))? {
            Scalar::Integer(value) => Answer::integer(value),
            Scalar::Float(value) => Answer::float(value),
        })
    }
}
