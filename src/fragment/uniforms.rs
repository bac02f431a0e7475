//! The state as the loops read it: numbers that are the same for every fragment of a draw.

use super::ops::compare::{AlphaTest, Comparison};
use super::ops::output::Output;
use super::ops::stencil::Stencil;
use super::span::VaryingsTable;
use super::state::StipplePattern;
use super::texture::unit::Texture;
use crate::config::TEXTURE_UNITS;
use crate::lanes::Path;
use crate::surface::Target;

#[derive(Clone)]
#[repr(C)]
pub struct Uniforms {
    /// One for each colour buffer that is drawn to. They share their depths and stencil.
    pub targets: [Target; 2],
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

/// What every loop is given.
#[derive(Clone, Copy)]
pub struct Work<'a> {
    pub uniforms: &'a Uniforms,
    pub varyings: &'a VaryingsTable,
    pub path: Path,
    pub image: ImageRow<'a>,
}
