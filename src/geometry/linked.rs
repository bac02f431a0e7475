//! The code that only some programs link. A context is given each part by the calls that it cannot matter without.

use super::clipping::ClipPlaneCode;
use super::lighting::LightCode;
use super::offset::{OffsetCode, offset_depths};
use super::texcoords::{SphereMapCode, sphere_map};

#[derive(Clone, Copy, Default)]
pub struct GeometryCode {
    /// Without it, the polygon offset is zero.
    pub(super) offset: Option<OffsetCode>,
    /// Without it, no coordinate is sphere-mapped.
    pub(super) sphere_map: Option<SphereMapCode>,
    /// Without it, every clip plane is zero, and clips nothing.
    pub(super) clip_planes: Option<&'static ClipPlaneCode>,
    /// Without it, every light is distant and on the z axis, and the shininess is zero.
    pub(super) lights: Option<&'static LightCode>,
}

impl GeometryCode {
    pub fn link_offset(&mut self) {
        self.offset = Some(offset_depths);
    }

    pub fn link_sphere_map(&mut self) {
        self.sphere_map = Some(sphere_map);
    }

    pub fn link_clip_planes(&mut self) {
        self.clip_planes = Some(ClipPlaneCode::LINKED);
    }

    pub fn link_lights(&mut self) {
        self.lights = Some(LightCode::LINKED);
    }

    /// For a context that takes over another's state.
    pub fn include(&mut self, other: &Self) {
        self.offset = self.offset.or(other.offset);
        self.sphere_map = self.sphere_map.or(other.sphere_map);
        self.clip_planes = self.clip_planes.or(other.clip_planes);
        self.lights = self.lights.or(other.lights);
    }
}
