//! Texturing (section 3.8): texel formats, the filters, and a unit's parameters as those read them.

pub mod sampler;
pub mod texels;
pub mod unit;
