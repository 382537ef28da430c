//! Reads tokenized text as the original's interpreter does: a token at a time, over blanks.

use super::{LineNumber, Spellings, is_blank, is_name_character, mark};
use crate::basic::numbers::{Double, Number, Single};

/// One unit of tokenized text.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Token {
    EndOfLine,
    Character(u8),
    /// A reserved word or an operator.
    Word(&'static str),
    Number(Number),
    Line(LineNumber),
    /// The address of the byte before a line.
    LinePointer(u16),
}

/// A place in the data segment. Whatever lies there, reading on comes to an end.
#[derive(Clone, Copy)]
pub(crate) struct Cursor<'a> {
    segment: &'a [u8],
    pub(super) spellings: &'a Spellings,
    at: u16,
}

impl<'a> Cursor<'a> {
    pub(crate) fn new(segment: &'a [u8], spellings: &'a Spellings, at: u16) -> Self {
        Self {
            segment: &segment[..segment.len().min(u16::MAX.into())],
            spellings,
            at,
        }
    }

    pub(crate) fn at(&self) -> u16 {
        self.at
    }

    /// The bytes from here on.
    pub(crate) fn rest(&self) -> &'a [u8] {
        self.segment.get(self.at.into()..).unwrap_or_default()
    }

    /// The byte here, blank or not.
    pub(crate) fn byte(&self) -> u8 {
        self.rest().first().copied().unwrap_or(0)
    }

    pub(crate) fn skip(&mut self, bytes: usize) {
        self.at = u16::try_from(usize::from(self.at) + bytes).unwrap_or(u16::MAX);
    }

    pub(crate) fn skip_blanks(&mut self) {
        while is_blank(self.byte()) {
            self.skip(1);
        }
    }

    fn bytes_at<const N: usize>(&self, offset: usize) -> [u8; N] {
        let bytes = self.segment.get(offset..).and_then(<[u8]>::first_chunk);
        bytes.copied().unwrap_or([0; N])
    }

    /// Reads a token. At the end of the line it stays there.
    pub(crate) fn next(&mut self) -> Token {
        self.skip_blanks();
        let (byte, payload) = (self.byte(), usize::from(self.at) + 1);
        if byte == 0 {
            return Token::EndOfLine;
        }
        if byte >= 0x80
            && let Some((word, length)) = self.spellings.word_at(self.rest())
        {
            self.skip(length);
            return Token::Word(word);
        }
        if self.spellings.is_crunched {
            self.skip(1);
            return Token::Character(byte);
        }
        self.skip(1 + mark::payload(byte));
        let word = u16::from_le_bytes(self.bytes_at(payload));
        Token::Number(match byte {
            mark::LINE_NUMBER => return Token::Line(LineNumber(word)),
            mark::LINE_POINTER => return Token::LinePointer(word),
            mark::OCTAL | mark::HEX | mark::INTEGER => Number::Integer(word as i16),
            mark::BYTE => Number::Integer((word & 0xFF) as i16),
            mark::ZERO..=mark::TEN => Number::Integer((byte - mark::ZERO).into()),
            mark::SINGLE => Number::Single(Single::from_bits(u32::from_le_bytes(
                self.bytes_at(payload),
            ))),
            mark::DOUBLE => Number::Double(Double::from_bits(u64::from_le_bytes(
                self.bytes_at(payload),
            ))),
            _ => return Token::Character(byte),
        })
    }

    pub(crate) fn peek(&self) -> Token {
        let mut ahead = *self;
        ahead.next()
    }

    /// Reads a line number, if one comes next.
    pub(crate) fn line_number(&mut self) -> Option<LineNumber> {
        let line = match self.peek() {
            _ if self.spellings.is_crunched => return self.spelled_line_number(),
            Token::Line(line) => line,
            Token::LinePointer(entrance) => self.number_of_line_after(entrance),
            _ => return None,
        };
        self.next();
        Some(line)
    }

    /// Passes over a reserved word, an operator, or plain characters such as `,` or `AS`, if that
    /// is what comes next.
    pub(crate) fn take(&mut self, expected: &str) -> bool {
        let mut ahead = *self;
        let found = match self.peek() {
            Token::Word(_) => matches!(ahead.next(), Token::Word(word) if word == expected),
            _ => (expected.bytes()).all(|byte| ahead.next() == Token::Character(byte)),
        };
        if found {
            *self = ahead;
        }
        found
    }

    pub(crate) fn sees(&self, expected: &str) -> bool {
        let mut ahead = *self;
        ahead.take(expected)
    }

    pub(super) fn sees_at_once(&self, expected: &str) -> bool {
        !is_blank(self.byte()) && self.sees(expected)
    }

    /// Whether the statement ends here.
    pub(crate) fn at_end(&self) -> bool {
        matches!(self.peek(), Token::EndOfLine | Token::Character(b':'))
    }

    /// Reads the letters, digits and full stops of a name, without its type sign.
    pub(crate) fn name(&mut self) -> Option<&'a [u8]> {
        self.skip_blanks();
        let rest = self.rest();
        rest.first().filter(|first| first.is_ascii_uppercase())?;
        let is_in_name = match self.spellings.is_crunched {
            true => super::crunch::is_in_name,
            false => is_name_character,
        };
        let characters = rest.iter().take_while(|byte| is_in_name(**byte));
        let length = characters.count();
        self.skip(length);
        Some(&rest[..length])
    }

    /// Reads up to the closing quote or the end of the line; gives the address and the length.
    pub(crate) fn rest_of_string(&mut self) -> (u16, usize) {
        let start = self.at;
        let characters = self.rest().iter();
        let length = characters
            .take_while(|byte| !matches!(byte, 0 | b'"'))
            .count();
        self.skip(length);
        if self.byte() == b'"' {
            self.skip(1);
        }
        (start, length)
    }

    /// The number of the line whose link follows `address`.
    pub(crate) fn number_of_line_after(&self, address: u16) -> LineNumber {
        LineNumber(u16::from_le_bytes(self.bytes_at(usize::from(address) + 3)))
    }

    /// From the zero that ends a line, enters the next one, unless the program ends.
    pub(crate) fn enter_line(&mut self) -> Option<LineNumber> {
        let header: [u8; 4] = self.bytes_at(usize::from(self.at) + 1);
        (header[..2] != [0, 0]).then(|| {
            self.skip(5);
            LineNumber(u16::from_le_bytes([header[2], header[3]]))
        })
    }
}
