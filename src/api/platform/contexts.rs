//! Creating and destroying contexts, and making them current.

use core::ffi::c_void;
use core::mem::offset_of;
use core::ptr::NonNull;

use super::current::{current_instance, set_current_instance};
use super::surfaces::check_surface;
use super::types::*;
use super::{Outcome, ensure, read_sized, status};
use crate::context::{Context, Objects, Options, Parts};
use crate::lanes::Path;
use crate::memory::{Boxed, CallerAllocator, Heap, Lock, Shared};
use crate::surface::Surface;

/// What a `FlintglContext` pointer points at.
pub(in crate::api) struct Instance {
    pub context: Context,
    pub on_error: FlintglOnError,
    pub user: *mut c_void,
    /// Other threads read this and the next field, so they lie outside the context that the current one borrows.
    pub(super) is_current: Boxed<Lock<bool>>,
    pub(super) objects: Shared<Objects>,
}

/// Marks a context as current, unless it is so already.
pub(super) unsafe fn claim(instance: NonNull<Instance>) -> Outcome {
    // SAFETY: the caller passes a live context.
    let is_current = unsafe { &(*instance.as_ptr()).is_current };
    ensure(!is_current.with(|flag| core::mem::replace(flag, true)), FLINTGL_CONTEXT_BUSY)
}

pub(super) unsafe fn release(instance: NonNull<Instance>) {
    // SAFETY: the caller passes a live context.
    unsafe { &(*instance.as_ptr()).is_current }.with(|flag| *flag = false);
}

unsafe fn heap_for(options: &FlintglOptions) -> Outcome<Heap> {
    // SAFETY: the program vouches for its memory or its callbacks.
    let heap = unsafe {
        match (NonNull::new(options.memory), options.allocate, options.release) {
            (Some(block), None, None) => Heap::in_block(block.cast(), options.memory_size),
            (None, Some(allocate), Some(release)) => {
                Heap::on_allocator(CallerAllocator { allocate, release, user: options.user })
            }
            (Some(_), ..) => return Err(FLINTGL_BAD_OPTION),
            (None, ..) => return Err(FLINTGL_NULL_POINTER),
        }
    };
    heap.map_err(|_| FLINTGL_OUT_OF_MEMORY)
}

fn path_for(options: &FlintglOptions) -> Outcome<Path> {
    match options.vector_path {
        FLINTGL_PATH_FASTEST => Ok(Path::fastest()),
        FLINTGL_PATH_SCALAR => Ok(Path::SCALAR),
        FLINTGL_PATH_SSE2 => Path::sse2().ok_or(FLINTGL_UNSUPPORTED),
        FLINTGL_PATH_AVX2 => Path::avx2().ok_or(FLINTGL_UNSUPPORTED),
        FLINTGL_PATH_AVX512 => Path::avx512().ok_or(FLINTGL_UNSUPPORTED),
        FLINTGL_PATH_NEON => Path::neon().ok_or(FLINTGL_UNSUPPORTED),
        _ => Err(FLINTGL_BAD_OPTION),
    }
}

fn instantiate(
    heap: &Heap,
    group: Option<&Shared<Objects>>,
    given: &FlintglOptions,
    options: Options,
) -> crate::gl::Result<Boxed<Instance>> {
    let (room, is_current) = (Boxed::uninit(heap)?, Boxed::uninit(heap)?.fill(|| Lock::new(false)));
    let parts = Parts::new(heap, group)?;
    let (objects, FlintglOptions { on_error, user, .. }) = (parts.objects.clone(), *given);
    Ok(room.fill(|| Instance { context: Context::new(heap, parts, options), on_error, user, is_current, objects }))
}

/// Creates a context and stores it in `*context`. On failure it stores null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flintgl_create_context(
    options: *const FlintglOptions,
    context: *mut *mut FlintglContext,
) -> FlintglStatus {
    const FLAGS: u32 = FLINTGL_KHRONOS_ERRORS | FLINTGL_CLAMP_TO_EDGE | FLINTGL_LENIENT_PARAMETERS;
    const FIRST_RELEASE_SIZE: usize = offset_of!(FlintglOptions, vector_path) + size_of::<u32>();
    // SAFETY: the program passes valid pointers or null ones.
    status(|| unsafe {
        let result = context.as_mut().ok_or(FLINTGL_NULL_POINTER)?;
        *result = core::ptr::null_mut();
        let given = read_sized(options, FIRST_RELEASE_SIZE)?;
        ensure(given.flags & !FLAGS == 0, FLINTGL_BAD_OPTION)?;
        let options = Options {
            khronos_errors: given.flags & FLINTGL_KHRONOS_ERRORS != 0,
            clamps_to_edge: given.flags & FLINTGL_CLAMP_TO_EDGE != 0,
            lenient_parameters: given.flags & FLINTGL_LENIENT_PARAMETERS != 0,
            path: path_for(&given)?,
        };
        let group = NonNull::new(given.share.cast::<Instance>()).map(|other| &(*other.as_ptr()).objects);
        let instance = instantiate(&heap_for(&given)?, group, &given, options).map_err(|_| FLINTGL_OUT_OF_MEMORY)?;
        *result = instance.leak().as_ptr().cast();
        Ok(())
    })
}

/// Destroys a context and gives back all its memory. If it is current in this thread, none is afterwards.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flintgl_destroy_context(context: *mut FlintglContext) -> FlintglStatus {
    // SAFETY: the program passes a live context or null, and no other thread has it current.
    status(|| unsafe {
        let instance = NonNull::new(context.cast::<Instance>()).ok_or(FLINTGL_NULL_POINTER)?;
        if current_instance() == Some(instance) {
            (*instance.as_ptr()).context.finish_all();
            set_current_instance(None)?;
        } else {
            claim(instance)?;
        }
        drop(Boxed::reclaim(instance));
        Ok(())
    })
}

/// Makes `context` this thread's current context, drawing to `surface`; a null `context` leaves none current.
/// The struct is copied, and its buffers must stay valid while the context is current on them. Call it again to
/// change buffers or band. A context's first surface sets its viewport and scissor box.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flintgl_make_current(
    context: *mut FlintglContext,
    surface: *const FlintglSurface,
) -> FlintglStatus {
    // SAFETY: the program passes a live context or null, and a surface that describes its buffers.
    status(|| unsafe {
        let (old, new) = (current_instance(), NonNull::new(context.cast::<Instance>()));
        let mut checked = Surface::none();
        let format = new.map(|_| check_surface(surface, &mut checked)).transpose()?;
        if let Some(old) = old {
            (*old.as_ptr()).context.finish_all();
        }
        if new != old {
            new.map_or(Ok(()), |new| claim(new))?;
            let switched = set_current_instance(new);
            if let Some(loser) = if switched.is_ok() { old } else { new } {
                release(loser);
            }
            switched?;
        }
        if let (Some(instance), Some(format)) = (new, format) {
            (*instance.as_ptr()).context.attach(&checked, format);
        }
        Ok(())
    })
}

/// This thread's current context, or null.
#[unsafe(no_mangle)]
pub extern "C" fn flintgl_current_context() -> *mut FlintglContext {
    current_instance().map_or(core::ptr::null_mut(), |instance| instance.as_ptr().cast())
}
