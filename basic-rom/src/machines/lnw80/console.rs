//! The console as BASIC sees it: lines are printed and read, and kept in a transcript.

use emu_core::trs80;
use serde::{Deserialize, Serialize};

use super::map::{self, Driver};
use super::{Rom, keyboard, machine_code, printer, screen};
use crate::basic::microsoft::teletype::{self, Teletype, Terminal, key};
use crate::basic::microsoft::{Halt, LineKind, Outcome, Pen, Text, Wait};
use crate::os::transcript::Transcript;

const TAB_STOPS: u8 = 8;

#[derive(Debug, Default, Serialize, Deserialize)]
pub(super) struct Console {
    line: Option<Teletype>,
    /// Whether the last line that was begun is no answer to a program.
    pub(super) is_at_prompt: bool,
    pub(super) blinks: bool,
    /// PON.
    pub(super) echoes_to_printer: bool,
    /// What LCASE has set. Until then lower case is left to DOS, which allows it.
    pub(super) lower_case: Option<bool>,
    #[serde(rename = "is_muted")]
    pub(super) transcript: Transcript,
}

impl Console {
    pub(super) fn is_reading_line(&self) -> bool {
        self.line.is_some()
    }

    pub(super) fn fold(&self, code: u8) -> u8 {
        match self.lower_case {
            Some(false) => code.to_ascii_uppercase(),
            _ => code,
        }
    }

    fn note(&mut self, code: u8) {
        let text = &mut self.transcript;
        match code {
            screen::ERASE if self.line.is_some() => text.rub_out(),
            10..=13 => text.push('\n'),
            b' '..screen::FIRST_RUN_OF_BLANKS => text.push(trs80::decode(code)),
            _ => (screen::FIRST_RUN_OF_BLANKS..code).for_each(|_| text.push(' ')),
        }
    }
}

/// What the ROM's own driver does with a code.
pub(super) fn drive(rom: &mut Rom, code: u8) {
    let code = rom.dialect.console.fold(code);
    screen::put(rom, code);
    rom.dialect.console.note(code);
    if rom.dialect.console.echoes_to_printer && (code >= b' ' || code == key::RETURN) {
        printer::print(rom, &[code]);
    }
}

pub(super) fn print(rom: &mut Rom, text: &[u8]) {
    for &code in text {
        match Driver::Screen.is_replaced(rom) {
            true => machine_code::send(rom, Driver::Screen, code),
            false => drive(rom, code),
        }
    }
}

pub(super) fn print_line(rom: &mut Rom, text: &[u8]) {
    teletype::show_text(text, rom);
    rom.new_line();
}

pub(super) fn pen(rom: &mut Rom) -> Pen {
    Pen {
        column: rom.ram().byte(map::COLUMN),
        width: screen::COLUMNS as u8,
    }
}

/// Makes way for a line of the interpreter's own, whatever was going on.
pub(super) fn fresh_line(rom: &mut Rom) {
    abandon_line(rom);
    if pen(rom).column > 0 {
        rom.new_line();
    }
}

/// Keeps the prompt out of the transcript of a program that was given on the command line.
pub(super) fn as_prompt<T>(rom: &mut Rom, work: impl FnOnce(&mut Rom) -> T) -> T {
    let is_quiet = rom.dialect.options.program.is_some();
    rom.dialect.console.transcript.mute(is_quiet);
    let result = work(rom);
    rom.dialect.console.transcript.mute(false);
    result
}

pub(super) fn begin_line(rom: &mut Rom, kind: LineKind) {
    let begin = |rom: &mut Rom| {
        if kind == LineKind::Command {
            print(rom, b">");
        }
        Teletype::begin(kind, rom)
    };
    let line = match kind {
        LineKind::Command | LineKind::Edit { .. } => as_prompt(rom, begin),
        _ => begin(rom),
    };
    rom.dialect.console.line = Some(line);
    rom.dialect.console.is_at_prompt = !matches!(kind, LineKind::Answer { .. });
    print(rom, &[screen::CURSOR_ON]);
}

pub(super) fn abandon_line(rom: &mut Rom) {
    if rom.dialect.console.line.take().is_some() {
        print(rom, &[screen::CURSOR_OFF]);
    }
}

/// Takes one key at a time, so that the machine's time keeps up with a script.
pub(super) fn read_line(rom: &mut Rom) -> Outcome<Text> {
    let (key, times) = match keyboard::take(rom).ok_or(Halt::Wait(Wait::Key))? {
        keyboard::BREAK => (key::BREAK, 1),
        keyboard::CLEAR => {
            print(rom, &screen::CLEAR);
            (key::CANCEL, 1)
        }
        key::TAB => (b' ', TAB_STOPS - pen(rom).column % TAB_STOPS),
        key => (key, 1),
    };
    let mut line = std::mem::take(rom.dialect.console.line.get_or_insert_default());
    let Some(entry) = (0..times).find_map(|_| line.press(key, rom)) else {
        rom.dialect.console.line = Some(line);
        return Wait::Until(rom.bus.now()).into();
    };
    abandon_line(rom);
    entry.outcome(rom)
}

impl Terminal for Rom<'_> {
    const DELETION_MARK: u8 = b'!';

    fn show(&mut self, text: &[u8]) {
        print(self, text);
    }

    fn new_line(&mut self) {
        print(self, &[key::RETURN]);
    }

    fn rub_out(&mut self, _: u8) {
        print(self, &[screen::ERASE]);
    }

    /// There is none.
    fn ring_bell(&mut self) {}

    fn show_control(&mut self, _: u8) {
        if pen(self).column > 0 {
            self.new_line();
        }
    }
}
