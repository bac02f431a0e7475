//! Reading an attribute of many vertices, wherever and in whatever type it is stored (section 2.8).

use super::Vector;
use crate::gl::{Number, NumberType};
use crate::lanes::{Floats, Lanes, MOST_LANES, Vec4, each, float};
use crate::memory::Strided;

const DEFAULT: Vector = [0.0, 0.0, 0.0, 1.0];

/// Turns an element's bytes into components, and leaves those that it lacks.
pub type Converter = fn(&[u8], &mut Vector);

fn convert<T: Number, const NORMALIZED: bool>(bytes: &[u8], vector: &mut Vector) {
    for (component, bytes) in vector.iter_mut().zip(bytes.chunks_exact(size_of::<T>())) {
        let number: T = bytemuck::pod_read_unaligned(bytes);
        *component = if NORMALIZED { number.normalized() } else { number.to_f32() };
    }
}

/// `None` for floats, which need none. Colours and normals are `normalized`, and only they come in every type.
pub fn converter(kind: NumberType, normalized: bool) -> Option<Converter> {
    static BY_TYPE: [[Option<Converter>; 2]; 8] = [
        [None, Some(convert::<i8, true>)],
        [Some(convert::<u8, false>), Some(convert::<u8, true>)],
        [Some(convert::<i16, false>), Some(convert::<i16, true>)],
        [None, Some(convert::<u16, true>)],
        [Some(convert::<i32, false>), Some(convert::<i32, true>)],
        [None, Some(convert::<u32, true>)],
        [None, None],
        [Some(convert::<f64, false>); 2],
    ];
    BY_TYPE[kind as usize][usize::from(normalized)]
}

#[derive(Clone, Copy)]
pub struct Stream<'a> {
    pub elements: Strided<'a>,
    pub converter: Option<Converter>,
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
        let words = bytes.as_chunks().0;
        match self.converter {
            Some(convert) => {
                let mut vector = DEFAULT;
                convert(bytes, &mut vector);
                vector
            }
            None => each!(i in 4 => words.get(i).map_or(DEFAULT[i], |&word| f32::from_ne_bytes(word))),
        }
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
        let mut vectors = [DEFAULT; MOST_LANES];
        for (vector, &index) in vectors.iter_mut().zip(indices).take(L::COUNT) {
            *vector = self.get(index);
        }
        each!(i in 4 => Floats::from_bits(L::from_fn(#[inline(always)] |lane| vectors[lane][i].to_bits() as i32)))
    }

    /// `fetch`, for floats.
    #[inline(always)]
    pub fn read<L: Lanes>(&self, indices: &[u32; MOST_LANES]) -> Vec4<L> {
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

pub struct Streams<'a> {
    pub position: Stream<'a>,
    pub normal: Stream<'a>,
    /// In colour-index mode, the index.
    pub color: Stream<'a>,
    pub texcoord: Stream<'a>,
    /// True unless all of an element's bytes are zero. `None` if all are true.
    pub edge_flag: Option<Strided<'a>>,
}
