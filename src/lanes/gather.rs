//! Fetching texels for many vectors at once. All addresses are found before any is read, which lets a processor overlap
//! far more of the work.

use core::mem::MaybeUninit;
use core::num::NonZero;
use core::ops::Range;

use super::{GridReader, Lanes, Mask, Offsets, each, inlined};

/// Items that are fetched for at once have numbers below this.
pub const MOST_FETCHES: usize = u64::BITS as usize;

/// A value for each of some items.
struct Prepared<T> {
    values: [MaybeUninit<T>; MOST_FETCHES],
    items: Range<usize>,
}

impl<T> Prepared<T> {
    #[inline(always)]
    fn new(items: Range<usize>, mut make: impl FnMut(usize) -> T) -> Self {
        let items = items.start..items.end.min(MOST_FETCHES);
        let mut prepared = Self { values: [const { MaybeUninit::uninit() }; _], items: items.clone() };
        for item in items {
            prepared.values[item].write(make(item));
        }
        prepared
    }

    #[inline(always)]
    fn all(&self) -> impl Iterator<Item = (usize, &T)> {
        // SAFETY: `new` wrote each of the items.
        self.items.clone().map(|item| (item, unsafe { self.values[item].assume_init_ref() }))
    }

    /// Those whose bits are set in `chosen`.
    #[inline(always)]
    fn among(&self, chosen: u64) -> impl Iterator<Item = (usize, &T)> {
        let from = |item: usize| u64::MAX.unbounded_shl(item as u32);
        let mut rest = chosen & from(self.items.start.min(MOST_FETCHES)) & !from(self.items.end);
        core::iter::from_fn(
            #[inline(always)]
            move || {
                let item = NonZero::new(rest)?.trailing_zeros() as usize;
                rest &= rest - 1;
                // SAFETY: `new` wrote each of the items.
                Some((item, unsafe { self.values.get_unchecked(item).assume_init_ref() }))
            },
        )
    }
}

impl GridReader<'_> {
    /// `nearest`, for each item.
    #[inline(always)]
    pub fn each_nearest<L: Lanes>(
        &self,
        items: Range<usize>,
        coordinates: impl Fn(usize) -> [L; 2],
        mut take: impl FnMut(usize, L),
    ) {
        let prepared = match self.spare_bits {
            [0, 0] => Prepared::new(items, inlined!(|item| self.nearest_offsets::<L, false>(coordinates(item)))),
            _ => Prepared::new(items, inlined!(|item| self.nearest_offsets::<L, true>(coordinates(item)))),
        };
        for (item, offsets) in prepared.all() {
            take(item, self.gather(offsets));
        }
    }

    /// The texels and fractions of each item's footprint, as an [`EdgeFootprint`](super::grid::EdgeFootprint) has them.
    /// `corners` also says which lanes count. Returns a bit for each item that was
    /// left out because one of those crosses an edge: a second loop for them has no branch to guess.
    #[inline(always)]
    pub fn each_inner_footprint<L: Lanes>(
        &self,
        items: Range<usize>,
        corners: impl Fn(usize) -> ([L; 2], L::Mask),
        mut take: impl FnMut(usize, [L; 4], [L; 2]),
    ) -> u64 {
        /// Stands in for a grid that is too small to have a footprint inside.
        static BLANK: [u8; 8] = [0; 8];
        let rows = match self.size[0] > 1 && self.size[1] > 1 {
            true => [self.base, self.base.wrapping_add(self.pitch as usize)],
            false => [BLANK.as_ptr(); 2],
        };
        let mut at_edges = 0_u64;
        let prepared = Prepared::new(
            items,
            #[inline(always)]
            |item| {
                let (corner, counts) = corners(item);
                let [[x, across], [y, up]] = self.locate(corner);
                let is_inner = self.is_inner([x, y]);
                at_edges |= u64::from((!is_inner & counts).any()) << item;
                (Offsets(self.offsets([x, y]) & L::from_mask(is_inner)), [across, up])
            },
        );
        for (item, (offsets, fractions)) in prepared.among(!at_edges) {
            // SAFETY: each of these texels has another after it in its row, and a row above it.
            take(item, unsafe { self.gather_pairs(rows, offsets) }, *fractions);
        }
        at_edges
    }

    /// Half the loads, for texels that are side by side. Vector paths are little-endian.
    #[inline(always)]
    unsafe fn gather_pairs<L: Lanes>(&self, rows: [*const u8; 2], offsets: &Offsets<L>) -> [L; 4] {
        // SAFETY: the words cover two texels and no more, but for the padding that three-byte texels have.
        let [[a, b], [c, d]] = each!(i in 2 => unsafe {
            match self.texel_size {
                1 => halves(L::gather::<2>(rows[i], offsets), 8),
                2 => halves(L::gather::<4>(rows[i], offsets), 16),
                3 => {
                    let [low, high] = L::gather_two(rows[i], offsets);
                    [low, low >> 24 | high << 8]
                }
                _ => L::gather_two(rows[i], offsets),
            }
        });
        [a, b, c, d]
    }
}

#[inline(always)]
fn halves<L: Lanes>(both: L, bits: u32) -> [L; 2] {
    [both & L::splat((1 << bits) - 1), both >> bits]
}
