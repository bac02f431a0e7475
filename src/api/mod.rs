//! The C ABI, a file per topic of the specification.
//!
//! An entry point copies what its pointers point at, and passes a closure to one of the functions of `dispatch`.
//! Arguments are checked inside the closure, so that a display list reports errors when it runs.

#![expect(clippy::missing_safety_doc, reason = "every pointer has the contract that the GL specification gives it")]

mod array_draws;
mod arrays;
mod buffer_objects;
mod buffers;
mod control;
mod core_names;
mod dispatch;
mod evaluators;
mod fog;
mod fragment_operations;
mod images;
mod lights;
mod lists;
mod materials;
mod matrices;
mod name;
mod palettes;
mod params;
mod pixel_modes;
mod pixels;
mod platform;
mod queries;
mod rasterization;
mod render_mode;
mod texture_coordinates;
mod texture_environment;
mod texture_images;
mod texture_objects;
mod vertices;
mod viewport;

pub use array_draws::*;
pub use arrays::*;
pub use buffer_objects::*;
pub use buffers::*;
pub use control::*;
pub use core_names::*;
pub use evaluators::*;
pub use fog::*;
pub use fragment_operations::*;
pub use lights::*;
pub use lists::*;
pub use materials::*;
pub use matrices::*;
pub use palettes::*;
pub use pixel_modes::*;
pub use pixels::*;
pub use platform::*;
pub use queries::*;
pub use rasterization::*;
pub use render_mode::*;
pub use texture_coordinates::*;
pub use texture_environment::*;
pub use texture_images::*;
pub use texture_objects::*;
pub use vertices::*;
pub use viewport::*;
