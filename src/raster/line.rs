//! Lines, wide and stippled (section 3.4).

use bytemuck::Zeroable;
use fixed::types::I16F16;

use super::curve::{Curve, Homogeneous};
use super::numbers::{Divisor, WEIGHT_BITS, per_pixel, proportional, saturate};
use super::varyings::Extras;
use super::{PIXEL, Rasterizer, SUBPIXEL_BITS, Settings, Vertex};
use crate::fragment::{Patch, Rgba, Stroke};
use crate::lanes::each;
use crate::surface::Depth;

const HALF: i32 = PIXEL / 2;

/// The values along a line, at fragments that are evenly spaced on it.
pub struct LineValues {
    pub curve: Curve,
    /// At the first fragment.
    pub origin: Homogeneous,
}

impl LineValues {
    /// `first` and `step` are weights of the far end.
    pub fn new(settings: &Settings, [a, b]: [&Vertex; 2], colors: [Rgba; 2], first: i32, step: i32) -> Self {
        let inverse_ws = proportional([a, b, a].map(|end| end.position.inverse_w));
        let [to_first, along] =
            [first, step].map(|weight| Homogeneous::from_weights(inverse_ws, [weight, 0], WEIGHT_BITS));
        let extras = if settings.is_basic { Extras::NONE } else { Extras::new(settings, [a, b, a]) };
        let curve = Curve::new(settings, &[colors[0], colors[1], colors[0]], &extras, along, Homogeneous::ZERO);
        Self { curve, origin: Homogeneous::first_corner(inverse_ws).plus(&to_first, 1) }
    }
}

/// The first pixel whose diamond a line from this point leaves, on a major axis that the line goes up. `reach` is
/// how far a diamond extends, given the specification's nudge for a point on its outline.
#[inline(always)]
fn first_left(along: i32, across: i32, reach: i32) -> i32 {
    let off_centre = i32::from(across as i8).abs();
    (along + PIXEL - 1 - (reach - off_centre).max(0)) >> SUBPIXEL_BITS
}

/// Where a line's fragments lie.
struct Course {
    stroke: Stroke,
    is_steep: bool,
    /// In subpixels along the major axis. The first fragment may be up to half a pixel behind the start.
    ahead: i32,
    length: i32,
}

impl Course {
    #[inline(always)]
    fn new(a: [i32; 2], b: [i32; 2]) -> Option<Self> {
        let is_steep = (b[1] - a[1]).abs() > (b[0] - a[0]).abs();
        let ([start, minor], [end, minor_end]) = if is_steep { ([a[1], a[0]], [b[1], b[0]]) } else { (a, b) };
        // Mirrored, the line always goes up its major axis.
        let sign = (end - start) >> 31 | 1;
        let (start, end, reach) = (start * sign, end * sign, if sign < 0 { HALF - 1 } else { HALF });
        let first_pixel = first_left(start, minor, reach);
        let len = first_left(end, minor_end, reach) - first_pixel;
        if len <= 0 {
            return None;
        }

        let (length, ahead) = (end - start, first_pixel * PIXEL - start);
        let slope = per_pixel((minor_end - minor) << (16 - SUBPIXEL_BITS), length);
        // Between two pixels, the lower has it.
        let across = ((minor + HALF) << (16 - SUBPIXEL_BITS)) + ((slope * ahead) >> SUBPIXEL_BITS) - 1;
        let (start, step) = ([(first_pixel * sign) << 16, across], [sign << 16, slope]);
        let (start, step) = if is_steep { ([start[1], start[0]], [step[1], step[0]]) } else { (start, step) };
        let [start, step] = [each!(i in 2 => I16F16::from_bits(start[i])), each!(i in 2 => I16F16::from_bits(step[i]))];
        Some(Self { stroke: Stroke { start, step, len }, is_steep, ahead, length })
    }

    #[inline(always)]
    fn set_depths(&self, patch: &mut Patch, [a, b]: [&Vertex; 2]) {
        let (start, rise) = (a.position.z.to_bits(), (b.position.z - a.position.z).to_bits());
        let (mut first, mut step) =
            (start.wrapping_add((rise / self.length.max(1)).wrapping_mul(self.ahead)), per_pixel(rise, self.length));
        if first < 0 || self.length < PIXEL {
            // Behind the start, a depth may be out of range.
            (first, step) = (start, rise / self.stroke.len.max(1));
        }
        (patch.start.depth, patch.per_x.depth) = (Depth::from_bits(first), Depth::from_bits(step));
    }
}

impl Rasterizer<'_> {
    #[inline(never)]
    pub fn line(&mut self, a: &Vertex, b: &Vertex, colors: [Rgba; 2]) {
        self.queue.switch_to(&self.settings.line_program);
        if !self.settings.plain_lines || colors[0] != colors[1] {
            return self.elaborate_line([a, b], colors);
        }
        let Some(course) = Course::new(a.position.xy(), b.position.xy()) else { return };
        course.set_depths(self.line, [a, b]);
        self.line.start.color = colors[0];
        self.queue.push_stroke(self.line, &course.stroke);
    }

    #[inline(never)]
    fn elaborate_line(&mut self, ends: [&Vertex; 2], colors: [Rgba; 2]) {
        if self.settings.smooth_lines {
            return self.smooth_line(ends, colors);
        }
        let Some(course) = Course::new(ends[0].position.xy(), ends[1].position.xy()) else { return };
        let mut patch = Patch::zeroed();
        course.set_depths(&mut patch, ends);
        let weight = |part: i32| saturate(Divisor::new(course.length).quotient(part), i32::MAX);
        let LineValues { curve, origin } =
            LineValues::new(self.settings, ends, colors, weight(course.ahead), weight(PIXEL));
        // A first fragment behind the start gets the start's values, and so cannot share a run.
        let (mut cursor, mut done) = (curve.start(&origin, 0, if course.ahead < 0 { 1 } else { course.stroke.len }), 0);
        while done < course.stroke.len {
            if cursor.remaining == 0 {
                cursor = curve.start(&origin, done, course.stroke.len - done);
            }
            let end = done + curve.next_run(&mut cursor, &mut patch);
            while done < end {
                let (is_drawn, len) = self.next_dash((end - done) as u32);
                if is_drawn {
                    self.wide_stroke(&patch, course.stroke.part(done, len as i32), course.is_steep);
                }
                patch.skip(len as i32);
                done += len as i32;
            }
        }
    }

    /// Whether the next fragments are drawn, and how many of up to `most` are alike in that.
    fn next_dash(&mut self, most: u32) -> (bool, u32) {
        let Some((pattern, repeat)) = self.settings.line_stipple else { return (true, most) };
        let count = *self.stipple_count;
        let len = most.min(repeat - count % repeat);
        *self.stipple_count = (count + len) % (16 * repeat);
        (pattern >> (count / repeat % 16) & 1 != 0, len)
    }

    /// A wide line is thin ones side by side.
    fn wide_stroke(&mut self, patch: &Patch, mut stroke: Stroke, is_steep: bool) {
        let (width, minor) = (self.settings.line_width, usize::from(!is_steep));
        stroke.start[minor] -= I16F16::from_bits((width - PIXEL) << (15 - SUBPIXEL_BITS));
        for _ in 0..width >> SUBPIXEL_BITS {
            self.queue.push_stroke(patch, &stroke);
            stroke.start[minor] += I16F16::ONE;
        }
    }
}
