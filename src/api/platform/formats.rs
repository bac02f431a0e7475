//! The pixel formats. Each static refers to its own drawing loops, so a firmware links only those that it names.

use super::types::FlintglFormat;
use crate::fragment::Format;
use crate::surface::PixelLayout;

/// A uint16_t: five bits of red at the top, six of green, five of blue.
#[unsafe(no_mangle)]
pub static flintgl_format_rgb565: FlintglFormat = FlintglFormat(Format::RGB565);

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

/// One byte: a colour index. The context is in colour-index mode while it draws to such a surface.
#[unsafe(no_mangle)]
pub static flintgl_format_index8: FlintglFormat = FlintglFormat(Format::general(PixelLayout::INDEX8));
