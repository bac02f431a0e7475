//! Display lists (section 5.4).

use super::dispatch::{at_once, command_anywhere, setter, with_context};
use super::name::name;
use crate::context::{Context, ListMode, OffsetType};
use crate::gl::*;

fn non_negative(count: GLsizei) -> Result<u32> {
    count.try_into().map_err(|_| Error::InvalidValue)
}

#[unsafe(no_mangle)]
pub extern "system" fn glNewList(list: GLuint, mode: GLenum) {
    at_once(name!(glNewList), |gl| {
        require(list != 0, Error::InvalidValue)?;
        gl.new_list(list, ListMode::parse(mode)?)
    });
}

#[unsafe(no_mangle)]
pub extern "system" fn glEndList() {
    at_once(name!(glEndList), |gl| gl.end_list());
}

#[unsafe(no_mangle)]
pub extern "system" fn glCallList(list: GLuint) {
    command_anywhere(name!(glCallList), move |gl| {
        gl.call_list(list);
        Ok(())
    });
}

#[unsafe(no_mangle)]
pub unsafe extern "system" fn glCallLists(n: GLsizei, r#type: GLenum, lists: *const GLvoid) {
    let checked = OffsetType::parse(r#type).and_then(|kind| {
        let size = isize::try_from(non_negative(n)?).ok().and_then(|count| count.checked_mul(kind.size() as isize));
        Ok((kind, size.ok_or(Error::OutOfMemory)?.cast_unsigned()))
    });
    let (kind, offsets) = match checked {
        Err(error) => return command_anywhere(name!(glCallLists), move |_| Err(error)),
        Ok(_) if lists.is_null() => return,
        // SAFETY: the program passes `n` offsets of this type.
        Ok((kind, size)) => (kind, unsafe { core::slice::from_raw_parts(lists.cast::<u8>(), size) }),
    };
    with_context(name!(glCallLists), |gl| {
        let replay = move |gl: &mut Context, offsets: &[u8]| {
            gl.call_lists(kind, offsets);
            Ok(())
        };
        if let Ok(copy) = gl.lists.record_with_data(offsets.len(), replay) {
            copy.copy_from_slice(offsets);
        }
        if gl.lists.executes() { replay(gl, offsets) } else { Ok(()) }
    });
}

#[unsafe(no_mangle)]
pub extern "system" fn glListBase(base: GLuint) {
    setter(name!(glListBase), move |gl| gl.state.list_base = base);
}

#[unsafe(no_mangle)]
pub extern "system" fn glGenLists(range: GLsizei) -> GLuint {
    at_once(name!(glGenLists), |gl| gl.objects.lists.generate(&gl.objects.heap, non_negative(range)?))
}

#[unsafe(no_mangle)]
pub extern "system" fn glDeleteLists(list: GLuint, range: GLsizei) {
    at_once(name!(glDeleteLists), |gl| gl.objects.lists.delete(&gl.objects.heap, list, non_negative(range)?));
}

#[unsafe(no_mangle)]
pub extern "system" fn glIsList(list: GLuint) -> GLboolean {
    at_once(name!(glIsList), |gl| Ok(gl.objects.lists.contains(list))).into()
}
