//! The matrix stacks (section 2.10.2).

use heapless::{Vec, VecView};

use super::{Context, Stale};
use crate::config::SHALLOW_STACK_DEPTH;
use crate::geometry::{Matrix, TEXTURE_UNITS};
use crate::gl::{Error, Result, symbols};

const MODELVIEW_DEPTH: usize = 32;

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

/// The modelview stack, the projection stack, and one for each texture unit.
const STACKS: usize = 2 + TEXTURE_UNITS;

pub struct Matrices {
    tops: [Matrix; STACKS],
    modelview: Vec<Matrix, { MODELVIEW_DEPTH - 1 }>,
    others: [Vec<Matrix, { SHALLOW_STACK_DEPTH - 1 }>; STACKS - 1],
}

impl Matrices {
    pub fn new() -> Self {
        // Spelt out, since a loop would have the whole built on the stack and then copied.
        let tops = [Matrix::IDENTITY, Matrix::IDENTITY, Matrix::IDENTITY, Matrix::IDENTITY];
        Self { tops, modelview: Vec::new(), others: [Vec::new(), Vec::new(), Vec::new()] }
    }

    pub fn modelview(&self) -> &Matrix {
        &self.tops[MatrixMode::Modelview as usize]
    }

    pub fn projection(&self) -> &Matrix {
        &self.tops[MatrixMode::Projection as usize]
    }

    pub fn textures(&self) -> &[Matrix; TEXTURE_UNITS] {
        let [_, _, textures @ ..] = &self.tops;
        textures
    }

    /// The top matrix, and those below it.
    #[inline(always)]
    fn stack(&mut self, place: usize) -> (&mut Matrix, &mut VecView<Matrix>) {
        let pushed: &mut VecView<Matrix> = match place {
            0 => &mut self.modelview,
            _ => &mut self.others[place - 1],
        };
        (&mut self.tops[place], pushed)
    }
}

/// In a function of its own the two are known to lie apart. Otherwise it takes `memmove`, which may go byte by byte.
#[inline(never)]
fn copy(from: &Matrix, to: &mut Matrix) {
    *to = *from;
}

impl Context {
    #[inline(always)]
    fn stack_place(&self, mode: MatrixMode) -> usize {
        if mode == MatrixMode::Texture { mode as usize + self.active_unit() } else { mode as usize }
    }

    pub fn top_matrix(&self, mode: MatrixMode) -> &Matrix {
        &self.matrices.tops[self.stack_place(mode)]
    }

    /// The stack's depth, and the greatest that it may have.
    pub fn matrix_depth(&self, mode: MatrixMode) -> (usize, usize) {
        match self.stack_place(mode) {
            0 => (self.matrices.modelview.len() + 1, MODELVIEW_DEPTH),
            place => (self.matrices.others[place - 1].len() + 1, SHALLOW_STACK_DEPTH),
        }
    }

    /// The current matrix, to be changed.
    pub fn edit_matrix(&mut self) -> &mut Matrix {
        let mode = self.state.transform.matrix_mode;
        self.stale |= mode.changes();
        let place = self.stack_place(mode);
        &mut self.matrices.tops[place]
    }

    #[inline(never)]
    pub fn multiply_matrix(&mut self, factor: &Matrix) {
        let matrix = self.edit_matrix();
        *matrix = matrix.times(factor);
    }

    pub fn push_matrix(&mut self) -> Result {
        let place = self.stack_place(self.state.transform.matrix_mode);
        let (top, pushed) = self.matrices.stack(place);
        pushed.push(*top).map_err(|_| Error::StackOverflow)
    }

    pub fn pop_matrix(&mut self) -> Result {
        let mode = self.state.transform.matrix_mode;
        let place = self.stack_place(mode);
        let (top, pushed) = self.matrices.stack(place);
        copy(pushed.last().ok_or(Error::StackUnderflow)?, top);
        pushed.truncate(pushed.len() - 1);
        self.stale |= mode.changes();
        Ok(())
    }
}
