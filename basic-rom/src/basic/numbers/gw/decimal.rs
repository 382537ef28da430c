//! Scaling by powers of ten, on which printing and parsing rest. Every step rounds, so the last
//! digit printed is not always the nearest.

use std::cmp::Ordering;

use super::Gw;
use super::float::Float;
use crate::basic::numbers::decimal::{Decimal, Scaling, whole_part};
use crate::basic::numbers::format::BIAS;
use crate::basic::numbers::{Double, Fault, Single};

/// The highest power of ten that a number can hold.
const HIGHEST_POWER: i32 = 38;

const POWERS_OF_TEN: [Double; HIGHEST_POWER as usize + 1] = {
    let mut powers = [Double::ZERO; HIGHEST_POWER as usize + 1];
    let mut power = 0;
    while power < powers.len() {
        powers[power] = Double::nearest(false, 10_u128.pow(power as u32), 0);
        power += 1;
    }
    powers
};
const TENTH: Double = Double::from_bits(0x7D4C_CCCC_CCCC_CCCD);
/// The largest double that still has 16 digits when it is rounded: 10^16 less 0.75.
const LARGEST_OF_16_DIGITS: Double = Double::from_bits(0xB60E_1BC9_BF03_FFFD);

/// Ten to a power from 0 to [`HIGHEST_POWER`].
fn power_of_ten(power: usize) -> Double {
    POWERS_OF_TEN[power]
}

/// Multiplies or divides by a power of ten up to [`HIGHEST_POWER`], by way of a double.
fn scale<F: Float>(number: F, power: i32) -> Result<F, Fault> {
    let factor = power_of_ten(power.unsigned_abs() as usize);
    F::narrow(match power {
        0.. => number.into().times(factor)?,
        _ => number.into().over(factor)?,
    })
}

fn scale_far(digits: Double, power: i32) -> Result<Double, Fault> {
    if digits.is_zero() || power < -2 * HIGHEST_POWER {
        Ok(Double::ZERO)
    } else if power > HIGHEST_POWER {
        Err(Fault::Overflow { negative: false })
    } else if power < -HIGHEST_POWER {
        scale(scale(digits, power + HIGHEST_POWER)?, -HIGHEST_POWER)
    } else {
        scale(digits, power)
    }
}

impl Scaling for Gw {
    const E_MAKES_SINGLE: bool = false;

    fn append(digits: Double, digit: i32) -> Result<Double, Fault> {
        digits.times(power_of_ten(1))?.plus(Double::from_i32(digit))
    }

    fn single(digits: Single, power: i32) -> Result<Single, Fault> {
        scale_far(digits.into(), power)?.to_single()
    }

    fn double(digits: Double, power: i32) -> Result<Double, Fault> {
        scale_far(digits, power)
    }
}

#[derive(Clone, Copy)]
pub(super) struct Scaled<F> {
    digits: F,
    power: i32,
}

impl<F: Float> Decimal for Scaled<F> {
    type Float = F;
    const DIGITS: usize = F::DIGITS;
    const LETTER: char = F::LETTER;
    /// A slip in one of the original's tables leaves it out before an E, though not before a D.
    const DROPS_LONE_ZERO: bool = F::LETTER == 'E';

    fn new(mut digits: F) -> Result<Self, Fault> {
        let mut power = 0;
        loop {
            let step = step_to_millions(digits.into().exponent());
            if step == 0 {
                break;
            }
            digits = scale(digits, step)?;
            power -= step;
        }
        if digits.into().compare(power_of_ten(6)) == Ordering::Less {
            digits = digits.times(F::narrow(power_of_ten(1))?)?;
            power -= 1;
        }
        let more = (F::DIGITS - <Single as Float>::DIGITS) as i32;
        let decimal = Self {
            digits: scale(digits, more)?,
            power: power - more,
        };
        let too_long = decimal.digits.into().compare(LARGEST_OF_16_DIGITS) == Ordering::Greater;
        decimal.shortened(too_long.into())
    }

    fn power(self) -> i32 {
        self.power
    }

    fn shortened(self, count: usize) -> Result<Self, Fault> {
        let tenth = F::narrow(TENTH)?;
        let digits = (0..count).try_fold(self.digits, |digits, _| digits.times(tenth))?;
        let power = self.power + count as i32;
        Ok(Self { digits, power })
    }

    fn rounded(self) -> Result<u64, Fault> {
        let mut digits = self.digits.into();
        if digits.floor() != digits {
            digits = self.digits.plus(F::HALF)?.into();
        }
        Ok(whole_part(digits))
    }

    fn is_plain(places: usize, _: usize) -> bool {
        places <= F::DIGITS
    }
}

/// The power of ten that brings a number with this exponent byte near a million, or 0 if it is.
fn step_to_millions(exponent: i32) -> i32 {
    // Most of the low end of the original's table lies one place off.
    let exponent = exponent + i32::from(exponent < 72 && exponent != 54);
    let decimal_exponent = ((exponent - BIAS) * 30_103).div_euclid(100_000);
    (6 - decimal_exponent).min(HIGHEST_POWER)
}
