//! Putting drawing off: primitives and clears go to a command buffer, which is replayed band by band.
//!
//! A band is a job that any thread can take, and is small enough to stay in a processor's cache from its clear to its
//! last primitive. Since a row's pixels depend on no other row, the picture is the same as if drawn at once.

mod buffer;
mod commands;
mod replay;

pub use buffer::{CommandBuffer, Recording};
pub use commands::Fill;
pub use replay::Runner;
