//! Taking the rasterizer's spans to the program's loops. One lane draws them at once. For vectors they wait, so that a
//! batch can have packets from many.

use bytemuck::Zeroable;

use super::batch::Batch;
use super::color::Rgba;
use super::direct::blit::Blit;
use super::key::Traits;
use super::ops::combine::CombineMode;
use super::pipeline::Pipeline;
use super::program::Program;
use super::stages::batch::BatchWork;
use super::stages::cutting::QueuedSpan;
use super::stages::halfspace::TrianglePacket;
use super::uniforms::{ImageRow, Work};
use super::varyings::{Plane, ThinLine, Varyings};
use crate::config::{HAS_VECTORS, QUEUED_SPANS, QUEUED_VARYINGS};
use crate::lanes::{Lanes, PackedGrid, Path, each, inlined};
use crate::surface::{Rect, SourceRows, Span};

#[derive(Zeroable)]
#[repr(C)]
pub struct QueueBuffers {
    batch: Batch,
    spans: [QueuedSpan; QUEUED_SPANS],
}

/// Spans are drawn in order, at the latest when the queue is dropped.
#[repr(C)]
pub struct Queue<'a> {
    work: Work<'a>,
    pub pipeline: &'a Pipeline,
    buffers: &'a mut QueueBuffers,
    /// What holds for all that waits. The program was compiled for it.
    traits: Traits,
    /// Grows to hold all that is drawn. `None` if it holds the whole surface already.
    drawn: Option<&'a mut Rect>,
    /// The place of the varyings that spans are given.
    current: usize,
    /// The spans that wait, and how many pixels they have.
    span_count: usize,
    pixel_count: usize,
    program: Program,
}

/// No primitive has these, so the first one always compiles a program.
const NO_PROGRAM: Traits = Traits::from_bits_retain(!0);

impl<'a> Queue<'a> {
    /// Spans must lie in `area`.
    #[inline(always)]
    pub fn new(pipeline: &'a Pipeline, area: Rect, buffers: &'a mut QueueBuffers, drawn: Option<&'a mut Rect>) -> Self {
        let Pipeline { uniforms, path, .. } = pipeline;
        let base_level =
            uniforms.textures.first().and_then(|texture| texture.grid(0).packed()).unwrap_or(PackedGrid::NONE);
        Self {
            work: Work { target: uniforms.target.within(area), uniforms, base_level, path: *path },
            pipeline,
            buffers,
            traits: NO_PROGRAM,
            drawn,
            current: 0,
            span_count: 0,
            pixel_count: 0,
            program: Program::new(),
        }
    }

    /// Whether the program counts on just these traits.
    #[inline(always)]
    pub fn is_for(&self, traits: Traits) -> bool {
        self.traits == traits
    }

    /// Call it before each primitive. Shortcuts that one primitive has lost stay lost, so that a mesh whose triangles
    /// differ in them does not go back and forth between programs.
    #[inline(always)]
    pub fn select(&mut self, traits: Traits) {
        if (self.traits.bits() ^ traits.bits()) & (self.traits | Traits::DEMANDS).bits() != 0 {
            self.compile(traits.intersection(self.traits | Traits::DEMANDS));
        }
    }

    /// As `select`, for a primitive that gains enough by its shortcuts to be worth a program of its own.
    #[inline(always)]
    pub fn select_exactly(&mut self, traits: Traits) {
        if traits != self.traits {
            self.compile(traits);
        }
    }

    #[inline(never)]
    fn compile(&mut self, traits: Traits) {
        self.flush();
        let &Pipeline { mut key, format, ref code, path, .. } = self.pipeline;
        key.simplify(traits);
        self.program.compile(&key, format, code, path);
        self.traits = traits;
    }

    #[inline(always)]
    fn has_lanes(&self) -> bool {
        HAS_VECTORS && self.pipeline.path != Path::SCALAR
    }

    /// The varyings for the spans that follow. They may hold anything.
    #[inline(always)]
    pub fn new_varyings(&mut self) -> &mut Varyings {
        if HAS_VECTORS && self.span_count > 0 {
            self.current = (self.current + 1) % QUEUED_VARYINGS;
            if self.current == 0 {
                self.flush();
            }
        }
        self.varyings()
    }

    /// As `new_varyings`, but they start as a copy of the last.
    #[inline(always)]
    pub fn changed_varyings(&mut self) -> &mut Varyings {
        if HAS_VECTORS && self.span_count > 0 {
            let last = *self.varyings();
            *self.new_varyings() = last;
        }
        self.varyings()
    }

    /// The last varyings.
    #[inline(always)]
    pub fn varyings(&mut self) -> &mut Varyings {
        &mut self.buffers.batch.varyings[self.current % QUEUED_VARYINGS]
    }

    /// Draws the spans of the rows from `bottom` up, with the last varyings.
    #[inline(always)]
    pub fn spans(&mut self, spans: &[Span], bottom: i32) {
        self.note_spans(spans, bottom);
        match self.program.loops.rows {
            _ if self.has_lanes() => self.enqueue(spans, bottom),
            Some(draw) => draw(&self.work, &self.buffers.batch.varyings[0], spans, bottom),
            None => self.draw_each(spans, bottom),
        }
    }

    /// As `spans`, for one that has been [noted](Self::note_spans).
    #[inline(always)]
    pub fn span(&mut self, span: Span, y: i32) {
        match self.program.loops.span {
            _ if self.has_lanes() => self.enqueue(&[span], y),
            Some(draw) => draw(&self.work, &self.buffers.batch.varyings[0], span, y),
            None => self.run_stages(span, y, None),
        }
    }

    #[inline(never)]
    fn draw_each(&mut self, spans: &[Span], mut y: i32) {
        let (varyings, Some(draw)) = (&self.buffers.batch.varyings[0], self.program.loops.span) else {
            return self.program.stages.run_spans(&self.work, &mut self.buffers.batch, spans, y);
        };
        for &span in spans {
            draw(&self.work, varyings, span, y);
            y += 1;
        }
    }

    /// For a vector path: varyings for a span in each of the first lanes. They may hold anything.
    #[inline(always)]
    pub fn lane_varyings(&mut self, lanes: usize) -> &mut [Varyings] {
        if self.current + lanes >= QUEUED_VARYINGS || self.span_count + lanes > QUEUED_SPANS {
            self.flush();
            self.current = 0;
        }
        &mut self.buffers.batch.varyings[self.current + 1..][..lanes]
    }

    /// Queues the spans of those varyings, a row each from `bottom` up. They have been noted.
    #[inline(always)]
    pub fn lane_spans<L: Lanes>(&mut self, [left, right]: [L; 2], lanes: usize, bottom: i32) {
        let (widths, ends) = ((right - left).max(L::splat(0)).to_array(), [left.to_array(), right.to_array()]);
        let (mut count, first) = (self.span_count, self.current + 1);
        for (lane, y) in (0..lanes.min(L::COUNT)).zip(bottom..) {
            let (left, right) = (ends[0][lane] as u16, ends[1][lane] as u16);
            self.buffers.spans[count] = QueuedSpan { left, y: y as u16, varyings: (first + lane) as u16, right };
            count += usize::from(widths[lane] > 0);
        }

        self.pixel_count += widths[..L::COUNT].iter().sum::<i32>() as usize;
        (self.span_count, self.current) = (count, self.current + lanes);
    }

    /// Draws each row of `area` with the last varyings.
    #[inline(never)]
    pub fn fill(&mut self, area: &Rect) {
        self.note_drawn(area);
        for y in area.rows().take_while(|_| area.left < area.right) {
            self.span(Span::new(area.left, area.right), y);
        }
    }

    #[inline(never)]
    fn run_stages(&mut self, span: Span, y: i32, image: Option<&ImageRow>) {
        if let Some(draw) = self.program.loops.rows {
            return draw(&self.work, &self.buffers.batch.varyings[0], &[span], y);
        }
        self.program.stages.run_span(&self.work, &mut self.buffers.batch, span, y, image);
    }

    /// There are no more than [`QUEUED_SPANS`].
    #[inline(always)]
    fn enqueue(&mut self, spans: &[Span], bottom: i32) {
        if self.span_count + spans.len() > self.buffers.spans.len() {
            self.flush();
        }
        let (mut count, mut pixels, varyings) = (self.span_count, self.pixel_count, self.current as u16);
        for (&Span { left, right }, y) in spans.iter().zip(bottom..) {
            self.buffers.spans[count] = QueuedSpan { left: left as u16, y: y as u16, varyings, right: right as u16 };
            (count, pixels) = (count + usize::from(left < right), pixels + (right - left).max(0) as usize);
        }
        (self.span_count, self.pixel_count) = (count, pixels);
    }

    /// Draws an upright rectangle with the last varyings, which have one colour and one depth.
    #[inline(always)]
    pub fn rectangle(&mut self, area: &Rect) {
        let (pipeline, varyings) = (self.pipeline, &self.buffers.batch.varyings[self.current % QUEUED_VARYINGS]);
        let draw = self.program.loops.blit.filter(|_| varyings.has_upright_texture());
        let (Some(draw), Some(code), [texture, ..]) = (draw, pipeline.code.texturing, pipeline.textures()) else {
            return self.fill(area);
        };
        let kept = match pipeline.key.units[0].map(|unit| unit.combine) {
            Some(CombineMode::Modulate) => [0; 2],
            Some(CombineMode::Replace) => texture.environment.present_channels,
            _ => [!0; 2],
        };
        let (tint, planes) = (Rgba(each!(i in 2 => varyings.color[i].origin | kept[i] << 8)), varyings.texcoords[0]);
        self.flush();
        self.note_drawn(area);
        let blit = Blit { work: &self.work, draw, palette: texture.palette(), tint };
        (code.blit)(&blit, texture, &planes, area, self.buffers.batch.scratch());
    }

    /// Draws the part in `area` of a row of a pixel rectangle, with the last varyings. It may change `colors`.
    pub fn image_row(&mut self, area: &Rect, first_column: i32, colors: &mut [u32]) {
        let span = Span::new(area.left, area.right);
        self.flush();
        self.note_drawn(area);
        if let Some(draw) = self.program.loops.blit {
            colors.iter_mut().for_each(|color| *color = color.to_le());
            let bytes = bytemuck::cast_slice_mut(&mut colors[(area.left - first_column) as usize..]);
            Blit { work: &self.work, draw, palette: None, tint: Rgba([!0; 2]) }
                .draw(area, &SourceRows::repeating(bytes, 4));
        } else if self.has_lanes() {
            self.enqueue(&[span], area.bottom);
            self.run_batches(&ImageRow { colors, first_column });
        } else {
            self.run_stages(span, area.bottom, Some(&ImageRow { colors, first_column }));
        }
    }

    /// Whether [`Self::thin_line`] can be called.
    #[inline(always)]
    pub fn takes_thin_lines(&self) -> bool {
        self.program.loops.line.is_some()
    }

    /// False, with nothing drawn, unless the whole line is inside the queue's area.
    #[inline(always)]
    pub fn thin_line(&mut self, line: &ThinLine) -> bool {
        self.flush();
        let is_drawn = self.program.loops.line.is_some_and(inlined!(|draw| draw(&self.work, line)));
        if is_drawn && self.drawn.is_some() {
            self.note_line(line);
        }
        is_drawn
    }

    #[inline(never)]
    fn note_line(&mut self, line: &ThinLine) {
        each!(end in 2 => {
            let [x, y] = each!(i in 2 => (line.start[i] + [0, line.len - 1][end] * line.step[i]) >> 16);
            self.note_each(&[Span::new(x, x + 1)], y);
        });
    }

    /// Whether [`Self::triangles`] can be called. It does not keep track of their pixels.
    #[inline(always)]
    pub fn takes_triangles(&self) -> bool {
        self.program.half_space.is_some() && self.drawn.is_none()
    }

    /// Draws those whose bits are set in `lanes`.
    #[inline(never)]
    pub fn triangles(&mut self, triangles: &TrianglePacket, lanes: u32) {
        self.flush();
        self.work.path = if triangles.are_wide { self.pipeline.path } else { self.pipeline.path.narrow() };
        if let Some(draw) = self.program.half_space {
            draw(&self.work, &self.program.stages, triangles, lanes, &mut self.buffers.batch);
        }
        self.work.path = self.pipeline.path;
    }

    /// Whether the spans from a row up can be left out, since they are hidden. Only a vector path gains by asking.
    #[inline(always)]
    pub fn are_hidden(&self, depth: &Plane, spans: &[Span], bottom: i32) -> bool {
        let probe = self.program.probe.filter(|_| HAS_VECTORS && self.drawn.is_none());
        probe.is_some_and(|probe| probe(self.work.uniforms, self.work.path, depth, bottom, spans))
    }

    /// Notes the parts of the spans from a row up that are in the queue's area.
    #[inline(always)]
    pub fn note_spans(&mut self, spans: &[Span], bottom: i32) {
        if self.drawn.is_some() {
            self.note_each(spans, bottom);
        }
    }

    #[inline(never)]
    fn note_each(&mut self, spans: &[Span], bottom: i32) {
        for (span, y) in spans.iter().zip(bottom..) {
            let row = Rect { left: span.left.into(), bottom: y, right: span.right.into(), top: y + 1 };
            self.note_drawn(&row.intersect(self.work.target.area()));
        }
    }

    /// For pixels that are drawn some other way.
    #[inline(always)]
    pub fn note_drawn(&mut self, area: &Rect) {
        if let Some(drawn) = &mut self.drawn {
            drawn.include(*area);
        }
    }

    /// Draws the spans that wait. The last varyings stay.
    #[inline(always)]
    fn flush(&mut self) {
        if HAS_VECTORS && self.span_count > 0 {
            self.run_batches(ImageRow::NONE);
        }
    }

    #[inline(never)]
    fn run_batches(&mut self, image: &ImageRow) {
        let (QueueBuffers { batch, spans }, Some(cut)) = (&mut *self.buffers, self.program.cut) else { return };
        let mut spans = &mut spans[..core::mem::take(&mut self.span_count)];
        // Short spans would leave most of sixteen lanes empty.
        if core::mem::take(&mut self.pixel_count) < 9 * spans.len() {
            self.work.path = self.work.path.narrow();
        }
        while !spans.is_empty() {
            cut(&self.work, &mut spans, batch);
            self.program.stages.run_batch(0, &BatchWork { work: &self.work, image }, batch);
        }
        self.work.path = self.pipeline.path;
    }
}

impl Drop for Queue<'_> {
    fn drop(&mut self) {
        self.flush();
    }
}
