//! What one context takes over from another.

use super::{Context, Objects};
use crate::gl::*;
use crate::memory::Shared;

impl Context {
    /// As if `source` pushed the groups in `mask` and this context popped them.
    pub fn copy_state(&mut self, source: &mut Self, mask: GLbitfield) -> Result {
        let snapshot = source.snapshot(mask)?;
        if mask & GL_TEXTURE_BIT != 0 {
            self.create_default_textures()?;
        }
        self.linked.include(&source.linked);
        self.restore(snapshot);
        self.awaiting_surface = self.awaiting_surface & !mask | source.awaiting_surface & mask;
        Ok(())
    }

    /// Exchanges the context's own objects, which no other may share, for a group's. False if it would lose any.
    pub fn join(&mut self, group: &Shared<Objects>) -> Result<bool> {
        let Objects { heap, lists, textures, buffers } = &*self.objects;
        // Every list name can be generated only if none is in use.
        let is_empty = !self.lists.is_recording()
            && textures.is_empty()
            && buffers.is_empty()
            && lists.generate(heap, u32::MAX)? != 0;
        if is_empty {
            self.objects = group.clone();
        }
        Ok(is_empty)
    }
}
