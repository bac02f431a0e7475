//! Client state: vertex arrays and their attribute stack (section 2.8).

use crate::gl::GLenum;
use crate::image::PixelStore;
use crate::memory::Heap;

pub struct ClientState {
    pub pack: PixelStore,
    pub unpack: PixelStore,
}

impl ClientState {
    pub fn new(_heap: &Heap) -> Self {
        Self { pack: PixelStore::INITIAL, unpack: PixelStore::INITIAL }
    }

    /// Whether the array is enabled, if `name` names one.
    pub fn is_array_enabled(&self, _name: GLenum) -> Option<bool> {
        todo!()
    }

    /// An array's size, type, stride or count, or the client attribute stack's depth or limit.
    pub fn query(&self, _name: GLenum) -> Option<i32> {
        todo!()
    }
}
