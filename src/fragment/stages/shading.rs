//! The stages that give fragments their colours and change them, other than by textures.

use core::marker::PhantomData;

use super::stage::{Fragments, Stage, Trim};
use crate::fragment::color::Color;
use crate::fragment::ops::fog::{FogCurve, apply_fog};
use crate::fragment::uniforms::Uniforms;
use crate::fragment::varyings::{Plane, Ramp, Varyings};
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

/// A change of colour that can be part of the write.
pub trait Shade {
    type Values<L: Lanes>;

    fn start<L: Lanes>(uniforms: &Uniforms, varyings: &Varyings, pixel: [i32; 2]) -> Self::Values<L>;
    fn apply<L: Lanes>(values: &Self::Values<L>, color: Color<L>) -> Color<L>;
    /// Takes the values to the right.
    #[inline(always)]
    fn step<L: Lanes>(_: &mut Self::Values<L>) {}
}

pub struct Unchanged;

impl Shade for Unchanged {
    type Values<L: Lanes> = ();

    #[inline(always)]
    fn start<L: Lanes>(_: &Uniforms, _: &Varyings, _: [i32; 2]) {}

    #[inline(always)]
    fn apply<L: Lanes>((): &(), color: Color<L>) -> Color<L> {
        color
    }
}

/// `GL_MODULATE` with a flat colour.
pub struct Tint;

impl Shade for Tint {
    type Values<L: Lanes> = Color<L>;

    #[inline(always)]
    fn start<L: Lanes>(_: &Uniforms, varyings: &Varyings, pixel: [i32; 2]) -> Color<L> {
        ColorRamp::<L, true>::new(&varyings.color, pixel).next()
    }

    #[inline(always)]
    fn apply<L: Lanes>(tint: &Color<L>, color: Color<L>) -> Color<L> {
        color.tinted(*tint)
    }
}

pub struct Fog<C, const INDEXED: bool>(PhantomData<C>);

impl<C: FogCurve, const INDEXED: bool> Shade for Fog<C, INDEXED> {
    type Values<L: Lanes> = (Color<L>, Ramp<L>);

    #[inline(always)]
    fn start<L: Lanes>(uniforms: &Uniforms, varyings: &Varyings, pixel: [i32; 2]) -> Self::Values<L> {
        (Color::splat(uniforms.fog_color), varyings.fog.ramp(pixel))
    }

    #[inline(always)]
    fn apply<L: Lanes>((fog_color, coordinate): &Self::Values<L>, color: Color<L>) -> Color<L> {
        apply_fog::<L, INDEXED>(color, *fog_color, C::weight(coordinate.value))
    }

    #[inline(always)]
    fn step<L: Lanes>((_, coordinate): &mut Self::Values<L>) {
        coordinate.next();
    }
}

impl<C: FogCurve, const INDEXED: bool> Stage for Fog<C, INDEXED> {
    #[inline(always)]
    fn run<'a, L: Lanes>(fragments: impl Fragments<'a, L>, _: usize) -> Trim {
        let uniforms = fragments.uniforms();
        fragments.shade(
            inlined!(|varyings, pixel| Self::start::<L>(uniforms, varyings, pixel)),
            inlined!(|values, [color, ..]| {
                *color = Self::apply(values, Color::from_words(*color)).words();
                Self::step(values);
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
