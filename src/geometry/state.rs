//! The GL state that governs vertices (sections 2.7 to 2.13). Values are stored as GL reports them.

use super::SpecularStages;
pub use crate::config::TEXTURE_UNITS;
use crate::gl::symbols;
use crate::lanes::each;
use crate::raster::Faces;

pub const MAX_LIGHTS: usize = 8;
pub const MAX_CLIP_PLANES: usize = 6;

symbols! {
    pub enum Topology {
        Points = GL_POINTS,
        Lines = GL_LINES,
        LineLoop = GL_LINE_LOOP,
        LineStrip = GL_LINE_STRIP,
        Triangles = GL_TRIANGLES,
        TriangleStrip = GL_TRIANGLE_STRIP,
        TriangleFan = GL_TRIANGLE_FAN,
        Quads = GL_QUADS,
        QuadStrip = GL_QUAD_STRIP,
        Polygon = GL_POLYGON,
    }
}

/// What a vertex carries beside its position: GL's current values, but for the second texture unit's.
#[derive(Clone, Copy, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub struct Attributes {
    pub color: [f32; 4],
    /// Whether `color` was given as unsigned shorts or ints: 0 or 1.
    pub is_color_wide: u8,
    /// 0 or 1.
    pub edge_flag: u8,
    padding: [u8; 2],
    pub texcoord: [f32; 4],
    pub normal: [f32; 3],
    pub index: f32,
}

impl Attributes {
    pub const INITIAL: Self = Self {
        color: [1.0; 4],
        texcoord: [0.0, 0.0, 0.0, 1.0],
        normal: [0.0, 0.0, 1.0],
        index: 1.0,
        is_color_wide: 0,
        edge_flag: 1,
        padding: [0; 2],
    };

    pub const MARKED_COLOR_SIZE: usize = core::mem::offset_of!(Self, is_color_wide) + 1;

    /// The bytes of `color` and `is_color_wide`.
    #[inline(always)]
    pub fn marked_color(&self) -> &[u8] {
        &bytemuck::bytes_of(self)[..Self::MARKED_COLOR_SIZE]
    }

    /// Whether [`Self::marked_color`] is the same for both.
    #[inline(always)]
    pub fn has_color_of(&self, other: &Self) -> bool {
        let [red, green, blue, alpha] = each!(i in 4 => self.color[i].to_bits() ^ other.color[i].to_bits());
        red | green | blue | alpha == 0 && self.is_color_wide == other.is_color_wide
    }

    #[inline(always)]
    pub fn set_color(&mut self, color: [f32; 4]) {
        (self.color, self.is_color_wide) = (color, 0);
    }
}

#[derive(Clone, Copy)]
pub struct Viewport {
    /// x, y, width, height. The size is at most [`MAX_SIZE`](crate::surface::MAX_SIZE).
    pub area: [i32; 4],
    pub depth_range: [f32; 2],
}

impl Viewport {
    pub const INITIAL: Self = Self { area: [0; 4], depth_range: [0.0, 1.0] };
}

#[derive(Clone, Copy)]
pub struct ClipPlane {
    pub enabled: bool,
    /// In eye coordinates.
    pub equation: [f32; 4],
}

impl ClipPlane {
    pub const INITIAL: Self = Self { enabled: false, equation: [0.0; 4] };
}

symbols! {
    pub enum TexGenMode {
        ObjectLinear = GL_OBJECT_LINEAR,
        EyeLinear = GL_EYE_LINEAR,
        SphereMap = GL_SPHERE_MAP,
    }
}

/// How one texture coordinate is generated.
#[derive(Clone, Copy)]
pub struct TexGen {
    pub enabled: bool,
    pub mode: TexGenMode,
    pub object_plane: [f32; 4],
    pub eye_plane: [f32; 4],
}

impl TexGen {
    /// For s, t, r and q.
    pub const INITIAL: [Self; 4] = [
        Self::along([1.0, 0.0, 0.0, 0.0]),
        Self::along([0.0, 1.0, 0.0, 0.0]),
        Self::along([0.0; 4]),
        Self::along([0.0; 4]),
    ];

    const fn along(plane: [f32; 4]) -> Self {
        Self { enabled: false, mode: TexGenMode::EyeLinear, object_plane: plane, eye_plane: plane }
    }
}

const BLACK: [f32; 4] = [0.0, 0.0, 0.0, 1.0];
const WHITE: [f32; 4] = [1.0; 4];

#[derive(Clone, Copy)]
pub struct Light {
    pub enabled: bool,
    pub ambient: [f32; 4],
    pub diffuse: [f32; 4],
    pub specular: [f32; 4],
    /// In eye coordinates, as is `spot_direction`.
    pub position: [f32; 4],
    pub spot_direction: [f32; 3],
    pub spot_exponent: f32,
    /// In degrees.
    pub spot_cutoff: f32,
    /// Constant, linear, quadratic.
    pub attenuation: [f32; 3],
}

impl Light {
    const DARK: Self = Self {
        enabled: false,
        ambient: BLACK,
        diffuse: BLACK,
        specular: BLACK,
        position: [0.0, 0.0, 1.0, 0.0],
        spot_direction: [0.0, 0.0, -1.0],
        spot_exponent: 0.0,
        spot_cutoff: 180.0,
        attenuation: [1.0, 0.0, 0.0],
    };
}

#[derive(Clone, Copy)]
pub struct Material {
    pub ambient: [f32; 4],
    pub diffuse: [f32; 4],
    pub specular: [f32; 4],
    pub emission: [f32; 4],
    pub shininess: f32,
    /// Ambient, diffuse, specular.
    pub color_indexes: [f32; 3],
}

impl Material {
    const INITIAL: Self = Self {
        ambient: [0.2, 0.2, 0.2, 1.0],
        diffuse: [0.8, 0.8, 0.8, 1.0],
        specular: BLACK,
        emission: BLACK,
        shininess: 0.0,
        color_indexes: [0.0, 1.0, 1.0],
    };
}

symbols! {
    /// The material colours that can follow the current colour.
    pub enum MaterialColor {
        Emission = GL_EMISSION,
        Ambient = GL_AMBIENT,
        Diffuse = GL_DIFFUSE,
        Specular = GL_SPECULAR,
        AmbientAndDiffuse = GL_AMBIENT_AND_DIFFUSE,
    }
}

symbols! {
    pub enum ShadeModel {
        Flat = GL_FLAT,
        Smooth = GL_SMOOTH,
    }
}

/// The state of `GL_LIGHTING_BIT`.
#[derive(Clone, Copy)]
pub struct Lighting {
    pub enabled: bool,
    pub shade_model: ShadeModel,
    pub lights: [Light; MAX_LIGHTS],
    /// Front, back. Drawing ignores the colours that colour material tracks, and takes each vertex's instead.
    pub materials: [Material; 2],
    pub scene_ambient: [f32; 4],
    pub local_viewer: bool,
    pub two_sided: bool,
    /// `None` for `GL_SINGLE_COLOR`.
    pub separate_specular: Option<&'static SpecularStages>,
    pub color_material: bool,
    pub tracked_faces: Faces,
    pub tracked_color: MaterialColor,
}

impl Lighting {
    pub const fn initial() -> Self {
        let mut lights = [Light::DARK; MAX_LIGHTS];
        (lights[0].diffuse, lights[0].specular) = (WHITE, WHITE);
        Self {
            enabled: false,
            shade_model: ShadeModel::Smooth,
            lights,
            materials: [Material::INITIAL; 2],
            scene_ambient: [0.2, 0.2, 0.2, 1.0],
            local_viewer: false,
            two_sided: false,
            separate_specular: None,
            color_material: false,
            tracked_faces: Faces::Both,
            tracked_color: MaterialColor::AmbientAndDiffuse,
        }
    }
}
