//! Scaling by powers of ten: one place at a time, rounding each time.

use std::cmp::Ordering;
use std::marker::PhantomData;

use super::Edition;
use super::operations::Float;
use crate::basic::numbers::arithmetic::Answer;
use crate::basic::numbers::decimal::{Decimal, Scaling, whole_part};
use crate::basic::numbers::{Double, Single};

/// Beyond this many places, every number has overflowed or become zero.
const MOST_PLACES: u32 = 100;
/// A double below this is first multiplied by [`TEN_TO_THE_TEN`], to save steps.
const SMALL_DOUBLE: Double = Double::from_i32(1 << 16);
const TEN_TO_THE_TEN: Double = Double::nearest(false, 10_u128.pow(10), 0);

fn scale<F: Printed, E: Edition>(number: F, power: i32) -> Answer<F> {
    (0..power.unsigned_abs().min(MOST_PLACES)).try_fold(number, |number, _| match power {
        0.. => number.times(F::TEN),
        _ => number.tenth::<E>(),
    })
}

pub(super) struct ByTens<E>(PhantomData<E>);

impl<E: Edition> Scaling for ByTens<E> {
    const E_MAKES_SINGLE: bool = E::E_MAKES_SINGLE;

    fn append(digits: Double, digit: i32) -> Answer<Double> {
        digits.times(Double::TEN)?.plus(Double::from_i32(digit))
    }

    fn single(digits: Single, power: i32) -> Answer<Single> {
        scale::<_, E>(digits, power)
    }

    fn double(digits: Double, power: i32) -> Answer<Double> {
        scale::<_, E>(digits, power)
    }
}

/// How a type is printed.
pub(super) trait Printed: Float {
    const DIGITS: usize;
    const LETTER: char;
    const HALF: Self;
    /// The least number that rounds to more than [`Self::DIGITS`] digits.
    const TOO_LARGE: Self;
    /// The most places after the point in the plain form of a small number, and the most zeros.
    const PLAIN: (usize, usize);

    /// The least number that rounds to as many.
    fn least<E: Edition>() -> Self;

    fn tenth<E: Edition>(self) -> Answer<Self>;

    /// A first long step towards [`Self::least`], and the power of ten that undoes it.
    fn approach(self) -> Answer<(Self, i32)> {
        Ok((self, 0))
    }
}

impl Printed for Single {
    const DIGITS: usize = 6;
    const LETTER: char = 'E';
    const HALF: Self = Self::HALF;
    const TOO_LARGE: Self = Self::from_bits(0x9474_23F8);
    const PLAIN: (usize, usize) = (7, 6);

    fn least<E: Edition>() -> Self {
        Self::from_bits(0x9143_4FF9)
    }

    fn tenth<E: Edition>(self) -> Answer<Self> {
        self.over(Self::TEN)
    }
}

impl Printed for Double {
    const DIGITS: usize = 16;
    const LETTER: char = 'D';
    const HALF: Self = Self::HALF;
    const TOO_LARGE: Self = Self::from_bits(0xB60E_1BC9_BF03_FFFE);
    const PLAIN: (usize, usize) = (16, 14);

    fn least<E: Edition>() -> Self {
        E::LEAST_OF_16_DIGITS
    }

    fn tenth<E: Edition>(self) -> Answer<Self> {
        E::tenth(self)
    }

    fn approach(mut self) -> Answer<(Self, i32)> {
        let mut power = 0;
        while is_below(self, SMALL_DOUBLE) {
            (self, power) = (self.times(TEN_TO_THE_TEN)?, power - 10);
        }
        Ok((self, power))
    }
}

fn is_below<F: Float>(number: F, limit: F) -> bool {
    number.into().compare(limit.into()) == Ordering::Less
}

#[derive(Clone, Copy)]
pub(super) struct Scaled<F, E> {
    digits: F,
    power: i32,
    edition: PhantomData<E>,
}

impl<F: Printed, E: Edition> Scaled<F, E> {
    /// Moves the point to the right.
    fn shifted(self, places: i32) -> Answer<Self> {
        Ok(Self {
            digits: scale::<F, E>(self.digits, places)?,
            power: self.power - places,
            ..self
        })
    }
}

impl<F: Printed, E: Edition> Decimal for Scaled<F, E> {
    type Float = F;
    const DIGITS: usize = F::DIGITS;
    const LETTER: char = F::LETTER;
    const DROPS_LONE_ZERO: bool = false;

    fn new(size: F) -> Answer<Self> {
        let (digits, power) = size.approach()?;
        let mut scaled = Self {
            digits,
            power,
            edition: PhantomData,
        };
        while !is_below(scaled.digits, F::TOO_LARGE) {
            scaled = scaled.shifted(-1)?;
        }
        while is_below(scaled.digits, F::least::<E>()) {
            scaled = scaled.shifted(1)?;
        }
        Ok(scaled)
    }

    fn power(self) -> i32 {
        self.power
    }

    fn shortened(self, count: usize) -> Answer<Self> {
        self.shifted(-(count as i32))
    }

    fn rounded(self) -> Answer<u64> {
        Ok(whole_part(self.digits.plus(F::HALF)?.into()))
    }

    fn is_plain(places: usize, zeros: usize) -> bool {
        zeros <= 1 || E::PRINTS_SMALL_PLAINLY && places <= F::PLAIN.0 && zeros <= F::PLAIN.1
    }
}
