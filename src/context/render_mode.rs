//! Selection and feedback (sections 5.2 and 5.3).

use core::ffi::c_void;

use super::Context;
use crate::geometry::Observer;
use crate::gl::GLenum;

pub struct RenderMode {}

impl RenderMode {
    pub fn new() -> Self {
        Self {}
    }

    /// False in selection and feedback mode, when nothing reaches the surface.
    pub fn renders(&self) -> bool {
        true
    }

    /// What takes primitives in selection and feedback mode.
    pub fn observer(&mut self) -> Option<&mut dyn Observer> {
        None
    }

    /// `GL_FEEDBACK_BUFFER_POINTER` or `GL_SELECTION_BUFFER_POINTER`.
    pub fn buffer_pointer(&self, _name: GLenum) -> Option<*mut c_void> {
        None
    }
}

impl Context {
    /// In feedback mode, writes `token` and the raster position, if that is valid.
    pub fn feed_back_raster(&mut self, _token: GLenum) {}
}
