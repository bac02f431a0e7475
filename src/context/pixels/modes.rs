//! The pixel store, transfer and zoom modes, and the read buffer (sections 3.6.1, 3.6.2 and 4.3.2).

use crate::context::Context;
use crate::fragment::ColorBuffers;
use crate::gl::*;
use crate::image::{ClientImage, MAX_PIXEL_MAP_TABLE, PixelMap, Transfer, TransferCode, TransferModes};

/// The state of `GL_PIXEL_MODE_BIT`.
#[derive(Clone, Copy)]
pub struct PixelState {
    pub read_buffer: ColorBuffers,
    pub transfer: TransferModes,
    pub zoom: [f32; 2],
}

impl PixelState {
    pub const INITIAL: Self =
        Self { read_buffer: ColorBuffers::Front, transfer: TransferModes::INITIAL, zoom: [1.0; 2] };
}

/// A single-valued state variable.
#[derive(Clone, Copy)]
pub enum Scalar {
    Integer(i32),
    Float(f32),
}

impl Scalar {
    fn boolean(self) -> bool {
        self.float() != 0.0
    }

    fn integer(self) -> i32 {
        match self {
            Self::Integer(value) => value,
            Self::Float(value) => round(value),
        }
    }

    fn float(self) -> f32 {
        match self {
            Self::Integer(value) => value as f32,
            Self::Float(value) => value,
        }
    }
}

/// In the order of [`TransferModes::scale`].
const SCALES: [GLenum; 5] = [GL_RED_SCALE, GL_GREEN_SCALE, GL_BLUE_SCALE, GL_ALPHA_SCALE, GL_DEPTH_SCALE];
const BIASES: [GLenum; 5] = [GL_RED_BIAS, GL_GREEN_BIAS, GL_BLUE_BIAS, GL_ALPHA_BIAS, GL_DEPTH_BIAS];

/// Which of the scales and biases `name` is.
fn channel_of(name: GLenum) -> Option<usize> {
    (0..SCALES.len()).find(|&channel| name == SCALES[channel] || name == BIASES[channel])
}

fn is_for_packing(name: GLenum) -> bool {
    (GL_PACK_SWAP_BYTES..=GL_PACK_ALIGNMENT).contains(&name)
}

impl Context {
    pub fn transfer(&self) -> Transfer<'_> {
        Transfer { modes: &self.state.pixel.transfer, maps: &self.pixel_maps, code: self.linked.transfer }
    }

    #[inline]
    pub fn set_pixel_store(&mut self, name: GLenum, value: Scalar) -> Result {
        let store = if is_for_packing(name) { &mut self.client.pack } else { &mut self.client.unpack };
        let integer = value.integer();
        let count = require(integer >= 0, Error::InvalidValue).map(|()| integer);
        match name {
            GL_PACK_SWAP_BYTES | GL_UNPACK_SWAP_BYTES => store.swap_bytes = value.boolean(),
            GL_PACK_LSB_FIRST | GL_UNPACK_LSB_FIRST => store.lsb_first = value.boolean(),
            GL_PACK_ROW_LENGTH | GL_UNPACK_ROW_LENGTH => store.row_length = count?,
            GL_PACK_SKIP_ROWS | GL_UNPACK_SKIP_ROWS => store.skip_rows = count?,
            GL_PACK_SKIP_PIXELS | GL_UNPACK_SKIP_PIXELS => store.skip_pixels = count?,
            GL_PACK_ALIGNMENT | GL_UNPACK_ALIGNMENT => {
                require(matches!(integer, 1 | 2 | 4 | 8), Error::InvalidValue)?;
                store.alignment = integer as u8;
            }
            _ => return Err(Error::InvalidEnum),
        }
        Ok(())
    }

    pub fn set_pixel_map(&mut self, map: PixelMap, values: &ClientImage) -> Result {
        self.linked.transfer = Some(TransferCode::LINKED);
        self.pixel_maps.set(&self.heap, map, values)
    }

    pub fn set_pixel_transfer(&mut self, name: GLenum, value: Scalar) -> Result {
        self.linked.transfer = Some(TransferCode::LINKED);
        let modes = &mut self.state.pixel.transfer;
        match name {
            GL_MAP_COLOR => modes.map_color = value.boolean(),
            GL_MAP_STENCIL => modes.map_stencil = value.boolean(),
            GL_INDEX_SHIFT => modes.index_shift = value.integer(),
            GL_INDEX_OFFSET => modes.index_offset = value.integer(),
            _ => {
                let values = if SCALES.contains(&name) { &mut modes.scale } else { &mut modes.bias };
                values[channel_of(name).ok_or(Error::InvalidEnum)?] = value.float();
            }
        }
        Ok(())
    }

    pub fn set_read_buffer(&mut self, name: GLenum) -> Result {
        require(!(GL_AUX0..=GL_AUX3).contains(&name), Error::InvalidOperation)?;
        let buffer = ColorBuffers::parse(name)?;
        require(!matches!(buffer, ColorBuffers::None | ColorBuffers::FrontAndBack), Error::InvalidEnum)?;
        require(buffer.has_front() || buffer.has_back() && self.surface.back.is_some(), Error::InvalidOperation)?;
        self.state.pixel.read_buffer = buffer;
        Ok(())
    }

    /// Pixel store, transfer and zoom state, the read buffer, and the pixel maps' sizes and limit.
    pub fn query_pixel_state(&self, name: GLenum) -> Option<Scalar> {
        let store = if is_for_packing(name) { &self.client.pack } else { &self.client.unpack };
        let PixelState { read_buffer, transfer, zoom } = &self.state.pixel;
        Some(Scalar::Integer(match name {
            GL_PACK_SWAP_BYTES | GL_UNPACK_SWAP_BYTES => store.swap_bytes.into(),
            GL_PACK_LSB_FIRST | GL_UNPACK_LSB_FIRST => store.lsb_first.into(),
            GL_PACK_ROW_LENGTH | GL_UNPACK_ROW_LENGTH => store.row_length,
            GL_PACK_SKIP_ROWS | GL_UNPACK_SKIP_ROWS => store.skip_rows,
            GL_PACK_SKIP_PIXELS | GL_UNPACK_SKIP_PIXELS => store.skip_pixels,
            GL_PACK_ALIGNMENT | GL_UNPACK_ALIGNMENT => store.alignment.into(),
            GL_MAP_COLOR => transfer.map_color.into(),
            GL_MAP_STENCIL => transfer.map_stencil.into(),
            GL_INDEX_SHIFT => transfer.index_shift,
            GL_INDEX_OFFSET => transfer.index_offset,
            GL_READ_BUFFER => read_buffer.to_gl().cast_signed(),
            GL_MAX_PIXEL_MAP_TABLE => MAX_PIXEL_MAP_TABLE,
            GL_PIXEL_MAP_I_TO_I_SIZE..=GL_PIXEL_MAP_A_TO_A_SIZE => {
                let map = PixelMap::parse(name - GL_PIXEL_MAP_I_TO_I_SIZE + GL_PIXEL_MAP_I_TO_I).ok()?;
                self.pixel_maps.table(map).len() as i32
            }
            GL_ZOOM_X => return Some(Scalar::Float(zoom[0])),
            GL_ZOOM_Y => return Some(Scalar::Float(zoom[1])),
            _ => {
                let values = if SCALES.contains(&name) { &transfer.scale } else { &transfer.bias };
                return Some(Scalar::Float(values[channel_of(name)?]));
            }
        }))
    }
}
