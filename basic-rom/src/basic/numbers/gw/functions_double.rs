//! The functions on doubles, which GW-BASIC has only when started with `/D`.
//!
//! They follow Cody and Waite's *Software Manual for the Elementary Functions*, but for the arc
//! tangent, which is Hart's.

use std::cmp::Ordering;

use super::float::Float;
use super::single;
use crate::basic::numbers::format::BIAS;
use crate::basic::numbers::{Double, Fault};

/// A constant in two parts, the first so short that its multiples are exact.
struct Split {
    high: Double,
    low: Double,
}

impl Split {
    fn take_from(&self, x: Double, times: Double) -> Result<Double, Fault> {
        x.minus(times.times(self.high)?)?
            .minus(times.times(self.low)?)
    }
}

const PI: Split = Split {
    high: Double::from_bits(0x8249_1000_0000_0000),
    low: Double::from_bits(0x7095_777A_5CF7_2CED),
};
const LOG_2: Split = Split {
    high: Double::from_bits(0x8031_8000_0000_0000),
    low: Double::from_bits(0x74DE_8082_E308_6543),
};
const INVERSE_PI: Double = Double::from_bits(0x7F22_F983_6E4E_4415);
const LOG2_E: Double = Double::from_bits(0x8138_AA3B_295C_17F1);
const ROOT_HALF: Double = Double::from_bits(0x8035_04F3_33F9_DE65);

/// The sine's series after its first term, up to a right angle.
const SINE: [Double; 8] = Double::table([
    0x504407FB4C9EFCA6,
    0x58D72106E0424CDF,
    0x603091E34356A180,
    0x67D7322A5AEE055B,
    0x6E38EF1D29278318,
    0x74D00D00D009F0D1,
    0x7A08888888888580,
    0x7EAAAAAAAAAAAAA6,
]);
const EXP_ODD: [Double; 3] =
    Double::table([0x710A95237AC6E0E2, 0x796387237D9FB6FC, 0x7F00000000000000]);
const EXP_EVEN: [Double; 3] =
    Double::table([0x7601FCCB7EF1C04B, 0x7C638C738A128D95, 0x8000000000000000]);
const LOG_ABOVE: [Double; 3] =
    Double::table([0x80CA20AD9AB5E947, 0x8503125100B57F65, 0x87803FF8959DACD2]);
const LOG_BELOW: [Double; 4] = Double::table([
    0x8100000000000000,
    0x868EAC025B3E7077,
    0x891C041FD0A933EF,
    0x8AC05FF4E06C83BC,
]);

/// Above this exponent the multiples of [`PI`] are not exact, and an angle counts as zero.
const HUGE_ANGLE: i32 = BIAS + 44;

fn nearest_whole(x: Double) -> Result<Double, Fault> {
    Ok(x.abs().plus(Double::HALF)?.floor().with_sign(x.sign()))
}

pub(super) fn sin(angle: Double) -> Result<Double, Fault> {
    let sine = shifted_sine(angle.abs(), Double::ZERO)?;
    Ok(if angle.is_negative() {
        sine.negated()
    } else {
        sine
    })
}

pub(super) fn cos(angle: Double) -> Result<Double, Fault> {
    shifted_sine(angle.abs(), Double::HALF)
}

pub(super) fn tan(angle: Double) -> Result<Double, Fault> {
    sin(angle)?.over(cos(angle)?)
}

/// The sine of `angle` plus `shift` times pi.
fn shifted_sine(angle: Double, shift: Double) -> Result<Double, Fault> {
    let angle = if angle.exponent() > HUGE_ANGLE {
        Double::ZERO
    } else {
        angle
    };
    let half_turns = nearest_whole(angle.times(INVERSE_PI)?.plus(shift)?)?;
    let rest = PI.take_from(angle, half_turns.minus(shift)?)?;
    let square = rest.times(rest)?;
    let sine = rest.plus(rest.times(square.polynomial(&SINE)?.times(square)?)?)?;
    Ok(if half_turns.is_odd() {
        sine.negated()
    } else {
        sine
    })
}

pub(super) fn log(x: Double) -> Result<Double, Fault> {
    if x.signum() <= 0 {
        return Err(Fault::Domain);
    }
    let mantissa = Double::pack(false, BIAS, x.mantissa())?;
    let (centre, power) = match mantissa.compare(ROOT_HALF) {
        Ordering::Greater => (Double::ONE, x.exponent() - BIAS),
        _ => (Double::HALF, x.exponent() - BIAS - 1),
    };
    let mean = mantissa.plus(centre)?.times(Double::HALF)?;
    let offset = mantissa.minus(centre)?.over(mean)?;
    let square = offset.times(offset)?;
    let above = square.polynomial(&LOG_ABOVE)?.times(square)?;
    let correction = above.over(square.polynomial(&LOG_BELOW)?)?;
    let logarithm = offset.plus(offset.times(correction)?)?;
    let power = Double::from_i32(power);
    let small_parts = power.times(LOG_2.low)?.plus(logarithm)?;
    small_parts.plus(power.times(LOG_2.high)?)
}

pub(super) fn exp(x: Double) -> Result<Double, Fault> {
    if x.exponent() >= BIAS + 8 {
        return Double::beyond_exp(x.sign());
    }
    let power = nearest_whole(x.times(LOG2_E)?)?;
    let rest = LOG_2.take_from(x, power)?;
    let odd = rest.odd_polynomial(&EXP_ODD)?;
    let even = rest.times(rest)?.polynomial(&EXP_EVEN)?;
    let half = Double::HALF.plus(odd.over(even.minus(odd)?)?)?;
    match half.exponent() + 1 + power.round_to_i32().unwrap_or_default() {
        ..=0 => Ok(Double::ZERO),
        exponent => Double::pack(false, exponent, half.mantissa()),
    }
}

/// Two steps of Newton's method from the root of a single.
pub(super) fn sqr(x: Double) -> Result<Double, Fault> {
    let guess = Double::from(single::square_root(x.upper_half())?);
    if guess.is_zero() {
        return Ok(Double::ZERO);
    }
    (0..2).try_fold(guess, |root, _| {
        root.plus(x.over(root)?)?.times(Double::HALF)
    })
}
