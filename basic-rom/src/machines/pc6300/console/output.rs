//! Writing to the screen, with the control characters that PRINT obeys.

use emu_core::Bus;

use super::rows::Ending;
use super::{Console, KEY_ROW};
use crate::os::pc::bios::printer;
use crate::os::pc::bios::video::{Cell, Page, Position};

pub(super) const BELL: u8 = 7;
pub(super) const HOME: u8 = 11;
pub(super) const CLEAR: u8 = 12;
pub(super) const RIGHT: u8 = 28;
pub(super) const LEFT: u8 = 29;
pub(super) const UP: u8 = 30;
pub(super) const DOWN: u8 = 31;
/// The blank after `Ok` and error messages, by which the editor knows that they are not input.
pub(super) const MESSAGE_MARK: u8 = 255;

pub(super) const TAB_STOP: u8 = 8;

impl Console {
    /// Prints. Each carriage return and each line feed begins a new line.
    pub(crate) fn write(&mut self, bus: &mut Bus, codes: &[u8]) {
        self.hide_cursor(&mut bus.memory);
        let (page, attribute) = (self.page(&bus.memory), self.attribute(&bus.memory));
        for &code in codes {
            self.obey(bus, page, Cell { code, attribute });
        }
        self.show_cursor(bus);
        self.copy_to_printer(bus, codes);
    }

    /// Passes text on to the first printer, if Ctrl-PrtSc has asked for that.
    pub(super) fn copy_to_printer(&self, bus: &mut Bus, codes: &[u8]) {
        if self.prints_too {
            for code in codes.iter().filter(|&&code| code != MESSAGE_MARK) {
                let bytes = if *code == b'\r' {
                    b"\r\n"
                } else {
                    std::slice::from_ref(code)
                };
                printer::print(bus, 0, bytes);
            }
        }
    }

    /// Prints a line of the program, in which a line feed does not end the logical line.
    pub(crate) fn write_listing(&mut self, bus: &mut Bus, codes: &[u8]) {
        for (index, part) in codes.split(|&code| code == b'\n').enumerate() {
            if index > 0 {
                self.hide_cursor(&mut bus.memory);
                self.feed_line(bus);
                self.transcript.add(b'\n');
            }
            self.write(bus, part);
        }
    }

    /// Prints to a file on `SCRN:`. That begins a new line at its own width; if it is wider than the
    /// screen, the rest of a line piles up in the last column.
    pub(crate) fn write_within(&mut self, bus: &mut Bus, codes: &[u8], width: u8) {
        for &code in codes {
            if code != b'\r' && code != b'\n' {
                if self.cursor.column >= width {
                    self.write(bus, b"\r");
                }
                self.cursor.column = self.column();
            }
            self.write(bus, &[code]);
        }
    }

    /// Ends a PRINT statement's line. After a full row that leaves an empty one, as on an IBM PC,
    /// whose cursor has wrapped by then.
    pub(crate) fn end_printed_line(&mut self, bus: &mut Bus) {
        if self.is_row_full() && self.cursor.row != KEY_ROW {
            self.hide_cursor(&mut bus.memory);
            self.advance_row(bus, Ending::Return);
        }
        self.write(bus, b"\r");
    }

    /// Adds to the transcript what the BIOS has shown as a teletype.
    pub(crate) fn note_teletype(&mut self, codes: &[u8]) {
        self.bell |= codes.contains(&BELL);
        let shown = codes.iter().filter(|code| matches!(code, b'\n' | b' '..));
        shown.for_each(|&code| self.transcript.add(code));
    }

    /// Begins a new line, unless the cursor is at the start of one.
    pub(crate) fn fresh_line(&mut self, bus: &mut Bus) {
        if self.cursor.column > 0 {
            self.write(bus, b"\r");
        }
    }

    #[inline]
    fn obey(&mut self, bus: &mut Bus, page: Page, cell: Cell) {
        match cell.code {
            b'\r' | b'\n' => {
                self.advance_row(bus, Ending::Return);
                self.transcript.add(b'\n');
            }
            b'\t' => {
                for _ in self.cursor.column % TAB_STOP..TAB_STOP {
                    self.obey(bus, page, Cell { code: b' ', ..cell });
                }
            }
            BELL => self.bell = true,
            CLEAR => self.clear(bus),
            HOME | RIGHT | LEFT | UP | DOWN => self.step(cell.code),
            _ => {
                self.put(bus, page, cell);
                self.transcript.add(cell.code);
            }
        }
    }

    /// Writes a cell at the cursor, and moves on.
    #[inline]
    pub(super) fn put(&mut self, bus: &mut Bus, page: Page, cell: Cell) {
        if self.is_row_full() {
            if self.cursor.row > self.bottom {
                self.cursor.column = self.column();
            } else {
                self.advance_row(bus, Ending::Wrap);
            }
        }
        page.write(bus, self.cursor, cell);
        self.cursor.column += 1;
        let Position { row, column } = self.cursor;
        let entry = self.row_mut(row);
        entry.length = entry.length.max(column);
        if self.is_row_full() && self.continues(row) && self.row(row).ending == Ending::Wrap {
            self.cursor = Position::start_of(row + 1);
        }
    }

    /// Goes on in the next row, within the same logical line.
    pub(super) fn feed_line(&mut self, bus: &mut Bus) {
        self.advance_row(bus, Ending::LineFeed);
    }

    /// Moves the cursor by one of the control characters for that. It stays in the text window.
    pub(super) fn step(&mut self, code: u8) {
        let Position { row, column } = self.cursor;
        let (can_rise, can_sink) = (row > self.top && row <= self.bottom, row < self.bottom);
        let (row, column) = match code {
            HOME => (self.top, 0),
            RIGHT if column + 1 < self.width => (row, column + 1),
            RIGHT if can_sink => (row + 1, 0),
            LEFT if column > 0 => (row, column - 1),
            LEFT if can_rise => (row - 1, self.width - 1),
            UP if can_rise => (row - 1, column),
            DOWN if can_sink => (row + 1, column),
            _ => (row, column),
        };
        self.cursor = Position { row, column };
    }
}
