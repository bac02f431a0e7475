//! The render mode: whether primitives are drawn, selected or fed back (sections 5.2 and 5.3).

mod feedback;
mod selection;

use core::ffi::c_void;

use feedback::Feedback;
pub use feedback::FeedbackType;
pub use selection::{MAX_NAME_STACK_DEPTH, Selection};

use super::{Answer, Context, Stale};
use crate::geometry::Observer;
use crate::gl::*;
use crate::memory::{Boxed, Output};

symbols! {
    pub enum Destination {
        Surface = GL_RENDER,
        Selection = GL_SELECT,
        Feedback = GL_FEEDBACK,
    }
}

/// Selection and feedback each exist from when the program gives them a buffer.
pub struct RenderMode {
    destination: Destination,
    selection: Option<Boxed<Selection>>,
    feedback: Option<Feedback>,
    /// A pointer, so that only a program that calls `glRenderMode` links the observers.
    find_observer: fn(&mut Self) -> Option<&mut dyn Observer>,
}

impl RenderMode {
    pub fn new() -> Self {
        Self { destination: Destination::Surface, selection: None, feedback: None, find_observer: |_| None }
    }

    /// False in selection and feedback mode, when nothing reaches the surface.
    pub fn renders(&self) -> bool {
        self.destination == Destination::Surface
    }

    /// What takes primitives in selection and feedback mode.
    pub fn observer(&mut self) -> Option<&mut dyn Observer> {
        (self.find_observer)(self)
    }

    /// Call it when the surface changes.
    pub(super) fn set_indexed(&mut self, indexed: bool) {
        if let Some(feedback) = &mut self.feedback {
            feedback.indexed = indexed;
        }
    }

    /// The selection, in selection mode.
    pub fn selecting(&mut self) -> Option<&mut Selection> {
        self.selection.as_deref_mut().filter(|_| self.destination == Destination::Selection)
    }

    fn feeding_back(&mut self) -> Option<&mut Feedback> {
        self.feedback.as_mut().filter(|_| self.destination == Destination::Feedback)
    }

    /// `GL_FEEDBACK_BUFFER_POINTER` or `GL_SELECTION_BUFFER_POINTER`.
    pub fn buffer_pointer(&self, name: GLenum) -> Option<*mut c_void> {
        let pointer = match name {
            GL_FEEDBACK_BUFFER_POINTER => self.feedback.as_ref().map(|feedback| feedback.output.start().cast()),
            GL_SELECTION_BUFFER_POINTER => self.selection.as_ref().map(|selection| selection.output.start().cast()),
            _ => return None,
        };
        Some(pointer.unwrap_or_default())
    }

    pub(super) fn query(&self, name: GLenum) -> Option<Answer> {
        let (selection, feedback) = (self.selection.as_deref(), self.feedback.as_ref());
        Some(match name {
            GL_RENDER_MODE => Answer::symbol(self.destination),
            GL_NAME_STACK_DEPTH => Answer::count(selection.map_or(0, Selection::depth)),
            GL_SELECTION_BUFFER_SIZE => Answer::count(selection.map_or(0, |selection| selection.output.capacity())),
            GL_FEEDBACK_BUFFER_SIZE => Answer::count(feedback.map_or(0, |feedback| feedback.output.capacity())),
            GL_FEEDBACK_BUFFER_TYPE => Answer::symbol(feedback.map_or(FeedbackType::Xy, |feedback| feedback.kind)),
            _ => return None,
        })
    }
}

impl Context {
    pub fn set_selection_buffer(&mut self, output: Output<u32>) -> Result {
        require(self.render_mode.selecting().is_none(), Error::InvalidOperation)?;
        self.render_mode.selection = Some(Boxed::new(&self.heap, || Selection::new(output))?);
        Ok(())
    }

    pub fn set_feedback_buffer(&mut self, kind: FeedbackType, output: Output<f32>) -> Result {
        require(self.render_mode.feeding_back().is_none(), Error::InvalidOperation)?;
        self.render_mode.feedback =
            Some(Feedback { kind, output, indexed: self.surface.is_indexed(), restarts_stipple: false });
        Ok(())
    }

    /// Returns how many hit records or values the mode that ends has written, or -1 if they did not fit.
    pub fn set_render_mode(&mut self, destination: Destination) -> Result<i32> {
        let mode = &mut self.render_mode;
        mode.find_observer = match destination {
            Destination::Surface => |_| None,
            Destination::Selection if mode.selection.is_some() => |mode| Some(mode.selecting()?),
            Destination::Feedback if mode.feedback.is_some() => |mode| Some(mode.feeding_back()?),
            _ => return Err(Error::InvalidOperation),
        };
        let written = match mode.destination {
            Destination::Surface => Some(0),
            Destination::Selection => mode.selecting().and_then(Selection::finish),
            Destination::Feedback => mode.feeding_back().and_then(|feedback| feedback.output.rewind()),
        };
        mode.destination = destination;
        self.stale |= Stale::RASTER;
        Ok(written.map_or(-1, |count| count as i32))
    }

    /// In selection mode, a valid raster position is a hit.
    pub fn select_raster_position(&mut self) {
        let raster = &self.state.raster_position;
        if let Some(selection) = self.render_mode.selecting().filter(|_| raster.valid) {
            selection.point(&raster.vertex);
        }
    }

    /// In feedback mode, writes `token` and the raster position, if that is valid.
    pub fn feed_back_raster(&mut self, token: GLenum) {
        let raster = &self.state.raster_position;
        if let Some(feedback) = self.render_mode.feeding_back().filter(|_| raster.valid) {
            let mut vertex = raster.vertex;
            if feedback.indexed {
                vertex.color[0] = raster.index;
            }
            feedback.write(&[token as f32], &[vertex]);
        }
    }

    pub fn pass_through(&mut self, marker: f32) {
        if let Some(feedback) = self.render_mode.feeding_back() {
            feedback.write(&[GL_PASS_THROUGH_TOKEN as f32, marker], &[]);
        }
    }
}
