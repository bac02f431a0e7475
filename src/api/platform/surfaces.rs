//! Checking the caller's description of its buffers, swapping them, and telling what was drawn to.

use core::ffi::c_void;
use core::mem::offset_of;
use core::ptr::NonNull;

use super::types::*;
use super::{Outcome, ensure, outside_begin, read_sized};
use crate::fragment::Format;
use crate::surface::{BufferError, MAX_SIZE, Rect, Renderbuffer, Surface};

const _: () = assert!(FLINTGL_MAX_SURFACE_SIZE == MAX_SIZE);

/// The frame, and the band of it that the buffers hold.
fn extent(given: &FlintglSurface) -> Outcome<(Rect, Rect)> {
    let frame_height = if given.frame_height == 0 { given.height } else { given.frame_height };
    let sizes = [given.width, given.height, frame_height];
    ensure(sizes.iter().all(|size| (1..=MAX_SIZE).contains(size)), FLINTGL_BAD_SIZE)?;
    ensure((0..=frame_height - given.height).contains(&given.band_top), FLINTGL_BAD_SIZE)?;
    let bottom = frame_height - given.band_top - given.height;
    Ok((Rect::new(0, 0, given.width, frame_height), Rect::new(0, bottom, given.width, given.height)))
}

/// Fills `checked` unless `memory` is null. The buffer has the rows of `bounds`, perhaps from the top down.
#[inline(never)]
unsafe fn check_buffer(
    checked: &mut Option<Renderbuffer>,
    &(bounds, top_down): &(Rect, bool),
    memory: *mut c_void,
    stride: usize,
    pixel_size: usize,
) -> Outcome {
    let Some(memory) = NonNull::new(memory.cast()) else { return Ok(()) };
    // SAFETY: the caller passes the buffer that it describes.
    let buffer = unsafe { Renderbuffer::new(memory, stride, pixel_size, bounds, top_down) };
    *checked = Some(buffer.map_err(|error| match error {
        BufferError::Stride => FLINTGL_BAD_STRIDE,
        BufferError::Alignment => FLINTGL_BAD_ALIGNMENT,
    })?);
    Ok(())
}

/// Fills `checked` from the program's struct, and returns its format.
#[inline(never)]
pub(super) unsafe fn check_surface(surface: *const FlintglSurface, checked: &mut Surface) -> Outcome<&'static Format> {
    const FIRST_RELEASE_SIZE: usize = offset_of!(FlintglSurface, band_top) + size_of::<i32>();
    // SAFETY: the program passes a valid struct or null.
    let given = unsafe { read_sized(surface, FIRST_RELEASE_SIZE) }?;
    // SAFETY: a format is one of our statics.
    let format = &unsafe { given.format.as_ref() }.ok_or(FLINTGL_NULL_POINTER)?.0;
    let (frame, bounds) = extent(&given)?;
    ensure(matches!(given.row_order, FLINTGL_TOP_DOWN | FLINTGL_BOTTOM_UP), FLINTGL_BAD_OPTION)?;
    ensure(matches!(given.depth_bits, 0 | 16 | 24), FLINTGL_BAD_OPTION)?;
    checked.layout = format.layout;
    (checked.frame, checked.bounds) = (frame, bounds);

    let rows = &(bounds, given.row_order == FLINTGL_TOP_DOWN);
    let (mut front, color_size) = (None, checked.layout.size.into());
    // SAFETY: the program vouches for the buffers that it describes.
    unsafe {
        check_buffer(&mut front, rows, given.color, given.color_stride, color_size)?;
        checked.front = front.ok_or(FLINTGL_NULL_POINTER)?;
        check_buffer(&mut checked.back, rows, given.back, given.back_stride, color_size)?;
        check_buffer(
            &mut checked.depth,
            rows,
            given.depth,
            given.depth_stride,
            if given.depth_bits == 24 { 4 } else { 2 },
        )?;
        check_buffer(&mut checked.stencil, rows, given.stencil, given.stencil_stride, 1)?;
        check_buffer(&mut checked.accum, rows, given.accum, given.accum_stride, 8)?;
    }
    Ok(format)
}

/// Copies the current surface's back buffer to its front buffer. Without a back buffer there is nothing to do.
#[unsafe(no_mangle)]
pub extern "C" fn flintgl_swap_buffers() -> FlintglStatus {
    outside_begin(|context| {
        context.finish();
        if let Some(back) = &context.surface.back {
            context.surface.front.copy_from(back);
        }
        Ok(())
    })
}

/// Stores a rectangle that holds every pixel of the colour buffers that has been cleared or drawn to since this or
/// flintgl_make_current was last called. It lies inside the surface, may take in pixels that a test then rejected,
/// and is all zeros if there are none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flintgl_take_drawn_rect(rect: *mut FlintglRect) -> FlintglStatus {
    outside_begin(|context| {
        // SAFETY: the program passes a valid pointer or null.
        let rect = unsafe { rect.as_mut() }.ok_or(FLINTGL_NULL_POINTER)?;
        context.finish();
        let drawn = core::mem::replace(&mut context.drawn, Rect::EMPTY).intersect(context.surface.bounds);
        let top = if drawn.is_empty() { 0 } else { context.surface.frame.top - drawn.top };
        *rect =
            FlintglRect { left: drawn.left, top, width: drawn.right - drawn.left, height: drawn.top - drawn.bottom };
        Ok(())
    })
}
