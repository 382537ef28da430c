use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::{Basic80, Float};
use crate::basic::numbers::{Arithmetic, Double, Fault, Number, Picture, Single};

fn single(text: &str) -> Single {
    match Basic80::parse(format!("{text}!").as_bytes()).number {
        Number::Single(single) => single,
        other => panic!("{other:?}"),
    }
}

fn shown(result: Result<Single, Fault>) -> String {
    Basic80::format(Number::Single(result.unwrap()))
}

#[test]
fn singles_print_six_digits_and_small_ones_plainly_if_they_fit() {
    for (typed, printed) in [
        ("999999", " 999999"),
        ("999999.5", " 1E+06"),
        ("-.01234567", "-.0123457"),
        (".0123456", " .0123456"),
        ("1.5E-6", " .0000015"),
        ("1.5E-7", " 1.5E-07"),
        ("1.23456E-3", " 1.23456E-03"),
        ("1D-15", " .000000000000001"),
        ("1D-16", " 1D-16"),
        ("1D16", " 1D+16"),
        ("1.2345678E2", " 123.45678"),
    ] {
        assert_eq!(
            Basic80::format(Basic80::parse(typed.as_bytes()).number),
            printed
        );
    }
}

#[test]
fn functions_are_good_to_six_digits() {
    assert_eq!(shown(Basic80::sin(single("1"))), " .841471");
    assert_eq!(shown(Basic80::cos(single("3"))), "-.989993");
    assert_eq!(shown(Basic80::atn(single("-3"))), "-1.24905");
    assert_eq!(shown(Basic80::log(single("10"))), " 2.30259");
    assert_eq!(shown(Basic80::exp(single("-1"))), " .367879");
    assert_eq!(shown(Basic80::power(single("-2"), single("5"))), "-32");
    assert_eq!(Basic80::sqr(single("-4")), Err(Fault::Domain));
}

#[test]
fn rnd_starts_with_the_well_known_number() {
    let mut random = Default::default();
    assert_eq!(shown(Ok(Basic80::rnd(&mut random, None))), " .245121");
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(80), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn products_and_quotients_are_the_nearest(left in 0x6000_0000..0xA000_0000_u32, right in 0x6000_0000..0xA000_0000_u32) {
        let (left, right) = (Single::from_bits(left), Single::from_bits(right));
        prop_assert_eq!(left.times(right), Ok(Single::from_f64(left.to_f64() * right.to_f64())));
        prop_assert_eq!(left.over(right), Ok(Single::from_f64(left.to_f64() / right.to_f64())));
    }

    #[test]
    fn any_bytes_can_be_computed_with_and_printed(left: u64, right: u64) {
        let (x, y) = (Double::from_bits(left), Double::from_bits(right));
        let results = [
            x.plus(y), x.times(y), x.over(y), Basic80::power_double(x, y), Basic80::tan_double(x),
            Basic80::atn_double(x), Basic80::exp_double(x),
        ];
        for double in results.into_iter().flatten() {
            for number in [Number::Double(double), Number::Single(double.upper_half())] {
                let text = Basic80::format(number);
                let value: f64 = text.trim().replace('D', "E").parse().unwrap();
                prop_assert!((value - double.to_f64()).abs() <= value.abs() * 1e-5, "{text}");
                for picture in [&b"$$##,#.##"[..], b"#^^^^"] {
                    let picture = Picture::parse(picture).unwrap().0;
                    prop_assert!(Basic80::format_using(number, &picture).is_ok());
                }
            }
        }
    }
}
