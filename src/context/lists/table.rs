//! The display lists that a group of contexts shares, by name.
//!
//! `glGenLists` makes any number of empty lists. They are kept as one run of names, so that neither time nor
//! memory grows with their number. Entries are allocated before the lock is taken and dropped after it.

use crate::context::Context;
use crate::gl::Result;
use crate::memory::{Entry, Heap, Lock, Names, Shared, Tape};

type List = Shared<Tape<Context>>;

/// The names from `first` to `last`, of which there is at least one. None is 0.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Run {
    first: u32,
    last: u32,
}

impl Run {
    fn new(first: u32, last: u32) -> Option<Self> {
        (first != 0 && first <= last).then_some(Self { first, last })
    }

    /// The name that a run is filed under: its roundest, in binary. Any other of its names becomes that one when
    /// it is rounded up or down to some power of two, which is how [`Tables::run_containing`] finds it.
    fn key(self) -> u32 {
        let zeros = ((self.first - 1) ^ self.last).checked_ilog2().unwrap_or(0);
        self.last >> zeros << zeros
    }

    fn entry(self, heap: &Heap) -> Result<Entry<Self>> {
        Entry::new(heap, self.key(), self)
    }

    /// The part of the run that lies below `name`.
    fn below(self, name: u32) -> Option<Self> {
        Self::new(self.first, name - 1)
    }

    fn above(self, name: u32) -> Option<Self> {
        Self::new(name.wrapping_add(1), self.last)
    }
}

struct Tables {
    compiled: Names<List>,
    /// Runs never overlap. A name stays in its run when it is compiled.
    generated: Names<Run>,
    /// Where the search for unused names starts.
    last_generated: u32,
}

impl Tables {
    fn highest_compiled(&self, names: Run) -> Option<u32> {
        self.compiled.highest_in(names.first, names.last)
    }

    fn run_containing(&self, name: u32) -> Option<Run> {
        let filed_under = |key| self.generated.get(key).filter(|run| (run.first..=run.last).contains(&name));
        (0..u32::BITS).find_map(|zeros| {
            let rounded_down = name >> zeros << zeros;
            filed_under(rounded_down).or_else(|| filed_under(rounded_down.wrapping_add(1 << zeros))).copied()
        })
    }

    /// The highest run that has a name among `names`.
    fn run_meeting(&self, names: Run) -> Option<Run> {
        let within = || self.generated.get(self.generated.highest_in(names.first, names.last)?).copied();
        self.run_containing(names.last).or_else(within).or_else(|| self.run_containing(names.first))
    }

    /// The first `count` consecutive unused names above `used`.
    fn unused_above(&self, mut used: u32, count: u32) -> Option<Run> {
        loop {
            let names = Run::new(used.wrapping_add(1), used.checked_add(count)?)?;
            let generated = self.run_meeting(names).map(|run| run.last);
            match generated.or_else(|| self.highest_compiled(names)) {
                Some(obstacle) => used = obstacle,
                None => return Some(names),
            }
        }
    }
}

pub struct ListTable(Lock<Tables>);

impl ListTable {
    pub fn new() -> Self {
        Self(Lock::new(Tables { compiled: Names::new(), generated: Names::new(), last_generated: 0 }))
    }

    pub fn contains(&self, name: u32) -> bool {
        self.0.with(|tables| tables.compiled.get(name).is_some() || tables.run_containing(name).is_some())
    }

    pub(super) fn get(&self, name: u32) -> Option<List> {
        self.0.with(|tables| tables.compiled.get(name).cloned())
    }

    pub(super) fn define(&self, heap: &Heap, name: u32, list: List) -> Result {
        let entry = Entry::new(heap, name, list)?;
        drop(self.0.with(|tables| tables.compiled.insert(entry)));
        Ok(())
    }

    /// Makes `count` empty lists, and returns the first's name; or 0 if there are not that many unused in a row.
    pub fn generate(&self, heap: &Heap, count: u32) -> Result<u32> {
        let unused = self.0.with(|tables| {
            let run = [tables.last_generated, 0].into_iter().find_map(|used| tables.unused_above(used, count))?;
            tables.last_generated = run.last;
            Some(run)
        });
        let Some(run) = unused else { return Ok(0) };
        let entry = run.entry(heap)?;
        drop(self.0.with(|tables| tables.generated.insert(entry)));
        Ok(run.first)
    }

    /// The work depends on how many lists there are, not on `count`.
    pub fn delete(&self, heap: &Heap, first: u32, count: u32) -> Result {
        let last = count.checked_sub(1).map_or(0, |others| first.saturating_add(others));
        let Some(names) = Run::new(first.max(1), last) else { return Ok(()) };
        // This order frees memory before a run has to be split.
        self.delete_compiled(names);
        self.delete_generated(heap, names)
    }

    fn delete_compiled(&self, names: Run) {
        let mut remaining = Some(names);
        while let Some(name) = remaining.and_then(|names| self.0.with(|tables| tables.highest_compiled(names))) {
            drop(self.0.with(|tables| tables.compiled.remove(name)));
            remaining = names.below(name);
        }
    }

    fn delete_generated(&self, heap: &Heap, names: Run) -> Result {
        let mut remaining = Some(names);
        while let Some(run) = remaining.and_then(|names| self.0.with(|tables| tables.run_meeting(names))) {
            let entry = |piece: Option<Run>| piece.map(|piece| piece.entry(heap)).transpose();
            let mut pieces = [entry(run.below(names.first))?, entry(run.above(names.last))?];
            let removed = self.0.with(|Tables { generated, .. }| {
                // If another thread has split the run meanwhile, the loop looks again.
                generated.get(run.key()).filter(|&&current| current == run)?;
                let removed = generated.remove(run.key());
                for piece in &mut pieces {
                    *piece = piece.take().and_then(|entry| generated.insert(entry));
                }
                removed
            });
            if removed.is_some() {
                remaining = names.below(run.first);
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Every small run, and its mirror image at the top of the range of names.
    fn runs() -> impl Iterator<Item = Run> {
        let low = (1..40).flat_map(|first| (first..40).map(move |last| Run { first, last }));
        low.flat_map(|run| [run, Run { first: run.last.wrapping_neg(), last: run.first.wrapping_neg() }])
    }

    #[test]
    fn a_runs_key_is_a_rounding_of_each_of_its_names() {
        for run in runs() {
            let key = run.key();
            let unit = 1 << key.trailing_zeros();
            assert!((run.first..=run.last).contains(&key));
            assert!(key - run.first < unit && run.last - key < unit);
        }
    }
}
