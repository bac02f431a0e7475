//! The operations on a fragment, each written once for any number of lanes.
//!
//! What changes the instructions of an operation is a type, and what only changes its numbers is data.

pub mod blend;
pub mod combine;
pub mod compare;
pub mod depth;
pub mod fog;
pub mod output;
pub mod pack;
pub mod stencil;
