//! Bézier maps. A curve is a patch whose order in v is 1.

use core::array::from_fn;

use crate::geometry::{Vector, cross, normalize};
use crate::gl::{Error, GL_MAP1_COLOR_4, GL_MAP2_COLOR_4, GLenum, Result, Symbol, require, symbols};

pub const MAX_EVAL_ORDER: usize = 30;

symbols! {
    /// What a map generates (table 5.1), in GL's order.
    pub enum MapKind {
        Color = GL_MAP1_COLOR_4,
        Index = GL_MAP1_INDEX,
        Normal = GL_MAP1_NORMAL,
        TexCoord1 = GL_MAP1_TEXTURE_COORD_1,
        TexCoord2 = GL_MAP1_TEXTURE_COORD_2,
        TexCoord3 = GL_MAP1_TEXTURE_COORD_3,
        TexCoord4 = GL_MAP1_TEXTURE_COORD_4,
        Vertex3 = GL_MAP1_VERTEX_3,
        Vertex4 = GL_MAP1_VERTEX_4,
    }
}

impl MapKind {
    pub const COUNT: usize = Self::Vertex4 as usize + 1;
    pub const TEXCOORDS: [Self; 4] = [Self::TexCoord1, Self::TexCoord2, Self::TexCoord3, Self::TexCoord4];
    pub const VERTICES: [Self; 2] = [Self::Vertex3, Self::Vertex4];

    pub fn components(self) -> usize {
        match self {
            Self::Index | Self::TexCoord1 => 1,
            Self::TexCoord2 => 2,
            Self::Normal | Self::TexCoord3 | Self::Vertex3 => 3,
            Self::Color | Self::TexCoord4 | Self::Vertex4 => 4,
        }
    }

    /// How many numbers the control points of such a map have in all.
    pub fn values_in(self, [u, v]: [MapAxis; 2]) -> usize {
        u.order * v.order * self.components()
    }
}

#[derive(Clone, Copy)]
pub struct MapTarget {
    pub kind: MapKind,
    pub is_patch: bool,
}

impl MapTarget {
    pub fn parse(target: GLenum) -> Result<Self> {
        let is_patch = target >= GL_MAP2_COLOR_4;
        let curve_target = if is_patch { target - (GL_MAP2_COLOR_4 - GL_MAP1_COLOR_4) } else { target };
        Ok(Self { kind: MapKind::parse(curve_target)?, is_patch })
    }
}

#[derive(Clone, Copy)]
pub struct MapAxis {
    /// From 1 to [`MAX_EVAL_ORDER`].
    pub order: usize,
    pub domain: [f32; 2],
}

/// A weight for each control point along an axis, and zeros after them.
type Weights = [f32; MAX_EVAL_ORDER];

impl MapAxis {
    pub const CONSTANT: Self = Self { order: 1, domain: [0.0, 1.0] };

    pub fn new(order: i32, domain: [f32; 2]) -> Result<Self> {
        require((1..=MAX_EVAL_ORDER as i32).contains(&order) && domain[0] != domain[1], Error::InvalidValue)?;
        Ok(Self { order: order as usize, domain })
    }

    /// The Bernstein polynomials of `order`, each order blended from the one before. That needs no binomial
    /// coefficients, which `f32` cannot hold exactly, and at the domain's ends gives the end points themselves.
    fn bernstein(&self, order: usize, parameter: f32) -> Weights {
        let [start, end] = self.domain;
        let t = (parameter - start) / (end - start);
        let mut weights = [0.0; MAX_EVAL_ORDER];
        weights[0] = 1.0;
        for count in 2..=order {
            let mut previous = 0.0;
            for weight in weights.iter_mut().take(count) {
                (*weight, previous) = ((1.0 - t) * *weight + t * previous, *weight);
            }
        }
        weights
    }

    fn weights(&self, parameter: f32) -> Weights {
        self.bernstein(self.order, parameter)
    }

    /// The weights of the derivative, up to a positive factor.
    fn slopes(&self, parameter: f32) -> Weights {
        if self.order == 1 {
            return [0.0; MAX_EVAL_ORDER];
        }
        let mut previous = 0.0;
        self.bernstein(self.order - 1, parameter).map(|weight| core::mem::replace(&mut previous, weight) - weight)
    }
}

pub struct Map<'a> {
    pub kind: MapKind,
    /// u, v.
    pub axes: [MapAxis; 2],
    /// Packed, with v varying faster than u.
    pub points: &'a [f32],
}

impl Map<'_> {
    /// The constant map that gives its attribute's initial value.
    pub(super) fn initial(kind: MapKind) -> Self {
        let point: &[f32; 4] = match kind {
            MapKind::Color | MapKind::Index => &[1.0; 4],
            MapKind::Normal => &[0.0, 0.0, 1.0, 0.0],
            _ => &[0.0, 0.0, 0.0, 1.0],
        };
        Self { kind, axes: [MapAxis::CONSTANT; 2], points: &point[..kind.components()] }
    }

    /// Components that the map lacks are those of (0, 0, 0, 1).
    pub(super) fn value(&self, [u, v]: [f32; 2]) -> Vector {
        let [x, y, z, w] = self.weighted_sum(&self.axes[0].weights(u), &self.axes[1].weights(v));
        [x, y, z, if self.kind.components() == 4 { w } else { 1.0 }]
    }

    /// The unit normal of a patch of vertices, whose value at (`u`, `v`) is `position`.
    pub(super) fn normal(&self, [u, v]: [f32; 2], position: Vector) -> [f32; 3] {
        // The quotient rule for (x, y, z) / w, less its positive denominator.
        let tangent = |slope: Vector| from_fn(|axis| slope[axis] * position[3] - position[axis] * slope[3]);
        let [u_axis, v_axis] = &self.axes;
        let along_u = tangent(self.weighted_sum(&u_axis.slopes(u), &v_axis.weights(v)));
        let along_v = tangent(self.weighted_sum(&u_axis.weights(u), &v_axis.slopes(v)));
        normalize(cross(along_u, along_v))
    }

    fn weighted_sum(&self, u_weights: &Weights, v_weights: &Weights) -> Vector {
        let components = self.kind.components();
        let mut sum = [0.0; 4];
        for (row, u_weight) in self.points.chunks_exact(self.axes[1].order * components).zip(u_weights) {
            for (point, v_weight) in row.chunks_exact(components).zip(v_weights) {
                for (total, component) in sum.iter_mut().zip(point) {
                    *total += u_weight * v_weight * component;
                }
            }
        }
        sum
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn axis(order: i32) -> MapAxis {
        MapAxis::new(order, [2.0, 6.0]).unwrap()
    }

    #[test]
    fn evenly_spaced_points_make_a_straight_line_at_every_order() {
        for order in 2..=MAX_EVAL_ORDER as i32 {
            let points: Vec<f32> = (0..order).map(|index| index as f32 / (order - 1) as f32).collect();
            let map = Map { kind: MapKind::TexCoord1, axes: [axis(order), MapAxis::CONSTANT], points: &points };
            assert_eq!(map.value([2.0, 0.0]), [0.0, 0.0, 0.0, 1.0]);
            assert_eq!(map.value([6.0, 0.0]), [1.0, 0.0, 0.0, 1.0]);
            assert!((map.value([3.0, 0.0])[0] - 0.25).abs() < 1e-5);
        }
    }

    #[test]
    fn a_rational_patch_in_a_plane_has_the_planes_normal() {
        let weighted = |x: f32, y: f32, w: f32| [x * w, y * w, 5.0 * w, w];
        let points = [weighted(0., 0., 1.), weighted(0., 1., 2.), weighted(1., 0., 3.), weighted(1., 1., 4.)];
        let map = Map { kind: MapKind::Vertex4, axes: [axis(2); 2], points: points.as_flattened() };
        assert_eq!(map.normal([3.0, 4.0], map.value([3.0, 4.0])), [0.0, 0.0, 1.0]);
    }
}
