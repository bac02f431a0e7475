//! Patches of fragments become pixels (sections 3.8 to 4.1), all in fixed point.
//!
//! Each operation is written once, generic over lanes. Which of them a state needs is a set of [`Features`], and they
//! are chained in one of two ways, which give the same pixels:
//!
//! - As `stages`: short loops that each do one operation to a tray of chunks. That serves every state. It suits vector
//!   units, where a chunk is worth passing through memory and a short loop keeps its constants in registers.
//! - `fused` into one loop, compiled for a common state. That is for a single lane, and for lines.

mod blend;
mod color;
mod environment;
mod features;
mod fog;
mod format;
mod fused;
mod kernels;
mod occlusion;
mod output;
mod patch;
mod pipeline;
mod queue;
mod runs;
mod sampler;
mod shards;
mod stages;
mod state;
mod texture;
mod visibility;

pub use blend::Blending;
pub use color::to_byte;
pub use features::Features;
pub use format::Format;
pub use occlusion::Occluder;
pub use patch::*;
pub use pipeline::{FragmentState, Given, Pipeline, Program};
pub use queue::{Queue, QueueBuffer, SPANS};
pub use runs::{Bend, Perspective, Run};
pub use shards::{Mix, STRIPS, Shards, Slope};
pub use stages::{Feeder, Ramps, StencilCode};
pub use state::*;
pub use texture::Texture;
