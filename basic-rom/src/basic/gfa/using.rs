//! The formats of PRINT USING.

use serde::{Deserialize, Serialize};

use super::numerals::Digits;

/// A format, as far as it is not used up.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Format {
    rest: Vec<u8>,
    /// The decimal point and the mark between thousands, which MODE can exchange.
    marks: (u8, u8),
}

/// The places for a number.
#[derive(Default)]
struct Field<'a> {
    sign_before: &'a [u8],
    /// Digits, and marks between them.
    whole: &'a [u8],
    /// The point, and the digits after it.
    fraction: &'a [u8],
    exponent: &'a [u8],
    sign_after: &'a [u8],
}

impl Format {
    pub(super) fn new(format: &[u8], is_continental: bool) -> Self {
        let marks = if is_continental {
            (b',', b'.')
        } else {
            (b'.', b',')
        };
        let rest = format.to_vec();
        Self { rest, marks }
    }

    pub(super) fn is_used_up(&self) -> bool {
        self.rest.is_empty()
    }

    /// The plain text up to the next field.
    pub(super) fn text(&mut self) -> Vec<u8> {
        let (mut text, mut rest) = (Vec::new(), self.rest.as_slice());
        while text_field(rest).is_none() && self.field(rest).is_none() {
            rest = match rest {
                [b'_', code, rest @ ..] | [code, rest @ ..] => {
                    text.push(*code);
                    rest
                }
                [] => break,
            };
        }
        self.rest = rest.to_vec();
        text
    }

    /// A string in the next field, if that is one for strings.
    pub(super) fn string(&mut self, string: &[u8]) -> Option<Vec<u8>> {
        let length = text_field(&self.rest)?;
        let mut text = string.to_vec();
        if self.rest[0] != b'&' {
            text.resize(length, b' ');
        }
        self.rest.drain(..length);
        Some(text)
    }

    /// A number in the next field, if that is one for numbers.
    pub(super) fn number(&mut self, x: f64) -> Option<Vec<u8>> {
        let (field, length) = self.field(&self.rest)?;
        let text = field.fill(x, self.marks.1);
        self.rest.drain(..length);
        Some(text)
    }

    /// The field that a format starts with, and its length.
    fn field<'a>(&self, format: &'a [u8]) -> Option<(Field<'a>, usize)> {
        let ((point, thousands), mut rest) = (self.marks, format);
        let mut take = |fits: &dyn Fn(usize, &[u8]) -> bool| {
            let length = (0..rest.len())
                .take_while(|&at| fits(at, &rest[at..]))
                .count();
            rest.split_off(..length).unwrap_or_default()
        };
        let is_sign = |at, rest: &[u8]| at == 0 && b"+-".contains(&rest[0]);
        let mut field = Field {
            sign_before: take(&is_sign),
            whole: take(&|at, rest| {
                b"#*$".contains(&rest[0]) || at > 0 && rest.starts_with(&[thousands, b'#'])
            }),
            fraction: take(&|at, rest| rest[0] == if at == 0 { point } else { b'#' }),
            exponent: take(&|_, rest| rest[0] == b'^'),
            ..Field::default()
        };
        if field.sign_before.is_empty() {
            field.sign_after = take(&is_sign);
        }
        field
            .whole
            .contains(&b'#')
            .then_some((field, format.len() - rest.len()))
    }
}

/// The length of the field for a string that a format starts with.
fn text_field(format: &[u8]) -> Option<usize> {
    match format {
        [b'&' | b'!', ..] => Some(1),
        [b'\\', rest @ ..] => Some(rest.iter().position(|code| *code == b'\\')? + 2),
        _ => None,
    }
}

impl Field<'_> {
    /// What does not fit is lost from the left.
    fn fill(&self, x: f64, thousands: u8) -> Vec<u8> {
        let places = self.whole.iter().filter(|code| **code != thousands).count() as i32;
        let (digits, decimals) = (Digits::of(x), self.fraction.len().saturating_sub(1) as i32);
        let scale = if self.exponent.is_empty() {
            0
        } else {
            digits.power.div_euclid(places) * places
        };
        let digits = digits.rounded(scale - decimals);
        let has_own_sign = !(self.sign_before.is_empty() && self.sign_after.is_empty());
        let mut leading = [
            (self.whole.contains(&b'$'), b'$'),
            (x < 0.0 && !has_own_sign, b'-'),
        ]
        .into_iter();
        let padding = if self.whole.contains(&b'*') {
            b'*'
        } else {
            b' '
        };

        let (mut whole, mut power) = (self.whole.to_vec(), scale);
        for place in whole.iter_mut().rev() {
            if power > digits.power.max(scale) {
                *place = leading
                    .find(|(is_wanted, _)| *is_wanted)
                    .map_or(padding, |(_, code)| code);
            } else if *place != thousands {
                *place = digits.at(power);
                power += 1;
            }
        }
        let sign = |&code: &u8| match code {
            _ if x < 0.0 => b'-',
            b'+' => b'+',
            _ => b' ',
        };
        let mut text: Vec<u8> = self.sign_before.iter().map(sign).chain(whole).collect();
        text.extend(self.fraction.first());
        text.extend((1..=decimals).map(|place| digits.at(scale - place)));
        if let Some(width) = self.exponent.len().checked_sub(1) {
            text.extend(format!("E{scale:+0width$}").bytes());
        }
        text.extend(self.sign_after.iter().map(sign));
        text
    }
}
