//! The text window: setting it, clearing it, and finding places in it.

use emu_core::Bus;

use super::{Console, KEY_ROW, ROWS};
use crate::basic::microsoft::Error;
use crate::os::pc::bios::video::{Cell, Position, Window};

impl Console {
    /// `VIEW PRINT`, with rows from 1.
    pub(crate) fn set_window(
        &mut self,
        bus: &mut Bus,
        rows: Option<(u8, u8)>,
    ) -> Result<(), Error> {
        let (top, bottom) = rows.unwrap_or((1, KEY_ROW));
        if top == 0 || top > bottom || bottom > KEY_ROW {
            return Err(Error::ILLEGAL_FUNCTION_CALL);
        }
        (self.top, self.bottom) = (top - 1, bottom - 1);
        self.has_named_rows = rows.is_some();
        self.go_home(bus);
        Ok(())
    }

    fn has_window(&self) -> bool {
        (self.top, self.bottom) != (0, KEY_ROW - 1)
    }

    /// `CLS`: all of a picture; in text, the text window and the row of the function keys.
    pub(crate) fn clear(&mut self, bus: &mut Bus) {
        if self.has_window() && self.active_raster().is_none() {
            self.clear_window(bus);
            self.renew_key_row(bus);
        } else {
            self.clear_screen(bus);
        }
    }

    /// `CLS 0`.
    pub(crate) fn clear_screen(&mut self, bus: &mut Bus) {
        self.hide_cursor(&mut bus.memory);
        let (page, paper) = (self.page(&bus.memory), self.paper(&bus.memory));
        page.clear(bus, Window::ALL, paper);
        self.rows = Default::default();
        self.renew_key_row(bus);
        self.go_home(bus);
    }

    /// `CLS 2`.
    pub(crate) fn clear_window(&mut self, bus: &mut Bus) {
        self.hide_cursor(&mut bus.memory);
        let paper = self.paper(&bus.memory);
        self.fill_rows(bus, self.top, self.bottom, paper);
        self.go_home(bus);
    }

    fn renew_key_row(&mut self, bus: &mut Bus) {
        self.clear_rows(bus, KEY_ROW, KEY_ROW);
        self.draw_keys(bus);
    }

    fn go_home(&mut self, bus: &mut Bus) {
        self.cursor = Position::start_of(self.top);
        self.show_cursor(bus);
    }

    /// The place at a row and a column from 1, if a program may go there.
    fn place(&self, row: u8, column: u8) -> Result<Position, Error> {
        let last_row = if self.has_window() {
            self.bottom + 1
        } else {
            ROWS
        };
        if !(self.top + 1..=last_row).contains(&row) || !(1..=self.width).contains(&column) {
            return Err(Error::ILLEGAL_FUNCTION_CALL);
        }
        let (row, column) = (row - 1, column - 1);
        Ok(Position { row, column })
    }

    /// `LOCATE`.
    pub(crate) fn locate(
        &mut self,
        bus: &mut Bus,
        [row, column, style @ ..]: [Option<u8>; 5],
    ) -> Result<(), Error> {
        let moves = row.or(column).is_some();
        let at = self.place(
            row.unwrap_or(self.next_row()),
            column.unwrap_or(self.next_column()),
        )?;
        if at.row == KEY_ROW && (self.shows_keys() || self.has_named_rows) && row.is_some() {
            return Err(Error::ILLEGAL_FUNCTION_CALL);
        }
        self.style_cursor(self.page(&bus.memory), style)?;
        if moves {
            self.cursor = at;
        }
        self.show_cursor(bus);
        Ok(())
    }

    /// The `SCREEN` function. A picture has no attributes, and there they read as 0.
    pub(crate) fn read_cell(&mut self, bus: &mut Bus, row: u8, column: u8) -> Result<Cell, Error> {
        let at = self.place(row, column)?;
        self.hide_cursor(&mut bus.memory);
        let page = self.page(&bus.memory);
        let cell = page.read(&bus.memory, at);
        let attribute = page.raster().map_or(cell.attribute, |_| 0);
        Ok(Cell { attribute, ..cell })
    }
}
