//! Every function that the extensions add, under each of its names.

use flintgl::*;

use super::Session;
use super::calls::{Call, calls, with};

const PALETTE_VALUES: std::ops::RangeInclusive<GLenum> = GL_COLOR_TABLE_FORMAT_EXT..=GL_COLOR_TABLE_INTENSITY_SIZE_EXT;
const BUFFER_VALUES: [GLenum; 4] = [GL_BUFFER_SIZE, GL_BUFFER_USAGE, GL_BUFFER_ACCESS, GL_BUFFER_MAPPED];

pub const EXTENSIONS: &[&[Call]] = calls! { f, s:
    // Texture units
    [glActiveTextureARB glActiveTexture] => f(s.unit());
    [glClientActiveTextureARB glClientActiveTexture] => f(s.unit());
    [glMultiTexCoord1dARB glMultiTexCoord1fARB glMultiTexCoord1iARB glMultiTexCoord1sARB glMultiTexCoord1d
     glMultiTexCoord1f glMultiTexCoord1i glMultiTexCoord1s] => f(s.unit(), s.any());
    [glMultiTexCoord2dARB glMultiTexCoord2fARB glMultiTexCoord2iARB glMultiTexCoord2sARB glMultiTexCoord2d
     glMultiTexCoord2f glMultiTexCoord2i glMultiTexCoord2s] => f(s.unit(), s.any(), s.any());
    [glMultiTexCoord3dARB glMultiTexCoord3fARB glMultiTexCoord3iARB glMultiTexCoord3sARB glMultiTexCoord3d
     glMultiTexCoord3f glMultiTexCoord3i glMultiTexCoord3s] => f(s.unit(), s.any(), s.any(), s.any());
    [glMultiTexCoord4dARB glMultiTexCoord4fARB glMultiTexCoord4iARB glMultiTexCoord4sARB glMultiTexCoord4d
     glMultiTexCoord4f glMultiTexCoord4i glMultiTexCoord4s] => f(s.unit(), s.any(), s.any(), s.any(), s.any());
    [glMultiTexCoord1dvARB glMultiTexCoord1fvARB glMultiTexCoord1ivARB glMultiTexCoord1svARB glMultiTexCoord1dv
     glMultiTexCoord1fv glMultiTexCoord1iv glMultiTexCoord1sv] => f(s.unit(), s.values(1));
    [glMultiTexCoord2dvARB glMultiTexCoord2fvARB glMultiTexCoord2ivARB glMultiTexCoord2svARB glMultiTexCoord2dv
     glMultiTexCoord2fv glMultiTexCoord2iv glMultiTexCoord2sv] => f(s.unit(), s.values(2));
    [glMultiTexCoord3dvARB glMultiTexCoord3fvARB glMultiTexCoord3ivARB glMultiTexCoord3svARB glMultiTexCoord3dv
     glMultiTexCoord3fv glMultiTexCoord3iv glMultiTexCoord3sv] => f(s.unit(), s.values(3));
    [glMultiTexCoord4dvARB glMultiTexCoord4fvARB glMultiTexCoord4ivARB glMultiTexCoord4svARB glMultiTexCoord4dv
     glMultiTexCoord4fv glMultiTexCoord4iv glMultiTexCoord4sv] => f(s.unit(), s.values(4));

    // Blending
    [glBlendEquationEXT glBlendEquation] => f(s.blend_equation());
    [glBlendFuncSeparateEXT glBlendFuncSeparate]
        => f(s.blend_factor(), s.blend_factor(), s.blend_factor(), s.blend_factor());

    // Arrays
    [glLockArraysEXT] => with!(range = s.vertex_range() => f(range.0, range.1));
    [glUnlockArraysEXT] => f();
    [glDrawRangeElementsEXT glDrawRangeElements] => {
        let (start, end) = (s.input.one_of(&[0, 0, 3]), s.input.one_of(&[299, 8, 0, GLuint::MAX]));
        with!(i = s.indices() => f(s.primitive(), start, end, i.0, i.1, i.2))
    };

    // Palettes
    [glColorTableEXT] => {
        let i = with!(width = s.input.one_of(&[256, 1, 2, 16, 0, 3, 512]) => s.image(width, 1));
        f(s.palette_target(), s.internal_format(), i.width, i.format, i.element, s.pixels(i))
    };
    [glColorSubTableEXT] => {
        let i = with!(count = s.any() => s.image(count, 1));
        f(s.palette_target(), s.any(), i.width, i.format, i.element, s.pixels(i))
    };
    [glGetColorTableEXT] => s.get_palette();
    [glGetColorTableParameterfvEXT glGetColorTableParameterivEXT]
        => f(s.palette_target(), s.input.among(PALETTE_VALUES), s.room(1));

    // Buffer objects
    [glBindBufferARB glBindBuffer] => f(s.buffer_target(), s.input.name());
    [glGenBuffersARB glGenBuffers] => with!(n = s.input.count(5) => f(n, s.room(n.max(0) as usize)));
    [glDeleteBuffersARB glDeleteBuffers] => with!(n = s.input.count(3) => f(n, s.names(n)));
    [glIsBufferARB glIsBuffer] => f(s.input.name());
    [glBufferDataARB glBufferData] => {
        let (size, data) = with!(element = s.array_type() => s.bytes(element));
        f(s.buffer_target(), size, data, s.input.among(GL_STREAM_DRAW..=GL_DYNAMIC_COPY))
    };
    [glBufferSubDataARB glBufferSubData glGetBufferSubDataARB glGetBufferSubData]
        => with!(part = s.bytes(GL_FLOAT) => f(s.buffer_target(), s.extent(), part.0, part.1));
    [glMapBufferARB glMapBuffer] => s.map_buffer(f);
    [glUnmapBufferARB glUnmapBuffer] => f(s.buffer_target());
    [glGetBufferParameterivARB glGetBufferParameteriv]
        => f(s.buffer_target(), s.input.one_of(&BUFFER_VALUES), s.room(1));
    [glGetBufferPointervARB glGetBufferPointerv]
        => f(s.buffer_target(), s.input.one_of(&[GL_BUFFER_MAP_POINTER]), s.room(1));
};
