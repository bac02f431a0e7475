//! Vector maths on lanes: each lane is a vertex.

use super::{Floats, Lanes};

pub type Float<L> = <L as Lanes>::Float;
pub type Vec3<L> = [Float<L>; 3];
pub type Vec4<L> = [Float<L>; 4];

/// An array of `$value` for each `$index` below a number from 2 to 5. Unlike `array::from_fn`, it always inlines.
macro_rules! each {
    ($index:ident in 2 => $value:expr) => { each!(@ $index [0 1] $value) };
    ($index:ident in 3 => $value:expr) => { each!(@ $index [0 1 2] $value) };
    ($index:ident in 4 => $value:expr) => { each!(@ $index [0 1 2 3] $value) };
    ($index:ident in 5 => $value:expr) => { each!(@ $index [0 1 2 3 4] $value) };
    (@ $index:ident [$($number:literal)+] $value:expr) => { [$({ let $index: usize = $number; $value }),+] };
}
pub(crate) use each;

/// A closure that always inlines, as code that is generic over lanes must.
macro_rules! inlined {
    ($($closure:tt)+) => { #[inline(always)] $($closure)+ };
}
pub(crate) use inlined;

#[inline(always)]
pub fn float<L: Lanes>(value: f32) -> Float<L> {
    Floats::splat(value)
}

#[inline(always)]
pub fn first_lane<L: Lanes>(vector: Vec4<L>) -> [f32; 4] {
    each!(i in 4 => f32::from_bits(vector[i].to_bits().to_array()[0] as u32))
}

/// The first three components, in every lane.
#[inline(always)]
pub fn splat3<L: Lanes, const N: usize>(vector: &[f32; N]) -> Vec3<L> {
    each!(i in 3 => float::<L>(vector[i]))
}

#[inline(always)]
pub fn dot<L: Lanes>(a: Vec3<L>, b: Vec3<L>) -> Float<L> {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

/// The product of a matrix and a point. Unless `has_w`, w is taken to be 1, which gives the same bits sooner.
#[inline(always)]
pub fn transform<L: Lanes>(columns: &[[f32; 4]; 4], [x, y, z, w]: Vec4<L>, has_w: bool) -> Vec4<L> {
    let sums =
        each!(i in 4 => float::<L>(columns[0][i]) * x + float::<L>(columns[1][i]) * y + float::<L>(columns[2][i]) * z);
    if has_w {
        each!(i in 4 => sums[i] + float::<L>(columns[3][i]) * w)
    } else {
        each!(i in 4 => sums[i] + float::<L>(columns[3][i]))
    }
}

/// [`transform`], for all but the hottest loops. Where flash is scarce, they call one copy.
#[cfg_attr(spare_flash, inline(always))]
#[cfg_attr(not(spare_flash), inline(never))]
pub fn shared_transform<L: Lanes>(columns: &[[f32; 4]; 4], point: &Vec4<L>, has_w: bool) -> Vec4<L> {
    transform::<L>(columns, *point, has_w)
}

/// The signed distance of a point from a plane.
#[inline(always)]
pub fn distance<L: Lanes>(plane: &[f32; 4], [x, y, z, w]: Vec4<L>) -> Float<L> {
    dot::<L>(splat3::<L, 4>(plane), [x, y, z]) + float::<L>(plane[3]) * w
}

/// A vector of no length stays so.
#[inline(always)]
pub fn unit<L: Lanes>(vector: Vec3<L>) -> Vec3<L> {
    let scale = inverse_length::<L>(dot::<L>(vector, vector));
    each!(i in 3 => vector[i] * scale)
}

/// Finite even for no length.
#[inline(always)]
pub fn inverse_length<L: Lanes>(length_squared: Float<L>) -> Float<L> {
    float::<L>(1.0) / (length_squared + float::<L>(f32::MIN_POSITIVE)).sqrt()
}

/// The nearest integer to a value within ±2²². The addition does the rounding, and leaves it in the low bits.
#[inline(always)]
pub fn nearest<L: Lanes>(value: Float<L>) -> L {
    let magic = float::<L>(12_582_912.0);
    (value + magic).to_bits() - magic.to_bits()
}

/// `base` to the power `exponent`, to about four digits. The base is not negative, and 0⁰ is 1.
#[inline(always)]
pub fn power<L: Lanes>(base: Float<L>, exponent: f32) -> Float<L> {
    use core::f32::consts::{FRAC_1_SQRT_2, LN_2, LOG2_E};
    const RANGE: f32 = 64.0;
    let one = float::<L>(1.0);

    // base = 2^whole × mantissa, with the mantissa near 1, where the series for atanh is short.
    let whole = (base.to_bits() - float::<L>(FRAC_1_SQRT_2).to_bits()).shift_signed(23);
    let mantissa = Float::<L>::from_bits(base.to_bits() - (whole << 23));
    let s = (mantissa - one) / (mantissa + one);
    let series = float::<L>(2.0 * LOG2_E) + s * s * (float::<L>(LOG2_E * 2.0 / 3.0) + s * s * float::<L>(LOG2_E * 0.4));
    let logarithm = (Float::<L>::from_int(whole) + s * series) * float::<L>(exponent);

    let logarithm = (logarithm + float::<L>(RANGE)).clamp_to(2.0 * RANGE) - float::<L>(RANGE);
    let whole = nearest::<L>(logarithm);
    let x = (logarithm - Float::<L>::from_int(whole)) * float::<L>(LN_2);
    let series = one + x * (one + x * (float::<L>(0.5) + x * (float::<L>(1.0 / 6.0) + x * float::<L>(1.0 / 24.0))));
    Float::<L>::from_bits(series.to_bits() + (whole << 23))
}
