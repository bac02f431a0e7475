//! Upright rectangles: two triangles with no edges to trace, whose texture rows are rows of pixels.
//!
//! The set-up gives both halves of such a rectangle the same planes. So those of the first serve for all of it, and the
//! pixels are those that the two triangles would get.

use super::rasterizer::Rasterizer;
use super::settings::Settings;
use super::setup::{Setup, Shape};
use super::varyings::set_other_planes;
use super::vertex::{Facet, Vertex, next_centre};
use crate::config::TEXTURE_UNITS;
use crate::fragment::{Plane, Traits, constant_color};
use crate::lanes::each;
use crate::surface::Rect;

/// Whether a triangle whose corners are in order from the bottom up has a level edge. Few in a mesh do.
#[inline(always)]
pub fn may_be_half(facet: &Facet) -> bool {
    let [bottom, middle, top] = each!(i in 3 => facet.corners[i].position.y);
    bottom == middle || middle == top
}

/// The corners of the rectangle that two triangles make: bottom left, bottom right, top left, top right. Their own
/// corners are in order from the bottom up.
#[inline(always)]
fn corners_of<'a>(settings: &Settings, first: &Facet<'a>, second: &Facet<'a>) -> Option<[&'a Vertex; 4]> {
    let stands = first.corners[0].position.y == first.corners[1].position.y;
    let (lower, upper) = if stands { (first, second) } else { (second, first) };
    let ([a, b, peak], [foot, c, d]) = (lower.corners, upper.corners);
    let by_x = |a: &'a Vertex, b: &'a Vertex| if a.position.x < b.position.x { [a, b] } else { [b, a] };
    let ([bottom_left, bottom_right], [top_left, top_right]) = (by_x(a, b), by_x(c, d));
    let ([left, bottom], [right, top]) = (bottom_left.position.xy(), top_right.position.xy());
    // The diagonal joins the lower triangle's peak to the upper one's foot.
    let shared = if peak.position.xy()[0] == left { [top_left, bottom_right] } else { [top_right, bottom_left] };
    let is_rectangle = bottom_right.position.xy() == [right, bottom] && top_left.position.xy() == [left, top];
    (is_rectangle && are_same(settings, peak, shared[0]) && are_same(settings, foot, shared[1])).then_some([
        bottom_left,
        bottom_right,
        top_left,
        top_right,
    ])
}

/// Whether two vertices have the same position and coordinates.
#[inline(never)]
fn are_same(settings: &Settings, a: &Vertex, b: &Vertex) -> bool {
    core::ptr::eq(a, b) || a.position.xy() == b.position.xy() && face_the_eye(settings, &[a, b, b, a])
}

/// Whether a rectangle's corners have one depth and distance, and each of its texture coordinates changes along one
/// axis at most.
#[inline(never)]
fn face_the_eye(settings: &Settings, corners: &[&Vertex; 4]) -> bool {
    let first = corners[0];
    let is_level = |other: &&Vertex| {
        other.position.z == first.position.z
            && other.position.inverse_w.to_bits() == first.position.inverse_w.to_bits()
            && (settings.fog.is_none() || other.eye_z.to_bits() == first.eye_z.to_bits())
    };
    let follows_an_axis = |word: usize| {
        let [a, b, c, d] = each!(i in 4 => corners[i].texcoords.as_flattened()[word].to_bits());
        a == c && b == d || a == b && c == d
    };
    corners[1..].iter().all(is_level) && (0..3 * settings.textures.len().min(TEXTURE_UNITS)).all(follows_an_axis)
}

/// Draws two triangles if they make an upright rectangle of one colour, and otherwise returns false. Their corners are
/// in order from the bottom up.
pub fn draw_rectangle(rasterizer: &mut Rasterizer, first: &Facet, second: &Facet) -> bool {
    let (settings, pipeline) = (rasterizer.settings, rasterizer.queue.pipeline);
    let Some(corners) = &corners_of(settings, first, second) else { return false };
    let (mut color, mut traits) = (&first.provoking.colors[0], Traits::FLAT);
    if settings.reads_color {
        (color, traits) = (second.colors(settings)[0], rasterizer.traits_of(first));
        if !(traits.contains(Traits::FLAT)
            && rasterizer.traits_of(second).contains(Traits::FLAT)
            && first.colors(settings)[0] == color)
        {
            return false;
        }
    }
    if settings.reads_specular || !face_the_eye(settings, corners) {
        return false;
    }
    let [[left, bottom], [right, top]] =
        each!(i in 2 => each!(axis in 2 => next_centre(corners[3 * i].position.xy()[axis])));
    let area = &Rect { left, bottom, right, top }.intersect(settings.polygon_area);
    let (false, Some(shape)) = (area.is_empty(), &Shape::new(&first.xy())) else { return true };

    let varyings = rasterizer.queue.new_varyings();
    (varyings.depth, varyings.color) = (Plane::constant(first.depths()[0]), constant_color(*color));
    if !settings.has_only_color && !set_other_planes(varyings, settings, first, shape, &Setup::new(shape)) {
        return false;
    }
    traits |= pipeline.rectangle_traits(area, varyings) | settings.polygon_demands;
    rasterizer.queue.select_exactly(traits);
    rasterizer.queue.rectangle(area);
    true
}
