//! The constants of the functions on singles that BASIC-80 and GW-BASIC share. The coefficients are
//! from Hart's *Computer Approximations*, the highest power's first.

use super::Single;
use super::format::BIAS;

pub(super) const LOG_2: Single = Single::from_bits(0x8031_7218);
pub(super) const LOG2_E: Single = Single::from_bits(0x8138_AA3B);

/// Hart 3341: the sine of up to a quarter of a turn.
pub(super) const SINE: [Single; 5] =
    Single::table([0x861ED7FB, 0x87992665, 0x87233458, 0x86A55DE1, 0x83490FDB]);
/// Hart 2524: the logarithm to base 2 from 0.5 to 1, as a ratio.
pub(super) const LOG_ABOVE: [Single; 4] =
    Single::table([0x8319F79A, 0x83436324, 0x848DCD75, 0x82837FA9]);
pub(super) const LOG_BELOW: [Single; 4] =
    Single::table([0x81000000, 0x834DB0E2, 0x8311720A, 0x7F3504F4]);
/// Hart 1302: 2 to a power from 0 to 1.
pub(super) const POWER_OF_2: [Single; 7] = Single::table([
    0x7459887C, 0x772697E0, 0x7A1E1DC4, 0x7C63505E, 0x7E75FE1A, 0x80317218, 0x81000000,
]);

/// Below this exponent an angle in radians is its own sine.
pub(super) const SMALL_ANGLE: i32 = BIAS - 9;
