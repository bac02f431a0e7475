//! Collecting spans, so that each loop sets itself up once for many.

use bytemuck::Zeroable;

use super::batch::Batch;
use super::color::Rgba;
use super::direct::blit::Blit;
use super::key::Traits;
use super::ops::combine::CombineMode;
use super::pipeline::Pipeline;
use super::program::Program;
use super::span::{Plane, Span, ThinLine, Varyings, VaryingsTable};
use super::stages::halfspace::TrianglePacket;
use super::uniforms::{ImageRow, Work};
use crate::config::{QUEUED_SPANS, QUEUED_VARYINGS};
use crate::lanes::{MOST_LANES, Path, each};
use crate::surface::{Rect, SourceRows};

#[derive(Zeroable)]
#[repr(C)]
pub struct QueueBuffers {
    varyings: VaryingsTable,
    spans: [Span; QUEUED_SPANS],
    batch: Batch,
}

/// Spans are drawn in order, at the latest when the queue is dropped. They must lie on the surface.
#[repr(C)]
pub struct Queue<'a> {
    pub pipeline: &'a Pipeline,
    buffers: &'a mut QueueBuffers,
    span_count: usize,
    varyings_count: usize,
    /// What holds for all that waits. The program was compiled for it.
    traits: Traits,
    /// Grows to hold all that is drawn. `None` if it holds the whole surface already.
    drawn: Option<&'a mut Rect>,
    program: Program,
}

/// No primitive has these, so the first one always compiles a program.
const NO_PROGRAM: Traits = Traits::from_bits_retain(!0);

const NO_IMAGE: ImageRow = ImageRow { colors: &[], first_column: 0 };

impl<'a> Queue<'a> {
    #[inline(always)]
    pub fn new(pipeline: &'a Pipeline, buffers: &'a mut QueueBuffers, drawn: Option<&'a mut Rect>) -> Self {
        Self { pipeline, buffers, span_count: 0, varyings_count: 0, traits: NO_PROGRAM, drawn, program: Program::new() }
    }

    /// Call it before each primitive. Shortcuts that one primitive has lost stay lost, so that a mesh whose triangles
    /// differ in them does not go back and forth between programs.
    #[inline(always)]
    pub fn select(&mut self, traits: Traits) {
        if (self.traits.bits() ^ traits.bits()) & (self.traits | Traits::DEMANDS).bits() != 0 {
            self.select_exactly(traits.intersection(self.traits | Traits::DEMANDS));
        }
    }

    /// As `select`, for a primitive that gains enough by its shortcuts to be worth a program of its own.
    #[inline(never)]
    pub fn select_exactly(&mut self, traits: Traits) {
        if traits != self.traits {
            self.flush();
            let Pipeline { key, format, code, path, .. } = self.pipeline;
            self.program.compile(&key.simplified(traits), format, code, *path);
            (self.traits, self.buffers.batch.registers) = (traits, self.program.registers);
        }
    }

    /// Room for a primitive's varyings, with their place in the table, and for up to [`QUEUED_SPANS`] of its spans.
    #[inline(always)]
    pub fn reserve(&mut self, count: usize) -> (&mut Varyings, u16, &mut [Span]) {
        let (mut place, mut first) = (self.varyings_count, self.span_count);
        if place >= QUEUED_VARYINGS || first + count > QUEUED_SPANS {
            self.flush();
            (self.varyings_count, place, first) = (0, 0, 0);
        }
        (&mut self.buffers.varyings[place], place as u16, &mut self.buffers.spans[first..first + count])
    }

    /// Queues the varyings that were reserved, and the first `count` spans.
    #[inline(always)]
    pub fn commit(&mut self, count: usize) {
        self.varyings_count += 1;
        self.span_count += count;
    }

    /// Queues varyings for the spans that follow.
    #[inline(always)]
    pub fn push_varyings(&mut self) -> &mut Varyings {
        let (_, place, _) = self.reserve(1);
        self.commit(0);
        &mut self.buffers.varyings[usize::from(place)]
    }

    /// Queues up to [`QUEUED_SPANS`] more spans for the last varyings, and returns those varyings' place.
    #[inline(always)]
    pub fn push_spans(&mut self, count: usize) -> (u16, &mut [Span]) {
        if self.span_count + count > QUEUED_SPANS {
            self.flush();
        }
        self.span_count += count;
        (self.varyings_count.wrapping_sub(1) as u16, &mut self.buffers.spans[self.span_count - count..self.span_count])
    }

    /// Queues a span with the last varyings for each row of `area`, if it has any pixels.
    #[inline(never)]
    pub fn push_rows(&mut self, area: &Rect) {
        for y in area.rows().take_while(|_| area.left < area.right) {
            let (varyings, spans) = self.push_spans(1);
            spans[0] = Span { left: area.left as i16, right: area.right as i16, y: y as u16, varyings };
        }
    }

    /// Draws an upright rectangle that has one colour and one depth.
    #[inline(always)]
    pub fn rectangle(&mut self, area: &Rect, varyings: &Varyings) {
        let (pipeline, draw) = (self.pipeline, self.program.loops.blit.filter(|_| varyings.has_upright_texture()));
        let (Some(draw), Some(code), [texture, ..]) = (draw, pipeline.code.texturing, pipeline.textures()) else {
            *self.push_varyings() = *varyings;
            return self.push_rows(area);
        };
        let tint = match pipeline.key.units[0].map(|unit| unit.combine) {
            Some(CombineMode::Modulate) => each!(i in 2 => varyings.color[i].origin),
            Some(CombineMode::Replace) => {
                each!(i in 2 => varyings.color[i].origin | texture.environment.present_channels[i] << 8)
            }
            _ => [!0; 2],
        };
        let blit = self.begin_blit(area, SourceRows::repeating(&mut []), Rgba(tint));
        (code.blit)(texture, &varyings.texcoords[0], &blit, draw, self.buffers.batch.scratch());
    }

    /// Draws the part in `area` of a row of a pixel rectangle, with the last varyings. It may change `colors`.
    pub fn image_row(&mut self, area: &Rect, first_column: i32, colors: &mut [u32]) {
        let Some(draw) = self.program.loops.blit else {
            self.push_rows(area);
            return self.draw_spans(ImageRow { colors, first_column });
        };
        colors.iter_mut().for_each(|color| *color = color.to_le());
        let source =
            SourceRows::repeating(bytemuck::cast_slice_mut(&mut colors[(area.left - first_column) as usize..]));
        draw(&self.begin_blit(area, source, Rgba([!0; 2])));
    }

    #[inline(always)]
    fn begin_blit<'b>(&mut self, area: &Rect, source: SourceRows<'b>, tint: Rgba) -> Blit<'b>
    where
        'a: 'b,
    {
        self.flush();
        self.note_drawn(area);
        let Pipeline { uniforms, path, .. } = self.pipeline;
        let threshold = uniforms.alpha_test.threshold.unwrap_or(0).into();
        Blit { uniforms, path: *path, area: *area, source, palette: None, tint, threshold }
    }

    /// Whether [`Self::thin_line`] can be called.
    #[inline(always)]
    pub fn takes_thin_lines(&self) -> bool {
        self.program.loops.line.is_some()
    }

    /// False, with nothing drawn, unless the whole line is inside `area`.
    #[inline(always)]
    pub fn thin_line(&mut self, line: &ThinLine, area: &Rect) -> bool {
        if self.span_count > 0 {
            self.flush();
        }
        let is_drawn = self.program.loops.line.is_some_and(|draw| draw(&self.pipeline.uniforms, line, area));
        if is_drawn && self.drawn.is_some() {
            self.note_line(line);
        }
        is_drawn
    }

    #[inline(never)]
    fn note_line(&mut self, line: &ThinLine) {
        let [first, last] =
            [0, line.len - 1].map(|steps| each!(i in 2 => (line.start[i] + steps * line.step[i]) >> 16));
        self.note_drawn(&Rect::new(first[0], first[1], 1, 1).hull(Rect::new(last[0], last[1], 1, 1)));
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
        let (QueueBuffers { varyings, batch, .. }, Pipeline { uniforms, path, .. }) =
            (&mut *self.buffers, self.pipeline);
        let work =
            Work { uniforms, varyings, path: if triangles.are_wide { *path } else { path.narrow() }, image: NO_IMAGE };
        if let Some(draw) = self.program.half_space {
            draw(&work, &self.program.stages, triangles, lanes, batch);
        }
    }

    /// A test of whether spans with some depths can be left out, since they are hidden. `None` where it would not pay.
    #[inline(always)]
    pub fn occlusion_test(&self) -> Option<impl Fn(&Plane, &[Span]) -> bool + use<'a>> {
        let (probe, pipeline) = (self.program.probe.filter(|_| MOST_LANES > 1 && self.drawn.is_none())?, self.pipeline);
        Some(move |depth: &Plane, spans: &[Span]| probe(&pipeline.uniforms, pipeline.path, depth, spans))
    }

    /// For pixels that are drawn some other way.
    #[inline(always)]
    pub fn note_drawn(&mut self, area: &Rect) {
        if let Some(drawn) = &mut self.drawn {
            drawn.include(*area);
        }
    }

    /// Draws the spans that wait. Their varyings stay in the table.
    #[inline(never)]
    pub fn flush(&mut self) {
        if self.span_count > 0 {
            self.draw_spans(NO_IMAGE);
        }
    }

    #[inline(always)]
    fn draw_spans(&mut self, image: ImageRow) {
        let (QueueBuffers { varyings, spans, batch }, program) = (&mut *self.buffers, &self.program);
        let mut spans = &mut spans[..core::mem::take(&mut self.span_count)];
        if let Some(drawn) = &mut self.drawn {
            include_spans(drawn, spans);
        }
        let work =
            Work { uniforms: &self.pipeline.uniforms, varyings, path: path_for(self.pipeline.path, spans), image };
        if let Some(draw) = program.loops.spans {
            return draw(&work, spans);
        }
        while !spans.is_empty() {
            (program.cut)(&work, &mut spans, batch);
            program.stages.run(0, &work, batch);
        }
    }
}

#[inline(never)]
fn include_spans(drawn: &mut Rect, spans: &[Span]) {
    for (span, [left, y]) in spans.iter().map(|span| (span, span.start())) {
        drawn.include(Rect { left, bottom: y, right: span.right.into(), top: y + 1 });
    }
}

/// Short spans would leave most of sixteen lanes empty.
#[inline(always)]
fn path_for(path: Path, spans: &[Span]) -> Path {
    let pixels = || spans.iter().map(|span| i32::from(span.right - span.left).max(0)).sum::<i32>();
    if path.narrow() != path && pixels() < 7 * spans.len() as i32 { path.narrow() } else { path }
}

impl Drop for Queue<'_> {
    fn drop(&mut self) {
        self.flush();
    }
}
