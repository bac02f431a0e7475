//! The stages that change the fragments' colours, other than textures, and the one that writes them.

use core::marker::PhantomData;

use super::{Slot, Stage, Tray};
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
        for slot in tray.slots.iter_mut() {
            slot.set_color::<L>(Slot::FRAGMENT, Color::from_bytes(work.given.at(slot.pixel()[0])));
        }
    }
}

pub struct Fog;

impl Stage for Fog {
    #[inline(always)]
    fn run<L: Lanes>(work: &Work, tray: &mut Tray) {
        let (on, fog) = (&Enabled::<AnyState>::new(work.features), work.pipeline.fog);
        for (slot, patch) in tray.with_patches() {
            slot.set_color::<L>(
                Slot::FRAGMENT,
                fog.apply(on, slot.color(Slot::FRAGMENT), slot.value(&patch.planes.haze)),
            );
        }
    }
}

/// Section 3.10.
pub struct Coverage;

impl Stage for Coverage {
    #[inline(always)]
    fn run<L: Lanes>(work: &Work, tray: &mut Tray) {
        for (slot, patch) in tray.with_patches() {
            let (color, coverage) = (slot.color::<L>(Slot::FRAGMENT), i32::from(patch.coverage));
            let color = if work.features.contains(Features::INDEXED) {
                Color { red_blue: color.red_blue & L::splat(0xf0) | L::splat((coverage * 15 + 0x80) >> 8), ..color }
            } else {
                color.with_alpha((color.alpha().mul_small(L::splat(coverage)) + L::splat(0x80)) >> 8)
            };
            slot.set_color(Slot::FRAGMENT, color);
        }
    }
}

pub struct Write<M, C>(PhantomData<(M, C)>);

impl<M: Mode, C: Codec> Stage for Write<M, C> {
    #[inline(always)]
    fn run<L: Lanes>(work: &Work, tray: &mut Tray) {
        let (on, writer) = (&Enabled::<M>::new(work.features), Writer::<C>::new(work.pipeline));
        let Some(chunks) = work.target.chunks::<L>(Buffer::Color, writer.pixel_size()) else { return };
        for slot in tray.slots.iter() {
            if let (Some(chunk), true) = (chunks.at(slot.pixel()), L::COUNT > 1 || slot.live::<L>().any()) {
                writer.write(on, chunk, slot.pixel(), slot.live::<L>(), slot.color(Slot::FRAGMENT));
            }
        }
    }
}
