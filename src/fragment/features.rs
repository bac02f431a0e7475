//! Which operations a state needs, and which a kernel was compiled for.

use core::marker::PhantomData;

bitflags::bitflags! {
    #[derive(Clone, Copy, PartialEq, Eq)]
    pub struct Features: u32 {
        const DEPTH_TEST = 1;
        const DEPTH_WRITE = 1 << 1;
        /// A depth function other than `GL_LESS`.
        const ANY_DEPTH_COMPARE = 1 << 2;
        /// 24 bits.
        const DEEP_DEPTH = 1 << 3;
        const STENCIL_TEST = 1 << 4;
        const STENCIL_WRITE = 1 << 5;
        const ALPHA_TEST = 1 << 6;
        const STIPPLE = 1 << 7;
        const COVERAGE = 1 << 8;

        /// Either filter takes the nearest texel. This or the next says that there is a texture.
        const NEAREST = 1 << 9;
        const BILINEAR = 1 << 10;
        const MIPMAPS = 1 << 11;
        const TWO_LEVELS = 1 << 12;
        /// The texture is clamped, or has a border.
        const EDGES = 1 << 13;
        /// Texels have one or two bytes, and are not RGB565.
        const NARROW_TEXELS = 1 << 14;
        /// The texel multiplies the fragment's colour.
        const TINT = 1 << 15;
        /// The texel weighs one colour against another: `GL_DECAL` with alpha, and `GL_BLEND`.
        const MIX = 1 << 16;

        const FOG = 1 << 17;
        const EXPONENTIAL_FOG = 1 << 18;

        const BLEND_OVER = 1 << 19;
        const BLEND_MULTIPLY = 1 << 20;
        /// The source, whole or times its alpha, is added to the destination.
        const BLEND_ADD = 1 << 21;
        const BLEND_ANY = 1 << 22;
        const LOGIC = 1 << 23;
        const WRITE_MASK = 1 << 24;
        /// No bit of the colour buffer is written.
        const COLORLESS = 1 << 25;
        const BOTH_BUFFERS = 1 << 26;
        const INDEXED = 1 << 27;
        /// Each fragment's colour comes from an image.
        const GIVEN_COLORS = 1 << 28;
        const GIVEN_DEPTHS = 1 << 29;
        const DITHER = 1 << 30;
        const RGB565_TEXELS = 1 << 31;

        const TEXTURE = Self::NEAREST.bits() | Self::BILINEAR.bits();
        const DEPTH = Self::DEPTH_TEST.bits() | Self::DEPTH_WRITE.bits();
        const BLEND = 0xf << 19;
        const ALL_TEXTURING = 0xff << 9 | Self::RGB565_TEXELS.bits();
    }
}

/// What a kernel knows at compile time. A feature that is in neither set is off.
pub trait Mode {
    const ALWAYS: Features;
    const MAYBE: Features;
    /// Whether a single lane gets a second loop, for primitives of one colour.
    const HAS_FLAT_LOOP: bool = Self::ALWAYS.bits() == Features::DEPTH.bits() || Self::ALWAYS.contains(Features::TINT);
    /// Whether a level of detail can choose a level or a filter.
    const READS_LOD: bool = {
        let possible = Self::ALWAYS.union(Self::MAYBE);
        possible.contains(Features::MIPMAPS) || possible.contains(Features::TEXTURE)
    };

    #[inline(always)]
    fn covers(features: Features) -> bool {
        features.contains(Self::ALWAYS) && Self::ALWAYS.union(Self::MAYBE).contains(features)
    }
}

/// A state's features, as a kernel that covers them sees them.
pub struct Enabled<M>(Features, PhantomData<M>);

impl<M: Mode> Enabled<M> {
    #[inline(always)]
    pub fn new(features: Features) -> Self {
        Self(features, PhantomData)
    }

    /// Whether any of `features` is on.
    #[inline(always)]
    pub fn has(&self, features: Features) -> bool {
        M::ALWAYS.intersects(features) || self.0.intersects(M::MAYBE.intersection(features))
    }
}
