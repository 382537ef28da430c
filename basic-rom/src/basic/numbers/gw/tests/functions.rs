use proptest::prelude::*;

use super::{any_double, any_single, seeded, single};
use crate::basic::numbers::{Arithmetic, Double, Fault, Gw, Number, Single};

type Function<T> = fn(T) -> Result<T, Fault>;
type Trio = (Function<Single>, Function<Double>, fn(f64) -> f64);

const FUNCTIONS: [Trio; 6] = [
    (Gw::sin, Gw::sin_double, f64::sin),
    (Gw::cos, Gw::cos_double, f64::cos),
    (Gw::atn, Gw::atn_double, f64::atan),
    (Gw::exp, Gw::exp_double, f64::exp),
    (Gw::log, Gw::log_double, f64::ln),
    (Gw::sqr, Gw::sqr_double, f64::sqrt),
];

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn functions_are_near_the_true_values(x in -10.0..10.0_f64) {
        let x = single(x);
        for (short, long, host) in FUNCTIONS {
            let truth = host(x.to_f64());
            if truth.is_nan() {
                prop_assert_eq!(short(x), Err(Fault::Domain));
                prop_assert_eq!(long(x.into()), Err(Fault::Domain));
                continue;
            }
            let error = |value: f64| (value - truth).abs() / truth.abs().max(1.0);
            prop_assert!(error(short(x).unwrap().to_f64()) < 1e-6);
            prop_assert!(error(long(x.into()).unwrap().to_f64()) < 5e-16);
        }
    }

    #[test]
    fn any_bits_give_a_number_or_a_fault_in_keeping_with_the_function(
        x in any_double(),
        y in any_single(),
    ) {
        for (short, long, host) in FUNCTIONS {
            let out_of_range = |x: f64| host(x).is_nan() || host(x).abs() > 8e37;
            prop_assert!(short(y).is_ok() || out_of_range(y.to_f64()));
            prop_assert!(long(x).is_ok() || out_of_range(x.to_f64()));
        }
        prop_assert_ne!(Gw::power(x.upper_half().abs(), y), Err(Fault::Domain));
        prop_assert_ne!(Gw::power_double(x.abs(), y.into()), Err(Fault::Domain));
    }

    #[test]
    fn an_integer_exponent_is_only_a_short_cut(base in -3.0..3.0_f64, exponent in -99..99_i16) {
        let base = single(base);
        let long_way = Gw::power(base, Single::from_i32(exponent.into()));
        let short_cut = Gw::power_integer(base, exponent);
        prop_assert_eq!(short_cut.map(Single::to_f64), long_way.map(Single::to_f64));
    }
}

#[test]
fn powers_at_the_edges() {
    let power = |base, exponent| Gw::power(single(base), single(exponent)).map(Single::to_f64);
    assert_eq!(power(0.0, 0.0), Ok(1.0));
    assert_eq!(power(0.0, 2.0), Ok(0.0));
    assert_eq!(
        power(0.0, -1.0),
        Err(Fault::DivisionByZero { negative: false })
    );
    assert_eq!(power(-2.0, -3.0), Ok(-0.125));
    assert_eq!(
        power(-10.0, -39.0),
        Err(Fault::DivisorOverflow { negative: true })
    );
    assert_eq!(power(-2.0, 0.5), Err(Fault::Domain));
    assert_eq!(power(-10.0, 39.0), Err(Fault::Overflow { negative: true }));
}

#[test]
fn the_tangent_of_a_small_angle_is_the_angle() {
    assert_eq!(Gw::tan(single(1e-5)), Ok(single(1e-5)));
}

fn draw(random: &mut <Gw as Arithmetic>::Random, argument: Option<f64>) -> String {
    Gw::format(Number::Single(Gw::rnd(random, argument.map(single))))
}

#[test]
fn rnd_starts_as_the_original_does_and_zero_repeats() {
    let mut random = Default::default();
    assert_eq!(draw(&mut random, None), " .1213501");
    assert_eq!(draw(&mut random, Some(1.0)), " .651861");
    assert_eq!(draw(&mut random, Some(0.0)), " .651861");
}

#[test]
fn a_negative_argument_restarts_a_sequence_but_randomize_does_not() {
    let mut random = Default::default();
    assert_eq!(draw(&mut random, Some(-7.0)), draw(&mut random, Some(-7.0)));
    let mut seeded = || {
        Gw::randomize(&mut random, Number::Integer(1));
        draw(&mut random, None)
    };
    assert_ne!(seeded(), seeded());
}
