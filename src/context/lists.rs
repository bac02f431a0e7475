//! Display lists (section 5.4).

use super::Context;
use crate::gl::{Error, Result};
use crate::memory::{Action, Shared, Tape};

/// A name that `glGenLists` reserved has no tape yet.
pub type ListObject = Option<Shared<Tape<Context>>>;

struct Recording {
    tape: Tape<Context>,
    executes: bool,
}

pub struct Lists {
    recording: Option<Recording>,
}

impl Lists {
    pub fn new() -> Self {
        Self { recording: None }
    }

    #[inline(always)]
    pub fn is_recording(&self) -> bool {
        self.recording.is_some()
    }

    /// Whether a listable command takes effect now.
    pub fn executes(&self) -> bool {
        self.recording.as_ref().is_none_or(|recording| recording.executes)
    }

    /// Adds a command with `data_len` bytes of data to the open list, and returns that data to be filled in.
    pub fn record_with_data(
        &mut self,
        data_len: usize,
        command: impl Fn(&mut Context, &[u8]) -> Result + Copy + 'static,
    ) -> Result<&mut [u8]> {
        self.record(&Action::new(&command), data_len)
    }

    fn record(&mut self, action: &Action<Context>, data_len: usize) -> Result<&mut [u8]> {
        self.recording.as_mut().ok_or(Error::InvalidOperation)?.tape.record(action, data_len)
    }
}

impl Context {
    /// Records a listable command, runs it, or both.
    #[inline(never)]
    pub fn submit(&mut self, action: &Action<Self>) -> Result {
        if self.lists.is_recording() {
            if let Err(error) = self.lists.record(action, 0) {
                self.raise(error);
            }
            if !self.lists.executes() {
                return Ok(());
            }
        }
        action.run(self, &[])
    }
}
