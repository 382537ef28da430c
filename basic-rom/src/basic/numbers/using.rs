//! Numbers as `PRINT USING` shows them.

use std::cmp::Ordering;

use super::decimal::Decimal;
use super::{Double, Fault, Number, Picture, Single, print};

/// The most columns that a field may have, not counting an exponent or a trailing sign.
const WIDEST_FIELD: usize = 24;
const INTEGER_DIGITS: usize = 5;
/// From here on, a number fits no field without an exponent.
const TOO_LARGE: Double = Double::nearest(false, 10_u128.pow(16), 0);
/// What comes before a number that does not fit its field.
const TOO_WIDE: char = '%';

/// The digits of a number, rounded for its field.
#[derive(Default)]
struct Digits {
    /// Before the point, without leading zeros.
    whole: String,
    fraction: String,
    exponent: String,
}

pub(super) fn format<S: Decimal<Float = Single>, D: Decimal<Float = Double>>(
    number: Number,
    picture: &Picture,
) -> Result<Vec<u8>, Fault> {
    if picture.before + picture.after.map_or(0, |digits| digits + 1) > WIDEST_FIELD {
        return Err(Fault::Domain);
    }
    let text = match number {
        Number::Integer(value) => {
            let size = Single::from_i32(value.into()).abs();
            field::<S>(size, value < 0, INTEGER_DIGITS, picture)
        }
        Number::Single(value) => field::<S>(value.abs(), value.is_negative(), S::DIGITS, picture),
        Number::Double(value) => field::<D>(value.abs(), value.is_negative(), D::DIGITS, picture),
    };
    text.map(String::into_bytes)
}

/// `capacity` is how many digits the original makes of a number of this type.
fn field<F: Decimal>(
    size: F::Float,
    negative: bool,
    capacity: usize,
    picture: &Picture,
) -> Result<String, Fault> {
    let digits = if picture.scientific {
        scientific::<F>(size, picture)?
    } else if size.into().compare(TOO_LARGE) == Ordering::Less {
        fixed::<F>(size, picture)?
    } else {
        // The original has by now lost the sign.
        return Ok(format!("{TOO_WIDE} {}", print::magnitude::<F>(size)));
    };
    // The sign and the `$` overwrite leading zeros. With none to spare, the sign is lost.
    let whole_digits = digits.whole.matches(char::is_numeric).count();
    let crowded = match capacity {
        INTEGER_DIGITS => whole_digits == capacity,
        _ => whole_digits + digits.fraction.len() >= capacity,
    } && whole_digits >= picture.before.max(1);
    let is_lost = crowded && picture.dollar && !picture.trailing_sign;
    let sign = match (negative, picture.plus) {
        _ if is_lost => "",
        (true, _) => "-",
        (false, true) => "+",
        (false, false) if picture.trailing_sign => " ",
        (false, false) => "",
    };
    Ok(lay_out::<F>(digits, sign, picture))
}

fn fixed<F: Decimal>(size: F::Float, picture: &Picture) -> Result<Digits, Fault> {
    let places = picture.after.unwrap_or(0);
    if size.into().is_zero() {
        return Ok(split(0, 0, places));
    }
    let decimal = F::new(size)?;
    let spare = |decimal: F| decimal.power() + places as i32;
    let decimal = decimal.shortened(usize::try_from(-spare(decimal)).unwrap_or(0))?;
    let mut digits = split(decimal.rounded()?, spare(decimal) as usize, places);
    if picture.commas {
        for at in (1..digits.whole.len()).rev().skip(2).step_by(3) {
            digits.whole.insert(at, ',');
        }
    }
    Ok(digits)
}

fn scientific<F: Decimal>(size: F::Float, picture: &Picture) -> Result<Digits, Fault> {
    let places = picture.after.unwrap_or(0);
    let sign_column = usize::from(!picture.trailing_sign);
    let wanted = picture.before.saturating_sub(sign_column) + places;
    let (mut digits, mut power) = (split(0, 0, places), 0);
    if !size.into().is_zero() {
        let decimal = F::new(size)?.shortened(F::DIGITS.saturating_sub(wanted))?;
        let zeros = wanted.saturating_sub(F::DIGITS);
        let mut rounded = decimal.rounded()?;
        power = decimal.power() + places as i32 - zeros as i32;
        if wanted < F::DIGITS && rounded >= 10_u64.pow(wanted as u32) {
            rounded /= 10;
            power += 1;
        }
        digits = split(rounded, zeros, places);
    }
    digits.exponent = print::exponent::<F>(power);
    Ok(digits)
}

/// Writes `zeros` after `digits`, and puts the point `places` from the right.
fn split(digits: u64, zeros: usize, places: usize) -> Digits {
    let mut whole = format!("{:0>places$}", digits.to_string() + &"0".repeat(zeros));
    let fraction = whole.split_off(whole.len() - places);
    Digits {
        whole: whole.trim_start_matches('0').into(),
        fraction,
        ..Digits::default()
    }
}

fn lay_out<F: Decimal>(digits: Digits, sign: &str, picture: &Picture) -> String {
    let (leading, trailing) = match picture.trailing_sign {
        true => ("", sign),
        false => (sign, ""),
    };
    let dollar = if picture.dollar { "$" } else { "" };
    let point = if picture.after.is_some() { "." } else { "" };
    let mut left = [leading, dollar, &digits.whole].concat();

    // A lone zero stands before the point where there is room, or no digit after it.
    let before_e = point.is_empty() && picture.scientific && F::DROPS_LONE_ZERO;
    let wanted = left.len() < picture.before || digits.fraction.is_empty();
    if digits.whole.is_empty() && wanted && !before_e {
        left.push('0');
    }
    let padding = match picture.before.checked_sub(left.len()) {
        Some(room) => if picture.asterisks { "*" } else { " " }.repeat(room),
        None => TOO_WIDE.into(),
    };
    let (fraction, exponent) = (digits.fraction, digits.exponent);
    format!("{padding}{left}{point}{fraction}{exponent}{trailing}")
}
