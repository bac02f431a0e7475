//! Putting drawing off, so that a program's runner can share it among threads.

use core::ffi::c_void;

use super::Context;
use crate::gl::Result;
use crate::memory::Boxed;
use crate::raster::{Recorder, Settings};
use crate::record::{CommandBuffer, Recording, Runner};

/// The program's function and its argument, which only the API looks into.
pub type RunnerHandle = [*mut c_void; 2];

pub struct Deferral {
    commands: Boxed<CommandBuffer<RunnerHandle>>,
    /// A pointer, so that only a program that sets a runner links the buffer's code.
    as_recorder: fn(&CommandBuffer<RunnerHandle>) -> &dyn Recording,
}

impl Deferral {
    #[inline(always)]
    pub fn recorder(&self) -> &dyn Recording {
        (self.as_recorder)(&self.commands)
    }

    /// `None` if the draw is to be done at once, for which all before it is then done.
    #[inline(never)]
    pub fn recorder_for(&self, settings: &Settings) -> Option<&dyn Recorder> {
        let recorder = self.recorder();
        if settings.is_sequential() {
            recorder.flush();
            return None;
        }
        Some(recorder)
    }
}

impl Context {
    /// The command buffer takes about this many bytes. A single thread has no use for one.
    pub fn set_runner(&mut self, runner: Option<(Runner<RunnerHandle>, usize)>) -> Result {
        let deferral = runner.filter(|(runner, _)| runner.threads > 1).map(|(runner, bytes)| {
            let commands = CommandBuffer::new(&self.heap, bytes, runner)?;
            let commands = Boxed::new(&self.heap, || commands)?;
            Ok(Deferral { commands, as_recorder: |commands| commands })
        });
        let deferral = deferral.transpose()?;
        self.finish();
        (self.deferral, self.immediate.may_gather) = (deferral, runner.is_some());
        Ok(())
    }

    /// [`Self::finish`], for a caller that is no GL command, and so has not drawn what was gathered.
    #[inline(always)]
    pub fn finish_all(&mut self) {
        self.draw_gathered();
        self.finish();
    }

    /// Does the drawing that was put off. Call it before anything else reads or writes the surface, and before
    /// texels change or are given back.
    #[inline(never)]
    pub fn finish(&self) {
        if let Some(deferral) = &self.deferral {
            deferral.recorder().flush();
        }
    }
}
