//! The GL state that governs rasterization (sections 3.3 to 3.5).

use crate::gl::symbols;

/// The greatest point size and line width, smooth or not. Larger ones are drawn at this size.
pub const MAX_WIDTH: f32 = 255.0;
/// The least smooth point size and line width, and the step between sizes.
pub const WIDTH_GRANULARITY: f32 = 0.125;

#[derive(Clone, Copy)]
pub struct PointState {
    pub size: f32,
    pub smooth: bool,
}

impl PointState {
    pub const INITIAL: Self = Self { size: 1.0, smooth: false };
}

#[derive(Clone, Copy)]
pub struct LineState {
    pub width: f32,
    pub smooth: bool,
    pub stipple: bool,
    pub stipple_pattern: u16,
    /// From 1 to 256.
    pub stipple_repeat: u16,
}

impl LineState {
    pub const INITIAL: Self =
        Self { width: 1.0, smooth: false, stipple: false, stipple_pattern: !0, stipple_repeat: 1 };
}

symbols! {
    pub enum Faces {
        Front = GL_FRONT,
        Back = GL_BACK,
        Both = GL_FRONT_AND_BACK,
    }
}

impl Faces {
    /// As indices into a `[front, back]` pair.
    pub fn sides(self) -> core::ops::Range<usize> {
        usize::from(self == Self::Back)..1 + usize::from(self != Self::Front)
    }
}

symbols! {
    pub enum Winding {
        Clockwise = GL_CW,
        CounterClockwise = GL_CCW,
    }
}

symbols! {
    pub enum PolygonMode {
        Point = GL_POINT,
        Line = GL_LINE,
        Fill = GL_FILL,
    }
}

#[derive(Clone, Copy)]
pub struct PolygonState {
    pub cull: bool,
    pub culled_faces: Faces,
    pub front_face: Winding,
    /// Front, back.
    pub modes: [PolygonMode; 2],
    pub smooth: bool,
    pub stipple: bool,
    /// Indexed by [`PolygonMode`].
    pub offset_enabled: [bool; 3],
    pub offset_factor: f32,
    pub offset_units: f32,
}

impl PolygonState {
    pub const INITIAL: Self = Self {
        cull: false,
        culled_faces: Faces::Back,
        front_face: Winding::CounterClockwise,
        modes: [PolygonMode::Fill; 2],
        smooth: false,
        stipple: false,
        offset_enabled: [false; 3],
        offset_factor: 0.0,
        offset_units: 0.0,
    };
}
