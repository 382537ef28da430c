//! `RND` and `RANDOMIZE`: a linear congruential generator of 24 bits.

use serde::{Deserialize, Serialize};

use crate::basic::numbers::{Number, Single};

const STATE_BITS: u32 = Single::PRECISION;
const FIRST_STATE: u32 = 5_228_370;
const MULTIPLIER: u32 = 214_013;
const INCREMENT: u32 = 2_531_011;

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct Generator {
    state: u32,
}

impl Default for Generator {
    fn default() -> Self {
        Self { state: FIRST_STATE }
    }
}

impl Generator {
    #[inline]
    fn step_from(&mut self, state: u32) {
        self.state = state.wrapping_mul(MULTIPLIER).wrapping_add(INCREMENT) % (1 << STATE_BITS);
    }
}

/// Zero repeats the last number. A negative argument starts a sequence from its mantissa.
#[inline]
pub(super) fn rnd(generator: &mut Generator, argument: Option<Single>) -> Single {
    match argument {
        Some(argument) if argument.is_zero() => {}
        Some(argument) if argument.sign() => generator.step_from(argument.mantissa()),
        _ => generator.step_from(generator.state),
    }
    Single::nearest(false, generator.state.into(), -(STATE_BITS as i32))
}

/// Replaces the state's upper two bytes. The lowest stays, so one seed has many sequences.
pub(super) fn randomize(generator: &mut Generator, seed: Number) {
    let fold = |single: Single| (single.to_bits() >> u16::BITS ^ single.to_bits()) as u16;
    let word = match seed {
        Number::Integer(value) => value as u16,
        Number::Single(value) => fold(value),
        Number::Double(value) => fold(value.upper_half()),
    };
    generator.step_from(u32::from(word) << u8::BITS | generator.state & 0xFF);
}
