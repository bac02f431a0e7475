//! What a stage is, and how it gets to a vector path.

use core::marker::PhantomData;

use crate::fragment::batch::{Batch, Fragments};
use crate::fragment::uniforms::Work;
use crate::lanes::{Job, Lanes};

/// Which texture unit or colour buffer a stage is for, and which register it takes.
#[derive(Clone, Copy, Default)]
pub struct Operands {
    pub index: u8,
    pub register: u8,
}

pub type StageFn = fn(&Work, &mut Batch, Operands);

/// `run` must be `#[inline(always)]`.
pub trait Stage {
    fn run<L: Lanes>(work: &Work, fragments: Fragments<L>, operands: Operands);
}

/// Runs a stage on the work's path.
pub fn stage<S: Stage>(work: &Work, batch: &mut Batch, operands: Operands) {
    struct Staged<'a, S>(&'a Work<'a>, &'a mut Batch, Operands, PhantomData<S>);

    impl<S: Stage> Job for Staged<'_, S> {
        const IS_WIDE: bool = true;

        #[inline(always)]
        fn run<L: Lanes>(self) {
            S::run::<L>(self.0, self.1.fragments(self.0.varyings), self.2);
        }
    }

    work.path.run(Staged::<S>(work, batch, operands, PhantomData));
}

/// The most stages of a program: two for each unit, and one of each other kind.
const MOST_STAGES: usize = 2 * crate::config::TEXTURE_UNITS + 10;

#[derive(Default)]
pub struct Stages(heapless::Vec<(StageFn, Operands), MOST_STAGES>);

impl Stages {
    pub fn clear(&mut self) {
        self.0.clear();
    }

    pub fn push(&mut self, stage: StageFn) {
        self.push_with(stage, Operands::default());
    }

    #[inline(never)]
    pub fn push_with(&mut self, stage: StageFn, operands: Operands) {
        let is_added = self.0.push((stage, operands)).is_ok();
        debug_assert!(is_added);
    }

    /// Runs all but the first `skipped`, and empties the batch.
    #[inline(always)]
    pub fn run(&self, skipped: usize, work: &Work, batch: &mut Batch) {
        if batch.len > 0 {
            self.0.iter().skip(skipped).for_each(|(stage, operands)| stage(work, batch, *operands));
            batch.len = 0;
        }
    }
}
