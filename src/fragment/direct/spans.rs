//! Flat, Gouraud and textured spans, and thin lines, for a single lane.

use crate::fragment::color::Color;
use crate::fragment::ops::depth::DepthTest;
use crate::fragment::ops::output::Write;
use crate::fragment::ops::pack::{Codec, rotate_half};
use crate::fragment::texture::texels::{Rgb565, Texel};
use crate::fragment::uniforms::Work;
use crate::fragment::varyings::{Ramp, ThinLine, Varyings};
use crate::lanes::{Lanes, PackedGrid, Scalar, each, inlined, reloaded};
use crate::surface::{Attachment, Span};

/// Draws the spans of the rows from one up.
pub type SpanLoop = fn(&Work, &Varyings, &[Span], i32);
pub type LineLoop = fn(&Work, &ThinLine) -> bool;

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

pub fn draw_spans<S: Shading, D: DepthTest, W: Write>(
    work: &Work,
    mut varyings: &Varyings,
    spans: &[Span],
    bottom: i32,
) {
    let (writer, comparison) = (W::new(&work.uniforms.output), work.uniforms.depth);
    let texels = work.base_level.filter(|_| S::IS_TEXTURED).and_then(inlined!(|texels| texels.of_size(Rgb565::SIZE)));
    if S::IS_TEXTURED && texels.is_none() {
        return;
    }
    // These have too many planes to keep in registers from one span to the next.
    let reloads = S::IS_SMOOTH || S::IS_TEXTURED;
    work.target.each_span(
        [(Attachment::Color, writer.pixel_size()), D::BUFFER],
        reloads,
        bottom,
        spans,
        inlined!(|pixels| {
            if reloads {
                varyings = reloaded(varyings);
            }
            let start = pixels.start();
            let (mut depth, thresholds) = (varyings.depth.ramp::<Scalar>(start), writer.thresholds(start[1]));
            let mut texcoord = each!(i in 2 => {
             let Ramp { value, step } = varyings.texcoords[0][i].ramp::<Scalar>(start);
             Ramp { value: (value + Scalar(PackedGrid::BIAS)).settled(), step }
            });
            let mut color = each!(i in 2 => match S::IS_SMOOTH {
                true => varyings.color[i].ramp(start),
                false => Ramp { value: Scalar(varyings.color[i].origin), step: Scalar(0) },
            });
            pixels.for_each(inlined!(|[pixel, stored_depth], x| {
                let (primary, texcoord) = (each!(i in 2 => color[i].next()), each!(i in 2 => texcoord[i].next()));
                if !D::test(comparison, stored_depth, depth.next(), true) {
                    return;
                }
                let mut color = Color::from_fixed(primary);
                if let Some(texel) = texels.map(inlined!(|texels| texels.nearest(texcoord))) {
                    if let (Some(rotation), false) = (W::Codec::RGB565_ROTATION, S::IS_SMOOTH) {
                        return pixel.store(true, rotate_half(texel, rotation), texel);
                    }
                    color = Rgb565::decode(texel, None).tinted(color);
                }
                writer.write(pixel, thresholds, x, true, color);
            }));
        }),
    );
}

/// False, with nothing drawn, unless the whole line is on the target.
pub fn draw_line<S: Shading, D: DepthTest, W: Write>(work: &Work, line: &ThinLine) -> bool {
    let (writer, comparison) = (W::new(&work.uniforms.output), work.uniforms.depth);
    let ThinLine { start, step, len, mut depth, mut color } = *line;
    let buffers = [(Attachment::Color, writer.pixel_size()), D::BUFFER];
    work.target.line(
        buffers,
        [start, step],
        len,
        inlined!(|[pixel, stored_depth], [x, y]| {
            let color = Color::from_fixed(each!(i in 2 => if S::IS_SMOOTH { color[i].next() } else { color[i].value }));
            if D::test(comparison, stored_depth, depth.next(), true) {
                writer.write(pixel, writer.thresholds(y), x, true, color);
            }
        }),
    )
}
