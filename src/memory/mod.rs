//! Fallible allocation from the caller's arena or allocator, and the containers built on it.
//!
//! Every container remembers its [`Heap`] and frees itself on drop. Nothing here aborts when memory runs out.

mod arena;
mod bounded;
mod boxed;
mod buffer;
mod bytes;
mod heap;
mod lock;
mod names;
mod output;
mod strided;
mod tape;

pub use bounded::Below;
pub use boxed::{Boxed, Shared};
pub use buffer::Buffer;
pub use bytes::OpenBytes;
pub use heap::{CallerAllocator, Heap};
pub use lock::Lock;
pub use names::{Entry, Names};
pub use output::Output;
pub use strided::{Strided, Triples};
pub use tape::{Action, Tape};
