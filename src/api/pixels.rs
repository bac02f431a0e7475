//! Pixel rectangles, bitmaps, the polygon stipple and accumulation (sections 3.5.2, 3.6.3, 3.7, 4.2.4 and 4.3).

use super::dispatch::{at_once, command};
use super::images::{image_command, target};
use super::name::name;
use crate::context::{AccumOp, Context};
use crate::gl::Symbol;
use crate::gl::types::*;
use crate::image::{ClientImage, Content, Encoding, PixelStore};

const STIPPLE_SIZE: [i32; 2] = [32; 2];

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glDrawPixels(
    width: GLsizei,
    height: GLsizei,
    format: GLenum,
    r#type: GLenum,
    pixels: *const GLvoid,
) {
    let check = |store: &PixelStore| Ok(((), store.layout(Encoding::parse(format, r#type)?, [width, height])?));
    // SAFETY: the program passes the image that it describes.
    unsafe { image_command(name!(glDrawPixels), pixels, check, |gl, (), image| gl.draw_pixels(image)) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glReadPixels(
    x: GLint,
    y: GLint,
    width: GLsizei,
    height: GLsizei,
    format: GLenum,
    r#type: GLenum,
    pixels: *mut GLvoid,
) {
    at_once(name!(glReadPixels), |gl| {
        let layout = gl.client.pack.layout(Encoding::parse(format, r#type)?, [width, height])?;
        // SAFETY: the program passes room for the image that it describes.
        gl.read_pixels([x, y], &unsafe { target(pixels, layout) })
    });
}

#[unsafe(no_mangle)]
pub extern "system" fn glCopyPixels(x: GLint, y: GLint, width: GLsizei, height: GLsizei, r#type: GLenum) {
    command(name!(glCopyPixels), move |gl| gl.copy_pixels([x, y], [width, height], Content::parse(r#type)?));
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glBitmap(
    width: GLsizei,
    height: GLsizei,
    xorig: GLfloat,
    yorig: GLfloat,
    xmove: GLfloat,
    ymove: GLfloat,
    bitmap: *const GLubyte,
) {
    let check = |store: &PixelStore| Ok(((), store.layout(Encoding::BITMAP, [width, height])?));
    let draw = move |gl: &mut Context, (), bitmap: &ClientImage| {
        gl.draw_bitmap(bitmap, [xorig, yorig], [xmove, ymove]);
        Ok(())
    };
    // SAFETY: the program passes the bitmap that it describes.
    unsafe { image_command(name!(glBitmap), bitmap.cast(), check, draw) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glPolygonStipple(mask: *const GLubyte) {
    let check = |store: &PixelStore| Ok(((), store.layout(Encoding::BITMAP, STIPPLE_SIZE)?));
    let set = |gl: &mut Context, (), pattern: &ClientImage| {
        gl.set_polygon_stipple(pattern);
        Ok(())
    };
    // SAFETY: the program passes a whole pattern.
    unsafe { image_command(name!(glPolygonStipple), mask.cast(), check, set) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glGetPolygonStipple(mask: *mut GLubyte) {
    at_once(name!(glGetPolygonStipple), |gl| {
        let layout = gl.client.pack.layout(Encoding::BITMAP, STIPPLE_SIZE)?;
        // SAFETY: the program passes room for a whole pattern.
        gl.read_polygon_stipple(&unsafe { target(mask.cast(), layout) });
        Ok(())
    });
}

#[unsafe(no_mangle)]
pub extern "system" fn glAccum(op: GLenum, value: GLfloat) {
    command(name!(glAccum), move |gl| gl.accumulate(AccumOp::parse(op)?, value));
}
