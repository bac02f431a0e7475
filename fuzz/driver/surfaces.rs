//! Surfaces of every format, with odd sizes, strides and alignments, and bands of large frames.

use std::ffi::c_void;
use std::ptr;

use flintgl::*;

use super::input::Input;
use super::memory::Block;

const UNTOUCHED: u8 = 0x5A;

/// Each with the bytes of a pixel.
pub static FORMATS: &[(&FlintglFormat, usize)] = &[
    (&flintgl_format_rgb565, 2),
    (&flintgl_format_rgba8888, 4),
    (&flintgl_format_bgra8888, 4),
    (&flintgl_format_argb8888, 4),
    (&flintgl_format_rgb888, 3),
    (&flintgl_format_bgr888, 3),
    (&flintgl_format_rgb565_be, 2),
    (&flintgl_format_rgb555, 2),
    (&flintgl_format_bgr555, 2),
    (&flintgl_format_rgba5551, 2),
    (&flintgl_format_rgb332, 1),
    (&flintgl_format_gray8, 1),
    (&flintgl_format_index8, 1),
];

/// It ends with its last pixel. What lies before and between its rows is checked when it is dropped.
struct Buffer {
    block: Block,
    lead: usize,
    row_size: usize,
    stride: usize,
}

impl Drop for Buffer {
    fn drop(&mut self) {
        let (lead, rows) = self.block.bytes().split_at(self.lead);
        let gaps = rows.chunks(self.stride).flat_map(|row| &row[self.row_size..]);
        assert!(lead.iter().chain(gaps).all(|&byte| byte == UNTOUCHED), "a write outside the rows of a buffer");
    }
}

pub struct Surface {
    pub description: FlintglSurface,
    buffers: Vec<Buffer>,
}

impl Surface {
    pub fn new(input: &mut Input) -> Self {
        // The first three have loops of their own.
        let choices = if input.flag() { FORMATS } else { &FORMATS[..3] };
        let (format, pixel_size) = input.pick(choices);
        let (long, short) = (FLINTGL_MAX_SURFACE_SIZE - input.below(4) as i32, 1 + input.below(2) as i32);
        let (width, height) = match input.byte() {
            254 => (long, short),
            255 => (short, long),
            shape => (1 + i32::from(shape) % 47, 1 + input.below(33) as i32),
        };
        let frame_height = if input.rarely() { input.pick(&[height + 1, 3 * height, long]) } else { 0 };
        let description = FlintglSurface {
            struct_size: size_of::<FlintglSurface>(),
            format,
            width,
            height,
            depth_bits: input.pick(&[16, 24]),
            row_order: input.pick(&[FLINTGL_TOP_DOWN, FLINTGL_BOTTOM_UP]),
            frame_height,
            band_top: input.below((frame_height - height).max(0) as usize + 1) as i32,
            ..Default::default()
        };
        let mut surface = Self { description, buffers: Vec::new() };
        let (absent, depth_size) = (input.byte(), if description.depth_bits == 16 { 2 } else { 4 });
        let [color, back, depth, stencil, accum] = [
            (true, pixel_size),
            (absent & 3 == 3, pixel_size),
            (absent >> 2 & 3 != 3, depth_size),
            (absent >> 4 & 3 != 3, 1),
            (absent >> 6 != 3, 8),
        ]
        .map(|(exists, size)| if exists { surface.add_buffer(size, input.byte()) } else { (ptr::null_mut(), 0) });
        let given = &mut surface.description;
        ((given.color, given.color_stride), (given.back, given.back_stride)) = (color, back);
        ((given.depth, given.depth_stride), (given.stencil, given.stencil_stride)) = (depth, stencil);
        (given.accum, given.accum_stride) = accum;
        surface
    }

    fn add_buffer(&mut self, pixel_size: usize, gaps: u8) -> (*mut c_void, usize) {
        let alignment = match pixel_size {
            2 | 8 => 2,
            4 => 4,
            _ => 1,
        };
        let [lead, padding] = [gaps & 3, gaps >> 2 & 3].map(|units| usize::from(units) * alignment);
        let row_size = self.description.width as usize * pixel_size;
        let stride = row_size + padding;
        let block = Block::of(&vec![UNTOUCHED; lead + stride * self.description.height as usize - padding]);
        let start = block.start().wrapping_add(lead).cast();
        self.buffers.push(Buffer { block, lead, row_size, stride });
        (start, stride)
    }
}
