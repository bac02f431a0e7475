//! A unit's texture and parameters, resolved for sampling.

use core::ops::Range;

use super::sampler::{Border, Samplers};
use super::texels::PaletteWords;
use crate::fragment::color::{pairs, to_bytes};
use crate::fragment::ops::combine::Environment;
use crate::fragment::state::TextureEnvironment;
use crate::fragment::varyings::Lod;
use crate::image::{BaseFormat, CompleteTexture, Filter, Wrap};
use crate::lanes::{Grid, each};

const HALF_LEVEL: i32 = 1 << (Lod::FRAC_NBITS - 1);

#[derive(Clone)]
pub struct Texture {
    pub images: CompleteTexture,
    /// The axes that do not repeat. A one-dimensional texture ignores t.
    pub clamps: [bool; 2],
    pub(in crate::fragment) border: Border,
    pub(in crate::fragment) environment: Environment,
    pub(in crate::fragment) samplers: &'static Samplers,
}

/// What a level of detail selects (section 3.8.1).
pub(in crate::fragment) struct Selection {
    pub is_bilinear: bool,
    /// The only level that is read, or the finer of two.
    pub level: usize,
    pub blends_next_level: bool,
    /// The bits of every [`Lod`] that selects the same.
    pub lods: Range<i32>,
}

/// The words of the border's colour, as a texel of this format.
#[inline(never)]
fn border_color(color: &[f32; 4], base: BaseFormat) -> [i32; 2] {
    // A palette has its missing channels before it is filtered, so the border must bring its share of them.
    pairs(base.spread(to_bytes(color)))
}

impl Texture {
    pub(in crate::fragment) fn new(
        images: CompleteTexture,
        base: BaseFormat,
        environment: &TextureEnvironment,
    ) -> Self {
        let (shape, wrap) = (images.shape(), images.sampling.wrap);
        let (color, environment) =
            (border_color(&images.sampling.border_color, base), Environment::new(environment, base));
        let has_border = shape.border[0] != 0;
        let clamps = [wrap[0] != Wrap::Repeat, (wrap[1] != Wrap::Repeat) & !images.one_dimensional];
        let is_reached = each!(i in 2 => clamps[i] & (wrap[i] == Wrap::Clamp) & (has_border | !images.clamps_to_edge));
        Self {
            clamps,
            border: Border { is_reached, color: (!has_border).then_some(color) },
            environment,
            samplers: Samplers::of(shape.format),
            images,
        }
    }

    /// Whether the level of detail decides anything.
    pub fn needs_lod(&self) -> bool {
        self.images.sampling.minify != self.images.sampling.magnify
    }

    #[inline(always)]
    pub(in crate::fragment) fn grid(&self, level: usize) -> &Grid {
        self.images.levels[level].grid()
    }

    #[inline(always)]
    pub(in crate::fragment) fn palette(&self) -> Option<&PaletteWords> {
        self.images.palette.as_ref().map(|palette| &palette.words)
    }

    /// The bits of the least [`Lod`] that minifies. Section 3.8.2: a minified texture must not look sharper than a
    /// magnified one.
    #[inline(always)]
    pub(in crate::fragment) fn least_minified(&self) -> i32 {
        let (minify, magnify) = (self.images.sampling.minify, self.images.sampling.magnify);
        1 + if magnify.is_bilinear() && minify.uses_mipmaps() && !minify.is_bilinear() { HALF_LEVEL } else { 0 }
    }

    #[inline(always)]
    pub(in crate::fragment) fn select(&self, lod: Lod) -> Selection {
        let (lod, minify, magnify) =
            (i32::from(lod.to_bits()), self.images.sampling.minify, self.images.sampling.magnify);
        let single = |filter: Filter, level, lods| Selection {
            is_bilinear: filter.is_bilinear(),
            level,
            blends_next_level: false,
            lods,
        };
        let minified = self.least_minified();
        if lod < minified {
            return single(magnify, 0, i32::MIN..minified);
        }
        let bias = if minify.blends_levels() { 0 } else { HALF_LEVEL - 1 };
        let last = self.images.levels.len() as i32 - 1;
        let level = ((lod + bias) >> Lod::FRAC_NBITS).min(last);
        let end = if level == last { i32::MAX } else { ((level + 1) << Lod::FRAC_NBITS) - bias };
        let lods = ((level << Lod::FRAC_NBITS) - bias).max(minified)..end;
        Selection { blends_next_level: minify.blends_levels() && level < last, ..single(minify, level as usize, lods) }
    }
}
