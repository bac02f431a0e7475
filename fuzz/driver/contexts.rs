//! Two contexts that may share objects, each in a block or on an allocator.

use std::ffi::{CStr, c_char, c_uint, c_void};
use std::ptr;

use flintgl::*;

use super::input::Input;
use super::memory::{Allocator, Block};
use super::surfaces::Surface;

#[derive(Default)]
pub struct Contexts {
    handles: [*mut FlintglContext; 2],
    chosen: usize,
    surface: Option<Surface>,
    /// Shared objects may outlive the context in whose block they lie.
    blocks: Vec<Block>,
    pub allocator: Box<Allocator>,
}

unsafe extern "C" fn check_error(_: *mut c_void, error: c_uint, function: *const c_char) {
    assert!((GL_INVALID_ENUM..=GL_OUT_OF_MEMORY).contains(&error));
    assert!(matches!(CStr::from_ptr(function).to_bytes(), [b'g' | b'f', b'l', ..]));
}

unsafe extern "C" fn run_backwards(_: *mut c_void, job: FlintglJob, data: *mut c_void, count: c_uint) {
    (0..count).rev().for_each(|index| job.unwrap()(data, index));
}

/// For the current context, if there is one.
pub unsafe fn change_runner(input: &mut Input) {
    let runner = FlintglRunner {
        struct_size: size_of::<FlintglRunner>(),
        threads: input.pick(&[2, 1, 3, 0, 64, c_uint::MAX]),
        run: if input.rarely() { None } else { Some(run_backwards) },
        memory_size: input.pick(&[1, 30_000, 100_000]),
        ..Default::default()
    };
    let status = flintgl_set_runner(if input.rarely() { ptr::null() } else { &runner });
    assert!(CStr::from_ptr(flintgl_status_name(status)).to_bytes().starts_with(b"FLINTGL_"));
}

impl Contexts {
    /// Replaces the chosen context, and makes the new one current.
    pub unsafe fn replace(&mut self, input: &mut Input) {
        self.destroy(self.chosen);
        let mut options = FlintglOptions {
            struct_size: size_of::<FlintglOptions>(),
            user: ptr::from_ref(&*self.allocator).cast_mut().cast(),
            on_error: Some(check_error),
            share: if input.rarely() { ptr::null_mut() } else { self.handles[1 - self.chosen] },
            flags: input.pick(&[0, FLINTGL_KHRONOS_ERRORS | FLINTGL_LENIENT_PARAMETERS, FLINTGL_CLAMP_TO_EDGE]),
            vector_path: input.pick(&[FLINTGL_PATH_FASTEST, FLINTGL_PATH_SCALAR, FLINTGL_PATH_SSE2, FLINTGL_PATH_AVX2]),
            ..Default::default()
        };
        // The sanitizer cannot see inside a block, so most contexts are on the allocator.
        if input.rarely() {
            let (lead, size) = (input.below(8), 1021 * input.below(256));
            let block = Block::zeroed(lead + size);
            (options.memory, options.memory_size) = (block.start().add(lead).cast(), size);
            self.blocks.push(block);
        } else {
            options.allocate = Some(Allocator::allocate);
            options.release = Some(Allocator::release);
        }
        let status = flintgl_create_context(&options, &raw mut self.handles[self.chosen]);
        assert!(matches!(status, FLINTGL_OK | FLINTGL_OUT_OF_MEMORY | FLINTGL_UNSUPPORTED));
        assert_eq!(status == FLINTGL_OK, !self.handles[self.chosen].is_null());
        self.change_surface(input);
        if input.flag() {
            change_runner(input);
        }
    }

    pub unsafe fn switch(&mut self, input: &mut Input) {
        self.chosen = 1 - self.chosen;
        if self.handles[self.chosen].is_null() { self.replace(input) } else { self.change_surface(input) }
    }

    /// The old surface is freed at once. A description that is refused leaves it in use.
    pub unsafe fn change_surface(&mut self, input: &mut Input) {
        let (surface, context) = (Surface::new(input), self.handles[self.chosen]);
        let given = &surface.description;
        let is_sound = given.frame_height <= FLINTGL_MAX_SURFACE_SIZE
            && (given.frame_height == 0 || given.frame_height >= given.height);
        if is_sound || context.is_null() {
            assert_eq!(flintgl_make_current(context, given), FLINTGL_OK);
            assert_eq!(flintgl_current_context(), context);
            self.surface = Some(surface);
        } else {
            assert_eq!(flintgl_make_current(context, given), FLINTGL_BAD_SIZE);
        }
    }

    /// Either may be null, and the two may be the same.
    pub unsafe fn relate(&self, input: &mut Input) {
        let [context, other] = [(); 2].map(|()| input.pick(&self.handles));
        let status = if input.flag() {
            flintgl_share_objects(context, other)
        } else {
            flintgl_copy_state(context, other, input.word())
        };
        assert!(CStr::from_ptr(flintgl_status_name(status)).to_bytes().starts_with(b"FLINTGL_"));
    }

    pub unsafe fn check_memory_use(&self) {
        let (mut used, mut peak) = (0, 0);
        if flintgl_memory_use(self.handles[self.chosen], &raw mut used, &raw mut peak) == FLINTGL_OK {
            assert!(0 < used && used <= peak);
        }
    }

    unsafe fn destroy(&mut self, index: usize) {
        let context = std::mem::take(&mut self.handles[index]);
        assert_eq!(flintgl_destroy_context(context), if context.is_null() { FLINTGL_NULL_POINTER } else { FLINTGL_OK });
    }

    pub unsafe fn destroy_all(&mut self) {
        self.destroy(0);
        self.destroy(1);
        assert!(self.allocator.is_empty(), "memory was not given back");
    }
}
