//! Fetching texels for one lane, a run at a time: the samples of a row for as long as they cross no edge of the grid.
//!
//! Wrapping and clamping are settled once for a run, so a single loop for each format serves every wrap mode and size.

use super::grid::{Axis, CLAMPED_ONE, outside};
use super::{CLAMPED_BITS, Grid, GridReader, Lanes, Offsets, Scalar, each};

const SPARE_BITS: u32 = 32 - CLAMPED_BITS;

pub struct TexelRun<'a> {
    /// For each axis, a repeating coordinate and its step.
    ramps: [[i32; 2]; 2],
    /// Where the indices count from, for each texel of a footprint.
    corners: [*const u8; 4],
    len: usize,
    sides: [Side; 2],
    reader: GridReader<'a>,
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

/// How many of `len` coordinates stay between two limits, which the first is. The limits are included.
#[inline(always)]
fn staying([first, step]: [i32; 2], [least, most]: [i32; 2], len: usize) -> usize {
    let room = if step < 0 { first.wrapping_sub(least) } else { most.wrapping_sub(first) };
    match (room as u32).checked_div(step.unsigned_abs()) {
        Some(steps) if (steps as usize) < len => steps as usize + 1,
        _ => len,
    }
}

/// A clamped ramp as a repeating one, with the limits that it holds between.
#[inline(always)]
fn clamped([first, step]: [i32; 2], [least, most]: [i32; 2]) -> ([i32; 2], [i32; 2]) {
    match first {
        _ if first < least => ([least << SPARE_BITS, 0], [i32::MIN, least - 1]),
        _ if first > most => ([most << SPARE_BITS, 0], [most + 1, i32::MAX]),
        _ => ([first << SPARE_BITS, step << SPARE_BITS], [least, most]),
    }
}

impl Grid {
    /// A run that has no samples until it is aimed.
    #[inline(always)]
    pub fn run(&self) -> TexelRun<'_> {
        let (corners, reader) = ([self.base(); 4], self.reader([false; 2]));
        TexelRun { ramps: [[0; 2]; 2], corners, len: 0, sides: [Side::Inside; 2], reader }
    }
}

impl TexelRun<'_> {
    /// Takes the first of `len` samples, given as each axis's coordinate and step. Returns how many.
    #[inline(always)]
    pub fn aim_nearest(&mut self, clamps: [bool; 2], ramps: [[i32; 2]; 2], mut len: usize) -> usize {
        (self.ramps, self.corners) = (ramps, [self.reader.base; 4]);
        for (ramp, _) in self.ramps.iter_mut().zip(clamps).filter(|(_, clamps)| *clamps) {
            let (repeating, limits) = clamped(*ramp, [0, CLAMPED_ONE - 1]);
            (len, *ramp) = (staying(*ramp, limits, len), repeating);
        }
        self.len = len;
        len
    }

    /// As `aim_nearest`, for bilinear footprints. With `reaches_border`, an axis that clamps goes on into the border.
    #[inline(always)]
    pub fn aim_bilinear(
        &mut self,
        clamps: [bool; 2],
        reaches_border: [bool; 2],
        ramps: [[i32; 2]; 2],
        mut len: usize,
    ) -> usize {
        let GridReader { base, texel_size, pitch, grid, .. } = self.reader;
        let [columns, rows] = each!(i in 2 => {
            let (axis, [first, step]) = (&grid.axes[i], ramps[i]);
            let corner = [first.wrapping_sub((axis.half_texel >> if clamps[i] { SPARE_BITS } else { 0 }) as i32), step];
            let zone = if clamps[i] { axis.clamped_zone(corner, reaches_border[i]) } else { axis.repeating_zone(corner) };
            (len, self.ramps[i], self.sides[i]) = (staying(corner, zone.limits, len), zone.ramp, zone.side);
            zone.shifts
        });
        self.corners =
            each!(i in 4 => base.wrapping_offset((columns[i % 2] * texel_size as i32 + rows[i / 2] * pitch) as isize));
        self.len = len;
        len
    }

    /// Visits each of `items` with the indices and fractions of its sample, for as long as the run lasts.
    #[inline(always)]
    fn each<T>(&self, items: &mut [T], mut visit: impl FnMut(&mut T, [[Scalar; 2]; 2])) {
        let (mut ramps, size, len) = (self.ramps, self.reader.size, self.len.min(items.len()));
        for item in &mut items[..len] {
            visit(item, each!(i in 2 => Scalar(ramps[i][0]).fraction_of(size[i])));
            each!(i in 2 => ramps[i][0] = ramps[i][0].wrapping_add(ramps[i][1]));
        }
    }

    /// Visits each of `items` with its nearest texel, unless texels have another size.
    #[inline(always)]
    pub fn each_nearest<T>(&self, texel_size: usize, items: &mut [T], mut visit: impl FnMut(&mut T, Scalar)) {
        let (Some(reader), corner) = (self.reader.of_size(texel_size), self.corners[0]) else { return };
        self.each(
            items,
            #[inline(always)]
            // SAFETY: throughout a run, the indices lead from each corner to a texel.
            |item, [[x, _], [y, _]]| {
                visit(item, unsafe { reader.gather_from(corner, &Offsets(reader.offsets([x, y]))) })
            },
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
        let (Some(reader), corners) = (self.reader.of_size(texel_size), self.corners) else { return };
        self.each(
            items,
            #[inline(always)]
            |item, [[x, across], [y, up]]| {
                let offset = &Offsets(reader.offsets([x, y]));
                // SAFETY: as above. A corner may itself lie outside the grid, which wrapping arithmetic allows.
                visit(item, each!(i in 4 => unsafe { reader.gather_from(corners[i], offset) }), [across, up]);
            },
        );
    }

    #[inline(always)]
    pub fn meets_border(&self) -> bool {
        self.sides != [Side::Inside; 2]
    }

    /// Visits each of `items` with how much of its footprint is in the border, from 0 to 256.
    #[inline(always)]
    pub fn each_outside<T>(&self, items: &mut [T], mut visit: impl FnMut(&mut T, Scalar)) {
        let [first, slope] = each!(term in 2 => each!(i in 2 => match self.sides[i] {
            Side::Inside => 0,
            Side::Before => [0x100, -1][term],
            Side::After => [0, 1][term],
        }));
        self.each(
            items,
            #[inline(always)]
            |item, sample| visit(item, outside(each!(i in 2 => Scalar(first[i] + slope[i] * sample[i][1].0)))),
        );
    }
}

/// A range of an axis in which footprints are made alike.
struct Zone {
    limits: [i32; 2],
    ramp: [i32; 2],
    /// What leads from the index of a footprint's corner to its first and second texel.
    shifts: [i32; 2],
    side: Side,
}

impl Axis {
    #[inline(always)]
    fn repeating_zone(&self, ramp: [i32; 2]) -> Zone {
        let last = self.last_texel as i32;
        let (limits, second) = match (ramp[0] as u32) < self.last_texel {
            true => ([0, last.wrapping_sub(1)], 1),
            false => ([last, -1], 1 - self.size),
        };
        Zone { limits, ramp, shifts: [0, second], side: Side::Inside }
    }

    #[inline(never)]
    fn clamped_zone(&self, corner: [i32; 2], reaches_border: bool) -> Zone {
        let (half, last) = ((self.half_texel >> SPARE_BITS) as i32, self.last_texel.div_ceil(1 << SPARE_BITS) as i32);
        let reach = if reaches_border { self.border } else { 0 };
        // A corner before the first texel wraps to the last.
        let (limits, shifts, side) = match corner[0] {
            ..0 => ([-half, -1], [1 - self.size - reach, 1 - self.size], Side::Before),
            first if first < last => ([0, last - 1], [0, 1], Side::Inside),
            _ => ([last, CLAMPED_ONE - half], [0, reach], Side::After),
        };
        let (ramp, limits) = clamped(corner, limits);
        Zone { limits, ramp, shifts, side: if reaches_border { side } else { Side::Inside } }
    }
}
