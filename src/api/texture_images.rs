//! Texture images (sections 3.8 and 6.1.4). A one-dimensional image is treated as one row of a two-dimensional one.

use super::dispatch::{at_once, command};
use super::images::{self, image_command};
use super::name::{Name, name};
use super::params::reply;
use crate::context::TextureTarget::{self, OneD, TwoD};
use crate::context::{Context, Level};
use crate::gl::types::*;
use crate::gl::{Error, Result, Symbol, require};
use crate::image::{ClientImage, Content, Encoding, ImageShape, MAX_TEXTURE_SIZE, PixelStore};

/// The level that a command names, and the one target that the command accepts.
#[derive(Clone, Copy)]
struct Destination {
    accepted: TextureTarget,
    target: GLenum,
    level: GLint,
}

impl Destination {
    fn is_proxy(self) -> bool {
        TextureTarget::of_proxy(self.target) == Some(self.accepted)
    }

    fn parse(self) -> Result<Level> {
        require(self.target == self.accepted.to_gl(), Error::InvalidEnum)?;
        Level::new(self.accepted, self.level)
    }
}

/// The image that the program passes.
struct Pixels {
    size: [GLsizei; 2],
    format: GLenum,
    element: GLenum,
    pointer: *const GLvoid,
}

impl Pixels {
    fn encoding(&self) -> Result<Encoding> {
        let encoding = Encoding::parse(self.format, self.element)?;
        require(encoding.format.content() == Content::Color, Error::InvalidEnum)?;
        Ok(encoding)
    }
}

/// Checks an image for a target or its proxy. It has no shape if it is sound but too large.
#[inline(never)]
fn parse_image(
    to: Destination,
    internal_format: GLint,
    border: GLint,
    pixels: &Pixels,
) -> Result<(Level, Encoding, Option<ImageShape>)> {
    let level = Destination { target: if to.is_proxy() { to.accepted.to_gl() } else { to.target }, ..to }.parse()?;
    Ok((level, pixels.encoding()?, level.shape(internal_format.cast_unsigned(), pixels.size, border)?))
}

unsafe fn define(name: Name, to: Destination, internal_format: GLint, border: GLint, pixels: &Pixels) {
    let parsed = &parse_image(to, internal_format, border, pixels);
    if to.is_proxy() {
        // A proxy is never compiled into a list (section 5.4).
        return at_once(name, |gl| parsed.and_then(|(level, _, shape)| gl.define_proxy(level, shape)));
    }
    let check = |store: &PixelStore| {
        let (level, encoding, shape) = (*parsed)?;
        Ok(((level, shape.ok_or(Error::InvalidValue)?), store.layout(encoding, pixels.size)?))
    };
    // SAFETY: the caller passes the image that it describes, or null.
    unsafe {
        image_command(name, pixels.pointer, check, |gl, (level, shape), image| gl.define_texture(level, shape, image))
    }
}

unsafe fn update(name: Name, to: Destination, offset: [GLint; 2], pixels: &Pixels) {
    let check = |store: &PixelStore| {
        let (level, encoding) = (to.parse()?, pixels.encoding()?);
        // What fits no texture is refused before a list would copy it.
        require(pixels.size.iter().all(|&side| side <= MAX_TEXTURE_SIZE.cast_signed() + 2), Error::InvalidValue)?;
        Ok((level, store.layout(encoding, pixels.size)?))
    };
    let update = move |gl: &mut Context, level, image: &ClientImage| gl.update_texture(level, offset, image);
    // SAFETY: the caller passes the image that it describes, or null.
    unsafe { image_command(name, pixels.pointer, check, update) }
}

/// A copy does not take a number of components for an internal format.
fn shape_of_copy(level: Level, internal_format: GLenum, size: [GLsizei; 2], border: GLint) -> Result<ImageShape> {
    require(internal_format > 4, Error::InvalidValue)?;
    level.shape(internal_format, size, border)?.ok_or(Error::InvalidValue)
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glTexImage1D(
    target: GLenum,
    level: GLint,
    internalformat: GLint,
    width: GLsizei,
    border: GLint,
    format: GLenum,
    r#type: GLenum,
    pixels: *const GLvoid,
) {
    let pixels = Pixels { size: [width, 1], format, element: r#type, pointer: pixels };
    // SAFETY: the program passes the image that it describes, or null.
    unsafe {
        define(name!(glTexImage1D), Destination { accepted: OneD, target, level }, internalformat, border, &pixels)
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glTexImage2D(
    target: GLenum,
    level: GLint,
    internalformat: GLint,
    width: GLsizei,
    height: GLsizei,
    border: GLint,
    format: GLenum,
    r#type: GLenum,
    pixels: *const GLvoid,
) {
    let pixels = Pixels { size: [width, height], format, element: r#type, pointer: pixels };
    // SAFETY: the program passes the image that it describes, or null.
    unsafe {
        define(name!(glTexImage2D), Destination { accepted: TwoD, target, level }, internalformat, border, &pixels)
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glTexSubImage1D(
    target: GLenum,
    level: GLint,
    xoffset: GLint,
    width: GLsizei,
    format: GLenum,
    r#type: GLenum,
    pixels: *const GLvoid,
) {
    let pixels = Pixels { size: [width, 1], format, element: r#type, pointer: pixels };
    // SAFETY: the program passes the image that it describes.
    unsafe { update(name!(glTexSubImage1D), Destination { accepted: OneD, target, level }, [xoffset, 0], &pixels) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glTexSubImage2D(
    target: GLenum,
    level: GLint,
    xoffset: GLint,
    yoffset: GLint,
    width: GLsizei,
    height: GLsizei,
    format: GLenum,
    r#type: GLenum,
    pixels: *const GLvoid,
) {
    let pixels = Pixels { size: [width, height], format, element: r#type, pointer: pixels };
    // SAFETY: the program passes the image that it describes.
    unsafe {
        update(name!(glTexSubImage2D), Destination { accepted: TwoD, target, level }, [xoffset, yoffset], &pixels)
    }
}

#[unsafe(no_mangle)]
pub extern "system" fn glCopyTexImage1D(
    target: GLenum,
    level: GLint,
    internalformat: GLenum,
    x: GLint,
    y: GLint,
    width: GLsizei,
    border: GLint,
) {
    command(name!(glCopyTexImage1D), move |gl| {
        let level = Destination { accepted: OneD, target, level }.parse()?;
        gl.define_texture_by_copy(level, shape_of_copy(level, internalformat, [width, 1], border)?, [x, y])
    });
}

#[unsafe(no_mangle)]
pub extern "system" fn glCopyTexImage2D(
    target: GLenum,
    level: GLint,
    internalformat: GLenum,
    x: GLint,
    y: GLint,
    width: GLsizei,
    height: GLsizei,
    border: GLint,
) {
    command(name!(glCopyTexImage2D), move |gl| {
        let level = Destination { accepted: TwoD, target, level }.parse()?;
        gl.define_texture_by_copy(level, shape_of_copy(level, internalformat, [width, height], border)?, [x, y])
    });
}

#[unsafe(no_mangle)]
pub extern "system" fn glCopyTexSubImage1D(
    target: GLenum,
    level: GLint,
    xoffset: GLint,
    x: GLint,
    y: GLint,
    width: GLsizei,
) {
    command(name!(glCopyTexSubImage1D), move |gl| {
        let level = Destination { accepted: OneD, target, level }.parse()?;
        gl.update_texture_by_copy(level, [xoffset, 0], [x, y], [width, 1])
    });
}

#[unsafe(no_mangle)]
pub extern "system" fn glCopyTexSubImage2D(
    target: GLenum,
    level: GLint,
    xoffset: GLint,
    yoffset: GLint,
    x: GLint,
    y: GLint,
    width: GLsizei,
    height: GLsizei,
) {
    command(name!(glCopyTexSubImage2D), move |gl| {
        let level = Destination { accepted: TwoD, target, level }.parse()?;
        gl.update_texture_by_copy(level, [xoffset, yoffset], [x, y], [width, height])
    });
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glGetTexImage(
    target: GLenum,
    level: GLint,
    format: GLenum,
    r#type: GLenum,
    pixels: *mut GLvoid,
) {
    at_once(name!(glGetTexImage), |gl| {
        let (level, encoding) = (Level::new(TextureTarget::parse(target)?, level)?, Encoding::parse(format, r#type)?);
        if let Some(image) = gl.readable_image(level, encoding.format)? {
            let layout = gl.client.pack.layout(encoding, image.shape().stored_size().map(u32::cast_signed))?;
            // SAFETY: the program passes room for the level's image.
            gl.read_texture(level, &image, &unsafe { images::target(pixels, layout) });
        }
        Ok(())
    });
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glGetTexLevelParameterfv(
    target: GLenum,
    level: GLint,
    pname: GLenum,
    params: *mut GLfloat,
) {
    // SAFETY: the program passes room for one value.
    unsafe { reply(name!(glGetTexLevelParameterfv), params, |gl| gl.query_texture_level(target, level, pname)) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glGetTexLevelParameteriv(
    target: GLenum,
    level: GLint,
    pname: GLenum,
    params: *mut GLint,
) {
    // SAFETY: the program passes room for one value.
    unsafe { reply(name!(glGetTexLevelParameteriv), params, |gl| gl.query_texture_level(target, level, pname)) }
}
