//! Lines, wide and stippled (section 3.4).

use bytemuck::Zeroable;
use fixed::types::I16F16;

use super::curve::{Cursor, Curve, Homogeneous};
use super::numbers::{Divisor, WEIGHT_BITS, per_pixel, proportional, saturate};
use super::varyings::Extras;
use super::{Facet, PIXEL, Rasterizer, SUBPIXEL_BITS, Settings, Vertex};
use crate::fragment::{Layers, Patch, Stroke, skip};
use crate::lanes::each;
use crate::surface::Rect;

const HALF: i32 = PIXEL / 2;

impl<'a> Curve<'a> {
    /// Readies it for fragments that are evenly spaced on a line, and returns the place of the first. `weights` are
    /// those of the far end, there and for a step.
    #[inline(never)]
    pub fn follow_line(&mut self, settings: &'a Settings, facet: &Facet, weights: [i32; 2]) -> Homogeneous {
        let inverse_ws = proportional(facet.corners);
        let [to_first, along] = each!(i in 2 => Homogeneous::from_weights(inverse_ws, [weights[i], 0], WEIGHT_BITS));
        self.aim(settings, facet, &Extras::new(settings, facet.corners), &along, &Homogeneous::ZERO);
        Homogeneous::first_corner(inverse_ws).plus(&to_first, 1)
    }
}

/// Draws a run of a line that may be wide or stippled, and moves its values past it. It is told if the line is steep.
#[derive(Clone, Copy)]
pub struct LineStyle(fn(&mut Rasterizer, &mut Layers, &Stroke, bool));

impl LineStyle {
    pub const LINKED: Self = Self(|rasterizer, layers, run, is_steep| rasterizer.styled_run(layers, run, is_steep));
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
        let rise = (minor_end - minor) << (16 - SUBPIXEL_BITS);
        let slope =
            if (1..1 << 15).contains(&length) { (rise << SUBPIXEL_BITS) / length } else { per_pixel(rise, length) };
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
        (patch.planes.depth.origin, patch.planes.depth.per_x) = (first, step);
    }
}

impl Rasterizer<'_> {
    /// Draws from each corner whose bit is set in `outline` to the next.
    #[inline(never)]
    pub fn lines(&mut self, corners: &[&Vertex], last: &Vertex, outline: u32) {
        let Some(&end) = corners.last() else { return };
        self.queue.switch_to(&self.settings.line_program);
        // Starting with the last edge keeps a quad's or a polygon's edges in order.
        let (mut from, mut edges) = (end, outline << 1 | outline >> (corners.len() - 1) & 1);
        let (settings, side) = (self.settings, usize::from(self.is_back));
        let color = last.colors[side];
        let is_plain = settings.plain_lines
            && (settings.has_one_color || corners.iter().all(|corner| corner.colors[side] == color));
        [self.line[0].planes.color[0].origin, self.line[0].planes.color[1].origin] = color.0;
        for &to in corners {
            if edges & 1 != 0 {
                self.line(if is_plain { None } else { Some(last) }, from, to);
            }
            (from, edges) = (to, edges >> 1);
        }
    }

    /// Unless it is plain, it is given the corner that has the flat colour.
    #[inline(always)]
    fn line(&mut self, last: Option<&Vertex>, from: &Vertex, to: &Vertex) {
        let is_back = self.is_back;
        if let Some(last) = last.filter(|_| self.settings.smooth_lines) {
            return self.smooth_line(&Facet { corners: &[from, to, from], last, is_back });
        }
        let Some(course) = Course::new(from.position.xy(), to.position.xy()) else { return };
        course.set_depths(&mut self.line[0], [from, to]);
        let Course { stroke: Stroke { start, step, len }, is_steep, ahead, length } = course;
        let stroke = Stroke { start, step, len };
        match last {
            None => self.queue.push_stroke(self.line, &stroke),
            Some(last) => {
                let facet = Facet { corners: &[from, to, from], last, is_back };
                self.elaborate_line(&facet, &Course { stroke, is_steep, ahead, length });
            }
        }
    }

    /// Its depths have been set.
    #[inline(never)]
    fn elaborate_line(&mut self, facet: &Facet, course: &Course) {
        let (layers, cursor) = (&mut Layers::zeroed(), &mut Cursor::zeroed());
        layers[0].planes.depth = self.line[0].planes.depth;
        let weight = |part: i32| saturate(Divisor::new(course.length).quotient(part), i32::MAX);
        let curve = &mut Curve::new();
        let origin = curve.follow_line(self.settings, facet, [course.ahead, PIXEL].map(weight));
        // A first fragment behind the start gets the start's values, and so cannot share a run.
        curve.start(cursor, &origin, 0, if course.ahead < 0 { 1 } else { course.stroke.len });
        let mut done = 0;
        // Where runs begin must not depend on the surface, so those that miss it are still stepped through.
        while done < course.stroke.len {
            if cursor.remaining == 0 {
                curve.start(cursor, &origin, done, course.stroke.len - done);
            }
            let run = course.stroke.part(done, curve.next_run(cursor, layers));
            match self.settings.line_style {
                Some(LineStyle(draw)) => draw(self, layers, &run, course.is_steep),
                None => self.thin_run(layers, &run),
            }
            done += run.len;
        }
    }

    #[inline(never)]
    fn thin_run(&mut self, layers: &mut Layers, run: &Stroke) {
        self.queue.push_stroke(layers, run);
        skip(layers, run.len);
    }

    fn styled_run(&mut self, layers: &mut Layers, run: &Stroke, is_steep: bool) {
        let (area, margin) = (self.queue.area(), (self.settings.line_width >> (SUBPIXEL_BITS + 1)) + 1);
        let reach = Rect {
            left: area.left - margin,
            bottom: area.bottom - margin,
            right: area.right + margin,
            top: area.top + margin,
        };
        if run.bounds().intersect(reach).is_empty() {
            if let Some((_, repeat)) = self.settings.line_stipple {
                *self.stipple_count = (*self.stipple_count + run.len as u32) % (16 * repeat);
            }
            return skip(layers, run.len);
        }
        let mut done = 0;
        while done < run.len {
            let (is_drawn, len) = self.next_dash((run.len - done) as u32);
            if is_drawn {
                self.wide_stroke(layers, run.part(done, len as i32), is_steep);
            }
            skip(layers, len as i32);
            done += len as i32;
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
    fn wide_stroke(&mut self, layers: &Layers, mut stroke: Stroke, is_steep: bool) {
        let (width, minor) = (self.settings.line_width, usize::from(!is_steep));
        stroke.start[minor] -= I16F16::from_bits((width - PIXEL) << (15 - SUBPIXEL_BITS));
        for _ in 0..width >> SUBPIXEL_BITS {
            self.queue.push_stroke(layers, &stroke);
            stroke.start[minor] += I16F16::ONE;
        }
    }
}
