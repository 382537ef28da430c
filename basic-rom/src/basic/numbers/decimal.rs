//! The way between binary and decimal. Parsing and printing take the same steps in every dialect,
//! but each scales by powers of ten in its own way, and so has its own last digits.

use super::format::BIAS;
use super::{Double, Fault, Single};

/// How the digits that were read become a number.
pub(super) trait Scaling {
    /// Whether an `E` makes a single even of many digits.
    const E_MAKES_SINGLE: bool;

    /// Ten times `digits`, plus `digit`.
    fn append(digits: Double, digit: i32) -> Result<Double, Fault>;

    /// `digits` times ten to the `power`.
    fn single(digits: Single, power: i32) -> Result<Single, Fault>;

    fn double(digits: Double, power: i32) -> Result<Double, Fault>;
}

/// A number above zero as digits times a power of ten, before the digits are rounded.
pub(super) trait Decimal: Copy {
    type Float: Copy + Into<Double>;
    /// How many digits are printed.
    const DIGITS: usize;
    /// What comes between the digits and the exponent.
    const LETTER: char;
    /// Whether `PRINT USING` leaves out a lone zero before the exponent.
    const DROPS_LONE_ZERO: bool;

    /// Brings all the digits that the type prints before the point.
    fn new(size: Self::Float) -> Result<Self, Fault>;

    fn power(self) -> i32;

    /// Moves `count` digits behind the point.
    fn shortened(self, count: usize) -> Result<Self, Fault>;

    /// The digits before the point, rounded.
    fn rounded(self) -> Result<u64, Fault>;

    /// Whether a number prints without an exponent, if it has so many places after the point and
    /// the first `zeros` of them are zeros.
    fn is_plain(places: usize, zeros: usize) -> bool;
}

/// The whole part of a number from 0 up to 2 to the 56.
pub(super) fn whole_part(number: Double) -> u64 {
    let places = BIAS + Double::PRECISION as i32 - number.exponent();
    number.mantissa().unbounded_shr(places as u32)
}
