//! The stages that sample textures and apply them, and the sum with the specular colour.

use core::marker::PhantomData;

use super::{Slot, Stage, Tray, stage};
use crate::HOSTED;
use crate::fragment::color::Color;
use crate::fragment::features::{AnyState, Enabled, Mode, modes};
use crate::fragment::pipeline::Work;
use crate::fragment::sampler::Sampler;
use crate::fragment::texture::MAGNIFIED;
use crate::fragment::{Features, Texture};
use crate::lanes::{Lanes, MOST_FETCHES, each};

const COMBINED: Features = Features::TINT.union(Features::MIX);

modes! {
    Repeated: always [] maybe [TEXTURE MIPMAPS TWO_LEVELS];
    Repeated565: always [RGB565_TEXELS] maybe [TEXTURE MIPMAPS TWO_LEVELS];
    Edged: always [EDGES] maybe [TEXTURE MIPMAPS TWO_LEVELS];
    Tinting: always [TINT] maybe [];
}

/// Whether the texel meets the fragment's colour. For the first texture, the work may know better than the state.
#[inline(always)]
fn combines(work: &Work, texture: &Texture, layer: usize) -> bool {
    if layer == 0 { work.features } else { texture.features }.intersects(COMBINED)
}

pub fn apply_textures(work: &Work, tray: &mut Tray) {
    for (layer, texture) in work.pipeline.textures.iter().enumerate() {
        tray.layer = layer;
        if layer > 0 {
            stage::<Coordinates>(work, tray);
        }
        match texture.features - COMBINED {
            sampling if HOSTED && Repeated::covers(sampling) => stage::<Sample<Repeated>>(work, tray),
            sampling if HOSTED && Repeated565::covers(sampling) => stage::<Sample<Repeated565>>(work, tray),
            sampling if HOSTED && Edged::covers(sampling) => stage::<Sample<Edged>>(work, tray),
            _ => stage::<Sample<AnyState>>(work, tray),
        }
        match combines(work, texture, layer) {
            true if HOSTED && texture.features.contains(Features::TINT) => stage::<Combine<Tinting>>(work, tray),
            true => stage::<Combine<AnyState>>(work, tray),
            false => {}
        }
    }
    if work.pipeline.separate_specular {
        tray.layer = 1;
        stage::<Specular>(work, tray);
    }
    tray.layer = 0;
}

/// Those of the first texture come with the slots.
struct Coordinates;

impl Stage for Coordinates {
    #[inline(always)]
    fn run<L: Lanes>(_: &Work, tray: &mut Tray) {
        for (slot, patch) in tray.with_patches() {
            each!(i in 2 => slot.texcoord[i].set::<L>(slot.value(&patch.planes.texcoord[i])));
            slot.tag.lod = patch.lod;
        }
    }
}

struct Sample<M>(PhantomData<M>);

impl<M: Mode> Stage for Sample<M> {
    #[inline(always)]
    fn run<L: Lanes>(work: &Work, tray: &mut Tray) {
        let Some(texture) = work.pipeline.textures.get(tray.layer) else { return };
        let (on, setup) = (&Enabled::<M>::new(texture.features), texture.setup);
        let into = if combines(work, texture, tray.layer) { Slot::TEXEL } else { Slot::FRAGMENT };
        // The slots that read the same level are sampled together.
        let mut slots: heapless::Vec<&mut Slot, MOST_FETCHES> = tray.slots.iter_mut().take(MOST_FETCHES).collect();
        let mut waiting = &mut slots[..];
        while let Some(first) = waiting.first() {
            let (level, lods) = setup.level(on, first.tag.lod);
            let is_alike = |slot: &Slot| lods.contains(&i32::from(slot.tag.lod.to_bits()));
            let count = if lods.start == i32::MIN && lods.end == i32::MAX {
                waiting.len()
            } else {
                bring_forward(waiting, is_alike)
            };
            let Some(alike) = waiting.split_off_mut(..count.max(1)) else { return };
            let is_between = level != MAGNIFIED && level + 1 < texture.images.levels.len() as i32;
            for pass in 0..1 + i32::from(on.has(Features::TWO_LEVELS) && is_between) {
                let Some(sampler) = Sampler::new(on, &setup, &texture.images, level + pass) else { return };
                sampler.sample_each::<L, M, _>(
                    on,
                    alike,
                    #[inline(always)]
                    |slot| (each!(i in 2 => slot.texcoord[i].get()), slot.live::<L>()),
                    #[inline(always)]
                    |slot, mut texel| {
                        if pass > 0 {
                            let weight = L::splat(i32::from(slot.tag.lod.to_bits()) & 0xff).weight();
                            texel = slot.color(into).towards(texel, weight);
                        }
                        slot.set_color(into, texel);
                    },
                );
            }
        }
    }
}

/// Moves the slots that are sought to the front, without a branch, and returns how many they are.
#[inline(always)]
fn bring_forward(slots: &mut [&mut Slot], is_sought: impl Fn(&Slot) -> bool) -> usize {
    let mut count = 0;
    for place in 0..slots.len() {
        let is_sought = is_sought(slots[place]);
        slots.swap(count.min(place), place);
        count += usize::from(is_sought);
    }
    count
}

struct Combine<M>(PhantomData<M>);

impl<M: Mode> Stage for Combine<M> {
    #[inline(always)]
    fn run<L: Lanes>(work: &Work, tray: &mut Tray) {
        let Some(texture) = work.pipeline.textures.get(tray.layer) else { return };
        let (on, environment) = (&Enabled::<M>::new(texture.features), texture.environment);
        for slot in tray.slots.iter_mut() {
            slot.set_color::<L>(
                Slot::FRAGMENT,
                environment.apply(on, slot.color(Slot::FRAGMENT), slot.color(Slot::TEXEL)),
            );
        }
    }
}

struct Specular;

impl Stage for Specular {
    #[inline(always)]
    fn run<L: Lanes>(_: &Work, tray: &mut Tray) {
        for (slot, patch) in tray.with_patches() {
            let specular = Color::<L>::from_fixed(each!(i in 2 => slot.value(&patch.planes.color[i])));
            slot.set_color(Slot::FRAGMENT, slot.color(Slot::FRAGMENT).saturating_add(specular));
        }
    }
}
