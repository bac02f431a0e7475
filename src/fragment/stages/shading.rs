//! The stages that change the fragments' colours, other than textures, and the one that writes them.

use core::marker::PhantomData;

use super::Stage;
use super::tray::{Layer, Tray};
use crate::fragment::Features;
use crate::fragment::color::Color;
use crate::fragment::features::{AnyState, Enabled, Mode};
use crate::fragment::format::Codec;
use crate::fragment::output::Writer;
use crate::fragment::pipeline::Work;
use crate::lanes::{Lanes, Mask};
use crate::surface::Buffer;

pub struct GivenColors;

impl Stage for GivenColors {
    #[inline(always)]
    fn run<L: Lanes>(work: &Work, tray: &mut Tray) {
        for slot in tray.slots::<L>() {
            tray.colors.set::<L>(slot, Color::from_bytes(work.given.at(tray.tag(slot).x)));
        }
    }
}

pub struct Fog;

impl Stage for Fog {
    #[inline(always)]
    fn run<L: Lanes>(work: &Work, tray: &mut Tray) {
        let (on, fog) = (&Enabled::<AnyState>::new(work.features), work.pipeline.fog);
        for slot in tray.slots::<L>() {
            let haze = tray.runs.layers[0].value(tray.tag(slot), Layer::HAZE);
            tray.colors.set::<L>(slot, fog.apply(on, tray.colors.get(slot), haze));
        }
    }
}

/// Section 3.10.
pub struct Coverage;

impl Stage for Coverage {
    #[inline(always)]
    fn run<L: Lanes>(work: &Work, tray: &mut Tray) {
        for slot in tray.slots::<L>() {
            let (color, coverage) = (tray.colors.get::<L>(slot), tray.runs.coverage.of(tray.tag(slot).run.into()));
            let color = if work.features.contains(Features::INDEXED) {
                Color { red_blue: color.red_blue & L::splat(0xf0) | L::splat((coverage * 15 + 0x80) >> 8), ..color }
            } else {
                color.with_alpha((color.alpha().mul_small(L::splat(coverage)) + L::splat(0x80)) >> 8)
            };
            tray.colors.set(slot, color);
        }
    }
}

pub struct Write<M, C>(PhantomData<(M, C)>);

impl<M: Mode, C: Codec> Stage for Write<M, C> {
    #[inline(always)]
    fn run<L: Lanes>(work: &Work, tray: &mut Tray) {
        let (on, writer) = (&Enabled::<M>::new(work.features), Writer::<C>::new(work.pipeline));
        let Some(chunks) = work.target.chunks::<L>(Buffer::Color, writer.pixel_size()) else { return };
        for slot in tray.slots::<L>() {
            let (pixel, live) = (tray.tag(slot).pixel(), tray.live::<L>(slot));
            if let (Some(chunk), true) = (chunks.at(pixel), L::COUNT > 1 || live.any()) {
                chunks.look_ahead(chunk);
                writer.write(on, chunk, pixel, live, tray.colors.get(slot));
            }
        }
    }
}
