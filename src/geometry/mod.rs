//! Vertices become window-space primitives.

mod matrix;
mod state;

pub use matrix::{Matrix, Vector, cross, normalize};
pub use state::*;
