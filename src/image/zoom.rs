//! Where a pixel rectangle lands in the window (section 3.6.3).
//!
//! It works backwards, from each window pixel to the source pixel that covers its centre. So the work is bounded by
//! the surface, however large the rectangle or the zoom.

use core::ops::Range;

use libm::{ceilf, floorf};

use super::{CHUNK, chunks};
use crate::surface::Rect;

/// Rounds a window coordinate to 1/256 of a pixel, so that a raster position that should be on a pixel's corner
/// or centre is not left just short of it by the rounding of its transformation.
pub fn snap(coordinate: f32) -> f32 {
    floorf(coordinate * 256.0 + 0.5) / 256.0
}

/// The mapping along x or y.
pub struct Axis {
    origin: f32,
    zoom: f32,
    /// The source's coordinate of the rectangle's first pixel, which lands at `origin`.
    corner: i32,
    /// The rectangle's pixels that the source has, counted from `corner`.
    present: Range<i32>,
}

impl Axis {
    /// `present` is in the source's coordinates, and is part of the rectangle that starts at `corner`.
    pub fn new(origin: f32, zoom: f32, corner: i32, present: Range<i32>) -> Self {
        let present = if present.is_empty() { 0..0 } else { present.start - corner..present.end - corner };
        Self { origin: snap(origin), zoom, corner, present }
    }

    /// The window pixels with their centres inside the rectangle, or on its left or bottom edge.
    fn covered(&self) -> Range<i32> {
        let edges = [self.present.start, self.present.end].map(|edge| match edge {
            0 => self.origin,
            _ => self.origin + self.zoom * edge as f32,
        });
        let first_from = |edge: f32| ceilf(edge - 0.5) as i32;
        first_from(edges[0].min(edges[1]))..first_from(edges[0].max(edges[1]))
    }

    fn source_of(&self, pixel: i32) -> i32 {
        let distance = (pixel as f32 + 0.5 - self.origin) / self.zoom;
        let whole = distance as i32;
        // An edge belongs to the pixel on its right, which in a mirrored rectangle is the earlier one.
        let index = if self.zoom < 0.0 && whole as f32 == distance { whole.saturating_sub(1) } else { whole };
        self.corner + index.min(self.present.end - 1).max(self.present.start)
    }
}

/// Fills a span with the source's pixels from (x, y) rightwards.
pub type Fetch<'a> = &'a dyn Fn(i32, i32, &mut [u32]);

pub struct Placement {
    columns: Axis,
    rows: Axis,
    /// The window pixels that get a fragment.
    pub area: Rect,
}

impl Placement {
    pub fn new([columns, rows]: [Axis; 2], bounds: Rect) -> Self {
        let (x, y) = (columns.covered(), rows.covered());
        let area = Rect { left: x.start, bottom: y.start, right: x.end, top: y.end }.intersect(bounds);
        Self { columns, rows, area }
    }

    pub fn is_zoomed(&self) -> bool {
        self.columns.zoom != 1.0 || self.rows.zoom != 1.0
    }

    /// Whether a copy within one buffer must go backwards, as `memmove` does, to read pixels before it covers them.
    pub fn lands_after_source(&self) -> bool {
        let Rect { left, bottom, .. } = self.area;
        (bottom, left) > (self.rows.source_of(bottom), self.columns.source_of(left))
    }

    /// Gives every span of `area` to `write`, with the position of its first pixel.
    pub fn for_each_span(&self, backwards: bool, fetch: Fetch, write: &mut dyn FnMut(i32, i32, &mut [u32])) {
        let mut chunk = [0; CHUNK];
        for y in directed(self.area.rows(), backwards) {
            let row = self.rows.source_of(y);
            for (x, len) in directed(chunks(self.area.columns()), backwards) {
                self.gather(x, row, fetch, &mut chunk[..len]);
                write(x, y, &mut chunk[..len]);
            }
        }
    }

    /// Fills the span that starts at window column `x` from the source's `row`.
    fn gather(&self, x: i32, row: i32, fetch: Fetch, span: &mut [u32]) {
        let ends = [x, x + span.len() as i32 - 1].map(|x| self.columns.source_of(x));
        let (first, count) = (ends[0].min(ends[1]), ends[0].abs_diff(ends[1]) as usize + 1);
        if self.columns.zoom == 1.0 && count == span.len() {
            return fetch(first, row, span);
        }
        let pixels = span.iter_mut().zip((x..).map(|x| self.columns.source_of(x)));
        if let Some(originals) = [0; CHUNK].get_mut(..count) {
            fetch(first, row, originals);
            pixels.for_each(|(pixel, column)| *pixel = originals[(column - first) as usize]);
        } else {
            pixels.for_each(|(pixel, column)| fetch(column, row, core::slice::from_mut(pixel)));
        }
    }
}

fn directed<I: DoubleEndedIterator>(mut items: I, backwards: bool) -> impl Iterator<Item = I::Item> {
    core::iter::from_fn(move || if backwards { items.next_back() } else { items.next() })
}
