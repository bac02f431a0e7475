//! Any state, as a list of stages.
//!
//! Spans are cut into a batch. Then each stage does one operation to all of it, in a loop that is short enough to keep
//! its constants in registers.

pub mod cutting;
pub mod halfspace;
pub mod occlusion;
pub mod shading;
pub mod stage;
pub mod testing;
pub mod texturing;
pub mod writing;
