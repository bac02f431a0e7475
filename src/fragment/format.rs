//! A colour buffer's format, with the loops that are compiled for it.
//!
//! Every state has stages that work with any format. These loops only do the same sooner, so which of them there are is
//! a trade of flash for time, and changes no pixel.

use super::direct::blit::{AlphaTested, BlitLoop, Raw, Tinted, Truncated, blit, copy};
use super::direct::spans::{Flat, Gouraud, LineLoop, Modulated, Shading, SpanLoop, Textured, draw_line, draw_spans};
use super::key::{FilterMode, Key, Traits};
use super::ops::blend::{Additive, Blend, BlendMode, General, Multiply, Over, Premultiplied, Product, Replace};
use super::ops::combine::CombineMode;
use super::ops::depth::{AnyDepth, DepthMode, Less16, LessOrEqual16, NoDepth};
use super::ops::output::{Write, Writer};
use super::ops::pack::{Bgr555, Bytes, Codec, Quantizer, Rgb565};
use super::stages::list::{StageCode, stage};
use super::stages::writing::WriteColor;
use super::texture::texels::{self, Texel, with_texel};
use crate::config::SPARE_FLASH;
use crate::image::TexelFormat;
use crate::surface::PixelLayout;

pub struct Format {
    pub layout: PixelLayout,
    pub(super) dithering: Quantizer,
    /// For a key with one colour buffer, and no logical operation or write mask.
    pub(super) loops: fn(&Key) -> Loops,
}

/// What is `None` is left to the general stages.
#[derive(Clone, Copy, Default)]
pub struct Loops {
    pub spans: Option<SpanLoop>,
    pub line: Option<LineLoop>,
    pub blit: Option<BlitLoop>,
    pub write: Option<StageCode>,
    /// The same, after `GL_MODULATE` with a flat colour.
    pub tinted_write: Option<StageCode>,
}

impl Format {
    /// What a context has until it is first made current.
    pub const NONE: &'static Self = &Self::general(PixelLayout::RGBA8888);
    pub const RGB565: Self = Self::specific::<Rgb565<false>>(PixelLayout::RGB565);
    pub const RGB565_BE: Self =
        Self::for_firmware::<Rgb565<{ cfg!(target_endian = "little") }>>(PixelLayout::RGB565_BE);
    pub const BGR555: Self = Self::for_firmware::<Bgr555>(PixelLayout::BGR555);

    /// A format with no loops of its own.
    pub const fn general(layout: PixelLayout) -> Self {
        Self { layout, dithering: Quantizer::dithering(&layout), loops: |_| Loops::default() }
    }

    const fn specific<C: Codec>(layout: PixelLayout) -> Self {
        Self { loops: loops::<C>, ..Self::general(layout) }
    }

    /// A format that only small machines have. A desktop's shared library would carry its loops for every path.
    const fn for_firmware<C: Codec>(layout: PixelLayout) -> Self {
        if SPARE_FLASH { Self::general(layout) } else { Self::specific::<C>(layout) }
    }

    /// A format of four bytes, with green second and alpha last.
    pub const fn bytes(layout: PixelLayout) -> Self {
        if cfg!(target_endian = "little") { Self::specific::<Bytes>(layout) } else { Self::general(layout) }
    }
}

/// A generic function, with one more type: a [`Writer`] that spends nothing on dithering unless the key has it on.
macro_rules! with_dither {
    ($key:ident, $blend:ty, $function:ident $(::<$($before:ident),+>)?) => {
        if C::CAN_DITHER && $key.dithers {
            $function::<$($($before,)+)? Writer<C, $blend, true>>
        } else {
            $function::<$($($before,)+)? Writer<C, $blend, false>>
        }
    };
}

fn loops<C: Codec>(key: &Key) -> Loops {
    let is_simple = key.units[1..].iter().all(Option::is_none)
        && !(key.adds_secondary_color || key.fog.is_some() || key.stencil_test)
        && !key.traits.intersects(Traits::STIPPLED | Traits::ANTIALIASED);
    let is_interpolated = is_simple && !key.alpha_test && !key.traits.contains(Traits::FROM_IMAGE);
    Loops {
        spans: if is_interpolated { span_loop::<C>(key) } else { None },
        line: if is_interpolated && key.units[0].is_none() { line_loop::<C>(key) } else { None },
        blit: if is_simple && !key.depth.is_on() { blit_loop::<C>(key) } else { None },
        write: write_stage::<C>(key),
        tinted_write: (key.blend == BlendMode::Over).then(|| with_dither!(key, Over, tinted_write)()),
    }
}

fn write_stage<C: Codec>(key: &Key) -> Option<StageCode> {
    Some(match key.blend {
        BlendMode::Replace => with_dither!(key, Replace, write)(),
        BlendMode::Over => with_dither!(key, Over, write)(),
        BlendMode::Premultiplied => with_dither!(key, Premultiplied, write)(),
        BlendMode::Additive => write::<Writer<C, Additive, true>>(),
        BlendMode::Multiply => with_dither!(key, Multiply, write)(),
        BlendMode::Product => write::<Writer<C, Product, true>>(),
        BlendMode::General if SPARE_FLASH => write::<Writer<C, General, true>>(),
        _ => return None,
    })
}

#[inline(always)]
fn write<W: Write>() -> StageCode {
    stage::<WriteColor<W, false>>()
}

#[inline(always)]
fn tinted_write<W: Write>() -> StageCode {
    stage::<WriteColor<W, true>>()
}

fn span_loop<C: Codec>(key: &Key) -> Option<SpanLoop> {
    let is_flat = key.traits.contains(Traits::FLAT);
    match (key.units[0], key.blend) {
        (None, BlendMode::Replace) if is_flat && key.depth == DepthMode::LESS_16 => {
            Some(with_dither!(key, Replace, draw_spans::<Flat, Less16>))
        }
        (None, BlendMode::Replace) if is_flat && !(key.depth.is_on() || key.dithers) => {
            Some(draw_spans::<Flat, NoDepth, Writer<C, Replace, false>>)
        }
        (None, BlendMode::Replace) => with_dither!(key, Replace, spans_by_depth::<Gouraud>)(key.depth),
        (None, BlendMode::Over) if is_flat && !key.depth.is_on() => {
            Some(with_dither!(key, Over, draw_spans::<Flat, NoDepth>))
        }
        (Some(unit), BlendMode::Replace) if C::RGB565_ROTATION.is_some() => {
            let is_plain = unit.format == TexelFormat::Rgb565 && unit.filter == FilterMode::Nearest && unit.is_packed;
            match unit.combine {
                CombineMode::Texel if is_plain => spans_by_depth::<Textured, Writer<C, Replace, false>>(key.depth),
                CombineMode::Modulate if is_plain && key.depth == DepthMode::LESS_16 => {
                    Some(with_dither!(key, Replace, draw_spans::<Modulated, Less16>))
                }
                _ => None,
            }
        }
        _ => None,
    }
}

#[inline(always)]
fn spans_by_depth<S: Shading, W: Write>(depth: DepthMode) -> Option<SpanLoop> {
    match depth {
        DepthMode { size: 0, .. } => Some(draw_spans::<S, NoDepth, W>),
        DepthMode::LESS_16 => Some(draw_spans::<S, Less16, W>),
        DepthMode::LESS_OR_EQUAL_16 => Some(draw_spans::<S, LessOrEqual16, W>),
        _ => None,
    }
}

fn line_loop<C: Codec>(key: &Key) -> Option<LineLoop> {
    match (key.blend, key.depth) {
        (BlendMode::Replace, DepthMode::LESS_16) if key.traits.contains(Traits::FLAT) => {
            Some(with_dither!(key, Replace, draw_line::<Flat, Less16>))
        }
        (BlendMode::Replace, _) => line_by_depth::<C, Replace>(key.depth),
        (BlendMode::Over, _) if SPARE_FLASH => line_by_depth::<C, Over>(key.depth),
        (BlendMode::Additive, _) if SPARE_FLASH => line_by_depth::<C, Additive>(key.depth),
        _ => None,
    }
}

fn line_by_depth<C: Codec, B: Blend>(depth: DepthMode) -> Option<LineLoop> {
    match (depth.size, depth.writes) {
        (0, _) => Some(draw_line::<Gouraud, NoDepth, Writer<C, B, true>>),
        (2, true) => Some(draw_line::<Gouraud, AnyDepth<2, true>, Writer<C, B, true>>),
        (4, true) if SPARE_FLASH => Some(draw_line::<Gouraud, AnyDepth<4, true>, Writer<C, B, true>>),
        _ => None,
    }
}

fn blit_loop<C: Codec>(key: &Key) -> Option<BlitLoop> {
    let (format, combine) = match (key.units[0], key.traits.contains(Traits::FROM_IMAGE)) {
        (None, true) => (TexelFormat::Rgba8, CombineMode::Texel),
        (Some(unit), false) if unit.filter == FilterMode::Nearest => (unit.format, unit.combine),
        _ => return None,
    };
    match (key.blend, combine) {
        (BlendMode::Replace, CombineMode::Texel) if !key.alpha_test || key.alpha_test_is_threshold => match format {
            TexelFormat::Rgb565 if C::RGB565_ROTATION == Some(0) && !key.alpha_test => Some(copy),
            TexelFormat::Rgb565 if C::RGB565_ROTATION.is_some() && !key.alpha_test => {
                Some(blit::<texels::Rgb565, Raw, Writer<C, Replace, false>, true>)
            }
            TexelFormat::Rgba8 if !key.dithers => {
                Some(blit::<texels::Rgba8, Truncated, Writer<C, Replace, false>, true>)
            }
            _ => with_texel!(format, T => Some(blit::<T, AlphaTested, Writer<C, Replace, true>, false>),
                [Rgba8 Rgba4444 Rgba5551 Index8] else None),
        },
        (BlendMode::Over, CombineMode::Texel | CombineMode::Modulate | CombineMode::Replace) if !key.alpha_test => {
            with_texel!(format, T => Some(with_dither!(key, Over, tinted::<T>)()), [Alpha8 Rgba4444 Rgba8] else None)
        }
        _ => None,
    }
}

#[inline(always)]
fn tinted<T: Texel, W: Write>() -> BlitLoop {
    blit::<T, Tinted, W, false>
}
