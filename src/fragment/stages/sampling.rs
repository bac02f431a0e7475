//! The stages that replace each colour with a texel (sections 3.8.1 and 3.8.2).

use super::batch::{BatchWork, on_batch};
use super::list::StageCode;
use super::row::{Row, on_row};
use super::stage::{ALL_PASS, Fragments, Stage, Trim, no_values};
use crate::config::TEXTURE_UNITS;
use crate::fragment::batch::{Batch, Slot};
use crate::fragment::color::Color;
use crate::fragment::texture::sampler::{Sampling, mix_in_border};
use crate::fragment::texture::unit::Texture;
use crate::lanes::{Lanes, Scalar, Side, TexelRun, each, inlined, reloaded};

/// Its index is a [`source`].
pub const FROM_LEVEL: StageCode = StageCode::new(sample_row, sample_batch);
pub const BY_LOD: StageCode = StageCode::new(row_by_lod, batch_by_lod);

/// Copies the colour to another register.
pub struct Keep<const REGISTER: usize>;

impl<const REGISTER: usize> Stage for Keep<REGISTER> {
    #[inline(always)]
    fn run<'a, L: Lanes>(fragments: impl Fragments<'a, L>, _: usize) -> Trim {
        fragments.shade(no_values, inlined!(|_, slot| slot[REGISTER] = slot[0]))
    }
}

/// Mixes the texels with those of the finer level, which are in the third register.
struct BlendLevels;

impl Stage for BlendLevels {
    #[inline(always)]
    fn run<'a, L: Lanes>(fragments: impl Fragments<'a, L>, unit: usize) -> Trim {
        fragments.shade(
            inlined!(|varyings, _| L::splat(varyings.lod[unit % TEXTURE_UNITS].frac().to_bits().into()).weight()),
            inlined!(|weight, [texel, _, finer]| {
                *texel = Color::from_words(*finer).towards(Color::from_words(*texel), *weight).words();
            }),
        )
    }
}

/// Which unit is sampled, at which level, and with which filter.
#[inline(always)]
pub fn source(unit: usize, level: usize, is_bilinear: bool) -> usize {
    (2 * level + usize::from(is_bilinear)) * TEXTURE_UNITS + unit
}

/// The inverse of [`source`].
#[inline(always)]
fn parts_of(source: usize) -> (usize, usize, bool) {
    (source % TEXTURE_UNITS, source / TEXTURE_UNITS / 2, source / TEXTURE_UNITS % 2 == 1)
}

#[inline(never)]
fn sample_row(row: &Row, slots: &mut [Slot<Scalar>], source: usize) -> Trim {
    let (unit, level, is_bilinear) = parts_of(source);
    let Some(texture) = row.uniforms.textures.get(unit) else { return ALL_PASS };
    let run = &mut texture.grid(level).run();
    let (row, texture) = (reloaded(row), reloaded(texture));
    let planes = &row.varyings.texcoords[unit];
    run.aim([each!(i in 2 => planes[i].at(row.pixels.start())), each!(i in 2 => planes[i].per_x)]);
    if texture.clamps == [false; 2] {
        (texture.samplers.run[usize::from(is_bilinear)])(run, slots, texture.palette());
    } else {
        sample_clamped(run, slots, texture, is_bilinear);
    }
    ALL_PASS
}

/// `whole` is aimed with coordinates that are not clamped yet. It is sampled in as many runs as that takes.
#[inline(never)]
fn sample_clamped(whole: &mut TexelRun, mut slots: &mut [Slot<Scalar>], texture: &Texture, is_bilinear: bool) {
    while !slots.is_empty() {
        let (texture, run, mut len, mut sides) =
            (reloaded(texture), &mut whole.clone(), slots.len(), [Side::Inside; 2]);
        each!(axis in 2 => if texture.clamps[axis] {
            let (count, side) = match is_bilinear {
                true => run.clamp_footprints(axis, texture.border.is_reached[axis]),
                false => (run.clamp(axis), Side::Inside),
            };
            (len, sides[axis]) = (len.min(count), side);
        });
        let own = slots.split_off_mut(..len).unwrap_or_default();
        (texture.samplers.run[usize::from(is_bilinear)])(run, own, texture.palette());
        if let (true, Some(color)) = (sides[0] != Side::Inside || sides[1] != Side::Inside, &texture.border.color) {
            mix_in_border(run, sides, own, color);
        }
        whole.skip(len);
    }
}

fn row_by_lod(row: &Row, slots: &mut [Slot<Scalar>], unit: usize) -> Trim {
    let Some(texture) = row.uniforms.textures.get(unit) else { return ALL_PASS };
    let selection = texture.select(row.varyings.lod[unit % TEXTURE_UNITS]);
    sample_row(row, slots, source(unit, selection.level, selection.is_bilinear));
    if selection.blends_next_level {
        on_row::<Keep<2>>(row, slots, unit);
        sample_row(row, slots, source(unit, selection.level + 1, selection.is_bilinear));
        on_row::<BlendLevels>(row, slots, unit);
    }
    ALL_PASS
}

fn sample_batch(work: &BatchWork, batch: &mut Batch, source: usize) {
    let (unit, level, is_bilinear) = parts_of(source);
    let texture = &work.work.uniforms.textures[unit];
    let (reader, palette) = (texture.grid(level).reader(texture.clamps), texture.palette());
    let sampling = Sampling { path: work.work.path, reader, palette, border: &texture.border, unit };
    texture.samplers.batch.iter().for_each(|filters| filters[usize::from(is_bilinear)](&sampling, batch));
}

/// Neighbouring packets that read the same level are sampled together.
fn batch_by_lod(work: &BatchWork, batch: &mut Batch, unit: usize) {
    let (texture, len) = (&work.work.uniforms.textures[unit], batch.len);
    let lod_of = |batch: &Batch, packet| batch.varyings_of(packet).lod[unit % TEXTURE_UNITS];
    while batch.first < len {
        let selection = texture.select(lod_of(batch, batch.first));
        let differs = |&packet: &usize| !selection.lods.contains(&i32::from(lod_of(batch, packet).to_bits()));
        batch.len = (batch.first + 1..len).find(differs).unwrap_or(len);
        sample_batch(work, batch, source(unit, selection.level, selection.is_bilinear));
        if selection.blends_next_level {
            on_batch::<Keep<2>>(work, batch, unit);
            sample_batch(work, batch, source(unit, selection.level + 1, selection.is_bilinear));
            on_batch::<BlendLevels>(work, batch, unit);
        }
        batch.first = batch.len;
    }
    batch.first = 0;
}
