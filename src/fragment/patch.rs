//! What the rasterizer hands over: patches of fragments, across which every value is linear.

use bytemuck::{Pod, Zeroable};
use fixed::types::{I8F8, I16F16};

use crate::lanes::each;
use crate::surface::{Depth, Rect};

/// A texture coordinate, in texels of level 0. It wraps around, as a repeating texture does.
pub type Texels = I16F16;
/// For linear fog, the share of the fog colour before it is clamped; otherwise density times distance.
pub type Haze = I16F16;
/// The level of detail, λ.
pub type Lod = I8F8;

/// The coverage of a whole pixel.
pub const COVERED: u16 = 256;

/// Red with blue above it, and green with alpha above it: four 8.8 numbers in two words. A colour index stands
/// where red does. Colours lie from `BLACK` to `WHITE`, which leaves room for errors in stepping on either side.
#[derive(Clone, Copy, PartialEq, Eq, Pod, Zeroable)]
#[repr(transparent)]
pub struct Rgba(pub [i32; 2]);

impl Rgba {
    pub const BLACK: i32 = 0x0080;
    pub const WHITE: i32 = 0xff80;

    /// Channels may be negative, as in a step: adding the words then still adds the channels.
    #[inline(always)]
    pub fn pack(channels: [i32; 4]) -> Self {
        Self(each!(i in 2 => channels[i].wrapping_add(channels[i + 2] << 16)))
    }

    #[inline(always)]
    pub fn unpack(self) -> [i32; 4] {
        each!(i in 4 => self.0[i % 2] >> (i / 2 * 16) & 0xffff)
    }
}

/// All that varies from a fragment to the next.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Values {
    pub depth: Depth,
    pub color: Rgba,
    pub texcoord: [Texels; 2],
    pub haze: Haze,
}

impl Values {
    /// Places among the words. The colour's two follow the depth.
    pub const DEPTH: usize = 0;
    pub const U: usize = 3;
    pub const V: usize = 4;
    pub const HAZE: usize = 5;
    const COUNT: usize = 6;

    #[inline(always)]
    pub fn words(&self) -> &[i32; Self::COUNT] {
        bytemuck::cast_ref(self)
    }

    #[inline(always)]
    pub fn words_mut(&mut self) -> &mut [i32; Self::COUNT] {
        bytemuck::cast_mut(self)
    }
}

/// The columns of a row that have fragments: from `left` to before `right`. They may pass the target's sides.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Span {
    pub left: i16,
    pub right: i16,
}

/// The values of a stack of spans. A field that the state does not read may hold anything.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Patch {
    pub first_row: u16,
    pub row_count: u16,
    /// The pixel that has the values `start`.
    pub origin: [i16; 2],
    pub lod: Lod,
    pub coverage: u16,
    pub start: Values,
    pub per_x: Values,
    pub per_y: Values,
}

impl Patch {
    /// Moves the starting values on by `count` steps of `per_x`.
    pub fn skip(&mut self, count: i32) {
        for (value, step) in self.start.words_mut().iter_mut().zip(self.per_x.words()) {
            *value = value.wrapping_add(step.wrapping_mul(count));
        }
    }
}

/// Where the fragments of a line lie, in pixels.
#[derive(Clone, Copy)]
pub struct Stroke {
    pub start: [I16F16; 2],
    pub step: [I16F16; 2],
    pub len: i32,
}

impl Stroke {
    /// The same line, from its fragment `first` for `len` fragments.
    pub fn part(&self, first: i32, len: i32) -> Self {
        Self { start: each!(i in 2 => self.start[i] + self.step[i] * first), step: self.step, len }
    }

    #[inline(never)]
    pub(super) fn bounds(&self) -> Rect {
        let pixel = |[x, y]: [I16F16; 2]| Rect::new(x.to_bits() >> 16, y.to_bits() >> 16, 1, 1);
        pixel(self.start).union(pixel(self.part(self.len - 1, 1).start))
    }
}
