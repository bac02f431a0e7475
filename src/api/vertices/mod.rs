//! Vertices and their attributes, one call at a time.
//!
//! Every variant of a call converts its arguments and meets the others in one function that is not generic. So
//! each costs only its conversion in flash.

mod color;
mod index;
mod multi_texcoord;
mod normal;
mod position;
mod primitive;
mod raster_position;
mod rectangle;
mod texcoord;

pub use color::*;
pub use index::*;
pub use multi_texcoord::*;
pub use normal::*;
pub use position::*;
pub use primitive::*;
pub use raster_position::*;
pub use rectangle::*;
pub use texcoord::*;

use crate::lanes::each;

/// Converts `given`, and takes the components that it lacks from (0, 0, 0, 1).
#[inline(always)]
fn padded<T: Copy, const N: usize>(given: [T; N], convert: impl Fn(T) -> f32) -> [f32; 4] {
    each!(i in 4 => given.get(i).map_or([0.0, 0.0, 0.0, 1.0][i], |&component| convert(component)))
}
