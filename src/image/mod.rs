//! Images: pixel store and transfer, and texture storage (sections 3.6 and 3.8).

mod store;
mod texture;

pub use store::*;
pub use texture::*;
