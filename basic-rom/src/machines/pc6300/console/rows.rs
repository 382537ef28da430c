//! The table of rows, which joins them into logical lines, and scrolling, which keeps it in step.

use emu_core::Bus;
use serde::{Deserialize, Serialize};

use super::Console;
use crate::os::pc::bios::video::{Position, Window};

/// What follows the last character of a row.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(super) enum Ending {
    /// Nothing: the logical line ends.
    #[default]
    Return,
    /// The first character of the next row.
    Wrap,
    /// A line feed, and then the next row.
    LineFeed,
}

#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub(super) struct Row {
    /// How many columns were written to. What a POKE put beyond them, the editor does not see.
    pub(super) length: u8,
    pub(super) ending: Ending,
}

/// Places that move with the text when it scrolls.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub(super) struct Marks {
    /// Where the answer to INPUT begins.
    pub(super) start: Position,
    /// The place after its last character.
    pub(super) end: Position,
    /// Where the cursor returns to after a line is rewritten.
    pub(super) anchor: Position,
}

impl Console {
    pub(super) fn row(&self, row: u8) -> Row {
        self.rows[usize::from(row)]
    }

    pub(super) fn row_mut(&mut self, row: u8) -> &mut Row {
        &mut self.rows[usize::from(row)]
    }

    pub(super) fn continues(&self, row: u8) -> bool {
        row < self.bottom && self.row(row).ending != Ending::Return
    }

    /// The first row of the logical line that has this one.
    pub(super) fn first_row(&self, mut row: u8) -> u8 {
        while row > self.top && self.continues(row - 1) {
            row -= 1;
        }
        row
    }

    /// The place after the last character of the logical line that has this row.
    pub(super) fn line_end(&self, mut row: u8) -> Position {
        while self.continues(row) {
            row += 1;
        }
        let column = self.row(row).length;
        Position { row, column }
    }

    fn window(&self, top: u8, bottom: u8) -> Window {
        Window {
            top,
            left: 0,
            bottom,
            right: self.width - 1,
        }
    }

    pub(super) fn clear_rows(&mut self, bus: &mut Bus, top: u8, bottom: u8) {
        let blank = self.blank(&bus.memory);
        self.fill_rows(bus, top, bottom, blank);
    }

    /// Empties rows, and gives their cells an attribute.
    pub(super) fn fill_rows(&mut self, bus: &mut Bus, top: u8, bottom: u8, attribute: u8) {
        (self.page(&bus.memory)).clear(bus, self.window(top, bottom), attribute);
        (top..=bottom).for_each(|row| *self.row_mut(row) = Row::default());
    }

    /// Blanks a row from a place on, and ends the logical line there.
    pub(super) fn clear_from(&mut self, bus: &mut Bus, at: Position) {
        let window = Window {
            left: at.column,
            ..self.window(at.row, at.row)
        };
        let (page, blank) = (self.page(&bus.memory), self.blank(&bus.memory));
        page.clear(bus, window, blank);
        *self.row_mut(at.row) = Row {
            length: at.column,
            ending: Ending::Return,
        };
    }

    /// Drops the row `top`, and moves those below it up as far as `bottom`.
    pub(super) fn scroll_up(&mut self, bus: &mut Bus, top: u8, bottom: u8) {
        let (page, blank) = (self.page(&bus.memory), self.blank(&bus.memory));
        page.scroll_up(bus, self.window(top, bottom), 1, blank);
        self.rows[top.into()..=bottom.into()].rotate_left(1);
        *self.row_mut(bottom) = Row::default();
        self.move_marks(|row| row - u8::from(row > top && row <= bottom));
    }

    /// Opens a blank row at `top`. The last row of the window is lost.
    fn scroll_down(&mut self, bus: &mut Bus, top: u8) {
        let (page, blank, bottom) = (self.page(&bus.memory), self.blank(&bus.memory), self.bottom);
        page.scroll_down(bus, self.window(top, bottom), 1, blank);
        self.rows[top.into()..=bottom.into()].rotate_right(1);
        *self.row_mut(top) = Row::default();
        self.row_mut(bottom).ending = Ending::Return;
        self.move_marks(|row| row + u8::from(row >= top && row < bottom));
    }

    fn move_marks(&mut self, moved: impl Fn(u8) -> u8) {
        let Marks { start, end, anchor } = &mut self.marks;
        for mark in [start, end, anchor] {
            mark.row = moved(mark.row);
        }
    }

    /// Ends the cursor's row in the given way, and goes to the start of the next. The editor gives a
    /// line that grows a row of its own, where PRINT runs over what is there.
    pub(super) fn advance_row(&mut self, bus: &mut Bus, ending: Ending) {
        let row = self.cursor.row;
        let grows = ending != Ending::Return && !self.continues(row);
        if row <= self.bottom {
            self.row_mut(row).ending = ending;
        }
        if row >= self.bottom {
            self.scroll_up(bus, self.top, self.bottom);
        } else if grows && self.editing.is_some() {
            self.scroll_down(bus, row + 1);
        }
        self.cursor = Position::start_of((row + 1).clamp(self.top, self.bottom));
    }
}
