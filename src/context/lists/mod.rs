//! Display lists (section 5.4): compiling commands onto a tape, and running them from it.

mod offsets;
mod primitives;
mod table;

pub use offsets::OffsetType;
pub use table::ListTable;

use super::arrays::Sources;
use super::{Context, VertexCall};
use crate::config::GATHERS;
use crate::geometry::{Indices, Topology};
use crate::gl::{Error, Result, require, symbols};
use crate::memory::{Action, Buffer, Shared, Tape};

pub const MAX_LIST_NESTING: u8 = 64;

/// A call that would nest too deeply is ignored, but a list that calls itself twice would still run 2⁶⁴ times.
/// So when this many calls have been ignored, so is every further one, until the outermost list ends.
const MAX_IGNORED_CALLS: u16 = 1024;

symbols! {
    pub enum ListMode {
        Compile = GL_COMPILE,
        CompileAndExecute = GL_COMPILE_AND_EXECUTE,
    }
}

/// The code that compiles. It comes with an open list, so that a firmware with no lists does not link it.
pub(super) struct Compiler {
    command: for<'a> fn(&'a mut Recording, &Action<Context>, usize) -> Result<&'a mut [u8]>,
    call: fn(&mut Recording, VertexCall),
    pub arrays: fn(&mut Lists, Topology, &Sources, Indices, usize),
}

struct Recording {
    name: u32,
    mode: ListMode,
    tape: Tape<Context>,
    /// What came after the tape's last command. They wait, since they may turn out to be a whole primitive.
    calls: Buffer<VertexCall>,
    compiler: &'static Compiler,
    /// False once a command has been lost for lack of memory.
    is_whole: bool,
}

impl Recording {
    fn record(&mut self, action: &Action<Context>, data_len: usize) -> Result<&mut [u8]> {
        self.flush_calls()?;
        self.tape.record(action, data_len).inspect_err(|_| self.is_whole = false)
    }

    fn record_call(&mut self, call: VertexCall) {
        self.is_whole = self.is_whole && self.calls.extend_with(1, call).is_ok();
    }

    /// Leaves no call waiting.
    #[inline(never)]
    fn flush_calls(&mut self) -> Result {
        self.is_whole = self.is_whole && self.compile_calls().is_ok();
        require(self.is_whole, Error::OutOfMemory)
    }
}

pub struct Lists {
    recording: Option<Recording>,
    nesting: u8,
    ignored_calls: u16,
}

impl Lists {
    pub fn new() -> Self {
        Self { recording: None, nesting: 0, ignored_calls: 0 }
    }

    #[inline(always)]
    pub fn is_recording(&self) -> bool {
        self.recording.is_some()
    }

    /// The name and mode of the list that is being compiled.
    pub fn open_list(&self) -> Option<(u32, ListMode)> {
        self.recording.as_ref().map(|recording| (recording.name, recording.mode))
    }

    /// Whether a listable command takes effect now.
    pub fn executes(&self) -> bool {
        self.open_list().is_none_or(|(_, mode)| mode == ListMode::CompileAndExecute)
    }

    /// Adds a command with `data_len` bytes of data to the open list, and returns that data to be filled in.
    /// Recording fails if no list is open, or if memory has run out, in which case `glEndList` will fail too.
    pub fn record_with_data(
        &mut self,
        data_len: usize,
        command: impl Fn(&mut Context, &[u8]) -> Result + Copy + 'static,
    ) -> Result<&mut [u8]> {
        self.record(&Action::new(&command), data_len)
    }

    /// [`Self::record_with_data`], for any command.
    #[inline(never)]
    pub fn record(&mut self, action: &Action<Context>, data_len: usize) -> Result<&mut [u8]> {
        let recording = self.recording.as_mut().ok_or(Error::InvalidOperation)?;
        (recording.compiler.command)(recording, action, data_len)
    }

    /// `None` unless a list is open.
    pub(super) fn compiler(&self) -> Option<&'static Compiler> {
        self.recording.as_ref().map(|recording| recording.compiler)
    }
}

impl Context {
    /// Records a listable command, runs it, or both.
    #[inline(always)]
    pub fn submit(&mut self, action: &Action<Self>) -> Result {
        if self.lists.is_recording() {
            // A lack of memory is `glEndList`'s to report.
            self.lists.record(action, 0).ok();
            if !self.lists.executes() {
                return Ok(());
            }
        }
        action.run(self, &[])
    }

    /// As [`Self::submit`], but a primitive that it ends may be left to [`Self::draw_gathered`].
    #[cfg_attr(spare_flash, inline(always))]
    pub fn submit_call(&mut self, call: VertexCall) -> Result {
        match (&mut self.lists.recording, call) {
            (Some(recording), _) => (recording.compiler.call)(recording, call),
            (None, VertexCall::Begin(topology)) if GATHERS => return self.begin(topology),
            (None, VertexCall::End) if GATHERS => return self.end_or_gather(),
            (None, _) => {}
        }
        if self.lists.executes() { call.run(self) } else { Ok(()) }
    }

    pub fn new_list(&mut self, name: u32, mode: ListMode) -> Result {
        require(!self.lists.is_recording(), Error::InvalidOperation)?;
        let compiler =
            &Compiler { command: Recording::record, call: Recording::record_call, arrays: Lists::compile_arrays };
        let (tape, calls) = (Tape::new(&self.objects.heap), Buffer::new(&self.heap));
        self.lists.recording = Some(Recording { name, mode, tape, calls, compiler, is_whole: true });
        Ok(())
    }

    /// Only now does the new list replace the old one, and only if it is whole.
    pub fn end_list(&mut self) -> Result {
        let mut recording = self.lists.recording.take().ok_or(Error::InvalidOperation)?;
        recording.flush_calls()?;
        let Recording { name, mut tape, .. } = recording;
        tape.shrink();
        let heap = &self.objects.heap;
        self.objects.lists.define(heap, name, Shared::new(heap, tape)?)
    }

    /// This recurses for nested lists, so all that needs stack is kept out of it.
    #[inline(never)]
    pub fn call_list(&mut self, name: u32) {
        let Some(tape) = self.enter_list(name) else { return };
        for (action, data) in tape.records() {
            if let Err(error) = action.run(self, data) {
                self.raise(error);
            }
        }
        self.lists.nesting -= 1;
    }

    /// Calls the list at each of the packed `offsets` from the list base.
    pub fn call_lists(&mut self, kind: OffsetType, offsets: &[u8]) {
        let base = self.state.list_base;
        for offset in offsets.chunks_exact(kind.size()) {
            self.call_list(base.wrapping_add(kind.decode(offset)));
        }
    }

    /// The handle keeps the list alive while it runs, even if another thread deletes it.
    #[inline(never)]
    fn enter_list(&mut self, name: u32) -> Option<Shared<Tape<Self>>> {
        let lists = &mut self.lists;
        if lists.nesting == 0 {
            lists.ignored_calls = 0;
        } else if lists.ignored_calls == MAX_IGNORED_CALLS {
            return None;
        } else if lists.nesting == MAX_LIST_NESTING {
            lists.ignored_calls += 1;
            return None;
        }
        let tape = self.objects.lists.get(name)?;
        lists.nesting += 1;
        Some(tape)
    }
}
