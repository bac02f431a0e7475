//! A primitive in a list that shares a batch of vertices.

use bytemuck::{Pod, Zeroable};

use crate::lanes::each;

/// The most vertices in a batch, and the most primitives.
pub const SLOTS: usize = crate::config::BATCH_SLOTS;
pub const PRIMITIVES: usize = 2 * SLOTS;

const SLOT_BITS: usize = SLOTS.ilog2() as usize;
/// The word of a [`Primitive`] that holds its provoking slot, and the slot's first bit there.
const PROVOKING: (usize, usize) = if 4 * SLOT_BITS <= 24 { (0, 3 * SLOT_BITS) } else { (1, 0) };

/// The slots of three corners and of the provoking vertex, and a byte of flags. A point has its vertex three times,
/// and a line its second vertex twice.
///
/// With up to 64 slots it is one word, so that a firmware copies it in one register.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(transparent)]
pub struct Primitive([u32; PROVOKING.0 + 1]);

impl Primitive {
    /// Bit `i` says that the edge from corner `i` to the next is on the polygon's outline.
    pub const OUTLINE: u8 = 0b111;
    /// The line stipple starts again.
    pub const RESTART: u8 = 1 << 3;
    pub const BACK: u8 = 1 << 4;
    pub const NEEDS_CLIPPING: u8 = 1 << 5;
    pub const SEPARATE: u8 = Self::OUTLINE | Self::RESTART;

    /// Each slot is below [`SLOTS`].
    #[inline(always)]
    pub fn new([a, b, c]: [u32; 3], provoking: u32, flags: u8) -> Self {
        let mut words = [0; _];
        words[0] = a | b << SLOT_BITS | c << (2 * SLOT_BITS);
        words[PROVOKING.0] |= provoking << PROVOKING.1;
        Self(words).with(flags)
    }

    /// The numbers of its corners' slots.
    #[inline(always)]
    pub fn corners(self) -> [usize; 3] {
        each!(i in 3 => self.corner(i))
    }

    #[inline(always)]
    pub fn corner(self, place: usize) -> usize {
        (self.0[0] >> (SLOT_BITS * place)) as usize % SLOTS
    }

    /// The slot of the vertex that gives a flat colour (section 2.13.7). In the first half of a quad it is no corner.
    #[inline(always)]
    pub fn provoking(self) -> usize {
        (self.0[PROVOKING.0] >> PROVOKING.1) as usize % SLOTS
    }

    #[inline(always)]
    pub fn flags(self) -> u8 {
        (self.0[0] >> 24) as u8
    }

    #[inline(always)]
    pub fn has(self, flags: u8) -> bool {
        self.0[0] & u32::from(flags) << 24 != 0
    }

    #[inline(always)]
    pub fn with(mut self, flags: u8) -> Self {
        self.0[0] |= u32::from(flags) << 24;
        self
    }
}
