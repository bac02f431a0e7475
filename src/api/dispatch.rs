//! The ways in which an entry point reaches the current context. Without one, every call does nothing.

use core::ptr::NonNull;

use super::name::{Name, name};
use super::platform::{Instance, current_instance, quick_instance};
use crate::config::SPARE_FLASH;
use crate::context::{ArrayKind, Context, VertexCall};
use crate::gl::{Error, Result, Symbol};
use crate::memory::Action;

/// Runs `body` now, whether or not a list or a primitive is open. On an error the result is `T`'s default.
#[inline(always)]
pub fn with_context<T: Default>(name: Name, body: impl FnOnce(&mut Context) -> Result<T>) -> T {
    if SPARE_FLASH {
        return after_gathered(name, body);
    }
    let Some(mut instance) = enter() else { return T::default() };
    // SAFETY: as in `among_vertices`.
    let context = unsafe { &mut instance.as_mut().context };
    context.draw_gathered();
    let result = body(context);
    report(instance, name, result.as_ref().err().copied());
    result.unwrap_or_default()
}

/// One copy for all of a firmware's entry points.
#[inline(never)]
fn enter() -> Option<NonNull<Instance>> {
    current_instance()
}

/// [`with_context`], with no call unless there is an error.
#[inline(always)]
fn after_gathered<T: Default>(name: Name, body: impl FnOnce(&mut Context) -> Result<T>) -> T {
    among_vertices(name, |gl| {
        gl.draw_gathered();
        body(gl)
    })
}

/// [`with_context`], for the calls that make up primitives. Those before them need not have been drawn.
#[inline(always)]
pub fn among_vertices<T: Default>(name: Name, body: impl FnOnce(&mut Context) -> Result<T>) -> T {
    let Some(mut instance) = current_instance() else { return T::default() };
    // SAFETY: a context is current in one thread only, and no GL call runs inside another.
    let context = unsafe { &mut instance.as_mut().context };
    let result = body(context);
    if result.is_err() || context.unreported_error.is_some() {
        report(instance, name, result.as_ref().err().copied());
    }
    result.unwrap_or_default()
}

/// A command that is never compiled into a list, and is an error between `glBegin` and `glEnd`.
#[inline(always)]
pub fn at_once<T: Default>(name: Name, body: impl FnOnce(&mut Context) -> Result<T>) -> T {
    with_context(name, |gl| {
        gl.require_outside_begin()?;
        body(gl)
    })
}

/// A listable command that is an error between `glBegin` and `glEnd`.
#[inline(always)]
pub fn command(name: Name, body: impl Fn(&mut Context) -> Result + Copy + 'static) {
    command_anywhere(name, move |gl| {
        gl.require_outside_begin()?;
        body(gl)
    });
}

/// A [`command`] that accepts any arguments.
#[inline(always)]
pub fn setter(name: Name, body: impl Fn(&mut Context) + Copy + 'static) {
    command(name, move |gl| {
        body(gl);
        Ok(())
    });
}

/// An error in a [`command`]'s arguments is a command like any other, so that a list raises it when it runs.
#[inline(never)]
pub fn refuse(name: Name, error: Error) {
    command(name, move |_| Err(error));
}

/// A listable command that is allowed between `glBegin` and `glEnd`.
#[inline(always)]
pub fn command_anywhere(name: Name, body: impl Fn(&mut Context) -> Result + Copy + 'static) {
    submit(name, &Action::new(&move |gl: &mut Context, _: &[u8]| body(gl)));
}

/// A [`command_anywhere`] that accepts any arguments.
#[inline(always)]
pub fn setter_anywhere(name: Name, body: impl Fn(&mut Context) + Copy + 'static) {
    command_anywhere(name, move |gl| {
        body(gl);
        Ok(())
    });
}

/// A vertex or a current value. It cannot fail, and is inlined for when no list is open.
#[inline(always)]
pub fn vertex_command(kind: ArrayKind, value: [f32; 4]) {
    // SAFETY: as in `among_vertices`.
    match quick_instance().map(|mut instance| unsafe { &mut instance.as_mut().context }) {
        Some(context) if !context.lists.is_recording() => context.set_value(kind, value),
        _ => submit_call(name!(glVertex), VertexCall::Value(kind, value)),
    }
}

#[inline(never)]
pub fn submit_call(name: Name, call: VertexCall) {
    among_vertices(name, |gl| gl.submit_call(call));
}

#[inline(never)]
fn submit(name: Name, action: &Action<Context>) {
    after_gathered(name, |gl| gl.submit(action));
}

/// The context is no longer borrowed when the callback runs, so the callback may call GL.
#[cfg_attr(spare_flash, cold)]
#[inline(never)]
fn report(mut instance: NonNull<Instance>, name: Name, error: Option<Error>) {
    // SAFETY: as in `among_vertices`.
    let Instance { context, on_error, user, .. } = unsafe { instance.as_mut() };
    if let Some(error) = error {
        context.raise(error);
    }
    if let (Some(error), Some(on_error)) = (context.unreported_error.take(), *on_error) {
        // SAFETY: the program gave this callback and its argument.
        unsafe { on_error(*user, error.to_gl(), name.0) }
    }
}
