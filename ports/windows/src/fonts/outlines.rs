//! `wglUseFontOutlines`: a list of lines or polygons for each character, in an em square of 1.

use flintgl::glTranslatef;
use windows_sys::Win32::Foundation::*;
use windows_sys::Win32::Graphics::Gdi::*;
use windows_sys::Win32::Graphics::OpenGL::{GLYPHMETRICSFLOAT, POINTFLOAT};

use super::glyphs::{self, Workbench};
use super::solids::Solid;
use super::{Encoding, Run, contours};
use crate::error::{Result, require, succeeds};

const WGL_FONT_LINES: i32 = 0;
const WGL_FONT_POLYGONS: i32 = 1;

/// In design units. Anything finer would only fill memory.
const LEAST_DEVIATION: f32 = 1.0 / 16.0;

struct Style {
    deviation: f32,
    extrusion: f32,
    format: i32,
}

macro_rules! export {
    ($name:ident, $encoding:expr) => {
        #[unsafe(no_mangle)]
        unsafe extern "system" fn $name(
            dc: HDC,
            first: u32,
            count: u32,
            list_base: u32,
            deviation: f32,
            extrusion: f32,
            format: i32,
            metrics: *mut GLYPHMETRICSFLOAT,
        ) -> i32 {
            let run = Run { encoding: $encoding, first, count, list_base };
            // SAFETY: the program passes null, or room for `count` metrics.
            succeeds(|| unsafe { use_font(dc, run, Style { deviation, extrusion, format }, metrics) })
        }
    };
}

export!(wglUseFontOutlinesA, Encoding::Ansi);
export!(wglUseFontOutlinesW, Encoding::Unicode);

unsafe fn use_font(dc: HDC, run: Run, style: Style, metrics: *mut GLYPHMETRICSFLOAT) -> Result {
    let Style { deviation, extrusion, format } = style;
    run.check(dc)?;
    let are_lengths = [deviation, extrusion].iter().all(|length| (0.0..=f32::MAX).contains(length));
    require(are_lengths && matches!(format, WGL_FONT_LINES | WGL_FONT_POLYGONS), ERROR_INVALID_PARAMETER)?;

    let em_square = glyphs::em_square(dc).ok_or(ERROR_INVALID_PARAMETER)?;
    let (bench, units_per_em) = (at_design_size(dc, em_square)?, em_square as f32);
    let tolerance = if deviation == 0.0 { 1.0 } else { (deviation.min(1.0) * units_per_em).max(LEAST_DEVIATION) };
    let glyphs = run.read(|code| {
        let glyph = glyphs::read(bench.dc, run.encoding, code, GGO_NATIVE | GGO_UNHINTED)?.unwrap_or_default();
        let contours = contours::flatten(&glyph.data, tolerance).ok_or(ERROR_INVALID_DATA)?;
        Ok((contours, in_ems(glyph.metrics, units_per_em)))
    })?;

    run.define(&glyphs, |(contours, metrics)| {
        let solid = Solid { contours, units_per_em, extrusion };
        if format == WGL_FONT_LINES {
            solid.draw_lines();
        } else {
            solid.draw_polygons();
        }
        glTranslatef(metrics.gmfCellIncX, metrics.gmfCellIncY, 0.0);
    })?;
    for (index, (_, measured)) in glyphs.iter().enumerate().filter(|_| !metrics.is_null()) {
        // SAFETY: the caller has room for each glyph.
        unsafe { metrics.add(index).write_unaligned(*measured) };
    }
    Ok(())
}

/// The DC's font with a pixel for each design unit, so that the size it was selected at loses no detail.
fn at_design_size(dc: HDC, em_square: u32) -> Result<Workbench> {
    let mut font = glyphs::selected_font(dc)?;
    (font.lfHeight, font.lfWidth, font.lfEscapement, font.lfOrientation) = (-(em_square as i32), 0, 0, 0);
    // For a name that is blank or unknown, GDI might pick another face at another size.
    // SAFETY: the name has the length given.
    unsafe { GetTextFaceW(dc, font.lfFaceName.len() as i32, font.lfFaceName.as_mut_ptr()) };
    Workbench::new(&font)
}

fn in_ems(metrics: GLYPHMETRICS, units_per_em: f32) -> GLYPHMETRICSFLOAT {
    let scaled = |units: i32| units as f32 / units_per_em;
    GLYPHMETRICSFLOAT {
        gmfBlackBoxX: scaled(metrics.gmBlackBoxX as i32),
        gmfBlackBoxY: scaled(metrics.gmBlackBoxY as i32),
        gmfptGlyphOrigin: POINTFLOAT { x: scaled(metrics.gmptGlyphOrigin.x), y: scaled(metrics.gmptGlyphOrigin.y) },
        gmfCellIncX: scaled(metrics.gmCellIncX.into()),
        gmfCellIncY: scaled(metrics.gmCellIncY.into()),
    }
}
