//! The layouts of `glInterleavedArrays` (table 2.5).

use super::{ArrayFormat, ArrayKind};
use crate::gl::*;

/// The arrays that `glInterleavedArrays` enables, and how they lie.
pub struct Interleaved {
    /// The words of the first four of [`Self::KINDS`], or 0 for those that are absent.
    sizes: [u8; 4],
    stride: i32,
}

impl Interleaved {
    /// Each array that the call concerns, in the order of a vertex's bytes.
    const KINDS: [ArrayKind; 6] = {
        use ArrayKind::*;
        [TexCoord, Color, Normal, Vertex, Index, EdgeFlag]
    };

    pub fn new(format: GLenum, stride: i32) -> Result<Self> {
        require(stride >= 0, Error::InvalidValue)?;
        let sizes = SIZES[ordinal(format, GL_V2F, SIZES.len())?];
        let words: u8 = sizes.iter().sum();
        Ok(Self { sizes, stride: if stride == 0 { 4 * i32::from(words) } else { stride } })
    }

    /// Each array, with its format and its offset in bytes if it is to be enabled.
    pub fn arrays(&self) -> impl Iterator<Item = (ArrayKind, Option<(ArrayFormat, usize)>)> {
        let mut end = 0;
        Self::KINDS.iter().enumerate().map(move |(place, &kind)| {
            let (words, offset) = (self.sizes.get(place).copied().unwrap_or(0), end);
            end += 4 * usize::from(words);
            let (size, element) = if words == BYTES { (4, NumberType::U8) } else { (words, NumberType::F32) };
            (kind, (words > 0).then_some((ArrayFormat { size, element, stride: self.stride, count: 0 }, offset)))
        })
    }
}

/// A colour of four bytes, which is all that takes a single word.
const BYTES: u8 = 1;

/// The words of the texture coordinate, colour, normal and vertex, from `GL_V2F` on.
const SIZES: [[u8; 4]; 14] = [
    [0, 0, 0, 2],
    [0, 0, 0, 3],
    [0, BYTES, 0, 2],
    [0, BYTES, 0, 3],
    [0, 3, 0, 3],
    [0, 0, 3, 3],
    [0, 4, 3, 3],
    [2, 0, 0, 3],
    [4, 0, 0, 4],
    [2, BYTES, 0, 3],
    [2, 3, 0, 3],
    [2, 0, 3, 3],
    [2, 4, 3, 3],
    [4, 4, 3, 4],
];
