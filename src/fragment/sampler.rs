//! Sampling one level of a texture (sections 3.8.1 and 3.8.2).

use core::ops::Range;

use super::Features;
use super::color::{ALPHA, Color};
use super::features::{Enabled, Mode};
use super::format::decode;
use super::texture::{HALF_TEXEL, TextureSetup};
use crate::image::CompleteTexture;
use crate::lanes::{GridReader, LOW_BYTES, Lanes, Mask, TexelSize, each, look_up};

/// What a kernel takes from the texture coordinates once a row, which a filter would otherwise do for each fragment.
#[inline(always)]
pub const fn head_start<M: Mode>() -> i32 {
    let others = Features::NEAREST.union(Features::MIPMAPS).union(Features::EDGES);
    if M::ALWAYS.union(M::MAYBE).intersects(others) { 0 } else { HALF_TEXEL }
}

#[derive(Clone, Copy)]
pub struct Sampler<'a> {
    setup: &'a TextureSetup,
    bilinear: bool,
    texels: GridReader<'a>,
    palette: Option<&'a [u32; 256]>,
    /// From the coordinates of level 0 to this level's.
    shifts: [u32; 2],
}

impl<'a> Sampler<'a> {
    /// `level` is from [`TextureSetup::level`]. `None` if the texture is not what the features say.
    #[inline(always)]
    pub fn new<M: Mode>(
        on: &Enabled<M>,
        setup: &'a TextureSetup,
        images: &'a CompleteTexture,
        level: i32,
    ) -> Option<Self> {
        let filter = setup.filter(level);
        let last = if on.has(Features::MIPMAPS) { images.levels.len().saturating_sub(1) } else { 0 };
        let level = (level.max(0) as usize).min(last);
        let size = if on.has(Features::RGB565_TEXELS) {
            TexelSize::Two
        } else if on.has(Features::NARROW_TEXELS) {
            TexelSize::OneOrTwo
        } else {
            TexelSize::ThreeOrFour
        };
        Some(Self {
            setup,
            bilinear: on.has(Features::BILINEAR) && (!on.has(Features::NEAREST) || filter.is_bilinear()),
            texels: images.levels.get(level)?.grid().reader(size, on.has(Features::EDGES).then_some(setup.clamps))?,
            palette: images.palette.as_ref().map(|palette| &palette.words),
            shifts: each!(i in 2 => setup.halvings[i].min(level as u32)),
        })
    }

    #[inline(always)]
    pub fn read_again(mut self) -> Self {
        self.texels.read_again();
        self
    }

    #[inline(always)]
    pub fn sample<L: Lanes, M: Mode>(&self, on: &Enabled<M>, texcoord: [L; 2]) -> Color<L> {
        let at = each!(i in 2 => self.locate(on, i, texcoord[i]));
        let texel = if self.bilinear {
            let corner = Self::corner::<L, M>(at);
            self.weigh(on, corner, self.texels.fetch_square(corner), true)
        } else {
            self.color(on, self.texels.fetch(at))
        };
        self.completed(on, texel)
    }

    /// The nearest texel, as it is stored.
    #[inline(always)]
    pub fn word<L: Lanes, M: Mode>(&self, on: &Enabled<M>, texcoord: [L; 2]) -> L {
        self.texels.fetch(each!(i in 2 => self.locate(on, i, texcoord[i])))
    }

    /// Samples for each of some numbers, which `place` gives texture coordinates and the lanes that count.
    #[inline(always)]
    pub fn sample_each<L: Lanes, M: Mode>(
        &self,
        on: &Enabled<M>,
        items: Range<usize>,
        place: impl Fn(usize) -> ([L; 2], L::Mask),
        mut take: impl FnMut(usize, Color<L>),
    ) {
        if L::COUNT == 1 {
            items.for_each(|item| take(item, self.sample(on, place(item).0)));
        } else if self.bilinear {
            self.texels.fetch_squares::<L>(
                items,
                #[inline(always)]
                |item| {
                    let (texcoord, counts) = place(item);
                    (Self::corner::<L, M>(each!(i in 2 => self.locate(on, i, texcoord[i]))), counts)
                },
                #[inline(always)]
                |item, corner, words, is_outer| take(item, self.completed(on, self.weigh(on, corner, words, is_outer))),
            );
        } else {
            self.texels.fetch_each::<L>(
                items,
                #[inline(always)]
                |item| {
                    let (texcoord, _) = place(item);
                    each!(i in 2 => self.locate(on, i, texcoord[i]))
                },
                #[inline(always)]
                |item, words| take(item, self.completed(on, self.color(on, words))),
            );
        }
    }

    #[inline(always)]
    fn completed<L: Lanes, M: Mode>(&self, on: &Enabled<M>, mut texel: Color<L>) -> Color<L> {
        if on.has(Features::RGB565_TEXELS) && !self.meets_border_color(on) {
            texel = widened(texel);
        }
        // Only an alpha texture lacks red, and it is narrow.
        let missing_red_blue = if on.has(Features::NARROW_TEXELS) { self.setup.missing[0] } else { 0 };
        let missing_green = if on.has(Features::NARROW_TEXELS) { LOW_BYTES } else { ALPHA };
        texel.or(Color::splat([missing_red_blue, self.setup.missing[1] & missing_green]))
    }

    /// In this level's texels. With [`Features::EDGES`] it is inside the level.
    #[inline(always)]
    fn locate<L: Lanes, M: Mode>(&self, on: &Enabled<M>, axis: usize, texcoord: L) -> L {
        let setup = self.setup;
        if !on.has(Features::EDGES) {
            return texcoord.shift_signed(self.shifts[axis]);
        }
        let (size, inset) = (self.texels.last(axis) + 1, setup.insets[axis]);
        let (clamps, greatest) = (setup.clamps[axis], (size << 16) - 1);
        // Only a mode that may lack edges is given a stretched texture.
        let at = if M::MAYBE.contains(Features::EDGES) && setup.stretched[axis] {
            let most = L::splat((0x1_0000 << setup.halvings[axis]) - 1);
            let inside = if clamps { texcoord.max(L::splat(0)).min(most) } else { texcoord & most };
            (inside << (15 - setup.halvings[axis])).high(L::splat(size << 17))
        } else {
            texcoord.shift_signed(self.shifts[axis]) & L::splat(if clamps { !0 } else { greatest })
        };
        let inset = if clamps { inset } else { 0 };
        at.max(L::splat(inset)).min(L::splat(greatest + 1 - inset.max(1)))
    }

    #[inline(always)]
    fn meets_border_color<M: Mode>(&self, on: &Enabled<M>) -> bool {
        on.has(Features::EDGES) && self.setup.border_color.is_some()
    }

    #[inline(always)]
    fn corner<L: Lanes, M: Mode>(at: [L; 2]) -> [L; 2] {
        each!(i in 2 => at[i] - L::splat(HALF_TEXEL - head_start::<M>()))
    }

    /// Unless `is_outer`, no square that counts is at an edge.
    #[inline(always)]
    fn weigh<L: Lanes, M: Mode>(&self, on: &Enabled<M>, at: [L; 2], words: [L; 4], is_outer: bool) -> Color<L> {
        let mut square = each!(i in 4 => self.color(on, words[i]));
        if let (true, Some(border)) = (on.has(Features::EDGES) && is_outer, self.setup.border_color) {
            let [columns, rows] = each!(i in 2 => {
                let corner = at[i].shift_signed(16);
                let outside = [corner.less(L::splat(0)), corner.equal(L::splat(self.texels.last(i)))];
                each!(side in 2 => outside[side] & Mask::every(self.setup.clamps[i]))
            });
            if (columns[0] | columns[1] | rows[0] | rows[1]).any() {
                square = each!(i in 4 => Color::select(columns[i % 2] | rows[i / 2], Color::splat(border), square[i]));
            }
        }
        Color::bilinear(square, each!(i in 2 => at[i] >> 8 & L::splat(0xff)))
    }

    #[inline(always)]
    fn color<L: Lanes, M: Mode>(&self, on: &Enabled<M>, words: L) -> Color<L> {
        if L::COUNT == 1 && M::MAYBE.contains(Features::NARROW_TEXELS) {
            return self.shared_color(on, words);
        }
        self.own_color(on, words)
    }

    /// One copy serves all the texels of a single lane's general code, which saves much flash.
    #[inline(never)]
    fn shared_color<L: Lanes, M: Mode>(&self, on: &Enabled<M>, words: L) -> Color<L> {
        self.own_color(on, words)
    }

    #[inline(always)]
    fn own_color<L: Lanes, M: Mode>(&self, on: &Enabled<M>, words: L) -> Color<L> {
        if on.has(Features::RGB565_TEXELS) {
            let red_blue = (words >> 8 | words << 19) & L::splat(0x00f8_00f8);
            let color = Color { red_blue, green_alpha: words >> 3 & L::splat(0xfc) };
            // Unless it must meet a border colour first, one widening after the filter serves all its texels.
            if self.meets_border_color(on) { widened(color) } else { color }
        } else if !on.has(Features::NARROW_TEXELS) {
            Color::from_bytes(words)
        } else if let Some(palette) = self.palette {
            Color::from_bytes(look_up(palette, words))
        } else if let Some(shifts) = self.setup.grey_shifts {
            let [grey, alpha] = each!(i in 2 => words >> shifts[i] & L::splat(0xff));
            Color::grey(grey).with_alpha(alpha)
        } else {
            decode(&self.setup.layout, words)
        }
    }
}

/// Stretches channels of five, six and five bits, each at the top of its byte, so that the greatest is 255.
#[inline(always)]
fn widened<L: Lanes>(Color { red_blue, green_alpha }: Color<L>) -> Color<L> {
    Color {
        red_blue: red_blue + (red_blue >> 5 & L::splat(0x0007_0007)),
        green_alpha: green_alpha + (green_alpha >> 6),
    }
}
