//! The fast operations against slow ones that go a bit at a time.

use proptest::prelude::*;

use super::{any_double, any_single, ordinary_single, seeded, single};
use crate::basic::numbers::gw::float::Float;
use crate::basic::numbers::gw::{double, horner};
use crate::basic::numbers::{Arithmetic, Double, Fault, Gw, Single};

/// Rounds `whole` times 2 to the `power` to `bits` bits, ties to even.
fn round(whole: u128, power: i32, bits: u32) -> (u128, i32) {
    let cut = (whole.ilog2() + 1).saturating_sub(bits);
    let (kept, lost) = (whole >> cut, whole % (1 << cut));
    let up = 2 * lost + kept % 2 > 1 << cut;
    (kept + u128::from(up), power + cut as i32)
}

fn nearest_single(negative: bool, whole: u128, power: i32) -> Single {
    let (whole, power) = round(whole, power, 24);
    Single::nearest(negative, whole, power)
}

fn cut_to_27_bits(whole: u128) -> u128 {
    let cut = (whole.ilog2() + 1).saturating_sub(27);
    whole >> cut << cut
}

fn parts(number: Single) -> (u128, i32) {
    (number.mantissa().into(), number.exponent() - 152)
}

fn shift_bit_by_bit(mut long: u128, bits: u32) -> u128 {
    for _ in 0..bits {
        long >>= 1;
        long |= (long & 0x10) << 1;
    }
    long
}

fn slow_sum(left: Single, right: Single) -> Single {
    let mut both = [left, right];
    both.sort_by_key(|number| number.abs().to_bits());
    let [small, large] = both;
    let shift = (large.exponent() - small.exponent()) as u32;
    if shift > 24 {
        return large;
    }
    let mut addend = parts(small).0 << 8;
    for _ in 0..shift / 8 {
        let sticky = addend & 0x1FFF != 0;
        addend = addend >> 8 | u128::from(sticky) << 5;
    }
    let addend = shift_bit_by_bit(addend, shift % 8);
    let (mantissa, power) = parts(large);
    let sum = match left.sign() == right.sign() {
        true => (mantissa << 8) + addend,
        false => (mantissa << 8) - addend,
    };
    match sum {
        0 => Single::ZERO,
        _ => nearest_single(large.sign(), cut_to_27_bits(sum), power - 8),
    }
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn sums_are_those_of_shifting_a_bit_at_a_time(a in ordinary_single(), b in ordinary_single()) {
        prop_assert_eq!(Gw::add(a, b), Ok(slow_sum(a, b)));
    }

    #[test]
    fn the_short_cut_through_a_polynomial_changes_no_bit(
        (x, smaller) in (ordinary_single(), 0..32_u32),
        coefficients in prop::collection::vec(ordinary_single(), 2..5),
    ) {
        let x = Single::from_bits(x.abs().to_bits() - (smaller << 24));
        prop_assert_eq!(horner::polynomial(x, &coefficients), x.polynomial(&coefficients));
    }

    #[test]
    fn doubles_align_as_if_a_bit_at_a_time(x in any_double(), mask: u64, shift in 0..=56_u32) {
        let mantissa = Double::from_bits(x.to_bits() & mask).mantissa();
        let mut long = u128::from(mantissa) << 8;
        for _ in 0..shift / 8 {
            long = long >> 8 | long & 0x20;
        }
        let slow = shift_bit_by_bit(long, shift % 8);
        prop_assert_eq!(u128::from(double::align(mantissa, shift)), slow);
    }

    #[test]
    fn products_are_cut_before_they_are_rounded(a in ordinary_single(), b in ordinary_single()) {
        let ((left, up), (right, further)) = (parts(a), parts(b));
        let slow = nearest_single(a.sign() != b.sign(), cut_to_27_bits(left * right), up + further);
        prop_assert_eq!(Gw::multiply(a, b), Ok(slow));
    }

    #[test]
    fn the_hosts_quotients_are_those_of_integers(a in ordinary_single(), b in ordinary_single()) {
        let ((left, up), (right, down)) = (parts(a), parts(b));
        let quotient = ((left << 60) / right) | u128::from((left << 60) % right != 0);
        let slow = nearest_single(a.sign() != b.sign(), quotient, up - down - 60);
        prop_assert_eq!(Gw::divide(a, b), Ok(slow));
    }

    #[test]
    fn the_hosts_roots_are_those_of_integers(x in any_single()) {
        let (mantissa, power) = parts(x);
        let scale = 40 + power.rem_euclid(2);
        let slow = Single::nearest(false, (mantissa << scale).isqrt(), (power - scale) / 2);
        prop_assert_eq!(Gw::sqr(x.abs()), Ok(if x.is_zero() { Single::ZERO } else { slow }));
    }

    #[test]
    fn double_products_are_the_nearest(a in any_double(), b in any_double()) {
        let power = a.exponent() + b.exponent() - 2 * 184;
        prop_assume!(!a.is_zero() && !b.is_zero());
        let (whole, power) = round(u128::from(a.mantissa()) * u128::from(b.mantissa()), power, 56);
        let slow = Double::nearest(a.sign() != b.sign(), whole, power);
        match Gw::multiply_double(a, b) {
            Ok(product) => prop_assert!(product.compare(slow).is_eq()),
            Err(fault) => {
                prop_assert_eq!(fault, Fault::Overflow { negative: slow.sign() });
                prop_assert_eq!(slow, Double::largest(slow.sign()));
            }
        }
    }

    #[test]
    fn order_and_whole_parts_are_the_hosts(a in ordinary_single(), b in any_single()) {
        prop_assert_eq!(Some(a.compare(b)), a.to_f64().partial_cmp(&b.to_f64()));
        for x in [a, b] {
            let value = x.to_f64();
            prop_assert_eq!(x.floor().to_f64(), value.floor());
            prop_assert_eq!(x.truncate().to_f64(), value.trunc());
            prop_assert_eq!(Double::from(x).floor().to_f64(), value.floor());
            prop_assert_eq!(x.round_to_i32(), i32::try_from(value.round() as i64).ok());
            prop_assert_eq!(Double::from(x).round_to_i32(), x.round_to_i32());
            prop_assert!(single(value).compare(x).is_eq());
        }
    }

    #[test]
    fn integers_convert_as_by_way_of_a_double(value: i32, shift in 0..32) {
        let value = value >> shift;
        prop_assert_eq!(Double::from_i32(value).to_f64(), f64::from(value));
        prop_assert_eq!(Double::from_i32(value).to_single(), Ok(Single::from_i32(value)));
    }
}

#[test]
fn overflow_and_division_by_zero_carry_the_sign() {
    let (huge, negative) = (Single::largest(true), true);
    assert_eq!(Gw::add(huge, huge), Err(Fault::Overflow { negative }));
    assert_eq!(
        Gw::multiply(huge, single(2.0)),
        Err(Fault::Overflow { negative })
    );
    assert_eq!(
        Gw::divide(huge, single(0.5)),
        Err(Fault::Overflow { negative })
    );
    assert_eq!(
        Gw::divide(huge, Single::ZERO),
        Err(Fault::DivisionByZero { negative })
    );
    assert_eq!(
        Double::largest(true).to_single(),
        Err(Fault::Overflow { negative })
    );
}

#[test]
fn the_inverse_of_the_largest_is_what_division_gives() {
    let (short, long) = (Single::largest(true), Double::largest(true));
    assert_eq!(
        Gw::divide(Single::ONE, short),
        Ok(Single::inverse_of_largest(true))
    );
    assert_eq!(
        Gw::divide_double(Double::ONE, long),
        Ok(Double::inverse_of_largest(true))
    );
}

#[test]
fn underflow_gives_zero() {
    let tiny = single(1e-30);
    assert_eq!(Gw::multiply(tiny, tiny), Ok(Single::ZERO));
    assert_eq!(Gw::divide(tiny, single(1e30)), Ok(Single::ZERO));
}

#[test]
fn a_zero_exponent_is_zero_whatever_the_mantissa() {
    let dirty = Single::from_bits(0x00C1_2345);
    assert_eq!((dirty.signum(), dirty.round_to_i32()), (0, Some(0)));
    assert!(dirty.compare(Single::ZERO).is_eq());
    assert_eq!(Gw::add(dirty, Single::ONE), Ok(Single::ONE));
}
