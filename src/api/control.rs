//! Commands that concern the GL as a whole: capabilities, errors, flushing and hints (sections 2.5, 5.5 and 5.6).

use super::arrays::set_client_state;
use super::dispatch::{at_once, command};
use super::name::{Name, name};
use crate::context::{ArrayKind, Hint, HintTarget, Stale};
use crate::gl::*;

fn set_capability(name: Name, cap: GLenum, enabled: bool) {
    // `GL_EXT_vertex_array` switches arrays this way.
    if ArrayKind::named(cap, GL_VERTEX_ARRAY).is_some() {
        set_client_state(name, cap, enabled);
    } else {
        command(name, move |gl| gl.set_enabled(cap, enabled));
    }
}

#[unsafe(no_mangle)]
pub extern "system" fn glEnable(cap: GLenum) {
    set_capability(name!(glEnable), cap, true);
}

#[unsafe(no_mangle)]
pub extern "system" fn glDisable(cap: GLenum) {
    set_capability(name!(glDisable), cap, false);
}

#[unsafe(no_mangle)]
pub extern "system" fn glIsEnabled(cap: GLenum) -> GLboolean {
    at_once(name!(glIsEnabled), |gl| gl.is_enabled(cap)).into()
}

#[unsafe(no_mangle)]
pub extern "system" fn glGetError() -> GLenum {
    at_once(name!(glGetError), |gl| Ok(gl.error.take().map_or(GL_NO_ERROR, Error::to_gl)))
}

/// Without a runner, every command has finished drawing by the time it returns.
#[unsafe(no_mangle)]
pub extern "system" fn glFlush() {
    at_once(name!(glFlush), |gl| {
        gl.finish();
        Ok(())
    });
}

#[unsafe(no_mangle)]
pub extern "system" fn glFinish() {
    at_once(name!(glFinish), |gl| {
        gl.finish();
        Ok(())
    });
}

#[unsafe(no_mangle)]
pub extern "system" fn glHint(target: GLenum, mode: GLenum) {
    command(name!(glHint), move |gl| {
        gl.edit(Stale::RASTER).hints[HintTarget::parse(target)? as usize] = Hint::parse(mode)?;
        Ok(())
    });
}
