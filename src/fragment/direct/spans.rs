//! Flat, Gouraud and textured spans, and thin lines, for a single lane.

use crate::fragment::color::Color;
use crate::fragment::ops::depth::DepthTest;
use crate::fragment::ops::output::Write;
use crate::fragment::ops::pack::{Codec, rotate_half};
use crate::fragment::texture::texels::{Rgb565, Texel};
use crate::fragment::uniforms::Work;
use crate::fragment::varyings::{Plane, Ramp, ThinLine, Varyings};
use crate::lanes::{PackedGrid, Scalar, each, inlined, pinned, reloaded, sequence_point};
use crate::surface::{Attachment, Pixels, Span};

/// Draws a span of a row.
pub type SpanLoop = fn(&Work, &Varyings, Span, i32);
/// Draws the spans of the rows from one up.
pub type RowsLoop = fn(&Work, &Varyings, &[Span], i32);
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

pub fn draw_span<S: Shading, D: DepthTest, W: Write>(work: &Work, varyings: &Varyings, span: Span, y: i32) {
    let writer = W::new(&work.uniforms.output);
    if let Some(pixels) = work.target.pixels([(Attachment::Color, writer.pixel_size()), D::BUFFER], span, y) {
        // Read last, the texels take the registers that the planes have left.
        draw_pixels::<S, D, W>(work, &writer, &mut { varyings }, inlined!(|| reloaded(work).base_level), pixels);
    }
}

/// Checks the target once for all spans, which counts where they are short or have few values.
pub fn draw_rows<S: Shading, D: DepthTest, W: Write>(
    work: &Work,
    mut varyings: &Varyings,
    spans: &[Span],
    bottom: i32,
) {
    let writer = W::new(&work.uniforms.output);
    let buffers = [(Attachment::Color, writer.pixel_size()), D::BUFFER];
    let Some(texels) = (if S::IS_TEXTURED { work.base_level.of_size(Rgb565::SIZE) } else { Some(PackedGrid::NONE) })
    else {
        return;
    };
    work.target.each_span(
        buffers,
        bottom,
        spans,
        S::IS_SMOOTH,
        inlined!(|pixels| draw_pixels::<S, D, W>(work, &writer, &mut varyings, inlined!(|| texels), pixels)),
    );
}

#[inline(always)]
fn draw_pixels<'a, S: Shading, D: DepthTest, W: Write>(
    work: &Work,
    writer: &W,
    varyings: &mut &Varyings,
    texels: impl FnOnce() -> PackedGrid<'a>,
    pixels: Pixels,
) {
    let is_crowded = S::IS_SMOOTH || S::IS_TEXTURED;
    let (start, pixels) = (pixels.start(), pixels.located(is_crowded));
    // Taking the planes strictly in turn keeps them off the stack, which saves a textured fragment two instructions.
    // A closure can have an attribute only as an argument, hence `identity`.
    let mut ramp = core::convert::identity(inlined!(|place: usize, varies: bool, bias: i32| {
        if is_crowded && varies {
            *varyings = reloaded(*varyings);
        }
        let plane = varyings.planes()[place];
        let Ramp { value: Scalar(value), step } =
            if varies { plane } else { Plane::constant(plane.origin) }.ramp(start);
        Ramp { value: Scalar(if is_crowded && varies { pinned(value.wrapping_add(bias)) } else { value }), step }
    }));
    let mut depth = ramp(Varyings::DEPTH, D::SIZE > 0, 0);
    let mut color = each!(i in 2 => ramp(Varyings::COLOR + i, S::IS_SMOOTH, 0));
    let mut texcoord = each!(i in 2 => ramp(Varyings::TEXCOORDS + i, S::IS_TEXTURED, PackedGrid::BIAS));
    let texels = if S::IS_TEXTURED { texels().of_size(Rgb565::SIZE) } else { None };
    if S::IS_TEXTURED && texels.is_none() {
        return;
    }
    let thresholds = writer.thresholds(start[1]);
    pixels.for_each(inlined!(|[pixel, stored_depth], x| {
        let (primary, texcoord) = (each!(i in 2 => color[i].next()), each!(i in 2 => texcoord[i].next()));
        if !D::test(work.uniforms.depth, stored_depth, depth.next(), true) {
            return;
        }
        // This makes the test a branch, which spares a hidden fragment the two stores that would be skipped.
        sequence_point();
        let mut color = Color::from_fixed(primary);
        if let Some(texel) = texels.map(inlined!(|texels| texels.nearest(texcoord))) {
            if let (Some(rotation), false) = (W::Codec::RGB565_ROTATION, S::IS_SMOOTH) {
                return pixel.store(true, rotate_half(texel, rotation), texel);
            }
            // The surface has no alpha.
            color = Rgb565::decode(texel, None).with_alpha(Scalar(0)).tinted(color);
        }
        writer.write(pixel, thresholds, x, true, color);
    }));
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
