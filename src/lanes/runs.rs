//! Fetching texels for one lane, a run at a time: the samples of a row for as long as they cross no edge that clamps.
//!
//! A run's coordinates always repeat. Clamping is settled once for a run, by what it repeats over, so a single loop for
//! each format serves every wrap mode and size.

use super::grid::{CLAMPED_ONE, SPARE_BITS, Window, outside, texel_at};
use super::{Grid, Lanes, Scalar, each, inlined, pinned, reloaded};

#[derive(Clone)]
#[repr(C)]
pub struct TexelRun<'a> {
    steps: [i32; 2],
    start: [i32; 2],
    /// All that is inside the border, or the texels at an edge.
    window: Window,
    grid: &'a Grid,
}

/// The step to the next texel of an axis that has been kept to an edge: half of its two texels. No other axis has
/// it, so none is moved to an edge twice.
const AT_EDGE: i32 = i32::MAX;

/// Where a run's footprints lie along an axis that clamps.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Side {
    Inside,
    /// Their first texel is in the border.
    Before,
    /// Their second texel is.
    After,
}

impl Grid {
    /// A run that stays at the first texel, until it is aimed.
    #[inline(always)]
    pub fn run(&self) -> TexelRun<'_> {
        TexelRun { steps: [0, 0], start: [0, 0], window: self.inside, grid: self }
    }
}

impl TexelRun<'_> {
    /// Gives it coordinates, and their steps.
    #[inline(always)]
    pub fn aim(&mut self, [start, steps]: [[i32; 2]; 2]) {
        (self.start, self.steps) = (start, steps);
    }

    #[inline(always)]
    pub fn skip(&mut self, samples: usize) {
        self.start = each!(i in 2 => self.start[i].wrapping_add(self.steps[i].wrapping_mul(samples as i32)));
    }

    /// Has an axis clamp its coordinate for the nearest filter. Returns for how many samples that holds.
    #[inline(always)]
    pub fn clamp(&mut self, axis: usize) -> usize {
        self.confine(axis, [0, CLAMPED_ONE - 1], 1 << SPARE_BITS)
    }

    /// As [`Self::clamp`], for the linear filter. Footprints stop at the edge unless they reach the border, and only
    /// then does it say where they lie.
    #[inline(never)]
    pub fn clamp_footprints(&mut self, axis: usize, reaches_border: bool) -> (usize, Side) {
        let (axis, grid) = (axis % 2, self.grid);
        let (size, half) = (grid.inside.size[axis], (grid.inside.half_texel[axis] >> SPARE_BITS) as i32);
        // The corners of footprints that are inside end a texel early.
        let end = (grid.inside.texel[axis] as u32).wrapping_neg().div_ceil(1 << SPARE_BITS) as i32;
        let (corner, window) = (self.start[axis].wrapping_sub(half), &mut self.window);
        (self.start[axis], window.half_texel[axis]) = (corner, 0);
        let (side, limits) = match corner {
            ..0 => (Side::Before, [-half, -1]),
            _ if corner < end => return (self.confine(axis, [0, end - 1], 1 << SPARE_BITS), Side::Inside),
            _ => (Side::After, [end, CLAMPED_ONE - half]),
        };
        // The run repeats over the edge's texel, or over that and the border's, with the fractions that it had.
        let extra = if reaches_border { grid.border[axis] } else { 0 };
        let texels = if side == Side::After { size - 1 } else { -extra };
        let stride = if axis == 0 { window.texel_size as i32 } else { window.pitch };
        if window.texel[axis] != AT_EDGE {
            window.first = window.first.wrapping_offset((texels * stride) as isize);
            (window.size[axis], window.texel[axis]) = (1 + extra, AT_EDGE);
        }
        let count = self.confine(axis, limits, size << SPARE_BITS >> extra);
        self.start[axis] &= (u32::MAX >> extra) as i32;
        (count, if reaches_border { side } else { Side::Inside })
    }

    /// Holds a coordinate between two limits, and scales it to repeat. Returns for how many samples that holds.
    #[inline(never)]
    fn confine(&mut self, axis: usize, [least, most]: [i32; 2], scale: i32) -> usize {
        let (first, step) = (self.start[axis % 2], self.steps[axis % 2]);
        let ([from, to], start, confined_step) = match first {
            _ if first < least => ([i32::MIN, least - 1], least, 0),
            _ if first > most => ([most + 1, i32::MAX], most, 0),
            _ => ([least, most], first, step),
        };
        (self.start[axis % 2], self.steps[axis % 2]) = (start.wrapping_mul(scale), confined_step.wrapping_mul(scale));
        let room = if step < 0 { first.wrapping_sub(from) } else { to.wrapping_sub(first) };
        (room as u32).checked_div(step.unsigned_abs()).unwrap_or(u32::MAX).saturating_add(1) as usize
    }

    /// Visits each of `items` with the coordinates of its sample, unless texels have another size. If it is `BILINEAR`,
    /// they are those of its footprint's corner, and the run is read anew for each, to keep it off the stack.
    #[inline(always)]
    fn each<T, const BILINEAR: bool>(
        &self,
        texel_size: usize,
        items: &mut [T],
        mut visit: impl FnMut(&mut T, [Scalar; 2], &Self),
    ) {
        let mut at =
            each!(i in 2 => self.start[i].wrapping_sub_unsigned(if BILINEAR { self.window.half_texel[i] } else { 0 }));
        let mut run = self;
        if texel_size != self.window.texel_size {
            return;
        }
        for item in items {
            if BILINEAR {
                run = reloaded(run);
            }
            visit(item, each!(i in 2 => Scalar(at[i])), run);
            if BILINEAR {
                run = reloaded(run);
            }
            at = each!(i in 2 => at[i].wrapping_add(run.steps[i]));
        }
    }

    /// The index of a coordinate's texel, and eight bits of its fraction.
    #[inline(always)]
    fn locate(&self, axis: usize, coordinate: Scalar) -> [Scalar; 2] {
        coordinate.fraction_of(self.window.size[axis])
    }

    #[inline(always)]
    fn row(&self, y: Scalar) -> *const u8 {
        self.window.first.wrapping_offset((y.0 * self.window.pitch) as isize)
    }

    /// Visits each of `items` with its nearest texel, unless texels have another size.
    #[inline(always)]
    pub fn each_nearest<T>(&self, texel_size: usize, items: &mut [T], mut visit: impl FnMut(&mut T, Scalar)) {
        self.each::<T, false>(
            texel_size,
            items,
            inlined!(|item, at, run| {
                let [[x, _], [y, _]] = each!(i in 2 => run.locate(i, at[i]));
                // SAFETY: indices stay within the part of the grid that the run repeats over.
                visit(item, unsafe { texel_at(run.row(y).wrapping_add(x.0 as usize * texel_size), texel_size) });
            }),
        );
    }

    /// As `each_nearest`, with the texels and fractions of an [`EdgeFootprint`](super::grid::EdgeFootprint).
    #[inline(always)]
    pub fn each_footprint<T>(
        &self,
        texel_size: usize,
        items: &mut [T],
        mut visit: impl FnMut(&mut T, [Scalar; 4], [Scalar; 2]),
    ) {
        self.each::<T, true>(
            texel_size,
            items,
            inlined!(|item, at, run| {
                // A step to the next texel is rounded down. It falls short only where that texel has no weight.
                let [[left, across], [bottom, up]] = each!(i in 2 => run.locate(i, at[i]));
                let [[right, _], [top, _]] = each!(i in 2 => run.locate(i, at[i] + Scalar(run.window.texel[i])));
                let (columns, rows) = ([left, right], [run.row(bottom), run.row(top)]);
                // SAFETY: as above.
                let texels = each!(i in 4 => unsafe {
                    texel_at(rows[i / 2].wrapping_add(columns[i % 2].0 as usize * texel_size), texel_size)
                });
                // With the texels first and the weights after them, all fits in the registers.
                let texels = each!(i in 4 => Scalar(pinned(texels[i].0)));
                visit(item, texels, [across, up]);
            }),
        );
    }

    /// Visits each of `items` with how much of its footprint is in the border, from 0 to 256.
    #[inline(always)]
    pub fn each_outside<T>(&self, sides: [Side; 2], items: &mut [T], mut visit: impl FnMut(&mut T, Scalar)) {
        let [first, slope] = each!(term in 2 => each!(i in 2 => match sides[i] {
            Side::Inside => 0,
            Side::Before => [0x100, -1][term],
            Side::After => [0, 1][term],
        }));
        self.each::<T, true>(
            self.window.texel_size,
            items,
            inlined!(|item, at, run| {
                visit(item, outside(each!(i in 2 => Scalar(first[i] + slope[i] * run.locate(i, at[i])[1].0))));
            }),
        );
    }
}
