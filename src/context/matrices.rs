//! The three matrix stacks (section 2.10.2).

use heapless::{Vec, VecView};

use super::{Context, Stale};
use crate::geometry::Matrix;
use crate::gl::{Error, Result, symbols};

const MODELVIEW_DEPTH: usize = 32;
/// For projection and texture matrices. A host has Microsoft's depth, which its programs may assume.
const SHALLOW_DEPTH: usize = if cfg!(any(unix, windows)) { 10 } else { 4 };

symbols! {
    pub enum MatrixMode {
        Modelview = GL_MODELVIEW,
        Projection = GL_PROJECTION,
        Texture = GL_TEXTURE,
    }
}

impl MatrixMode {
    fn changes(self) -> Stale {
        match self {
            Self::Modelview => Stale::MODELVIEW,
            Self::Projection => Stale::PROJECTION,
            Self::Texture => Stale::TEXCOORDS,
        }
    }
}

pub struct Matrices {
    /// Indexed by [`MatrixMode`].
    tops: [Matrix; 3],
    modelview: Vec<Matrix, { MODELVIEW_DEPTH - 1 }>,
    projection: Vec<Matrix, { SHALLOW_DEPTH - 1 }>,
    texture: Vec<Matrix, { SHALLOW_DEPTH - 1 }>,
}

impl Matrices {
    pub fn new() -> Self {
        Self { tops: [Matrix::IDENTITY; 3], modelview: Vec::new(), projection: Vec::new(), texture: Vec::new() }
    }

    pub fn top(&self, mode: MatrixMode) -> &Matrix {
        &self.tops[mode as usize]
    }

    /// The stack's depth, and the greatest that it may have.
    pub fn depth(&self, mode: MatrixMode) -> (usize, usize) {
        let pushed: &VecView<Matrix> = match mode {
            MatrixMode::Modelview => &self.modelview,
            MatrixMode::Projection => &self.projection,
            MatrixMode::Texture => &self.texture,
        };
        (pushed.len() + 1, pushed.capacity() + 1)
    }

    /// The top matrix, and those below it.
    #[inline(always)]
    fn stack(&mut self, mode: MatrixMode) -> (&mut Matrix, &mut VecView<Matrix>) {
        let pushed: &mut VecView<Matrix> = match mode {
            MatrixMode::Modelview => &mut self.modelview,
            MatrixMode::Projection => &mut self.projection,
            MatrixMode::Texture => &mut self.texture,
        };
        (&mut self.tops[mode as usize], pushed)
    }
}

/// In a function of its own the two are known to lie apart. Otherwise it takes `memmove`, which may go byte by byte.
#[inline(never)]
fn copy(from: &Matrix, to: &mut Matrix) {
    *to = *from;
}

impl Context {
    /// The current matrix, to be changed.
    pub fn edit_matrix(&mut self) -> &mut Matrix {
        let mode = self.state.transform.matrix_mode;
        self.stale |= mode.changes();
        &mut self.matrices.tops[mode as usize]
    }

    pub fn multiply_matrix(&mut self, factor: &Matrix) {
        let matrix = self.edit_matrix();
        *matrix = matrix.times(factor);
    }

    pub fn push_matrix(&mut self) -> Result {
        let (top, pushed) = self.matrices.stack(self.state.transform.matrix_mode);
        pushed.push(*top).map_err(|_| Error::StackOverflow)
    }

    pub fn pop_matrix(&mut self) -> Result {
        let mode = self.state.transform.matrix_mode;
        let (top, pushed) = self.matrices.stack(mode);
        copy(pushed.last().ok_or(Error::StackUnderflow)?, top);
        pushed.truncate(pushed.len() - 1);
        self.stale |= mode.changes();
        Ok(())
    }
}
