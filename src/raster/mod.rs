//! Triangles, lines and points become spans of fragments (sections 3.3 to 3.5), in integers.
//!
//! Positions are snapped to 1/256 of a pixel, and which pixels a triangle covers follows exactly from them. Every
//! primitive gets its planes from one set-up. Depth is always such a plane. Other values are too where perspective
//! would not show, which is so for most small triangles. Elsewhere rows are divided into subspans, which are exact at
//! both ends and as short as the perspective demands. A row's fragments depend on no other row, nor on the scissor box.
//!
//! Each row of this table imports only from those below it:
//!
//! | modules | job |
//! |---|---|
//! | `dispatch` | takes primitives, and picks the route for each |
//! | `halfspace`, `rectangle` | two quicker routes to a triangle's pixels |
//! | `triangle`, `line`, `point`, `pixels`, `antialias` | each kind of primitive |
//! | `rasterizer`, `subspans`, `perspective`, `varyings` | what is interpolated, as planes or by subspans |
//! | `settings`, `values`, `texcoords` | the state and the corners' values, resolved |
//! | `scanline`, `interpolant`, `lod`, `setup` | the arithmetic |
//! | `vertex`, `primitive`, `state` | the data |

mod antialias;
mod dispatch;
mod halfspace;
mod interpolant;
mod line;
mod lod;
mod perspective;
mod pixels;
mod point;
mod primitive;
mod rasterizer;
mod rectangle;
mod scanline;
mod settings;
mod setup;
mod state;
mod subspans;
mod texcoords;
mod triangle;
mod values;
mod varyings;
mod vertex;

pub use pixels::PixelWriter;
pub use primitive::{PRIMITIVES, Primitive, SLOTS};
pub use rasterizer::{RasterScratch, Rasterizer, Recorder, RectangleCode};
pub use rectangle::draw_rectangle;
pub use settings::{RasterState, Settings};
pub use state::*;
pub use texcoords::TexcoordCode;
pub use vertex::*;
