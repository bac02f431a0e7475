//! Random textures, on either unit.

use std::ops::RangeInclusive;

use flintgl::*;
use proptest::option::weighted;
use proptest::prelude::*;

use super::scenes::{Step, noise, one_of, step};

pub const WRAPS: [GLenum; 3] = [GL_REPEAT, GL_CLAMP, GL_CLAMP_TO_EDGE];
const MIPMAP_FILTERS: RangeInclusive<GLenum> = GL_NEAREST_MIPMAP_NEAREST..=GL_LINEAR_MIPMAP_LINEAR;

/// Most are powers of two, which have loops of their own.
pub fn sides() -> impl Strategy<Value = [i32; 2]> {
    prop_oneof![3 => prop::array::uniform((0..6).prop_map(|power: i32| 1 << power)), 1 => prop::array::uniform(1..=32)]
}

pub fn sampling() -> BoxedStrategy<Step> {
    step!(
        magnify in GL_NEAREST..=GL_LINEAR, minify in weighted(0.4, MIPMAP_FILTERS), wrap in weighted(0.3, one_of(WRAPS)),
        function in one_of([GL_MODULATE, GL_MODULATE, GL_MODULATE, GL_REPLACE, GL_REPLACE, GL_ADD])
    => {
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, magnify as i32);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, minify.unwrap_or(magnify) as i32);
        for name in [GL_TEXTURE_WRAP_S, GL_TEXTURE_WRAP_T] {
            glTexParameteri(GL_TEXTURE_2D, name, wrap.unwrap_or(GL_REPEAT) as i32);
        }
        glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, function as i32);
    })
}

fn images() -> BoxedStrategy<Step> {
    let sized = (GL_ALPHA4..=GL_RGBA16 - 2).prop_map(|format| if format == GL_RGB4 - 1 { GL_RGB5 } else { format });
    let formats = prop_oneof![8 => one_of([GL_RGBA, GL_RGB]), 2 => sized, 1 => Just(GL_COLOR_INDEX8_EXT)];
    step!(
        format in formats, sides in sides(), border in prop::bool::weighted(0.1), seed in any::<u32>(),
        generates in prop::bool::weighted(0.2)
    => {
        let (texels, border) = (noise(seed, 34 * 34 * 4 + 8), i32::from(border));
        let layout = if format == GL_COLOR_INDEX8_EXT { GL_COLOR_INDEX } else { GL_RGBA };
        if layout == GL_COLOR_INDEX {
            glColorTableEXT(GL_TEXTURE_2D, GL_RGBA, 256, GL_RGBA, GL_UNSIGNED_BYTE, texels.as_ptr().cast());
        }
        glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, generates.into());
        for level in 0..if generates { 1 } else { 6 } {
            let [width, height] = sides.map(|side| (side >> level).max(1) + 2 * border);
            let pixels = texels[level as usize..].as_ptr().cast();
            glTexImage2D(GL_TEXTURE_2D, level, format as i32, width, height, border, layout, GL_UNSIGNED_BYTE, pixels);
        }
    })
}

pub fn texture() -> BoxedStrategy<Step> {
    step!(images in images(), sampling in sampling() => (images.run(), sampling.run()))
}

/// Leaves the first unit active.
pub fn second_unit() -> BoxedStrategy<Step> {
    step!(texture in weighted(0.3, texture()) => {
        glActiveTextureARB(GL_TEXTURE1);
        glDisable(GL_TEXTURE_2D);
        if let Some(texture) = texture {
            glBindTexture(GL_TEXTURE_2D, 7);
            texture.run();
            glEnable(GL_TEXTURE_2D);
        }
        glActiveTextureARB(GL_TEXTURE0);
    })
}
