//! Filling rectangles, which is most of what `glClear` costs.

use core::cell::Cell;

use super::{Rect, Renderbuffer};
use crate::lanes::{Job, Lanes, Path};

impl Renderbuffer {
    /// Writes the bits of `value` that `mask` selects to each pixel of `area` that the buffer has.
    pub fn fill(&self, path: Path, area: Rect, value: u32, mask: u32) {
        let (area, size) = (area.intersect(self.bounds()), self.pixel_size());
        let all = u32::MAX >> (32 - 8 * size.min(4));
        if mask & all != all || !size.is_power_of_two() {
            for y in area.rows() {
                area.columns().for_each(|x| self.set(x, y, self.get(x, y) & !mask | value & mask));
            }
            return;
        }
        let word = (value & all) * (u32::MAX / all);
        if let Some(bytes) = self.packed(area.rows()).filter(|_| area.columns() == self.bounds().columns()) {
            return path.run(Repeat { bytes, word });
        }
        let columns = area.left as usize * size..area.right as usize * size;
        for y in area.rows() {
            if let Some(bytes) = self.row(y).get(columns.clone()) {
                path.run(Repeat { bytes, word });
            }
        }
    }
}

/// Stores a word that consists of whole pixels over a stretch of them.
struct Repeat<'a> {
    bytes: &'a [Cell<u8>],
    word: u32,
}

impl Job for Repeat<'_> {
    #[inline(always)]
    fn run<L: Lanes>(self) {
        let (vector_size, vector) = (4 * L::COUNT, L::splat(self.word as i32));
        let (head, mut rest) = self.bytes.split_at(self.bytes.as_ptr().align_offset(vector_size).min(self.bytes.len()));
        while let Some(block) = rest.split_off(..L::FILL_BLOCK * vector_size) {
            // SAFETY: the block is aligned and has room, and cells may be written through a shared reference.
            unsafe { vector.fill_block(block.as_ptr().cast::<u8>().cast_mut()) }
        }
        let vectors = rest.chunks_exact(vector_size);
        self.edge(head);
        self.edge(vectors.remainder());
        for bytes in vectors {
            // SAFETY: as above.
            unsafe { vector.store::<4>(bytes.as_ptr().cast::<u8>().cast_mut()) }
        }
    }
}

impl Repeat<'_> {
    /// Pixels of two bytes or more are stored by halves, since some video memory takes no single bytes.
    #[cfg_attr(spare_flash, inline(always))]
    #[cfg_attr(not(spare_flash), inline(never))]
    fn edge(&self, bytes: &[Cell<u8>]) {
        let halves: [u16; 2] = bytemuck::cast(self.word);
        // SAFETY: any two bytes are a `u16`.
        let (before, middle, after) = unsafe { bytes.align_to::<Cell<u16>>() };
        before.iter().chain(after).for_each(|byte| byte.set(self.word as u8));
        middle.iter().for_each(|half| half.set(halves[half.as_ptr().addr() / 2 % 2]));
    }
}
