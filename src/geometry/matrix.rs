//! 4x4 matrices (section 2.10.2).
//!
//! Most matrices that GL builds are sparse, and a processor without an FPU pays dearly for each product. So
//! products skip zeros, and translation and scaling touch only the columns that they change.

use core::array::from_fn;

use crate::lanes::{Floats, Scalar, each};

pub type Vector = [f32; 4];

/// Four columns, as GL lays them out.
#[derive(Clone, Copy, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub struct Matrix(pub [Vector; 4]);

/// The bits of the columns of a matrix that a translation leaves alone.
pub struct Axes([[u32; 4]; 3]);

impl Axes {
    pub const NONE: Self = Self([[0; 4]; 3]);

    /// Takes those of `matrix`, and tells whether they were others before.
    pub fn follow(&mut self, matrix: &Matrix) -> bool {
        let [axes @ .., _]: &[[u32; 4]; 4] = bytemuck::cast_ref(matrix);
        let differ = self.0.iter().zip(axes).any(|(old, new)| {
            let [x, y, z, w] = each!(i in 4 => old[i] ^ new[i]);
            x | y | z | w != 0
        });
        if differ {
            self.0 = *axes;
        }
        differ
    }
}

/// Compares bits, which needs no floating-point unit.
#[inline(always)]
pub fn is_zero(value: f32) -> bool {
    value.to_bits() << 1 == 0
}

pub fn dot3(a: [f32; 3], b: [f32; 3]) -> f32 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

pub fn xyz([x, y, z, _]: Vector) -> [f32; 3] {
    [x, y, z]
}

pub fn length(vector: [f32; 3]) -> f32 {
    <f32 as Floats<Scalar>>::sqrt(dot3(vector, vector))
}

/// A vector of no length stays as it is.
pub fn normalize(vector: [f32; 3]) -> [f32; 3] {
    let length = length(vector);
    if length > 0.0 { vector.map(|component| component / length) } else { vector }
}

pub fn cross(a: [f32; 3], b: [f32; 3]) -> [f32; 3] {
    [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]
}

/// The remainder of a long division by 360, in which every step is exact. Infinity leaves NaN.
fn less_whole_turns(degrees: f32) -> f32 {
    let (mut rest, mut turns) = (degrees.abs(), 360.0 * (1_u128 << 119) as f32);
    while turns >= 360.0 {
        if rest >= turns {
            rest -= turns;
        }
        turns *= 0.5;
    }
    if rest < 360.0 { rest.copysign(degrees) } else { f32::NAN }
}

/// The sine and cosine of an angle in degrees, exact at right angles. `libm`'s would link `f64` arithmetic.
pub fn sin_cos(degrees: f32) -> (f32, f32) {
    let degrees = if degrees.abs() < 1e6 { degrees } else { less_whole_turns(degrees) };
    let quarters = (degrees * (1.0 / 90.0) + 0.5_f32.copysign(degrees)) as i32;
    let x = (degrees - quarters as f32 * 90.0).to_radians();
    let square = x * x;
    let series = |[a, b, c, d]: [f32; 4]| (((a * square + b) * square + c) * square + d) * square;
    let sin = x + x * series([1.0 / 362880.0, -1.0 / 5040.0, 1.0 / 120.0, -1.0 / 6.0]);
    let cos = 1.0 + series([1.0 / 40320.0, -1.0 / 720.0, 1.0 / 24.0, -0.5]);
    let (sin, cos) = if quarters & 1 == 0 { (sin, cos) } else { (cos, -sin) };
    if quarters & 2 == 0 { (sin, cos) } else { (-sin, -cos) }
}

impl Matrix {
    pub const IDENTITY: Self =
        Self([[1.0, 0.0, 0.0, 0.0], [0.0, 1.0, 0.0, 0.0], [0.0, 0.0, 1.0, 0.0], [0.0, 0.0, 0.0, 1.0]]);

    pub fn rotation(degrees: f32, axis: [f32; 3]) -> Self {
        let has_axis = !is_zero(f32::from_bits(axis[0].to_bits() | axis[1].to_bits() | axis[2].to_bits()));
        let [x, y, z] = normalize(axis);
        let (sin, cos) = sin_cos(if has_axis { degrees } else { 0.0 });
        let rest = 1.0 - cos;
        let (xy, yz, zx) = (x * y * rest, y * z * rest, z * x * rest);
        Self([
            [x * x * rest + cos, xy + z * sin, zx - y * sin, 0.0],
            [xy - z * sin, y * y * rest + cos, yz + x * sin, 0.0],
            [zx + y * sin, yz - x * sin, z * z * rest + cos, 0.0],
            [0.0, 0.0, 0.0, 1.0],
        ])
    }

    pub fn frustum([left, right, bottom, top, near, far]: [f32; 6]) -> Self {
        let (width, height, depth) = (right - left, top - bottom, far - near);
        Self([
            [2.0 * near / width, 0.0, 0.0, 0.0],
            [0.0, 2.0 * near / height, 0.0, 0.0],
            [(right + left) / width, (top + bottom) / height, -(far + near) / depth, -1.0],
            [0.0, 0.0, -2.0 * far * near / depth, 0.0],
        ])
    }

    pub fn ortho([left, right, bottom, top, near, far]: [f32; 6]) -> Self {
        let (width, height, depth) = (right - left, top - bottom, far - near);
        Self([
            [2.0 / width, 0.0, 0.0, 0.0],
            [0.0, 2.0 / height, 0.0, 0.0],
            [0.0, 0.0, -2.0 / depth, 0.0],
            [-(right + left) / width, -(top + bottom) / height, -(far + near) / depth, 1.0],
        ])
    }

    pub fn translate(&mut self, [x, y, z]: [f32; 3]) {
        self.0[3] = self.transform([x, y, z, 1.0]);
    }

    pub fn scale(&mut self, factors: [f32; 3]) {
        for (column, factor) in self.0.iter_mut().zip(factors) {
            *column = column.map(|element| element * factor);
        }
    }

    #[inline(never)]
    pub fn transform(&self, vector: Vector) -> Vector {
        let mut sum = [0.0; 4];
        each!(column in 4 => if !is_zero(vector[column]) {
            sum = each!(row in 4 => sum[row] + self.0[column][row] * vector[column]);
        });
        // Returned as it is, it would be stored after every column.
        each!(row in 4 => sum[row])
    }

    /// `self` × `right`.
    pub fn times(&self, right: &Self) -> Self {
        Self(each!(column in 4 => self.transform(right.0[column])))
    }

    pub fn transposed(&self) -> Self {
        Self(from_fn(|row| self.row(row)))
    }

    pub fn row(&self, row: usize) -> Vector {
        from_fn(|column| self.0[column][row])
    }

    pub fn is_identity(&self) -> bool {
        let mut pairs = self.0.as_flattened().iter().zip(Self::IDENTITY.0.as_flattened());
        pairs.all(|(element, expected)| element.to_bits() == expected.to_bits())
    }

    /// The columns of the matrix that transforms normals: the inverse transpose of the upper 3x3.
    pub fn for_normals(&self) -> [[f32; 3]; 3] {
        let [a, b, c] = each!(column in 3 => xyz(self.0[column]));
        let cofactors = [cross(b, c), cross(c, a), cross(a, b)];
        let determinant = dot3(a, cofactors[0]);
        let scale = if is_zero(determinant) { 1.0 } else { 1.0 / determinant };
        each!(column in 3 => each!(row in 3 => cofactors[column][row] * scale))
    }

    /// Takes a plane from the space before this matrix to the space after it: `plane` × `self`⁻¹.
    /// A singular matrix leaves the plane as it is.
    pub fn transform_plane(&self, plane: Vector) -> Vector {
        // Solves `columns` · result = `plane` by Gauss-Jordan elimination with partial pivoting.
        let (mut rows, mut result) = (self.0, plane);
        for step in 0..4 {
            let pivot = (step..4).max_by_key(|&row| rows[row][step].abs().to_bits()).unwrap_or(step);
            rows.swap(step, pivot);
            result.swap(step, pivot);
            if is_zero(rows[step][step]) {
                return plane;
            }
            for row in (0..4).filter(|&row| row != step) {
                let factor = rows[row][step] / rows[step][step];
                rows[row] = from_fn(|column| rows[row][column] - factor * rows[step][column]);
                result[row] -= factor * result[step];
            }
        }
        from_fn(|row| result[row] / rows[row][row])
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sines_and_cosines_are_good_to_the_last_digits() {
        assert_eq!([90.0, 180.0, -90.0].map(sin_cos), [(1.0, 0.0), (0.0, -1.0), (-1.0, 0.0)]);
        for degrees in (-2000..2000).map(|step| step as f32 * 0.37).chain([1e5, 3e7, -1e20, f32::MAX]) {
            let ((sin, cos), exact) = (sin_cos(degrees), (f64::from(degrees) % 360.0).to_radians());
            assert!((f64::from(sin) - exact.sin()).abs() < 2e-7, "{degrees}");
            assert!((f64::from(cos) - exact.cos()).abs() < 2e-7, "{degrees}");
        }
    }
}
