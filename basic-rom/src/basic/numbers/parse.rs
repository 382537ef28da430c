//! Reading decimal numbers.
//!
//! The digits are gathered as one whole number, which grows from an integer to a single to a
//! double as they come. It is then scaled by a power of ten.

use super::decimal::Scaling;
use super::{Double, Fault, Number, Parsed, Single};

/// A single that has reached this becomes a double at the next digit.
const FULL_SINGLE: i32 = 1_000_000;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Type {
    Integer,
    Single,
    Double,
}

pub(super) fn smallest<S: Scaling>(text: &[u8]) -> Parsed {
    parse::<S>(text, Type::Integer)
}

pub(super) fn double<S: Scaling>(text: &[u8]) -> Parsed {
    parse::<S>(text, Type::Double)
}

/// Text in which blanks do not count.
struct Scanner<'a> {
    text: &'a [u8],
    taken: usize,
}

impl Scanner<'_> {
    /// What is still to come, with the length of the text up to and including each byte.
    fn ahead(&self) -> impl Iterator<Item = (u8, usize)> {
        let rest = self.text[self.taken..].iter().zip(self.taken + 1..);
        rest.filter(|(byte, _)| !matches!(byte, b' ' | b'\t' | b'\n'))
            .map(|(byte, length)| (byte.to_ascii_uppercase(), length))
    }

    fn take(&mut self, any_of: &[u8]) -> Option<u8> {
        let next = self.ahead().next();
        let (byte, length) = next.filter(|(byte, _)| any_of.contains(byte))?;
        self.taken = length;
        Some(byte)
    }

    fn digit(&mut self) -> Option<i32> {
        self.take(b"0123456789").map(|byte| (byte - b'0').into())
    }

    fn minus(&mut self) -> bool {
        self.take(b"+-") == Some(b'-')
    }

    /// Whether `ELSE` or `EQV` may start here, whose E is no exponent.
    fn at_keyword(&self) -> bool {
        let mut bytes = self.ahead().map(|(byte, _)| byte);
        bytes.next() == Some(b'E') && matches!(bytes.next(), Some(b'L' | b'Q'))
    }

    fn exponent(&mut self) -> i32 {
        let negative = self.minus();
        let mut size = 0;
        while let Some(digit) = self.digit() {
            size = (size * 10 + digit).min(i16::MAX.into());
        }
        if negative { -size } else { size }
    }
}

fn parse<S: Scaling>(text: &[u8], mut kind: Type) -> Parsed {
    let mut scanner = Scanner { text, taken: 0 };
    let negative = scanner.minus();
    let (mut digits, mut power, mut after_point) = (Ok(Double::ZERO), 0_i32, false);
    loop {
        if let Some(digit) = scanner.digit() {
            digits = digits.and_then(|digits| append::<S>(digits, digit, &mut kind));
            power = power.saturating_sub(after_point.into());
        } else if !after_point && scanner.take(b".").is_some() {
            after_point = true;
            kind = kind.max(Type::Single);
        } else {
            break;
        }
    }
    if !scanner.at_keyword() {
        let mark = scanner.take(b"ED!#%");
        kind = match mark {
            Some(b'E') if S::E_MAKES_SINGLE => Type::Single,
            Some(b'E') => kind.max(Type::Single),
            Some(b'!') => Type::Single,
            Some(b'D' | b'#') => Type::Double,
            _ => kind,
        };
        if matches!(mark, Some(b'E' | b'D')) {
            power = power.saturating_add(scanner.exponent());
        }
    }
    let (number, overflowed) = finish::<S>(digits, power, negative, kind);
    Parsed {
        number,
        length: scanner.taken,
        overflowed,
    }
}

/// Adds a digit at the right, and widens the type if it must.
fn append<S: Scaling>(digits: Double, digit: i32, kind: &mut Type) -> Result<Double, Fault> {
    match digits.round_to_i32() {
        Some(whole @ ..FULL_SINGLE) => {
            let whole = whole * 10 + digit;
            if whole > i16::MAX.into() {
                *kind = Type::Single.max(*kind);
            }
            Ok(Double::from_i32(whole))
        }
        _ => {
            *kind = Type::Double;
            S::append(digits, digit)
        }
    }
}

/// Makes the number, and says whether it overflowed.
fn finish<S: Scaling>(
    digits: Result<Double, Fault>,
    power: i32,
    negative: bool,
    kind: Type,
) -> (Number, bool) {
    if kind == Type::Double {
        let size = digits.and_then(|digits| S::double(digits, power));
        let value = size.unwrap_or(Double::largest(false)).with_sign(negative);
        return (Number::Double(value), size.is_err());
    }
    // A `!` cuts the digits down before they are scaled.
    let size = digits
        .and_then(Double::to_single)
        .and_then(|digits| S::single(digits, power));
    let value = size.unwrap_or(Single::largest(false)).with_sign(negative);
    let integer = kind == Type::Integer || value == Single::from_i32(i16::MIN.into());
    let number = match value.round_to_i32() {
        Some(whole) if integer => Number::Integer(whole as i16),
        _ => Number::Single(value),
    };
    (number, size.is_err())
}
