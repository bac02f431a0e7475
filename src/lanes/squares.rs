//! Fetching texels for many vectors at once. All addresses are found before any is read, which lets a processor overlap
//! far more of the work.

use core::mem::MaybeUninit;
use core::num::NonZero;
use core::ops::Range;

use super::{GridReader, Lanes, MOST_LANES, Mask, Offsets, each};

/// Items that are fetched for at once have numbers below this.
pub const MOST_FETCHES: usize = if MOST_LANES > 1 { 64 } else { 8 };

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
    /// `fetch`, for each item. With `clamps`, its place must be inside the border.
    #[inline(always)]
    pub fn fetch_each<L: Lanes>(
        &self,
        items: Range<usize>,
        place: impl Fn(usize) -> [L; 2],
        mut take: impl FnMut(usize, L),
    ) {
        let [across, up] = each!(i in 2 => (self.last(i) + self.axes[i].border) * i32::from(self.axes[i].pitch));
        let places = Prepared::new(
            items,
            #[inline(always)]
            |item| {
                let offsets = self.offsets(self.packed(place(item)));
                Offsets(if self.clamps.is_none() {
                    offsets
                } else {
                    offsets.max(L::splat(0)).min(L::splat(across + up))
                })
            },
        );
        for (item, offsets) in places.all() {
            take(item, self.gather(offsets));
        }
    }

    /// `fetch_square`, for each item. `place` also says which lanes count. `take` gets the place again, and whether any
    /// square that counts is at an edge.
    #[inline(always)]
    pub fn fetch_squares<L: Lanes>(
        &self,
        items: Range<usize>,
        place: impl Fn(usize) -> ([L; 2], L::Mask),
        mut take: impl FnMut(usize, [L; 2], [L; 4], bool),
    ) {
        const ONES: i32 = 0x0001_0001;
        /// Stands in for a grid that is too small to have a square inside.
        static BLANK: [u8; 8] = [0; 8];
        let rows = match self.last(0) > 0 && self.last(1) > 0 {
            true => [self.base, self.base.wrapping_add(self.axes[1].pitch as usize)],
            false => [BLANK.as_ptr(); 2],
        };
        let mut outer = 0_u64;
        let places = Prepared::new(
            items,
            #[inline(always)]
            |item| {
                let (at, counts) = place(item);
                let corner = self.packed(at);
                // A field is negative in one of these unless it is from 0 to before the last.
                let signs = (corner | (L::splat(self.lasts - ONES) - corner)) & L::splat(ONES << 15);
                let is_inner = signs.equal(L::splat(0));
                outer |= u64::from((!is_inner & counts).any()) << item;
                (Offsets(self.offsets(corner) & L::from_mask(is_inner)), at)
            },
        );
        // With a loop for each kind, there is no branch to guess.
        for (item, (offsets, at)) in places.among(!outer) {
            // SAFETY: each of these texels has another after it in its row, and a row above it.
            take(item, *at, unsafe { self.gather_squares(rows, offsets) }, false);
        }
        for (item, &(_, at)) in places.among(outer) {
            take(item, at, self.fetch_square(at), true);
        }
    }

    /// The column and the row in the fields of a word. Only without `clamps` are they sure to be inside.
    #[inline(always)]
    fn packed<L: Lanes>(&self, [x, y]: [L; 2]) -> L {
        (x >> 16 | y & L::splat(!0xffff)) & L::splat(if self.clamps.is_none() { self.lasts } else { !0 })
    }

    #[inline(always)]
    fn offsets<L: Lanes>(&self, packed: L) -> L {
        let borders = if self.clamps.is_none() { 0 } else { self.axes[0].border | self.axes[1].border << 16 };
        let pitches = i32::from(self.axes[0].pitch) | i32::from(self.axes[1].pitch) << 16;
        (packed + L::splat(borders)).dot_fields(L::splat(pitches))
    }

    /// Half the loads, for texels that are side by side. Vector paths are little-endian.
    #[inline(always)]
    unsafe fn gather_squares<L: Lanes>(&self, rows: [*const u8; 2], offsets: &Offsets<L>) -> [L; 4] {
        let size = self.axes[0].pitch;
        // SAFETY: the words cover two texels and no more, but for the padding that three-byte texels have.
        let [[a, b], [c, d]] = unsafe {
            if self.wide {
                let pairs = each!(i in 2 => L::gather_two(rows[i], offsets));
                if size == 3 { each!(i in 2 => [pairs[i][0], pairs[i][0] >> 24 | pairs[i][1] << 8]) } else { pairs }
            } else if size == 2 {
                let both = each!(i in 2 => L::gather::<4>(rows[i], offsets));
                each!(i in 2 => [both[i] & L::splat(0xffff), both[i] >> 16])
            } else {
                let both = each!(i in 2 => L::gather::<2>(rows[i], offsets));
                each!(i in 2 => [both[i] & L::splat(0xff), both[i] >> 8])
            }
        };
        [a, b, c, d]
    }
}
