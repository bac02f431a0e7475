//! Reading an attribute of many vertices, wherever and in whatever type it is stored (section 2.8).

use super::shading::copy_byte_colors;
use super::{Batch, TEXTURE_UNITS, Vector, WIDE_COLORS, WideColors};
use crate::config::SPARE_FLASH;
use crate::gl::NumberType::{self, F64, I8, I16, I32, U8, U16, U32};
use crate::gl::{Fixed, Number};
use crate::lanes::{Floats, Lanes, MOST_LANES, Vec3, Vec4, each, float, inlined};
use crate::memory::{Strided, Triples};

const DEFAULT: Vector = [0.0, 0.0, 0.0, 1.0];

/// How to read elements that are not plain floats.
pub struct Converter {
    /// Turns an element's bytes into components, and leaves those that it lacks.
    pub(super) convert: fn(&[u8], &mut Vector),
    /// `Some` if the elements may be wide colours.
    pub(super) wide: Option<&'static WideColors>,
    /// Gives unlit vertices their colours with no trip through floats.
    pub(super) copy_colors: Option<fn(&Stream, &mut Batch)>,
}

impl Converter {
    #[inline(never)]
    fn vector(&self, bytes: &[u8]) -> Vector {
        let mut vector = DEFAULT;
        (self.convert)(bytes, &mut vector);
        vector
    }
}

pub(super) fn convert<T: Number, const NORMALIZED: bool>(bytes: &[u8], vector: &mut Vector) {
    for (component, bytes) in vector.iter_mut().zip(bytes.chunks_exact(size_of::<T>())) {
        let number: T = bytemuck::pod_read_unaligned(bytes);
        *component = if NORMALIZED { number.normalized() } else { number.to_f32() };
    }
}

/// The converters of the types that an array may have. Floats need none.
pub struct Converters([Option<&'static Converter>; 9]);

impl Converters {
    const SIGNED: Self = Self([None; _]).with::<i16, false>(I16).with::<i32, false>(I32).with::<f64, false>(F64);
    pub const COORDINATES: Self = Self::SIGNED.with::<Fixed, false>(NumberType::Fixed);
    pub const INDICES: Self = Self::SIGNED.with::<u8, false>(U8);
    pub const NORMALS: Self = Self::COORDINATES.with::<i8, true>(I8).with::<i16, true>(I16).with::<i32, true>(I32);
    pub const COLORS: Self = Self::NORMALS.with_byte_colors().with_wide::<u16>(U16).with_wide::<u32>(U32);

    /// All that `glInterleavedArrays` has beside floats.
    pub const BYTE_COLORS: Self = Self([None; _]).with_byte_colors();

    const fn with<T: Number, const NORMALIZED: bool>(mut self, element: NumberType) -> Self {
        self.0[element as usize] =
            Some(&const { Converter { convert: convert::<T, NORMALIZED>, wide: None, copy_colors: None } });
        self
    }

    const fn with_byte_colors(mut self) -> Self {
        self.0[U8 as usize] =
            Some(&Converter { convert: convert::<u8, true>, wide: None, copy_colors: Some(copy_byte_colors) });
        self
    }

    const fn with_wide<T: Number>(mut self, element: NumberType) -> Self {
        self.0[element as usize] =
            Some(&const { Converter { convert: convert::<T, true>, wide: Some(&WIDE_COLORS), copy_colors: None } });
        self
    }

    pub fn get(&self, element: NumberType) -> Option<&'static Converter> {
        self.0[element as usize]
    }
}

#[derive(Clone, Copy)]
pub struct Stream<'a> {
    pub elements: Strided<'a>,
    pub converter: Option<&'static Converter>,
}

impl<'a> Stream<'a> {
    #[inline(always)]
    pub fn floats(elements: Strided<'a>) -> Self {
        Self { elements, converter: None }
    }

    #[inline(always)]
    pub fn constant(components: &'a [f32]) -> Self {
        Self::floats(Strided::constant(bytemuck::cast_slice(components)))
    }

    #[inline(never)]
    pub fn get(&self, index: u32) -> Vector {
        let bytes = self.elements.element(index);
        if let Some(converter) = self.converter {
            return converter.vector(bytes);
        }
        let float = f32::from_ne_bytes;
        match *bytes.as_chunks().0 {
            [] => DEFAULT,
            [s] => [float(s), 0.0, 0.0, 1.0],
            [s, t] => [float(s), float(t), 0.0, 1.0],
            [x, y, z] => [float(x), float(y), float(z), 1.0],
            [x, y, z, w, ..] => [float(x), float(y), float(z), float(w)],
        }
    }

    /// `get`, with the most common formats inlined if there is flash to spare.
    #[inline(always)]
    pub fn get_quickly(&self, index: u32) -> Vector {
        let float = f32::from_ne_bytes;
        match (self.converter, self.elements.element(index).as_chunks().0) {
            _ if !SPARE_FLASH => self.get(index),
            (None, &[x, y, z]) => [float(x), float(y), float(z), 1.0],
            (None, &[s, t]) => [float(s), float(t), 0.0, 1.0],
            (_, &[bytes]) if self.is_byte_color() => each!(i in 4 => bytes[i].normalized()),
            _ => self.get(index),
        }
    }

    /// `Some` if its elements may be wide colours.
    #[inline(always)]
    pub fn wide_colors(&self) -> Option<&'static WideColors> {
        self.converter?.wide
    }

    /// Whether w may be other than 1.
    #[inline(always)]
    pub fn has_w(&self) -> bool {
        self.converter.is_some() || self.elements.size() >= size_of::<Vector>()
    }

    /// Whether each element is three floats, which is common enough for loops of its own.
    #[inline(always)]
    pub fn is_xyz(&self) -> bool {
        self.converter.is_none() && self.elements.size() == size_of::<[f32; 3]>()
    }

    /// Its elements, if it [is xyz](Self::is_xyz) and they are aligned.
    #[inline(always)]
    pub fn triples(&self) -> Option<Triples<'a>> {
        self.elements.triples().filter(|_| self.converter.is_none())
    }

    /// Whether each element is four unsigned bytes of colour.
    #[inline(always)]
    fn is_byte_color(&self) -> bool {
        self.elements.size() == 4 && self.converter.is_some_and(|converter| converter.copy_colors.is_some())
    }

    /// The vertices at `indices`, one to a lane.
    #[inline(always)]
    pub fn fetch<L: Lanes>(&self, indices: &[u32; MOST_LANES]) -> Vec4<L> {
        if L::COUNT == 1 {
            let vector = self.get(indices[0]);
            return each!(i in 4 => float::<L>(vector[i]));
        }
        if self.converter.is_none() && self.elements.size() >= size_of::<[f32; 2]>() {
            return self.read::<L>(indices);
        }
        if self.is_byte_color() {
            let words = L::from_fn(
                #[inline(always)]
                |lane| self.elements.element(indices[lane]).first_chunk().map_or(0, |&bytes| i32::from_le_bytes(bytes)),
            );
            let unit = float::<L>(1_u8.normalized());
            return each!(i in 4 => <L::Float>::from_int(words >> (8 * i as u32) & L::splat(0xff)) * unit);
        }
        let mut vectors = [DEFAULT; MOST_LANES];
        for (vector, &index) in vectors.iter_mut().zip(indices).take(L::COUNT) {
            *vector = self.get(index);
        }
        each!(i in 4 => Floats::from_bits(L::from_fn(#[inline(always)] |lane| vectors[lane][i].to_bits() as i32)))
    }

    /// `fetch`, for floats.
    #[inline(always)]
    fn read<L: Lanes>(&self, indices: &[u32; MOST_LANES]) -> Vec4<L> {
        let elements = self.elements;
        each!(i in 4 => if elements.size() < 4 * i + 4 {
            float::<L>(DEFAULT[i])
        } else {
            Floats::from_bits(L::from_fn(#[inline(always)] |lane| {
                i32::from_ne_bytes(elements.element(indices[lane]).as_chunks().0[i])
            }))
        })
    }
}

/// The elements at `indices`, one to a lane.
#[inline(always)]
pub(super) fn read_triples<L: Lanes>(triples: Triples, indices: &[u32; MOST_LANES]) -> Vec3<L> {
    each!(i in 3 => Floats::from_bits(L::from_fn(inlined!(|lane| triples.get(indices[lane])[i].to_bits() as i32))))
}

pub struct Streams<'a> {
    pub position: Stream<'a>,
    pub normal: Stream<'a>,
    /// In colour-index mode, the index.
    pub color: Stream<'a>,
    pub texcoords: [Stream<'a>; TEXTURE_UNITS],
    /// True unless all of an element's bytes are zero. `None` if all are true.
    pub edge_flag: Option<Strided<'a>>,
}
