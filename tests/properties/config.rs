//! Every run tries the same cases. `PROPTEST_CASES` and `PROPTEST_RNG_SEED` ask for others.

use proptest::test_runner::{Config, RngSeed, TestRunner, contextualize_config};

pub fn seeded_runner(cases: u32) -> TestRunner {
    let config = Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() };
    TestRunner::new(contextualize_config(config))
}
