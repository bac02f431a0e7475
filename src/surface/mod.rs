//! The caller's buffers, checked once and then addressed in window coordinates: y grows upwards.

mod blit;
mod fill;
mod layout;
mod packets;
mod pixels;
mod rect;
mod renderbuffer;
mod target;

pub use blit::{BlitRows, SourceRows};
pub use layout::{Channel, LUMA, PixelLayout, Twist};
pub use packets::{Packet, Packets};
pub use pixels::{Extent, Pixels, Span};
pub use rect::Rect;
pub use renderbuffer::{BufferError, Renderbuffer};
pub use target::{Access, Attachment, NO_BUFFER, NO_BUFFERS, Target};

/// The greatest width and height of a frame, and of a viewport.
pub const MAX_SIZE: i32 = 4096;

/// A window depth: 0 is nearest and `MAX` is farthest. A depth buffer holds its top 16 or 24 bits.
pub type Depth = fixed::types::I1F31;

/// Converts a depth in [0, 1]; anything else is clamped.
pub fn depth_from_unit(depth: f32) -> Depth {
    Depth::from_bits((crate::gl::clamp_unit(depth) * 2147483648.0) as i32)
}

#[derive(Clone, Copy)]
pub struct Surface {
    pub layout: PixelLayout,
    /// The whole frame, with its corner at the origin.
    pub frame: Rect,
    /// The part of the frame that the buffers hold: all of it, or a band.
    pub bounds: Rect,
    pub front: Renderbuffer,
    pub back: Option<Renderbuffer>,
    /// Two bytes a pixel, or four for 24 bits.
    pub depth: Option<Renderbuffer>,
    pub stencil: Option<Renderbuffer>,
    /// Four native `i16` a pixel.
    pub accum: Option<Renderbuffer>,
}

impl Surface {
    /// No pixels at all: what a context has until it is first made current.
    #[inline(never)]
    pub fn none() -> Self {
        Self {
            layout: PixelLayout::RGBA8888,
            frame: Rect::EMPTY,
            bounds: Rect::EMPTY,
            front: Renderbuffer::EMPTY,
            back: None,
            depth: None,
            stencil: None,
            accum: None,
        }
    }

    /// 0, 16 or 24.
    pub fn depth_bits(&self) -> u32 {
        self.depth.map_or(0, |buffer| if buffer.pixel_size() == 2 { 16 } else { 24 })
    }

    /// How far a [`Depth`]'s bits shift right to become the depth buffer's.
    pub fn depth_shift(&self) -> u32 {
        Depth::FRAC_NBITS - self.depth_bits()
    }

    pub fn is_indexed(&self) -> bool {
        self.layout.indexed
    }
}
