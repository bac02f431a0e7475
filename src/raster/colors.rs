//! Colours across a triangle that is small or flat enough to take them as linear.

use super::basis::Basis;
use super::varyings::Varying;
use super::{Corners, Settings, Vertex};
use crate::fragment::{Plane, Planes, Rgba};
use crate::lanes::each;

/// No less than how far 1/w varies in proportion to itself, with 16 bits of fraction.
#[inline(always)]
pub fn perspective(corners: &Corners) -> i32 {
    (Varying(each!(i in 3 => corners[i].position.inverse_w.to_bits() as i32)).range() >> 7).min(1 << 16)
}

impl Settings {
    /// The corners' colours. With flat shading all have that of `last`.
    pub(super) fn colors(&self, corners: &Corners, last: &Vertex, is_back: bool) -> [Rgba; 3] {
        corners.map(|corner| if self.has_one_color { last } else { corner }.colors[usize::from(is_back)])
    }
}

/// False if planes would be off by more than two steps, and (unless `nicest`) by more than half a pixel.
#[inline(always)]
pub fn set_colors(
    settings: &Settings,
    planes: &mut Planes,
    basis: &Basis,
    corners: &Corners,
    last: &Vertex,
    is_back: bool,
) -> bool {
    if settings.has_one_color {
        planes.set_color(last.colors[usize::from(is_back)]);
        return true;
    }
    // Over so many steps, their errors stay inside the room that colours leave.
    const MOST_EXTENT: i32 = Rgba::BLACK * 8 / 9 - 2;
    let [a, b, c] = each!(i in 3 => corners[i].position.inverse_w.to_bits() as i32);
    let is_small = basis.extent <= MOST_EXTENT && basis.holds(1 << 18);
    // Ignoring perspective errs by a quarter of the extent, or of the colour's range, times how far 1/w varies.
    let is_linear = is_small
        && (((b - a).unsigned_abs() + (c - a).unsigned_abs()) >> 8) * basis.extent as u32 <= settings.most_bend
        || is_gentle(corners, is_back, is_small);
    if is_linear {
        let colors = each!(i in 3 => &corners[i].colors[usize::from(is_back)].0);
        each!(i in 2 => set_pair(&mut planes.color[i], basis, &[colors[0][i], colors[1][i], colors[2][i]]));
    }
    is_linear
}

/// The plane for a word of an [`Rgba`].
#[inline(never)]
fn set_pair(plane: &mut Plane, basis: &Basis, &[a, b, c]: &[i32; 3]) {
    if a == b && a == c {
        *plane = Plane::level(a);
        return;
    }
    let low = basis.terms([(b & 0xffff) - (a & 0xffff), (c & 0xffff) - (a & 0xffff)]);
    let high = basis.terms(each!(i in 2 => (([b, c][i] as u32 >> 16) as i32) - ((a as u32 >> 16) as i32)));
    *plane = basis.anchored(a, each!(i in 3 => low[i].wrapping_add(high[i] << 16)));
}

/// Whether the colours differ too little for perspective to show; or, in a large triangle, not at all.
#[inline(never)]
fn is_gentle(corners: &Corners, is_back: bool, is_small: bool) -> bool {
    let mut range = 0;
    for channel in 0..4 {
        range = Varying(each!(i in 3 => corners[i].colors[usize::from(is_back)].channel(channel))).range().max(range);
    }
    range == 0 || is_small && (range >> 8) * perspective(corners) <= 8 << 16
}
