//! The screen's driver.
//!
//! | Code  | Does                                     | Code    | Does                            |
//! |-------|------------------------------------------|---------|---------------------------------|
//! | 8     | goes back, and erases                    | 26, 27  | down, up                        |
//! | 10-13 | starts the next row, and blanks it       | 28, 29  | home and 64 columns; start of the row |
//! | 14, 15 | cursor on, off                          | 30, 31  | blanks the rest of the row, of the screen |
//! | 23    | 32 columns                               | 192-255 | prints code - 192 blanks        |
//! | 24, 25 | left, right, within the row             |         |                                 |

use super::{Rom, map};

pub(super) const COLUMNS: u16 = 64;
pub(super) const CELLS: u16 = 1024;
pub(super) const ERASE: u8 = 8;
pub(super) const CURSOR_ON: u8 = 14;
pub(super) const CURSOR_OFF: u8 = 15;
pub(super) const CLEAR: [u8; 2] = [28, 31];
pub(super) const FIRST_RUN_OF_BLANKS: u8 = 192;

const WIDE: u8 = 0x08;
const UNDERLINE: u8 = b'_';
const BLOCK: u8 = 0x8F;
/// The cursor blinks with this bit of the heartbeats' count.
const BLINK_PHASE: u8 = 0x08;
/// The ROM's driver shows about 2,000 characters a second on a Model I.
const CHARACTER_COST: u32 = 850;
/// LDIR's cycles for a byte.
const MOVE_COST: u32 = 21;

fn cells<'a>(rom: &'a mut Rom) -> &'a mut [u8] {
    rom.bus.memory.slice_mut(map::TEXT, CELLS.into())
}

fn cursor(rom: &mut Rom) -> u16 {
    rom.ram().word(map::CURSOR) % CELLS
}

fn is_wide(rom: &mut Rom) -> bool {
    rom.ram().byte(map::TAPE_PORT_COPY) & WIDE != 0
}

pub(super) fn move_to(rom: &mut Rom, cell: u16) {
    let column = (cell % COLUMNS) >> u8::from(is_wide(rom));
    let mut ram = rom.ram();
    ram.set_word(map::CURSOR, map::TEXT.0 as u16 + cell % CELLS);
    ram.set_byte(map::COLUMN, column as u8);
}

fn set_wide(rom: &mut Rom, is_wide: bool) {
    let bits = rom.ram().byte(map::TAPE_PORT_COPY) & !WIDE | if is_wide { WIDE } else { 0 };
    rom.ram().set_byte(map::TAPE_PORT_COPY, bits);
    rom.bus.output(map::TAPE, bits);
}

/// Shows a character, or obeys a code.
pub(super) fn put(rom: &mut Rom, code: u8) {
    let (at, under) = (cursor(rom), rom.ram().byte(map::UNDER_CURSOR));
    if under != 0 {
        cells(rom)[usize::from(at)] = under;
    }
    let at = obey(rom, code, at) % CELLS;
    move_to(rom, at);
    let is_shown = code == CURSOR_ON || under != 0 && code != CURSOR_OFF;
    let under = if is_shown {
        cells(rom)[usize::from(at)]
    } else {
        0
    };
    rom.ram().set_byte(map::UNDER_CURSOR, under);
    draw_cursor(rom);
}

pub(super) fn draw_cursor(rom: &mut Rom) {
    let (at, under) = (cursor(rom), rom.ram().byte(map::UNDER_CURSOR));
    let is_dark = rom.ram().byte(map::HEARTBEATS) & BLINK_PHASE != 0;
    let shape = match rom.dialect.console.blinks {
        _ if under == 0 => return,
        false => UNDERLINE,
        true if is_dark => under,
        true => BLOCK,
    };
    cells(rom)[usize::from(at)] = shape;
}

/// Gives the cursor's new cell, which may have wrapped around.
fn obey(rom: &mut Rom, code: u8, at: u16) -> u16 {
    rom.spend(CHARACTER_COST);
    let (row, width) = (at - at % COLUMNS, 1 + u16::from(is_wide(rom)));
    match code {
        ERASE => {
            let before = at.wrapping_sub(width) % CELLS;
            blank(rom, before, before + 1)
        }
        10..=13 => {
            let next = scroll_to(rom, row + COLUMNS);
            blank(rom, next, next + COLUMNS)
        }
        23 => {
            set_wide(rom, true);
            at.next_multiple_of(2)
        }
        24 => row + at.wrapping_sub(width) % COLUMNS,
        25 => row + (at + 1) % COLUMNS,
        26 => at + COLUMNS,
        27 => at.wrapping_sub(COLUMNS),
        28 => {
            set_wide(rom, false);
            0
        }
        29 => row,
        30 => blank(rom, at, row + COLUMNS),
        31 => blank(rom, at, CELLS),
        b' '..FIRST_RUN_OF_BLANKS => {
            cells(rom)[usize::from(at)] = code;
            scroll_to(rom, at + width)
        }
        FIRST_RUN_OF_BLANKS.. => (FIRST_RUN_OF_BLANKS..code).fold(at, |at, _| obey(rom, b' ', at)),
        _ => at,
    }
}

/// FLS.
pub(super) fn fill(rom: &mut Rom, code: u8) {
    cells(rom).fill(code);
    rom.spend(MOVE_COST * u32::from(CELLS));
}

fn blank(rom: &mut Rom, start: u16, end: u16) -> u16 {
    cells(rom)[start.into()..end.into()].fill(b' ');
    rom.spend(MOVE_COST * u32::from(end - start));
    start
}

/// Scrolls if a cell lies beyond the screen, and gives where the cursor goes.
fn scroll_to(rom: &mut Rom, cell: u16) -> u16 {
    if cell < CELLS {
        return cell;
    }
    cells(rom).copy_within(usize::from(COLUMNS).., 0);
    rom.spend(MOVE_COST * u32::from(CELLS));
    blank(rom, CELLS - COLUMNS, CELLS)
}
