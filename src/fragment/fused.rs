//! The operations of a common state in one loop, for a fragment at a time, in the order of figure 4.1.

use bytemuck::Zeroable;

use super::color::Color;
use super::environment::Environment;
use super::features::{Enabled, Mode};
use super::fog::Fogging;
use super::format::Codec;
use super::output::Writer;
use super::pipeline::Work;
use super::runs::{Cursor, CursorCode};
use super::sampler::{Sampler, head_start};
use super::visibility::{AlphaTest, DepthTest};
use super::{Dot, Features, Patch, Pipeline, Plane, Planes, Span, Stroke};
use crate::lanes::{Lanes, Scalar, each};
use crate::surface::{Buffer, Pixel, Pixels, View};

/// The values of [`Planes`] at a fragment.
#[derive(Clone, Copy)]
struct Fragment {
    depth: Scalar,
    color: [Scalar; 2],
    texcoord: [Scalar; 2],
    haze: Scalar,
}

impl Fragment {
    #[inline(always)]
    fn new(planes: &Planes, value: impl Fn(&Plane) -> i32) -> Self {
        Self {
            depth: Scalar(value(&planes.depth)),
            color: each!(i in 2 => Scalar(value(&planes.color[i]))),
            texcoord: each!(i in 2 => Scalar(value(&planes.texcoord[i]))),
            haze: Scalar(value(&planes.haze)),
        }
    }

    #[inline(always)]
    fn next(self, planes: &Planes) -> Self {
        let step = Self::new(
            planes,
            #[inline(always)]
            |plane| plane.per_x,
        );
        Self {
            depth: self.depth + step.depth,
            color: each!(i in 2 => self.color[i] + step.color[i]),
            texcoord: each!(i in 2 => self.texcoord[i] + step.texcoord[i]),
            haze: self.haze + step.haze,
        }
    }
}

/// A texture at one level of detail.
#[derive(Clone, Copy)]
struct Texturing<'a> {
    sampler: Sampler<'a>,
    environment: &'a Environment,
    cursor: &'a CursorCode,
}

/// A kernel's copy of the state, which no store to the surface can be suspected of changing.
struct Shader<'a, M, C> {
    on: Enabled<M>,
    fog: Fogging,
    alpha: AlphaTest,
    depth: DepthTest,
    writer: Writer<C>,
    work: &'a Work<'a>,
}

impl<'a, M: Mode, C: Codec> Shader<'a, M, C> {
    #[inline(always)]
    fn new(work: &'a Work) -> Self {
        let Pipeline { fog, alpha, depth, .. } = *work.pipeline;
        Self { on: Enabled::new(work.features), fog, alpha, depth, writer: Writer::new(work.pipeline), work }
    }

    #[inline(always)]
    fn view(&self) -> Option<View> {
        self.work.target.view([self.writer.pixel_size(), DepthTest::pixel_size(&self.on)])
    }

    #[inline(always)]
    fn shade(&self, pixel: &Pixel, fragment: Fragment, texturing: Option<&Texturing>) {
        let (on, depths) = (&self.on, pixel.of(Buffer::Depth));
        let (depth, stored_depth) = (DepthTest::narrowed(on, fragment.depth), depths.load());
        if !self.depth.passes(on, depth, stored_depth) {
            return;
        }
        // Where no later test can fail, writing the depth now frees its register.
        let writes_early = !M::ALWAYS.union(M::MAYBE).contains(Features::ALPHA_TEST);
        if writes_early && on.has(Features::DEPTH_WRITE) {
            depths.store(true, depth, stored_depth);
        }

        let mut color = Color::from_fixed(fragment.color);
        if let Some(Texturing { sampler, environment, .. }) = texturing {
            if const { C::IS_RGB565 && M::ONLY_COPIES_RGB565 } {
                return pixel.of(Buffer::Color).store(true, sampler.word(on, fragment.texcoord), Scalar(0));
            }
            color = environment.apply(on, color, sampler.sample(on, fragment.texcoord));
        }
        if on.has(Features::FOG) {
            color = self.fog.apply(on, color, fragment.haze);
        }
        if on.has(Features::ALPHA_TEST) && !self.alpha.passes(color) {
            return;
        }
        if !writes_early && on.has(Features::DEPTH_WRITE) {
            depths.store(true, depth, stored_depth);
        }
        self.writer.write(on, pixel.of(Buffer::Color), pixel.xy(), true, color);
    }

    /// `planes` are the patch's. If they are `COPIED` they stay in registers, and are otherwise read for each row.
    #[inline(always)]
    fn patch<const COPIED: bool>(
        &self,
        view: &View,
        (patch, spans): (&Patch, &[Span]),
        planes: &Planes,
        texturing: Option<&Texturing>,
        cursor: &mut Cursor,
    ) {
        let Some(rows) = view.rows::<COPIED, _>(patch.first_row, spans) else { return };
        let bent = texturing.filter(|_| patch.perspective.excess != 0).map(|texturing| texturing.cursor);
        let mut next_depth = planes.depth.at([0, patch.first_row.into()]);
        for (row, span) in rows {
            let depth = if COPIED { Plane::along_row(next_depth, planes.depth.per_x) } else { planes.depth };
            next_depth = next_depth.wrapping_add(planes.depth.per_y);
            if let Some(code) = bent {
                if span.left >= span.right {
                    continue;
                }
                (code.start)(cursor, patch, row.y, *span);
            } else if texturing.is_some() {
                cursor.texcoord = each!(i in 2 => patch.planes.texcoord[i].on_rows(Scalar(row.y)));
            }
            loop {
                if let Some(code) = bent {
                    (code.advance)(cursor, patch, self.work.target.area_ref());
                }
                let span = if bent.is_some() { cursor.span } else { *span };
                if let Some(pixels) = row.span(span.left, span.right) {
                    let texcoord = each!(i in 2 => Plane::along_row(cursor.texcoord[i][0].0, cursor.texcoord[i][1].0));
                    let planes = Planes { depth, texcoord, ..*planes };
                    match texturing {
                        // Values that are read here get registers. Those that outlive a call are fetched at each use.
                        Some(&Texturing { sampler, environment, cursor }) if M::MAYBE.is_empty() => self.span(
                            pixels,
                            planes,
                            Some(&Texturing { sampler: sampler.read_again(), environment, cursor }),
                        ),
                        _ => self.span(pixels, planes, texturing),
                    }
                }
                if bent.is_none() || cursor.is_at_end() {
                    break;
                }
            }
        }
    }

    #[inline(always)]
    fn span(&self, pixels: Pixels, planes: Planes, texturing: Option<&Texturing>) {
        let first = pixels.first();
        let mut fragment = Fragment::new(
            &planes,
            #[inline(always)]
            |plane| plane.at(first),
        );
        fragment.texcoord = each!(i in 2 => fragment.texcoord[i] - Scalar::splat(head_start::<M>()));
        pixels.for_each(
            #[inline(always)]
            |pixel| {
                self.shade(pixel, fragment, texturing);
                fragment = fragment.next(&planes);
            },
        );
    }

    #[inline(always)]
    fn line(&self, pixels: impl Iterator<Item = Pixel>, planes: Planes) {
        let mut fragment = Fragment::new(
            &planes,
            #[inline(always)]
            |plane| plane.origin,
        );
        for pixel in pixels {
            self.shade(&pixel, fragment, None);
            fragment = fragment.next(&planes);
        }
    }
}

impl Planes {
    #[inline(always)]
    fn are_flat(&self) -> bool {
        let [first, second] = &self.color;
        first.per_x == 0 && first.per_y | second.per_x | second.per_y == 0
    }

    /// Told that the colour is constant, the compiler packs it once.
    #[inline(always)]
    fn flattened(&self) -> Self {
        Self { color: each!(i in 2 => Plane::level(self.color[i].origin)), ..*self }
    }
}

/// Each patch takes as many of `spans` as it has rows.
#[inline(always)]
fn with_spans<'a>(patches: &'a [Patch], mut spans: &'a [Span]) -> impl Iterator<Item = (&'a Patch, &'a [Span])> {
    patches.iter().map_while(
        #[inline(always)]
        move |patch| Some((patch, spans.split_off(..patch.row_count.into())?)),
    )
}

pub fn draw_plain<M: Mode, C: Codec>(work: &Work, patches: &[Patch], spans: &[Span]) {
    let (shader, cursor) = (Shader::<M, C>::new(work), &mut Cursor::zeroed());
    let Some(view) = shader.view() else { return };
    for rows @ (Patch { planes, .. }, _) in with_spans(patches, spans) {
        if !M::HAS_FLAT_LOOP || !planes.are_flat() {
            shader.patch::<false>(&view, rows, planes, None, cursor);
        } else if let Some(view) = shader.view() {
            // A view of its own gets the registers that this loop has to spare.
            shader.patch::<true>(&view, rows, &planes.flattened(), None, cursor);
        }
    }
}

#[inline(never)]
pub fn draw_textured<M: Mode, C: Codec>(work: &Work, patches: &[Patch], spans: &[Span]) {
    textured::<M, C, false>(work, patches, spans);
}

/// For patches that each have one colour. If any has not, they are drawn in the mode `Wider`.
pub fn draw_tinted<M: Mode, Wider: Mode, C: Codec>(work: &Work, patches: &[Patch], spans: &[Span]) {
    if patches.iter().all(|patch| patch.planes.are_flat()) {
        textured::<M, C, true>(work, patches, spans);
    } else {
        draw_textured::<Wider, C>(work, patches, spans);
    }
}

#[inline(always)]
fn textured<M: Mode, C: Codec, const FLAT: bool>(work: &Work, patches: &[Patch], spans: &[Span]) {
    let (shader, cursor) = (Shader::<M, C>::new(work), &mut Cursor::zeroed());
    let (Some(view), Some(texture)) = (shader.view(), work.pipeline.textures.first()) else { return };
    let (setup, environment) = (texture.setup, texture.environment);
    let mut rest = with_spans(patches, spans);
    while let Some(mut rows) = rest.next() {
        let level = if M::READS_LOD { setup.level(&shader.on, rows.0.lod).0 } else { 0 };
        let Some(sampler) = Sampler::new(&shader.on, &setup, &texture.images, level) else { return };
        let texturing = Some(&Texturing { sampler, environment: &environment, cursor: &texture.cursor });
        loop {
            let planes = if FLAT { &rows.0.planes.flattened() } else { &rows.0.planes };
            shader.patch::<FLAT>(&view, rows, planes, texturing, cursor);
            // Unless the level of detail matters, one sampler serves them all.
            let Some(next) = (if M::READS_LOD { None } else { rest.next() }) else { break };
            rows = next;
        }
    }
}

pub fn draw_dots<M: Mode, C: Codec>(work: &Work, dots: &[Dot]) {
    let shader = Shader::<M, C>::new(work);
    let Some(view) = shader.view() else { return };
    for dot in dots {
        if let Some(pixel) = view.pixel(dot.xy()) {
            shader.shade(
                &pixel,
                Fragment::new(
                    &dot.patch().planes,
                    #[inline(always)]
                    |plane| plane.origin,
                ),
                None,
            );
        }
    }
}

/// Draws an untextured line whose values change by the planes' `per_x`. False, with nothing drawn, unless it lies
/// wholly inside the target.
pub fn draw_stroke<M: Mode, C: Codec>(work: &Work, patch: &Patch, stroke: &Stroke) -> bool {
    let shader = Shader::<M, C>::new(work);
    let Some(view) = shader.view() else { return false };
    let (start, step) = (each!(i in 2 => stroke.start[i].to_bits()), each!(i in 2 => stroke.step[i].to_bits()));
    let Some(pixels) = view.line(start, step, stroke.len) else { return false };
    let [first, second] = patch.planes.color;
    if M::HAS_FLAT_LOOP && first.per_x | second.per_x == 0 {
        shader.line(pixels, patch.planes.flattened());
    } else {
        shader.line(pixels, patch.planes);
    }
    true
}
