//! The three matrix stacks (section 2.10.2).

use heapless::{Vec, VecView};

use super::{Context, Stale};
use crate::geometry::Matrix;
use crate::gl::{Error, Result, symbols};
use crate::lanes::each;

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

    fn pushed(&mut self, mode: MatrixMode) -> &mut VecView<Matrix> {
        match mode {
            MatrixMode::Modelview => &mut self.modelview,
            MatrixMode::Projection => &mut self.projection,
            MatrixMode::Texture => &mut self.texture,
        }
    }
}

impl Context {
    /// The current matrix, to be changed.
    pub fn edit_matrix(&mut self) -> &mut Matrix {
        let mode = self.state.transform.matrix_mode;
        self.stale |= [Stale::MODELVIEW, Stale::PROJECTION, Stale::TEXCOORDS][mode as usize];
        &mut self.matrices.tops[mode as usize]
    }

    pub fn multiply_matrix(&mut self, factor: &Matrix) {
        let matrix = self.edit_matrix();
        *matrix = matrix.times(factor);
    }

    pub fn push_matrix(&mut self) -> Result {
        let mode = self.state.transform.matrix_mode;
        let top = *self.matrices.top(mode);
        self.matrices.pushed(mode).push(top).map_err(|_| Error::StackOverflow)
    }

    pub fn pop_matrix(&mut self) -> Result {
        let pushed = self.matrices.pushed(self.state.transform.matrix_mode);
        // Number by number, since a firmware's `memmove` may go byte by byte.
        let columns = &pushed.last().ok_or(Error::StackUnderflow)?.0;
        let top = Matrix(each!(i in 4 => each!(j in 4 => columns[i][j])));
        pushed.truncate(pushed.len() - 1);
        *self.edit_matrix() = top;
        Ok(())
    }
}
