//! GFA's float: a mantissa of 48 bits with its leading one, and then a word with the exponent,
//! which is negated for a negative number.
//!
//! The exponent has the bias of an IEEE double, so every such number is one exactly, and is held as
//! one. The four operations and the root are rounded correctly: the host's result is rounded again,
//! and where that alone would be a tie, the host's own error decides. The original lets the
//! exponent run on beyond a double's; here that is an overflow.

use super::Error;

const SPARE_BITS: u32 = 5;
const SPARE: u64 = (1 << SPARE_BITS) - 1;
const HALF: u64 = 1 << (SPARE_BITS - 1);
const FRACTION_BITS: u32 = 52;
const FRACTION: u64 = (1 << FRACTION_BITS) - 1;
const BIAS: i32 = 0x3FF;
const INFINITE: u64 = 0x7FF;

pub(super) type Number = Result<f64, Error>;

/// Rounds `result`. `error` has the sign of what the exact result is more than it.
#[inline(always)]
fn round_with(result: f64, error: impl FnOnce() -> f64) -> Number {
    let bits = result.to_bits();
    let is_below_tie = bits & SPARE == HALF && error() * result.signum() < 0.0;
    let rounded = bits.wrapping_add(HALF - u64::from(is_below_tie)) & !SPARE;
    match rounded >> FRACTION_BITS & INFINITE {
        0 => Ok(0.0),
        INFINITE => Err(Error::OVERFLOW),
        _ => Ok(f64::from_bits(rounded)),
    }
}

/// The nearest float; from half-way, the one further from zero.
#[inline(always)]
pub(super) fn round(exact: f64) -> Number {
    round_with(exact, || 0.0)
}

#[inline(always)]
pub(super) fn add(a: f64, b: f64) -> Number {
    let sum = a + b;
    round_with(sum, || (a - (sum - (sum - a))) + (b - (sum - a)))
}

#[inline(always)]
pub(super) fn multiply(a: f64, b: f64) -> Number {
    let product = a * b;
    round_with(product, || a.mul_add(b, -product))
}

#[inline(always)]
pub(super) fn divide(a: f64, b: f64) -> Number {
    if b == 0.0 {
        return Err(Error::DIVISION_BY_ZERO);
    }
    let quotient = a / b;
    round_with(quotient, || quotient.mul_add(-b, a) * b.signum())
}

pub(super) fn root(x: f64) -> Number {
    if x < 0.0 {
        return Err(Error::NEGATIVE_ROOT);
    }
    let root = x.sqrt();
    round_with(root, || root.mul_add(-root, x))
}

pub(super) fn power(base: f64, exponent: f64) -> Number {
    match libm::pow(base, exponent) {
        power if power.is_nan() => Err(Error::BAD_LOGARITHM),
        _ if base == 0.0 && exponent < 0.0 => Err(Error::DIVISION_BY_ZERO),
        power => round(power),
    }
}

/// Cuts towards zero.
#[inline(always)]
pub(super) fn to_long(x: f64) -> Result<i32, Error> {
    i32::try_from(x as i64).map_err(|_| Error::NOT_A_LONG)
}

#[inline(always)]
pub(super) fn truth(holds: bool) -> f64 {
    if holds { -1.0 } else { 0.0 }
}

#[inline(always)]
pub(super) fn to_bytes(x: f64) -> [u8; 8] {
    let bits = x.to_bits();
    let exponent = (bits >> FRACTION_BITS & INFINITE) as u16;
    let word = if x < 0.0 {
        exponent.wrapping_neg()
    } else {
        exponent
    };
    let mantissa = (bits << 11 | 1 << 63) & !0xFFFF;
    (if exponent == 0 {
        0
    } else {
        mantissa | u64::from(word)
    })
    .to_be_bytes()
}

#[inline(always)]
pub(super) fn from_bytes(bytes: [u8; 8]) -> f64 {
    let bits = u64::from_be_bytes(bytes);
    let word = bits as i16;
    let exponent = u64::from(word.unsigned_abs()).min(INFINITE - 1);
    let double =
        u64::from(word < 0) << 63 | exponent << FRACTION_BITS | bits >> 11 & FRACTION & !SPARE;
    if word == 0 {
        0.0
    } else {
        f64::from_bits(double)
    }
}

/// The mantissa, with its leading one in bit 63, and the power of two; `None` for zero.
fn split(x: f64) -> Option<(u64, i32)> {
    let bits = u64::from_be_bytes(to_bytes(x.abs()));
    (x != 0.0).then(|| (bits & !0xFFFF, i32::from(bits as u16) - BIAS))
}

fn join(is_negative: bool, mantissa: u64, power: i32) -> f64 {
    let magnitude =
        from_bytes((mantissa | u64::from((power + BIAS).clamp(0, 0x7FE) as u16)).to_be_bytes());
    if is_negative { -magnitude } else { magnitude }
}

/// MKS$: 24 bits of mantissa, and a byte with the sign and the power of two plus 41h.
pub(super) fn to_single(x: f64) -> [u8; 4] {
    let pack = |(mantissa, power): (u64, i32)| {
        (mantissa >> 32) as u32 & !0xFF
            | u32::from(x < 0.0) << 7
            | (power + 0x41).clamp(0, 0x7F) as u32
    };
    split(x).map_or(0, pack).to_be_bytes()
}

pub(super) fn from_single(bytes: [u8; 4]) -> f64 {
    let bits = u64::from(u32::from_be_bytes(bytes));
    if bits == 0 {
        0.0
    } else {
        join(
            bits & 0x80 != 0,
            (bits & !0xFF) << 32,
            (bits & 0x7F) as i32 - 0x41,
        )
    }
}

/// MKF$, the float of GFA BASIC 2: 32 bits of mantissa with the sign in place of the leading one,
/// and a word with the power of two plus 200h.
pub(super) fn to_old(x: f64) -> [u8; 6] {
    let pack = |(mantissa, power): (u64, i32)| {
        (mantissa << 1 >> 33 | u64::from(x < 0.0) << 31) << 16
            | (power + 0x200).clamp(0, 0x3FF) as u64
    };
    let [_, _, bytes @ ..] = split(x).map_or(0, pack).to_be_bytes();
    bytes
}

pub(super) fn from_old(bytes: [u8; 6]) -> f64 {
    let bits = bytes
        .into_iter()
        .fold(0, |bits, byte| bits << 8 | u64::from(byte));
    if bits as u16 == 0 {
        0.0
    } else {
        join(
            bits >> 47 != 0,
            bits >> 16 << 32,
            i32::from(bits as u16) - 0x200,
        )
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    #[test]
    fn a_third_is_rounded_up_and_a_sign_negates_the_exponent() {
        let bits = |x| u64::from_be_bytes(to_bytes(x));
        assert_eq!(bits(divide(1.0, 3.0).unwrap()), 0xAAAA_AAAA_AAAB_03FD);
        assert_eq!(bits(-1.0), 0x8000_0000_0000_FC01);
    }

    proptest! {
        #![proptest_config(ProptestConfig { cases: 5000, rng_seed: RngSeed::Fixed(35), failure_persistence: None, ..ProptestConfig::default() })]

        #[test]
        fn a_product_is_the_exact_one_rounded_once(a in 1_u128 << 47..1 << 48, b in 1_u128 << 47..1 << 48) {
            let spare = 80 - (a * b).leading_zeros();
            let exact = (a * b + (1 << (spare - 1))) >> spare << spare;
            prop_assert_eq!(multiply(a as f64, b as f64), Ok(exact as f64));
        }
    }
}
