//! Patches of fragments become pixels (sections 3.8 to 4.1), all in fixed point.
//!
//! Each operation is written once, generic over lanes, and `shade` chains them. Which of them a state needs is a set
//! of [`Features`]. A kernel is `shade` compiled with some features fixed on, some fixed off and the rest tested as it
//! runs. A few kernels cover the common states, and one with nothing fixed covers all others. So the choice of kernel
//! never changes a pixel, and an unusual state costs some predictable branches for each chunk of lanes.

mod blend;
mod color;
mod features;
mod fog;
mod format;
mod kernels;
mod patch;
mod pipeline;
mod queue;
mod runs;
mod shade;
mod state;
mod texture;
mod visibility;

pub use blend::Blending;
pub use color::to_byte;
pub use features::Features;
pub use format::Format;
pub use kernels::Texturing;
pub use patch::*;
pub use pipeline::{FragmentState, Pipeline, Program};
pub use queue::{Queue, QueueBuffer, SPANS};
pub use runs::{Bend, Perspective, Run};
pub use shade::Given;
pub use state::*;
