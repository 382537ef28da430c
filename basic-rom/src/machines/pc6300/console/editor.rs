//! The full screen editor. Keys change the screen, and Enter reads back the line under the cursor.

use emu_core::{Bus, Memory, Time};
use serde::{Deserialize, Serialize};

use super::Console;
use super::line::Piece;
use super::output::{BELL, CLEAR, DOWN, HOME, LEFT, MESSAGE_MARK, RIGHT, TAB_STOP, UP};
use super::rows::Ending;
use crate::os::pc::bios::keyboard::{self, Key};
use crate::os::pc::bios::video::Position;

const PREVIOUS_WORD: u8 = 2;
const BREAK: u8 = 3;
const ERASE_REST: u8 = 5;
const NEXT_WORD: u8 = 6;
const BACKSPACE: u8 = 8;
const END: u8 = 14;
const INSERT: u8 = 18;
const TURN_KEY_ROW: u8 = 20;
const ERASE_LINE: u8 = 21;
const DELETE_WORD: u8 = 23;
const ERASE_WINDOW: u8 = 26;
const ESCAPE: u8 = 27;
const DELETE: u8 = 127;

/// The control character that each key of the keypad stands for, by its extended code.
const SPECIAL_KEYS: [(u8, u8); 13] = [
    (71, HOME),
    (72, UP),
    (75, LEFT),
    (77, RIGHT),
    (79, END),
    (80, DOWN),
    (82, INSERT),
    (83, DELETE),
    (115, PREVIOUS_WORD),
    (116, NEXT_WORD),
    (117, ERASE_REST),
    (118, ERASE_WINDOW),
    (119, CLEAR),
];
const CONTROL_PRINT_SCREEN: u8 = 114;

/// The longest line that is read.
const LINE_LIMIT: usize = 255;

/// What a line is wanted for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Purpose {
    /// A command or a line of the program: the whole logical line, with what AUTO put there.
    Command,
    /// The answer to INPUT: what is typed from the cursor on.
    Answer,
    /// The answer to `INPUT;`, after which the cursor stays on its row.
    AnswerInLine,
}

/// How far the editor has come.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Edit {
    /// It waits for more keys.
    Pending,
    /// Enter was pressed on this line. A command is given without the blanks at its end.
    Line(Vec<u8>),
    /// The user broke off. The cursor is at the start of a new line.
    Break,
}

#[derive(Debug, Serialize, Deserialize)]
pub(super) struct Editing {
    pub(super) purpose: Purpose,
    pub(super) inserting: bool,
}

impl Console {
    /// Starts the editor, after any prompt has been written.
    pub(crate) fn begin_line(&mut self, bus: &mut Bus, purpose: Purpose) {
        self.hide_cursor(&mut bus.memory);
        let inserting = false;
        self.editing = Some(Editing { purpose, inserting });
        if purpose == Purpose::Command {
            self.cursors.restore_for_commands();
        }
        let row = self.cursor.row;
        if row > self.top {
            self.row_mut(row - 1).ending = Ending::Return;
        }
        let line = self.pieces(&bus.memory, self.cursor, self.line_end(row));
        let is_message = line.iter().flatten().any(|cell| cell.code == MESSAGE_MARK);
        if is_message && purpose == Purpose::Command {
            self.truncate(bus);
        }
        (self.marks.start, self.marks.end) = (self.cursor, self.cursor);
        self.show_cursor(bus);
    }

    /// Shows a line of the program, and starts the editor with the cursor on its character `index`.
    pub(crate) fn offer_line(&mut self, bus: &mut Bus, line: &[u8], index: usize) {
        let (before, after) = line.split_at(index.min(line.len()));
        self.begin_line(bus, Purpose::Command);
        self.hide_cursor(&mut bus.memory);
        self.truncate(bus);
        self.write_listing(bus, before);
        self.marks.anchor = self.cursor;
        self.write_listing(bus, after);
        self.hide_cursor(&mut bus.memory);
        self.cursor = self.marks.anchor;
        self.show_cursor(bus);
    }

    /// Leaves the editor with no line, for a caller that has other plans.
    pub(crate) fn abandon_line(&mut self, bus: &mut Bus) {
        self.editing = None;
        self.show_cursor(bus);
    }

    /// Works off the keys that there are, but begins no new one once the clock has reached `until`.
    pub(crate) fn poll(&mut self, bus: &mut Bus, until: Time) -> Edit {
        let mut outcome = Edit::Pending;
        while outcome == Edit::Pending && bus.now() < until {
            let code = if keyboard::take_break(&mut bus.memory) {
                Some(BREAK)
            } else if let Some(key) = self.read_key(bus) {
                self.editing_code(&mut bus.memory, key)
            } else {
                break;
            };
            self.hide_cursor(&mut bus.memory);
            match code {
                Some(b'\r') => outcome = Edit::Line(self.finish(bus, false)),
                Some(BREAK) => {
                    self.drop_soft_key(&mut bus.memory);
                    self.finish(bus, true);
                    outcome = Edit::Break;
                }
                Some(code) => self.edit(bus, code),
                None => {}
            }
        }
        self.show_cursor(bus);
        outcome
    }

    /// The code that a key stands for here. The keys that have none do their work at once.
    fn editing_code(&mut self, memory: &mut Memory, key: Key) -> Option<u8> {
        let special = SPECIAL_KEYS
            .iter()
            .find(|(extended, _)| *extended == key.scan);
        match (key.code, special) {
            (1.., _) => return Some(key.code),
            (0, Some(&(_, code))) => return Some(code),
            _ if key.scan == CONTROL_PRINT_SCREEN => self.prints_too = !self.prints_too,
            _ => self.type_keyword(memory, key.scan),
        }
        None
    }

    fn edit(&mut self, bus: &mut Bus, code: u8) {
        let mut inserting = self.editing.as_ref().is_some_and(|it| it.inserting);
        match code {
            INSERT => inserting = !inserting,
            BACKSPACE => self.backspace(bus),
            DELETE => self.delete(bus, |_| 1),
            DELETE_WORD => self.delete(bus, word_length),
            TURN_KEY_ROW => self.turn_key_row(bus),
            b'\t' if inserting => {
                for _ in self.cursor.column % TAB_STOP..TAB_STOP {
                    self.type_in(bus, b' ', true);
                }
            }
            b'\t' => (self.cursor.column % TAB_STOP..TAB_STOP).for_each(|_| self.step(RIGHT)),
            // An answer takes a line feed only at its end.
            b'\n' if self.is_in_answer() && self.cursor < self.marks.end => {}
            b'\n' | b' '.. => self.type_in(bus, code, inserting),
            _ => inserting = self.move_or_erase(bus, code, inserting),
        }
        self.stretch_answer();
        if let Some(editing) = &mut self.editing {
            editing.inserting = inserting;
        }
    }

    /// The keys that end insert mode. The answer is whether that goes on, after a key that is none.
    fn move_or_erase(&mut self, bus: &mut Bus, code: u8, inserting: bool) -> bool {
        match code {
            HOME | RIGHT | LEFT | UP | DOWN => self.step(code),
            END => self.cursor = self.line_end(self.cursor.row),
            PREVIOUS_WORD | NEXT_WORD => {
                let word = self.find_word(&bus.memory, code == NEXT_WORD);
                self.cursor = word.unwrap_or(self.cursor);
            }
            BELL => self.bell = true,
            CLEAR => {
                self.clear(bus);
                (self.marks.start, self.marks.end) = (self.cursor, self.cursor);
            }
            ERASE_REST => self.truncate(bus),
            ERASE_LINE | ESCAPE => {
                self.cursor = self.line_start();
                self.truncate(bus);
            }
            ERASE_WINDOW => {
                self.truncate(bus);
                self.clear_rows(bus, self.cursor.row + 1, self.bottom);
            }
            _ => {
                self.type_in(bus, code, inserting);
                return inserting;
            }
        }
        false
    }

    fn type_in(&mut self, bus: &mut Bus, code: u8, inserting: bool) {
        let piece = self.typed(&bus.memory, code).filter(|_| code != b'\n');
        if inserting {
            self.rewrite(bus, |rest| rest.insert(0, piece));
        }
        if piece.is_none() && self.cursor.row > self.bottom {
            return;
        }
        self.lay(bus, &[piece]);
        self.stretch_answer();
    }

    fn backspace(&mut self, bus: &mut Bus) {
        if self.cursor > self.line_start() {
            self.step(LEFT);
            // From beyond the end of a row, it goes back to what was last written there.
            let row = self.row(self.cursor.row);
            let last = row
                .length
                .saturating_sub((row.ending != Ending::LineFeed).into());
            self.cursor.column = self.cursor.column.min(last);
            self.cursor = self.cursor.max(self.line_start());
        }
        self.delete(bus, |_| 1);
    }

    /// Deletes as many pieces from the cursor on as `count` finds among their codes.
    fn delete(&mut self, bus: &mut Bus, count: fn(&[u8]) -> usize) {
        self.rewrite(bus, |rest| {
            rest.drain(..count(&codes(rest)).min(rest.len()));
        });
    }

    /// Reads the line under the cursor, and leaves the editor.
    fn finish(&mut self, bus: &mut Bus, broken_off: bool) -> Vec<u8> {
        let line_end = self.line_end(self.cursor.row);
        let end = if self.is_answering() {
            line_end.min(self.marks.end)
        } else {
            line_end
        };
        let mut line = codes(&self.pieces(&bus.memory, self.line_start(), end));
        line.truncate(LINE_LIMIT);
        if !self.is_answering() {
            line.truncate(line.trim_ascii_end().len());
        }
        let purpose = self.editing.take().map(|editing| editing.purpose);
        match purpose {
            Some(Purpose::Command) => self.transcript.echo_line(&line),
            _ => self.transcript.echo(&line),
        }
        self.copy_to_printer(bus, &line);
        if purpose != Some(Purpose::AnswerInLine) || broken_off {
            self.cursor = Position::start_of(line_end.row);
            self.write(bus, b"\r");
        }
        line
    }
}

fn codes(pieces: &[Piece]) -> Vec<u8> {
    let code = |piece: &Piece| piece.map_or(b'\n', |cell| cell.code);
    pieces.iter().map(code).collect()
}

/// How far it is to the start of the next word.
fn word_length(codes: &[u8]) -> usize {
    let word = codes
        .iter()
        .take_while(|it| it.is_ascii_alphanumeric())
        .count();
    word + codes[word..]
        .iter()
        .take_while(|it| !it.is_ascii_alphanumeric())
        .count()
}
