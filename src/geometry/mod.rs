//! Vertices become window-space primitives (sections 2.6 to 2.13), in `f32`.
//!
//! A draw is cut into batches, in which each distinct vertex has a slot. All of a batch's vertices are projected, a
//! vertex to a lane. Then its primitives are assembled and culled, and only the vertices of those that remain are lit
//! and given texture coordinates. Client arrays, immediate mode and display lists all come this way.

mod assembly;
mod batch;
mod clipping;
mod culling;
mod derived;
mod duplicates;
mod lighting;
mod linked;
mod matrix;
mod observer;
mod offset;
mod outcodes;
mod projection;
mod rendering;
mod shading;
mod specular;
mod state;
mod stream;
mod texcoords;
mod textured;
mod wide_colors;

pub use assembly::Part;
pub use batch::{Batch, IndexList, Indices};
pub use duplicates::Duplicates;
pub use lighting::{Lights, Normals, Portion};
pub use linked::GeometryCode;
pub use matrix::{Axes, Matrix, Vector, cross, normalize};
pub use observer::{Observer, WindowVertex};
pub use projection::Projection;
pub use shading::{Prelit, fixed_color};
pub use specular::SpecularStages;
pub use state::*;
pub use stream::{Converter, Converters, Stream, Streams};
pub use texcoords::TexcoordPlan;
pub use textured::TextureStages;
pub use wide_colors::{WIDE_COLORS, WideColors, top_bytes};

use crate::config::GATHERS;
use crate::lanes::Path;
use crate::raster::{PolygonState, Rasterizer, Settings};

/// The resolved state and the vertices of one draw.
#[derive(Clone, Copy)]
pub struct Stage<'a> {
    pub path: Path,
    pub streams: &'a Streams<'a>,
    pub modelview: &'a Matrix,
    pub projection: &'a Projection,
    pub lighting: &'a Lighting,
    pub lights: &'a Lights,
    pub portion: Portion,
    pub texcoord_plan: &'a TexcoordPlan,
    pub generators: &'a [[TexGen; 4]; TEXTURE_UNITS],
    pub texture_matrices: &'a [Matrix; TEXTURE_UNITS],
    pub polygon: &'a PolygonState,
    pub raster: &'a Settings,
    pub indexed: bool,
    /// Of the depth buffer.
    pub depth_bits: u8,
    pub code: &'a GeometryCode,
    /// The colours of the first vertices, which were lit with an earlier material.
    pub prelit_colors: &'a [Prelit],
}

/// The vertices at the first `count` of `indices`, as `part` of a primitive.
pub struct Draw<'a> {
    pub topology: Topology,
    pub streams: Streams<'a>,
    pub indices: Indices<'a>,
    pub count: usize,
    pub part: Part,
    /// Where each primitive ends, if the vertices are several whole ones that fit one batch. Otherwise empty.
    pub ends: &'a [u8],
    /// See [`Stage::prelit_colors`].
    pub prelit_colors: &'a [Prelit],
}

/// Where primitives go.
pub enum Output<'a, 'b> {
    Surface(&'a mut Rasterizer<'b>),
    Observer(&'a mut dyn Observer),
}

impl Stage<'_> {
    pub fn draw(&self, batch: &mut Batch, draw: &Draw, mut output: Output) {
        let Draw { topology, ref indices, count, part, ends, .. } = *draw;
        let (mut start, mut continued) = (0, part.continued);
        loop {
            batch.clear();
            if start > 0 && topology.has_pivot() {
                batch.take(indices, 0..1);
            }
            let room = topology.most_elements(batch::PRIMITIVES) - 1;
            start += batch.take(indices, start..count.min(start + room));
            let (taken, more) = (batch.element_count, start < count);
            let (drawn, resumed) = if more { topology.split(taken) } else { (taken, taken) };
            if GATHERS && !ends.is_empty() {
                batch.assemble_each(topology, ends);
            } else {
                batch.assemble(topology, drawn, Part { continued, unfinished: more || part.unfinished });
            }
            self.project(batch, indices);
            match &mut output {
                Output::Surface(rasterizer) => self.render(batch, topology, rasterizer),
                Output::Observer(observer) => observer.driver()(self, batch, topology, *observer),
            }
            if !more {
                return;
            }
            (start, continued) = (start - (taken - resumed), true);
        }
    }
}
