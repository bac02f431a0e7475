//! Fetching texels for one lane, a run at a time: the samples of a row for as long as they cross no edge of the grid.
//!
//! Wrapping and clamping are settled once for a run, so a single loop for each format serves every wrap mode and size.

use super::grid::{CLAMPED_ONE, SPARE_BITS, outside, texel_at};
use super::{Grid, Lanes, Scalar, each, inlined, reloaded};

#[repr(C)]
pub struct TexelRun<'a> {
    /// Where the indices count from, for each texel of a footprint.
    corners: [*const u8; 4],
    size: [i32; 2],
    pitch: i32,
    /// The coordinates repeat, whatever the grid's do.
    steps: [i32; 2],
    start: [i32; 2],
    len: usize,
    sides: [Side; 2],
    grid: &'a Grid,
}

/// Where footprints lie along an axis.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Side {
    Inside,
    /// Their first texel is in the border.
    Before,
    /// Their second texel is.
    After,
}

impl Grid {
    /// The first samples of `len`, from coordinates and their steps. `clamps` says which axes do not repeat.
    #[inline(always)]
    pub fn nearest_run<R>(
        &self,
        clamps: [bool; 2],
        ramps: [[i32; 2]; 2],
        len: usize,
        visit: impl FnOnce(&TexelRun) -> R,
    ) -> R {
        let run = &mut self.run(ramps, len);
        each!(axis in 2 => if clamps[axis] {
            run.clamp(axis, 0, CLAMPED_ONE - 1);
        });
        visit(run)
    }

    /// As `nearest_run`, for bilinear footprints. With `reaches_border`, an axis that clamps goes on into the border.
    #[inline(always)]
    pub fn bilinear_run<R>(
        &self,
        [clamps, reaches_border]: [[bool; 2]; 2],
        ramps: [[i32; 2]; 2],
        len: usize,
        visit: impl FnOnce(&TexelRun) -> R,
    ) -> R {
        let run = &mut self.run(ramps, len);
        let [columns, rows] = each!(axis in 2 => match clamps[axis] {
            true => run.clamp_footprints(axis, reaches_border[axis]),
            false => run.wrap_footprints(axis),
        });
        let (columns, rows) = (
            each!(i in 2 => [columns.0, columns.1][i] * self.texel_size as i32),
            each!(i in 2 => [rows.0, rows.1][i] * self.pitch),
        );
        run.corners = each!(i in 4 => self.base().wrapping_offset((columns[i % 2] + rows[i / 2]) as isize));
        visit(run)
    }

    #[inline(always)]
    fn run(&self, [start, steps]: [[i32; 2]; 2], len: usize) -> TexelRun<'_> {
        let (corners, size, sides) =
            (each!(_i in 4 => self.base()), each!(i in 2 => self.axes[i].size), [Side::Inside, Side::Inside]);
        TexelRun { corners, size, pitch: self.pitch, steps, start, len, sides, grid: self }
    }
}

impl TexelRun<'_> {
    #[inline(always)]
    pub fn len(&self) -> usize {
        self.len
    }

    /// Ends it where a coordinate goes past either limit. It starts between them.
    #[inline(always)]
    fn keep_between(&mut self, axis: usize, least: i32, most: i32) {
        let (first, step) = (self.start[axis], self.steps[axis]);
        let (room, speed) =
            if step < 0 { (first.wrapping_sub(least), step.wrapping_neg()) } else { (most.wrapping_sub(first), step) };
        if let Some(steps) = (room as u32).checked_div(speed as u32).filter(|&steps| (steps as usize) < self.len) {
            self.len = steps as usize + 1;
        }
    }

    /// Turns an axis that is clamped between two limits into one that repeats, for as long as that is the same.
    #[inline(never)]
    fn clamp(&mut self, axis: usize, least: i32, most: i32) {
        let (axis, first) = (axis % 2, self.start[axis % 2]);
        let (limits, start, step) = match first {
            _ if first < least => ([i32::MIN, least - 1], least, 0),
            _ if first > most => ([most + 1, i32::MAX], most, 0),
            _ => ([least, most], first, self.steps[axis]),
        };
        self.keep_between(axis, limits[0], limits[1]);
        (self.start[axis], self.steps[axis]) = (start << SPARE_BITS, step << SPARE_BITS);
    }

    /// Moves an axis to its footprints' corners. Returns what leads from a corner's index to the first and second
    /// texel.
    #[inline(always)]
    fn wrap_footprints(&mut self, axis: usize) -> (i32, i32) {
        let own = &self.grid.axes[axis];
        self.start[axis] = self.start[axis].wrapping_sub_unsigned(own.half_texel);
        let (least, end, second) = match (self.start[axis] as u32) < own.last_texel {
            true => (0, own.last_texel as i32, 1),
            false => (own.last_texel as i32, 0, 1 - own.size),
        };
        self.keep_between(axis, least, end.wrapping_sub(1));
        (0, second)
    }

    /// As `wrap_footprints`, for an axis that clamps.
    #[inline(never)]
    fn clamp_footprints(&mut self, axis: usize, reaches_border: bool) -> (i32, i32) {
        let (axis, own) = (axis % 2, &self.grid.axes[axis % 2]);
        let (half, last) = ((own.half_texel >> SPARE_BITS) as i32, own.last_texel.div_ceil(1 << SPARE_BITS) as i32);
        let reach = if reaches_border { own.border } else { 0 };
        self.start[axis] = self.start[axis].wrapping_sub(half);
        // A corner before the first texel wraps to the last.
        let (limits, shifts, side) = match self.start[axis] {
            ..0 => ([-half, -1], (1 - own.size - reach, 1 - own.size), Side::Before),
            first if first < last => ([0, last - 1], (0, 1), Side::Inside),
            _ => ([last, CLAMPED_ONE - half], (0, reach), Side::After),
        };
        self.clamp(axis, limits[0], limits[1]);
        self.sides[axis] = if reaches_border { side } else { Side::Inside };
        shifts
    }

    /// Visits each of `items` with the indices and fractions of its sample, for as long as the run lasts. `visit` is
    /// also given the run, which with `RELOADS` is read anew for each, and so is not copied to the stack.
    #[inline(always)]
    fn each<T, const RELOADS: bool>(&self, items: &mut [T], mut visit: impl FnMut(&mut T, [[Scalar; 2]; 2], &Self)) {
        let (mut at, mut run, len) = (self.start, self, self.len.min(items.len()));
        for item in &mut items[..len] {
            if RELOADS {
                run = reloaded(run);
            }
            let sample = each!(i in 2 => Scalar(at[i]).fraction_of(run.size[i]));
            at = each!(i in 2 => at[i].wrapping_add(run.steps[i]));
            visit(item, sample, run);
        }
    }

    #[inline(always)]
    fn offset(&self, texel_size: usize, [x, y]: [Scalar; 2]) -> usize {
        (y.0 * self.pitch) as usize + x.0 as usize * texel_size
    }

    /// Visits each of `items` with its nearest texel, unless texels have another size.
    #[inline(always)]
    pub fn each_nearest<T>(&self, texel_size: usize, items: &mut [T], mut visit: impl FnMut(&mut T, Scalar)) {
        if texel_size == self.grid.texel_size {
            self.each::<T, false>(
                items,
                inlined!(|item, [[x, _], [y, _]], run| {
                    // SAFETY: throughout a run, the indices lead from each corner to a texel.
                    visit(item, unsafe {
                        texel_at(run.corners[0].wrapping_add(run.offset(texel_size, [x, y])), texel_size)
                    });
                }),
            );
        }
    }

    /// As `each_nearest`, with the texels and fractions of an [`EdgeFootprint`](super::grid::EdgeFootprint).
    #[inline(always)]
    pub fn each_footprint<T>(
        &self,
        texel_size: usize,
        items: &mut [T],
        mut visit: impl FnMut(&mut T, [Scalar; 4], [Scalar; 2]),
    ) {
        if texel_size == self.grid.texel_size {
            self.each::<T, true>(
                items,
                inlined!(|item, [[x, across], [y, up]], run| {
                    let offset = run.offset(texel_size, [x, y]);
                    // SAFETY: as above.
                    let texels = unsafe { each!(i in 4 => texel_at(run.corners[i].wrapping_add(offset), texel_size)) };
                    visit(item, texels, [across, up]);
                }),
            );
        }
    }

    #[inline(always)]
    pub fn meets_border(&self) -> bool {
        self.sides[0] as u8 | self.sides[1] as u8 != Side::Inside as u8
    }

    /// Visits each of `items` with how much of its footprint is in the border, from 0 to 256.
    #[inline(always)]
    pub fn each_outside<T>(&self, items: &mut [T], mut visit: impl FnMut(&mut T, Scalar)) {
        let [first, slope] = each!(term in 2 => each!(i in 2 => match self.sides[i] {
            Side::Inside => 0,
            Side::Before => [0x100, -1][term],
            Side::After => [0, 1][term],
        }));
        self.each::<T, false>(
            items,
            inlined!(|item, sample, _| {
                visit(item, outside(each!(i in 2 => Scalar(first[i] + slope[i] * sample[i][1].0))));
            }),
        );
    }
}
