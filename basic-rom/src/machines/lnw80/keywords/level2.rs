//! The keywords that are Level II's own, or that work in its own way.

use super::{Keyword, tracing};
use crate::basic::microsoft::keywords::{answers, print};
use crate::basic::microsoft::{
    Channel, Dialect, End, Error, Outcome, Parsed, Text, Value, Within, text_of,
};
use crate::basic::numbers::{Arithmetic, Level2, Number, Single};
use crate::machines::lnw80::graphics::{Canvas, Mode};
use crate::machines::lnw80::{Compiler, Lnw, Rom, console, errors, map, screen};

/// TAB looks at no more bits of its column.
const TAB_BITS: u8 = 0x7F;
/// What the interpreter's own calls take of the stack.
const OWN_STACK: u16 = 16;
const RND_COST: u32 = 4500;

#[rustfmt::skip]
pub(super) fn errors() -> Vec<Keyword> {
    vec![
        Keyword::statement("ERROR number", "Raises an error, from 1 to 23.", |_: &mut Rom, Within(number): Within<1, 255>, _: End| -> Outcome { errors::numbered(number as u8).into() }),
        Keyword::statement("TRON", "Prints the number of each line as it starts, as <10>.", |rom: &mut Rom| tracing::set_numbering(rom, true)),
        Keyword::statement("TROFF", "Stops printing line numbers.", |rom: &mut Rom| tracing::set_numbering(rom, false)),
    ]
}

#[rustfmt::skip]
pub(super) fn variables() -> Vec<Keyword> {
    vec![
        Keyword::statement("RESTORE", "Sends READ back to the first DATA.", restore),
        Keyword::statement("CLEAR [bytes]", "Forgets all variables and closes all files; sets the size of string space, which starts as 50.", clear),
        Keyword::function("MEM", "The bytes that are free for the program, its variables and its loops.", free_memory),
        Keyword::function("FRE({x|string})", "MEM; or with a string, what is free of string space.", free),
    ]
}

#[rustfmt::skip]
pub(super) fn numbers() -> Vec<Keyword> {
    vec![
        Keyword::function("RND(n)", "A random whole number from 1 to n; for 0, a fraction from 0 up to 1.", random),
        Keyword::statement("RANDOM", "Seeds RND by chance.", reseed),
    ]
}

#[rustfmt::skip]
pub(super) fn input_and_output() -> Vec<Keyword> {
    vec![
        Keyword::compiled_statement("INPUT [\"prompt\";] variable [, variable]...", "Asks for values, and with ?? for any that are missing. Enter alone keeps the old ones.", answers::input),
        Keyword::statement("CLS", "Clears the text screen, and brings back 64 columns.", |rom: &mut Rom| Lnw::print(rom, &screen::CLEAR)),
        Keyword::function("POS(x)", "The cursor's column, from 0.", |rom: &mut Rom, _: Value| Ok(console::pen(rom).column)),
        Keyword::compiled_statement("SET(x, y)", "Lights one of the text screen's 128x48 blocks.", |c| c.function_of(|rom: &mut Rom, x, y| set_block(rom, x, y, true))),
        Keyword::compiled_statement("RESET(x, y)", "Darkens a block.", |c| c.function_of(|rom: &mut Rom, x, y| set_block(rom, x, y, false))),
        Keyword::function("POINT(x, y)", "In modes 0 and 1, -1 if a point is set, else 0. In 2 and 3 its colour; in 3, -1 if it is not set.", point),
        Keyword::function("TIME$", "The date and time, as MM/DD/YY HH:MM:SS.", time),
    ]
}

/// `@cell,` and `TAB(column)`.
pub(in crate::machines::lnw80) fn compile_print_item(c: &mut Compiler) -> Parsed<Option<bool>> {
    if c.take("@") {
        c.statement_of(print_at)?;
        return c.expect(",").map(|()| Some(true));
    }
    if !c.take("TAB(") {
        return Ok(None);
    }
    c.borrow(0)?;
    c.parameter::<u8>()?;
    c.expect(")")?;
    c.call(1, tab).map(|()| Some(false))
}

fn print_at(rom: &mut Rom, Within(cell): Within<0, 1023>) -> Outcome {
    screen::move_to(rom, cell as u16);
    Ok(())
}

fn tab(rom: &mut Rom, channel: Channel, column: u8) -> Outcome {
    let pen = rom.ready_to_write(channel)?;
    print::blanks(rom, channel, (column & TAB_BITS).saturating_sub(pen.column))
}

fn restore(rom: &mut Rom) -> Outcome {
    let mut ram = rom.ram();
    ram.set_word(Lnw::LAYOUT.next_data, ram.before_program());
    Ok(())
}

fn clear(rom: &mut Rom, size: Option<Within<0, { i16::MAX }>>) -> Outcome {
    let (top, floor) = (rom.ram().word(Lnw::LAYOUT.memory_top), rom.ram().ceiling());
    rom.reserve_strings(
        top,
        size.map_or(top.saturating_sub(floor), |size| size.0 as u16),
    )
}

fn free_memory(rom: &mut Rom) -> Outcome<u16> {
    let stack = rom.basic.frames.used().saturating_add(OWN_STACK);
    Ok(rom.ram().free_bytes().saturating_sub(stack))
}

fn free(rom: &mut Rom, argument: Value) -> Outcome<u16> {
    if let Value::Number(_) = argument {
        return free_memory(rom);
    }
    rom.ram().collect_garbage();
    Ok(rom.ram().free_string_bytes())
}

/// The seed is three bytes that a program may poke.
fn with_seed<T>(rom: &mut Rom, work: impl FnOnce(&mut u32) -> T) -> T {
    let mut ram = rom.ram();
    let bytes = ram.slice_mut(map::SEED, 3);
    let mut seed = u32::from_le_bytes([bytes[0], bytes[1], bytes[2], 0]);
    let result = work(&mut seed);
    bytes.copy_from_slice(&seed.to_le_bytes()[..3]);
    result
}

fn random(rom: &mut Rom, Within(highest): Within<0, { i16::MAX }>) -> Outcome<Single> {
    rom.spend(RND_COST + if highest > 0 { Lnw::COSTS.multiply } else { 0 });
    Ok(with_seed(rom, |seed| {
        Level2::rnd(seed, Some(Single::from_i32(highest.into())))
    }))
}

/// The original takes the Z80's count of its fetches, of which the clock is the measure here.
pub(in crate::machines::lnw80) fn reseed(rom: &mut Rom) -> Outcome {
    let moment =
        rom.bus.clock.calendar().and_utc().timestamp() as u64 + rom.bus.now().as_nanos() / 1000;
    with_seed(rom, |seed| {
        Level2::randomize(seed, Number::Integer((moment % 128) as i16))
    });
    Ok(())
}

fn set_block(
    rom: &mut Rom,
    Within(x): Within<0, 127>,
    Within(y): Within<0, 47>,
    is_lit: bool,
) -> Outcome {
    Canvas::of_blocks(rom).set([x.into(), y.into()], is_lit.then_some(0));
    Ok(())
}

fn point(rom: &mut Rom, x: i16, y: i16) -> Outcome<i16> {
    let (mut canvas, point) = (Canvas::new(rom), [x.into(), y.into()]);
    match (canvas.mode, canvas.get(point)) {
        (Mode::Blocks, _) if !canvas.mode.holds(point) => Error::ILLEGAL_FUNCTION_CALL.into(),
        (mode, _) if !mode.holds(point) => Ok(0),
        (mode, dot) if mode.has_colour() => Ok(dot.map_or(-1, i16::from)),
        (_, dot) => Ok(-i16::from(dot.is_some())),
    }
}

fn time(rom: &mut Rom) -> Outcome<Text> {
    let [second, minute, hour, year, day, month] =
        [0, 1, 2, 3, 4, 5].map(|at| rom.ram().byte(map::CLOCK + at) % 100);
    Ok(text_of(format!(
        "{month:02}/{day:02}/{year:02} {hour:02}:{minute:02}:{second:02}"
    )))
}
