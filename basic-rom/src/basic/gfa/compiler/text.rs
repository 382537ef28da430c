//! Reads the text of a line, over blanks and in either case.

use crate::basic::gfa::float::Number;
use crate::basic::gfa::{Kind, numerals};

#[derive(Clone, Copy, Debug)]
pub(in crate::basic::gfa) struct Cursor<'a>(&'a [u8]);

fn is_in_name(code: u8) -> bool {
    code.is_ascii_alphanumeric() || matches!(code, b'_' | b'.' | 0x80..)
}

fn lower(letters: &[u8]) -> String {
    letters
        .iter()
        .map(|code| emu_core::atari::decode(code.to_ascii_lowercase()))
        .collect()
}

impl<'a> Cursor<'a> {
    pub(in crate::basic::gfa) fn new(text: &'a [u8]) -> Self {
        Self(text)
    }

    /// The text from the next thing on.
    pub(in crate::basic::gfa) fn rest(self) -> &'a [u8] {
        self.0.trim_ascii_start()
    }

    pub(in crate::basic::gfa) fn skip(&mut self, length: usize) {
        self.0 = self.rest().get(length..).unwrap_or_default();
    }

    /// Whether nothing but a remark is left.
    pub(in crate::basic::gfa) fn is_at_end(self) -> bool {
        matches!(self.rest(), [] | [b'!', ..])
    }

    /// Passes over signs, or over a whole word, if that is what comes next.
    pub(in crate::basic::gfa) fn take(&mut self, expected: &str) -> bool {
        let Some((start, rest)) = self.rest().split_at_checked(expected.len()) else {
            return false;
        };
        let goes_on = |code: &u8| is_in_name(*code) || b"$%&|".contains(code);
        let is_cut =
            start.last().is_some_and(|it| is_in_name(*it)) && rest.first().is_some_and(goes_on);
        let is_there = start.eq_ignore_ascii_case(expected.as_bytes()) && !is_cut;
        self.0 = if is_there { rest } else { self.0 };
        is_there
    }

    pub(in crate::basic::gfa) fn sees(mut self, expected: &str) -> bool {
        self.take(expected)
    }

    /// The letters and digits that come next.
    pub(in crate::basic::gfa) fn word(self) -> &'a [u8] {
        let rest = self.rest();
        &rest[..rest.iter().take_while(|code| is_in_name(**code)).count()]
    }

    /// The name of a label or a procedure, which may start with a digit.
    pub(in crate::basic::gfa) fn any_name(&mut self) -> Option<String> {
        let word = Some(self.word()).filter(|word| !word.is_empty())?;
        self.skip(word.len());
        Some(lower(word))
    }

    /// The name of a variable, and the type that its suffix stands for.
    pub(in crate::basic::gfa) fn name(&mut self) -> Option<(String, Option<Kind>)> {
        self.word()
            .first()
            .filter(|first| !first.is_ascii_digit() && **first != b'.')?;
        let letters = self.any_name()?;
        let kind = self.0.first().copied().and_then(Kind::of_suffix);
        self.0 = &self.0[usize::from(kind.is_some())..];
        Some((letters, kind))
    }

    /// The label that the line consists of.
    pub(in crate::basic::gfa) fn label(mut self) -> Option<String> {
        self.any_name()
            .filter(|_| self.take(":") && self.is_at_end())
    }

    pub(in crate::basic::gfa) fn number(&mut self) -> Option<Number> {
        let (number, length) = numerals::read(self.rest())?;
        self.skip(length);
        Some(number)
    }

    /// A string in quotes, in which two quotes stand for one. The last may be missing.
    pub(in crate::basic::gfa) fn string(&mut self) -> Option<Vec<u8>> {
        self.0 = self.rest().strip_prefix(b"\"")?;
        let mut string = Vec::new();
        while let Some(&code) = self.0.split_off_first() {
            if code == b'"' {
                let Some(rest) = self.0.strip_prefix(b"\"") else {
                    break;
                };
                self.0 = rest;
            }
            string.push(code);
        }
        Some(string)
    }
}
