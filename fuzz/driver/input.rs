//! Numbers and names from the fuzzer's bytes. Most are ordinary, and the rest lie where arithmetic breaks.

use std::ops::RangeInclusive;

use flintgl::{GLenum, GLint, GLuint};

#[rustfmt::skip]
const HARD_INTEGERS: [i32; 24] = [
    127, 128, 255, 256, 257, 2047, 2048, 4095, 4096, 4097, 6136, 12_000, 32_767, 32_768, 65_535, 65_536, 1 << 20,
    1 << 23, 1 << 24, 1 << 29, 1 << 30, i32::MAX - 4096, i32::MAX - 1, i32::MAX,
];

#[rustfmt::skip]
const HARD_FLOATS: [f64; 20] = [
    0.0, 1.0, 1.000_000_1, 0.999_999_94, 0.5, 1e-45, 1.2e-38, 1e-30, 1e-19, 1e-10, 1e-6, 1e-3, 90.0, 180.0, 1e12,
    1.9e19, 1e30, 3.4e38, f64::INFINITY, f64::NAN,
];

/// After its end come zeros.
pub struct Input<'a>(std::slice::Iter<'a, u8>);

impl<'a> Input<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        Self(bytes.iter())
    }

    pub fn is_empty(&self) -> bool {
        self.0.len() == 0
    }

    pub fn byte(&mut self) -> u8 {
        self.0.next().copied().unwrap_or(0)
    }

    pub fn word(&mut self) -> u32 {
        u32::from_le_bytes([(); 4].map(|()| self.byte()))
    }

    pub fn below(&mut self, limit: usize) -> usize {
        (if limit <= 256 { self.byte().into() } else { self.word() as usize }) % limit
    }

    pub fn flag(&mut self) -> bool {
        self.byte() & 1 != 0
    }

    pub fn rarely(&mut self) -> bool {
        self.byte() >= 248
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    /// One of `choices`, or now and then any number.
    pub fn one_of<T: Number>(&mut self, choices: &[T]) -> T {
        if self.rarely() { T::take(self) } else { self.pick(choices) }
    }

    /// As [`Self::one_of`].
    pub fn among(&mut self, range: RangeInclusive<GLenum>) -> GLenum {
        if self.rarely() {
            GLenum::take(self)
        } else {
            range.start() + self.below((range.end() - range.start()) as usize + 1) as GLenum
        }
    }

    /// As [`Self::one_of`].
    pub fn up_to(&mut self, most: u32) -> GLint {
        self.among(0..=most).cast_signed()
    }

    /// A count up to `most`, or a negative one: for what costs time or memory in proportion.
    pub fn count(&mut self, most: usize) -> GLint {
        if self.rarely() { self.pick(&[-1, GLint::MIN]) } else { self.below(most + 1) as GLint }
    }

    /// Of a texture or list. There are few, so that they meet.
    pub fn name(&mut self) -> GLuint {
        self.one_of(&[1, 2, 1, 2, 3, 0, 4, GLuint::MAX])
    }

    fn integer(&mut self) -> i32 {
        match self.byte() {
            small @ 0..=159 => i32::from(small) % 40,
            negative @ 160..=191 => 159 - i32::from(negative),
            192..=215 => self.pick(&HARD_INTEGERS),
            216..=239 => !self.pick(&HARD_INTEGERS),
            _ => self.word().cast_signed(),
        }
    }

    fn float(&mut self) -> f64 {
        match self.byte() {
            ordinary @ 0..=191 => f64::from(ordinary) / 64.0 - if ordinary < 96 { 0.0 } else { 3.0 },
            192..=207 => f64::from(self.word() as i16) / 16_384.0,
            208..=223 => self.integer().into(),
            224..=235 => self.pick(&HARD_FLOATS),
            236..=247 => -self.pick(&HARD_FLOATS),
            _ => f32::from_bits(self.word()).into(),
        }
    }
}

pub trait Number: Copy {
    fn take(input: &mut Input) -> Self;
    fn from_word(word: u32) -> Self;
}

macro_rules! numbers {
    ($($source:ident: $($type:ty)+;)+) => {$($(
        impl Number for $type {
            fn take(input: &mut Input) -> Self {
                input.$source() as Self
            }

            fn from_word(word: u32) -> Self {
                word as Self
            }
        }
    )+)+};
}

numbers! {
    integer: i8 u8 i16 u16 i32 u32;
    float: f32 f64;
}
