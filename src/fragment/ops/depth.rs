//! The depth test (section 4.1.5).

use super::compare::Comparison;
use crate::fragment::state::Compare;
use crate::fragment::varyings::WindowDepth;
use crate::lanes::{Lanes, Mask};
use crate::surface::{Access, Attachment, Packet};

pub trait DepthTest {
    /// The bytes of a depth in the buffer, or 0 for no test.
    const SIZE: usize;
    const WRITES: bool;
    const BUFFER: Access = (Attachment::Depth, Self::SIZE);
    /// The function, if it is one that takes fewer instructions when it is known.
    const KNOWN: Option<Compare> = None;

    /// Tests the `live` lanes and updates the buffer. Returns the lanes that pass, live or not.
    #[inline(always)]
    fn test<L: Lanes>(comparison: Comparison, pixels: Packet<L>, depth: L, live: L::Mask) -> L::Mask {
        if Self::SIZE == 0 {
            return Mask::every(true);
        }
        const BITS: u32 = WindowDepth::FRAC_NBITS;
        let depth =
            if Self::SIZE == 2 { depth.narrowed::<{ BITS - 16 }, 16>() } else { depth.narrowed::<{ BITS - 24 }, 24>() };
        let stored = pixels.load();
        let passes = match Self::KNOWN {
            Some(Compare::Less) => depth.less(stored),
            Some(Compare::LessOrEqual) => !stored.less(depth),
            _ => comparison.passes(depth, stored),
        };
        if Self::WRITES && (L::COUNT > 1 || (passes & live).any()) {
            pixels.store(passes & live, depth, stored);
        }
        passes
    }
}

/// Any function, on a buffer with `SIZE` bytes a pixel.
pub struct AnyDepth<const SIZE: usize, const WRITES: bool>;

impl<const SIZE: usize, const WRITES: bool> DepthTest for AnyDepth<SIZE, WRITES> {
    const SIZE: usize = SIZE;
    const WRITES: bool = WRITES;
}

pub type NoDepth = AnyDepth<0, false>;

/// GL's initial depth state, on 16 bits.
pub struct Less16;

impl DepthTest for Less16 {
    const SIZE: usize = 2;
    const WRITES: bool = true;
    const KNOWN: Option<Compare> = Some(Compare::Less);
}

/// What most games set, on 16 bits.
pub struct LessOrEqual16;

impl DepthTest for LessOrEqual16 {
    const SIZE: usize = 2;
    const WRITES: bool = true;
    const KNOWN: Option<Compare> = Some(Compare::LessOrEqual);
}

/// Which [`DepthTest`] a state needs.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct DepthMode {
    pub size: u8,
    pub writes: bool,
    pub compare: Compare,
}

impl DepthMode {
    pub const OFF: Self = Self { size: 0, writes: false, compare: Compare::Always };

    /// Those of [`Less16`] and [`LessOrEqual16`].
    pub const LESS_16: Self = Self { size: 2, writes: true, compare: Compare::Less };
    pub const LESS_OR_EQUAL_16: Self = Self { compare: Compare::LessOrEqual, ..Self::LESS_16 };

    pub fn is_on(self) -> bool {
        self.size > 0
    }
}

/// `$value`, with `$test` as the [`AnyDepth`] for a [`DepthMode`] that is on.
macro_rules! with_depth_test {
    ($mode:expr, $test:ident => $value:expr) => {
        match ($mode.size, $mode.writes) {
            (2, false) => with_depth_test!(@ $test 2 false $value),
            (2, true) => with_depth_test!(@ $test 2 true $value),
            (_, false) => with_depth_test!(@ $test 4 false $value),
            (_, true) => with_depth_test!(@ $test 4 true $value),
        }
    };
    (@ $test:ident $size:literal $writes:literal $value:expr) => {{
        type $test = $crate::fragment::ops::depth::AnyDepth<$size, $writes>;
        $value
    }};
}
pub(in crate::fragment) use with_depth_test;
