//! Triangles of a few pixels, of which fine meshes are made. To try each pixel of their bounding box, and to weigh the
//! corners' colours for those inside, takes less than to set up edges and planes.

use super::colors::{inverse_ws, is_affine};
use super::depth::{depths_of, has_room, rises};
use super::{Corners, PIXEL, Rasterizer, SUBPIXEL_BITS, Vertex};
use crate::fragment::{Dot, Mix, Plane, Rgba, Slope};
use crate::lanes::{Lanes, Scalar, each};

/// A speck is lower than this, in subpixels.
pub const HEIGHT: i32 = 6 * PIXEL;
/// Its other corners are less far to the side of its first.
const REACH: i32 = 5 * PIXEL;
/// No pixel that it covers is more steps along the axes from its first corner.
pub const EXTENT: i32 = (HEIGHT + REACH) / PIXEL + 2;
/// Twice its area in square subpixels: enough to divide by, and too little to cover more than [`MOST_DOTS`].
const AREAS: [i32; 2] = [1 << 13, 40 * PIXEL * PIXEL];
const MOST_DOTS: usize = 32;
/// How many bits of fraction the sums of a speck's [`Mix`] have beyond eight.
const MIX_SHIFT: i32 = 23;

/// The first pixel centre that is not before a subpixel.
#[inline(always)]
pub fn next_centres<L: Lanes>(subpixel: L) -> L {
    (subpixel + L::splat(PIXEL - 1)).shift_signed(SUBPIXEL_BITS)
}

/// A small triangle's edge functions: the weights of the second and third corner, times twice the area. They are
/// linear in the subpixels from the first.
pub struct Speck<L> {
    first: [L; 2],
    /// From the first corner to the others.
    pub sides: [[L; 2]; 2],
    pub across: [L; 2],
    pub up: [L; 2],
    /// Negative if the corners go clockwise.
    pub signed_area: L,
    pub double_area: L,
}

impl<L: Lanes> Speck<L> {
    /// The corners are in order from the bottom up.
    #[inline(always)]
    pub fn new([first, b, c]: [[L; 2]; 3]) -> Self {
        let sides @ [to_b, to_c] = [each!(i in 2 => b[i] - first[i]), each!(i in 2 => c[i] - first[i])];
        let signed_area = to_b[0].times(to_c[1]) - to_c[0].times(to_b[1]);
        let sign = signed_area.shift_signed(31) | L::splat(1);
        let opposite = L::splat(0) - sign;
        let (across, up) =
            ([to_c[1].times(sign), to_b[1].times(opposite)], [to_c[0].times(opposite), to_b[0].times(sign)]);
        Self { first, sides, across, up, signed_area, double_area: signed_area.times(sign) }
    }

    #[inline(always)]
    pub fn is_narrow(&self) -> L::Mask {
        let [b, c] = each!(i in 2 => is_from(self.sides[i][0], -REACH, REACH));
        b & c
    }

    #[inline(always)]
    pub fn has_fit_area(&self) -> L::Mask {
        is_from(self.double_area, AREAS[0] + 1, AREAS[1])
    }

    #[inline(always)]
    pub fn weights(&self, pixel: [L; 2]) -> [L; 2] {
        let [x, y] = each!(i in 2 => (pixel[i] << SUBPIXEL_BITS) - self.first[i]);
        each!(i in 2 => self.across[i].times(x) + self.up[i].times(y))
    }

    /// What is added to the weights, and the most that their sum may then be. A pixel on a right edge is outside, so
    /// there a weight is 1 less.
    #[inline(always)]
    pub fn biases(&self) -> ([L; 2], L) {
        let biases = each!(i in 2 => self.across[i].shift_signed(31));
        let third = (L::splat(0) - self.across[0] - self.across[1]).shift_signed(31);
        (biases, self.double_area + biases[0] + biases[1] + third)
    }

    /// The first pixel of its bounding box.
    #[inline(always)]
    pub fn corner(&self) -> [L; 2] {
        [
            next_centres(self.first[0] + self.sides[0][0].min(self.sides[1][0]).min(L::splat(0))),
            next_centres(self.first[1]),
        ]
    }

    /// The first column after its bounding box.
    #[inline(always)]
    pub fn right(&self) -> L {
        next_centres(self.first[0] + self.sides[0][0].max(self.sides[1][0]).max(L::splat(0)))
    }

    /// 2³² over an area that is fit. It is good to ten bits, which puts every value within a hundredth of a pixel of
    /// its place.
    #[inline(always)]
    pub fn inverse(&self) -> L {
        L::divide(u32::MAX, self.double_area)
    }

    #[inline(always)]
    pub fn can_take(depths: [L; 3]) -> L::Mask {
        let (_, rise) = rises(depths);
        rise.less(L::splat(1 << 26)) & has_room(depths[0], rise)
    }

    /// From [`Self::corner`].
    #[inline(always)]
    pub fn depths(&self, depths: [L; 3], inverse: L) -> Slope<L> {
        // For each unit of a weight, with 17 bits of fraction.
        let rates = each!(i in 2 => (rises(depths).0[i] << 5).high(inverse << 12));
        let [per_x, per_y] = each!(i in 2 => L::dot_wide(rates, [self.across, self.up][i], 17 - SUBPIXEL_BITS));
        [depths[0] + L::dot_wide(rates, self.weights(self.corner()), 17), per_x, per_y]
    }
}

#[inline(always)]
fn is_from<L: Lanes>(value: L, least: i32, most: i32) -> L::Mask {
    ((value - L::splat(least)) ^ L::splat(i32::MIN)).less(L::splat((most - least + 1) ^ i32::MIN))
}

/// From the corners' words of an [`Rgba`].
#[inline(always)]
pub fn mix<L: Lanes>(colors: [[L; 2]; 3]) -> Mix<L> {
    let bytes = each!(corner in 3 => each!(i in 2 => colors[corner][i].high_bytes()));
    Mix {
        first: each!(i in 2 => (bytes[0][i] << 8) + L::splat(Rgba::BLACK * 0x0001_0001)),
        rises: each!(corner in 2 => each!(i in 2 => bytes[corner + 1][i] - bytes[0][i])),
        shift: L::splat(MIX_SHIFT),
    }
}

/// The sums of a [`Mix`] for some weights. Without `rounded` they are for a step. Rounding the sums, and not each
/// weight, keeps the mix between the corners' colours.
#[inline(always)]
pub fn sums<L: Lanes>(weights: [L; 2], inverse: L, rounded: bool) -> [L; 2] {
    let second = weights[0].times(inverse >> 1) + L::splat(i32::from(rounded) << (MIX_SHIFT - 1));
    [second, second + weights[1].times(inverse >> 1)]
}

impl Speck<Scalar> {
    /// The corners are lower than [`HEIGHT`].
    #[inline(always)]
    fn of(corners: &Corners) -> Option<Self> {
        Some(Self::new(each!(i in 3 => each!(j in 2 => Scalar(corners[i].position.xy()[j]))))).filter(Self::is_narrow)
    }

    /// With [`Self::inverse`].
    #[inline(always)]
    fn depth_plane(&self, corners: &Corners) -> Option<(Plane, Scalar)> {
        if !self.has_fit_area() || !Self::can_take(depths_of(corners)) {
            return None;
        }
        let [Scalar(origin), Scalar(per_x), Scalar(per_y)] = self.depths(depths_of(corners), self.inverse());
        Some((Plane { origin, per_x, per_y }.moved_to(each!(i in 2 => self.corner()[i].0)), self.inverse()))
    }

    /// Gives a dot to each pixel that is inside, with its weights in place of its colour. Returns how many.
    #[inline(always)]
    fn scan(&self, top: i32, dots: &mut [Dot; MOST_DOTS]) -> usize {
        let ([Scalar(left), Scalar(bottom)], Scalar(right)) = (self.corner(), self.right());
        if left >= right || bottom >= top {
            return 0;
        }
        let ((biases, Scalar(most)), across) = (self.biases(), each!(i in 2 => self.across[i].0));
        let [mut b, mut c] = each!(i in 2 => (self.weights([Scalar(left - 1), Scalar(bottom)])[i] + biases[i]).0);
        let (width, mut count) = (right - left, 0);
        let next_row = each!(i in 2 => self.up[i].0 - width * across[i]);
        let (mut pixel, end) = (Dot::pixel(left, bottom), Dot::pixel(left, top));
        loop {
            let (row_end, above) = (pixel.wrapping_add(width as u32), pixel.wrapping_add(Dot::pixel(0, 1)));
            loop {
                (b, c) = (b + across[0] * PIXEL, c + across[1] * PIXEL);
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
    Speck::of(corners).and_then(|speck| speck.depth_plane(corners)).map(|(depths, _)| *plane = depths).is_some()
}

impl Rasterizer<'_> {
    /// For an untextured triangle lower than [`HEIGHT`], whose corners are in order from the bottom up. False, with
    /// nothing drawn, if it is no speck.
    #[inline(never)]
    pub(super) fn speck(&mut self, corners: &Corners, last: &Vertex) -> bool {
        let Some(speck) = Speck::of(corners) else { return false };
        let dots = self.queue.reserve_dots();
        let count = speck.scan(next_centres(Scalar(corners[2].position.y.to_bits())).0, dots);
        let Some(dots @ [_, ..]) = dots.get_mut(..count) else { return count == 0 };
        let Some((depths, inverse)) = speck.depth_plane(corners) else { return false };
        dots.iter_mut().for_each(|dot| dot.depth = depths.at(dot.xy()));

        if !self.settings.has_one_color && !is_affine(self.settings, Scalar(EXTENT), inverse_ws(corners)) {
            return false;
        }
        let sources = each!(i in 3 => if self.settings.has_one_color { last } else { corners[i] });
        let mix = mix(each!(i in 3 => each!(j in 2 => Scalar(sources[i].colors[usize::from(self.is_back)].0[j]))));
        for Dot { color, .. } in dots {
            let words = mix.color(sums(each!(i in 2 => Scalar(color.0[i])), inverse, true));
            *color = Rgba(each!(i in 2 => words[i].0));
        }
        self.queue.commit_dots(count);
        true
    }
}
