//! Flat, Gouraud and textured spans, and thin lines, for a single lane.

use crate::fragment::color::Color;
use crate::fragment::ops::depth::DepthTest;
use crate::fragment::ops::output::Write;
use crate::fragment::ops::pack::{Codec, rotate_half};
use crate::fragment::span::{Ramp, Span, ThinLine};
use crate::fragment::texture::texels::{Rgb565, Texel};
use crate::fragment::uniforms::{Uniforms, Work};
use crate::lanes::{Scalar, each};
use crate::surface::{Attachment, Rect};

pub type SpanLoop = fn(&Work, &[Span]);
pub type LineLoop = fn(&Uniforms, &ThinLine, &Rect) -> bool;

/// Where a span's colours come from. A texture is RGB565, repeats, and is not filtered.
pub trait Shading {
    const IS_SMOOTH: bool = false;
    const IS_TEXTURED: bool = false;
}

pub struct Flat;
pub struct Gouraud;
/// The texel as it is, on an RGB565 surface.
pub struct Textured;
pub struct Modulated;

impl Shading for Flat {}

impl Shading for Gouraud {
    const IS_SMOOTH: bool = true;
}

impl Shading for Textured {
    const IS_TEXTURED: bool = true;
}

impl Shading for Modulated {
    const IS_SMOOTH: bool = true;
    const IS_TEXTURED: bool = true;
}

pub fn draw_spans<S: Shading, D: DepthTest, W: Write>(work: &Work, spans: &[Span]) {
    let uniforms = work.uniforms;
    let (writer, comparison) = (W::new(&uniforms.output), uniforms.depth);
    let Some(view) = uniforms.targets[0].view([writer.pixel_size(), D::SIZE]) else { return };
    let texture = uniforms.textures.first().filter(|_| S::IS_TEXTURED);
    let texels = texture.and_then(|texture| texture.grid(0).reader([false; 2]).of_size(Rgb565::SIZE));
    if S::IS_TEXTURED && texels.is_none() {
        return;
    }
    for span in spans {
        let Some(pixels) = view.span(span.y, [span.left, span.right]) else { continue };
        let (varyings, start) = (&work.varyings[usize::from(span.varyings)], span.start());
        let (mut depth, thresholds) = (varyings.depth.ramp::<Scalar>(start), writer.thresholds(start[1]));
        let mut texcoord = each!(i in 2 => varyings.texcoords[0][i].ramp::<Scalar>(start));
        let mut color = each!(i in 2 => match S::IS_SMOOTH {
            true => varyings.color[i].ramp(start),
            false => Ramp { value: Scalar(varyings.color[i].origin), step: Scalar(0) },
        });
        pixels.for_each(
            #[inline(always)]
            |pixel| {
                let (primary, texcoord) = (each!(i in 2 => color[i].next()), each!(i in 2 => texcoord[i].next()));
                if !D::test(comparison, pixel.of(Attachment::Depth), depth.next(), true) {
                    return;
                }
                let (mut color, place) = (Color::from_fixed(primary), pixel.of(Attachment::Color));
                if let Some(texel) = texels.map(
                    #[inline(always)]
                    |texels| texels.nearest::<Scalar, false>(texcoord),
                ) {
                    if let (Some(rotation), false) = (W::Codec::RGB565_ROTATION, S::IS_SMOOTH) {
                        return place.store(true, rotate_half(texel, rotation), texel);
                    }
                    color = Rgb565::decode(texel, None).tinted(color);
                }
                writer.write(place, thresholds, pixel.x(), true, color);
            },
        );
    }
}

/// False, with nothing drawn, unless the whole line is inside `area`.
pub fn draw_line<S: Shading, D: DepthTest, W: Write>(uniforms: &Uniforms, line: &ThinLine, area: &Rect) -> bool {
    let (writer, comparison) = (W::new(&uniforms.output), uniforms.depth);
    let Some(view) = uniforms.targets[0].view([writer.pixel_size(), D::SIZE]) else { return false };
    let ThinLine { mut depth, mut color, .. } = *line;
    view.line(
        line.start,
        line.step,
        line.len,
        area,
        #[inline(always)]
        |pixel, y| {
            let color = Color::from_fixed(each!(i in 2 => if S::IS_SMOOTH { color[i].next() } else { color[i].value }));
            if D::test(comparison, pixel.of(Attachment::Depth), depth.next(), true) {
                writer.write(pixel.of(Attachment::Color), writer.thresholds(y), pixel.x(), true, color);
            }
        },
    )
}
