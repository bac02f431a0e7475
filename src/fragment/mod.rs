//! Runs of fragments become pixels.

mod state;

pub use state::*;

pub struct Format {
    pub layout: crate::surface::PixelLayout,
}
