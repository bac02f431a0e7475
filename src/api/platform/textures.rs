//! Texture images that stay where the program has them, such as in flash.

use core::ffi::{c_int, c_uint, c_void};
use core::ptr::NonNull;

use super::types::*;
use super::{ensure, outside_begin};
use crate::context::{Level, TextureTarget};
use crate::gl::*;
use crate::image::TextureImage;
use crate::memory::Buffer;

/// Those whose storage is promised. `GL_RGB8` is not one: its texels are fetched as words, past the last one's end.
const FORMATS: [GLenum; 9] = [
    GL_ALPHA8,
    GL_LUMINANCE8,
    GL_INTENSITY8,
    GL_LUMINANCE8_ALPHA8,
    GL_RGB5,
    GL_RGBA4,
    GL_RGB5_A1,
    GL_RGBA8,
    GL_COLOR_INDEX8_EXT,
];

/// Defines a level of the bound GL_TEXTURE_2D as glTexImage2D would, but draws from `texels` and makes no copy. They
/// are `size` bytes of packed rows from t = 0 up, aligned to the size of a texel, and must stay valid while the
/// level is in use. `format` is one of:
///   GL_RGBA8, GL_LUMINANCE8_ALPHA8, GL_LUMINANCE8, GL_INTENSITY8, GL_ALPHA8: bytes in the order of the name;
///   GL_RGB5 (5, 6 and 5 bits), GL_RGBA4, GL_RGB5_A1: a uint16_t with red at the top;
///   GL_COLOR_INDEX8_EXT: a byte that is an entry of the palette from glColorTableEXT.
/// The texels are never written: glTexSubImage2D and glCopyTexSubImage2D on them are GL_INVALID_OPERATION. The call
/// is not compiled into display lists.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flintgl_tex_image_in_place(
    level: c_int,
    format: c_uint,
    width: c_int,
    height: c_int,
    texels: *const c_void,
    size: usize,
) -> FlintglStatus {
    outside_begin(|context| {
        let texels = NonNull::new(texels.cast_mut()).ok_or(FLINTGL_NULL_POINTER)?;
        ensure(FORMATS.contains(&format), FLINTGL_BAD_OPTION)?;
        ensure(width > 0 && height > 0 && isize::try_from(size).is_ok(), FLINTGL_BAD_SIZE)?;
        let level = Level::new(TextureTarget::TwoD, level).map_err(|_| FLINTGL_BAD_SIZE)?;
        let shape = level.shape(format, [width, height], 0).ok().flatten().ok_or(FLINTGL_BAD_SIZE)?;
        ensure(texels.addr().get().is_multiple_of(shape.format.size()), FLINTGL_BAD_ALIGNMENT)?;
        // SAFETY: the program vouches for its texels, and a context edits no image that is borrowed.
        let texels = unsafe { Buffer::borrowing(&context.objects.heap, texels.cast(), size) };
        let image = TextureImage::over(texels, shape).ok_or(FLINTGL_BAD_SIZE)?;
        context.define_texture_in_place(level, image).map_err(|_| FLINTGL_OUT_OF_MEMORY)
    })
}
