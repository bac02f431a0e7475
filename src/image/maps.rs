//! The look-up tables of `glPixelMap` (section 3.6.2).

use super::{ClientImage, ClientTarget, Encoding, ImageLayout, PixelFormat, PixelStore, PixelType};
use crate::gl::{Error, Result, clamp_unit, require, symbols};
use crate::memory::{Boxed, Buffer, Heap};

pub const MAX_PIXEL_MAP_TABLE: i32 = 256;

symbols! {
    pub enum PixelMap {
        IndexToIndex = GL_PIXEL_MAP_I_TO_I,
        Stencil = GL_PIXEL_MAP_S_TO_S,
        IndexToRed = GL_PIXEL_MAP_I_TO_R,
        IndexToGreen = GL_PIXEL_MAP_I_TO_G,
        IndexToBlue = GL_PIXEL_MAP_I_TO_B,
        IndexToAlpha = GL_PIXEL_MAP_I_TO_A,
        Red = GL_PIXEL_MAP_R_TO_R,
        Green = GL_PIXEL_MAP_G_TO_G,
        Blue = GL_PIXEL_MAP_B_TO_B,
        Alpha = GL_PIXEL_MAP_A_TO_A,
    }
}

impl PixelMap {
    const COUNT: usize = Self::Alpha as usize + 1;
    pub const FROM_INDEX: [Self; 4] = [Self::IndexToRed, Self::IndexToGreen, Self::IndexToBlue, Self::IndexToAlpha];
    pub const FROM_COMPONENT: [Self; 4] = [Self::Red, Self::Green, Self::Blue, Self::Alpha];

    fn holds_indices(self) -> bool {
        matches!(self, Self::IndexToIndex | Self::Stencil)
    }

    /// A table in the program's memory is one row of an image, which the pixel store modes do not apply to.
    pub fn layout(self, size: i32, element: PixelType) -> Result<ImageLayout> {
        require((1..=MAX_PIXEL_MAP_TABLE).contains(&size), Error::InvalidValue)?;
        require(size.count_ones() == 1 || Self::FROM_COMPONENT.contains(&self), Error::InvalidValue)?;
        PixelStore::INITIAL.layout(Encoding::plain(PixelFormat::Red, element), [size, 1])
    }
}

/// A table takes no memory until it is set.
pub struct PixelMaps(Option<Boxed<[Option<Buffer<f32>>; PixelMap::COUNT]>>);

impl PixelMaps {
    pub const fn new() -> Self {
        Self(None)
    }

    /// A map's entries, of which there is at least one.
    pub fn table(&self, map: PixelMap) -> &[f32] {
        self.0.as_ref().and_then(|tables| tables[map as usize].as_deref()).unwrap_or(&[0.0])
    }

    /// `values` has the layout that [`PixelMap::layout`] gave.
    pub fn set(&mut self, heap: &Heap, map: PixelMap, values: &ClientImage) -> Result {
        if values.area().is_empty() {
            return Ok(());
        }
        let element = values.layout.encoding.element;
        let mut table = Buffer::filled(heap, values.area().columns().len(), 0.0)?;
        for (index, entry) in table.iter_mut().enumerate() {
            let bits = values.element(index, 0);
            *entry = match (map.holds_indices(), element) {
                (true, PixelType::F32) => f32::from_bits(bits),
                (true, _) => bits as f32,
                (false, _) => clamp_unit(element.decode_component(bits)),
            };
        }
        let tables = self.0.take().map_or_else(|| Boxed::new(heap, Default::default), Ok)?;
        self.0.insert(tables)[map as usize] = Some(table);
        Ok(())
    }

    pub fn get(&self, map: PixelMap, values: &ClientTarget) {
        let element = values.layout.encoding.element;
        for (index, &entry) in self.table(map).iter().enumerate() {
            let bits = match (map.holds_indices(), element) {
                (true, PixelType::F32) => entry.to_bits(),
                (true, _) => libm::roundf(entry) as u32,
                (false, _) => element.encode_component(entry),
            };
            values.set_element(index, 0, bits);
        }
    }

    #[inline(never)]
    pub(super) fn at_index(&self, map: PixelMap, index: i32) -> f32 {
        let table = self.table(map);
        table.get(index as usize & (table.len() - 1)).copied().unwrap_or_default()
    }

    #[inline(never)]
    pub(super) fn at_component(&self, map: PixelMap, component: f32) -> f32 {
        let table = self.table(map);
        table.get((clamp_unit(component) * (table.len() - 1) as f32 + 0.5) as usize).copied().unwrap_or_default()
    }
}
