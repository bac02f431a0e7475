//! Pixels as words: moving them to and from memory, and from one layout to another.

use core::cell::Cell;

use crate::gl::clamp_unit;
use crate::lanes::each;
use crate::surface::{Channel, PixelLayout};

/// A set of colour channels, with red in the lowest bit.
pub type Channels = u8;
pub const RED: Channels = 1;
pub const GREEN: Channels = 2;
pub const BLUE: Channels = 4;
pub const ALPHA: Channels = 8;
pub const LUMINANCE: Channels = RED | GREEN | BLUE;

/// What a colour has in the channels that its format lacks.
pub const DEFAULT_COLOR: [f32; 4] = [0.0, 0.0, 0.0, 1.0];

/// The `values` that `channels` selects.
pub fn select<T>(channels: Channels, values: &mut [T; 4]) -> impl Iterator<Item = &mut T> {
    values.iter_mut().enumerate().filter_map(move |(index, value)| (channels >> index & 1 != 0).then_some(value))
}

/// The layout of a pixel whose bytes stand for these channels, in order.
#[inline(never)]
pub fn byte_layout(bytes: &[Channels]) -> PixelLayout {
    let first_is_highest = cfg!(target_endian = "big") && bytes.len() != 3;
    let mut channels = [Channel { shift: 0, bits: 0 }; 4];
    for (offset, &byte) in bytes.iter().enumerate() {
        let place = if first_is_highest { bytes.len() - 1 - offset } else { offset };
        select(byte, &mut channels).for_each(|channel| *channel = Channel { shift: 8 * place as u8, bits: 8 });
    }
    PixelLayout { size: bytes.len() as u8, channels, ..PixelLayout::RGBA8888 }
}

/// The layout of a 16-bit word with this many bits of red, green, blue and alpha, from the top down.
pub const fn short_layout(bits: [u8; 4]) -> PixelLayout {
    let [_, green, blue, alpha] = bits;
    let shifts = [green + blue + alpha, blue + alpha, alpha, 0];
    PixelLayout { channels: each!(i in 4 => Channel { shift: shifts[i], bits: bits[i] }), ..PixelLayout::RGB565 }
}

pub fn most(channel: Channel) -> u32 {
    (1 << channel.bits) - 1
}

#[inline(never)]
pub fn color_of(word: u32, layout: &PixelLayout) -> [f32; 4] {
    let mut color = DEFAULT_COLOR;
    for (component, &channel) in color.iter_mut().zip(&layout.channels).filter(|(_, channel)| channel.bits > 0) {
        *component = (word >> channel.shift & most(channel)) as f32 / most(channel) as f32;
    }
    color
}

/// Clamps each component to [0, 1], and rounds it.
pub fn word_of(color: [f32; 4], layout: &PixelLayout) -> u32 {
    let field = |(component, channel): (f32, Channel)| {
        ((clamp_unit(component) * most(channel) as f32 + 0.5) as u32) << channel.shift
    };
    color.into_iter().zip(layout.channels).map(field).sum()
}

/// Fills `words` from pixels of `size` bytes, as [`Renderbuffer::get`](crate::surface::Renderbuffer::get) would.
#[inline(always)]
pub fn load<B>(bytes: &[B], value: impl Fn(&B) -> u8, size: u8, words: &mut [u32]) {
    #[inline(always)]
    fn each<B, const N: usize>(bytes: &[B], words: &mut [u32], join: impl Fn(&[B; N]) -> u32) {
        words.iter_mut().zip(bytes.as_chunks().0).for_each(|(word, pixel)| *word = join(pixel));
    }
    match size {
        1 => each(bytes, words, |[a]| value(a).into()),
        2 => each(bytes, words, |[a, b]| u16::from_ne_bytes([value(a), value(b)]).into()),
        3 => each(bytes, words, |[a, b, c]| u32::from_le_bytes([value(a), value(b), value(c), 0])),
        _ => each(bytes, words, |[a, b, c, d]| u32::from_ne_bytes([value(a), value(b), value(c), value(d)])),
    }
}

/// [`load`], for the first pixel alone.
pub fn first(bytes: &[Cell<u8>], size: u8) -> u32 {
    let word =
        bytes.get(..size.into()).unwrap_or_default().iter().rfold(0, |word, byte| word << 8 | u32::from(byte.get()));
    if cfg!(target_endian = "big") && size != 3 { word.swap_bytes() >> (32 - 8 * size) } else { word }
}

/// The reverse of [`load`]. Bits that a pixel has no room for are dropped.
#[inline(never)]
pub fn store(words: &[u32], size: u8, bytes: &[Cell<u8>]) {
    #[inline(always)]
    fn each<const N: usize>(words: &[u32], bytes: &[Cell<u8>], split: impl Fn(u32) -> [u8; N]) {
        for (&word, pixel) in words.iter().zip(bytes.as_chunks::<N>().0) {
            copy(&split(word), pixel);
        }
    }
    match size {
        1 => each(words, bytes, |word| [word as u8]),
        2 => each(words, bytes, |word| (word as u16).to_ne_bytes()),
        3 => each(words, bytes, |word| [word as u8, (word >> 8) as u8, (word >> 16) as u8]),
        _ => each(words, bytes, u32::to_ne_bytes),
    }
}

#[inline(always)]
pub fn copy(from: &[u8], to: &[Cell<u8>]) {
    to.iter().zip(from).for_each(|(cell, &byte)| cell.set(byte));
}

/// Takes one channel to its new place and width.
#[derive(Clone, Copy, Default)]
struct Move {
    from: u8,
    mask: u8,
    to: u8,
    /// A factor with 16 fraction bits, which is just enough to round every value of up to 8 bits correctly.
    scale: u32,
}

/// Converts words from one layout to another, each channel to the nearest value.
#[derive(Default)]
pub struct Repack {
    moves: [Move; 4],
    /// Full alpha, if the words come without any.
    constant: u32,
    /// Whether any channel changes its width.
    rescales: bool,
    /// False if the words already have every channel in its place.
    pub is_needed: bool,
}

impl Repack {
    /// Starts from the default, which leaves words as they are.
    pub fn plan(&mut self, from: &PixelLayout, to: &PixelLayout) {
        self.constant = if from.channels[3].bits == 0 { to.channels[3].mask() } else { 0 };
        for (step, (&from, &to)) in self.moves.iter_mut().zip(from.channels.iter().zip(&to.channels)) {
            self.is_needed |= to.bits > 0 && from != to;
            if from.bits > 0 && to.bits > 0 {
                let scale = ((most(to) << 16) + most(from) / 2) / most(from);
                *step = Move { from: from.shift, mask: most(from) as u8, to: to.shift, scale };
                self.rescales |= from.bits != to.bits;
            }
        }
    }

    pub fn apply(&self, words: &mut [u32]) {
        // Sparing the multiplication is worth a second loop only where that loop becomes vector code.
        if self.rescales || !crate::config::SPARE_FLASH {
            self.each(words, |value, scale| (value * scale + 0x8000) >> 16);
        } else {
            self.each(words, |value, _| value);
        }
    }

    #[inline(always)]
    fn each(&self, words: &mut [u32], rescale: impl Fn(u32, u32) -> u32) {
        for word in words {
            let moved = |step: &Move| rescale(*word >> step.from & u32::from(step.mask), step.scale) << step.to;
            *word = self.moves.iter().map(moved).fold(self.constant, |word, channel| word | channel);
        }
    }
}
