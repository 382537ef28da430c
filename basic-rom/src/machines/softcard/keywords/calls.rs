//! Memory, in which the Apple has its chips too, and CALL.

use emu_core::Address;
use emu_core::z80::Pair;

use super::Keyword;
use crate::basic::microsoft::keywords::{calls, memory};
use crate::basic::microsoft::{Compiler, Outcome, Parsed, Table, Variable, Wait};
use crate::machines::softcard::hardware::KEY;
use crate::machines::softcard::{Apple, Rom, keyboard, machine_code};

/// Where the addresses of the first arguments go.
const REGISTERS: [Pair; 3] = [Pair::Hl, Pair::De, Pair::Bc];

#[rustfmt::skip]
pub(super) fn table() -> Vec<Keyword> {
    let shared = memory::table()
        .without(&["POKE", "INP", "OUT", "WAIT", "VARPTR$"])
        .reworded("PEEK", "PEEK(address)", "The byte at an address.")
        .reworded("VARPTR", "VARPTR({variable|#file})", "The address of a variable's value, or of a file's buffer.");
    let own = [
        Keyword::statement("POKE address, byte", "Writes a byte at an address.", poke),
        Keyword::statement("WAIT address, mask [, flip]", "Waits until (PEEK(address) XOR flip) AND mask is not zero.", wait),
        Keyword::compiled_statement("CALL routine [(variable [, variable]...)]", "Runs Z80 code at the address that a variable holds, with the addresses of the arguments in HL, DE and BC.", call),
    ];
    let user_routines = calls::table().reworded("DEF USR", "DEF USR[digit] = address", "Says where the machine code of a USR function starts.");
    shared.into_iter().chain(own).chain(user_routines).collect()
}

fn poke(rom: &mut Rom, address: u16, value: u8) -> Outcome {
    memory::poke(rom, address, value)?;
    machine_code::require_z80(rom)
}

fn wait(rom: &mut Rom, address: u16, mask: u8, flip: Option<u8>) -> Outcome {
    let address = Address(address.into());
    let wants_key = address == KEY && !keyboard::fill_latch(rom);
    if (rom.bus.read(address) ^ flip.unwrap_or(0)) & mask == 0 {
        let again = Wait::Until(rom.bus.now() + memory::POLLING);
        return if wants_key { Wait::Key } else { again }.into();
    }
    if address == KEY {
        keyboard::keep_unless_break(rom);
    }
    Ok(())
}

fn call(c: &mut Compiler<Apple>) -> Parsed {
    // `CALL % routine` is the original's call to the 6502.
    if c.take("%") {
        return c.call(0, machine_code::no_6502);
    }
    calls::routine_and_arguments(c)?;
    c.call(0, run)
}

/// With more than three arguments, BC points to the addresses of the third and the rest.
fn run(rom: &mut Rom, routine: Variable, arguments: Vec<Variable>) -> Outcome {
    let address = calls::address_in(rom, routine)?;
    machine_code::call(rom, address, |cpu, memory| {
        for (register, argument) in REGISTERS.into_iter().zip(&arguments) {
            cpu.set_pair(register, argument.address);
        }
        if arguments.len() > REGISTERS.len() {
            for argument in arguments[2..].iter().rev() {
                cpu.push(memory, argument.address);
            }
            cpu.set_pair(Pair::Bc, cpu.pair(Pair::Sp));
        }
    })
}
