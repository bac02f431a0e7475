//! Lines, wide and stippled (section 3.4).

use core::ops::Range;

use bytemuck::Zeroable;

use super::perspective::{Cursor, Perspective};
use super::rasterizer::Rasterizer;
use super::setup::{Setup, Shape};
use super::vertex::{Facet, PIXEL, SUBPIXEL_BITS, Vertex};
use crate::fragment::{Plane, Ramp, Rgba, ThinLine, Traits, Varyings, constant_color};
use crate::lanes::{Scalar, each};
use crate::surface::{Rect, Span};

const HALF: i32 = PIXEL / 2;

/// 256 × `dividend` / `divisor`, rounded towards zero. The divisor is positive and under 2²³.
#[inline(always)]
fn per_pixel(dividend: i32, divisor: i32) -> i32 {
    let divisor = divisor.max(1);
    ((dividend / divisor) << 8).wrapping_add(((dividend % divisor) << 8) / divisor)
}

/// The first pixel whose diamond a line from this point leaves, on a major axis that the line goes up. `reach` is
/// how far a diamond extends, given the specification's nudge for a point on its outline.
#[inline(always)]
fn first_left(along: i32, across: i32, reach: i32) -> i32 {
    let off_centre = i32::from(across as i8).abs();
    (along + PIXEL - 1 - (reach - off_centre).max(0)) >> SUBPIXEL_BITS
}

/// Where a line's fragments lie, and their depths.
struct Course {
    line: ThinLine,
    is_steep: bool,
    /// Whether the first fragment is behind the start, by up to half a pixel.
    starts_behind: bool,
}

impl Course {
    #[inline(always)]
    fn new(from: &Vertex, to: &Vertex, color: &Rgba) -> Option<Self> {
        let (a, b) = (from.position.xy(), to.position.xy());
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

        let (depth, rise) =
            (from.position.z.to_bits(), to.position.z.to_bits().wrapping_sub(from.position.z.to_bits()));
        let (depth, depth_step) = match length {
            PIXEL.. => (depth.wrapping_add((rise / length).wrapping_mul(ahead)), per_pixel(rise, length)),
            _ => (depth, rise / len),
        };
        let (depth, color) = (ramp(depth, depth_step), each!(i in 2 => ramp(color.0[i], 0)));
        Some(Self { line: ThinLine { start, step, len, depth, color }, is_steep, starts_behind: ahead < 0 })
    }

    /// The first fragment's place on the major axis, and 1 or -1 to the next.
    fn major(&self) -> [i32; 2] {
        let axis = usize::from(self.is_steep);
        [self.line.start[axis] >> 16, self.line.step[axis] >> 16]
    }

    /// Those of `fragments` that are inside `area`.
    #[inline(never)]
    fn within(&self, mut fragments: Range<i32>, area: &Rect) -> Range<i32> {
        for (axis, [least, end]) in [[area.left, area.right], [area.bottom, area.top]].into_iter().enumerate() {
            let (start, step) = (self.line.start[axis], self.line.step[axis]);
            let distances = [(least << 16) - start, (end << 16) - start];
            // How many fragments come before a distance is covered.
            let before = |distance: i32| match distance {
                ..=0 => 0,
                _ => {
                    ((distance - 1) as u32).checked_div(step.unsigned_abs()).map_or(i32::MAX, |whole| whole as i32 + 1)
                }
            };
            let [near, far] = if step < 0 { [1 - distances[1], 1 - distances[0]] } else { distances };
            fragments = fragments.start.max(before(near))..fragments.end.min(before(far));
        }
        fragments
    }
}

#[inline(always)]
fn ramp(value: i32, step: i32) -> Ramp<Scalar> {
    Ramp { value: Scalar(value), step: Scalar(step) }
}

impl Rasterizer<'_> {
    /// Draws from each corner whose bit is set in `outline` to the next.
    #[inline(never)]
    pub(super) fn lines(&mut self, corners: &[&Vertex], provoking: &Vertex, outline: u32) {
        let (settings, is_back, [.., last]) = (self.settings, self.is_back, corners) else { return };
        let color = &if settings.is_flat { provoking } else { last }.colors[usize::from(is_back)];
        let is_flat = settings.is_flat || corners.iter().all(|corner| corner.colors[usize::from(is_back)] == *color);
        let traits = if is_flat && settings.reads_color {
            self.queue.pipeline.traits_of([color, color, color])
        } else {
            Traits::empty()
        };
        self.queue.select(traits | settings.line_demands);
        let is_plain =
            is_flat && settings.line_width == PIXEL && settings.line_stipple.is_none() && self.queue.takes_thin_lines();

        // Starting with the last edge keeps a quad's or a polygon's edges in order.
        let (mut from, mut edges) = (*last, outline << 1 | outline >> (corners.len() - 1) & 1);
        for &to in corners {
            if edges & 1 != 0 {
                // A line that is thin and solid and has one colour is drawn at once, unless it leaves the area.
                match &Course::new(from, to, color) {
                    Some(course) if is_plain && self.queue.thin_line(&course.line) => {}
                    None if is_plain => {}
                    course => self.any_line(&Facet { corners: [from, to, from], provoking, is_back }, course.as_ref()),
                }
            }
            (from, edges) = (to, edges >> 1);
        }
    }

    #[inline(never)]
    fn any_line(&mut self, facet: &Facet, course: Option<&Course>) {
        let (settings, [a, b, _]) = (self.settings, facet.colors(self.settings));
        if settings.line_demands.contains(Traits::ANTIALIASED) {
            return self.smooth_line(facet);
        }
        let Some(course) = course else { return };
        let varyings = &mut Varyings::zeroed();
        if settings.has_only_color && a == b {
            varyings.color = constant_color(*a);
            self.line_part(course, 0..course.line.len, varyings);
        } else {
            self.line_subspans(facet, course, varyings);
        }
        if let Some(stipple) = settings.line_stipple {
            *self.stipple_count = stipple.wrapped(*self.stipple_count + course.line.len as u32);
        }
    }

    /// A line is interpolated as a row of a triangle: one whose x is the number of a fragment, and whose third corner
    /// is above the first and has the same values.
    #[inline(never)]
    fn line_subspans(&mut self, facet: &Facet, course: &Course, varyings: &mut Varyings) {
        let ([first, sign], axis) = (course.major(), usize::from(course.is_steep));
        let [start, end] = each!(i in 2 => (facet.xy()[i][axis] - first * PIXEL) * sign);
        let setup =
            Shape::new(&[[start, 0], [end, 0], [start, PIXEL]]).map_or(Setup::POINT, |shape| Setup::new(&shape));
        let (perspective, cursor) = (&mut Perspective::new(), &mut Cursor::new());
        perspective.set_up(self.settings, facet, &setup, varyings);
        // Behind the start a colour may be clamped, so that fragment must not share a subspan.
        let behind = i32::from(course.starts_behind);
        for part in [0..behind, behind..course.line.len] {
            perspective.start_row(cursor, Span::new(part.start, part.end), 0);
            while cursor.goes_on() {
                perspective.next_subspan(cursor, varyings);
                self.line_part(course, cursor.left.0..cursor.right.0, varyings);
            }
        }
    }

    /// Draws some of a line's fragments. The x of `varyings` is the number of a fragment, and their depth is not set.
    #[inline(never)]
    fn line_part(&mut self, course: &Course, fragments: Range<i32>, varyings: &Varyings) {
        let (settings, line) = (self.settings, &course.line);
        let depth = Plane { origin: line.depth.value.0, per_x: line.depth.step.0, per_y: 0 };
        if settings.line_width == PIXEL && settings.line_stipple.is_none() && self.queue.takes_thin_lines() {
            let Range { start: first, end } = course.within(fragments, &settings.area);
            if first < end {
                let start = each!(i in 2 => line.start[i] + line.step[i] * first);
                let (depth, color) = (depth.ramp([first, 0]), each!(i in 2 => varyings.color[i].ramp([first, 0])));
                self.queue.thin_line(&ThinLine { start, step: line.step, len: end - first, depth, color });
            }
            return;
        }

        // A wide line is thin ones side by side.
        let (width, area) = (settings.line_width >> SUBPIXEL_BITS, settings.area);
        let reach = Rect {
            left: area.left - width,
            bottom: area.bottom - width,
            right: area.right + width,
            top: area.top + width,
        };
        let (fragments, extra) =
            (course.within(fragments, &reach), if course.is_steep { [width - 1, 0] } else { [0, width - 1] });
        if fragments.is_empty() {
            return;
        }
        let on_screen = self.queue.new_varyings();
        *on_screen = *varyings;
        on_screen.depth = depth;
        on_screen.planes_mut().iter_mut().for_each(|plane| *plane = along_major_axis(plane, course));
        for fragment in fragments {
            let count = *self.stipple_count + fragment as u32;
            if settings.line_stipple.is_none_or(|stipple| stipple.keeps(count)) {
                let [left, bottom] =
                    each!(i in 2 => (line.start[i] + line.step[i] * fragment - (extra[i] << 15)) >> 16);
                let column = Rect { left, bottom, right: left + 1 + extra[0], top: bottom + 1 + extra[1] };
                self.queue.fill(&column.intersect(settings.area));
            }
        }
    }
}

/// The plane on the screen, from one whose x is the number of a fragment.
fn along_major_axis(plane: &Plane, course: &Course) -> Plane {
    let [first, sign] = course.major();
    let step = plane.per_x.wrapping_mul(sign);
    match course.is_steep {
        true => Plane::through([0, first], [plane.origin, 0, step]),
        false => Plane::through([first, 0], [plane.origin, step, 0]),
    }
}
