//! The values of one patch of a [`Curve`](super::curve::Curve): exact at a place, and linear between two.

use bytemuck::Zeroable;

use super::detail::Footprint;
use super::varyings::{Extras, NUDGE, Varying, channels};
use crate::fragment::{Lod, Patch, Plane, Ramps, Rgba};
use crate::lanes::{LOW_BYTES, Lanes, Scalar, each, reciprocals};

/// A place in a primitive. One outside it moves to the outline.
#[derive(Clone, Copy, Zeroable)]
pub struct Place<L> {
    /// Those of the second and third corner, with [`WEIGHT_BITS`](super::numbers::WEIGHT_BITS) of fraction.
    pub weights: [L; 2],
    pub inverse_w: L,
}

impl<L: Lanes> Place<L> {
    /// From the upper words of a [`Homogeneous`](super::curve::Homogeneous).
    #[inline(always)]
    pub fn new([b, c, sum]: [L; 3]) -> Self {
        let (zero, one) = (L::splat(0), L::splat(1));
        let sum = sum.max(one);
        let b = b.max(zero).min(sum);
        let (parts, zeros) = ([b, c.max(zero).min(sum - b)], sum.leading_zeros());
        let inverse = reciprocals(sum.shl_each(zeros));
        Self { weights: each!(i in 2 => parts[i].shl_each(zeros - one).high(inverse) << 1), inverse_w: sum }
    }
}

#[derive(Clone, Copy, Zeroable)]
pub struct Sample<L> {
    place: Place<L>,
    color: [L; 4],
    texcoord: [L; 2],
    /// How far the texture coordinates' varyings are from the first corner's.
    rises: [L; 2],
    haze: L,
}

pub struct Layer<'a> {
    /// `None` if the colour is the same all over.
    channels: Option<[Varying; 4]>,
    color: Rgba,
    extras: Extras<'a>,
    /// `None` if the level of detail decides nothing.
    footprint: Option<Footprint>,
}

/// Gives a patch all the values of a run but depth.
#[inline(always)]
pub fn set_patch(patch: &mut Patch, ramps: &Ramps<Scalar>) {
    let plane = |[origin, step]: [Scalar; 2]| Plane::along_row(origin.0, step.0);
    let planes = &mut patch.planes;
    (planes.color, planes.texcoord) =
        (each!(i in 2 => plane(ramps.color[i])), each!(i in 2 => plane(ramps.texcoord[i])));
    (planes.haze, patch.lod) = (plane(ramps.haze), Lod::from_bits(ramps.lod.0 as i16));
}

impl<'a> Layer<'a> {
    /// `steps` lead to the next fragment and to the one above it.
    #[inline(always)]
    pub fn new(colors: &[Rgba; 3], extras: &Extras<'a>, steps: &[[i32; 3]; 2]) -> Self {
        let texcoords = extras.texcoords.as_ref().filter(|texcoords| texcoords.scale.needs_lod);
        Self {
            channels: (colors[0] != colors[1] || colors[0] != colors[2]).then(|| channels(colors)),
            color: colors[0],
            extras: *extras,
            footprint: texcoords.map(|texcoords| (texcoords.scale.code.footprint)(texcoords, steps)),
        }
    }

    /// Its logarithm. A colour's step has only eight bits of fraction, and a run has one level of detail.
    pub fn longest_run(&self) -> i32 {
        match &self.extras.texcoords {
            Some(texcoords) if texcoords.q.is_some() => 2,
            _ => 6 - i32::from(self.footprint.is_some()),
        }
    }

    pub fn is_white(&self) -> bool {
        self.channels.is_none() && self.color.0.iter().all(|word| word & !LOW_BYTES == !LOW_BYTES)
    }

    /// Whether more than one lane can sample it.
    pub fn is_plain(&self) -> bool {
        self.extras.texcoords.as_ref().is_none_or(|texcoords| texcoords.is_plain())
    }

    #[inline(always)]
    pub fn sample<L: Lanes>(&self, place: Place<L>) -> Sample<L> {
        let (zero, weights) = (L::splat(0), place.weights);
        let mut sample = Sample { place, color: [zero; 4], texcoord: [zero; 2], rises: [zero; 2], haze: zero };
        if let Some(channels) = &self.channels {
            sample.color = each!(i in 4 => L::splat(channels[i].0[0]) + channels[i].rise(weights));
        }
        if let Some(haze) = &self.extras.haze {
            sample.haze = self.extras.haze_at(haze, weights);
        }
        if let Some(texcoords) = &self.extras.texcoords {
            sample.rises = each!(i in 2 => texcoords.uv[i].rise(weights));
            sample.texcoord = if L::COUNT > 1 || texcoords.is_plain() {
                each!(i in 2 => L::splat(texcoords.uv[i].0[0] + NUDGE) + sample.rises[i])
            } else {
                let general = (texcoords.scale.code.general)(texcoords, each!(i in 2 => first(weights[i]).0));
                each!(i in 2 => L::splat(general[i]))
            };
        }
        sample
    }

    /// For a run that starts in column `x`, and would meet the second sample after `steps`.
    #[inline(always)]
    pub fn between<L: Lanes>(&self, [start, end]: [&Sample<L>; 2], x: L, steps: L) -> Ramps<L> {
        let (zero, inverse) = (L::splat(0), L::divide(i32::MAX as u32, steps.max(L::splat(1))));
        let none = [zero; 2];
        let mut ramps = Ramps { depth: none, color: [none; 2], texcoord: [none; 2], haze: none, lod: zero };
        ramps.color = if self.channels.is_some() {
            let steps = each!(i in 4 => step(start.color[i], end.color[i], inverse));
            each!(i in 2 => ramp(start.color[i] + (start.color[i + 2] << 16), steps[i] + (steps[i + 2] << 16), x))
        } else {
            each!(i in 2 => [L::splat(self.color.0[i]), zero])
        };
        if let Some(texcoords) = &self.extras.texcoords {
            ramps.texcoord =
                each!(i in 2 => ramp(start.texcoord[i], step(start.texcoord[i], end.texcoord[i], inverse), x));
            if let Some(footprint) = &self.footprint {
                let rises = each!(i in 2 => mean(start.rises[i], end.rises[i]));
                let place = Place { inverse_w: mean(start.place.inverse_w, end.place.inverse_w), ..start.place };
                ramps.lod = if L::COUNT > 1 {
                    footprint.level_of_detail(texcoords, rises, place.inverse_w)
                } else {
                    let (weights, rises) = (place.weights.map(first), rises.map(first));
                    let place = Place { weights, inverse_w: first(place.inverse_w) };
                    L::splat((texcoords.scale.code.level_of_detail)(footprint, texcoords, &rises, &place).0)
                };
            }
        }
        if self.extras.haze.is_some() {
            ramps.haze = ramp(start.haze, step(start.haze, end.haze, inverse), x);
        }
        ramps
    }
}

/// `inverse` is 2³¹ over the number of steps.
#[inline(always)]
fn step<L: Lanes>(from: L, to: L, inverse: L) -> L {
    ((to - from) << 1).high(inverse)
}

/// The origin and the step of a value that is `first` in column `x`.
#[inline(always)]
fn ramp<L: Lanes>(first: L, step: L, x: L) -> [L; 2] {
    [first - step.times(x), step]
}

#[inline(always)]
fn mean<L: Lanes>(a: L, b: L) -> L {
    a + (b - a).shift_signed(1)
}

#[inline(always)]
fn first<L: Lanes>(lanes: L) -> Scalar {
    Scalar(lanes.to_array()[0])
}
