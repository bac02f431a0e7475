//! Putting drawing off, and sharing it among threads.

use std::ffi::{c_uint, c_void};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

use flintgl::*;
use proptest::prelude::*;
use proptest::sample::select;

use super::canvas::{Target, any_target, render};
use super::scenes::{any_scene, common_scene, run};
use super::{CASES, check};

/// Each job gets a thread. `user` counts the calls.
unsafe extern "C" fn run_at_once(user: *mut c_void, job: FlintglJob, data: *mut c_void, count: c_uint) {
    let (job, data) = (job.unwrap(), data.expose_provenance());
    // SAFETY: the test passes its counter.
    unsafe { &*user.cast::<AtomicUsize>() }.fetch_add(1, Ordering::Relaxed);
    thread::scope(|scope| {
        for index in (0..count).rev() {
            // SAFETY: FlintGL vouches for its job on any thread.
            scope.spawn(move || unsafe { job(std::ptr::with_exposed_provenance_mut(data), index) });
        }
    });
}

#[test]
fn a_runner_changes_no_pixel() {
    let calls = AtomicUsize::new(0);
    let runners = (select(&[1, 2, 2, 5][..]), select(&[1, 60 << 10, 200 << 10][..]));
    check(
        (any_target(), prop_oneof![common_scene(), any_scene()], runners),
        |(small, scene, (threads, memory_size))| {
            let target = Target { width: small.width + 150, height: small.height + 70, ..small };
            let (struct_size, user) = (size_of::<FlintglRunner>(), (&raw const calls).cast_mut().cast());
            let runner = FlintglRunner { struct_size, threads, run: Some(run_at_once), user, memory_size };
            let put_off = render(&target, || {
                // SAFETY: the counter outlives the context.
                assert_eq!(unsafe { flintgl_set_runner(&runner) }, FLINTGL_OK);
                run(&scene);
            });
            prop_assert!(put_off == render(&target, || run(&scene)));
            Ok(put_off.is_drawn())
        },
    );
    assert!(calls.into_inner() > CASES as usize / 10);
}
