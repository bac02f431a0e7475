//! `glMultiTexCoord*`, of `GL_ARB_multitexture`.

use super::padded;
use crate::api::dispatch::{command_anywhere, vertex_command};
use crate::api::name::name;
use crate::api::params::with_values;
use crate::context::{ArrayKind, TextureUnit};
use crate::gl::*;

fn texcoord<const N: usize>(target: GLenum, coordinates: [impl Number; N]) {
    submit_texcoord(target, padded(coordinates, Number::to_f32));
}

#[inline(never)]
fn submit_texcoord(target: GLenum, texcoord: [f32; 4]) {
    match TextureUnit::parse(target) {
        Ok(TextureUnit::First) => vertex_command(ArrayKind::TexCoord, texcoord),
        Ok(TextureUnit::Second) => vertex_command(ArrayKind::SecondTexCoord, texcoord),
        Err(error) => command_anywhere(name!(glMultiTexCoord), move |_| Err(error)),
    }
}

#[doc(alias = "glMultiTexCoord1s")]
#[unsafe(no_mangle)]
pub extern "system" fn glMultiTexCoord1sARB(target: GLenum, s: GLshort) {
    texcoord(target, [s]);
}

#[doc(alias = "glMultiTexCoord1i")]
#[unsafe(no_mangle)]
pub extern "system" fn glMultiTexCoord1iARB(target: GLenum, s: GLint) {
    texcoord(target, [s]);
}

#[doc(alias = "glMultiTexCoord1f")]
#[unsafe(no_mangle)]
pub extern "system" fn glMultiTexCoord1fARB(target: GLenum, s: GLfloat) {
    texcoord(target, [s]);
}

#[doc(alias = "glMultiTexCoord1d")]
#[unsafe(no_mangle)]
pub extern "system" fn glMultiTexCoord1dARB(target: GLenum, s: GLdouble) {
    texcoord(target, [s]);
}

#[doc(alias = "glMultiTexCoord2s")]
#[unsafe(no_mangle)]
pub extern "system" fn glMultiTexCoord2sARB(target: GLenum, s: GLshort, t: GLshort) {
    texcoord(target, [s, t]);
}

#[doc(alias = "glMultiTexCoord2i")]
#[unsafe(no_mangle)]
pub extern "system" fn glMultiTexCoord2iARB(target: GLenum, s: GLint, t: GLint) {
    texcoord(target, [s, t]);
}

#[doc(alias = "glMultiTexCoord2f")]
#[unsafe(no_mangle)]
pub extern "system" fn glMultiTexCoord2fARB(target: GLenum, s: GLfloat, t: GLfloat) {
    texcoord(target, [s, t]);
}

#[doc(alias = "glMultiTexCoord2d")]
#[unsafe(no_mangle)]
pub extern "system" fn glMultiTexCoord2dARB(target: GLenum, s: GLdouble, t: GLdouble) {
    texcoord(target, [s, t]);
}

#[doc(alias = "glMultiTexCoord3s")]
#[unsafe(no_mangle)]
pub extern "system" fn glMultiTexCoord3sARB(target: GLenum, s: GLshort, t: GLshort, r: GLshort) {
    texcoord(target, [s, t, r]);
}

#[doc(alias = "glMultiTexCoord3i")]
#[unsafe(no_mangle)]
pub extern "system" fn glMultiTexCoord3iARB(target: GLenum, s: GLint, t: GLint, r: GLint) {
    texcoord(target, [s, t, r]);
}

#[doc(alias = "glMultiTexCoord3f")]
#[unsafe(no_mangle)]
pub extern "system" fn glMultiTexCoord3fARB(target: GLenum, s: GLfloat, t: GLfloat, r: GLfloat) {
    texcoord(target, [s, t, r]);
}

#[doc(alias = "glMultiTexCoord3d")]
#[unsafe(no_mangle)]
pub extern "system" fn glMultiTexCoord3dARB(target: GLenum, s: GLdouble, t: GLdouble, r: GLdouble) {
    texcoord(target, [s, t, r]);
}

#[doc(alias = "glMultiTexCoord4s")]
#[unsafe(no_mangle)]
pub extern "system" fn glMultiTexCoord4sARB(target: GLenum, s: GLshort, t: GLshort, r: GLshort, q: GLshort) {
    texcoord(target, [s, t, r, q]);
}

#[doc(alias = "glMultiTexCoord4i")]
#[unsafe(no_mangle)]
pub extern "system" fn glMultiTexCoord4iARB(target: GLenum, s: GLint, t: GLint, r: GLint, q: GLint) {
    texcoord(target, [s, t, r, q]);
}

#[doc(alias = "glMultiTexCoord4f")]
#[unsafe(no_mangle)]
pub extern "system" fn glMultiTexCoord4fARB(target: GLenum, s: GLfloat, t: GLfloat, r: GLfloat, q: GLfloat) {
    texcoord(target, [s, t, r, q]);
}

#[doc(alias = "glMultiTexCoord4d")]
#[unsafe(no_mangle)]
pub extern "system" fn glMultiTexCoord4dARB(target: GLenum, s: GLdouble, t: GLdouble, r: GLdouble, q: GLdouble) {
    texcoord(target, [s, t, r, q]);
}

#[doc(alias = "glMultiTexCoord1sv")]
#[unsafe(no_mangle)]
pub unsafe extern "system" fn glMultiTexCoord1svARB(target: GLenum, v: *const GLshort) {
    // SAFETY: the program passes one value.
    unsafe { with_values(v, |values| texcoord::<1>(target, values)) }
}

#[doc(alias = "glMultiTexCoord1iv")]
#[unsafe(no_mangle)]
pub unsafe extern "system" fn glMultiTexCoord1ivARB(target: GLenum, v: *const GLint) {
    // SAFETY: the program passes one value.
    unsafe { with_values(v, |values| texcoord::<1>(target, values)) }
}

#[doc(alias = "glMultiTexCoord1fv")]
#[unsafe(no_mangle)]
pub unsafe extern "system" fn glMultiTexCoord1fvARB(target: GLenum, v: *const GLfloat) {
    // SAFETY: the program passes one value.
    unsafe { with_values(v, |values| texcoord::<1>(target, values)) }
}

#[doc(alias = "glMultiTexCoord1dv")]
#[unsafe(no_mangle)]
pub unsafe extern "system" fn glMultiTexCoord1dvARB(target: GLenum, v: *const GLdouble) {
    // SAFETY: the program passes one value.
    unsafe { with_values(v, |values| texcoord::<1>(target, values)) }
}

#[doc(alias = "glMultiTexCoord2sv")]
#[unsafe(no_mangle)]
pub unsafe extern "system" fn glMultiTexCoord2svARB(target: GLenum, v: *const GLshort) {
    // SAFETY: the program passes two values.
    unsafe { with_values(v, |values| texcoord::<2>(target, values)) }
}

#[doc(alias = "glMultiTexCoord2iv")]
#[unsafe(no_mangle)]
pub unsafe extern "system" fn glMultiTexCoord2ivARB(target: GLenum, v: *const GLint) {
    // SAFETY: the program passes two values.
    unsafe { with_values(v, |values| texcoord::<2>(target, values)) }
}

#[doc(alias = "glMultiTexCoord2fv")]
#[unsafe(no_mangle)]
pub unsafe extern "system" fn glMultiTexCoord2fvARB(target: GLenum, v: *const GLfloat) {
    // SAFETY: the program passes two values.
    unsafe { with_values(v, |values| texcoord::<2>(target, values)) }
}

#[doc(alias = "glMultiTexCoord2dv")]
#[unsafe(no_mangle)]
pub unsafe extern "system" fn glMultiTexCoord2dvARB(target: GLenum, v: *const GLdouble) {
    // SAFETY: the program passes two values.
    unsafe { with_values(v, |values| texcoord::<2>(target, values)) }
}

#[doc(alias = "glMultiTexCoord3sv")]
#[unsafe(no_mangle)]
pub unsafe extern "system" fn glMultiTexCoord3svARB(target: GLenum, v: *const GLshort) {
    // SAFETY: the program passes three values.
    unsafe { with_values(v, |values| texcoord::<3>(target, values)) }
}

#[doc(alias = "glMultiTexCoord3iv")]
#[unsafe(no_mangle)]
pub unsafe extern "system" fn glMultiTexCoord3ivARB(target: GLenum, v: *const GLint) {
    // SAFETY: the program passes three values.
    unsafe { with_values(v, |values| texcoord::<3>(target, values)) }
}

#[doc(alias = "glMultiTexCoord3fv")]
#[unsafe(no_mangle)]
pub unsafe extern "system" fn glMultiTexCoord3fvARB(target: GLenum, v: *const GLfloat) {
    // SAFETY: the program passes three values.
    unsafe { with_values(v, |values| texcoord::<3>(target, values)) }
}

#[doc(alias = "glMultiTexCoord3dv")]
#[unsafe(no_mangle)]
pub unsafe extern "system" fn glMultiTexCoord3dvARB(target: GLenum, v: *const GLdouble) {
    // SAFETY: the program passes three values.
    unsafe { with_values(v, |values| texcoord::<3>(target, values)) }
}

#[doc(alias = "glMultiTexCoord4sv")]
#[unsafe(no_mangle)]
pub unsafe extern "system" fn glMultiTexCoord4svARB(target: GLenum, v: *const GLshort) {
    // SAFETY: the program passes four values.
    unsafe { with_values(v, |values| texcoord::<4>(target, values)) }
}

#[doc(alias = "glMultiTexCoord4iv")]
#[unsafe(no_mangle)]
pub unsafe extern "system" fn glMultiTexCoord4ivARB(target: GLenum, v: *const GLint) {
    // SAFETY: the program passes four values.
    unsafe { with_values(v, |values| texcoord::<4>(target, values)) }
}

#[doc(alias = "glMultiTexCoord4fv")]
#[unsafe(no_mangle)]
pub unsafe extern "system" fn glMultiTexCoord4fvARB(target: GLenum, v: *const GLfloat) {
    // SAFETY: the program passes four values.
    unsafe { with_values(v, |values| texcoord::<4>(target, values)) }
}

#[doc(alias = "glMultiTexCoord4dv")]
#[unsafe(no_mangle)]
pub unsafe extern "system" fn glMultiTexCoord4dvARB(target: GLenum, v: *const GLdouble) {
    // SAFETY: the program passes four values.
    unsafe { with_values(v, |values| texcoord::<4>(target, values)) }
}
