//! Microsoft Binary Format numbers, exact to the bit.
//!
//! [`Single`] and [`Double`] are the format, which all Microsoft dialects share. How a dialect
//! rounds, prints and parses them is its [`Arithmetic`].

mod arithmetic;
mod decimal;
mod eight_bit;
mod format;
mod gw;
mod parse;
mod picture;
mod print;
mod series;
mod using;

use serde::{Deserialize, Serialize};

pub(crate) use arithmetic::{Arithmetic, Parsed};
pub(crate) use eight_bit::{Basic80, Level2};
pub(crate) use format::{Double, Single};
pub(crate) use gw::Gw;
pub(crate) use picture::Picture;

/// Why an operation has no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fault {
    /// The result is too large. BASIC warns, and goes on with the largest number of this sign.
    Overflow { negative: bool },
    /// A power below zero is one over a power that is too large. BASIC warns as of an overflow,
    /// and goes on with one over the largest number of this sign.
    DivisorOverflow { negative: bool },
    /// The divisor is zero. BASIC warns, and goes on with the largest number of this sign.
    DivisionByZero { negative: bool },
    /// The function is not defined there: `Illegal function call`.
    Domain,
}

/// A number of any of the three types.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Number {
    Integer(i16),
    Single(Single),
    Double(Double),
}
