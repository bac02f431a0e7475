//! The table from GL object names to objects.
//!
//! It is a digital search tree: a name's bits, lowest first, are its path from the root. That takes any 32-bit
//! name in at most 32 steps, and never rebalances or resizes. Entries are made before and dropped after a
//! change, so the table can sit under a [`Lock`](super::Lock).

use super::{Boxed, Heap};
use crate::gl::Result;

type Link<T> = Option<Entry<T>>;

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
    /// No name above this is in use or has been handed out.
    highest: u32,
}

impl<T> Names<T> {
    pub const fn new() -> Self {
        Self { root: None, highest: 0 }
    }

    pub fn is_empty(&self) -> bool {
        self.root.is_none()
    }

    pub fn get(&self, name: u32) -> Option<&T> {
        let (mut node, mut path) = (&self.root.as_ref()?.0, name);
        while node.name != name {
            node = &node.children[path as usize & 1].as_ref()?.0;
            path >>= 1;
        }
        Some(&node.value)
    }

    /// Returns the entry that had the name before.
    #[must_use = "drop it outside the lock"]
    pub fn insert(&mut self, mut entry: Entry<T>) -> Option<Entry<T>> {
        self.highest = self.highest.max(entry.0.name);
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

    /// The first of `count` consecutive unused names, none of them 0.
    pub fn reserve(&mut self, count: u32) -> Option<u32> {
        if let Some(highest) = self.highest.checked_add(count) {
            return Some(core::mem::replace(&mut self.highest, highest).wrapping_add(1));
        }
        let mut first = 1u32;
        while let Some(used) = self.highest_in(first, first.checked_add(count - 1)?) {
            first = used.checked_add(1)?;
        }
        Some(first)
    }

    /// The highest name in use from `first` to `last`. The work is bounded by the table's size, not the range's.
    pub fn highest_in(&self, first: u32, last: u32) -> Option<u32> {
        const PROBES: u32 = 4096;
        let nearest = (first.max(last.saturating_sub(PROBES))..=last).rev().find(|&name| self.get(name).is_some());
        nearest.or_else(|| if last.saturating_sub(first) > PROBES { search(&self.root, first, last) } else { None })
    }

    /// Where `name` is, or where it would go.
    fn link(&mut self, name: u32) -> &mut Link<T> {
        let (mut link, mut path) = (&mut self.root, name);
        while link.as_ref().is_some_and(|entry| entry.0.name != name) {
            let Some(entry) = link else { unreachable!() };
            link = &mut entry.0.children[path as usize & 1];
            path >>= 1;
        }
        link
    }
}

fn take_leaf<T>(parent: &mut Entry<T>) -> Link<T> {
    let link = parent.0.children.iter_mut().find(|link| link.is_some())?;
    link.as_mut().and_then(take_leaf).or_else(|| link.take())
}

fn search<T>(link: &Link<T>, first: u32, last: u32) -> Option<u32> {
    let node = &link.as_ref()?.0;
    let own = (first..=last).contains(&node.name).then_some(node.name);
    node.children.iter().map(|child| search(child, first, last)).fold(own, Option::max)
}
