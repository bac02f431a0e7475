//! The colour tables of `GL_EXT_paletted_texture` and `GL_EXT_shared_texture_palette`.

use super::dispatch::at_once;
use super::images::{self, image_command};
use super::name::{Name, name};
use super::params::reply;
use crate::context::{Context, PaletteTarget, TextureTarget};
use crate::gl::*;
use crate::image::{ClientImage, Encoding, LookedUp, MAX_PALETTE_WIDTH, PaletteShape, PixelStore};

fn color_encoding(format: GLenum, element: GLenum) -> Result<Encoding> {
    let encoding = Encoding::parse(format, element)?;
    require(encoding.format.has_components(), Error::InvalidEnum).map(|()| encoding)
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glColorTableEXT(
    target: GLenum,
    internalformat: GLenum,
    width: GLsizei,
    format: GLenum,
    r#type: GLenum,
    table: *const GLvoid,
) {
    const NAME: Name = name!(glColorTableEXT);
    if let Some(target) = TextureTarget::of_proxy(target) {
        // A proxy is never compiled into a list (section 5.4).
        return at_once(NAME, |gl| {
            color_encoding(format, r#type)?;
            gl.define_proxy_palette(target, PaletteShape::new(internalformat, width)?)
        });
    }
    let check = |store: &PixelStore| {
        let (target, encoding) = (PaletteTarget::parse(target)?, color_encoding(format, r#type)?);
        let shape = PaletteShape::new(internalformat, width)?.ok_or(Error::InvalidValue)?;
        Ok(((target, shape), store.layout(encoding, [width, 1])?))
    };
    // SAFETY: the program passes the colours that it describes, or null.
    unsafe { image_command(NAME, table, check, |gl, (target, shape), colors| gl.define_palette(target, shape, colors)) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glColorSubTableEXT(
    target: GLenum,
    start: GLsizei,
    count: GLsizei,
    format: GLenum,
    r#type: GLenum,
    data: *const GLvoid,
) {
    let check = |store: &PixelStore| {
        let (target, encoding) = (PaletteTarget::parse(target)?, color_encoding(format, r#type)?);
        // What fits no palette is refused before a list would copy it.
        require(count <= MAX_PALETTE_WIDTH as i32, Error::InvalidValue)?;
        Ok((target, store.layout(encoding, [count, 1])?))
    };
    let update = move |gl: &mut Context, target, colors: &ClientImage| gl.update_palette(target, start, colors);
    // SAFETY: the program passes the colours that it describes.
    unsafe { image_command(name!(glColorSubTableEXT), data, check, update) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glGetColorTableEXT(target: GLenum, format: GLenum, r#type: GLenum, data: *mut GLvoid) {
    at_once(name!(glGetColorTableEXT), |gl| {
        let (target, encoding) = (PaletteTarget::parse(target)?, color_encoding(format, r#type)?);
        if let Some(palette) = &gl.palette(target) {
            let layout = gl.client.pack.layout(encoding, [palette.shape.width as i32, 1])?;
            // SAFETY: the program passes room for the whole palette.
            gl.read_texels(&LookedUp { palette, indices: None }, &unsafe { images::target(data, layout) });
        }
        Ok(())
    });
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glGetColorTableParameterivEXT(target: GLenum, pname: GLenum, params: *mut GLint) {
    // SAFETY: the program passes room for one value.
    unsafe { reply(name!(glGetColorTableParameterivEXT), params, |gl| gl.query_palette(target, pname)) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glGetColorTableParameterfvEXT(target: GLenum, pname: GLenum, params: *mut GLfloat) {
    // SAFETY: the program passes room for one value.
    unsafe { reply(name!(glGetColorTableParameterfvEXT), params, |gl| gl.query_palette(target, pname)) }
}
