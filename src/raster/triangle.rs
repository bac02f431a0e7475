//! Filled triangles (section 3.5.1).

use core::ops::Range;

use super::basis::{Basis, Plane};
use super::curve::Curve;
use super::depth::depth_plane;
use super::edges::walk;
use super::numbers::level_of_detail;
use super::varyings::{Extras, Varying, channels};
use super::{Rasterizer, Vertex, double_area, next_centre};
use crate::fragment::{Lod, Rgba, Values};
use crate::lanes::each;
use crate::surface::Depth;

/// A triangle with its corners in order from the bottom up.
struct Triangle<'a> {
    corners: [&'a Vertex; 3],
    colors: [Rgba; 3],
    middle_is_right: bool,
    /// Those that it reaches and that can be drawn to.
    rows: Range<i32>,
    basis: Basis,
    depth: Plane,
}

impl Triangle<'_> {
    #[inline(always)]
    fn walk(&self, span: impl FnMut(i32, Range<i32>)) {
        walk(each!(i in 3 => self.corners[i].position.xy()), self.middle_is_right, self.rows.clone(), span);
    }

    /// No less than how far 1/w varies in proportion to itself, with 16 bits of fraction.
    #[inline(always)]
    fn perspective(&self) -> i32 {
        (Varying(each!(i in 3 => (self.corners[i].position.inverse_w.to_bits() >> 7) as i32)).range()).min(1 << 16)
    }

    /// The planes of the colour's two words, if they stay within two steps of the truth.
    #[inline(always)]
    fn color_planes(&self, is_read: bool) -> Option<[Plane; 2]> {
        let colors = &self.colors;
        if !is_read || colors[0] == colors[1] && colors[0] == colors[2] {
            return Some(each!(i in 2 => Plane::constant(colors[0].0[i])));
        }
        let (channels, perspective) = (channels(colors), self.perspective());
        // Ignoring perspective errs by a quarter of the range times that.
        let fits = |range: i32| (range >> 8) * perspective <= 8 << 16;
        let is_affine = fits(Rgba::WHITE) || channels.iter().all(|channel| fits(channel.range()));
        // A step is rounded to the nearest, so it errs by half of what `error` allows.
        if !is_affine || self.basis.error(Rgba::WHITE) > Rgba::BLACK * 2 - 16 {
            return None;
        }
        let planes = each!(i in 4 => self.basis.plane(channels[i].0));
        let origin = Rgba::pack(each!(i in 4 => planes[i].origin));
        let per_x = Rgba::pack(each!(i in 4 => planes[i].per_x));
        let per_y = Rgba::pack(each!(i in 4 => planes[i].per_y));
        Some(each!(i in 2 => Plane { origin: origin.0[i], per_x: per_x.0[i], per_y: per_y.0[i] }))
    }

    /// The planes of the texture coordinates and the haze, if they stay within an eighth of a pixel of the truth.
    fn extra_planes(&self, extras: &Extras) -> Option<[Plane; 3]> {
        let extent = self.basis.extent;
        if extent * self.perspective() > 1 << 15 {
            return None;
        }
        let plane = |values: [i32; 3]| {
            let range = Varying(values).range();
            (range == 0 || self.basis.error(range) <= (range / extent / 4).max(64)).then(|| self.basis.plane(values))
        };
        let mut planes = [Plane::constant(0); 3];
        if let Some(texcoords) = &extras.texcoords {
            texcoords.is_plain().then_some(())?;
            (planes[0], planes[1]) = (plane(texcoords.nudged(0))?, plane(texcoords.nudged(1))?);
        }
        if let Some(haze) = extras.haze {
            planes[2] = plane(haze.0)?;
        }
        Some(planes)
    }
}

impl Rasterizer<'_> {
    #[inline(never)]
    pub fn triangle(&mut self, mut corners: [&Vertex; 3], mut colors: [Rgba; 3]) {
        for [low, high] in [[0, 1], [1, 2], [0, 1]] {
            if corners[high].position.y < corners[low].position.y {
                corners.swap(low, high);
                colors.swap(low, high);
            }
        }
        let (settings, xy) = (self.settings, each!(i in 3 => corners[i].position.xy()));
        let bounds = settings.polygon_bounds;
        let rows = next_centre(xy[0][1]).max(bounds.bottom)..next_centre(xy[2][1]).min(bounds.top);
        let area = double_area(xy);
        if rows.is_empty() || area == 0 {
            return;
        }
        self.queue.switch_to(&settings.polygon_program);
        let basis = Basis::new(xy, area);
        let depth = depth_plane(&basis, each!(i in 3 => corners[i].position.z.to_bits()));
        let triangle = Triangle { corners, colors, middle_is_right: area > 0, rows, basis, depth };
        match triangle.color_planes(settings.reads_color) {
            Some([red_blue, green_alpha]) if settings.is_basic() => {
                self.fill_linear::<{ Values::BASIC }>(&triangle, [depth, red_blue, green_alpha], Lod::ZERO);
            }
            color => self.fill_elaborate(&triangle, color),
        }
    }

    #[inline(never)]
    fn fill_elaborate(&mut self, triangle: &Triangle, color: Option<[Plane; 2]>) {
        let extras = if self.settings.is_basic() { Extras::NONE } else { Extras::new(self.settings, triangle.corners) };
        match color.and_then(|color| Some((color, triangle.extra_planes(&extras)?))) {
            Some(([red_blue, green_alpha], [u, v, haze])) => {
                let lod = level_of_detail([[u.per_x, v.per_x], [u.per_y, v.per_y]]);
                self.fill_linear(triangle, [triangle.depth, red_blue, green_alpha, u, v, haze], lod);
            }
            None => self.fill_curved(triangle, &extras),
        }
    }

    /// `planes` are for the first words of [`Values`].
    #[inline(always)]
    fn fill_linear<const N: usize>(&mut self, triangle: &Triangle, planes: [Plane; N], lod: Lod) {
        let (bounds, origin) = (self.settings.polygon_bounds, triangle.basis.origin);
        let mut at_left = planes.map(|plane| plane.at([-origin[0], triangle.rows.start - origin[1]]));
        triangle.walk(
            #[inline(always)]
            |y, columns| {
                let (left, right) = (columns.start.max(bounds.left), columns.end.min(bounds.right));
                if left < right {
                    let run = self.queue.push();
                    (run.x, run.y, run.len) = (left as u16, y as u16, (right - left) as u32);
                    if N > Values::BASIC {
                        run.lod = lod;
                    }
                    for (word, plane) in planes.iter().enumerate() {
                        run.start.words_mut()[word] = at_left[word].wrapping_add(plane.per_x.wrapping_mul(left));
                        run.step.words_mut()[word] = plane.per_x;
                    }
                }
                for (value, plane) in at_left.iter_mut().zip(&planes) {
                    *value = value.wrapping_add(plane.per_y);
                }
            },
        );
    }

    #[inline(never)]
    fn fill_curved(&mut self, triangle: &Triangle, extras: &Extras) {
        let Triangle { basis, depth, .. } = triangle;
        let (viewport, bounds) = (self.settings.viewport, self.settings.polygon_bounds);
        let (curve, origin, per_y) =
            Curve::of_triangle(self.settings, basis, triangle.corners, &triangle.colors, extras);
        let mut row = origin.plus(&per_y, triangle.rows.start - basis.origin[1]);
        triangle.walk(|y, columns| {
            // Where runs begin must not depend on the scissor box, so that only trims them.
            let (mut x, end) = (columns.start.max(viewport.left), columns.end.min(viewport.right));
            if x.max(bounds.left) < end.min(bounds.right) {
                let mut cursor = curve.start(&row, x - basis.origin[0], end - x);
                while cursor.remaining > 0 && x < bounds.right {
                    let run = self.queue.push();
                    curve.next_run(&mut cursor, run);
                    run.start.depth = Depth::from_bits(depth.at([x - basis.origin[0], y - basis.origin[1]]));
                    run.step.depth = Depth::from_bits(depth.per_x);
                    let (left, next) = (x.max(bounds.left), x + run.len as i32);
                    if left > x {
                        run.skip(left - x);
                    }
                    (run.x, run.y, run.len) = (left as u16, y as u16, (next.min(bounds.right) - left).max(0) as u32);
                    x = next;
                }
            }
            row = row.plus(&per_y, 1);
        });
    }
}
