//! Reading a grid along its rows and columns, for rectangles that are upright.

use super::grid::Window;
use super::{Grid, GridReader, Lanes, Scalar, each, wide};

impl Grid {
    /// Where a texel is in [`Self::bytes`], and how far it is to the one above.
    #[inline(always)]
    pub fn place_in_bytes(&self, [x, y]: [i32; 2]) -> (usize, isize) {
        let (Window { first, pitch, texel_size, .. }, bytes) = (self.inside, self.bytes().as_ptr());
        (first.addr() - bytes.addr() + (y * pitch) as usize + x as usize * texel_size, pitch as isize)
    }
}

impl GridReader<'_> {
    /// The column or row of the nearest texel.
    #[cfg_attr(spare_flash, inline(always))]
    #[cfg_attr(not(spare_flash), inline(never))]
    pub fn index_of(&self, axis: usize, coordinate: i32) -> i32 {
        self.nearest_index::<_, true>(axis, Scalar(coordinate)).0
    }

    /// Where `count` coordinates begin and end, in 256ths of a texel. `None` unless they stay in one repeat of the
    /// grid.
    #[inline(never)]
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

    /// Copies the nearest texels of `count` coordinates along a row, as they are stored, or of as many as fit and are
    /// one run. Returns how many that was. Texels must not have three bytes.
    #[inline(never)]
    pub fn copy_row(&self, start: [i32; 2], step: i32, count: usize, to: &mut [i32]) -> usize {
        let (run, mut len) = (&mut self.grid.run(), count.min(to.len()));
        run.aim([start, [step, 0]]);
        each!(axis in 2 => if self.spare_bits[axis] > 0 {
            len = len.min(run.clamp(axis));
        });
        match self.texel_size {
            1 => run.each_nearest(1, &mut bytemuck::cast_slice_mut(to)[..len], |texel: &mut u8, word| {
                *texel = word.0 as u8
            }),
            2 => run.each_nearest(2, &mut bytemuck::cast_slice_mut(to)[..len], |texel: &mut u16, word| {
                *texel = word.0 as u16
            }),
            _ => run.each_nearest(4, &mut to[..len], |texel, word| *texel = word.0.to_le()),
        }
        len
    }
}
