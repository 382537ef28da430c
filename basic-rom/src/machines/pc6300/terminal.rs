//! The interpreter's side of the console, and of the files that may stand in for it.

use emu_core::Time;

use super::console::{Edit, Purpose};
use super::{Rom, redirection};
use crate::basic::microsoft::{Halt, LineKind, Outcome, Pen, Text, Wait, text_of};

/// The blank after a message, by which the editor knows that the line is not input.
const MESSAGE_MARK: u8 = 0xFF;
/// The editor stops for breath this often while keys keep coming.
const TYPING_SPELL: Time = Time::from_millis(10);

/// Writes to the screen, whether or not the output is redirected.
pub(super) fn show(rom: &mut Rom, text: &[u8]) {
    rom.dialect.console.write(rom.bus, text);
    ring_bell(rom);
}

/// Passes on what machine code has already put on the screen.
pub(super) fn note_teletype(rom: &mut Rom, codes: &[u8]) {
    rom.dialect.console.note_teletype(codes);
    ring_bell(rom);
}

fn ring_bell(rom: &mut Rom) {
    if rom.dialect.console.take_bell() {
        rom.dialect.music.ring(rom.bus.now());
    }
}

/// Keeps the prompt out of the transcript of a program that was given on the command line.
fn as_prompt(rom: &mut Rom, write: impl FnOnce(&mut Rom)) {
    let is_quiet = rom.dialect.options.program.is_some();
    rom.dialect.console.mute(is_quiet);
    write(rom);
    rom.dialect.console.mute(false);
}

pub(super) fn show_banner(rom: &mut Rom) {
    let free = rom.ram().free_bytes();
    let version = env!("CARGO_PKG_VERSION");
    rom.dialect.console.show_keys(rom.bus, true);
    let banner = format!("Beige BASIC {version} for the AT&T PC 6300\r{free} Bytes free\r");
    show(rom, banner.as_bytes());
}

pub(super) fn print(rom: &mut Rom, text: &[u8]) -> Outcome {
    if !redirection::write(rom, text)? {
        show(rom, text);
    }
    Ok(())
}

/// Prints what DOS has written, where a carriage return and a line feed are one line end.
pub(super) fn print_dos_text(rom: &mut Rom, text: &[u8]) -> Outcome {
    if !redirection::write(rom, text)? {
        let mut text = text.to_vec();
        let mut last = 0;
        text.retain(|&code| (std::mem::replace(&mut last, code), code) != (b'\r', b'\n'));
        show(rom, &text);
    }
    Ok(())
}

pub(super) fn end_line(rom: &mut Rom) -> Outcome {
    if !redirection::write(rom, b"\r")? {
        rom.dialect.console.end_printed_line(rom.bus);
    }
    Ok(())
}

pub(super) fn list(rom: &mut Rom, line: &[u8]) -> Outcome {
    if !redirection::write(rom, line)? {
        rom.dialect.console.write_listing(rom.bus, line);
    }
    print(rom, b"\r")
}

pub(super) fn announce(rom: &mut Rom, message: &str) {
    abandon_line(rom);
    redirection::write_message(rom, message);
    rom.dialect.console.fresh_line(rom.bus);
    show(rom, &[message.as_bytes(), &[MESSAGE_MARK, b'\r']].concat());
}

pub(super) fn warn(rom: &mut Rom, message: &str) {
    let line = [message.as_bytes(), b"\r"].concat();
    if !redirection::write(rom, &line).unwrap_or(false) {
        show(rom, &line);
    }
}

pub(super) fn ready(rom: &mut Rom) {
    rom.dialect.console.fresh_line(rom.bus);
    as_prompt(rom, |rom| show(rom, &[b'O', b'k', MESSAGE_MARK, b'\r']));
}

pub(super) fn pen(rom: &mut Rom) -> Pen {
    let (column, width) = (rom.dialect.console.column(), rom.dialect.console.width());
    rom.dialect
        .redirection
        .pen()
        .unwrap_or(Pen { column, width })
}

pub(super) fn begin_line(rom: &mut Rom, kind: LineKind) {
    rom.dialect.is_editing = true;
    let purpose = match kind {
        LineKind::Command => Purpose::Command,
        LineKind::Answer { ends_line: true } => Purpose::Answer,
        LineKind::Answer { ends_line: false } => Purpose::AnswerInLine,
        LineKind::Numbered { number, taken } => {
            show(
                rom,
                format!("{number}{}", if taken { '*' } else { ' ' }).as_bytes(),
            );
            Purpose::Command
        }
        LineKind::Edit { text, column } => {
            return as_prompt(rom, |rom| {
                rom.dialect.console.offer_line(rom.bus, text, column)
            });
        }
    };
    rom.dialect.console.begin_line(rom.bus, purpose);
}

pub(super) fn abandon_line(rom: &mut Rom) {
    if std::mem::take(&mut rom.dialect.is_editing) {
        rom.dialect.console.abandon_line(rom.bus);
    }
}

pub(super) fn read_line(rom: &mut Rom) -> Outcome<Text> {
    if rom.dialect.redirection.has_input() {
        abandon_line(rom);
        let line = redirection::read_line(rom)?;
        return print(rom, &[&line[..], b"\r"].concat()).map(|()| line);
    }
    let until = rom.bus.now() + TYPING_SPELL;
    let edit = rom.dialect.console.poll(rom.bus, until);
    ring_bell(rom);
    rom.dialect.is_editing = edit == Edit::Pending;
    match edit {
        Edit::Pending if rom.bus.now() >= until => Wait::Until(until).into(),
        Edit::Pending => Wait::Key.into(),
        Edit::Break => Err(Halt::Break),
        Edit::Line(line) => {
            redirection::write(rom, &[&line[..], b"\r"].concat())?;
            Ok(text_of(line))
        }
    }
}

pub(super) fn read_key(rom: &mut Rom) -> Outcome<Option<Text>> {
    if rom.dialect.redirection.has_input() {
        return Ok(Some(text_of([redirection::read(rom)?])));
    }
    let key = rom.dialect.console.read_key(rom.bus);
    Ok(key.map(|key| match key.code {
        0 => text_of([0, key.scan]),
        code => text_of([code]),
    }))
}
