//! The server state that `glPushAttrib` can save, in the groups of section 6.2.

use super::{AccumClear, EvaluatorState, MatrixMode, PixelState};
use crate::fragment::{ColorState, DepthState, Fog, Rgba, Scissor, StencilState, StipplePattern, TextureEnvironment};
use crate::geometry::{
    Attributes, ClipPlane, Converter, Lighting, MAX_CLIP_PLANES, Normals, TEXTURE_UNITS, TexGen, Vector, Viewport,
    WindowVertex, fixed_color, top_bytes,
};
use crate::gl::symbols;
use crate::raster::{LineState, PointState, PolygonState};

#[derive(Clone, Copy)]
pub struct RasterPosition {
    pub valid: bool,
    /// Whether its colour is an unlit one that was given as unsigned shorts or ints.
    pub is_color_wide: bool,
    /// The vertex's colour is RGBA even in colour-index mode.
    pub vertex: WindowVertex,
    pub index: f32,
    pub second_texcoord: Vector,
}

impl RasterPosition {
    /// The colour or index of its fragments.
    pub fn fragment_color(&self, indexed: bool) -> Rgba {
        let color = if self.is_color_wide { top_bytes(self.vertex.color) } else { self.vertex.color };
        fixed_color(if indexed { [self.index; 4] } else { color }, indexed)
    }
}

#[derive(Clone, Copy)]
pub struct Transform {
    pub matrix_mode: MatrixMode,
    pub normals: Normals,
    pub clip_planes: [ClipPlane; MAX_CLIP_PLANES],
}

symbols! {
    pub enum TextureUnit {
        First = GL_TEXTURE0,
        Second = GL_TEXTURE1,
    }
}

/// The state of `GL_TEXTURE_BIT`, less the bindings. Each array is by [`TextureUnit`].
#[derive(Clone, Copy)]
pub struct TextureState {
    pub active: TextureUnit,
    pub shares_palette: bool,
    /// One-dimensional, two-dimensional.
    pub enabled: [[bool; 2]; TEXTURE_UNITS],
    pub environments: [TextureEnvironment; TEXTURE_UNITS],
    pub generators: [[TexGen; 4]; TEXTURE_UNITS],
}

symbols! {
    pub enum Hint {
        DontCare = GL_DONT_CARE,
        Fastest = GL_FASTEST,
        Nicest = GL_NICEST,
    }
}

symbols! {
    pub enum HintTarget {
        PerspectiveCorrection = GL_PERSPECTIVE_CORRECTION_HINT,
        PointSmooth = GL_POINT_SMOOTH_HINT,
        LineSmooth = GL_LINE_SMOOTH_HINT,
        PolygonSmooth = GL_POLYGON_SMOOTH_HINT,
        Fog = GL_FOG_HINT,
        GenerateMipmap = GL_GENERATE_MIPMAP_HINT,
    }
}

pub struct State {
    pub current: Attributes,
    /// For reading the colours of [`Attributes`]. `None` until the first wide one is given.
    pub color_converter: Option<&'static Converter>,
    /// The second unit's current coordinates. Set them through [`Context::set_value`](super::Context::set_value).
    pub second_texcoord: Vector,
    pub raster_position: RasterPosition,
    pub transform: Transform,
    pub viewport: Viewport,
    pub lighting: Lighting,
    pub point: PointState,
    pub line: LineState,
    pub polygon: PolygonState,
    pub polygon_stipple: StipplePattern,
    pub texture: TextureState,
    pub fog: Fog,
    pub scissor: Scissor,
    pub stencil: StencilState,
    pub depth: DepthState,
    pub color: ColorState,
    pub accum_clear: AccumClear,
    pub pixel: PixelState,
    pub evaluator: EvaluatorState,
    /// Indexed by [`HintTarget`].
    pub hints: [Hint; 6],
    pub list_base: u32,
}

impl State {
    pub const fn initial() -> Self {
        const ORIGIN: [f32; 4] = [0.0, 0.0, 0.0, 1.0];
        Self {
            current: Attributes::INITIAL,
            color_converter: None,
            second_texcoord: ORIGIN,
            raster_position: const {
                RasterPosition {
                    valid: true,
                    is_color_wide: false,
                    vertex: WindowVertex { position: ORIGIN, color: [1.0; 4], texcoord: ORIGIN, eye_distance: 0.0 },
                    index: 1.0,
                    second_texcoord: ORIGIN,
                }
            },
            transform: Transform {
                matrix_mode: MatrixMode::Modelview,
                normals: Normals { normalize: false, rescale: false },
                clip_planes: [ClipPlane::INITIAL; MAX_CLIP_PLANES],
            },
            viewport: Viewport::INITIAL,
            lighting: Lighting::initial(),
            point: PointState::INITIAL,
            line: LineState::INITIAL,
            polygon: PolygonState::INITIAL,
            polygon_stipple: [!0; 32],
            texture: TextureState {
                active: TextureUnit::First,
                shares_palette: false,
                enabled: [[false; 2]; _],
                environments: [TextureEnvironment::INITIAL; _],
                generators: [TexGen::INITIAL; _],
            },
            fog: Fog::INITIAL,
            scissor: Scissor::INITIAL,
            stencil: StencilState::INITIAL,
            depth: DepthState::INITIAL,
            color: ColorState::INITIAL,
            accum_clear: AccumClear::INITIAL,
            pixel: PixelState::INITIAL,
            evaluator: EvaluatorState::INITIAL,
            hints: [Hint::DontCare; _],
            list_base: 0,
        }
    }
}
