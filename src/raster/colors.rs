//! Colours across a triangle that is small or flat enough to take them as linear.

use super::basis::{Basis, Weights};
use super::{Corners, Facet, Settings, Vertex};
use crate::fragment::{Plane, Planes, Rgba};
use crate::lanes::{Lanes, Mask, Scalar, each};

/// No less than how far 1/w varies in proportion to itself, with 16 bits of fraction.
#[inline(always)]
pub fn perspective<L: Lanes>(inverse_ws: [L; 3]) -> L {
    (range(inverse_ws) >> 7).min(L::splat(1 << 16))
}

#[inline(always)]
fn range<L: Lanes>([a, b, c]: [L; 3]) -> L {
    a.max(b).max(c) - a.min(b).min(c)
}

impl Facet<'_> {
    pub(super) fn colors(&self, settings: &Settings) -> [Rgba; 3] {
        self.corners
            .map(|corner| if settings.has_one_color { self.last } else { corner }.colors[usize::from(self.is_back)])
    }
}

/// Whether a small triangle's colours can ignore perspective. That errs by a quarter of its extent, times how far 1/w
/// varies.
#[inline(always)]
pub fn is_affine<L: Lanes>(settings: &Settings, extent: L, [a, b, c]: [L; 3]) -> L::Mask {
    !L::splat(settings.most_bend as i32).less((((b - a).abs() | (c - a).abs()) >> 8).times(extent))
}

/// The bits of the corners' 1/w.
#[inline(always)]
pub fn inverse_ws(corners: &Corners) -> [Scalar; 3] {
    each!(i in 3 => Scalar(corners[i].position.inverse_w.to_bits() as i32))
}

/// Whether the errors of a colour's steps stay inside the room that colours leave.
#[inline(always)]
pub fn is_small<L: Lanes>(weights: &Weights<L>, extent: L) -> L::Mask {
    const MOST_EXTENT: i32 = Rgba::BLACK * 8 / 9 - 2;
    extent.less(L::splat(MOST_EXTENT + 1)) & weights.holds(L::splat(1 << 18))
}

/// From the corners' words of an [`Rgba`], the terms of one word.
#[inline(always)]
pub fn color_terms<L: Lanes>(weights: &Weights<L>, words: [L; 3], is_alpha: bool) -> [L; 3] {
    let (low, high) = (each!(i in 3 => words[i] & L::splat(0xffff)), each!(i in 3 => words[i] >> 16));
    let (low, rises) = (weights.weigh([low[1] - low[0], low[2] - low[0]]), [high[1] - high[0], high[2] - high[0]]);
    // Alpha seldom varies.
    if is_alpha && !(!(rises[0] | rises[1]).equal(L::splat(0))).any() {
        return low;
    }
    let high = weights.weigh(rises);
    each!(i in 3 => low[i] + (high[i] << 16))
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
    let is_linear = match is_small(&basis.weights, Scalar(basis.extent)) {
        true => is_affine(settings, Scalar(basis.extent), inverse_ws(corners)) || is_gentle(corners, is_back, true),
        false => is_gentle(corners, is_back, false),
    };
    if is_linear {
        set_planes(&mut planes.color, basis, corners, is_back);
    }
    is_linear
}

#[inline(never)]
fn set_planes(planes: &mut [Plane; 2], basis: &Basis, corners: &Corners, is_back: bool) {
    let colors = each!(i in 3 => &corners[i].colors[usize::from(is_back)]);
    each!(word in 2 => {
        let terms = color_terms(&basis.weights, each!(i in 3 => Scalar(colors[i].0[word])), word == 1);
        planes[word] = basis.anchored(colors[0].0[word], terms);
    });
}

/// Whether the colours differ too little for perspective to show; or, in a large triangle, not at all.
#[inline(always)]
pub fn are_gentle<L: Lanes>(colors: [[L; 2]; 3], inverse_ws: [L; 3], is_small: L::Mask) -> L::Mask {
    let mut most = L::splat(0);
    for channel in 0..4 {
        most = range(each!(i in 3 => colors[i][channel % 2] >> (channel as u32 / 2 * 16) & L::splat(0xffff))).max(most);
    }
    most.equal(L::splat(0)) | is_small & !L::splat(8 << 16).less((most >> 8).times(perspective(inverse_ws)))
}

#[inline(never)]
fn is_gentle(corners: &Corners, is_back: bool, is_small: bool) -> bool {
    let colors = each!(i in 3 => each!(word in 2 => Scalar(corners[i].colors[usize::from(is_back)].0[word])));
    are_gentle(colors, inverse_ws(corners), is_small)
}
