//! Selection (section 5.2): the program learns under which names something met the clip volume.

use crate::geometry::{Observer, WindowVertex};
use crate::gl::{Error, Result, require};
use crate::memory::Output;

pub const MAX_NAME_STACK_DEPTH: usize = 64;

pub struct Selection {
    pub(super) output: Output<u32>,
    names: heapless::Vec<u32, MAX_NAME_STACK_DEPTH>,
    /// The least and greatest depth that has been hit since the names last changed.
    hit: Option<[u32; 2]>,
    records: usize,
}

impl Selection {
    pub(super) fn new(output: Output<u32>) -> Self {
        Self { output, names: heapless::Vec::new(), hit: None, records: 0 }
    }

    pub(super) fn depth(&self) -> usize {
        self.names.len()
    }

    pub fn clear_names(&mut self) {
        self.record_hit();
        self.names.clear();
    }

    pub fn push_name(&mut self, name: u32) -> Result {
        if !self.names.is_full() {
            self.record_hit();
        }
        self.names.push(name).map_err(|_| Error::StackOverflow)
    }

    pub fn pop_name(&mut self) -> Result {
        require(!self.names.is_empty(), Error::StackUnderflow)?;
        self.record_hit();
        self.names.pop();
        Ok(())
    }

    pub fn load_name(&mut self, name: u32) -> Result {
        self.pop_name().map_err(|_| Error::InvalidOperation)?;
        self.push_name(name)
    }

    /// Gets ready to start afresh. Returns how many records were written, if they all fitted.
    pub(super) fn finish(&mut self) -> Option<usize> {
        self.clear_names();
        self.output.rewind().and(Some(core::mem::take(&mut self.records)))
    }

    fn record_hit(&mut self) {
        if let Some([nearest, farthest]) = self.hit.take() {
            self.output.extend(&[self.names.len() as u32, nearest, farthest]);
            self.output.extend(&self.names);
            self.records = self.records.saturating_add(1);
        }
    }
}

impl Observer for Selection {
    fn point(&mut self, vertex: &WindowVertex) {
        // The conversion saturates, so [0, 1] spans the whole range.
        let depth = (vertex.position[2] * 4294967296.0) as u32;
        let [nearest, farthest] = self.hit.unwrap_or([depth; 2]);
        self.hit = Some([nearest.min(depth), farthest.max(depth)]);
    }

    fn line(&mut self, ends: &[WindowVertex; 2]) {
        ends.iter().for_each(|end| self.point(end));
    }

    fn triangle(&mut self, corners: &[WindowVertex; 3]) {
        corners.iter().for_each(|corner| self.point(corner));
    }
}
