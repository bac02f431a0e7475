//! `wglUseFontBitmaps`: a list of one `glBitmap` for each character.

use alloc::vec::Vec;
use core::ptr::null;

use flintgl::*;
use windows_sys::Win32::Foundation::*;
use windows_sys::Win32::Graphics::Gdi::*;

use super::glyphs::{self, Glyph, Text, Workbench};
use super::{Encoding, Run, integer_state};
use crate::buffers::{Size, zeroed};
use crate::error::{Result, require, succeeds};

/// How GDI packs a glyph's rows.
const UNPACKING: [(GLenum, GLint); 5] = [
    (GL_UNPACK_ALIGNMENT, 4),
    (GL_UNPACK_LSB_FIRST, 0),
    (GL_UNPACK_ROW_LENGTH, 0),
    (GL_UNPACK_SKIP_PIXELS, 0),
    (GL_UNPACK_SKIP_ROWS, 0),
];

#[unsafe(no_mangle)]
extern "system" fn wglUseFontBitmapsA(dc: HDC, first: u32, count: u32, list_base: u32) -> i32 {
    succeeds(|| use_font(dc, Run { encoding: Encoding::Ansi, first, count, list_base }))
}

#[unsafe(no_mangle)]
extern "system" fn wglUseFontBitmapsW(dc: HDC, first: u32, count: u32, list_base: u32) -> i32 {
    succeeds(|| use_font(dc, Run { encoding: Encoding::Unicode, first, count, list_base }))
}

fn use_font(dc: HDC, run: Run) -> Result {
    run.check(dc)?;
    let glyphs = if glyphs::em_square(dc).is_some() { read_outline_font(dc, run) } else { read_raster_font(dc, run) }?;
    let stamps = glyphs.into_iter().map(|glyph| glyph.map(Stamp::new)).collect::<Vec<_>>();

    // The client attribute stack could be full.
    let saved = UNPACKING.map(|(name, _)| (name, integer_state(name).unwrap_or(0)));
    UNPACKING.into_iter().for_each(|(name, value)| glPixelStorei(name, value));
    let outcome = run.define(&stamps, |stamp| stamp.iter().for_each(Stamp::draw));
    saved.into_iter().for_each(|(name, value)| glPixelStorei(name, value));
    outcome
}

/// A character is undefined if GDI can offer only the font's mark for that.
fn read_outline_font(dc: HDC, run: Run) -> Result<Vec<Option<Glyph>>> {
    const NOT_A_CHARACTER: u32 = 0xFFFF;
    let mark = glyphs::read(dc, Encoding::Unicode, NOT_A_CHARACTER, GGO_BITMAP)?.unwrap_or_default();
    run.read(|code| {
        let is_undefined = |glyph: &Glyph| glyph.data == mark.data && Text::new(run.encoding, code).is_missing_from(dc);
        Ok(glyphs::read(dc, run.encoding, code, GGO_BITMAP)?.filter(|glyph| !is_undefined(glyph)))
    })
}

/// `GetGlyphOutline` refuses raster and stroke fonts, the system font among them, so their characters are drawn.
fn read_raster_font(dc: HDC, run: Run) -> Result<Vec<Option<Glyph>>> {
    let bench = Workbench::new(&glyphs::selected_font(dc)?)?;
    let mut font = TEXTMETRICW::default();
    // SAFETY: the struct is writable, and the DC is ours.
    unsafe {
        GetTextMetricsW(bench.dc, &mut font);
        SetTextColor(bench.dc, 0xFF_FFFF);
        SetBkMode(bench.dc, TRANSPARENT as i32);
    }
    run.read(|code| {
        let text = Text::new(run.encoding, code);
        if text.is_missing_from(bench.dc) { Ok(None) } else { draw_cell(bench.dc, &font, &text).map(Some) }
    })
}

fn draw_cell(dc: HDC, font: &TEXTMETRICW, text: &Text) -> Result<Glyph> {
    // Slanting and emboldening reach past the cell.
    let (extent, margin) = (text.extent(dc), font.tmHeight / 2);
    let size = Size { width: (extent.cx + 2 * margin).max(1), height: font.tmHeight.max(1) };
    let stride = size.stride(1);
    let mut data = zeroed(stride.saturating_mul(size.height as usize))?;
    // SAFETY: the bitmap is as wide as the rows of `data`, and as high.
    unsafe {
        let cell = CreateBitmap(8 * stride as i32, size.height, 1, 1, data.as_ptr().cast());
        require(!cell.is_null(), ERROR_NOT_ENOUGH_MEMORY)?;
        let previous = SelectObject(dc, cell);
        text.draw(dc, margin, 0);
        SelectObject(dc, previous);
        GetBitmapBits(cell, data.len() as i32, data.as_mut_ptr().cast());
        DeleteObject(cell);
    }
    let metrics = GLYPHMETRICS {
        gmBlackBoxX: size.width as u32,
        gmBlackBoxY: size.height as u32,
        gmptGlyphOrigin: POINT { x: -margin, y: font.tmAscent },
        gmCellIncX: (extent.cx - font.tmOverhang) as i16,
        gmCellIncY: 0,
    };
    Ok(Glyph { metrics, data })
}

/// A glyph with its rows from the bottom up.
struct Stamp {
    size: Size,
    glyph: Glyph,
}

impl Stamp {
    fn new(mut glyph: Glyph) -> Self {
        let width = glyph.metrics.gmBlackBoxX as i32;
        let stride = Size { width, height: 0 }.stride(1).max(1);
        // A space claims one pixel, and has no data.
        let height = (glyph.data.len() / stride).min(glyph.metrics.gmBlackBoxY as usize);
        let rows = &mut glyph.data[..height * stride];
        rows.reverse();
        rows.chunks_mut(stride).for_each(<[u8]>::reverse);
        Self { size: Size { width, height: height as i32 }, glyph }
    }

    fn draw(&self) {
        let GLYPHMETRICS { gmptGlyphOrigin: top_left, gmCellIncX: across, gmCellIncY: up, .. } = self.glyph.metrics;
        let (Size { width, height }, bits) =
            if self.size.is_empty() { (Size::EMPTY, null()) } else { (self.size, self.glyph.data.as_ptr()) };
        let (x, y) = (-top_left.x as f32, (height - top_left.y) as f32);
        // SAFETY: the data has this many rows, packed as `UNPACKING` says.
        unsafe { glBitmap(width, height, x, y, across.into(), up.into(), bits) }
    }
}
