//! Perspective-correct values along a row, as subspans that are exact at both ends and linear in between.

use bytemuck::Zeroable;

use super::interpolant::{Divisor, Interpolant, inverse_ws};
use super::settings::Settings;
use super::setup::Setup;
use super::texcoords::Texcoords;
use super::vertex::Facet;
use crate::config::TEXTURE_UNITS;
use crate::fragment::{FOG_BITS, Lod, Plane, Queue, Rgba, Span, Varyings, constant_color};
use crate::lanes::{Job, Lanes, MOST_LANES, Mask, Path, Scalar, each};
use crate::surface::Rect;

/// The logarithms of the longest subspans. A colour's step has only eight bits of fraction, a subspan has one level of
/// detail, a coordinate that is saturated at one end is wrong in between, and q may bend a texture far more than w.
const LONGEST: i32 = 8;
const LONGEST_WITH_COLORS: i32 = 6;
const LONGEST_WITH_LOD: i32 = 5;
const LONGEST_SATURATED: i32 = 3;
const LONGEST_PROJECTED: i32 = 2;

/// The bits of fraction that a colour channel gains while it is interpolated.
const CHANNEL_BITS: u32 = 12;

/// A colour that varies, or else its value.
struct ColorInterpolants {
    first: Rgba,
    /// Red, green, blue and alpha, of which only the first `count` vary.
    channels: [Interpolant; 4],
    count: usize,
}

/// How the values of a primitive vary, other than its depth.
pub struct Perspective {
    inverse_w: Divisor,
    /// The larger, the less 1/w changes from a pixel to the next.
    flatness: i32,
    longest: i32,
    textures: heapless::Vec<Texcoords, TEXTURE_UNITS>,
    /// With whether it must be saturated.
    fog: Option<(Interpolant, bool)>,
    /// The primary colour and the secondary, as far as the state reads them.
    colors: heapless::Vec<ColorInterpolants, 2>,
}

/// A place on a row for each lane, with the values there.
pub struct Cursor<L> {
    pub x: L,
    y: L,
    end: L,
    inverse_w: L,
    /// The quotients, with the reciprocal that they came from.
    texcoords: [[L; 3]; TEXTURE_UNITS],
    fog: L,
    colors: [[L; 4]; 2],
}

impl<L: Lanes> Cursor<L> {
    #[inline(always)]
    pub fn new() -> Self {
        let zero = L::splat(0);
        Self {
            x: zero,
            y: zero,
            end: zero,
            inverse_w: zero,
            texcoords: [[zero; 3]; _],
            fog: zero,
            colors: [[zero; 4]; 2],
        }
    }

    #[inline(always)]
    pub fn goes_on(&self) -> L::Mask {
        self.x.less(self.end)
    }
}

/// Where a subspan's values go, each as its origin in column 0 and its step.
trait Ramps<L> {
    fn set_texcoord(&mut self, unit: usize, axis: usize, ramp: [L; 2]);
    fn set_lod(&mut self, unit: usize, lod: L);
    fn set_fog(&mut self, ramp: [L; 2]);
    fn set_color(&mut self, which: usize, word: usize, ramp: [L; 2]);
}

#[inline(always)]
fn along_row([Scalar(origin), Scalar(per_x)]: [Scalar; 2]) -> Plane {
    Plane { origin, per_x, per_y: 0 }
}

impl Ramps<Scalar> for Varyings {
    #[inline(always)]
    fn set_texcoord(&mut self, unit: usize, axis: usize, ramp: [Scalar; 2]) {
        self.texcoords[unit][axis] = along_row(ramp);
    }

    #[inline(always)]
    fn set_lod(&mut self, unit: usize, lod: Scalar) {
        self.lod[unit] = Lod::from_bits(lod.0 as i16);
    }

    #[inline(always)]
    fn set_fog(&mut self, ramp: [Scalar; 2]) {
        self.fog = along_row(ramp);
    }

    #[inline(always)]
    fn set_color(&mut self, which: usize, word: usize, ramp: [Scalar; 2]) {
        let planes = if which == 0 { &mut self.color } else { &mut self.secondary_color };
        planes[word] = along_row(ramp);
    }
}

impl Perspective {
    #[inline(never)]
    pub fn new(settings: &Settings, facet: &Facet, setup: &Setup) -> Self {
        let weights = &inverse_ws(&facet.corners);
        let inverse_w = Divisor::new(setup, weights);
        let flatness =
            inverse_w.plane.per_x.unsigned_abs().leading_zeros() as i32 - if settings.nicest { 4 } else { 0 };
        let (textures, colors) = (heapless::Vec::new(), heapless::Vec::new());
        let mut perspective = Self { inverse_w, flatness, longest: LONGEST, textures, fog: None, colors };
        perspective.add_textures(settings, facet, setup, weights);
        if let Some(fog) = settings.fog.map(|scale| facet.fog_coordinates(scale)) {
            let (divisor, exponent) = (&perspective.inverse_w, FOG_BITS as i32 - fog.fraction_bits);
            perspective.fog = Some(match exponent {
                0 => (Interpolant::from_nearest(setup, divisor, weights, &fog.values, 0), false),
                _ => (Interpolant::new(setup, divisor, weights, &fog.values, exponent, 0), true),
            });
        }
        if settings.reads_color || settings.reads_specular {
            perspective.add_color(facet.colors(settings), setup, weights);
        }
        if settings.reads_specular {
            perspective.add_color(facet.secondary_colors(settings).each_ref(), setup, weights);
        }
        perspective
    }

    #[inline(always)]
    fn add_textures(&mut self, settings: &Settings, facet: &Facet, setup: &Setup, weights: &[i32; 3]) {
        let Some(code) = settings.texcoord_code else { return };
        for format in &settings.textures {
            let texcoords = (code.interpolants)(format, &facet.corners, setup, &self.inverse_w, weights);
            self.longest = self.longest.min(match &texcoords {
                Texcoords { divisor: Some(_), .. } => LONGEST_PROJECTED,
                Texcoords { overflows: [true, _] | [_, true], .. } => LONGEST_SATURATED,
                Texcoords { lod_scale: Some(_), .. } => LONGEST_WITH_LOD,
                _ => LONGEST,
            });
            self.textures.push(texcoords).ok();
        }
    }

    #[inline(never)]
    fn add_color(&mut self, colors: [&Rgba; 3], setup: &Setup, weights: &[i32; 3]) {
        let corners = each!(i in 3 => colors[i].unpack());
        let count = (0..4)
            .rfind(|&channel| corners[1][channel] != corners[0][channel] || corners[2][channel] != corners[0][channel]);
        let mut color = ColorInterpolants { first: *colors[0], channels: Zeroable::zeroed(), count: 0 };
        if let Some(last) = count {
            (color.count, self.longest) = (last.max(2) + 1, self.longest.min(LONGEST_WITH_COLORS));
        }
        for (channel, interpolant) in color.channels.iter_mut().enumerate().take(color.count) {
            let values = each!(i in 3 => corners[i][channel]);
            *interpolant = Interpolant::from_nearest(setup, &self.inverse_w, weights, &values, CHANNEL_BITS as i32);
        }
        self.colors.push(color).ok();
    }

    /// Puts a cursor at the start of a row that ends before `end`.
    #[inline(always)]
    fn start<L: Lanes>(&self, cursor: &mut Cursor<L>, pixel @ [x, y]: [L; 2], end: L) {
        (cursor.x, cursor.y, cursor.end, cursor.inverse_w) = (x, y, end, self.inverse_w.plane.at_each(pixel));
        let w = self.inverse_w.reciprocal(cursor.inverse_w);
        for (texture, quotients) in self.textures.iter().zip(&mut cursor.texcoords) {
            *quotients = texcoords_at(texture, pixel, w);
        }
        if let Some(fog) = &self.fog {
            cursor.fog = fog_at(fog, pixel, w);
        }
        for (color, channels) in self.colors.iter().zip(&mut cursor.colors) {
            if color.count > 0 {
                *channels = color.at(pixel, w);
            }
        }
    }

    /// The next subspan's length, and the steps to the place that it heads for: the start of the subspan after it, or
    /// its own last fragment.
    #[inline(always)]
    fn next_length<L: Lanes>(&self, cursor: &Cursor<L>) -> [L; 2] {
        let (one, remaining) = (L::splat(1), cursor.end - cursor.x);
        // Linear steps stray by about length² × (step of 1/w) / (1/w) / 4 pixels. Where 1/w changes fast, subspans are
        // shorter still, since half a pixel is then a large part of the primitive.
        let flatness = L::splat(self.flatness) - cursor.inverse_w.max(one).leading_zeros();
        let bits = flatness.shift_signed(1).min(flatness - L::splat(3)).min(L::splat(self.longest)).max(L::splat(0));
        let (most, to_last) = (one.shl_each(bits), remaining - one);
        let goes_on = most.less(to_last);
        [L::select(goes_on, most, remaining), L::select(goes_on, most, to_last)]
    }

    /// Gives `ramps` the values of the next subspan, and moves the cursor past it.
    #[inline(always)]
    fn advance<L: Lanes>(&self, cursor: &mut Cursor<L>, ramps: &mut impl Ramps<L>) {
        let (x, [len, steps]) = (cursor.x, self.next_length(cursor));
        let (pixel, inverse) = ([x + steps, cursor.y], L::divide(1 << 30, steps.max(L::splat(1))));
        cursor.x = x + len;
        cursor.inverse_w = cursor.inverse_w + L::splat(self.inverse_w.plane.per_x).times(steps);
        let w = self.inverse_w.reciprocal(cursor.inverse_w);
        for (unit, (texture, quotients)) in self.textures.iter().zip(&mut cursor.texcoords).enumerate() {
            let (from, to) = (*quotients, texcoords_at(texture, pixel, w));
            each!(axis in 2 => ramps.set_texcoord(unit, axis, texture.st[axis].ramp([from[axis], to[axis]], x, inverse)));
            if texture.lod_scale.is_some() {
                ramps
                    .set_lod(unit, self.lod(texture, each!(i in 3 => from[i].shift_signed(1) + to[i].shift_signed(1))));
            }
            *quotients = to;
        }
        if let Some(fog) = &self.fog {
            let from = core::mem::replace(&mut cursor.fog, fog_at(fog, pixel, w));
            ramps.set_fog(fog.0.ramp([from, cursor.fog], x, inverse));
        }
        for (which, (color, channels)) in self.colors.iter().zip(&mut cursor.colors).enumerate() {
            if color.count == 0 {
                each!(word in 2 => ramps.set_color(which, word, [L::splat(color.first.0[word]), L::splat(0)]));
                continue;
            }
            let from = core::mem::replace(channels, color.at(pixel, w));
            let steps = each!(i in 4 => ((channels[i] - from[i]) << 2).high(inverse));
            each!(word in 2 => {
                let [start, step] = each!(i in 2 => [from, steps][i][word] + ([from, steps][i][word + 2] << 16));
                ramps.set_color(which, word, [start - step.times(x), step]);
            });
        }
    }

    /// From the quotients and the reciprocal in the middle of a subspan.
    #[inline(always)]
    fn lod<L: Lanes>(&self, texture: &Texcoords, [s, t, reciprocal]: [L; 3]) -> L {
        let divisor = texture.divisor.as_ref().unwrap_or(&self.inverse_w);
        let derivatives = each!(i in 2 => texture.st[i].derivatives(divisor, [s, t][i], reciprocal));
        let by_axis = each!(axis in 2 => [derivatives[0][axis], derivatives[1][axis]]);
        match &texture.lod_scale {
            Some(scale) if L::COUNT > 1 => scale.lods(by_axis),
            Some(scale) => L::splat(scale.lod(&each!(i in 2 => each!(j in 2 => by_axis[i][j].to_array()[0])))),
            None => L::splat(0),
        }
    }

    #[inline(never)]
    pub fn start_row(&self, cursor: &mut Cursor<Scalar>, x: i32, y: i32, end: i32) {
        self.start(cursor, [Scalar(x), Scalar(y)], Scalar(end));
    }

    /// Sets all but the depth and the coverage of the next subspan, and moves the cursor past it.
    #[inline(never)]
    pub fn next_subspan(&self, cursor: &mut Cursor<Scalar>, varyings: &mut Varyings) {
        self.advance(cursor, varyings);
    }

    /// Sets all but the depth and the coverage to the values at one pixel.
    #[inline(never)]
    pub fn sample(&self, [x, y]: [i32; 2], varyings: &mut Varyings) {
        let cursor = &mut Cursor::new();
        self.start_row(cursor, x, y, x + 1);
        self.next_subspan(cursor, varyings);
    }

    /// Queues the parts of some rows that are between the sides of `area`. A vector path takes a row in each lane.
    #[inline(always)]
    pub fn queue_rows(&self, queue: &mut Queue, depth: &Plane, rows: &[Span], area: &Rect) {
        let path = queue.pipeline.path;
        if MOST_LANES > 1 && path != Path::SCALAR {
            return path.run(RowsInLanes { perspective: self, queue, depth, rows, area });
        }
        let cursor = &mut Cursor::new();
        for row in rows.iter().filter(|row| !row.is_empty()) {
            self.start_row(cursor, row.left.into(), row.y.into(), row.right.into());
            while cursor.goes_on() {
                let ((varyings, place, spans), left) = (queue.reserve(1), cursor.x.0);
                self.next_subspan(cursor, varyings);
                varyings.depth = *depth;
                let [left, right] = [left.max(area.left) as i16, cursor.x.0.min(area.right) as i16];
                spans[0] = Span { left, right, y: row.y, varyings: place };
                queue.commit(1);
            }
        }
    }
}

/// The quotients of s and t, and the reciprocal that they came from. `w` is the reciprocal of 1/w.
#[inline(always)]
fn texcoords_at<L: Lanes>(texture: &Texcoords, pixel: [L; 2], mut w: L) -> [L; 3] {
    if let Some(divisor) = &texture.divisor {
        let q = divisor.plane.at_each(pixel);
        let size = divisor.reciprocal(q.abs());
        w = L::select(q.less(L::splat(0)), L::splat(0) - size, size);
    }
    let mut quotients = each!(axis in 2 => texture.st[axis].quotient(pixel, w));
    if texture.overflows != [false; 2] {
        quotients = each!(axis in 2 => match texture.overflows[axis] {
            true => texture.st[axis].saturated(quotients[axis]),
            false => quotients[axis],
        });
    }
    [quotients[0], quotients[1], w]
}

#[inline(always)]
fn fog_at<L: Lanes>((fog, overflows): &(Interpolant, bool), pixel: [L; 2], w: L) -> L {
    let quotient = fog.quotient(pixel, w);
    if *overflows { fog.saturated(quotient) } else { quotient }
}

impl ColorInterpolants {
    /// The channels of an [`Rgba`].
    #[inline(always)]
    fn at<L: Lanes>(&self, pixel: [L; 2], w: L) -> [L; 4] {
        each!(i in 4 => if i < 3 || self.count > 3 {
            let value = self.channels[i].value(self.channels[i].quotient(pixel, w)).shift_signed(CHANNEL_BITS);
            value.max(L::splat(Rgba::BLACK)).min(L::splat(Rgba::WHITE))
        } else {
            L::splat(self.first.unpack()[3])
        })
    }
}

/// A subspan's values for each lane.
struct LaneRamps {
    texcoords: [[[[i32; MOST_LANES]; 2]; 2]; TEXTURE_UNITS],
    lods: [[i32; MOST_LANES]; TEXTURE_UNITS],
    fog: [[i32; MOST_LANES]; 2],
    colors: [[[[i32; MOST_LANES]; 2]; 2]; 2],
}

impl<L: Lanes> Ramps<L> for LaneRamps {
    #[inline(always)]
    fn set_texcoord(&mut self, unit: usize, axis: usize, ramp: [L; 2]) {
        each!(i in 2 => ramp[i].write(&mut self.texcoords[unit][axis][i]));
    }

    #[inline(always)]
    fn set_lod(&mut self, unit: usize, lod: L) {
        lod.write(&mut self.lods[unit]);
    }

    #[inline(always)]
    fn set_fog(&mut self, ramp: [L; 2]) {
        each!(i in 2 => ramp[i].write(&mut self.fog[i]));
    }

    #[inline(always)]
    fn set_color(&mut self, which: usize, word: usize, ramp: [L; 2]) {
        each!(i in 2 => ramp[i].write(&mut self.colors[which][word][i]));
    }
}

impl LaneRamps {
    /// Copies what `perspective` has set for one lane.
    #[inline(always)]
    fn copy_lane(&self, lane: usize, perspective: &Perspective, varyings: &mut Varyings) {
        let of_lane = |ramp: &[[i32; MOST_LANES]; 2]| each!(i in 2 => Scalar(ramp[i][lane]));
        for unit in 0..perspective.textures.len().min(TEXTURE_UNITS) {
            each!(axis in 2 => varyings.set_texcoord(unit, axis, of_lane(&self.texcoords[unit][axis])));
            varyings.set_lod(unit, Scalar(self.lods[unit][lane]));
        }
        if perspective.fog.is_some() {
            varyings.set_fog(of_lane(&self.fog));
        }
        for which in 0..perspective.colors.len().min(2) {
            each!(word in 2 => varyings.set_color(which, word, of_lane(&self.colors[which][word])));
        }
    }
}

struct RowsInLanes<'a, 'b> {
    perspective: &'a Perspective,
    queue: &'a mut Queue<'b>,
    depth: &'a Plane,
    rows: &'a [Span],
    area: &'a Rect,
}

impl Job for RowsInLanes<'_, '_> {
    #[inline(always)]
    fn run<L: Lanes>(self) {
        let Self { perspective, queue, depth, rows, area } = self;
        let ramps = &mut LaneRamps {
            texcoords: Zeroable::zeroed(),
            lods: Zeroable::zeroed(),
            fog: Zeroable::zeroed(),
            colors: Zeroable::zeroed(),
        };
        let cursor = &mut Cursor::<L>::new();
        for rows in rows.chunks(L::COUNT).take_while(|_| L::COUNT > 1) {
            let [left, right] = each!(side in 2 => L::from_fn(#[inline(always)] |lane| {
                rows.get(lane).map_or(0, |row| [row.left, row.right][side].into())
            }));
            perspective.start(cursor, [left, L::ramp(rows[0].y.into())], right);
            while cursor.goes_on().any() {
                let left = cursor.x.max(L::splat(area.left));
                perspective.advance(cursor, ramps);
                let right = cursor.x.min(L::splat(area.right));
                let (mut lanes, ends) = (left.less(right).bits(), [left.to_array(), right.to_array()]);
                while lanes != 0 {
                    let (lane, (varyings, place, spans)) =
                        (lanes.trailing_zeros() as usize % MOST_LANES, queue.reserve(1));
                    ramps.copy_lane(lane, perspective, varyings);
                    varyings.depth = *depth;
                    let [left, right] = each!(side in 2 => ends[side][lane] as i16);
                    spans[0] = Span { left, right, y: rows[0].y + lane as u16, varyings: place };
                    queue.commit(1);
                    lanes &= lanes - 1;
                }
            }
        }
    }
}

/// Sets all the varyings to a vertex's values, as points and pixel rectangles have them. It is each of the corners.
#[inline(never)]
pub fn set_constant(varyings: &mut Varyings, settings: &Settings, facet: &Facet) {
    if !settings.has_only_color {
        Perspective::new(settings, facet, &Setup::POINT).sample([0; 2], varyings);
    }
    (varyings.depth, varyings.color) = (Plane::constant(facet.depths()[0]), constant_color(*facet.colors(settings)[0]));
}
