//! Triangles, lines and points become runs of fragments.

mod state;

pub use state::*;

pub const SUBPIXEL_BITS: u32 = 8;
