//! A grid of texels that lanes fetch from with no bounds check, because every coordinate is wrapped or clamped.
//!
//! A coordinate is a fraction of the grid's side, so that neither the size nor the mipmap level changes it. On an axis
//! that repeats it has 32 bits, and wraps as they do. On one that clamps it is signed, and has [`CLAMPED_BITS`].

use core::cell::Cell;
use core::marker::PhantomData;

use super::{Lanes, Offsets, Scalar, each, settled, upper_product};
use crate::gl::Result;
use crate::memory::{Buffer, Heap};

/// The bits of fraction of a coordinate that is clamped.
pub const CLAMPED_BITS: u32 = 29;
pub(super) const SPARE_BITS: u32 = 32 - CLAMPED_BITS;
pub(super) const CLAMPED_ONE: i32 = 1 << CLAMPED_BITS;

#[repr(C)]
pub struct Grid {
    pub(super) inside: Window,

    pub(super) border: [i32; 2],
    bytes: Buffer<Cell<u8>>,
}

/// Some texels of a grid, for coordinates to repeat over.
#[derive(Clone, Copy)]
#[repr(C)]
pub(super) struct Window {
    /// No less than 1.
    pub size: [i32; 2],
    /// A texel as a coordinate, rounded down.
    pub texel: [i32; 2],
    /// Bytes from a row to the next.
    pub pitch: i32,
    pub first: *const u8,
    pub texel_size: usize,
    /// What takes a coordinate to the corner of its bilinear footprint: half a texel, less what rounds the weights.
    pub half_texel: [u32; 2],
}

impl Grid {
    /// A zeroed grid of texels of 1 to 4 bytes, with sides of up to 4,096. An empty grid fetches zeros.
    pub fn new(heap: &Heap, size: [u32; 2], border: [u32; 2], texel_size: usize) -> Result<Self> {
        let bytes = Buffer::filled(heap, Self::extent(size, border, texel_size), Cell::new(0))?;
        Ok(Self::with_bytes(bytes, size, border, texel_size))
    }

    /// A grid with no border, on texels that exist already. `None` if they are too few or not aligned.
    pub fn over(bytes: Buffer<Cell<u8>>, size: [u32; 2], texel_size: usize) -> Option<Self> {
        (bytes.len() >= Self::extent(size, [0; 2], texel_size) && bytes.as_ptr().addr().is_multiple_of(texel_size))
            .then(|| Self::with_bytes(bytes, size, [0; 2], texel_size))
    }

    fn with_bytes(bytes: Buffer<Cell<u8>>, size: [u32; 2], border: [u32; 2], texel_size: usize) -> Self {
        const HALF: u32 = (1 << 31) - (1 << 23);
        let size = each!(i in 2 => size[i].max(1));
        let pitch = (size[0] + 2 * border[0]) as usize * texel_size;
        let inside = Window {
            size: each!(i in 2 => size[i] as i32),
            texel: each!(i in 2 => (size[i].wrapping_neg() / size[i]).wrapping_add(1) as i32),
            pitch: pitch as i32,
            first: bytes
                .as_ptr()
                .cast::<u8>()
                .wrapping_add(border[1] as usize * pitch + border[0] as usize * texel_size),
            texel_size,
            half_texel: each!(i in 2 => HALF / size[i]),
        };
        Self { inside, border: each!(i in 2 => border[i] as i32), bytes }
    }

    /// How many bytes fetching may touch.
    fn extent(size: [u32; 2], border: [u32; 2], texel_size: usize) -> usize {
        let [width, height] = each!(i in 2 => (size[i].max(1) + 2 * border[i]) as usize);
        // Three-byte texels are fetched as words, which for the last pair takes two bytes more.
        width * height * texel_size + if texel_size == 3 { 2 } else { 0 }
    }

    /// Whether the texels are the program's, and so must not be written.
    pub fn is_borrowed(&self) -> bool {
        self.bytes.is_borrowed()
    }

    pub fn texel_size(&self) -> usize {
        self.inside.texel_size
    }

    /// Packed rows, border included.
    pub fn bytes(&self) -> &[Cell<u8>] {
        &self.bytes
    }

    /// `clamps` says which axes do not repeat.
    #[cfg_attr(spare_flash, inline(always))]
    #[cfg_attr(not(spare_flash), inline(never))]
    pub fn reader(&self, clamps: [bool; 2]) -> GridReader<'_> {
        let Window { first, texel_size, pitch, size, .. } = self.inside;
        GridReader {
            base: first,
            texel_size,
            pitch,
            size,
            spare_bits: each!(i in 2 => if clamps[i] { SPARE_BITS } else { 0 }),
            grid: self,
        }
    }
}

/// # Safety
/// There must be a texel of that size.
#[inline(always)]
pub(super) unsafe fn texel_at(texel: *const u8, size: usize) -> Scalar {
    // SAFETY: a word of this size starts at every texel, and is aligned unless texels have three bytes.
    Scalar(unsafe {
        match size {
            1 => texel.read().into(),
            2 => texel.cast::<u16>().read().into(),
            3 => i32::from_le(texel.cast::<i32>().read_unaligned()),
            _ => i32::from_le(texel.cast::<i32>().read()),
        }
    })
}

/// A grid that repeats, has even sides and no border, and is addressed from its centre. That takes three registers
/// fewer.
#[derive(Clone, Copy)]
pub struct PackedGrid<'a> {
    centre: *const u8,
    size: [i32; 2],
    texel_size: usize,
    grid: PhantomData<&'a Grid>,
}

impl Grid {
    /// `None` if it has a border or an odd side.
    #[inline(always)]
    pub fn packed(&self) -> Option<PackedGrid<'_>> {
        let Window { first, texel_size, pitch, size: size @ [width, height], .. } = self.inside;
        let centre = first.wrapping_add((height + 1) as usize * pitch as usize / 2);
        (self.border[0] | self.border[1] | (width | height) & 1 == 0).then_some(PackedGrid {
            centre,
            size,
            texel_size,
            grid: PhantomData,
        })
    }
}

impl PackedGrid<'_> {
    /// What is added to a coordinate before [`Self::nearest`] is given it.
    pub const BIAS: i32 = i32::MIN;
    /// Its texels have no size that can be asked for.
    pub const NONE: Self = Self { centre: core::ptr::null(), size: [0; 2], texel_size: usize::MAX, grid: PhantomData };

    /// As [`GridReader::of_size`].
    #[inline(always)]
    pub fn of_size(self, texel_size: usize) -> Option<Self> {
        (self.texel_size == texel_size && texel_size <= 4).then_some(Self { texel_size, ..self })
    }

    #[inline(always)]
    pub fn nearest(&self, at: [Scalar; 2]) -> Scalar {
        let [x, y] = each!(i in 2 => upper_product(at[i].0, self.size[i]));
        // SAFETY: neither index is further from the centre than the grid's edge.
        unsafe {
            texel_at(
                self.centre.offset(settled(y * self.size[0] + x) as isize * self.texel_size as isize),
                self.texel_size,
            )
        }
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

/// It fetches a texel of one or two bytes as a native word, and a wider one with its first byte lowest.
#[derive(Clone, Copy)]
pub struct GridReader<'a> {
    /// The first texel inside the border.
    pub(super) base: *const u8,
    pub(super) texel_size: usize,
    /// Bytes from a row to the next.
    pub(super) pitch: i32,
    pub(super) size: [i32; 2],
    /// How many bits of a coordinate are not fraction.
    pub(super) spare_bits: [u32; 2],
    pub(super) grid: &'a Grid,
}

/// The texels at (x, y), (x + 1, y), (x, y + 1) and (x + 1, y + 1) of a bilinear sample that may cross an edge.
pub struct EdgeFootprint<L> {
    pub texels: [L; 4],
    /// The weights of the second column and row, from 0 to 255.
    pub fractions: [L; 2],
    /// How much of the footprint is past an edge that reaches the border, from 0 to 256.
    pub outside: L,
}

/// How much of a footprint is outside, from how much is along each axis.
#[inline(always)]
pub(super) fn outside<L: Lanes>([across, up]: [L; 2]) -> L {
    across + up - ((across.mul_small(up) + L::splat(0x80)) >> 8)
}

impl GridReader<'_> {
    /// The same reader, in a form that tells the compiler the size of a texel. `None` if that is another.
    #[inline(always)]
    pub fn of_size(self, texel_size: usize) -> Option<Self> {
        (self.texel_size == texel_size).then_some(Self { texel_size, ..self })
    }

    /// The column or row of the nearest texel. Unless it `CLAMPS`, the axis repeats.
    #[inline(always)]
    pub(super) fn nearest_index<L: Lanes, const CLAMPS: bool>(&self, axis: usize, mut coordinate: L) -> L {
        if CLAMPS {
            let [least, most] = if self.spare_bits[axis] > 0 { [0, CLAMPED_ONE - 1] } else { [i32::MIN, i32::MAX] };
            coordinate = coordinate.max(L::splat(least)).min(L::splat(most)) << self.spare_bits[axis];
        }
        coordinate.fraction_of(self.size[axis])[0]
    }

    #[inline(always)]
    pub(super) fn nearest_offsets<L: Lanes, const CLAMPS: bool>(&self, at: [L; 2]) -> Offsets<L> {
        Offsets(self.offsets(each!(i in 2 => self.nearest_index::<L, CLAMPS>(i, at[i]))))
    }

    /// [`Window::half_texel`], in the format of this axis.
    #[inline(always)]
    pub fn half_texel(&self, axis: usize) -> i32 {
        (self.grid.inside.half_texel[axis] >> self.spare_bits[axis]) as i32
    }

    /// For each axis, the index of a footprint's first texel and the weight of its second. A clamped corner that is
    /// outside gets an index past the last.
    #[inline(always)]
    pub(super) fn locate<L: Lanes>(&self, corner: [L; 2]) -> [[L; 2]; 2] {
        each!(i in 2 => corner[i].fraction_of(self.size[i] << self.spare_bits[i]))
    }

    /// Whether a footprint that starts at these indices crosses no edge.
    #[inline(always)]
    pub(super) fn is_inner<L: Lanes>(&self, [x, y]: [L; 2]) -> L::Mask {
        x.less(L::splat(self.size[0] - 1)) & y.less(L::splat(self.size[1] - 1))
    }

    /// With `reaches_border`, an axis that clamps goes on into the border.
    #[inline(always)]
    pub fn edge_footprint<L: Lanes>(&self, corner: [L; 2], reaches_border: [bool; 2]) -> EdgeFootprint<L> {
        let [x, y] = each!(axis in 2 => self.edge_indices(axis, corner[axis], reaches_border[axis]));
        let offsets = each!(i in 4 => Offsets(self.offsets([x.0[i % 2], y.0[i / 2]])));
        // Vectors find the addresses sooner in memory than in their lanes.
        let offsets = core::hint::black_box(&offsets);
        // SAFETY: the indices count from the border's corner, and stay within the border.
        let texels = each!(i in 4 => unsafe { self.gather_from(self.grid.bytes.as_ptr().cast(), &offsets[i]) });
        EdgeFootprint { texels, fractions: [x.1, y.1], outside: outside([x.2, y.2]) }
    }

    /// One axis of an [`EdgeFootprint`], with indices that count from the border.
    #[inline(always)]
    fn edge_indices<L: Lanes>(&self, axis: usize, corner: L, reaches_border: bool) -> ([L; 2], L, L) {
        let (zero, one, last, border) = (L::splat(0), L::splat(1), self.size[axis] - 1, self.grid.border[axis]);
        if self.spare_bits[axis] == 0 {
            let [index, fraction] = corner.fraction_of(self.size[axis]);
            let second = L::select(index.equal(L::splat(last)), zero, index + one);
            return ([index + L::splat(border), second + L::splat(border)], fraction, zero);
        }
        let (half, reach) = (self.half_texel(axis), if reaches_border { border } else { 0 });
        let corner = corner.max(L::splat(-half)).min(L::splat(CLAMPED_ONE - half));
        let ([index, fraction], is_before) = ((corner << SPARE_BITS).fraction_of(self.size[axis]), corner.less(zero));
        let index = L::select(is_before, zero - one, index);
        let indices = [index.max(L::splat(-reach)), (index + one).min(L::splat(last + reach))];
        let outside =
            L::select(is_before, L::splat(0x100) - fraction, fraction & L::from_mask(index.equal(L::splat(last))));
        (each!(i in 2 => indices[i] + L::splat(border)), fraction, outside & L::splat(-i32::from(reaches_border)))
    }

    #[inline(always)]
    pub(super) fn offsets<L: Lanes>(&self, [x, y]: [L; 2]) -> L {
        let across = if self.texel_size == 3 { x + (x << 1) } else { x << (self.texel_size as u32 / 2) };
        y.mul_small(L::splat(self.pitch)) + across
    }

    #[inline(always)]
    pub(super) fn gather<L: Lanes>(&self, offsets: &Offsets<L>) -> L {
        // SAFETY: this module makes only the offsets of texels inside the border.
        unsafe { self.gather_from(self.base, offsets) }
    }

    /// # Safety
    /// Each offset must lead from `base` to a texel.
    #[inline(always)]
    unsafe fn gather_from<L: Lanes>(&self, base: *const u8, offsets: &Offsets<L>) -> L {
        // SAFETY: a word of this size starts at every texel, and is aligned unless texels have three bytes.
        unsafe {
            match self.texel_size {
                1 => L::gather::<1>(base, offsets),
                2 => L::gather::<2>(base, offsets),

                _ => L::gather::<4>(base, offsets),
            }
        }
    }
}
