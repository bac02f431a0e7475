//! Perspective-correct values along a row or a line, as runs that are exact at both ends and linear in between.

use bytemuck::Zeroable;

use super::basis::Basis;
use super::layer::{Layer, Place, Sample, set_patch};
use super::numbers::{proportional, wide};
use super::varyings::Extras;
use super::{Facet, Settings};
use crate::fragment::{Bend, Layers, Plane, Queue, Rgba, Run, Span};
use crate::lanes::{Lanes, Scalar, each};

/// The weights of the second and third corner over w, and the sum of all three. These are linear on the screen.
/// Only the upper words are divided; the top halves of the lower ones keep errors from adding up.
#[derive(Clone, Copy)]
pub struct Homogeneous(pub [i64; 3]);

impl Homogeneous {
    pub const ZERO: Self = Self([0; 3]);

    /// From a change in the screen's own weights, with `shift` bits of fraction.
    #[inline(never)]
    pub fn from_weights(inverse_ws: [i32; 3], weights: [i32; 2], shift: u32) -> Self {
        let [a, b, c] = inverse_ws;
        let products = [wide(b, weights[0]), wide(c, weights[1]), wide(b - a, weights[0]) + wide(c - a, weights[1])];
        Self(products.map(|product| product << (32 - shift) & !0xffff))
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

    /// The upper words after some counts of two steps, which are under 2¹⁴.
    #[inline(always)]
    pub fn upper_after<L: Lanes>(&self, steps: [&Self; 2], counts: [L; 2]) -> [L; 3] {
        each!(i in 3 => {
            let [fraction, whole] = each!(half in 2 => {
                let part = |number: i64| if half == 0 { i32::from((number >> 16) as u16) } else { (number >> 32) as i32 };
                let [a, b] = each!(j in 2 => L::splat(part(steps[j].0[i])).times(counts[j]));
                L::splat(part(self.0[i])) + a + b
            });
            whole + fraction.shift_signed(16)
        })
    }

    #[inline(always)]
    pub fn upper(&self) -> [i32; 3] {
        each!(i in 3 => (self.0[i] >> 32) as i32)
    }
}

/// How a primitive's values vary, with a direction to go in.
pub struct Curve<'a> {
    /// From a fragment to the next.
    pub along: Homogeneous,
    /// Its upper words, rounded, which serve within a row.
    pub step: [i32; 3],
    pub bend: Bend,
    pub layers: heapless::Vec<Layer<'a>, 2>,
}

/// A place on a [`Curve`], with some fragments still to come.
#[derive(Zeroable)]
pub struct Cursor {
    at: [i32; 3],
    pub remaining: i32,
    samples: [Sample<Scalar>; 2],
}

impl<'a> Curve<'a> {
    /// One that must first be aimed. It is large, and made in two steps so that no copy of it takes stack.
    #[inline(always)]
    pub fn new() -> Self {
        Self { along: Homogeneous::ZERO, step: [0; 3], bend: Bend::new(false, 0), layers: heapless::Vec::new() }
    }

    /// `extras` are those of the first layer. `across` leads to the fragment above.
    #[inline(never)]
    pub fn aim(
        &mut self,
        settings: &'a Settings,
        facet: &Facet,
        extras: &Extras<'a>,
        along: &Homogeneous,
        across: &Homogeneous,
    ) {
        let step = each!(i in 3 => (along.0[i].wrapping_add(1 << 31) >> 32) as i32);
        (self.along, self.step, self.bend) = (*along, step, Bend::new(settings.nicest, step[2]));
        let steps = [step, across.upper()];
        self.add_layer(&facet.colors(settings), extras, &steps);
        if let Some(second_layer) = settings.second_layer {
            let (extras, colors) = second_layer(settings, facet);
            self.add_layer(&colors, &extras, &steps);
        }
    }

    #[inline(never)]
    fn add_layer(&mut self, colors: &[Rgba; 3], extras: &Extras<'a>, steps: &[[i32; 3]; 2]) {
        let layer = Layer::new(colors, extras, steps);
        self.bend.limit(layer.longest_run());
        self.layers.push(layer).ok();
    }

    /// Aims it along a triangle's rows. Returns the place of the basis's anchor, and the step to the row above.
    #[inline(never)]
    pub fn follow_rows(
        &mut self,
        settings: &'a Settings,
        basis: &Basis,
        facet: &Facet,
        extras: &Extras<'a>,
    ) -> [Homogeneous; 2] {
        let inverse_ws = proportional(facet.corners);
        let [to_anchor, per_x, per_y] = each!(i in 3 => Homogeneous::from_weights(inverse_ws, basis.weights.terms[i].map(|term| term.0), basis.shift()));
        self.aim(settings, facet, extras, &per_x, &per_y);
        [Homogeneous::first_corner(inverse_ws).plus(&to_anchor, 1), per_y]
    }

    /// Readies a cursor for `len` fragments, from the one that is `skipped` after `origin`.
    #[inline(never)]
    pub fn start(&self, cursor: &mut Cursor, origin: &Homogeneous, skipped: i32, len: i32) {
        (cursor.at, cursor.remaining) = (origin.plus(&self.along, skipped).upper(), len);
        for (layer, sample) in self.layers.iter().zip(&mut cursor.samples) {
            take_sample(layer, &cursor.at, sample);
        }
    }

    /// Queues a row of a triangle. `row` is its place in the column `anchor`.
    #[inline(never)]
    pub fn queue_row(&self, queue: &mut Queue, row: &Homogeneous, anchor: i32, depth: &Plane, y: i32, span: &Span) {
        let (mut x, end) = (i32::from(span.left), i32::from(span.right));
        if x >= end {
            return;
        }
        let cursor = &mut Cursor::zeroed();
        self.start(cursor, row, x - anchor, end - x);
        while x < end {
            let run = self.bend.next_run(Scalar(cursor.at[2]), Scalar(cursor.remaining));
            let layers = queue.next_row(y, x..x + run.len.0);
            self.follow(&run, x, cursor, layers);
            layers[0].planes.depth = *depth;
            x += run.len.0;
        }
    }

    /// Gives `layers` all the values of the next run but depth, moves the cursor past it, and returns its length.
    #[inline(never)]
    pub fn next_run(&self, cursor: &mut Cursor, layers: &mut Layers) -> i32 {
        let run = self.bend.next_run(Scalar(cursor.at[2]), Scalar(cursor.remaining));
        self.follow(&run, 0, cursor, layers);
        run.len.0
    }

    /// Gives `layers` all the values but depth of the fragment that is `skipped` after `origin`.
    #[inline(never)]
    pub fn single(&self, origin: &Homogeneous, skipped: i32, layers: &mut Layers) {
        let cursor = &mut Cursor::zeroed();
        self.start(cursor, origin, skipped, 1);
        self.next_run(cursor, layers);
    }

    /// `x` is the column of the run's first fragment.
    #[inline(never)]
    fn follow(&self, run: &Run<Scalar>, x: i32, cursor: &mut Cursor, patches: &mut Layers) {
        cursor.at = each!(i in 3 => cursor.at[i].wrapping_add(self.step[i].wrapping_mul(run.steps.0)));
        cursor.remaining -= run.len.0;
        for ((layer, sample), patch) in self.layers.iter().zip(&mut cursor.samples).zip(patches) {
            let start = *sample;
            take_sample(layer, &cursor.at, sample);
            set_patch(patch, &layer.between([&start, sample], Scalar(x), run.steps));
        }
    }
}

#[inline(never)]
fn take_sample(layer: &Layer, at: &[i32; 3], sample: &mut Sample<Scalar>) {
    *sample = layer.sample(Place::new(at.map(Scalar)));
}
