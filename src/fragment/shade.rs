//! The chain of operations that a chunk of fragments goes through, in the order of figure 4.1.

use core::marker::PhantomData;

use bytemuck::Zeroable;

use super::blend::logic;
use super::color::Color;
use super::features::{Enabled, Mode};
use super::format::Codec;
use super::pipeline::Operations;
use super::runs::Cursor;
use super::texture::{Sampler, head_start};
use super::{Dot, Features, Lod, Patch, Pipeline, Plane, Planes, Span, Stroke};
use crate::lanes::{Job, Lanes, Mask, Scalar, each};
use crate::surface::{Buffer, Chunk, PixelLayout, Target, View};

/// What a kernel is given.
pub struct Work<'a> {
    pub pipeline: &'a Pipeline,
    pub target: &'a Target,
    pub features: Features,
    pub given: &'a Given<'a>,
}

/// A colour or a depth for each fragment of a single span, where the features say so.
#[derive(Clone, Copy)]
pub struct Given<'a> {
    pub values: &'a [u32],
    pub first_column: i32,
}

impl Given<'static> {
    pub const NONE: &Self = &Self { values: &[], first_column: 0 };
}

/// The values of [`Planes`], for a fragment in each lane.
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

    /// Adds a number to all the lanes of each word.
    #[inline(always)]
    fn plus(self, amount: impl Fn(usize) -> i32) -> Self {
        let words = [self.depth, self.color[0], self.color[1], self.texcoord[0], self.texcoord[1], self.haze];
        Self::from_fn(
            #[inline(always)]
            |i| words[i] + L::splat(amount(i)),
        )
    }

    #[inline(always)]
    fn advanced(self, planes: &Planes, count: i32) -> Self {
        self.plus(
            #[inline(always)]
            |i| planes.all()[i].per_x.wrapping_mul(count),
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

        let depth = if on.has(Features::GIVEN_DEPTHS) { self.given(chunk) } else { fragments.depth };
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

        // Where no later test can fail, writing the depth now frees its register.
        let writes_early = !M::ALWAYS.union(M::MAYBE).intersects(Features::ALPHA_TEST | Features::STENCIL_TEST);
        if writes_early && on.has(Features::DEPTH_WRITE) {
            chunk.store(Buffer::Depth, L::select(live, depth, stored_depth));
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
        if !writes_early && on.has(Features::DEPTH_WRITE) {
            chunk.store(Buffer::Depth, L::select(live, depth, stored_depth));
        }
        if !on.has(Features::COLORLESS) {
            self.write(chunk, live, color);
        }
    }

    #[inline(always)]
    fn given<L: Lanes>(&self, chunk: &Chunk<L>) -> L {
        let Given { values, first_column } = *self.work.given;
        let first = chunk.x().wrapping_sub(first_column) as usize;
        L::from_fn(
            #[inline(always)]
            |lane| values.get(first.wrapping_add(lane)).copied().unwrap_or(0) as i32,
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
            Color::from_bytes(self.given(chunk))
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

impl<'a, M: Mode, C: Codec> Shader<'a, M, C> {
    /// `None` if the texture is not what the features say.
    #[inline(always)]
    fn sampler(&self, lod: Lod) -> Option<Option<Sampler<'_>>> {
        if !self.on.has(Features::TEXTURE) {
            return Some(None);
        }
        Sampler::new(&self.on, &self.operations.texture, self.work.pipeline.texture.as_ref()?, lod).map(Some)
    }

    /// `planes` are the patch's. If they are `COPIED` they stay in registers, and are otherwise read for each row.
    #[inline(always)]
    fn patch<L: Lanes, const COPIED: bool>(
        &self,
        view: &View<L>,
        patch: &Patch,
        planes: &Planes,
        spans: &[Span],
        sampler: &Option<Sampler>,
        cursor: &mut Cursor,
    ) {
        let Some(rows) = view.rows::<COPIED, _>(patch.first_row, spans) else { return };
        let is_bent = self.on.has(Features::TEXTURE) && patch.perspective.excess != 0;
        let (code, mut next_depth) =
            (&self.work.pipeline.operations.texture.cursor, planes.depth.at([0, patch.first_row.into()]));
        for (row, span) in rows {
            let depth = if COPIED { Plane::along_row(next_depth, planes.depth.per_x) } else { planes.depth };
            next_depth = next_depth.wrapping_add(planes.depth.per_y);
            if is_bent {
                if span.left >= span.right {
                    continue;
                }
                if L::COUNT == 1 {
                    (code.start)(cursor, patch, row.y, *span)
                } else {
                    cursor.start(patch, row.y, *span)
                }
            }
            while !is_bent || !cursor.is_at_end() {
                if is_bent {
                    let area = self.work.target.area_ref();
                    if L::COUNT == 1 { (code.advance)(cursor, patch, area) } else { cursor.advance(patch, area) }
                }
                let (span, texcoord) =
                    if is_bent { (&cursor.span, &cursor.texcoord) } else { (span, &patch.planes.texcoord) };
                if let Some(chunk) = row.span(span.left, span.right) {
                    // Values that are read here get registers, whereas those that outlive a call are fetched at each use.
                    let mut sampler = *sampler;
                    if let Some(sampler) = sampler.as_mut().filter(|_| L::COUNT == 1 && M::MAYBE.is_empty()) {
                        sampler.read_again();
                    }
                    self.span(chunk, patch, Planes { depth, texcoord: *texcoord, ..*planes }, &sampler);
                }
                if !is_bent {
                    break;
                }
            }
        }
    }

    #[inline(always)]
    fn span<L: Lanes>(&self, mut chunk: Chunk<L>, patch: &Patch, planes: Planes, sampler: &Option<Sampler>) {
        let first = [chunk.x() + chunk.setback(), chunk.y];
        let mut fragments = Fragments::<L>::from_fn(
            #[inline(always)]
            |i| L::ramp(0, planes.all()[i].per_x),
        )
        .plus(
            #[inline(always)]
            |i| planes.all()[i].at(first),
        );
        fragments.texcoord = each!(i in 2 => fragments.texcoord[i] - L::splat(head_start::<M>()));
        loop {
            let (mut live, setback) = (chunk.before_end(), chunk.setback());
            if setback > 0 {
                fragments = fragments.advanced(&planes, -setback);
                live = live & !L::ramp(0, 1).less(L::splat(setback));
            }
            self.shade(&chunk, live, fragments, patch, sampler);
            fragments = fragments.advanced(&planes, L::COUNT as i32);
            let Some(next) = chunk.advance() else { break };
            chunk = next;
        }
    }

    #[inline(always)]
    fn line(&self, pixels: impl Iterator<Item = Chunk<Scalar>>, patch: &Patch, planes: Planes) {
        let mut fragments = Fragments::from_fn(
            #[inline(always)]
            |i| Scalar(planes.all()[i].origin),
        );
        for pixel in pixels {
            self.shade(&pixel, true, fragments, patch, &None);
            fragments = fragments.advanced(&planes, 1);
        }
    }
}

impl Planes {
    /// The same planes, if their colour is constant. Told so, the compiler packs it once.
    #[inline(always)]
    fn flat<M: Mode>(&self) -> Option<Self> {
        let [first, second] = &self.color;
        (M::HAS_FLAT_LOOP && first.per_x == 0 && first.per_y | second.per_x | second.per_y == 0)
            .then_some(Self { color: [Plane::level(first.origin), Plane::level(second.origin)], ..*self })
    }
}

struct Patches<'a, M, C>(&'a Work<'a>, &'a [Patch], &'a [Span], PhantomData<(M, C)>);

impl<M: Mode, C: Codec> Job for Patches<'_, M, C> {
    #[inline(always)]
    fn run<L: Lanes>(self) {
        let (shader, mut spans) = (Shader::<M, C>::new(self.0), self.2);
        let Some(view) = shader.view::<L>() else { return };
        let Some(fixed_sampler) = (if M::READS_LOD { Some(None) } else { shader.sampler(Lod::ZERO) }) else { return };
        let cursor = &mut Cursor::zeroed();
        for patch in self.1 {
            let Some((own, rest)) = spans.split_at_checked(patch.row_count.into()) else { return };
            let Some(sampler) = (if M::READS_LOD { shader.sampler(patch.lod) } else { Some(fixed_sampler) }) else {
                return;
            };
            spans = rest;
            if L::COUNT > 1 {
                shader.patch::<L, true>(&view, patch, &{ patch.planes }, own, &sampler, cursor);
            } else if let Some(flat) = patch.planes.flat::<M>() {
                // A view of its own gets the registers that this loop has to spare.
                let Some(view) = shader.view::<L>() else { return };
                shader.patch::<L, true>(&view, patch, &flat, own, &sampler, cursor);
            } else {
                shader.patch::<L, false>(&view, patch, &patch.planes, own, &sampler, cursor);
            }
        }
    }
}

/// Each patch takes as many of `spans` as it has rows.
pub fn draw_patches<M: Mode, C: Codec>(work: &Work, patches: &[Patch], spans: &[Span]) {
    work.pipeline.path.run(Patches::<M, C>(work, patches, spans, PhantomData));
}

pub fn draw_dots<M: Mode, C: Codec>(work: &Work, dots: &[Dot]) {
    let shader = Shader::<M, C>::new(work);
    let Some(view) = shader.view::<Scalar>() else { return };
    for dot in dots {
        if let Some(pixel) = view.pixel(dot.xy()) {
            let patch = dot.patch();
            shader.shade(
                &pixel,
                true,
                Fragments::from_fn(
                    #[inline(always)]
                    |i| Scalar(patch.planes.all()[i].origin),
                ),
                &patch,
                &None,
            );
        }
    }
}

/// Draws an untextured line whose values change by the planes' `per_x`. False, with nothing drawn, unless it lies
/// wholly inside the target.
pub fn draw_stroke<M: Mode, C: Codec>(work: &Work, patch: &Patch, stroke: &Stroke) -> bool {
    let shader = Shader::<M, C>::new(work);
    let Some(view) = shader.view::<Scalar>() else { return false };
    let (start, step) = (each!(i in 2 => stroke.start[i].to_bits()), each!(i in 2 => stroke.step[i].to_bits()));
    let Some(pixels) = view.line(start, step, stroke.len) else { return false };
    let [first, second] = patch.planes.color;
    if M::HAS_FLAT_LOOP && first.per_x | second.per_x == 0 {
        shader.line(
            pixels,
            patch,
            Planes { color: [Plane::level(first.origin), Plane::level(second.origin)], ..patch.planes },
        );
    } else {
        shader.line(pixels, patch, patch.planes);
    }
    true
}
