//! The planes that fragments are drawn to.

use super::{Plane, Rect};

#[derive(Clone, Copy)]
pub enum Buffer {
    Color,
    Depth,
    Stencil,
}

/// A colour, a depth and a stencil plane that cover the same pixels, indexed by [`Buffer`].
#[derive(Clone, Copy)]
pub struct Target {
    /// What may be drawn to.
    pub(super) area: Rect,
    pub(super) width: i32,
    /// Where each plane's pixel (0, 0) is, or would be.
    pub(super) origins: [*mut u8; 3],
    pub(super) strides: [isize; 3],
    /// 0 for a plane that is absent.
    pub(super) pixel_sizes: [usize; 3],
}

impl Target {
    /// A plane that does not cover `bounds` counts as absent.
    pub fn new(bounds: Rect, planes: [Option<&Plane>; 3]) -> Self {
        let mut target = Self {
            area: bounds,
            width: bounds.right,
            origins: [core::ptr::null_mut(); 3],
            strides: [0; 3],
            pixel_sizes: [0; 3],
        };
        for (index, plane) in planes.into_iter().enumerate() {
            if let Some(plane) = plane.filter(|plane| plane.bounds() == bounds) {
                (target.origins[index], target.strides[index]) = plane.origin_and_stride();
                target.pixel_sizes[index] = plane.pixel_size();
            }
        }
        target
    }

    pub fn area(&self) -> Rect {
        self.area
    }

    pub fn area_ref(&self) -> &Rect {
        &self.area
    }

    pub fn within(self, area: Rect) -> Self {
        Self { area: self.area.intersect(area), ..self }
    }
}
