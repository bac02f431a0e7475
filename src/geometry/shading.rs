//! Giving colours, texture coordinates and fog distances to the vertices that will be drawn.

use super::batch::{PRIMITIVES, SLOTS, lane_indices, wrapped};
use super::stream::read_triples;
use super::{Batch, ShadeModel, Stage, Stream, Vector};
use crate::fragment::Rgba;
use crate::lanes::{
    Float, Floats, Job, Lanes, MOST_LANES, Scalar, Vec4, distance, each, float, nearest, rarely, splat3,
};
use crate::raster::Vertex;

bitflags::bitflags! {
    #[derive(Clone, Copy)]
    pub struct Needs: u8 {
        const COLOR = 1;
        const COORDINATES = 1 << 1;
    }
}

/// The front and back colours of a vertex that was lit before its material changed.
#[derive(Clone, Copy, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub struct Prelit {
    pub(super) colors: [Vector; 2],

    pub(super) specular: [u32; 2],
}

const SPAN: i32 = Rgba::WHITE - Rgba::BLACK;

/// A colour component in fixed point, from 0 to [`SPAN`].
#[inline(always)]
fn channel<L: Lanes>(component: Float<L>) -> L {
    if L::COUNT > 1 {
        return nearest::<L>(component.clamp_to(1.0) * float::<L>(SPAN as f32));
    }
    // One lane is better off with a branch. Neither a huge component nor NaN comes out within the range.
    let unclamped = nearest::<L>(component * float::<L>(SPAN as f32));
    if (0..=SPAN).contains(&unclamped.to_array()[0]) {
        return unclamped;
    }
    rarely();
    let is_above = (1..=f32::INFINITY.to_bits() as i32).contains(&component.to_bits().to_array()[0]);
    L::splat(if is_above { SPAN } else { 0 })
}

#[inline(always)]
fn packed<L: Lanes>(channels: [L; 4]) -> [L; 2] {
    each!(i in 2 => channels[i] + (channels[i + 2] << 16) + L::splat(Rgba::BLACK * 0x0001_0001))
}

/// The words of an [`Rgba`]: section 2.13.6.
#[inline(always)]
fn color_words<L: Lanes>(color: Vec4<L>, indexed: bool) -> [L; 2] {
    if indexed {
        // Only the low bits of an index count, and a fraction past the last index would round to the first.
        let whole_cycles = nearest::<L>(color[0] * float::<L>(1.0 / 256.0));
        let index =
            nearest::<L>(color[0] * float::<L>(256.0) - <L::Float>::from_int(whole_cycles) * float::<L>(65536.0));
        let black = L::splat(Rgba::BLACK);
        return [(index & L::splat(0xffff)).min(L::splat(SPAN)) + black, black];
    }
    packed(each!(i in 4 => channel::<L>(color[i])))
}

/// A colour in fixed point. In colour-index mode the first component is the index.
#[inline(never)]
pub fn fixed_color(color: Vector, indexed: bool) -> Rgba {
    let words = color_words::<Scalar>(color, indexed);
    Rgba(each!(i in 2 => words[i].0))
}

impl Batch {
    /// Notes what each primitive's provoking vertex needs, and what its other corners do.
    #[inline(always)]
    fn mark(&mut self, provoking: Needs, others: Needs) {
        self.needs = [0; _];
        let primitives = &self.primitives[..self.primitive_count.min(PRIMITIVES)];
        for primitive in primitives.iter().take_while(|_| !others.is_empty()) {
            each!(i in 3 => self.needs[primitive.corner(i)] = others.bits());
        }
        for primitive in primitives.iter().take_while(|_| provoking.bits() != others.bits()) {
            self.needs[primitive.provoking()] = provoking.bits();
        }
    }

    /// Calls `shade` for each group of slots in which some vertex has the need, with their indices and vertices.
    #[inline(always)]
    pub(super) fn for_each_needing<L: Lanes>(
        &mut self,
        need: Needs,
        shade: impl Fn(&[u32; MOST_LANES], &mut [Vertex]),
    ) {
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

/// For three or four unsigned bytes.
pub(super) fn copy_byte_colors(colors: &Stream, batch: &mut Batch) {
    batch.for_each_needing::<Scalar>(Needs::COLOR, |indices, vertices| {
        let &[red, green, blue, ref alpha @ ..] = colors.elements.element(indices[0]) else { return };
        let color = Rgba::from_bytes(u32::from_le_bytes([red, green, blue, alpha.first().copied().unwrap_or(u8::MAX)]));
        vertices[0].colors = [color, color];
    });
}

struct Colors<'a>(&'a Stage<'a>, &'a mut Batch);

impl Job for Colors<'_> {
    #[inline(always)]
    fn run<L: Lanes>(self) {
        let Self(stage, batch) = self;
        let (lights, normals) = (stage.lights, stage.streams.normal.triples().filter(|_| stage.lighting.enabled));
        // The first light is copied, and so stays in registers.
        if let (Some(unlit), Some(normals), &[first, ref others @ ..]) =
            (lights.base_color, normals, &lights.sources[..])
        {
            let alpha = channel::<L>(float::<L>(unlit[3]));
            return batch.for_each_needing::<L>(
                Needs::COLOR,
                #[inline(always)]
                |indices, vertices| {
                    let (mut color, normal) = (splat3::<L, 4>(&unlit), read_triples::<L>(normals, indices));
                    first.add_diffuse::<L>(&mut color, normal);
                    for source in others {
                        source.add_diffuse::<L>(&mut color, normal);
                    }

                    let [red, green, blue] = each!(i in 3 => channel::<L>(color[i]));
                    let color = packed([red, green, blue, alpha]);
                    store_colors(vertices, color, color);
                },
            );
        }
        if let (1, false, Some(converter)) = (L::COUNT, stage.lighting.enabled, stage.streams.color.converter)
            && let Some(copy_colors) = converter.copy_colors
        {
            return copy_colors(&stage.streams.color, batch);
        }
        let two_sided = stage.lighting.enabled && stage.lighting.two_sided;
        batch.for_each_needing::<L>(
            Needs::COLOR,
            #[inline(always)]
            |indices, vertices| {
                if L::COUNT == 1 {
                    let colors = stage.unclamped_colors(indices[0]);
                    let front = fixed_color(colors[0], stage.indexed);
                    vertices[0].colors = [front, if two_sided { fixed_color(colors[1], stage.indexed) } else { front }];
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

struct Distances<'a>(&'a Stage<'a>, &'a mut Batch);

impl Job for Distances<'_> {
    #[inline(always)]
    fn run<L: Lanes>(self) {
        let Self(stage, batch) = self;
        let plane = stage.modelview.row(2);
        batch.for_each_needing::<L>(
            Needs::COORDINATES,
            #[inline(always)]
            |indices, vertices| {
                let distances = distance::<L>(&plane, stage.streams.position.fetch::<L>(indices)).to_bits().to_array();
                vertices.iter_mut().zip(distances).for_each(|(vertex, z)| vertex.eye_z = f32::from_bits(z as u32));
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
    pub(super) fn vertex_colors(&self, index: u32) -> [Vector; 2] {
        let mut colors =
            self.prelit_colors.get(index as usize).map_or_else(|| self.unclamped_colors(index), |prelit| prelit.colors);
        for component in colors.as_flattened_mut().iter_mut().filter(|_| !self.indexed) {
            *component = crate::gl::clamp_unit(*component);
        }
        colors
    }

    /// Lights a vertex now, with the present material.
    pub fn prelight(&self, index: u32) -> Prelit {
        let specular = self.specular_stages().map_or([0; 2], |specular| (specular.light)(self, index));
        Prelit { colors: self.vertex_colors(index), specular }
    }

    #[inline(never)]
    pub(super) fn shade_colors(&self, batch: &mut Batch) {
        self.path.run(Colors(self, batch));
    }

    /// Shades the corners of the batch's primitives.
    #[inline(never)]
    pub(super) fn shade(&self, batch: &mut Batch) {
        let (raster, colors) = (self.raster, &self.streams.color);
        let is_one_color = !self.lighting.enabled && colors.elements.is_constant();
        let mut needs = Needs::empty();
        needs.set(Needs::COLOR, raster.reads_color() && !is_one_color || raster.reads_specular());
        needs.set(Needs::COORDINATES, raster.reads_texcoords(0) || raster.reads_distance());
        if !needs.is_empty() {
            batch.mark(needs, if self.lighting.shade_model == ShadeModel::Flat { needs - Needs::COLOR } else { needs });
        }
        if let Some(stages) = self.texcoord_plan.stages {
            (stages.shade)(self, batch);
        }
        if needs.contains(Needs::COLOR) {
            self.shade_colors(batch);
        } else if raster.reads_color() {
            let color = fixed_color(colors.get(0), self.indexed);
            batch.vertices[..batch.slot_count.min(SLOTS)].iter_mut().for_each(|vertex| vertex.colors = [color, color]);
        }
        if let Some(wide) = colors.wide_colors() {
            (wide.shade)(self, batch);
        }
        if raster.reads_distance() {
            self.path.run(Distances(self, batch));
        }
        // Prelit vertices come first in their draw, and so have the first slots of its only batch.
        for (vertex, prelit) in batch.vertices.iter_mut().zip(self.prelit_colors) {
            for (color, &lit) in vertex.colors.iter_mut().zip(&prelit.colors) {
                *color = fixed_color(lit, self.indexed);
            }
        }
    }
}
