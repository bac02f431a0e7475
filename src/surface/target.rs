//! The buffers that fragments are drawn to.

use super::{Rect, Renderbuffer};

#[derive(Clone, Copy)]
pub enum Attachment {
    Color,
    Depth,
    Stencil,
    /// The front buffer, while both are drawn to.
    OtherColor,
}

/// A buffer and the size of its pixels, which a loop may know at compile time. With a size of 0 it reads as zeros.
pub type Access = (Attachment, usize);

pub const NO_BUFFER: Access = (Attachment::Color, 0);
pub const NO_BUFFERS: [Access; 2] = [NO_BUFFER; 2];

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

/// Buffers that cover the same pixels.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Target {
    /// The pixels that may be drawn to, which the buffers have. Its far edges are not before its near ones.
    pub(super) area: Rect,
    /// That of the area, and the width of the buffers.
    pub(super) height: i32,
    pub(super) width: i32,
    /// By [`Attachment`].
    pub(super) buffers: [Rows; 4],
}

impl Target {
    /// A buffer that does not cover `bounds` counts as absent.
    #[inline(never)]
    pub fn new(bounds: Rect, buffers: [Option<&Renderbuffer>; 4]) -> Self {
        let absent = Rows { origin: core::ptr::null_mut(), stride: 0, pixel_size: 0, start: 0, length: 0 };
        let mut target =
            Self { area: bounds, height: bounds.top - bounds.bottom, width: bounds.right, buffers: [absent; 4] };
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

    pub fn area(&self) -> Rect {
        self.area
    }

    /// With only the pixels that are in `area`.
    #[inline(always)]
    pub fn within(&self, area: Rect) -> Self {
        let area = Some(self.area.intersect(area)).filter(|area| !area.is_empty()).unwrap_or(Rect::EMPTY);
        Self { area, height: area.top - area.bottom, ..*self }
    }

    /// Whether a buffer's pixels have a size, or that is 0.
    #[inline(always)]
    pub(super) fn has(&self, (attachment, size): Access) -> bool {
        size == 0 || size == self.buffers[attachment as usize].pixel_size
    }

    /// Where a pixel is, or would be.
    #[inline(always)]
    pub(super) fn address(&self, (attachment, size): Access, [x, y]: [i32; 2]) -> *mut u8 {
        let rows = &self.buffers[attachment as usize];
        rows.origin
            .wrapping_offset(rows.stride.wrapping_mul(y as isize))
            .wrapping_offset((x as isize).wrapping_mul(size as isize))
    }
}
