//! Images that cross the C ABI. A null pointer, or an image that would reach past the end of memory, has no pixels.

use super::dispatch::{refuse, with_context};
use super::name::Name;
use crate::context::Context;
use crate::gl::{GLvoid, Result};
use crate::image::{ClientImage, ClientTarget, ImageLayout, PixelStore};
use crate::memory::Action;

/// The bytes from an image's first to its last. `B` is a byte.
#[inline(never)]
unsafe fn extent<'a, B>(pointer: *const GLvoid, layout: &ImageLayout) -> &'a [B] {
    const { assert!(size_of::<B>() == 1) };
    let len = layout.extent();
    let end = layout.start.saturating_add(len);
    if pointer.is_null() || len == 0 || isize::try_from(end).is_err() || pointer.addr().checked_add(end).is_none() {
        return &[];
    }
    // SAFETY: the caller passes an image with this layout.
    unsafe { core::slice::from_raw_parts(pointer.cast::<B>().add(layout.start), len) }
}

/// The room that the program has for an image at `pointer`.
pub unsafe fn target<'a>(pointer: *mut GLvoid, layout: ImageLayout) -> ClientTarget<'a> {
    // SAFETY: the caller passes room for an image with this layout, or null.
    ClientTarget { layout, bytes: unsafe { extent(pointer, &layout) } }
}

/// A listable command that takes an image, and is an error between `glBegin` and `glEnd`.
///
/// `check` runs at once, because a list copies the image as it lies now, and bad arguments may not describe any
/// memory. Its error is raised only when the command runs.
#[inline(always)]
pub unsafe fn image_command<A: Copy + 'static>(
    name: Name,
    pointer: *const GLvoid,
    check: impl FnOnce(&PixelStore) -> Result<(A, ImageLayout)>,
    body: impl Fn(&mut Context, A, &ClientImage) -> Result + Copy + 'static,
) {
    let Some(store) = unpack_store(name) else { return };
    let (arguments, layout) = match check(&store) {
        Ok(checked) => checked,
        Err(error) => return refuse(name, error),
    };
    let command = move |gl: &mut Context, bytes: &[u8]| {
        gl.require_outside_begin()?;
        body(gl, arguments, &ClientImage::whole_or_compact(&layout, bytes))
    };
    // SAFETY: the caller passes an image with the layout that `check` gives, or null.
    unsafe { submit_image(name, pointer, &layout, &Action::new(&command)) }
}

#[inline(never)]
fn unpack_store(name: Name) -> Option<PixelStore> {
    with_context(name, |gl| Ok(Some(gl.client.unpack)))
}

/// `command` is given the image's bytes as they lie, or by a list as its compact copy has them.
#[inline(never)]
unsafe fn submit_image(name: Name, pointer: *const GLvoid, layout: &ImageLayout, command: &Action<Context>) {
    // SAFETY: the caller passes an image with this layout, or null.
    let image = ClientImage { layout: *layout, bytes: unsafe { extent(pointer, layout) } };
    with_context(name, |gl| {
        // A lack of memory is `glEndList`'s to report.
        if let Ok(copy) = gl.lists.record(command, image.compact_size()) {
            image.compact_into(copy);
        }
        if gl.lists.executes() { command.run(gl, image.bytes) } else { Ok(()) }
    });
}
