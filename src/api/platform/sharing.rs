//! Sharing objects and copying state between contexts that exist already, as window systems offer.

use core::ffi::c_uint;
use core::ptr::NonNull;

use super::contexts::{claim, release};
use super::current::current_instance;
use super::types::*;
use super::{Instance, Outcome, ensure, status};
use crate::context::Context;

/// An `Instance` and its context each hold one.
const HANDLES_PER_CONTEXT: usize = 2;

fn instance(context: *mut FlintglContext) -> Outcome<NonNull<Instance>> {
    NonNull::new(context.cast()).ok_or(FLINTGL_NULL_POINTER)
}

/// Keeps other threads away from a live context while `body` works on it.
unsafe fn borrow(instance: NonNull<Instance>, body: impl FnOnce(&mut Context) -> Outcome) -> Outcome {
    let is_ours = current_instance() == Some(instance);
    // SAFETY: the context is current in this thread, or claimed until `body` returns.
    unsafe {
        if !is_ours {
            claim(instance)?;
        }
        let context = &mut (*instance.as_ptr()).context;
        context.draw_gathered();
        let outcome = ensure(!context.is_inside_begin(), FLINTGL_INSIDE_BEGIN).and_then(|()| body(context));
        if !is_ours {
            release(instance);
        }
        outcome
    }
}

/// Gives `context` the state of `source` that glPushAttrib(mask) would save. Neither may be current in another
/// thread. A binding to a texture that they do not share becomes one to the default texture.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flintgl_copy_state(
    context: *mut FlintglContext,
    source: *mut FlintglContext,
    mask: c_uint,
) -> FlintglStatus {
    // SAFETY: the program passes live contexts or null, and they differ.
    status(|| unsafe {
        let (context, source) = (instance(context)?, instance(source)?);
        ensure(context != source, FLINTGL_BAD_OPTION)?;
        borrow(context, |context| {
            borrow(source, |source| context.copy_state(source, mask).map_err(|_| FLINTGL_OUT_OF_MEMORY))
        })
    })
}

/// Does for an existing `context` what FlintglOptions.share does for a new one. It must have no textures, buffer
/// objects or display lists yet, and no other thread may use it meanwhile, not even to share with it. `share` may be
/// current anywhere.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flintgl_share_objects(
    context: *mut FlintglContext,
    share: *mut FlintglContext,
) -> FlintglStatus {
    // SAFETY: the program passes live contexts or null, and no other thread reads the joiner's `objects`.
    status(|| unsafe {
        let (joiner, group) = (instance(context)?, (*instance(share)?.as_ptr()).objects.clone());
        borrow(joiner, |context| {
            if !context.objects.is(&group) {
                ensure(context.objects.handles() == HANDLES_PER_CONTEXT, FLINTGL_HAS_OBJECTS)?;
                ensure(context.join(&group).map_err(|_| FLINTGL_OUT_OF_MEMORY)?, FLINTGL_HAS_OBJECTS)?;
            }
            Ok(())
        })?;
        (*joiner.as_ptr()).objects = group;
        Ok(())
    })
}
