//! Dividing a row into runs, in which values that perspective bends are exact at both ends and linear in between.

use bytemuck::{Pod, Zeroable};

use super::{Patch, Plane, Span};
use crate::lanes::{Lanes, Scalar, Words, each, reciprocals};
use crate::surface::Rect;

/// The logarithm of the longest run of all.
const LONGEST: i32 = 8;

/// Decides how long runs are.
#[derive(Clone, Copy)]
pub struct Bend {
    /// The larger, the less 1/w changes with a step.
    flatness: i16,
    /// The logarithm of the longest run.
    longest: i32,
}

pub struct Run {
    pub len: i32,
    /// To the place whose values it heads for: the next run's start, or its own end if it is the last.
    pub steps: i32,
}

impl Bend {
    /// `step` is that of 1/w.
    pub fn new(nicest: bool, step: i32) -> Self {
        Self { flatness: Self::flatness(nicest, step), longest: LONGEST }
    }

    /// `longest` is the logarithm of a length.
    pub fn limit(&mut self, longest: i32) {
        self.longest = self.longest.min(longest);
    }

    pub fn flatness(nicest: bool, step: i32) -> i16 {
        step.unsigned_abs().leading_zeros() as i16 - if nicest { 4 } else { 0 }
    }

    #[inline(always)]
    pub fn next_run(&self, inverse_w: i32, remaining: i32) -> Run {
        // Linear steps stray by about length² × (step of 1/w) / (1/w) / 4 pixels. Where the bend is sharp, runs are
        // shorter still, since half a pixel is then a large part of the primitive.
        let flatness = i32::from(self.flatness) - (inverse_w as u32).leading_zeros() as i32;
        let most = 1 << (flatness >> 1).min(flatness - 3).min(self.longest).max(0);
        if remaining - 1 <= most {
            Run { len: remaining, steps: remaining - 1 }
        } else {
            Run { len: most, steps: most }
        }
    }
}

/// A run in each lane.
#[derive(Clone, Copy, Zeroable)]
pub struct Runs {
    /// Three numbers that are linear on the screen, of which the last is 1/w.
    at: [Words; 3],
    pub x: Words,
    pub y: Words,
    pub len: Words,
    pub steps: Words,
}

/// Divides the rows of a primitive into [`Runs`].
pub struct Cutter<'a, F> {
    pub spans: &'a [Span],
    pub first_row: i32,
    pub bend: Bend,
    /// Gives the three numbers at a pixel.
    pub start: F,
    pub step: [i32; 3],
}

impl<F: Fn([i32; 2]) -> [i32; 3]> Cutter<'_, F> {
    /// Hands `take` the runs, how many lanes have one, and the three numbers where they start and where they head for.
    #[inline(always)]
    pub fn cut<L: Lanes>(&self, mut take: impl FnMut(&Runs, usize, [[L; 3]; 2])) {
        let (mut runs, mut spans) = (Runs::zeroed(), (self.first_row..).zip(self.spans));
        let (mut at, mut x, mut y, mut end) = ([0; 3], 0, 0, 0);
        loop {
            let mut count = 0;
            while count < L::COUNT {
                if x >= end {
                    let Some((row, span)) = spans.next() else { break };
                    (x, y, end) = (span.left.into(), row, span.right.into());
                    at = (self.start)([x, y]);
                }
                let run = self.bend.next_run(at[2], end - x);
                each!(i in 3 => runs.at[i].0[count] = at[i]);
                (runs.x.0[count], runs.y.0[count], runs.len.0[count], runs.steps.0[count]) = (x, y, run.len, run.steps);
                at = each!(i in 3 => at[i].wrapping_add(self.step[i].wrapping_mul(run.steps)));
                (count, x) = (count + usize::from(run.len > 0), x + run.len);
            }
            if count == 0 {
                return;
            }
            let starts = each!(i in 3 => runs.at[i].get::<L>());
            take(&runs, count, [starts, each!(i in 3 => starts[i] + L::splat(self.step[i]).times(runs.steps.get()))]);
        }
    }
}

/// Says that a patch's texture coordinates are over w, and that it has 1/w in place of a haze. The kernel then makes
/// the runs, and the patch's spans may pass the sides of the area, on which runs must not depend.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Perspective {
    /// A texture coordinate over w, divided by 1/w, is its bits over 2³⁰, shifted left by this. 0 for a patch that is linear.
    pub excess: u16,
    /// That of a [`Bend`].
    pub flatness: i16,
}

/// A place on a row of a patch with [`Perspective`], and the run that led there.
#[derive(Zeroable)]
#[repr(C)]
pub(super) struct Cursor {
    /// The part of the run that is inside the area.
    pub span: Span,
    pub texcoord: [Plane; 2],
    x: i32,
    end: i32,
    over_w: [i32; 3],
    exact: [Scalar; 2],
}

impl Patch {
    #[inline(always)]
    fn over_w(&self) -> [&Plane; 3] {
        [&self.planes.texcoord[0], &self.planes.texcoord[1], &self.planes.haze]
    }

    #[inline(always)]
    fn divide<L: Lanes>(&self, [u, v, inverse_w]: [L; 3]) -> [L; 2] {
        let zeros = (inverse_w | L::splat(1)).leading_zeros();
        let w = reciprocals((inverse_w | L::splat(1)).shl_each(zeros)) >> u32::from(self.perspective.excess % 32);
        each!(i in 2 => [u, v][i].shl_each(zeros).high(w))
    }

    #[inline(always)]
    fn bend(&self) -> Bend {
        Bend { flatness: self.perspective.flatness, longest: LONGEST }
    }

    /// What a [`Cursor`] does, with a run in each lane. `take` gets each one's row, columns and texture coordinates.
    #[inline(always)]
    pub(super) fn for_each_run<L: Lanes>(&self, spans: &[Span], mut take: impl FnMut(i32, [i32; 2], &[Plane; 2])) {
        let (over_w, first_row) = (self.over_w(), self.first_row.into());
        let (start, step) = (|pixel| each!(i in 3 => over_w[i].at(pixel)), each!(i in 3 => over_w[i].per_x));
        Cutter { spans, first_row, bend: self.bend(), start, step }.cut::<L>(
            #[inline(always)]
            |runs, count, ends| {
                let [from, to] = each!(i in 2 => self.divide(ends[i]));
                let ramps = each!(i in 2 => ramp::<L>([from[i], to[i]], runs.x.get(), runs.steps.get()));
                let ramps = each!(i in 2 => each!(j in 2 => ramps[i][j].to_array()));
                for (lane, &y) in runs.y.0.iter().enumerate().take(count) {
                    let planes = each!(i in 2 => Plane::along_row(ramps[i][0][lane], ramps[i][1][lane]));
                    take(y, [runs.x.0[lane], runs.x.0[lane] + runs.len.0[lane]], &planes);
                }
            },
        );
    }
}

/// The origin and the step of a value that goes from one number in column `x` to another after `steps`.
#[inline(always)]
fn ramp<L: Lanes>([from, to]: [L; 2], x: L, steps: L) -> [L; 2] {
    let step = (to - from).over(steps.max(L::splat(1)));
    [from - step.times(x), step]
}

impl Cursor {
    /// Goes to the first run of a row.
    #[inline(always)]
    pub fn start(&mut self, patch: &Patch, y: i32, span: Span) {
        (self.x, self.end) = (span.left.into(), span.right.into());
        self.over_w = each!(i in 3 => patch.over_w()[i].at([self.x, y]));
        self.exact = patch.divide(each!(i in 3 => Scalar(self.over_w[i])));
    }

    #[inline(always)]
    pub fn is_at_end(&self) -> bool {
        self.x >= self.end
    }

    #[inline(always)]
    pub fn advance(&mut self, patch: &Patch, area: &Rect) {
        let (x, from) = (self.x, self.exact);
        let run = patch.bend().next_run(self.over_w[2], self.end - x);
        self.x += run.len;
        self.span = Span { left: x.max(area.left) as i16, right: self.x.min(area.right) as i16 };
        self.over_w = each!(i in 3 => self.over_w[i].wrapping_add(patch.over_w()[i].per_x.wrapping_mul(run.steps)));
        self.exact = patch.divide(each!(i in 3 => Scalar(self.over_w[i])));
        each!(i in 2 => {
            let [origin, step] = ramp([from[i], self.exact[i]], Scalar(x), Scalar(run.steps));
            (self.texcoord[i].origin, self.texcoord[i].per_x) = (origin.0, step.0);
        });
    }
}

/// [`Cursor`]'s methods, for a single lane to call: it has no registers to spare, nor flash for copies of them.
#[derive(Clone, Copy)]
pub(super) struct CursorCode {
    pub start: fn(&mut Cursor, &Patch, i32, Span),
    pub advance: fn(&mut Cursor, &Patch, &Rect),
}

impl CursorCode {
    pub const LINKED: Self = Self { start: Cursor::start, advance: Cursor::advance };
}
