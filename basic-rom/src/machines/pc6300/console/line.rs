//! Reading and changing the logical line under the cursor.

use emu_core::{Bus, Memory};

use super::rows::Ending;
use super::{Console, Purpose};
use crate::os::pc::bios::video::{Cell, Position};

/// A character of a logical line, or `None` for a line feed.
pub(super) type Piece = Option<Cell>;

impl Console {
    /// Whether the cursor is on the logical line where INPUT is being answered. There the editor
    /// leaves alone the prompt before the answer, and whatever the program has put behind it.
    pub(super) fn is_in_answer(&self) -> bool {
        self.is_answering() && self.first_row(self.cursor.row) == self.marks.start.row
    }

    pub(super) fn is_answering(&self) -> bool {
        (self.editing.as_ref()).is_some_and(|editing| editing.purpose != Purpose::Command)
    }

    pub(super) fn line_start(&self) -> Position {
        match self.is_in_answer() {
            true => self.marks.start,
            false => Position::start_of(self.first_row(self.cursor.row)),
        }
    }

    /// Stretches the answer to INPUT as far as the cursor has gone.
    pub(super) fn stretch_answer(&mut self) {
        if self.is_in_answer() {
            self.marks.start = self.marks.start.min(self.cursor);
            self.marks.end = self.marks.end.max(self.cursor);
        }
    }

    /// The cell as the editor reads it: what is no character in a picture is a space.
    pub(super) fn cell(&self, memory: &Memory, at: Position) -> Cell {
        let page = self.page(memory);
        let cell = page.read(memory, at);
        let code = if cell.code == 0 { b' ' } else { cell.code };
        Cell { code, ..cell }
    }

    /// What a logical line has from one place up to another.
    pub(super) fn pieces(&self, memory: &Memory, from: Position, to: Position) -> Vec<Piece> {
        let mut pieces = Vec::new();
        for row in from.row..=to.row {
            let first = if row == from.row { from.column } else { 0 };
            let limit = if row == to.row { to.column } else { self.width };
            let columns = first..limit.min(self.row(row).length);
            pieces.extend(columns.map(|column| Some(self.cell(memory, Position { row, column }))));
            if row < to.row && self.row(row).ending == Ending::LineFeed {
                pieces.push(None);
            }
        }
        pieces
    }

    /// Erases from the cursor to the end of the logical line. The rows that it went on in close up,
    /// but for the last one of an answer.
    pub(super) fn truncate(&mut self, bus: &mut Bus) {
        let (row, in_answer) = (self.cursor.row, self.is_in_answer());
        let mut last = self.line_end(row).row;
        if in_answer && self.marks.end.row > row {
            last = self.marks.end.row.min(last);
            self.clear_from(bus, Position::start_of(last));
            last = last.saturating_sub(1);
        }
        for _ in row..last {
            self.scroll_up(bus, row + 1, self.bottom);
        }
        self.clear_from(bus, self.cursor);
        if in_answer {
            self.marks.end = self.cursor;
        }
    }

    /// Changes what the logical line has from the cursor on, and lays it out again. The cursor stays.
    pub(super) fn rewrite(&mut self, bus: &mut Bus, change: impl FnOnce(&mut Vec<Piece>)) {
        let (in_answer, line_end) = (self.is_in_answer(), self.line_end(self.cursor.row));
        let end = if in_answer {
            self.marks.end.min(line_end)
        } else {
            line_end
        };
        let before = self.pieces(&bus.memory, self.cursor, end);
        let mut after = before.clone();
        change(&mut after);
        if after == before {
            return;
        }
        let has_line_feed = before.contains(&None) || after.contains(&None);
        let in_place = !has_line_feed && (in_answer || end.row == self.cursor.row);
        if !in_place {
            // An answer that gives up all its rows would leave one behind.
            self.marks.end.row = self.marks.end.row.min(self.cursor.row);
            self.truncate(bus);
        }
        self.marks.anchor = self.cursor;
        self.lay(bus, &after);
        let new_end = self.cursor;
        if in_place && after.len() < before.len() {
            let blank = self.typed(&bus.memory, b' ');
            self.lay(bus, &vec![blank; before.len() - after.len()]);
            if end == line_end && end.row == new_end.row {
                self.row_mut(end.row).length = new_end.column;
            }
        }
        if in_answer {
            self.marks.end = new_end;
        }
        self.cursor = self.marks.anchor;
    }

    /// A character in the colour of the moment.
    pub(super) fn typed(&self, memory: &Memory, code: u8) -> Piece {
        let attribute = self.attribute(memory);
        Some(Cell { code, attribute })
    }

    /// Writes pieces from the cursor on.
    pub(super) fn lay(&mut self, bus: &mut Bus, pieces: &[Piece]) {
        let page = self.page(&bus.memory);
        for piece in pieces {
            match *piece {
                Some(cell) => self.put(bus, page, cell),
                None => self.feed_line(bus),
            }
        }
    }

    /// The start of the next word after the cursor, or of the one before it, in the text window.
    pub(super) fn find_word(&self, memory: &Memory, forwards: bool) -> Option<Position> {
        let width = u16::from(self.width);
        let index = |at: Position| u16::from(at.row) * width + u16::from(at.column);
        let place = |index: u16| Position {
            row: (index / width) as u8,
            column: (index % width) as u8,
        };
        let in_word = |index| self.cell(memory, place(index)).code.is_ascii_alphanumeric();
        let begins_word = |&index: &u16| {
            let at = place(index);
            let begins_line = at.column == 0 && self.first_row(at.row) == at.row;
            in_word(index) && (begins_line || !in_word(index - 1))
        };
        let [first, end] = [self.top, self.bottom + 1].map(|row| index(Position::start_of(row)));
        let found = match forwards {
            true => (index(self.cursor) + 1..end).find(begins_word),
            false => (first..index(self.cursor)).rfind(begins_word),
        };
        found.map(place)
    }
}
