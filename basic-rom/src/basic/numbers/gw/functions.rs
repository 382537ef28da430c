//! The functions on singles.

use super::float::Float;
use super::horner;
use crate::basic::numbers::format::BIAS;
use crate::basic::numbers::series::{
    LOG_2, LOG_ABOVE, LOG_BELOW, LOG2_E, POWER_OF_2, SINE, SMALL_ANGLE,
};
use crate::basic::numbers::{Double, Fault, Single};

const TWO_PI: Single = Single::from_bits(0x8349_0FDB);
const TURNS_PER_RADIAN: Double = Double::from_bits(0x7E22_F983_6E4E_440B);
const QUARTER_TURN: Double = Double::from_bits(0x7F00_0000_0000_0000);

/// Below this exponent the sine of an angle in turns is that angle in radians.
const SMALL_TURN: i32 = BIAS - 12;

pub(super) fn sin(angle: Single) -> Result<Single, Fault> {
    if angle.exponent() < SMALL_ANGLE {
        return Ok(angle);
    }
    let sine = sine_of_turns(reduce(turns(angle)?)?)?;
    Ok(if angle.sign() { sine.negated() } else { sine })
}

pub(super) fn cos(angle: Single) -> Result<Single, Fault> {
    let turns = turns(angle)?;
    // Whole turns are dropped first. The sum is rounded only if there were none.
    sine_of_turns(match turns.exponent() > BIAS {
        true => fold(fraction(turns).wrapping_add(fraction(QUARTER_TURN))),
        false => reduce(turns.plus(QUARTER_TURN)?)?,
    })
}

pub(super) fn tan(angle: Single) -> Result<Single, Fault> {
    sin(angle)?.over(cos(angle)?)
}

/// An angle's magnitude in turns. Doubles keep large angles accurate.
#[inline(always)]
fn turns(angle: Single) -> Result<Double, Fault> {
    Double::from(angle.abs()).times(TURNS_PER_RADIAN)
}

/// The angle up to a quarter of a turn that has the same sine, and whether the sign differs.
#[inline(always)]
fn reduce(turns: Double) -> Result<(Single, bool), Fault> {
    Ok(match turns.exponent() < QUARTER_TURN.exponent() {
        true => (turns.to_single()?, false),
        false => fold(fraction(turns)),
    })
}

/// What is left of at least a quarter of a turn after whole turns, in units of 2^-64.
#[inline(always)]
fn fraction(turns: Double) -> u64 {
    let places = turns.exponent() - BIAS + (u64::BITS - Double::PRECISION) as i32;
    turns.mantissa().unbounded_shl(places as u32)
}

#[inline(always)]
fn fold(fraction: u64) -> (Single, bool) {
    const HALF_TURN: u64 = 1 << 63;
    let past_half = fraction % HALF_TURN;
    let folded = past_half.min(HALF_TURN - past_half);
    (
        Single::nearest(false, folded.into(), -64),
        fraction >= HALF_TURN,
    )
}

#[inline(always)]
fn sine_of_turns((reduced, negative): (Single, bool)) -> Result<Single, Fault> {
    let sine = if reduced.exponent() < SMALL_TURN {
        reduced.times(TWO_PI)?
    } else {
        reduced.odd_polynomial(&SINE)?
    };
    Ok(sine.with_sign(negative))
}

pub(super) fn log(x: Single) -> Result<Single, Fault> {
    if x.signum() <= 0 {
        return Err(Fault::Domain);
    }
    if x == Single::ONE {
        return Ok(Single::ZERO);
    }
    let mantissa = Single::pack(false, BIAS, x.mantissa())?;
    let above = mantissa.polynomial(&LOG_ABOVE)?;
    let ratio = above.over(mantissa.polynomial(&LOG_BELOW)?)?;
    let power = Single::from_i32(x.exponent() - BIAS);
    ratio.plus(power)?.times(LOG_2)
}

pub(super) fn exp(x: Single) -> Result<Single, Fault> {
    const NEGLIGIBLE: i32 = BIAS - 24;
    let power = match x.times(LOG2_E) {
        Ok(power) if power.exponent() < NEGLIGIBLE => return Ok(Single::ONE),
        Ok(power) if power.exponent() < BIAS + 8 => power,
        _ => return Single::beyond_exp(x.sign()),
    };
    let whole = power.floor();
    let root = horner::polynomial(power.minus(whole)?, &POWER_OF_2)?;
    let exponent = root.exponent() + whole.round_to_i32().unwrap_or_default();
    Single::pack(false, exponent, root.mantissa())
}
