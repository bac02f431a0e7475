//! Generating and transforming texture coordinates (section 2.10.4).

use super::{Stage, TexGen, TexGenMode};
use crate::lanes::{Lanes, MOST_LANES, Vec4, distance, dot, each, float, inverse_length, transform, unit};

impl TexGen {
    pub fn needs_normal(&self) -> bool {
        self.enabled && self.mode == TexGenMode::SphereMap
    }
}

impl Stage<'_> {
    #[inline(always)]
    pub(super) fn texcoords<L: Lanes>(&self, indices: &[u32; MOST_LANES]) -> Vec4<L> {
        let mut texcoord = self.streams.texcoord.fetch::<L>(indices);
        if let Some(generators) = self.generators {
            let object = self.streams.position.fetch::<L>(indices);
            let eye = transform::<L>(&self.modelview.0, object, true);
            let on_sphere =
                if generators.iter().any(TexGen::needs_normal) { self.sphere_map::<L>(indices, eye) } else { texcoord };
            texcoord = each!(i in 4 => match generators[i].mode {
                _ if !generators[i].enabled => texcoord[i],
                TexGenMode::ObjectLinear => distance::<L>(&generators[i].object_plane, object),
                TexGenMode::EyeLinear => distance::<L>(&generators[i].eye_plane, eye),
                TexGenMode::SphereMap => on_sphere[i],
            });
        }
        match self.texture_matrix {
            Some(matrix) => transform::<L>(&matrix.0, texcoord, true),
            None => texcoord,
        }
    }

    /// Only s and t mean anything.
    #[inline(always)]
    fn sphere_map<L: Lanes>(&self, indices: &[u32; MOST_LANES], [x, y, z, _]: Vec4<L>) -> Vec4<L> {
        let (ray, normal) =
            (unit::<L>([x, y, z]), self.lights.eye_normal::<L>(self.streams.normal.fetch::<L>(indices)));
        let twice = dot::<L>(normal, ray) * float::<L>(2.0);
        let mut reflected = each!(i in 3 => ray[i] - normal[i] * twice);
        reflected[2] = reflected[2] + float::<L>(1.0);
        let scale = inverse_length::<L>(dot::<L>(reflected, reflected)) * float::<L>(0.5);
        each!(i in 4 => reflected[i % 2] * scale + float::<L>(0.5))
    }
}
