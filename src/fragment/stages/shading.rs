//! The stages that give fragments their colours and change them, other than by textures.

use core::marker::PhantomData;

use super::stage::{Fragments, Stage, Trim};
use crate::fragment::color::Color;
use crate::fragment::ops::fog::{FogCurve, apply_fog};
use crate::fragment::varyings::{Plane, Ramp};
use crate::lanes::{Lanes, each, inlined};

/// An interpolated colour along a row. If it is known to be `FLAT`, it takes no steps.
pub struct ColorRamp<L, const FLAT: bool>([Ramp<L>; 2]);

impl<L: Lanes, const FLAT: bool> ColorRamp<L, FLAT> {
    #[inline(always)]
    pub fn new(planes: &[Plane; 2], pixel: [i32; 2]) -> Self {
        Self(each!(i in 2 => if FLAT { Plane::constant(planes[i].origin) } else { planes[i] }.ramp(pixel)))
    }

    #[inline(always)]
    pub fn next(&mut self) -> Color<L> {
        Color::from_fixed(each!(i in 2 => self.0[i].next()))
    }
}

pub struct PrimaryColor<const FLAT: bool>;

impl<const FLAT: bool> Stage for PrimaryColor<FLAT> {
    #[inline(always)]
    fn run<'a, L: Lanes>(fragments: impl Fragments<'a, L>, _: usize) -> Trim {
        fragments.shade(
            inlined!(|varyings, pixel| ColorRamp::<L, FLAT>::new(&varyings.color, pixel)),
            inlined!(|primary, [color, ..]| *color = primary.next().words()),
        )
    }
}

/// The colours of a pixel rectangle.
pub struct ImageColor;

impl Stage for ImageColor {
    #[inline(always)]
    fn run<'a, L: Lanes>(fragments: impl Fragments<'a, L>, _: usize) -> Trim {
        let image = *fragments.image();
        fragments.shade(
            inlined!(|_, [x, _]| x.wrapping_sub(image.first_column) as usize),
            inlined!(|first, [color, ..]| {
                let words = L::from_fn(inlined!(|lane| image
                    .colors
                    .get(first.wrapping_add(lane))
                    .map_or(0, |&word| word as i32)));
                (*color, *first) = (Color::from_bytes(words).words(), first.wrapping_add(L::COUNT));
            }),
        )
    }
}

/// Adds the secondary colour, as `GL_EXT_separate_specular_color` has it.
pub struct ColorSum;

impl Stage for ColorSum {
    #[inline(always)]
    fn run<'a, L: Lanes>(fragments: impl Fragments<'a, L>, _: usize) -> Trim {
        fragments.shade(
            inlined!(|varyings, pixel| ColorRamp::<L, false>::new(&varyings.secondary_color, pixel)),
            inlined!(
                |secondary, [color, ..]| *color = Color::from_words(*color).saturating_add(secondary.next()).words()
            ),
        )
    }
}

pub struct Fog<C, const INDEXED: bool>(PhantomData<C>);

impl<C: FogCurve, const INDEXED: bool> Stage for Fog<C, INDEXED> {
    #[inline(always)]
    fn run<'a, L: Lanes>(fragments: impl Fragments<'a, L>, _: usize) -> Trim {
        let fog_color = Color::splat(fragments.uniforms().fog_color);
        fragments.shade(
            inlined!(|varyings, pixel| varyings.fog.ramp(pixel)),
            inlined!(|coordinate, [color, ..]| {
                *color =
                    apply_fog::<L, INDEXED>(Color::from_words(*color), fog_color, C::weight(coordinate.next())).words();
            }),
        )
    }
}

/// Section 3.10: coverage scales alpha, or replaces the low bits of an index.
pub struct Coverage<const INDEXED: bool>;

impl<const INDEXED: bool> Stage for Coverage<INDEXED> {
    #[inline(always)]
    fn run<'a, L: Lanes>(fragments: impl Fragments<'a, L>, _: usize) -> Trim {
        fragments.shade(
            inlined!(|varyings, _| varyings.coverage),
            inlined!(|&mut coverage, [words, ..]| {
                let color = Color::from_words(*words);
                if INDEXED {
                    words[0] = color.red_blue & L::splat(0xf0) | L::splat((coverage * 15 + 0x80) >> 8);
                } else {
                    *words = color.with_alpha(color.scaled(L::splat(coverage)).alpha()).words();
                }
            }),
        )
    }
}
