//! The stages that sample textures and apply them (section 3.8).

use core::marker::PhantomData;
use core::ops::Range;

use super::shading::{ColorRamp, ColorSum};
use super::stage::{Operands, Stage, StageFn, Stages, stage};
use crate::config::TEXTURE_UNITS;
use crate::fragment::batch::{Batch, Fragments};
use crate::fragment::color::Color;
use crate::fragment::key::{FilterMode, Key, Traits};
use crate::fragment::ops::combine::{Add, Blend, Combine, CombineMode, Decal, Modulate, Replace};
use crate::fragment::texture::sampler::Sampling;
use crate::fragment::texture::unit::Texture;
use crate::fragment::uniforms::Work;
use crate::lanes::{Job, Lanes, Path};

/// Adds the stages of a key's units, and returns how many registers they need. Unless the colours are from an image,
/// the first texture goes straight to the first register, and meets the primary colour as that is interpolated.
pub fn add_texture_stages(key: &Key, stages: &mut Stages) -> usize {
    let (mut has_previous, mut registers) = (key.traits.contains(Traits::FROM_IMAGE), 1);
    for (index, unit) in (0..).zip(key.units.iter().flatten()) {
        let register = u8::from(has_previous && unit.combine != CombineMode::Texel);
        let operands = Operands { index, register };
        let (sample, extra_registers): (StageFn, _) = match unit.filter {
            FilterMode::Nearest => (sample_base_level::<false>, 0),
            FilterMode::Bilinear => (sample_base_level::<true>, 0),
            FilterMode::ByLod { blends_levels } => (sample_by_lod, usize::from(blends_levels)),
        };
        stages.push_with(sample, operands);
        let is_flat = key.traits.contains(Traits::FLAT);
        let combine: Option<StageFn> = match unit.combine {
            CombineMode::Texel => None,
            CombineMode::Modulate if is_flat && !has_previous => Some(stage::<WithPrimary<Modulate, true>>),
            CombineMode::Replace if is_flat && !has_previous => Some(stage::<WithPrimary<Replace, true>>),
            CombineMode::Modulate => Some(combiner::<Modulate>(has_previous)),
            CombineMode::Replace => Some(combiner::<Replace>(has_previous)),
            CombineMode::Decal => Some(combiner::<Decal>(has_previous)),
            CombineMode::Blend => Some(combiner::<Blend>(has_previous)),
            CombineMode::Add => Some(combiner::<Add>(has_previous)),
        };
        combine.into_iter().for_each(|combine| stages.push_with(combine, operands));
        (has_previous, registers) = (true, registers.max(usize::from(register) + 1 + extra_registers));
    }
    if key.adds_secondary_color {
        stages.push(stage::<ColorSum>);
    }
    registers
}

fn combiner<C: Combine>(has_previous: bool) -> StageFn {
    if has_previous { stage::<WithPrevious<C>> } else { stage::<WithPrimary<C, false>> }
}

#[inline(always)]
fn texture<'a>(work: &Work<'a>, operands: Operands) -> &'a Texture {
    &work.uniforms.textures[usize::from(operands.index)]
}

#[inline(never)]
fn sample_level(
    work: &Work,
    batch: &mut Batch,
    operands: Operands,
    (level, is_bilinear): (usize, bool),
    slots: Range<usize>,
) {
    let texture = texture(work, operands);
    let sampling = Sampling {
        path: work.path,
        reader: texture.grid(level).reader(texture.clamps),
        palette: texture.palette(),
        border: &texture.border,
        varyings: work.varyings,
        unit: operands.index.into(),
        slots,
        register: operands.register.into(),
    };
    texture.samplers[usize::from(is_bilinear)](&sampling, batch);
}

fn sample_base_level<const BILINEAR: bool>(work: &Work, batch: &mut Batch, operands: Operands) {
    sample_level(work, batch, operands, (0, BILINEAR), 0..batch.len);
}

/// Neighbouring segments that read the same level are sampled together.
fn sample_by_lod(work: &Work, batch: &mut Batch, operands: Operands) {
    let (unit, mut first) = (usize::from(operands.index) % TEXTURE_UNITS, 0);
    while first < batch.len {
        let lod_at = |batch: &Batch, slot| work.varyings[usize::from(batch.segment(slot).varyings)].lod[unit];
        let (selection, mut end) = (texture(work, operands).select(lod_at(batch, first)), first);
        while end < batch.len && selection.lods.contains(&i32::from(lod_at(batch, end).to_bits())) {
            end = if work.path == Path::SCALAR { batch.segment(end).next.into() } else { end + 1 };
        }
        sample_level(work, batch, operands, (selection.level, selection.is_bilinear), first..end);
        if selection.blends_next_level {
            let coarser = Operands { register: operands.register + 1, ..operands };
            sample_level(work, batch, coarser, (selection.level + 1, selection.is_bilinear), first..end);
            work.path.run(BlendLevels { work, batch, operands, slots: first..end });
        }
        first = end;
    }
}

/// Mixes a register with the next, which has the coarser level.
struct BlendLevels<'a> {
    work: &'a Work<'a>,
    batch: &'a mut Batch,
    operands: Operands,
    slots: Range<usize>,
}

impl Job for BlendLevels<'_> {
    const IS_WIDE: bool = true;

    #[inline(always)]
    fn run<L: Lanes>(self) {
        let Self { work, batch, operands, slots } = self;
        let Fragments { mut segments, colors, capacity } = batch.fragments::<L>(work.varyings);
        let (finer, coarser) = colors[usize::from(operands.register) * capacity..].split_at_mut(capacity);
        segments.remaining = slots;
        for segment in segments {
            let lod = segment.varyings.lod[usize::from(operands.index) % TEXTURE_UNITS];
            let weight = L::splat(lod.frac().to_bits().into()).weight();
            for (texel, coarser) in segment.of(finer).iter_mut().zip(segment.of(coarser)) {
                *texel = Color::from_words(*texel).towards(Color::from_words(*coarser), weight).words();
            }
        }
    }
}

/// Combines the texels in the first register with the primary colour.
struct WithPrimary<C, const FLAT: bool>(PhantomData<C>);

impl<C: Combine, const FLAT: bool> Stage for WithPrimary<C, FLAT> {
    #[inline(always)]
    fn run<L: Lanes>(work: &Work, Fragments { segments, colors, .. }: Fragments<L>, operands: Operands) {
        let environment = texture(work, operands).environment;
        for segment in segments {
            let mut primary = ColorRamp::<L, FLAT>::new(&segment.varyings.color, segment.pixel);
            for color in segment.of(colors) {
                *color = C::combine(&environment, primary.next(), Color::from_words(*color)).words();
            }
        }
    }
}

/// Combines the texels in the second register with the colours in the first.
struct WithPrevious<C>(PhantomData<C>);

impl<C: Combine> Stage for WithPrevious<C> {
    #[inline(always)]
    fn run<L: Lanes>(work: &Work, Fragments { segments, colors, capacity }: Fragments<L>, operands: Operands) {
        let (environment, (colors, texels)) = (texture(work, operands).environment, colors.split_at_mut(capacity));
        for segment in segments {
            for (color, texel) in segment.of(colors).iter_mut().zip(segment.of(texels)) {
                *color = C::combine(&environment, Color::from_words(*color), Color::from_words(*texel)).words();
            }
        }
    }
}
