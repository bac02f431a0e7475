//! The memory that GL draws to. Contexts in several threads may write to it at once, so it is never borrowed.

use alloc::sync::Arc;
use alloc::vec::Vec;
use core::ptr::null_mut;

use flintgl::{FLINTGL_BOTTOM_UP, FLINTGL_MAX_SURFACE_SIZE, FLINTGL_TOP_DOWN, FlintglSurface};
use windows_sys::Win32::Foundation::ERROR_NOT_ENOUGH_MEMORY;

use crate::error::Result;
use crate::formats::PixelFormat;

const CACHE_LINE: usize = 64;

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Size {
    pub width: i32,
    pub height: i32,
}

impl Size {
    pub const EMPTY: Self = Self { width: 0, height: 0 };

    pub fn is_empty(self) -> bool {
        self.width <= 0 || self.height <= 0
    }

    /// The nearest size that FlintGL can draw to.
    pub fn drawable(self) -> Self {
        let [width, height] = [self.width, self.height].map(|side| side.clamp(1, FLINTGL_MAX_SURFACE_SIZE));
        Self { width, height }
    }

    /// Rows are whole DWORDs, as in a DIB.
    pub fn stride(self, pixel_bits: usize) -> usize {
        (self.width as usize * pixel_bits).div_ceil(32) * 4
    }
}

pub fn zeroed(size: usize) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    bytes.try_reserve_exact(size).map_err(|_| ERROR_NOT_ENOUGH_MEMORY)?;
    bytes.resize(size, 0);
    Ok(bytes)
}

/// The memory of a DIB section.
#[derive(Clone, Copy)]
pub struct Lent {
    pub bits: *mut u8,
    pub top_down: bool,
}

struct Plane {
    _storage: Vec<u8>,
    start: *mut u8,
    stride: usize,
    pixel_size: usize,
}

impl Plane {
    fn zeroed(size: Size, pixel_size: usize) -> Result<Self> {
        let stride = size.stride(8 * pixel_size);
        let mut storage = zeroed(stride * size.height as usize + CACHE_LINE)?;
        let start = storage.as_mut_ptr().map_addr(|address| address.next_multiple_of(CACHE_LINE));
        Ok(Self { _storage: storage, start, stride, pixel_size })
    }
}

pub struct Buffers {
    format: PixelFormat,
    pub size: Size,
    top_down: bool,
    /// Whether the front buffer is a DIB section's own memory.
    pub is_lent: bool,
    front: Plane,
    back: Option<Plane>,
    depth: Option<Plane>,
    stencil: Option<Plane>,
    accumulation: Option<Plane>,
}

// SAFETY: the pixels are reached only through raw pointers, and nothing else changes.
unsafe impl Send for Buffers {}
// SAFETY: as above.
unsafe impl Sync for Buffers {}

impl Buffers {
    /// Of a window or bitmap that is too large, they hold the lower left part.
    pub fn new(format: PixelFormat, whole: Size, lent: Option<Lent>) -> Result<Self> {
        let (size, color_size) = (whole.drawable(), usize::from(format.color.bits() / 8));
        let optional = |exists: bool, pixel_size| exists.then(|| Plane::zeroed(size, pixel_size)).transpose();
        let front = match lent {
            None => Plane::zeroed(size, color_size)?,
            Some(Lent { bits, top_down }) => {
                let stride = whole.stride(8 * color_size);
                let rows_above = if top_down { (whole.height - size.height) as usize } else { 0 };
                let start = bits.wrapping_add(rows_above * stride);
                Plane { _storage: Vec::new(), start, stride, pixel_size: color_size }
            }
        };
        Ok(Self {
            format,
            size,
            top_down: lent.is_some_and(|lent| lent.top_down),
            is_lent: lent.is_some(),
            front,
            back: optional(format.double_buffered, color_size)?,
            depth: optional(format.depth_bits > 0, if format.depth_bits == 24 { 4 } else { 2 })?,
            stencil: optional(format.stencil, 1)?,
            accumulation: optional(format.accumulation, 8)?,
        })
    }

    /// A single pixel, that is shown nowhere.
    pub fn placeholder(format: PixelFormat) -> Option<Arc<Self>> {
        Self::new(format, Size::EMPTY, None).ok().map(Arc::new)
    }

    pub fn surface(&self) -> FlintglSurface {
        let start = |plane: &Option<Plane>| plane.as_ref().map_or(null_mut(), |plane| plane.start.cast());
        let stride = |plane: &Option<Plane>| plane.as_ref().map_or(0, |plane| plane.stride);
        FlintglSurface {
            struct_size: size_of::<FlintglSurface>(),
            format: self.format.color.flintgl_format(),
            width: self.size.width,
            height: self.size.height,
            row_order: if self.top_down { FLINTGL_TOP_DOWN } else { FLINTGL_BOTTOM_UP },
            color: self.front.start.cast(),
            color_stride: self.front.stride,
            back: start(&self.back),
            back_stride: stride(&self.back),
            depth: start(&self.depth),
            depth_stride: stride(&self.depth),
            depth_bits: self.format.depth_bits.into(),
            stencil: start(&self.stencil),
            stencil_stride: stride(&self.stencil),
            accum: start(&self.accumulation),
            accum_stride: stride(&self.accumulation),
            // SAFETY: zero is every field's default.
            ..unsafe { core::mem::zeroed() }
        }
    }

    /// Unless it is lent, this is a bottom-up DIB.
    pub fn front(&self) -> *mut u8 {
        self.front.start
    }

    pub fn copy_back_to_front(&self) {
        if let Some(back) = &self.back {
            // SAFETY: both planes are ours, and have this size.
            unsafe { self.front.start.copy_from_nonoverlapping(back.start, back.stride * self.size.height as usize) }
        }
    }

    /// Takes over the pixels that lie within both sizes, so that a window keeps its picture when it is resized.
    pub fn inherit(&self, old: &Self) {
        let (width, height) = (self.size.width.min(old.size.width), self.size.height.min(old.size.height));
        for (to, from) in self.own_planes().into_iter().zip(old.own_planes()) {
            let Some((to, from)) = to.zip(from) else { continue };
            for y in 0..height {
                // SAFETY: both planes are ours, and have this row and this many pixels in it.
                unsafe { self.row(to, y).copy_from_nonoverlapping(old.row(from, y), width as usize * to.pixel_size) }
            }
        }
    }

    fn own_planes(&self) -> [Option<&Plane>; 5] {
        let front = (!self.is_lent).then_some(&self.front);
        [front, self.back.as_ref(), self.depth.as_ref(), self.stencil.as_ref(), self.accumulation.as_ref()]
    }

    fn row(&self, plane: &Plane, y: i32) -> *mut u8 {
        let index = if self.top_down { self.size.height - 1 - y } else { y };
        plane.start.wrapping_add(index as usize * plane.stride)
    }
}
