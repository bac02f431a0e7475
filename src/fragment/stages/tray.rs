//! What the stages work on: a table of runs, and slots for the chunks that are cut from them.

use core::ops::Range;

use bytemuck::{Pod, Zeroable};

use crate::fragment::color::Color;
use crate::lanes::{Lanes, MOST_FETCHES, MOST_LANES, Words, each};

pub const RUNS: usize = if MOST_LANES > 1 { 128 } else { 1 };
/// The most fragments in a tray.
const FRAGMENTS: usize = if MOST_LANES > 8 { 8 * MOST_FETCHES } else { MOST_LANES * MOST_FETCHES };

#[inline(always)]
pub const fn slot_count<L: Lanes>() -> usize {
    if L::COUNT > 8 { FRAGMENTS / L::COUNT } else { MOST_FETCHES }
}

/// A word for each run.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(transparent)]
pub struct Field(pub [i32; RUNS]);

impl Field {
    #[inline(always)]
    pub fn of(&self, run: usize) -> i32 {
        self.0[run % RUNS]
    }

    /// For a run in each lane.
    #[inline(always)]
    pub fn set<L: Lanes>(&mut self, first: usize, words: L) {
        words.write(&mut self.0[first.min(RUNS - L::COUNT)..]);
    }
}

/// The values of a run, in the order of [`Planes`](crate::fragment::Planes). Each is its origin in column 0, and its
/// step.
#[derive(Clone, Copy, Zeroable)]
#[repr(C)]
pub struct Ramps<T> {
    pub depth: [T; 2],
    pub color: [[T; 2]; 2],
    pub texcoord: [[T; 2]; 2],
    pub haze: [T; 2],
    /// The bits of a [`Lod`](crate::fragment::Lod).
    pub lod: T,
}

/// The fields of a [`Ramps`], as they are kept.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Layer {
    pub ramps: [[Field; 2]; 6],
    pub lod: Field,
}

impl Layer {
    pub const DEPTH: usize = 0;
    pub const COLOR: usize = 1;
    pub const TEXCOORD: usize = 3;
    pub const HAZE: usize = 5;

    #[inline(always)]
    pub fn set<L: Lanes>(&mut self, first: usize, which: usize, ramp: [L; 2]) {
        each!(i in 2 => self.ramps[which][i].set(first, ramp[i]));
    }

    #[inline(always)]
    pub fn ramp<L: Lanes>(&self, run: usize, which: usize) -> [L; 2] {
        each!(i in 2 => L::splat(self.ramps[which][i].of(run)))
    }

    /// In a slot's chunk.
    #[inline(always)]
    pub fn value<L: Lanes>(&self, tag: &Tag, which: usize) -> L {
        along(self.ramp(tag.run.into(), which), L::ramp(tag.x))
    }
}

#[inline(always)]
pub fn along<L: Lanes>([origin, step]: [L; 2], columns: L) -> L {
    origin + step.times(columns)
}

/// Parts of rows, along each of which every value is linear. Some may be empty.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Runs {
    pub left: Field,
    pub right: Field,
    pub y: Field,
    pub coverage: Field,
    /// The second is as in [`Layers`](crate::fragment::Layers).
    pub layers: [Layer; 2],
    pub count: u32,
    /// Not 0 if any has a colour other than white.
    pub tints: u32,
}

/// A vector for each slot. The gap at its end keeps columns from competing for the same lines of a cache.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(transparent)]
pub struct Column([i32; FRAGMENTS + MOST_LANES / 8 * 8]);

impl Column {
    #[inline(always)]
    pub fn get<L: Lanes>(&self, slot: usize) -> L {
        L::read(&self.0[slot % slot_count::<L>() * L::COUNT..])
    }

    #[inline(always)]
    pub fn set<L: Lanes>(&mut self, slot: usize, words: L) {
        words.write(&mut self.0[slot % slot_count::<L>() * L::COUNT..]);
    }
}

/// The two words of a [`Color`].
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(transparent)]
pub struct Colors([Column; 2]);

impl Colors {
    #[inline(always)]
    pub fn get<L: Lanes>(&self, slot: usize) -> Color<L> {
        Color { red_blue: self.0[0].get(slot), green_alpha: self.0[1].get(slot) }
    }

    #[inline(always)]
    pub fn set<L: Lanes>(&mut self, slot: usize, color: Color<L>) {
        self.0[0].set(slot, color.red_blue);
        self.0[1].set(slot, color.green_alpha);
    }
}

/// Where a chunk starts, and which run it is from.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Tag {
    pub x: i32,
    pub y: u16,
    pub run: u16,
}

impl Tag {
    #[inline(always)]
    pub fn pixel(&self) -> [i32; 2] {
        [self.x, self.y.into()]
    }
}

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Tray {
    /// All ones in the lanes that are still to be drawn.
    pub(super) live: Column,
    /// Only if the depth test waits for a stage of its own.
    pub(super) depths: Column,
    pub(super) colors: Colors,
    pub(super) texels: Colors,
    pub(super) tags: [Tag; MOST_FETCHES],
    pub(super) runs: Runs,
    pub(super) filled: u32,
}

impl Tray {
    #[inline(always)]
    pub(super) fn slots<L: Lanes>(&self) -> Range<usize> {
        0..(self.filled as usize).min(slot_count::<L>())
    }

    #[inline(always)]
    pub(super) fn tag(&self, slot: usize) -> &Tag {
        &self.tags[slot % MOST_FETCHES]
    }

    #[inline(always)]
    pub(super) fn live<L: Lanes>(&self, slot: usize) -> L::Mask {
        self.live.get::<L>(slot).to_mask()
    }

    #[inline(always)]
    pub(super) fn keep<L: Lanes>(&mut self, slot: usize, kept: L::Mask) {
        self.live.set(slot, self.live.get::<L>(slot) & L::from_mask(kept));
    }
}

/// Memory that holds a tray, wherever its vectors must start to be aligned.
#[derive(Zeroable)]
pub struct TrayRoom([u32; size_of::<Tray>() / 4 + MOST_LANES - 1]);

impl TrayRoom {
    #[inline(always)]
    pub fn get(&mut self) -> &mut Tray {
        let skipped = self.0.as_ptr().addr().wrapping_neg() % align_of::<Words>() / 4;
        bytemuck::from_bytes_mut(bytemuck::cast_slice_mut(&mut self.0[skipped..][..size_of::<Tray>() / 4]))
    }
}
