//! Perspective-correct values along a row or a line, as runs that are exact at both ends and linear in between.

use core::ops::Range;

use bytemuck::Zeroable;

use super::basis::{Basis, Plane};
use super::numbers::{Divisor, WEIGHT_BITS, level_of_detail, proportional, saturate, wide};
use super::varyings::{Extras, Texcoords, Varying, Weights, channels};
use super::{Settings, Vertex};
use crate::fragment::{Haze, Lod, Patch, Queue, Rgba, Span, Texels};
use crate::lanes::each;
use crate::surface::Depth;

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
    /// Its upper words, rounded, which serve within a row.
    step: [i32; 3],
    /// The larger, the less 1/w changes with a step.
    flatness: u32,
    /// Whether nothing varies but plain texture coordinates, which is common enough for code of its own.
    is_texture_only: bool,
    /// From a fragment to the one above it, if the level of detail is needed.
    across: Option<[i32; 3]>,
    /// The logarithm of the longest run.
    longest: u32,
}

/// A place on a [`Curve`], with some fragments still to come.
pub struct Cursor {
    at: [i32; 3],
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
        let step = each!(i in 3 => (along.0[i].wrapping_add(1 << 31) >> 32) as i32);
        Self {
            channels: smooth.then(|| channels(colors)),
            color: colors[0],
            extras: *extras,
            along,
            across: needs_lod.then_some(across.upper()),
            step,
            flatness: step[2].unsigned_abs().leading_zeros().saturating_sub(if settings.nicest { 4 } else { 0 }),
            is_texture_only: !smooth
                && !needs_lod
                && extras.haze.is_none()
                && extras.texcoords.as_ref().is_some_and(Texcoords::is_plain),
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
    fn start_as<const TEXTURE_ONLY: bool>(&self, origin: &Homogeneous, skipped: i32, len: i32) -> Cursor {
        let at = origin.plus(&self.along, skipped);
        Cursor { at: at.upper(), sample: self.sample::<TEXTURE_ONLY>(at.upper()), remaining: len }
    }

    #[inline(never)]
    pub fn start(&self, origin: &Homogeneous, skipped: i32, len: i32) -> Cursor {
        self.start_as::<false>(origin, skipped, len)
    }

    /// Gives `patch` all the values of the next run but depth, moves the cursor past it, and returns its length.
    #[inline(never)]
    pub fn next_run(&self, cursor: &mut Cursor, patch: &mut Patch) -> i32 {
        self.next_run_as::<false>(cursor, patch)
    }

    /// Queues a row of a triangle. `row` is the place in the column of the basis's origin.
    #[inline(never)]
    pub fn queue_row(
        &self,
        queue: &mut Queue,
        row: &Homogeneous,
        depth: &Plane,
        origin: [i32; 2],
        y: i32,
        columns: Range<i32>,
    ) {
        let first_depth = depth.at([-origin[0], y - origin[1]]);
        let mut x = columns.start;
        if self.is_texture_only {
            let mut cursor = self.start_as::<true>(row, x - origin[0], columns.end - x);
            while cursor.remaining > 0 {
                x = queue_run(
                    queue,
                    [x, y],
                    first_depth,
                    depth.per_x,
                    #[inline(always)]
                    |patch| self.next_run_as::<true>(&mut cursor, patch),
                );
            }
        } else {
            let mut cursor = self.start(row, x - origin[0], columns.end - x);
            while cursor.remaining > 0 {
                x = queue_run(
                    queue,
                    [x, y],
                    first_depth,
                    depth.per_x,
                    #[inline(always)]
                    |patch| self.next_run(&mut cursor, patch),
                );
            }
        }
    }

    #[inline(always)]
    fn next_run_as<const TEXTURE_ONLY: bool>(&self, cursor: &mut Cursor, patch: &mut Patch) -> i32 {
        // Linear steps stray by about length² × (step of 1/w) / (1/w) / 4 pixels. Where the bend is sharp, runs are
        // shorter still, since half a pixel is then a large part of the primitive.
        let flatness = self.flatness.saturating_sub((cursor.at[2] as u32).leading_zeros());
        let bits = (flatness / 2).min(flatness.saturating_sub(3)).min(self.longest);
        // The last run ends on its own last fragment, since the next would lie outside the primitive.
        let is_last = cursor.remaining - 1 <= 1 << bits;
        let (len, steps) =
            if is_last { (cursor.remaining, (cursor.remaining - 1).max(1)) } else { (1 << bits, 1 << bits) };
        let start = cursor.sample;
        cursor.at = each!(i in 3 => cursor.at[i].wrapping_add(self.step[i].wrapping_mul(steps)));
        (cursor.sample, cursor.remaining) = (self.sample::<TEXTURE_ONLY>(cursor.at), cursor.remaining - len);

        let end = &cursor.sample;
        let step =
            |from: i32, to: i32| if is_last { to.wrapping_sub(from) / steps } else { to.wrapping_sub(from) >> bits };
        (patch.start.color, patch.per_x.color) = match self.channels {
            Some(_) if !TEXTURE_ONLY => {
                (Rgba::pack(start.color), Rgba::pack(each!(i in 4 => step(start.color[i], end.color[i]))))
            }
            _ => (self.color, Rgba::zeroed()),
        };
        patch.start.texcoord = each!(i in 2 => Texels::from_bits(start.texcoord[i]));
        patch.per_x.texcoord = each!(i in 2 => Texels::from_bits(step(start.texcoord[i], end.texcoord[i])));
        if !TEXTURE_ONLY {
            patch.lod = Lod::from_bits(((start.lod + end.lod) >> 1) as i16);
            (patch.start.haze, patch.per_x.haze) =
                (Haze::from_bits(start.haze), Haze::from_bits(step(start.haze, end.haze)));
        }
        len
    }

    /// A place outside the primitive gives values from its outline.
    #[inline(always)]
    fn sample<const TEXTURE_ONLY: bool>(&self, [b, c, sum]: [i32; 3]) -> Sample {
        let mut sample = Sample::zeroed();
        let sum = sum.max(1);
        let (divisor, b) = (Divisor::new(sum), b.max(0).min(sum));
        let weights = [divisor.share(b), divisor.share(c.max(0).min(sum - b))];
        match &self.extras.texcoords {
            Some(texcoords) if TEXTURE_ONLY => sample.texcoord = texcoords.plain_at(weights),
            None if TEXTURE_ONLY => {}
            _ => self.sample_all(weights, divisor, &mut sample),
        }
        sample
    }

    #[inline(never)]
    fn sample_all(&self, weights: Weights, divisor: Divisor, sample: &mut Sample) {
        if let Some(channels) = &self.channels {
            sample.color = each!(i in 4 => channels[i].at(weights));
        }
        if let Some(haze) = &self.extras.haze {
            sample.haze = haze.at(weights);
        }
        if let Some(texcoords) = &self.extras.texcoords {
            sample.texcoord = texcoords.at(weights);
            if let Some(across) = self.across {
                let steps =
                    each!(i in 2 => texture_step(texcoords, sample.texcoord, weights, divisor, [self.step, across][i]));
                sample.lod = level_of_detail(steps).to_bits().into();
            }
        }
    }
}

/// Queues the run that `fill` describes, and returns the column after it. `depth` is that of column 0.
#[inline(always)]
fn queue_run(
    queue: &mut Queue,
    [x, y]: [i32; 2],
    depth: i32,
    depth_step: i32,
    fill: impl FnOnce(&mut Patch) -> i32,
) -> i32 {
    let (patch, span) = queue.reserve_row();
    let end = x + fill(patch);
    (patch.origin, *span) = ([x as i16, y as i16], Span { left: x as i16, right: end as i16 });
    patch.start.depth = Depth::from_bits(depth.wrapping_add(depth_step.wrapping_mul(x)));
    patch.per_x.depth = Depth::from_bits(depth_step);
    queue.commit(y, 1);
    end
}

/// How fast the texture coordinates change in the direction of `step`, where they are `here`.
#[inline(always)]
fn texture_step(texcoords: &Texcoords, here: [i32; 2], weights: Weights, sum: Divisor, step: [i32; 3]) -> [i32; 2] {
    let beside = each!(i in 2 => {
        let numerator = step[i].wrapping_sub((wide(weights[i], step[2]) >> WEIGHT_BITS) as i32);
        saturate(i64::from(weights[i]) + sum.quotient(numerator), i32::MAX)
    });
    let there = texcoords.at(beside);
    each!(i in 2 => there[i].wrapping_sub(here[i]))
}
