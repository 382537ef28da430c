//! The keys that move the cursor and change a line.

use std::ops::Range;

use super::commands::{Command, Question};
use super::{Editor, Leave, format, marks};
use crate::basic::gfa::compiler::Cursor;
use crate::basic::gfa::line_input::LONGEST_LINE;
use crate::basic::gfa::memory::Store;
use crate::basic::gfa::program::{Line, Program};
use crate::basic::gfa::{Rom, compiler};

const CONTROL: u8 = 0x04;
const ALTERNATE: u8 = 0x08;
const SHIFTS: u8 = 0x03;
const TAB_STOPS: usize = 8;
// Scan codes.
const ONE: u8 = 0x02;
const SIX: u8 = 0x07;
const ZERO: u8 = 0x0B;
const KEYPAD_MINUS: u8 = 0x4A;
const KEYPAD_SEVEN: u8 = 0x67;
const TAB: u8 = 0x0F;
const BACKSPACE: u8 = 0x0E;
const HOME: u8 = 0x47;
const UP: u8 = 0x48;
const LEFT: u8 = 0x4B;
const RIGHT: u8 = 0x4D;
const DOWN: u8 = 0x50;
const INSERT: u8 = 0x52;
const DELETE: u8 = 0x53;
const UNDO: u8 = 0x61;
const HELP: u8 = 0x62;
// Characters.
const CONTROL_N: u8 = 0x0E;
const CONTROL_O: u8 = 0x0F;
const CONTROL_P: u8 = 0x10;
const CONTROL_U: u8 = 0x15;
const CONTROL_Y: u8 = 0x19;
const CONTROL_Z: u8 = 0x1A;
const BELL: u8 = 7;

/// What the keypad's 7 8 9 4 5 6 1 2 3 0 and point stand for: shifts, a scan code and a character.
#[rustfmt::skip]
const KEYPAD: [[u8; 3]; 11] = [
    [CONTROL, HOME, 0], [0, UP, 0], [CONTROL, UP, 0],
    [0, LEFT, 0], [0; 3], [0, RIGHT, 0],
    [CONTROL, 0, CONTROL_Z], [0, DOWN, 0], [CONTROL, DOWN, 0],
    [0, INSERT, 0], [0, DELETE, 0],
];

/// Whether a line has a variable that the program lacks.
fn has_new_name(program: &Program, text: &[u8]) -> bool {
    let mut store = Store::default();
    let mut count_after = |program: &Program| {
        compiler::compile(program, &mut store);
        store.variables().count()
    };
    count_after(program) < count_after(&Program::of(&[text]))
}

impl Editor {
    /// The cursor's line as it is now.
    pub(super) fn text<'a>(&'a self, rom: &'a Rom) -> &'a [u8] {
        let stored = rom
            .basic
            .program
            .lines
            .get(self.line)
            .map(|line| &line.text);
        self.draft.as_ref().or(stored).map_or(b"", Vec::as_slice)
    }

    /// Replaces a part of it, and puts the cursor after that.
    pub(super) fn splice(&mut self, rom: &Rom, range: Range<usize>, new: &[u8]) {
        let mut text = self.text(rom).to_vec();
        let (start, end) = (range.start.min(text.len()), range.end.min(text.len()));
        text.splice(start..end, new.iter().copied());
        if text.trim_ascii_start().len() <= LONGEST_LINE {
            (self.draft, self.column) = (Some(text), start + new.len());
            self.set_mark(marks::CHANGED);
        } else {
            self.message = Some(format!("A line has at most {LONGEST_LINE} characters"));
        }
    }

    /// Puts the draft into the program, unless it is wrong. An empty line goes.
    pub(super) fn accept(&mut self, rom: &mut Rom) -> bool {
        let Some(draft) = &self.draft else {
            return true;
        };
        let program = &rom.basic.program;
        let old = program.lines.get(self.line);
        let inline = old.and_then(|line| line.inline.clone());
        let new = match format::tidy(draft, &program.context(self.line), program.style) {
            _ if draft.trim_ascii().is_empty() => Vec::new(),
            Some(text) if self.checks_names && has_new_name(program, &text) => {
                self.ask(Question::NewName);
                return false;
            }
            Some(text) if Cursor::new(&text).sees("INLINE") => vec![Line { text, inline }],
            Some(text) => vec![Line::new(text)],
            None => {
                self.message = Some("Syntax error".into());
                rom.tos.console.write(rom.bus, &[BELL]);
                return false;
            }
        };
        self.draft = None;
        self.replace_lines(rom, self.line..self.line + 1, new)
    }

    /// Gives whether the new lines fit.
    pub(super) fn replace_lines(
        &mut self,
        rom: &mut Rom,
        range: Range<usize>,
        new: Vec<Line>,
    ) -> bool {
        let (count, program) = (new.len(), &mut rom.basic.program);
        let range = range.start.min(program.lines.len())..range.end.min(program.lines.len());
        if let Err(error) = program.splice(range.clone(), new) {
            self.message = Some(error.message().into());
            return false;
        }
        self.has_changed_program = true;
        format::indent(&mut program.lines);
        rom.basic.inlines.clear();
        for mark in [&mut self.block.0, &mut self.block.1]
            .into_iter()
            .flatten()
            .chain(self.marks.lines_mut())
            .filter(|mark| **mark > range.start)
        {
            *mark = (*mark).max(range.end) - range.len() + count;
        }
        true
    }

    /// Leaves the line for another, if it can be left.
    pub(super) fn go_to(&mut self, rom: &mut Rom, line: usize) -> bool {
        let before = rom.basic.program.lines.len();
        let is_accepted = self.accept(rom);
        if is_accepted {
            let lines = &rom.basic.program.lines;
            let gone = usize::from(lines.len() < before && line > self.line);
            self.line = (line - gone).min(lines.len());
        }
        is_accepted
    }

    /// Goes so many lines of the screen down, or up.
    pub(super) fn go_by(&mut self, rom: &mut Rom, rows: isize) {
        let lines = format::unfolded(&rom.basic.program.lines);
        let row = lines
            .partition_point(|line| *line < self.line)
            .saturating_add_signed(rows);
        self.go_to(rom, lines.get(row).copied().unwrap_or(usize::MAX));
    }

    /// Opens an empty line before the cursor's.
    fn open_line(&mut self, rom: &mut Rom) {
        let here = self.line..self.line;
        if self.accept(rom) && self.replace_lines(rom, here, vec![Line::default()]) {
            let blanks = self.text(rom).to_vec();
            (self.column, self.draft) = (blanks.len(), Some(blanks));
        }
    }

    /// After a line that has been changed, a new one opens.
    pub(super) fn enter(&mut self, rom: &mut Rom) {
        let was_typed = self
            .draft
            .as_ref()
            .is_some_and(|draft| !draft.trim_ascii().is_empty());
        self.go_by(rom, 1);
        if was_typed && self.draft.is_none() {
            self.open_line(rom);
        } else if self.draft.is_none() {
            self.column = self.text(rom).len() - self.text(rom).trim_ascii_start().len();
        }
    }

    fn fold(&mut self, rom: &Rom) {
        let text = self.text(rom).trim_ascii_start();
        if let Some(other) = format::folded_otherwise(text) {
            self.splice(rom, 0..usize::MAX, &other);
        }
    }

    pub(super) fn key(&mut self, rom: &mut Rom, key: u32) -> Option<Leave> {
        let [shifts, scan_code, _, code] = key.to_be_bytes();
        if self.question.is_some() {
            return self.answer(rom, code);
        }
        let has_control = shifts & CONTROL != 0;
        let digit = || usize::from(scan_code - ONE + 1) % 10;
        match (
            scan_code,
            KEYPAD.get(usize::from(scan_code.wrapping_sub(KEYPAD_SEVEN))),
        ) {
            (ONE..=ZERO, _) if shifts & ALTERNATE != 0 => self.go_to_mark(rom, digit()),
            (ONE..=SIX, _) if has_control => self.set_mark(digit()),
            (KEYPAD_MINUS, _) if has_control => self.keypad_moves ^= true,
            (_, Some(other)) if has_control || self.keypad_moves => self.edit(rom, *other),
            _ => match Command::of_key(scan_code, code, shifts & SHIFTS != 0) {
                Some(command) => return self.command(rom, command),
                None => self.edit(rom, [shifts, scan_code, code]),
            },
        }
        None
    }

    fn edit(&mut self, rom: &mut Rom, [shifts, scan_code, code]: [u8; 3]) {
        let (length, page) = (self.text(rom).len(), self.text_rows(rom) as isize);
        let column = self.column.min(length);
        match (shifts & CONTROL != 0, scan_code, code) {
            (false, LEFT, _) => self.column = column.saturating_sub(1),
            (false, RIGHT, _) => self.column = column + 1,
            (true, LEFT, _) => self.column = 0,
            (true, RIGHT, _) => self.column = length,
            (false, UP, _) => self.go_by(rom, -1),
            (false, DOWN, _) => self.go_by(rom, 1),
            (true, UP, _) => self.go_by(rom, -page),
            (true, DOWN, _) => self.go_by(rom, page),
            (false, TAB, _) => self.column = column + TAB_STOPS,
            (true, TAB, _) => self.column = column.saturating_sub(TAB_STOPS),
            (to_start, HOME, _) => _ = self.go_to(rom, if to_start { 0 } else { self.top }),
            (_, INSERT, _) | (true, _, CONTROL_N) => self.open_line(rom),
            (_, UNDO, _) => {
                self.draft = self
                    .draft
                    .take()
                    .and(Some(Vec::new()))
                    .filter(|_| self.is_new(rom))
            }
            (_, HELP, _) => {
                self.fold(rom);
                if self.accept(rom) && self.inline(rom).is_some() {
                    self.ask(Question::Inline);
                }
            }
            (true, DELETE, _) | (true, _, CONTROL_Y) => {
                (self.deleted_line, self.draft) =
                    (rom.basic.program.lines.get(self.line).cloned(), None);
                self.replace_lines(rom, self.line..self.line + 1, Vec::new());
            }
            (_, DELETE, _) => self.splice(rom, column..column + 1, b""),
            (_, BACKSPACE, _) => self.splice(rom, column.saturating_sub(1)..column, b""),
            (_, _, b'\r') => self.enter(rom),
            (true, _, CONTROL_U) if self.accept(rom) => {
                self.replace_lines(
                    rom,
                    self.line..self.line,
                    self.deleted_line.iter().cloned().collect(),
                );
            }
            (true, _, CONTROL_P) => {
                self.deleted_text = self.text(rom)[column..].into();
                self.splice(rom, column..length, b"");
            }
            (true, _, CONTROL_O) => self.splice(rom, column..column, &self.deleted_text.clone()),
            (true, _, CONTROL_Z) => _ = self.go_to(rom, usize::MAX),
            (_, _, b' '..) => {
                self.splice(rom, column..column + usize::from(self.overwrites), &[code])
            }
            _ => {}
        }
    }

    /// Whether the cursor's line has only just been opened.
    fn is_new(&self, rom: &Rom) -> bool {
        let line = rom.basic.program.lines.get(self.line);
        line.is_some_and(|line| line.text.trim_ascii().is_empty())
    }
}
