//! The forms in which `glCallLists` takes its offsets.

use crate::gl::symbols;

symbols! {
    pub enum OffsetType {
        I8 = GL_BYTE,
        U8 = GL_UNSIGNED_BYTE,
        I16 = GL_SHORT,
        U16 = GL_UNSIGNED_SHORT,
        I32 = GL_INT,
        U32 = GL_UNSIGNED_INT,
        F32 = GL_FLOAT,
        TwoBytes = GL_2_BYTES,
        ThreeBytes = GL_3_BYTES,
        FourBytes = GL_4_BYTES,
    }
}

impl OffsetType {
    pub fn size(self) -> usize {
        match self {
            Self::I8 | Self::U8 => 1,
            Self::I16 | Self::U16 | Self::TwoBytes => 2,
            Self::ThreeBytes => 3,
            Self::I32 | Self::U32 | Self::F32 | Self::FourBytes => 4,
        }
    }

    /// Reads one offset from exactly its bytes. A negative one wraps, as its sum with the base will.
    #[inline(never)]
    pub(super) fn decode(self, bytes: &[u8]) -> u32 {
        let big_endian = bytes.iter().fold(0, |sum, &byte| sum << 8 | u32::from(byte));
        let short = u16::from_ne_bytes((big_endian as u16).to_be_bytes());
        let word = u32::from_ne_bytes(big_endian.to_be_bytes());
        match self {
            Self::U8 | Self::TwoBytes | Self::ThreeBytes | Self::FourBytes => big_endian,
            Self::I8 => big_endian as i8 as u32,
            Self::I16 => short as i16 as u32,
            Self::U16 => short.into(),
            Self::I32 | Self::U32 => word,
            Self::F32 => f32::from_bits(word) as i32 as u32,
        }
    }
}
