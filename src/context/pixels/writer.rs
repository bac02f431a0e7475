//! The raster position, and the fragments that are made at it (sections 2.12, 3.6.5 and 3.7).

use bytemuck::Zeroable;

use crate::context::Context;
use crate::context::drawing::drawer;
use crate::fragment::{Pipeline, WindowDepth};
use crate::geometry::{Stage, Stream, Vector};
use crate::raster::{PixelWriter, Vertex};
use crate::surface::{Rect, depth_from_unit};

impl Context {
    /// Call it before [`Self::write_pixels`]. Returns the part of `area` that can be drawn to.
    pub(super) fn prepare_pixels(&mut self, area: Rect) -> Rect {
        self.finish();

        self.link_combiners();

        self.resolve();
        let area = area.intersect(self.scissored_bounds());
        self.drawn.include(area);
        area
    }

    /// Gives `write` a writer whose fragments meet the current state, or else `pipeline`.
    pub(super) fn write_pixels(
        &self,
        area: Rect,
        pipeline: Option<&Pipeline>,
        write: &mut dyn FnMut(&mut PixelWriter),
    ) {
        let (resolved, scratch) = (&self.drawing.resolved, self.drawing.scratch.try_borrow_mut());
        let (Some(pipeline), Some(settings), Ok(mut scratch)) =
            (pipeline.or(resolved.pipeline.as_ref()), &resolved.settings, scratch)
        else {
            return;
        };
        write(&mut PixelWriter::new(pipeline, settings, &self.raster_vertex(), area, &mut scratch.raster.buffers));
    }

    fn raster_vertex(&self) -> Vertex {
        let raster = &self.state.raster_position;
        let mut texcoords = [raster.vertex.texcoord, raster.second_texcoord].map(|[s, t, _, q]| [s, t, q]);
        texcoords[0] = texcoords[self.drawing.resolved.texcoord_plan.first_unit % 2];
        let mut vertex = Vertex { texcoords, eye_z: raster.vertex.eye_distance, ..Vertex::zeroed() };
        vertex.position.z = WindowDepth::from_num(depth_from_unit(raster.vertex.position[2]));
        vertex.colors[0] = raster.fragment_color(self.surface.is_indexed());
        vertex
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
