//! Between the picture's pixels and its bytes, for the debugger.

use emu_core::Address;
use emu_core::debug::{Bits, Region};

use super::picture::{
    BYTE_DOTS, CELL_HEIGHT, HIRES_PAGES, LINE_HEIGHT, ROW_BYTES, ROWS, WIDTH, row_offset,
};
use super::switches::{Switch, TEXT_PAGE, TEXT_PAGE_SIZE, VISIBLE_LINES, Video};

impl Video {
    pub(crate) fn regions() -> Vec<Region> {
        vec![
            Region::new("hi-res picture", HIRES_PAGES[0], HIRES_PAGES[1]),
            Region::new(
                "text and lo-res picture",
                TEXT_PAGE,
                TEXT_PAGE + TEXT_PAGE_SIZE as u32,
            ),
        ]
    }

    pub(crate) fn describe(&self, address: Address) -> Option<String> {
        let in_page = |page: Address, size| {
            Some(address.0.checked_sub(page.0)? as usize).filter(|at| *at < size)
        };
        let place = |offset: usize| {
            let columns = |row| Some((row, offset.checked_sub(row_offset(row))?));
            (0..ROWS)
                .filter_map(columns)
                .find(|(_, column)| *column < ROW_BYTES)
        };
        if let Some(offset) = in_page(HIRES_PAGES[0], CELL_HEIGHT * TEXT_PAGE_SIZE) {
            let (row, column) = place(offset % TEXT_PAGE_SIZE)?;
            let (x, y) = (
                column * BYTE_DOTS,
                row * CELL_HEIGHT + offset / TEXT_PAGE_SIZE,
            );
            return Some(format!(
                "hi-res dots {x} to {} of line {y}",
                x + BYTE_DOTS - 1
            ));
        }
        let (row, x) = place(in_page(TEXT_PAGE, TEXT_PAGE_SIZE)?)?;
        let column = match self.is_on(Switch::Columns80) {
            true => 2 * x + usize::from(!self.card_is_banked_in()),
            false => x,
        };
        Some(match self.is_text(row) || self.is_on(Switch::HiRes) {
            true => format!("character at row {}, column {}", row + 1, column + 1),
            false => format!("lo-res blocks {x},{} and {x},{}", 2 * row, 2 * row + 1),
        })
    }

    /// A cell of the text page that is banked out has no address.
    pub(crate) fn bits_of_pixel(&self, x: usize, y: usize) -> Option<Bits> {
        let y = y / LINE_HEIGHT;
        let (row, line, dot) = (y / CELL_HEIGHT, y % CELL_HEIGHT, x / 2);
        let is_in_cards_page =
            self.is_text(row) && self.is_on(Switch::Columns80) && (x / BYTE_DOTS).is_multiple_of(2);
        let is_hires = !self.is_text(row) && self.is_on(Switch::HiRes);
        if x >= WIDTH
            || y >= VISIBLE_LINES
            || !is_hires && is_in_cards_page != self.card_is_banked_in()
        {
            return None;
        }
        let (start, mask) = match is_hires {
            true => (self.dots_start(y), 0x80 | 1 << (dot % BYTE_DOTS)),
            false => {
                let start = self.text_page() + row_offset(row) as u32;
                (
                    start,
                    if self.is_text(row) {
                        0xFF
                    } else {
                        0x0F << (line & 4)
                    },
                )
            }
        };
        let address = start + (dot / BYTE_DOTS) as u32;
        Some(Bits { address, mask })
    }
}
