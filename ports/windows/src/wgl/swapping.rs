//! Showing the back buffer.

use alloc::sync::Arc;

use windows_sys::Win32::Foundation::ERROR_INVALID_PARAMETER;
use windows_sys::Win32::Graphics::Gdi::HDC;

use crate::current::with_binding;
use crate::drawables::Drawable;
use crate::error::{Result, answer, require, succeeds};

const WGL_SWAP_MAIN_PLANE: u32 = 1;
const WGL_SWAPMULTIPLE_MAX: u32 = 16;

/// `WGLSWAP`
#[repr(C)]
struct SwapRequest {
    dc: HDC,
    flags: u32,
}

/// Any thread may swap, with or without a context.
fn swap(dc: HDC) -> Result {
    // Many programs release their DC and go on using its handle, which graphics drivers allow.
    let bound = || with_binding(|binding| (binding.dc == dc).then(|| binding.drawable.clone())).flatten();
    let drawable = Drawable::of(dc).or_else(|error| bound().ok_or(error))?;
    drawable.note_palette(dc);
    let is_double_buffered = drawable.format.double_buffered;
    with_binding(|binding| match (Arc::ptr_eq(&binding.drawable, &drawable), is_double_buffered) {
        (true, true) => drop(binding.end_frame()),
        // Programs that were given a single buffer swap all the same, and never flush.
        (true, false) => binding.flush(),
        (false, _) => {}
    });
    if is_double_buffered { drawable.swap() } else { Ok(()) }
}

#[unsafe(no_mangle)]
extern "system" fn wglSwapBuffers(dc: HDC) -> i32 {
    succeeds(|| swap(dc))
}

#[unsafe(no_mangle)]
extern "system" fn wglSwapLayerBuffers(dc: HDC, planes: u32) -> i32 {
    succeeds(|| require(planes & WGL_SWAP_MAIN_PLANE != 0, ERROR_INVALID_PARAMETER).and_then(|()| swap(dc)))
}

/// Returns a bit for each request that succeeded.
#[unsafe(no_mangle)]
unsafe extern "system" fn wglSwapMultipleBuffers(count: u32, requests: *const SwapRequest) -> u32 {
    answer(|| {
        require(count <= WGL_SWAPMULTIPLE_MAX && !requests.is_null(), ERROR_INVALID_PARAMETER)?;
        // SAFETY: the program passes this many requests.
        let dc = |index: u32| unsafe { requests.add(index as usize).read_unaligned() }.dc;
        Ok((0..count).filter(|&index| wglSwapBuffers(dc(index)) != 0).map(|index| 1 << index).sum())
    })
}
