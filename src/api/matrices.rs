//! Matrices (section 2.10.2).

use super::dispatch::{command, setter};
use super::name::{Name, name};
use super::params::with_values;
use crate::context::MatrixMode;
use crate::geometry::Matrix;
use crate::gl::*;

#[unsafe(no_mangle)]
pub extern "system" fn glMatrixMode(mode: GLenum) {
    command(name!(glMatrixMode), move |gl| {
        gl.state.transform.matrix_mode = MatrixMode::parse(mode)?;
        Ok(())
    });
}

#[unsafe(no_mangle)]
pub extern "system" fn glPushMatrix() {
    command(name!(glPushMatrix), |gl| gl.push_matrix());
}

#[unsafe(no_mangle)]
pub extern "system" fn glPopMatrix() {
    command(name!(glPopMatrix), |gl| gl.pop_matrix());
}

#[unsafe(no_mangle)]
pub extern "system" fn glLoadIdentity() {
    setter(name!(glLoadIdentity), |gl| *gl.edit_matrix() = Matrix::IDENTITY);
}

fn to_matrix(elements: [impl Number; 16]) -> Matrix {
    bytemuck::cast(elements.map(Number::to_f32))
}

fn load(name: Name, matrix: Matrix) {
    setter(name, move |gl| *gl.edit_matrix() = matrix);
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glLoadMatrixf(m: *const GLfloat) {
    // SAFETY: the program passes 16 values.
    unsafe { with_values(m, |elements| load(name!(glLoadMatrixf), to_matrix(elements))) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glLoadMatrixd(m: *const GLdouble) {
    // SAFETY: the program passes 16 values.
    unsafe { with_values(m, |elements| load(name!(glLoadMatrixd), to_matrix(elements))) }
}

fn multiply(name: Name, factor: Matrix) {
    setter(name, move |gl| gl.multiply_matrix(&factor));
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glMultMatrixf(m: *const GLfloat) {
    // SAFETY: the program passes 16 values.
    unsafe { with_values(m, |elements| multiply(name!(glMultMatrixf), to_matrix(elements))) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glMultMatrixd(m: *const GLdouble) {
    // SAFETY: the program passes 16 values.
    unsafe { with_values(m, |elements| multiply(name!(glMultMatrixd), to_matrix(elements))) }
}

fn rotate(name: Name, degrees: f32, axis: [f32; 3]) {
    setter(name, move |gl| gl.multiply_matrix(&Matrix::rotation(degrees, axis)));
}

#[unsafe(no_mangle)]
pub extern "system" fn glRotatef(angle: GLfloat, x: GLfloat, y: GLfloat, z: GLfloat) {
    rotate(name!(glRotatef), angle, [x, y, z]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glRotated(angle: GLdouble, x: GLdouble, y: GLdouble, z: GLdouble) {
    rotate(name!(glRotated), angle.to_f32(), [x, y, z].map(Number::to_f32));
}

fn translate(name: Name, offset: [f32; 3]) {
    setter(name, move |gl| gl.edit_matrix().translate(offset));
}

#[unsafe(no_mangle)]
pub extern "system" fn glTranslatef(x: GLfloat, y: GLfloat, z: GLfloat) {
    translate(name!(glTranslatef), [x, y, z]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glTranslated(x: GLdouble, y: GLdouble, z: GLdouble) {
    translate(name!(glTranslated), [x, y, z].map(Number::to_f32));
}

fn scale(name: Name, factors: [f32; 3]) {
    setter(name, move |gl| gl.edit_matrix().scale(factors));
}

#[unsafe(no_mangle)]
pub extern "system" fn glScalef(x: GLfloat, y: GLfloat, z: GLfloat) {
    scale(name!(glScalef), [x, y, z]);
}

#[unsafe(no_mangle)]
pub extern "system" fn glScaled(x: GLdouble, y: GLdouble, z: GLdouble) {
    scale(name!(glScaled), [x, y, z].map(Number::to_f32));
}

fn has_volume([left, right, bottom, top, near, far]: [f32; 6]) -> bool {
    left != right && bottom != top && near != far
}

#[unsafe(no_mangle)]
#[expect(non_snake_case, reason = "windows.h defines `near` and `far` away, so gl.h has always used these names")]
pub extern "system" fn glFrustum(
    left: GLdouble,
    right: GLdouble,
    bottom: GLdouble,
    top: GLdouble,
    zNear: GLdouble,
    zFar: GLdouble,
) {
    let sides = [left, right, bottom, top, zNear, zFar].map(Number::to_f32);
    command(name!(glFrustum), move |gl| {
        let [.., near, far] = sides;
        require(has_volume(sides) && near > 0.0 && far > 0.0, Error::InvalidValue)?;
        gl.multiply_matrix(&Matrix::frustum(sides));
        Ok(())
    });
}

#[unsafe(no_mangle)]
#[expect(non_snake_case, reason = "as for `glFrustum`")]
pub extern "system" fn glOrtho(
    left: GLdouble,
    right: GLdouble,
    bottom: GLdouble,
    top: GLdouble,
    zNear: GLdouble,
    zFar: GLdouble,
) {
    let sides = [left, right, bottom, top, zNear, zFar].map(Number::to_f32);
    command(name!(glOrtho), move |gl| {
        require(has_volume(sides), Error::InvalidValue)?;
        gl.multiply_matrix(&Matrix::ortho(sides));
        Ok(())
    });
}
