//! The four operations. Each keeps a guard byte below the mantissa, and rounds by its top bit.
//!
//! A result of zero is made by clearing the exponent of the accumulator, which holds the right
//! operand. Its other bytes stay, and `MKS$` shows them.

use std::hint::cold_path;

use crate::basic::numbers::arithmetic::Answer;
use crate::basic::numbers::format::BIAS;
use crate::basic::numbers::{Double, Fault, Single};

const GUARD_BITS: u32 = 8;

/// Singles and doubles under one name.
pub(super) trait Float: Copy + Into<Double> {
    const TEN: Self;

    fn plus(self, other: Self) -> Answer<Self>;
    fn minus(self, other: Self) -> Answer<Self>;
    fn times(self, other: Self) -> Answer<Self>;
    fn over(self, other: Self) -> Answer<Self>;
}

/// `$bits` holds a mantissa with its guard byte, and `$wide` twice as much.
macro_rules! operations {
    ($float:ident, $bits:ty, $wide:ty) => {
        impl $float {
            /// Rounds off the guard byte of a mantissa that has its leading 1 at the top.
            #[inline(always)]
            fn guarded(negative: bool, exponent: i32, long: $bits) -> Answer<Self> {
                Self::pack(negative, exponent, ((long >> (GUARD_BITS - 1)) + 1) >> 1)
            }

            #[inline(always)]
            fn zeroed(self) -> Answer<Self> {
                Ok(Self::from_bits(self.to_bits() << u8::BITS >> u8::BITS))
            }
        }

        impl Float for $float {
            const TEN: Self = Self::from_i32(10);

            #[inline(always)]
            fn plus(self, other: Self) -> Answer<Self> {
                let swap = other.abs().to_bits() > self.abs().to_bits();
                let (large, small) = if swap { (other, self) } else { (self, other) };
                let shift = (large.exponent() - small.exponent()) as u32;
                if small.is_zero() || shift > Self::PRECISION {
                    return Ok(if self.is_zero() { other } else { large });
                }
                let long = large.mantissa() << GUARD_BITS;
                let addend = (small.mantissa() << GUARD_BITS) >> shift;
                if large.sign() == small.sign() {
                    let (sum, carry) = long.overflowing_add(addend);
                    let sum = if carry {
                        (sum | 1).rotate_right(1)
                    } else {
                        sum
                    };
                    return Self::guarded(large.sign(), large.exponent() + i32::from(carry), sum);
                }
                let difference = long - addend;
                let zeros = difference.leading_zeros();
                let exponent = large.exponent() - zeros as i32;
                if difference == 0 || exponent <= 0 {
                    return large.with_sign(true).zeroed();
                }
                Self::guarded(large.sign(), exponent, difference << zeros)
            }

            #[inline(always)]
            fn minus(self, other: Self) -> Answer<Self> {
                self.plus(other.negated())
            }

            #[inline(always)]
            fn times(self, other: Self) -> Answer<Self> {
                let product = <$wide>::from(self.mantissa()) * <$wide>::from(other.mantissa());
                let is_short = product >> (2 * Self::PRECISION - 1) == 0;
                let exponent = self.exponent() + other.exponent() - BIAS - i32::from(is_short);
                if self.is_zero() || other.is_zero() || exponent <= 0 {
                    return other.zeroed();
                }
                let long = product >> (Self::PRECISION - GUARD_BITS - u32::from(is_short));
                Self::guarded(self.sign() != other.sign(), exponent, long as $bits)
            }

            #[inline(always)]
            fn over(self, other: Self) -> Answer<Self> {
                if other.is_zero() {
                    cold_path();
                    let negative = self.is_negative();
                    return Err(Fault::DivisionByZero { negative });
                }
                let carry = self.mantissa() >= other.mantissa();
                let exponent = self.exponent() - other.exponent() + BIAS + i32::from(carry);
                if self.is_zero() || exponent <= 0 {
                    return other.zeroed();
                }
                let dividend = <$wide>::from(self.mantissa()) << (<$bits>::BITS - u32::from(carry));
                let long = dividend / <$wide>::from(other.mantissa());
                Self::guarded(self.sign() != other.sign(), exponent, long as $bits)
            }
        }
    };
}

operations!(Single, u32, u64);
operations!(Double, u64, u128);
