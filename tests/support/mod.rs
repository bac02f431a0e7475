//! Compiles C for the tests, against the headers that this build generated.

use std::process::Command;

pub fn c_compiler() -> Command {
    cc::Build::new()
        .cargo_metadata(false)
        .host(env!("FLINTGL_HOST"))
        .target(env!("FLINTGL_TARGET"))
        .opt_level(2)
        .debug(false)
        .extra_warnings(true)
        .warnings_into_errors(true)
        .include(env!("OUT_DIR"))
        .get_compiler()
        .to_command()
}

pub fn run(command: &mut Command) {
    let output = command.output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    assert!(output.status.success(), "{command:?}\n{}", String::from_utf8_lossy(&output.stderr));
}
