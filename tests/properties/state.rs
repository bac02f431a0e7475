//! Random changes of state. None is an error, and all but matrices and images can be pushed.

use std::ptr;

use flintgl::*;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::strategy::Union;

use super::scenes::{Scene, Step, floats, noise, one_of, step};
use super::textures;

#[rustfmt::skip]
const CAPABILITIES: [GLenum; 42] = [
    GL_ALPHA_TEST, GL_AUTO_NORMAL, GL_BLEND, GL_CLIP_PLANE0, GL_CLIP_PLANE5, GL_COLOR_LOGIC_OP, GL_COLOR_MATERIAL,
    GL_CULL_FACE, GL_DEPTH_TEST, GL_DITHER, GL_FOG, GL_INDEX_LOGIC_OP, GL_LIGHT0, GL_LIGHT1, GL_LIGHT7, GL_LIGHTING,
    GL_LIGHTING, GL_LINE_SMOOTH, GL_LINE_STIPPLE, GL_MAP1_VERTEX_3, GL_MAP2_NORMAL, GL_NORMALIZE, GL_POINT_SMOOTH,
    GL_POLYGON_OFFSET_FILL, GL_POLYGON_OFFSET_LINE, GL_POLYGON_OFFSET_POINT, GL_POLYGON_SMOOTH, GL_POLYGON_STIPPLE,
    GL_SCISSOR_TEST, GL_STENCIL_TEST, GL_STENCIL_TEST, GL_TEXTURE_1D, GL_TEXTURE_2D, GL_TEXTURE_GEN_Q, GL_TEXTURE_GEN_R,
    GL_TEXTURE_GEN_S, GL_TEXTURE_GEN_T, GL_LIGHT0, GL_CLIP_PLANE0, GL_BLEND, GL_RESCALE_NORMAL,
    GL_SHARED_TEXTURE_PALETTE_EXT,
];
const FACES: [GLenum; 3] = [GL_FRONT, GL_BACK, GL_FRONT_AND_BACK];

fn switch(capability: GLenum, on: bool) {
    if on { glEnable(capability) } else { glDisable(capability) }
}

fn switched(capability: GLenum, chance: f64) -> BoxedStrategy<Step> {
    step!(capability in Just(capability), on in prop::bool::weighted(chance) => switch(capability, on))
}

pub fn common_state() -> impl Strategy<Value = Scene> {
    const BLENDS: &[(GLenum, GLenum)] =
        &[(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA), (GL_ONE, GL_ONE), (GL_SRC_ALPHA, GL_ONE), (GL_DST_COLOR, GL_ZERO)];
    vec![
        textures::second_unit(),
        textures::texture(),
        switched(GL_TEXTURE_2D, 0.6),
        switched(GL_DEPTH_TEST, 0.7),
        switched(GL_DITHER, 0.5),
        switched(GL_BLEND, 0.35),
        switched(GL_FOG, 0.15),
        switched(GL_ALPHA_TEST, 0.15),
        step!(factors in prop::sample::select(BLENDS) => glBlendFunc(factors.0, factors.1)),
        step!(function in one_of([GL_LESS, GL_LESS, GL_LEQUAL]) => glDepthFunc(function)),
        step!(model in GL_FLAT..=GL_SMOOTH => glShadeModel(model)),
        step!(reference in 0.0..0.6_f32 => glAlphaFunc(GL_GREATER, reference)),
        step!(mode in one_of([GL_LINEAR, GL_LINEAR, GL_EXP]) => glFogi(GL_FOG_MODE, mode as i32)),
    ]
}

pub fn movement() -> BoxedStrategy<Step> {
    step!(mode in GL_MODELVIEW..=GL_TEXTURE, turn in floats::<4>(-60.0, 60.0) => {
        glMatrixMode(mode);
        glRotatef(turn[0], turn[1], turn[2], turn[3]);
    })
}

fn vertex_changes() -> Vec<BoxedStrategy<Step>> {
    let color = || floats::<4>(0.0, 1.0);
    let lights = || one_of([GL_LIGHT0, GL_LIGHT0, GL_LIGHT1, GL_LIGHT7]);
    vec![
        step!(values in color() => (glColor4fv(values.as_ptr()), glIndexf(values[0]))),
        step!(values in color() => (glNormal3fv(values.as_ptr()), glTexCoord4fv(values.as_ptr()))),
        step!(values in color() => glMultiTexCoord4fvARB(GL_TEXTURE1, values.as_ptr())),
        step!(unit in GL_TEXTURE0..=GL_TEXTURE1 => glActiveTextureARB(unit)),
        step!(control in one_of([GL_SINGLE_COLOR, GL_SEPARATE_SPECULAR_COLOR, GL_SEPARATE_SPECULAR_COLOR]) => {
            glLightModeli(GL_LIGHT_MODEL_COLOR_CONTROL, control as i32);
            glMaterialfv(GL_FRONT_AND_BACK, GL_SPECULAR, [0.5; 4].as_ptr());
            (glEnable(GL_LIGHTING), glEnable(GL_LIGHT0))
        }),
        step!(flag in 0..2_u8 => glEdgeFlag(flag)),
        step!(position in floats::<3>(-1.2, 1.2) => glRasterPos3fv(position.as_ptr())),
        step!(mode in GL_MODELVIEW..=GL_TEXTURE => glMatrixMode(mode)),
        step!(x in -20..10, y in -10..10, width in 20..200, height in 10..80 => glViewport(x, y, width, height)),
        step!(near in 0.0..1.0, far in 0.0..1.0 => glDepthRange(near, far)),
        step!(plane in one_of([GL_CLIP_PLANE0, GL_CLIP_PLANE5]), values in floats::<4>(-0.5, 1.0) =>
            glClipPlane(plane, values.map(f64::from).as_ptr())),
        step!(light in lights(), name in GL_AMBIENT..=GL_QUADRATIC_ATTENUATION, values in color() =>
            glLightfv(light, name, values.as_ptr())),
        step!(name in GL_LIGHT_MODEL_LOCAL_VIEWER..=GL_LIGHT_MODEL_AMBIENT, values in color() =>
            glLightModelfv(name, values.as_ptr())),
        step!(face in one_of(FACES), name in prop_oneof![GL_AMBIENT..=GL_SPECULAR, GL_EMISSION..=GL_COLOR_INDEXES],
            values in color() => glMaterialfv(face, name, values.as_ptr())),
        step!(face in one_of(FACES), name in GL_AMBIENT..=GL_SPECULAR => glColorMaterial(face, name)),
        step!(model in GL_FLAT..=GL_SMOOTH => glShadeModel(model)),
        step!(axis in GL_S..=GL_T, mode in GL_EYE_LINEAR..=GL_SPHERE_MAP =>
            glTexGeni(axis, GL_TEXTURE_GEN_MODE, mode as i32)),
        step!(axis in GL_S..=GL_Q, name in GL_OBJECT_PLANE..=GL_EYE_PLANE, values in color() =>
            glTexGenfv(axis, name, values.as_ptr())),
        step!(count in 1..9, end in 1.0..2.0_f32 =>
            (glMapGrid1f(count, 0.5, end), glMapGrid2f(count, 0.5, end, 2, end, 3.0))),
        step!(base in any::<u32>() => glListBase(base)),
    ]
}

fn raster_changes() -> Vec<BoxedStrategy<Step>> {
    vec![
        step!(size in 0.5..9.0_f32 => (glPointSize(size), glLineWidth(size))),
        step!(factor in 1..4, pattern in any::<u16>() => glLineStipple(factor, pattern)),
        step!(face in one_of([GL_FRONT, GL_BACK]), winding in GL_CW..=GL_CCW =>
            (glCullFace(face), glFrontFace(winding))),
        step!(face in one_of(FACES), mode in GL_POINT..=GL_FILL => glPolygonMode(face, mode)),
        step!(seed in any::<u32>() => glPolygonStipple(noise(seed, 128).as_ptr())),
        step!(offset in floats::<2>(-3.0, 3.0) => glPolygonOffset(offset[0], offset[1])),
        step!(target in GL_PERSPECTIVE_CORRECTION_HINT..=GL_FOG_HINT, hint in GL_DONT_CARE..=GL_NICEST =>
            (glHint(target, hint), glHint(GL_PERSPECTIVE_CORRECTION_HINT, hint))),
        step!(zoom in floats::<2>(-2.0, 3.0) => glPixelZoom(zoom[0], zoom[1])),
        step!(name in GL_MAP_COLOR..=GL_RED_BIAS, value in 0.0..2.0_f32 => glPixelTransferf(name, value)),
        step!(name in GL_GREEN_SCALE..=GL_DEPTH_BIAS, value in 0.0..1.0_f32 => glPixelTransferf(name, value)),
        step!(name in 0..3_u32 => glBindTexture(GL_TEXTURE_1D, name)),
        step!(name in GL_TEXTURE_WRAP_S..=GL_TEXTURE_WRAP_T, wrap in one_of(textures::WRAPS) =>
            glTexParameteri(GL_TEXTURE_2D, name, wrap as i32)),
        step!(on in 0..2, hint in GL_DONT_CARE..=GL_NICEST =>
            (glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, on), glHint(GL_GENERATE_MIPMAP_HINT, hint))),
        step!(name in one_of([GL_TEXTURE_BORDER_COLOR, GL_TEXTURE_PRIORITY]), values in floats::<4>(0.0, 1.0) =>
            glTexParameterfv(GL_TEXTURE_2D, name, values.as_ptr())),
        step!(function in one_of([GL_DECAL, GL_BLEND, GL_REPLACE, GL_ADD]), color in floats::<4>(0.0, 1.0) => {
            glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, function as i32);
            glTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, color.as_ptr());
        }),
        step!(name in prop_oneof![GL_FOG_INDEX..=GL_FOG_END, Just(GL_FOG_COLOR)], values in floats::<4>(0.0, 1.0) =>
            glFogfv(name, values.as_ptr())),
        step!(mode in one_of([GL_LINEAR, GL_EXP, GL_EXP2]) => glFogi(GL_FOG_MODE, mode as i32)),
    ]
}

fn fragment_changes() -> Vec<BoxedStrategy<Step>> {
    let comparisons = || GL_NEVER..=GL_ALWAYS;
    let operations = || one_of([GL_KEEP, GL_ZERO, GL_REPLACE, GL_INCR, GL_DECR, GL_INVERT]);
    let sources = || prop_oneof![GL_ZERO..=GL_ONE, GL_SRC_ALPHA..=GL_SRC_ALPHA_SATURATE];
    let destinations = || prop_oneof![GL_ZERO..=GL_ONE, GL_SRC_COLOR..=GL_ONE_MINUS_DST_ALPHA];
    vec![
        step!(x in -5..30, y in -5..10, width in 1..150, height in 1..50 => glScissor(x, y, width, height)),
        step!(function in comparisons(), reference in 0.0..1.0_f32 => glAlphaFunc(function, reference)),
        step!(function in comparisons(), reference in 0..3, mask in 0..256_u32 =>
            glStencilFunc(function, reference, mask)),
        step!(fail in operations(), hidden in operations(), pass in operations() => glStencilOp(fail, hidden, pass)),
        step!(function in comparisons() => glDepthFunc(function)),
        step!(source in sources(), destination in destinations() => glBlendFunc(source, destination)),
        step!(color in (sources(), destinations()), alpha in (sources(), destinations()) =>
            (glBlendFuncSeparateEXT(color.0, color.1, alpha.0, alpha.1), glEnable(GL_BLEND))),
        step!(equation in one_of([GL_FUNC_ADD, GL_MIN, GL_MAX, GL_FUNC_SUBTRACT, GL_FUNC_REVERSE_SUBTRACT]) =>
            (glBlendEquationEXT(equation), glEnable(GL_BLEND))),
        step!(operation in GL_CLEAR..=GL_SET => glLogicOp(operation)),
        step!(mask in 0..16_u8 => glColorMask(mask & 1, mask & 2, mask & 4, mask & 8)),
        step!(mask in 0..256_u32 => (glDepthMask(mask as u8 & 1), glStencilMask(mask), glIndexMask(mask))),
        step!(buffer in one_of([GL_FRONT_LEFT, GL_LEFT]) => (glDrawBuffer(buffer), glReadBuffer(buffer))),
        step!(value in 0.0..1.0_f32 => {
            glClearColor(value, 0.0, 1.0, value);
            glClearAccum(1.0, value, value, 0.0);
            (glClearDepth(value.into()), glClearIndex(value), glClearStencil((value * 9.0) as i32))
        }),
    ]
}

pub fn any_changes() -> impl Strategy<Value = Scene> {
    let switches = step!(name in one_of(CAPABILITIES), on in prop::bool::weighted(0.8) => switch(name, on));
    let settings = Union::new([vertex_changes(), raster_changes(), fragment_changes()].concat());
    vec(prop_oneof![1 => switches, 2 => settings], 0..30)
}

pub fn client_changes() -> impl Strategy<Value = Scene> {
    let stores = prop_oneof![GL_UNPACK_SWAP_BYTES..=GL_UNPACK_ALIGNMENT, GL_PACK_SWAP_BYTES..=GL_PACK_ALIGNMENT];
    let change = prop_oneof![
        step!(name in stores => glPixelStorei(name, 2)),
        step!(array in GL_VERTEX_ARRAY..=GL_EDGE_FLAG_ARRAY => glEnableClientState(array)),
        step!(unit in GL_TEXTURE0..=GL_TEXTURE1 => glClientActiveTextureARB(unit)),
        step!(target in GL_ARRAY_BUFFER..=GL_ELEMENT_ARRAY_BUFFER, name in 0..3_u32 => glBindBufferARB(target, name)),
        // Nothing is drawn from these.
        step!(format in GL_V2F..=GL_T4F_C4F_N3F_V4F => glInterleavedArrays(format, 0, ptr::dangling())),
        step!(size in 1..5 => glTexCoordPointer(size, GL_FIXED, 0, ptr::dangling())),
        step!(stride in 0..9 =>
            (glIndexPointer(GL_SHORT, stride, ptr::dangling()), glEdgeFlagPointer(stride, ptr::dangling()))),
    ];
    vec(change, 0..6)
}
