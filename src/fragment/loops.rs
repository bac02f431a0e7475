//! The loops that are compiled for one colour format, and which of them serve a key.
//!
//! Every state has stages that work with any format. These loops only do the same sooner, so which of them there are is
//! a trade of flash for time, and changes no pixel.

use super::direct::blit::{AlphaTested, BlitLoop, Raw, Tinted, Truncated, blit, copy};
use super::direct::spans::{
    Flat, Gouraud, LineLoop, Modulated, RowsLoop, SpanLoop, Textured, draw_line, draw_rows, draw_span,
};
use super::key::{FilterMode, Key, Traits};
use super::ops::blend::{Additive, Blend, BlendMode, General, Multiply, Over, Premultiplied, Product, Replace};
use super::ops::combine::CombineMode;
use super::ops::depth::{AnyDepth, DepthMode, Less16, LessOrEqual16, NoDepth};
use super::ops::fog::Linear;
use super::ops::output::Writer;
use super::ops::pack::Codec;
use super::stages::list::{StageCode, stage};
use super::stages::shading::{Fog, Tint, Unchanged};
use super::stages::writing::WriteColor;
use super::state::FogMode;
use super::texture::texels::{Alpha8, Index8, Rgb565, Rgba8, Rgba4444, Rgba5551};
use crate::config::SPARE_FLASH;
use crate::image::TexelFormat;
use crate::lanes::reloaded;

/// The loop for dithering off, and the one for dithering on.
type Twins<F> = [Option<F>; 2];

pub struct LoopTable {
    /// Gouraud spans that replace what is there: with no depth test, and with `GL_LEQUAL` on 16 bits.
    gouraud: [Twins<SpanLoop>; 2],
    /// Spans that copy RGB565 texels, which need no dithering: with no depth test, `GL_LEQUAL` and `GL_LESS`.
    textured: [Option<SpanLoop>; 3],
    /// Flat spans with no depth test, which replace what is there or go over it.
    flat: [Twins<SpanLoop>; 2],
    /// With `GL_LESS` on 16 bits: Gouraud, flat and modulated triangles, and flat lines.
    rows: [Twins<RowsLoop>; 3],

    flat_line: Twins<LineLoop>,
    /// Other lines: replacing, going over and adding; each with no depth test, and with any that writes 16 or 24 bits.
    lines: [[Option<LineLoop>; 3]; if SPARE_FLASH { 3 } else { 1 }],
    /// Blits of RGB565, RGBA8, RGBA4444, RGBA5551 and indices, which replace what is there if they pass the alpha test.
    blits: [Twins<BlitLoop>; 5],
    /// Blits of alphas, RGBA8 and RGBA4444, which are tinted and go over it.
    tinted_blits: [Twins<BlitLoop>; 3],
    /// By [`BlendMode`], up to `General`.
    writes: [Twins<StageCode>; 7],
    tinted_write: Twins<StageCode>,
    fogged_write: Twins<StageCode>,
}

/// `$loop`, with `W` as a [`Writer`] that spends nothing on dithering, and as one that can dither.
macro_rules! twins {
    ($blend:ty => $($loop:tt)+) => {{
        let undithered = with_writer!(Writer<C, $blend, false>, $($loop)+);
        let dithered = if C::CAN_DITHER { with_writer!(Writer<C, $blend, true>, $($loop)+) } else { undithered };
        [Some(undithered), Some(dithered)]
    }};
}

/// Calls for the loop with a writer as its last type.
macro_rules! with_writer {
    ($writer:ty, write<$shade:ty>) => { stage::<WriteColor<$writer, $shade>>() };
    ($writer:ty, blit<$texel:ty, $mode:ty>) => { blit::<$texel, $mode, $writer> as BlitLoop };
    ($writer:ty, $function:ident<$($before:ty),+> as $type:ty) => { $function::<$($before,)+ $writer> as $type };
}

/// One loop for both: a writer that can dither follows the state.
macro_rules! shared {
    ($blend:ty => $($loop:tt)+) => { [Some(with_writer!(Writer<C, $blend, true>, $($loop)+)); 2] };
}

/// Twins where there is flash to spare. Dithering is on as GL starts, and its loop is only a little slower.
macro_rules! spare_twins {
    ($($loop:tt)+) => { if SPARE_FLASH { twins!($($loop)+) } else { shared!($($loop)+) } };
}

/// A loop that only a target with flash to spare has.
macro_rules! spare {
    ($loops:expr) => {
        if SPARE_FLASH { $loops } else { [None; _] }
    };
}

impl LoopTable {
    pub const fn new<C: Codec>() -> Self {
        type Undithered<C> = Writer<C, Replace, false>;

        let is_rgb565 = C::RGB565_ROTATION.is_some();
        Self {
            gouraud: [
                spare_twins!(Replace => draw_span<Gouraud, NoDepth> as SpanLoop),
                spare_twins!(Replace => draw_span<Gouraud, LessOrEqual16> as SpanLoop),
            ],
            textured: match is_rgb565 {
                true => [
                    Some(draw_span::<Textured, NoDepth, Undithered<C>>),
                    Some(draw_span::<Textured, LessOrEqual16, Undithered<C>>),
                    Some(draw_span::<Textured, Less16, Undithered<C>>),
                ],
                false => [None; 3],
            },
            flat: [
                [
                    Some(draw_span::<Flat, NoDepth, Undithered<C>>),
                    Some(draw_span::<Gouraud, NoDepth, Writer<C, Replace, true>>),
                ],
                twins!(Over => draw_span<Flat, NoDepth> as SpanLoop),
            ],
            rows: [
                twins!(Replace => draw_rows<Gouraud, Less16> as RowsLoop),
                twins!(Replace => draw_rows<Flat, Less16> as RowsLoop),
                if is_rgb565 { twins!(Replace => draw_rows<Modulated, Less16> as RowsLoop) } else { [None; 2] },
            ],
            flat_line: twins!(Replace => draw_line<Flat, Less16> as LineLoop),
            lines: *[lines::<C, Replace>(), spare!(lines::<C, Over>()), spare!(lines::<C, Additive>())]
                .first_chunk()
                .unwrap(),
            blits: [
                match C::RGB565_ROTATION {
                    Some(0) => [Some(copy); 2],
                    Some(_) => [Some(blit::<Rgb565, Raw, Undithered<C>>); 2],
                    None => [None; 2],
                },
                [
                    Some(blit::<Rgba8, Truncated, Undithered<C>>),
                    Some(blit::<Rgba8, AlphaTested, Writer<C, Replace, true>>),
                ],
                shared!(Replace => blit<Rgba4444, AlphaTested>),
                shared!(Replace => blit<Rgba5551, AlphaTested>),
                shared!(Replace => blit<Index8, AlphaTested>),
            ],
            tinted_blits: [
                twins!(Over => blit<Alpha8, Tinted>),
                spare_twins!(Over => blit<Rgba8, Tinted>),
                twins!(Over => blit<Rgba4444, Tinted>),
            ],
            writes: [
                twins!(Replace => write<Unchanged>),
                spare_twins!(Over => write<Unchanged>),
                shared!(Additive => write<Unchanged>),
                shared!(Premultiplied => write<Unchanged>),
                spare_twins!(Multiply => write<Unchanged>),
                shared!(Product => write<Unchanged>),
                spare!(shared!(General => write<Unchanged>)),
            ],
            tinted_write: twins!(Over => write<Tint>),
            fogged_write: twins!(Replace => write<Fog<Linear, false>>),
        }
    }

    /// For a key with one colour buffer, and no logical operation or write mask.
    #[inline(never)]
    pub fn select(&self, key: &Key, loops: &mut Loops) {
        let twin = usize::from(key.dithers);
        loops.write = self.writes.get(key.blend as usize).and_then(|twins| twins[twin]);
        if key.blend == BlendMode::Over && key.only_tints() {
            (loops.write, loops.tints) = (self.tinted_write[twin], true);
        }
        if key.blend == BlendMode::Replace && key.fog == Some(FogMode::Linear) {
            (loops.write, loops.fogs) = (self.fogged_write[twin], true);
        }
        let is_simple = key.units[1].is_none()
            && !(key.adds_secondary_color || key.fog.is_some() || key.stencil_test)
            && !key.traits.intersects(Traits::STIPPLED | Traits::ANTIALIASED)
            && key.units[0].is_none_or(|unit| unit.filter == FilterMode::Nearest);
        if is_simple && !key.depth.is_on() {
            loops.blit = self.blit(key).and_then(|twins| twins[twin]);
        }
        if is_simple && !key.alpha_test && !key.traits.contains(Traits::FROM_IMAGE) {
            self.select_direct(key, twin, loops);
        }
    }

    /// The loops that take a span's or a line's values straight to the colour buffer.
    #[inline(always)]
    fn select_direct(&self, key: &Key, twin: usize, loops: &mut Loops) {
        let (unit, is_flat) = (&key.units[0], key.traits.contains(Traits::FLAT));
        if unit.is_none() {
            loops.line = self.line(key);
            if is_flat && !key.depth.is_on() {
                loops.span = self.flat.get(key.blend as usize).and_then(|twins| twins[twin]);
                return;
            }
        }
        let depth = match key.depth {
            _ if key.blend != BlendMode::Replace => return,
            DepthMode { size: 0, .. } => 0,
            DepthMode::LESS_OR_EQUAL_16 => 1,
            DepthMode::LESS_16 => 2,
            _ => return,
        };
        match (unit, self.gouraud.get(depth)) {
            (None, Some(twins)) => loops.span = twins[twin],
            (None, None) => {
                loops.rows = self.rows[usize::from(is_flat)][twin];
                loops.line = if is_flat { self.flat_line[twin] } else { loops.line };
            }
            (Some(unit), _) if unit.format != TexelFormat::Rgb565 || !unit.is_packed => {}
            (Some(unit), _) if unit.combine == CombineMode::Texel => loops.span = self.textured[depth],
            (Some(unit), None) if unit.combine == CombineMode::Modulate => loops.rows = self.rows[2][twin],
            (Some(_), _) => {}
        }
    }

    fn line(&self, key: &Key) -> Option<LineLoop> {
        let by_depth = self.lines.get(key.blend as usize).filter(|_| key.depth.writes || !key.depth.is_on())?;
        *by_depth.get(usize::from(key.depth.size) / 2)?
    }

    #[inline(never)]
    fn blit(&self, key: &Key) -> Option<&Twins<BlitLoop>> {
        let (format, combine) = match (key.units[0], key.traits.contains(Traits::FROM_IMAGE)) {
            (None, true) => (TexelFormat::Rgba8, CombineMode::Texel),
            (Some(unit), false) => (unit.format, unit.combine),
            _ => return None,
        };
        match (key.blend, combine) {
            (BlendMode::Replace, CombineMode::Texel) if !key.alpha_test || key.alpha_test_is_threshold => {
                match format {
                    TexelFormat::Rgb565 if !key.alpha_test => Some(&self.blits[0]),
                    TexelFormat::Rgba8 => Some(&self.blits[1]),
                    TexelFormat::Rgba4444 => Some(&self.blits[2]),
                    TexelFormat::Rgba5551 => Some(&self.blits[3]),
                    TexelFormat::Index8 => Some(&self.blits[4]),
                    _ => None,
                }
            }
            (BlendMode::Over, CombineMode::Texel | CombineMode::Modulate | CombineMode::Replace) if !key.alpha_test => {
                match format {
                    TexelFormat::Alpha8 => Some(&self.tinted_blits[0]),
                    TexelFormat::Rgba8 => Some(&self.tinted_blits[1]),
                    TexelFormat::Rgba4444 => Some(&self.tinted_blits[2]),
                    _ => None,
                }
            }
            _ => None,
        }
    }
}

const fn lines<C: Codec, B: Blend>() -> [Option<LineLoop>; 3] {
    [
        Some(draw_line::<Gouraud, NoDepth, Writer<C, B, true>>),
        Some(draw_line::<Gouraud, AnyDepth<2, true>, Writer<C, B, true>>),
        if SPARE_FLASH { Some(draw_line::<Gouraud, AnyDepth<4, true>, Writer<C, B, true>>) } else { None },
    ]
}

/// What is `None` is left to the general stages.
#[derive(Clone, Copy)]
pub struct Loops {
    pub span: Option<SpanLoop>,
    pub rows: Option<RowsLoop>,
    pub line: Option<LineLoop>,
    pub blit: Option<BlitLoop>,
    pub write: Option<StageCode>,
    /// Whether that also takes care of the texture function, or of fog.
    pub tints: bool,
    pub fogs: bool,
}

impl Loops {
    /// They are copied, since a firmware's `memset` takes fifty instructions to clear so little.
    #[inline(always)]
    pub fn none() -> Self {
        const NONE: &Loops =
            &Loops { span: None, rows: None, line: None, blit: None, write: None, tints: false, fogs: false };
        *reloaded(NONE)
    }
}
