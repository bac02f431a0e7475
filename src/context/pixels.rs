//! Pixel rectangles.

use super::Context;
use crate::fragment::ColorBuffers;
use crate::gl::GLenum;

/// The state of `GL_PIXEL_MODE_BIT`.
#[derive(Clone, Copy)]
pub struct PixelState {
    pub read_buffer: ColorBuffers,
}

impl PixelState {
    pub const INITIAL: Self = Self { read_buffer: ColorBuffers::Front };
}

pub struct PixelMaps {}

impl PixelMaps {
    pub fn new() -> Self {
        Self {}
    }
}

/// A single-valued state variable.
pub enum Scalar {
    Integer(i32),
    Float(f32),
}

impl Context {
    /// Pixel store, transfer and zoom state, the read buffer, and the pixel maps' sizes and limit.
    pub fn query_pixel_state(&self, _name: GLenum) -> Option<Scalar> {
        None
    }
}
