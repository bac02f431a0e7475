//! Perspective-correct values along a row, as subspans that are exact at both ends and linear in between.

use super::interpolant::{Divisor, Interpolant, Weights, inverse_ws};
use super::settings::Settings;
use super::setup::Setup;
use super::texcoords::Texcoords;
use super::values::{MOST_COLOR_WORDS, Values, channel_at};
use super::vertex::Facet;
use crate::config::TEXTURE_UNITS;
use crate::fragment::{FOG_BITS, Lod, Plane, Varyings, constant_color};
use crate::lanes::{Lanes, Mask, Scalar, each, inlined, pinned, reloaded};
use crate::surface::Span;

/// How the values of a primitive vary, other than its depth.
#[repr(C)]
pub struct Perspective {
    /// [`Self::longest_at`] each number of zeros that the divisor can have, for one lane to look up.
    lengths: [u16; 16],
    inverse_w: Divisor,
    /// The larger, the less 1/w changes from a pixel to the next.
    flatness: i32,
    /// Whether anything varies but the first texture's coordinates.
    has_others: bool,
    /// Whether a coordinate is projected or overflows, or a texture needs a level of detail.
    has_extras: bool,
    values: Values,
}

/// A subspan of a row for each lane.
#[repr(C)]
pub struct Cursor<L> {
    pub left: L,
    pub right: L,
    /// Where the row ends.
    end: L,
    /// The pixel that the subspan heads for, which is the first of the next or the last of its row, and w there.
    goal: [L; 3],
    /// The leading zeros of 1/w there.
    zeros: L,
    first_w: L,
    /// 2³¹ over the number of steps to the goal.
    inverse: L,
    /// At the goal: the coordinates' quotients, and the channels of each colour word.
    texcoords: [[L; 2]; TEXTURE_UNITS],
    fog: L,
    colors: [[L; 2]; MOST_COLOR_WORDS],
}

impl<L: Lanes> Cursor<L> {
    #[inline(always)]
    pub fn new() -> Self {
        let zero = L::splat(0);
        let (goal, pair) = ([zero, zero, zero], [zero, zero]);
        let (texcoords, colors) = (each!(_i in 2 => pair), each!(_i in 4 => pair));
        Self {
            left: zero,
            right: zero,
            end: zero,
            goal,
            zeros: zero,
            first_w: zero,
            inverse: zero,
            texcoords,
            fog: zero,
            colors,
        }
    }

    #[inline(always)]
    pub fn y(&self) -> L {
        self.goal[1]
    }

    /// The end of a row whose last pixel is halfway to the goal.
    #[inline(always)]
    fn halfway(&self) -> L {
        (self.left + self.goal[0]).shift_signed(1) + L::splat(1)
    }

    #[inline(always)]
    pub fn goes_on(&self) -> L::Mask {
        self.right.less(self.end)
    }
}

impl Cursor<Scalar> {
    #[inline(always)]
    pub fn span(&self) -> Span {
        Span::new(pinned(self.left.0), self.right.0)
    }
}

/// Where subspans' values go: to one set of varyings, or to one for each lane.
pub trait Subspans<L> {
    /// Sets a plane that has no step from row to row, from its origin and its step.
    fn set_ramp(&mut self, place: usize, ramp: [L; 2]);
    fn set_lod(&mut self, unit: usize, lod: L);
}

impl Subspans<Scalar> for Varyings {
    #[inline(always)]
    fn set_ramp(&mut self, place: usize, [Scalar(origin), Scalar(per_x)]: [Scalar; 2]) {
        if let Some(plane) = self.planes_mut().get_mut(place) {
            (plane.origin, plane.per_x) = (origin, per_x);
        }
    }

    #[inline(always)]
    fn set_lod(&mut self, unit: usize, lod: Scalar) {
        self.lod[unit % TEXTURE_UNITS] = Lod::from_bits(lod.0 as i16);
    }
}

impl Perspective {
    /// One in which nothing varies. It is large, so it is set up where it stays.
    #[inline(never)]
    pub fn new() -> Self {
        Self {
            inverse_w: bytemuck::Zeroable::zeroed(),
            lengths: [0; _],
            flatness: 0,
            has_others: false,
            has_extras: false,
            values: Values::new(),
        }
    }

    /// Also gives `varyings` the values that all subspans share, other than the depth and the coverage.
    #[inline(never)]
    pub fn set_up(&mut self, settings: &Settings, facet: &Facet, setup: &Setup, varyings: &mut Varyings) {
        varyings.planes_mut()[Varyings::COLOR..].iter_mut().for_each(|plane| plane.per_y = 0);
        let corners = &inverse_ws(&facet.corners);
        self.inverse_w = Divisor::new(setup, corners);
        let (weights, values) = (&Weights { setup, divisor: &self.inverse_w, corners }, &mut self.values);
        if let Some(code) = settings.texcoord_code {
            settings.textures.iter().for_each(|format| values.add_texture(code, format, facet, weights));
        }
        if let Some(fog) = settings.fog.map(|scale| facet.fog_coordinates(scale)) {
            let exponent = FOG_BITS as i32 - fog.fraction_bits;
            values.fog.insert(Interpolant::BLANK).set_up(weights, &fog.values, exponent, exponent == 0);
            values.overflowing |= u16::from(exponent != 0) << Varyings::FOG;
        }
        values.add_color(&facet.colors(settings), 0, weights, varyings);
        if settings.reads_specular {
            let [a, b, c] = &facet.secondary_colors(settings);
            values.add_color(&[a, b, c], 2, weights, varyings);
        }
        self.has_others = values.textures.len() > 1 || values.fog.is_some() || !values.colors.is_empty();
        self.has_extras = values.overflowing | values.projected != 0 || values.lod_code.is_some();
        self.flatness = self.inverse_w.plane.per_x.unsigned_abs().leading_zeros() as i32
            - settings.most_stray.leading_zeros() as i32;
        for zeros in 0..self.inverse_w.zeros + 1 {
            self.lengths[zeros as usize % 16] = self.longest_at(Scalar(zeros)).0 as u16;
        }
    }

    /// The longest subspan that may start where 1/w has so many leading zeros. Linear steps stray by about length² ×
    /// (step of 1/w) / (1/w) / 4 pixels. Where 1/w changes fast, subspans are shorter still, since half a pixel is then
    /// a large part of the primitive.
    #[inline(always)]
    fn longest_at<L: Lanes>(&self, zeros: L) -> L {
        let flatness = L::splat(self.flatness) - zeros;
        let bits = flatness.min((flatness << 1) - L::splat(6)).narrowed::<1, 4>();
        L::splat(1).shl_each(bits).min(L::splat(self.values.longest))
    }

    /// Makes a pixel the cursor's goal.
    #[inline(always)]
    fn head_for<L: Lanes>(&self, cursor: &mut Cursor<L>, [x, y]: [L; 2]) {
        let [w, zeros] = self.inverse_w.reciprocal_and_zeros(self.inverse_w.plane.at_each([x, y]));
        (cursor.goal, cursor.zeros) = ([x, y, w], zeros);
    }

    /// Puts a cursor before the part of row `y` that goes from `left` to before `end`.
    #[inline(always)]
    pub fn start<L: Lanes>(&self, cursor: &mut Cursor<L>, [left, end]: [L; 2], y: L) {
        (cursor.right, cursor.end) = (left, end);
        self.head_for(cursor, [left, y]);
        let goal = cursor.goal;
        self.start_texcoords(0, cursor);
        if !self.has_others {
            return;
        }
        for unit in 1..TEXTURE_UNITS {
            self.start_texcoords(unit, cursor);
        }
        if let Some(fog) = &self.values.fog {
            cursor.fog = fog.quotient(goal);
        }
        for word in &self.values.colors {
            let [low, high] = &mut cursor.colors[word.number % MOST_COLOR_WORDS];
            *low = channel_at(&word.low, goal);
            if let Some(interpolant) = &word.high {
                *high = channel_at(interpolant, goal);
            }
        }
    }

    #[inline(always)]
    fn start_texcoords<L: Lanes>(&self, unit: usize, cursor: &mut Cursor<L>) {
        if let Some(texture) = self.values.textures.get(unit) {
            cursor.texcoords[unit] = each!(i in 2 => texture.st[i].quotient(cursor.goal));
        }
    }

    /// Moves the cursor to the next subspan, and sets its first texture's coordinates.
    #[inline(always)]
    fn step<L: Lanes>(&self, cursor: &mut Cursor<L>, subspans: &mut impl Subspans<L>) {
        let (one, left) = (L::splat(1), cursor.right);
        let most = match L::COUNT {
            1 => L::splat(self.lengths[cursor.zeros.to_array()[0] as usize % 16].into()),
            _ => self.longest_at(cursor.zeros),
        };
        let (next, last) = (left + most, cursor.end - one);
        let goal = next.min(last);
        (cursor.left, cursor.right) = (left, L::select(next.less(last), next, cursor.end));
        (cursor.first_w, cursor.inverse) = (cursor.goal[2], L::divide(i32::MAX as u32, goal - left));
        self.head_for(cursor, [goal, cursor.goal[1]]);
        self.set_texcoords(0, cursor, subspans);
    }

    #[inline(always)]
    fn set_texcoords<L: Lanes>(&self, unit: usize, cursor: &mut Cursor<L>, subspans: &mut impl Subspans<L>) {
        let Some(mut texture) = self.values.textures.get(unit) else { return };
        let Cursor { left, goal, mut inverse, .. } = *cursor;
        // Taken strictly in turn, the two coordinates stay off the stack, which saves a subspan a third of its time.
        each!(i in 2 => {
            if i > 0 {
                (texture, inverse) = (reloaded(texture), reloaded(cursor).inverse);
            }
            let to = texture.st[i].quotient(goal);
            texture = reloaded(texture);
            let from = core::mem::replace(&mut cursor.texcoords[unit][i], to);
            subspans.set_ramp(Varyings::TEXCOORDS + 2 * unit + i, texture.st[i].ramp([from, to], left, inverse));
        });
    }

    /// Sets the subspan's other values.
    #[inline(always)]
    fn set_others<L: Lanes>(&self, cursor: &mut Cursor<L>, subspans: &mut impl Subspans<L>) {
        for unit in 1..TEXTURE_UNITS {
            self.set_texcoords(unit, cursor, subspans);
        }
        let Cursor { left, goal, inverse, .. } = *cursor;
        if let Some(fog) = &self.values.fog {
            let from = core::mem::replace(&mut cursor.fog, fog.quotient(goal));
            subspans.set_ramp(Varyings::FOG, fog.ramp([from, cursor.fog], left, inverse));
        }
        for word in &self.values.colors {
            let [low, high] = &mut cursor.colors[word.number % MOST_COLOR_WORDS];
            let [mut first, mut step] = channel_ramp(low, channel_at(&word.low, goal), inverse);
            if let Some(interpolant) = &word.high {
                let ramp = channel_ramp(high, channel_at(interpolant, goal), inverse);
                (first, step) = (first + (ramp[0] << 16), step + (ramp[1] << 16));
            }
            subspans.set_ramp(
                Varyings::COLOR + word.number % MOST_COLOR_WORDS,
                [L::splat(word.rest) + first - step.times(left), step],
            );
        }
    }

    /// Sets the coordinates that are projected or overflow, which the steps before got wrong. Returns the lanes in
    /// which one that is held at its limit goes through the range that shows.
    #[inline(always)]
    fn correct<L: Lanes>(&self, cursor: &Cursor<L>, subspans: &mut impl Subspans<L>) -> L::Mask {
        let (mut places, mut is_too_long) = (self.values.overflowing | self.values.projected, L::Mask::every(false));
        while places != 0 {
            let place = places.trailing_zeros() as usize;
            let (texture, overflows) = (
                self.values.textures.get(place.wrapping_sub(Varyings::TEXCOORDS) / 2),
                self.values.overflowing >> place & 1 != 0,
            );
            let axis = place.wrapping_sub(Varyings::TEXCOORDS) % 2;
            let Some(interpolant) = texture.map(|texture| &texture.st[axis]).or(self.values.fog.as_ref()) else {
                break;
            };
            let limit = if overflows { interpolant.limit() } else { i32::MAX };
            let first = [cursor.left, cursor.y(), cursor.first_w];
            let ends = each!(i in 2 => limited_quotient(interpolant, texture, [&first, &cursor.goal][i], limit));
            subspans.set_ramp(place, interpolant.ramp(ends, cursor.left, cursor.inverse));
            if overflows {
                is_too_long =
                    is_too_long | L::splat(limit / 4).less((ends[1].shift_signed(1) - ends[0].shift_signed(1)).abs());
            }
            places &= places - 1;
        }
        is_too_long & L::splat(1).less(cursor.goal[0] - cursor.left)
    }

    /// Sets the levels of detail, as they are in the middle of the subspan.
    #[inline(always)]
    fn set_lods<L: Lanes>(&self, cursor: &Cursor<L>, subspans: &mut impl Subspans<L>) {
        let (Some(code), [_, y, w]) = (self.values.lod_code, cursor.goal) else { return };
        let middle = [(cursor.left + cursor.right - L::splat(1)).shift_signed(1), y, (cursor.first_w >> 1) + (w >> 1)];
        for (unit, texture) in self.values.textures.iter().enumerate() {
            let lod = match L::COUNT {
                1 => (code.lod)(texture, &self.inverse_w, each!(i in 3 => Scalar(middle[i].to_array()[0])))
                    .map(|lod| L::splat(lod.0)),
                _ => texture.lod(&self.inverse_w, middle),
            };
            lod.into_iter().for_each(inlined!(|lod| subspans.set_lod(unit, lod)));
        }
    }

    /// Moves the cursor to the next subspan, and sets the values that vary.
    #[inline(always)]
    pub fn advance<L: Lanes>(&self, cursor: &mut Cursor<L>, subspans: &mut impl Subspans<L>) {
        let (end, mut is_cut) = (cursor.end, L::Mask::every(false));
        loop {
            self.step(cursor, subspans);
            self.set_others(cursor, subspans);
            let is_too_long = self.correct(cursor, subspans);
            if !is_too_long.any() {
                break;
            }
            self.start(cursor, [cursor.left, L::select(is_too_long, cursor.halfway(), cursor.end)], cursor.y());
            is_cut = is_cut | is_too_long;
        }
        (cursor.right, cursor.end) = (L::select(is_cut, cursor.goal[0], cursor.right), end);
        self.set_lods(cursor, subspans);
    }

    #[inline(never)]
    pub fn start_row(&self, cursor: &mut Cursor<Scalar>, row: Span, y: i32) {
        self.start(cursor, [Scalar(row.left.into()), Scalar(row.right.into())], Scalar(y));
    }

    /// [`Self::advance`] for one lane. Each part is a function of its own, which then has all the registers.
    #[inline(never)]
    pub fn next_subspan(&self, cursor: &mut Cursor<Scalar>, varyings: &mut Varyings) {
        self.step_one(cursor, varyings);
        self.finish_subspan(cursor, varyings);
    }

    /// Whether [`Self::step_one`] is all that a subspan needs.
    #[inline(always)]
    pub fn is_plain(&self) -> bool {
        !(self.has_others || self.has_extras)
    }

    #[inline(always)]
    pub fn finish_subspan(&self, cursor: &mut Cursor<Scalar>, varyings: &mut Varyings) {
        if self.has_others {
            self.set_others_of_one(cursor, varyings);
        }
        if self.has_extras {
            self.set_extras_of_one(cursor, varyings);
        }
    }

    #[inline(never)]
    pub fn step_one(&self, cursor: &mut Cursor<Scalar>, varyings: &mut Varyings) {
        self.step(cursor, varyings);
    }

    #[inline(never)]
    fn set_others_of_one(&self, cursor: &mut Cursor<Scalar>, varyings: &mut Varyings) {
        self.set_others(cursor, varyings);
    }

    #[inline(never)]
    fn set_extras_of_one(&self, cursor: &mut Cursor<Scalar>, varyings: &mut Varyings) {
        let end = cursor.end;
        while self.correct(cursor, varyings) {
            self.start_row(cursor, Span::new(cursor.left.0, cursor.halfway().0), cursor.y().0);
            self.step_one(cursor, varyings);
            self.set_others_of_one(cursor, varyings);
            cursor.right = cursor.goal[0];
        }
        cursor.end = end;
        self.set_lods(cursor, varyings);
    }
}

#[cfg_attr(spare_flash, inline(always))]
#[cfg_attr(not(spare_flash), inline(never))]
fn limited_quotient<L: Lanes>(interpolant: &Interpolant, texture: Option<&Texcoords>, &at: &[L; 3], limit: i32) -> L {
    let at = texture.map_or(at, inlined!(|texture| texture.projected(at)));
    interpolant.quotient(at).min(L::splat(limit)).max(L::splat(-limit))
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
        perspective.start_row(cursor, Span::new(0, 1), 0);
        perspective.next_subspan(cursor, varyings);
    }
    (varyings.depth, varyings.color) = (Plane::constant(facet.depths()[0]), constant_color(*facet.colors(settings)[0]));
}
