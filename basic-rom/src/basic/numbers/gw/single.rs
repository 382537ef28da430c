//! The four operations and the square root on singles.
//!
//! Addition and multiplication keep a guard byte below the mantissa, but round by its top three
//! bits alone, so a few results in a hundred are not the nearest.

use std::hint::{cold_path, select_unpredictable};

use crate::basic::numbers::format::BIAS;
use crate::basic::numbers::{Fault, Single};

pub(super) const GUARD_BITS: u32 = 8;
/// The guard bits that count in rounding.
pub(super) const ROUNDING_BITS: u32 = 3;
/// An operand that lies further down than this is not added at all.
pub(super) const FURTHEST_SHIFT: u32 = 24;

/// Rounds a mantissa with [`ROUNDING_BITS`] more bits, ties to even.
#[inline(always)]
pub(super) fn round(long: u32) -> u32 {
    let odd = (long >> ROUNDING_BITS) & 1;
    (long + (1 << (ROUNDING_BITS - 1)) - 1 + odd) >> ROUNDING_BITS
}

/// Shifts a mantissa down into its guard byte.
///
/// The original shifts by whole bytes, then bit by bit, and sets bit 5 whenever a 1 has got below
/// it. That bit then travels down too and leaves a trail, which a subtraction can bring into view.
#[inline(always)]
fn align(mantissa: u32, shift: u32) -> u64 {
    const TRAIL: [u8; 8] = [0x20, 0x30, 0x31, 0x31, 0x31, 0x31, 0x31, 0x31];
    let exact = (u64::from(mantissa) << u32::BITS) >> shift;
    let kept = exact >> (u32::BITS - GUARD_BITS);
    let below_bit_4 = exact & 0x0FFF_FFFF != 0;
    let trail = select_unpredictable(below_bit_4, TRAIL[shift as usize % 8], 0);
    kept | (kept & 0x10) << 1 | u64::from(trail)
}

#[inline(always)]
pub(super) fn add(left: Single, right: Single) -> Result<Single, Fault> {
    if right.abs().to_bits() > left.abs().to_bits() {
        add_smaller(right, left)
    } else {
        add_smaller(left, right)
    }
}

#[inline(always)]
fn add_smaller(large: Single, small: Single) -> Result<Single, Fault> {
    let shift = (large.exponent() - small.exponent()) as u32;
    if small.is_zero() || shift > FURTHEST_SHIFT {
        return Ok(large);
    }
    if large.sign() == small.sign() {
        let (mantissa, carry) = add_mantissas(large.mantissa(), small.mantissa(), shift);
        return Single::pack(large.sign(), large.exponent() + carry, mantissa);
    }
    let difference = subtract_mantissas(large.mantissa(), small.mantissa(), shift);
    let zeros = difference.leading_zeros();
    let exponent = large.exponent() - zeros as i32;
    if difference == 0 || exponent <= 0 {
        return Ok(Single::ZERO);
    }
    let long = (difference << zeros) >> (GUARD_BITS - ROUNDING_BITS);
    Single::pack(large.sign(), exponent, round(long))
}

/// The rounded sum, and 1 if it carried. Only then is the sticky bit lost, and the sum cut.
#[inline(always)]
pub(super) fn add_mantissas(large: u32, small: u32, shift: u32) -> (u32, i32) {
    let sum = (u64::from(large) << u32::BITS) + (u64::from(small) << (u32::BITS - shift));
    if sum >> (u32::BITS + Single::PRECISION) != 0 {
        return (round((sum >> (u32::BITS + 1 - ROUNDING_BITS)) as u32), 1);
    }
    let odd = (sum >> u32::BITS) & 1;
    (
        ((sum + u64::from(u32::MAX / 2) + odd) >> u32::BITS) as u32,
        0,
    )
}

/// The difference, with its guard byte.
#[inline(always)]
pub(super) fn subtract_mantissas(large: u32, small: u32, shift: u32) -> u32 {
    (large << GUARD_BITS) - align(small, shift) as u32
}

#[inline(always)]
pub(super) fn multiply(left: Single, right: Single) -> Result<Single, Fault> {
    let exponent = left.exponent() + right.exponent() - BIAS - 1;
    if left.is_zero() || right.is_zero() || exponent < 0 {
        return Ok(Single::ZERO);
    }
    let (mantissa, carry) = multiply_mantissas(left.mantissa(), right.mantissa());
    Single::pack(left.sign() != right.sign(), exponent + carry, mantissa)
}

/// The rounded product, and 1 if it has the longer of its two possible lengths.
#[inline(always)]
pub(super) fn multiply_mantissas(left: u32, right: u32) -> (u32, i32) {
    let product = u64::from(left) * u64::from(right);
    let carry = product >> (2 * Single::PRECISION - 1) != 0;
    let long = product >> (Single::PRECISION - ROUNDING_BITS - 1);
    let long = select_unpredictable(carry, long >> 1, long);
    (round(long as u32), carry.into())
}

/// The original's quotient and square root are the nearest to the true ones, ties to even. So are
/// those of IEEE 754, whose singles also have 24 bits: the host can work out the mantissas.
mod host {
    use crate::basic::numbers::Single;

    const FRACTION_BITS: u32 = f32::MANTISSA_DIGITS - 1;
    const ONE: u32 = 1.0_f32.to_bits();

    /// The mantissa as a number from 1 up to 2, times 2 to the `power`.
    #[inline(always)]
    pub(super) fn from_mantissa(single: Single, power: u32) -> f32 {
        f32::from_bits((ONE + (power << FRACTION_BITS)) | single.mantissa() & !Single::SIGN)
    }

    /// The reverse: a power of 2 and a mantissa.
    #[inline(always)]
    pub(super) fn split(value: f32) -> (i32, u32) {
        let bits = value.to_bits();
        let power = (bits >> FRACTION_BITS) as i32 - (ONE >> FRACTION_BITS) as i32;
        (power, bits & (Single::SIGN - 1) | Single::SIGN)
    }
}

#[inline(always)]
pub(super) fn divide(left: Single, right: Single) -> Result<Single, Fault> {
    if right.is_zero() {
        cold_path();
        let negative = left.is_negative();
        return Err(Fault::DivisionByZero { negative });
    }
    let quotient = host::from_mantissa(left, 0) / host::from_mantissa(right, 0);
    let (power, mantissa) = host::split(quotient);
    let exponent = left.exponent() - right.exponent() + BIAS + 1 + power;
    if left.is_zero() || exponent <= 0 {
        return Ok(Single::ZERO);
    }
    Single::pack(left.sign() != right.sign(), exponent, mantissa)
}

#[inline]
pub(super) fn square_root(x: Single) -> Result<Single, Fault> {
    if x.is_zero() {
        return Ok(Single::ZERO);
    }
    if x.sign() {
        cold_path();
        return Err(Fault::Domain);
    }
    let power = x.exponent() - BIAS - 1;
    let (carry, mantissa) = host::split(host::from_mantissa(x, power as u32 & 1).sqrt());
    Single::pack(false, BIAS + 1 + (power >> 1) + carry, mantissa)
}
