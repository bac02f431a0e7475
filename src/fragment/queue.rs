//! Collecting patches, so that a kernel sets itself up once for many.

use core::ops::Range;

use bytemuck::Zeroable;

use super::shade::Work;
use super::{Dot, Given, Patch, Pipeline, Program, Span, Stroke};
use crate::HOSTED;
use crate::surface::Rect;

const PATCHES: usize = if HOSTED { 64 } else { 16 };
/// The most rows that a patch can have.
pub const SPANS: usize = 8 * PATCHES;

const DOTS: usize = PATCHES * size_of::<Patch>() / size_of::<Dot>();

#[derive(Zeroable)]
pub struct QueueBuffer {
    /// While dots wait, they lie here instead.
    patches: [Patch; PATCHES],
    spans: [Span; SPANS],
}

impl QueueBuffer {
    #[inline(always)]
    fn dots(&mut self) -> &mut [Dot; DOTS] {
        bytemuck::cast_mut(&mut self.patches)
    }
}

/// Patches are drawn in order, at the latest when the queue is dropped.
pub struct Queue<'a> {
    work: Work<'a>,
    program: &'a Program,
    buffer: &'a mut QueueBuffer,
    /// While dots wait, the queue counts as full of patches.
    patch_count: usize,
    dot_count: usize,
    span_count: u16,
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
        Self { work: pipeline.work(program), program, buffer, patch_count: 0, dot_count: 0, span_count: 0, drawn }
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

    /// The next patch, for `count` rows from `first_row`, and its spans, to be filled in. They must lie in the area.
    /// `None` for more rows than [`SPANS`].
    #[inline(always)]
    pub fn reserve(&mut self, first_row: i32, count: u16) -> Option<(&mut Patch, &mut [Span])> {
        let (mut patch, mut spans) = (self.patch_count, usize::from(self.span_count));
        if patch >= PATCHES || spans + usize::from(count) > SPANS {
            self.flush();
            (patch, spans) = (0, 0);
        }
        let patch = &mut self.buffer.patches[patch];
        (patch.first_row, patch.row_count) = (first_row as u16, count);
        Some((patch, self.buffer.spans.get_mut(spans..spans + usize::from(count))?))
    }

    /// Queues what was reserved.
    #[inline(always)]
    pub fn commit(&mut self, count: u16) {
        self.patch_count += 1;
        self.span_count += count;
    }

    /// Room for dots, which may lie anywhere in the guard band.
    #[inline(always)]
    pub fn reserve_dots<const COUNT: usize>(&mut self) -> &mut [Dot; COUNT] {
        let mut first = self.dot_count;
        if self.span_count > 0 || first > DOTS - COUNT {
            self.flush();
            first = 0;
        }
        self.buffer.dots()[first..].first_chunk_mut().expect("there is room")
    }

    /// Queues the first `count` of those reserved.
    #[inline(always)]
    pub fn commit_dots(&mut self, count: usize) {
        (self.patch_count, self.dot_count) = (PATCHES, self.dot_count + count);
    }

    /// Queues a single span on one of the area's rows, and returns its patch to be given planes.
    #[inline(always)]
    pub fn next_row(&mut self, y: i32, columns: Range<i32>) -> &mut Patch {
        let (mut patch, mut span) = (self.patch_count, usize::from(self.span_count));
        if patch >= PATCHES || span >= SPANS {
            self.flush();
            (patch, span) = (0, 0);
        }
        (self.patch_count, self.span_count) = (patch + 1, span as u16 + 1);
        let area = self.area();
        self.buffer.spans[span] =
            Span { left: columns.start.max(area.left) as i16, right: columns.end.min(area.right) as i16 };
        let patch = &mut self.buffer.patches[patch];
        (patch.first_row, patch.row_count, patch.perspective.excess) = (y as u16, 1, 0);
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
        if self.dot_count > 0 {
            return self.flush_dots();
        }
        let (Some(patches @ [_, ..]), Some(spans)) =
            (self.buffer.patches.get(..patches), self.buffer.spans.get(..spans.into()))
        else {
            return;
        };
        self.work.pipeline.draw(self.program, patches, spans, Given::NONE);
        if let Some(drawn) = &mut self.drawn {
            let mut spans = spans.iter();
            for patch in patches {
                for (y, span) in (i32::from(patch.first_row)..).zip(spans.by_ref().take(patch.row_count.into())) {
                    let row = Rect { left: span.left.into(), bottom: y, right: span.right.into(), top: y + 1 };
                    drawn.include(row.intersect(self.program.area()));
                }
            }
        }
    }

    #[inline(never)]
    fn flush_dots(&mut self) {
        let dots = self.buffer.dots().get(..core::mem::take(&mut self.dot_count)).unwrap_or_default();
        if let Some(kernel) = self.program.dots {
            kernel(&self.work, dots);
        }
        if self.program.dots.is_some() && self.drawn.is_none() {
            return;
        }
        for dot in dots {
            let [x, y] = dot.xy();
            if !self.program.area().holds(x, y) {
                continue;
            }
            if self.program.dots.is_none() {
                let patch = Patch { first_row: y as u16, row_count: 1, ..dot.patch() };
                self.work.pipeline.draw(
                    self.program,
                    &[patch],
                    &[Span { left: x as i16, right: x as i16 + 1 }],
                    Given::NONE,
                );
            }
            if let Some(drawn) = &mut self.drawn {
                drawn.include(Rect { left: x, bottom: y, right: x + 1, top: y + 1 });
            }
        }
    }
}

impl Drop for Queue<'_> {
    fn drop(&mut self) {
        self.flush();
    }
}
