//! A fresh context that draws to memory of its own.

use std::ops::Range;
use std::ptr;

use flintgl::*;
use proptest::prelude::*;
use proptest::sample::select;

/// Each with the bytes of a pixel. The first three have direct loops.
static FORMATS: [(&FlintglFormat, usize); 7] = [
    (&flintgl_format_rgb565, 2),
    (&flintgl_format_bgra8888, 4),
    (&flintgl_format_rgba8888, 4),
    (&flintgl_format_rgb565_be, 2),
    (&flintgl_format_rgba5551, 2),
    (&flintgl_format_rgb888, 3),
    (&flintgl_format_gray8, 1),
];

#[derive(Clone, Copy, Debug)]
pub struct Target {
    /// In [`FORMATS`].
    pub format: usize,
    pub width: i32,
    pub height: i32,
    pub depth_bits: u32,
    pub path: u32,
}

/// Those that this processor has.
pub fn vector_paths() -> impl Iterator<Item = u32> {
    let is_supported = |&path: &u32| {
        let mut memory = vec![0; MEMORY_SIZE];
        // SAFETY: the context is destroyed before its memory.
        create(&mut memory, path).map(|context| unsafe { flintgl_destroy_context(context) }).is_some()
    };
    (FLINTGL_PATH_SCALAR + 1..8).filter(is_supported)
}

pub fn any_target() -> impl Strategy<Value = Target> {
    let paths: Vec<_> = [FLINTGL_PATH_SCALAR].into_iter().chain(vector_paths()).collect();
    (prop_oneof![3 => 0..3_usize, 1 => 0..FORMATS.len()], 1..150, 1..50, select(&[16, 24][..]), select(paths))
        .prop_map(|(format, width, height, depth_bits, path)| Target { format, width, height, depth_bits, path })
}

/// Packed rows, from the top down.
#[derive(Default, PartialEq)]
pub struct Picture {
    pub color: Vec<u8>,
    pub depth: Vec<u8>,
    pub stencil: Vec<u8>,
}

impl Picture {
    pub fn append(&mut self, below: Self) {
        self.color.extend(below.color);
        self.depth.extend(below.depth);
        self.stencil.extend(below.stencil);
    }

    /// Twelve bytes are a whole number of pixels in any format.
    pub fn is_drawn(&self) -> bool {
        self.color.iter().zip(self.color.iter().skip(12)).any(|(a, b)| a != b)
    }
}

const MEMORY_SIZE: usize = 700 << 10;

fn create(memory: &mut [u8], vector_path: u32) -> Option<*mut FlintglContext> {
    let options = FlintglOptions {
        struct_size: size_of::<FlintglOptions>(),
        memory: memory.as_mut_ptr().cast(),
        memory_size: memory.len(),
        vector_path,
        ..Default::default()
    };
    let mut context = ptr::null_mut();
    // SAFETY: both callers destroy the context before its memory.
    (unsafe { flintgl_create_context(&options, &mut context) } == FLINTGL_OK).then_some(context)
}

pub struct Canvas {
    context: *mut FlintglContext,
    _memory: Vec<u8>,
    /// Colour, depth and stencil, in words for their alignment, each with its size in bytes.
    buffers: [(Vec<u32>, usize); 3],
}

impl Canvas {
    /// Current, and cleared. `rows` count from the top of the frame.
    pub fn band(target: &Target, rows: Range<i32>) -> Self {
        let ((format, pixel_size), mut memory) = (FORMATS[target.format], vec![0; MEMORY_SIZE]);
        let mut buffers = [pixel_size, if target.depth_bits == 16 { 2 } else { 4 }, 1].map(|size| {
            let bytes = size * target.width as usize * rows.len();
            (vec![0; bytes.div_ceil(4)], bytes)
        });
        let [color, depth, stencil] = buffers.each_mut().map(|(words, _)| words.as_mut_ptr().cast());
        let surface = FlintglSurface {
            struct_size: size_of::<FlintglSurface>(),
            format,
            width: target.width,
            height: rows.len() as i32,
            frame_height: target.height,
            band_top: rows.start,
            depth_bits: target.depth_bits,
            color,
            depth,
            stencil,
            ..Default::default()
        };
        let context = create(&mut memory, target.path).expect("a context");
        // SAFETY: the buffers last as long as the context.
        assert_eq!(unsafe { flintgl_make_current(context, &surface) }, FLINTGL_OK);
        glClearColor(0.3, 0.5, 0.7, 0.6);
        glClearDepth(0.9);
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
        Self { context, _memory: memory, buffers }
    }

    pub fn finish(self) -> Picture {
        glFinish();
        assert_eq!(glGetError(), GL_NO_ERROR);
        let bytes = |(words, size): &(Vec<u32>, usize)| bytemuck::cast_slice(words)[..*size].to_vec();
        let [color, depth, stencil] = self.buffers.each_ref().map(bytes);
        Picture { color, depth, stencil }
    }
}

impl Drop for Canvas {
    fn drop(&mut self) {
        // SAFETY: the context is live, and is not used again.
        unsafe { flintgl_destroy_context(self.context) };
    }
}

pub fn render(target: &Target, draw: impl FnOnce()) -> Picture {
    let canvas = Canvas::band(target, 0..target.height);
    draw();
    canvas.finish()
}

/// In the stencil buffer.
pub fn count_fragments() {
    glEnable(GL_STENCIL_TEST);
    glStencilOp(GL_INCR, GL_INCR, GL_INCR);
}
