//! Drawing and copying pixel rectangles, and drawing bitmaps (sections 3.6.3, 3.7, 4.3.1 and 4.3.3).

use crate::context::{Context, Stale};
use crate::gl::{Error, GL_BITMAP_TOKEN, GL_COPY_PIXEL_TOKEN, GL_DRAW_PIXEL_TOKEN, GLenum, Result, require};
use crate::image::{Axis, COLOR_WORDS, ClientImage, Content, Fetch, Placement, Reader, Source, VALUE_WORDS, snap};
use crate::memory::{Buffer, Heap};
use crate::surface::Rect;

/// The pixels that a copy would cover before it has read them.
struct Snapshot {
    area: Rect,
    words: Buffer<u32>,
}

impl Snapshot {
    fn take(heap: &Heap, reader: &Reader, area: Rect) -> Result<Self> {
        let width = area.columns().len();
        let mut words = Buffer::filled(heap, width * area.rows().len(), 0)?;
        area.rows().zip(words.chunks_mut(width.max(1))).for_each(|(y, row)| reader.read(area.left, y, row));
        Ok(Self { area, words })
    }

    /// Puts the old values back into a span that has just been read.
    fn restore(&self, x: i32, y: i32, span: &mut [u32]) {
        let common = Rect::new(x, y, span.len() as i32, 1).intersect(self.area);
        if !common.is_empty() {
            let row = &self.words[(y - self.area.bottom) as usize * self.area.columns().len()..];
            let saved = &row[(common.left - self.area.left) as usize..][..common.columns().len()];
            span[(common.left - x) as usize..][..saved.len()].copy_from_slice(saved);
        }
    }
}

impl Context {
    pub fn draw_pixels(&mut self, image: &ClientImage) -> Result {
        let format = image.layout.encoding.format;
        require(!(format.has_components() && self.surface.is_indexed()), Error::InvalidOperation)?;
        require(format.content() != Content::Stencil || self.surface.stencil.is_some(), Error::InvalidOperation)?;
        if self.rasterizes(GL_DRAW_PIXEL_TOKEN) {
            let placement = self.placement([0, 0], image.area());
            self.prepare_rectangle(format.content(), &placement);
            let reader = self.reader(image, format.content());
            self.write_rectangle(format.content(), &placement, false, &|x, y, span| reader.read(x, y, span));
        }
        Ok(())
    }

    /// Pixels that the surface lacks make no fragments.
    pub fn copy_pixels(&mut self, [x, y]: [i32; 2], [width, height]: [i32; 2], content: Content) -> Result {
        require(width >= 0 && height >= 0, Error::InvalidValue)?;
        let source = self.surface_image(content)?;
        if !self.rasterizes(GL_COPY_PIXEL_TOKEN) {
            return Ok(());
        }
        let present = Rect::new(x, y, width, height).intersect(self.surface.bounds);
        let placement = self.placement([x, y], present);
        self.prepare_rectangle(content, &placement);
        let reader = self.reader(&source, content);
        // Without zoom, going in the right direction is enough to keep an overlap intact.
        let endangered = placement.is_zoomed() && self.draws_where_it_reads(content);
        let overlap = if endangered { present.intersect(placement.area) } else { Rect::EMPTY };
        let snapshot = Snapshot::take(&self.heap, &reader, overlap)?;
        let fetch = |x, y, span: &mut [u32]| {
            reader.read(x, y, span);
            snapshot.restore(x, y, span);
        };
        self.write_rectangle(content, &placement, placement.lands_after_source(), &fetch);
        Ok(())
    }

    pub fn draw_bitmap(&mut self, bitmap: &ClientImage, origin: [f32; 2], advance: [f32; 2]) {
        if self.rasterizes(GL_BITMAP_TOKEN) && !bitmap.area().is_empty() {
            let position = self.state.raster_position.vertex.position;
            let [left, bottom] = [0, 1].map(|axis| libm::floorf(snap(position[axis] - origin[axis])) as i32);
            let [width, height] = bitmap.layout.size;
            let area = self.prepare_pixels(Rect::new(left, bottom, width, height));
            self.write_pixels(area, None, &mut |writer| {
                for y in area.rows() {
                    for run in bitmap.runs(area.left - left..area.right - left, y - bottom) {
                        writer.fill(left + run.start, y, run.len());
                    }
                }
            });
        }
        let raster = &mut self.state.raster_position;
        if raster.valid {
            raster.vertex.position[0] += advance[0];
            raster.vertex.position[1] += advance[1];
        }
    }

    /// Section 3.5.2.
    pub fn set_polygon_stipple(&mut self, pattern: &ClientImage) {
        self.linked.fragment.link_stipple();
        for (y, row) in pattern.area().rows().zip(&mut self.edit(Stale::RASTER).polygon_stipple) {
            *row = (0..32).map(|x| pattern.element(x, y) << x).sum();
        }
    }

    /// Whether a command at the raster position reaches the surface. In feedback mode it leaves `token` instead.
    fn rasterizes(&mut self, token: GLenum) -> bool {
        self.feed_back_raster(token);
        self.state.raster_position.valid && self.render_mode.renders()
    }

    fn prepare_rectangle(&mut self, content: Content, placement: &Placement) {
        self.prepare_pixels(if content == Content::Stencil { Rect::EMPTY } else { placement.area });
    }

    fn write_rectangle(&self, content: Content, placement: &Placement, backwards: bool, fetch: Fetch) {
        self.write_pixels(placement.area, None, &mut |writer| {
            placement.for_each_span(backwards, fetch, &mut |x, y, values| match content {
                Content::Color => writer.write_colors(x, y, values),
                Content::Depth => writer.write_depths(x, y, values),
                Content::Stencil => self.write_stencil(x, y, values),
            });
        });
    }

    /// Stencil indices meet only the scissor test and the write mask.
    fn write_stencil(&self, x: i32, y: i32, values: &[u32]) {
        let (Some(buffer), mask) = (&self.surface.stencil, self.state.stencil.write_mask as u8) else { return };
        for (cell, &value) in buffer.row(y).iter().skip(x as usize).zip(values) {
            cell.set(cell.get() & !mask | value as u8 & mask);
        }
    }

    /// Reads the words that [`Self::write_rectangle`] takes.
    fn reader<'a>(&'a self, source: &'a dyn Source, content: Content) -> Reader<'a> {
        let is_rgba = content == Content::Color && !self.surface.is_indexed();
        Reader::new(source, self.transfer(), if is_rgba { &COLOR_WORDS } else { &VALUE_WORDS })
    }

    /// Puts `corner` at the raster position. Of the rectangle that starts there, the source has `present`.
    fn placement(&self, corner: [i32; 2], present: Rect) -> Placement {
        let (position, zoom) = (self.state.raster_position.vertex.position, self.state.pixel.zoom);
        let columns = Axis::new(position[0], zoom[0], corner[0], present.columns());
        let rows = Axis::new(position[1], zoom[1], corner[1], present.rows());
        Placement::new([columns, rows], self.scissored_bounds())
    }

    fn draws_where_it_reads(&self, content: Content) -> bool {
        let drawn = self.state.color.draw_buffers;
        content != Content::Color || if self.reads_back_buffer() { drawn.has_back() } else { drawn.has_front() }
    }
}
