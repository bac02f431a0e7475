//! The stages that give fragments their colours and change them, other than by textures.

use core::marker::PhantomData;

use super::stage::{Operands, Stage};
use crate::fragment::batch::{Fragments, Stretch};
use crate::fragment::color::Color;
use crate::fragment::ops::fog::{FogCurve, apply_fog};
use crate::fragment::span::{Plane, Ramp};
use crate::fragment::uniforms::Work;
use crate::lanes::{Lanes, each};

/// An interpolated colour along a segment. If it is known to be `FLAT`, it takes no steps.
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
    fn run<L: Lanes>(_: &Work, Fragments { segments, colors, .. }: Fragments<L>, _: Operands) {
        for segment in segments {
            let mut primary = ColorRamp::<L, FLAT>::new(&segment.varyings.color, segment.pixel);
            for color in segment.of(colors) {
                *color = primary.next().words();
            }
        }
    }
}

/// The colours of a pixel rectangle.
pub struct ImageColor;

impl Stage for ImageColor {
    #[inline(always)]
    fn run<L: Lanes>(work: &Work, Fragments { segments, colors, .. }: Fragments<L>, _: Operands) {
        for segment in segments {
            let first = segment.pixel[0].wrapping_sub(work.image.first_column) as usize;
            for (place, color) in segment.of(colors).iter_mut().enumerate() {
                let words = L::from_fn(
                    #[inline(always)]
                    |lane| work.image.colors.get(first.wrapping_add(place + lane)).map_or(0, |&word| word as i32),
                );
                *color = Color::from_bytes(words).words();
            }
        }
    }
}

/// Adds the secondary colour, as `GL_EXT_separate_specular_color` has it.
pub struct ColorSum;

impl Stage for ColorSum {
    #[inline(always)]
    fn run<L: Lanes>(_: &Work, Fragments { segments, colors, .. }: Fragments<L>, _: Operands) {
        for segment in segments {
            let mut secondary = ColorRamp::<L, false>::new(&segment.varyings.secondary_color, segment.pixel);
            for color in segment.of(colors) {
                *color = Color::from_words(*color).saturating_add(secondary.next()).words();
            }
        }
    }
}

pub struct Fog<C, const INDEXED: bool>(PhantomData<C>);

impl<C: FogCurve, const INDEXED: bool> Stage for Fog<C, INDEXED> {
    #[inline(always)]
    fn run<L: Lanes>(work: &Work, Fragments { segments, colors, .. }: Fragments<L>, _: Operands) {
        let fog_color = Color::splat(work.uniforms.fog_color);
        for segment in segments {
            let mut coordinate = segment.ramp(&segment.varyings.fog);
            for color in segment.of(colors) {
                let weight = C::weight(coordinate.next());
                *color = apply_fog::<L, INDEXED>(Color::from_words(*color), fog_color, weight).words();
            }
        }
    }
}

/// Section 3.10: coverage scales alpha, or replaces the low bits of an index.
pub struct Coverage<const INDEXED: bool>;

impl<const INDEXED: bool> Stage for Coverage<INDEXED> {
    #[inline(always)]
    fn run<L: Lanes>(_: &Work, Fragments { segments, colors, .. }: Fragments<L>, _: Operands) {
        for segment @ Stretch { varyings, .. } in segments {
            for words in segment.of(colors) {
                let color = Color::from_words(*words);
                if INDEXED {
                    words[0] = color.red_blue & L::splat(0xf0) | L::splat((varyings.coverage * 15 + 0x80) >> 8);
                } else {
                    *words = color.with_alpha(color.scaled(L::splat(varyings.coverage)).alpha()).words();
                }
            }
        }
    }
}
