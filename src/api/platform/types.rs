//! The types of `flintgl.h`. Structs only ever grow at their end.

use core::ffi::{c_char, c_int, c_uint, c_void};

/// An OpenGL context.
pub struct FlintglContext {
    _opaque: (),
}

/// A pixel format. Name one with a macro such as FLINTGL_RGB565; only the formats named are linked.
pub struct FlintglFormat(pub(crate) crate::fragment::Format);

/// FLINTGL_OK, or why a call changed nothing. flintgl_status_name gives the name.
pub type FlintglStatus = c_int;

pub const FLINTGL_OK: FlintglStatus = 0;
/// A pointer that the call needs is null.
pub const FLINTGL_NULL_POINTER: FlintglStatus = 1;
/// struct_size is too small, or the struct sets a field that this release does not have.
pub const FLINTGL_BAD_STRUCT_SIZE: FlintglStatus = 2;
/// A field has an unknown value, or contradicts another.
pub const FLINTGL_BAD_OPTION: FlintglStatus = 3;
/// A width, height, band or mipmap level is out of range, or a buffer is too small for it.
pub const FLINTGL_BAD_SIZE: FlintglStatus = 4;
/// A stride is shorter than a row, or too long to address.
pub const FLINTGL_BAD_STRIDE: FlintglStatus = 5;
/// A buffer or its stride is not aligned to its 16- or 32-bit pixels.
pub const FLINTGL_BAD_ALIGNMENT: FlintglStatus = 6;
pub const FLINTGL_OUT_OF_MEMORY: FlintglStatus = 7;
/// The context is current in another thread or task, or hooks were set while one is current.
pub const FLINTGL_CONTEXT_BUSY: FlintglStatus = 8;
/// The call needs a current context.
pub const FLINTGL_NO_CONTEXT: FlintglStatus = 9;
/// The call came between glBegin and glEnd.
pub const FLINTGL_INSIDE_BEGIN: FlintglStatus = 10;
/// This processor, build or context lacks what was asked for.
pub const FLINTGL_UNSUPPORTED: FlintglStatus = 11;
/// The context has textures or display lists that it would lose, or already shares with another.
pub const FLINTGL_HAS_OBJECTS: FlintglStatus = 12;

/// The greatest width and height of a surface, and of a frame that is drawn in bands.
pub const FLINTGL_MAX_SURFACE_SIZE: c_int = 4096;

/// A block of this size holds a context on any 32-bit target with no operating system. Textures, display lists and
/// pushed attributes come on top. The figure may differ in another release.
pub const FLINTGL_FIRMWARE_CONTEXT_SIZE: usize = 19456;

/// Context flag: Khronos's errors where Microsoft's differ. A negative stride or count to glNormalPointer is then
/// GL_INVALID_VALUE and not GL_INVALID_OPERATION, and setting client state after glBegin is GL_INVALID_OPERATION.
pub const FLINTGL_KHRONOS_ERRORS: c_uint = 1;
/// Context flag: GL_CLAMP never blends in the border colour, as on the graphics cards that many games were made on.
pub const FLINTGL_CLAMP_TO_EDGE: c_uint = 2;
/// Context flag: accept parameters that Mesa accepts, though OpenGL 1.1 makes them GL_INVALID_ENUM. The single-valued
/// glMaterial, glLightModel, glTexGen and glTexParameter then set a vector to that value and zeros, and glTexEnv takes
/// a GL_ALPHA_SCALE of 1.
pub const FLINTGL_LENIENT_PARAMETERS: c_uint = 4;

/// Vector paths. All draw the same bits; the default is the fastest that the processor has.
pub const FLINTGL_PATH_FASTEST: c_uint = 0;
pub const FLINTGL_PATH_SCALAR: c_uint = 1;
pub const FLINTGL_PATH_SSE2: c_uint = 2;
pub const FLINTGL_PATH_AVX2: c_uint = 3;
pub const FLINTGL_PATH_AVX512: c_uint = 4;
pub const FLINTGL_PATH_NEON: c_uint = 5;

/// Row orders: which row of the picture comes first in memory.
pub const FLINTGL_TOP_DOWN: c_uint = 0;
pub const FLINTGL_BOTTOM_UP: c_uint = 1;

/// Returns `size` bytes aligned as malloc aligns them, or null.
pub type FlintglAllocate = Option<unsafe extern "C" fn(user: *mut c_void, size: usize) -> *mut c_void>;
/// Takes back a block that FlintglAllocate returned for the same `size`.
pub type FlintglRelease = Option<unsafe extern "C" fn(user: *mut c_void, block: *mut c_void, size: usize)>;
/// Told of each GL error, with the name of the function that raised it, just before that function returns.
pub type FlintglOnError = Option<unsafe extern "C" fn(user: *mut c_void, error: c_uint, function: *const c_char)>;
/// A piece of drawing.
pub type FlintglJob = Option<unsafe extern "C" fn(data: *mut c_void, index: c_uint)>;
/// Calls `job(data, index)` once for each index below `count`, on any threads and in any order. It returns when all are
/// done and their writes can be seen. It makes no GL or FlintGL call.
pub type FlintglRun =
    Option<unsafe extern "C" fn(user: *mut c_void, job: FlintglJob, data: *mut c_void, count: c_uint)>;
/// A GL function. Cast it to its real type to call it.
pub type FlintglProc = Option<unsafe extern "C" fn()>;

/// How to create a context. Zero is each field's default. Give either `memory`, or `allocate` and `release`.
#[repr(C)]
#[derive(Clone, Copy, Default)]
pub struct FlintglOptions {
    /// sizeof(FlintglOptions)
    pub struct_size: usize,
    /// A block, at any alignment, for the context and all its textures and display lists.
    pub memory: *mut c_void,
    pub memory_size: usize,
    pub allocate: FlintglAllocate,
    pub release: FlintglRelease,
    /// Passed to `allocate`, `release` and `on_error`.
    pub user: *mut c_void,
    pub on_error: FlintglOnError,
    /// A context whose textures and display lists this one shares. Shared objects live in the memory of the
    /// first context of the group, which must stay valid until the whole group is destroyed.
    pub share: *mut FlintglContext,
    /// Any of the context flags.
    pub flags: c_uint,
    /// One of FLINTGL_PATH_*.
    pub vector_path: c_uint,
}

/// The caller's buffers. Zero is each field's default; a stride is in bytes, and 0 means packed rows.
#[repr(C)]
#[derive(Clone, Copy, Default)]
pub struct FlintglSurface {
    /// sizeof(FlintglSurface)
    pub struct_size: usize,
    pub format: *const FlintglFormat,
    pub width: c_int,
    pub height: c_int,
    /// The front colour buffer.
    pub color: *mut c_void,
    pub color_stride: usize,
    /// Optional: a uint16_t a pixel, or for 24 bits the low bits of a uint32_t.
    pub depth: *mut c_void,
    pub depth_stride: usize,
    /// 16 (the default) or 24.
    pub depth_bits: c_uint,
    /// FLINTGL_TOP_DOWN or FLINTGL_BOTTOM_UP, for every buffer.
    pub row_order: c_uint,
    /// Optional: a uint8_t a pixel.
    pub stencil: *mut c_void,
    pub stencil_stride: usize,
    /// Optional: four int16_t a pixel.
    pub accum: *mut c_void,
    pub accum_stride: usize,
    /// Optional: a back colour buffer in the same format. flintgl_swap_buffers copies it to `color`.
    pub back: *mut c_void,
    pub back_stride: usize,
    /// If not 0, the buffers hold `height` rows of a frame that is this high.
    pub frame_height: c_int,
    /// How many rows of the frame lie above the band.
    pub band_top: c_int,
}

/// How a context shares its drawing among threads or cores. Zero is each field's default.
#[repr(C)]
#[derive(Clone, Copy, Default)]
pub struct FlintglRunner {
    /// sizeof(FlintglRunner)
    pub struct_size: usize,
    /// How many jobs can run at once. With 1, the default, `run` is never called and may be null.
    pub threads: c_uint,
    pub run: FlintglRun,
    /// Passed to `run`.
    pub user: *mut c_void,
    /// About how much of the context's memory holds what waits for the threads: by default 2 MiB on a host and 16 KiB
    /// on bare metal.
    pub memory_size: usize,
}

/// Pixels of a frame, counted as displays do: from the top left corner, whatever the row order or band.
#[repr(C)]
#[derive(Clone, Copy, Default)]
pub struct FlintglRect {
    pub left: c_int,
    pub top: c_int,
    pub width: c_int,
    pub height: c_int,
}

/// What the firmware's system supplies. Null is each field's default.
#[repr(C)]
#[derive(Clone, Copy, Default)]
pub struct FlintglHooks {
    /// sizeof(FlintglHooks)
    pub struct_size: usize,
    /// Called if FlintGL finds a fault in itself. It should not return: if it does, a host aborts and firmware spins.
    pub on_failure: Option<unsafe extern "C" fn()>,
    /// Bare metal: returns the address of a pointer that is the running task's own, and null at first. FlintGL keeps
    /// the task's current context there. By default all tasks have the same current context.
    pub task_slot: Option<unsafe extern "C" fn() -> *mut *mut c_void>,
    /// Bare metal: keeps other tasks and cores out until `leave_critical` is called with what this returned. Pairs
    /// nest, are brief, and never span drawing. The default masks this core's interrupts. Give both or neither.
    pub enter_critical: Option<unsafe extern "C" fn() -> c_uint>,
    pub leave_critical: Option<unsafe extern "C" fn(saved: c_uint)>,
}
