//! The chain of operations that a chunk of fragments goes through, in the order of figure 4.1.

use core::marker::PhantomData;

use bytemuck::Zeroable;

use super::blend::logic;
use super::color::Color;
use super::features::{Enabled, Mode};
use super::format::Codec;
use super::pipeline::Operations;
use super::texture::Sampler;
use super::{Features, Patch, Pipeline, Rgba, Span, Stroke, Values};
use crate::lanes::{Job, Lanes, Mask, Scalar, each};
use crate::surface::{Buffer, Chunk, PixelLayout, Target, View};

/// What a kernel is given.
pub struct Work<'a> {
    pub pipeline: &'a Pipeline,
    pub target: &'a Target,
    pub features: Features,
    /// A colour or a depth for each fragment of a single span, where the features say so.
    pub given: &'a [u32],
}

/// [`Values`], for a fragment in each lane.
#[derive(Clone, Copy)]
struct Fragments<L> {
    depth: L,
    color: [L; 2],
    texcoord: [L; 2],
    haze: L,
}

impl<L: Lanes> Fragments<L> {
    #[inline(always)]
    fn from_fn(word: impl Fn(usize) -> L) -> Self {
        Self { depth: word(0), color: [word(1), word(2)], texcoord: [word(3), word(4)], haze: word(5) }
    }

    #[inline(always)]
    fn advanced(self, step: &Values, count: i32) -> Self {
        let words = [self.depth, self.color[0], self.color[1], self.texcoord[0], self.texcoord[1], self.haze];
        Self::from_fn(
            #[inline(always)]
            |i| words[i] + L::splat(step.words()[i].wrapping_mul(count)),
        )
    }
}

/// A kernel's copy of the state, which no store to the surface can be suspected of changing.
struct Shader<'a, M, C> {
    on: Enabled<M>,
    operations: Operations,
    layout: PixelLayout,
    work: &'a Work<'a>,
    codec: PhantomData<C>,
}

impl<'a, M: Mode, C: Codec> Shader<'a, M, C> {
    #[inline(always)]
    fn new(work: &'a Work) -> Self {
        let (on, operations) = (Enabled::new(work.features), work.pipeline.operations);
        Self { on, operations, layout: C::layout(&work.pipeline.format.layout), work, codec: PhantomData }
    }

    #[inline(always)]
    fn view<L: Lanes>(&self) -> Option<View<L>> {
        let depth_size = if self.on.has(Features::DEEP_DEPTH) { 4 } else { 2 };
        self.work.target.view([
            self.layout.size.into(),
            if self.on.has(Features::DEPTH_TEST) { depth_size } else { 0 },
            self.on.has(Features::STENCIL_TEST).into(),
        ])
    }

    #[inline(always)]
    fn shade<L: Lanes>(
        &self,
        chunk: &Chunk<L>,
        mut live: L::Mask,
        fragments: Fragments<L>,
        patch: &Patch,
        sampler: &Option<Sampler>,
    ) {
        let (on, operations) = (&self.on, &self.operations);
        if on.has(Features::STIPPLE) {
            let row = self.work.pipeline.stipple[chunk.y as usize % 32].rotate_right(chunk.x() as u32);
            live = live
                & !(L::splat(row as i32)
                    & L::from_fn(
                        #[inline(always)]
                        |lane| 1 << lane,
                    ))
                .equal(L::splat(0));
        }

        let depth = if on.has(Features::GIVEN_DEPTHS) { self.given(chunk, patch) } else { fragments.depth };
        let depth = if on.has(Features::DEEP_DEPTH) { depth >> 7 } else { depth >> 15 };
        let stored_depth = chunk.load(Buffer::Depth);
        let in_front = if on.has(Features::ANY_DEPTH_COMPARE) {
            operations.depth.passes(depth, stored_depth)
        } else {
            depth.less(stored_depth) | Mask::every(!on.has(Features::DEPTH_TEST))
        };
        // Only the stencil has any use for a hidden fragment.
        if on.has(Features::DEPTH_TEST) && !on.has(Features::STENCIL_TEST) {
            live = live & in_front;
            if !live.any() {
                return;
            }
        }

        let color = self.color(chunk, fragments, patch, sampler);
        if on.has(Features::ALPHA_TEST) {
            live = live & operations.alpha.passes(color.alpha(), L::splat(operations.alpha_reference));
        }
        if on.has(Features::STENCIL_TEST) {
            let stored = chunk.load(Buffer::Stencil);
            let passes = operations.stencil.passes(stored);
            if on.has(Features::STENCIL_WRITE) {
                chunk.store(
                    Buffer::Stencil,
                    L::select(live, operations.stencil.updated(stored, passes, in_front), stored),
                );
            }
            live = live & passes & in_front;
        }
        if (L::COUNT == 1 || on.has(Features::STENCIL_TEST)) && !live.any() {
            return;
        }
        if on.has(Features::DEPTH_WRITE) {
            chunk.store(Buffer::Depth, L::select(live, depth, stored_depth));
        }
        if !on.has(Features::COLORLESS) {
            self.write(chunk, live, color);
        }
    }

    #[inline(always)]
    fn given<L: Lanes>(&self, chunk: &Chunk<L>, patch: &Patch) -> L {
        let first = (chunk.x() - i32::from(patch.origin[0])) as usize;
        L::from_fn(
            #[inline(always)]
            |lane| self.work.given.get(first.wrapping_add(lane)).copied().unwrap_or(0) as i32,
        )
    }

    /// Texturing, fog and antialiasing.
    #[inline(always)]
    fn color<L: Lanes>(
        &self,
        chunk: &Chunk<L>,
        fragments: Fragments<L>,
        patch: &Patch,
        sampler: &Option<Sampler>,
    ) -> Color<L> {
        let (on, operations) = (&self.on, &self.operations);
        let mut color = if on.has(Features::GIVEN_COLORS) {
            Color::from_bytes(self.given(chunk, patch))
        } else {
            Color { red_blue: fragments.color[0].high_bytes(), green_alpha: fragments.color[1].high_bytes() }
        };
        if let Some(sampler) = sampler {
            color = operations.texture.apply(on, color, sampler.sample(on, fragments.texcoord));
        }
        if on.has(Features::FOG) {
            color = operations.fog.apply(on, color, fragments.haze);
        }
        if on.has(Features::COVERAGE) {
            let coverage = i32::from(patch.coverage);
            color = if on.has(Features::INDEXED) {
                Color { red_blue: color.red_blue & L::splat(0xf0) | L::splat((coverage * 15 + 0x80) >> 8), ..color }
            } else {
                color.with_alpha((color.alpha().mul_small(L::splat(coverage)) + L::splat(0x80)) >> 8)
            };
        }
        color
    }

    /// Blending, dithering, the logical operation and the write mask.
    #[inline(always)]
    fn write<L: Lanes>(&self, chunk: &Chunk<L>, live: L::Mask, mut color: Color<L>) {
        let (on, operations) = (&self.on, &self.operations);
        if L::COUNT == 1 && on.has(Features::BLEND_OVER) && color.alpha().equal(L::splat(0)).any() {
            return;
        }
        let stored = chunk.load(Buffer::Color);
        if on.has(Features::BLEND) {
            color = operations.blending.apply(on, color, C::decode(&self.layout, stored));
        }
        let (row, column) = (&operations.thresholds[chunk.y as usize % 4], chunk.x() as usize % 4);
        let thresholds = each!(i in 2 => L::from_fn(#[inline(always)] |lane| row[i][column + lane]));
        let mut words = C::encode(&self.layout, color, on.has(Features::DITHER).then_some(thresholds));
        if on.has(Features::LOGIC) {
            words = logic(operations.logic_op, words, stored);
        }
        if on.has(Features::WRITE_MASK) {
            words = stored ^ (stored ^ words) & L::splat(operations.write_mask);
        }
        chunk.store(Buffer::Color, L::select(live, words, stored));
    }
}

impl<M: Mode, C: Codec> Shader<'_, M, C> {
    /// `None` if the patch is not inside, or its texture is not what the features say.
    #[inline(always)]
    fn patch<L: Lanes>(
        &self,
        view: &View<L>,
        patch: &Patch,
        [per_x, per_y]: [&Values; 2],
        spans: &[Span],
    ) -> Option<()> {
        let mut sampler = None;
        if self.on.has(Features::TEXTURE) {
            let texture = self.work.pipeline.texture.as_ref()?;
            sampler = Some(Sampler::new(&self.on, &self.operations.texture, texture, patch.lod)?);
        }
        let [x, y] = each!(i in 2 => i32::from(patch.origin[i]));
        let mut row_start = Fragments::<L>::from_fn(
            #[inline(always)]
            |i| L::ramp(patch.start.words()[i], per_x.words()[i]),
        );
        row_start = row_start.advanced(per_x, -x);
        if i32::from(patch.first_row) != y {
            row_start = row_start.advanced(per_y, i32::from(patch.first_row) - y);
        }
        for (row, span) in view.rows(patch.first_row, spans)? {
            let at_column_0 = row_start;
            row_start = row_start.advanced(per_y, 1);
            let Some(mut chunk) = row.span(span.left.into(), span.right.into()) else { continue };
            let mut fragments = at_column_0.advanced(per_x, chunk.x() + chunk.setback());
            loop {
                let (mut live, setback) = (chunk.before_end(), chunk.setback());
                if setback > 0 {
                    fragments = fragments.advanced(per_x, -setback);
                    live = live & !L::ramp(0, 1).less(L::splat(setback));
                }
                self.shade(&chunk, live, fragments, patch, &sampler);
                fragments = fragments.advanced(per_x, L::COUNT as i32);
                let Some(next) = chunk.advance() else { break };
                chunk = next;
            }
        }
        Some(())
    }

    #[inline(always)]
    fn line(&self, pixels: impl Iterator<Item = Chunk<Scalar>>, patch: &Patch, step: Values) {
        let mut fragments = Fragments::from_fn(
            #[inline(always)]
            |i| Scalar(patch.start.words()[i]),
        );
        for pixel in pixels {
            self.shade(&pixel, true, fragments, patch, &None);
            fragments = fragments.advanced(&step, 1);
        }
    }
}

struct Patches<'a, M, C>(&'a Work<'a>, &'a [Patch], &'a [Span], PhantomData<(M, C)>);

impl<M: Mode, C: Codec> Job for Patches<'_, M, C> {
    #[inline(always)]
    fn run<L: Lanes>(self) {
        let (shader, mut spans) = (Shader::<M, C>::new(self.0), self.2);
        let Some(view) = shader.view::<L>() else { return };
        for patch in self.1 {
            let Some((own, rest)) = spans.split_at_checked(patch.row_count.into()) else { return };
            let (per_x, per_y) = (patch.per_x, patch.per_y);
            // Told that the colour is constant, the compiler packs it once.
            if L::COUNT == 1 && M::HAS_FLAT_LOOP && per_x.color == Rgba::zeroed() && per_y.color == Rgba::zeroed() {
                let color = Rgba::zeroed();
                shader.patch(&view, patch, [&Values { color, ..per_x }, &Values { color, ..per_y }], own);
            } else {
                shader.patch(&view, patch, [&per_x, &per_y], own);
            }
            spans = rest;
        }
    }
}

/// Each patch takes as many of `spans` as it has rows.
pub fn draw_patches<M: Mode, C: Codec>(work: &Work, patches: &[Patch], spans: &[Span]) {
    work.pipeline.path.run(Patches::<M, C>(work, patches, spans, PhantomData));
}

/// Draws an untextured line whose values change by the patch's `per_x`. False, with nothing drawn, unless it lies
/// wholly inside the target.
pub fn draw_stroke<M: Mode, C: Codec>(work: &Work, patch: &Patch, stroke: &Stroke) -> bool {
    let shader = Shader::<M, C>::new(work);
    let Some(view) = shader.view::<Scalar>() else { return false };
    let (start, step) = (each!(i in 2 => stroke.start[i].to_bits()), each!(i in 2 => stroke.step[i].to_bits()));
    let Some(pixels) = view.line(start, step, stroke.len) else { return false };
    if M::HAS_FLAT_LOOP && patch.per_x.color == Rgba::zeroed() {
        shader.line(pixels, patch, Values { color: Rgba::zeroed(), ..patch.per_x });
    } else {
        shader.line(pixels, patch, patch.per_x);
    }
    true
}
