//! Build settings. A target with an operating system takes a desktop's values, and any other a firmware's.
//!
//! The Cargo feature `firmware-settings` gives a desktop the firmware's values too, so that the tests and the fuzzer
//! reach the code that those select. No setting changes a pixel.

/// Whether there are threads and thread-local storage, in place of a firmware's hooks.
pub const HAS_OS: bool = cfg!(any(unix, windows));

/// Picks each value below. It is private, so that other code names the trade that it depends on.
const DESKTOP: bool = cfg!(desktop_settings);

/// Whether speed is worth more copies of a loop, each for one format or state, and more inlining. Attributes test
/// `cfg(spare_flash)`, which `build.rs` sets.
pub const SPARE_FLASH: bool = cfg!(spare_flash);

/// Whether a mispredicted branch costs more than a few instructions that may be in vain.
pub const COSTLY_BRANCHES: bool = DESKTOP;

/// Whether a single lane looks for vertices in the position of an earlier one, to spare projecting them. With an FPU
/// the search takes longer than it saves.
pub const SEARCHES_DUPLICATES: bool = !cfg!(all(target_arch = "arm", target_abi = "eabihf"));

/// The extent in pixels, up to 128, below which a triangle's edges are found by a division for each row. That spares
/// them most of their set-up, which counts for more the quicker a division is.
pub const SHORT_EDGE_PIXELS: i32 = if cfg!(thumb1) {
    4
} else if DESKTOP {
    16
} else {
    128
};

/// The distinct vertices in a batch: a power of two, up to 256. Each takes about 90 bytes of a context. With fewer, a
/// mesh has more of its vertices transformed twice.
pub const BATCH_SLOTS: usize = if DESKTOP { 256 } else { 64 };

/// The vertices that `glVertex` collects before they are drawn: a multiple of 12, below [`BATCH_SLOTS`]. Each takes 84
/// bytes of a context. With fewer, a long primitive takes more draws.
pub const IMMEDIATE_VERTICES: usize = if DESKTOP { 240 } else { 24 };

/// The pairs of `glBegin` and `glEnd` that may wait to be drawn as one batch. With 0 each is drawn at its `glEnd`, and
/// the code that gathers them is left out.
pub const GATHERED_PRIMITIVES: usize = if DESKTOP { IMMEDIATE_VERTICES / 2 } else { 0 };
pub const GATHERS: bool = GATHERED_PRIMITIVES != 0;

/// The texture units. Each takes about 1 KiB of a firmware's context.
pub const TEXTURE_UNITS: usize = 2;

/// Whether the target has a vector path. Without one, nothing is queued or batched.
pub const HAS_VECTORS: bool = cfg!(any(lanes = "sse2", lanes = "neon"));

/// The primitives and subspans whose spans may wait for a vector path, at 128 bytes each.
pub const QUEUED_VARYINGS: usize = if HAS_VECTORS { 128 } else { 1 };

/// The spans that may wait, at 8 bytes each.
pub const QUEUED_SPANS: usize = if HAS_VECTORS { 512 } else { 0 };

/// The most fragments that go through the stages together, at 24 bytes each: 64 packets of up to eight lanes.
pub const BATCH_FRAGMENTS: usize = if cfg!(lanes = "sse2") {
    512
} else if cfg!(lanes = "neon") {
    256
} else {
    64
};

/// The bytes of the command buffer, unless the program's runner gives a size. With fewer, threads meet more often.
pub const COMMAND_BUFFER_BYTES: usize = if DESKTOP { 2 << 20 } else { 16 << 10 };

/// The pixels that a pixel transfer converts at a time. More take more stack, and fewer take more calls.
pub const TRANSFER_PIXELS: usize = if DESKTOP { 256 } else { 32 };

/// The depth of the projection and texture matrix stacks, at 64 bytes a matrix. A desktop has Microsoft's, which its
/// programs may assume.
pub const SHALLOW_STACK_DEPTH: usize = if DESKTOP { 10 } else { 4 };

const _: () = assert!(BATCH_SLOTS.is_power_of_two() && BATCH_SLOTS <= 256);
const _: () = assert!(IMMEDIATE_VERTICES.is_multiple_of(12) && IMMEDIATE_VERTICES < BATCH_SLOTS);
