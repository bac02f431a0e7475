//! The planes that give fragments their values.

use bytemuck::{Pod, Zeroable};
use fixed::types::{I2F30, I8F8};

use super::color::Rgba;
use crate::config::TEXTURE_UNITS;
use crate::lanes::{Lanes, Scalar, each};

/// A depth in the window. It is clamped to [0, 1] at each fragment, since polygon offset can take it outside.
pub type WindowDepth = I2F30;
/// The level of detail, λ.
pub type Lod = I8F8;

/// The coverage of a whole pixel.
pub const COVERED: i32 = 256;

/// A value that is linear on the screen. Its arithmetic wraps, and is right wherever the value itself fits.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Plane {
    /// At pixel (0, 0).
    pub origin: i32,
    pub per_x: i32,
    pub per_y: i32,
}

impl Plane {
    #[inline(always)]
    pub const fn constant(value: i32) -> Self {
        Self { origin: value, per_x: 0, per_y: 0 }
    }

    /// The plane that has `value` at a pixel.
    #[inline(always)]
    pub fn through([x, y]: [i32; 2], [value, per_x, per_y]: [i32; 3]) -> Self {
        Self { origin: value.wrapping_sub(per_x.wrapping_mul(x)).wrapping_sub(per_y.wrapping_mul(y)), per_x, per_y }
    }

    #[inline(always)]
    pub fn at(&self, [x, y]: [i32; 2]) -> i32 {
        self.origin.wrapping_add(self.per_x.wrapping_mul(x)).wrapping_add(self.per_y.wrapping_mul(y))
    }

    /// Its value at a pixel for each lane.
    #[inline(always)]
    pub fn at_each<L: Lanes>(&self, [x, y]: [L; 2]) -> L {
        L::splat(self.origin) + L::splat(self.per_x).times(x) + L::splat(self.per_y).times(y)
    }

    /// Its values along a row, from a pixel on.
    #[inline(always)]
    pub fn ramp<L: Lanes>(&self, [x, y]: [i32; 2]) -> Ramp<L> {
        let per_x = L::splat(self.per_x);
        Ramp { value: L::splat(self.at([0, y])) + per_x.times(L::ramp(x)), step: per_x << L::COUNT.ilog2() }
    }
}

/// A value for each lane, as it goes from packet to packet.
#[derive(Clone, Copy)]
pub struct Ramp<L> {
    pub value: L,
    pub step: L,
}

impl<L: Lanes> Ramp<L> {
    /// Returns the value, and moves on.
    #[inline(always)]
    pub fn next(&mut self) -> L {
        let value = self.value;
        self.value = value + self.step;
        value
    }
}

/// The values of a primitive's fragments, or of a subspan's. What the state does not read may hold anything.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Varyings {
    /// The bits of a [`WindowDepth`].
    pub depth: Plane,
    /// The words of an [`Rgba`], as is the secondary colour.
    pub color: [Plane; 2],
    pub secondary_color: [Plane; 2],
    /// s and t, as a [`GridReader`](crate::lanes::GridReader) takes them.
    pub texcoords: [[Plane; 2]; TEXTURE_UNITS],
    /// The fog coordinate, after [`fog_scale`](super::fog_scale).
    pub fog: Plane,

    pub lod: [Lod; TEXTURE_UNITS],
    /// From 0 to [`COVERED`].
    pub coverage: i32,
}

impl Varyings {
    /// How many planes there are, and the places of some among them.
    pub const PLANES: usize = core::mem::offset_of!(Self, lod) / size_of::<Plane>();
    pub const DEPTH: usize = core::mem::offset_of!(Self, depth) / size_of::<Plane>();
    pub const COLOR: usize = core::mem::offset_of!(Self, color) / size_of::<Plane>();
    pub const TEXCOORDS: usize = core::mem::offset_of!(Self, texcoords) / size_of::<Plane>();
    pub const FOG: usize = core::mem::offset_of!(Self, fog) / size_of::<Plane>();

    #[inline(always)]
    pub fn planes(&self) -> &[Plane] {
        bytemuck::cast_slice(&bytemuck::bytes_of(self)[..Self::PLANES * size_of::<Plane>()])
    }

    #[inline(always)]
    pub fn planes_mut(&mut self) -> &mut [Plane] {
        bytemuck::cast_slice_mut(&mut bytemuck::bytes_of_mut(self)[..Self::PLANES * size_of::<Plane>()])
    }

    /// Whether the first texture's s depends on x alone, and its t on y alone.
    #[inline(always)]
    pub fn has_upright_texture(&self) -> bool {
        self.texcoords[0][0].per_y | self.texcoords[0][1].per_x == 0
    }
}

#[inline(always)]
pub fn constant_color(color: Rgba) -> [Plane; 2] {
    each!(i in 2 => Plane::constant(color.0[i]))
}

/// A line that is one fragment wide, and has only a depth and a colour.
pub struct ThinLine {
    /// The first fragment's x and y in 16.16, and what leads from each to the next.
    pub start: [i32; 2],
    pub step: [i32; 2],
    pub len: i32,
    pub depth: Ramp<Scalar>,
    pub color: [Ramp<Scalar>; 2],
}
