//! Selection and feedback (sections 5.2 and 5.3).

use super::dispatch::{at_once, command, setter};
use super::name::{Name, name};
use crate::context::{Destination, FeedbackType, Selection};
use crate::gl::*;
use crate::memory::Output;

#[unsafe(no_mangle)]
pub extern "system" fn glRenderMode(mode: GLenum) -> GLint {
    at_once(name!(glRenderMode), |gl| gl.set_render_mode(Destination::parse(mode)?))
}

unsafe fn output<T: Copy>(buffer: *mut T, size: GLsizei) -> Result<Output<T>> {
    require(size == 0 || size > 0 && !buffer.is_null(), Error::InvalidValue)?;
    // SAFETY: the caller passes `size` values that stay writable while their render mode is in force.
    Ok(unsafe { Output::new(buffer, size as usize) })
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glSelectBuffer(size: GLsizei, buffer: *mut GLuint) {
    // SAFETY: the program keeps the buffer for as long as it selects into it.
    at_once(name!(glSelectBuffer), |gl| gl.set_selection_buffer(unsafe { output(buffer, size) }?));
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glFeedbackBuffer(size: GLsizei, r#type: GLenum, buffer: *mut GLfloat) {
    at_once(name!(glFeedbackBuffer), |gl| {
        // SAFETY: the program keeps the buffer for as long as it feeds back into it.
        gl.set_feedback_buffer(FeedbackType::parse(r#type)?, unsafe { output(buffer, size) }?)
    });
}

#[unsafe(no_mangle)]
pub extern "system" fn glPassThrough(token: GLfloat) {
    setter(name!(glPassThrough), move |gl| gl.pass_through(token));
}

/// A command on the name stack is ignored outside selection mode.
fn name_command(name: Name, body: impl Fn(&mut Selection) -> Result + Copy + 'static) {
    command(name, move |gl| gl.render_mode.selecting().map_or(Ok(()), body));
}

#[unsafe(no_mangle)]
pub extern "system" fn glInitNames() {
    name_command(name!(glInitNames), |selection| {
        selection.clear_names();
        Ok(())
    });
}

#[unsafe(no_mangle)]
pub extern "system" fn glPushName(name: GLuint) {
    name_command(name!(glPushName), move |selection| selection.push_name(name));
}

#[unsafe(no_mangle)]
pub extern "system" fn glPopName() {
    name_command(name!(glPopName), Selection::pop_name);
}

#[unsafe(no_mangle)]
pub extern "system" fn glLoadName(name: GLuint) {
    name_command(name!(glLoadName), move |selection| selection.load_name(name));
}
