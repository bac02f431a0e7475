//! Giving colours, texture coordinates and fog distances to the vertices that will be drawn.

use super::batch::{SLOTS, lane_indices, wrapped};
use super::{Batch, ShadeModel, Stage, Vector};
use crate::fragment::Rgba;
use crate::lanes::{Floats, Job, Lanes, MOST_LANES, Scalar, Vec4, distance, each, float, nearest};
use crate::raster::Vertex;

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

impl Batch {
    /// Notes what the last corner of each primitive needs, and what its `others` do.
    #[inline(always)]
    fn mark(&mut self, last: Needs, others: Needs) {
        self.needs = [0; _];
        for primitive in self.primitives.iter().take(self.primitive_count) {
            let [a, b, c] = primitive.corners;
            self.needs[a.get()] |= others.bits();
            self.needs[b.get()] |= others.bits();
            self.needs[c.get()] = last.bits();
        }
    }

    /// Calls `shade` for each group of slots in which some vertex has the need, with their indices and vertices.
    #[inline(always)]
    fn for_each_needy<L: Lanes>(&mut self, need: Needs, shade: impl Fn(&[u32; MOST_LANES], &mut [Vertex])) {
        for group in 0..self.slot_count.min(SLOTS).div_ceil(L::COUNT) {
            let first = wrapped(group * L::COUNT);
            if self.needs[first..][..L::COUNT].iter().fold(
                0,
                #[inline(always)]
                |all, needs| all | needs,
            ) & need.bits()
                != 0
            {
                shade(lane_indices(&self.indices, first), &mut self.vertices[first..][..L::COUNT]);
            }
        }
    }
}

#[inline(always)]
fn store_colors<L: Lanes>(vertices: &mut [Vertex], front: [L; 2], back: [L; 2]) {
    L::transpose(
        [front[0], front[1], back[0], back[1]],
        #[inline(always)]
        |lane, words| vertices[lane].colors = bytemuck::cast(words),
    );
}

struct Colors<'a>(&'a Stage<'a>, &'a mut Batch);

impl Job for Colors<'_> {
    #[inline(always)]
    fn run<L: Lanes>(self) {
        let Self(stage, batch) = self;
        let (lights, normals) = (stage.lights, stage.streams.normal);
        if let (Some(unlit), true, true) = (lights.matt, stage.lighting.enabled, normals.is_xyz()) {
            return batch.for_each_needy::<L>(
                Needs::COLOR,
                #[inline(always)]
                |indices, vertices| {
                    let color = color_words::<L>(lights.light_matt::<L>(&unlit, normals.fetch::<L>(indices)), false);
                    store_colors(vertices, color, color);
                },
            );
        }
        let two_sided = stage.lighting.enabled && stage.lighting.two_sided;
        batch.for_each_needy::<L>(
            Needs::COLOR,
            #[inline(always)]
            |indices, vertices| {
                if L::COUNT == 1 {
                    let [front, back] = stage.unclamped_colors(indices[0]);
                    let front = fixed_color(front, stage.indexed);
                    vertices[0].colors = [front, if two_sided { fixed_color(back, stage.indexed) } else { front }];
                } else {
                    let [front, back] = stage.colors::<L>(indices);
                    let front = color_words::<L>(front, stage.indexed);
                    store_colors(
                        vertices,
                        front,
                        if two_sided { color_words::<L>(back, stage.indexed) } else { front },
                    );
                }
            },
        );
    }
}

struct Coordinates<'a>(&'a Stage<'a>, &'a mut Batch);

impl Job for Coordinates<'_> {
    #[inline(always)]
    fn run<L: Lanes>(self) {
        let Self(stage, batch) = self;
        batch.for_each_needy::<L>(
            Needs::COORDINATES,
            #[inline(always)]
            |indices, vertices| {
                let (zero, raster) = (float::<L>(0.0), stage.raster);
                let [s, t, _, q] = if raster.reads_texcoords() { stage.texcoords::<L>(indices) } else { [zero; 4] };
                let mut z = zero;
                if raster.reads_distance() {
                    z = distance::<L>(
                        &each!(i in 4 => stage.modelview.0[i][2]),
                        stage.streams.position.fetch::<L>(indices),
                    );
                }
                L::transpose(
                    [s.to_bits(), t.to_bits(), q.to_bits(), z.to_bits()],
                    #[inline(always)]
                    |lane, words| {
                        let [s, t, q, z] = bytemuck::cast(words);
                        (vertices[lane].texcoord, vertices[lane].z) = ([s, t, q], z);
                    },
                );
            },
        );
    }
}

impl Stage<'_> {
    #[inline(always)]
    fn colors<L: Lanes>(&self, indices: &[u32; MOST_LANES]) -> [Vec4<L>; 2] {
        if self.lighting.enabled { self.light::<L>(indices) } else { [self.streams.color.fetch::<L>(indices); 2] }
    }

    #[inline(never)]
    fn unclamped_colors(&self, index: u32) -> [Vector; 2] {
        self.colors::<Scalar>(&[index; MOST_LANES])
    }

    /// One vertex's front and back colours, clamped unless they are indices.
    #[inline(never)]
    pub fn vertex_colors(&self, index: u32) -> [Vector; 2] {
        let mut colors =
            self.settled_colors.get(index as usize).copied().unwrap_or_else(|| self.unclamped_colors(index));
        for component in colors.as_flattened_mut().iter_mut().filter(|_| !self.indexed) {
            *component = crate::gl::clamp_unit(*component);
        }
        colors
    }

    /// Shades the corners of the batch's primitives.
    #[inline(never)]
    pub(super) fn shade(&self, batch: &mut Batch) {
        let (raster, colors) = (self.raster, &self.streams.color);
        let is_one_color = !self.lighting.enabled && colors.elements.is_constant();
        let mut needs = Needs::empty();
        needs.set(Needs::COLOR, raster.reads_color() && !is_one_color);
        needs.set(Needs::COORDINATES, raster.reads_texcoords() || raster.reads_distance());
        if !needs.is_empty() {
            batch.mark(needs, if self.lighting.shade_model == ShadeModel::Flat { needs - Needs::COLOR } else { needs });
        }
        if needs.contains(Needs::COLOR) {
            self.path.run(Colors(self, batch));
        } else if raster.reads_color() {
            let color = fixed_color(colors.get(0), self.indexed);
            batch.vertices.iter_mut().take(batch.slot_count).for_each(|vertex| vertex.colors = [color; 2]);
        }
        if needs.contains(Needs::COORDINATES) {
            self.path.run(Coordinates(self, batch));
        }
        // They come first in their draw, and so have the first slots of its only batch.
        for (vertex, colors) in batch.vertices.iter_mut().zip(self.settled_colors) {
            vertex.colors = each!(side in 2 => fixed_color(colors[side], self.indexed));
        }
    }
}
