//! Layer planes, metafiles and Microsoft's private entry points, as a device without them answers.

use core::ffi::c_void;

use windows_sys::Win32::Foundation::{ERROR_INVALID_PARAMETER, ERROR_NOT_SUPPORTED};
use windows_sys::Win32::Graphics::Gdi::HDC;
use windows_sys::Win32::Graphics::OpenGL::HGLRC;

use super::contexts::wglCreateContext;
use crate::error::answer;

type Pointer = *const c_void;

#[unsafe(no_mangle)]
extern "system" fn wglCreateLayerContext(dc: HDC, plane: i32) -> HGLRC {
    const MAIN_PLANE: i32 = 0;
    if plane == MAIN_PLANE { wglCreateContext(dc) } else { answer(|| Err(ERROR_INVALID_PARAMETER)) }
}

/// Defines exports that return zero. The arguments' types matter only to `stdcall`, which pops them.
macro_rules! refuse {
    ($($name:ident($($kind:ty),*);)*) => {$(
        #[unsafe(no_mangle)]
        extern "system" fn $name($(_: $kind),*) -> usize {
            answer(|| Err(ERROR_NOT_SUPPORTED))
        }
    )*};
}

refuse! {
    wglDescribeLayerPlane(HDC, i32, i32, u32, Pointer);
    wglGetLayerPaletteEntries(HDC, i32, i32, i32, Pointer);
    wglSetLayerPaletteEntries(HDC, i32, i32, i32, Pointer);
    wglRealizeLayerPalette(HDC, i32, i32);
    wglGetDefaultProcAddress(Pointer);
    glDebugEntry(u32, u32);
    GlmfBeginGlsBlock(HDC);
    GlmfCloseMetaFile(HDC);
    GlmfEndGlsBlock(HDC);
    GlmfEndPlayback(HDC);
    GlmfInitPlayback(HDC, Pointer, Pointer);
    GlmfPlayGlsRecord(HDC, u32, Pointer, Pointer);
}
