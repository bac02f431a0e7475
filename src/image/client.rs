//! Unpacking images from the program's memory, and packing them into it (sections 3.6.3 and 4.3.2).

use core::cell::Cell;
use core::ops::Range;

use super::words::{self, DEFAULT_COLOR, select};
use super::{Group, ImageLayout, PixelFormat, PixelType, Reader, Source, Transfer};
use crate::surface::{PixelLayout, Rect};

/// An image to be read.
pub struct ClientImage<'a> {
    pub layout: ImageLayout,
    /// The layout's extent, or nothing if the program gave no pixels.
    pub bytes: &'a [u8],
}

impl<'a> ClientImage<'a> {
    /// `bytes` are the layout's extent, or the copy that [`Self::compact_into`] made of it. If the two are as long,
    /// their rows lie alike.
    #[inline(never)]
    pub fn whole_or_compact(layout: &ImageLayout, bytes: &'a [u8]) -> Self {
        Self { layout: if bytes.len() == layout.extent() { *layout } else { layout.compacted() }, bytes }
    }

    /// The pixels that there are.
    pub fn area(&self) -> Rect {
        if self.bytes.is_empty() { Rect::EMPTY } else { self.layout.area() }
    }

    /// The size of the copy that [`Self::compact_into`] makes.
    pub fn compact_size(&self) -> usize {
        if self.bytes.is_empty() { 0 } else { self.layout.compacted().extent() }
    }

    /// Copies the image to where [`ImageLayout::compacted`] has it.
    pub fn compact_into(&self, copy: &mut [u8]) {
        let copy = Cell::from_mut(copy).as_slice_of_cells();
        let row_size = self.layout.row_size();
        for y in self.area().rows() {
            let row = self.layout.rows_from(self.bytes, y).get(..row_size).unwrap_or_default();
            words::copy(row, copy.get(y as usize * row_size..).unwrap_or_default());
        }
    }

    /// The bits of an element of row `y`, counted in elements and not in groups.
    pub fn element(&self, index: usize, y: i32) -> u32 {
        let row = self.layout.rows_from(self.bytes, y);
        let size = self.layout.encoding.element.bits() as usize / 8;
        if size == 0 {
            return self.is_set(row, index).into();
        }
        let bits = match *row.get(index * size..(index + 1) * size).unwrap_or_default() {
            [a, b] => u32::from_le_bytes([a, b, 0, 0]),
            [a, b, c, d] => u32::from_le_bytes([a, b, c, d]),
            [a] => a.into(),
            _ => 0,
        };
        if self.layout.is_big_endian() { bits.swap_bytes() >> (32 - 8 * size) } else { bits }
    }

    /// The runs of set bits in these columns of a bitmap's row.
    pub fn runs(&self, mut columns: Range<i32>, y: i32) -> impl Iterator<Item = Range<i32>> {
        let row = self.layout.rows_from(self.bytes, y);
        core::iter::from_fn(move || {
            let start = columns.find(|&x| self.is_set(row, x as usize))?;
            Some(start..columns.find(|&x| !self.is_set(row, x as usize)).unwrap_or(columns.end))
        })
    }

    #[inline(always)]
    fn is_set(&self, row: &[u8], x: usize) -> bool {
        let (offset, mask) = self.layout.bit(x);
        row.get(offset).is_some_and(|byte| byte & mask != 0)
    }
}

impl Source for ClientImage<'_> {
    fn group(&self, x: i32, y: i32) -> Group {
        if let Some(layout) = self.layout.encoding.packed_layout() {
            return Group::Color(words::color_of(self.element(x as usize, y), &layout));
        }
        let (format, element) = (self.layout.encoding.format, self.layout.encoding.element);
        let first = x as usize * format.elements().len();
        if format.is_index() {
            let index = element.decode_index(self.element(first, y));
            return if format == PixelFormat::ColorIndex { Group::Index(index) } else { Group::Stencil(index) };
        }
        let mut color = DEFAULT_COLOR;
        for (index, &channels) in (first..).zip(format.elements()) {
            let value = element.decode_component(self.element(index, y));
            select(channels, &mut color).for_each(|component| *component = value);
        }
        if format == PixelFormat::Depth { Group::Depth(color[0]) } else { Group::Color(color) }
    }

    fn word_layout(&self) -> Option<PixelLayout> {
        self.layout.word_layout()
    }

    fn load_words(&self, x: i32, y: i32, words: &mut [u32]) {
        let size = self.layout.encoding.size_of(1);
        let bytes = self.layout.rows_from(self.bytes, y).get(x as usize * size..).unwrap_or_default();
        words::load(bytes, |&byte| byte, size as u8, words);
    }
}

/// Room for an image. Padding, and the bits around a bitmap's rows, keep their values.
pub struct ClientTarget<'a> {
    pub layout: ImageLayout,
    /// The layout's extent, or nothing if the program gave no room.
    pub bytes: &'a [Cell<u8>],
}

impl ClientTarget<'_> {
    /// Packs the pixels of `source` from `corner` on. Where it has none, outside `bounds`, memory is left alone.
    pub fn pack(&self, source: &dyn Source, bounds: Rect, corner: [i32; 2], transfer: Transfer) {
        let ([left, bottom], [width, height]) = (corner, self.layout.size);
        let area = Rect::new(left, bottom, width, height).intersect(bounds);
        let encoding = self.layout.encoding;
        // Luminance is a sum of channels, which repacking cannot make.
        match self.layout.word_layout().filter(|_| !encoding.format.has_luminance()) {
            Some(layout) => Reader::new(source, transfer, &layout).for_each_chunk(area, &mut |x, y, words| {
                let row = self.layout.rows_from(self.bytes, y - bottom);
                words::store(words, layout.size, row.get(encoding.size_of((x - left) as usize)..).unwrap_or_default());
            }),
            None => {
                for (x, y) in area.rows().flat_map(|y| area.columns().map(move |x| (x, y))) {
                    let group = transfer.apply(source.group(x, y), encoding.format.has_components());
                    self.set_group(x - left, y - bottom, group);
                }
            }
        }
    }

    pub fn set_group(&self, x: i32, y: i32, group: Group) {
        if let (Some(layout), Group::Color(color)) = (self.layout.encoding.packed_layout(), group) {
            return self.set_element(x as usize, y, words::word_of(color, &layout));
        }
        let (elements, element) = (self.layout.encoding.format.elements(), self.layout.encoding.element);
        let first = x as usize * elements.len();
        match group {
            Group::Index(index) | Group::Stencil(index) => self.set_element(first, y, element.encode_index(index)),
            Group::Depth(depth) => self.set_element(first, y, element.encode_component(depth)),
            Group::Color(mut color) => {
                for (index, &channels) in (first..).zip(elements) {
                    let sum = select(channels, &mut color).map(|component| *component).sum();
                    self.set_element(index, y, element.encode_component(sum));
                }
            }
        }
    }

    /// The reverse of [`ClientImage::element`].
    pub fn set_element(&self, index: usize, y: i32, bits: u32) {
        let row = self.layout.rows_from(self.bytes, y);
        let element = self.layout.encoding.element;
        if element == PixelType::Bitmap {
            let (offset, mask) = self.layout.bit(index);
            if let Some(cell) = row.get(offset) {
                cell.set(if bits == 0 { cell.get() & !mask } else { cell.get() | mask });
            }
        } else {
            let size = element.bits() as usize / 8;
            let bits = if self.layout.is_big_endian() { bits.swap_bytes() >> (32 - 8 * size) } else { bits };
            words::copy(&bits.to_le_bytes(), row.get(index * size..(index + 1) * size).unwrap_or_default());
        }
    }
}
