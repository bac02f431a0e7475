//! Evaluators (section 5.1).

mod maps;
mod points;

pub use maps::*;
pub use points::*;
