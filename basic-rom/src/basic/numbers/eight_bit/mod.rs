//! The arithmetic of the interpreters for the 8080 and Z80.
//!
//! They agree on the four operations, on text, and on the functions that are made of others. What
//! each does in its own way is its [`Edition`].

mod basic80;
mod decimal;
mod functions;
mod level2;
mod operations;
#[cfg(test)]
mod tests;

use std::marker::PhantomData;

use serde::Serialize;
use serde::de::DeserializeOwned;

use super::arithmetic::{Answer, delegate};
use super::{Arithmetic, Double, Number, Parsed, Picture, Single, parse, print, using};
use decimal::{ByTens, Scaled};
use operations::Float;

/// The rules of BASIC-80, release 5.
pub(crate) type Basic80 = EightBit<basic80::Release5>;

/// The rules of the TRS-80's Level II.
pub(crate) type Level2 = EightBit<level2::Level2>;

/// The rules of one 8-bit interpreter.
pub(crate) struct EightBit<E>(PhantomData<E>);

/// What differs between the 8-bit interpreters.
pub(crate) trait Edition: Copy {
    /// See [`Arithmetic::Random`].
    type Random: Default + Serialize + DeserializeOwned + Send;
    /// Whether a number below .01 prints without an exponent if its digits fit.
    const PRINTS_SMALL_PLAINLY: bool;

    /// Whether an `E` makes a single even of a constant with many digits.
    const E_MAKES_SINGLE: bool;
    /// The least double that printing takes to have sixteen digits.
    const LEAST_OF_16_DIGITS: Double;

    /// A tenth of a double, as reading and printing work it out.
    fn tenth(x: Double) -> Answer<Double> {
        x.over(Double::TEN)
    }

    /// The logarithm of a number above zero.
    fn log(x: Single) -> Answer<Single>;
    fn exp(x: Single) -> Answer<Single>;
    fn sin(angle: Single) -> Answer<Single>;
    fn rnd(random: &mut Self::Random, argument: Option<Single>) -> Single;
    fn randomize(random: &mut Self::Random, seed: Number);
}

/// These interpreters have no functions on doubles: they round the argument.
macro_rules! by_way_of_singles {
    ($($double:ident($($argument:ident),*) = $single:ident;)*) => {$(
        fn $double($($argument: Double),*) -> Answer<Double> {
            Self::$single($($argument.to_single()?),*).map(Double::from)
        }
    )*};
}

impl<E: Edition> Arithmetic for EightBit<E> {
    type Random = E::Random;

    delegate! {
        add(left: Single, right: Single) -> Answer<Single> = Float::plus;
        subtract(left: Single, right: Single) -> Answer<Single> = Float::minus;
        multiply(left: Single, right: Single) -> Answer<Single> = Float::times;
        divide(left: Single, right: Single) -> Answer<Single> = Float::over;
        add_double(left: Double, right: Double) -> Answer<Double> = Float::plus;
        multiply_double(left: Double, right: Double) -> Answer<Double> = Float::times;
        divide_double(left: Double, right: Double) -> Answer<Double> = Float::over;

        power(base: Single, exponent: Single) -> Answer<Single> = functions::power::<E>;
        sin(angle: Single) -> Answer<Single> = E::sin;
        cos(angle: Single) -> Answer<Single> = functions::cos::<E>;
        tan(angle: Single) -> Answer<Single> = functions::tan::<E>;
        atn(x: Single) -> Answer<Single> = functions::atn;
        log(x: Single) -> Answer<Single> = functions::log::<E>;
        exp(x: Single) -> Answer<Single> = E::exp;

        format(number: Number) -> String = print::format::<Scaled<Single, E>, Scaled<Double, E>>;
        format_using(number: Number, picture: &Picture) -> Answer<Vec<u8>> = using::format::<Scaled<Single, E>, Scaled<Double, E>>;
        parse(text: &[u8]) -> Parsed = parse::smallest::<ByTens<E>>;
        parse_double(text: &[u8]) -> Parsed = parse::double::<ByTens<E>>;
        rnd(random: &mut Self::Random, argument: Option<Single>) -> Single = E::rnd;
        randomize(random: &mut Self::Random, seed: Number) -> () = E::randomize;
    }

    by_way_of_singles! {
        power_double(base, exponent) = power;
        sin_double(angle) = sin;
        cos_double(angle) = cos;
        tan_double(angle) = tan;
        atn_double(x) = atn;
        log_double(x) = log;
        exp_double(x) = exp;
        sqr_double(x) = sqr;
    }

    fn power_integer(base: Single, exponent: i16) -> Answer<Single> {
        Self::power(base, Single::from_i32(exponent.into()))
    }

    fn sqr(x: Single) -> Answer<Single> {
        Self::power(x, Single::HALF)
    }
}
