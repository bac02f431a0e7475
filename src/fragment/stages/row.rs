//! The stages on one lane. They take a part of one span, so each steps its values in registers, and none looks at a
//! fragment that has failed a test.

use super::stage::{ALL_PASS, Fragments, Stage, Trim};
use crate::fragment::batch::Slot;
use crate::fragment::uniforms::{ImageRow, Uniforms};
use crate::fragment::varyings::Varyings;
use crate::lanes::{Scalar, inlined};
use crate::surface::{Access, Extent, Packet};

#[derive(Clone, Copy)]
pub struct Row<'a> {
    /// It starts with the first slot, and may go on past the last.
    pub pixels: Extent<'a>,
    pub varyings: &'a Varyings,
    pub uniforms: &'a Uniforms,
    pub image: Option<&'a ImageRow<'a>>,
}

pub type RowStage = fn(&Row, &mut [Slot<Scalar>], usize) -> Trim;

#[inline(never)]
pub fn on_row<S: Stage>(row: &Row, slots: &mut [Slot<Scalar>], index: usize) -> Trim {
    S::run((row, slots), index)
}

impl<'a> Fragments<'a, Scalar> for (&Row<'a>, &mut [Slot<Scalar>]) {
    #[inline(always)]
    fn uniforms(&self) -> &'a Uniforms {
        self.0.uniforms
    }

    #[inline(always)]
    fn image(&self) -> &'a ImageRow<'a> {
        self.0.image.unwrap_or(ImageRow::NONE)
    }

    #[inline(always)]
    fn update<S>(
        self,
        buffers: [Access; 2],
        start: impl Fn(&Varyings, [i32; 2]) -> S,
        mut visit: impl FnMut(&mut S, &mut Slot<Scalar>, [Packet<Scalar>; 2], bool),
    ) -> Trim {
        let (row, slots) = self;
        let Some(fragments) = row.pixels.zip(buffers, slots) else { return ALL_PASS };
        let mut values = start(row.varyings, row.pixels.start());
        fragments.find(inlined!(|slot, pixels| {
            visit(&mut values, slot, pixels, true);
            false
        }));
        ALL_PASS
    }

    #[inline(always)]
    fn retain<S>(
        self,
        buffers: [Access; 2],
        start: impl Fn(&Varyings, [i32; 2]) -> S,
        mut test: impl FnMut(&mut S, &mut Slot<Scalar>, [Packet<Scalar>; 2], bool) -> bool,
    ) -> Trim {
        let (len, (row, slots)) = (self.1.len(), self);
        let Some(fragments) = row.pixels.zip(buffers, slots) else { return Trim::new(len, 0) };
        let mut values = start(row.varyings, row.pixels.start());
        let Some(passed) = fragments.find(inlined!(|slot, pixels| test(&mut values, slot, pixels, true))) else {
            return Trim::new(len, 0);
        };
        let failed = len - passed.len();
        let Some(rest) = passed.next() else { return Trim::new(failed, 0) };
        match rest.find(inlined!(|slot, pixels| !test(&mut values, slot, pixels, true))) {
            Some(undone) => Trim::new(failed, undone.len()),
            None => Trim::new(failed, 0),
        }
    }
}
