//! The numeric types that commands accept, and their conversions (table 2.6).

use super::symbols;

symbols! {
    pub enum NumberType {
        I8 = GL_BYTE,
        U8 = GL_UNSIGNED_BYTE,
        I16 = GL_SHORT,
        U16 = GL_UNSIGNED_SHORT,
        I32 = GL_INT,
        U32 = GL_UNSIGNED_INT,
        F32 = GL_FLOAT,
        F64 = GL_DOUBLE,
        Fixed = GL_FIXED,
    }
}

impl NumberType {
    pub const fn size(self) -> usize {
        match self {
            Self::I8 | Self::U8 => 1,
            Self::I16 | Self::U16 => 2,
            Self::I32 | Self::U32 | Self::F32 | Self::Fixed => 4,
            Self::F64 => 8,
        }
    }
}

pub trait Number: bytemuck::Pod {
    /// Whether it is unsigned and wider than a byte, so that as a colour it must keep its top bits (section 2.13.9).
    const IS_WIDE: bool = false;

    /// The value as a coordinate.
    fn to_f32(self) -> f32;
    /// The value as a colour or normal component: an integer type's whole range maps to [0, 1] or [-1, 1].
    fn normalized(self) -> f32;
}

macro_rules! numbers {
    ($($type:ty: $value:ident => $normalized:expr;)+) => {$(
        impl Number for $type {
            #[inline]
            fn to_f32(self) -> f32 {
                self as f32
            }

            #[inline]
            fn normalized(self) -> f32 {
                let $value = self.to_f32();
                $normalized
            }
        }
    )+};
}

numbers! {
    u8: c => c * (1.0 / 255.0);
    i8: c => (2.0 * c + 1.0) * (1.0 / 255.0);
    i16: c => (2.0 * c + 1.0) * (1.0 / 65535.0);
    i32: c => (2.0 * c + 1.0) * (1.0 / 4294967295.0);
    f32: c => c;
    f64: c => c;
}

impl Number for u16 {
    const IS_WIDE: bool = true;

    fn to_f32(self) -> f32 {
        self.into()
    }

    fn normalized(self) -> f32 {
        self.to_f32() * (1.0 / 65535.0)
    }
}

impl Number for u32 {
    const IS_WIDE: bool = true;

    fn to_f32(self) -> f32 {
        self as f32
    }

    fn normalized(self) -> f32 {
        // Rounding to a float must not carry into the top byte.
        let nearest = self.to_f32();
        (if nearest as Self >> 24 == self >> 24 { nearest } else { nearest.next_down() }) * (1.0 / 4294967295.0)
    }
}

/// `GL_FIXED`, which has 16 fraction bits.
#[derive(Clone, Copy, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(transparent)]
pub struct Fixed(i32);

impl Number for Fixed {
    fn to_f32(self) -> f32 {
        self.0 as f32 * (1.0 / 65536.0)
    }

    fn normalized(self) -> f32 {
        self.to_f32()
    }
}

/// Clamps to [0, 1]. NaN becomes 0.
#[cfg_attr(spare_flash, inline)]
#[cfg_attr(not(spare_flash), inline(never))]
pub fn clamp_unit(value: f32) -> f32 {
    let positive = if value > 0.0 { value } else { 0.0 };
    if positive < 1.0 { positive } else { 1.0 }
}

/// The nearest integer, halves away from zero, saturating. NaN becomes 0.
#[cfg_attr(not(spare_flash), inline(never))]
pub fn round(value: f32) -> i32 {
    libm::roundf(value) as i32
}
