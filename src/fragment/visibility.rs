//! The comparisons of the alpha, stencil and depth tests, and the stencil's updates (sections 4.1.3 to 4.1.5).

use bytemuck::Zeroable;

use super::color::Color;
use super::features::{Enabled, Mode};
use super::{Compare, Features, StencilOp, StencilState};
use crate::lanes::{Lanes, Mask};

/// Any of GL's comparisons without a branch: the differences that pass are one range of a wrapping number.
#[derive(Clone, Copy, Zeroable)]
pub struct Comparison {
    bias: i32,
    limit: i32,
}

impl Comparison {
    #[inline(never)]
    pub const fn new(compare: Compare) -> Self {
        let (bias, limit) = match compare {
            Compare::Never => (0, i32::MIN),
            Compare::Less => (0, 0),
            Compare::LessOrEqual => (0, 1),
            Compare::Always => (0, i32::MAX),
            Compare::Equal => (i32::MIN, i32::MIN + 1),
            Compare::GreaterOrEqual => (i32::MIN, 0),
            Compare::Greater => (i32::MAX, 0),
            Compare::NotEqual => (i32::MAX, i32::MAX),
        };
        Self { bias, limit }
    }

    #[inline(always)]
    pub fn passes<L: Lanes>(self, left: L, right: L) -> L::Mask {
        (left - right + L::splat(self.bias)).less(L::splat(self.limit))
    }
}

#[derive(Clone, Copy)]
pub struct AlphaTest {
    pub comparison: Comparison,
    pub reference: i32,
}

impl AlphaTest {
    #[inline(always)]
    pub fn passes<L: Lanes>(&self, color: Color<L>) -> L::Mask {
        self.comparison.passes(color.alpha(), L::splat(self.reference))
    }
}

#[derive(Clone, Copy)]
pub struct DepthTest(pub Comparison);

impl DepthTest {
    /// 0 if the depth buffer is not used.
    #[inline(always)]
    pub fn pixel_size<M: Mode>(on: &Enabled<M>) -> usize {
        match (on.has(Features::DEPTH_TEST), on.has(Features::DEEP_DEPTH)) {
            (false, _) => 0,
            (true, false) => 2,
            (true, true) => 4,
        }
    }

    /// From the bits of a [`Depth`](crate::surface::Depth) to those of the buffer.
    #[inline(always)]
    pub fn narrowed<L: Lanes, M: Mode>(on: &Enabled<M>, depth: L) -> L {
        if on.has(Features::DEEP_DEPTH) { depth >> 7 } else { depth >> 15 }
    }

    #[inline(always)]
    pub fn passes<L: Lanes, M: Mode>(self, on: &Enabled<M>, narrowed: L, stored: L) -> L::Mask {
        if !on.has(Features::DEPTH_TEST) {
            Mask::every(true)
        } else if on.has(Features::ANY_DEPTH_COMPARE) {
            self.0.passes(narrowed, stored)
        } else {
            narrowed.less(stored)
        }
    }
}

/// Any stencil operation without a branch: keep some bits, flip some, add, and clamp.
#[derive(Clone, Copy, Zeroable)]
struct Update {
    keep: i32,
    flip: i32,
    add: i32,
}

impl Update {
    #[inline(never)]
    fn new(op: StencilOp, reference: i32) -> Self {
        let (keep, flip, add) = match op {
            StencilOp::Keep => (!0, 0, 0),
            StencilOp::Zero => (0, 0, 0),
            StencilOp::Replace => (0, reference, 0),
            StencilOp::Increment => (!0, 0, 1),
            StencilOp::Decrement => (!0, 0, -1),
            StencilOp::Invert => (!0, 0xff, 0),
        };
        Self { keep, flip, add }
    }

    #[inline(always)]
    fn unclamped<L: Lanes>(&self, stored: L) -> L {
        (stored & L::splat(self.keep) ^ L::splat(self.flip)) + L::splat(self.add)
    }
}

#[derive(Clone, Copy, Zeroable)]
pub struct Stencil {
    comparison: Comparison,
    masked_reference: i32,
    value_mask: i32,
    write_mask: i32,
    on_fail: Update,
    on_depth_fail: Update,
    on_pass: Update,
}

impl Stencil {
    pub fn new(state: &StencilState) -> Self {
        let reference = state.reference.clamp(0, 0xff);
        Self {
            comparison: Comparison::new(state.compare),
            masked_reference: reference & state.value_mask as i32,
            value_mask: state.value_mask as i32,
            write_mask: state.write_mask as i32,
            on_fail: Update::new(state.on_fail, reference),
            on_depth_fail: Update::new(state.on_depth_fail, reference),
            on_pass: Update::new(state.on_pass, reference),
        }
    }

    #[inline(always)]
    pub fn passes<L: Lanes>(&self, stored: L) -> L::Mask {
        self.comparison.passes(L::splat(self.masked_reference), stored & L::splat(self.value_mask))
    }

    #[inline(always)]
    pub fn updated<L: Lanes>(&self, stored: L, passes: L::Mask, depth_passes: L::Mask) -> L {
        let passed = L::select(depth_passes, self.on_pass.unclamped(stored), self.on_depth_fail.unclamped(stored));
        let value = L::select(passes, passed, self.on_fail.unclamped(stored)).max(L::splat(0)).min(L::splat(0xff));
        stored ^ (stored ^ value) & L::splat(self.write_mask)
    }
}
