//! The names that later versions of GL give to the extensions' functions. `build.rs` writes one for each
//! `#[doc(alias)]`. The error callback is told the extension's name.

#![allow(clippy::undocumented_unsafe_blocks, reason = "each passes its arguments on, under the same contract")]

use core::ffi::c_void;

use super::*;
use crate::gl::*;

include!(concat!(env!("OUT_DIR"), "/aliases.rs"));
