//! How a colour buffer packs its channels.

use crate::lanes::each;

/// A channel's place in a pixel word. A channel that the format lacks has no bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Channel {
    pub shift: u8,
    pub bits: u8,
}

impl Channel {
    pub const fn mask(self) -> u32 {
        let mask = ((1 << self.bits) - 1) << self.shift;
        // Only a channel that is [`Twist::Wrapped`] straddles the halves of a word.
        if mask as u16 == 0 { mask } else { wrap(mask) }
    }

    /// The multiplier that repeats the channel's bits to fill 16, which maps its full range onto theirs.
    pub const fn repeater(self) -> u32 {
        const BY_BITS: [u16; 9] = [0, 0xffff, 0x5555, 0x2492, 0x1111, 0x0842, 0x0410, 0x0204, 0x0101];
        BY_BITS[self.bits as usize % BY_BITS.len()] as u32
    }

    /// The multiplier that takes a byte to 16 bits whose top ones are the channel, and the rest a fraction.
    pub const fn reducer(self) -> u32 {
        257 - (256 >> self.bits)
    }
}

/// Moves what has run past bit 15 to the bottom.
const fn wrap(word: u32) -> u32 {
    (word | word >> 16) & 0xffff
}

/// The shares of red, green and blue in a grey, out of 256 (ITU-R BT.601).
pub const LUMA: [u8; 3] = [77, 150, 29];

/// How a layout departs from plain bit fields.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Twist {
    None,
    /// A channel runs past bit 15 and goes on at bit 0, as RGB565's green does when the bytes are swapped.
    Wrapped,
    /// The colour's luma stands where red does, and reads back as red, green and blue.
    Grey,
}

/// Describes the word that [`Renderbuffer::get`](super::Renderbuffer::get) returns for a pixel. It is aligned, so
/// that it is copied by words.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(align(4))]
pub struct PixelLayout {
    pub size: u8,
    /// Red, green, blue, alpha. A colour index stands where red does.
    pub channels: [Channel; 4],
    pub indexed: bool,
    pub twist: Twist,
}

impl PixelLayout {
    pub const RGB565: Self = Self::new(2, [(11, 5), (5, 6), (0, 5), (0, 0)]);
    pub const RGB565_BE: Self = if cfg!(target_endian = "big") {
        Self::RGB565
    } else {
        Self { twist: Twist::Wrapped, ..Self::new(2, [(3, 5), (13, 6), (8, 5), (0, 0)]) }
    };
    pub const RGB555: Self = Self::new(2, [(10, 5), (5, 5), (0, 5), (0, 0)]);
    pub const BGR555: Self = Self::new(2, [(0, 5), (5, 5), (10, 5), (0, 0)]);
    pub const RGBA5551: Self = Self::new(2, [(11, 5), (6, 5), (1, 5), (0, 1)]);
    pub const RGB332: Self = Self::new(1, [(5, 3), (2, 3), (0, 2), (0, 0)]);
    pub const GRAY8: Self = Self { indexed: false, twist: Twist::Grey, ..Self::INDEX8 };
    pub const RGBA8888: Self = Self::in_bytes(4, [0, 1, 2, 3]);
    pub const BGRA8888: Self = Self::in_bytes(4, [2, 1, 0, 3]);
    pub const ARGB8888: Self = Self::in_bytes(4, [1, 2, 3, 0]);
    pub const RGB888: Self = Self::new(3, [(0, 8), (8, 8), (16, 8), (0, 0)]);
    pub const BGR888: Self = Self::new(3, [(16, 8), (8, 8), (0, 8), (0, 0)]);
    pub const INDEX8: Self = Self { indexed: true, ..Self::new(1, [(0, 8), (0, 0), (0, 0), (0, 0)]) };

    const fn new(size: u8, [r, g, b, a]: [(u8, u8); 4]) -> Self {
        const fn channel((shift, bits): (u8, u8)) -> Channel {
            Channel { shift, bits }
        }
        Self { size, channels: [channel(r), channel(g), channel(b), channel(a)], indexed: false, twist: Twist::None }
    }

    /// Channels at these byte offsets of a native word.
    const fn in_bytes(size: u8, [r, g, b, a]: [u8; 4]) -> Self {
        const fn at(offset: u8) -> (u8, u8) {
            (if cfg!(target_endian = "little") { 8 * offset } else { 24 - 8 * offset }, 8)
        }
        Self::new(size, [at(r), at(g), at(b), at(a)])
    }

    pub fn used_bits(&self) -> u32 {
        self.channels.iter().map(|channel| channel.mask()).sum()
    }

    /// Drops each channel's low bits.
    pub fn pack(&self, mut rgba: [u8; 4]) -> u32 {
        if self.twist == Twist::Grey {
            let [red, green, blue] = each!(i in 3 => u32::from(LUMA[i]) * u32::from(rgba[i]));
            rgba[0] = ((red + green + blue + 0x80) >> 8) as u8;
        }
        let place = |(&value, channel): (&u8, &Channel)| u32::from(value) >> (8 - channel.bits) << channel.shift;
        let word = rgba.iter().zip(&self.channels).map(place).sum();
        if self.twist == Twist::Wrapped { wrap(word) } else { word }
    }

    /// Where each channel is read from, once the word has been through [`Self::unwrapped`].
    pub fn as_read(&self) -> Self {
        let [red, .., alpha] = self.channels;
        if self.twist == Twist::Grey { Self { channels: [red, red, red, alpha], ..*self } } else { *self }
    }

    /// The word with every channel in one piece.
    pub fn unwrapped(&self, word: u32) -> u32 {
        if self.twist == Twist::Wrapped { word | word << 16 } else { word }
    }
}
