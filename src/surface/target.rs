//! The buffers that fragments are drawn to.

use super::{Rect, Renderbuffer};

#[derive(Clone, Copy)]
pub enum Attachment {
    Color,
    Depth,
    Stencil,
}

/// Where the rows of a target's area are in one buffer.
#[derive(Clone, Copy)]
pub(super) struct Rows {
    /// Where pixel (0, 0) is, or would be.
    pub origin: *mut u8,
    pub stride: isize,
    /// 0 for a buffer that is absent.
    pub pixel_size: usize,
    /// The offset from `origin` of the rows' first byte, and how many there are to the end of their last pixel.
    pub start: isize,
    pub length: usize,
}

/// A colour, a depth and a stencil buffer that cover the same pixels.
#[derive(Clone, Copy)]
pub struct Target {
    /// The pixels that the buffers have.
    pub(super) area: Rect,
    pub(super) width: i32,
    /// By [`Attachment`].
    pub(super) buffers: [Rows; 3],
}

impl Target {
    /// A buffer that does not cover `bounds` counts as absent.
    #[inline(never)]
    pub fn new(bounds: Rect, buffers: [Option<&Renderbuffer>; 3]) -> Self {
        let absent = Rows { origin: core::ptr::null_mut(), stride: 0, pixel_size: 0, start: 0, length: 0 };
        let mut target = Self { area: bounds, width: bounds.right, buffers: [absent; 3] };
        for (rows, buffer) in target.buffers.iter_mut().zip(buffers) {
            if let Some(buffer) = buffer.filter(|buffer| buffer.bounds() == bounds) {
                (rows.origin, rows.stride) = buffer.origin_and_stride();
                rows.pixel_size = buffer.pixel_size();
                let ends = [bounds.bottom, bounds.top - 1].map(|y| rows.stride.wrapping_mul(y as isize));
                rows.start = ends[usize::from(rows.stride < 0)];
                rows.length = ends[1].wrapping_sub(ends[0]).unsigned_abs() + bounds.right as usize * rows.pixel_size;
            }
        }
        target
    }
}
