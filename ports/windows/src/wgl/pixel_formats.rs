//! What gdi32's `ChoosePixelFormat`, `DescribePixelFormat`, `SetPixelFormat` and `GetPixelFormat` call.

use windows_sys::Win32::Foundation::ERROR_INVALID_PARAMETER;
use windows_sys::Win32::Graphics::Gdi::HDC;
use windows_sys::Win32::Graphics::OpenGL::PIXELFORMATDESCRIPTOR;

use crate::drawables::{self, Drawable, device_of};
use crate::error::{answer, require, succeeds};
use crate::formats::PixelFormat;

#[unsafe(no_mangle)]
unsafe extern "system" fn wglChoosePixelFormat(dc: HDC, request: *const PIXELFORMATDESCRIPTOR) -> i32 {
    answer(|| {
        let device = device_of(dc)?;
        require(!request.is_null(), ERROR_INVALID_PARAMETER)?;
        // SAFETY: the program passes a descriptor.
        Ok(PixelFormat::choose(&unsafe { request.read_unaligned() }, device))
    })
}

/// Returns the number of formats. With no room for a description, `number` does not matter.
#[unsafe(no_mangle)]
unsafe extern "system" fn wglDescribePixelFormat(dc: HDC, number: i32, room: u32, description: *mut u8) -> i32 {
    answer(|| {
        device_of(dc)?;
        if !description.is_null() && room > 0 {
            let whole = PixelFormat::numbered(number).ok_or(ERROR_INVALID_PARAMETER)?.describe();
            let size = room.min(whole.nSize.into()) as u16;
            let stored = PIXELFORMATDESCRIPTOR { nSize: size, ..whole };
            // SAFETY: the program has room for this much.
            unsafe { description.copy_from_nonoverlapping((&raw const stored).cast(), size.into()) };
        }
        Ok(PixelFormat::all().count() as i32)
    })
}

/// The descriptor only serves metafiles.
#[unsafe(no_mangle)]
extern "system" fn wglSetPixelFormat(dc: HDC, number: i32, _request: *const PIXELFORMATDESCRIPTOR) -> i32 {
    succeeds(|| drawables::set_format(dc, number))
}

#[unsafe(no_mangle)]
extern "system" fn wglGetPixelFormat(dc: HDC) -> i32 {
    answer(|| Ok(Drawable::of(dc)?.format.number()))
}
