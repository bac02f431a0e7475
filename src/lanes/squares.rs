//! Fetching texels for many vectors at once. All addresses are found before any is read, which lets a processor overlap
//! far more of the work.

use super::{GridReader, Lanes, MOST_LANES, Mask, Offsets, Scalar, each};

/// The most items that are fetched for at once.
pub const MOST_FETCHES: usize = if MOST_LANES > 1 { 32 } else { 6 };

impl GridReader<'_> {
    /// `fetch`, for each item.
    #[inline(always)]
    pub fn fetch_each<L: Lanes, T>(
        &self,
        items: &mut [T],
        place: impl Fn(&T) -> [L; 2],
        mut take: impl FnMut(&mut T, L),
    ) {
        let mut all = heapless::Vec::<Offsets<L>, MOST_FETCHES>::new();
        for item in items.iter().take(MOST_FETCHES) {
            let [x, y] = place(item);
            let offsets = if self.clamps.is_none() {
                self.offsets(self.packed([x, y]))
            } else {
                self.offset(0, x) + self.offset(1, y)
            };
            all.push(Offsets(offsets)).ok();
        }
        for (item, offsets) in items.iter_mut().zip(&all) {
            take(item, self.gather(offsets));
        }
    }

    /// `fetch_square`, for each item. `place` also says which lanes count, and `take` gets the place again.
    #[inline(always)]
    pub fn fetch_squares<L: Lanes, T>(
        &self,
        items: &mut [T],
        place: impl Fn(&T) -> ([L; 2], L::Mask),
        mut take: impl FnMut(&mut T, [L; 2], [L; 4]),
    ) {
        const ONES: i32 = 0x0001_0001;
        let borders = L::splat(self.axes[0].border | self.axes[1].border << 16);
        let (mut all, mut outer_lanes) = (heapless::Vec::<Offsets<L>, MOST_FETCHES>::new(), [0_u16; MOST_FETCHES]);
        for (item, outer) in items.iter().zip(&mut outer_lanes) {
            let (at, counts) = place(item);
            let corner = self.packed(at);
            // A field is negative in one of these unless it is from 0 to before the last.
            let is_inner =
                ((corner | (L::splat(self.lasts - ONES) - corner)) & L::splat(ONES << 15)).equal(L::splat(0));
            all.push(Offsets(L::select(is_inner, self.offsets(corner + borders), L::splat(0)))).ok();
            *outer = (!is_inner & counts).bits() as u16;
        }

        let rows = [self.base, self.base.wrapping_add(self.axes[1].pitch as usize)];
        let has_inner = self.last(0) > 0 && self.last(1) > 0;
        for ((item, offsets), &outer) in items.iter_mut().zip(&all).zip(&outer_lanes) {
            let (at, mut texels) = (place(item).0, [L::splat(0); 4]);
            if has_inner {
                // SAFETY: each of these texels has another after it in its row, and a row above it.
                let [[a, b], [c, d]] = unsafe { each!(i in 2 => self.gather_pairs(rows[i], offsets)) };
                texels = [a, b, c, d];
            }
            if outer != 0 {
                texels = self.fetch_singly(at, outer, texels);
            }
            take(item, at, texels);
        }
    }

    /// The column and the row in the fields of a word. Only without `clamps` are they sure to be inside.
    #[inline(always)]
    fn packed<L: Lanes>(&self, [x, y]: [L; 2]) -> L {
        (x >> 16 | y & L::splat(!0xffff)) & L::splat(if self.clamps.is_none() { self.lasts } else { !0 })
    }

    #[inline(always)]
    fn offsets<L: Lanes>(&self, packed: L) -> L {
        packed.dot_fields(L::splat(i32::from(self.axes[0].pitch) | i32::from(self.axes[1].pitch) << 16))
    }

    /// Half the loads, for texels that are side by side. Vector paths are little-endian.
    #[inline(always)]
    unsafe fn gather_pairs<L: Lanes>(&self, base: *const u8, offsets: &Offsets<L>) -> [L; 2] {
        let size = self.axes[0].pitch;
        // SAFETY: the words cover two texels and no more, but for the padding that three-byte texels have.
        unsafe {
            if self.wide {
                let [low, high] = L::gather_two(base, offsets);
                [low, if size == 3 { low >> 24 | high << 8 } else { high }]
            } else if size == 2 {
                let both = L::gather::<4>(base, offsets);
                [both & L::splat(0xffff), both >> 16]
            } else {
                let both = L::gather::<2>(base, offsets);
                [both & L::splat(0xff), both >> 8]
            }
        }
    }

    /// Replaces the texels of some lanes, which are at an edge.
    #[inline(always)]
    fn fetch_singly<L: Lanes>(&self, at: [L; 2], mut lanes: u16, mut texels: [L; 4]) -> [L; 4] {
        let offsets = self.square_offsets(at);
        while lanes != 0 {
            let lane = lanes.trailing_zeros() as usize;
            let is_own = L::ramp(0).equal(L::splat(lane as i32));
            texels = each!(i in 4 => {
                let Scalar(texel) = self.gather(&Offsets(Scalar(offsets[i].get(lane) as i32)));
                L::select(is_own, L::splat(texel), texels[i])
            });
            lanes &= lanes - 1;
        }
        texels
    }
}
