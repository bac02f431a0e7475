//! A texture's parameters, resolved into what the sampler and the rasterizer read (section 3.8).

use core::ops::Range;

use super::color::{ALPHA, pairs};
use super::environment::Environment;
use super::features::{Enabled, Mode};
use super::runs::CursorCode;
use super::stages::{Feeder, StageCode, apply_textures, feed_bent};
use super::{Features, Lod, Patch, Span, TextureEnvironment, to_bytes};
use crate::image::{BaseFormat, CompleteTexture, Filter, TexelFormat, Wrap};
use crate::lanes::{LOW_BYTES, each};
use crate::surface::PixelLayout;

pub const HALF_TEXEL: i32 = 1 << 15;
const HALF_LEVEL: i32 = 1 << 7;
/// What stands for a level's number where the texture is magnified.
pub const MAGNIFIED: i32 = -1;

#[derive(Clone)]
pub struct Texture {
    pub images: CompleteTexture,
    /// The coordinates that stand for 1, in [`Texels`](super::Texels).
    pub extent: [u32; 2],
    pub(super) features: Features,
    pub(super) setup: TextureSetup,
    pub(super) environment: Environment,
    /// These are reached through a texture, so that a firmware with none does not link them.
    pub(super) stages: StageCode,
    pub(super) feed_bent: fn(&mut Feeder, &Patch, &[Span]),
    pub(super) cursor: CursorCode,
}

/// Colours are the words of a [`Color`](super::color::Color).
#[derive(Clone, Copy)]
pub(super) struct TextureSetup {
    pub minify: Filter,
    pub magnify: Filter,
    /// The level of detail past which the texture is minified.
    crossover: i32,
    pub clamps: [bool; 2],
    /// Whether coordinates go up to the next power of two, and are scaled to each level. Only then do they wrap and
    /// halve exactly.
    pub stretched: [bool; 2],
    /// How far inside the image a clamped coordinate stays.
    pub insets: [i32; 2],
    /// The logarithm of the extent.
    pub halvings: [u32; 2],
    /// `None` if the images have a border of their own, or if no filter reaches it.
    pub border_color: Option<[i32; 2]>,
    pub layout: PixelLayout,
    /// For formats of luminance, alpha or intensity, where the grey byte is and where the alpha byte is.
    pub grey_shifts: Option<[u32; 2]>,
    pub missing: [i32; 2],
}

impl Texture {
    /// `reads_alpha` says whether anything later depends on the fragment's alpha.
    pub fn new(images: CompleteTexture, environment: &TextureEnvironment, reads_alpha: bool) -> Option<Self> {
        let (shape, sampling) = (*images.levels.first()?.shape(), images.sampling);
        let base = images.palette.as_ref().map_or(shape.format.base(), |palette| palette.shape.base);
        let (minify, magnify, layout) = (sampling.minify, sampling.magnify, shape.format.layout());
        let (has_border, wrap) = (shape.border[0] != 0, sampling.wrap);
        let clamps = [wrap[0] != Wrap::Repeat, wrap[1] != Wrap::Repeat && !images.one_dimensional];
        let meets_border =
            each!(i in 2 => clamps[i] && wrap[i] == Wrap::Clamp && (has_border || !images.clamps_to_edge));
        let stretched = each!(i in 2 => !shape.size[i].is_power_of_two() && (!clamps[i] || minify.uses_mipmaps()));
        let halvings = each!(i in 2 => u32::BITS - shape.size[i].saturating_sub(1).leading_zeros());

        let [red, green, blue, alpha] = to_bytes(&sampling.border_color);
        let shift_of = |channel: usize| u32::from(layout.channels[channel].shift);
        let (border_color, grey_shifts) = match base {
            BaseFormat::Rgb | BaseFormat::Rgba => ([red, green, blue, alpha], None),
            BaseFormat::Intensity => ([red; 4], Some([0; 2])),
            BaseFormat::LuminanceAlpha => ([red, red, red, alpha], Some([shift_of(0), shift_of(3)])),
            BaseFormat::Alpha | BaseFormat::Luminance => ([red, red, red, alpha], Some([0; 2])),
        };
        let missing = match base {
            BaseFormat::Alpha => [LOW_BYTES, 0xff],
            BaseFormat::Luminance | BaseFormat::Rgb => [0, ALPHA],
            _ => [0; 2],
        };
        let is_sharper_far = magnify.is_bilinear() && minify.uses_mipmaps() && !minify.is_bilinear();
        let setup = TextureSetup {
            minify,
            magnify,
            crossover: if is_sharper_far { HALF_LEVEL } else { 0 },
            clamps,
            stretched,
            insets: meets_border.map(|meets| if meets { 0 } else { HALF_TEXEL }),
            halvings,
            border_color: (!has_border && meets_border != [false; 2]).then(|| pairs(border_color)),
            layout,
            grey_shifts,
            missing,
        };

        let (environment, mut features) = Environment::new(environment, base, missing, reads_alpha);
        features.set(Features::NEAREST, !minify.is_bilinear() || !magnify.is_bilinear());
        features.set(Features::BILINEAR, minify.is_bilinear() || magnify.is_bilinear());
        features.set(Features::MIPMAPS, minify.uses_mipmaps());
        features.set(Features::TWO_LEVELS, minify.blends_levels());
        features.set(Features::EDGES, clamps != [false; 2] || stretched != [false; 2] || has_border);
        features.set(Features::RGB565_TEXELS, shape.format == TexelFormat::Rgb565);
        features.set(Features::NARROW_TEXELS, shape.format.size() <= 2 && shape.format != TexelFormat::Rgb565);
        let extent = each!(i in 2 => if stretched[i] { 1 << halvings[i] } else { shape.size[i] });
        let (stages, cursor) = (apply_textures, CursorCode::LINKED);
        Some(Self { images, extent, features, setup, environment, stages, feed_bent, cursor })
    }
}

impl TextureSetup {
    /// `level` is from [`Self::level`].
    #[inline(always)]
    pub fn filter(&self, level: i32) -> Filter {
        if level == MAGNIFIED { self.magnify } else { self.minify }
    }

    /// The only level that a filter reads, or the finer of two; or [`MAGNIFIED`]. It may be past the last. With it
    /// come the levels of detail that give the same.
    #[inline(always)]
    pub fn level<M: Mode>(&self, on: &Enabled<M>, lod: Lod) -> (i32, Range<i32>) {
        let (lod, minified) = (i32::from(lod.to_bits()), self.crossover + 1);
        if !on.has(Features::MIPMAPS) && self.minify == self.magnify {
            return (0, i32::MIN..i32::MAX);
        } else if lod < minified {
            return (MAGNIFIED, i32::MIN..minified);
        } else if !on.has(Features::MIPMAPS) {
            return (0, minified..i32::MAX);
        }
        let bias = if on.has(Features::TWO_LEVELS) { 0 } else { HALF_LEVEL - 1 };
        let level = (lod + bias) >> 8;
        (level, ((level << 8) - bias).max(minified)..((level + 1) << 8) - bias)
    }
}
