//! Functions of strings, and the statements that change one in place.

use super::math::{cint, double_of};
use crate::basic::microsoft::compiler::Bounds;
use crate::basic::microsoft::engine::{Op, Place};
use crate::basic::microsoft::memory::Descriptor;
use crate::basic::microsoft::{
    Assigned, Compiler, Dialect, Error, Keyword, Kind, Outcome, Parsed, Rom, StringVariable, Text,
    Value, Within, text_of,
};
use crate::basic::numbers::{Arithmetic, Double, Number, Single};

#[rustfmt::skip]
pub(crate) fn table<D: Dialect>() -> Vec<Keyword<D>> {
    vec![
        Keyword::compiled_function("LEN(string)", "The number of characters.", |c| measure(c, |from, to| Op::Length { from, to })),
        Keyword::compiled_function("ASC(string)", "The code of the first character.", |c| measure(c, |from, to| Op::Code { from, to })),
        Keyword::compiled_function("CHR$(code)", "The character with a code from 0 to 255.", character),
        Keyword::compiled_function("LEFT$(string, length)", "The first characters.", left),
        Keyword::compiled_function("RIGHT$(string, length)", "The last characters.", right),
        Keyword::compiled_function("MID$(string, start [, length])", "The characters from a position, counted from 1.", middle),
        Keyword::compiled_statement("MID$(variable, start [, length]) = string", "Overwrites part of a string, which keeps its length.", overwrite),
        Keyword::compiled_function("INSTR([start,] string, sought)", "Where one string first occurs in another, or 0.", find),
        Keyword::function("SPACE$(length)", "A string of blanks.", |_: &mut Rom<D>, length: u8| Ok(repeated(b' ', length))),
        Keyword::function("STRING$(length, {code|string})", "A string of one character, repeated.", string),
        Keyword::function("STR$(x)", "A number as PRINT shows it, without the blank after it.", spell),
        Keyword::function("VAL(string)", "The number that a string starts with, or 0.", value),
        Keyword::function("HEX$(n)", "An integer in hexadecimal.", |_: &mut Rom<D>, n: u16| Ok(text_of(format!("{n:X}")))),
        Keyword::function("OCT$(n)", "An integer in octal.", |_: &mut Rom<D>, n: u16| Ok(text_of(format!("{n:o}")))),
        Keyword::function("MKI$(n)", "The two bytes of an integer.", |_: &mut Rom<D>, n: i16| Ok(text_of(n.to_le_bytes()))),
        Keyword::function("MKS$(x)", "The four bytes of a single.", |_: &mut Rom<D>, x: Single| Ok(text_of(x.to_bits().to_le_bytes()))),
        Keyword::function("MKD$(x)", "The eight bytes of a double.", |_: &mut Rom<D>, x: Double| Ok(text_of(x.to_bits().to_le_bytes()))),
        Keyword::function("CVI(string)", "The integer in two bytes.", |_: &mut Rom<D>, s: Text| first(&s).map(i16::from_le_bytes)),
        Keyword::function("CVS(string)", "The single in four bytes.", |_: &mut Rom<D>, s: Text| first(&s).map(u32::from_le_bytes).map(Single::from_bits)),
        Keyword::function("CVD(string)", "The double in eight bytes.", |_: &mut Rom<D>, s: Text| first(&s).map(u64::from_le_bytes).map(Double::from_bits)),
        Keyword::statement("LSET variable = string", "Fills a string or a field from the left, padding with blanks.", set_left),
        Keyword::statement("RSET variable = string", "Fills a string or a field from the right, padding with blanks.", set_right),
    ]
}

fn measure<D: Dialect>(c: &mut Compiler<D>, op: fn(Place, Place) -> Op) -> Parsed {
    c.parenthesized()?;
    c.convert(Kind::String)?;
    c.spend(D::COSTS.call);
    let from = c.pop()?.place;
    c.compute_whole(Bounds::BYTE, |to| op(from, to))
}

fn character<D: Dialect>(c: &mut Compiler<D>) -> Parsed {
    c.parenthesized()?;
    c.limit(0, u8::MAX.into())?;
    c.spend(D::COSTS.call + D::COSTS.string);
    let from = c.pop()?.place;
    c.compute(Kind::String, |to| Op::Character { from, to })
}

/// The `(string, byte` that LEFT$, RIGHT$ and MID$ start with.
fn string_and_byte<D: Dialect>(c: &mut Compiler<D>) -> Parsed {
    c.expect("(")?;
    c.expression()?;
    c.expect(",")?;
    c.convert(Kind::String)?;
    c.spend(D::COSTS.call + D::COSTS.string);
    c.parameter::<u8>()
}

fn left<D: Dialect>(c: &mut Compiler<D>) -> Parsed {
    string_and_byte(c)?;
    c.expect(")")?;
    c.mark(1)?;
    let (start, length) = (c.pop()?.place, c.pop()?.place);
    substring(c, start, length)
}

fn right<D: Dialect>(c: &mut Compiler<D>) -> Parsed {
    string_and_byte(c)?;
    c.expect(")")?;
    let (length, from) = (c.pop()?.place, c.pop()?.place);
    c.compute(Kind::String, |to| Op::Right { from, length, to })
}

fn middle<D: Dialect>(c: &mut Compiler<D>) -> Parsed {
    string_and_byte(c)?;
    c.limit(1, u8::MAX.into())?;
    length_or_all(c)?;
    let (length, start) = (c.pop()?.place, c.pop()?.place);
    substring(c, start, length)
}

fn length_or_all<D: Dialect>(c: &mut Compiler<D>) -> Parsed {
    if c.take(",") {
        c.parameter::<u8>()
    } else {
        c.mark(u8::MAX)
    }?;
    c.expect(")")
}

fn substring<D: Dialect>(c: &mut Compiler<D>, start: Place, length: Place) -> Parsed {
    let (from, depth) = (c.pop()?.place, c.depth() as u16);
    c.compute(Kind::String, |_| Op::Middle {
        from,
        start,
        length,
        depth,
    })
}

fn overwrite<D: Dialect>(c: &mut Compiler<D>) -> Parsed {
    c.expect("(")?;
    c.parameter::<StringVariable>()?;
    c.borrow(0)?;
    c.call(
        1,
        |rom: &mut Rom<D>, StringVariable(variable): StringVariable| {
            Ok(rom.ram().own_characters(variable).map(drop)?)
        },
    )?;
    c.expect(",")?;
    c.parameter::<Within<1, 255>>()?;
    length_or_all(c)?;
    c.parameter::<Assigned<Descriptor>>()?;
    c.call(0, overwrite_part)
}

fn overwrite_part<D: Dialect>(
    rom: &mut Rom<D>,
    StringVariable(variable): StringVariable,
    start: u8,
    length: u8,
    source: Descriptor,
) -> Outcome {
    let mut ram = rom.ram();
    let (source, target) = (ram.release(source), ram.span(variable));
    let room = target
        .length
        .checked_sub(start)
        .ok_or(Error::ILLEGAL_FUNCTION_CALL)?
        + 1;
    let to = target.address.wrapping_add(u16::from(start) - 1);
    // A byte at a time, so that a string that is written into itself repeats.
    for index in 0..length.min(room).min(source.length).into() {
        ram.set_byte(
            to.wrapping_add(index),
            ram.byte(source.address.wrapping_add(index)),
        );
    }
    Ok(())
}

fn find<D: Dialect>(c: &mut Compiler<D>) -> Parsed {
    let depth = c.depth();
    c.expect("(")?;
    c.expression()?;
    let has_start = c.kind() != Kind::String;
    if has_start {
        c.limit(1, u8::MAX.into())?;
        c.expect(",")?;
        c.parameter::<Text>()?;
    }
    c.expect(",")?;
    c.expression()?;
    c.expect(")")?;
    c.convert(Kind::String)?;
    if has_start {
        c.call(depth, position)
    } else {
        c.call(depth, |rom: &mut Rom<D>, text: Text, sought: Text| {
            position(rom, 1, text, sought)
        })
    }
}

fn position<D: Dialect>(rom: &mut Rom<D>, start: u8, text: Text, sought: Text) -> Outcome<u8> {
    rom.spend(D::COSTS.skipped_byte * text.len() as u32);
    let mut starts = usize::from(start) - 1..text.len();
    let found = starts.find(|&index| text[index..].starts_with(&sought));
    Ok(found.map_or(0, |index| index as u8 + 1))
}

fn repeated(character: u8, length: u8) -> Text {
    text_of(&[character; u8::MAX as usize][..length.into()])
}

fn string<D: Dialect>(_: &mut Rom<D>, length: u8, character: Value) -> Outcome<Text> {
    let code = match character {
        Value::Number(code) => cint::<D>(code)?.try_into().ok(),
        Value::Text(text) => text.first().copied(),
    };
    Ok(repeated(code.ok_or(Error::ILLEGAL_FUNCTION_CALL)?, length))
}

fn spell<D: Dialect>(rom: &mut Rom<D>, number: Number) -> Outcome<Text> {
    Ok(text_of(rom.digits_of(number)))
}

fn value<D: Dialect>(rom: &mut Rom<D>, text: Text) -> Outcome<Double> {
    Ok(double_of(rom.number_in(&text, Kind::Double)?))
}

fn first<const N: usize>(text: &[u8]) -> Outcome<[u8; N]> {
    Ok(*text.first_chunk().ok_or(Error::ILLEGAL_FUNCTION_CALL)?)
}

fn set_left<D: Dialect>(
    rom: &mut Rom<D>,
    variable: StringVariable,
    Assigned(text): Assigned<Text>,
) -> Outcome {
    justify(rom, variable, &text, |_| 0)
}

fn set_right<D: Dialect>(
    rom: &mut Rom<D>,
    variable: StringVariable,
    Assigned(text): Assigned<Text>,
) -> Outcome {
    justify(rom, variable, &text, |spare| spare)
}

fn justify<D: Dialect>(
    rom: &mut Rom<D>,
    StringVariable(variable): StringVariable,
    text: &[u8],
    indent: fn(usize) -> usize,
) -> Outcome {
    let mut ram = rom.ram();
    let span = ram.own_characters(variable)?;
    let field = ram.slice_mut(span.address, span.length.into());
    let length = text.len().min(field.len());
    let start = indent(field.len() - length);
    field.fill(b' ');
    field[start..][..length].copy_from_slice(&text[..length]);
    Ok(())
}

impl<D: Dialect> Rom<'_, D> {
    /// A number with a blank or a minus sign before it.
    pub(crate) fn digits_of(&mut self, number: Number) -> String {
        self.spend(match number {
            Number::Integer(_) => D::COSTS.digits / 4,
            Number::Single(_) => D::COSTS.digits,
            Number::Double(_) => D::COSTS.digits * D::COSTS.double_factor,
        });
        D::Arithmetic::format(number)
    }
}
