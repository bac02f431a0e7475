//! Beginning and ending primitives, and marking their edges (section 2.6).

use core::ffi::CStr;

use crate::api::dispatch::{command_anywhere, vertex_command};
use crate::api::params::with_values;
use crate::geometry::Topology;
use crate::gl::*;

#[unsafe(no_mangle)]
pub extern "system" fn glBegin(mode: GLenum) {
    command_anywhere(c"glBegin", move |gl| gl.begin(Topology::parse(mode)?));
}

#[unsafe(no_mangle)]
pub extern "system" fn glEnd() {
    command_anywhere(c"glEnd", |gl| gl.end());
}

fn edge_flag(name: &'static CStr, flag: GLboolean) {
    vertex_command(name, move |gl| gl.state.current.edge_flag = u32::from(flag != GL_FALSE));
}

#[unsafe(no_mangle)]
pub extern "system" fn glEdgeFlag(flag: GLboolean) {
    edge_flag(c"glEdgeFlag", flag);
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glEdgeFlagv(flag: *const GLboolean) {
    // SAFETY: the program passes one value.
    unsafe { with_values(flag, |[flag]| edge_flag(c"glEdgeFlagv", flag)) }
}
