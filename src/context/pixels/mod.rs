//! Pixel rectangles, bitmaps and the accumulation buffer.

mod accumulation;
mod drawing;
mod modes;
mod reading;
mod writer;

pub use accumulation::*;
pub use modes::*;

pub use crate::image::PixelMaps;
