//! The textures or buffer objects that a group of contexts shares, by name.
//!
//! Entries are allocated before the lock is taken and dropped after it.

use crate::gl::{Error, Result};
use crate::memory::{Entry, Heap, Lock, Names, Shared};

/// A name that was only generated has no object until it is bound.
pub struct ObjectTable<T>(Lock<Names<Option<Shared<T>>>>);

impl<T> ObjectTable<T> {
    pub const fn new() -> Self {
        Self(Lock::new(Names::new()))
    }

    pub fn is_empty(&self) -> bool {
        self.0.with(|names| names.is_empty())
    }

    pub fn get(&self, name: u32) -> Option<Shared<T>> {
        self.0.with(|names| names.get(name)?.clone())
    }

    /// Reserves `count` consecutive names, and returns the first.
    pub fn generate(&self, heap: &Heap, count: u32) -> Result<u32> {
        let first = self.0.with(|names| names.reserve(count)).ok_or(Error::OutOfMemory)?;
        for made in 0..count {
            let entry = Entry::new(heap, first + made, None).inspect_err(|_| {
                (first..first + made).for_each(|name| drop(self.0.with(|names| names.remove(name))));
            })?;
            drop(self.0.with(|names| names.insert(entry)));
        }
        Ok(first)
    }

    /// Returns the object that has the name from now on: another thread may have got there first.
    pub fn define(&self, heap: &Heap, name: u32, object: Shared<T>) -> Result<Shared<T>> {
        let entry = Entry::new(heap, name, Some(object.clone()))?;
        let (earlier, _unused) = self.0.with(|names| match names.get(name).cloned().flatten() {
            None => (None, names.insert(entry)),
            earlier => (earlier, Some(entry)),
        });
        Ok(earlier.unwrap_or(object))
    }

    pub fn remove(&self, name: u32) -> Option<Shared<T>> {
        self.0.with(|names| names.remove(name))?.value().clone()
    }
}
