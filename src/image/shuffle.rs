//! The uploads that games make most: bytes of colour that only change places.

use core::cell::Cell;

use super::words::copy;
use super::{Encoding, PixelFormat, PixelType, TexelFormat};

/// Converts a whole row of pixels, into the texels that start there.
type Shuffle = fn(&[u8], &[Cell<u8>]);

/// `None` for a plain copy too.
pub fn find(from: Encoding, to: TexelFormat) -> Option<Shuffle> {
    if from.element != PixelType::U8 || from.packed_layout().is_some() {
        return None;
    }
    Some(match (from.format, to) {
        (PixelFormat::Rgb, TexelFormat::Rgba8) => shuffle::<3, 4, false>,
        (PixelFormat::Rgba, TexelFormat::Rgb8) => shuffle::<4, 3, false>,
        (PixelFormat::Bgr, TexelFormat::Rgb8) => shuffle::<3, 3, true>,
        (PixelFormat::Bgr, TexelFormat::Rgba8) => shuffle::<3, 4, true>,
        (PixelFormat::Bgra, TexelFormat::Rgb8) => shuffle::<4, 3, true>,
        (PixelFormat::Bgra, TexelFormat::Rgba8) => shuffle::<4, 4, true>,
        _ => return None,
    })
}

fn shuffle<const FROM: usize, const TO: usize, const IS_BLUE_FIRST: bool>(pixels: &[u8], texels: &[Cell<u8>]) {
    for (pixel, texel) in pixels.as_chunks::<FROM>().0.iter().zip(texels.as_chunks::<TO>().0) {
        let mut bytes = [u8::MAX; 4];
        bytes[..FROM].copy_from_slice(pixel);
        let mut word = u32::from_le_bytes(bytes);
        if IS_BLUE_FIRST {
            word = word & 0xff00_ff00 | (word & 0x00ff_00ff).rotate_left(16);
        }
        copy(&word.to_le_bytes(), texel);
    }
}
