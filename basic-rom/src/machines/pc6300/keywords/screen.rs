//! The screen's modes, colours, cursor and text window.

use super::Keyword;
use crate::basic::microsoft::{
    Array, End, Error, Kind, Outcome, Parameter, Parsed, Text, Token, Value, Within,
};
use crate::machines::pc6300::console::ScreenRequest;
use crate::machines::pc6300::devices::Attachment;
use crate::machines::pc6300::{Pc, Rom, storage};

type Compiler<'a> = crate::basic::microsoft::Compiler<'a, Pc>;

const SCREEN_ROWS: u8 = 25;
/// PALETTE USING wants so many elements, whatever the palette's size.
const PALETTE_ELEMENTS: usize = 256;
/// The value that leaves a position of a palette as it is.
const UNCHANGED: i16 = -1;

#[rustfmt::skip]
pub(super) fn table() -> Vec<Keyword> {
    vec![
        Keyword::compiled_statement("SCREEN [mode] [, [burst] [, [active page] [, visible page]]]", "Sets the mode: 0 text, 1 320x200, 2 640x200, 100 640x400, 101 to 106 the enhancement board's.", screen_list),
        Keyword::compiled_function("SCREEN(row, column [, attribute])", "The code of the character at a place; its attribute if the third argument is not 0.", screen_function),
        Keyword::compiled_statement("COLOR [colour] [, colour]...", "In text: ink, paper and border. In 320x200: background and palette. In 640 dots: ink.", colour_list),
        Keyword::compiled_statement("CLS [what]", "Clears the screen or its viewport; 0 all, 1 the graphics viewport, 2 the text window.", |c| with_loose_bytes(c, 1, clear)),
        Keyword::compiled_statement("LOCATE [row] [, [column] [, [visible] [, [first line] [, last line]]]]", "Moves the cursor, shows or hides it, and gives it a shape.", |c| with_loose_bytes(c, 5, locate)),
        Keyword::compiled_statement("WIDTH {columns | device, columns}", "Gives the screen 40 or 80 columns, or sets where a device's lines are broken.", width),
        Keyword::function("CSRLIN", "The cursor's row, from 1.", |rom: &mut Rom| Ok(rom.dialect.console.next_row())),
        Keyword::function("POS(dummy)", "The cursor's column, from 1.", |rom: &mut Rom, _: Value| Ok(rom.dialect.console.next_column())),
        Keyword::compiled_statement("VIEW PRINT [top TO bottom]", "Keeps text and scrolling to some rows; with none, to all but the last.", view_print),
        Keyword::statement("PCOPY from, to", "Copies one page of text over another.", copy_page),
        Keyword::statement("PALETTE [position] [, effect]", "Sets a position of the enhancement board's palette; with no effect, restores it or them all.", palette),
        Keyword::statement("PALETTE USING array(index)", "Sets the whole of the enhancement board's palette from 256 integers; -1 leaves a position alone.", palette_using),
    ]
}

/// What SCREEN, COLOR, CLS and LOCATE are given.
type Bytes = Vec<Option<u8>>;

/// Compiles bytes with commas between them, of which all but the last may be left out.
fn byte_list(c: &mut Compiler) -> Parsed {
    c.list(|c| c.optional::<u8>(!c.sees(",")))
}

fn screen_list(c: &mut Compiler) -> Parsed {
    let depth = c.depth();
    byte_list(c)?;
    c.end()?;
    c.call(depth, screen)
}

/// COLOR's list may end in a closing bracket, as some published programs have it.
fn colour_list(c: &mut Compiler) -> Parsed {
    let depth = c.depth();
    if c.at_end() {
        return Err(Error::ILLEGAL_FUNCTION_CALL);
    }
    byte_list(c)?;
    let is_closed = c.take(")") && !c.sees(",");
    if !is_closed && !c.at_end() {
        return Err(Error::ILLEGAL_FUNCTION_CALL);
    }
    c.end()?;
    c.call(depth, colour)
}

/// Compiles a byte that may be left out, with the comma that may follow it.
fn loose_byte(c: &mut Compiler) -> Parsed {
    c.parameter::<Option<u8>>()?;
    end_loose_byte(c)
}

fn end_loose_byte(c: &mut Compiler) -> Parsed {
    let is_ended = c.at_end() || c.take(",");
    is_ended.then_some(()).ok_or(Error::ILLEGAL_FUNCTION_CALL)
}

fn with_loose_bytes(
    c: &mut Compiler,
    count: usize,
    routine: fn(&mut Rom, Bytes) -> Outcome,
) -> Parsed {
    let depth = c.depth();
    (0..count).try_for_each(|_| loose_byte(c))?;
    c.end()?;
    c.call(depth, routine)
}

/// Exactly so many bytes, unless more were given.
fn padded<const N: usize>(given: &Bytes) -> Result<[Option<u8>; N], Error> {
    let bytes = std::array::from_fn(|index| given.get(index).copied().flatten());
    (given.len() <= N)
        .then_some(bytes)
        .ok_or(Error::ILLEGAL_FUNCTION_CALL)
}

fn screen(rom: &mut Rom, given: Bytes) -> Outcome {
    let [mode, burst, active_page, visible_page] = padded(&given)?;
    let request = ScreenRequest {
        mode,
        burst,
        active_page,
        visible_page,
    };
    if rom.dialect.console.set_screen(rom.bus, request)? {
        rom.dialect.graphics = Default::default();
    }
    Ok(())
}

fn screen_function(c: &mut Compiler) -> Parsed {
    let depth = c.depth();
    let require = |found: bool| found.then_some(()).ok_or(Error::ILLEGAL_FUNCTION_CALL);
    c.expect("(")?;
    require(!c.at_end())?;
    c.parameter::<u8>()?;
    require(c.take(","))?;
    c.parameter::<u8>()?;
    Option::<u8>::compile_later(c)?;
    require(c.take(")"))?;
    c.call(depth, read_screen)
}

fn read_screen(rom: &mut Rom, row: u8, column: u8, attribute: Option<u8>) -> Outcome<u8> {
    // One of the two may be 0, and then means 1.
    if (row, column) == (0, 0) {
        return Error::ILLEGAL_FUNCTION_CALL.into();
    }
    let cell = rom
        .dialect
        .console
        .read_cell(rom.bus, row.max(1), column.max(1))?;
    Ok(if attribute > Some(0) {
        cell.attribute
    } else {
        cell.code
    })
}

fn colour(rom: &mut Rom, given: Bytes) -> Outcome {
    let pc = &mut *rom.dialect;
    pc.console.set_colours(rom.bus, &given)?;
    pc.graphics.colour = None;
    Ok(())
}

fn clear(rom: &mut Rom, given: Bytes) -> Outcome {
    let Pc {
        console, graphics, ..
    } = &mut *rom.dialect;
    let [what] = padded(&given)?;
    match what.or(graphics.has_viewport().then_some(1)) {
        None => console.clear(rom.bus),
        Some(0) => console.clear_screen(rom.bus),
        Some(1) if !graphics.has_viewport() && console.active_raster().is_some() => {
            console.clear_screen(rom.bus)
        }
        Some(1) => {
            console.prepare_to_draw(&mut rom.bus.memory);
            if let Some(raster) = console.drawing_raster() {
                graphics.canvas(rom.bus, raster).clear(0);
            }
        }
        Some(2) => {
            console.clear_window(rom.bus);
            return Ok(());
        }
        Some(_) => return Error::ILLEGAL_FUNCTION_CALL.into(),
    }
    graphics.go_to_middle();
    Ok(())
}

fn locate(rom: &mut Rom, given: Bytes) -> Outcome {
    Ok(rom.dialect.console.locate(rom.bus, padded(&given)?)?)
}

fn width(c: &mut Compiler) -> Parsed {
    let depth = c.depth();
    let mut after_first = c.text();
    // A constant must be the whole argument.
    if matches!(after_first.next(), Token::Number(_))
        && !after_first.at_end()
        && !after_first.sees(",")
    {
        return Err(Error::ILLEGAL_FUNCTION_CALL);
    }
    if c.sees(",") {
        c.mark(0)?;
    } else {
        c.expression()?;
        if c.kind() == Kind::String {
            u8::compile_later(c)?;
            c.end()?;
            return c.call(depth, set_device_width);
        }
        Within::<1, 255>::convert(c)?;
    }
    end_loose_byte(c)?;
    loose_byte(c)?;
    c.end()?;
    c.call(depth, set_screen_size)
}

/// No `columns` were given if they are 0.
fn set_screen_size(rom: &mut Rom, columns: u8, rows: Option<u8>) -> Outcome {
    match (columns, rows) {
        (0, None | Some(SCREEN_ROWS)) => Ok(()),
        (_, None | Some(SCREEN_ROWS)) => set_screen_width(rom, columns),
        _ => Error::ILLEGAL_FUNCTION_CALL.into(),
    }
}

fn set_screen_width(rom: &mut Rom, columns: u8) -> Outcome {
    if rom.dialect.console.set_width(rom.bus, columns)? {
        rom.dialect.graphics = Default::default();
    }
    Ok(())
}

fn set_device_width(rom: &mut Rom, device: Text, columns: u8) -> Outcome {
    let (name, _settings) = storage::device_name(&device).ok_or(Error::BAD_FILE_NAME)?;
    match name.as_slice() {
        b"SCRN" => set_screen_width(rom, columns),
        name => Attachment::set_usual_width(rom, name, columns),
    }
}

fn view_print(c: &mut Compiler) -> Parsed {
    let depth = c.depth();
    if !c.at_end() {
        c.parameter::<u8>()?;
        c.expect("TO")?;
        c.parameter::<u8>()?;
    }
    c.call(depth, |rom: &mut Rom, rows: Vec<u8>| {
        let rows = rows.first().copied().zip(rows.last().copied());
        Ok(rom.dialect.console.set_window(rom.bus, rows)?)
    })
}

fn copy_page(rom: &mut Rom, from: u8, to: u8, _: End) -> Outcome {
    Ok(rom.dialect.console.copy_page(rom.bus, from, to)?)
}

fn palette(rom: &mut Rom, position: Option<u8>, effect: Option<i16>) -> Outcome {
    let console = &mut rom.dialect.console;
    let all = (0..=u8::MAX).take(console.palette_size()?);
    match (position, effect) {
        (None, None) => console.set_palette(rom.bus, all.map(|position| (position, None)))?,
        (_, None) => console.set_palette(rom.bus, position.map(|position| (position, None)))?,
        (_, Some(effect)) => {
            console.set_palette(rom.bus, change(position.unwrap_or(0), effect)?)?
        }
    }
    Ok(())
}

/// What an effect does to a position. One above 255 counts modulo 256.
fn change(position: u8, effect: i16) -> Result<Option<(u8, Option<u8>)>, Error> {
    match effect {
        ..UNCHANGED => Err(Error::ILLEGAL_FUNCTION_CALL),
        UNCHANGED => Ok(None),
        _ => Ok(Some((position, Some(effect as u8)))),
    }
}

fn palette_using(rom: &mut Rom, array: Array) -> Outcome {
    let size = rom.dialect.console.palette_size()?;
    if array.kind != Kind::Integer {
        return Error::TYPE_MISMATCH.into();
    }
    let elements = rom.array_bytes(array)?.step_by(2);
    if elements.len() < PALETTE_ELEMENTS {
        return Error::ILLEGAL_FUNCTION_CALL.into();
    }
    let ram = rom.ram();
    let changes = (0..=u8::MAX).zip(elements).take(size);
    let changes = changes.map(|(position, at)| change(position, ram.word(at) as i16));
    let changes: Vec<_> = changes.collect::<Result<_, _>>()?;
    Ok(rom
        .dialect
        .console
        .set_palette(rom.bus, changes.into_iter().flatten())?)
}
