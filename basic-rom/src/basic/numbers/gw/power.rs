//! The `^` operator, which takes the same steps in both precisions.

use super::float::Float;
use crate::basic::numbers::format::BIAS;
use crate::basic::numbers::{Double, Fault, Single};

#[inline]
pub(super) fn integer(base: Single, exponent: i16) -> Result<Single, Fault> {
    match u16::try_from(exponent) {
        Ok(count) if !base.is_zero() => by_squaring(base, count),
        _ => any(base, Single::from_i32(exponent.into())),
    }
}

pub(super) fn any<F: Float>(base: F, exponent: F) -> Result<F, Fault> {
    let (wide_base, wide_exponent): (Double, Double) = (base.into(), exponent.into());
    let inverse = wide_exponent.sign();
    if wide_exponent.is_zero() {
        return Ok(F::ONE);
    }
    if wide_base.is_zero() {
        return match inverse {
            true => Err(Fault::DivisionByZero { negative: false }),
            false => F::narrow(Double::ZERO),
        };
    }
    // An exponent that is longer than a mantissa no longer tells odd from even.
    let countable = wide_exponent.exponent() <= BIAS + F::PRECISION as i32;
    let whole = countable && wide_exponent.floor() == wide_exponent;
    if wide_base.sign() && !whole {
        return Err(Fault::Domain);
    }
    let negative = wide_base.sign() && wide_exponent.is_odd();
    let count = wide_exponent.abs().round_to_i32().filter(|_| whole);
    let size = base.signed(false);
    let magnitude = match count.and_then(|count| i16::try_from(count).ok()) {
        Some(count) => reciprocal_if(inverse, by_squaring(size, count.unsigned_abs())),
        None if F::INVERTS_POWERS => {
            reciprocal_if(inverse, by_logarithm(size, exponent.signed(false)))
        }
        None => by_logarithm(size, exponent),
    };
    match magnitude {
        Ok(magnitude) => Ok(magnitude.signed(negative && !magnitude.into().is_zero())),
        Err(Fault::DivisorOverflow { .. }) => Err(Fault::DivisorOverflow { negative }),
        Err(_) => Err(Fault::Overflow { negative }),
    }
}

fn reciprocal_if<F: Float>(wanted: bool, power: Result<F, Fault>) -> Result<F, Fault> {
    match power {
        _ if !wanted => power,
        Ok(power) => F::ONE.over(power),
        Err(_) => Err(Fault::DivisorOverflow { negative: false }),
    }
}

fn by_logarithm<F: Float>(base: F, exponent: F) -> Result<F, Fault> {
    match base.log()?.times(exponent) {
        Err(Fault::Overflow { negative }) => F::beyond_exp(negative),
        logarithm => logarithm?.exp(),
    }
}

/// Works up from the exponent's lowest bit.
#[inline]
fn by_squaring<F: Float>(base: F, mut count: u16) -> Result<F, Fault> {
    let negative = base.into().sign() && count & 1 != 0;
    let signed = |_| Fault::Overflow { negative };
    let (mut result, mut square) = (None, base);
    loop {
        if count & 1 != 0 {
            let product = result.map_or(Ok(square), |result| square.times(result));
            result = Some(product.map_err(signed)?);
        }
        count >>= 1;
        if count == 0 {
            return Ok(result.unwrap_or(F::ONE));
        }
        square = square.times(square).map_err(signed)?;
    }
}
