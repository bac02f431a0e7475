//! The few loops that do all of a simple state at once, straight to the surface.
//!
//! They are made of the same operations as the stages, and give the same pixels. They exist where a fragment is so
//! little work that its trip through a batch would double it.

pub mod blit;
pub mod spans;
