//! A grid of texels that lanes fetch from with no bounds check, because every coordinate is wrapped or clamped.

use core::cell::Cell;

use super::{Lanes, Offsets, each};
use crate::gl::Result;
use crate::memory::{Buffer, Heap};

#[derive(Clone, Copy)]
pub(super) struct Axis {
    /// The size without the border, less one.
    last: i32,
    pub border: i32,
    /// Bytes from a texel to the next.
    pub pitch: i16,
}

pub struct Grid {
    axes: [Axis; 2],
    /// Both axes' `last`, with the second in the upper half, so that one register wraps both coordinates.
    lasts: i32,
    bytes: Buffer<Cell<u8>>,
}

impl Grid {
    /// A zeroed grid of texels of 1 to 4 bytes. A row has under 32,768 bytes. An empty grid fetches zeros.
    pub fn new(heap: &Heap, size: [u32; 2], border: [u32; 2], texel_size: usize) -> Result<Self> {
        let (axes, extent) = Self::measure(size, border, texel_size);
        Ok(Self::with_axes(axes, Buffer::filled(heap, extent, Cell::new(0))?))
    }

    /// A grid with no border, on texels that exist already. `None` if they are too few or not aligned.
    pub fn over(bytes: Buffer<Cell<u8>>, size: [u32; 2], texel_size: usize) -> Option<Self> {
        let (axes, extent) = Self::measure(size, [0; 2], texel_size);
        (bytes.len() >= extent && bytes.as_ptr().addr().is_multiple_of(texel_size))
            .then(|| Self::with_axes(axes, bytes))
    }

    fn with_axes(axes: [Axis; 2], bytes: Buffer<Cell<u8>>) -> Self {
        Self { axes, lasts: axes[0].last | axes[1].last << 16, bytes }
    }

    /// The axes, and how many bytes fetching may touch.
    fn measure(size: [u32; 2], border: [u32; 2], texel_size: usize) -> ([Axis; 2], usize) {
        let [width, height] = each!(i in 2 => (size[i].max(1) + 2 * border[i]) as usize);
        let pitches = [texel_size, width * texel_size];
        let axes = each!(i in 2 => {
            Axis { last: size[i].max(1) as i32 - 1, border: border[i] as i32, pitch: pitches[i] as i16 }
        });
        // Three-byte texels are fetched as words, which for the last pair takes two bytes more.
        (axes, pitches[1] * height + if texel_size == 3 { 2 } else { 0 })
    }

    /// Whether the texels are the program's, and so must not be written.
    pub fn is_borrowed(&self) -> bool {
        self.bytes.is_borrowed()
    }

    /// Packed rows, border included.
    pub fn bytes(&self) -> &[Cell<u8>] {
        &self.bytes
    }

    /// `None` if `size` is wrong. `clamps` says which axes stop at the border. The others go round, but only by a
    /// texel. With `None` both go round any number of times, which needs powers of two and no border.
    #[inline(always)]
    pub fn reader(&self, size: TexelSize, clamps: Option<[bool; 2]>) -> Option<GridReader<'_>> {
        let (mut axes, pitch) = (self.axes, self.axes[0].pitch);
        match size {
            TexelSize::Two if pitch == 2 => axes[0].pitch = 2,
            TexelSize::OneOrTwo if pitch <= 2 => {}
            TexelSize::ThreeOrFour if pitch > 2 => {}
            _ => return None,
        }
        let wide = size == TexelSize::ThreeOrFour;
        Some(GridReader { axes, lasts: self.lasts, base: self.bytes.as_ptr().cast(), wide, clamps, grid: self })
    }
}

/// The word of `table` at each lane's low byte.
#[inline(always)]
pub fn look_up<L: Lanes>(table: &[u32; 256], indices: L) -> L {
    let indices = indices.to_array();
    L::from_fn(
        #[inline(always)]
        |lane| table[usize::from(indices[lane] as u8)] as i32,
    )
}

/// What a reader may know of a texel's bytes at compile time.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum TexelSize {
    Two,
    OneOrTwo,
    ThreeOrFour,
}

#[derive(Clone, Copy)]
pub struct GridReader<'a> {
    pub(super) axes: [Axis; 2],
    pub(super) lasts: i32,
    pub(super) base: *const u8,
    pub(super) wide: bool,
    pub(super) clamps: Option<[bool; 2]>,
    grid: &'a Grid,
}

impl GridReader<'_> {
    /// Changes nothing but where the compiler loads what addressing needs.
    #[inline(always)]
    pub fn read_again(&mut self) {
        let Grid { axes, lasts, bytes } = self.grid;
        (self.axes[1].pitch, self.lasts, self.base) = (axes[1].pitch, *lasts, bytes.as_ptr().cast());
    }

    /// The last coordinate inside the border.
    #[inline(always)]
    pub fn last(&self, axis: usize) -> i32 {
        self.axes[axis].last
    }

    /// The texel at each (x, y), which are in 16.16: a native word, or for a wide one the first byte lowest.
    #[inline(always)]
    pub fn fetch<L: Lanes>(&self, [x, y]: [L; 2]) -> L {
        self.gather(&Offsets(self.offset(0, x) + self.offset(1, y)))
    }

    /// The texels at (x, y), (x + 1, y), (x, y + 1) and (x + 1, y + 1).
    #[inline(always)]
    pub fn fetch_square<L: Lanes>(&self, [x, y]: [L; 2]) -> [L; 4] {
        let columns = each!(i in 2 => self.offset(0, x + L::splat((i as i32) << 16)));
        let rows = each!(i in 2 => self.offset(1, y + L::splat((i as i32) << 16)));
        let offsets = each!(i in 4 => Offsets(columns[i % 2] + rows[i / 2]));
        // Vectors find the addresses sooner in memory than in their lanes.
        let offsets = if L::COUNT > 1 { core::hint::black_box(&offsets) } else { &offsets };
        each!(i in 4 => self.gather(&offsets[i]))
    }

    #[inline(always)]
    fn offset<L: Lanes>(&self, axis: usize, at: L) -> L {
        let Axis { last, border, pitch } = self.axes[axis];
        let index = match self.clamps {
            None if axis == 0 => at >> 16 & L::splat(self.lasts),
            None => (at & L::splat(self.lasts)).shift_signed(16),
            Some(clamps) => {
                let (index, [before, after]) =
                    (at.shift_signed(16), if clamps[axis] { [-border, last + border] } else { [last, 0] });
                let index = L::select(L::splat(last).less(index), L::splat(after), index);
                L::select(at.less(L::splat(0)), L::splat(before), index) + L::splat(border)
            }
        };
        index.mul_small(L::splat(pitch.into()))
    }

    #[inline(always)]
    pub(super) fn gather<L: Lanes>(&self, offsets: &Offsets<L>) -> L {
        // SAFETY: each offset is that of a texel, and a word of this size starts at every texel.
        unsafe {
            if self.wide {
                L::gather::<4>(self.base, offsets)
            } else if self.axes[0].pitch == 2 {
                L::gather::<2>(self.base, offsets)
            } else {
                L::gather::<1>(self.base, offsets)
            }
        }
    }
}
