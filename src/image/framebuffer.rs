//! The surface's buffers as sources of pixels (section 4.3.2).

use core::cell::Cell;

use super::{Content, Group, Source, words};
use crate::surface::{PixelLayout, Renderbuffer, Surface};

pub struct SurfaceImage {
    buffer: Renderbuffer,
    content: Content,
    layout: PixelLayout,
    depth_bits: u32,
}

impl SurfaceImage {
    /// `None` if the surface has no such buffer. `from_back` chooses among the colour buffers, if there are two.
    pub fn new(surface: &Surface, content: Content, from_back: bool) -> Option<Self> {
        let (buffer, layout) = match content {
            Content::Color => (surface.back.filter(|_| from_back).unwrap_or(surface.front), surface.layout.as_read()),
            Content::Depth => (surface.depth?, PixelLayout::INDEX8),
            Content::Stencil => (surface.stencil?, PixelLayout::INDEX8),
        };
        Some(Self { buffer, content, layout, depth_bits: surface.depth_bits() })
    }

    /// Repeats a depth's bits to fill the 24 that an `f32` holds exactly, so that drawing it gives the same bits.
    fn unit_depth(&self, word: u32) -> f32 {
        const MOST: u32 = (1 << 24) - 1;
        let wide = if self.depth_bits == 16 { word << 8 | word >> 8 } else { word & MOST };
        if wide == MOST { 1.0 } else { wide as f32 / (MOST + 1) as f32 }
    }
}

impl Source for SurfaceImage {
    fn group(&self, x: i32, y: i32) -> Group {
        let word = self.buffer.get(x, y);
        match self.content {
            Content::Color if self.layout.indexed => Group::Index(word.cast_signed()),
            Content::Color => Group::Color(words::color_of(self.layout.unwrapped(word), &self.layout)),
            Content::Depth => Group::Depth(self.unit_depth(word)),
            Content::Stencil => Group::Stencil(word.cast_signed()),
        }
    }

    fn word_layout(&self) -> Option<PixelLayout> {
        (self.content != Content::Depth).then_some(self.layout)
    }

    fn load_words(&self, x: i32, y: i32, words: &mut [u32]) {
        let bytes = self.buffer.row(y).get(x as usize * self.buffer.pixel_size()..).unwrap_or_default();
        words::load(bytes, Cell::get, self.layout.size, words);
        words.iter_mut().for_each(|word| *word = self.layout.unwrapped(*word));
    }
}
