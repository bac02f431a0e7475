//! Collecting patches, so that a kernel sets itself up once for many.

use core::ops::Range;

use bytemuck::Zeroable;

use super::shade::Work;
use super::{Given, Patch, Pipeline, Program, Span, Stroke};
use crate::HOSTED;
use crate::surface::Rect;

const PATCHES: usize = if HOSTED { 64 } else { 16 };
/// The most rows that a patch can have.
pub const SPANS: usize = 8 * PATCHES;

#[derive(Zeroable)]
pub struct QueueBuffer {
    patches: [Patch; PATCHES],
    spans: [Span; SPANS],
}

/// Patches are drawn in order, at the latest when the queue is dropped.
pub struct Queue<'a> {
    work: Work<'a>,
    program: &'a Program,
    buffer: &'a mut QueueBuffer,
    patch_count: usize,
    span_count: usize,
    /// Grows to hold all that is drawn. `None` if it holds the whole surface already.
    drawn: Option<&'a mut Rect>,
}

impl<'a> Queue<'a> {
    pub fn new(
        pipeline: &'a Pipeline,
        program: &'a Program,
        buffer: &'a mut QueueBuffer,
        drawn: Option<&'a mut Rect>,
    ) -> Self {
        Self { work: pipeline.work(program), program, buffer, patch_count: 0, span_count: 0, drawn }
    }

    #[inline(always)]
    pub fn switch_to(&mut self, program: &'a Program) {
        if !core::ptr::eq(self.program, program) {
            self.change_program(program);
        }
    }

    #[inline(never)]
    fn change_program(&mut self, program: &'a Program) {
        self.flush();
        (self.work, self.program) = (self.work.pipeline.work(program), program);
    }

    /// Where fragments can land.
    #[inline(always)]
    pub fn area(&self) -> Rect {
        self.program.area()
    }

    /// The next patch, for `count` rows from `first_row`, and its spans, to be filled in. They must lie in the area
    /// that the program was made for, and on rows of its own area. `None` for more rows than [`SPANS`].
    #[inline(always)]
    pub fn reserve(&mut self, first_row: i32, count: u16) -> Option<(&mut Patch, &mut [Span])> {
        if self.patch_count >= PATCHES || self.span_count + usize::from(count) > SPANS {
            self.flush();
        }
        let patch = self.buffer.patches.get_mut(self.patch_count)?;
        (patch.first_row, patch.row_count) = (first_row as u16, count);
        Some((patch, self.buffer.spans.get_mut(self.span_count..)?.get_mut(..count.into())?))
    }

    /// Queues what was reserved.
    #[inline(always)]
    pub fn commit(&mut self, count: u16) {
        self.patch_count += 1;
        self.span_count += usize::from(count);
    }

    /// Queues a single span, on the terms of [`Self::reserve`], and returns its patch to be given values.
    #[inline(always)]
    pub fn next_row(&mut self, y: i32, columns: Range<i32>) -> &mut Patch {
        let (mut patch, mut span) = (self.patch_count, self.span_count);
        if patch >= PATCHES || span >= SPANS {
            self.flush();
            (patch, span) = (0, 0);
        }
        (self.patch_count, self.span_count) = (patch + 1, span + 1);
        self.buffer.spans[span] = Span { left: columns.start as i16, right: columns.end as i16 };
        let patch = &mut self.buffer.patches[patch];
        (patch.first_row, patch.row_count) = (y as u16, 1);
        patch
    }

    /// Queues a span that may lie anywhere. The planes' origins are at its first fragment, and `per_y` is 0.
    #[inline(never)]
    pub fn push_row(&mut self, y: i32, columns: Range<i32>, values: &Patch) {
        let area = self.area();
        let inside = columns.start.max(area.left)..columns.end.min(area.right);
        if area.rows().contains(&y) && !inside.is_empty() {
            let patch = self.next_row(y, inside);
            (patch.lod, patch.coverage, patch.planes) = (values.lod, values.coverage, values.planes);
            patch.planes.skip(-columns.start);
        }
    }

    /// Draws a line, whose values start at the planes' origins and change by `per_x`.
    #[inline(always)]
    pub fn push_stroke(&mut self, values: &Patch, stroke: &Stroke) {
        // The kernel draws nothing unless the whole line is inside.
        if !self.program.strokes.is_some_and(|kernel| kernel(&self.work, values, stroke)) {
            self.push_pixels(values, stroke);
        } else if let Some(drawn) = &mut self.drawn {
            drawn.include(stroke.bounds());
        }
    }

    #[inline(never)]
    fn push_pixels(&mut self, values: &Patch, stroke: &Stroke) {
        if stroke.bounds().intersect(self.area()).is_empty() {
            return;
        }
        let (mut pixel, mut at) = (*values, stroke.start);
        for _ in 0..stroke.len {
            let [x, y] = at.map(|at| at.to_bits() >> 16);
            self.push_row(y, x..x + 1, &pixel);
            pixel.planes.skip(1);
            at = [at[0] + stroke.step[0], at[1] + stroke.step[1]];
        }
        // The next line may not wait its turn in the queue.
        if self.program.strokes.is_some() {
            self.flush();
        }
    }

    #[inline(never)]
    fn flush(&mut self) {
        let (patches, spans) = (core::mem::take(&mut self.patch_count), core::mem::take(&mut self.span_count));
        let (Some(patches @ [_, ..]), Some(spans)) =
            (self.buffer.patches.get(..patches), self.buffer.spans.get_mut(..spans))
        else {
            return;
        };
        if self.program.is_narrowed {
            Span::trim(spans, &self.program.area());
        }
        self.work.pipeline.draw(self.program, patches, spans, Given::NONE);
        if let Some(drawn) = &mut self.drawn {
            let mut spans = spans.iter();
            for patch in patches {
                for (y, span) in (i32::from(patch.first_row)..).zip(spans.by_ref().take(patch.row_count.into())) {
                    drawn.include(Rect { left: span.left.into(), bottom: y, right: span.right.into(), top: y + 1 });
                }
            }
        }
    }
}

impl Drop for Queue<'_> {
    fn drop(&mut self) {
        self.flush();
    }
}
