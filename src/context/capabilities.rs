//! The state that `glEnable` and `glDisable` switch.

use super::{Context, Stale, State};
use crate::gl::*;
use crate::raster::PolygonMode;

impl State {
    /// A capability's flag, and what switching it makes stale.
    fn capability(&mut self, name: GLenum) -> Result<(&mut bool, Stale)> {
        let since = |first: GLenum| (name - first) as usize;
        Ok(match name {
            GL_NORMALIZE => (&mut self.transform.normalize, Stale::LIGHTING),
            GL_LIGHTING => (&mut self.lighting.enabled, Stale::LIGHTING),
            GL_LIGHT0..=GL_LIGHT7 => (&mut self.lighting.lights[since(GL_LIGHT0)].enabled, Stale::LIGHTING),
            GL_COLOR_MATERIAL => (&mut self.lighting.color_material, Stale::LIGHTING),
            GL_CLIP_PLANE0..=GL_CLIP_PLANE5 => {
                (&mut self.transform.clip_planes[since(GL_CLIP_PLANE0)].enabled, Stale::PROJECTION)
            }
            GL_TEXTURE_GEN_S..=GL_TEXTURE_GEN_Q => {
                (&mut self.texture.generators[since(GL_TEXTURE_GEN_S)].enabled, Stale::TEXCOORDS)
            }
            GL_TEXTURE_1D | GL_TEXTURE_2D => (&mut self.texture.enabled[since(GL_TEXTURE_1D)], Stale::TEXTURE),
            GL_AUTO_NORMAL => (&mut self.evaluator.auto_normal, Stale::empty()),
            GL_MAP1_COLOR_4..=GL_MAP1_VERTEX_4 => (&mut self.evaluator.curves[since(GL_MAP1_COLOR_4)], Stale::empty()),
            GL_MAP2_COLOR_4..=GL_MAP2_VERTEX_4 => (&mut self.evaluator.patches[since(GL_MAP2_COLOR_4)], Stale::empty()),
            _ => (self.raster_capability(name)?, Stale::RASTER),
        })
    }

    fn raster_capability(&mut self, name: GLenum) -> Result<&mut bool> {
        Ok(match name {
            GL_POINT_SMOOTH => &mut self.point.smooth,
            GL_LINE_SMOOTH => &mut self.line.smooth,
            GL_LINE_STIPPLE => &mut self.line.stipple,
            GL_CULL_FACE => &mut self.polygon.cull,
            GL_POLYGON_SMOOTH => &mut self.polygon.smooth,
            GL_POLYGON_STIPPLE => &mut self.polygon.stipple,
            GL_POLYGON_OFFSET_POINT => &mut self.polygon.offset_enabled[PolygonMode::Point as usize],
            GL_POLYGON_OFFSET_LINE => &mut self.polygon.offset_enabled[PolygonMode::Line as usize],
            GL_POLYGON_OFFSET_FILL => &mut self.polygon.offset_enabled[PolygonMode::Fill as usize],
            GL_FOG => &mut self.fog.enabled,
            GL_SCISSOR_TEST => &mut self.scissor.enabled,
            GL_ALPHA_TEST => &mut self.color.alpha_test,
            GL_STENCIL_TEST => &mut self.stencil.enabled,
            GL_DEPTH_TEST => &mut self.depth.enabled,
            GL_BLEND => &mut self.color.blend,
            GL_DITHER => &mut self.color.dither,
            GL_INDEX_LOGIC_OP => &mut self.color.index_logic,
            GL_COLOR_LOGIC_OP => &mut self.color.color_logic,
            _ => return Err(Error::InvalidEnum),
        })
    }
}

impl Context {
    pub fn is_enabled(&mut self, name: GLenum) -> Result<bool> {
        match self.client.is_array_enabled(name) {
            Some(enabled) => Ok(enabled),
            None => self.state.capability(name).map(|(flag, _)| *flag),
        }
    }

    pub fn set_enabled(&mut self, name: GLenum, enabled: bool) -> Result {
        if name == GL_COLOR_MATERIAL {
            self.update_tracked_materials();
        }
        let (flag, changes) = self.state.capability(name)?;
        if core::mem::replace(flag, enabled) != enabled {
            self.stale |= changes;
        }
        Ok(())
    }
}
