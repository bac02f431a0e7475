//! Rectangles of pixels.

/// The pixels with `left <= x < right` and `bottom <= y < top`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rect {
    pub left: i32,
    pub bottom: i32,
    pub right: i32,
    pub top: i32,
}

impl Rect {
    pub const EMPTY: Self = Self::new(0, 0, 0, 0);
    pub const ALL: Self = Self::new(0, 0, i32::MAX, i32::MAX);

    /// The far edges saturate, which loses only pixels that no surface has.
    pub const fn new(x: i32, y: i32, width: i32, height: i32) -> Self {
        Self { left: x, bottom: y, right: x.saturating_add(width), top: y.saturating_add(height) }
    }

    /// Rectangles that do not meet give `EMPTY`.
    #[cfg_attr(not(spare_flash), inline(never))]
    pub fn intersect(self, other: Self) -> Self {
        let common = Self {
            left: self.left.max(other.left),
            bottom: self.bottom.max(other.bottom),
            right: self.right.min(other.right),
            top: self.top.min(other.top),
        };
        if common.is_empty() { Self::EMPTY } else { common }
    }

    /// The least rectangle that holds both.
    pub fn union(self, other: Self) -> Self {
        match (self.is_empty(), other.is_empty()) {
            (_, true) => self,
            (true, false) => other,
            (false, false) => self.hull(other),
        }
    }

    /// As `union`, with an empty rectangle counting for its corners.
    #[inline(always)]
    pub fn hull(self, other: Self) -> Self {
        Self {
            left: self.left.min(other.left),
            bottom: self.bottom.min(other.bottom),
            right: self.right.max(other.right),
            top: self.top.max(other.top),
        }
    }

    #[inline(never)]
    pub fn include(&mut self, other: Self) {
        *self = self.union(other);
    }

    pub fn is_empty(self) -> bool {
        self.left >= self.right || self.bottom >= self.top
    }

    pub fn columns(self) -> core::ops::Range<i32> {
        self.left..self.right
    }

    pub fn rows(self) -> core::ops::Range<i32> {
        self.bottom..self.top
    }
}
