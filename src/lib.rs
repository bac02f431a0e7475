//! FlintGL is OpenGL 1.1 behind a C ABI, drawn by a fixed-point rasterizer into memory that the caller owns.
//!
//! The crate's public items are exactly those of `GL/gl.h` and `flintgl.h`. Behind them data flows down through
//! these layers, and each imports only what lies below it:
//!
//! | layer | job |
//! |---|---|
//! | `api` | the C ABI: raw pointers and `GLenum`s become typed values |
//! | `context` | state and commands: queries, attribute stacks, display lists, evaluators |
//! | `geometry` | `f32`: array fetch, transform, lighting, assembly, clipping |
//! | `record` | a command buffer, replayed band by band on the program's threads |
//! | `raster` | fixed point: triangles, lines and points become spans |
//! | `fragment` | fixed point: spans become pixels |
//! | `image` | pixel store and transfer, texture storage |
//! | `surface` | the caller's buffers, checked once |
//! | `lanes` | one small vector interface: scalar, SSE2, AVX2, AVX-512, NEON |
//! | `memory` | fallible allocation from the caller's arena or allocator |
//! | `gl` | GL's types, constants and errors |
//! | `config` | build settings: capacities, and what is traded for speed |
//!
//! `unsafe` is confined to `api`, `surface`, `lanes` and `memory`. Section numbers in comments are those of the
//! OpenGL 1.1 specification.

#![cfg_attr(not(test), no_std)]
// No unit test goes through the C ABI, and with its exports they would take as long to build as all of the library.
#![cfg_attr(test, allow(dead_code, unused_imports))]

#[cfg(not(test))]
#[allow(unsafe_code)]
mod api;
mod config;
mod context;
mod fragment;
mod geometry;
mod gl;
mod image;
#[allow(unsafe_code)]
mod lanes;
#[allow(unsafe_code)]
mod memory;
mod raster;
mod record;
#[allow(unsafe_code)]
mod surface;

#[cfg(not(test))]
pub use api::*;
pub use gl::constants::*;
pub use gl::extensions::*;
pub use gl::types::*;
