//! The table from GL object names to objects.
//!
//! It is a digital search tree: a name's bits are its path from the root. That finds any 32-bit name, or the
//! highest of a range, in a bounded number of steps, and never rebalances or resizes. Entries are made before and
//! dropped after a change, so the table can sit under a [`Lock`](super::Lock).

use super::{Boxed, Heap};
use crate::gl::Result;

type Link<T> = Option<Entry<T>>;

/// A name's length in five bits, then its bits after the highest. So paths are in the order of their names, and
/// small names have short ones.
struct Path(u64);

impl Path {
    #[cfg_attr(not(spare_flash), inline(never))]
    fn to(name: u32) -> Self {
        let length = (name | 1).ilog2();
        Self(u64::from(length) << 59 | u64::from(name << (31 - length) << 1) << 27)
    }

    fn next_side(&mut self) -> usize {
        self.0 = self.0.rotate_left(1);
        self.0 as usize & 1
    }
}

struct Node<T> {
    name: u32,
    value: T,
    children: [Link<T>; 2],
}

pub struct Entry<T>(Boxed<Node<T>>);

impl<T> Entry<T> {
    pub fn new(heap: &Heap, name: u32, value: T) -> Result<Self> {
        Boxed::new(heap, || Node { name, value, children: [None, None] }).map(Self)
    }

    pub fn value(&self) -> &T {
        &self.0.value
    }
}

pub struct Names<T> {
    root: Link<T>,
    /// Where the search for unused names starts.
    last_reserved: u32,
}

impl<T> Names<T> {
    pub const fn new() -> Self {
        Self { root: None, last_reserved: 0 }
    }

    pub fn is_empty(&self) -> bool {
        self.root.is_none()
    }

    pub fn get(&self, name: u32) -> Option<&T> {
        let (mut node, mut path) = (&self.root.as_ref()?.0, Path::to(name));
        while node.name != name {
            node = &node.children[path.next_side()].as_ref()?.0;
        }
        Some(&node.value)
    }

    /// Returns the entry that had the name before.
    #[must_use = "drop it outside the lock"]
    pub fn insert(&mut self, mut entry: Entry<T>) -> Option<Entry<T>> {
        let link = self.link(entry.0.name);
        if let Some(old) = link {
            core::mem::swap(&mut entry.0.children, &mut old.0.children);
        }
        link.replace(entry)
    }

    #[must_use = "drop it outside the lock"]
    pub fn remove(&mut self, name: u32) -> Option<Entry<T>> {
        let link = self.link(name);
        let mut removed = link.take()?;
        // Any leaf below shares the path this far, so it can fill the gap.
        if let Some(mut leaf) = take_leaf(&mut removed) {
            core::mem::swap(&mut leaf.0.children, &mut removed.0.children);
            *link = Some(leaf);
        }
        Some(removed)
    }

    /// The first of `count` consecutive unused names, none of them 0. `count` is not 0.
    pub fn reserve(&mut self, count: u32) -> Option<u32> {
        let unused_above = |mut used: u32| loop {
            match self.highest_in(used.checked_add(1)?, used.checked_add(count)?) {
                Some(obstacle) => used = obstacle,
                None => return Some(used),
            }
        };
        let used = [self.last_reserved, 0].iter().find_map(|&used| unused_above(used))?;
        self.last_reserved = used + count;
        Some(used + 1)
    }

    /// The highest name in use from `first` to `last`.
    pub fn highest_in(&self, first: u32, last: u32) -> Option<u32> {
        let (mut link, mut path) = (&self.root, Path::to(last));
        // No entry is named 0.
        let (mut highest, mut lower) = (0, None);
        while let Some(Entry(node)) = link {
            if node.name <= last {
                highest = highest.max(node.name);
            }
            let side = path.next_side();
            if side == 1 {
                lower = node.children[0].as_ref().or(lower);
            }
            link = &node.children[side];
        }
        // Of the lower branches that the way to `last` passes, the deepest has the highest names.
        while let Some(Entry(node)) = lower {
            highest = highest.max(node.name);
            lower = node.children[1].as_ref().or(node.children[0].as_ref());
        }
        (highest >= first.max(1)).then_some(highest)
    }

    /// Where `name` is, or where it would go.
    fn link(&mut self, name: u32) -> &mut Link<T> {
        let (mut link, mut path) = (&mut self.root, Path::to(name));
        while link.as_ref().is_some_and(|entry| entry.0.name != name) {
            let Some(entry) = link else { unreachable!() };
            link = &mut entry.0.children[path.next_side()];
        }
        link
    }
}

fn take_leaf<T>(parent: &mut Entry<T>) -> Link<T> {
    let link = parent.0.children.iter_mut().find(|link| link.is_some())?;
    link.as_mut().and_then(take_leaf).or_else(|| link.take())
}
