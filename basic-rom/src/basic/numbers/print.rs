//! Numbers as `PRINT` and `STR$` show them.

use super::decimal::Decimal;
use super::{Double, Fault, Number, Single};

pub(super) fn format<S: Decimal<Float = Single>, D: Decimal<Float = Double>>(
    number: Number,
) -> String {
    let (negative, digits) = match number {
        Number::Integer(value) => (value < 0, value.unsigned_abs().to_string()),
        Number::Single(value) => (value.is_negative(), magnitude::<S>(value.abs())),
        Number::Double(value) => (value.is_negative(), magnitude::<D>(value.abs())),
    };
    [if negative { "-" } else { " " }, &digits].concat()
}

/// Shows a number that is not negative.
pub(super) fn magnitude<F: Decimal>(value: F::Float) -> String {
    if value.into().is_zero() {
        return "0".into();
    }
    plain_or_scientific::<F>(value).expect("scaling towards a million cannot overflow")
}

fn plain_or_scientific<F: Decimal>(value: F::Float) -> Result<String, Fault> {
    let decimal = F::new(value)?;
    let all_digits = decimal.rounded()?.to_string();
    let digits = all_digits.trim_end_matches('0');
    let before_point = decimal.power() + all_digits.len() as i32;
    let after_point = digits.len() as i32 - before_point;

    let [places, zeros] = [after_point, -before_point].map(|count| count.max(0) as usize);
    if decimal.power() > 0 || !F::is_plain(places, zeros) {
        let (first, rest) = digits.split_at(1);
        let point = if rest.is_empty() { "" } else { "." };
        let exponent = exponent::<F>(before_point - 1);
        return Ok([first, point, rest, &exponent].concat());
    }
    Ok(match usize::try_from(before_point) {
        Ok(before) if after_point <= 0 => all_digits[..before].into(),
        Ok(before) => [&digits[..before], ".", &digits[before..]].concat(),
        Err(_) => format!(".{digits:0>places$}"),
    })
}

/// The exponent of the scientific form, such as `E+05`.
pub(super) fn exponent<F: Decimal>(power: i32) -> String {
    format!("{}{power:+03}", F::LETTER)
}
