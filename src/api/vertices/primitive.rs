//! Beginning and ending primitives, and marking their edges (section 2.6).

use crate::api::dispatch::{command_anywhere, submit_call, vertex_command};
use crate::api::name::name;
use crate::api::params::with_values;
use crate::context::{ArrayKind, VertexCall};
use crate::geometry::Topology;
use crate::gl::*;

#[unsafe(no_mangle)]
pub extern "system" fn glBegin(mode: GLenum) {
    match Topology::parse(mode) {
        Ok(topology) => submit_call(name!(glBegin), VertexCall::Begin(topology)),
        Err(error) => command_anywhere(name!(glBegin), move |_| Err(error)),
    }
}

#[unsafe(no_mangle)]
pub extern "system" fn glEnd() {
    submit_call(name!(glEnd), VertexCall::End);
}

fn edge_flag(flag: GLboolean) {
    vertex_command(ArrayKind::EdgeFlag, [f32::from(flag != GL_FALSE), 0.0, 0.0, 1.0]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glEdgeFlag(flag: GLboolean) {
    edge_flag(flag);
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glEdgeFlagv(flag: *const GLboolean) {
    // SAFETY: the program passes one value.
    unsafe { with_values(flag, |[flag]| edge_flag(flag)) }
}
