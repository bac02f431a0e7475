//! The stencil test and its updates (section 4.1.4).

use bytemuck::Zeroable;

use super::compare::Comparison;
use crate::fragment::state::{StencilOp, StencilState};
use crate::lanes::Lanes;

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
