//! The comparisons of the alpha, stencil and depth tests (sections 4.1.3 to 4.1.5).

use bytemuck::Zeroable;

use crate::fragment::state::Compare;
use crate::lanes::Lanes;

/// Any of GL's comparisons without a branch: the differences that pass are one range of a wrapping number.
#[derive(Clone, Copy, Zeroable)]
pub struct Comparison {
    bias: i32,
    limit: i32,
}

impl Comparison {
    #[inline(never)]
    pub const fn new(compare: Compare) -> Self {
        let (bias, limit) = match compare {
            Compare::Never => (0, i32::MIN),
            Compare::Less => (0, 0),
            Compare::LessOrEqual => (0, 1),
            Compare::Always => (0, i32::MAX),
            Compare::Equal => (i32::MIN, i32::MIN + 1),
            Compare::GreaterOrEqual => (i32::MIN, 0),
            Compare::Greater => (i32::MAX, 0),
            Compare::NotEqual => (i32::MAX, i32::MAX),
        };
        Self { bias, limit }
    }

    #[inline(always)]
    pub fn passes<L: Lanes>(self, left: L, right: L) -> L::Mask {
        (left - right + L::splat(self.bias)).less(L::splat(self.limit))
    }
}

#[derive(Clone, Copy, Zeroable)]
pub struct AlphaTest {
    /// With the reference taken into its bias.
    comparison: Comparison,
    /// Whether all from some alpha up pass, and the least that then does.
    pub is_threshold: bool,
    pub threshold: u16,
}

impl AlphaTest {
    pub fn new(compare: Compare, reference: u8) -> Self {
        let Comparison { bias, limit } = Comparison::new(compare);
        let threshold = match compare {
            Compare::Always => Some(0),
            Compare::GreaterOrEqual => Some(reference.into()),
            Compare::Greater => Some(u16::from(reference) + 1),
            _ => None,
        };
        Self {
            comparison: Comparison { bias: bias.wrapping_sub(reference.into()), limit },
            is_threshold: threshold.is_some(),
            threshold: threshold.unwrap_or(0),
        }
    }

    #[inline(always)]
    pub fn passes<L: Lanes>(&self, alpha: L) -> L::Mask {
        self.comparison.passes(alpha, L::splat(0))
    }
}
