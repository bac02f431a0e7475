//! The operations of a common state in one loop, for a fragment at a time, in the order of figure 4.1.

use bytemuck::Zeroable;

use super::color::Color;
use super::environment::Environment;
use super::features::{Enabled, Mode};
use super::fog::Fogging;
use super::format::Codec;
use super::output::Writer;
use super::pipeline::Work;
use super::runs::Cursor;
use super::sampler::{Sampler, head_start};
use super::texture::TextureSetup;
use super::visibility::{AlphaTest, DepthTest};
use super::{Dot, Features, Lod, Patch, Plane, Planes, Span, Stroke, Texture};
use crate::lanes::{Lanes, Scalar, each};
use crate::surface::{Buffer, Pixel, View};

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

/// A kernel's copy of the state, which no store to the surface can be suspected of changing.
struct Shader<'a, M, C> {
    on: Enabled<M>,
    texture: Option<(&'a Texture, TextureSetup, Environment)>,
    fog: Fogging,
    alpha: AlphaTest,
    depth: DepthTest,
    writer: Writer<C>,
    work: &'a Work<'a>,
}

impl<'a, M: Mode, C: Codec> Shader<'a, M, C> {
    /// `None` if the features say that there is a texture, and there is none.
    #[inline(always)]
    fn new(work: &'a Work) -> Option<Self> {
        let (on, pipeline) = (Enabled::new(work.features), work.pipeline);
        let texture = if on.has(Features::TEXTURE) { Some(pipeline.textures.first()?) } else { None };
        Some(Self {
            on,
            texture: texture.map(
                #[inline(always)]
                |texture| (texture, texture.setup, texture.environment),
            ),
            fog: pipeline.fog,
            alpha: pipeline.alpha,
            depth: pipeline.depth,
            writer: Writer::new(pipeline),
            work,
        })
    }

    #[inline(always)]
    fn view(&self) -> Option<View> {
        self.work.target.view([self.writer.pixel_size(), DepthTest::pixel_size(&self.on)])
    }

    #[inline(always)]
    fn shade(&self, pixel: &Pixel, fragment: Fragment, sampler: &Option<Sampler>) {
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
        if let (Some(sampler), Some((.., environment))) = (sampler, &self.texture) {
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

    /// `None` if the texture is not what the features say.
    #[inline(always)]
    fn sampler(&self, lod: Lod) -> Option<Option<Sampler<'_>>> {
        let Some((texture, setup, _)) = &self.texture else { return Some(None) };
        Sampler::new(&self.on, setup, &texture.images, setup.level(&self.on, lod).0).map(Some)
    }

    /// `planes` are the patch's. If they are `COPIED` they stay in registers, and are otherwise read for each row.
    #[inline(always)]
    fn patch<const COPIED: bool>(
        &self,
        view: &View,
        patch: &Patch,
        planes: &Planes,
        spans: &[Span],
        sampler: &Option<Sampler>,
        cursor: &mut Cursor,
    ) {
        let Some(rows) = view.rows::<COPIED, _>(patch.first_row, spans) else { return };
        let bent = self.texture.as_ref().filter(|_| patch.perspective.excess != 0).map(|(texture, ..)| &texture.cursor);
        let mut next_depth = planes.depth.at([0, patch.first_row.into()]);
        for (row, span) in rows {
            let depth = if COPIED { Plane::along_row(next_depth, planes.depth.per_x) } else { planes.depth };
            next_depth = next_depth.wrapping_add(planes.depth.per_y);
            if let Some(code) = bent {
                if span.left >= span.right {
                    continue;
                }
                (code.start)(cursor, patch, row.y, *span);
            }
            while bent.is_none() || !cursor.is_at_end() {
                if let Some(code) = bent {
                    (code.advance)(cursor, patch, self.work.target.area_ref());
                }
                let (span, texcoord) =
                    if bent.is_some() { (&cursor.span, &cursor.texcoord) } else { (span, &patch.planes.texcoord) };
                if let Some(pixel) = row.span(span.left, span.right) {
                    // Values that are read here get registers, whereas those that outlive a call are fetched at each use.
                    let mut sampler = *sampler;
                    if let Some(sampler) = sampler.as_mut().filter(|_| M::MAYBE.is_empty()) {
                        sampler.read_again();
                    }
                    self.span(pixel, Planes { depth, texcoord: *texcoord, ..*planes }, &sampler);
                }
                if bent.is_none() {
                    break;
                }
            }
        }
    }

    #[inline(always)]
    fn span(&self, mut pixel: Pixel, planes: Planes, sampler: &Option<Sampler>) {
        let first = pixel.xy();
        let mut fragment = Fragment::new(
            &planes,
            #[inline(always)]
            |plane| plane.at(first),
        );
        fragment.texcoord = each!(i in 2 => fragment.texcoord[i] - Scalar::splat(head_start::<M>()));
        loop {
            self.shade(&pixel, fragment, sampler);
            fragment = fragment.next(&planes);
            let Some(next) = pixel.advance() else { break };
            pixel = next;
        }
    }

    #[inline(always)]
    fn line(&self, pixels: impl Iterator<Item = Pixel>, planes: Planes) {
        let mut fragment = Fragment::new(
            &planes,
            #[inline(always)]
            |plane| plane.origin,
        );
        for pixel in pixels {
            self.shade(&pixel, fragment, &None);
            fragment = fragment.next(&planes);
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

/// Each patch takes as many of `spans` as it has rows.
pub fn draw_patches<M: Mode, C: Codec>(work: &Work, patches: &[Patch], mut spans: &[Span]) {
    let Some(shader) = Shader::<M, C>::new(work) else { return };
    let Some(view) = shader.view() else { return };
    let Some(fixed_sampler) = (if M::READS_LOD { Some(None) } else { shader.sampler(Lod::ZERO) }) else { return };
    let cursor = &mut Cursor::zeroed();
    for patch in patches {
        let Some((own, rest)) = spans.split_at_checked(patch.row_count.into()) else { return };
        let Some(sampler) = (if M::READS_LOD { shader.sampler(patch.lod) } else { Some(fixed_sampler) }) else {
            return;
        };
        spans = rest;
        if let Some(flat) = patch.planes.flat::<M>() {
            // A view of its own gets the registers that this loop has to spare.
            let Some(view) = shader.view() else { return };
            shader.patch::<true>(&view, patch, &flat, own, &sampler, cursor);
        } else {
            shader.patch::<false>(&view, patch, &patch.planes, own, &sampler, cursor);
        }
    }
}

pub fn draw_dots<M: Mode, C: Codec>(work: &Work, dots: &[Dot]) {
    let Some(shader) = Shader::<M, C>::new(work) else { return };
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
                &None,
            );
        }
    }
}

/// Draws an untextured line whose values change by the planes' `per_x`. False, with nothing drawn, unless it lies
/// wholly inside the target.
pub fn draw_stroke<M: Mode, C: Codec>(work: &Work, patch: &Patch, stroke: &Stroke) -> bool {
    let Some(shader) = Shader::<M, C>::new(work) else { return false };
    let Some(view) = shader.view() else { return false };
    let (start, step) = (each!(i in 2 => stroke.start[i].to_bits()), each!(i in 2 => stroke.step[i].to_bits()));
    let Some(pixels) = view.line(start, step, stroke.len) else { return false };
    let [first, second] = patch.planes.color;
    if M::HAS_FLAT_LOOP && first.per_x | second.per_x == 0 {
        shader
            .line(pixels, Planes { color: [Plane::level(first.origin), Plane::level(second.origin)], ..patch.planes });
    } else {
        shader.line(pixels, patch.planes);
    }
    true
}
