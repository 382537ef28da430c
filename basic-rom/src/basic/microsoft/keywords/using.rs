//! PRINT USING. The operand stack holds the channel, the format, and how far the format is used.

use crate::basic::microsoft::{
    Channel, Compiler, Dialect, Error, Outcome, Parsed, Rom, Text, Value,
};
use crate::basic::numbers::{Arithmetic, Picture};

const CHANNEL: usize = 0;
const FORMAT: usize = 1;
const OFFSET: usize = 2;

enum Field {
    Number(Picture),
    /// A string, cut or padded to a length if there is one.
    String(Option<usize>),
}

/// The field at the start of `format`, and its length.
fn field<D: Dialect>(format: &[u8]) -> Option<(Field, usize)> {
    let marks = D::LANGUAGE.using;
    match format {
        [b'!', ..] => Some((Field::String(Some(1)), 1)),
        [b'&', ..] if marks.has_escapes => Some((Field::String(None), 1)),
        [mark, rest @ ..] if *mark == marks.string => {
            let blanks = rest.iter().take_while(|byte| **byte == b' ').count();
            let length = blanks + 2;
            (rest.get(blanks) == Some(mark)).then_some((Field::String(Some(length)), length))
        }
        _ => Picture::parse_with(format, marks.exponent)
            .map(|(picture, length)| (Field::Number(picture), length)),
    }
}

/// Compiles what follows USING, and says whether the line is to be ended.
pub(super) fn items<D: Dialect>(c: &mut Compiler<D>) -> Parsed<bool> {
    c.parameter::<Text>()?;
    c.expect(";")?;
    c.mark(0)?;
    let ends_line = loop {
        step(c, |c| c.call(OFFSET + 1, text_before))?;
        step(c, |c| {
            c.expression().and_then(|()| c.call(OFFSET + 1, fill_field))
        })?;
        let is_separated = c.take(";") || c.take(",");
        if c.at_end() {
            break !is_separated;
        }
        if !is_separated {
            return Err(Error::SYNTAX);
        }
    };
    c.borrow(CHANNEL)?;
    c.call(
        FORMAT,
        |rom: &mut Rom<D>, format: Text, offset: u8, channel: Channel| {
            rom.ready_to_write(channel)?;
            print_text(rom, channel, &format, offset).map(drop)
        },
    )?;
    Ok(ends_line)
}

/// Calls a routine that takes the three operands and gives a new offset.
fn step<D: Dialect>(c: &mut Compiler<D>, call: impl FnOnce(&mut Compiler<D>) -> Parsed) -> Parsed {
    (CHANNEL..=OFFSET).try_for_each(|depth| c.borrow(depth))?;
    call(c)?;
    c.collapse(OFFSET)
}

/// Prints the format up to its next field or its end, and gives the offset of that.
fn print_text<D: Dialect>(
    rom: &mut Rom<D>,
    channel: Channel,
    format: &[u8],
    offset: u8,
) -> Outcome<u8> {
    let mut rest = format.get(offset.into()..).unwrap_or_default();
    let mut text = Text::new();
    while field::<D>(rest).is_none()
        && let (true, [b'_', byte, after @ ..]) | (_, [byte, after @ ..]) =
            (D::LANGUAGE.using.has_escapes, rest)
    {
        text.push(*byte);
        rest = after;
    }
    rom.write(channel, &text)?;
    Ok((format.len() - rest.len()) as u8)
}

/// Goes on to a field, starting the format over if it has run out.
fn text_before<D: Dialect>(
    rom: &mut Rom<D>,
    channel: Channel,
    format: Text,
    offset: u8,
) -> Outcome<u8> {
    rom.ready_to_write(channel)?;
    let mut reached = print_text(rom, channel, &format, offset)?;
    if usize::from(reached) == format.len() && offset > 0 {
        reached = print_text(rom, channel, &format, 0)?;
    }
    if usize::from(reached) == format.len() {
        return Error::ILLEGAL_FUNCTION_CALL.into();
    }
    Ok(reached)
}

fn fill_field<D: Dialect>(
    rom: &mut Rom<D>,
    channel: Channel,
    format: Text,
    offset: u8,
    value: Value,
) -> Outcome<u8> {
    rom.ready_to_write(channel)?;
    let (field, length) = format
        .get(offset.into()..)
        .and_then(field::<D>)
        .ok_or(Error::ILLEGAL_FUNCTION_CALL)?;
    let bytes = match (field, value) {
        (Field::Number(picture), Value::Number(number)) => {
            rom.spend(D::COSTS.digits);
            D::Arithmetic::format_using(number, &picture)
                .map_err(|_| Error::ILLEGAL_FUNCTION_CALL)?
        }
        (Field::String(width), Value::Text(text)) => {
            let mut bytes = text.to_vec();
            bytes.resize(width.unwrap_or(text.len()), b' ');
            bytes
        }
        _ => return Error::TYPE_MISMATCH.into(),
    };
    rom.write(channel, &bytes)?;
    Ok(offset + length as u8)
}
