//! The four operations on doubles. Each works on 64 bits: the mantissa and a guard byte.

use crate::basic::numbers::format::BIAS;
use crate::basic::numbers::{Double, Fault};

const GUARD_BITS: u32 = 8;
/// The guard bit that stands for all that was lost below it.
const STICKY: u64 = 0x20;

/// Rounds off the guard byte, ties to even.
#[inline]
fn round(negative: bool, exponent: i32, long: u64) -> Result<Double, Fault> {
    let (mantissa, guard) = (long >> GUARD_BITS, long & 0xFF);
    let up = (guard + 0x7F + (mantissa & 1)) >> GUARD_BITS;
    Double::pack(negative, exponent, mantissa + up)
}

/// Shifts a mantissa down into its guard byte.
///
/// The original shifts by whole bytes first, and of each byte lost it notices only the sticky bit.
/// Then it shifts bit by bit, and sets the sticky bit whenever a 1 has just left it.
#[inline]
pub(super) fn align(mantissa: u64, shift: u32) -> u64 {
    let (in_bytes, in_bits) = (shift & !7, shift & 7);
    let long = mantissa << GUARD_BITS;
    let lost = long & ((1 << in_bytes) - 1) & u64::from_le_bytes([STICKY as u8; 8]);
    let long = (long >> in_bytes) | (u64::from(lost != 0) * STICKY);
    let upper = long & !(STICKY - 1);
    let first_to_leave = upper & upper.wrapping_neg();
    let trail = ((2 * STICKY) << in_bits).saturating_sub(first_to_leave);
    (long | trail) >> in_bits
}

#[inline]
pub(super) fn add(left: Double, right: Double) -> Result<Double, Fault> {
    let swap = right.abs().to_bits() > left.abs().to_bits();
    let (large, small) = if swap { (right, left) } else { (left, right) };
    let shift = (large.exponent() - small.exponent()) as u32;
    if small.is_zero() || shift > Double::PRECISION {
        return Ok(large);
    }
    let long = large.mantissa() << GUARD_BITS;
    let addend = align(small.mantissa(), shift);
    if left.sign() == right.sign() {
        let (sum, carry) = long.overflowing_add(addend);
        let sum = if carry { sum >> 1 | 1 << 63 } else { sum };
        return round(large.sign(), large.exponent() + i32::from(carry), sum);
    }
    let difference = long - addend;
    let zeros = difference.leading_zeros();
    let exponent = large.exponent() - zeros as i32;
    if difference == 0 || exponent <= 0 {
        return Ok(Double::ZERO);
    }
    round(large.sign(), exponent, difference << zeros)
}

#[inline]
pub(super) fn multiply(left: Double, right: Double) -> Result<Double, Fault> {
    let exponent = left.exponent() + right.exponent() - BIAS - 1;
    if left.is_zero() || right.is_zero() || exponent < 0 {
        return Ok(Double::ZERO);
    }
    let product =
        u128::from(left.mantissa() << GUARD_BITS) * u128::from(right.mantissa() << GUARD_BITS);
    let long = (product >> u64::BITS) as u64 | u64::from(product as u64 != 0);
    let carry = (long >> 63) as i32;
    let negative = left.sign() != right.sign();
    round(negative, exponent + carry, long << (1 - carry))
}

#[inline]
pub(super) fn divide(left: Double, right: Double) -> Result<Double, Fault> {
    let negative = left.sign() != right.sign();
    if right.is_zero() {
        let negative = left.is_negative();
        return Err(Fault::DivisionByZero { negative });
    }
    let carry = left.mantissa() >= right.mantissa();
    let exponent = left.exponent() - right.exponent() + BIAS + i32::from(carry);
    if left.is_zero() || exponent <= 0 {
        return Ok(Double::ZERO);
    }
    let dividend = u128::from(left.mantissa()) << (u64::BITS - u32::from(carry));
    let quotient = (dividend / u128::from(right.mantissa())) as u64;
    let inexact = quotient.wrapping_mul(right.mantissa()) != dividend as u64;
    round(negative, exponent, quotient | u64::from(inexact))
}
