//! What happens to fragments that have passed every test: blending, dithering, the logical operation and the write mask.

use core::marker::PhantomData;

use super::blend::logic;
use super::color::Color;
use super::features::{Enabled, Mode};
use super::format::{Codec, Thresholds};
use super::{Blending, Features, LogicOp, Pipeline};
use crate::lanes::{Lanes, Mask, each};
use crate::surface::{Chunk, PixelLayout};

#[derive(Clone, Copy)]
pub struct Output {
    pub blending: Blending,
    pub thresholds: &'static Thresholds,
    pub logic_op: LogicOp,
    pub write_mask: i32,
}

/// A loop's copy of the state, which no store to the surface can be suspected of changing.
pub struct Writer<C> {
    output: Output,
    layout: PixelLayout,
    codec: PhantomData<C>,
}

impl<C: Codec> Writer<C> {
    #[inline(always)]
    pub fn new(pipeline: &Pipeline) -> Self {
        Self { output: pipeline.output, layout: C::layout(&pipeline.format.layout), codec: PhantomData }
    }

    #[inline(always)]
    pub fn pixel_size(&self) -> usize {
        self.layout.size.into()
    }

    /// The chunk starts at (`x`, `y`).
    #[inline(always)]
    pub fn write<L: Lanes, M: Mode>(
        &self,
        on: &Enabled<M>,
        chunk: Chunk<L>,
        [x, y]: [i32; 2],
        live: L::Mask,
        mut color: Color<L>,
    ) {
        let output = &self.output;
        if L::COUNT == 1 && on.has(Features::BLEND_OVER) && color.alpha().equal(L::splat(0)).any() {
            return;
        }
        let stored = chunk.load();
        if on.has(Features::BLEND) {
            color = output.blending.apply(on, color, C::decode(&self.layout, stored));
        }
        let (row, column) = (&output.thresholds[y as usize % 4], x as usize % 4);
        let thresholds = each!(i in 2 => L::from_fn(#[inline(always)] |lane| row[i][column + lane]));
        let mut words = C::encode(&self.layout, color, on.has(Features::DITHER).then_some(thresholds));
        if on.has(Features::LOGIC) {
            words = logic(output.logic_op, words, stored);
        }
        if on.has(Features::WRITE_MASK) {
            words = stored ^ (stored ^ words) & L::splat(output.write_mask);
        }
        chunk.store(live, words, stored);
    }
}
