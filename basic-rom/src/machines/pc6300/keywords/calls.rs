//! CALL, CALLS and USR.

use emu_core::Memory;
use emu_core::i8086::{Byte, I8086, Word};

use super::Keyword;
use crate::basic::microsoft::keywords::calls::{self, Calling, UserRoutines};
use crate::basic::microsoft::{Compiler, Kind, Outcome, Parsed, Variable};
use crate::machines::pc6300::machine_code::{self, FRCINT, MAKINT};
use crate::machines::pc6300::{DATA_SEGMENT, Pc, Rom};
use crate::os::pc::processor::Processor;

#[rustfmt::skip]
pub(super) fn table() -> Vec<Keyword> {
    vec![
        Keyword::compiled_statement("CALL offset [(variable [, variable]...)]", "Runs machine code at the offset that a variable holds, with the offset of each argument on the stack.", |c| call(c, false)),
        Keyword::compiled_statement("CALLS offset [(variable [, variable]...)]", "Is CALL with the segment and the offset of each argument.", |c| call(c, true)),
    ]
}

fn call(c: &mut Compiler<Pc>, with_segments: bool) -> Parsed {
    calls::routine_and_arguments(c)?;
    c.call(
        0,
        move |rom: &mut Rom, routine: Variable, arguments: Vec<Variable>| {
            let offset = calls::address_in(rom, routine)?;
            machine_code::call(rom, offset, |cpu, memory| {
                for argument in arguments {
                    if with_segments {
                        cpu.push(memory, DATA_SEGMENT);
                    }
                    cpu.push(memory, argument.address);
                }
            })
        },
    )
}

impl Calling for Pc {
    const ACCUMULATOR_TYPE: u16 = 0x2FB;
    const ACCUMULATOR: u16 = 0x4A3;

    fn is_in_call(&self) -> bool {
        self.machine_code.is_called()
    }

    fn user_routines(&mut self) -> &mut UserRoutines {
        &mut self.machine_code.user_routines
    }

    fn run_user_routine(rom: &mut Rom, offset: u16, kind: Kind, descriptor: u16) -> Outcome {
        machine_code::call(rom, offset, |cpu, memory| {
            offer_routines(cpu, memory);
            cpu.set_byte(Byte::Al, kind as u8);
            (cpu[Word::Bx], cpu[Word::Dx]) = (Self::ACCUMULATOR, descriptor);
        })
    }
}

/// Makes ES:BP point at the far addresses of FRCINT and then MAKINT.
fn offer_routines(cpu: &mut I8086, memory: &mut Memory) {
    for entry in [MAKINT, FRCINT].map(Processor::routine) {
        cpu.push(memory, entry.segment);
        cpu.push(memory, entry.offset);
    }
    cpu[Word::Bp] = cpu[Word::Sp];
}
