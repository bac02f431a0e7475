//! The raster position, and the fragments that are made at it (sections 2.12, 3.6.5 and 3.7).

use bytemuck::Zeroable;

use crate::context::Context;
use crate::context::drawing::drawer;
use crate::fragment::{ColorState, Features, FragmentState, Given, Layers, Pipeline, Program, Span};
use crate::geometry::{Stage, Stream, Vector};
use crate::raster::{Facet, Vertex, constant_layers};
use crate::surface::{Rect, depth_from_unit};

/// What the values given to [`PixelWriter::write`] are. The rest of each fragment is the raster position's.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum PixelSource {
    /// None are given: the writer only fills.
    Raster,
    /// `u32::from_le_bytes([r, g, b, a])`, or a colour index.
    Colors,
    /// The bits of a [`Depth`](crate::surface::Depth).
    Depths,
    /// Colours that meet only the scissor test, dithering and the write masks.
    Accumulated,
}

/// Sends the fragments of a bitmap or pixel rectangle through texturing, fog and the per-fragment operations.
/// It borrows nothing, and is good until the state next changes.
pub struct PixelWriter {
    pipeline: Pipeline,
    program: Program,
    values: Layers,
}

impl PixelWriter {
    /// The pixels that can be written: the surface within the scissor box. Fragments outside are dropped.
    pub fn bounds(&self) -> Rect {
        self.program.area()
    }

    pub fn write(&self, gl: &Context, x: i32, y: i32, values: &[u32]) {
        self.draw(gl, Rect::new(x, y, values.len() as i32, 1), values);
    }

    /// `len` fragments that are wholly the raster position's.
    pub fn fill(&self, gl: &Context, x: i32, y: i32, len: i32) {
        self.draw(gl, Rect::new(x, y, len, 1), &[]);
    }

    fn draw(&self, gl: &Context, row: Rect, values: &[u32]) {
        let Rect { left, bottom, right, .. } = row.intersect(self.bounds());
        if left < right {
            let mut layers = self.values;
            (layers[0].first_row, layers[0].row_count) = (bottom as u16, 1);
            let given = &Given { values, first_column: row.left };
            let span = Span { left: left as i16, right: right as i16 };
            gl.drawing.with_queue_buffer(|buffer| self.pipeline.draw_row(&self.program, &layers, span, given, buffer));
        }
    }
}

impl Context {
    /// Fragments outside `area` are dropped too.
    pub fn pixel_writer(&mut self, source: PixelSource, area: Rect) -> PixelWriter {
        self.finish();
        self.resolve();
        self.drawn = self.drawn.union(area.intersect(self.scissored_bounds()));
        let (raster, indexed) = (&self.state.raster_position, self.surface.is_indexed());
        let mut texcoords = [raster.vertex.texcoord, raster.second_texcoord].map(|[s, t, _, q]| [s, t, q]);
        texcoords[0] = texcoords[self.drawing.resolved.texcoord_plan.first_unit % 2];
        let mut vertex = Vertex { texcoords, z: raster.vertex.eye_distance, ..Vertex::zeroed() };
        vertex.position.z = depth_from_unit(raster.vertex.position[2]);
        vertex.colors[0] = raster.fragment_color(indexed);
        let facet = Facet { corners: &[&vertex; 3], last: &vertex, is_back: false };
        let settings = self.drawing.resolved.settings.as_ref();
        let values = settings.map_or(Layers::zeroed(), |settings| constant_layers(settings, &facet));

        let (pipeline, features) = if source == PixelSource::Accumulated {
            let color = ColorState { blend: false, color_logic: false, ..self.state.color };
            let pipeline = Pipeline::new(FragmentState { color: &color, ..self.fragment_state() });
            let features = pipeline.features
                & (Features::DITHER | Features::WRITE_MASK | Features::COLORLESS | Features::BOTH_BUFFERS);
            (pipeline, features)
        } else {
            let pipeline = self.textured_pipeline(&mut 0);
            let features = pipeline.features;
            (pipeline, features)
        };
        let given = match source {
            PixelSource::Raster => Features::empty(),
            PixelSource::Colors | PixelSource::Accumulated => Features::GIVEN_COLORS,
            PixelSource::Depths => Features::GIVEN_DEPTHS,
        };
        PixelWriter { program: pipeline.program(features | given, area), pipeline, values }
    }

    pub fn set_raster_position(&mut self, position: Vector) {
        self.resolve();
        let indexed = self.surface.is_indexed();
        let streams = self.state.streams(Stream::constant(&position), indexed);
        let portion = self.state.primary_portion();
        let stage = drawer!(self).stage(&streams, &[]).map(|stage| Stage { portion, ..stage });
        let vertex = stage.and_then(|stage| Some((stage.raster_position()?, stage.vertex_texcoord(1, 0))));
        let is_color_wide = self.state.current.is_color_wide != 0 && !self.state.lighting.enabled;
        let raster = &mut self.state.raster_position;
        raster.valid = vertex.is_some();
        if let Some((mut vertex, second_texcoord)) = vertex {
            if indexed {
                (raster.index, vertex.color) = (vertex.color[0], raster.vertex.color);
            } else {
                raster.is_color_wide = is_color_wide;
            }
            (raster.vertex, raster.second_texcoord) = (vertex, second_texcoord);
        }
    }
}
