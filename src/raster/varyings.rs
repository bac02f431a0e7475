//! What a state interpolates across a primitive, and when planes are good enough for it.

use super::interpolant::Fixed;
use super::settings::Settings;
use super::setup::{Setup, Shape};
use super::vertex::{Corners, Facet, Vertex};
use crate::fragment::{FOG_BITS, Plane, Rgba, Varyings};
use crate::lanes::{Lanes, Mask, Scalar, each, reloaded};

/// A step of a colour is off by up to half a unit along each axis. Past this extent that could carry it out of range.
const MOST_SHADED_EXTENT: i32 = Rgba::BLACK - 8;

impl Facet<'_> {
    #[inline(always)]
    pub(super) fn color_of<'a>(&self, vertex: &'a Vertex) -> &'a Rgba {
        &vertex.colors[usize::from(self.is_back)]
    }

    #[inline(never)]
    pub(super) fn colors(&self, settings: &Settings) -> [&Rgba; 3] {
        each!(i in 3 => self.color_of(if settings.has_one_color { self.provoking } else { self.corners[i] }))
    }

    /// The colour that all its fragments have, if there is one.
    #[inline(always)]
    pub(super) fn flat_color(&self, settings: &Settings) -> Option<&Rgba> {
        if settings.has_one_color {
            return Some(self.color_of(self.provoking));
        }
        let [first @ Rgba(a), Rgba(b), Rgba(c)] = each!(i in 3 => self.color_of(self.corners[i]));
        (a[0] == b[0] && a[0] == c[0] && a[1] == b[1] && a[1] == c[1]).then_some(first)
    }

    #[inline(never)]
    pub(super) fn secondary_colors(&self, settings: &Settings) -> [Rgba; 3] {
        self.corners.map(|corner| {
            Rgba::from_bytes(
                if settings.is_flat { self.provoking } else { corner }.specular[usize::from(self.is_back)] & 0xff_ffff,
            )
        })
    }

    /// `scale` and `bias` are those of the settings.
    #[inline(never)]
    pub(super) fn fog_coordinates(&self, [scale, bias]: [f32; 2]) -> Fixed {
        let [a, b, c] = each!(i in 3 => self.corners[i].eye_z.abs() * scale + bias);
        Fixed::new(a, b, c, FOG_BITS as i32)
    }
}

#[inline(always)]
fn range<L: Lanes>([a, b, c]: [L; 3]) -> L {
    a.max(b).max(c) - a.min(b).min(c)
}

/// How much perspective a triangle has.
pub struct Foreshortening<L> {
    extent: L,
    /// No less than how far 1/w strays from the first corner's, as a share of that, with 16 bits of fraction.
    spread: L,
}

impl Foreshortening<Scalar> {
    #[inline(always)]
    pub fn of(corners: &Corners, shape: &Shape) -> Self {
        Self::new(Scalar(shape.extent()), each!(i in 3 => Scalar(corners[i].position.inverse_w.to_bits() as i32)))
    }
}

impl<L: Lanes> Foreshortening<L> {
    /// From the bits of the corners' 1/w.
    #[inline(always)]
    pub fn new(extent: L, [a, b, c]: [L; 3]) -> Self {
        Self { extent, spread: ((b - a).abs() | (c - a).abs()).narrowed::<7, 16>() }
    }

    /// Whether a plane puts every value within so many subpixels of its place. It errs by a quarter of the extent times
    /// the spread.
    #[inline(always)]
    pub fn is_slight(&self, most_stray: u8) -> L::Mask {
        self.extent.times(self.spread).less(L::splat(i32::from(most_stray) << 10))
    }

    /// Whether a plane is within two steps of a byte, for a value that varies by `range` such steps.
    #[inline(always)]
    fn is_slight_for(&self, range: L) -> L::Mask {
        !L::splat(8 << 16).less(range.times(self.spread))
    }

    /// Whether planes serve for colours that vary, given as the words of each corner's [`Rgba`].
    #[inline(always)]
    pub fn allows_color_planes(&self, most_stray: u8, colors: impl Fn() -> [[L; 2]; 3]) -> L::Mask {
        let (is_small, is_slight) = (!L::splat(MOST_SHADED_EXTENT).less(self.extent), self.is_slight(most_stray));
        if !(is_small & !is_slight).any() {
            return is_small;
        }
        let (colors, mut most) = (colors(), L::splat(0));
        for channel in 0..4 {
            most = most
                .max(range(each!(i in 3 => colors[i][channel % 2] >> (channel as u32 / 2 * 16 + 8) & L::splat(0xff))));
        }
        is_small & (is_slight | self.is_slight_for(most))
    }
}

#[inline(always)]
pub fn words_of(colors: [&Rgba; 3]) -> [[Scalar; 2]; 3] {
    each!(i in 3 => each!(word in 2 => Scalar(colors[i].0[word])))
}

#[cfg_attr(spare_flash, inline(always))]
#[cfg_attr(not(spare_flash), inline(never))]
pub fn set_depth_plane(plane: &mut Plane, setup: &Setup, facet: &Facet) {
    *plane = setup.anchored(setup.gradients.interpolate(each!(i in 3 => Scalar(facet.depths()[i]))));
}

/// The set-up [holds colours](super::setup::Gradients::holds_colors), unless they are all the same.
#[inline(never)]
pub fn set_color_planes(planes: &mut [Plane; 2], setup: &Setup, colors: &[&Rgba; 3]) {
    for (word, plane) in planes.iter_mut().enumerate() {
        // Kept from one word to the next, the weights would be widened first, at twice the cost.
        let (setup, colors) = (reloaded(setup), reloaded(colors));
        let terms = setup.gradients.interpolate_fields(each!(i in 3 => Scalar(colors[i].0[word])));
        *plane = reloaded(setup).anchored(terms);
    }
}

/// Sets the planes of the texture coordinates, the fog and the secondary colour. False if any of them needs subspans.
#[inline(never)]
pub fn set_other_planes(
    varyings: &mut Varyings,
    settings: &Settings,
    facet: &Facet,
    shape: &Shape,
    setup: &Setup,
) -> bool {
    let foreshortening = Foreshortening::of(&facet.corners, shape);
    let is_slight = foreshortening.is_slight(settings.most_stray);
    for format in &settings.textures {
        if !(is_slight
            && settings
                .texcoord_code
                .is_some_and(|code| (code.set_planes)(format, &facet.corners, shape, setup, varyings)))
        {
            return false;
        }
    }
    if let Some(scale) = settings.fog {
        let fog = facet.fog_coordinates(scale);
        let steps = range(each!(i in 3 => Scalar(fog.values[i]))) >> (FOG_BITS - 8);
        let is_linear = is_slight || foreshortening.is_slight_for(steps);
        if fog.fraction_bits < FOG_BITS as i32 || !is_linear {
            return false;
        }
        varyings.fog = setup.plane(&fog.values);
    }
    if settings.reads_specular {
        let [a, b, c] = &facet.secondary_colors(settings);
        if (shape.extent() > MOST_SHADED_EXTENT || !setup.gradients.holds_colors()) && (a != b || a != c) {
            return false;
        }
        set_color_planes(&mut varyings.secondary_color, setup, &[a, b, c]);
    }
    true
}
