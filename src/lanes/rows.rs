//! Reading a grid along its rows and columns, for rectangles that are upright.

use super::{GridReader, Lanes, Scalar, each, wide};

impl GridReader<'_> {
    /// The column or row of the nearest texel.
    #[inline(always)]
    pub fn index_of(&self, axis: usize, coordinate: i32) -> Scalar {
        self.nearest_index::<_, true>(axis, Scalar(coordinate))
    }

    /// Where `count` coordinates begin and end, in 256ths of a texel. `None` unless they stay in one repeat of the
    /// grid.
    #[inline(always)]
    fn ends(&self, axis: usize, first: i32, step: i32, count: usize) -> Option<[i32; 2]> {
        let last = u32::try_from(i64::from(first as u32) + wide(step, count as i32 - 1)).ok()?;
        let size = self.size[axis];
        let ends = each!(i in 2 => Scalar([first, last as i32][i]).fraction_of(size << self.spare_bits[axis]));
        (ends[0][0].0.max(ends[1][0].0) < size).then_some(each!(i in 2 => ends[i][0].0 << 8 | ends[i][1].0))
    }

    /// If the nearest texels of `count` coordinates are neighbours: the first one's index, and 1 or -1 to the next.
    #[inline(always)]
    pub fn consecutive_texels(&self, axis: usize, first: i32, step: i32, count: usize) -> Option<(i32, i32)> {
        // The fractions in between lie between those of the ends.
        let ends = self.ends(axis, first, step, count)?;
        let [from, to] = each!(i in 2 => ends[i] >> 8);
        ((to - from).unsigned_abs() as usize + 1 == count).then_some((from, if to < from { -1 } else { 1 }))
    }

    /// Whether the bilinear footprints of `count` coordinates are neighbours, with all their weight on one texel.
    pub fn are_texel_centres(&self, axis: usize, first: i32, step: i32, count: usize) -> bool {
        let ends = self.ends(axis, first.wrapping_sub(self.half_texel(axis)), step, count);
        ends.is_some_and(|[from, to]| from % 256 == 0 && (to - from).unsigned_abs() as usize + 256 == 256 * count)
    }

    /// Where a texel is in [`Grid::bytes`](super::Grid::bytes), and how far it is to the one above.
    #[inline(always)]
    pub fn place_in_bytes(&self, [x, y]: [i32; 2]) -> (usize, isize) {
        (self.grid.corner + (y * self.pitch) as usize + x as usize * self.texel_size, self.pitch as isize)
    }

    /// Copies the nearest texels of `count` coordinates along a row, as they are stored, or of as many as fit and are
    /// one run. Returns how many that was. Texels must not have three bytes.
    #[inline(always)]
    pub fn copy_row(&self, start: [i32; 2], step: i32, count: usize, to: &mut [i32]) -> usize {
        let clamps = each!(i in 2 => self.spare_bits[i] > 0);
        self.grid.nearest_run(clamps, [start, [step, 0]], count.min(to.len()), |run| {
            match self.texel_size {
                1 => run.each_nearest(1, bytemuck::cast_slice_mut(to), |texel: &mut u8, word| *texel = word.0 as u8),
                2 => run.each_nearest(2, bytemuck::cast_slice_mut(to), |texel: &mut u16, word| *texel = word.0 as u16),
                _ => run.each_nearest(4, to, |texel, word| *texel = word.0.to_le()),
            }
            run.len()
        })
    }
}
