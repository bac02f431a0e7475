//! The rasterizer's state during a draw. Each kind of primitive adds its methods in a file of its own.

use bytemuck::Zeroable;

use super::primitive::Primitive;
use super::scanline::TRACED_ROWS;
use super::settings::Settings;
use super::state::PolygonMode;
use super::vertex::{Facet, Vertex};
use crate::fragment::{Pipeline, Queue, QueueBuffers, Traits};
use crate::surface::{Rect, Span};

/// What a [`Rasterizer`] keeps from one draw to the next.
#[derive(Zeroable)]
pub struct RasterScratch {
    pub buffers: QueueBuffers,
    spans: [Span; TRACED_ROWS],
    stipple_count: u32,
}

/// Takes primitives in a rasterizer's place, to draw them later. It has the methods of [`Rasterizer`] that it stands
/// for.
pub trait Recorder {
    fn triangles(&self, rasterizer: &mut Rasterizer, vertices: &[Vertex], is_same_batch: bool, triangles: &[Primitive]);
    fn shape(
        &self,
        rasterizer: &mut Rasterizer,
        mode: PolygonMode,
        corners: &[&Vertex],
        provoking: &Vertex,
        outline: u32,
    );
}

/// [`draw_rectangle`](super::draw_rectangle). It is passed in, so that a firmware with no textures to blit does not
/// link it.
pub type RectangleCode = fn(&mut Rasterizer, &Facet, &Facet) -> bool;

/// Draws primitives. All has reached the surface once it is dropped.
#[repr(C)]
pub struct Rasterizer<'a> {
    pub settings: &'a Settings,
    /// Whether the polygon that is being drawn faces away, and so takes its corners' back colours.
    pub is_back: bool,
    /// How many fragments of line there have been since the stipple last started, less whole patterns.
    pub stipple_count: &'a mut u32,
    pub recorder: Option<&'a dyn Recorder>,
    pub rectangles: Option<RectangleCode>,
    pub(super) spans: &'a mut [Span; TRACED_ROWS],
    pub queue: Queue<'a>,
}

impl<'a> Rasterizer<'a> {
    /// `drawn` grows to hold all that is drawn.
    #[inline(always)]
    pub fn new(
        settings: &'a Settings,
        pipeline: &'a Pipeline,
        scratch: &'a mut RasterScratch,
        drawn: Option<&'a mut Rect>,
    ) -> Self {
        let RasterScratch { buffers, spans, stipple_count } = scratch;
        Self {
            settings,
            is_back: false,
            stipple_count,
            recorder: None,
            rectangles: None,
            spans,
            queue: Queue::new(pipeline, settings.area, buffers, drawn),
        }
    }

    /// Picks the program for a primitive.
    #[inline(always)]
    pub(super) fn select(&mut self, facet: &Facet, demands: Traits) {
        self.queue.select(self.traits_of(facet) | demands);
    }

    /// What a primitive's colours tell of its fragments.
    #[inline(never)]
    pub(super) fn traits_of(&self, facet: &Facet) -> Traits {
        if self.settings.reads_color {
            self.queue.pipeline.traits_of(facet.colors(self.settings))
        } else {
            Traits::FLAT
        }
    }
}
