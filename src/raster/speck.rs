//! Triangles of a few pixels, of which fine meshes are made. To try each pixel of their bounding box, and to weigh the
//! corners' colours for those inside, takes less than to set up edges and planes.

use super::colors::is_affine;
use super::depth::has_room;
use super::numbers::{high, wide};
use super::{Corners, PIXEL, Rasterizer, SUBPIXEL_BITS, Vertex, next_centre};
use crate::fragment::{Dot, Plane, Rgba};
use crate::lanes::{LOW_BYTES, each};

/// A speck is lower than this, in subpixels.
pub const HEIGHT: i32 = 6 * PIXEL;
/// Its other corners are less far to the side of its first.
const REACH: i32 = 5 * PIXEL;
/// No pixel that it covers is more steps along the axes from its first corner.
pub const EXTENT: i32 = (HEIGHT + REACH) / PIXEL + 2;
/// A triangle that covers more pixels is no speck.
const MOST_DOTS: usize = 32;

/// The weights of the second and third corner, times twice the area, are linear in the subpixels from the first.
struct Speck {
    first: [i32; 2],
    /// From the first corner to the others, along the row.
    sideways: [i32; 2],
    across: [i32; 2],
    up: [i32; 2],
    double_area: i32,
}

impl Speck {
    /// The corners are in order from the bottom up, and lower than [`HEIGHT`].
    #[inline(always)]
    fn new(corners: &Corners) -> Option<Self> {
        let [first, b, c] = each!(i in 3 => corners[i].position.xy());
        let (to_b, to_c) = (each!(i in 2 => b[i] - first[i]), each!(i in 2 => c[i] - first[i]));
        let sideways = [to_b[0], to_c[0]];
        if (sideways[0] + REACH) as u32 > 2 * REACH as u32 || (sideways[1] + REACH) as u32 > 2 * REACH as u32 {
            return None;
        }
        let area = to_b[0] * to_c[1] - to_c[0] * to_b[1];
        let sign = area >> 31 | 1;
        let (across, up) = ([to_c[1] * sign, to_b[1] * -sign], [to_c[0] * -sign, to_b[0] * sign]);
        Some(Self { first, sideways, across, up, double_area: area * sign })
    }

    /// The weights at a pixel, times twice the area.
    #[inline(always)]
    fn weights(&self, pixel: [i32; 2]) -> [i32; 2] {
        let [x, y] = each!(i in 2 => pixel[i] * PIXEL - self.first[i]);
        each!(i in 2 => self.across[i] * x + self.up[i] * y)
    }

    /// The first pixel of its bounding box.
    #[inline(always)]
    fn corner(&self) -> [i32; 2] {
        [next_centre(self.first[0] + self.sideways[0].min(self.sideways[1]).min(0)), next_centre(self.first[1])]
    }

    /// 2³² over twice the area, unless that is too little to divide by. It is good to ten bits, which puts every
    /// value within a hundredth of a pixel of its place.
    #[inline(always)]
    fn inverse(&self) -> Option<u32> {
        (self.double_area > 1 << 13).then(|| u32::MAX / self.double_area as u32)
    }

    #[inline(always)]
    fn depths(&self, corners: &Corners, inverse: u32) -> Option<Plane> {
        let [a, b, c] = each!(i in 3 => corners[i].position.z.to_bits());
        let rise = (b - a).abs() | (c - a).abs();
        if rise >= 1 << 26 || !has_room(a, rise) {
            return None;
        }
        // For each unit of a weight, with 17 bits of fraction.
        let rates = each!(i in 2 => high([b - a, c - a][i] << 5, (inverse << 12) as i32));
        let sum =
            |weights: [i32; 2], shift: u32| ((wide(rates[0], weights[0]) + wide(rates[1], weights[1])) >> shift) as i32;
        let (origin, step_shift) = (a.wrapping_add(sum(self.weights(self.corner()), 17)), 17 - SUBPIXEL_BITS);
        Some(
            Plane { origin, per_x: sum(self.across, step_shift), per_y: sum(self.up, step_shift) }
                .moved_to(self.corner()),
        )
    }

    /// Gives a dot to each pixel that is inside, with its weights in place of its colour. Returns how many.
    #[inline(always)]
    fn scan(&self, top: i32, dots: &mut [Dot; MOST_DOTS]) -> usize {
        let ([left, bottom], right) =
            (self.corner(), next_centre(self.first[0] + self.sideways[0].max(self.sideways[1]).max(0)));
        if left >= right || bottom >= top {
            return 0;
        }
        // A pixel on a right edge is outside, so there a weight is 1 less.
        let biases = [self.across[0] >> 31, self.across[1] >> 31, (-self.across[0] - self.across[1]) >> 31];
        let most = self.double_area + biases[0] + biases[1] + biases[2];
        let [mut b, mut c] = each!(i in 2 => self.weights([left - 1, bottom])[i] + biases[i]);
        let (width, mut count) = (right - left, 0);
        let next_row = each!(i in 2 => self.up[i] - width * self.across[i]);
        let (mut pixel, end) = (Dot::pixel(left, bottom), Dot::pixel(left, top));
        loop {
            let (row_end, above) = (pixel.wrapping_add(width as u32), pixel.wrapping_add(Dot::pixel(0, 1)));
            loop {
                (b, c) = (b + self.across[0] * PIXEL, c + self.across[1] * PIXEL);
                if (most - b - c) | b | c >= 0 {
                    (dots[count % MOST_DOTS].pixel, dots[count % MOST_DOTS].color, count) =
                        (pixel, Rgba([b, c]), count + 1);
                }
                pixel = pixel.wrapping_add(1);
                if pixel == row_end {
                    break;
                }
            }
            (b, c, pixel) = (b + next_row[0] * PIXEL, c + next_row[1] * PIXEL, above);
            if pixel == end {
                return count;
            }
        }
    }
}

/// Sets the depths that a speck's dots get, which the same triangle must have in every other state too. False if it
/// is no speck.
#[inline(never)]
pub fn set_speck_depths(plane: &mut Plane, corners: &Corners) -> bool {
    if corners[2].position.xy()[1] - corners[0].position.xy()[1] >= HEIGHT {
        return false;
    }
    let depths = Speck::new(corners).and_then(|speck| speck.depths(corners, speck.inverse()?));
    depths.map(|depths| *plane = depths).is_some()
}

/// Turns the weights that dots hold into colours. `inverse` is 2³¹ over twice the area.
#[inline(always)]
fn weigh_colors(dots: &mut [Dot], inverse: u32, colors: [&Rgba; 3]) {
    let [a, b, c] = each!(corner in 3 => each!(i in 2 => colors[corner].0[i] >> 8 & LOW_BYTES));
    let (to_b, to_c) = (each!(i in 2 => b[i] - a[i]), each!(i in 2 => c[i] - a[i]));
    let first = each!(i in 2 => (a[i] << 8) + Rgba::BLACK * 0x0001_0001);
    for Dot { color, .. } in dots {
        // Rounding the sum, and not each weight, keeps the mix between the corners' colours.
        let second = color.0[0] as u32 * inverse + (1 << 22);
        let (second, both) = ((second >> 23) as i32, ((second + color.0[1] as u32 * inverse) >> 23) as i32);
        let mix = |i: usize| to_b[i].wrapping_mul(second).wrapping_add(to_c[i].wrapping_mul(both - second));
        *color = Rgba(each!(i in 2 => first[i].wrapping_add(mix(i))));
    }
}

impl Rasterizer<'_> {
    /// For an untextured triangle lower than [`HEIGHT`], whose corners are in order from the bottom up. False, with
    /// nothing drawn, if it is no speck.
    #[inline(never)]
    pub(super) fn speck(&mut self, corners: &Corners, last: &Vertex) -> bool {
        let Some(speck) = Speck::new(corners) else { return false };
        let dots = self.queue.reserve_dots();
        let count = speck.scan(next_centre(corners[2].position.y.to_bits()), dots);
        let Some(dots @ [_, ..]) = dots.get_mut(..count) else { return count == 0 };

        let Some(inverse) = speck.inverse() else { return false };
        let Some(depths) = speck.depths(corners, inverse) else { return false };
        dots.iter_mut().for_each(|dot| dot.depth = depths.at(dot.xy()));
        if !self.settings.has_one_color && !is_affine(self.settings, EXTENT, corners) {
            return false;
        }
        let sources = each!(i in 3 => if self.settings.has_one_color { last } else { corners[i] });
        weigh_colors(dots, inverse >> 1, each!(i in 3 => &sources[i].colors[usize::from(self.is_back)]));
        self.queue.commit_dots(count);
        true
    }
}
