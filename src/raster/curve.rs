//! Perspective-correct values along a row or a line, as runs that are exact at both ends and linear in between.

use bytemuck::Zeroable;

use super::basis::Basis;
use super::numbers::{Divisor, WEIGHT_BITS, level_of_detail, proportional, saturate, wide};
use super::varyings::{Extras, Texcoords, Varying, Weights, channels};
use super::{Corners, Settings};
use crate::fragment::{Bend, Lod, Patch, Plane, Queue, Rgba, Run, Span};
use crate::lanes::each;

/// The weights of the second and third corner over w, and the sum of all three. These are linear on the screen.
/// Only the upper words are divided; the lower ones keep errors from adding up.
#[derive(Clone, Copy)]
pub struct Homogeneous(pub [i64; 3]);

impl Homogeneous {
    pub const ZERO: Self = Self([0; 3]);

    /// From a change in the screen's own weights, with `shift` bits of fraction.
    #[inline(never)]
    pub fn from_weights(inverse_ws: [i32; 3], weights: [i32; 2], shift: u32) -> Self {
        let [a, b, c] = inverse_ws;
        let products = [wide(b, weights[0]), wide(c, weights[1]), wide(b - a, weights[0]) + wide(c - a, weights[1])];
        Self(products.map(|product| product << (32 - shift)))
    }

    /// The values at the first corner.
    pub fn first_corner(inverse_ws: [i32; 3]) -> Self {
        Self([0, 0, i64::from(inverse_ws[0]) << 32])
    }

    #[cfg_attr(any(unix, windows), inline(always))]
    #[cfg_attr(not(any(unix, windows)), inline(never))]
    pub fn plus(&self, step: &Self, count: i32) -> Self {
        Self(each!(i in 3 => self.0[i].wrapping_add(step.0[i].wrapping_mul(count.into()))))
    }

    #[inline(always)]
    fn upper(&self) -> [i32; 3] {
        each!(i in 3 => (self.0[i] >> 32) as i32)
    }
}

/// The exact values at a fragment.
#[derive(Clone, Copy, Zeroable)]
pub struct Sample {
    color: [i32; 4],
    texcoord: [i32; 2],
    haze: i32,
    lod: i32,
}

/// How a primitive's values vary, with a direction to go in.
pub struct Curve<'a> {
    /// `None` if the colour is the same all over.
    channels: Option<[Varying; 4]>,
    color: Rgba,
    extras: &'a Extras,
    /// From a fragment to the next.
    along: Homogeneous,
    /// Its upper words, rounded, which serve within a row.
    step: [i32; 3],
    /// From a fragment to the one above it, if the level of detail is needed.
    across: Option<[i32; 3]>,
    bend: Bend,
}

/// A place on a [`Curve`], with some fragments still to come.
pub struct Cursor {
    at: [i32; 3],
    sample: Sample,
    pub remaining: i32,
}

impl<'a> Curve<'a> {
    #[inline(never)]
    pub fn new(
        settings: &Settings,
        colors: &[Rgba; 3],
        extras: &'a Extras,
        along: &Homogeneous,
        across: &Homogeneous,
    ) -> Self {
        let step = each!(i in 3 => (along.0[i].wrapping_add(1 << 31) >> 32) as i32);
        // A colour's step has only eight bits of fraction, and a run has one level of detail.
        let longest = match &extras.texcoords {
            Some(texcoords) if texcoords.q.is_some() => 2,
            _ => 6 - i32::from(settings.needs_lod()),
        };
        Self {
            channels: (colors[0] != colors[1] || colors[0] != colors[2]).then(|| channels(colors)),
            color: colors[0],
            extras,
            along: *along,
            across: settings.needs_lod().then_some(across.upper()),
            step,
            bend: Bend::new(settings.nicest, step[2], longest),
        }
    }

    /// For a triangle: the curve along its rows, the place of the basis's anchor, and the step to the row above.
    #[inline(never)]
    pub fn of_triangle(
        settings: &Settings,
        basis: &Basis,
        corners: &Corners,
        colors: &[Rgba; 3],
        extras: &'a Extras,
    ) -> (Self, Homogeneous, Homogeneous) {
        let inverse_ws = proportional(corners);
        let [to_anchor, per_x, per_y] =
            each!(i in 3 => Homogeneous::from_weights(inverse_ws, basis.weights[i], basis.shift));
        (
            Self::new(settings, colors, extras, &per_x, &per_y),
            Homogeneous::first_corner(inverse_ws).plus(&to_anchor, 1),
            per_y,
        )
    }

    /// A cursor for `len` fragments, from the one that is `skipped` after `origin`.
    #[inline(never)]
    pub fn start(&self, origin: &Homogeneous, skipped: i32, len: i32) -> Cursor {
        let mut cursor =
            Cursor { at: origin.plus(&self.along, skipped).upper(), sample: Sample::zeroed(), remaining: len };
        self.sample(&mut cursor);
        cursor
    }

    /// Queues a row of a triangle. `row` is its place in the column `anchor`.
    #[inline(never)]
    pub fn queue_row(&self, queue: &mut Queue, row: &Homogeneous, anchor: i32, depth: &Plane, y: i32, span: &Span) {
        let (mut x, end) = (i32::from(span.left), i32::from(span.right));
        if x >= end {
            return;
        }
        let mut cursor = self.start(row, x - anchor, end - x);
        while x < end {
            let run = self.bend.next_run(cursor.at[2], cursor.remaining);
            let patch = queue.next_row(y, x..x + run.len);
            self.follow(&run, x, &mut cursor, patch);
            patch.planes.depth = *depth;
            x += run.len;
        }
    }

    /// Gives `patch` all the values of the next run but depth, moves the cursor past it, and returns its length.
    #[inline(never)]
    pub fn next_run(&self, cursor: &mut Cursor, patch: &mut Patch) -> i32 {
        let run = self.bend.next_run(cursor.at[2], cursor.remaining);
        self.follow(&run, 0, cursor, patch);
        run.len
    }

    /// `x` is the column of the run's first fragment.
    #[inline(never)]
    fn follow(&self, run: &Run, x: i32, cursor: &mut Cursor, patch: &mut Patch) {
        let start = cursor.sample;
        cursor.at = each!(i in 3 => cursor.at[i].wrapping_add(self.step[i].wrapping_mul(run.steps)));
        cursor.remaining -= run.len;
        self.sample(cursor);

        let (end, planes) = (&cursor.sample, &mut patch.planes);
        let plane = |origin: i32, step: i32| Plane::along_row(origin, step).moved_to([x, 0]);
        if self.channels.is_some() {
            let steps = Rgba::pack(each!(i in 4 => run.step(start.color[i], end.color[i])));
            planes.color = each!(i in 2 => plane(Rgba::pack(start.color).0[i], steps.0[i]));
        } else {
            planes.set_color(self.color);
        }
        if self.extras.texcoords.is_some() {
            planes.texcoord = each!(i in 2 => plane(start.texcoord[i], run.step(start.texcoord[i], end.texcoord[i])));
            patch.lod = Lod::from_bits(((start.lod + end.lod) >> 1) as i16);
        }
        if self.extras.haze.is_some() {
            planes.haze = plane(start.haze, run.step(start.haze, end.haze));
        }
    }

    /// A place outside the primitive gives values from its outline.
    #[inline(never)]
    fn sample(&self, Cursor { at: [b, c, sum], sample, .. }: &mut Cursor) {
        let sum = (*sum).max(1);
        let (divisor, b) = (Divisor::new(sum), (*b).max(0).min(sum));
        let weights = [divisor.share(b), divisor.share((*c).max(0).min(sum - b))];
        for (value, channel) in sample.color.iter_mut().zip(self.channels.iter().flatten()) {
            *value = channel.at(weights);
        }
        if let Some(haze) = &self.extras.haze {
            sample.haze = self.extras.haze_at(haze, weights);
        }
        if let Some(texcoords) = &self.extras.texcoords {
            (texcoords.code.sample)(self, texcoords, weights, divisor, sample);
        }
    }
}

/// Gives `sample` its texture coordinates and its level of detail.
pub fn sample_texture(curve: &Curve, texcoords: &Texcoords, weights: Weights, sum: Divisor, sample: &mut Sample) {
    sample.texcoord = texcoords.at(weights);
    if let Some(across) = curve.across {
        let steps = [curve.step, across].map(|step| texture_step(texcoords, sample.texcoord, weights, sum, step));
        sample.lod = level_of_detail(steps).to_bits().into();
    }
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
