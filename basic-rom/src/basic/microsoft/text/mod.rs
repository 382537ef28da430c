//! Tokenized text: making it, listing it and reading it.

mod crunch;
mod cursor;
mod lister;
mod numerals;
mod scan;
mod spellings;
mod tokenizer;

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::program_file::{LAST_LINE_NUMBER, is_blank};
pub(crate) use cursor::{Cursor, Token};
pub(crate) use lister::list_line;
pub(crate) use numerals::read_number;
pub(crate) use scan::Landing;
pub(crate) use spellings::{Habits, Spellings};
pub(crate) use tokenizer::{split_line_number, tokenize};

/// The number of a program line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub(crate) struct LineNumber(pub(crate) u16);

impl LineNumber {
    /// The highest that can be typed.
    pub(crate) const LAST: Self = Self(LAST_LINE_NUMBER);
    /// What a direct command has for a number.
    pub(crate) const DIRECT: Self = Self(65535);
}

impl fmt::Display for LineNumber {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(formatter)
    }
}

/// The bytes that announce a constant in tokenized text.
pub(crate) mod mark {
    pub(crate) const OCTAL: u8 = 0x0B;
    pub(crate) const HEX: u8 = 0x0C;
    /// A jump that was taken: the address of the byte before the line it goes to.
    pub(crate) const LINE_POINTER: u8 = 0x0D;
    pub(crate) const LINE_NUMBER: u8 = 0x0E;
    pub(crate) const BYTE: u8 = 0x0F;
    pub(crate) const ZERO: u8 = 0x11;
    pub(crate) const TEN: u8 = 0x1B;
    pub(crate) const INTEGER: u8 = 0x1C;
    pub(crate) const SINGLE: u8 = 0x1D;
    pub(crate) const DOUBLE: u8 = 0x1F;

    /// How many bytes belong to a constant after its mark.
    pub(crate) fn payload(mark: u8) -> usize {
        match mark {
            BYTE => 1,
            OCTAL | HEX | LINE_POINTER | LINE_NUMBER | INTEGER => 2,
            SINGLE => 4,
            DOUBLE => 8,
            _ => 0,
        }
    }
}

fn is_name_character(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'.'
}
