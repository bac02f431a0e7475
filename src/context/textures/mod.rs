//! Textures: objects and their names, bindings, images, proxies and parameters (section 3.8).

mod bindings;
mod images;
mod object;
mod palettes;
mod queries;

pub use bindings::*;
pub use images::*;
pub use object::*;
pub use palettes::PaletteTarget;
