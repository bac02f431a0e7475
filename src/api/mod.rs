//! The C ABI, a file per topic of the specification.
//!
//! An entry point copies what its pointers point at, and passes a closure to one of the functions of `dispatch`.
//! Arguments are checked inside the closure, so that a display list reports errors when it runs.

#![expect(clippy::missing_safety_doc, reason = "every pointer has the contract that the GL specification gives it")]

mod dispatch;
mod params;
mod platform;

pub use platform::*;
