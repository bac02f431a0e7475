//! Random scenes, as steps that can be printed and cut down.

use std::sync::Arc;
use std::{fmt, ptr};

use flintgl::*;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use super::state;

#[derive(Clone)]
pub struct Step {
    pub describe: Arc<dyn Fn() -> String>,
    pub action: Arc<dyn Fn()>,
}

impl Step {
    pub fn run(&self) {
        (self.action)();
    }
}

impl fmt::Debug for Step {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&(self.describe)())
    }
}

pub type Scene = Vec<Step>;

pub fn run(scene: &Scene) {
    scene.iter().for_each(Step::run);
}

/// `step!(name in strategy, ... => calls)` is a strategy for a [`Step`] that makes the calls.
macro_rules! step {
    ($($name:ident in $strategy:expr),+ => $calls:expr) => {
        ($($strategy,)+).prop_map(|values| {
            let shown = values.clone();
            $crate::scenes::Step {
                describe: std::sync::Arc::new(move || {
                    format!("({}) = {shown:?} in {}", stringify!($($name),+), stringify!($calls))
                }),
                action: std::sync::Arc::new(move || {
                    let ($($name,)+) = values.clone();
                    #[allow(unused_unsafe, clippy::macro_metavars_in_unsafe)]
                    // SAFETY: each step passes as many values as its calls read.
                    unsafe { $calls };
                }),
            }
        }).boxed()
    };
}
pub(crate) use step;

pub fn one_of<const N: usize>(choices: [GLenum; N]) -> impl Strategy<Value = GLenum> + Clone {
    select(choices.to_vec())
}

pub fn floats<const N: usize>(least: f32, most: f32) -> impl Strategy<Value = [f32; N]> {
    prop::array::uniform(least..most)
}

pub fn noise(seed: u32, len: usize) -> Vec<u8> {
    (0..len as u32)
        .map(|index| (index.wrapping_add(seed).wrapping_mul(0x9E37_79B9).wrapping_pow(3) >> 24) as u8)
        .collect()
}

/// As `GL_T4F_C4F_N3F_V4F` has it. `spread` says which of colour, q and w vary, since code differs by that.
pub fn vertices() -> impl Strategy<Value = Vec<[f32; 15]>> {
    let wild =
        prop::option::weighted(0.02, (0..15_usize, select(&[f32::NAN, f32::INFINITY, -3e38, 1e9, 1e-40, 0.0][..])));
    let vertex = (floats::<15>(-1.0, 1.0), wild);
    let scales = (select(&[0.1, 1.0, 1.0, 1.5, 4.0, 200.0][..]), select(&[0.2, 1.0, 3.0, 40.0][..]));
    (vec(vertex, 3..12), scales, 0..16_u8).prop_map(|(vertices, (reach, repeats), spread): (_, (f32, f32), _)| {
        let shaped = vertices.iter().map(|&(random, wild)| {
            let mut vertex = random;
            (vertex[0], vertex[1]) = (random[0] * repeats, random[1] * repeats);
            vertex[3] = if spread == 15 { 1.0 + random[3] / 2.0 } else { 1.0 };
            for channel in 4..8 {
                vertex[channel] = 0.5 + 0.6 * if spread & 1 != 0 { random[channel] } else { vertices[0].0[channel] };
            }
            (vertex[11], vertex[12], vertex[13]) =
                (random[11] * reach, random[12] * reach, random[13] * reach.min(1.1));
            vertex[14] = 1.0 + random[14] * [0.0, 0.05, 0.7, 1.3][usize::from(spread >> 1 & 3)];
            if let Some((place, value)) = wild {
                vertex[place] = value;
            }
            vertex
        });
        shaped.collect()
    })
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Route {
    Immediate,
    Arrays,
    Elements,
    /// These four give the same elements.
    Range,
    Locked,
    Buffers,
    MappedBuffers,
}

/// Returns the pointer that leads to `bytes` from now on.
fn store(route: Route, target: GLenum, bytes: &[u8]) -> *const u8 {
    const OFFSET: usize = 8;
    if !matches!(route, Route::Buffers | Route::MappedBuffers) {
        return bytes.as_ptr();
    }
    glBindBufferARB(target, target);
    // SAFETY: the buffer has room for `bytes` after the offset.
    unsafe {
        glBufferDataARB(target, (OFFSET + bytes.len()) as isize, ptr::null(), GL_STREAM_DRAW);
        if route == Route::Buffers {
            glBufferSubDataARB(target, OFFSET as isize, bytes.len() as isize, bytes.as_ptr().cast());
        } else {
            glMapBufferARB(target, GL_WRITE_ONLY).cast::<u8>().add(OFFSET).copy_from(bytes.as_ptr(), bytes.len());
            assert_eq!(glUnmapBufferARB(target), 1);
        }
    }
    ptr::without_provenance(OFFSET)
}

/// The normal is also the second unit's coordinates.
pub fn draw(mode: GLenum, route: Route, vertices: &[[f32; 15]]) {
    let indices: Vec<u8> = (0..vertices.len() as u8).flat_map(|index| [index, index / 2]).collect();
    let (length, count) = (vertices.len() as i32, indices.len() as i32);
    glPushClientAttrib(GL_CLIENT_VERTEX_ARRAY_BIT);
    let data = store(route, GL_ARRAY_BUFFER, bytemuck::cast_slice(vertices));
    let elements = store(route, GL_ELEMENT_ARRAY_BUFFER, &indices).cast();
    // SAFETY: the arrays are forgotten again before `vertices` goes.
    unsafe {
        glInterleavedArrays(GL_T4F_C4F_N3F_V4F, 0, data.cast());
        glClientActiveTextureARB(GL_TEXTURE1);
        glTexCoordPointer(2, GL_FLOAT, 15 * 4, data.wrapping_add(8 * 4).cast());
        glEnableClientState(GL_TEXTURE_COORD_ARRAY);
        match route {
            Route::Arrays => glDrawArrays(mode, 0, length),
            Route::Range => glDrawRangeElementsEXT(mode, 0, length as u32 - 1, count, GL_UNSIGNED_BYTE, elements),
            Route::Locked => {
                glLockArraysEXT(0, length);
                glDrawElements(mode, count, GL_UNSIGNED_BYTE, elements);
                glUnlockArraysEXT();
            }
            Route::Elements | Route::Buffers | Route::MappedBuffers => {
                glDrawElements(mode, count, GL_UNSIGNED_BYTE, elements);
            }
            Route::Immediate => {
                glBegin(mode);
                for vertex in vertices {
                    glTexCoord4fv(vertex.as_ptr());
                    glColor4fv(vertex[4..].as_ptr());
                    glNormal3fv(vertex[8..].as_ptr());
                    glMultiTexCoord2fvARB(GL_TEXTURE1, vertex[8..].as_ptr());
                    glVertex4fv(vertex[11..].as_ptr());
                }
                glEnd();
            }
        }
    }
    glPopClientAttrib();
}

pub fn shape() -> BoxedStrategy<Step> {
    use Route::*;
    let routes = select(&[Immediate, Immediate, Arrays, Arrays, Elements, Range, Locked, Buffers][..]);
    prop_oneof![
        5 => step!(mode in GL_POINTS..=GL_POLYGON, route in routes, vertices in vertices() => draw(mode, route, &vertices)),
        1 => step!(mode in GL_POINTS..GL_POLYGON, seed in any::<u32>(), vertices in vertices() => draw_pieces(mode, seed, &vertices)),
    ]
    .boxed()
}

/// Many short primitives in a row, mostly of one mode, and now and then with another call among their vertices.
fn draw_pieces(mode: GLenum, seed: u32, vertices: &[[f32; 15]]) {
    glPushClientAttrib(GL_CLIENT_VERTEX_ARRAY_BIT);
    // SAFETY: the arrays are forgotten again before `vertices` goes.
    unsafe {
        glInterleavedArrays(GL_T4F_C4F_N3F_V4F, 0, vertices.as_ptr().cast());
        for piece in noise(seed, 8 * (seed % 90) as usize).chunks(8) {
            glBegin(mode + u32::from(piece[0] > 250));
            for &byte in &piece[1..][..usize::from(piece[0] % 8)] {
                let index = usize::from(byte) % vertices.len();
                match byte {
                    0 if seed.is_multiple_of(2) => glMaterialfv(GL_FRONT, GL_EMISSION, vertices[1][4..].as_ptr()),
                    1..20 => glMultiTexCoord2fvARB(GL_TEXTURE1, vertices[index][8..].as_ptr()),
                    _ => {}
                }
                glArrayElement(index as i32);
            }
            glEnd();
        }
    }
    glPopClientAttrib();
}

fn image() -> BoxedStrategy<Step> {
    let formats = one_of([GL_RGBA, GL_BGRA, GL_RGB, GL_LUMINANCE, GL_DEPTH_COMPONENT, GL_STENCIL_INDEX, GL_BITMAP]);
    step!(at in floats::<3>(-1.0, 0.5), width in 1..40, height in 1..20, format in formats, seed in any::<u32>() => {
        let pixels = noise(seed, 40 * 20 * 4);
        glRasterPos3fv(at.as_ptr());
        match format {
            GL_BITMAP => glBitmap(width, height, 3.0, 2.0, 1.0, 1.0, pixels.as_ptr()),
            GL_RGB => glDrawPixels(width, height, format, GL_UNSIGNED_SHORT_5_6_5, pixels.as_ptr().cast()),
            _ => glDrawPixels(width, height, format, GL_UNSIGNED_BYTE, pixels.as_ptr().cast()),
        }
    })
}

/// In the states that games use, which have loops of their own.
pub fn common_scene() -> impl Strategy<Value = Scene> {
    let pass = (state::common_state(), vec(shape(), 1..3)).prop_map(|(state, shapes)| [state, shapes].concat());
    vec(pass, 1..3).prop_map(|passes| passes.concat())
}

pub fn any_scene() -> impl Strategy<Value = Scene> {
    let drawing = prop_oneof![6 => shape(), 1 => image(), 1 => state::movement()];
    let pass = (state::common_state(), state::any_changes(), vec(drawing, 1..4));
    vec(pass.prop_map(|(common, rare, shapes)| [common, rare, shapes].concat()), 1..3)
        .prop_map(|passes| passes.concat())
}
