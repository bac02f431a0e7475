//! What only a textured vertex has: texture coordinates, and a specular colour that is kept apart.

use super::clipping::Corner;
use super::shading::Needs;
use super::{Batch, Stage};
use crate::lanes::{Floats, Job, Lanes, each};
use crate::raster::Vertex;

/// These stages are passed in, so that a firmware with no textures does not link them.
pub struct TextureStages {
    /// Sets texture coordinates and specular colours. It may overwrite the primary colours, so it runs before them.
    pub(super) shade: fn(&Stage, &mut Batch),
    pub(super) interpolate: fn(&Stage, &mut Vertex, &Corner, &[&Vertex; 3]),
}

impl TextureStages {
    pub const LINKED: Self = Self { shade, interpolate };
}

struct Texcoords<'a> {
    stage: &'a Stage<'a>,
    batch: &'a mut Batch,
    /// The texture's place among those that are applied.
    place: usize,
}

impl Job for Texcoords<'_> {
    #[inline(always)]
    fn run<L: Lanes>(self) {
        let Self { stage, batch, place } = self;
        let mapping = stage.mapping(stage.texcoord_plan.first_unit + place);
        batch.for_each_needing::<L>(
            Needs::COORDINATES,
            #[inline(always)]
            |indices, vertices| {
                let texcoord = stage.texcoords::<L>(&mapping, indices);
                L::transpose(
                    each!(i in 4 => texcoord[i].to_bits()),
                    #[inline(always)]
                    |lane, [s, t, _, q]| vertices[lane].texcoords[place % 2] = bytemuck::cast([s, t, q]),
                );
            },
        );
    }
}

fn shade(stage: &Stage, batch: &mut Batch) {
    for place in 0..1 + usize::from(stage.raster.reads_texcoords(1)) {
        stage.path.run(Texcoords { stage, batch, place });
    }
    if let Some(specular) = stage.specular_stages() {
        (specular.shade)(stage, batch);
    }
}

fn interpolate(stage: &Stage, vertex: &mut Vertex, corner: &Corner, own: &[&Vertex; 3]) {
    let count = if stage.raster.reads_texcoords(1) { 6 } else { 3 };
    for (place, coordinate) in vertex.texcoords.as_flattened_mut()[..count].iter_mut().enumerate() {
        *coordinate = corner.mix_exactly(each!(i in 3 => own[i].texcoords.as_flattened()[place]));
    }
    if let Some(specular) = stage.specular_stages() {
        (specular.interpolate)(vertex, corner, own);
    }
}
