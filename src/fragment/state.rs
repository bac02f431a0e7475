//! The GL state that governs fragments (sections 3.8.5, 3.9, 4.1 and 4.2). Values are stored as GL reports them.

use crate::gl::symbols;
use crate::surface::{PixelLayout, Renderbuffer, Surface};

symbols! {
    pub enum Compare {
        Never = GL_NEVER,
        Less = GL_LESS,
        Equal = GL_EQUAL,
        LessOrEqual = GL_LEQUAL,
        Greater = GL_GREATER,
        NotEqual = GL_NOTEQUAL,
        GreaterOrEqual = GL_GEQUAL,
        Always = GL_ALWAYS,
    }
}

symbols! {
    pub enum TextureFunction {
        Modulate = GL_MODULATE,
        Replace = GL_REPLACE,
        Decal = GL_DECAL,
        Blend = GL_BLEND,
        Add = GL_ADD,
    }
}

#[derive(Clone, Copy)]
pub struct TextureEnvironment {
    pub function: TextureFunction,
    pub color: [f32; 4],
}

impl TextureEnvironment {
    pub const INITIAL: Self = Self { function: TextureFunction::Modulate, color: [0.0; 4] };
}

symbols! {
    pub enum FogMode {
        Linear = GL_LINEAR,
        Exp = GL_EXP,
        Exp2 = GL_EXP2,
    }
}

#[derive(Clone, Copy)]
pub struct Fog {
    pub enabled: bool,
    pub mode: FogMode,
    pub color: [f32; 4],
    pub index: f32,
    pub density: f32,
    pub start: f32,
    pub end: f32,
}

impl Fog {
    pub const INITIAL: Self =
        Self { enabled: false, mode: FogMode::Exp, color: [0.0; 4], index: 0.0, density: 1.0, start: 0.0, end: 1.0 };
}

#[derive(Clone, Copy)]
pub struct Scissor {
    pub enabled: bool,
    /// x, y, width, height.
    pub area: [i32; 4],
}

impl Scissor {
    pub const INITIAL: Self = Self { enabled: false, area: [0; 4] };
}

symbols! {
    pub enum StencilOp {
        Keep = GL_KEEP,
        Zero = GL_ZERO,
        Replace = GL_REPLACE,
        Increment = GL_INCR,
        Decrement = GL_DECR,
        Invert = GL_INVERT,
    }
}

#[derive(Clone, Copy)]
pub struct StencilState {
    pub enabled: bool,
    pub compare: Compare,
    /// Clamped to the buffer's range when it is used.
    pub reference: i32,
    pub value_mask: u32,
    pub on_fail: StencilOp,
    pub on_depth_fail: StencilOp,
    pub on_pass: StencilOp,
    pub write_mask: u32,
    pub clear: i32,
}

impl StencilState {
    pub const INITIAL: Self = Self {
        enabled: false,
        compare: Compare::Always,
        reference: 0,
        value_mask: !0,
        on_fail: StencilOp::Keep,
        on_depth_fail: StencilOp::Keep,
        on_pass: StencilOp::Keep,
        write_mask: !0,
        clear: 0,
    };
}

#[derive(Clone, Copy)]
pub struct DepthState {
    pub enabled: bool,
    pub compare: Compare,
    pub write: bool,
    pub clear: f32,
}

impl DepthState {
    pub const INITIAL: Self = Self { enabled: false, compare: Compare::Less, write: true, clear: 1.0 };
}

symbols! {
    pub enum BlendFactor {
        Zero = GL_ZERO,
        One = GL_ONE,
        SourceColor = GL_SRC_COLOR,
        OneMinusSourceColor = GL_ONE_MINUS_SRC_COLOR,
        SourceAlpha = GL_SRC_ALPHA,
        OneMinusSourceAlpha = GL_ONE_MINUS_SRC_ALPHA,
        DestinationAlpha = GL_DST_ALPHA,
        OneMinusDestinationAlpha = GL_ONE_MINUS_DST_ALPHA,
        DestinationColor = GL_DST_COLOR,
        OneMinusDestinationColor = GL_ONE_MINUS_DST_COLOR,
        SourceAlphaSaturate = GL_SRC_ALPHA_SATURATE,
    }
}

symbols! {
    pub enum BlendEquation {
        Add = GL_FUNC_ADD,
        Subtract = GL_FUNC_SUBTRACT,
        ReverseSubtract = GL_FUNC_REVERSE_SUBTRACT,
        Min = GL_MIN,
        Max = GL_MAX,
    }
}

#[derive(Clone, Copy)]
pub struct Blending {
    pub equation: BlendEquation,
    /// The source's factor and the destination's, as is the next.
    pub color: [BlendFactor; 2],
    pub alpha: [BlendFactor; 2],
}

impl Blending {
    const REPLACE: [BlendFactor; 2] = [BlendFactor::One, BlendFactor::Zero];
    pub const INITIAL: Self = Self { equation: BlendEquation::Add, color: Self::REPLACE, alpha: Self::REPLACE };
}

symbols! {
    /// In GL's order, which makes each variant's number its truth table.
    pub enum LogicOp {
        Clear = GL_CLEAR,
        And = GL_AND,
        AndReverse = GL_AND_REVERSE,
        Copy = GL_COPY,
        AndInverted = GL_AND_INVERTED,
        Noop = GL_NOOP,
        Xor = GL_XOR,
        Or = GL_OR,
        Nor = GL_NOR,
        Equivalent = GL_EQUIV,
        Invert = GL_INVERT,
        OrReverse = GL_OR_REVERSE,
        CopyInverted = GL_COPY_INVERTED,
        OrInverted = GL_OR_INVERTED,
        Nand = GL_NAND,
        Set = GL_SET,
    }
}

symbols! {
    /// The names of colour buffers, less the auxiliary ones: FlintGL has none.
    pub enum ColorBuffers {
        None = GL_NONE,
        FrontLeft = GL_FRONT_LEFT,
        FrontRight = GL_FRONT_RIGHT,
        BackLeft = GL_BACK_LEFT,
        BackRight = GL_BACK_RIGHT,
        Front = GL_FRONT,
        Back = GL_BACK,
        Left = GL_LEFT,
        Right = GL_RIGHT,
        FrontAndBack = GL_FRONT_AND_BACK,
    }
}

impl ColorBuffers {
    /// The front and the back buffer of `surface`, where it names them.
    #[inline(never)]
    pub fn of(self, surface: &Surface) -> [Option<&Renderbuffer>; 2] {
        [Some(&surface.front).filter(|_| self.has_front()), surface.back.as_ref().filter(|_| self.has_back())]
    }

    pub fn has_front(self) -> bool {
        matches!(self, Self::FrontLeft | Self::Front | Self::Left | Self::FrontAndBack)
    }

    pub fn has_back(self) -> bool {
        matches!(self, Self::BackLeft | Self::Back | Self::Left | Self::FrontAndBack)
    }
}

/// The state of `GL_COLOR_BUFFER_BIT`.
#[derive(Clone, Copy)]
pub struct ColorState {
    pub alpha_test: bool,
    pub alpha_compare: Compare,
    pub alpha_reference: f32,
    pub blend: bool,
    pub blending: Blending,
    pub dither: bool,
    pub index_logic: bool,
    pub color_logic: bool,
    pub logic_op: LogicOp,
    pub draw_buffers: ColorBuffers,
    pub write_mask: [bool; 4],
    pub index_mask: u32,
    pub clear: [f32; 4],
    pub clear_index: f32,
}

impl ColorState {
    pub const INITIAL: Self = Self {
        alpha_test: false,
        alpha_compare: Compare::Always,
        alpha_reference: 0.0,
        blend: false,
        blending: Blending::INITIAL,
        dither: true,
        index_logic: false,
        color_logic: false,
        logic_op: LogicOp::Copy,
        draw_buffers: ColorBuffers::Front,
        write_mask: [true; 4],
        index_mask: !0,
        clear: [0.0; 4],
        clear_index: 0.0,
    };

    /// The bits of a pixel that may be written.
    pub fn written_bits(&self, layout: &PixelLayout) -> u32 {
        let channels = layout.channels.iter().zip(self.write_mask);
        let color_mask = channels.map(|(channel, written)| if written { channel.mask() } else { 0 }).sum();
        if layout.indexed { self.index_mask & layout.channels[0].mask() } else { color_mask }
    }
}

/// Rows from the bottom up; bit `x` of a row is column `x`, and a set bit lets fragments through.
pub type StipplePattern = [u32; 32];
