//! The text screen: 24 rows of 40 or 80 characters. Its cursor lies in the Apple's page zero.

use emu_core::{Address, Bus, Cycles};

use super::hardware::{self, CURSOR_COLUMN, CURSOR_ROW, INVERSE_MASK, Switch, WINDOW_TOP};

pub(super) const ROWS: u8 = 24;
pub(super) const NARROW: u8 = 40;
pub(super) const WIDE: u8 = 80;
const TEXT_PAGE: Address = Address(0xF400);
const IS_WIDE: Address = Address(0xE01F);
const PLAIN: u8 = 0x80;
const BLANK: u8 = b' ' | PLAIN;
/// What the 6502's loop spends on a row of 40, in the Z80's cycles.
const ROW_COST: Cycles = Cycles(1400);

pub(super) struct Screen<'a>(pub(super) &'a mut Bus);

/// Where a row of the text page starts. Lo-res has its blocks there too.
pub(super) fn row_start(row: u8) -> Address {
    TEXT_PAGE + hardware::row_offset(row)
}

impl Screen<'_> {
    /// Shows text alone, with so many columns, and clears it.
    pub(super) fn start(&mut self, columns: u8) {
        Switch::Page2.set(self.0, false);
        Switch::Alternate.set(self.0, true);
        for switch in [Switch::Store80, Switch::Columns80] {
            switch.set(self.0, columns == WIDE);
        }
        self.home();
    }

    pub(super) fn columns(&self) -> u8 {
        match self.0.peek(IS_WIDE) & 0x80 {
            0 => NARROW,
            _ => WIDE,
        }
    }

    /// The cursor's column and row, from 0.
    pub(super) fn cursor(&self) -> (u8, u8) {
        let [column, row] = [CURSOR_COLUMN, CURSOR_ROW].map(|at| self.0.memory.read(at));
        (column.min(self.columns() - 1), row.min(ROWS - 1))
    }

    pub(super) fn move_to(&mut self, column: u8, row: u8) {
        self.0.memory.write(CURSOR_COLUMN, column);
        self.0.memory.write(CURSOR_ROW, row);
    }

    fn top(&self) -> u8 {
        self.0.memory.read(WINDOW_TOP).min(ROWS - 1)
    }

    pub(super) fn set_top(&mut self, row: u8) {
        self.0.memory.write(WINDOW_TOP, row);
    }

    pub(super) fn set_inverse(&mut self, inverse: bool) {
        (self.0.memory).write(INVERSE_MASK, if inverse { 0x3F } else { 0xFF });
    }

    /// Clears the rows that scroll, and goes to the first.
    pub(super) fn home(&mut self) {
        (self.top()..ROWS).for_each(|row| self.fill_row(row, None));
        self.move_to(0, self.top());
    }

    /// Shows a character, and moves on.
    pub(super) fn put(&mut self, code: u8) {
        let byte = match code {
            _ if self.0.memory.read(INVERSE_MASK) & PLAIN != 0 => code | PLAIN,
            b'@'..=b'_' => code - b'@',
            _ => code,
        };
        self.change_cell(|_| byte);
        match self.cursor() {
            (column, row) if column + 1 < self.columns() => self.move_to(column + 1, row),
            (_, row) => {
                self.move_to(0, row);
                self.line_feed();
            }
        }
    }

    /// Turns the cell under the cursor from plain to inverse, or back.
    pub(super) fn flip_cursor(&mut self) {
        self.change_cell(|byte| byte ^ PLAIN);
    }

    pub(super) fn blank(&mut self) {
        self.change_cell(|_| BLANK);
    }

    pub(super) fn carriage_return(&mut self) {
        self.move_to(0, self.cursor().1);
    }

    pub(super) fn line_feed(&mut self) {
        let (column, row) = self.cursor();
        if row + 1 < ROWS {
            return self.move_to(column, row + 1);
        }
        for row in self.top()..ROWS {
            self.fill_row(row, Some(row + 1).filter(|below| *below < ROWS));
        }
    }

    pub(super) fn back(&mut self) {
        match self.cursor() {
            (0, 0) => {}
            (0, row) => self.move_to(self.columns() - 1, row - 1),
            (column, row) => self.move_to(column - 1, row),
        }
    }

    /// With 80 columns, the even ones lie in the card's page, which takes the place of the Apple's.
    fn in_page(&mut self, is_cards: bool, work: impl FnOnce(&mut Bus)) {
        if !is_cards {
            return work(self.0);
        }
        Switch::Page2.set(self.0, true);
        work(self.0);
        Switch::Page2.set(self.0, false);
    }

    fn change_cell(&mut self, change: impl FnOnce(u8) -> u8) {
        let ((column, row), is_wide) = (self.cursor(), self.columns() == WIDE);
        let cell = row_start(row) + u32::from(column >> u8::from(is_wide));
        self.in_page(is_wide && column % 2 == 0, |bus| {
            bus.memory.write(cell, change(bus.memory.read(cell)));
        });
    }

    /// Makes a row a copy of another, or blank.
    fn fill_row(&mut self, row: u8, source: Option<u8>) {
        for page in 0..self.columns() / NARROW {
            self.in_page(page == 1, |bus| {
                let mut bytes = [BLANK; NARROW as usize];
                if let Some(source) = source {
                    bytes.copy_from_slice(bus.memory.slice(row_start(source), NARROW.into()));
                }
                bus.memory.write_all(row_start(row), &bytes);
                bus.clock.spend(ROW_COST);
            });
        }
    }
}
