//! The text screen, and where the cursor and the printer's head are.

use super::Keyword;
use crate::basic::microsoft::{Outcome, Value, Within};
use crate::machines::softcard::hardware::Switch;
use crate::machines::softcard::screen::{ROWS, Screen};
use crate::machines::softcard::{Rom, console};

#[rustfmt::skip]
pub(super) fn table() -> Vec<Keyword> {
    vec![
        Keyword::statement("TEXT", "Shows text alone, with the cursor on the last row. After GR it clears the screen.", text),
        Keyword::statement("HOME", "Clears the text, and moves the cursor to its upper left corner.", home),
        Keyword::statement("HTAB column", "Moves the cursor to a column, from 1 and modulo the width.", move_across),
        Keyword::statement("VTAB row", "Moves the cursor to a row, from 1 and modulo 24.", move_down),
        Keyword::function("POS(x)", "The cursor's column, from 1.", |rom: &mut Rom, _: Value| Ok(rom.dialect.console.pen.column.wrapping_add(1))),
        Keyword::function("VPOS(x)", "The cursor's row, from 1.", |rom: &mut Rom, _: Value| Ok(Screen(rom.bus).cursor().1 + 1)),
        Keyword::function("LPOS(x)", "The column of the printer's head, from 1.", |rom: &mut Rom, _: Value| Ok(rom.dialect.printer.0.column.wrapping_add(1))),
        Keyword::statement("INVERSE", "Prints dark characters on light from now on.", |rom: &mut Rom| set_inverse(rom, true)),
        Keyword::statement("NORMAL", "Prints light characters on dark from now on.", |rom: &mut Rom| set_inverse(rom, false)),
        Keyword::statement("WIDTH columns", "Sets where lines are broken, from 15; 255 is never. Over 40, the screen has 80 columns.", width),
    ]
}

fn text(rom: &mut Rom) -> Outcome {
    Switch::Text.set(rom.bus, true);
    Switch::Page2.set(rom.bus, false);
    Screen(rom.bus).set_top(0);
    if std::mem::take(&mut rom.dialect.has_blocks) {
        console::home(rom);
    }
    console::move_to(rom, 0, ROWS - 1);
    Ok(())
}

fn home(rom: &mut Rom) -> Outcome {
    console::home(rom);
    Ok(())
}

fn move_across(rom: &mut Rom, Within(column): Within<1, 255>) -> Outcome {
    let screen = Screen(rom.bus);
    let width = screen.columns().min(rom.dialect.console.pen.width).max(1);
    let row = screen.cursor().1;
    console::move_to(rom, (column - 1) as u8 % width, row);
    Ok(())
}

fn move_down(rom: &mut Rom, Within(row): Within<1, 255>) -> Outcome {
    let column = Screen(rom.bus).cursor().0;
    console::move_to(rom, column, (row - 1) as u8 % ROWS);
    Ok(())
}

fn set_inverse(rom: &mut Rom, inverse: bool) -> Outcome {
    Screen(rom.bus).set_inverse(inverse);
    Ok(())
}

fn width(rom: &mut Rom, Within(width): Within<15, 255>) -> Outcome {
    console::set_width(rom, width as u8);
    Ok(())
}
