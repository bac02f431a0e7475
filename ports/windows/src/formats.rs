//! The pixel formats, and the choice among them.

use flintgl::*;
use windows_sys::Win32::Graphics::OpenGL::*;

/// The layouts that a DIB can have too.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Color {
    Bgra8888,
    Rgb565,
    Index8,
    Bgr888,
    Rgb555,
    Rgb332,
}

impl Color {
    pub const ALL: [Self; 6] = [Self::Bgra8888, Self::Rgb565, Self::Index8, Self::Bgr888, Self::Rgb555, Self::Rgb332];

    pub fn bits(self) -> u8 {
        match self {
            Self::Bgra8888 => 32,
            Self::Bgr888 => 24,
            Self::Rgb565 | Self::Rgb555 => 16,
            Self::Index8 | Self::Rgb332 => 8,
        }
    }

    /// Red, green and blue.
    pub fn masks(self) -> [u32; 3] {
        match self {
            Self::Bgra8888 | Self::Bgr888 => [0xFF_0000, 0xFF00, 0xFF],
            Self::Rgb565 => [0xF800, 0x7E0, 0x1F],
            Self::Rgb555 => [0x7C00, 0x3E0, 0x1F],
            Self::Rgb332 => [0xE0, 0x1C, 0x3],
            Self::Index8 => [0; 3],
        }
    }

    pub fn flintgl_format(self) -> &'static FlintglFormat {
        match self {
            Self::Bgra8888 => &flintgl_format_bgra8888,
            Self::Rgb565 => &flintgl_format_rgb565,
            Self::Index8 => &flintgl_format_index8,
            Self::Bgr888 => &flintgl_format_bgr888,
            Self::Rgb555 => &flintgl_format_rgb555,
            Self::Rgb332 => &flintgl_format_rgb332,
        }
    }

    fn suits_windows(self) -> bool {
        matches!(self, Self::Bgra8888 | Self::Rgb565 | Self::Index8)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct PixelFormat {
    pub color: Color,
    pub double_buffered: bool,
    pub depth_bits: u8,
    pub stencil: bool,
    pub accumulation: bool,
}

/// What a DC draws to, as far as it bears on the choice of a format.
#[derive(Clone, Copy)]
pub enum Device {
    Screen { bits: u8 },
    Bitmap { color: Option<Color> },
}

impl PixelFormat {
    /// Each with its number. The commonest comes first, for programs that take the first that will do.
    pub fn all() -> impl Iterator<Item = (i32, Self)> {
        const DEPTH_AND_STENCIL: [(u8, bool); 4] = [(24, true), (24, false), (16, false), (0, false)];
        let formats = Color::ALL.into_iter().flat_map(|color| {
            (0..16).map(move |variant| {
                let (depth_bits, stencil) = DEPTH_AND_STENCIL[variant % 4];
                Self { color, depth_bits, stencil, accumulation: variant & 4 != 0, double_buffered: variant < 8 }
            })
        });
        let is_offered = |format: &Self| {
            (format.draws_to_windows() || format.draws_to_bitmaps())
                && !(format.accumulation && format.color == Color::Index8)
        };
        (1..).zip(formats.filter(is_offered))
    }

    pub fn numbered(number: i32) -> Option<Self> {
        Self::all().find_map(|(candidate, format)| (candidate == number).then_some(format))
    }

    pub fn number(self) -> i32 {
        Self::all().find_map(|(number, format)| (format == self).then_some(number)).unwrap_or(0)
    }

    pub fn draws_to_windows(self) -> bool {
        self.color.suits_windows()
    }

    pub fn draws_to_bitmaps(self) -> bool {
        !self.double_buffered
    }

    pub fn describe(self) -> PIXELFORMATDESCRIPTOR {
        let flag = |holds: bool, flags: PFD_FLAGS| if holds { flags } else { 0 };
        let masks = self.color.masks();
        let [red, green, blue] = masks.map(|mask| mask.count_ones() as u8);
        let [red_shift, green_shift, blue_shift] = masks.map(|mask| (mask.trailing_zeros() % 32) as u8);
        let (alpha, alpha_shift) = if self.color == Color::Bgra8888 { (8, 24) } else { (0, 0) };
        let accumulation = if self.accumulation { 16 } else { 0 };
        PIXELFORMATDESCRIPTOR {
            nSize: size_of::<PIXELFORMATDESCRIPTOR>() as u16,
            nVersion: 1,
            // Never PFD_GENERIC_FORMAT: Quake III and others refuse it.
            dwFlags: PFD_SUPPORT_OPENGL
                | flag(self.draws_to_windows(), PFD_DRAW_TO_WINDOW)
                | flag(self.draws_to_bitmaps(), PFD_DRAW_TO_BITMAP | PFD_SUPPORT_GDI)
                | flag(self.double_buffered, PFD_DOUBLEBUFFER | PFD_SWAP_COPY)
                | flag(self.color == Color::Rgb332, PFD_NEED_PALETTE),
            iPixelType: if self.color == Color::Index8 { PFD_TYPE_COLORINDEX } else { PFD_TYPE_RGBA },
            cColorBits: self.color.bits(),
            cRedBits: red,
            cRedShift: red_shift,
            cGreenBits: green,
            cGreenShift: green_shift,
            cBlueBits: blue,
            cBlueShift: blue_shift,
            cAlphaBits: alpha,
            cAlphaShift: alpha_shift,
            cAccumBits: 4 * accumulation,
            cAccumRedBits: accumulation,
            cAccumGreenBits: accumulation,
            cAccumBlueBits: accumulation,
            cAccumAlphaBits: accumulation,
            cDepthBits: self.depth_bits,
            cStencilBits: if self.stencil { 8 } else { 0 },
            ..Default::default()
        }
    }

    /// The number of the closest format. There always is one: old programs ask for what never existed, such as 32
    /// bits of depth, and leave fields unset.
    pub fn choose(request: &PIXELFORMATDESCRIPTOR, device: Device) -> i32 {
        let asks = |flag: PFD_FLAGS| request.dwFlags & flag != 0;
        let for_bitmap = match device {
            Device::Bitmap { .. } => true,
            Device::Screen { .. } => asks(PFD_DRAW_TO_BITMAP) && !asks(PFD_DRAW_TO_WINDOW),
        };
        let color = best_color(request, device, for_bitmap);
        let depth_bits = match request.cDepthBits {
            0 if asks(PFD_DEPTH_DONTCARE) => 0,
            1..=16 => 16,
            _ => 24,
        };
        let mismatches = |format: &Self| {
            [
                format.color != color,
                format.double_buffered != (asks(PFD_DOUBLEBUFFER) && !for_bitmap),
                format.stencil != (request.cStencilBits > 0),
                format.accumulation != (request.cAccumBits > 0 || request.cAccumRedBits > 0),
                format.depth_bits != depth_bits,
            ]
        };
        Self::all().min_by_key(|(_, format)| mismatches(format)).map_or(0, |(number, _)| number)
    }
}

/// The device's own layout where it is known, as graphics cards give. Many programs ask for 16 bits out of habit.
fn best_color(request: &PIXELFORMATDESCRIPTOR, device: Device, for_bitmap: bool) -> Color {
    match (device, request.cColorBits) {
        _ if request.iPixelType == PFD_TYPE_COLORINDEX => Color::Index8,
        (Device::Bitmap { color: Some(Color::Index8) }, _) => Color::Rgb332,
        (Device::Bitmap { color: Some(color) }, _) => color,
        _ if request.cAlphaBits > 0 => Color::Bgra8888,
        (_, 1..=8) if for_bitmap => Color::Rgb332,
        (_, 9..=16) if for_bitmap => Color::Rgb555,
        (_, 17..=24) if for_bitmap => Color::Bgr888,
        (Device::Screen { bits: ..=16 }, ..=16) => Color::Rgb565,
        _ => Color::Bgra8888,
    }
}
