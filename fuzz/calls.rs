//! The `cargo fuzz` target. `fuzz/run` starts it.

#![no_main]

mod driver;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| driver::run(bytes));
