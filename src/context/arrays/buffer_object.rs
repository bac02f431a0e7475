//! A buffer object of `GL_ARB_vertex_buffer_object`, which contexts on several threads may use at once.

use crate::context::Answer;
use crate::gl::*;
use crate::memory::{Lock, OpenBytes, Shared};

symbols! {
    /// A buffer's usage is only a hint.
    pub enum BufferUsage {
        StreamDraw = GL_STREAM_DRAW,
        StreamRead = GL_STREAM_READ,
        StreamCopy = GL_STREAM_COPY,
        StaticDraw = GL_STATIC_DRAW,
        StaticRead = GL_STATIC_READ,
        StaticCopy = GL_STATIC_COPY,
        DynamicDraw = GL_DYNAMIC_DRAW,
        DynamicRead = GL_DYNAMIC_READ,
        DynamicCopy = GL_DYNAMIC_COPY,
    }
}

symbols! {
    pub enum BufferAccess {
        ReadOnly = GL_READ_ONLY,
        WriteOnly = GL_WRITE_ONLY,
        ReadWrite = GL_READ_WRITE,
    }
}

/// `None` if there are no bytes. A handle keeps them alive for a draw, even if another thread replaces them.
pub type Store = Option<Shared<OpenBytes>>;

#[derive(Clone)]
struct Contents {
    store: Store,
    usage: BufferUsage,
    access: BufferAccess,
    is_mapped: bool,
}

impl Contents {
    fn new(store: Store, usage: BufferUsage) -> Self {
        Self { store, usage, access: BufferAccess::ReadWrite, is_mapped: false }
    }
}

pub struct BufferObject {
    pub(super) name: u32,
    contents: Lock<Contents>,
}

impl BufferObject {
    pub(super) fn new(name: u32) -> Self {
        Self { name, contents: Lock::new(Contents::new(None, BufferUsage::StaticDraw)) }
    }

    /// Replaces the buffer's store, which also ends a mapping.
    pub fn set_store(&self, store: Store, usage: BufferUsage) {
        drop(self.contents.with(|contents| core::mem::replace(contents, Contents::new(store, usage))));
    }

    /// While it is mapped, only the program may touch it.
    pub fn store(&self) -> Result<Store> {
        self.contents
            .with(|contents| require(!contents.is_mapped, Error::InvalidOperation).map(|()| contents.store.clone()))
    }

    pub fn map(&self, access: BufferAccess) -> Result<*mut u8> {
        self.contents.with(|contents| {
            require(!contents.is_mapped, Error::InvalidOperation)?;
            let start = contents.store.as_ref().ok_or(Error::OutOfMemory)?.start();
            (contents.access, contents.is_mapped) = (access, true);
            Ok(start)
        })
    }

    pub fn unmap(&self) -> Result {
        require(self.contents.with(|contents| core::mem::take(&mut contents.is_mapped)), Error::InvalidOperation)
    }

    pub fn mapping(&self) -> Option<*mut u8> {
        self.contents.with(|contents| contents.store.as_ref().filter(|_| contents.is_mapped).map(|store| store.start()))
    }

    pub fn query(&self, name: GLenum) -> Result<Answer> {
        let Contents { store, usage, access, is_mapped } = self.contents.with(|contents| contents.clone());
        Ok(match name {
            GL_BUFFER_SIZE => Answer::integer(store.map_or(0, |store| store.len().try_into().unwrap_or(i32::MAX))),
            GL_BUFFER_USAGE => Answer::symbol(usage),
            GL_BUFFER_ACCESS => Answer::symbol(access),
            GL_BUFFER_MAPPED => Answer::boolean(is_mapped),
            _ => return Err(Error::InvalidEnum),
        })
    }
}
