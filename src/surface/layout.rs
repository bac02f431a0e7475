//! How a colour buffer packs its channels.

/// A channel's place in a pixel word. A channel that the format lacks has no bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Channel {
    pub shift: u8,
    pub bits: u8,
}

impl Channel {
    pub const fn mask(self) -> u32 {
        ((1 << self.bits) - 1) << self.shift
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

/// Describes the word that [`Plane::get`](super::Plane::get) returns for a pixel.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PixelLayout {
    pub size: u8,
    /// Red, green, blue, alpha. A colour index stands where red does.
    pub channels: [Channel; 4],
    pub indexed: bool,
}

impl PixelLayout {
    pub const RGB565: Self = Self::new(2, [(11, 5), (5, 6), (0, 5), (0, 0)]);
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
        Self { size, channels: [channel(r), channel(g), channel(b), channel(a)], indexed: false }
    }

    /// Channels at these byte offsets of a native word.
    const fn in_bytes(size: u8, [r, g, b, a]: [u8; 4]) -> Self {
        const fn at(offset: u8) -> (u8, u8) {
            (if cfg!(target_endian = "little") { 8 * offset } else { 24 - 8 * offset }, 8)
        }
        Self::new(size, [at(r), at(g), at(b), at(a)])
    }

    /// Drops each channel's low bits.
    pub fn pack(&self, rgba: [u8; 4]) -> u32 {
        let place = |(value, channel): (u8, &Channel)| u32::from(value) >> (8 - channel.bits) << channel.shift;
        rgba.into_iter().zip(&self.channels).map(place).sum()
    }
}
