//! What an extension offers draws the same bits as the longer way round in OpenGL 1.1.

use flintgl::*;
use proptest::prelude::*;
use proptest::sample::select;

use super::canvas::{Target, any_target, render};
use super::scenes::{Route, Scene, draw, noise, one_of, run, shape, vertices};
use super::{check, state, textures};

/// `scene` is told whether to use the extension.
fn same_both_ways(target: &Target, scene: impl Fn(bool)) -> Result<bool, TestCaseError> {
    let plain = render(target, || scene(false));
    prop_assert!(plain == render(target, || scene(true)));
    Ok(plain.is_drawn())
}

fn any_state() -> impl Strategy<Value = Scene> {
    let changes = prop::option::weighted(0.3, state::any_changes());
    (state::common_state(), changes).prop_map(|(common, rare)| [common, rare.unwrap_or_default()].concat())
}

/// Rows are packed.
fn define(level: i32, internal_format: GLenum, sides: [i32; 2], format: GLenum, element: GLenum, pixels: &[u8]) {
    let ([width, height], pixels) = (sides, pixels.as_ptr().cast());
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    // SAFETY: every caller has pixels for all the texels.
    unsafe { glTexImage2D(GL_TEXTURE_2D, level, internal_format as i32, width, height, 0, format, element, pixels) };
}

fn texels(level: i32, count: usize, format: GLenum, element: GLenum, size: usize) -> Vec<u8> {
    let mut bytes = vec![0; count * size];
    glPixelStorei(GL_PACK_ALIGNMENT, 1);
    // SAFETY: every caller knows how many texels the level has.
    unsafe { glGetTexImage(GL_TEXTURE_2D, level, format, element, bytes.as_mut_ptr().cast()) };
    bytes
}

#[test]
fn buffers_ranges_and_locks_equal_plain_elements() {
    let routes = select(&[Route::Range, Route::Locked, Route::Buffers, Route::MappedBuffers][..]);
    let cases = (any_target(), any_state(), GL_POINTS..=GL_POLYGON, routes, vertices());
    check(cases, |(target, state, mode, route, vertices)| {
        same_both_ways(&target, |extended| {
            run(&state);
            draw(mode, if extended { route } else { Route::Elements }, &vertices);
        })
    });
}

#[test]
fn a_lock_keeps_nothing_that_a_change_of_state_has_made_stale() {
    let changes = (state::any_changes(), state::movement());
    check((any_target(), state::common_state(), changes, vertices()), |(target, state, changes, vertices)| {
        let indices: Vec<u8> = (0..vertices.len() as u8).rev().collect();
        let count = indices.len() as i32;
        // SAFETY: there are that many vertices and indices, and they outlive the context.
        same_both_ways(&target, |locks| unsafe {
            run(&state);
            glInterleavedArrays(GL_T4F_C4F_N3F_V4F, 0, vertices.as_ptr().cast());
            locks.then(|| glLockArraysEXT(0, count));
            glDrawElements(GL_TRIANGLE_STRIP, count, GL_UNSIGNED_BYTE, indices.as_ptr().cast());
            run(&changes.0);
            changes.1.run();
            glDrawElements(GL_TRIANGLE_FAN, count, GL_UNSIGNED_BYTE, indices.as_ptr().cast());
        })
    });
}

#[test]
fn fixed_point_arrays_equal_floats() {
    check((any_target(), any_state(), GL_POINTS..=GL_POLYGON, vertices()), |(target, state, mode, vertices)| {
        let fixed: Vec<i32> = vertices.as_flattened().iter().map(|value| (value * 65536.0) as i32).collect();
        let floats: Vec<f32> = fixed.iter().map(|&value| value as f32 / 65536.0).collect();
        // SAFETY: each array has all the vertices, and outlives the context.
        same_both_ways(&target, |is_fixed| unsafe {
            let (element, data) =
                if is_fixed { (GL_FIXED, fixed.as_ptr()) } else { (GL_FLOAT, floats.as_ptr().cast()) };
            run(&state);
            glTexCoordPointer(4, element, 60, data.cast());
            glColorPointer(4, element, 60, data.add(4).cast());
            glNormalPointer(element, 60, data.add(8).cast());
            glVertexPointer(4, element, 60, data.add(11).cast());
            for array in [GL_TEXTURE_COORD_ARRAY, GL_COLOR_ARRAY, GL_NORMAL_ARRAY, GL_VERTEX_ARRAY] {
                glEnableClientState(array);
            }
            glDrawArrays(mode, 0, vertices.len() as i32);
        })
    });
}

/// Half of the palette changes after the texture has been drawn with.
#[test]
fn a_paletted_texture_equals_its_colours() {
    let formats = one_of([GL_RGBA8, GL_RGBA8, GL_RGB8, GL_LUMINANCE8, GL_LUMINANCE8_ALPHA8, GL_INTENSITY8, GL_ALPHA8]);
    let palettes = (one_of([GL_TEXTURE_2D, GL_SHARED_TEXTURE_PALETTE_EXT]), formats, select(&[2, 16, 256][..]));
    let cases = (any_target(), state::common_state(), palettes, textures::sides(), any::<u32>(), [shape(), shape()]);
    check(cases, |(target, state, (owner, format, width), sides, seed, shapes)| {
        let (indices, first) = (noise(seed, 32 * 32 + 6), noise(!seed, 4 * width));
        let second = [&first[..2 * width], &noise(seed ^ 99, 2 * width)].concat();
        let define_levels = |format, layout, pixels: &[u8], size: usize| {
            for level in 0..6 {
                let (sides, pixels) = (sides.map(|side| (side >> level).max(1)), &pixels[level as usize * size..]);
                define(level, format, sides, layout, GL_UNSIGNED_BYTE, pixels);
            }
        };
        // SAFETY: the palettes have that many entries.
        same_both_ways(&target, |is_paletted| unsafe {
            run(&state);
            glEnable(GL_TEXTURE_2D);
            glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, 0);
            if owner == GL_SHARED_TEXTURE_PALETTE_EXT {
                // The second unit's texture may have a palette of its own, which this would replace.
                disable_second_unit();
                glEnable(owner);
            }
            if is_paletted {
                glColorTableEXT(owner, format, width as i32, GL_RGBA, GL_UNSIGNED_BYTE, first.as_ptr().cast());
                define_levels(GL_COLOR_INDEX8_EXT, GL_COLOR_INDEX, &indices, 1);
                shapes[0].run();
                let half = width as i32 / 2;
                glColorSubTableEXT(owner, half, half, GL_RGBA, GL_UNSIGNED_BYTE, second[2 * width..].as_ptr().cast());
                return shapes[1].run();
            }
            for (palette, shape) in [&first, &second].into_iter().zip(&shapes) {
                let colors = indices.iter().flat_map(|&index| &palette[4 * (usize::from(index) % width)..][..4]);
                define_levels(format, GL_RGBA, &colors.copied().collect::<Vec<_>>(), 4);
                shape.run();
            }
        })
    });
}

fn disable_second_unit() {
    glActiveTextureARB(GL_TEXTURE1);
    glDisable(GL_TEXTURE_2D);
    glActiveTextureARB(GL_TEXTURE0);
}

/// The widths of a type's fields in the order of the format's components, and whether the first is the lowest.
const PACKED_TYPES: &[(GLenum, &[u32], bool)] = &[
    (GL_UNSIGNED_BYTE_3_3_2, &[3, 3, 2], false),
    (GL_UNSIGNED_BYTE_2_3_3_REV, &[3, 3, 2], true),
    (GL_UNSIGNED_SHORT_5_6_5, &[5, 6, 5], false),
    (GL_UNSIGNED_SHORT_5_6_5_REV, &[5, 6, 5], true),
    (GL_UNSIGNED_SHORT_4_4_4_4, &[4, 4, 4, 4], false),
    (GL_UNSIGNED_SHORT_4_4_4_4_REV, &[4, 4, 4, 4], true),
    (GL_UNSIGNED_SHORT_5_5_5_1, &[5, 5, 5, 1], false),
    (GL_UNSIGNED_SHORT_1_5_5_5_REV, &[5, 5, 5, 1], true),
    (GL_UNSIGNED_INT_8_8_8_8, &[8, 8, 8, 8], false),
    (GL_UNSIGNED_INT_8_8_8_8_REV, &[8, 8, 8, 8], true),
    (GL_UNSIGNED_INT_10_10_10_2, &[10, 10, 10, 2], false),
    (GL_UNSIGNED_INT_2_10_10_10_REV, &[10, 10, 10, 2], true),
];

/// Each component as the byte just below it and the byte just above.
fn unpacked(pixel: &[u8], widths: &[u32], is_reversed: bool, format: GLenum) -> [[u8; 2]; 4] {
    let word = match *pixel {
        [byte] => byte.into(),
        [a, b] => u16::from_ne_bytes([a, b]).into(),
        _ => u32::from_ne_bytes(pixel.try_into().unwrap()),
    };
    let (mut color, mut used) = ([[u8::MAX; 2]; 4], 0);
    for (component, &width) in color.iter_mut().zip(widths) {
        let (shift, most) = (if is_reversed { used } else { 8 * pixel.len() as u32 - used - width }, (1 << width) - 1);
        let scaled = (word >> shift & most) * 255;
        *component = [scaled / most, scaled.div_ceil(most)].map(|byte| byte as u8);
        used += width;
    }
    (format == GL_BGRA).then(|| color.swap(0, 2));
    color
}

#[test]
fn packed_pixels_are_their_fields_and_come_back_unchanged() {
    let cases = (any_target(), select(PACKED_TYPES), one_of([GL_RGBA, GL_BGRA]), textures::sides(), any::<u32>());
    check(cases, |(target, (element, widths, is_reversed), format, sides, seed)| {
        let (size, count) = (widths.iter().sum::<u32>() as usize / 8, (sides[0] * sides[1]) as usize);
        let (format, pixels) = (if widths.len() == 3 { GL_RGB } else { format }, noise(seed, size * count));
        render(&target, || {
            define(0, GL_RGBA8, sides, format, element, &pixels);
            let bounds = pixels.chunks(size).flat_map(|pixel| unpacked(pixel, widths, is_reversed, format));
            for ([low, high], byte) in bounds.zip(texels(0, count, GL_RGBA, GL_UNSIGNED_BYTE, 4)) {
                assert!((low..=high).contains(&byte), "{byte} is not from {low} to {high}");
            }
            assert!(widths[0] > 8 || texels(0, count, format, element, size) == pixels);
        });
        Ok(count > 1)
    });
}

/// The filter is free, but it must keep a level within the range of the one before, and a plain mean where it halves.
#[test]
fn generated_mipmaps_average_the_level_before() {
    check((any_target(), textures::sides(), any::<u32>()), |(target, mut sides, seed)| {
        let (mut above, is_telling) = (noise(seed, (sides[0] * sides[1]) as usize), sides != [1, 1]);
        render(&target, || {
            glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, 1);
            define(0, GL_ALPHA8, sides, GL_ALPHA, GL_UNSIGNED_BYTE, &above);
            for level in 1..=sides[0].max(sides[1]).ilog2() as i32 {
                let halves = sides.iter().all(|side| *side == 1 || side % 2 == 0);
                sides = sides.map(|side| (side / 2).max(1));
                assert_eq!([GL_TEXTURE_WIDTH, GL_TEXTURE_HEIGHT].map(|name| level_parameter(level, name)), sides);
                let below = texels(level, (sides[0] * sides[1]) as usize, GL_ALPHA, GL_UNSIGNED_BYTE, 1);
                assert!(below.iter().min() >= above.iter().min() && below.iter().max() <= above.iter().max());
                assert!(!halves || (mean(&below) - mean(&above)).abs() <= 0.5);
                above = below;
            }
        });
        Ok(is_telling)
    });
}

fn mean(bytes: &[u8]) -> f32 {
    bytes.iter().copied().map(f32::from).sum::<f32>() / bytes.len() as f32
}

fn level_parameter(level: i32, name: GLenum) -> i32 {
    let mut value = 0;
    // SAFETY: each has one value.
    unsafe { glGetTexLevelParameteriv(GL_TEXTURE_2D, level, name, &raw mut value) };
    value
}
