//! Lo-res, with its blocks in the text page, and hi-res.

use emu_core::Address;

use super::Keyword;
use crate::basic::microsoft::{Assigned, Compiler, Error, Outcome, Parameter, Parsed, Within};
use crate::machines::softcard::hardware::{BLOCK_COLOUR, Switch};
use crate::machines::softcard::hires::{HEIGHT, Point, REVERSE, WIDTH};
use crate::machines::softcard::screen::{ROWS, Screen, row_start};
use crate::machines::softcard::{Apple, Rom, console};

const BLOCK_COLUMNS: i16 = 40;
const BLOCK_ROWS: i16 = 48;
/// How many rows of text the graphics cover in mixed mode.
const MIXED_ROWS: u8 = 20;
/// What the 6502's routine spends on a block, in the Z80's cycles.
const BLOCK_COST: u32 = 120;

type Column = Within<0, { BLOCK_COLUMNS - 1 }>;
type Row = Within<0, { BLOCK_ROWS - 1 }>;
type Colour = Within<0, 15>;
type X = Within<0, { WIDTH - 1 }>;
type Y = Within<0, { HEIGHT - 1 }>;
type Shade = Within<0, { REVERSE as i16 }>;

#[rustfmt::skip]
pub(super) fn table() -> Vec<Keyword> {
    vec![
        Keyword::statement("GR [screen] [, colour]", "Shows lo-res, filled with a colour: screen 0 is 40 by 40 over four rows of text, and 1 is 40 by 48.", start_blocks),
        Keyword::statement("COLOR = colour", "Sets the colour of lo-res blocks, from 0 to 15.", |rom: &mut Rom, Assigned(colour)| set_colour(rom, colour)),
        Keyword::function("COLOR", "That colour.", |rom: &mut Rom| Ok(rom.bus.memory.read(BLOCK_COLOUR) & 0x0F)),
        Keyword::statement("PLOT x, y", "Draws a block.", |rom: &mut Rom, x: Column, y: Row| fill(rom, [x, x], [y, y])),
        Keyword::compiled_statement("HLIN left, right AT y", "Draws a row of blocks.", |c| ends_at::<Column, Row>(c).and_then(|()| c.call(0, |rom: &mut Rom, left, right, y| fill(rom, [left, right], [y, y])))),
        Keyword::compiled_statement("VLIN top, bottom AT x", "Draws a column of blocks.", |c| ends_at::<Row, Column>(c).and_then(|()| c.call(0, |rom: &mut Rom, top, bottom, x| fill(rom, [x, x], [top, bottom])))),
        Keyword::function("SCRN(x, y)", "The colour of a block.", block_colour),
        Keyword::statement("HGR [screen] [, colour]", "Shows hi-res, filled with a colour: screen 0 is 280 by 160 over four rows of text, and 1 is 280 by 192; 2 and 3 are the same, not filled.", start_dots),
        Keyword::statement("HCOLOR = colour", "Sets the colour of hi-res: 0 black, 1 green, 2 violet, 3 white, 4 black, 5 orange, 6 blue, 7 white; 8 to 11 are wide blacks and whites, and 12 reverses.", |rom: &mut Rom, Assigned(shade)| set_shade(rom, shade)),
        Keyword::function("HCOLOR", "That colour.", |rom: &mut Rom| Ok(rom.dialect.brush.colour)),
        Keyword::compiled_statement("HPLOT [x, y] [TO x, y]...", "Draws a dot, and lines on from it or from the last one.", draw),
        Keyword::function("HSCRN(x, y)", "-1 if a dot is lit, else 0.", |rom: &mut Rom, Within(x): X, Within(y): Y| Ok(Point { x, y }.is_lit(&rom.bus.memory))),
    ]
}

fn show_graphics(rom: &mut Rom, is_hires: bool, is_mixed: bool) {
    Switch::HiRes.set(rom.bus, is_hires);
    Switch::Mixed.set(rom.bus, is_mixed);
    Switch::Text.set(rom.bus, false);
}

fn start_blocks(rom: &mut Rom, screen: Option<Within<0, 1>>, colour: Option<Colour>) -> Outcome {
    let is_mixed = screen.is_none_or(|Within(screen)| screen == 0);
    let rows = if is_mixed {
        2 * i16::from(MIXED_ROWS)
    } else {
        BLOCK_ROWS
    };
    show_graphics(rom, false, is_mixed);
    Screen(rom.bus).set_top(MIXED_ROWS);
    console::move_to(rom, 0, ROWS - 1);
    rom.dialect.has_blocks = true;
    set_colour(rom, colour.unwrap_or(Within(0)))?;
    fill(
        rom,
        [0, BLOCK_COLUMNS - 1].map(Within),
        [0, rows - 1].map(Within),
    )
}

fn set_colour(rom: &mut Rom, Within(colour): Colour) -> Outcome {
    rom.bus.memory.write(BLOCK_COLOUR, colour as u8 * 0x11);
    Ok(())
}

fn ends_at<End: Parameter, Across: Parameter>(c: &mut Compiler<Apple>) -> Parsed {
    c.parameter::<End>()?;
    End::compile_later(c)?;
    c.expect("AT")?;
    c.parameter::<Across>()
}

/// The byte that holds a block, and the shift to its half of that.
fn block(x: i16, y: i16) -> (Address, i16) {
    (row_start(y as u8 / 2) + x as u32, y % 2 * 4)
}

fn fill(rom: &mut Rom, [left, right]: [Column; 2], [top, bottom]: [Row; 2]) -> Outcome {
    if left.0 > right.0 || top.0 > bottom.0 {
        return Error::ILLEGAL_FUNCTION_CALL.into();
    }
    let colour = rom.bus.memory.read(BLOCK_COLOUR);
    for y in top.0..=bottom.0 {
        for x in left.0..=right.0 {
            let (address, shift) = block(x, y);
            let old = rom.bus.memory.read(address);
            rom.bus
                .memory
                .write(address, old ^ (old ^ colour) & 0x0F << shift);
        }
        rom.spend(BLOCK_COST * (right.0 - left.0 + 1) as u32);
    }
    Ok(())
}

fn block_colour(rom: &mut Rom, Within(x): Column, Within(y): Row) -> Outcome<u8> {
    let (address, shift) = block(x, y);
    Ok(rom.bus.memory.read(address) >> shift & 0x0F)
}

fn start_dots(rom: &mut Rom, screen: Option<Within<0, 3>>, shade: Option<Shade>) -> Outcome {
    let screen = screen.map_or(0, |Within(screen)| screen);
    show_graphics(rom, true, screen % 2 == 0);
    set_shade(rom, shade.unwrap_or(Within(0)))?;
    if screen < 2 {
        rom.dialect.brush.fill(rom.bus);
    }
    Ok(())
}

fn set_shade(rom: &mut Rom, Within(shade): Shade) -> Outcome {
    rom.dialect.brush.colour = shade as u8;
    Ok(())
}

fn draw(c: &mut Compiler<Apple>) -> Parsed {
    if !c.sees("TO") {
        c.statement_of(|rom: &mut Rom, Within(x): X, Within(y): Y| {
            rom.dialect.brush.plot(rom.bus, Point { x, y });
            Ok(())
        })?;
    }
    while c.take("TO") {
        c.statement_of(|rom: &mut Rom, Within(x): X, Within(y): Y| {
            rom.dialect.brush.line_to(rom.bus, Point { x, y });
            Ok(())
        })?;
    }
    Ok(())
}
