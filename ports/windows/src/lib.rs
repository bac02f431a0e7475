//! `opengl32.dll`: WGL on FlintGL's public API, with GDI to show the pictures.
//!
//! Most GL exports are FlintGL's own functions. The rest of the DLL is in these layers, each using those below it:
//!
//! | module | job |
//! |---|---|
//! | `wgl`, `fonts` | the `wgl*` exports |
//! | `hooks` | the GL exports that the window system must see first |
//! | `current` | a thread's context, and when its picture is shown |
//! | `drawables` | windows and memory DCs that have a pixel format |
//! | `gdi` | moving pixels to and from windows and bitmaps |
//! | `buffers`, `formats` | the memory that GL draws to, and its layouts |
//! | `pool` | the threads that share the drawing |
//! | `runtime`, `error` | loading, the heap, locks, and `SetLastError` |
//!
//! Nothing here may call gdi32's pixel format functions or `SwapBuffers`: they call this DLL.

// On other systems it is only linted.
#![cfg_attr(windows, no_std)]

extern crate alloc;

mod buffers;
mod current;
mod drawables;
mod error;
mod fonts;
mod formats;
mod gdi;
mod hooks;
mod pool;
mod runtime;
mod wgl;
