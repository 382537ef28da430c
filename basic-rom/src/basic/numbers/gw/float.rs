//! Singles and doubles under one name, for the steps that are the same on both.

use super::{double, functions, functions_double, horner, single};
use crate::basic::numbers::{Double, Fault, Single};

pub(super) trait Float: Copy + Into<Double> {
    const ONE: Self;
    const HALF: Self;
    const PRECISION: u32;
    /// How many decimal digits are printed.
    const DIGITS: usize;
    /// What comes between the digits and the exponent.
    const LETTER: char;
    /// Whether even a fractional power below zero is one over the power above zero.
    const INVERTS_POWERS: bool;

    fn signed(self, negative: bool) -> Self;
    fn plus(self, other: Self) -> Result<Self, Fault>;
    fn times(self, other: Self) -> Result<Self, Fault>;
    fn over(self, other: Self) -> Result<Self, Fault>;
    fn log(self) -> Result<Self, Fault>;
    fn exp(self) -> Result<Self, Fault>;
    /// Rounds a double to this type.
    fn narrow(double: Double) -> Result<Self, Fault>;

    #[inline(always)]
    fn minus(self, other: Self) -> Result<Self, Fault> {
        self.plus(other.signed(other.into().signum() > 0))
    }

    /// `EXP` of a number that is far from zero.
    fn beyond_exp(negative: bool) -> Result<Self, Fault> {
        match negative {
            true => Self::narrow(Double::ZERO),
            false => Err(Fault::Overflow { negative }),
        }
    }

    /// Horner's rule, with the highest power's coefficient first.
    #[inline]
    fn polynomial(self, coefficients: &[Self]) -> Result<Self, Fault> {
        let mut rest = coefficients[1..].iter();
        rest.try_fold(coefficients[0], |sum, &next| sum.times(self)?.plus(next))
    }

    /// A polynomial that has only odd powers.
    #[inline]
    fn odd_polynomial(self, coefficients: &[Self]) -> Result<Self, Fault> {
        self.times(self)?.polynomial(coefficients)?.times(self)
    }
}

macro_rules! operations {
    ($operations:ident, $functions:ident) => {
        const ONE: Self = Self::ONE;
        const HALF: Self = Self::HALF;
        const PRECISION: u32 = Self::PRECISION;

        #[inline(always)]
        fn signed(self, negative: bool) -> Self {
            self.with_sign(negative)
        }

        #[inline(always)]
        fn plus(self, other: Self) -> Result<Self, Fault> {
            $operations::add(self, other)
        }

        #[inline(always)]
        fn times(self, other: Self) -> Result<Self, Fault> {
            $operations::multiply(self, other)
        }

        #[inline(always)]
        fn over(self, other: Self) -> Result<Self, Fault> {
            $operations::divide(self, other)
        }

        fn log(self) -> Result<Self, Fault> {
            $functions::log(self)
        }

        fn exp(self) -> Result<Self, Fault> {
            $functions::exp(self)
        }
    };
}

impl Float for Single {
    const DIGITS: usize = 7;
    const LETTER: char = 'E';
    const INVERTS_POWERS: bool = true;

    operations!(single, functions);

    #[inline(always)]
    fn odd_polynomial(self, coefficients: &[Self]) -> Result<Self, Fault> {
        horner::polynomial(self.times(self)?, coefficients)?.times(self)
    }

    #[inline(always)]
    fn narrow(double: Double) -> Result<Self, Fault> {
        double.to_single()
    }
}

impl Float for Double {
    const DIGITS: usize = 16;
    const LETTER: char = 'D';
    const INVERTS_POWERS: bool = false;

    operations!(double, functions_double);

    #[inline(always)]
    fn narrow(double: Double) -> Result<Self, Fault> {
        Ok(double)
    }
}
