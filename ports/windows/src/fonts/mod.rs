//! Display lists for the characters of a DC's font.

mod bitmaps;
mod contours;
mod glyphs;
mod outlines;
mod solids;

use alloc::vec::Vec;

use flintgl::*;
use windows_sys::Win32::Foundation::*;
use windows_sys::Win32::Graphics::Gdi::HDC;

use crate::current::with_binding;
use crate::drawables::device_of;
use crate::error::{Result, require};

/// GDI's character codes have 16 bits.
const CODE_COUNT: u32 = 0x1_0000;

#[derive(Clone, Copy)]
enum Encoding {
    Ansi,
    Unicode,
}

/// Consecutive characters, and the lists that they become.
#[derive(Clone, Copy)]
struct Run {
    encoding: Encoding,
    first: u32,
    count: u32,
    list_base: u32,
}

impl Run {
    fn check(self, dc: HDC) -> Result {
        with_binding(|_| ()).ok_or(ERROR_INVALID_HANDLE)?;
        device_of(dc)?;
        let fits = |start: u32| start.checked_add(self.count.saturating_sub(1)).is_some();
        require(self.count <= CODE_COUNT && fits(self.first) && fits(self.list_base), ERROR_INVALID_PARAMETER)?;
        require(integer_state(GL_LIST_INDEX) == Some(0), ERROR_INVALID_OPERATION)
    }

    /// Reads every glyph before any list is touched, so that a failure changes nothing.
    fn read<T>(self, mut glyph: impl FnMut(u32) -> Result<T>) -> Result<Vec<T>> {
        let mut glyphs = Vec::new();
        glyphs.try_reserve_exact(self.count as usize).map_err(|_| ERROR_NOT_ENOUGH_MEMORY)?;
        for offset in 0..self.count {
            glyphs.push(glyph(self.first + offset)?);
        }
        Ok(glyphs)
    }

    fn define<T>(self, glyphs: &[T], mut draw: impl FnMut(&T)) -> Result {
        // Programs do give a base of 0, which is no list's name, for a character that they never draw.
        for (list, glyph) in (self.list_base..=u32::MAX).zip(glyphs).filter(|(list, _)| *list != 0) {
            glNewList(list, GL_COMPILE);
            // If no list is open, drawing would reach the screen.
            require(integer_state(GL_LIST_INDEX) != Some(0), ERROR_NOT_ENOUGH_MEMORY)?;
            draw(glyph);
            glEndList();
            require(glIsList(list) != GL_FALSE, ERROR_NOT_ENOUGH_MEMORY)?;
        }
        Ok(())
    }
}

/// State that is never negative. It is `None` between `glBegin` and `glEnd`.
fn integer_state(name: GLenum) -> Option<GLint> {
    let mut value = -1;
    // SAFETY: callers name state that has one value.
    unsafe { glGetIntegerv(name, &mut value) };
    (value >= 0).then_some(value)
}
