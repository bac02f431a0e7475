//! The specular colour, kept apart until a texture has been applied: `GL_EXT_separate_specular_color`.
//!
//! The lighting runs a second time for it, which costs time only where it is used, and hardly any code.

use super::batch::SLOTS;
use super::clipping::Corner;
use super::{Batch, Portion, Stage, fixed_color};
use crate::fragment::Rgba;
use crate::lanes::{Scalar, each, nearest};
use crate::raster::Vertex;

/// `glLightModel` hands these stages over, so that only a program that calls it links them.
pub struct SpecularStages {
    /// Sets the batch's specular colours, and overwrites its primary ones.
    pub(super) shade: fn(&Stage, &mut Batch),
    /// One vertex's [`Vertex::specular`].
    pub(super) light: fn(&Stage, u32) -> [u32; 2],
    pub(super) interpolate: fn(&mut Vertex, &Corner, &[&Vertex; 3]),
}

impl SpecularStages {
    pub const LINKED: &Self = &Self { shade, light, interpolate };
}

impl Stage<'_> {
    /// `None` unless the rasterizer reads the specular colour.
    #[inline(always)]
    pub(super) fn specular_stages(&self) -> Option<&'static SpecularStages> {
        self.lighting.separate_specular.filter(|_| self.raster.reads_specular())
    }
}

fn to_bytes(color: Rgba) -> u32 {
    let [red, green, blue, _] = color.unpack().map(|channel| (channel >> 8) as u8);
    u32::from_le_bytes([red, green, blue, 0])
}

fn shade(stage: &Stage, batch: &mut Batch) {
    let has_specular = stage.lights.has_specular;
    if has_specular {
        Stage { portion: Portion::Specular, ..*stage }.shade_colors(batch);
    }
    for (slot, vertex) in batch.vertices[..batch.slot_count.min(SLOTS)].iter_mut().enumerate() {
        vertex.specular = match stage.prelit_colors.get(slot) {
            Some(prelit) => prelit.specular,
            None if has_specular => vertex.colors.map(to_bytes),
            None => [0; 2],
        };
    }
}

fn light(stage: &Stage, index: u32) -> [u32; 2] {
    if !stage.lights.has_specular {
        return [0; 2];
    }
    Stage { portion: Portion::Specular, ..*stage }.vertex_colors(index).map(|color| to_bytes(fixed_color(color, false)))
}

fn interpolate(vertex: &mut Vertex, corner: &Corner, own: &[&Vertex; 3]) {
    for (place, byte) in bytemuck::bytes_of_mut(&mut vertex.specular).iter_mut().enumerate() {
        let mixed = corner.mix(each!(i in 3 => bytemuck::bytes_of(&own[i].specular)[place].into()));
        *byte = nearest::<Scalar>(mixed).0.clamp(0, 255) as u8;
    }
}
