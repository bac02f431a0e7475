//! The per-fragment operations (section 4.1).

use super::dispatch::command;
use super::name::name;
use crate::context::Stale;
use crate::fragment::{BlendEquation, BlendFactor, Compare, LogicOp, StencilOp};
use crate::gl::*;

#[unsafe(no_mangle)]
pub extern "system" fn glScissor(x: GLint, y: GLint, width: GLsizei, height: GLsizei) {
    command(name!(glScissor), move |gl| {
        require(width >= 0 && height >= 0, Error::InvalidValue)?;
        gl.edit(Stale::RASTER).scissor.area = [x, y, width, height];
        Ok(())
    });
}

#[unsafe(no_mangle)]
pub extern "system" fn glAlphaFunc(func: GLenum, r#ref: GLfloat) {
    command(name!(glAlphaFunc), move |gl| {
        gl.linked.fragment.link_alpha_test();
        let color = &mut gl.edit(Stale::RASTER).color;
        (color.alpha_compare, color.alpha_reference) = (Compare::parse(func)?, clamp_unit(r#ref));
        Ok(())
    });
}

#[unsafe(no_mangle)]
pub extern "system" fn glStencilFunc(func: GLenum, r#ref: GLint, mask: GLuint) {
    command(name!(glStencilFunc), move |gl| {
        let stencil = &mut gl.edit(Stale::RASTER).stencil;
        (stencil.compare, stencil.reference, stencil.value_mask) = (Compare::parse(func)?, r#ref, mask);
        gl.linked.fragment.link_stencil();
        Ok(())
    });
}

#[unsafe(no_mangle)]
pub extern "system" fn glStencilOp(fail: GLenum, zfail: GLenum, zpass: GLenum) {
    command(name!(glStencilOp), move |gl| {
        let operations = (StencilOp::parse(fail)?, StencilOp::parse(zfail)?, StencilOp::parse(zpass)?);
        let stencil = &mut gl.edit(Stale::RASTER).stencil;
        (stencil.on_fail, stencil.on_depth_fail, stencil.on_pass) = operations;
        gl.linked.fragment.link_stencil();
        Ok(())
    });
}

#[unsafe(no_mangle)]
pub extern "system" fn glDepthFunc(func: GLenum) {
    command(name!(glDepthFunc), move |gl| {
        gl.linked.fragment.link_depth_functions();
        gl.edit(Stale::RASTER).depth.compare = Compare::parse(func)?;
        Ok(())
    });
}

fn blend_factors(source: GLenum, destination: GLenum) -> Result<[BlendFactor; 2]> {
    use BlendFactor::*;
    let (source, destination) = (BlendFactor::parse(source)?, BlendFactor::parse(destination)?);
    // Tables 4.1 and 4.2: a colour is never weighted by itself, and only the source saturates.
    let misplaced = matches!(source, SourceColor | OneMinusSourceColor)
        || matches!(destination, DestinationColor | OneMinusDestinationColor | SourceAlphaSaturate);
    require(!misplaced, Error::InvalidEnum).map(|()| [source, destination])
}

#[unsafe(no_mangle)]
pub extern "system" fn glBlendFunc(sfactor: GLenum, dfactor: GLenum) {
    command(name!(glBlendFunc), move |gl| {
        let (factors, blending) = (blend_factors(sfactor, dfactor)?, gl.edit_blending());
        (blending.color, blending.alpha) = (factors, factors);
        Ok(())
    });
}

#[doc(alias = "glBlendFuncSeparate")]
#[unsafe(no_mangle)]
pub extern "system" fn glBlendFuncSeparateEXT(sfactor: GLenum, dfactor: GLenum, salpha: GLenum, dalpha: GLenum) {
    command(name!(glBlendFuncSeparateEXT), move |gl| {
        let (color, alpha) = (blend_factors(sfactor, dfactor)?, blend_factors(salpha, dalpha)?);
        let blending = gl.edit_blending();
        (blending.color, blending.alpha) = (color, alpha);
        Ok(())
    });
}

#[doc(alias = "glBlendEquation")]
#[unsafe(no_mangle)]
pub extern "system" fn glBlendEquationEXT(mode: GLenum) {
    command(name!(glBlendEquationEXT), move |gl| {
        gl.linked.fragment.link_blend_equations();
        gl.edit_blending().equation = BlendEquation::parse(mode)?;
        Ok(())
    });
}

#[unsafe(no_mangle)]
pub extern "system" fn glLogicOp(opcode: GLenum) {
    command(name!(glLogicOp), move |gl| {
        gl.edit(Stale::RASTER).color.logic_op = LogicOp::parse(opcode)?;
        Ok(())
    });
}
