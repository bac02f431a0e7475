//! Collecting patches, so that a kernel sets itself up once for many.

use core::ops::Range;

use bytemuck::Zeroable;

use super::pipeline::Work;
use super::stages::{Feeder, Tray, TrayRoom, draw_shards};
use super::{Dot, Layers, Occluder, Patch, Pipeline, Program, Shards, Span, Stroke, skip};
use crate::HOSTED;
use crate::lanes::MOST_LANES;
use crate::surface::Rect;

const PATCHES: usize = if HOSTED { 64 } else { 12 };
/// The most rows that a patch can have.
pub const SPANS: usize = if HOSTED { 512 } else { 128 };

const DOTS: usize = PATCHES * size_of::<Patch>() / size_of::<Dot>();

#[derive(Zeroable)]
pub struct QueueBuffer {
    /// While dots wait, they lie here instead.
    patches: [Patch; PATCHES],
    spans: [Span; SPANS],
    pub(super) tray: TrayRoom,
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
    /// Whether runs wait in the tray. They came before any patch.
    has_runs: bool,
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
        let work = pipeline.work(program);
        Self { work, program, buffer, patch_count: 0, dot_count: 0, span_count: 0, has_runs: false, drawn }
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

    /// `None` unless what fails the depth test may be left out altogether.
    #[inline(always)]
    pub fn occluder(&self) -> Option<Occluder<'_>> {
        Occluder::new(&self.work).filter(|_| HOSTED && self.drawn.is_none())
    }

    /// Whether the state has a kernel for dots.
    #[inline(always)]
    pub fn is_quick_with_dots(&self) -> bool {
        self.program.kernels.dots.is_some()
    }

    /// Room for dots, which may lie anywhere in the guard band.
    #[inline(always)]
    pub fn reserve_dots<const COUNT: usize>(&mut self) -> &mut [Dot; COUNT] {
        let mut first = self.dot_count;
        if self.span_count > 0 || MOST_LANES > 1 && self.has_runs || first > DOTS - COUNT {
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

    /// Whether it can be given shards, whose pixels it does not keep track of.
    #[inline(always)]
    pub fn takes_shards(&self) -> bool {
        self.drawn.is_none()
    }

    /// Draws those whose bits are set in `lanes`. They must lie in the area.
    #[inline(never)]
    pub fn push_shards(&mut self, shards: &Shards, lanes: u32) {
        self.flush();
        draw_shards(&self.work, shards, lanes, self.buffer.tray.get());
    }

    /// Lets a vector path add the runs of some rows, with no patches in between.
    #[inline(never)]
    pub fn feeder(&mut self, first_row: i32, spans: &[Span]) -> Feeder<'_> {
        if self.dot_count > 0 {
            self.flush();
        } else if self.patch_count > 0 {
            self.pass_on(|work, patches, spans, tray| Feeder { work, tray }.add_patches(patches, spans));
        }
        if let Some(drawn) = &mut self.drawn {
            note_spans(drawn, (first_row..).zip(spans), self.program.area());
        }
        self.has_runs = true;
        Feeder { work: &self.work, tray: self.buffer.tray.get() }
    }

    /// For pixels that are drawn some other way.
    pub fn note_drawn(&mut self, bounds: Rect) {
        self.drawn.iter_mut().for_each(|drawn| drawn.include(bounds));
    }

    #[inline(always)]
    pub fn pipeline(&self) -> &'a Pipeline {
        self.work.pipeline
    }

    /// Queues a single span on one of the area's rows, and returns its patches to be given planes.
    #[inline(always)]
    pub fn next_row(&mut self, y: i32, columns: Range<i32>) -> &mut Layers {
        let (mut patch, mut span) = (self.patch_count, usize::from(self.span_count));
        if patch >= PATCHES - 1 || span >= SPANS {
            self.flush();
            (patch, span) = (0, 0);
        }
        (self.patch_count, self.span_count) = (patch + self.program.layer_count(), span as u16 + 1);
        let area = self.area();
        self.buffer.spans[span] =
            Span { left: columns.start.max(area.left) as i16, right: columns.end.min(area.right) as i16 };
        let layers: &mut Layers = self.buffer.patches[patch..].first_chunk_mut().expect("there is room");
        (layers[0].first_row, layers[0].row_count, layers[0].perspective.excess) = (y as u16, 1, 0);
        layers[1].row_count = 0;
        layers
    }

    /// Queues a span that may lie anywhere. The planes' origins are at its first fragment, and `per_y` is 0.
    #[inline(never)]
    pub fn push_row(&mut self, y: i32, columns: Range<i32>, values: &Layers) {
        let area = self.area();
        let inside = columns.start.max(area.left)..columns.end.min(area.right);
        if area.rows().contains(&y) && !inside.is_empty() {
            let count = self.program.layer_count();
            for (patch, values) in self.next_row(y, inside).iter_mut().zip(values).take(count) {
                (patch.lod, patch.coverage, patch.planes) = (values.lod, values.coverage, values.planes);
                patch.planes.skip(-columns.start);
            }
        }
    }

    /// Draws a line, whose values start at the planes' origins and change by `per_x`.
    #[inline(always)]
    pub fn push_stroke(&mut self, values: &Layers, stroke: &Stroke) {
        // The kernel draws nothing unless the whole line is inside.
        if !self.program.kernels.strokes.is_some_and(|kernel| kernel(&self.work, &values[0], stroke)) {
            self.push_cut_stroke(values, stroke);
        } else if let Some(drawn) = &mut self.drawn {
            drawn.include(stroke.bounds());
        }
    }

    #[inline(never)]
    fn push_cut_stroke(&mut self, values: &Layers, stroke: &Stroke) {
        let inside = stroke.within(self.area());
        if inside.is_empty() {
            return;
        }
        let (mut values, stroke) = (*values, stroke.part(inside.start, inside.end - inside.start));
        skip(&mut values, inside.start);
        if let Some(kernel) = self.program.kernels.strokes {
            kernel(&self.work, &values[0], &stroke);
            return self.note_drawn(stroke.bounds());
        }
        for place in 0..stroke.len {
            let [x, y] = stroke.part(place, 1).start.map(|at| at.to_bits() >> 16);
            self.push_row(y, x..x + 1, &values);
            skip(&mut values, 1);
        }
    }

    #[inline(never)]
    fn flush(&mut self) {
        if self.dot_count > 0 {
            self.flush_dots();
        } else if MOST_LANES > 1 && core::mem::take(&mut self.has_runs) || self.patch_count > 0 {
            self.pass_on(
                #[inline(always)]
                |work, patches, spans, tray| work.draw(patches, spans, tray),
            );
        }
    }

    #[inline(always)]
    fn pass_on(&mut self, take: impl FnOnce(&Work, &[Patch], &[Span], &mut Tray)) {
        let QueueBuffer { patches, spans, tray } = &mut *self.buffer;
        let patches = &patches[..self.patch_count.min(PATCHES)];
        (self.patch_count, self.span_count) = (0, 0);
        take(&self.work, patches, spans, tray.get());
        if let Some(drawn) = &mut self.drawn {
            let mut spans = spans.iter();
            patches.iter().for_each(|patch| note_spans(drawn, patch.rows().zip(&mut spans), self.program.area()));
        }
    }

    #[inline(never)]
    fn flush_dots(&mut self) {
        self.patch_count = 0;
        let dots = bytemuck::cast_slice::<_, Dot>(&self.buffer.patches)
            .get(..core::mem::take(&mut self.dot_count))
            .unwrap_or_default();
        if let Some(kernel) = self.program.kernels.dots {
            kernel(&self.work, dots);
        }
        if self.program.kernels.dots.is_some() && self.drawn.is_none() {
            return;
        }
        for dot in dots {
            let [x, y] = dot.xy();
            if !self.program.area().holds(x, y) {
                continue;
            }
            if self.program.kernels.dots.is_none() {
                let patch = Patch { first_row: y as u16, row_count: 1, ..dot.patch() };
                self.work.draw(&[patch], &[Span { left: x as i16, right: x as i16 + 1 }], self.buffer.tray.get());
            }
            if let Some(drawn) = &mut self.drawn {
                drawn.include(Rect { left: x, bottom: y, right: x + 1, top: y + 1 });
            }
        }
    }
}

#[inline(always)]
fn note_spans<'a>(drawn: &mut Rect, rows: impl Iterator<Item = (i32, &'a Span)>, area: Rect) {
    for (y, span) in rows {
        drawn.include(Rect { left: span.left.into(), bottom: y, right: span.right.into(), top: y + 1 }.intersect(area));
    }
}

impl Drop for Queue<'_> {
    fn drop(&mut self) {
        self.flush();
    }
}
