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

/// Whether a small triangle's colours can ignore perspective. That errs by a quarter of its extent, times how far 1/w
/// varies.
#[inline(always)]
pub fn is_affine(settings: &Settings, extent: i32, corners: &Corners) -> bool {
    let [a, b, c] = each!(i in 3 => corners[i].position.inverse_w.to_bits() as i32);
    (((b - a).unsigned_abs() | (c - a).unsigned_abs()) >> 8) * extent as u32 <= settings.most_bend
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
    let is_small = basis.extent <= MOST_EXTENT && basis.holds(1 << 18);
    let is_linear = is_small && is_affine(settings, basis.extent, corners) || is_gentle(corners, is_back, is_small);
    if is_linear {
        set_planes(&mut planes.color, basis, corners, is_back);
    }
    is_linear
}

#[inline(never)]
fn set_planes(planes: &mut [Plane; 2], basis: &Basis, corners: &Corners, is_back: bool) {
    let colors = each!(i in 3 => &corners[i].colors[usize::from(is_back)]);
    let terms =
        |channel: usize| basis.terms(each!(i in 2 => colors[i + 1].channel(channel) - colors[0].channel(channel)));
    let pair = |word: usize, low: [i32; 3], high: [i32; 3]| {
        basis.anchored(colors[0].0[word], each!(i in 3 => low[i].wrapping_add(high[i] << 16)))
    };
    planes[0] = pair(0, terms(0), terms(2));
    // Alpha seldom varies.
    let [a, b, c] = each!(i in 3 => colors[i].0[1]);
    planes[1] = pair(1, terms(1), if ((a ^ b) | (a ^ c)) >> 16 == 0 { [0; 3] } else { terms(3) });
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
