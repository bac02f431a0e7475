//! Defining and querying evaluator maps.

use crate::api::dispatch::{at_once, command, with_context};
use crate::api::name::{Name, name};
use crate::api::params::store;
use crate::context::{Component, Context, MapAxis, MapTarget, Reported};
use crate::gl::*;

/// One parameter of a map, as the program describes it.
#[derive(Clone, Copy)]
struct GivenAxis {
    domain: [f32; 2],
    stride: GLint,
    order: GLint,
}

fn axis(domain: [impl Number; 2], stride: GLint, order: GLint) -> GivenAxis {
    GivenAxis { domain: domain.map(Number::to_f32), stride, order }
}

/// A map whose description has been checked, and where its control points lie.
struct Layout {
    target: MapTarget,
    axes: [MapAxis; 2],
    strides: [usize; 2],
}

impl Layout {
    fn new(target: GLenum, given: &[GivenAxis]) -> Result<Self> {
        let target = MapTarget::parse(target)?;
        require(target.is_patch == (given.len() == 2), Error::InvalidEnum)?;
        let mut layout = Self { target, axes: [MapAxis::CONSTANT; 2], strides: [0; 2] };
        for ((axis, stride), given) in layout.axes.iter_mut().zip(&mut layout.strides).zip(given) {
            require(given.stride >= target.kind.components() as GLint, Error::InvalidValue)?;
            (*axis, *stride) = (MapAxis::new(given.order, given.domain)?, given.stride as usize);
        }
        Ok(layout)
    }

    unsafe fn gather<T: Number>(&self, points: *const T, packed: &mut [f32]) {
        let v_order = self.axes[1].order;
        for (index, point) in packed.chunks_exact_mut(self.target.kind.components()).enumerate() {
            let start = index / v_order * self.strides[0] + index % v_order * self.strides[1];
            for (component, value) in point.iter_mut().enumerate() {
                // SAFETY: the caller passes control points that lie as `self` says.
                *value = unsafe { points.add(start + component).read() }.to_f32();
            }
        }
    }
}

unsafe fn map<T: Number>(name: Name, target: GLenum, axes: &[GivenAxis], points: *const T) {
    match Layout::new(target, axes) {
        Err(error) => command(name, move |_| Err(error)),
        Ok(_) if points.is_null() => {}
        // SAFETY: the caller passes the control points that `axes` describe.
        Ok(layout) => submit_map(name, &layout, &|packed| unsafe { layout.gather(points, packed) }),
    }
}

fn submit_map(name: Name, &Layout { target, axes, .. }: &Layout, gather: &dyn Fn(&mut [f32])) {
    with_context(name, |gl| {
        let replay = move |gl: &mut Context, data: &[u8]| {
            gl.define_map(target, axes, |packed| bytemuck::cast_slice_mut(packed).copy_from_slice(data))
        };
        if let Ok(data) = gl.lists.record_with_data(target.kind.values_in(axes) * size_of::<f32>(), replay) {
            gather(bytemuck::try_cast_slice_mut(data).unwrap_or_default());
        }
        if gl.lists.executes() { gl.define_map(target, axes, gather) } else { Ok(()) }
    });
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glMap1f(
    target: GLenum,
    u1: GLfloat,
    u2: GLfloat,
    stride: GLint,
    order: GLint,
    points: *const GLfloat,
) {
    // SAFETY: the program passes the control points that it describes.
    unsafe { map(name!(glMap1f), target, &[axis([u1, u2], stride, order)], points) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glMap1d(
    target: GLenum,
    u1: GLdouble,
    u2: GLdouble,
    stride: GLint,
    order: GLint,
    points: *const GLdouble,
) {
    // SAFETY: the program passes the control points that it describes.
    unsafe { map(name!(glMap1d), target, &[axis([u1, u2], stride, order)], points) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glMap2f(
    target: GLenum,
    u1: GLfloat,
    u2: GLfloat,
    ustride: GLint,
    uorder: GLint,
    v1: GLfloat,
    v2: GLfloat,
    vstride: GLint,
    vorder: GLint,
    points: *const GLfloat,
) {
    let axes = [axis([u1, u2], ustride, uorder), axis([v1, v2], vstride, vorder)];
    // SAFETY: the program passes the control points that it describes.
    unsafe { map(name!(glMap2f), target, &axes, points) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glMap2d(
    target: GLenum,
    u1: GLdouble,
    u2: GLdouble,
    ustride: GLint,
    uorder: GLint,
    v1: GLdouble,
    v2: GLdouble,
    vstride: GLint,
    vorder: GLint,
    points: *const GLdouble,
) {
    let axes = [axis([u1, u2], ustride, uorder), axis([v1, v2], vstride, vorder)];
    // SAFETY: the program passes the control points that it describes.
    unsafe { map(name!(glMap2d), target, &axes, points) }
}

unsafe fn get_map<T: Reported>(name: Name, target: GLenum, query: GLenum, result: *mut T) {
    at_once(name, |gl| {
        let target = MapTarget::parse(target)?;
        let map = gl.evaluators.map(target);
        let axes = map.axes.iter().take(1 + usize::from(target.is_patch));
        let components: &mut dyn Iterator<Item = Component> = match query {
            GL_COEFF => &mut map.points.iter().copied().map(Component::Float),
            GL_ORDER => &mut axes.map(|axis| Component::Unsigned(axis.order as u32)),
            GL_DOMAIN => &mut axes.flat_map(|axis| axis.domain).map(Component::Float),
            _ => return Err(Error::InvalidEnum),
        };
        // SAFETY: the caller passes room for the answer, or null.
        unsafe { store(result, components) };
        Ok(())
    });
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glGetMapiv(target: GLenum, query: GLenum, v: *mut GLint) {
    // SAFETY: the program has room for the answer.
    unsafe { get_map(name!(glGetMapiv), target, query, v) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glGetMapfv(target: GLenum, query: GLenum, v: *mut GLfloat) {
    // SAFETY: the program has room for the answer.
    unsafe { get_map(name!(glGetMapfv), target, query, v) }
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glGetMapdv(target: GLenum, query: GLenum, v: *mut GLdouble) {
    // SAFETY: the program has room for the answer.
    unsafe { get_map(name!(glGetMapdv), target, query, v) }
}
