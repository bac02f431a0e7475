//! Dividing a row into runs, in which values that perspective bends are exact at both ends and linear in between.

use bytemuck::{Pod, Zeroable};

use super::{Patch, Plane, Span};
use crate::lanes::{each, high, reciprocal};
use crate::surface::Rect;

/// Decides how long runs are.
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
    pub fn new(nicest: bool, step: i32, longest: i32) -> Self {
        Self { flatness: Self::flatness(nicest, step), longest }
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

impl Run {
    #[inline(always)]
    pub fn step(&self, from: i32, to: i32) -> i32 {
        to.wrapping_sub(from) / self.steps.max(1)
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
    exact: [i32; 2],
}

impl Patch {
    #[inline(always)]
    fn over_w(&self) -> [&Plane; 3] {
        [&self.planes.texcoord[0], &self.planes.texcoord[1], &self.planes.haze]
    }

    #[inline(always)]
    fn divide(&self, [u, v, inverse_w]: [i32; 3]) -> [i32; 2] {
        let zeros = (inverse_w as u32 | 1).leading_zeros();
        let w = (reciprocal((inverse_w as u32 | 1) << zeros) >> (self.perspective.excess % 32)) as i32;
        each!(i in 2 => high([u, v][i] << zeros, w))
    }
}

impl Cursor {
    /// Goes to the first run of a row.
    #[inline(always)]
    pub fn start(&mut self, patch: &Patch, y: i32, span: Span) {
        (self.x, self.end) = (span.left.into(), span.right.into());
        self.over_w = each!(i in 3 => patch.over_w()[i].at([self.x, y]));
        self.exact = patch.divide(self.over_w);
    }

    #[inline(always)]
    pub fn is_at_end(&self) -> bool {
        self.x >= self.end
    }

    #[inline(always)]
    pub fn advance(&mut self, patch: &Patch, area: &Rect) {
        let (x, from) = (self.x, self.exact);
        let run = Bend { flatness: patch.perspective.flatness, longest: 8 }.next_run(self.over_w[2], self.end - x);
        self.x += run.len;
        self.span = Span { left: x.max(area.left) as i16, right: self.x.min(area.right) as i16 };
        self.over_w = each!(i in 3 => self.over_w[i].wrapping_add(patch.over_w()[i].per_x.wrapping_mul(run.steps)));
        self.exact = patch.divide(self.over_w);
        each!(i in 2 => {
            let step = run.step(from[i], self.exact[i]);
            (self.texcoord[i].origin, self.texcoord[i].per_x) = (from[i].wrapping_sub(step.wrapping_mul(x)), step);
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
    pub const NONE: Self = Self { start: |_, _, _, _| {}, advance: |_, _, _| {} };
}
