//! The formats of texels. Every texel becomes RGBA, with 1 in the channels that its format lacks.

use crate::fragment::color::{ALPHA, Color};
use crate::fragment::ops::pack::{self, Codec};
use crate::lanes::{LOW_BYTES, Lanes, look_up};
use crate::surface::PixelLayout;

const BIG_ENDIAN: bool = cfg!(target_endian = "big");

pub type PaletteWords = [u32; 256];

/// Decoding has two steps, so that a filter takes the second once for its four texels.
pub trait Texel {
    const SIZE: usize;
    const NEEDS_PALETTE: bool = false;
    const IS_WHITE: bool = false;

    /// Puts each channel at the top of a byte of its own, anywhere in a colour.
    fn unpack<L: Lanes>(words: L, palette: Option<&PaletteWords>) -> Color<L>;
    /// Moves the channels to their places, and widens them to whole bytes.
    fn finish<L: Lanes>(unpacked: Color<L>) -> Color<L>;

    #[inline(always)]
    fn decode<L: Lanes>(words: L, palette: Option<&PaletteWords>) -> Color<L> {
        Self::finish(Self::unpack(words, palette))
    }

    /// [`Color::tinted`], for a texel of this format.
    #[inline(always)]
    fn tinted<L: Lanes>(texel: Color<L>, tint: Color<L>) -> Color<L> {
        if Self::IS_WHITE {
            tint.with_alpha(texel.alpha().mul_small(tint.alpha() + L::splat(1)) >> 8)
        } else {
            texel.tinted(tint)
        }
    }
}

/// Each has its size, its two steps, and perhaps a shorter way to take both.
macro_rules! formats {
    ($(
        $name:ident: $size:literal $(white $is_white:literal)?,
        |$words:ident| $unpack:expr,
        |$color:pat_param| $finish:expr
        $(, |$whole:ident| $decode:expr)?;
    )+) => {$(
        pub struct $name;

        impl Texel for $name {
            const SIZE: usize = $size;
            $(const IS_WHITE: bool = $is_white;)?

            #[inline(always)]
            fn unpack<L: Lanes>($words: L, _: Option<&PaletteWords>) -> Color<L> {
                Color::from_words($unpack)
            }

            #[inline(always)]
            fn finish<L: Lanes>(unpacked: Color<L>) -> Color<L> {
                let $color = unpacked.words();
                Color::from_words($finish)
            }

            $(#[inline(always)]
            fn decode<L: Lanes>($whole: L, _: Option<&PaletteWords>) -> Color<L> {
                $decode
            })?
        }
    )+};
}

formats! {
    Alpha8: 1 white true, |byte| [byte, L::splat(0)], |[alpha, _]| [L::splat(LOW_BYTES), L::splat(0xff) | alpha << 16];
    Luminance8: 1, |byte| [byte, L::splat(0)], |[grey, _]| [grey | grey << 16, grey | L::splat(ALPHA)];
    Intensity8: 1, |byte| [byte, L::splat(0)], |[grey, _]| Color::grey(grey).words();
    LuminanceAlpha8: 2,
        |half| [masked(if BIG_ENDIAN { half >> 8 | half << 16 } else { half | half << 8 }, 8), L::splat(0)],
        |[both, _]| [both & L::splat(0xff) | both << 16, both];
    Rgb565: 2,
        |half| [masked(half >> 8 | half << 19, 5), half >> 3 & L::splat(0xfc)],
        |[red_blue, green]| [widened(red_blue, 5), (green + (green >> 6)) | L::splat(ALPHA)],
        |half| <pack::Rgb565<false>>::decode(&PixelLayout::RGB565, half);
    Rgba4444: 2,
        |half| [masked(half >> 8 | half << 16, 4), masked(half >> 4 | half << 20, 4)],
        |[red_blue, green_alpha]| [widened(red_blue, 4), widened(green_alpha, 4)];
    Rgba5551: 2,
        |half| [masked(half >> 8 | half << 18, 5), masked(half >> 3 | (half << 31).shift_signed(15), 5)],
        |[red_blue, green_alpha]| [widened(red_blue, 5), widened(green_alpha, 5)];
    Rgb8: 3,
        |word| [masked(word, 8), word >> 8 & L::splat(0xff)],
        |[red_blue, green]| [red_blue, green | L::splat(ALPHA)];
    Rgba8: 4, |word| Color::from_bytes(word).words(), |words| words;
}

/// Indices are looked up before they are filtered.
pub struct Index8;

impl Texel for Index8 {
    const SIZE: usize = 1;
    const NEEDS_PALETTE: bool = true;

    #[inline(always)]
    fn unpack<L: Lanes>(indices: L, palette: Option<&PaletteWords>) -> Color<L> {
        Color::from_bytes(if let Some(palette) = palette { look_up(palette, indices) } else { indices })
    }

    #[inline(always)]
    fn finish<L: Lanes>(unpacked: Color<L>) -> Color<L> {
        unpacked
    }
}

/// Keeps the top `bits` of both fields' low bytes.
#[inline(always)]
fn masked<L: Lanes>(fields: L, bits: u32) -> L {
    fields & L::splat((0xff00 >> bits & 0xff) * 0x0001_0001)
}

/// Repeats the top `bits` of both fields' bytes below them, so that the greatest value is 255.
#[inline(always)]
fn widened<L: Lanes>(fields: L, bits: u32) -> L {
    fields + (fields >> bits & L::splat((0xff >> bits) * 0x0001_0001))
}

/// `$value`, with `$texel` as the [`Texel`] of a [`TexelFormat`](crate::image::TexelFormat).
macro_rules! with_texel {
    ($format:expr, $texel:ident => $value:expr) => {
        with_texel!($format, $texel => $value,
            [Alpha8 Luminance8 Intensity8 Index8 LuminanceAlpha8 Rgb565 Rgba4444 Rgba5551 Rgb8 Rgba8])
    };
    ($format:expr, $texel:ident => $value:expr, [$($name:ident)+] $(else $otherwise:expr)?) => {
        match $format {
            $($crate::image::TexelFormat::$name => {
                type $texel = $crate::fragment::texture::texels::$name;
                $value
            })+
            $(_ => $otherwise,)?
        }
    };
}
pub(in crate::fragment) use with_texel;
