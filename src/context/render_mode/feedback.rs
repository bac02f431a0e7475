//! Feedback (section 5.3): primitives are described to the program, and not drawn.

use crate::geometry::{Observer, WindowVertex};
use crate::gl::*;
use crate::memory::Output;

symbols! {
    /// What is written for each vertex (table 5.2).
    pub enum FeedbackType {
        Xy = GL_2D,
        Xyz = GL_3D,
        XyzColor = GL_3D_COLOR,
        XyzColorTexture = GL_3D_COLOR_TEXTURE,
        XyzwColorTexture = GL_4D_COLOR_TEXTURE,
    }
}

pub(super) struct Feedback {
    pub kind: FeedbackType,
    pub output: Output<f32>,
    /// Whether a colour is one index, and not four components.
    pub indexed: bool,
    /// Whether the next segment has `GL_LINE_RESET_TOKEN`.
    pub restarts_stipple: bool,
}

impl Feedback {
    pub fn write(&mut self, header: &[f32], vertices: &[WindowVertex]) {
        let color_len = if self.indexed { 1 } else { 4 };
        let (position_len, color_len, texcoord_len) = match self.kind {
            FeedbackType::Xy => (2, 0, 0),
            FeedbackType::Xyz => (3, 0, 0),
            FeedbackType::XyzColor => (3, color_len, 0),
            FeedbackType::XyzColorTexture => (3, color_len, 4),
            FeedbackType::XyzwColorTexture => (4, color_len, 4),
        };
        self.output.extend(header);
        for vertex in vertices {
            self.output.extend(&vertex.position[..position_len]);
            self.output.extend(&vertex.color[..color_len]);
            self.output.extend(&vertex.texcoord[..texcoord_len]);
        }
    }
}

impl Observer for Feedback {
    fn point(&mut self, vertex: &WindowVertex) {
        self.write(&[GL_POINT_TOKEN as f32], core::slice::from_ref(vertex));
    }

    fn line(&mut self, ends: &[WindowVertex; 2]) {
        let token = if core::mem::take(&mut self.restarts_stipple) { GL_LINE_RESET_TOKEN } else { GL_LINE_TOKEN };
        self.write(&[token as f32], ends);
    }

    fn restart_stipple(&mut self) {
        self.restarts_stipple = true;
    }

    fn triangle(&mut self, corners: &[WindowVertex; 3]) {
        self.write(&[GL_POLYGON_TOKEN as f32, corners.len() as f32], corners);
    }
}
