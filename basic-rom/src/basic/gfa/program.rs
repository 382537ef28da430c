//! The lines of the program. They are numbered from 0, and the direct command follows them.

use std::ops::Range;

use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;

use super::Error;
use super::compiler::Cursor;
use super::tokenized::{self, Context, Style};
use crate::program_file::is_saved_by_gfa;

const MOST_LINES: usize = 32_000;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(super) struct Line {
    #[serde(with = "serde_bytes")]
    pub(super) text: Vec<u8>,
    /// The bytes of an INLINE.
    #[serde(default, with = "serde_bytes", skip_serializing_if = "Option::is_none")]
    pub(super) inline: Option<Vec<u8>>,
}

impl Line {
    pub(super) fn new(text: Vec<u8>) -> Self {
        Self { text, inline: None }
    }

    /// How many bytes it sets aside, if it is an INLINE with a constant.
    pub(super) fn inline_size(&self) -> Option<usize> {
        let mut text = Cursor::new(&self.text);
        (text.take("INLINE") && text.name().is_some() && text.take(",")).then_some(())?;
        let size = text.number()?.ok()?;
        text.is_at_end().then_some(size as usize)
    }

    /// Those bytes, unless they are more than a saved line can hold.
    pub(super) fn inline_bytes(&self) -> Option<Vec<u8>> {
        let mut bytes = self.inline.clone().unwrap_or_default();
        let size = u16::try_from(self.inline_size().unwrap_or(bytes.len())).ok()?;
        bytes.resize(size.into(), 0);
        Some(bytes)
    }
}

/// Lines as LIST writes them.
pub(super) fn listing(lines: &[Line]) -> Vec<u8> {
    let ended = |line: &Line| [&line.text, &b"\r\n"[..]].concat();
    lines.iter().flat_map(ended).collect()
}

/// What to say if their listing leaves something out.
pub(super) fn loss_in_listing(lines: &[Line]) -> Option<&'static str> {
    let mut bytes = lines.iter().flat_map(|line| line.inline.iter().flatten());
    (bytes.any(|byte| *byte != 0))
        .then_some("The text lacks the bytes of INLINE, which only a .GFA file holds")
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
    /// What DEFLIST has set.
    #[serde(default)]
    pub(super) style: u8,
}

impl Program {
    pub(super) fn of(lines: &[&[u8]]) -> Self {
        Self {
            lines: lines.iter().map(|text| Line::new(text.to_vec())).collect(),
            ..Self::default()
        }
    }

    /// The program in a file.
    pub(super) fn read(file: &[u8]) -> Result<Self, Error> {
        Self::read_in(Style::Exact(0), file)
    }

    /// The style is for a tokenized one.
    pub(super) fn read_in(style: Style, file: &[u8]) -> Result<Self, Error> {
        let mut program = Self::default();
        if is_saved_by_gfa(file) {
            program.lines = tokenized::read(file, style)?;
        } else {
            let rows = super::examine::source(file).rows.into_iter();
            program.lines.extend(rows.map(|row| Line::new(row.codes)));
        }
        (program.lines.len() <= MOST_LINES)
            .then_some(program)
            .ok_or(Error::TOO_MANY_LINES)
    }

    /// What the lines before one mean to it.
    pub(super) fn context(&self, line: usize) -> Context {
        let mut context = Context::default();
        self.lines().take(line).for_each(|text| context.note(text));
        context
    }

    /// DEFLIST. The lines are spelled anew, and mean what they did.
    pub(super) fn set_style(&mut self, style: u8) {
        if std::mem::replace(&mut self.style, style) == style {
            return;
        }
        let mut context = Context::default();
        for Line { text, .. } in &mut self.lines {
            if let Some(new) = tokenized::respell(text, &context, Style::Exact(style)) {
                text.splice(text.len() - text.trim_ascii_start().len().., new);
            }
            context.note(text);
        }
    }

    pub(super) fn splice(&mut self, range: Range<usize>, new: Vec<Line>) -> Result<(), Error> {
        if self.lines.len() - range.len() + new.len() > MOST_LINES {
            return Err(Error::TOO_MANY_LINES);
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
