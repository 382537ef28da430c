//! The functions that every edition computes alike. Each step is one operation on singles.

use super::Edition;
use super::operations::Float;
use crate::basic::numbers::arithmetic::Answer;
use crate::basic::numbers::format::BIAS;
use crate::basic::numbers::{Double, Fault, Single};

const HALF_PI: Single = Single::from_bits(0x8149_0FDB);
/// The arc tangent up to 1.
const ARC_TANGENT: [Single; 9] = Single::table([
    0x783BD74A, 0x7B846E02, 0x7C2FC1FE, 0x7D9A3174, 0x7D5A3D84, 0x7E917FC8, 0x7E4CBBE4, 0x7FAAAA6C,
    0x81000000,
]);

/// Horner's rule, with the highest power's coefficient first.
#[inline]
pub(super) fn polynomial(x: Single, coefficients: &[Single]) -> Answer<Single> {
    let mut rest = coefficients[1..].iter();
    rest.try_fold(coefficients[0], |sum, next| next.plus(x.times(sum)?))
}

/// A polynomial that has only odd powers.
#[inline]
pub(super) fn odd_polynomial(x: Single, coefficients: &[Single]) -> Answer<Single> {
    x.times(polynomial(x.times(x)?, coefficients)?)
}

/// `EXP` of a number that is far from zero.
pub(super) fn beyond_exp(negative: bool) -> Answer<Single> {
    match negative {
        true => Ok(Single::ZERO),
        false => Err(Fault::Overflow { negative }),
    }
}

pub(super) fn log<E: Edition>(x: Single) -> Answer<Single> {
    if x.signum() <= 0 {
        return Err(Fault::Domain);
    }
    E::log(x)
}

pub(super) fn cos<E: Edition>(angle: Single) -> Answer<Single> {
    E::sin(HALF_PI.plus(angle)?)
}

pub(super) fn tan<E: Edition>(angle: Single) -> Answer<Single> {
    E::sin(angle)?.over(cos::<E>(angle)?)
}

pub(super) fn atn(x: Single) -> Answer<Single> {
    let angle = if x.exponent() <= BIAS {
        odd_polynomial(x.abs(), &ARC_TANGENT)?
    } else {
        HALF_PI.minus(odd_polynomial(Single::ONE.over(x.abs())?, &ARC_TANGENT)?)?
    };
    Ok(angle.with_sign(x.is_negative()))
}

/// Even a whole power goes by way of the logarithm.
pub(super) fn power<E: Edition>(base: Single, exponent: Single) -> Answer<Single> {
    if exponent.is_zero() {
        return Ok(Single::ONE);
    }
    if base.is_zero() {
        return match exponent.sign() {
            true => Err(Fault::DivisionByZero { negative: false }),
            false => Ok(Single::ZERO),
        };
    }
    if base.sign() && exponent.floor() != exponent {
        return Err(Fault::Domain);
    }
    let negative = base.sign() && Double::from(exponent).is_odd();
    let size = match exponent.times(E::log(base.abs())?) {
        Err(Fault::Overflow { negative }) => beyond_exp(negative),
        logarithm => E::exp(logarithm?),
    };
    size.map(|size| size.with_sign(negative))
        .map_err(|_| Fault::Overflow { negative })
}
