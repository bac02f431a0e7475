//! What the rasterizer hands over: patches of fragments, across which every value is linear.

use core::ops::Range;

use bytemuck::{Pod, Zeroable};
use fixed::types::{I8F8, I16F16};

use super::Perspective;
use crate::lanes::{LOW_BYTES, Lanes, each};
use crate::surface::Rect;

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
        each!(i in 4 => self.channel(i))
    }

    #[inline(always)]
    pub fn channel(&self, place: usize) -> i32 {
        self.0[place % 2] >> (place / 2 * 16) & 0xffff
    }
}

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
    pub const fn level(value: i32) -> Self {
        Self::along_row(value, 0)
    }

    #[inline(always)]
    pub const fn along_row(origin: i32, per_x: i32) -> Self {
        Self { origin, per_x, per_y: 0 }
    }

    #[inline(always)]
    pub fn at(&self, [x, y]: [i32; 2]) -> i32 {
        self.origin.wrapping_add(self.per_x.wrapping_mul(x)).wrapping_add(self.per_y.wrapping_mul(y))
    }

    /// Its origin and its step on a row for each lane.
    #[inline(always)]
    pub fn on_rows<L: Lanes>(&self, y: L) -> [L; 2] {
        [L::splat(self.origin) + L::splat(self.per_y).times(y), L::splat(self.per_x)]
    }

    /// The plane that has this one's origin at another pixel.
    #[inline(always)]
    pub fn moved_to(self, [x, y]: [i32; 2]) -> Self {
        let origin = self.origin.wrapping_sub(self.per_x.wrapping_mul(x)).wrapping_sub(self.per_y.wrapping_mul(y));
        Self { origin, ..self }
    }
}

/// All that varies from a fragment to the next: the bits of a [`Depth`](crate::surface::Depth), an [`Rgba`], two
/// [`Texels`] and a [`Haze`]. A plane that the state does not read may hold anything.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Planes {
    pub depth: Plane,
    pub color: [Plane; 2],
    pub texcoord: [Plane; 2],
    pub haze: Plane,
}

impl Planes {
    #[inline(always)]
    pub fn all(&self) -> &[Plane; 6] {
        bytemuck::cast_ref(self)
    }

    #[inline(always)]
    pub fn all_mut(&mut self) -> &mut [Plane; 6] {
        bytemuck::cast_mut(self)
    }

    #[inline(always)]
    pub fn set_color(&mut self, color: Rgba) {
        self.color = each!(i in 2 => Plane::level(color.0[i]));
    }

    #[inline(always)]
    pub fn are_white(&self) -> bool {
        let [first, second] =
            each!(i in 2 => !self.color[i].origin & !LOW_BYTES | self.color[i].per_x | self.color[i].per_y);
        first | second == 0
    }

    /// Moves the origins on by `count` steps along the row.
    #[inline(never)]
    pub fn skip(&mut self, count: i32) {
        for plane in self.all_mut() {
            plane.origin = plane.at([count, 0]);
        }
    }
}

/// The columns of a row that have fragments: from `left` to before `right`.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C, align(4))]
pub struct Span {
    pub left: i16,
    pub right: i16,
}

impl Span {
    /// Hands `take` the rows and their spans' ends, with a row in each lane. It is quicker if more spans follow.
    #[inline(always)]
    pub fn by_lanes<L: Lanes>(spans: &[Self], rows: Range<i32>, mut take: impl FnMut(L, [L; 2])) {
        let (mut y, mut rest) = (rows.start, spans);
        while let (true, [first, ..]) = (y < rows.end, rest) {
            let ends = if L::COUNT == 1 {
                [L::splat(first.left.into()), L::splat(first.right.into())]
            } else {
                let words: &[i32] = bytemuck::cast_slice(rest);
                let words = match words.get(..L::COUNT) {
                    Some(words) => L::read(words),
                    None => L::from_fn(
                        #[inline(always)]
                        |lane| words.get(lane).copied().unwrap_or(0),
                    ),
                };
                // Vector paths are little-endian.
                let words = words & L::from_mask(L::ramp(y).less(L::splat(rows.end)));
                [(words << 16).shift_signed(16), words.shift_signed(16)]
            };
            take(L::ramp(y), ends);
            (y, rest) = (y + L::COUNT as i32, rest.get(L::COUNT..).unwrap_or_default());
        }
    }

    /// Cuts spans to the columns of `area`.
    #[inline(never)]
    pub fn trim(spans: &mut [Self], area: &Rect) {
        let (least, most) = (area.left, area.right);
        for Self { left, right } in spans {
            (*left, *right) = (i32::from(*left).max(least) as i16, i32::from(*right).min(most) as i16);
        }
    }
}

/// The values of a stack of spans.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Patch {
    pub first_row: u16,
    pub row_count: u16,
    pub lod: Lod,
    pub coverage: u16,
    pub perspective: Perspective,
    pub planes: Planes,
}

impl Patch {
    #[inline(always)]
    pub fn rows(&self) -> Range<i32> {
        self.first_row.into()..i32::from(self.first_row) + i32::from(self.row_count)
    }
}

/// A patch, and the one that follows it with [`Features::LAYERED`](super::Features::LAYERED). That has no rows of its
/// own. Its texture coordinates are for the second texture, and its colour is the specular one.
pub type Layers = [Patch; 2];

/// Moves the origins on by `count` steps along the row.
pub fn skip(layers: &mut Layers, count: i32) {
    layers.iter_mut().for_each(|patch| patch.planes.skip(count));
}

/// A single fragment with only a depth and a colour.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Dot {
    pub pixel: u32,
    pub depth: i32,
    pub color: Rgba,
}

impl Dot {
    /// Neighbours in a row have consecutive numbers. A negative coordinate comes back as one past every surface.
    #[inline(always)]
    pub fn pixel(x: i32, y: i32) -> u32 {
        (x + (y << 16)) as u32
    }

    #[inline(always)]
    pub fn xy(&self) -> [i32; 2] {
        [(self.pixel & 0xffff) as i32, (self.pixel >> 16) as i32]
    }

    #[inline(always)]
    pub(super) fn patch(&self) -> Patch {
        let mut patch = Patch::zeroed();
        patch.planes.depth.origin = self.depth;
        patch.planes.set_color(self.color);
        patch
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

    /// Which of its fragments are inside `area`.
    pub fn within(&self, area: Rect) -> Range<i32> {
        let mut inside = 0..self.len;
        for (axis, [least, end]) in [[area.left, area.right], [area.bottom, area.top]].into_iter().enumerate() {
            let (start, step) = (self.start[axis].to_bits(), self.step[axis].to_bits());
            let distances = [(least << 16) - start, (end << 16) - start];
            // How many fragments come before a distance is covered.
            let before = |distance: i32| match distance {
                ..=0 => 0,
                _ => {
                    ((distance - 1) as u32).checked_div(step.unsigned_abs()).map_or(self.len, |whole| whole as i32 + 1)
                }
            };
            let [near, far] = if step < 0 { [1 - distances[1], 1 - distances[0]] } else { distances };
            inside = inside.start.max(before(near))..inside.end.min(before(far));
        }
        inside
    }

    #[inline(never)]
    pub fn bounds(&self) -> Rect {
        let pixel = |[x, y]: [I16F16; 2]| Rect::new(x.to_bits() >> 16, y.to_bits() >> 16, 1, 1);
        pixel(self.start).union(pixel(self.part(self.len - 1, 1).start))
    }
}
