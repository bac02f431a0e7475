//! Indices that need no bounds check.

/// A number below `N`, which is at most 256.
#[derive(Clone, Copy, bytemuck::Zeroable)]
pub struct Below<const N: usize>(u8);

impl<const N: usize> Below<N> {
    /// A greater number wraps around.
    #[inline(always)]
    pub fn new(number: usize) -> Self {
        Self((number % N) as u8)
    }

    #[inline(always)]
    pub fn get(self) -> usize {
        const { assert!(N > 0) };
        // SAFETY: it came from `new`, or is zero.
        unsafe { core::hint::assert_unchecked(usize::from(self.0) < N) };
        self.0.into()
    }
}
