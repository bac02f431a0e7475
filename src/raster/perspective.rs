//! Perspective-correct values along a row, as subspans that are exact at both ends and linear in between.

use super::interpolant::{Divisor, Interpolant, inverse_ws};

use super::settings::Settings;
use super::setup::Setup;
use super::texcoords::{Mapping, TexcoordCode};
use super::vertex::Facet;
use crate::config::TEXTURE_UNITS;
use crate::fragment::{FOG_BITS, Lod, Plane, Rgba, Varyings, constant_color};
use crate::lanes::{Lanes, Mask, Scalar, each, inlined};

/// The logarithms of the longest subspans. A colour's step has only eight bits of fraction, a subspan has one level of
/// detail, and q may bend a texture far more than w.
const LONGEST: i32 = 8;
const LONGEST_WITH_COLORS: i32 = 6;
const LONGEST_WITH_LOD: i32 = 6;
const LONGEST_PROJECTED: i32 = 2;

/// The bits of fraction that a colour channel gains while it is interpolated.
const CHANNEL_BITS: u32 = 12;

/// s and t for each texture, and fog.
const MOST_COORDINATES: usize = 2 * TEXTURE_UNITS + 1;
/// Two for each colour.
const MOST_COLOR_WORDS: usize = 4;

struct Coordinate {
    interpolant: Interpolant,
    /// Among the planes of the varyings.
    place: usize,
    /// Whether it is projected, or may go too far to be held without wrapping.
    is_special: bool,
    overflows: bool,
}

/// One word of an [`Rgba`] that varies. The interpolants leave out `Rgba::BLACK`.
struct ColorWord {
    low: Interpolant,
    high: Option<Interpolant>,
    /// What the word has besides.
    rest: i32,
    place: usize,
}

/// How the values of a primitive vary, other than its depth.
pub struct Perspective {
    inverse_w: Divisor,
    /// The larger, the less 1/w changes from a pixel to the next.
    flatness: i32,
    longest: i32,
    has_overflow: bool,
    /// `None` unless a texture needs a level of detail.
    lod_code: Option<&'static TexcoordCode>,
    /// Those of the textures come first.
    coordinates: heapless::Vec<Coordinate, MOST_COORDINATES>,
    colors: heapless::Vec<ColorWord, MOST_COLOR_WORDS>,
    mappings: heapless::Vec<Mapping, TEXTURE_UNITS>,
}

/// A place on a row for each lane, with the values there.
pub struct Cursor<L> {
    pub x: L,
    y: L,
    end: L,
    inverse_w: L,
    /// The reciprocal of that, here and at the start of the last subspan.
    w: [L; 2],
    /// By place: a quotient, or the two channels of a colour's word.
    values: [[L; 2]; Varyings::PLANES],
}

impl<L: Lanes> Cursor<L> {
    #[inline(always)]
    pub fn new() -> Self {
        let zero = L::splat(0);
        Self { x: zero, y: zero, end: zero, inverse_w: zero, w: [zero, zero], values: [[zero, zero]; _] }
    }

    #[inline(always)]
    pub fn goes_on(&self) -> L::Mask {
        self.x.less(self.end)
    }
}

impl Perspective {
    /// One in which nothing varies. It is large, so it is set up where it stays.
    #[inline(always)]
    pub fn new() -> Self {
        let (coordinates, colors, mappings) = (heapless::Vec::new(), heapless::Vec::new(), heapless::Vec::new());
        let inverse_w = bytemuck::Zeroable::zeroed();
        Self {
            inverse_w,
            flatness: 0,
            longest: LONGEST,
            has_overflow: false,
            lod_code: None,
            coordinates,
            colors,
            mappings,
        }
    }

    /// Also gives `varyings` the values that all subspans share, other than the depth and the coverage.
    #[inline(never)]
    pub fn set_up(&mut self, settings: &Settings, facet: &Facet, setup: &Setup, varyings: &mut Varyings) {
        let weights = &inverse_ws(&facet.corners);
        self.inverse_w = Divisor::new(setup, weights);
        self.flatness = self.inverse_w.plane.per_x.unsigned_abs().leading_zeros() as i32
            - settings.most_stray.leading_zeros() as i32;
        for (format, code) in settings.textures.iter().zip(settings.texcoord_code.iter().cycle()) {
            let texcoords = (code.interpolants)(format, &facet.corners, setup, &self.inverse_w, weights);
            let (is_projected, has_lod) = (texcoords.mapping.divisor.is_some(), texcoords.mapping.lod_scale.is_some());
            for (interpolant, overflows) in texcoords.st.iter().zip(texcoords.overflows) {
                self.add_coordinate(interpolant, Varyings::TEXCOORDS + self.coordinates.len(), overflows, is_projected);
            }
            let longest = if is_projected {
                LONGEST_PROJECTED
            } else if has_lod {
                LONGEST_WITH_LOD
            } else {
                LONGEST
            };
            (self.longest, self.lod_code) = (self.longest.min(longest), self.lod_code.or(has_lod.then_some(*code)));
            self.mappings.push(texcoords.mapping).ok();
        }
        if let Some(fog) = settings.fog.map(|scale| facet.fog_coordinates(scale)) {
            let (divisor, exponent) = (&self.inverse_w, FOG_BITS as i32 - fog.fraction_bits);
            let interpolant = match exponent {
                0 => Interpolant::from_nearest(setup, divisor, weights, &fog.values, 0),
                _ => Interpolant::new(setup, divisor, weights, &fog.values, exponent, 0),
            };
            self.add_coordinate(&interpolant, Varyings::FOG, exponent != 0, false);
        }
        self.add_color(&facet.colors(settings), Varyings::COLOR, setup, weights, varyings);
        if settings.reads_specular {
            self.add_color(
                &facet.secondary_colors(settings).each_ref(),
                Varyings::SECONDARY_COLOR,
                setup,
                weights,
                varyings,
            );
        }
    }

    #[inline(never)]
    fn add_coordinate(&mut self, interpolant: &Interpolant, place: usize, overflows: bool, is_projected: bool) {
        self.has_overflow |= overflows;
        self.coordinates
            .push(Coordinate { interpolant: *interpolant, place, is_special: overflows || is_projected, overflows })
            .ok();
    }

    #[inline(never)]
    fn add_color(
        &mut self,
        colors: &[&Rgba; 3],
        first_place: usize,
        setup: &Setup,
        weights: &[i32; 3],
        varyings: &mut Varyings,
    ) {
        for (word, place) in (first_place..first_place + 2).enumerate() {
            let words @ [a, b, c] = each!(i in 3 => colors[i].0[word % 2]);
            let (differences, divisor) = ((a ^ b) | (a ^ c), &self.inverse_w);
            varyings.planes_mut()[place] = Plane::constant(a);
            if differences != 0 {
                let channel = |shift: u32| {
                    let values = each!(i in 3 => (words[i] >> shift & 0xffff) - Rgba::BLACK);
                    Interpolant::from_nearest(setup, divisor, weights, &values, CHANNEL_BITS as i32)
                };
                let high = (differences >> 16 != 0).then(|| channel(16));
                let rest = Rgba::BLACK + if high.is_some() { Rgba::BLACK << 16 } else { a & !0xffff };
                self.colors.push(ColorWord { low: channel(0), high, rest, place }).ok();
                self.longest = self.longest.min(LONGEST_WITH_COLORS);
            }
        }
    }

    #[inline(always)]
    fn quotient<L: Lanes>(&self, coordinate: &Coordinate, pixel: [L; 2], w: L) -> L {
        match (coordinate.is_special, L::COUNT) {
            (false, _) => coordinate.interpolant.quotient(pixel, w),
            (true, 1) => {
                L::splat(self.one_special_quotient(coordinate, &[first_of(pixel[0]), first_of(pixel[1]), first_of(w)]))
            }
            (true, _) => self.special_quotient(coordinate, pixel, w),
        }
    }

    #[inline(always)]
    fn special_quotient<L: Lanes>(&self, coordinate: &Coordinate, pixel: [L; 2], w: L) -> L {
        let mapping = self.mappings.get(coordinate.place.wrapping_sub(Varyings::TEXCOORDS) / 2);
        let quotient = coordinate
            .interpolant
            .quotient(pixel, mapping.map_or(w, inlined!(|mapping| mapping.reciprocal([pixel[0], pixel[1], w]))));
        let limit = if coordinate.overflows { coordinate.interpolant.limit() } else { i32::MAX };
        quotient.min(L::splat(limit)).max(L::splat(-limit))
    }

    /// Out of line, so that the usual case keeps its registers.
    #[inline(never)]
    fn one_special_quotient(&self, coordinate: &Coordinate, &[x, y, w]: &[Scalar; 3]) -> i32 {
        self.special_quotient(coordinate, [x, y], w).0
    }

    /// Puts a cursor at the start of a row that ends before `end`.
    #[inline(always)]
    pub fn start<L: Lanes>(&self, cursor: &mut Cursor<L>, pixel @ [x, y]: [L; 2], end: L) {
        (cursor.x, cursor.y, cursor.end, cursor.inverse_w) = (x, y, end, self.inverse_w.plane.at_each(pixel));
        let w = self.inverse_w.reciprocal(cursor.inverse_w);
        cursor.w[0] = w;
        for coordinate in &self.coordinates {
            let Some([quotient, _]) = cursor.values.get_mut(coordinate.place) else { continue };
            *quotient = self.quotient(coordinate, pixel, w);
        }
        for word in &self.colors {
            let Some(channels) = cursor.values.get_mut(word.place) else { continue };
            channels[0] = channel_at(&word.low, pixel, w);
            if let Some(high) = &word.high {
                channels[1] = channel_at(high, pixel, w);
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
        let flatness = L::splat(self.flatness) - (cursor.inverse_w | one).abs().leading_zeros();
        let bits = flatness.shift_signed(1).min(flatness - L::splat(3)).min(L::splat(self.longest)).max(L::splat(0));
        let (most, to_last) = (one.shl_each(bits), remaining - one);
        let goes_on = most.less(to_last);
        [L::select(goes_on, most, remaining), L::select(goes_on, most, to_last)]
    }

    /// Halves a subspan until no coordinate that is held at its limit goes through the range that shows.
    #[inline(always)]
    fn shortened<L: Lanes>(&self, cursor: &Cursor<L>, [mut len, mut steps]: [L; 2]) -> [L; 2] {
        loop {
            let (pixel, mut is_too_long) = ([cursor.x + steps, cursor.y], L::Mask::every(false));
            let w = self.inverse_w.reciprocal(self.inverse_w.plane.at_each(pixel));
            for coordinate in self.coordinates.iter().filter(|coordinate| coordinate.overflows) {
                let Some(&[from, _]) = cursor.values.get(coordinate.place) else { continue };
                let change = (self.quotient(coordinate, pixel, w).shift_signed(1) - from.shift_signed(1)).abs();
                is_too_long =
                    is_too_long | L::splat(coordinate.interpolant.limit() / 4).less(change) & L::splat(1).less(steps);
            }
            if !is_too_long.any() {
                return [len, steps];
            }
            (len, steps) = (L::select(is_too_long, steps >> 1, len), L::select(is_too_long, steps >> 1, steps));
        }
    }

    /// Moves the cursor past the next subspan. `set_ramp` is given the place of each plane that varies, with its origin
    /// in column 0 and its step.
    #[inline(always)]
    pub fn advance<L: Lanes>(&self, cursor: &mut Cursor<L>, mut set_ramp: impl FnMut(usize, [L; 2])) {
        let (x, mut lengths) = (cursor.x, self.next_length(cursor));
        if self.has_overflow {
            lengths = self.shortened(cursor, lengths);
        }
        let [len, steps] = lengths;
        let (pixel, inverse) = ([x + steps, cursor.y], L::divide(i32::MAX as u32, steps.max(L::splat(1))));
        (cursor.x, cursor.inverse_w) = (x + len, cursor.inverse_w + L::splat(self.inverse_w.plane.per_x).times(steps));
        let w = self.inverse_w.reciprocal(cursor.inverse_w);
        cursor.w = [w, cursor.w[0]];
        for coordinate in &self.coordinates {
            let Some([quotient, _]) = cursor.values.get_mut(coordinate.place) else { continue };
            let from = core::mem::replace(quotient, self.quotient(coordinate, pixel, w));
            set_ramp(coordinate.place, coordinate.interpolant.ramp([from, *quotient], x, inverse));
        }
        for word in &self.colors {
            let Some([low, high]) = cursor.values.get_mut(word.place) else { continue };
            let [mut first, mut step] = channel_ramp(low, channel_at(&word.low, pixel, w), inverse);
            if let Some(interpolant) = &word.high {
                let ramp = channel_ramp(high, channel_at(interpolant, pixel, w), inverse);
                (first, step) = (first + (ramp[0] << 16), step + (ramp[1] << 16));
            }
            set_ramp(word.place, [L::splat(word.rest) + first - step.times(x), step]);
        }
    }

    /// Gives `set_lod` each unit that needs a level of detail, with that in the middle of the subspan from column
    /// `left` to the cursor.
    #[inline(always)]
    pub fn lods<L: Lanes>(&self, left: L, cursor: &Cursor<L>, mut set_lod: impl FnMut(usize, L)) {
        let Some(code) = self.lod_code else { return };
        let middle =
            [(left + cursor.x - L::splat(1)).shift_signed(1), cursor.y, (cursor.w[0] >> 1) + (cursor.w[1] >> 1)];
        for (unit, (mapping, [s, t])) in self.mappings.iter().zip(self.coordinates.as_chunks().0).enumerate() {
            let st = [&s.interpolant, &t.interpolant];
            let lod = match L::COUNT {
                1 => (code.lod)(mapping, st, &self.inverse_w, each!(i in 3 => first_of(middle[i])))
                    .map(|lod| L::splat(lod.0)),
                _ => mapping.lod(st, &self.inverse_w, middle),
            };
            lod.into_iter().for_each(inlined!(|lod| set_lod(unit, lod)));
        }
    }

    #[inline(never)]
    pub fn start_row(&self, cursor: &mut Cursor<Scalar>, [x, y]: &[i32; 2], end: i32) {
        self.start(cursor, [Scalar(*x), Scalar(*y)], Scalar(end));
    }

    /// Sets the values that vary to those of the next subspan, and moves the cursor past it.
    #[inline(never)]
    pub fn next_subspan(&self, cursor: &mut Cursor<Scalar>, varyings: &mut Varyings) {
        let (left, planes) = (cursor.x, varyings.planes_mut());
        self.advance(
            cursor,
            inlined!(|place, [Scalar(origin), Scalar(per_x)]| {
                if let Some(plane) = planes.get_mut(place) {
                    *plane = Plane { origin, per_x, per_y: 0 };
                }
            }),
        );
        if self.lod_code.is_some() {
            self.set_lods(left, cursor, varyings);
        }
    }

    #[inline(never)]
    fn set_lods(&self, left: Scalar, cursor: &Cursor<Scalar>, varyings: &mut Varyings) {
        self.lods(left, cursor, |unit, lod| varyings.lod[unit % TEXTURE_UNITS] = Lod::from_bits(lod.0 as i16));
    }
}

#[inline(always)]
fn first_of<L: Lanes>(lanes: L) -> Scalar {
    Scalar(lanes.to_array()[0])
}

#[inline(always)]
fn channel_at<L: Lanes>(channel: &Interpolant, pixel: [L; 2], w: L) -> L {
    channel.value(channel.quotient(pixel, w)).narrowed::<CHANNEL_BITS, 16>().min(L::splat(Rgba::WHITE - Rgba::BLACK))
}

/// A channel's value and its step, as it moves `to` another.
#[inline(always)]
fn channel_ramp<L: Lanes>(channel: &mut L, to: L, inverse: L) -> [L; 2] {
    let from = core::mem::replace(channel, to);
    [from, ((to - from) << 1).high(inverse)]
}

/// Sets all the varyings to a vertex's values, as points and pixel rectangles have them. It is each of the corners.
#[inline(never)]
pub fn set_constant(varyings: &mut Varyings, settings: &Settings, facet: &Facet) {
    if !settings.has_only_color {
        let (perspective, cursor) = (&mut Perspective::new(), &mut Cursor::new());
        perspective.set_up(settings, facet, &Setup::POINT, varyings);
        perspective.start_row(cursor, &[0; 2], 1);
        perspective.next_subspan(cursor, varyings);
    }
    (varyings.depth, varyings.color) = (Plane::constant(facet.depths()[0]), constant_color(*facet.colors(settings)[0]));
}
