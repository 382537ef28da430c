//! Numbers as people write them: decimal, `&H` and `&O`.

use super::is_blank;
use crate::basic::microsoft::Kind;
use crate::basic::numbers::{Arithmetic, Number, Parsed};

/// A number after `&`: its radix, its value (`None` if too large) and its length with the `&`.
pub(super) fn read_radix(text: &[u8]) -> (u32, Option<u16>, usize) {
    let (radix, start) = match text.get(1).map(u8::to_ascii_uppercase) {
        Some(b'H') => (16, 2),
        Some(b'O') => (8, 2),
        _ => (8, 1),
    };
    let digits = text[start..].iter();
    let digits = digits.map_while(|byte| char::from(*byte).to_digit(radix));
    let (value, count) = digits.fold((Some(0u16), 0), |(value, count), digit| {
        let shifted = value.and_then(|value| value.checked_mul(radix as u16));
        (shifted.map(|value| value | digit as u16), count + 1)
    });
    (radix, value, start + count)
}

/// Reads a number in any radix for a variable of some type, as VAL, READ and INPUT do.
pub(crate) fn read_number<A: Arithmetic>(text: &[u8], kind: Kind) -> Parsed {
    let blanks = text.iter().take_while(|byte| is_blank(**byte)).count();
    let text = &text[blanks..];
    let mut parsed = if text.first() == Some(&b'&') {
        let (_, value, length) = read_radix(text);
        Parsed {
            number: Number::Integer(value.unwrap_or(u16::MAX) as i16),
            length,
            overflowed: value.is_none(),
        }
    } else if kind == Kind::Double {
        A::parse_double(text)
    } else {
        A::parse(text)
    };
    parsed.length += blanks;
    parsed
}
