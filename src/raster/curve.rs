//! Perspective-correct values along a row or a line, as runs that are exact at both ends and linear in between.

use bytemuck::Zeroable;

use super::basis::Basis;
use super::numbers::{Divisor, WEIGHT_BITS, level_of_detail, proportional, saturate, wide};
use super::varyings::{Extras, Texcoords, Varying, Weights, channels};
use super::{Settings, Vertex};
use crate::fragment::{COVERED, Haze, Lod, Rgba, Run, Texels};
use crate::lanes::each;

/// The weights of the second and third corner over w, and the sum of all three. These are linear on the screen.
/// Only the upper words are divided; the lower ones keep errors from adding up.
#[derive(Clone, Copy)]
pub struct Homogeneous(pub [i64; 3]);

impl Homogeneous {
    pub const ZERO: Self = Self([0; 3]);

    /// From a change in the screen's own weights, with `shift` bits of fraction.
    pub fn from_weights(inverse_ws: [i32; 3], weights: [i32; 2], shift: u32) -> Self {
        let [a, b, c] = inverse_ws;
        let products = [wide(b, weights[0]), wide(c, weights[1]), wide(b - a, weights[0]) + wide(c - a, weights[1])];
        Self(products.map(|product| product << (32 - shift)))
    }

    /// The values at the first corner.
    pub fn first_corner(inverse_ws: [i32; 3]) -> Self {
        Self([0, 0, i64::from(inverse_ws[0]) << 32])
    }

    #[inline(always)]
    pub fn plus(self, step: &Self, count: i32) -> Self {
        Self(each!(i in 3 => self.0[i].wrapping_add(step.0[i].wrapping_mul(count.into()))))
    }

    #[inline(always)]
    fn upper(&self) -> [i32; 3] {
        each!(i in 3 => (self.0[i] >> 32) as i32)
    }
}

/// The exact values at a fragment.
#[derive(Clone, Copy, Zeroable)]
struct Sample {
    color: [i32; 4],
    texcoord: [i32; 2],
    haze: i32,
    lod: i32,
}

/// How a primitive's values vary, with a direction to go in.
pub struct Curve {
    /// `None` if the colour is the same all over, or is not read.
    channels: Option<[Varying; 4]>,
    color: Rgba,
    extras: Extras,
    /// From a fragment to the next.
    along: Homogeneous,
    /// From a fragment to the one above it, if the level of detail is needed.
    across: Option<Homogeneous>,
    /// The logarithm of the longest run.
    longest: u32,
}

/// A place on a [`Curve`], with some fragments still to come.
pub struct Cursor {
    at: Homogeneous,
    sample: Sample,
    pub remaining: i32,
}

impl Curve {
    pub fn new(
        settings: &Settings,
        colors: &[Rgba; 3],
        extras: &Extras,
        along: Homogeneous,
        across: Homogeneous,
    ) -> Self {
        let smooth = settings.reads_color && (colors[0] != colors[1] || colors[0] != colors[2]);
        let needs_lod = settings.texture.is_some_and(|texture| texture.needs_lod);
        let projective = extras.texcoords.is_some_and(|texcoords| texcoords.q.is_some());
        Self {
            channels: smooth.then(|| channels(colors)),
            color: colors[0],
            extras: *extras,
            along,
            across: needs_lod.then_some(across),
            // A colour's step has only eight bits of fraction, and a run has one level of detail.
            longest: if projective {
                2
            } else if needs_lod {
                5
            } else {
                6
            },
        }
    }

    /// For a triangle: the curve along its rows, the place of the basis's origin, and the step to the row above.
    pub fn of_triangle(
        settings: &Settings,
        basis: &Basis,
        corners: [&Vertex; 3],
        colors: &[Rgba; 3],
        extras: &Extras,
    ) -> (Self, Homogeneous, Homogeneous) {
        let inverse_ws = proportional(corners.map(|corner| corner.position.inverse_w));
        let [to_origin, per_x, per_y] = [basis.at_origin, basis.per_x, basis.per_y]
            .map(|weights| Homogeneous::from_weights(inverse_ws, weights, basis.shift));
        (
            Self::new(settings, colors, extras, per_x, per_y),
            Homogeneous::first_corner(inverse_ws).plus(&to_origin, 1),
            per_y,
        )
    }

    /// A cursor for `len` fragments, from the one that is `skipped` after `origin`.
    #[inline(always)]
    pub fn start(&self, origin: &Homogeneous, skipped: i32, len: i32) -> Cursor {
        let at = origin.plus(&self.along, skipped);
        Cursor { at, sample: self.sample(&at), remaining: len }
    }

    /// Gives `run` its length and all its values but depth, and moves the cursor past it.
    #[inline(always)]
    pub fn next_run(&self, cursor: &mut Cursor, run: &mut Run) {
        // Linear steps stray by about length² × (step of 1/w) / (1/w) / 4 pixels.
        let bend = self.along.upper()[2].unsigned_abs().leading_zeros();
        let bits = (bend.saturating_sub((cursor.at.upper()[2] as u32).leading_zeros()) / 2).min(self.longest);
        // The last run ends on its own last fragment, since the next would lie outside the primitive.
        let is_last = cursor.remaining - 1 <= 1 << bits;
        let (len, steps) = if is_last { (cursor.remaining, cursor.remaining - 1) } else { (1 << bits, 1 << bits) };
        let start = cursor.sample;
        if steps > 0 {
            cursor.at = cursor.at.plus(&self.along, steps);
            cursor.sample = self.sample(&cursor.at);
        }
        cursor.remaining -= len;

        let end = &cursor.sample;
        let step = |from: i32, to: i32| {
            let rise = to.wrapping_sub(from);
            if is_last { rise / steps.max(1) } else { rise.wrapping_add(1 << bits >> 1) >> bits }
        };
        (run.len, run.coverage) = (len as u32, COVERED);
        (run.start.color, run.step.color) = match self.channels {
            Some(_) => (Rgba::pack(start.color), Rgba::pack(each!(i in 4 => step(start.color[i], end.color[i])))),
            None => (self.color, Rgba::zeroed()),
        };
        if self.extras.texcoords.is_some() {
            run.start.texcoord = each!(i in 2 => Texels::from_bits(start.texcoord[i]));
            run.step.texcoord = each!(i in 2 => Texels::from_bits(step(start.texcoord[i], end.texcoord[i])));
            run.lod = Lod::from_bits(((start.lod + end.lod) >> 1) as i16);
        }
        if self.extras.haze.is_some() {
            (run.start.haze, run.step.haze) =
                (Haze::from_bits(start.haze), Haze::from_bits(step(start.haze, end.haze)));
        }
    }

    /// `next_run`, for where speed matters less than size.
    #[inline(never)]
    pub fn run_from(&self, cursor: &mut Cursor) -> Run {
        let mut run = Run::zeroed();
        self.next_run(cursor, &mut run);
        run
    }

    /// A place outside the primitive gives values from its outline.
    #[inline(never)]
    fn sample(&self, at: &Homogeneous) -> Sample {
        let [b, c, sum] = at.upper();
        let sum = sum.max(1);
        let (divisor, b) = (Divisor::new(sum), b.max(0).min(sum));
        let weights = [divisor.share(b), divisor.share(c.max(0).min(sum - b))];
        let mut sample = Sample::zeroed();
        if let Some(channels) = &self.channels {
            sample.color = each!(i in 4 => channels[i].at(weights));
        }
        if let Some(haze) = &self.extras.haze {
            sample.haze = haze.at(weights);
        }
        if let Some(texcoords) = &self.extras.texcoords {
            sample.texcoord = texcoords.at(weights);
            if let Some(across) = &self.across {
                let steps =
                    [&self.along, across].map(|step| texture_step(texcoords, sample.texcoord, weights, divisor, step));
                sample.lod = level_of_detail(steps).to_bits().into();
            }
        }
        sample
    }
}

/// How fast the texture coordinates change in the direction of `step`, where they are `here`.
#[inline(always)]
fn texture_step(texcoords: &Texcoords, here: [i32; 2], weights: Weights, sum: Divisor, step: &Homogeneous) -> [i32; 2] {
    let step = step.upper();
    let beside = each!(i in 2 => {
        let numerator = step[i].wrapping_sub((wide(weights[i], step[2]) >> WEIGHT_BITS) as i32);
        saturate(i64::from(weights[i]) + sum.quotient(numerator), i32::MAX)
    });
    let there = texcoords.at(beside);
    each!(i in 2 => there[i].wrapping_sub(here[i]))
}
