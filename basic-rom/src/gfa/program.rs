//! The lines of the program. They are numbered from 0, and the direct command follows them.

use std::ops::Range;

use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;

use super::{Error, tokenized};

const MOST_LINES: usize = 32_000;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(super) struct Line {
    #[serde(with = "serde_bytes")]
    pub(super) text: Vec<u8>,
    /// The bytes that an INLINE was saved with.
    #[serde(default, with = "serde_bytes", skip_serializing_if = "Option::is_none")]
    pub(super) inline: Option<Vec<u8>>,
}

/// Lines as LIST writes them.
pub(super) fn listing(lines: &[Line]) -> Vec<u8> {
    let ended = |line: &Line| [&line.text, &b"\r\n"[..]].concat();
    lines.iter().flat_map(ended).collect()
}

#[derive(Debug, Default, Serialize, Deserialize)]
pub(super) struct Program {
    pub(super) lines: Vec<Line>,
    /// Whether it has been edited since it was loaded or saved.
    pub(super) is_changed: bool,
    direct: ByteBuf,
    /// Whether the compiled code is of these lines.
    #[serde(skip)]
    pub(super) is_compiled: bool,
}

impl Program {
    /// The program in a file.
    pub(super) fn read(file: &[u8]) -> Result<Self, Error> {
        let mut program = Self::default();
        if tokenized::is_tokenized(file) {
            program.lines = tokenized::read(file)?;
        } else {
            let rows = super::examine::source(file).rows.into_iter();
            program.lines.extend(rows.map(|row| Line {
                text: row.codes,
                inline: None,
            }));
        }
        (program.lines.len() <= MOST_LINES)
            .then_some(program)
            .ok_or(Error::PROGRAM_TOO_BIG)
    }

    pub(super) fn splice(&mut self, range: Range<usize>, new: Vec<Line>) -> Result<(), Error> {
        if self.lines.len() - range.len() + new.len() > MOST_LINES {
            return Err(Error::PROGRAM_TOO_BIG);
        }
        self.lines.splice(range, new);
        (self.is_changed, self.is_compiled) = (true, false);
        Ok(())
    }

    pub(super) fn listing(&self) -> Vec<u8> {
        listing(&self.lines)
    }

    pub(super) fn lines(&self) -> impl Iterator<Item = &[u8]> {
        self.lines.iter().map(|line| line.text.as_slice())
    }

    pub(super) fn count(&self) -> u32 {
        self.lines.len() as u32
    }

    /// The number of the direct command. One between it and the program holds the program's end.
    pub(super) fn direct_line(&self) -> u32 {
        self.count() + 1
    }

    /// A line, without its indentation.
    pub(super) fn line(&self, number: u32) -> &[u8] {
        match self.lines.get(number as usize) {
            Some(line) => line.text.trim_ascii_start(),
            None if number == self.direct_line() => self.direct.trim_ascii_start(),
            None => b"",
        }
    }

    /// Gives the direct command that was there.
    pub(super) fn set_direct(&mut self, command: Vec<u8>) -> Vec<u8> {
        self.is_compiled = false;
        std::mem::replace(&mut self.direct, command.into()).into_vec()
    }
}
