mod functions;
mod operations;
mod text;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::basic::numbers::{Double, Single};

fn seeded() -> ProptestConfig {
    ProptestConfig {
        cases: 20_000,
        rng_seed: RngSeed::Fixed(6300),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

fn single(value: f64) -> Single {
    Single::from_f64(value)
}

fn any_single() -> impl Strategy<Value = Single> {
    any::<u32>().prop_map(Single::from_bits)
}

fn any_double() -> impl Strategy<Value = Double> {
    any::<u64>().prop_map(Double::from_bits)
}

/// Near enough in size to meet when added, and often with few bits set, which makes ties.
fn ordinary_single() -> impl Strategy<Value = Single> {
    (112..140_u32, any::<[u32; 3]>(), any::<bool>()).prop_map(|(exponent, [a, b, c], sparse)| {
        let mantissa = if sparse { a & b & c } else { a };
        Single::from_bits(exponent << 24 | mantissa >> 8)
    })
}
