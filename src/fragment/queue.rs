//! Collecting runs, so that a kernel sets itself up once for many.

use super::{Pipeline, Program, Run, Stroke};
use crate::HOSTED;

const CAPACITY: usize = if HOSTED { 64 } else { 16 };

pub type RunBuffer = [Run; CAPACITY];

/// Runs are drawn in order, at the latest when the queue is dropped.
pub struct Queue<'a> {
    pub pipeline: &'a Pipeline,
    program: &'a Program,
    runs: &'a mut RunBuffer,
    len: usize,
}

impl<'a> Queue<'a> {
    pub fn new(pipeline: &'a Pipeline, program: &'a Program, runs: &'a mut RunBuffer) -> Self {
        Self { pipeline, program, runs, len: 0 }
    }

    #[inline(always)]
    pub fn switch_to(&mut self, program: &'a Program) {
        if !core::ptr::eq(self.program, program) {
            self.flush();
            self.program = program;
        }
    }

    /// A run at the end of the queue, to be filled in. It must lie inside the pipeline's bounds.
    #[inline(always)]
    pub fn push(&mut self) -> &mut Run {
        if self.len >= CAPACITY {
            self.flush();
            self.len = 0;
        }
        self.len += 1;
        &mut self.runs[self.len - 1]
    }

    /// Queues the part of `run` that lies inside the bounds, if it starts at (x, y).
    pub fn push_clipped(&mut self, x: i32, y: i32, run: &Run) {
        let bounds = self.pipeline.bounds;
        let (left, right) = (x.max(bounds.left), (x + run.len as i32).min(bounds.right));
        if left < right && bounds.rows().contains(&y) {
            let queued = self.push();
            *queued = Run { x: left as u16, y: y as u16, len: (right - left) as u32, ..*run };
            if left > x {
                queued.skip(left - x);
            }
        }
    }

    /// Draws `run` along a line. `inside` says that all of it is known to lie inside the bounds.
    #[inline(always)]
    pub fn push_stroke(&mut self, run: &Run, stroke: &Stroke, inside: bool) {
        if self.len > 0 {
            self.flush();
        }
        if !(inside && self.pipeline.draw_stroke(self.program, run, stroke)) {
            self.push_pixels(run, stroke);
        }
    }

    #[inline(never)]
    fn push_pixels(&mut self, run: &Run, stroke: &Stroke) {
        let (mut pixel, [mut x, mut y]) = (Run { len: 1, ..*run }, stroke.start);
        for _ in 0..run.len {
            self.push_clipped(x.to_num(), y.to_num(), &pixel);
            pixel.skip(1);
            (x, y) = (x + stroke.step[0], y + stroke.step[1]);
        }
    }

    #[inline(never)]
    fn flush(&mut self) {
        if let Some(runs @ [_, ..]) = self.runs.get(..core::mem::take(&mut self.len)) {
            self.pipeline.draw(self.program, runs, &[]);
        }
    }
}

impl Drop for Queue<'_> {
    fn drop(&mut self) {
        self.flush();
    }
}
