//! What a stage is. It says what happens to a fragment, and leaves the loop around that to a row or a batch.

use crate::fragment::batch::Slot;
use crate::fragment::uniforms::{ImageRow, Uniforms};
use crate::fragment::varyings::Varyings;
use crate::lanes::{Lanes, inlined};
use crate::surface::{Access, NO_BUFFERS, Packet};

/// How many fragments a test has dropped from the start of a row, and how many it has left undone at the end: the first
/// of those has failed too. A batch has masks instead.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Trim(usize);

pub const ALL_PASS: Trim = Trim(0);

impl Trim {
    #[inline(always)]
    pub fn new(failed: usize, undone: usize) -> Self {
        Self(failed | undone << 16)
    }

    #[inline(always)]
    pub fn get(self) -> [usize; 2] {
        [self.0 & 0xffff, self.0 >> 16]
    }
}

/// In each method, `start` sets a stage's values up for a pixel, and the last argument takes them to the right.
pub trait Fragments<'a, L: Lanes>: Sized {
    fn uniforms(&self) -> &'a Uniforms;
    fn image(&self) -> &'a ImageRow<'a>;

    /// `visit` is also given the pixels in two buffers, and the live lanes.
    fn update<S>(
        self,
        buffers: [Access; 2],
        start: impl Fn(&Varyings, [i32; 2]) -> S,
        visit: impl FnMut(&mut S, &mut Slot<L>, [Packet<L>; 2], L::Mask),
    ) -> Trim;

    /// As `update`, and drops the fragments that fail.
    fn retain<S>(
        self,
        buffers: [Access; 2],
        start: impl Fn(&Varyings, [i32; 2]) -> S,
        test: impl FnMut(&mut S, &mut Slot<L>, [Packet<L>; 2], L::Mask) -> L::Mask,
    ) -> Trim;

    /// As `update`, with no buffer.
    #[inline(always)]
    fn shade<S>(self, start: impl Fn(&Varyings, [i32; 2]) -> S, mut visit: impl FnMut(&mut S, &mut Slot<L>)) -> Trim {
        self.update(NO_BUFFERS, start, inlined!(|values, slot, _, _| visit(values, slot)))
    }
}

/// `run` must be `#[inline(always)]`, and its closures [`inlined`].
pub trait Stage {
    /// `index` says which texture unit or colour buffer it is for.
    fn run<'a, L: Lanes>(fragments: impl Fragments<'a, L>, index: usize) -> Trim;
}

/// The `start` of a stage that has no values.
#[inline(always)]
pub fn no_values(_: &Varyings, _: [i32; 2]) {}
