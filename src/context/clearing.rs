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
        let (state, surface) = (&*self.state, &self.surface);
        if mask & GL_COLOR_BUFFER_BIT != 0 {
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
            let [front, back] = color.draw_buffers.of(surface);
            self.fill(front, pixel, written);
            self.fill(back, pixel, written);
            self.drawn.include(self.scissored_bounds());
        }
        if mask & GL_DEPTH_BUFFER_BIT != 0 && state.depth.write {
            let depth = depth_from_unit(state.depth.clear).to_bits() as u32 >> surface.depth_shift();
            self.fill(surface.depth.as_ref(), depth, !0);
        }
        if mask & GL_STENCIL_BUFFER_BIT != 0 {
            self.fill(surface.stencil.as_ref(), state.stencil.clear as u32, state.stencil.write_mask);
        }
        if mask & GL_ACCUM_BUFFER_BIT != 0 {
            self.clear_accumulation();
        }
        Ok(())
    }

    /// Writes the bits of `value` that `mask` selects, within the scissor box.
    #[inline(never)]
    fn fill(&self, buffer: Option<&Renderbuffer>, value: u32, mask: u32) {
        let Some(buffer) = buffer.filter(|_| mask != 0) else { return };
        let (path, area) = (self.options.path, self.scissored_bounds());
        match &self.deferral {
            Some(deferral) => deferral.recorder().fill(&Fill { buffer, path, area, value, mask }),
            None => buffer.fill(path, area, value, mask),
        }
    }
}
