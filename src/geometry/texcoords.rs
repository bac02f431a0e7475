//! Generating and transforming texture coordinates (section 2.10.4).

use super::{Matrix, Stage, Stream, TEXTURE_UNITS, TexGen, TexGenMode, TextureStages, Vector};
use crate::lanes::{
    Lanes, MOST_LANES, Scalar, Vec4, distance, dot, each, first_lane, float, inverse_length, shared_transform, unit,
};

/// [`sphere_map`].
pub type SphereMapCode = fn(&Stage, u32, Vector) -> Vector;

/// The sphere-mapped coordinates of one vertex, from its index and its position in eye coordinates.
pub fn sphere_map(stage: &Stage, index: u32, eye: Vector) -> Vector {
    stage.reflection::<Scalar>(&[index; MOST_LANES], eye)
}

/// What texture coordinates need, as far as the state decides it.
pub struct TexcoordPlan {
    /// `None` if nothing reads them.
    pub stages: Option<&'static TextureStages>,
    /// The unit whose texture is applied first.
    pub first_unit: usize,
    pub needs_normals: bool,
    generates: [bool; TEXTURE_UNITS],
    transforms: [bool; TEXTURE_UNITS],
}

impl TexcoordPlan {
    pub const NONE: Self =
        Self { stages: None, first_unit: 0, needs_normals: false, generates: [false; _], transforms: [false; _] };

    pub fn resolve(&mut self, generators: &[[TexGen; 4]; TEXTURE_UNITS], matrices: &[Matrix; TEXTURE_UNITS]) {
        self.needs_normals = false;
        for unit in 0..TEXTURE_UNITS {
            (self.generates[unit], self.transforms[unit]) = (false, !matrices[unit].is_identity());
            for generator in generators[unit].iter().filter(|generator| generator.enabled) {
                self.generates[unit] = true;
                self.needs_normals |= generator.mode == TexGenMode::SphereMap;
            }
        }
    }
}

/// Where one unit's coordinates come from.
pub(super) struct Mapping<'a> {
    stream: &'a Stream<'a>,
    /// `None` if none is enabled.
    generators: Option<&'a [TexGen; 4]>,
    /// `None` for the identity.
    matrix: Option<&'a Matrix>,
}

impl Stage<'_> {
    #[inline(always)]
    pub(super) fn mapping(&self, unit: usize) -> Mapping<'_> {
        let (plan, unit) = (self.texcoord_plan, unit % TEXTURE_UNITS);
        Mapping {
            stream: &self.streams.texcoords[unit],
            generators: plan.generates[unit].then_some(&self.generators[unit]),
            matrix: plan.transforms[unit].then_some(&self.texture_matrices[unit]),
        }
    }

    #[inline(always)]
    pub(super) fn texcoords<L: Lanes>(&self, mapping: &Mapping, indices: &[u32; MOST_LANES]) -> Vec4<L> {
        let mut texcoord = mapping.stream.fetch::<L>(indices);
        if let Some(generators) = mapping.generators {
            let object = self.streams.position.fetch::<L>(indices);
            let eye = shared_transform::<L>(&self.modelview.0, &object, true);
            let on_sphere = match self.code.sphere_map.filter(|_| self.texcoord_plan.needs_normals) {
                Some(sphere_map) if L::COUNT == 1 => {
                    let on_sphere = sphere_map(self, indices[0], first_lane::<L>(eye));
                    each!(i in 4 => float::<L>(on_sphere[i]))
                }
                Some(_) => self.reflection::<L>(indices, eye),
                None => eye,
            };
            for (i, generator) in generators.iter().enumerate() {
                let (plane, point) = match generator.mode {
                    _ if !generator.enabled => continue,
                    TexGenMode::ObjectLinear => (&generator.object_plane, &object),
                    TexGenMode::EyeLinear => (&generator.eye_plane, &eye),
                    TexGenMode::SphereMap => {
                        texcoord[i] = on_sphere[i];
                        continue;
                    }
                };
                texcoord[i] = distance::<L>(plane, *point);
            }
        }
        match mapping.matrix {
            Some(matrix) => shared_transform::<L>(&matrix.0, &texcoord, true),
            None => texcoord,
        }
    }

    /// Sphere-mapped coordinates, of which only s and t mean anything.
    #[inline(always)]
    fn reflection<L: Lanes>(&self, indices: &[u32; MOST_LANES], [x, y, z, _]: Vec4<L>) -> Vec4<L> {
        let (ray, normal) =
            (unit::<L>([x, y, z]), self.lights.eye_normal::<L>(self.streams.normal.fetch::<L>(indices)));
        let twice = dot::<L>(normal, ray) * float::<L>(2.0);
        let mut reflected = each!(i in 3 => ray[i] - normal[i] * twice);
        reflected[2] = reflected[2] + float::<L>(1.0);
        let scale = inverse_length::<L>(dot::<L>(reflected, reflected)) * float::<L>(0.5);
        each!(i in 4 => reflected[i % 2] * scale + float::<L>(0.5))
    }
}
