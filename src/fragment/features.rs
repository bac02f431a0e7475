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
        /// Each patch is followed by another, for the second texture and the specular colour.
        const LAYERED = 1 << 5;
        const ALPHA_TEST = 1 << 6;
        const STIPPLE = 1 << 7;
        const COVERAGE = 1 << 8;

        /// Either filter takes the nearest texel. This or the next says that there is a texture.
        const NEAREST = 1 << 9;
        const BILINEAR = 1 << 10;
        const MIPMAPS = 1 << 11;
        const TWO_LEVELS = 1 << 12;
        /// The texture is clamped, has a border, or has a side that is no power of two.
        const EDGES = 1 << 13;
        /// Texels have one or two bytes, and are not RGB565.
        const NARROW_TEXELS = 1 << 14;
        /// The texel multiplies the fragment's colour.
        const TINT = 1 << 15;
        /// The texel meets the fragment's colour in another way: `GL_DECAL` with alpha, `GL_BLEND` or `GL_ADD`.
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
        const OUTPUT = Self::BLEND.bits() | Self::LOGIC.bits() | Self::WRITE_MASK.bits() | Self::DITHER.bits();
    }
}

impl Features {
    pub const fn when(self, condition: bool) -> Self {
        if condition { self } else { Self::empty() }
    }

    /// Whether fragments need a colour of their own.
    #[inline(always)]
    pub fn reads_color(self) -> bool {
        !self.intersects(Self::TEXTURE) || self.intersects(Self::TINT | Self::MIX)
    }
}

/// What a kernel knows at compile time. A feature that is in neither set is off.
pub trait Mode {
    const ALWAYS: Features;
    const MAYBE: Features;
    /// Whether a fused kernel gets a second loop, for primitives of one colour.
    const HAS_FLAT_LOOP: bool = Self::ALWAYS.bits() == Features::DEPTH.bits();
    /// Whether a fragment that passes the depth test just writes its depth and its nearest texel, which is RGB565.
    const ONLY_COPIES_RGB565: bool = Self::MAYBE.is_empty()
        && Self::ALWAYS.bits() == Features::DEPTH.union(Features::NEAREST).union(Features::RGB565_TEXELS).bits();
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

/// Declares modes. What is `hosted` is tested at run time on a host, and left to other code in firmware.
macro_rules! modes {
    ($($name:ident: always [$($always:ident)*] maybe [$($maybe:ident)*] $(hosted [$($hosted:ident)*])?;)+) => {$(
        struct $name;

        impl Mode for $name {
            const ALWAYS: Features = Features::empty()$(.union(Features::$always))*;
            const MAYBE: Features = Features::empty()$(.union(Features::$maybe))*
                $($(.union(if crate::HOSTED { Features::$hosted } else { Features::empty() }))*)?;
        }
    )+};
}
pub(super) use modes;

/// Everything is tested at run time.
pub struct AnyState;

impl Mode for AnyState {
    const ALWAYS: Features = Features::empty();
    const MAYBE: Features = Features::all();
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
