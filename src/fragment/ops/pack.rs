//! Colours to and from the words of a colour buffer, with dithering (section 4.1.7).

use crate::config::SPARE_FLASH;
use crate::fragment::color::{ALPHA, Color};
use crate::lanes::{Lanes, MOST_LANES, each};
use crate::surface::{Channel, LUMA, PixelLayout, Twist};

/// What is added to a colour before its fraction is dropped: by word of a [`Color`], and by column. The columns repeat,
/// so that lanes can be loaded from any of them.
pub type ThresholdRow = [[i32; 3 + MOST_LANES]; 2];

/// How a colour loses the bits that a surface lacks.
pub struct Quantizer {
    /// What takes the bytes of each word of a [`Color`] to 16 bits whose top ones are the channel.
    pub multipliers: [i32; 2],
    /// The thresholds that round to the nearest value.
    pub halves: [i32; 2],
    pub rows: [ThresholdRow; 4],
}

impl Quantizer {
    /// With dithering off, low bits are dropped.
    pub const TRUNCATING: &Self = &Self { multipliers: [0x0100_0100; 2], halves: [0; 2], rows: [[[0; _]; 2]; 4] };

    pub const fn dithering(layout: &PixelLayout) -> Self {
        const BAYER: [[i32; 4]; 4] = [[0, 8, 2, 10], [12, 4, 14, 6], [3, 11, 1, 9], [15, 7, 13, 5]];
        // Widening a channel to a byte is off by less than this, so a colour that the surface holds is not dithered.
        const MARGIN: i32 = 190;
        let mut quantizer = Self { multipliers: [0; 2], halves: [0; 2], rows: [[[0; _]; 2]; 4] };
        let mut channel = 0;
        while channel < 4 {
            let (word, shift, bits) = (channel % 2, channel / 2 * 16, layout.channels[channel].bits);
            let step = if bits == 0 { 0 } else { 0x10000 >> bits };
            quantizer.multipliers[word] += (pair(layout, word)[channel / 2].reducer() << shift) as i32;
            quantizer.halves[word] += (step / 2) << shift;
            let mut place = 0;
            while place < 4 * (3 + MOST_LANES) {
                let (y, x) = (place % 4, place / 4);
                let threshold =
                    if step > 0x100 { MARGIN + BAYER[y][x % 4] * (step - 2 * MARGIN) / 15 } else { step / 2 };
                quantizer.rows[y][word][x] += threshold << shift;
                place += 1;
            }
            channel += 1;
        }
        quantizer
    }
}

/// The channels in one word of a [`Color`]. One that the layout lacks goes along with its neighbour.
#[inline(always)]
const fn pair(layout: &PixelLayout, word: usize) -> [Channel; 2] {
    let [low, high] = [layout.channels[word], layout.channels[word + 2]];
    [low, if high.bits == 0 { low } else { high }]
}

/// What a loop knows of a colour buffer's format at compile time.
pub trait Codec {
    /// Whether a channel has under eight bits.
    const CAN_DITHER: bool = true;
    /// Whether every bit of a pixel belongs to a channel.
    const HAS_NO_PADDING: bool = true;
    /// For RGB565 in either order of bytes, how far a native word's bits are rotated.
    const RGB565_ROTATION: Option<u32> = None;

    /// The layout to work with, given the surface's.
    fn layout(actual: &PixelLayout) -> PixelLayout;

    #[inline(always)]
    fn decode<L: Lanes>(layout: &PixelLayout, words: L) -> Color<L> {
        decode(layout, words)
    }

    /// `dither` has a [`Quantizer`]'s multipliers and the lanes' thresholds. Without it, low bits are dropped.
    #[inline(always)]
    fn encode<L: Lanes>(layout: &PixelLayout, color: Color<L>, dither: Option<([i32; 2], [L; 2])>) -> L {
        encode(layout, color, dither)
    }

    /// `encode` with no dithering, from a word with red in its lowest byte.
    #[inline(always)]
    fn truncate<L: Lanes>(layout: &PixelLayout, bytes: L) -> L {
        Self::encode(layout, Color::from_bytes(bytes), None)
    }
}

/// Multiplies the fields of one word of a [`Color`] by those of `factors`.
#[inline(always)]
fn scale<L: Lanes>(fields: L, [low, high]: [Channel; 2], factors: i32) -> L {
    if low.bits == high.bits {
        fields.scale_fields(L::splat(factors & 0xffff).factor())
    } else {
        fields.mul_fields(L::splat(factors))
    }
}

/// The words of a colour, with each channel at the top of its field.
#[inline(always)]
fn quantized<L: Lanes>(layout: &PixelLayout, color: Color<L>, dither: Option<([i32; 2], [L; 2])>) -> [L; 2] {
    each!(i in 2 => match dither {
        Some((multipliers, thresholds)) => scale(color.words()[i], pair(layout, i), multipliers[i]) + thresholds[i],
        None => color.words()[i] << 8,
    })
}

#[inline(always)]
fn encode<L: Lanes>(layout: &PixelLayout, color: Color<L>, dither: Option<([i32; 2], [L; 2])>) -> L {
    if layout.twist == Twist::Grey {
        let channels = [color.red_blue & L::splat(0xff), color.green_alpha & L::splat(0xff), color.red_blue >> 16];
        let [red, green, blue] = each!(i in 3 => channels[i].mul_small(L::splat(LUMA[i].into())));
        return (red + green + blue + L::splat(0x80)) >> 8;
    }
    let fields = quantized(layout, color, dither);
    let [red, green, blue, alpha] = each!(i in 4 => {
        let Channel { shift, bits } = layout.channels[i];
        let field = (fields[i % 2] >> (i as u32 / 2 * 16)) >> u32::from(16 - bits);
        (field & L::splat((1 << bits) - 1)) << shift.into()
    });
    let words = red | green | blue | alpha;
    if layout.twist == Twist::Wrapped { (words | words >> 16) & L::splat(0xffff) } else { words }
}

/// Without an alpha channel, alpha is 1.
#[inline(always)]
fn decode<L: Lanes>(layout: &PixelLayout, words: L) -> Color<L> {
    let words = match layout.twist {
        Twist::Grey => return Color::grey(words).with_alpha(L::splat(0xff)),
        Twist::Wrapped => words | words << 16,
        Twist::None => words,
    };
    let fields = each!(i in 4 => {
        let Channel { shift, bits } = layout.channels[i];
        words >> shift.into() & L::splat((1 << bits) - 1)
    });
    let widened = each!(i in 2 => {
        let [low, high] = pair(layout, i);
        let repeaters = (low.repeater() | high.repeater() << 16) as i32;
        scale(fields[i] | fields[i + 2] << 16, [low, high], repeaters).high_bytes()
    });
    Color::from_words(widened).or(Color::splat([0, if layout.channels[3].bits == 0 { ALPHA } else { 0 }]))
}

/// Any format, with its shifts and masks as data.
pub struct AnyLayout;

impl Codec for AnyLayout {
    const HAS_NO_PADDING: bool = false;

    #[inline(always)]
    fn layout(actual: &PixelLayout) -> PixelLayout {
        *actual
    }

    #[inline(always)]
    fn decode<L: Lanes>(layout: &PixelLayout, words: L) -> Color<L> {
        if SPARE_FLASH && Bytes::fits(layout) { Bytes::decode(layout, words) } else { decode(layout, words) }
    }

    #[inline(always)]
    fn encode<L: Lanes>(layout: &PixelLayout, color: Color<L>, dither: Option<([i32; 2], [L; 2])>) -> L {
        if SPARE_FLASH && Bytes::fits(layout) {
            Bytes::encode(layout, color, None)
        } else {
            encode(layout, color, dither)
        }
    }
}

/// RGB565, with the two bytes of a native word `SWAPPED` or not.
pub struct Rgb565<const SWAPPED: bool>;

/// Rotates the lower 16 bits, which are all that is set.
#[inline(always)]
pub fn rotate_half<L: Lanes>(words: L, by: u32) -> L {
    if by == 0 { words } else { (words << by | words >> (16 - by)) & L::splat(0xffff) }
}

impl<const SWAPPED: bool> Codec for Rgb565<SWAPPED> {
    const RGB565_ROTATION: Option<u32> = Some(if SWAPPED { 8 } else { 0 });

    #[inline(always)]
    fn layout(_: &PixelLayout) -> PixelLayout {
        PixelLayout::RGB565
    }

    #[inline(always)]
    fn decode<L: Lanes>(layout: &PixelLayout, words: L) -> Color<L> {
        decode(layout, rotate_half(words, 8 * u32::from(SWAPPED)))
    }

    /// Settling the one mask saves a sprite an instruction in six.
    #[inline(always)]
    fn truncate<L: Lanes>(_: &PixelLayout, bytes: L) -> L {
        let red_blue = (bytes & L::splat(0x00f8_00f8)).settled();
        rotate_half(
            (bytes >> 5 & L::splat(0x07e0) | red_blue << 8 | red_blue >> 19) & L::splat(0xffff),
            8 * u32::from(SWAPPED),
        )
    }

    /// Red is in its place already, and green and blue go to theirs together.
    #[inline(always)]
    fn encode<L: Lanes>(layout: &PixelLayout, color: Color<L>, dither: Option<([i32; 2], [L; 2])>) -> L {
        let [red_blue, green] = quantized(layout, color, dither);
        let words = red_blue & L::splat(0xf800) | (green & L::splat(0xfc00) | red_blue >> 22) >> 5;
        rotate_half(words, 8 * u32::from(SWAPPED))
    }
}

pub struct Bgr555;

impl Codec for Bgr555 {
    const HAS_NO_PADDING: bool = false;

    #[inline(always)]
    fn layout(_: &PixelLayout) -> PixelLayout {
        PixelLayout::BGR555
    }
}

/// Green in bits 8 to 15 of a word, alpha in bits 24 to 31, and red and blue in either order.
pub struct Bytes;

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
    const CAN_DITHER: bool = false;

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
    fn encode<L: Lanes>(layout: &PixelLayout, color: Color<L>, _: Option<([i32; 2], [L; 2])>) -> L {
        Self::ordered(layout, color.red_blue) | color.green_alpha << 8
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lanes::Scalar;

    #[test]
    fn dithering_and_rounding_leave_a_pixel_that_was_read_as_it_was() {
        use PixelLayout as P;
        for layout in [P::RGB565, P::RGB565_BE, P::RGB555, P::BGR555, P::RGBA5551, P::RGB332, P::GRAY8] {
            let Quantizer { multipliers, halves, rows } = Quantizer::dithering(&layout);
            for thresholds in (0..16).map(|place| rows[place / 4].map(|row| row[place % 4])).chain([halves]) {
                for word in 0..=layout.used_bits() as i32 {
                    let (color, dither) = (decode(&layout, Scalar(word)), (multipliers, thresholds.map(Scalar)));
                    assert_eq!(encode(&layout, color, Some(dither)).0, word, "{layout:?}");
                }
            }
        }
    }
}
