//! Linking by entry point: how a firmware comes to pay only for the features that it calls.
//!
//! Nothing that every program calls may mention the code of a feature that few use, or the linker would keep it. So
//! drawing reaches such code through pointers, and the calls that a feature cannot do without hand those over.

use super::drawing::TexturingCode;
use super::{Context, Stale};
use crate::fragment::{Blending, OptionalCode};
use crate::geometry::GeometryCode;
use crate::image::TransferCode;

/// Each is `None` for as long as its feature's state can only be the initial one.
#[derive(Clone, Copy, Default)]
pub struct Linked {
    pub geometry: GeometryCode,
    pub fragment: OptionalCode,
    pub(super) texturing: Option<&'static TexturingCode>,
    pub(super) transfer: Option<&'static TransferCode>,
}

impl Linked {
    pub(super) fn link_texturing(&mut self) {
        self.texturing = Some(TexturingCode::LINKED);
        self.fragment.link_texturing();
    }

    /// For a context that takes over another's state.
    pub(super) fn include(&mut self, other: &Self) {
        self.geometry.include(&other.geometry);
        self.fragment.include(&other.fragment);
        self.texturing = self.texturing.or(other.texturing);
        self.transfer = self.transfer.or(other.transfer);
    }
}

impl Context {
    pub fn edit_blending(&mut self) -> &mut Blending {
        self.linked.fragment.link_blending();
        &mut self.edit(Stale::RASTER).color.blending
    }

    /// For any use of a texture but to modulate the primary colour.
    pub fn link_combiners(&mut self) {
        if !self.linked.fragment.has_combiners() {
            self.linked.fragment.link_combiners();
            self.stale |= Stale::RASTER;
        }
    }

    pub fn set_polygon_offset(&mut self, factor: f32, units: f32) {
        self.linked.geometry.link_offset();
        let polygon = &mut self.edit(Stale::RASTER).polygon;
        (polygon.offset_factor, polygon.offset_units) = (factor, units);
    }
}
