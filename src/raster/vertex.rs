//! Vertices in the window, and the grid that they are snapped to.

use bytemuck::{Pod, Zeroable};
use fixed::types::I24F8;

use crate::config::TEXTURE_UNITS;
use crate::fragment::{Rgba, WindowDepth};
use crate::lanes::{Lanes, Scalar, each};

/// A window coordinate less half a pixel, so that pixel centres are whole numbers.
pub type Subpixel = I24F8;

pub const SUBPIXEL_BITS: u32 = Subpixel::FRAC_NBITS;
/// A pixel, in subpixels.
pub const PIXEL: i32 = 1 << SUBPIXEL_BITS;

/// The window coordinates that a vertex may have. They span under 2²¹ subpixels, on which all set-up relies.
pub const GUARD_BAND: [i32; 2] = [-2040, 6136];

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Position {
    /// Positive.
    pub inverse_w: f32,
    pub x: Subpixel,
    pub y: Subpixel,
    pub z: WindowDepth,
}

impl Position {
    #[inline(always)]
    pub fn xy(&self) -> [i32; 2] {
        [self.x.to_bits(), self.y.to_bits()]
    }
}

/// Values with too wide a range for one fixed-point format stay floats, until a primitive's corners show which it
/// needs.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Vertex {
    pub position: Position,
    /// s, t and q, for each texture in the order that the pipeline was given them.
    pub texcoords: [[f32; 3]; TEXTURE_UNITS],
    /// z in eye coordinates, for fog.
    pub eye_z: f32,
    /// Front, back.
    pub colors: [Rgba; 2],
    /// Front, back: red, green and blue from the lowest byte.
    pub specular: [u32; 2],
}

/// A line has its first end again as the third corner, and a point is all three.
pub type Corners<'a> = [&'a Vertex; 3];

/// Where a primitive's values come from.
#[derive(Clone, Copy)]
pub struct Facet<'a> {
    pub corners: Corners<'a>,
    /// With flat shading, all corners have its colours.
    pub provoking: &'a Vertex,
    pub is_back: bool,
}

impl<'a> Facet<'a> {
    /// The triangle with its corners from the bottom up.
    #[inline(always)]
    pub fn sorted(self) -> Self {
        let [mut a, mut b, mut c] = self.corners;
        if b.position.y < a.position.y {
            (a, b) = (b, a);
        }
        if c.position.y < b.position.y {
            (b, c) = (c, b);
            if b.position.y < a.position.y {
                (a, b) = (b, a);
            }
        }
        Self { corners: [a, b, c], ..self }
    }

    /// Puts the corners in that order, for callers that are better off sharing the code.
    #[inline(never)]
    pub fn sort(&mut self) {
        self.corners = self.sorted().corners;
    }

    #[inline(always)]
    pub fn xy(&self) -> [[i32; 2]; 3] {
        each!(i in 3 => self.corners[i].position.xy())
    }

    #[inline(always)]
    pub fn depths(&self) -> [i32; 3] {
        each!(i in 3 => self.corners[i].position.z.to_bits())
    }
}

/// Twice the area in square subpixels, positive if the corners go counter-clockwise.
#[inline(always)]
pub fn double_area([a, b, c]: [[i32; 2]; 3]) -> i64 {
    // Corners that still need clipping may be anywhere.
    let side = |from: i32, to: i32| i64::from(to.wrapping_sub(from));
    (side(a[0], b[0]) * side(a[1], c[1])).wrapping_add(side(c[0], a[0]) * side(a[1], b[1]))
}

/// The first pixel centre that is not before a subpixel.
#[inline(always)]
pub fn next_centre(subpixel: i32) -> i32 {
    next_centres(Scalar(subpixel)).0
}

#[inline(always)]
pub fn next_centres<L: Lanes>(subpixels: L) -> L {
    (subpixels + L::splat(PIXEL - 1)).shift_signed(SUBPIXEL_BITS)
}
