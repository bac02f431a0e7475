//! Clearing buffers (section 4.2.3).

use super::Context;
use crate::fragment::to_bytes;
use crate::gl::*;
use crate::record::Fill;
use crate::surface::{Renderbuffer, depth_from_unit};

impl Context {
    pub fn clear(&mut self, mask: GLbitfield) -> Result {
        const BUFFERS: GLbitfield =
            GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT | GL_ACCUM_BUFFER_BIT;
        require(mask & !BUFFERS == 0, Error::InvalidValue)?;
        if !self.render_mode.renders() {
            return Ok(());
        }
        let (state, surface, area) = (&*self.state, &self.surface, self.scissored_bounds());
        let color = &state.color;
        let pixel = if surface.is_indexed() {
            round(color.clear_index) as u32
        } else {
            surface.layout.pack(to_bytes(&color.clear))
        };
        // Spare bits go with a whole pixel, which then need not be read first.
        let written = match color.written_bits(&surface.layout) {
            bits if bits == surface.layout.used_bits() => !0,
            bits => bits,
        };
        let depth = depth_from_unit(state.depth.clear).to_bits() as u32 >> surface.depth_shift();
        let fills = [
            (GL_COLOR_BUFFER_BIT, color.draw_buffers.has_front().then_some(&surface.front), pixel, written),
            (GL_COLOR_BUFFER_BIT, surface.back.as_ref().filter(|_| color.draw_buffers.has_back()), pixel, written),
            (GL_DEPTH_BUFFER_BIT, surface.depth.as_ref(), depth, if state.depth.write { !0 } else { 0 }),
            (GL_STENCIL_BUFFER_BIT, surface.stencil.as_ref(), state.stencil.clear as u32, state.stencil.write_mask),
        ];
        for &(bit, buffer, value, written) in &fills {
            if let Some(buffer) = buffer.filter(|_| mask & bit != 0 && written != 0) {
                self.fill(&Fill { buffer, path: self.options.path, area, value, mask: written });
            }
        }
        if mask & GL_COLOR_BUFFER_BIT != 0 {
            self.drawn.include(area);
        }
        if mask & GL_ACCUM_BUFFER_BIT != 0 {
            self.clear_accumulation();
        }
        Ok(())
    }

    #[inline(never)]
    fn fill(&self, fill: &Fill<&Renderbuffer>) {
        match &self.deferral {
            Some(deferral) => deferral.recorder().fill(fill),
            None => fill.buffer.fill(fill.path, fill.area, fill.value, fill.mask),
        }
    }
}
