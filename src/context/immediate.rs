//! Vertices between `glBegin` and `glEnd` (section 2.6).

use super::Context;
use crate::geometry::{Attributes, Topology, Vector};
use crate::gl::Result;
use crate::memory::Heap;

pub struct Immediate {
    topology: Option<Topology>,
}

impl Immediate {
    pub fn new(_heap: &Heap) -> Result<Self> {
        Ok(Self { topology: None })
    }
}

impl Context {
    #[inline(always)]
    pub fn is_inside_begin(&self) -> bool {
        self.immediate.topology.is_some()
    }

    pub fn begin(&mut self, topology: Topology) -> Result {
        self.require_outside_begin()?;
        self.immediate.topology = Some(topology);
        Ok(())
    }

    pub fn end(&mut self) -> Result {
        self.immediate.topology.take().map(drop).ok_or(crate::gl::Error::InvalidOperation)
    }

    /// A vertex with the current attributes. Outside `glBegin` it does nothing.
    pub fn vertex(&mut self, _position: Vector) {}

    pub fn vertex_with(&mut self, _position: Vector, _attributes: &Attributes) {}

    /// Call it before a material changes: the vertices so far keep the old one.
    pub fn settle_lighting(&mut self) {}
}
