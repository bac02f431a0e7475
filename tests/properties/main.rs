//! What must hold for any scene. A case that fails is cut down and printed.

#![expect(unsafe_code)]

mod canvas;
mod config;
mod equivalents;
mod queries;
mod runners;
mod scenes;
mod state;
mod textures;
mod tiling;

use std::cell::Cell;

use flintgl::*;
use proptest::prelude::*;
use proptest::sample::select;

use canvas::{Canvas, Target, any_target, render};
use scenes::{any_scene, common_scene, run};

const CASES: u32 = 600;

/// `holds` returns whether its case showed anything, so that blank pictures cannot make a property true.
fn check<S: Strategy>(cases: S, holds: impl Fn(S::Value) -> Result<bool, TestCaseError>) {
    let (mut runner, telling) = (config::seeded_runner(CASES), Cell::new(0));
    let outcome = runner.run(&cases, |case| holds(case).map(|tells| telling.set(telling.get() + u32::from(tells))));
    outcome.unwrap_or_else(|failure| panic!("{failure}"));
    assert!(2 * telling.get() > runner.config().cases, "only {} cases showed anything", telling.get());
}

#[test]
fn vector_paths_agree_with_the_scalar_one() {
    check((any_target(), prop_oneof![common_scene(), any_scene()]), |(target, scene)| {
        let scalar = render(&Target { path: FLINTGL_PATH_SCALAR, ..target }, || run(&scene));
        for path in canvas::vector_paths() {
            prop_assert!(render(&Target { path, ..target }, || run(&scene)) == scalar, "path {path} differs");
        }
        Ok(scalar.is_drawn())
    });
}

/// No direct loop writes stencil values, so counting fragments sends every state through the stages.
#[test]
fn direct_loops_agree_with_the_stages() {
    check((any_target(), common_scene()), |(target, scene)| {
        let direct = render(&target, || run(&scene));
        let staged = render(&target, || {
            canvas::count_fragments();
            run(&scene);
        });
        prop_assert!(direct.color == staged.color && direct.depth == staged.depth);
        Ok(staged.stencil.iter().any(|&count| count > 0))
    });
}

#[test]
fn bands_equal_the_whole_frame() {
    check((any_target(), prop_oneof![common_scene(), any_scene()], 1..20), |(target, scene, band_height)| {
        let mut joined = canvas::Picture::default();
        for top in (0..target.height).step_by(band_height as usize) {
            let canvas = Canvas::band(&target, top..target.height.min(top + band_height));
            run(&scene);
            joined.append(canvas.finish());
        }
        prop_assert!(joined == render(&target, || run(&scene)));
        Ok(joined.is_drawn())
    });
}

#[test]
fn a_list_equals_its_commands() {
    let modes = select(&[GL_COMPILE, GL_COMPILE_AND_EXECUTE][..]);
    check((any_target(), any_scene(), state::any_changes(), modes), |(target, mut scene, changes, mode)| {
        scene.extend(changes);
        let direct = outcome(&target, || run(&scene));
        let listed = outcome(&target, || {
            glNewList(1, mode);
            run(&scene);
            glEndList();
            if mode == GL_COMPILE {
                glCallList(1);
            }
        });
        prop_assert_eq!(queries::first_difference(&direct.0, &listed.0), None);
        prop_assert!(direct.1 == listed.1);
        Ok(direct.1.is_drawn())
    });
}

#[test]
fn push_then_pop_restores_every_query_and_the_next_picture() {
    let cases = (any_target(), state::any_changes(), state::any_changes(), state::client_changes(), scenes::shape());
    check(cases, |(target, before, between, client, shape)| {
        let plain = outcome(&target, || {
            run(&before);
            shape.run();
        });
        let changed = Cell::new(false);
        let interrupted = outcome(&target, || {
            run(&before);
            let answers = queries::ask_everything();
            glPushAttrib(GL_ALL_ATTRIB_BITS);
            glPushClientAttrib(GL_CLIENT_ALL_ATTRIB_BITS);
            run(&between);
            run(&client);
            // Drawing resolves the state, and that must not outlast the pop.
            glBegin(GL_POINTS);
            glEnd();
            changed.set(answers.iter().zip(queries::ask_everything()).filter(|(old, new)| *old != new).count() > 2);
            glPopClientAttrib();
            glPopAttrib();
            shape.run();
        });
        prop_assert_eq!(queries::first_difference(&plain.0, &interrupted.0), None);
        prop_assert!(plain.1 == interrupted.1);
        Ok(changed.get())
    });
}

#[test]
fn every_pixel_of_a_tiled_plane_is_hit_once() {
    check(tiling::any_plane(), |plane| plane.check());
}

fn outcome(target: &Target, draw: impl FnOnce()) -> (Vec<queries::Answer>, canvas::Picture) {
    let canvas = Canvas::band(target, 0..target.height);
    draw();
    (queries::ask_everything(), canvas.finish())
}
