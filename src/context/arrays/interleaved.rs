//! The layouts of `glInterleavedArrays` (table 2.5).

use super::{ArrayFormat, ArrayKind};
use crate::gl::*;

/// Each array that the call concerns, with its format and its offset in bytes if it is to be enabled.
type Layout = [(ArrayKind, Option<(ArrayFormat, usize)>); 6];

pub fn interleaved_arrays(format: GLenum, stride: i32) -> Result<Layout> {
    const BYTES: u8 = u8::MAX;
    // The sizes of the texture coordinate, colour, normal and vertex, from `GL_V2F` on.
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
    use ArrayKind::*;
    require(stride >= 0, Error::InvalidValue)?;
    let sizes = SIZES[ordinal(format, GL_V2F, SIZES.len())?];
    let mut layout = [TexCoord, Color, Normal, Vertex, Index, EdgeFlag].map(|kind| (kind, None));
    let mut offset = 0;
    for ((_, array), size) in layout.iter_mut().zip(sizes).filter(|(_, size)| *size > 0) {
        let format = if size == BYTES {
            ArrayFormat::packed(4, NumberType::U8)
        } else {
            ArrayFormat::packed(size, NumberType::F32)
        };
        *array = Some((format, offset));
        offset += format.element_size();
    }
    for (format, _) in layout.iter_mut().filter_map(|(_, array)| array.as_mut()) {
        format.stride = if stride == 0 { offset as i32 } else { stride };
    }
    Ok(layout)
}
