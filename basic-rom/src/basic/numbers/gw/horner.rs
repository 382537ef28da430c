//! A short cut through the polynomials of `SIN`, `COS`, `ATN` and `EXP` on singles.
//!
//! In these each coefficient outweighs the product that is added to it. So the signs and the larger
//! operand of every step are known beforehand, and nothing need be packed between steps.

use super::float::Float;
use super::single::{
    FURTHEST_SHIFT, GUARD_BITS, ROUNDING_BITS, add_mantissas, multiply_mantissas, round,
    subtract_mantissas,
};
use crate::basic::numbers::format::BIAS;
use crate::basic::numbers::{Fault, Single};

/// The same bits as [`Float::polynomial`] gives.
#[inline(always)]
pub(super) fn polynomial(x: Single, coefficients: &[Single]) -> Result<Single, Fault> {
    short_cut(x, coefficients).unwrap_or_else(|| long_way(x, coefficients))
}

#[cold]
fn long_way(x: Single, coefficients: &[Single]) -> Result<Single, Fault> {
    x.polynomial(coefficients)
}

/// Gives up unless each coefficient does outweigh its product.
#[inline(always)]
fn short_cut(x: Single, coefficients: &[Single]) -> Option<Result<Single, Fault>> {
    if x.signum() <= 0 {
        return None;
    }
    let mut last = coefficients[0];
    let (mut mantissa, mut exponent) = (last.mantissa(), last.exponent());
    for &next in &coefficients[1..] {
        let (product, carry) = multiply_mantissas(mantissa, x.mantissa());
        let shift = next.exponent() - (exponent + x.exponent() - BIAS - 1 + carry);
        if shift < 1 || product >> Single::PRECISION != 0 {
            return None;
        }
        let change;
        (mantissa, change) = match shift as u32 {
            shift if shift > FURTHEST_SHIFT => (next.mantissa(), 0),
            shift if last.sign() == next.sign() => add_mantissas(next.mantissa(), product, shift),
            shift => subtract(next.mantissa(), product, shift)?,
        };
        (last, exponent) = (next, next.exponent() + change);
    }
    Some(Single::pack(last.sign(), exponent, mantissa))
}

/// The rounded difference and the change in its exponent, if it loses no more than one place.
#[inline(always)]
fn subtract(large: u32, small: u32, shift: u32) -> Option<(u32, i32)> {
    let difference = subtract_mantissas(large, small, shift);
    match difference >> (u32::BITS - 2) {
        0 => None,
        1 => Some((round(difference >> (GUARD_BITS - ROUNDING_BITS - 1)), -1)),
        _ => Some((round(difference >> (GUARD_BITS - ROUNDING_BITS)), 0)),
    }
}
