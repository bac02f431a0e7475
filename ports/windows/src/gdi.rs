//! Moving pixels to and from windows and bitmaps.

use core::ptr::null_mut;

use flintgl::FlintglRect;
use windows_sys::Win32::Foundation::*;
use windows_sys::Win32::Graphics::Gdi::*;
use windows_sys::Win32::UI::WindowsAndMessaging::*;

use crate::buffers::{Buffers, Lent, Size, zeroed};
use crate::error::{Result, require};
use crate::formats::Color;

/// A `BITMAPINFO` with room for a whole colour table.
#[repr(C)]
pub struct DibHeader {
    header: BITMAPINFOHEADER,
    colors: [u32; 256],
}

impl DibHeader {
    /// Bottom-up, with black in every entry of the colour table.
    pub fn new(size: Size, bits: u8) -> Self {
        let header = BITMAPINFOHEADER {
            biSize: size_of::<BITMAPINFOHEADER>() as u32,
            biWidth: size.width,
            biHeight: size.height,
            biPlanes: 1,
            biBitCount: bits.into(),
            ..Default::default()
        };
        Self { header, colors: [0; 256] }
    }

    /// `palette` gives colour indices their colours.
    pub fn describing(size: Size, color: Color, palette: HPALETTE) -> Self {
        let mut dib = Self::new(size, color.bits());
        match color {
            Color::Rgb565 => {
                dib.header.biCompression = BI_BITFIELDS;
                dib.colors[..3].copy_from_slice(&color.masks());
            }
            Color::Index8 => {
                // SAFETY: the table has room for this many entries, of four bytes each.
                unsafe { GetPaletteEntries(palette, 0, 256, dib.colors.as_mut_ptr().cast()) };
                dib.colors = dib.colors.map(|entry| entry.swap_bytes() >> 8);
            }
            Color::Rgb332 => {
                let widen = |pixel| color.masks().iter().fold(0, |rgb, mask| rgb << 8 | ((pixel & mask) * 255 / mask));
                dib.colors = core::array::from_fn(|pixel| widen(pixel as u32));
            }
            Color::Bgra8888 | Color::Bgr888 | Color::Rgb555 => {}
        }
        dib
    }

    pub fn as_ptr(&mut self) -> *mut BITMAPINFO {
        (&raw mut *self).cast()
    }
}

/// Empty if the window is minimized or gone.
pub fn client_size(window: HWND) -> Size {
    let mut area = RECT::default();
    // SAFETY: the rectangle is writable.
    unsafe { GetClientRect(window, &mut area) };
    Size { width: area.right, height: area.bottom }
}

/// Draws through a DC of its own. The program's may be mapped, clipped, or released long ago.
pub fn paint_window(window: HWND, buffers: &Buffers, area: FlintglRect, mut dib: DibHeader) -> Result {
    let Size { width, height } = buffers.size;
    // SAFETY: the header describes the front buffer, and GDI checks the handles.
    unsafe {
        let style = GetWindowLongA(window, GWL_STYLE) as u32;
        let clip = |style_bit, flag| if style & style_bit != 0 { flag } else { 0 };
        let flags = DCX_CACHE | clip(WS_CLIPCHILDREN, DCX_CLIPCHILDREN) | clip(WS_CLIPSIBLINGS, DCX_CLIPSIBLINGS);
        let dc = GetDCEx(window, null_mut(), flags);
        require(!dc.is_null(), ERROR_INVALID_WINDOW_HANDLE)?;
        SetLayout(dc, 0);
        let (top, bits) = (client_size(window).height - height, buffers.front().cast());
        IntersectClipRect(dc, area.left, top + area.top, area.left + area.width, top + area.top + area.height);
        let (width, height) = (width as u32, height as u32);
        SetDIBitsToDevice(dc, 0, top, width, height, 0, 0, 0, height, bits, dib.as_ptr(), DIB_RGB_COLORS);
        ReleaseDC(window, dc);
    }
    Ok(())
}

/// The bitmap that is selected into a memory DC.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Bitmap {
    pub handle: HBITMAP,
    pub size: Size,
    /// `None` unless it is a DIB section in one of our layouts. Eight bits count as colour indices.
    pub color: Option<Color>,
    bits: *mut u8,
}

impl Bitmap {
    pub fn selected_in(dc: HDC) -> Option<Self> {
        let mut section = DIBSECTION::default();
        // SAFETY: the struct has the size given, and GDI checks the handles.
        let (handle, filled) = unsafe {
            let handle = GetCurrentObject(dc, OBJ_BITMAP as u32);
            (handle, GetObjectA(handle, size_of::<DIBSECTION>() as i32, (&raw mut section).cast()) as usize)
        };
        let BITMAP { bmWidth: width, bmHeight: height, bmBitsPixel: depth, bmBits: bits, .. } = section.dsBm;
        let has_layout = |color: &Color| {
            let has_masks = section.dsBmih.biCompression == BI_BITFIELDS;
            u16::from(color.bits()) == depth
                && if has_masks { color.masks() == section.dsBitfields } else { *color != Color::Rgb565 }
        };
        let is_section = filled == size_of::<DIBSECTION>() && !bits.is_null();
        let color = Color::ALL.into_iter().find(has_layout).filter(|_| is_section);
        (filled > 0).then_some(Self { handle, size: Size { width, height }, color, bits: bits.cast() })
    }

    /// The bitmap's memory, if GL can draw `color` straight into it.
    pub fn lend(&self, dc: HDC, color: Color) -> Result<Option<Lent>> {
        if self.color != Some(if color == Color::Rgb332 { Color::Index8 } else { color }) {
            return Ok(None);
        }
        Ok(Some(Lent { bits: self.bits, top_down: !self.starts_with_bottom_row(dc, color)? }))
    }

    /// No function tells the row order. So this changes the first byte for a moment, and sees if the bottom row does.
    fn starts_with_bottom_row(&self, dc: HDC, color: Color) -> Result<bool> {
        let mut row = zeroed(self.size.stride(32))?;
        let [flipped, restored] = [(); 2].map(|()| {
            let mut dib = DibHeader::describing(self.size, color, null_mut());
            // SAFETY: the section is selected, so its memory exists. `row` has room for a row at any depth.
            unsafe {
                GdiFlush();
                self.bits.write_volatile(!self.bits.read_volatile());
                GetDIBits(dc, self.handle, 0, 1, row.as_mut_ptr().cast(), dib.as_ptr(), DIB_RGB_COLORS);
            }
            row[0]
        });
        Ok(flipped != restored)
    }

    /// Copies the picture to a front buffer of the same size.
    pub fn read(&self, dc: HDC, buffers: &Buffers, mut dib: DibHeader) {
        let rows = buffers.size.height as u32;
        // SAFETY: the header describes the front buffer.
        unsafe { GetDIBits(dc, self.handle, 0, rows, buffers.front().cast(), dib.as_ptr(), DIB_RGB_COLORS) };
    }

    /// The inverse of `read`.
    pub fn write(&self, dc: HDC, buffers: &Buffers, mut dib: DibHeader) {
        let rows = buffers.size.height as u32;
        // SAFETY: the header describes the front buffer.
        unsafe { SetDIBits(dc, self.handle, 0, rows, buffers.front().cast(), dib.as_ptr(), DIB_RGB_COLORS) };
    }
}
