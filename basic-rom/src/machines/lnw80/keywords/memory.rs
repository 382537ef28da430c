//! LNWBASIC's ways with addresses and machine code.

use emu_core::Address;

use super::Keyword;
use crate::basic::microsoft::keywords::math::cint;
use crate::basic::microsoft::keywords::math::whole_of;
use crate::basic::microsoft::{
    Arguments, Compiler, Dialect, Error, FIRST_STRING_SPACE, Outcome, Parameter, Parsed, Text,
    Value,
};
use crate::machines::lnw80::{Lnw, Rom, console, dos, machine_code};
use crate::os::trsdos::module;

/// HIMEM must leave so much above the start of the program.
const LEAST_MEMORY: u16 = 200;
const MOVE_COST: u32 = 21;

#[rustfmt::skip]
pub(super) fn table() -> Vec<Keyword> {
    vec![
        Keyword::statement("CALL address", "Runs machine code. Here an address is an integer, + and a number up to 65535, or its low and high bytes.", |rom: &mut Rom, address: Word| machine_code::call(rom, address.number()?, |_| {})),
        Keyword::statement("CONV {address|string}", "Shows a word in hexadecimal, as characters, as an integer, as a positive number and as two bytes.", convert),
        Keyword::statement("HIMEM address", "Sets the last byte that BASIC uses, and does CLEAR 50.", set_top),
        Keyword::statement("MOVE to, from, count", "Copies bytes. If to is the higher, both addresses are those of the last byte, and count down.", move_bytes),
        Keyword::statement("DLOAD name", "Loads a /CMD file into memory.", |rom: &mut Rom, name: Text| load(rom, &name).map(drop)),
        Keyword::statement("DRUN name", "Leaves BASIC, and runs a /CMD file.", run),
    ]
}

/// `integer`, `+number` or `low, high`.
struct Word {
    is_positive: bool,
    value: Value,
    high: Option<u8>,
}

impl Parameter for Word {
    fn parse<D: Dialect>(c: &mut Compiler<D>) -> Parsed {
        c.mark(c.sees("+"))?;
        c.expression()?;
        Option::<u8>::compile_later(c)
    }

    fn take(arguments: &mut Arguments) -> Self {
        Self {
            is_positive: arguments.take(),
            value: arguments.take(),
            high: arguments.take(),
        }
    }
}

impl Word {
    fn number(&self) -> Result<u16, Error> {
        let Value::Number(number) = self.value else {
            return Err(Error::TYPE_MISMATCH);
        };
        match self.high {
            Some(high) => {
                let low = cint::<Lnw>(number)?.try_into();
                Ok(u16::from_le_bytes([
                    low.or(Err(Error::ILLEGAL_FUNCTION_CALL))?,
                    high,
                ]))
            }
            None if self.is_positive => {
                let word = whole_of::<Lnw>(number).and_then(|whole| whole.try_into().ok());
                word.ok_or(Error::OVERFLOW)
            }
            None => Ok(cint::<Lnw>(number)? as u16),
        }
    }
}

fn convert(rom: &mut Rom, word: Word) -> Outcome {
    let word = match &word.value {
        Value::Text(text) if (1..=2).contains(&text.len()) => text
            .iter()
            .fold(0, |word, code| word << 8 | u16::from(*code)),
        Value::Text(_) => return Error::ILLEGAL_FUNCTION_CALL.into(),
        Value::Number(_) => word.number()?,
    };
    let [high, low] = word.to_be_bytes();
    let shown = [high, low].into_iter().filter(|code| *code != 0);
    let shown: Vec<u8> = shown
        .map(|code| {
            if (0x21..0xC0).contains(&code) {
                code
            } else {
                b' '
            }
        })
        .collect();
    let (before, after) = (
        format!("&H{word:04X} \""),
        format!("\" {} +{word} {low},{high}", word as i16),
    );
    console::print_line(rom, &[before.as_bytes(), &shown, after.as_bytes()].concat());
    Ok(())
}

fn set_top(rom: &mut Rom, top: Word) -> Outcome {
    let top = top.number()?;
    if top
        < rom
            .ram()
            .word(Lnw::LAYOUT.program)
            .saturating_add(LEAST_MEMORY)
    {
        return Error::ILLEGAL_FUNCTION_CALL.into();
    }
    rom.reserve_strings(top, FIRST_STRING_SPACE)
}

/// A count of 0 is all 65,536.
fn move_bytes(rom: &mut Rom, to: u16, from: u16, count: u16) -> Outcome {
    let step = if to > from { u16::MAX } else { 1 };
    for done in 0..=count.wrapping_sub(1) {
        let [to, from] =
            [to, from].map(|at| Address(at.wrapping_add(done.wrapping_mul(step)).into()));
        let byte = rom.bus.read(from);
        rom.bus.write(to, byte);
        rom.spend(MOVE_COST);
    }
    Ok(())
}

fn read_module(rom: &mut Rom, name: &[u8]) -> Outcome<module::Module> {
    let file = dos::load(rom, name)?;
    dos::module_of(rom, &file)
}

fn load(rom: &mut Rom, name: &[u8]) -> Outcome<u16> {
    Ok(read_module(rom, name)?.load(rom.bus))
}

fn run(rom: &mut Rom, name: Text) -> Outcome {
    let module = read_module(rom, &name)?;
    // It may load over the files' buffers.
    rom.close_files()?;
    let entry = module.load(rom.bus);
    machine_code::start_program(rom, entry, true);
    Ok(())
}
