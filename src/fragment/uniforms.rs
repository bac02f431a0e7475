//! The state as the loops read it: numbers that are the same for every fragment of a draw.

use super::ops::compare::{AlphaTest, Comparison};
use super::ops::output::Output;
use super::ops::stencil::Stencil;
use super::state::StipplePattern;
use super::texture::unit::Texture;
use crate::config::TEXTURE_UNITS;
use crate::lanes::{PackedGrid, Path};
use crate::surface::Target;

#[derive(Clone)]
#[repr(C)]
pub struct Uniforms {
    pub target: Target,
    pub depth: Comparison,
    pub output: Output,
    pub alpha_test: AlphaTest,
    pub fog_color: [i32; 2],
    pub textures: heapless::Vec<Texture, TEXTURE_UNITS>,
    pub stencil: Stencil,
    pub stipple: StipplePattern,
}

/// The colours of a row of a pixel rectangle, as `u32::from_le_bytes([r, g, b, a])` or as indices.
#[derive(Clone, Copy)]
pub struct ImageRow<'a> {
    pub colors: &'a [u32],
    pub first_column: i32,
}

impl ImageRow<'_> {
    pub const NONE: &'static ImageRow<'static> = &ImageRow { colors: &[], first_column: 0 };
}

/// What every loop is given.
#[repr(C)]
pub struct Work<'a> {
    /// That of the uniforms, with only the pixels that may be drawn to.
    pub target: Target,
    pub uniforms: &'a Uniforms,
    /// The first texture's, if it is packed.
    pub base_level: PackedGrid<'a>,
    pub path: Path,
}
