//! The console as BASIC sees it: a terminal of some width, on which lines are printed and read.

use emu_core::Cycles;
use serde::{Deserialize, Serialize};

use super::screen::{NARROW, Screen, WIDE};
use super::{Rom, keyboard};
use crate::basic::microsoft::teletype::{self, Teletype, Terminal, key};
use crate::basic::microsoft::{LineKind, Outcome, Pen, Text, Wait};
use crate::os::transcript::Transcript;

const FORM_FEED: u8 = 0x0C;
const TAB_STOPS: u8 = 8;
/// A character's way through BASIC, CP/M and the 6502's routine: about a thousand a second.
const CHARACTER_COST: Cycles = Cycles(2000);

#[derive(Debug, Default, Serialize, Deserialize)]
pub(super) struct Console {
    /// BASIC counts its own columns, since its width need not be the screen's.
    pub(super) pen: Pen,
    line: Option<Teletype>,
    shows_cursor: bool,
    /// Ctrl-O has turned the output off.
    pub(super) is_suppressed: bool,
    #[serde(rename = "is_muted")]
    pub(super) transcript: Transcript,
    /// A carriage return has come, and no line feed yet.
    has_returned: bool,
    /// The echo of the line that is being typed, which can still be rubbed out.
    echo: String,
}

impl Console {
    pub(super) fn is_reading_line(&self) -> bool {
        self.line.is_some()
    }

    fn note(&mut self, code: u8) {
        if self.transcript.is_muted() {
            return;
        }
        // A terminal cannot be trusted to overprint, so a lone carriage return ends the line too.
        if std::mem::take(&mut self.has_returned) && code != key::LINE_FEED {
            self.echo.push('\n');
        }
        self.echo.push(code.into());
    }
}

/// Clears the screen. A width that does not fit 40 columns brings in the 80-column card.
pub(super) fn start(rom: &mut Rom, width: u8) {
    let columns = columns_for(rom, width);
    Screen(rom.bus).start(columns);
    rom.dialect.console.pen = Pen { column: 0, width };
}

fn columns_for(rom: &Rom, width: u8) -> u8 {
    match width > NARROW || rom.dialect.options.eighty_columns {
        true => WIDE,
        false => NARROW,
    }
}

pub(super) fn set_width(rom: &mut Rom, width: u8) {
    rom.dialect.console.pen.width = width;
    if width != Pen::ENDLESS.width && columns_for(rom, width) != Screen(rom.bus).columns() {
        start(rom, width);
    }
}

/// Moves the cursor, from 0.
pub(super) fn move_to(rom: &mut Rom, column: u8, row: u8) {
    Screen(rom.bus).move_to(column, row);
    rom.dialect.console.pen.column = column;
}

pub(super) fn home(rom: &mut Rom) {
    Screen(rom.bus).home();
    rom.dialect.console.pen.column = 0;
}

pub(super) fn print(rom: &mut Rom, text: &[u8]) {
    put_all(rom, text);
    flush_echo(rom);
}

fn flush_echo(rom: &mut Rom) {
    let console = &mut rom.dialect.console;
    console.transcript.release(&mut console.echo);
}

fn put_all(rom: &mut Rom, text: &[u8]) {
    if !rom.dialect.console.is_suppressed {
        text.iter().for_each(|code| put(rom, code & 0x7F));
    }
}

fn put(rom: &mut Rom, code: u8) {
    rom.bus.clock.spend(CHARACTER_COST);
    let (mut screen, console) = (Screen(rom.bus), &mut rom.dialect.console);
    match code {
        key::BELL => rom.dialect.tone.ring(),
        key::BACKSPACE => {
            screen.back();
            let before = console.pen.column.checked_sub(1);
            console.pen.column = before.unwrap_or(screen.cursor().0);
        }
        key::TAB => {
            put(rom, b' ');
            while !rom.dialect.console.pen.column.is_multiple_of(TAB_STOPS) {
                put(rom, b' ');
            }
        }
        key::LINE_FEED => {
            screen.line_feed();
            console.note(code);
        }
        FORM_FEED => home(rom),
        key::RETURN => {
            screen.carriage_return();
            console.has_returned |= console.pen.column > 0 && !console.transcript.is_muted();
            console.pen.column = 0;
        }
        b' '..key::DELETE => {
            screen.put(code);
            console.note(code);
            console.pen.column = console.pen.column.wrapping_add(1);
            match console.pen.limit() {
                Some(width) if console.pen.column < width => {}
                // At its own edge the screen has gone on to the next row by itself.
                Some(width) if width == screen.columns() => console.pen.column = 0,
                Some(_) => put_all(rom, b"\r\n"),
                None => {}
            }
        }
        _ => {}
    }
}

pub(super) fn end_line(rom: &mut Rom) {
    print(rom, b"\r\n");
}

pub(super) fn print_line(rom: &mut Rom, text: &[u8]) {
    teletype::show_text(text, rom);
    end_line(rom);
}

/// Makes way for a line of the interpreter's own, whatever was going on.
fn fresh_line(rom: &mut Rom) {
    abandon_line(rom);
    rom.dialect.console.is_suppressed = false;
    if rom.dialect.console.pen.column > 0 {
        end_line(rom);
    }
}

pub(super) fn announce(rom: &mut Rom, message: &str) {
    fresh_line(rom);
    print_line(rom, message.as_bytes());
}

pub(super) fn ready(rom: &mut Rom) {
    fresh_line(rom);
    as_prompt(rom, true, |rom| print_line(rom, b"Ok"));
}

/// Keeps the prompt out of the transcript of a program that was given on the command line.
fn as_prompt<T>(rom: &mut Rom, is_prompt: bool, work: impl FnOnce(&mut Rom) -> T) -> T {
    let is_quiet = is_prompt && rom.dialect.options.program.is_some();
    rom.dialect.console.transcript.mute(is_quiet);
    let result = work(rom);
    rom.dialect.console.transcript.mute(false);
    result
}

pub(super) fn begin_line(rom: &mut Rom, kind: LineKind) {
    abandon_line(rom);
    rom.dialect.console.is_suppressed = false;
    let is_offered = matches!(kind, LineKind::Edit { .. });
    rom.dialect.console.line = Some(as_prompt(rom, is_offered, |rom| Teletype::begin(kind, rom)));
    flush_echo(rom);
}

pub(super) fn abandon_line(rom: &mut Rom) {
    show_cursor(rom, false);
    rom.dialect.console.line = None;
}

fn show_cursor(rom: &mut Rom, shown: bool) {
    if std::mem::replace(&mut rom.dialect.console.shows_cursor, shown) != shown {
        Screen(rom.bus).flip_cursor();
    }
}

/// Takes one key at a time, so that the machine's time keeps up with a script.
pub(super) fn read_line(rom: &mut Rom) -> Outcome<Text> {
    let Some(key) = keyboard::take(rom) else {
        show_cursor(rom, true);
        return Wait::Key.into();
    };
    show_cursor(rom, false);
    // The first Apples had no keys for these two.
    let key = match key {
        0x02 => b'\\',
        0x0B => b']',
        key => key,
    };
    let mut line = rom.dialect.console.line.take().unwrap_or_default();
    let Some(entry) = line.press(key, rom) else {
        rom.dialect.console.line = Some(line);
        return Wait::Until(rom.bus.now()).into();
    };
    flush_echo(rom);
    entry.outcome(rom)
}

impl Terminal for Rom<'_> {
    const DELETION_MARK: u8 = b'\\';

    fn show(&mut self, text: &[u8]) {
        put_all(self, text);
    }

    fn new_line(&mut self) {
        end_line(self);
    }

    fn rub_out(&mut self, character: u8) {
        if character >= b' ' {
            let mut screen = Screen(self.bus);
            screen.back();
            screen.blank();
            let console = &mut self.dialect.console;
            console.pen.column = (console.pen.column.checked_sub(1)).unwrap_or(screen.cursor().0);
            console.echo.pop();
        }
    }

    fn ring_bell(&mut self) {
        self.dialect.tone.ring();
    }

    fn show_control(&mut self, key: u8) {
        self.dialect.console.is_suppressed = false;
        print(self, &[b'^', key + b'@', key::RETURN, key::LINE_FEED]);
    }
}
