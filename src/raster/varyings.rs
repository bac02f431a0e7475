//! A primitive's colours, texture coordinates and fog in fixed point, and their values at any barycentric weights.

use bytemuck::Zeroable;

use super::curve::{Curve, Homogeneous};
use super::detail::Footprint;
use super::layer::Place;
use super::numbers::{Divisor, WEIGHT_BITS, saturate, wide};
use super::settings::TextureScale;
use super::textured::fill_textured;
use super::triangle::Triangle;
use super::{Corners, Facet, Settings};
use crate::fragment::{COVERED, Layers, Patch, Pipeline, Queue, Rgba};
use crate::lanes::{LOW_BYTES, Lanes, Scalar, each};

/// No varying is larger, so differences always fit.
const LIMIT: i32 = 1 << 29;

/// A coordinate that falls just on the line between two texels gets the upper one, whichever way it was rounded.
pub const NUDGE: i32 = 32;

/// The weights of the second and third corner, with [`WEIGHT_BITS`] of fraction.
pub type Weights = [i32; 2];

/// A value at each corner.
#[derive(Clone, Copy)]
pub struct Varying(pub [i32; 3]);

impl Varying {
    #[cfg_attr(any(unix, windows), inline(always))]
    #[cfg_attr(not(any(unix, windows)), inline(never))]
    fn from_floats(values: [f32; 3]) -> Self {
        Self(values.map(|value| (value as i32).clamp(-LIMIT, LIMIT - 1)))
    }

    #[inline(always)]
    pub fn rises(&self) -> [i32; 2] {
        each!(i in 2 => self.0[i + 1] - self.0[0])
    }

    /// From the first corner's value, to within 4.
    #[inline(always)]
    pub fn rise<L: Lanes>(&self, weights: [L; 2]) -> L {
        let [b, c] = each!(i in 2 => L::splat(self.rises()[i]).high(weights[i]));
        (b + c) << (32 - WEIGHT_BITS)
    }

    #[inline(always)]
    fn exact_rise(&self, weights: Weights) -> i64 {
        wide(self.rises()[0], weights[0]) + wide(self.rises()[1], weights[1])
    }

    #[inline(always)]
    pub fn at(&self, weights: Weights) -> i32 {
        self.0[0].wrapping_add((self.exact_rise(weights) >> WEIGHT_BITS) as i32)
    }

    #[inline(always)]
    pub fn range(&self) -> i32 {
        let [a, b, c] = self.0;
        a.max(b).max(c) - a.min(b).min(c)
    }
}

#[derive(Clone, Copy)]
pub struct Texcoords<'a> {
    /// The bits of [`Texels`](crate::fragment::Texels), less `dropped` low ones.
    pub uv: [Varying; 2],
    pub dropped: u32,
    /// The divisor, unless it is the same at all corners. [`LIMIT`] stands for 1.
    pub q: Option<Varying>,
    pub scale: &'a TextureScale,
}

/// How many bits a float with these bits has beyond [`LIMIT`], and the factor that drops them.
#[inline(always)]
fn excess(largest: u32) -> (u32, f32) {
    const MOST_DROPPED: u32 = 24;
    let dropped = (largest >> 23).saturating_sub((LIMIT as f32).to_bits() / (1 << 23) - 1).min(MOST_DROPPED);
    (dropped, f32::from_bits(1.0_f32.to_bits() - (dropped << 23)))
}

impl<'a> Texcoords<'a> {
    pub fn new(scale: &'a TextureScale, corners: &Corners) -> Self {
        let mut st = each!(axis in 2 => corners.map(|corner| corner.texcoords[scale.layer % 2][axis]));
        let q = corners.map(|corner| corner.texcoords[scale.layer % 2][2]);
        let projective = q[0].to_bits() != q[1].to_bits() || q[0].to_bits() != q[2].to_bits();
        let mut inverse = 1.0;
        if projective || q[0].to_bits() != 1.0_f32.to_bits() {
            inverse = 1.0 / q.into_iter().fold(0.0, |most: f32, q| if q.abs() > most.abs() { q } else { most });
            st = st.map(|values| values.map(|value| value * inverse));
        }
        let mut largest = 0;
        for (axis, values) in st.iter_mut().enumerate() {
            // Whole repeats make no difference, and would cost precision.
            let repeats = if scale.repeats[axis] && !projective { values[0] as i32 as f32 } else { 0.0 };
            *values = values.map(|value| (value - repeats) * scale.size[axis]);
            largest = values.iter().fold(largest, |largest, value| largest.max(value.abs().to_bits()));
        }
        let (dropped, shrink) = excess(largest);
        if dropped > 0 {
            st = st.map(|values| values.map(|value| value * shrink));
        }
        let q = projective.then(|| Varying::from_floats(q.map(|q| q * inverse * LIMIT as f32)));
        Self { uv: st.map(Varying::from_floats), dropped, q, scale }
    }

    /// Whether `uv` are plain `Texels`.
    #[inline(always)]
    pub fn is_plain(&self) -> bool {
        self.dropped == 0 && self.q.is_none()
    }

    /// For planes through plain coordinates.
    pub fn nudged(&self, axis: usize) -> [i32; 3] {
        self.uv[axis].0.map(|value| value + NUDGE)
    }

    /// The bits of `Texels`, even for coordinates that are not plain.
    #[inline(never)]
    pub fn general(&self, weights: Weights) -> [i32; 2] {
        let divisor = self.q.map(|q| q.at(weights)).map(|q| (Divisor::new(q.saturating_abs()), q.signum()));
        core::array::from_fn(|axis| {
            let varying = &self.uv[axis];
            let value = match divisor {
                Some((divisor, sign)) => {
                    let quotient = divisor.quotient(varying.at(weights).wrapping_mul(sign)) >> 1;
                    quotient.clamp(i64::MIN >> self.dropped, i64::MAX >> self.dropped) << self.dropped
                }
                None => {
                    ((i64::from(varying.0[0]) << WEIGHT_BITS) + varying.exact_rise(weights))
                        >> (WEIGHT_BITS - self.dropped)
                }
            };
            NUDGE.wrapping_add(if self.scale.repeats[axis] { value as i32 } else { saturate(value, LIMIT - 1) })
        })
    }
}

#[inline(always)]
pub fn channels(colors: &[Rgba; 3]) -> [Varying; 4] {
    let corners = each!(corner in 3 => colors[corner].unpack());
    each!(channel in 4 => Varying(each!(corner in 3 => corners[corner][channel])))
}

/// What only textures and fog read.
#[derive(Clone, Copy)]
pub struct Extras<'a> {
    pub texcoords: Option<Texcoords<'a>>,
    /// The bits of [`Haze`].
    pub haze: Option<Varying>,
    /// How many low bits `haze` lacks, so that a far corner fits.
    pub haze_dropped: u32,
}

impl<'a> Extras<'a> {
    #[inline(never)]
    pub fn new(settings: &'a Settings, corners: &Corners) -> Self {
        let mut haze_dropped = 0;
        let haze = settings.fog.map(|[scale, bias]| {
            let values = corners.map(|corner| corner.z.abs() * scale + bias);
            let (dropped, shrink) = excess(values.iter().fold(0, |largest, value| value.abs().to_bits().max(largest)));
            haze_dropped = dropped;
            Varying::from_floats(if dropped > 0 { values.map(|value| value * shrink) } else { values })
        });
        Self {
            texcoords: settings.textures[0].as_ref().and_then(|scale| (scale.code.texcoords)(scale, corners)),
            haze,
            haze_dropped,
        }
    }

    #[inline(always)]
    pub fn haze_at<L: Lanes>(&self, haze: &Varying, weights: [L; 2]) -> L {
        let limit = (LIMIT - 1) >> self.haze_dropped;
        (L::splat(haze.0[0]) + haze.rise(weights)).max(L::splat(-limit)).min(L::splat(limit)) << self.haze_dropped
    }
}

pub type SecondLayer = for<'a> fn(&'a Settings, &Facet) -> (Extras<'a>, [Rgba; 3]);

/// The second texture's coordinates and the specular colours.
fn second_layer<'a>(settings: &'a Settings, facet: &Facet) -> (Extras<'a>, [Rgba; 3]) {
    let texcoords = settings.textures[1].as_ref().map(|scale| Texcoords::new(scale, facet.corners));
    let colors = facet.corners.map(|corner| {
        let bytes = if settings.is_flat { facet.last } else { corner }.specular[usize::from(facet.is_back)];
        let bytes = if settings.reads_specular() { bytes as i32 } else { 0 };
        Rgba([bytes << 8 & !LOW_BYTES, bytes & 0xff00].map(|word| word + Rgba::BLACK * 0x0001_0001))
    });
    (Extras { texcoords, haze: None, haze_dropped: 0 }, colors)
}

/// A vertex's values all over, as points and pixel rectangles have them.
pub fn constant_layers(settings: &Settings, facet: &Facet) -> Layers {
    let mut layers = Layers::zeroed();
    if !settings.is_basic {
        let (extras, still) = (Extras::new(settings, facet.corners), &Homogeneous::ZERO);
        let curve = &mut Curve::new();
        curve.aim(settings, facet, &extras, still, still);
        curve.single(&Homogeneous::first_corner([1; 3]), 0, &mut layers);
    }
    (layers[0].coverage, layers[0].planes.depth.origin) = (COVERED, facet.corners[0].position.z.to_bits());
    layers[0].planes.set_color(facet.colors(settings)[0]);
    layers
}

/// All the code for texture coordinates. It is passed in, so that a firmware with no textures does not link it.
pub struct TextureCode {
    pub(super) scales: fn(&Pipeline, &'static Self) -> [Option<TextureScale>; 2],
    /// Never `None`. With the type that [`Extras`] keeps, the result need not be copied there.
    texcoords: for<'a> fn(&'a TextureScale, &Corners) -> Option<Texcoords<'a>>,
    pub(super) fill: fn(&Triangle, &mut Queue, &Texcoords, &mut Patch) -> bool,
    pub(super) general: fn(&Texcoords, Weights) -> [i32; 2],
    pub(super) footprint: fn(&Texcoords, &[[i32; 3]; 2]) -> Footprint,
    pub(super) level_of_detail: fn(&Footprint, &Texcoords, &[Scalar; 2], &Place<Scalar>) -> Scalar,
    pub(super) second_layer: SecondLayer,
}

impl TextureCode {
    pub const LINKED: Self = Self {
        scales: TextureScale::of_all,
        texcoords: |scale, corners| Some(Texcoords::new(scale, corners)),
        fill: fill_textured,
        general: |texcoords, weights| texcoords.general(weights),
        footprint: Footprint::new,
        level_of_detail: Footprint::any_level_of_detail,
        second_layer,
    };
}
