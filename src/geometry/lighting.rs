//! The lighting equation (section 2.13.1). Each term is summed over the lights before the material multiplies it.

use super::matrix::{dot3, is_zero, length, normalize, sin_cos, xyz};
use super::{GeometryCode, Light, Lighting, MAX_LIGHTS, Material, MaterialColor, Matrix, Stage, Vector};
use crate::lanes::{
    Float, Floats, Lanes, MOST_LANES, Mask, Scalar, Vec3, Vec4, dot, each, first_lane, float, inverse_length, power,
    shared_transform, splat3, unit,
};

/// An enabled light, with what is the same for all vertices.
#[derive(Clone, Copy)]
pub(super) struct LightSource {
    number: usize,
    is_positional: bool,
    /// For a directional light, the unit vector towards it.
    position: [f32; 3],
    /// The half vector between the light and the viewer, if both are infinitely far.
    halfway: [f32; 3],
    attenuates: bool,
    /// Where there is a [`Lights::base_color`]: the light's diffuse colour times the material's.
    reflected: [f32; 3],
    /// A spotlight's unit direction, and the cosine of the cutoff.
    spot: Option<([f32; 3], f32)>,
}

impl LightSource {
    /// What a light comes to whose parameters have never been set.
    const INITIAL: Self = Self {
        number: 0,
        is_positional: false,
        position: [0.0, 0.0, 1.0],
        halfway: [0.0, 0.0, 1.0],
        attenuates: false,
        reflected: [0.0; 3],
        spot: None,
    };

    /// Starts from [`Self::INITIAL`].
    fn resolve(&mut self, light: &Light, has_specular: bool) {
        let [x, y, z, w] = light.position;
        if is_zero(w) {
            self.position = normalize([x, y, z]);
        } else {
            let [constant, linear, quadratic] = light.attenuation;
            (self.is_positional, self.position) = (true, [x / w, y / w, z / w]);
            self.attenuates = constant.to_bits() != 1.0_f32.to_bits() || !is_zero(linear) || !is_zero(quadratic);
        }
        if has_specular {
            self.halfway = normalize([self.position[0], self.position[1], self.position[2] + 1.0]);
        }
        if light.spot_cutoff != 180.0 {
            self.spot = Some((normalize(light.spot_direction), sin_cos(light.spot_cutoff).1));
        }
    }

    #[inline(always)]
    fn has_falloff(&self) -> bool {
        self.attenuates || self.spot.is_some()
    }

    /// Adds its term to the colour of vertices with these normals, where there is a [`Lights::base_color`].
    #[inline(always)]
    pub(super) fn add_diffuse<L: Lanes>(&self, sum: &mut Vec3<L>, normal: Vec3<L>) {
        let facing = dot::<L>(normal, splat3::<L, 3>(&self.position));
        let is_lit = L::splat(0).less(facing.to_bits());
        if is_lit.any() {
            *sum = each!(i in 3 => Floats::select(is_lit, sum[i] + float::<L>(self.reflected[i]) * facing, sum[i]));
        }
    }
}

/// What only lights and materials that the program has set need.
pub struct LightCode {
    resolve: fn(&mut LightSource, &Light, bool),
    /// [`Stage::terms`] for one vertex.
    terms: fn(&Stage, u32, Vec3<Scalar>, f32) -> Terms<Scalar>,
}

impl LightCode {
    pub const LINKED: &Self = &Self {
        resolve: LightSource::resolve,
        terms: |stage, index, normal, shininess| stage.terms::<Scalar>(&[index; MOST_LANES], normal, shininess),
    };
}

impl Lighting {
    #[inline(never)]
    fn has_highlights(&self) -> bool {
        let has_specular = |side: usize| {
            let [red, green, blue, _] = self.materials[side].specular.map(f32::to_bits);
            !is_zero(f32::from_bits(red | green | blue))
        };
        has_specular(0)
            || self.two_sided && has_specular(1)
            || self.color_material && self.tracked_color == MaterialColor::Specular
    }
}

/// Takes a direction from eye to object coordinates.
#[inline(never)]
fn to_object_space(direction: &mut [f32; 3], normal_matrix: &[[f32; 3]; 3]) {
    *direction = each!(i in 3 => dot3(normal_matrix[i], *direction));
}

/// `GL_EXT_rescale_normal`: the z axis keeps its length, and so does every normal if the scale is uniform.
#[inline(never)]
fn rescale(normal_matrix: &mut [[f32; 3]; 3]) {
    let length = length(normal_matrix[2]);
    normal_matrix.as_flattened_mut().iter_mut().filter(|_| !is_zero(length)).for_each(|element| *element /= length);
}

/// What happens to a normal after the modelview matrix.
#[derive(Clone, Copy)]
pub struct Normals {
    pub normalize: bool,
    pub rescale: bool,
}

/// Which terms of the equation make a colour.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Portion {
    All,
    Primary,
    Specular,
}

pub struct Lights {
    pub(super) sources: heapless::Vec<LightSource, MAX_LIGHTS>,
    /// The columns of the matrix that takes normals to eye coordinates.
    normal_matrix: [[f32; 3]; 3],
    normalizes: bool,
    /// Distant lights are turned to object coordinates instead, which spares transforming each normal.
    in_object_space: bool,
    needs_position: bool,
    /// Whether the specular term can be other than black.
    pub(super) has_specular: bool,
    /// The scene's ambient light, and that of the lights with no falloff.
    ambient: [f32; 3],
    /// The colour of a vertex that faces no light. `Some` if only diffuse terms vary: the lights are directional, and
    /// the material is fixed, one-sided and without highlights.
    pub(super) base_color: Option<Vector>,
}

impl Lights {
    pub const NONE: Self = Self {
        sources: heapless::Vec::new(),
        normal_matrix: [[0.0; 3]; 3],
        normalizes: false,
        in_object_space: false,
        needs_position: false,
        has_specular: false,
        ambient: [0.0; 3],
        base_color: None,
    };

    /// [`Self::take_material`] must follow.
    #[inline(never)]
    pub fn resolve(
        &mut self,
        lighting: &Lighting,
        modelview: &Matrix,
        normals: Normals,
        indexed: bool,
        code: &GeometryCode,
    ) {
        let normalizes = normals.normalize;
        self.has_specular = indexed || lighting.has_highlights();
        (self.normal_matrix, self.normalizes) = (modelview.for_normals(), normalizes);
        if normals.rescale {
            rescale(&mut self.normal_matrix);
        }
        (self.ambient, self.needs_position) = (xyz(lighting.scene_ambient), lighting.local_viewer && self.has_specular);
        self.in_object_space = !normalizes && !self.needs_position;
        self.sources.clear();
        for (number, light) in lighting.lights.iter().enumerate().filter(|(_, light)| light.enabled) {
            self.sources.push(LightSource::INITIAL).ok();
            let Some(source) = self.sources.last_mut() else { break };
            source.number = number;
            if let Some(code) = code.lights {
                (code.resolve)(source, light, self.has_specular);
            }
            if !source.has_falloff() {
                self.ambient = each!(i in 3 => self.ambient[i] + light.ambient[i]);
            }
            self.needs_position |= source.is_positional;
            self.in_object_space &= !source.is_positional && source.spot.is_none();
        }
        for source in self.sources.iter_mut().filter(|_| self.in_object_space) {
            to_object_space(&mut source.position, &self.normal_matrix);
            if self.has_specular {
                to_object_space(&mut source.halfway, &self.normal_matrix);
            }
        }
    }

    /// Whether the resolved lights still hold, now that the materials have changed.
    pub fn suit(&self, lighting: &Lighting, indexed: bool) -> bool {
        self.has_specular == (indexed || lighting.has_highlights())
    }

    pub fn take_material(&mut self, lighting: &Lighting) {
        let is_diffuse_only =
            self.in_object_space && !self.has_specular && !lighting.two_sided && !lighting.color_material;
        let material = &lighting.materials[0];
        self.base_color = is_diffuse_only.then(|| {
            for source in &mut self.sources {
                let light = &lighting.lights[source.number % MAX_LIGHTS];
                source.reflected = each!(i in 3 => light.diffuse[i] * material.diffuse[i]);
            }
            let [red, green, blue] = each!(i in 3 => material.emission[i] + material.ambient[i] * self.ambient[i]);
            [red, green, blue, material.diffuse[3]]
        });
    }

    /// The colour of vertices with these normals. `unlit` is [`Self::base_color`].
    #[inline(always)]
    fn light_diffuse_only<L: Lanes>(&self, unlit: &Vector, [x, y, z, _]: Vec4<L>) -> Vec4<L> {
        let mut sum = splat3::<L, 4>(unlit);
        for source in &self.sources {
            source.add_diffuse::<L>(&mut sum, [x, y, z]);
        }
        [sum[0], sum[1], sum[2], float::<L>(unlit[3])]
    }

    #[inline(always)]
    pub(super) fn eye_normal<L: Lanes>(&self, [x, y, z, _]: Vec4<L>) -> Vec3<L> {
        let columns = &self.normal_matrix;
        let normal = each!(i in 3 => dot::<L>(each!(j in 3 => float::<L>(columns[j][i])), [x, y, z]));
        if self.normalizes { unit::<L>(normal) } else { normal }
    }
}

/// The light that reaches one side of a vertex.
struct Terms<L: Lanes> {
    ambient: Vec3<L>,
    diffuse: Vec3<L>,
    specular: Vec3<L>,
}

#[inline(always)]
fn accumulate<L: Lanes>(sum: &mut Vec3<L>, color: &[f32; 4], amount: Float<L>) {
    *sum = each!(i in 3 => sum[i] + float::<L>(color[i]) * amount);
}

/// Where flash is scarce, spotlights and highlights call one copy.
#[cfg_attr(spare_flash, inline(always))]
#[cfg_attr(not(spare_flash), inline(never))]
fn shared_power<L: Lanes>(base: Float<L>, exponent: f32) -> Float<L> {
    power::<L>(base, exponent)
}

impl Stage<'_> {
    /// The front and back colours, unclamped.
    #[inline(always)]
    pub(super) fn light<L: Lanes>(&self, indices: &[u32; MOST_LANES]) -> [Vec4<L>; 2] {
        let (lights, lighting, streams) = (self.lights, self.lighting, self.streams);
        let zero = float::<L>(0.0);
        let given = streams.normal.fetch::<L>(indices);
        if let Some(unlit) = &lights.base_color {
            return [lights.light_diffuse_only::<L>(unlit, given); 2];
        }
        let mut normal =
            if lights.in_object_space { [given[0], given[1], given[2]] } else { lights.eye_normal::<L>(given) };
        let tracked = if lighting.color_material { streams.color.fetch::<L>(indices) } else { [zero; 4] };

        let mut colors = [tracked, tracked];
        for (side, material) in lighting.materials.iter().enumerate() {
            let terms = if L::COUNT == 1 {
                self.linked_terms::<L>(indices[0], normal, material.shininess)
            } else {
                self.terms::<L>(indices, normal, material.shininess)
            };
            let color = if self.indexed { index(&terms, material) } else { self.reflect(&terms, side, &tracked) };
            (colors[side], colors[1]) = (color, color);
            if !lighting.two_sided {
                break;
            }
            normal = each!(i in 3 => normal[i].negate());
        }
        colors
    }

    /// [`Self::terms`] for a single lane, which a firmware links only if it sets a light or a material.
    #[inline(always)]
    fn linked_terms<L: Lanes>(&self, index: u32, [x, y, z]: Vec3<L>, shininess: f32) -> Terms<L> {
        let normal = xyz(first_lane::<L>([x, y, z, z]));
        let terms = match self.code.lights {
            Some(code) => (code.terms)(self, index, normal, shininess),
            None => self.initial_terms(normal),
        };
        let splat = splat3::<L, 3>;
        Terms { ambient: splat(&terms.ambient), diffuse: splat(&terms.diffuse), specular: splat(&terms.specular) }
    }

    /// What [`Self::terms`] comes to with the initial lights and shininess: light 0 is white, and the others black.
    fn initial_terms(&self, normal: [f32; 3]) -> Terms<Scalar> {
        let white = self.lights.sources.first().filter(|source| source.number == 0);
        let facing = white.map_or(0.0, |source| Floats::<Scalar>::clamp_to(dot3(normal, source.position), f32::MAX));
        let highlight = if is_zero(facing) || !self.lights.has_specular { 0.0 } else { 1.0 };
        Terms {
            ambient: self.lights.ambient,
            diffuse: [facing, facing, facing],
            specular: [highlight, highlight, highlight],
        }
    }

    #[inline(always)]
    fn terms<L: Lanes>(&self, indices: &[u32; MOST_LANES], normal: Vec3<L>, shininess: f32) -> Terms<L> {
        let (lights, zero, one) = (self.lights, float::<L>(0.0), float::<L>(1.0));
        let mut position = [zero; 3];
        if lights.needs_position {
            let positions = &self.streams.position;
            let eye = shared_transform::<L>(&self.modelview.0, &positions.fetch::<L>(indices), positions.has_w());
            let inverse_w = one / eye[3];
            position = each!(i in 3 => eye[i] * inverse_w);
        }
        let mut terms =
            Terms::<L> { ambient: splat3::<L, 3>(&lights.ambient), diffuse: [zero; 3], specular: [zero; 3] };
        for source in &lights.sources {
            let light = &self.lighting.lights[source.number % MAX_LIGHTS];
            let (mut towards, mut strength) = (splat3::<L, 3>(&source.position), one);
            if source.is_positional {
                let offset = each!(i in 3 => towards[i] - position[i]);
                let square = dot::<L>(offset, offset);
                let inverse = inverse_length::<L>(square);
                towards = each!(i in 3 => offset[i] * inverse);
                if source.attenuates {
                    strength = one / dot::<L>(splat3::<L, 3>(&light.attenuation), [one, square * inverse, square]);
                }
            }
            if let Some((direction, cutoff)) = &source.spot {
                let cosine = dot::<L>(towards, splat3::<L, 3>(direction)).negate();
                let focused = strength * shared_power::<L>(cosine.clamp_to(1.0), light.spot_exponent);
                strength = Floats::select(cosine.less(float::<L>(*cutoff)), zero, focused);
            }

            let mut facing = dot::<L>(normal, towards).clamp_to(f32::MAX);
            let is_lit = L::splat(0).less(facing.to_bits());
            if source.has_falloff() {
                accumulate::<L>(&mut terms.ambient, &light.ambient, strength);
                facing = facing * strength;
            }
            if !is_lit.any() {
                continue;
            }
            accumulate::<L>(&mut terms.diffuse, &light.diffuse, Floats::select(is_lit, facing, zero));
            if lights.has_specular {
                let halfway = if lights.needs_position {
                    let away =
                        if self.lighting.local_viewer { unit::<L>(position) } else { [zero, zero, one.negate()] };
                    unit::<L>(each!(i in 3 => towards[i] - away[i]))
                } else {
                    splat3::<L, 3>(&source.halfway)
                };
                let highlight = shared_power::<L>(dot::<L>(normal, halfway).clamp_to(f32::MAX), shininess) * strength;
                accumulate::<L>(&mut terms.specular, &light.specular, Floats::select(is_lit, highlight, zero));
            }
        }
        terms
    }

    #[inline(always)]
    fn reflect<L: Lanes>(&self, terms: &Terms<L>, side: usize, tracked: &Vec4<L>) -> Vec4<L> {
        let (lighting, material) = (self.lighting, &self.lighting.materials[side]);
        let own = [&material.emission, &material.ambient, &material.diffuse, &material.specular];
        let is_tracked = lighting.color_material && lighting.tracked_faces.sides().contains(&side);
        let places = if is_tracked { lighting.tracked_color.places() } else { 0 };
        let [emission, ambient, diffuse, specular] =
            each!(i in 4 => if places >> i & 1 != 0 { *tracked } else { each!(j in 4 => float::<L>(own[i][j])) });
        let mut sum = each!(i in 3 => emission[i] + ambient[i] * terms.ambient[i] + diffuse[i] * terms.diffuse[i]);
        if self.portion == Portion::Specular {
            sum = [float::<L>(0.0); 3];
        }
        if self.lights.has_specular && self.portion != Portion::Primary {
            sum = each!(i in 3 => sum[i] + specular[i] * terms.specular[i]);
        }
        [sum[0], sum[1], sum[2], diffuse[3]]
    }
}

impl MaterialColor {
    /// A bit for each of the emission, ambient, diffuse and specular colours that it names.
    #[inline(always)]
    fn places(self) -> u32 {
        match self {
            Self::AmbientAndDiffuse => 1 << Self::Ambient as u32 | 1 << Self::Diffuse as u32,
            single => 1 << single as u32,
        }
    }
}

/// The lit colour index (section 2.13.5).
#[inline(always)]
fn index<L: Lanes>(terms: &Terms<L>, material: &Material) -> Vec4<L> {
    let luminance = splat3::<L, 3>(&[0.30, 0.59, 0.11]);
    let (diffuse, specular) = (dot::<L>(terms.diffuse, luminance), dot::<L>(terms.specular, luminance).clamp_to(1.0));
    let [ambient_index, diffuse_index, specular_index] = splat3::<L, 3>(&material.color_indexes);
    let index = ambient_index
        + diffuse * (float::<L>(1.0) - specular) * (diffuse_index - ambient_index)
        + specular * (specular_index - ambient_index);
    let index = Floats::select(index.less(specular_index), index, specular_index);
    [index, index, index, index]
}
