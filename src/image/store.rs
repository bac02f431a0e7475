//! How images lie in client memory (section 3.6.1).

#[derive(Clone, Copy)]
pub struct PixelStore {}

impl PixelStore {
    pub const INITIAL: Self = Self {};
}
