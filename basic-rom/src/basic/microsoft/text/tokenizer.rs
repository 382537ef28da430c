//! Turns a typed line into tokens, with the original's quirks.

use super::crunch::literal_length;
use super::numerals::read_radix;
use super::{LineNumber, Spellings, is_blank, is_name_character, mark};
use crate::basic::microsoft::Error;
use crate::basic::numbers::{Arithmetic, Number};
use crate::program_file::read_line_number;

/// After these words, digits are line numbers, up to the next name, word or colon.
const BEFORE_LINE_NUMBERS: [&str; 14] = [
    "AUTO", "DELETE", "EDIT", "ELSE", "ERL", "GOSUB", "GOTO", "LIST", "LLIST", "RENUM", "RESTORE",
    "RESUME", "RUN", "THEN",
];

/// These are words even when a name or a digit follows at once.
const RUN_ON: [&str; 4] = ["FN", "USR", "SPC(", "TAB("];

/// What digits mean at this point of a line.
#[derive(Clone, Copy, PartialEq)]
enum Digits {
    Constant,
    LineNumber,
    /// They stay characters after a name, even across blanks: `AS 1`.
    Characters,
}

/// A tokenized line.
pub(crate) struct Tokenized {
    pub(crate) tokens: Vec<u8>,
    /// A constant was too large, and stands as the largest number.
    pub(crate) overflowed: bool,
}

pub(super) fn starts_with(text: &[u8], word: &str) -> bool {
    let start = text.get(..word.len());
    start.is_some_and(|start| start.eq_ignore_ascii_case(word.as_bytes()))
}

/// Splits a line into its number, if it has one, and the rest.
pub(crate) fn split_line_number(line: &[u8]) -> (Option<LineNumber>, &[u8]) {
    let blanks = line.iter().take_while(|byte| is_blank(**byte)).count();
    let line = &line[blanks..];
    match read_line_number(line) {
        (_, 0) => (None, line),
        // Line 0 keeps the blank after its number.
        (0, length) => (Some(LineNumber(0)), &line[length..]),
        (number, length) => {
            let rest = &line[length..];
            let rest = rest.strip_prefix(b" ").unwrap_or(rest);
            (Some(LineNumber(number)), rest)
        }
    }
}

/// Tokenizes a line without its number.
pub(crate) fn tokenize<A: Arithmetic>(
    spellings: &Spellings,
    text: &[u8],
) -> Result<Tokenized, Error> {
    let end = text.iter().position(|byte| *byte == 0);
    let text = &text[..end.unwrap_or(text.len())];
    if spellings.is_crunched {
        return Ok(Tokenized {
            tokens: spellings.crunch(text),
            overflowed: false,
        });
    }
    let mut tokenizer = Tokenizer {
        spellings,
        rest: text,
        digits: Digits::Constant,
        tokens: Vec::with_capacity(text.len()),
        overflowed: false,
    };
    while let Some(&byte) = tokenizer.rest.first() {
        tokenizer.step::<A>(byte)?;
    }
    Ok(Tokenized {
        tokens: tokenizer.tokens,
        overflowed: tokenizer.overflowed,
    })
}

struct Tokenizer<'a> {
    spellings: &'a Spellings,
    rest: &'a [u8],
    digits: Digits,
    tokens: Vec<u8>,
    overflowed: bool,
}

impl Tokenizer<'_> {
    fn step<A: Arithmetic>(&mut self, byte: u8) -> Result<(), Error> {
        match (byte, self.digits) {
            (b' ' | b'\t' | b'\n', _) => self.copy(1),
            (b'"', _) => {
                let closing = self.rest[1..].iter().position(|byte| *byte == b'"');
                self.copy(closing.map_or(self.rest.len(), |index| index + 2));
                self.end_name();
            }
            (b'?', _) => self.word("PRINT", 1),
            (b'&', _) => self.radix_constant()?,
            (b'0'..=b'9' | b'.', Digits::Characters) | (b'.', Digits::LineNumber) => self.copy(1),
            (b'0'..=b'9', Digits::LineNumber) => {
                let (number, length) = read_line_number(self.rest);
                self.constant(mark::LINE_NUMBER, &number.to_le_bytes(), length);
            }
            (b'0'..=b'9' | b'.', Digits::Constant) => self.decimal_constant::<A>(),
            _ if byte.is_ascii_alphabetic() => self.word_or_name(),
            _ => self.sign(byte),
        }
        Ok(())
    }

    fn copy(&mut self, length: usize) {
        let (copied, rest) = self.rest.split_at(length);
        self.tokens.extend(copied);
        self.rest = rest;
    }

    fn end_name(&mut self) {
        if self.digits == Digits::Characters {
            self.digits = Digits::Constant;
        }
    }

    fn sign(&mut self, byte: u8) {
        let (spellings, rest) = (self.spellings, self.rest);
        match spellings.starting(rest).next() {
            Some("'") => {
                self.tokens.push(b':');
                spellings.put("REM", &mut self.tokens);
                return self.word("'", 1);
            }
            Some(operator) => spellings.put(operator, &mut self.tokens),
            None if byte.is_ascii_graphic() => self.tokens.push(byte),
            // Anything else would be mistaken for a token.
            None => self.tokens.push(b' '),
        }
        self.rest = &rest[1..];
        self.end_name();
        if byte == b':' {
            self.digits = Digits::Constant;
        }
    }

    fn word_or_name(&mut self) {
        let rest = self.rest;
        let stands_alone = |length| !rest.get(length).copied().is_some_and(is_name_character);
        if starts_with(rest, "GO SUB") {
            return self.word("GOSUB", 6);
        }
        if starts_with(rest, "GO ") {
            let to = 2 + rest[2..].iter().take_while(|byte| **byte == b' ').count();
            if starts_with(&rest[to..], "TO") && (to > 3 || stands_alone(to + 2)) {
                return self.word("GOTO", to + 2);
            }
        }
        let mut synonyms = self.spellings.habits.synonyms.iter();
        if let Some((synonym, word)) =
            synonyms.find(|(synonym, _)| starts_with(rest, synonym) && stands_alone(synonym.len()))
        {
            return self.word(word, synonym.len());
        }
        let mut words = self.spellings.starting(rest);
        match words.find(|word| RUN_ON.contains(word) || stands_alone(word.len())) {
            Some(word) => self.word(word, word.len()),
            None => {
                let name = rest.iter().take_while(|byte| is_name_character(**byte));
                self.tokens.extend(name.clone().map(u8::to_ascii_uppercase));
                self.rest = &rest[name.count()..];
                self.digits = Digits::Characters;
            }
        }
    }

    fn word(&mut self, word: &str, length: usize) {
        if word == "ELSE" {
            self.tokens.push(b':');
        }
        self.spellings.put(word, &mut self.tokens);
        self.rest = &self.rest[length..];
        let habits = self.spellings.habits;
        let returns_to_line = word == "RETURN" && habits.line_after_return;
        self.digits = if BEFORE_LINE_NUMBERS.contains(&word) || returns_to_line {
            Digits::LineNumber
        } else {
            Digits::Constant
        };
        self.copy(literal_length(word, self.rest));
        if word == "WHILE" && habits.plus_after_while {
            self.spellings.put("+", &mut self.tokens);
        }
    }

    fn constant(&mut self, mark: u8, payload: &[u8], length: usize) {
        self.tokens.push(mark);
        self.tokens.extend(payload);
        self.rest = &self.rest[length..];
    }

    fn radix_constant(&mut self) -> Result<(), Error> {
        let (radix, value, length) = read_radix(self.rest);
        let mark = if radix == 16 { mark::HEX } else { mark::OCTAL };
        self.constant(mark, &value.ok_or(Error::OVERFLOW)?.to_le_bytes(), length);
        self.end_name();
        Ok(())
    }

    fn decimal_constant<A: Arithmetic>(&mut self) {
        let parsed = A::parse(self.rest);
        let digits = self.rest[..parsed.length].trim_ascii_end();
        let length = digits.len().max(1);
        self.overflowed |= parsed.overflowed;
        match parsed.number {
            Number::Integer(digit @ 0..=9) => self.constant(mark::ZERO + digit as u8, &[], length),
            Number::Integer(byte @ 10..=255) => self.constant(mark::BYTE, &[byte as u8], length),
            Number::Integer(word) => self.constant(mark::INTEGER, &word.to_le_bytes(), length),
            Number::Single(x) => self.constant(mark::SINGLE, &x.to_bits().to_le_bytes(), length),
            Number::Double(x) => self.constant(mark::DOUBLE, &x.to_bits().to_le_bytes(), length),
        }
    }
}
