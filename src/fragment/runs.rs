//! Dividing a row into runs, in which values that perspective bends are exact at both ends and linear in between.

use bytemuck::{Pod, Zeroable};

use super::{Patch, Plane, Span};
use crate::lanes::{Lanes, Mask, Scalar, each, reciprocals};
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

pub struct Run<L> {
    pub len: L,
    /// To the place whose values it heads for: the next run's start, or its own end if it is the last.
    pub steps: L,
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
    pub fn next_run<L: Lanes>(&self, inverse_w: L, remaining: L) -> Run<L> {
        let (zero, one) = (L::splat(0), L::splat(1));
        // Vectors can count the zeros only of a positive number. 0 has the same runs as 1.
        let zeros = match L::COUNT {
            1 => inverse_w.leading_zeros(),
            _ => L::select(inverse_w.less(zero), zero, (inverse_w | one).leading_zeros()),
        };
        // Linear steps stray by about length² × (step of 1/w) / (1/w) / 4 pixels. Where the bend is sharp, runs are
        // shorter still, since half a pixel is then a large part of the primitive.
        let flatness = L::splat(self.flatness.into()) - zeros;
        let most = flatness.shift_signed(1).min(flatness - L::splat(3)).min(L::splat(self.longest)).max(zero);
        let (most, to_last) = (one.shl_each(most), remaining - one);
        let goes_on = most.less(to_last);
        Run { len: L::select(goes_on, most, remaining), steps: L::select(goes_on, most, to_last) }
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

/// A place on a row of a patch with [`Perspective`], for each lane.
#[derive(Zeroable)]
pub(super) struct Walk<L> {
    x: L,
    end: L,
    over_w: [L; 3],
    exact: [L; 2],
}

/// A single lane's [`Walk`], and the run that led there.
#[derive(Zeroable)]
#[repr(C)]
pub(super) struct Cursor {
    /// The part of the run that is inside the area.
    pub span: Span,
    /// The origin and the step of each.
    pub texcoord: [[Scalar; 2]; 2],
    walk: Walk<Scalar>,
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
}

/// The origin and the step of a value that goes from one number in column `x` to another after `steps`.
#[inline(always)]
fn ramp<L: Lanes>([from, to]: [L; 2], x: L, steps: L) -> [L; 2] {
    let step = (to - from).over(steps.max(L::splat(1)));
    [from - step.times(x), step]
}

impl<L: Lanes> Walk<L> {
    #[inline(always)]
    pub fn start(patch: &Patch, y: L, [x, end]: [L; 2]) -> Self {
        let over_w = each!(i in 3 => {
            let [origin, step] = patch.over_w()[i].on_rows(y);
            origin + step.times(x)
        });
        Self { x, end, over_w, exact: patch.divide(over_w) }
    }

    #[inline(always)]
    pub fn goes_on(&self) -> bool {
        self.x.less(self.end).any()
    }

    /// Passes the next run. Returns the ends of its part that is inside `area`, and its texture coordinates.
    #[inline(always)]
    pub fn advance(&mut self, patch: &Patch, area: &Rect) -> ([L; 2], [[L; 2]; 2]) {
        let (x, from) = (self.x, self.exact);
        let run = patch.bend().next_run(self.over_w[2], self.end - x);
        self.x = x + run.len;
        self.over_w = each!(i in 3 => self.over_w[i] + L::splat(patch.over_w()[i].per_x).times(run.steps));
        self.exact = patch.divide(self.over_w);
        let ends = [x.max(L::splat(area.left)), self.x.min(L::splat(area.right))];
        (ends, each!(i in 2 => ramp([from[i], self.exact[i]], x, run.steps)))
    }
}

impl Cursor {
    /// Goes to the first run of a row.
    fn start(&mut self, patch: &Patch, y: i32, span: Span) {
        self.walk = Walk::start(patch, Scalar(y), [Scalar(span.left.into()), Scalar(span.right.into())]);
    }

    #[inline(always)]
    pub fn is_at_end(&self) -> bool {
        !self.walk.goes_on()
    }

    fn advance(&mut self, patch: &Patch, area: &Rect) {
        let ([left, right], texcoord) = self.walk.advance(patch, area);
        self.span = Span { left: left.0 as i16, right: right.0 as i16 };
        self.texcoord = texcoord;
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
