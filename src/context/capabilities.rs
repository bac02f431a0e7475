//! The state that `glEnable` and `glDisable` switch.

use super::{Context, Stale, State, TextureUnit};
use crate::geometry::TEXTURE_UNITS;
use crate::gl::*;
use crate::raster::PolygonMode;

/// The state of `GL_ENABLE_BIT`: a bit for each of [`all_capabilities`], as each texture unit sees them.
#[derive(Clone, Copy)]
pub struct Capabilities([u64; TEXTURE_UNITS]);

/// Every name that [`State::capability`] knows.
fn all_capabilities() -> impl Iterator<Item = GLenum> {
    const RUNS: [(GLenum, GLenum); 8] = [
        (GL_LIGHT0, GL_LIGHT7),
        (GL_CLIP_PLANE0, GL_CLIP_PLANE5),
        (GL_TEXTURE_GEN_S, GL_TEXTURE_GEN_Q),
        (GL_TEXTURE_1D, GL_TEXTURE_2D),
        (GL_MAP1_COLOR_4, GL_MAP1_VERTEX_4),
        (GL_MAP2_COLOR_4, GL_MAP2_VERTEX_4),
        (GL_POLYGON_OFFSET_POINT, GL_POLYGON_OFFSET_LINE),
        (GL_INDEX_LOGIC_OP, GL_COLOR_LOGIC_OP),
    ];
    const OTHERS: [GLenum; 20] = [
        GL_NORMALIZE,
        GL_RESCALE_NORMAL,
        GL_SHARED_TEXTURE_PALETTE_EXT,
        GL_LIGHTING,
        GL_COLOR_MATERIAL,
        GL_AUTO_NORMAL,
        GL_POINT_SMOOTH,
        GL_LINE_SMOOTH,
        GL_LINE_STIPPLE,
        GL_CULL_FACE,
        GL_POLYGON_SMOOTH,
        GL_POLYGON_STIPPLE,
        GL_POLYGON_OFFSET_FILL,
        GL_FOG,
        GL_SCISSOR_TEST,
        GL_ALPHA_TEST,
        GL_STENCIL_TEST,
        GL_DEPTH_TEST,
        GL_BLEND,
        GL_DITHER,
    ];
    RUNS.iter().flat_map(|&(first, last)| first..=last).chain(OTHERS.iter().copied())
}

impl State {
    /// A capability's flag, and what switching it makes stale.
    fn capability(&mut self, name: GLenum) -> Result<(&mut bool, Stale)> {
        let since = |first: GLenum| (name - first) as usize;
        let unit = self.texture.active as usize;
        Ok(match name {
            GL_NORMALIZE => (&mut self.transform.normals.normalize, Stale::LIGHTING),
            GL_RESCALE_NORMAL => (&mut self.transform.normals.rescale, Stale::LIGHTING),
            GL_LIGHTING if self.lighting.separate_specular.is_none() => (&mut self.lighting.enabled, Stale::LIGHTING),
            GL_LIGHTING => (&mut self.lighting.enabled, Stale::LIGHTING | Stale::RASTER),
            GL_LIGHT0..=GL_LIGHT7 => (&mut self.lighting.lights[since(GL_LIGHT0)].enabled, Stale::LIGHTING),
            GL_COLOR_MATERIAL => (&mut self.lighting.color_material, Stale::LIGHTING),
            GL_CLIP_PLANE0..=GL_CLIP_PLANE5 => {
                (&mut self.transform.clip_planes[since(GL_CLIP_PLANE0)].enabled, Stale::PROJECTION)
            }
            GL_TEXTURE_GEN_S..=GL_TEXTURE_GEN_Q => {
                (&mut self.texture.generators[unit][since(GL_TEXTURE_GEN_S)].enabled, Stale::TEXCOORDS)
            }
            GL_TEXTURE_1D | GL_TEXTURE_2D => (&mut self.texture.enabled[unit][since(GL_TEXTURE_1D)], Stale::TEXTURE),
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
            GL_SHARED_TEXTURE_PALETTE_EXT => &mut self.texture.shares_palette,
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

    pub(super) fn save_capabilities(&mut self) -> Capabilities {
        Capabilities(self.in_each_unit(|gl| {
            let flags = all_capabilities().map(|name| gl.state.capability(name).is_ok_and(|(flag, _)| *flag));
            flags.enumerate().map(|(place, flag)| u64::from(flag) << place).sum()
        }))
    }

    pub(super) fn restore_capabilities(&mut self, Capabilities(flags): Capabilities) {
        self.in_each_unit(|gl| {
            for (place, name) in all_capabilities().enumerate() {
                gl.set_enabled(name, flags[gl.active_unit()] >> place & 1 != 0).ok();
            }
        });
    }

    fn in_each_unit<T>(&mut self, body: impl Fn(&mut Self) -> T) -> [T; TEXTURE_UNITS] {
        let active = self.state.texture.active;
        let results = [TextureUnit::First, TextureUnit::Second].map(|unit| {
            self.state.texture.active = unit;
            body(self)
        });
        self.state.texture.active = active;
        results
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_enable_bit_saves_every_capability() {
        let mut state = State::initial();
        let known: Vec<_> = (0..=0xffff).filter(|&name| state.capability(name).is_ok()).collect();
        let mut saved: Vec<_> = all_capabilities().collect();
        saved.sort_unstable();
        assert_eq!(saved, known);
        assert!(saved.len() <= u64::BITS as usize);
    }
}
