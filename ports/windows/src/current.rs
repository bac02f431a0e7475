//! A thread's current context, and when its picture is shown.
//!
//! A flush shows only the area that GL has drawn to since the last one. That keeps what GDI drew beside it, or over
//! a finished picture.

use alloc::boxed::Box;
use alloc::sync::Arc;
use core::ptr::{null, null_mut};
use core::sync::atomic::AtomicBool;
use core::sync::atomic::Ordering::Relaxed;

use flintgl::{FlintglContext, FlintglRect, flintgl_make_current, flintgl_take_drawn_rect};
use windows_sys::Win32::Foundation::ERROR_NOT_ENOUGH_MEMORY;
use windows_sys::Win32::Graphics::Gdi::{GdiFlush, HDC};
use windows_sys::Win32::Graphics::OpenGL::HGLRC;

use crate::buffers::Buffers;
use crate::drawables::Drawable;
use crate::error::{Result, from_status, require};
use crate::runtime::{set_thread_value, thread_value};

/// Until `glDrawBuffer` has named a front buffer, flushing a double-buffered window costs nothing. This is for the
/// whole process, since the call may be in a shared list or its effect copied to another context.
pub static FRONT_BUFFER_WAS_NAMED: AtomicBool = AtomicBool::new(false);

pub struct Binding {
    pub handle: HGLRC,
    pub dc: HDC,
    pub drawable: Arc<Drawable>,
    context: *mut FlintglContext,
    buffers: Arc<Buffers>,
    /// Whether a hook has seen drawing since the last flush or swap.
    is_mid_frame: bool,
}

/// Runs `action` on this thread's binding, if it has one. `action` must not reach for the binding again.
#[inline(always)]
pub fn with_binding<T>(action: impl FnOnce(&mut Binding) -> T) -> Option<T> {
    // SAFETY: the slot holds null or a binding that only this thread uses.
    unsafe { thread_value().cast::<Binding>().as_mut() }.map(action)
}

/// Makes a live context current in a thread that has none.
pub unsafe fn bind(handle: HGLRC, context: *mut FlintglContext, dc: HDC, drawable: Arc<Drawable>) -> Result {
    let buffers = drawable.fitted_buffers(drawable.measure())?;
    require(set_thread_value(null_mut()), ERROR_NOT_ENOUGH_MEMORY)?;
    // SAFETY: the caller vouches for the context, and the binding keeps the buffers.
    from_status(unsafe { flintgl_make_current(context, &buffers.surface()) })?;
    drawable.note_palette(dc);
    drawable.fetch(&buffers);
    let binding = Binding { handle, dc, drawable, context, buffers, is_mid_frame: false };
    set_thread_value(Box::into_raw(Box::new(binding)).cast());
    Ok(())
}

/// Leaves this thread with no context, and shows nothing.
pub fn unbind() {
    // SAFETY: the slot holds a box, and is emptied next. The buffers are dropped after FlintGL has let go of them.
    if let Some(_binding) = with_binding(|binding| unsafe { Box::from_raw(binding) }) {
        set_thread_value(null_mut());
        // SAFETY: null is allowed.
        unsafe { flintgl_make_current(null_mut(), null()) };
    }
}

/// Leaves this thread with no context, after showing what it drew.
pub fn release() {
    with_binding(Binding::flush);
    unbind();
}

/// What the current context has drawn to since the last call, in either colour buffer.
fn take_drawn_area() -> Option<FlintglRect> {
    let mut area = FlintglRect { left: 0, top: 0, width: 0, height: 0 };
    // SAFETY: the rectangle is writable.
    unsafe { flintgl_take_drawn_rect(&mut area) };
    (area.width > 0).then_some(area)
}

impl Binding {
    /// Follows a window that has been resized, a DC that has another bitmap, and what GDI has drawn in a bitmap.
    #[inline(never)]
    pub fn refit(&mut self) {
        let shape = self.drawable.measure();
        if self.drawable.is_window() && self.drawable.has_changed(shape) {
            self.finish_drawing();
        }
        let buffers = match self.drawable.fitted_buffers(shape) {
            Ok(buffers) => Some(buffers),
            // Without memory a window's old buffers must do, but an old bitmap may have been deleted.
            Err(_) if self.buffers.is_lent => Buffers::placeholder(self.drawable.format),
            Err(_) => None,
        };
        if let Some(buffers) = buffers.filter(|buffers| !Arc::ptr_eq(buffers, &self.buffers)) {
            self.move_to(buffers);
        } else if self.buffers.is_lent {
            // SAFETY: it has no preconditions.
            unsafe { GdiFlush() };
        } else if !self.is_mid_frame && !self.drawable.is_window() {
            // An extension's function may have drawn, past the hooks.
            self.flush();
            self.drawable.fetch(&self.buffers);
        }
    }

    /// Leaves nothing put off. Unlike a flush, making the context current does that even after `glBegin`.
    fn finish_drawing(&mut self) {
        self.flush();
        // SAFETY: the context is current here, with these buffers.
        unsafe { flintgl_make_current(self.context, &self.buffers.surface()) };
    }

    fn move_to(&mut self, buffers: Arc<Buffers>) {
        if self.drawable.is_window() {
            self.flush();
        }
        // SAFETY: the context is current here, and the binding keeps the buffers.
        if from_status(unsafe { flintgl_make_current(self.context, &buffers.surface()) }).is_ok() {
            self.drawable.fetch(&buffers);
            self.buffers = buffers;
        }
    }

    /// A window is measured once a frame. A bitmap is checked each time, because its memory is the program's.
    #[inline(always)]
    pub fn prepare_to_draw(&mut self) {
        if !self.is_mid_frame || !self.drawable.is_window() {
            self.prepare_to_clear();
        }
    }

    /// A program that only reads its pictures back never ends a frame, so this always measures.
    pub fn prepare_to_clear(&mut self) {
        self.refit();
        self.is_mid_frame = true;
    }

    pub fn measure_again(&mut self) {
        self.is_mid_frame = false;
    }

    pub fn flush(&mut self) {
        let can_draw_in_front = !self.drawable.format.double_buffered || FRONT_BUFFER_WAS_NAMED.load(Relaxed);
        if let Some(area) = self.end_frame().filter(|_| can_draw_in_front) {
            self.drawable.note_palette(self.dc);
            // A window that is gone has nothing to show, and `glFlush` no way to say so.
            let _ = self.drawable.show(&self.buffers, area);
        }
    }

    /// Returns the area that the caller must show.
    pub fn end_frame(&mut self) -> Option<FlintglRect> {
        self.measure_again();
        take_drawn_area()
    }
}
