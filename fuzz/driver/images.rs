//! The memory of images, arrays and maps, sized from the specification and not by the library.

use std::ffi::c_void;
use std::ptr;

use flintgl::*;

use super::buffers::is_bound;
use super::input::Number;
use super::memory::Block;
use super::{Session, answer, integer};

/// Where a call asks for more than this, it is given a null pointer.
const MOST_BYTES: usize = 1 << 16;
/// Every array has this many, which is more than the library takes at a time.
pub const VERTICES: usize = 300;

#[derive(Clone, Copy)]
pub struct Image {
    pub width: GLsizei,
    pub height: GLsizei,
    pub format: GLenum,
    pub element: GLenum,
}

impl Image {
    pub fn bitmap(width: GLsizei, height: GLsizei) -> Self {
        Self { width, height, format: GL_COLOR_INDEX, element: GL_BITMAP }
    }

    /// Section 3.6.3. `store` is the name of the pixel store's row length, which the other modes follow.
    fn size(&self, store: GLenum) -> Option<usize> {
        let [row_length, skipped_rows, skipped_pixels, alignment] =
            [integer(store)?, integer(store + 1)?, integer(store + 2)?, integer(store + 3)?].map(|n| n as u128);
        let [width, height] = [self.width, self.height].map(|side| side.max(0) as u128);
        let components = match self.format {
            _ if packed_size(self.element).is_some() => 1,
            GL_RGBA | GL_BGRA => 4,
            GL_RGB | GL_BGR => 3,
            GL_LUMINANCE_ALPHA => 2,
            _ => 1,
        };
        let bits = if self.element == GL_BITMAP { 1 } else { 8 * components * size_of_type(self.element) as u128 };
        let stride = (if row_length > 0 { row_length } else { width } * bits).div_ceil(8).next_multiple_of(alignment);
        let size = match width * height {
            0 => 0,
            _ => stride * (skipped_rows + height - 1) + ((skipped_pixels + width) * bits).div_ceil(8),
        };
        (size.max(width * height) <= MOST_BYTES as u128).then_some(size as usize)
    }
}

fn packed_size(element: GLenum) -> Option<usize> {
    match element {
        GL_UNSIGNED_BYTE_3_3_2 | GL_UNSIGNED_BYTE_2_3_3_REV => Some(1),
        GL_UNSIGNED_SHORT_4_4_4_4 | GL_UNSIGNED_SHORT_5_5_5_1 => Some(2),
        GL_UNSIGNED_SHORT_5_6_5..=GL_UNSIGNED_SHORT_1_5_5_5_REV => Some(2),
        GL_UNSIGNED_INT_8_8_8_8 | GL_UNSIGNED_INT_10_10_10_2 => Some(4),
        GL_UNSIGNED_INT_8_8_8_8_REV | GL_UNSIGNED_INT_2_10_10_10_REV => Some(4),
        _ => None,
    }
}

pub fn size_of_type(element: GLenum) -> usize {
    match element {
        GL_SHORT | GL_UNSIGNED_SHORT | GL_2_BYTES => 2,
        GL_3_BYTES => 3,
        GL_INT | GL_UNSIGNED_INT | GL_FLOAT | GL_FIXED | GL_4_BYTES => 4,
        GL_DOUBLE => 8,
        _ => packed_size(element).unwrap_or(1),
    }
}

/// Table 5.1.
fn map_components(target: GLenum) -> usize {
    [4, 1, 3, 1, 2, 3, 4, 3, 4].get(target as usize % 16).copied().unwrap_or(0)
}

impl Session<'_> {
    /// A few numbers of this type, over and over.
    pub fn filled(&mut self, element: GLenum, size: usize) -> Block {
        let mut pattern = Vec::new();
        for _ in 0..self.input.pick(&[1, 5, 13, 23]) {
            match element {
                GL_FLOAT => pattern.extend(self.any::<f32>().to_ne_bytes()),
                GL_DOUBLE => pattern.extend(self.any::<f64>().to_ne_bytes()),
                GL_FIXED => pattern.extend(((self.any::<f32>() * 65536.0) as i32).to_ne_bytes()),
                GL_INT | GL_UNSIGNED_INT => pattern.extend(self.any::<i32>().to_ne_bytes()),
                GL_SHORT | GL_UNSIGNED_SHORT => pattern.extend(self.any::<i16>().to_ne_bytes()),
                _ => pattern.push(self.input.byte()),
            }
        }
        Block::repeating(&pattern, size)
    }

    pub fn image(&mut self, width: GLsizei, height: GLsizei) -> Image {
        let format = match self.input.below(3) {
            0 => self.input.pick(&[GL_RGB, GL_RGBA, GL_BGR, GL_BGRA]),
            _ => self.input.among(GL_COLOR_INDEX..=GL_LUMINANCE_ALPHA),
        };
        let element = match self.input.below(10) {
            0..4 => GL_UNSIGNED_BYTE,
            4 => GL_BITMAP,
            5 => self.input.among(GL_UNSIGNED_BYTE_3_3_2..=GL_UNSIGNED_INT_10_10_10_2),
            6 => self.input.among(GL_UNSIGNED_BYTE_2_3_3_REV..=GL_UNSIGNED_INT_2_10_10_10_REV),
            _ => self.input.among(GL_BYTE..=GL_FLOAT),
        };
        Image { width, height, format, element }
    }

    pub fn any_image(&mut self) -> Image {
        let (width, height) = (self.any(), self.any());
        self.image(width, height)
    }

    pub fn pixels<T>(&mut self, image: Image) -> *const T {
        let Some(size) = image.size(GL_UNPACK_ROW_LENGTH) else { return ptr::null() };
        let block = self.filled(image.element, size);
        self.lend(block)
    }

    pub fn room_for_pixels<T>(&mut self, image: Image) -> *mut T {
        image.size(GL_PACK_ROW_LENGTH).map_or(ptr::null_mut(), |size| self.room::<u8>(size).cast())
    }

    pub fn texture_side(&mut self, border: GLint) -> GLsizei {
        self.input.one_of::<GLsizei>(&[1, 2, 4, 8, 16, 32, 0, 4096, 3, 13, 4095]).wrapping_add(border.wrapping_mul(2))
    }

    pub fn internal_format(&mut self) -> GLenum {
        match self.input.below(5) {
            0 => self.input.among(1..=4),
            4 => self.input.among(GL_COLOR_INDEX1_EXT..=GL_COLOR_INDEX16_EXT),
            1 => self.input.among(GL_ALPHA..=GL_LUMINANCE_ALPHA),
            _ => self.input.among(GL_ALPHA4..=GL_RGBA16),
        }
    }

    pub unsafe fn get_texture_image(&mut self) {
        let (target, level) = (self.texture_target(), self.input.up_to(2));
        let side = |name| answer(|result| glGetTexLevelParameteriv(target, level, name, result)).unwrap_or(0) as GLint;
        let image = self.image(side(GL_TEXTURE_WIDTH), side(GL_TEXTURE_HEIGHT));
        glGetTexImage(target, level, image.format, image.element, self.room_for_pixels(image));
    }

    pub unsafe fn get_palette(&mut self) {
        let target = self.palette_target();
        let width = answer(|result| glGetColorTableParameterivEXT(target, GL_COLOR_TABLE_WIDTH_EXT, result));
        let image = self.image(width.unwrap_or(0) as GLsizei, 1);
        glGetColorTableEXT(target, image.format, image.element, self.room_for_pixels(image));
    }

    pub unsafe fn texture_in_place(&mut self) {
        let formats = [(GL_RGBA8, 4), (GL_RGB5, 2), (GL_RGB5_A1, 2), (GL_ALPHA8, 1), (GL_COLOR_INDEX8_EXT, 1)];
        let (format, texel_size) = self.input.pick(&formats);
        let format = if self.input.rarely() { self.internal_format() } else { format };
        let [width, height] = [(); 2].map(|()| self.texture_side(0));
        let size = (width as usize).wrapping_mul(height as usize).wrapping_mul(texel_size).min(MOST_BYTES);
        let texels = self.filled(GL_UNSIGNED_BYTE, size);
        flintgl_tex_image_in_place(self.input.up_to(1), format, width, height, self.keep(texels), size);
    }

    /// A count, and a buffer for that many values which GL keeps.
    pub fn output<T>(&mut self) -> (GLsizei, *mut T) {
        let count = self.input.one_of(&[0, 1, 7, 40, 1000]);
        match usize::try_from(count) {
            Ok(length @ ..=4096) => (count, self.keep(Block::zeroed(length * size_of::<T>()))),
            _ => (count, ptr::null_mut()),
        }
    }

    pub fn array_type(&mut self) -> GLenum {
        self.input.one_of(&[
            GL_FLOAT,
            GL_FLOAT,
            GL_DOUBLE,
            GL_FIXED,
            GL_SHORT,
            GL_INT,
            GL_BYTE,
            GL_UNSIGNED_BYTE,
            GL_UNSIGNED_SHORT,
            GL_UNSIGNED_INT,
        ])
    }

    /// A stride and an array, at any alignment.
    pub fn array(&mut self, size: GLint, element: GLenum) -> (GLsizei, *const c_void) {
        let (stride, lead) = (self.input.one_of(&[0, 0, 0, 1, 4, 12, 13, 32]), self.input.pick(&[0, 0, 0, 1]));
        if is_bound(GL_ARRAY_BUFFER_BINDING) {
            return (stride, self.offset());
        }
        let element_size = size.clamp(0, 15) as usize * size_of_type(element);
        let pitch = if stride > 0 { stride as usize } else { element_size };
        if pitch > MOST_BYTES / VERTICES {
            return (stride, ptr::null());
        }
        let block = self.filled(element, lead + pitch * (VERTICES - 1) + element_size);
        let start: *mut c_void = self.keep(block);
        (stride, if start.is_null() { start } else { start.wrapping_add(lead) })
    }

    pub unsafe fn interleave(&mut self) {
        // Table 2.5, in words.
        const SIZES: [GLint; 14] = [2, 3, 3, 4, 6, 6, 10, 5, 8, 6, 8, 8, 12, 15];
        let format = self.input.among(GL_V2F..=GL_T4F_C4F_N3F_V4F);
        let size = SIZES.get(format.wrapping_sub(GL_V2F) as usize).copied().unwrap_or(0);
        let (stride, pointer) = self.array(size, GL_FLOAT);
        glInterleavedArrays(format, stride, pointer);
    }

    pub fn vertex_count(&mut self) -> GLsizei {
        let most = if self.input.rarely() { VERTICES } else { 12 };
        let count = self.input.count(most);
        if self.spend(count.max(0) as usize) { count } else { 0 }
    }

    /// The first vertex and the count of a draw.
    pub fn vertex_range(&mut self) -> (GLint, GLsizei) {
        let count = self.vertex_count();
        (self.input.count(VERTICES - count.max(0) as usize), count)
    }

    pub fn index_type(&mut self) -> GLenum {
        self.input.one_of(&[GL_UNSIGNED_BYTE, GL_UNSIGNED_SHORT, GL_UNSIGNED_INT])
    }

    /// Their count, their type, and where they are.
    pub unsafe fn indices(&mut self) -> (GLsizei, GLenum, *const c_void) {
        let (element, count) = (self.index_type(), self.vertex_count());
        if is_bound(GL_ELEMENT_ARRAY_BUFFER_BINDING) {
            let (element, offset) = self.stored_indices(count, element);
            return (count, element, offset);
        }
        let (span, step, start) =
            (self.input.pick(&[4, 9, 70, VERTICES]), self.input.below(256), self.input.below(256));
        let indices = (0..count.max(0) as usize).map(|place| (start + place * step + place * place / 5) % span);
        let block = match element {
            GL_UNSIGNED_BYTE => Block::of(&indices.map(|index| index as u8).collect::<Vec<_>>()),
            GL_UNSIGNED_SHORT => Block::of(&indices.map(|index| index as u16).collect::<Vec<_>>()),
            _ => Block::of(&indices.map(|index| index as u32).collect::<Vec<_>>()),
        };
        (count, element, self.lend(block))
    }

    pub fn map_target(&mut self, is_patch: bool) -> GLenum {
        let first = if is_patch { GL_MAP2_COLOR_4 } else { GL_MAP1_COLOR_4 };
        if self.input.flag() { self.input.among(first + 7..=first + 8) } else { self.input.among(first..=first + 8) }
    }

    /// The stride and order of each axis, and the control points.
    pub fn control_points<T: Number>(&mut self, target: GLenum, axes: usize) -> ([[GLint; 2]; 2], *const T) {
        let mut layout = [[0, 1]; 2];
        layout[..axes].fill_with(|| [self.input.one_of(&[4, 5, 16, 3, 1]), self.input.one_of(&[1, 2, 3, 4, 5, 30])]);
        let reach = |[stride, order]: [GLint; 2]| stride.max(0) as u128 * (order.max(1) - 1) as u128;
        let count = reach(layout[0]) + reach(layout[1]) + map_components(target) as u128;
        if count > 4096 {
            return (layout, ptr::null());
        }
        let element = if size_of::<T>() == 4 { GL_FLOAT } else { GL_DOUBLE };
        let block = self.filled(element, count as usize * size_of::<T>());
        (layout, self.lend(block))
    }

    pub unsafe fn room_for_map<T>(&mut self, target: GLenum, query: GLenum) -> *mut T {
        let (axes, mut orders) = (if target >= GL_MAP2_COLOR_4 { 2 } else { 1 }, [1; 2]);
        glGetMapiv(target, GL_ORDER, orders.as_mut_ptr());
        self.room(match query {
            GL_COEFF => (orders[0] * orders[1]) as usize * map_components(target),
            GL_DOMAIN => 2 * axes,
            _ => axes,
        })
    }

    /// A few steps of a grid, anywhere; or far more than a mesh may have.
    pub fn mesh_range(&mut self) -> (GLint, GLint) {
        if self.input.rarely() {
            return (self.input.pick(&[GLint::MIN, 0]), GLint::MAX);
        }
        let first = self.input.up_to(2);
        (first, first.saturating_add(self.input.count(5)))
    }
}
