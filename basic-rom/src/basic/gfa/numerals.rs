//! Numbers as they are written.

use super::float::{self, Number};

/// How many digits are printed, unless DEFNUM says otherwise.
pub(super) const DIGITS: usize = 13;
/// So many tell any two floats apart.
const MOST_DIGITS: usize = 16;
/// The powers of ten that are printed with no exponent.
const PLAIN: std::ops::Range<i32> = -5..14;

/// The decimal digits of a magnitude.
pub(super) struct Digits {
    digits: Vec<u8>,
    /// The power of ten of the first.
    pub(super) power: i32,
}

impl Digits {
    pub(super) fn of(x: f64) -> Self {
        let text = format!("{:.17e}", x.abs());
        let (mantissa, power) = text.split_once('e').unwrap_or_default();
        Self {
            digits: mantissa.bytes().filter(u8::is_ascii_digit).collect(),
            power: power.parse().unwrap_or(0),
        }
    }

    /// Rounds half up, so that the last digit is that of this power of ten.
    pub(super) fn rounded(mut self, last: i32) -> Self {
        let goes_up = self.at(last - 1) >= b'5';
        self.digits
            .truncate(usize::try_from(self.power - last + 1).unwrap_or(0));
        if goes_up {
            while self.digits.pop_if(|digit| *digit == b'9').is_some() {}
            match self.digits.last_mut() {
                Some(digit) => *digit += 1,
                None => (self.digits, self.power) = (vec![b'1'], self.power + 1),
            }
        }
        while self.digits.pop_if(|digit| *digit == b'0').is_some() {}
        self
    }

    /// The digit of a power of ten.
    pub(super) fn at(&self, power: i32) -> u8 {
        let index = usize::try_from(self.power - power).ok();
        index
            .and_then(|index| self.digits.get(index))
            .copied()
            .unwrap_or(b'0')
    }

    fn between(&self, first: i32, last: i32) -> String {
        (last..=first)
            .rev()
            .map(|power| char::from(self.at(power)))
            .collect()
    }
}

/// As PRINT shows it.
pub(super) fn spell(x: f64, count: usize) -> String {
    if x.fract() == 0.0 && x.abs() < 1e13 && count == DIGITS || x == 0.0 {
        return (x as i64).to_string();
    }
    let digits = Digits::of(x);
    let last = digits.power + 1 - count as i32;
    let digits = digits.rounded(last);
    let (first, last) = (digits.power, digits.power + 1 - digits.digits.len() as i32);
    let sign = if x < 0.0 { "-" } else { "" };
    if !PLAIN.contains(&first) {
        let fraction = digits.between(first - 1, last.min(first - 1));
        return format!(
            "{sign}{}.{fraction}E{first:+03}",
            digits.between(first, first)
        );
    }
    let point = if last < 0 { "." } else { "" };
    format!(
        "{sign}{}{point}{}",
        digits.between(first.max(0), 0),
        digits.between(-1, last)
    )
}

/// With as many more digits as it takes to be read back as the same number.
pub(super) fn spell_exactly(x: f64) -> String {
    let mut spellings = (DIGITS..MOST_DIGITS).map(|count| spell(x, count));
    (spellings.find(|it| read_whole(it.as_bytes()) == Some(x)))
        .unwrap_or_else(|| spell(x, MOST_DIGITS))
}

/// The number at the start of a text, and how long it is with the blanks before it.
pub(super) fn read(text: &[u8]) -> Option<(Number, usize)> {
    let start = text.iter().take_while(|code| **code == b' ').count();
    let rest = &text[start..];
    let (radix, prefix) = match (rest.first()?, rest.get(1).map(u8::to_ascii_uppercase)) {
        (b'&', Some(b'H')) => (16, 2),
        (b'&', Some(b'O')) => (8, 2),
        (b'&', Some(b'X')) => (2, 2),
        (b'&' | b'$', _) => (16, 1),
        (b'%', _) => (2, 1),
        _ => return read_decimal(rest).map(|(number, length)| (number, start + length)),
    };
    let digits = rest[prefix..]
        .iter()
        .map_while(|code| char::from(*code).to_digit(radix));
    let add = |(value, count): (u32, usize), digit| {
        (value.wrapping_mul(radix).wrapping_add(digit), count + 1)
    };
    let (value, count) = digits.fold((0, 0), add);
    (count > 0).then_some((Ok((value as i32).into()), start + prefix + count))
}

fn read_decimal(text: &[u8]) -> Option<(Number, usize)> {
    let after = |at: usize, codes: &[u8]| {
        at + usize::from(text.get(at).is_some_and(|it| codes.contains(it)))
    };
    let after_digits = |at: usize| {
        at + text[at..]
            .iter()
            .take_while(|it| it.is_ascii_digit())
            .count()
    };
    let mut end = after_digits(after(after_digits(after(0, b"+-")), b"."));
    let exponent = after(after(end, b"eE"), b"+-");
    if after(end, b"eE") > end && after_digits(exponent) > exponent {
        end = after_digits(exponent);
    }
    let exact: f64 = str::from_utf8(&text[..end]).ok()?.parse().ok()?;
    Some((float::round(exact), end))
}

/// A number that is all of a text but for blanks. An empty text is zero.
pub(super) fn read_whole(text: &[u8]) -> Option<f64> {
    match text.trim_ascii() {
        b"" => Some(0.0),
        text => read(text)
            .filter(|(_, length)| *length == text.len())?
            .0
            .ok(),
    }
}
