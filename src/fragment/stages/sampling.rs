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
use crate::lanes::{Lanes, Scalar, TexelRun, each, inlined, reloaded};

pub const NEAREST: StageCode = StageCode::new(sample_row::<false>, batch_from_base::<false>);
pub const BILINEAR: StageCode = StageCode::new(sample_row::<true>, batch_from_base::<true>);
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

/// Samples one level, a run at a time. `source` is a unit, plus [`TEXTURE_UNITS`] times the level.
#[inline(never)]
fn sample_row<const BILINEAR: bool>(row: &Row, mut slots: &mut [Slot<Scalar>], source: usize) -> Trim {
    let (unit, level) = (source % TEXTURE_UNITS, source / TEXTURE_UNITS);
    let Some(texture) = row.uniforms.textures.get(unit) else { return ALL_PASS };
    let (planes, grid) = (&row.varyings.texcoords[unit], texture.grid(level));
    let mut start = each!(i in 2 => planes[i].at(row.pixels.start()));
    loop {
        let (texture, planes, grid) = (reloaded(texture), reloaded(planes), reloaded(grid));
        let (ramps, count) = ([start, each!(i in 2 => planes[i].per_x)], slots.len());
        let sample = core::convert::identity(inlined!(|run: &TexelRun| {
            (texture.samplers.run[usize::from(BILINEAR)])(run, slots, texture.palette());
            if let (true, Some(color)) = (BILINEAR && run.meets_border(), &texture.border.color) {
                mix_in_border(run, slots, color);
            }
            run.len()
        }));
        let len = match BILINEAR {
            true => grid.bilinear_run([texture.clamps, texture.border.is_reached], ramps, count, sample),
            false => grid.nearest_run(texture.clamps, ramps, count, sample),
        };
        if len >= count {
            return ALL_PASS;
        }
        (slots, start) =
            (&mut slots[len..], each!(i in 2 => start[i].wrapping_add(planes[i].per_x.wrapping_mul(len as i32))));
    }
}

fn row_by_lod(row: &Row, slots: &mut [Slot<Scalar>], unit: usize) -> Trim {
    let Some(texture) = row.uniforms.textures.get(unit) else { return ALL_PASS };
    let selection = texture.select(row.varyings.lod[unit % TEXTURE_UNITS]);
    let sample = if selection.is_bilinear { sample_row::<true> } else { sample_row::<false> };
    sample(row, slots, unit + TEXTURE_UNITS * selection.level);
    if selection.blends_next_level {
        on_row::<Keep<2>>(row, slots, unit);
        sample(row, slots, unit + TEXTURE_UNITS * (selection.level + 1));
        on_row::<BlendLevels>(row, slots, unit);
    }
    ALL_PASS
}

/// Samples one level.
fn sample_batch(
    work: &BatchWork,
    batch: &mut Batch,
    unit: usize,
    (texture, level, is_bilinear): (&Texture, usize, bool),
) {
    let (reader, palette) = (texture.grid(level).reader(texture.clamps), texture.palette());
    let sampling = Sampling { path: work.work.path, reader, palette, border: &texture.border, unit };
    texture.samplers.batch.iter().for_each(|filters| filters[usize::from(is_bilinear)](&sampling, batch));
}

fn batch_from_base<const BILINEAR: bool>(work: &BatchWork, batch: &mut Batch, unit: usize) {
    sample_batch(work, batch, unit, (&work.work.uniforms.textures[unit], 0, BILINEAR));
}

/// Neighbouring packets that read the same level are sampled together.
fn batch_by_lod(work: &BatchWork, batch: &mut Batch, unit: usize) {
    let (texture, len) = (&work.work.uniforms.textures[unit], batch.len);
    let lod_of = |batch: &Batch, packet| batch.varyings_of(packet).lod[unit % TEXTURE_UNITS];
    while batch.first < len {
        let selection = texture.select(lod_of(batch, batch.first));
        let differs = |&packet: &usize| !selection.lods.contains(&i32::from(lod_of(batch, packet).to_bits()));
        batch.len = (batch.first + 1..len).find(differs).unwrap_or(len);
        sample_batch(work, batch, unit, (texture, selection.level, selection.is_bilinear));
        if selection.blends_next_level {
            on_batch::<Keep<2>>(work, batch, unit);
            sample_batch(work, batch, unit, (texture, selection.level + 1, selection.is_bilinear));
            on_batch::<BlendLevels>(work, batch, unit);
        }
        batch.first = batch.len;
    }
    batch.first = 0;
}
