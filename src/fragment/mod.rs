//! Spans of fragments become pixels (sections 3.8 to 4.1), all in fixed point.
//!
//! No loop here asks a pixel what the state is. The state is boiled down to a key, the key is simplified by what is
//! known of the primitives, and then it picks a program: a list of short loops that each do one job. So a state costs
//! the sum of what it has on, in time and in code. Each row of this table imports only from those below it:
//!
//! | modules | job |
//! |---|---|
//! | `queue` | takes the rasterizer's spans, and runs the program on them |
//! | `pipeline`, `program`, `format`, `loops` | resolve the state, and pick the loops for a key |
//! | `stages`, `direct` | the loops: one operation on many fragments, or all of a simple state at once |
//! | `key`, `uniforms` | the state as it picks loops, and as they read it |
//! | `texture` | texel formats, addressing and filters |
//! | `ops` | each operation on a fragment, written once for any number of lanes |
//! | `batch`, `varyings`, `color`, `state` | the data |

// With no vector path, a batch has one place and one set of varyings.
#![allow(clippy::modulo_one)]

mod batch;
mod color;
mod direct;
mod format;
mod key;
mod loops;
mod ops;
mod pipeline;
mod program;
mod queue;
mod stages;
mod state;
mod texture;
mod uniforms;
mod varyings;

pub use color::{Rgba, to_bytes};
pub use format::Format;
pub use key::Traits;
pub use ops::fog::{FOG_BITS, fog_scale};
pub use pipeline::{FragmentState, Pipeline};
pub use program::OptionalCode;
pub use queue::{Queue, QueueBuffers};
pub use stages::halfspace::{STRIPS, TrianglePacket};
pub use state::*;
pub use texture::unit::Texture;
pub use varyings::*;
