//! The pixel formats. Each static refers to its own drawing loops, so a firmware links only those that it names.

use super::types::FlintglFormat;
use crate::fragment::Format;
use crate::surface::PixelLayout;

/// A uint16_t: five bits of red at the top, six of green, five of blue.
#[unsafe(no_mangle)]
pub static flintgl_format_rgb565: FlintglFormat = FlintglFormat(Format::RGB565);

/// RGB565 with its high byte first on every processor, as SPI displays take it.
#[unsafe(no_mangle)]
pub static flintgl_format_rgb565_be: FlintglFormat = FlintglFormat(Format::RGB565_BE);

/// A uint16_t: a top bit that is written as 0, then five bits each of red, green and blue.
#[unsafe(no_mangle)]
pub static flintgl_format_rgb555: FlintglFormat = FlintglFormat(Format::general(PixelLayout::RGB555));

/// A uint16_t: a top bit that is written as 0, then five bits each of blue, green and red.
#[unsafe(no_mangle)]
pub static flintgl_format_bgr555: FlintglFormat = FlintglFormat(Format::BGR555);

/// A uint16_t: five bits each of red, green and blue, and one of alpha at the bottom.
#[unsafe(no_mangle)]
pub static flintgl_format_rgba5551: FlintglFormat = FlintglFormat(Format::general(PixelLayout::RGBA5551));

/// Four bytes: red, green, blue, alpha.
#[unsafe(no_mangle)]
pub static flintgl_format_rgba8888: FlintglFormat = FlintglFormat(Format::bytes(PixelLayout::RGBA8888));

/// Four bytes: blue, green, red, alpha.
#[unsafe(no_mangle)]
pub static flintgl_format_bgra8888: FlintglFormat = FlintglFormat(Format::bytes(PixelLayout::BGRA8888));

/// Four bytes: alpha, red, green, blue.
#[unsafe(no_mangle)]
pub static flintgl_format_argb8888: FlintglFormat = FlintglFormat(Format::general(PixelLayout::ARGB8888));

/// Three bytes: red, green, blue.
#[unsafe(no_mangle)]
pub static flintgl_format_rgb888: FlintglFormat = FlintglFormat(Format::general(PixelLayout::RGB888));

/// Three bytes: blue, green, red.
#[unsafe(no_mangle)]
pub static flintgl_format_bgr888: FlintglFormat = FlintglFormat(Format::general(PixelLayout::BGR888));

/// One byte: three bits of red at the top, three of green, two of blue.
#[unsafe(no_mangle)]
pub static flintgl_format_rgb332: FlintglFormat = FlintglFormat(Format::general(PixelLayout::RGB332));

/// One byte: the luma of what is drawn, which reads back as a grey. glColorMask's red governs it.
#[unsafe(no_mangle)]
pub static flintgl_format_gray8: FlintglFormat = FlintglFormat(Format::general(PixelLayout::GRAY8));

/// One byte: a colour index. The context is in colour-index mode while it draws to such a surface.
#[unsafe(no_mangle)]
pub static flintgl_format_index8: FlintglFormat = FlintglFormat(Format::general(PixelLayout::INDEX8));
