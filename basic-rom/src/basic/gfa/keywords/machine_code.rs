//! Calling machine code. Each keyword sets the processor going and waits; when it is called again,
//! the registers are there.

use emu_core::Address;
use emu_core::m68000::ILLEGAL;

use super::{Keyword, Table};
use crate::basic::gfa::engine::{Arguments, Shape};
use crate::basic::gfa::{Error, Halt, Kind, Outcome, Rom};
use crate::os::tos::access;
use crate::os::tos::processor::{Registers, Start, Trap};

/// Pexec, and its mode that starts a program and frees it afterwards.
const PEXEC: u16 = 75;
const START_AND_FREE: u16 = 6;

#[rustfmt::skip]
pub(super) fn table() -> Table {
    vec![
        Keyword::new("C:routine([argument[,argument]...])", "Calls the code at the address in a variable, and gives D0. The arguments lie on the stack, as words or after L: as longs.", |rom, a| {
            rom.run_code(|rom| Ok(rom.start(Start::Subroutine(a.address(0)?), &[], &super::system::pushed(a, 1)?))).map(|[d0, ..]| d0)
        }),
        Keyword::new("CALL routine[([passed[,passed]...])]", "The same with a count and the address of a list of longs on the stack. A string is its address.", |rom, a| {
            rom.run_code(|rom| start_call(rom, a)).map(drop)
        }),
        Keyword::new("RCALL address,registers()", "Calls code with D0 to A6 from an array of 16 longs, which then gets D0 to A7.", with_registers),
        Keyword::new("MONITOR [n]", "Raises the exception of an illegal instruction, with n in D0.", |rom, a| {
            rom.run_code(|rom| Ok(rom.start(Start::Exception(ILLEGAL), &[a.address(0)?], &[]))).map(drop)
        }),
        Keyword::new("EXEC(mode,name$,command$,environment$)", "Runs a program (0) and gives its code, or only loads it (3) and gives its basepage. Below zero, it may be an error.", |rom, a| {
            Ok(execute(rom, a)?.unwrap_or_else(crate::os::tos::Error::code))
        }),
        Keyword::new("EXEC mode,name$,command$,environment$", "The same with no result. A program that cannot be loaded is an error.", |rom, a| {
            Ok(execute(rom, a)?.map(drop)?)
        }),
    ]
}

impl Rom<'_> {
    fn run_code(&mut self, start: impl FnOnce(&mut Self) -> Outcome<Halt>) -> Outcome<Registers> {
        match self.tos.processor.take_outcome() {
            Some(registers) => Ok(registers),
            None => Err(start(self)?),
        }
    }

    fn start(&mut self, start: Start, registers: &[u32], arguments: &[u8]) -> Halt {
        Halt::waiting(self.tos.start_code(self.bus, start, registers, arguments))
    }
}

/// The list, and the strings that are no variables, lie in the free space between arrays and strings.
fn start_call(rom: &mut Rom, a: &Arguments) -> Outcome<Halt> {
    let given: Vec<usize> = (1..a.count()).filter(|index| a.has(*index)).collect();
    let size = given.iter().map(|index| 5 + a.text(*index).len() as u32);
    rom.ram().make_room(size.sum::<u32>() + 1)?;
    let list = rom.basic.store.bounds()[3].next_multiple_of(2);
    let mut free = list + 4 * given.len() as u32;
    for (place, &index) in (list..).step_by(4).zip(&given) {
        let value = match a.shape(index) {
            Shape::Variable(_) => rom.ram().span(a.place(index).at).0,
            Shape::Text => {
                let start = free;
                access::set_text(&mut rom.bus.memory, start, a.text(index));
                free += a.text(index).len() as u32 + 1;
                start
            }
            _ => a.address(index)?,
        };
        (rom.bus.memory).write_all(Address(place), &value.to_be_bytes());
    }
    let arguments = [&(given.len() as u16).to_be_bytes()[..], &list.to_be_bytes()].concat();
    Ok(rom.start(Start::Subroutine(a.address(0)?), &[], &arguments))
}

fn with_registers(rom: &mut Rom, a: &Arguments) -> Outcome {
    let place = a.place(1);
    let array = rom.ram().array(place.at, place.kind)?;
    if place.kind != Kind::Long {
        return Err(Error::OTHER_TYPE.into());
    } else if array.count < 16 {
        return Err(Error::BAD_INDEX.into());
    }
    let registers = rom.run_code(|rom| {
        let values = array
            .places()
            .take(15)
            .map(|it| rom.ram().number(it) as i32 as u32);
        let values: Vec<u32> = values.collect();
        Ok(rom.start(Start::Subroutine(a.address(0)?), &values, &[]))
    })?;
    for (place, value) in array.places().zip(registers) {
        rom.ram().set_wrapping(place, value as i32);
    }
    Ok(())
}

/// The inner error is one of loading. Modes 4 and 6 take the basepage as the command, in decimal.
fn execute(rom: &mut Rom, a: &Arguments) -> Outcome<Result<i32, crate::os::tos::Error>> {
    if let Some([code, ..]) = rom.tos.processor.take_outcome() {
        return Ok(Ok(code as i32));
    }
    let (mode, command) = (a.long(0)? as u16, a.text(2));
    let (mode, basepage) = if matches!(mode, 4 | START_AND_FREE) {
        let digits = str::from_utf8(command).ok().and_then(|it| it.parse().ok());
        (mode, digits.ok_or(Error::NOT_A_NUMBER)?)
    } else {
        match (rom.tos).prepare_program(rom.bus, mode, a.text(1), command, a.text(3)) {
            Ok(basepage) if mode == 0 => (START_AND_FREE, basepage),
            loaded => return Ok(loaded.map(|basepage| basepage as i32)),
        }
    };
    let arguments = [u32::from(PEXEC) << 16 | u32::from(mode), 0, basepage].map(u32::to_be_bytes);
    Err(rom.start(
        Start::Exception(Trap::Gemdos as u8),
        &[],
        arguments.as_flattened(),
    ))
}
