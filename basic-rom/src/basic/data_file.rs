//! Telling a data file that a host's editor or spreadsheet saved from one that BASIC wrote.
//!
//! The difference matters where one byte has two meanings. In a host's text, LF and CR each end a
//! line. The originals took only one of them for that, and a program may have put the other into a
//! string. So a file is a host's text unless its start or its end shows that BASIC wrote it.

use serde::{Deserialize, Serialize};

use crate::program_file::{NativeText, is_utf16};

/// So much of a file's start, and of its end, shows who wrote it.
pub(crate) const SAMPLE: u32 = 4096;
const END_MARK: u8 = 0x1A;

/// What a text starts with to name its encoding.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum ByteOrderMark {
    Utf8,
    Utf16Little,
    Utf16Big,
}

impl ByteOrderMark {
    /// The mark of a file that starts so. A tokenized program can start as UTF-16 does.
    pub(crate) fn of(start: &[u8]) -> Option<Self> {
        match start {
            [0xEF, 0xBB, 0xBF, ..] => Some(Self::Utf8),
            [0xFF, 0xFE, ..] if is_utf16(start) => Some(Self::Utf16Little),
            [0xFE, 0xFF, ..] if is_utf16(start) => Some(Self::Utf16Big),
            _ => None,
        }
    }

    pub(crate) fn is_utf16(self) -> bool {
        self != Self::Utf8
    }

    pub(crate) fn length(self) -> u8 {
        if self.is_utf16() { 2 } else { 3 }
    }

    /// The machine's code for two bytes of UTF-16, or `?` if it has none.
    pub(crate) fn decode(self, pair: [u8; 2], encode: fn(char) -> Option<u8>) -> u8 {
        let unit = match self {
            Self::Utf16Big => u16::from_be_bytes(pair),
            _ => u16::from_le_bytes(pair),
        };
        char::from_u32(unit.into()).and_then(encode).unwrap_or(b'?')
    }

    /// What is appended to a file with this mark for a machine's codes. Only UTF-16 is recoded.
    pub(crate) fn encode(self, codes: &[u8], native: NativeText) -> Vec<u8> {
        let units = codes.iter().map(|&code| match code.is_ascii() {
            true => code.into(),
            false => (native.decode)(code) as u16,
        });
        match self {
            Self::Utf8 => codes.into(),
            Self::Utf16Little => units.flat_map(u16::to_le_bytes).collect(),
            Self::Utf16Big => units.flat_map(u16::to_be_bytes).collect(),
        }
    }
}

/// The start and the end of a file. In a short one they are the same bytes.
pub(crate) struct Sample {
    pub(crate) head: Vec<u8>,
    pub(crate) tail: Vec<u8>,
}

impl Sample {
    /// Takes it from a file of this length. `read` gives up to [`SAMPLE`] bytes from an offset.
    pub(crate) fn take<E>(
        length: u32,
        mut read: impl FnMut(u32) -> Result<Vec<u8>, E>,
    ) -> Result<Self, E> {
        let head = read(0)?;
        let tail = match length.checked_sub(SAMPLE) {
            Some(start @ 1..) => read(start)?,
            _ => head.clone(),
        };
        Ok(Self { head, tail })
    }

    pub(crate) fn mark(&self) -> Option<ByteOrderMark> {
        ByteOrderMark::of(&self.head)
    }

    fn has(&self, test: impl Fn(&[u8]) -> bool) -> bool {
        test(&self.head) || test(&self.tail)
    }

    pub(crate) fn has_lone_line_feed(&self) -> bool {
        let is_lone = |pair: &[u8]| pair[0] != b'\r' && pair[1] == b'\n';
        self.head.starts_with(b"\n") || self.has(|bytes| bytes.windows(2).any(is_lone))
    }

    /// Whether an LF alone ends a line, for a Microsoft BASIC whose own lines have this end.
    pub(crate) fn line_feed_ends_line(&self, own_end: &[u8]) -> bool {
        let has_own_signs = self.head.iter().any(|it| matches!(*it, b'\r' | END_MARK));
        let is_continuation =
            |it: &[u8]| matches!(it, [a, b'\n', b'\r', b] if *a != b'\r' && *b != b'\n');
        let is_own = self.has(|bytes| bytes.contains(&END_MARK) || bytes.contains(&0))
            || self.has(|bytes| bytes.windows(4).any(is_continuation))
            || has_quoted_line_feed(&self.head)
            // The LNW80 writes no end mark, but never CR LF either.
            || own_end == b"\r"
                && self.tail.ends_with(own_end)
                && !self.has(|bytes| bytes.windows(2).any(|pair| pair == b"\r\n"));
        self.mark().is_some() || !has_own_signs || !is_own
    }

    /// Whether a CR alone ends a line, for GFA BASIC, whose own lines end in CR LF.
    pub(crate) fn return_ends_line(&self) -> bool {
        let is_control = |byte: &u8| *byte < b' ' && !b"\t\n\r\x1A".contains(byte);
        let is_own = self.has(|bytes| bytes.iter().any(is_control))
            || self.tail.ends_with(b"\r\n") && !self.has_lone_line_feed();
        self.mark().is_some() || !is_own
    }
}

/// Whether an item in quotes has an LF in it, which shows that LF is data in this text.
fn has_quoted_line_feed(text: &[u8]) -> bool {
    text.split(|byte| *byte == b'\r').any(|line| {
        let parts: Vec<_> = line.split(|byte| *byte == b'"').collect();
        parts.windows(3).step_by(2).any(|parts| {
            let starts_item = matches!(parts[0].last(), None | Some(b',' | b' ' | b'\n'));
            starts_item && parts[1].contains(&b'\n')
        })
    })
}
