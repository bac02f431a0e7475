//! Reading a grid along its rows and columns, for rectangles that are upright.

use super::{GridReader, Lanes, Offsets, Scalar};

impl GridReader<'_> {
    /// [`Self::nearest_index`], as the sampler for these axes finds it.
    #[inline(always)]
    pub fn index_of(&self, axis: usize, coordinate: i32) -> Scalar {
        match self.spare_bits {
            [0, 0] => self.nearest_index::<_, false>(axis, Scalar(coordinate)),
            _ => self.nearest_index::<_, true>(axis, Scalar(coordinate)),
        }
    }

    /// Where `count` coordinates begin and end, in 256ths of a texel. `None` unless they stay in one repeat of the grid.
    fn ends(&self, axis: usize, first: i32, step: i32, count: usize) -> Option<[i32; 2]> {
        let last = u32::try_from(i64::from(first as u32) + i64::from(step) * (count as i64 - 1)).ok()?;
        let size = self.size[axis];
        let ends = [first, last as i32].map(|at| Scalar(at).fraction_of(size << self.spare_bits[axis]));
        (ends[0][0].0.max(ends[1][0].0) < size).then(|| ends.map(|[whole, fraction]| whole.0 << 8 | fraction.0))
    }

    /// If the nearest texels of `count` coordinates are neighbours: the first one's index, and 1 or -1 to the next.
    #[inline(never)]
    pub fn consecutive_texels(&self, axis: usize, first: i32, step: i32, count: usize) -> Option<(i32, i32)> {
        // The fractions in between lie between those of the ends. Where `nearest_index` drops a coordinate's lowest
        // bits, they must not be so near 0 that those count.
        let drops_bits = self.spare_bits[axis] < self.spare_bits[1 - axis];
        let ends = self.ends(axis, first, step, count).filter(|[a, b]| !drops_bits || a % 256 != 0 && b % 256 != 0)?;
        let [from, to] = ends.map(|at| at >> 8);
        ((to - from).unsigned_abs() as usize + 1 == count).then_some((from, if to < from { -1 } else { 1 }))
    }

    /// Whether the bilinear footprints of `count` coordinates are neighbours, with all their weight on one texel.
    pub fn are_texel_centres(&self, axis: usize, first: i32, step: i32, count: usize) -> bool {
        let ends = self.ends(axis, first.wrapping_sub(self.half_texel(axis)), step, count);
        ends.is_some_and(|[from, to]| from % 256 == 0 && (to - from).unsigned_abs() as usize + 256 == 256 * count)
    }

    /// Where a texel is in [`Grid::bytes`](super::Grid::bytes), and how far it is to the one above.
    pub fn place_in_bytes(&self, [x, y]: [i32; 2]) -> (usize, isize) {
        (self.offsets([Scalar(x + self.border[0]), Scalar(y + self.border[1])]).0 as usize, self.pitch as isize)
    }

    /// Copies the nearest texels of `count` coordinates along a row, as they are stored, or as many as fit. Returns how
    /// many that was. Texels must not have three bytes.
    #[inline(never)]
    pub fn copy_row(&self, start: [i32; 2], step: i32, count: usize, to: &mut [i32]) -> usize {
        match self.texel_size {
            1 => self.copy_as(start, step, count, bytemuck::cast_slice_mut(to), |word| word as u8),
            2 => self.copy_as(start, step, count, bytemuck::cast_slice_mut(to), |word| word as u16),
            _ => self.copy_as(start, step, count, to, i32::to_le),
        }
    }

    #[inline(always)]
    fn copy_as<T>(&self, [mut s, t]: [i32; 2], step: i32, count: usize, to: &mut [T], store: fn(i32) -> T) -> usize {
        let (Some(reader), count) = (self.of_size(size_of::<T>()), count.min(to.len())) else { return count };
        let row = reader.index_of(1, t);
        for texel in &mut to[..count] {
            *texel = store(reader.gather(&Offsets(reader.offsets([reader.index_of(0, s), row]))).0);
            s = s.wrapping_add(step);
        }
        count
    }
}
