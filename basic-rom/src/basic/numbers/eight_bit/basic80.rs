//! What BASIC-80's release 5 does in its own way: tenths, three functions, and chance.

use std::cmp::Ordering;

use serde::{Deserialize, Serialize};

use super::Edition;
use super::functions::{beyond_exp, odd_polynomial, polynomial};
use super::operations::Float;
use crate::basic::numbers::arithmetic::Answer;
use crate::basic::numbers::format::BIAS;
use crate::basic::numbers::series::{
    LOG_2, LOG_ABOVE, LOG_BELOW, LOG2_E, POWER_OF_2, SINE, SMALL_ANGLE,
};
use crate::basic::numbers::{Double, Number, Single};

const TURNS_PER_RADIAN: Single = Single::from_bits(0x7E22_F983);
const QUARTER: Single = Single::from_bits(0x7F00_0000);
const TENTH: Double = Double::from_bits(0x7D4C_CCCC_CCCC_CCCD);

const FIRST_RANDOM: Single = Single::from_bits(0x804F_C752);
const MULTIPLIERS: [Single; 8] = Single::table([
    0x99CA4A35, 0x98761C39, 0x98B39522, 0x9847DD0A, 0x9999D153, 0x989F1A0A, 0x98CDBC65, 0x983E77D6,
]);
const ADDENDS: [Single; 3] = Single::table([0x6846B168, 0x6992E999, 0x6875D110]);
const SCRAMBLE: u8 = 0x4F;
/// Every so many numbers, one is nudged, to break short cycles.
const NUDGE_PERIOD: u8 = 171;

#[derive(Clone, Copy)]
pub(crate) struct Release5;

/// The last number, and three counters that choose how the next is made.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct Generator {
    last: Single,
    multiplier: u8,
    /// From 1.
    addend: u8,
    count: u8,
}

impl Default for Generator {
    fn default() -> Self {
        Self {
            last: FIRST_RANDOM,
            multiplier: 0,
            addend: 0,
            count: 0,
        }
    }
}

impl Generator {
    fn step(&mut self) {
        self.multiplier = self.multiplier.wrapping_add(1) & 7;
        self.addend = (self.addend.wrapping_add(1) & 3).max(1);
        let product = self.last.times(MULTIPLIERS[usize::from(self.multiplier)]);
        let sum = product.and_then(|product| product.plus(ADDENDS[usize::from(self.addend - 1)]));
        self.scramble(sum.unwrap_or(Single::largest(false)));
    }

    /// Makes the next number of another's bytes, in reverse.
    fn scramble(&mut self, source: Single) {
        let mut bytes = source.to_bits().to_le_bytes();
        bytes[0] ^= SCRAMBLE;
        self.count = self.count.wrapping_add(1);
        if self.count == NUDGE_PERIOD {
            self.count = 0;
            for (byte, nudge) in bytes.iter_mut().zip([1, -1, 1]) {
                *byte = byte.wrapping_add_signed(nudge);
            }
        }
        self.last = Single::nearest(false, u32::from_be_bytes(bytes).into(), -32);
    }
}

impl Edition for Release5 {
    type Random = Generator;
    const PRINTS_SMALL_PLAINLY: bool = true;
    const E_MAKES_SINGLE: bool = false;
    const LEAST_OF_16_DIGITS: Double = Double::from_bits(0xB263_5FA9_319F_FFE1);

    /// It adds up 3/32 + 3/512 + ..., which is quicker on an 8080 than to divide. A number that is
    /// so small that the terms would vanish is multiplied by a tenth.
    fn tenth(x: Double) -> Answer<Double> {
        if x.exponent() <= BIAS / 2 {
            return x.times(TENTH);
        }
        let halved = |x: Double, times| Double::pack(x.sign(), x.exponent() - times, x.mantissa());
        let first = halved(x, 1)?.plus(halved(x, 2)?)?;
        let add_term = |sum: Double, term| sum.plus(halved(first, 4 * term)?);
        halved((1..16).try_fold(first, add_term)?, 3)
    }

    fn log(x: Single) -> Answer<Single> {
        let mantissa = Single::pack(false, BIAS, x.mantissa())?;
        let ratio = polynomial(mantissa, &LOG_ABOVE)?.over(polynomial(mantissa, &LOG_BELOW)?)?;
        LOG_2.times(ratio.plus(Single::from_i32(x.exponent() - BIAS))?)
    }

    fn exp(x: Single) -> Answer<Single> {
        const NEGLIGIBLE: i32 = BIAS - 24;
        let power = match x.times(LOG2_E) {
            Ok(power) if power.exponent() < NEGLIGIBLE => return Ok(Single::ONE),
            Ok(power) if power.exponent() < BIAS + 8 => power,
            _ => return beyond_exp(x.sign()),
        };
        let whole = power.floor();
        let root = polynomial(power.minus(whole)?, &POWER_OF_2)?;
        let exponent = root.exponent() + whole.round_to_i32().unwrap_or_default();
        Single::pack(false, exponent, root.mantissa())
    }

    fn sin(angle: Single) -> Answer<Single> {
        if angle.exponent() < SMALL_ANGLE {
            return Ok(angle);
        }
        let turns = angle.times(TURNS_PER_RADIAN)?;
        let mut turn = turns.minus(turns.floor())?;
        if turn.compare(QUARTER) == Ordering::Greater {
            turn = turn
                .minus(QUARTER)?
                .minus(Single::HALF)?
                .abs()
                .minus(QUARTER)?;
        }
        odd_polynomial(turn, &SINE)
    }

    /// Zero repeats the last number. A negative argument starts a sequence from its bytes.
    fn rnd(generator: &mut Generator, argument: Option<Single>) -> Single {
        match argument {
            Some(argument) if argument.is_zero() => {}
            Some(argument) if argument.sign() => {
                (generator.multiplier, generator.addend, generator.count) = (!0, !0, !0);
                generator.scramble(argument);
            }
            _ => generator.step(),
        }
        generator.last
    }

    /// The counters stay, so one seed has many sequences.
    fn randomize(generator: &mut Generator, seed: Number) {
        let word = match seed {
            Number::Integer(word) => Some(word.into()),
            Number::Single(single) => single.round_to_i32(),
            Number::Double(double) => Double::round_to_i32(double),
        };
        let middle = u32::from(word.unwrap_or_default() as u16) << u8::BITS;
        generator.last = Single::from_bits(generator.last.to_bits() & 0xFF00_00FF | middle);
        generator.step();
    }
}
