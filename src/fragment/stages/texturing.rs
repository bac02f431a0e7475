//! The stages that sample textures and apply them, and the sum with the specular colour.

use core::marker::PhantomData;
use core::ops::Range;

use super::tray::{Layer, Tray, slot_count};
use super::{Stage, stage};
use crate::HOSTED;
use crate::fragment::color::Color;
use crate::fragment::features::{AnyState, Enabled, Mode, modes};
use crate::fragment::pipeline::Work;
use crate::fragment::sampler::Sampler;
use crate::fragment::texture::MAGNIFIED;
use crate::fragment::{Features, Lod, Texture};
use crate::lanes::{Job, Lanes, MOST_FETCHES, Path, each};

const COMBINED: Features = Features::TINT.union(Features::MIX);

modes! {
    Nearest: always [NEAREST] maybe [MIPMAPS];
    Nearest565: always [NEAREST RGB565_TEXELS] maybe [MIPMAPS];
    EdgedNearest: always [NEAREST EDGES] maybe [MIPMAPS];
    Bilinear: always [BILINEAR] maybe [MIPMAPS];
    Bilinear565: always [BILINEAR RGB565_TEXELS] maybe [MIPMAPS];
    EdgedBilinear: always [BILINEAR EDGES] maybe [MIPMAPS];
    Tinting: always [TINT] maybe [];
}

pub fn apply_textures(work: &Work, tray: &mut Tray) {
    for (layer, texture) in work.pipeline.textures.iter().enumerate() {
        // For the first texture, the work may know better than the state.
        let combines = if layer == 0 { work.features } else { texture.features }.intersects(COMBINED);
        sample_levels(work.path, texture, layer, combines, tray);
        match combines {
            true if HOSTED && texture.features.contains(Features::TINT) => {
                work.path.run(Combine::<Tinting>(texture, tray, PhantomData))
            }
            true => work.path.run(Combine::<AnyState>(texture, tray, PhantomData)),
            false => {}
        }
    }
    if work.pipeline.separate_specular {
        stage::<Specular>(work, tray);
    }
}

/// Neighbouring slots that read the same level are sampled together.
#[inline(always)]
fn sample_levels(path: Path, texture: &Texture, layer: usize, combines: bool, tray: &mut Tray) {
    let (on, count) = (&Enabled::<AnyState>::new(texture.features), (tray.filled as usize).min(MOST_FETCHES));
    let mut first = 0;
    while first < count {
        let lod = |slot| tray.runs.layers[layer % 2].lod.of(tray.tag(slot).run.into()) as i16;
        let (level, lods) = texture.setup.level(on, Lod::from_bits(lod(first)));
        let mut end = if lods == (i32::MIN..i32::MAX) { count } else { first + 1 };
        while end < count && lods.contains(&i32::from(lod(end))) {
            end += 1;
        }
        let is_between = level != MAGNIFIED && level + 1 < texture.images.levels.len() as i32;
        for pass in 0..1 + i32::from(on.has(Features::TWO_LEVELS) && is_between) {
            Pass { texture, layer, level: level + pass, slots: first..end, combines, is_coarser: pass > 0 }
                .sample(path, tray);
        }
        first = end;
    }
}

/// The sampling of one level.
struct Pass<'a> {
    texture: &'a Texture,
    layer: usize,
    level: i32,
    slots: Range<usize>,
    /// Whether the texels are kept apart from the fragments' colours.
    combines: bool,
    /// Whether they are mixed with those that the finer level gave.
    is_coarser: bool,
}

impl Pass<'_> {
    #[inline(always)]
    fn sample(&self, path: Path, tray: &mut Tray) {
        let Texture { features, setup, .. } = self.texture;
        let filter = if setup.filter(self.level).is_bilinear() { Features::BILINEAR } else { Features::NEAREST };
        let own = (*features - COMBINED - Features::TEXTURE - Features::TWO_LEVELS) | filter;
        match own {
            _ if !HOSTED || setup.stretched != [false; 2] => path.run(Sample::<AnyState>(self, tray, PhantomData)),
            _ if Bilinear::covers(own) => path.run(Sample::<Bilinear>(self, tray, PhantomData)),
            _ if Nearest::covers(own) => path.run(Sample::<Nearest>(self, tray, PhantomData)),
            _ if Bilinear565::covers(own) => path.run(Sample::<Bilinear565>(self, tray, PhantomData)),
            _ if Nearest565::covers(own) => path.run(Sample::<Nearest565>(self, tray, PhantomData)),
            _ if EdgedBilinear::covers(own) => path.run(Sample::<EdgedBilinear>(self, tray, PhantomData)),
            _ if EdgedNearest::covers(own) => path.run(Sample::<EdgedNearest>(self, tray, PhantomData)),
            _ => path.run(Sample::<AnyState>(self, tray, PhantomData)),
        }
    }
}

struct Sample<'a, M>(&'a Pass<'a>, &'a mut Tray, PhantomData<M>);

impl<M: Mode> Job for Sample<'_, M> {
    const IS_WIDE: bool = true;

    #[inline(always)]
    fn run<L: Lanes>(self) {
        let (&Pass { texture, layer, level, ref slots, combines, is_coarser }, tray) = (self.0, self.1);
        let (on, setup) = (&Enabled::<M>::new(texture.features), texture.setup);
        let Some(sampler) =
            Sampler::new(on, if L::COUNT > 1 { &setup } else { &texture.setup }, &texture.images, level)
        else {
            return;
        };
        let (layer, tags, live) = (&tray.runs.layers[layer % 2], &tray.tags, &tray.live);
        let colors = if combines { &mut tray.texels } else { &mut tray.colors };
        sampler.sample_each::<L, M>(
            on,
            slots.start..slots.end.min(slot_count::<L>()),
            #[inline(always)]
            |slot| {
                let texcoord = each!(i in 2 => layer.value(&tags[slot % MOST_FETCHES], Layer::TEXCOORD + i));
                (texcoord, live.get::<L>(slot).to_mask())
            },
            #[inline(always)]
            |slot, mut texel| {
                if is_coarser {
                    let weight = L::splat(layer.lod.of(tags[slot % MOST_FETCHES].run.into())) & L::splat(0xff);
                    texel = colors.get(slot).towards(texel, weight.weight());
                }
                colors.set(slot, texel);
            },
        );
    }
}

struct Combine<'a, M>(&'a Texture, &'a mut Tray, PhantomData<M>);

impl<M: Mode> Job for Combine<'_, M> {
    const IS_WIDE: bool = true;

    #[inline(always)]
    fn run<L: Lanes>(self) {
        let Self(texture, tray, _) = self;
        let (on, environment) = (&Enabled::<M>::new(texture.features), texture.environment);
        for slot in tray.slots::<L>() {
            tray.colors.set::<L>(slot, environment.apply(on, tray.colors.get(slot), tray.texels.get(slot)));
        }
    }
}

struct Specular;

impl Stage for Specular {
    #[inline(always)]
    fn run<L: Lanes>(_: &Work, tray: &mut Tray) {
        for slot in tray.slots::<L>() {
            let words = each!(i in 2 => tray.runs.layers[1].value::<L>(tray.tag(slot), Layer::COLOR + i));
            tray.colors.set(slot, tray.colors.get(slot).saturating_add(Color::from_fixed(words)));
        }
    }
}
