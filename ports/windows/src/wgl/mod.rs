//! The `wgl*` exports other than fonts. Each checks its arguments, and fails as `error` describes.

mod contexts;
mod pixel_formats;
mod swapping;
mod unsupported;
