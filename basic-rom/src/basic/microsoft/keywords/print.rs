//! PRINT and WRITE. The channel stays at the bottom of the operand stack, and each item is a call.

use super::using;
use crate::basic::microsoft::{
    Channel, Compiler, Device, Dialect, FileNumber, Keyword, Outcome, Parsed, Pen, Rom, Value,
    text_of,
};

#[rustfmt::skip]
pub(crate) fn table<D: Dialect>() -> Vec<Keyword<D>> {
    vec![
        Keyword::compiled_statement("PRINT [item {;|,}]...", "Shows values. A comma moves to the next zone of 14 columns; either sign at the end keeps the line open.", |c| print_to(c, Channel::SCREEN)),
        Keyword::compiled_statement("PRINT #file, [item {;|,}]...", "Writes to a file what PRINT would show.", |c| file(c).and_then(|()| items(c))),
        Keyword::compiled_statement("LPRINT [item {;|,}]...", "Sends to the printer what PRINT would show.", |c| print_to(c, Channel::PRINTER)),
        Keyword::word("USING", "PRINT USING format; item [; item]...", "Lays values out by a format: ! & \\ \\ for strings; # . , + - ** $$ ^^^^ for numbers."),
        Keyword::word("TAB", "TAB(column)", "In PRINT: moves to a column, on the next line if it is already past."),
        Keyword::word("SPC", "SPC(count)", "In PRINT: prints blanks."),
        Keyword::compiled_statement("WRITE [item [, item]...]", "Shows values with commas between them and strings in quotes.", |c| c.mark(Channel::SCREEN).and_then(|()| write(c))),
        Keyword::compiled_statement("WRITE #file, [item [, item]...]", "Writes values so that INPUT # can read them back.", |c| file(c).and_then(|()| write(c))),
        Keyword::statement("WIDTH #file, columns", "Sets where a file's lines are broken; 255 is never.", |rom: &mut Rom<D>, FileNumber(file): FileNumber, width: u8| rom.set_file_width(file, width)),
        Keyword::statement("WIDTH LPRINT columns", "Sets where the printer's lines are broken; 255 is never.", |rom: &mut Rom<D>, width: u8| D::printer().set_width(rom, width)),
    ]
}

fn print_to<D: Dialect>(c: &mut Compiler<D>, channel: i32) -> Parsed {
    c.mark(channel)?;
    items(c)
}

fn file<D: Dialect>(c: &mut Compiler<D>) -> Parsed {
    c.parameter::<u8>()?;
    c.borrow(0)?;
    c.call(1, |rom: &mut Rom<D>, channel: Channel| {
        rom.ready_to_write(channel).map(drop)
    })?;
    c.expect(",")
}

fn items<D: Dialect>(c: &mut Compiler<D>) -> Parsed {
    let mut ends_line = true;
    while !c.at_end() {
        ends_line = false;
        if c.take(";") {
            continue;
        }
        if c.take("USING") {
            ends_line = using::items(c)?;
            break;
        }
        if let Some(ends) = D::compile_print_item(c)? {
            ends_line = ends;
            continue;
        }
        c.borrow(0)?;
        if c.take(",") {
            c.call(1, next_zone)?;
        } else if c.take("TAB(") {
            spacing(c, tab)?;
        } else if c.take("SPC(") {
            spacing(c, space)?;
        } else {
            c.expression()?;
            c.call(1, item)?;
            ends_line = true;
        }
    }
    if ends_line {
        c.call(0, new_line)
    } else {
        Ok(())
    }
}

fn spacing<D: Dialect>(
    c: &mut Compiler<D>,
    routine: fn(&mut Rom<D>, Channel, u16) -> Outcome,
) -> Parsed {
    c.parameter::<u16>()?;
    c.expect(")")?;
    c.call(1, routine)
}

fn new_line<D: Dialect>(rom: &mut Rom<D>, channel: Channel) -> Outcome {
    rom.ready_to_write(channel)?;
    rom.end_line(channel)
}

pub(crate) fn item<D: Dialect>(rom: &mut Rom<D>, channel: Channel, value: Value) -> Outcome {
    let pen = rom.ready_to_write(channel)?;
    let stays_whole = D::LANGUAGE.keeps_strings_whole || matches!(value, Value::Number(_));
    let text = match value {
        Value::Text(text) => text,
        Value::Number(number) => text_of(rom.digits_of(number) + " "),
    };
    if stays_whole && pen.column > 0 && !fits(pen, &text) {
        break_line(rom, channel)?;
    }
    rom.write(channel, &text)
}

/// An item is not split between lines, unless it has a line break of its own.
fn fits(pen: Pen, text: &[u8]) -> bool {
    let length = || text.iter().filter(|byte| **byte >= b' ').count();
    pen.limit()
        .is_none_or(|width| usize::from(pen.column) + length() <= width.into())
        || text.iter().any(|byte| matches!(byte, b'\r' | b'\n'))
}

fn break_line<D: Dialect>(rom: &mut Rom<D>, channel: Channel) -> Outcome {
    match channel {
        Channel::Screen => D::break_line(rom),
        _ => rom.end_line(channel),
    }
}

pub(crate) fn blanks<D: Dialect>(rom: &mut Rom<D>, channel: Channel, count: u8) -> Outcome {
    rom.write(channel, &[b' '; u8::MAX as usize][..count.into()])
}

fn next_zone<D: Dialect>(rom: &mut Rom<D>, channel: Channel) -> Outcome {
    let (pen, zone) = (rom.ready_to_write(channel)?, D::LANGUAGE.zone);
    if pen
        .limit()
        .is_some_and(|width| width >= zone && pen.column / zone + 1 >= width / zone)
    {
        return break_line(rom, channel);
    }
    blanks(rom, channel, zone - pen.column % zone)
}

/// A count of columns, brought within the width. A negative one is none.
fn within_line(pen: Pen, count: i16) -> u8 {
    (count.max(0) % pen.limit().map_or(256, i16::from)) as u8
}

fn tab<D: Dialect>(rom: &mut Rom<D>, channel: Channel, column: u16) -> Outcome {
    let pen = rom.ready_to_write(channel)?;
    let column = within_line(pen, (column as i16).saturating_sub(1));
    if column < pen.column {
        break_line(rom, channel)?;
    }
    blanks(
        rom,
        channel,
        column.checked_sub(pen.column).unwrap_or(column),
    )
}

fn space<D: Dialect>(rom: &mut Rom<D>, channel: Channel, count: u16) -> Outcome {
    let pen = rom.ready_to_write(channel)?;
    blanks(rom, channel, within_line(pen, count as i16))
}

fn write<D: Dialect>(c: &mut Compiler<D>) -> Parsed {
    let mut is_more = !c.at_end();
    while is_more {
        c.borrow(0)?;
        c.expression()?;
        is_more = c.take(",") || c.take(";");
        c.mark(is_more)?;
        c.call(1, write_item)?;
    }
    c.end()?;
    c.call(0, |rom: &mut Rom<D>, channel: Channel| {
        rom.ready_to_write(channel)?;
        rom.write(channel, &vec![b' '; rom.padding(channel).into()])?;
        rom.end_line(channel)
    })
}

fn write_item<D: Dialect>(
    rom: &mut Rom<D>,
    channel: Channel,
    value: Value,
    is_more: bool,
) -> Outcome {
    rom.ready_to_write(channel)?;
    let mut bytes = match value {
        Value::Text(text) => [b"\"", text.as_slice(), b"\""].concat(),
        Value::Number(number) => rom.digits_of(number).trim_start().into(),
    };
    bytes.extend(is_more.then_some(b','));
    rom.write(channel, &bytes)
}
