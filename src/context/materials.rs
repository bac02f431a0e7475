//! Changing materials (sections 2.13.2 and 2.13.3).

use super::{Context, Stale};
use crate::geometry::{Material, MaterialColor};
use crate::raster::Faces;

#[derive(Clone, Copy)]
pub enum MaterialProperty {
    Color(MaterialColor, [f32; 4]),
    Shininess(f32),
    ColorIndexes([f32; 3]),
}

impl MaterialProperty {
    /// Inlined into a loop, each arm would get an unrolled loop of its own.
    #[inline(never)]
    fn apply_to(&self, material: &mut Material) {
        match *self {
            Self::Color(MaterialColor::Emission, color) => material.emission = color,
            Self::Color(MaterialColor::Ambient, color) => material.ambient = color,
            Self::Color(MaterialColor::Diffuse, color) => material.diffuse = color,
            Self::Color(MaterialColor::Specular, color) => material.specular = color,
            Self::Color(MaterialColor::AmbientAndDiffuse, color) => {
                (material.ambient, material.diffuse) = (color, color)
            }
            Self::Shininess(exponent) => material.shininess = exponent,
            Self::ColorIndexes(indexes) => material.color_indexes = indexes,
        }
    }
}

impl Context {
    /// Setting a tracked colour has no effect that can be seen, since it is updated before anything reads it.
    pub fn set_material(&mut self, faces: Faces, property: MaterialProperty) {
        self.prelight_vertices();
        self.linked.geometry.link_lights();
        for material in &mut self.edit(Stale::MATERIALS).lighting.materials[faces.sides()] {
            property.apply_to(material);
        }
    }

    /// Copies the current colour to the material colours that track it. `glColor*` is too frequent to do so, and
    /// drawing does not read them; so call this before they are queried or saved, or cease to be tracked.
    pub fn update_tracked_materials(&mut self) {
        let color = self.state.current.color;
        let lighting = &mut self.state.lighting;
        if lighting.color_material {
            for material in &mut lighting.materials[lighting.tracked_faces.sides()] {
                MaterialProperty::Color(lighting.tracked_color, color).apply_to(material);
            }
        }
    }
}
