//! All the state that a program can ask for.

use std::sync::OnceLock;

use flintgl::*;

#[derive(Debug, PartialEq)]
pub struct Answer {
    target: GLenum,
    name: GLenum,
    /// The bits of floats, so that NaN equals itself.
    values: [u32; 32],
}

type Query = fn(target: GLenum, name: GLenum, values: *mut GLfloat);

macro_rules! query {
    (|$target:pat_param, $name:pat_param, $values:ident| $call:expr) => {
        // SAFETY: `ask` passes room for the longest answer.
        |$target, $name, $values| unsafe { $call }
    };
}

const QUERIES: [(Query, &[GLenum]); 8] = [
    (query!(|_, name, values| glGetFloatv(name, values)), &[0]),
    (query!(|light, name, values| glGetLightfv(light, name, values)), &[GL_LIGHT0, GL_LIGHT1, GL_LIGHT7]),
    (query!(|face, name, values| glGetMaterialfv(face, name, values)), &[GL_FRONT, GL_BACK]),
    (query!(|axis, name, values| glGetTexGenfv(axis, name, values)), &[GL_S, GL_T, GL_R, GL_Q]),
    (query!(|target, name, values| glGetTexEnvfv(target, name, values)), &[GL_TEXTURE_ENV]),
    (query!(|target, name, values| glGetTexParameterfv(target, name, values)), &[GL_TEXTURE_1D, GL_TEXTURE_2D]),
    (query!(|_, plane, values| glGetClipPlane(plane, values.cast())), &[0]),
    (query!(|_, name, values| glGetPointerv(name, values.cast())), &[0]),
];

fn ask(query: Query, target: GLenum, name: GLenum) -> Answer {
    let mut values = [0_u64; 16];
    query(target, name, values.as_mut_ptr().cast());
    Answer { target, name, values: bytemuck::cast(values) }
}

fn exchange_units() {
    let other = |name| GL_TEXTURE0 + GL_TEXTURE1 - f32::from_bits(ask(QUERIES[0].0, 0, name).values[0]) as GLenum;
    glActiveTextureARB(other(GL_ACTIVE_TEXTURE));
    glClientActiveTextureARB(other(GL_CLIENT_ACTIVE_TEXTURE));
}

/// Which names each query takes is found by trying them all, so none can be forgotten.
pub fn ask_everything() -> Vec<Answer> {
    static QUESTIONS: OnceLock<Vec<(Query, GLenum, GLenum)>> = OnceLock::new();
    assert_eq!(glGetError(), GL_NO_ERROR);
    let questions = QUESTIONS.get_or_init(|| {
        let targeted = QUERIES.iter().flat_map(|&(query, targets)| targets.iter().map(move |&target| (query, target)));
        let all = targeted.flat_map(|(query, target)| (0..0x9000).map(move |name| (query, target, name)));
        all.filter(|&(query, target, name)| (ask(query, target, name), glGetError()).1 == GL_NO_ERROR).collect()
    });
    let ask_all = || questions.iter().map(|&(query, target, name)| ask(query, target, name));
    let mut answers: Vec<_> = ask_all().collect();
    exchange_units();
    answers.extend(ask_all());
    exchange_units();
    glPushClientAttrib(GL_CLIENT_PIXEL_STORE_BIT);
    (GL_PACK_SWAP_BYTES..GL_PACK_ALIGNMENT).for_each(|name| glPixelStorei(name, 0));
    glPixelStorei(GL_PACK_ALIGNMENT, 4);
    answers.push(ask(query!(|_, _, values| glGetPolygonStipple(values.cast())), 0, GL_POLYGON_STIPPLE));
    glPopClientAttrib();
    answers
}

pub fn first_difference<'a>(left: &'a [Answer], right: &'a [Answer]) -> Option<(&'a Answer, &'a Answer)> {
    left.iter().zip(right).find(|(left, right)| left != right)
}
