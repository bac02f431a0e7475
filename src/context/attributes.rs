//! The server attribute stack (section 6.1.11).

use crate::memory::Heap;

pub struct AttributeStack {}

impl AttributeStack {
    pub fn new(_heap: &Heap) -> Self {
        Self {}
    }
}
