//! Collecting patches, so that a kernel sets itself up once for many.

use core::ops::Range;

use bytemuck::Zeroable;

use super::{Patch, Pipeline, Program, Span, Stroke};
use crate::HOSTED;
use crate::surface::Rect;

const PATCHES: usize = if HOSTED { 64 } else { 8 };
const SPANS: usize = 8 * PATCHES;

#[derive(Zeroable)]
pub struct QueueBuffer {
    patches: [Patch; PATCHES],
    spans: [Span; SPANS],
}

/// Patches are drawn in order, at the latest when the queue is dropped.
pub struct Queue<'a> {
    pipeline: &'a Pipeline,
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
        Self { pipeline, program, buffer, patch_count: 0, span_count: 0, drawn }
    }

    #[inline(always)]
    pub fn switch_to(&mut self, program: &'a Program) {
        if !core::ptr::eq(self.program, program) {
            self.flush();
            self.program = program;
        }
    }

    /// Where fragments can land.
    #[inline(always)]
    pub fn area(&self) -> Rect {
        self.program.area()
    }

    /// The next patch and its spans, to be filled in: `rows` of them, or fewer if the queue cannot hold so many.
    #[inline(always)]
    pub fn reserve(&mut self, rows: usize) -> (&mut Patch, &mut [Span]) {
        let rows = rows.min(SPANS);
        if self.patch_count >= PATCHES || self.span_count + rows > SPANS {
            self.flush();
        }
        let spans = self.buffer.spans.get_mut(self.span_count..self.span_count + rows).unwrap_or_default();
        (&mut self.buffer.patches[self.patch_count % PATCHES], spans)
    }

    #[inline(always)]
    pub fn reserve_row(&mut self) -> (&mut Patch, &mut Span) {
        if self.patch_count >= PATCHES || self.span_count >= SPANS {
            self.flush();
        }
        (&mut self.buffer.patches[self.patch_count % PATCHES], &mut self.buffer.spans[self.span_count % SPANS])
    }

    /// Queues what was reserved. Its rows must lie inside the area.
    #[inline(always)]
    pub fn commit(&mut self, first_row: i32, row_count: usize) {
        let patch = &mut self.buffer.patches[self.patch_count % PATCHES];
        (patch.first_row, patch.row_count) = (first_row as u16, row_count as u16);
        self.patch_count += 1;
        self.span_count += row_count;
    }

    /// Queues a single span, whose first fragment has the patch's starting values.
    #[inline(never)]
    pub fn push_row(&mut self, y: i32, columns: Range<i32>, values: &Patch) {
        if self.area().rows().contains(&y) {
            let (patch, span) = self.reserve_row();
            *patch = Patch { origin: [columns.start as i16, y as i16], ..*values };
            *span = Span { left: columns.start as i16, right: columns.end as i16 };
            self.commit(y, 1);
        }
    }

    /// Draws a line, along which the values change by the patch's `per_x`.
    #[inline(always)]
    pub fn push_stroke(&mut self, values: &Patch, stroke: &Stroke) {
        if self.patch_count > 0 {
            self.flush();
        }
        if !self.pipeline.draw_stroke(self.program, values, stroke) {
            self.push_pixels(values, stroke);
        } else if let Some(drawn) = &mut self.drawn {
            **drawn = drawn.union(stroke.bounds());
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
            pixel.skip(1);
            at = [at[0] + stroke.step[0], at[1] + stroke.step[1]];
        }
    }

    #[inline(never)]
    fn flush(&mut self) {
        let (count, area) = (core::mem::take(&mut self.patch_count), self.area());
        self.span_count = 0;
        let Some(patches @ [_, ..]) = self.buffer.patches.get(..count) else { return };
        self.pipeline.draw(self.program, patches, &self.buffer.spans, &[]);
        if let Some(drawn) = &mut self.drawn {
            let mut spans = self.buffer.spans.iter();
            for patch in patches {
                for (y, span) in (i32::from(patch.first_row)..).zip(spans.by_ref().take(patch.row_count.into())) {
                    let row = Rect { left: span.left.into(), bottom: y, right: span.right.into(), top: y + 1 };
                    **drawn = drawn.union(row.intersect(area));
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
