//! What only a textured vertex has: texture coordinates, and a specular colour that is kept apart.

use super::batch::SLOTS;
use super::clipping::Corner;
use super::shading::Needs;
use super::{Batch, Portion, Stage, fixed_color};
use crate::fragment::Rgba;
use crate::lanes::{Floats, Job, Lanes, Scalar, each, nearest};
use crate::raster::Vertex;

/// Passed in, so that a firmware with no textures does not link them.
pub struct TextureStages {
    /// It comes before the vertices are given their colours, and may overwrite those.
    pub(super) shade: fn(&Stage, &mut Batch),
    pub(super) interpolate: fn(&Stage, &mut Vertex, &Corner, &[&Vertex; 3]),
}

impl TextureStages {
    pub const LINKED: Self = Self { shade, interpolate };
}

struct Texcoords<'a> {
    stage: &'a Stage<'a>,
    batch: &'a mut Batch,
    /// Of the texture, among those that are applied.
    place: usize,
}

impl Job for Texcoords<'_> {
    #[inline(always)]
    fn run<L: Lanes>(self) {
        let Self { stage, batch, place } = self;
        let mapping = stage.mapping(stage.texcoord_plan.first_unit + place);
        batch.for_each_needy::<L>(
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
    if stage.raster.reads_specular() {
        shade_specular(stage, batch);
    }
}

fn to_bytes(color: Rgba) -> u32 {
    let [red, green, blue, _] = color.unpack().map(|channel| (channel >> 8) as u8);
    u32::from_le_bytes([red, green, blue, 0])
}

/// The lighting runs a second time, which costs time only where this is used, and hardly any code.
#[inline(never)]
fn shade_specular(stage: &Stage, batch: &mut Batch) {
    let shines = stage.lights.shines;
    if shines {
        Stage { portion: Portion::Specular, ..*stage }.shade_colors(batch);
    }
    for (slot, vertex) in batch.vertices[..batch.slot_count.min(SLOTS)].iter_mut().enumerate() {
        for (side, specular) in vertex.specular.iter_mut().enumerate() {
            *specular = match stage.settled_colors.get(slot) {
                Some(settled) => settled.specular[side],
                None if shines => to_bytes(vertex.colors[side]),
                None => 0,
            };
        }
    }
}

impl Stage<'_> {
    /// One vertex's [`Vertex::specular`].
    pub(super) fn vertex_specular(&self, index: u32) -> [u32; 2] {
        if !self.raster.reads_specular() || !self.lights.shines {
            return [0; 2];
        }
        let colors = Stage { portion: Portion::Specular, ..*self }.vertex_colors(index);
        colors.map(|color| to_bytes(fixed_color(color, false)))
    }
}

fn interpolate(stage: &Stage, vertex: &mut Vertex, corner: &Corner, own: &[&Vertex; 3]) {
    let count = if stage.raster.reads_texcoords(1) { 6 } else { 3 };
    for (place, coordinate) in vertex.texcoords.as_flattened_mut()[..count].iter_mut().enumerate() {
        *coordinate = corner.mix_exactly(each!(i in 3 => own[i].texcoords.as_flattened()[place]));
    }
    if stage.raster.reads_specular() {
        for (place, byte) in bytemuck::bytes_of_mut(&mut vertex.specular).iter_mut().enumerate() {
            let mixed = corner.mix(each!(i in 3 => bytemuck::bytes_of(&own[i].specular)[place].into()));
            *byte = nearest::<Scalar>(mixed).0.clamp(0, 255) as u8;
        }
    }
}
