//! Images: pixel store and transfer, and texture storage (sections 3.6, 3.8 and 4.3).
//!
//! Pixels come from a [`Source`]: the program's memory, a buffer of the surface, or a texture. They take one of two
//! routes. The general one is the specification's: each pixel becomes a [`Group`], which passes through the
//! [`Transfer`] in floating point. But most pixels are words that a [`PixelLayout`](crate::surface::PixelLayout)
//! describes, and most programs leave the transfer alone. Then whole chunks are repacked in integers, or copied.

mod client;
mod encoding;
mod framebuffer;
mod maps;
mod mipmaps;
mod palette;
mod reader;
mod shuffle;
mod store;
#[cfg(test)]
mod tests;
mod texels;
mod texture;
mod transfer;
mod words;
mod zoom;

pub use client::*;
pub use encoding::*;
pub use framebuffer::*;
pub use maps::*;
pub use palette::*;
pub use reader::*;
pub use store::*;
pub use texture::*;
pub use transfer::*;
pub use zoom::*;
