//! `GWBASIC <in >out`: files that stand in for the keyboard and the screen.

use std::collections::VecDeque;

use serde::{Deserialize, Serialize};

use super::firmware::encode;
use super::{Rom, storage};
use crate::basic::microsoft::{Error, Halt, Outcome, Pen, Text};
use crate::os::pc::dos::{Opening, Path};

const END_OF_FILE: u8 = 0x1A;
/// Output is written to its file in pieces of this size.
const BUFFER_SIZE: usize = 512;

#[derive(Default, Serialize, Deserialize)]
pub(super) struct Redirection {
    /// What is left to read.
    input: Option<VecDeque<u8>>,
    output: Option<Output>,
}

#[derive(Serialize, Deserialize)]
struct Output {
    file: Path,
    length: u32,
    unwritten: Vec<u8>,
    pen: Pen,
}

impl Redirection {
    pub(super) fn has_input(&self) -> bool {
        self.input.is_some()
    }

    pub(super) fn is_at_end(&self) -> bool {
        self.input.as_ref().is_some_and(VecDeque::is_empty)
    }

    pub(super) fn pen(&self) -> Option<Pen> {
        self.output.as_ref().map(|output| output.pen)
    }
}

pub(super) fn start(rom: &mut Rom) -> Outcome {
    if let Some(name) = rom.dialect.options.input.as_deref().map(encode) {
        let bytes = storage::load(rom, &name)?.into_iter();
        rom.dialect.redirection.input =
            Some(bytes.take_while(|byte| *byte != END_OF_FILE).collect());
    }
    if let Some(name) = rom.dialect.options.output.as_deref().map(encode) {
        let (name, opening) = match name.strip_prefix(b">") {
            Some(name) => (name, Opening::WriteOrCreate),
            None => (name.as_slice(), Opening::Create),
        };
        let file = storage::resolve(rom, name)?;
        rom.dialect.redirection.output = Some(Output {
            length: rom.dialect.dos.open(rom.bus, &file, opening)?,
            file,
            unwritten: Vec::new(),
            pen: Pen {
                column: 0,
                width: 80,
            },
        });
    }
    Ok(())
}

/// Writes to the output file, and says whether there is one.
pub(super) fn write(rom: &mut Rom, text: &[u8]) -> Outcome<bool> {
    let Some(output) = &mut rom.dialect.redirection.output else {
        return Ok(false);
    };
    for &byte in text {
        output.pen.advance(byte);
        output.unwritten.push(byte);
        output.unwritten.extend((byte == b'\r').then_some(b'\n'));
    }
    if output.unwritten.len() >= BUFFER_SIZE {
        flush(rom)?;
    }
    Ok(true)
}

/// Copies a message to the output file. It is on the screen too, so a failure here loses nothing.
pub(super) fn write_message(rom: &mut Rom, message: &str) {
    let is_fresh = rom
        .dialect
        .redirection
        .pen()
        .is_none_or(|pen| pen.column == 0);
    let _ = write(
        rom,
        format!("{}{message}\r", if is_fresh { "" } else { "\r" }).as_bytes(),
    );
}

pub(super) fn flush(rom: &mut Rom) -> Outcome {
    if let Some(output) = &mut rom.dialect.redirection.output {
        let bytes = std::mem::take(&mut output.unwritten);
        (rom.dialect.dos).write(rom.bus, &output.file, output.length, &bytes)?;
        output.length = output.length.saturating_add(bytes.len() as u32);
    }
    Ok(())
}

/// The next byte of the input file; any line end is a CR. Reading past the end leaves BASIC.
pub(super) fn read(rom: &mut Rom) -> Outcome<u8> {
    let input = rom.dialect.redirection.input.get_or_insert_default();
    let Some(byte) = input.pop_front() else {
        if rom.is_running_program() {
            rom.give_up("Read past end");
        } else {
            rom.quit();
        }
        return Err(Halt::Quit);
    };
    if byte == b'\r' {
        input.pop_front_if(|next| *next == b'\n');
    }
    Ok(if byte == b'\n' { b'\r' } else { byte })
}

pub(super) fn read_line(rom: &mut Rom) -> Outcome<Text> {
    let mut line = Text::new();
    while line.is_empty() || !rom.dialect.redirection.is_at_end() {
        match read(rom)? {
            b'\r' => break,
            byte => line
                .try_push(byte)
                .map_err(|_| Error::LINE_BUFFER_OVERFLOW)?,
        }
    }
    Ok(line)
}
