//! USR, and the part of CALL that is the same on every processor.

use super::math::{cint, double_of};
use crate::basic::microsoft::values::{self, number_at, set_number_at};
use crate::basic::microsoft::{
    Assigned, Compiler, Descriptor, Dialect, Error, Keyword, Kind, Missing, Outcome, Parsed, Rom,
    Text, Token, Variable, text_of,
};
use crate::basic::numbers::{Double, Number, Single};

/// What DEF USR has set.
pub(crate) type UserRoutines = [Option<u16>; 10];

/// A dialect that has a processor to run machine code on.
pub(crate) trait Calling: Dialect {
    /// The byte that holds the type of the floating-point accumulator.
    const ACCUMULATOR_TYPE: u16;
    /// Where the accumulator holds an integer or a single. A double starts four bytes lower.
    const ACCUMULATOR: u16;

    /// Whether a routine has been started and has not yet returned.
    fn is_in_call(&self) -> bool;

    fn user_routines(&mut self) -> &mut UserRoutines;

    /// Where a routine starts that no DEF USR has placed.
    fn undefined_user_routine(_: &mut Rom<Self>, _digit: usize) -> Option<u16> {
        None
    }

    /// Starts a routine on the value in the accumulator, or goes on with it after a wait.
    fn run_user_routine(rom: &mut Rom<Self>, address: u16, kind: Kind, descriptor: u16) -> Outcome;
}

#[rustfmt::skip]
pub(crate) fn table<D: Calling>() -> Vec<Keyword<D>> {
    vec![
        Keyword::compiled_statement("DEF USR[digit] = offset", "Says where the machine code of a USR function starts.", define),
        Keyword::compiled_function("USR[digit](value)", "Runs machine code on a value, and gives what it makes of it.", user_function),
    ]
}

/// Reads what follows CALL, and leaves a [`Variable`] for the routine and for each argument.
pub(crate) fn routine_and_arguments<D: Dialect>(c: &mut Compiler<D>) -> Parsed {
    let name = c.name()?;
    if name.kind() == Kind::String {
        return Err(Error::TYPE_MISMATCH);
    }
    c.scalar(&name, Missing::Make)?;
    c.mark(name.kind() as u8)?;
    if c.take("(") {
        c.list(|c| c.parameter::<Variable>())?;
        c.expect(")")?;
    }
    c.end().map(drop)
}

/// The address that a CALL starts at. Once it has started, the variable may hold anything.
pub(crate) fn address_in<D: Calling>(rom: &mut Rom<D>, routine: Variable) -> Outcome<u16> {
    if rom.dialect.is_in_call() {
        return Ok(0);
    }
    values::offset(number_at(rom, routine.kind, routine.address)?)
}

/// FRCINT: rounds the accumulator.
pub(crate) fn force_integer<D: Calling>(rom: &mut Rom<D>) -> Outcome<i16> {
    let integer = cint::<D>(accumulator(rom)?)?;
    make_integer(rom, integer);
    Ok(integer)
}

/// MAKINT: puts an integer into the accumulator.
pub(crate) fn make_integer<D: Calling>(rom: &mut Rom<D>, integer: i16) {
    set_accumulator(rom, Kind::Integer, Number::Integer(integer));
}

/// The digit after USR, which is 0 if there is none.
fn digit<D: Calling>(c: &mut Compiler<D>) -> usize {
    let digit = match c.peek() {
        Token::Number(Number::Integer(digit @ 0..=9)) => digit as usize,
        Token::Character(code @ b'0'..=b'9') => usize::from(code - b'0'),
        _ => return 0,
    };
    c.read(|text| text.next());
    digit
}

fn define<D: Calling>(c: &mut Compiler<D>) -> Parsed {
    let digit = digit(c);
    c.statement_of(move |rom: &mut Rom<D>, Assigned(offset): Assigned<u16>| {
        rom.dialect.user_routines()[digit] = Some(offset);
        Ok(())
    })
}

/// The result has the type of the argument. An integer from MAKINT is converted to that. Only
/// when it is assigned to a numeric variable can a string give a number.
fn user_function<D: Calling>(c: &mut Compiler<D>) -> Parsed {
    let (digit, depth) = (digit(c), c.depth());
    c.parenthesized()?;
    let kind = c.kind();
    c.convert(kind)?;
    match kind {
        Kind::String if c.is_assigned_to_number() => c.keep().and_then(|()| {
            c.call(depth, move |rom: &mut Rom<D>, string| {
                run_on_string(rom, digit, string)?;
                rom.ram().release(string);
                Ok(double_of(accumulator(rom)?))
            })
        }),
        Kind::String => c.keep().and_then(|()| {
            c.call(depth, move |rom: &mut Rom<D>, string| {
                on_string(rom, digit, string)
            })
        }),
        Kind::Integer => c.call(depth, move |rom: &mut Rom<D>, number| {
            Ok(cint::<D>(on_number(rom, digit, kind, number)?)?)
        }),
        Kind::Single => c.call(depth, move |rom: &mut Rom<D>, number| {
            on_number(rom, digit, kind, number).map(|result| Single::from_f64(values::real(result)))
        }),
        Kind::Double => c.call(depth, move |rom: &mut Rom<D>, number| {
            on_number(rom, digit, kind, number).map(|result| match result {
                Number::Double(double) => double,
                _ => Double::from_f64(values::real(result)),
            })
        }),
    }
}

fn on_number<D: Calling>(
    rom: &mut Rom<D>,
    digit: usize,
    kind: Kind,
    number: Number,
) -> Outcome<Number> {
    if !rom.dialect.is_in_call() {
        set_accumulator(rom, kind, number);
    }
    run(rom, digit, kind, 0)?;
    accumulator(rom)
}

fn run_on_string<D: Calling>(rom: &mut Rom<D>, digit: usize, string: Descriptor) -> Outcome {
    if !rom.dialect.is_in_call() {
        rom.ram().set_byte(D::ACCUMULATOR_TYPE, Kind::String as u8);
        rom.ram().set_word(D::ACCUMULATOR, string.0);
    }
    run(rom, digit, Kind::String, string.0)
}

fn on_string<D: Calling>(rom: &mut Rom<D>, digit: usize, string: Descriptor) -> Outcome<Text> {
    run_on_string(rom, digit, string)?;
    let mut ram = rom.ram();
    if ram.byte(D::ACCUMULATOR_TYPE) != Kind::String as u8 {
        return Error::TYPE_MISMATCH.into();
    }
    let span = ram.release(string);
    Ok(text_of(ram.characters(span)))
}

/// The number in the accumulator.
pub(crate) fn accumulator<D: Calling>(rom: &mut Rom<D>) -> Outcome<Number> {
    let kind = Kind::of_size(rom.ram().byte(D::ACCUMULATOR_TYPE)).ok_or(Error::TYPE_MISMATCH)?;
    number_at(rom, kind, accumulator_start::<D>(kind))
}

pub(crate) fn set_accumulator<D: Calling>(rom: &mut Rom<D>, kind: Kind, number: Number) {
    rom.ram().set_byte(D::ACCUMULATOR_TYPE, kind as u8);
    set_number_at(rom, accumulator_start::<D>(kind), number);
}

fn accumulator_start<D: Calling>(kind: Kind) -> u16 {
    if kind == Kind::Double {
        D::ACCUMULATOR - 4
    } else {
        D::ACCUMULATOR
    }
}

fn run<D: Calling>(rom: &mut Rom<D>, digit: usize, kind: Kind, descriptor: u16) -> Outcome {
    let address =
        rom.dialect.user_routines()[digit].or_else(|| D::undefined_user_routine(rom, digit));
    let address = address.ok_or(Error::ILLEGAL_FUNCTION_CALL)?;
    D::run_user_routine(rom, address, kind, descriptor)
}
