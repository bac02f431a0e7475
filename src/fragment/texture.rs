//! Sampling a texture and applying it (sections 3.8 to 3.8.5).
//!
//! Every texel becomes RGBA, with 1 in the channels that its format lacks. Then one product serves `GL_MODULATE` for
//! all formats, and `GL_REPLACE` too, once the channels to be replaced are made 1 in the fragment.

use super::color::{ALPHA, Color, pairs, to_byte};
use super::features::{Enabled, Mode};
use super::format::decode;
use super::runs::CursorCode;
use super::{Features, Lod, TextureEnvironment, TextureFunction};
use crate::image::{BaseFormat, CompleteTexture, Filter, TexelFormat, Wrap};
use crate::lanes::{GridReader, LOW_BYTES, Lanes, Mask, TexelSize, each};
use crate::surface::PixelLayout;

const HALF_TEXEL: i32 = 1 << 15;
const HALF_LEVEL: i32 = 1 << 7;

/// What a kernel takes from the texture coordinates once a row, which a filter would otherwise do for each fragment.
#[inline(always)]
pub const fn head_start<M: Mode>() -> i32 {
    let others = Features::NEAREST.union(Features::MIPMAPS).union(Features::EDGES);
    if M::ALWAYS.union(M::MAYBE).intersects(others) { 0 } else { HALF_TEXEL }
}

/// A texture's parameters and environment, as the kernels read them. Colours are the words of a [`Color`].
#[derive(Clone, Copy)]
pub struct TextureSetup {
    minify: Filter,
    magnify: Filter,
    /// The level of detail past which the texture is minified.
    crossover: i32,
    clamps: [bool; 2],
    /// Where level 0 has one texel on an axis, the number of its halvings.
    halvings: [u32; 2],
    /// `None` if the images have a border of their own.
    border_color: Option<[i32; 2]>,
    layout: PixelLayout,
    /// For formats of luminance, alpha or intensity, where the grey byte is and where the alpha byte is.
    grey_shifts: Option<[u32; 2]>,
    missing: [i32; 2],
    replaced: [i32; 2],
    function: TextureFunction,
    base: BaseFormat,
    environment_color: [i32; 2],
    pub(super) cursor: CursorCode,
}

impl TextureSetup {
    pub const NONE: Self = Self {
        minify: Filter::Nearest,
        magnify: Filter::Nearest,
        crossover: 0,
        clamps: [false; 2],
        halvings: [0; 2],
        border_color: None,
        layout: PixelLayout::RGBA8888,
        grey_shifts: None,
        missing: [0; 2],
        replaced: [0; 2],
        function: TextureFunction::Modulate,
        base: BaseFormat::Rgba,
        environment_color: [0; 2],
        cursor: CursorCode::NONE,
    };

    /// `reads_alpha` says whether anything later depends on the fragment's alpha.
    pub fn new(texture: &CompleteTexture, environment: &TextureEnvironment, reads_alpha: bool) -> (Self, Features) {
        let Some(shape) = texture.levels.first().map(|image| image.shape()) else {
            return (Self::NONE, Features::empty());
        };
        let (sampling, base, layout) = (&texture.sampling, shape.format.base(), shape.format.layout());
        let (minify, magnify) = (sampling.minify, sampling.magnify);
        let clamps = [sampling.wrap[0] == Wrap::Clamp, sampling.wrap[1] == Wrap::Clamp && !texture.one_dimensional];
        let [red, green, blue, alpha] = sampling.border_color.map(to_byte);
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
        let function = match environment.function {
            TextureFunction::Decal if missing[1] == ALPHA => TextureFunction::Replace,
            TextureFunction::Blend if base == BaseFormat::Alpha => TextureFunction::Modulate,
            function => function,
        };
        let replaces = function == TextureFunction::Replace;
        let setup = Self {
            minify,
            magnify,
            crossover: if magnify.is_bilinear() && minify.uses_mipmaps() && !minify.is_bilinear() {
                HALF_LEVEL
            } else {
                0
            },
            clamps,
            halvings: shape.size.map(u32::trailing_zeros),
            border_color: (shape.border[0] == 0 && !texture.clamps_to_edge).then(|| pairs(border_color)),
            layout,
            grey_shifts,
            missing,
            replaced: missing.map(|missing| if replaces { missing ^ LOW_BYTES } else { 0 }),
            function,
            base,
            environment_color: pairs(environment.color.map(to_byte)),
            cursor: CursorCode::LINKED,
        };

        let keeps_some = base == BaseFormat::Alpha || missing[1] == ALPHA && reads_alpha;
        let mut features = Features::empty();
        features.set(Features::NEAREST, !minify.is_bilinear() || !magnify.is_bilinear());
        features.set(Features::BILINEAR, minify.is_bilinear() || magnify.is_bilinear());
        features.set(Features::MIPMAPS, minify.uses_mipmaps());
        features.set(Features::TWO_LEVELS, minify.blends_levels());
        features.set(Features::EDGES, clamps != [false; 2] || shape.border[0] != 0);
        features.set(Features::RGB565_TEXELS, shape.format == TexelFormat::Rgb565);
        features.set(Features::NARROW_TEXELS, shape.format.size() <= 2 && shape.format != TexelFormat::Rgb565);
        features.set(Features::TINT, function == TextureFunction::Modulate || replaces && keeps_some);
        features.set(Features::MIX, matches!(function, TextureFunction::Decal | TextureFunction::Blend));
        (setup, features)
    }

    /// Tables 3.10 and 3.11.
    #[inline(always)]
    pub fn apply<L: Lanes, M: Mode>(&self, on: &Enabled<M>, color: Color<L>, texel: Color<L>) -> Color<L> {
        if on.has(Features::TINT) {
            texel.tinted(color.or(Color::splat(self.replaced)))
        } else if !on.has(Features::MIX) {
            texel
        } else if self.function == TextureFunction::Decal {
            color.towards(texel, texel.opacity().weight()).with_alpha(color.alpha())
        } else {
            let kept = color.times(texel.inverted());
            let mixed = kept.saturating_add(texel.times(Color::splat(self.environment_color)));
            if self.base == BaseFormat::Intensity { mixed } else { mixed.with_alpha(texel.tinted(color).alpha()) }
        }
    }
}

#[derive(Clone, Copy)]
struct Level<'a> {
    texels: GridReader<'a>,
    /// From the coordinates of level 0 to this level's.
    shifts: [u32; 2],
}

/// A texture at one level of detail.
#[derive(Clone, Copy)]
pub struct Sampler<'a> {
    setup: &'a TextureSetup,
    bilinear: bool,
    finer: Level<'a>,
    /// With its weight out of 256.
    coarser: Option<(Level<'a>, i32)>,
}

impl<'a> Sampler<'a> {
    #[inline(always)]
    pub fn new<M: Mode>(
        on: &Enabled<M>,
        setup: &'a TextureSetup,
        texture: &'a CompleteTexture,
        lod: Lod,
    ) -> Option<Self> {
        let lod = i32::from(lod.to_bits());
        let minifies = lod > setup.crossover;
        let filter = if minifies { setup.minify } else { setup.magnify };
        let bilinear = on.has(Features::BILINEAR) && (!on.has(Features::NEAREST) || filter.is_bilinear());
        let last = texture.levels.len().saturating_sub(1);
        let (level, weight) = if !on.has(Features::MIPMAPS) || !minifies {
            (0, 0)
        } else if on.has(Features::TWO_LEVELS) {
            ((lod as usize >> 8).min(last), lod & 0xff)
        } else {
            (((lod + HALF_LEVEL - 1) as usize >> 8).min(last), 0)
        };
        let coarser = if weight > 0 { Level::new(on, setup, texture, level + 1) } else { None };
        Some(Self {
            setup,
            bilinear,
            finer: Level::new(on, setup, texture, level)?,
            coarser: coarser.zip(Some(weight)),
        })
    }

    #[inline(always)]
    pub fn read_again(&mut self) {
        self.finer.texels.read_again();
    }

    #[inline(always)]
    pub fn sample<L: Lanes, M: Mode>(&self, on: &Enabled<M>, texcoord: [L; 2]) -> Color<L> {
        let mut texel = self.filter(on, &self.finer, texcoord);
        if let Some((coarser, weight)) = &self.coarser {
            texel = texel.towards(self.filter(on, coarser, texcoord), L::splat(*weight).weight());
        }
        if on.has(Features::RGB565_TEXELS) && !on.has(Features::EDGES) {
            texel = widened(texel);
        }
        // Only an alpha texture lacks red, and it is narrow.
        let missing_red_blue = if on.has(Features::NARROW_TEXELS) { self.setup.missing[0] } else { 0 };
        let missing_green = if on.has(Features::NARROW_TEXELS) { LOW_BYTES } else { ALPHA };
        texel.or(Color::splat([missing_red_blue, self.setup.missing[1] & missing_green]))
    }

    #[inline(always)]
    fn filter<L: Lanes, M: Mode>(&self, on: &Enabled<M>, level: &Level, texcoord: [L; 2]) -> Color<L> {
        apart::<L, M, _>(
            #[inline(always)]
            || self.filter_inline(on, level, texcoord),
        )
    }

    #[inline(always)]
    fn filter_inline<L: Lanes, M: Mode>(&self, on: &Enabled<M>, level: &Level, texcoord: [L; 2]) -> Color<L> {
        let clamps = each!(i in 2 => on.has(Features::EDGES) && self.setup.clamps[i]);
        let at = each!(i in 2 => {
            let at = texcoord[i].shift_signed(level.shifts[i]);
            if clamps[i] { at.max(L::splat(0)).min(L::splat(level.texels.last(i) << 16 | 0xffff)) } else { at }
        });
        if !self.bilinear {
            return self.color(on, level.texels.fetch(at));
        }
        let at = each!(i in 2 => at[i] - L::splat(HALF_TEXEL - head_start::<M>()));
        let corner = each!(i in 2 => at[i].shift_signed(16));
        let words = level.texels.fetch_square(at);
        let mut square = each!(i in 4 => self.color(on, words[i]));
        if let (true, Some(border)) = (on.has(Features::EDGES), self.setup.border_color) {
            let [columns, rows] = each!(i in 2 => {
                let outside = [corner[i].less(L::splat(0)), corner[i].equal(L::splat(level.texels.last(i)))];
                each!(side in 2 => outside[side] & Mask::every(clamps[i]))
            });
            if (columns[0] | columns[1] | rows[0] | rows[1]).any() {
                square = each!(i in 4 => Color::select(columns[i % 2] | rows[i / 2], Color::splat(border), square[i]));
            }
        }
        Color::bilinear(square, each!(i in 2 => at[i] >> 8 & L::splat(0xff)))
    }

    #[inline(always)]
    fn color<L: Lanes, M: Mode>(&self, on: &Enabled<M>, words: L) -> Color<L> {
        if on.has(Features::RGB565_TEXELS) {
            let red_blue = (words >> 8 | words << 19) & L::splat(0x00f8_00f8);
            let color = Color { red_blue, green_alpha: words >> 3 & L::splat(0xfc) };
            // Unless it must meet a border colour first, one widening after the filter serves all its texels.
            if on.has(Features::EDGES) { widened(color) } else { color }
        } else if !on.has(Features::NARROW_TEXELS) {
            Color::from_bytes(words)
        } else if let Some(shifts) = self.setup.grey_shifts {
            let [grey, alpha] = each!(i in 2 => words >> shifts[i] & L::splat(0xff));
            Color::grey(grey).with_alpha(alpha)
        } else {
            apart::<L, M, _>(
                #[inline(always)]
                || decode(&self.setup.layout, words),
            )
        }
    }
}

/// Does `work` in a function of its own, if this is the general kernel with a single lane: copies would take much flash.
#[inline(always)]
fn apart<L: Lanes, M: Mode, T>(work: impl FnOnce() -> T) -> T {
    #[inline(never)]
    fn call<T>(work: impl FnOnce() -> T) -> T {
        work()
    }
    if L::COUNT == 1 && M::MAYBE.contains(Features::ALL_TEXTURING) { call(work) } else { work() }
}

/// Stretches channels of five, six and five bits, each at the top of its byte, so that the greatest is 255.
#[inline(always)]
fn widened<L: Lanes>(Color { red_blue, green_alpha }: Color<L>) -> Color<L> {
    Color {
        red_blue: red_blue + (red_blue >> 5 & L::splat(0x0007_0007)),
        green_alpha: green_alpha + (green_alpha >> 6),
    }
}

impl<'a> Level<'a> {
    #[inline(always)]
    fn new<M: Mode>(on: &Enabled<M>, setup: &TextureSetup, texture: &'a CompleteTexture, level: usize) -> Option<Self> {
        let clamps = on.has(Features::EDGES).then_some(setup.clamps);
        let size = if on.has(Features::RGB565_TEXELS) {
            TexelSize::Two
        } else if on.has(Features::NARROW_TEXELS) {
            TexelSize::OneOrTwo
        } else {
            TexelSize::ThreeOrFour
        };
        let texels = texture.levels.get(level)?.grid().reader(size, clamps)?;
        Some(Self { texels, shifts: each!(i in 2 => setup.halvings[i].min(level as u32)) })
    }
}
