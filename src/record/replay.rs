//! Drawing what a command buffer holds, band by band.

use bytemuck::Zeroable;

use super::commands::{Action, Command, Commands, Fill, Rows, StateBlock};
use crate::raster::{PRIMITIVES, Primitive, RasterScratch, Rasterizer, Vertex};
use crate::surface::Rect;

/// Does jobs, on any threads and in any order.
#[derive(Clone, Copy)]
pub struct Runner<H> {
    pub threads: usize,
    /// Calls the job with each number below the count, and returns when all are done.
    pub run: fn(&H, usize, &dyn Fn(usize)),
    pub handle: H,
}

/// With their depths, this many pixels stay in a second-level cache.
const BAND_PIXELS: usize = 64 * 1024;
/// A primitive is set up again for each band that it touches, so none is lower than this.
const LEAST_ROWS: usize = 16;
/// Less work than this, in the time of a plain pixel, is done before another thread could help.
const LEAST_SHARED_COST: u32 = 40_000;
/// More bands than threads even out their work.
const BANDS_PER_THREAD: usize = 3;

#[inline(always)]
fn touches([bottom, top]: Rows, band: &Rect) -> bool {
    (i32::from(bottom) < band.top) & (i32::from(top) > band.bottom)
}

impl Commands {
    pub(super) fn replay<H>(&self, runner: &Runner<H>) {
        let (bounds, is_shared) = (self.bounds, self.cost >= LEAST_SHARED_COST);
        let (width, height) = (bounds.columns().len(), bounds.rows().len());
        let least = if is_shared { runner.threads.saturating_mul(BANDS_PER_THREAD) } else { 1 };
        let count = (width * height).div_ceil(BAND_PIXELS).max(least).min(height / LEAST_ROWS).max(1);
        let edge = |place: usize| bounds.bottom + (height * place.min(count) / count) as i32;
        let job = |place: usize| {
            self.draw_band(Rect { bottom: edge(place), top: edge(place.saturating_add(1)), ..Rect::ALL })
        };
        if is_shared && count > 1 { (runner.run)(&runner.handle, count, &job) } else { (0..count).for_each(job) }
    }

    #[inline(never)]
    fn draw_band(&self, band: Rect) {
        let scratch = &mut RasterScratch::zeroed();
        let mut commands = self.commands.written().iter().filter(|command| touches(command.rows, &band)).peekable();
        while let Some(first) = commands.next() {
            match &self.states.written()[usize::from(first.state)] {
                StateBlock::None => {}
                StateBlock::Fill(Fill { buffer, path, area, value, mask }) => {
                    buffer.fill(*path, area.intersect(band), *value, *mask)
                }
                StateBlock::Draw(pipeline, settings) => {
                    let settings = settings.within(band);
                    let rasterizer = &mut Rasterizer::new(&settings, pipeline, scratch, None);
                    rasterizer.rectangles = Some(crate::raster::draw_rectangle);
                    self.draw(first, &band, rasterizer);
                    while let Some(command) = commands.next_if(|command| command.state == first.state) {
                        self.draw(command, &band, rasterizer);
                    }
                }
            }
        }
    }

    #[inline(never)]
    fn draw(&self, command: &Command, band: &Rect, rasterizer: &mut Rasterizer) {
        let vertices = &self.vertices.written()[command.first_vertex as usize..][..command.vertex_count.into()];
        match command.action {
            Action::Fill => {}
            Action::Triangles { first, count } => {
                const CHUNK: usize = PRIMITIVES / 4;
                let (mut inside, mut kept) = ([Primitive::zeroed(); CHUNK], 0);
                for &(triangle, rows) in &self.triangles.written()[first as usize..][..count.into()] {
                    inside[kept % CHUNK] = triangle;
                    kept += usize::from(touches(rows, band));
                    if kept == CHUNK {
                        rasterizer.triangles(vertices, false, &inside[..core::mem::take(&mut kept)]);
                    }
                }
                rasterizer.triangles(vertices, false, &inside[..kept % CHUNK]);
            }
            Action::Shape { mode, is_back, outline } => {
                let Some((provoking, vertices)) = vertices.split_last() else { return };
                let corners: heapless::Vec<&Vertex, { u16::BITS as usize }> =
                    vertices.iter().take(u16::BITS as usize).collect();
                rasterizer.is_back = is_back;
                rasterizer.shape(mode, &corners, provoking, outline.into());
            }
        }
    }
}
