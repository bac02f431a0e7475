//! The fuzzer's driver reaches all of the API, and seeded random input does no harm.

use std::collections::BTreeSet;
use std::fs;

use proptest::prelude::*;

#[path = "properties/config.rs"]
mod config;
#[path = "../fuzz/driver/mod.rs"]
mod driver;

#[test]
fn the_fuzzer_calls_every_gl_function() {
    let header = fs::read_to_string("include/GL/gl.h").unwrap();
    let declared = header.lines().filter_map(|line| line.split_once("APIENTRY gl")?.1.split('(').next());
    let called: BTreeSet<_> = driver::calls::groups().flatten().map(|call| &call.name[2..]).collect();
    assert_eq!(declared.collect::<BTreeSet<_>>().symmetric_difference(&called).collect::<Vec<_>>(), [&""; 0]);
}

#[test]
fn the_fuzzer_draws_in_every_format() {
    let header = fs::read_to_string("include/flintgl.h").unwrap();
    let formats: BTreeSet<_> = driver::surfaces::FORMATS.iter().map(|(format, _)| &raw const **format).collect();
    assert_eq!(formats.len(), header.matches("extern const struct FlintglFormat").count());
}

/// The driver checks for leaks and stray writes, and a test build checks for overflow.
#[test]
fn random_calls_do_no_harm() {
    let outcome = config::seeded_runner(2000).run(&prop::collection::vec(any::<u8>(), 0..2000), |bytes| {
        driver::run(&bytes);
        Ok(())
    });
    outcome.unwrap_or_else(|failure| panic!("{failure}"));
}
