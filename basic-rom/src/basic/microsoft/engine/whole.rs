//! Whole numbers. In the original, integer arithmetic that overflows goes on in single precision,
//! so the type of `A%*B%` is known only when it runs. Either way its value is whole. The engine
//! keeps such a value in 32 bits, and rounds it as a single when it has more than 24.

use super::Operator;
use crate::basic::numbers::{Arithmetic, Fault, Number, Single};

/// Up to here, a single holds every whole number.
pub(crate) const EXACT: i64 = 1 << 24;

/// Stands for the largest single, which `1\0` gives.
pub(super) const INFINITY: i32 = i32::MAX;

pub(super) fn infinity(negative: bool) -> i32 {
    if negative { -INFINITY } else { INFINITY }
}

#[inline(always)]
pub(super) fn single_of_whole(whole: i32) -> Single {
    if whole.wrapping_abs() == INFINITY {
        Single::largest(whole < 0)
    } else {
        Single::from_i32(whole)
    }
}

/// The value with the type that the original would have given it.
pub(crate) fn number_of_whole(whole: i32) -> Number {
    i16::try_from(whole).map_or_else(|_| Number::Single(single_of_whole(whole)), Number::Integer)
}

/// Adds, subtracts or multiplies numbers that may be too large to be exact.
#[inline]
pub(super) fn combine<A: Arithmetic>(operator: Operator, a: i32, b: i32) -> Result<i32, Fault> {
    let (wide_a, wide_b) = (i64::from(a), i64::from(b));
    let exact = match operator {
        Operator::Add => wide_a + wide_b,
        Operator::Subtract => wide_a - wide_b,
        _ => wide_a * wide_b,
    };
    if (wide_a.abs() | wide_b.abs() | exact.abs()) < EXACT {
        return Ok(exact as i32);
    }
    let result = operator.on_singles::<A>(single_of_whole(a), single_of_whole(b))?;
    Ok((result.round_to_i32()).unwrap_or(infinity(result.is_negative())))
}
