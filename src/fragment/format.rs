//! Colours to and from the words of a colour buffer, with dithering (section 4.1.7).

use super::Features;
use super::color::{ALPHA, Color};
use super::kernels::{Kernels, specialized};
use crate::HOSTED;
use crate::lanes::{Lanes, MOST_LANES, each};
use crate::surface::{Channel, LUMA, PixelLayout, Twist};

/// What is added to a colour before its fraction is dropped: by row, by word of a [`Color`], and by column.
/// A row repeats, so that lanes can be loaded from any column.
pub type Thresholds = [[[i32; 3 + MOST_LANES]; 2]; 4];

const fn thresholds(layout: &PixelLayout) -> Thresholds {
    const BAYER: [[i32; 4]; 4] = [[0, 8, 2, 10], [12, 4, 14, 6], [3, 11, 1, 9], [15, 7, 13, 5]];
    // Widening a channel to a byte is off by less than this, so what a blend leaves alone comes back the same.
    const MARGIN: i32 = 190;
    let mut table = [[[0; 3 + MOST_LANES]; 2]; 4];
    let mut index = 0;
    while index < 4 * 4 * (3 + MOST_LANES) {
        let (y, channel, x) = (index % 4, index / 4 % 4, index / 16);
        let bits = layout.channels[channel].bits;
        let step = 0x10000 >> bits;
        let threshold = match bits {
            0 => 0,
            1..8 => MARGIN + BAYER[y][x % 4] * (step - 2 * MARGIN) / 15,
            _ => step / 2,
        };
        table[y][channel % 2][x] += threshold << (channel / 2 * 16);
        index += 1;
    }
    table
}

/// A colour buffer's format, with the loops that draw to it.
pub struct Format {
    pub layout: PixelLayout,
    pub(super) thresholds: Thresholds,
    pub(super) kernels: fn(Features) -> Kernels,
}

impl Format {
    /// What a context has until it is first made current.
    pub const NONE: &'static Self = &Self { kernels: |_| Kernels::NONE, ..Self::general(PixelLayout::RGBA8888) };
    pub const RGB565: Self = Self { kernels: specialized::<Rgb565>, ..Self::general(PixelLayout::RGB565) };
    pub const RGB565_BE: Self = Self::for_firmware::<Rgb565Be>(PixelLayout::RGB565_BE);
    pub const BGR555: Self = Self::for_firmware::<Bgr555>(PixelLayout::BGR555);

    /// A format with no loops of its own.
    pub const fn general(layout: PixelLayout) -> Self {
        Self { layout, thresholds: thresholds(&layout), kernels: |_| Kernels::GENERAL }
    }

    /// A format whose loops would be dead weight on a host, where a shared library carries them for every path.
    const fn for_firmware<C: Codec>(layout: PixelLayout) -> Self {
        if HOSTED { Self::general(layout) } else { Self { kernels: specialized::<C>, ..Self::general(layout) } }
    }

    /// A format of four bytes, with green second and alpha last.
    pub const fn bytes(layout: PixelLayout) -> Self {
        let general = Self::general(layout);
        if cfg!(target_endian = "little") { Self { kernels: specialized::<Bytes>, ..general } } else { general }
    }
}

/// What a kernel knows of the format at compile time.
pub trait Codec {
    const IS_RGB565: bool = false;

    /// The layout to work with, given the surface's.
    fn layout(actual: &PixelLayout) -> PixelLayout;

    #[inline(always)]
    fn decode<L: Lanes>(layout: &PixelLayout, words: L) -> Color<L> {
        decode_pixel(layout, words)
    }

    /// `thresholds` are those of the lanes. Without them, low bits are dropped.
    #[inline(always)]
    fn encode<L: Lanes>(layout: &PixelLayout, color: Color<L>, thresholds: Option<[L; 2]>) -> L {
        encode_pixel(layout, color, thresholds)
    }
}

#[inline(always)]
fn encode_pixel<L: Lanes>(layout: &PixelLayout, color: Color<L>, thresholds: Option<[L; 2]>) -> L {
    if layout.twist == Twist::Grey {
        let channels = [color.red_blue & L::splat(0xff), color.green_alpha & L::splat(0xff), color.red_blue >> 16];
        let [red, green, blue] = each!(i in 3 => channels[i].mul_small(L::splat(LUMA[i].into())));
        return (red + green + blue + L::splat(0x80)) >> 8;
    }
    let words = encode(layout, color, thresholds);
    if layout.twist == Twist::Wrapped { (words | words >> 16) & L::splat(0xffff) } else { words }
}

#[inline(always)]
fn decode_pixel<L: Lanes>(layout: &PixelLayout, words: L) -> Color<L> {
    if layout.twist == Twist::Grey {
        return Color::grey(words).with_alpha(L::splat(0xff));
    }
    decode(layout, if layout.twist == Twist::Wrapped { words | words << 16 } else { words })
}

/// The channels in one word of a [`Color`]. One that the layout lacks goes along with its neighbour.
#[inline(always)]
fn pair(layout: &PixelLayout, word: usize) -> [Channel; 2] {
    let [low, high] = [layout.channels[word], layout.channels[word + 2]];
    [low, if high.bits == 0 { low } else { high }]
}

#[inline(always)]
fn scale<L: Lanes>(fields: L, [low, high]: [Channel; 2], factor: impl Fn(Channel) -> u32) -> L {
    if low.bits == high.bits {
        fields.scale_fields(L::splat(factor(low) as i32).factor())
    } else {
        fields.mul_fields(L::splat((factor(low) | factor(high) << 16) as i32))
    }
}

#[inline(always)]
fn encode<L: Lanes>(layout: &PixelLayout, color: Color<L>, thresholds: Option<[L; 2]>) -> L {
    let words = [color.red_blue, color.green_alpha];
    let reduced = match thresholds {
        Some(thresholds) => each!(i in 2 => scale(words[i], pair(layout, i), Channel::reducer) + thresholds[i]),
        None => each!(i in 2 => words[i] << 8),
    };
    let [red, green, blue, alpha] = each!(i in 4 => {
        let Channel { shift, bits } = layout.channels[i];
        let field = (reduced[i % 2] >> (i as u32 / 2 * 16)) >> u32::from(16 - bits);
        (field & L::splat((1 << bits) - 1)) << shift.into()
    });
    red | green | blue | alpha
}

/// For a layout with no twist. Without an alpha channel, alpha is 1.
#[inline(always)]
pub fn decode<L: Lanes>(layout: &PixelLayout, words: L) -> Color<L> {
    let fields = each!(i in 4 => {
        let Channel { shift, bits } = layout.channels[i];
        words >> shift.into() & L::splat((1 << bits) - 1)
    });
    let [red_blue, green_alpha] =
        each!(i in 2 => scale(fields[i] | fields[i + 2] << 16, pair(layout, i), Channel::repeater).high_bytes());
    let opaque = if layout.channels[3].bits == 0 { ALPHA } else { 0 };
    Color { red_blue, green_alpha: green_alpha | L::splat(opaque) }
}

pub struct AnyLayout;

impl Codec for AnyLayout {
    #[inline(always)]
    fn layout(actual: &PixelLayout) -> PixelLayout {
        *actual
    }

    #[inline(always)]
    fn decode<L: Lanes>(layout: &PixelLayout, words: L) -> Color<L> {
        if HOSTED && Bytes::fits(layout) { Bytes::decode(layout, words) } else { decode_pixel(layout, words) }
    }

    #[inline(always)]
    fn encode<L: Lanes>(layout: &PixelLayout, color: Color<L>, thresholds: Option<[L; 2]>) -> L {
        if HOSTED && Bytes::fits(layout) {
            Bytes::encode(layout, color, thresholds)
        } else {
            encode_pixel(layout, color, thresholds)
        }
    }
}

/// Declares codecs that each know one layout, so that its shifts and masks are constants.
macro_rules! exact_codecs {
    ($($name:ident = $layout:ident, is_rgb565: $is_rgb565:literal;)+) => {$(
        struct $name;

        impl Codec for $name {
            const IS_RGB565: bool = $is_rgb565;

            #[inline(always)]
            fn layout(_: &PixelLayout) -> PixelLayout {
                PixelLayout::$layout
            }
        }
    )+};
}

exact_codecs! {
    Rgb565 = RGB565, is_rgb565: true;
    Rgb565Be = RGB565_BE, is_rgb565: false;
    Bgr555 = BGR555, is_rgb565: false;
}

/// Green in bits 8 to 15 of a word, alpha in bits 24 to 31, and red and blue in either order.
struct Bytes;

impl Bytes {
    #[inline(always)]
    fn fits(layout: &PixelLayout) -> bool {
        layout.channels[3].shift == 24
    }

    #[inline(always)]
    fn ordered<L: Lanes>(layout: &PixelLayout, red_blue: L) -> L {
        let turn = layout.channels[0].shift.into();
        red_blue << turn | red_blue >> turn
    }
}

impl Codec for Bytes {
    #[inline(always)]
    fn layout(actual: &PixelLayout) -> PixelLayout {
        PixelLayout { size: 4, ..*actual }
    }

    #[inline(always)]
    fn decode<L: Lanes>(layout: &PixelLayout, words: L) -> Color<L> {
        let color = Color::from_bytes(words);
        Color { red_blue: Self::ordered(layout, color.red_blue), ..color }
    }

    #[inline(always)]
    fn encode<L: Lanes>(layout: &PixelLayout, color: Color<L>, _: Option<[L; 2]>) -> L {
        Self::ordered(layout, color.red_blue) | color.green_alpha << 8
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lanes::Scalar;

    #[test]
    fn dithering_leaves_a_pixel_that_was_read_as_it_was() {
        use PixelLayout as P;
        for layout in [P::RGB565, P::RGB565_BE, P::RGB555, P::BGR555, P::RGBA5551, P::RGB332, P::GRAY8] {
            for row in thresholds(&layout) {
                for (x, word) in (0..4).flat_map(|x| (0..=layout.used_bits() as i32).map(move |word| (x, word))) {
                    let (color, thresholds) = (decode_pixel(&layout, Scalar(word)), row.map(|row| Scalar(row[x])));
                    assert_eq!(encode_pixel(&layout, color, Some(thresholds)).0, word, "{layout:?}");
                }
            }
        }
    }
}
