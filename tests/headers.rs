//! The committed headers are current, and compile cleanly in every language that includes them.

use std::fs;
use std::path::Path;

mod support;

#[test]
fn committed_headers_are_current() {
    for header in ["GL/gl.h", "flintgl.h"] {
        let read = |folder| fs::read_to_string(Path::new(folder).join(header)).unwrap().replace("\r\n", "\n");
        assert!(read("include") == read(env!("OUT_DIR")), "include/{header} is stale: run `make headers`");
    }
}

/// C++ is checked by `make test-all`, since `make test` may not assume a compiler for it.
#[test]
fn headers_compile_as_strict_c() {
    for standard in ["c89", "c99", "c11"] {
        support::run(support::c_compiler().arg(format!("-std={standard}")).args([
            "-pedantic",
            "-Wstrict-prototypes",
            "-Wundef",
            "-fsyntax-only",
            "c-tests/headers/alone.c",
        ]));
    }
}
