//! Symbolic parameter names, and the values that go with each.

use std::sync::OnceLock;

use flintgl::*;

use super::Session;
use super::contexts::Contexts;
use super::input::{Input, Number};
use super::memory::Block;

struct Names {
    capabilities: Vec<GLenum>,
    variables: Vec<GLenum>,
}

static NAMES: OnceLock<Names> = OnceLock::new();

/// Asks the library which names `glIsEnabled` and `glGet*` accept, so that no list of them can go stale.
pub fn learn_names() {
    // SAFETY: no variable has more than 16 values.
    NAMES.get_or_init(|| unsafe {
        let mut contexts = Contexts::default();
        contexts.replace(&mut Input::new(&[]));
        let accepted = |ask: &dyn Fn(GLenum)| {
            let raises_nothing = |name: &GLenum| {
                ask(*name);
                glGetError() == GL_NO_ERROR
            };
            (0..0x9000).filter(raises_nothing).collect()
        };
        let names = Names {
            capabilities: accepted(&|name| _ = glIsEnabled(name)),
            variables: accepted(&|name| glGetIntegerv(name, [0; 16].as_mut_ptr())),
        };
        contexts.destroy_all();
        names
    });
}

/// From the tables of section 6.2.
pub fn value_count(name: GLenum) -> usize {
    match name {
        GL_MODELVIEW_MATRIX..=GL_TEXTURE_MATRIX => 16,
        GL_AMBIENT..=GL_POSITION | GL_EMISSION | GL_AMBIENT_AND_DIFFUSE | GL_LIGHT_MODEL_AMBIENT | GL_FOG_COLOR => 4,
        GL_TEXTURE_BORDER_COLOR | GL_TEXTURE_ENV_COLOR | GL_OBJECT_PLANE | GL_EYE_PLANE | GL_MAP2_GRID_DOMAIN => 4,
        GL_CURRENT_COLOR | GL_CURRENT_TEXTURE_COORDS | GL_VIEWPORT | GL_SCISSOR_BOX | GL_ACCUM_CLEAR_VALUE => 4,
        GL_CURRENT_RASTER_COLOR | GL_CURRENT_RASTER_TEXTURE_COORDS | GL_CURRENT_RASTER_POSITION => 4,
        GL_COLOR_CLEAR_VALUE | GL_COLOR_WRITEMASK => 4,
        GL_SPOT_DIRECTION | GL_COLOR_INDEXES | GL_CURRENT_NORMAL => 3,
        GL_POINT_SIZE_RANGE | GL_LINE_WIDTH_RANGE | GL_POLYGON_MODE | GL_DEPTH_RANGE | GL_MAX_VIEWPORT_DIMS => 2,
        GL_MAP1_GRID_DOMAIN | GL_MAP2_GRID_SEGMENTS => 2,
        _ => 1,
    }
}

pub const FILTERS: [GLenum; 6] = [
    GL_NEAREST,
    GL_LINEAR,
    GL_NEAREST_MIPMAP_NEAREST,
    GL_LINEAR_MIPMAP_NEAREST,
    GL_NEAREST_MIPMAP_LINEAR,
    GL_LINEAR_MIPMAP_LINEAR,
];

fn symbols_for(name: GLenum) -> Option<&'static [GLenum]> {
    Some(match name {
        GL_FOG_MODE => &[GL_LINEAR, GL_EXP, GL_EXP2],
        GL_TEXTURE_GEN_MODE => &[GL_EYE_LINEAR, GL_OBJECT_LINEAR, GL_SPHERE_MAP],
        GL_TEXTURE_ENV_MODE => &[GL_MODULATE, GL_REPLACE, GL_DECAL, GL_BLEND, GL_ADD],
        GL_LIGHT_MODEL_COLOR_CONTROL => &[GL_SEPARATE_SPECULAR_COLOR, GL_SINGLE_COLOR],
        GL_TEXTURE_MAG_FILTER | GL_TEXTURE_MIN_FILTER => &FILTERS,
        GL_TEXTURE_WRAP_S | GL_TEXTURE_WRAP_T => &[GL_REPEAT, GL_CLAMP, GL_CLAMP_TO_EDGE],
        GL_PACK_ALIGNMENT | GL_UNPACK_ALIGNMENT => &[1, 2, 4, 8],
        _ => return None,
    })
}

impl Session<'_> {
    pub fn capability(&mut self) -> GLenum {
        self.input.one_of(&NAMES.wait().capabilities)
    }

    pub fn variable(&mut self) -> GLenum {
        self.input.one_of(&NAMES.wait().variables)
    }

    pub fn value_for<T: Number>(&mut self, name: GLenum) -> T {
        match symbols_for(name) {
            Some(symbols) => T::from_word(self.input.one_of(symbols)),
            None => self.any(),
        }
    }

    pub fn values_for<T: Number>(&mut self, name: GLenum) -> *const T {
        let values: Vec<T> = (0..value_count(name)).map(|_| self.value_for(name)).collect();
        self.lend(Block::of(&values))
    }

    pub fn room_for<T>(&mut self, name: GLenum) -> *mut T {
        self.room(value_count(name))
    }

    pub fn face(&mut self) -> GLenum {
        self.input.one_of(&[GL_FRONT, GL_BACK, GL_FRONT_AND_BACK])
    }

    pub fn light(&mut self) -> GLenum {
        self.input.one_of(&[GL_LIGHT0, GL_LIGHT0, GL_LIGHT1, GL_LIGHT7])
    }

    pub fn light_name(&mut self) -> GLenum {
        self.input.among(GL_AMBIENT..=GL_QUADRATIC_ATTENUATION)
    }

    pub fn light_model_name(&mut self) -> GLenum {
        match self.input.below(4) {
            0 => GL_LIGHT_MODEL_COLOR_CONTROL,
            _ => self.input.among(GL_LIGHT_MODEL_LOCAL_VIEWER..=GL_LIGHT_MODEL_AMBIENT),
        }
    }

    pub fn hint(&mut self) -> GLenum {
        match self.input.below(6) {
            0 => GL_GENERATE_MIPMAP_HINT,
            _ => self.input.among(GL_PERSPECTIVE_CORRECTION_HINT..=GL_FOG_HINT),
        }
    }

    pub fn material_name(&mut self) -> GLenum {
        if self.input.flag() {
            self.input.among(GL_AMBIENT..=GL_SPECULAR)
        } else {
            self.input.among(GL_EMISSION..=GL_COLOR_INDEXES)
        }
    }

    pub fn generator_name(&mut self) -> GLenum {
        self.input.among(GL_TEXTURE_GEN_MODE..=GL_EYE_PLANE)
    }

    pub fn environment_name(&mut self) -> GLenum {
        self.input.one_of(&[GL_TEXTURE_ENV_MODE, GL_TEXTURE_ENV_COLOR, GL_ALPHA_SCALE])
    }

    pub fn texture_name(&mut self) -> GLenum {
        if self.input.flag() {
            self.input.one_of(&[GL_TEXTURE_BORDER_COLOR, GL_TEXTURE_PRIORITY, GL_TEXTURE_RESIDENT, GL_GENERATE_MIPMAP])
        } else {
            self.input.among(GL_TEXTURE_MAG_FILTER..=GL_TEXTURE_WRAP_T)
        }
    }

    pub fn level_name(&mut self) -> GLenum {
        match self.input.below(5) {
            0 => GL_TEXTURE_INDEX_SIZE_EXT,
            1 | 2 => self.input.among(GL_TEXTURE_WIDTH..=GL_TEXTURE_BORDER),
            _ => self.input.among(GL_TEXTURE_RED_SIZE..=GL_TEXTURE_INTENSITY_SIZE),
        }
    }

    pub fn store_name(&mut self) -> GLenum {
        if self.input.flag() {
            self.input.among(GL_PACK_SWAP_BYTES..=GL_PACK_ALIGNMENT)
        } else {
            self.input.among(GL_UNPACK_SWAP_BYTES..=GL_UNPACK_ALIGNMENT)
        }
    }

    pub fn texture_target(&mut self) -> GLenum {
        self.input.one_of(&[GL_TEXTURE_2D, GL_TEXTURE_2D, GL_TEXTURE_1D, GL_PROXY_TEXTURE_2D, GL_PROXY_TEXTURE_1D])
    }

    pub fn palette_target(&mut self) -> GLenum {
        if self.input.below(4) == 0 { GL_SHARED_TEXTURE_PALETTE_EXT } else { self.texture_target() }
    }

    pub fn unit(&mut self) -> GLenum {
        self.input.one_of(&[GL_TEXTURE0, GL_TEXTURE1, GL_TEXTURE0, GL_TEXTURE1, GL_TEXTURE2_ARB])
    }

    pub fn blend_equation(&mut self) -> GLenum {
        self.input.one_of(&[GL_FUNC_ADD, GL_MIN, GL_MAX, GL_FUNC_SUBTRACT, GL_FUNC_REVERSE_SUBTRACT])
    }

    pub fn comparison(&mut self) -> GLenum {
        self.input.among(GL_NEVER..=GL_ALWAYS)
    }

    pub fn blend_factor(&mut self) -> GLenum {
        if self.input.flag() {
            self.input.among(GL_SRC_COLOR..=GL_SRC_ALPHA_SATURATE)
        } else {
            self.input.one_of(&[GL_ZERO, GL_ONE])
        }
    }

    pub fn stencil_operation(&mut self) -> GLenum {
        self.input.one_of(&[GL_KEEP, GL_REPLACE, GL_INCR, GL_DECR, GL_ZERO, GL_INVERT])
    }

    pub fn primitive(&mut self) -> GLenum {
        self.input.among(GL_POINTS..=GL_POLYGON)
    }
}
