//! What the TRS-80's Level II does in its own way: three functions, and chance.

use super::Edition;
use super::functions::{beyond_exp, odd_polynomial, polynomial};
use super::operations::Float;
use crate::basic::numbers::arithmetic::Answer;
use crate::basic::numbers::format::BIAS;
use crate::basic::numbers::series::{LOG_2, LOG2_E};
use crate::basic::numbers::{Double, Fault, Number, Single};

const ROOT_2: Single = Single::from_bits(0x8135_04F3);
const HALF_ROOT_2: Single = Single::from_bits(0x8035_04F3);
const TURN: Single = Single::from_bits(0x8349_0FDB);
const QUARTER: Single = Single::from_bits(0x7F00_0000);
const LOG: [Single; 3] = Single::table([0x801956AA, 0x807622F1, 0x8238AA45]);
/// e to the power of minus x.
const EXP: [Single; 8] = Single::table([
    0x74942E40, 0x772E4F70, 0x7A88026E, 0x7C2AA0E6, 0x7EAAAA50, 0x7F7FFFFF, 0x81800000, 0x81000000,
]);
const SINE: [Single; 5] =
    Single::table([0x861ED7BA, 0x87992664, 0x87233458, 0x86A55DE0, 0x83490FDA]);

const SEED_BITS: i32 = 24;
const MULTIPLIER: u32 = 0x40_E64D;
const ADDEND: u32 = 0x05_B065;

#[derive(Clone, Copy)]
pub(crate) struct Level2;

impl Edition for Level2 {
    /// The seed.
    type Random = u32;

    const PRINTS_SMALL_PLAINLY: bool = false;
    const E_MAKES_SINGLE: bool = true;
    const LEAST_OF_16_DIGITS: Double = Double::from_bits(0xB263_5FA9_319F_FFFD);

    fn log(x: Single) -> Answer<Single> {
        let mantissa = Single::pack(false, BIAS, x.mantissa())?;
        let z = Single::ONE.minus(ROOT_2.over(HALF_ROOT_2.plus(mantissa)?)?)?;
        let fraction = odd_polynomial(z, &LOG)?.minus(Single::HALF)?;
        LOG_2.times(fraction.plus(Single::from_i32(x.exponent() - BIAS))?)
    }

    fn exp(x: Single) -> Answer<Single> {
        let power = match x.times(LOG2_E) {
            Ok(power) if power.exponent() < BIAS + 8 => power,
            _ => return beyond_exp(x.sign()),
        };
        let whole = power.floor().plus(Single::ONE)?;
        let root = polynomial(whole.times(LOG_2)?.minus(x)?, &EXP)?;
        let shift = whole.round_to_i32().unwrap_or_default();
        // The power of two is made first, and must itself be a number.
        match shift {
            127.. => Err(Fault::Overflow { negative: false }),
            _ => Single::pack(false, root.exponent() + shift, root.mantissa()),
        }
    }

    fn sin(angle: Single) -> Answer<Single> {
        let turns = angle.over(TURN)?;
        let to_peak = QUARTER.minus(turns.minus(turns.floor())?)?;
        let turn = match to_peak.is_negative() {
            false => QUARTER.minus(to_peak)?,
            true => to_peak.plus(Single::HALF)?.abs().minus(QUARTER)?,
        };
        odd_polynomial(turn, &SINE)
    }

    /// A fraction, or for an argument of 1 or more a whole number from 1 to that.
    fn rnd(seed: &mut u32, argument: Option<Single>) -> Single {
        *seed = seed.wrapping_mul(MULTIPLIER).wrapping_add(ADDEND) % (1 << SEED_BITS);
        let fraction = Single::nearest(false, (*seed).into(), -SEED_BITS);
        let whole = |highest: Single| fraction.times(highest).and_then(|x| x.plus(Single::ONE));
        let highest = argument.filter(|highest| !highest.is_zero());
        highest.map_or(fraction, |highest| {
            whole(highest).unwrap_or(highest).floor()
        })
    }

    /// Only the middle byte is set.
    fn randomize(seed: &mut u32, number: Number) {
        if let Number::Integer(byte) = number {
            *seed = *seed & 0xFF_00FF | u32::from(byte as u8) << 8;
        }
    }
}
