//! Lines, wide and stippled (section 3.4).

use bytemuck::Zeroable;
use fixed::types::I16F16;

use super::curve::{Curve, Homogeneous};
use super::numbers::{Divisor, WEIGHT_BITS, proportional, wide};
use super::varyings::Extras;
use super::{PIXEL, Rasterizer, SUBPIXEL_BITS, Settings, Vertex};
use crate::fragment::{Rgba, Run, Stroke};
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
        let extras = if settings.is_basic() { Extras::NONE } else { Extras::new(settings, [a, b, a]) };
        let curve = Curve::new(settings, &[colors[0], colors[1], colors[0]], &extras, along, Homogeneous::ZERO);
        Self { curve, origin: Homogeneous::first_corner(inverse_ws).plus(&to_first, 1) }
    }
}

/// The first pixel that a line from `point` leaves the diamond of, on a major axis that the line goes up.
/// The specification's nudge decides for a point on a diamond's outline.
#[inline(always)]
fn first_left(along: i32, across: i32, nudge: i32) -> i32 {
    let (pixel, past) = (along >> SUBPIXEL_BITS, along & (PIXEL - 1));
    let off_centre = (((across + HALF) & (PIXEL - 1)) - HALF).abs();
    pixel + i32::from(past + off_centre > HALF - nudge && past > 0)
}

/// Where a line's fragments lie.
struct Course {
    stroke: Stroke,
    len: i32,
    is_steep: bool,
    /// The far end's weight at the first fragment, and from each to the next. All lie from 0 to 1.
    first: i32,
    step: i32,
}

impl Course {
    #[inline(always)]
    fn new(a: [i32; 2], b: [i32; 2]) -> Option<Self> {
        let is_steep = (b[1] - a[1]).abs() > (b[0] - a[0]).abs();
        let ([start, minor], [end, minor_end]) = if is_steep { ([a[1], a[0]], [b[1], b[0]]) } else { (a, b) };
        // Mirrored, the line always goes up its major axis.
        let sign = if end < start { -1 } else { 1 };
        let (start, end, nudge) = (start * sign, end * sign, i32::from(sign < 0));
        let first_pixel = first_left(start, minor, nudge);
        let len = first_left(end, minor_end, nudge) - first_pixel;
        if len <= 0 {
            return None;
        }

        let (length, ahead) = (end - start, first_pixel * PIXEL - start);
        let divisor = Divisor::new(length);
        let slope = (divisor.share((minor_end - minor).abs()) + (1 << 13)) >> 14;
        let slope = if minor_end < minor { -slope } else { slope };
        // Between two pixels, the lower has it.
        let across = ((minor + HALF) << (16 - SUBPIXEL_BITS)) + ((slope * ahead) >> SUBPIXEL_BITS) - 1;
        let (start, stride) = ([(first_pixel * sign) << 16, across], [sign << 16, slope]);
        let on_axes =
            |[major, minor]: [i32; 2]| if is_steep { [minor, major] } else { [major, minor] }.map(I16F16::from_bits);
        // The first centre may lie just behind the start. Its weight is then 0, which must not push the last past 1.
        let overshoots = ahead < 0 && (len - 1) * PIXEL > length;
        let step = if overshoots { (1 << WEIGHT_BITS) / (len - 1).max(1) } else { divisor.share(PIXEL.min(length)) };
        Some(Self {
            stroke: Stroke { start: on_axes(start), step: on_axes(stride) },
            len,
            is_steep,
            first: divisor.share(ahead.max(0).min(length)),
            step,
        })
    }

    fn stroke_from(&self, index: i32) -> Stroke {
        Stroke { start: each!(i in 2 => self.stroke.start[i] + self.stroke.step[i] * index), ..self.stroke }
    }
}

impl Rasterizer<'_> {
    #[inline(never)]
    pub fn line(&mut self, ends: [&Vertex; 2], colors: [Rgba; 2]) {
        let settings = self.settings;
        self.queue.switch_to(&settings.line_program);
        if settings.smooth_lines {
            return self.smooth_line(ends, colors);
        }
        let [a, b] = each!(i in 2 => ends[i].position);
        let Some(course) = Course::new(a.xy(), b.xy()) else { return };
        let rise = (b.z - a.z).to_bits();
        // Rounded towards zero, so that no depth passes the far end's.
        let part = |weight: i32| ((wide(rise.abs(), weight) >> WEIGHT_BITS) as i32) * rise.signum();
        let mut run = Run { len: course.len as u32, ..Run::zeroed() };
        (run.start.depth, run.step.depth) =
            (a.z + Depth::from_bits(part(course.first)), Depth::from_bits(part(course.step)));
        run.start.color = colors[0];
        if settings.is_basic()
            && colors[0] == colors[1]
            && settings.line_stipple.is_none()
            && settings.line_width == PIXEL
        {
            self.thin_stroke(&run, &course.stroke);
        } else {
            self.elaborate_line(ends, colors, &course, &run);
        }
    }

    #[inline(always)]
    fn thin_stroke(&mut self, run: &Run, stroke: &Stroke) {
        let bounds = self.queue.pipeline.bounds;
        let first = each!(i in 2 => stroke.start[i].to_bits() >> 16);
        let last = each!(i in 2 => (stroke.start[i].to_bits() + stroke.step[i].to_bits() * (run.len as i32 - 1)) >> 16);
        let inside = bounds.contains(first[0], first[1]) && bounds.contains(last[0], last[1]);
        if inside || first[1].max(last[1]) >= bounds.bottom && first[1].min(last[1]) < bounds.top {
            self.queue.push_stroke(run, stroke, inside);
        }
    }

    /// `whole` has the depths of the whole line.
    #[inline(never)]
    fn elaborate_line(&mut self, ends: [&Vertex; 2], colors: [Rgba; 2], course: &Course, whole: &Run) {
        let LineValues { curve, origin } = LineValues::new(self.settings, ends, colors, course.first, course.step);
        let mut cursor = curve.start(&origin, 0, course.len);
        while cursor.remaining > 0 {
            let mut index = course.len - cursor.remaining;
            let mut run = curve.run_from(&mut cursor);
            (run.start.depth, run.step.depth) = (whole.start.depth + whole.step.depth * index, whole.step.depth);
            while run.len > 0 {
                let (is_drawn, len) = self.next_dash(run.len);
                if is_drawn {
                    self.wide_stroke(&Run { len, ..run }, course.stroke_from(index), course.is_steep);
                }
                run.skip(len as i32);
                (run.len, index) = (run.len - len, index + len as i32);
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
    fn wide_stroke(&mut self, run: &Run, mut stroke: Stroke, is_steep: bool) {
        let (width, minor) = (self.settings.line_width, usize::from(!is_steep));
        stroke.start[minor] -= I16F16::from_bits((width - PIXEL) << (15 - SUBPIXEL_BITS));
        for _ in 0..width >> SUBPIXEL_BITS {
            self.thin_stroke(run, &stroke);
            stroke.start[minor] += I16F16::ONE;
        }
    }
}
