//! Giving colours, texture coordinates and fog distances to the vertices that will be drawn.

use super::batch::{lane_indices, wrapped};
use super::{Batch, ShadeModel, Stage, Vector};
use crate::fragment::Rgba;
use crate::lanes::{Floats, Job, Lanes, MOST_LANES, Scalar, Vec4, distance, each, float, nearest};

bitflags::bitflags! {
    #[derive(Clone, Copy)]
    pub struct Needs: u8 {
        const COLOR = 1;
        const COORDINATES = 1 << 1;
    }
}

/// The words of an [`Rgba`]: section 2.13.6.
#[inline(always)]
fn color_words<L: Lanes>(color: Vec4<L>, indexed: bool) -> [L; 2] {
    let (black, span) = (L::splat(Rgba::BLACK), Rgba::WHITE - Rgba::BLACK);
    if indexed {
        // Only the low bits of an index count, and a fraction past the last index would round to the first.
        let whole_cycles = nearest::<L>(color[0] * float::<L>(1.0 / 256.0));
        let index =
            nearest::<L>(color[0] * float::<L>(256.0) - <L::Float>::from_int(whole_cycles) * float::<L>(65536.0));
        return [(index & L::splat(0xffff)).min(L::splat(span)) + black, black];
    }
    let channels = each!(i in 4 => nearest::<L>(color[i].clamp_to(1.0) * float::<L>(span as f32)) + black);
    each!(i in 2 => channels[i] | channels[i + 2] << 16)
}

/// In colour-index mode the first component is the index.
#[inline(never)]
pub fn fixed_color(color: Vector, indexed: bool) -> Rgba {
    Rgba(color_words::<Scalar>(color, indexed).map(|word| word.0))
}

struct Shade<'a>(&'a Stage<'a>, &'a mut Batch);

impl Job for Shade<'_> {
    #[inline(always)]
    fn run<L: Lanes>(self) {
        let Self(stage, batch) = self;
        for first in (0..batch.slot_count).step_by(L::COUNT).map(wrapped) {
            let needs =
                Needs::from_bits_retain(batch.needs[first..][..L::COUNT].iter().fold(0, |all, needs| all | needs));
            let indices = lane_indices(&batch.indices, first);
            if needs.contains(Needs::COLOR) {
                let [front, back] = stage.colors::<L>(indices);
                let front = color_words::<L>(front, stage.indexed);
                let back = if stage.lighting.two_sided { color_words::<L>(back, stage.indexed) } else { front };
                L::transpose(
                    [front[0], front[1], back[0], back[1]],
                    #[inline(always)]
                    |lane, words| {
                        batch.vertices[first + lane].colors = bytemuck::cast(words);
                    },
                );
            }
            if needs.contains(Needs::COORDINATES) {
                let zero = float::<L>(0.0);
                let [s, t, _, q] =
                    if stage.raster.reads_texcoords() { stage.texcoords::<L>(indices) } else { [zero; 4] };
                let mut z = zero;
                if stage.raster.reads_distance() {
                    z = distance::<L>(&stage.modelview.row(2), stage.streams.position.fetch::<L>(indices));
                }
                L::transpose(
                    [s.to_bits(), t.to_bits(), q.to_bits(), z.to_bits()],
                    #[inline(always)]
                    |lane, words| {
                        let (vertex, [s, t, q, z]) = (&mut batch.vertices[first + lane], bytemuck::cast(words));
                        (vertex.texcoord, vertex.z) = ([s, t, q], z);
                    },
                );
            }
        }
    }
}

impl Stage<'_> {
    #[inline(always)]
    fn colors<L: Lanes>(&self, indices: &[u32; MOST_LANES]) -> [Vec4<L>; 2] {
        if self.lighting.enabled { self.light::<L>(indices) } else { [self.streams.color.fetch::<L>(indices); 2] }
    }

    /// One vertex's front and back colours, clamped unless they are indices.
    #[inline(never)]
    pub fn vertex_colors(&self, index: u32) -> [Vector; 2] {
        let colors = self
            .settled_colors
            .get(index as usize)
            .copied()
            .unwrap_or_else(|| self.colors::<Scalar>(&[index; MOST_LANES]));
        if self.indexed { colors } else { colors.map(|color| color.map(crate::gl::clamp_unit)) }
    }

    /// Shades the corners of the batch's primitives.
    #[inline(never)]
    pub(super) fn shade(&self, batch: &mut Batch) {
        let raster = self.raster;
        let mut provoking = Needs::empty();
        provoking.set(Needs::COLOR, raster.reads_color());
        provoking.set(Needs::COORDINATES, raster.reads_texcoords() || raster.reads_distance());
        let others = if self.lighting.shade_model == ShadeModel::Flat { provoking - Needs::COLOR } else { provoking };

        let slots = batch.slot_count.next_multiple_of(MOST_LANES).min(batch.needs.len());
        batch.needs[..slots].fill(0);
        for place in 0..batch.primitives().len() {
            let [a, b, c] = batch.primitives[place].corners;
            batch.needs[a.get()] |= others.bits();
            batch.needs[b.get()] |= others.bits();
            batch.needs[c.get()] = provoking.bits();
        }
        if !self.lighting.enabled && self.streams.color.elements.is_constant() && raster.reads_color() {
            let color = fixed_color(self.streams.color.get(0), self.indexed);
            for (vertex, needs) in batch.vertices.iter_mut().zip(&mut batch.needs).take(slots) {
                (vertex.colors, *needs) = ([color; 2], *needs & !Needs::COLOR.bits());
            }
        }
        self.path.run(Shade(self, batch));
        // They come first in their draw, and so have the first slots of its only batch.
        for (vertex, colors) in batch.vertices.iter_mut().zip(self.settled_colors) {
            vertex.colors = colors.map(|color| fixed_color(color, self.indexed));
        }
    }
}
