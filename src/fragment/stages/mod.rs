//! Any state, as a list of stages.
//!
//! Each stage does one operation to many fragments, in a loop that is short enough to keep its constants in registers.
//! It is written once, and runs on a `row` for one lane or on a `batch` for vectors.

pub mod batch;
pub mod cutting;
pub mod halfspace;
pub mod list;
pub mod occlusion;
pub mod row;
pub mod sampling;
pub mod shading;
pub mod stage;
pub mod testing;
pub mod texturing;
pub mod writing;
