//! Reading pixels back (section 4.3.2).

use crate::context::Context;
use crate::gl::{Error, Result, require};
use crate::image::{ClientTarget, Content, Group, PixelFormat, SurfaceImage};

impl Context {
    /// The buffer that such pixels are read from. It is an error if the surface has none.
    pub fn surface_image(&self, content: Content) -> Result<SurfaceImage> {
        self.finish();
        SurfaceImage::new(&self.surface, content, self.reads_back_buffer()).ok_or(Error::InvalidOperation)
    }

    pub(super) fn reads_back_buffer(&self) -> bool {
        !self.state.pixel.read_buffer.has_front() && self.surface.back.is_some()
    }

    /// Pixels that the surface lacks are left as they were, so that a frame can be read band by band.
    pub fn read_pixels(&self, corner: [i32; 2], target: &ClientTarget) -> Result {
        let format = target.layout.encoding.format;
        require(format != PixelFormat::ColorIndex || self.surface.is_indexed(), Error::InvalidOperation)?;
        target.pack(&self.surface_image(format.content())?, self.surface.bounds, corner, self.transfer());
        Ok(())
    }

    pub fn read_polygon_stipple(&self, target: &ClientTarget) {
        for (y, row) in (0..).zip(&self.state.polygon_stipple) {
            (0..32).for_each(|x| target.set_group(x, y, Group::Index((row >> x & 1).cast_signed())));
        }
    }
}
