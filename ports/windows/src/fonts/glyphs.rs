//! Asking GDI for glyphs.

use alloc::vec::Vec;
use core::ptr::null_mut;

use windows_sys::Win32::Foundation::*;
use windows_sys::Win32::Graphics::Gdi::*;

use super::Encoding;
use crate::buffers::zeroed;
use crate::error::{Result, require};

const FAILED: u32 = GDI_ERROR as u32;

#[derive(Default)]
pub struct Glyph {
    pub metrics: GLYPHMETRICS,
    /// In the format that was asked for. A space has none.
    pub data: Vec<u8>,
}

/// `None` if GDI has no such glyph.
pub fn read(dc: HDC, encoding: Encoding, code: u32, format: GET_GLYPH_OUTLINE_FORMAT) -> Result<Option<Glyph>> {
    let [zero, one] = [0, 1].map(|value| FIXED { fract: 0, value });
    let identity = MAT2 { eM11: one, eM12: zero, eM21: zero, eM22: one };
    let mut metrics = GLYPHMETRICS::default();
    let mut ask = |data: &mut [u8]| {
        let (size, buffer) = (data.len() as u32, if data.is_empty() { null_mut() } else { data.as_mut_ptr().cast() });
        // SAFETY: the buffer has the size given, and GDI checks the handle.
        unsafe {
            match encoding {
                Encoding::Ansi => GetGlyphOutlineA(dc, code, format, &mut metrics, size, buffer, &identity),
                Encoding::Unicode => GetGlyphOutlineW(dc, code, format, &mut metrics, size, buffer, &identity),
            }
        }
    };
    let size = ask(&mut []);
    if size == FAILED {
        return Ok(None);
    }
    let mut data = zeroed(size as usize)?;
    require(data.is_empty() || ask(&mut data) != FAILED, ERROR_INVALID_DATA)?;
    Ok(Some(Glyph { metrics, data }))
}

/// The size of the font's design grid. Raster and stroke fonts have none.
pub fn em_square(dc: HDC) -> Option<u32> {
    let mut metrics = OUTLINETEXTMETRICW::default();
    // SAFETY: the struct has the size given, and GDI checks the handle.
    let filled = unsafe { GetOutlineTextMetricsW(dc, size_of_val(&metrics) as u32, &mut metrics) };
    (filled != 0 && metrics.otmEMSquare != 0).then_some(metrics.otmEMSquare)
}

pub fn selected_font(dc: HDC) -> Result<LOGFONTW> {
    let mut font = LOGFONTW::default();
    // SAFETY: the struct has the size given, and GDI checks the handles.
    let filled =
        unsafe { GetObjectW(GetCurrentObject(dc, OBJ_FONT as u32), size_of_val(&font) as i32, (&raw mut font).cast()) };
    require(filled != 0, ERROR_INVALID_HANDLE).map(|()| font)
}

/// A memory DC with a font of its own, so that the program's DC is left as it is.
pub struct Workbench {
    pub dc: HDC,
    font: HFONT,
}

impl Workbench {
    pub fn new(font: &LOGFONTW) -> Result<Self> {
        // SAFETY: GDI checks the handles.
        unsafe {
            let bench = Self { dc: CreateCompatibleDC(null_mut()), font: CreateFontIndirectW(font) };
            require(!SelectObject(bench.dc, bench.font).is_null(), ERROR_NOT_ENOUGH_MEMORY).map(|()| bench)
        }
    }
}

impl Drop for Workbench {
    fn drop(&mut self) {
        // SAFETY: the handles are ours.
        unsafe {
            DeleteDC(self.dc);
            DeleteObject(self.font);
        }
    }
}

/// A character as GDI's string functions take it.
pub enum Text {
    /// A double-byte character has its lead byte first.
    Ansi([u8; 2], i32),
    Unicode(u16),
}

impl Text {
    pub fn new(encoding: Encoding, code: u32) -> Self {
        match (encoding, (code as u16).to_be_bytes()) {
            (Encoding::Ansi, [0, byte]) => Self::Ansi([byte, 0], 1),
            (Encoding::Ansi, pair) => Self::Ansi(pair, 2),
            (Encoding::Unicode, _) => Self::Unicode(code as u16),
        }
    }

    /// Whether the font itself lacks it. GDI may still find it in another.
    pub fn is_missing_from(&self, dc: HDC) -> bool {
        let (mut indices, flags) = ([0; 2], GGI_MARK_NONEXISTING_GLYPHS);
        // SAFETY: there is room for an index for each unit of text.
        unsafe {
            match self {
                Self::Ansi(bytes, length) => GetGlyphIndicesA(dc, bytes.as_ptr(), *length, indices.as_mut_ptr(), flags),
                Self::Unicode(unit) => GetGlyphIndicesW(dc, unit, 1, indices.as_mut_ptr(), flags),
            }
        };
        indices[0] == u16::MAX
    }

    pub fn extent(&self, dc: HDC) -> SIZE {
        let mut size = SIZE::default();
        // SAFETY: the text has the length given.
        unsafe {
            match self {
                Self::Ansi(bytes, length) => GetTextExtentPoint32A(dc, bytes.as_ptr(), *length, &mut size),
                Self::Unicode(unit) => GetTextExtentPoint32W(dc, unit, 1, &mut size),
            }
        };
        size
    }

    pub fn draw(&self, dc: HDC, x: i32, y: i32) {
        // SAFETY: the text has the length given.
        unsafe {
            match self {
                Self::Ansi(bytes, length) => TextOutA(dc, x, y, bytes.as_ptr(), *length),
                Self::Unicode(unit) => TextOutW(dc, x, y, unit, 1),
            }
        };
    }
}
