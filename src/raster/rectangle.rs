//! Upright rectangles: two triangles with no edges to trace, whose texture rows are rows of pixels.
//!
//! The set-up gives both halves of such a rectangle the same planes. So those of the first serve for all of it, and the
//! pixels are those that the two triangles would get.

use super::rasterizer::Rasterizer;
use super::settings::Settings;
use super::setup::{Setup, Shape};
use super::varyings::set_other_planes;
use super::vertex::{Facet, Vertex, next_centre};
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
    let ([a, b, peak], [foot, c, d]) =
        if stands { (first.corners, second.corners) } else { (second.corners, first.corners) };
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
#[inline(always)]
fn are_same(settings: &Settings, a: &Vertex, b: &Vertex) -> bool {
    core::ptr::eq(a, b) || have_same_values(settings, a, b)
}

#[inline(never)]
fn have_same_values(settings: &Settings, a: &Vertex, b: &Vertex) -> bool {
    let mut texcoords = a.texcoords.iter().zip(&b.texcoords).take(settings.textures.len());
    a.position.xy() == b.position.xy()
        && a.position.z == b.position.z
        && a.position.inverse_w == b.position.inverse_w
        && (settings.fog.is_none() || a.eye_z == b.eye_z)
        && texcoords.all(|(a, b)| a.iter().zip(b).all(|(a, b)| a == b))
}

/// Whether a rectangle has one depth and distance, and each of its texture coordinates changes along one axis at most.
#[inline(always)]
fn faces_the_eye(settings: &Settings, corners: [&Vertex; 4]) -> bool {
    let is_level = |value: fn(&Vertex) -> u32| {
        let [a, b, c, d] = each!(i in 4 => value(corners[i]));
        (a ^ b) | (a ^ c) | (a ^ d) == 0
    };
    let is_upright = |unit: usize| {
        let [s, t, [a, b, c, d]] = each!(axis in 3 => each!(i in 4 => corners[i].texcoords[unit][axis].to_bits()));
        let follows_an_axis = |[a, b, c, d]: [u32; 4]| (a ^ c) | (b ^ d) == 0 || (a ^ b) | (c ^ d) == 0;
        follows_an_axis(s) && follows_an_axis(t) && (a ^ b) | (a ^ c) | (a ^ d) == 0
    };
    is_level(|corner| corner.position.z.to_bits() as u32)
        && is_level(|corner| corner.position.inverse_w.to_bits())
        && (settings.fog.is_none() || is_level(|corner| corner.eye_z.to_bits()))
        && (0..settings.textures.len()).all(is_upright)
}

impl Rasterizer<'_> {
    /// Draws two triangles if they make an upright rectangle of one colour, and otherwise returns false. Their corners
    /// are in order from the bottom up.
    #[inline(never)]
    pub(super) fn rectangle(&mut self, first: &Facet, second: &Facet) -> bool {
        let (settings, pipeline) = (self.settings, self.queue.pipeline);
        let Some(corners) = corners_of(settings, first, second) else { return false };
        let (traits, color) = (self.traits_of(first), first.colors(settings)[0]);
        let has_one_color =
            || traits.contains(Traits::FLAT) && second.colors(settings).iter().all(|other| *other == color);
        if settings.reads_specular || settings.reads_color && !has_one_color() || !faces_the_eye(settings, corners) {
            return false;
        }
        let [[left, bottom], [right, top]] = each!(i in 2 => corners[3 * i].position.xy().map(next_centre));
        let area = Rect { left, bottom, right, top }.intersect(settings.polygon_area);
        let (false, Some(shape)) = (area.is_empty(), Shape::new(first.xy())) else { return true };

        let varyings = self.queue.new_varyings();
        (varyings.depth, varyings.color) = (Plane::constant(first.depths()[0]), constant_color(*color));
        if !settings.has_only_color && !set_other_planes(varyings, settings, first, &shape, &Setup::new(&shape)) {
            return false;
        }
        let traits = traits | pipeline.rectangle_traits(&area, varyings);
        self.queue.select_exactly(traits | settings.polygon_demands);
        self.queue.rectangle(&area);
        true
    }
}
