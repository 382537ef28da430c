//! The two floating-point formats, and all that can be done to them without rounding rules.
//!
//! | Bits of a single | Of a double | Hold                                                  |
//! |------------------|-------------|-------------------------------------------------------|
//! | 31-24            | 63-56       | the exponent plus 128; 0 means zero, whatever follows |
//! | 23               | 55          | the sign, in place of the mantissa's leading 1        |
//! | 22-0             | 54-0        | the rest of a mantissa that lies between 0.5 and 1    |

use std::cmp::Ordering;
use std::fmt;

use serde::{Deserialize, Serialize};

use super::Fault;

/// The exponent of the numbers from 0.5 up to 1.
pub(super) const BIAS: i32 = 128;
const HIGHEST_EXPONENT: i32 = 255;

macro_rules! float {
    ($(#[$doc:meta])* $name:ident, $bits:ty, $precision:literal) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
        pub(crate) struct $name($bits);

        impl $name {
            pub(crate) const ZERO: Self = Self(0);
            pub(crate) const ONE: Self = Self(((BIAS + 1) as $bits) << $precision);
            pub(super) const HALF: Self = Self((BIAS as $bits) << $precision);
            /// Bits in the mantissa.
            pub(super) const PRECISION: u32 = $precision;
            pub(super) const SIGN: $bits = 1 << ($precision - 1);

            /// From the little-endian word that lies in memory.
            #[inline]
            pub(crate) const fn from_bits(bits: $bits) -> Self {
                Self(bits)
            }

            /// A table of coefficients.
            pub(super) const fn table<const N: usize>(bits: [$bits; N]) -> [Self; N] {
                let mut numbers = [Self::ZERO; N];
                let mut index = 0;
                while index < N {
                    numbers[index] = Self(bits[index]);
                    index += 1;
                }
                numbers
            }

            /// The little-endian word that lies in memory.
            #[inline]
            pub(crate) const fn to_bits(self) -> $bits {
                self.0
            }

            /// What stands in for the result of an overflow or a division by zero.
            pub(crate) const fn largest(negative: bool) -> Self {
                Self(!0).with_sign(negative)
            }

            /// One over [`Self::largest`], which rounds to just above 2 to the -127.
            pub(crate) const fn inverse_of_largest(negative: bool) -> Self {
                Self(2 << $precision | 1).with_sign(negative)
            }

            #[inline]
            pub(crate) const fn is_zero(self) -> bool {
                self.exponent() == 0
            }

            /// Whether it is below zero: a zero is not, even with its sign bit set.
            #[inline]
            pub(crate) const fn is_negative(self) -> bool {
                self.sign() && !self.is_zero()
            }

            #[inline]
            pub(crate) const fn signum(self) -> i16 {
                !self.is_zero() as i16 - 2 * self.is_negative() as i16
            }

            #[inline]
            pub(crate) const fn negated(self) -> Self {
                Self(self.0 ^ Self::SIGN)
            }

            #[inline]
            pub(crate) const fn abs(self) -> Self {
                Self(self.0 & !Self::SIGN)
            }

            #[inline]
            pub(crate) fn compare(self, other: Self) -> Ordering {
                self.rank().cmp(&other.rank())
            }

            /// `INT`: the nearest whole number that is not above it.
            #[inline]
            pub(crate) fn floor(self) -> Self {
                let whole = self.truncate();
                if !self.is_negative() || whole == self {
                    whole
                } else if whole.is_zero() {
                    Self::ONE.negated()
                } else {
                    // The sign bit is set, so a carry out of the mantissa reaches the exponent.
                    Self((self.0 | self.fraction_mask()) + 1).with_sign(true)
                }
            }

            /// `FIX`: without its fraction.
            #[inline]
            pub(crate) fn truncate(self) -> Self {
                if self.exponent() <= BIAS {
                    Self::ZERO
                } else {
                    Self(self.0 & !self.fraction_mask())
                }
            }

            /// The nearest whole number, halves away from zero, as `CINT` rounds.
            #[inline]
            pub(crate) fn round_to_i32(self) -> Option<i32> {
                let places = self.exponent() - BIAS;
                if places > 32 {
                    return None;
                }
                let mantissa = u64::from(self.mantissa()) << (63 - $precision);
                let halves = (mantissa >> (62 - places).min(63)) as i64;
                let magnitude = (halves + 1) >> 1;
                i32::try_from(if self.sign() { -magnitude } else { magnitude }).ok()
            }

            /// The nearest host number.
            #[inline]
            pub(crate) fn to_f64(self) -> f64 {
                if self.is_zero() {
                    return 0.0;
                }
                let power = f64::MAX_EXP - 1 + self.exponent() - BIAS - $precision;
                let scale = f64::from_bits((power as u64) << (f64::MANTISSA_DIGITS - 1));
                let magnitude = self.mantissa() as f64 * scale;
                if self.sign() { -magnitude } else { magnitude }
            }

            /// The nearest number, or the largest if there is none.
            pub(crate) fn from_f64(value: f64) -> Self {
                let bits = value.abs().to_bits();
                let fraction_bits = f64::MANTISSA_DIGITS - 1;
                let mantissa = bits & ((1 << fraction_bits) - 1) | 1 << fraction_bits;
                let power = (bits >> fraction_bits) as i32 - (f64::MAX_EXP - 1);
                Self::nearest(value < 0.0, mantissa as u128, power - fraction_bits as i32)
            }

            /// The number nearest to `whole` times 2 to the `power`, halves away from zero.
            #[inline]
            pub(super) const fn nearest(negative: bool, whole: u128, power: i32) -> Self {
                if whole == 0 {
                    return Self::ZERO;
                }
                let zeros = whole.leading_zeros();
                let halves = ((whole << zeros) >> (127 - $precision)) as $bits;
                let exponent = BIAS + power + (u128::BITS - zeros) as i32;
                if exponent <= 0 {
                    return Self::ZERO;
                }
                match Self::pack(negative, exponent, (halves + 1) >> 1) {
                    Ok(number) => number,
                    Err(_) => Self::largest(negative),
                }
            }

            /// Joins the parts. `exponent` is not negative, and `mantissa` has its leading 1,
            /// which rounding may have carried one place up.
            #[inline]
            pub(super) const fn pack(
                negative: bool,
                exponent: i32,
                mantissa: $bits,
            ) -> Result<Self, Fault> {
                let exponent = exponent + (mantissa >> $precision) as i32;
                if exponent > HIGHEST_EXPONENT {
                    std::hint::cold_path();
                    return Err(Fault::Overflow { negative });
                }
                let fraction = mantissa & (Self::SIGN - 1);
                Ok(Self((exponent as $bits) << $precision | fraction).with_sign(negative))
            }

            /// The sign bit, which a zero may have too.
            #[inline]
            pub(super) const fn sign(self) -> bool {
                self.0 & Self::SIGN != 0
            }

            #[inline]
            pub(super) const fn with_sign(self, negative: bool) -> Self {
                Self(self.abs().0 | negative as $bits * Self::SIGN)
            }

            /// The exponent byte.
            #[inline]
            pub(super) const fn exponent(self) -> i32 {
                (self.0 >> $precision) as i32
            }

            /// The mantissa with its leading 1.
            #[inline]
            pub(super) const fn mantissa(self) -> $bits {
                self.0 & (Self::SIGN - 1) | Self::SIGN
            }

            /// The bits below the point, in a number of magnitude 1 or more.
            #[inline]
            fn fraction_mask(self) -> $bits {
                let places = (BIAS + $precision - self.exponent()).max(0);
                (1 << places) - 1
            }

            /// A whole number that sorts as this one does.
            #[inline]
            fn rank(self) -> i64 {
                let fraction = (self.0 & (Self::SIGN - 1)) as i64;
                let magnitude = i64::from(self.exponent()) << ($precision - 1) | fraction;
                let magnitude = if self.is_zero() { 0 } else { magnitude };
                if self.sign() { -magnitude } else { magnitude }
            }
        }

        impl fmt::Debug for $name {
            fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
                write!(formatter, "{:e} ({:#X})", self.to_f64(), self.0)
            }
        }
    };
}

float! {
    /// A four-byte number, good for about 7 digits.
    Single, u32, 24
}

float! {
    /// An eight-byte number, good for about 16 digits.
    Double, u64, 56
}

impl Single {
    /// Exact up to 24 bits, and rounded as `CSNG` rounds beyond.
    #[inline]
    pub(crate) const fn from_i32(value: i32) -> Self {
        let magnitude = value.unsigned_abs();
        if magnitude == 0 {
            return Self::ZERO;
        }
        let top = magnitude.ilog2();
        let halves = (((magnitude as u64) << Self::PRECISION) >> top) as u32;
        let mantissa = (halves + 1) >> 1;
        let exponent = BIAS as u32 + 1 + top + (mantissa >> Self::PRECISION);
        Self(exponent << Self::PRECISION | mantissa & (Self::SIGN - 1)).with_sign(value < 0)
    }
}

impl Double {
    #[inline]
    pub(crate) const fn from_i32(value: i32) -> Self {
        Self::nearest(value < 0, value.unsigned_abs() as u128, 0)
    }

    /// `CSNG`: the nearest single, halves away from zero.
    #[inline]
    pub(crate) fn to_single(self) -> Result<Single, Fault> {
        if self.is_zero() {
            return Ok(self.upper_half());
        }
        let halves = (self.mantissa() >> (Self::PRECISION - Single::PRECISION - 1)) as u32;
        Single::pack(self.sign(), self.exponent(), (halves + 1) >> 1)
    }

    /// Whether its whole part is odd.
    pub(super) fn is_odd(self) -> bool {
        let places = u32::try_from(BIAS + Self::PRECISION as i32 - self.exponent());
        places.is_ok_and(|places| self.mantissa().unbounded_shr(places) & 1 != 0)
    }

    /// The single that its last four bytes make.
    #[inline]
    pub(super) const fn upper_half(self) -> Single {
        Single((self.0 >> u32::BITS) as u32)
    }
}

impl From<Single> for Double {
    #[inline]
    fn from(single: Single) -> Self {
        Self(u64::from(single.0) << u32::BITS)
    }
}
