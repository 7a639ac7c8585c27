//! Helpers shared by the unit tests.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// The same `cases` inputs on every run.
pub(crate) fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1989),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

/// Finite floats below the largest, with the ends of the range well represented.
pub(crate) fn any_float() -> impl Strategy<Value = f64> {
    let exponent = prop_oneof![0..3u64, 1000..1050u64, 2040..2046u64, 0..2046u64];
    let mantissa = prop_oneof![0..1u64 << 52, 0..2u64, Just((1 << 52) - 1)];
    (0..2u64, exponent, mantissa).prop_map(|(s, e, m)| f64::from_bits(s << 63 | e << 52 | m) + 0.0)
}
