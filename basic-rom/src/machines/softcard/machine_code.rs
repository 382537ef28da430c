//! BASIC's side of the Z80: it starts routines, and serves the entry points that they call.

use emu_core::z80::Z80;
use emu_core::{Address, Memory, Time};
use serde::{Deserialize, Serialize};

use super::hardware::{self, SOFTCARD, SOFTCARD_POINTER};
use super::{Apple, Rom, keyboard, system};
use crate::basic::microsoft::keywords::calls::{Calling, UserRoutines};
use crate::basic::microsoft::z80::{self, Entry, Z80Machine};
use crate::basic::microsoft::{Dialect, Error, Halt, Kind, Outcome};
use crate::os::calls::{CallTable, SystemCall};
use crate::os::cpm;

/// Two words, which point to FRCINT and MAKINT.
pub(super) const ROUTINE_POINTERS: Address = Address(0x0103);
const FRCINT: u16 = 0x0110;
const MAKINT: u16 = 0x0111;
/// Where a routine returns to.
const BACK_IN_BASIC: u16 = 0x0112;
/// Code that runs for this long may be watching the latch, so a script may put a key there.
const KEY_INTERVAL: Time = Time::from_millis(2);

#[derive(Default, Serialize, Deserialize)]
pub(super) struct MachineCode {
    /// The processor, from the first call on.
    pub(super) cpu: Option<Box<Z80>>,
    pub(super) is_called: bool,
    next_key: Time,
    user_routines: UserRoutines,
    pub(super) cpm: cpm::Calls,
}

pub(super) fn lay_out_entry_points(memory: &mut Memory) {
    cpm::lay_out_page_zero(memory);
    memory.write_word(ROUTINE_POINTERS, FRCINT);
    memory.write_word(ROUTINE_POINTERS + 2, MAKINT);
    memory.write_word(SOFTCARD_POINTER, SOFTCARD);
}

#[inline]
pub(super) fn entry_point(address: u16) -> Option<&'static str> {
    Some(match address {
        BACK_IN_BASIC => "back in BASIC",
        FRCINT => "FRCINT",
        MAKINT => "MAKINT",
        cpm::BDOS => "BDOS",
        _ => cpm::BIOS_ROUTINES.contains(&address).then_some("BIOS")?,
    })
}

pub(super) fn no_6502(rom: &mut Rom) -> Outcome {
    rom.explain(Error::ILLEGAL_FUNCTION_CALL, "there is no 6502".into())
        .into()
}

/// Fails if the last write has asked for the 6502.
pub(super) fn require_z80(rom: &mut Rom) -> Outcome {
    if !hardware::is_set(rom.bus, Address(SOFTCARD.into())) {
        return Ok(());
    }
    no_6502(rom)
}

/// Runs the routine at an address, after `prepare` has given it its arguments.
pub(super) fn call(
    rom: &mut Rom,
    address: u16,
    prepare: impl FnOnce(&mut Z80, &mut Memory),
) -> Outcome {
    if !rom.dialect.machine_code.is_called {
        rom.dialect.machine_code.next_key = rom.bus.now() + KEY_INTERVAL;
        let stack = rom.ram().word(Apple::LAYOUT.memory_top);
        z80::begin(rom, stack, address, prepare);
    }
    let outcome = z80::run(rom);
    rom.dialect.machine_code.is_called = matches!(outcome, Err(Halt::Wait(_)));
    outcome
}

impl Z80Machine for Apple {
    type Leaving = ();

    const ENTRY_POINTS: CallTable<Entry<Self>> = CallTable {
        system: "BASIC",
        groups: &[&[
            SystemCall::served(FRCINT, "FRCINT", Entry::Subroutine(z80::force_integer)),
            SystemCall::served(MAKINT, "MAKINT", Entry::Subroutine(z80::make_integer)),
        ]],
    };
    const BACK_IN_BASIC: u16 = BACK_IN_BASIC;
    /// About what CP/M spends on finding a call's routine.
    const RETURN_COST: u32 = 300;

    fn cpu(&mut self) -> &mut Option<Box<Z80>> {
        &mut self.machine_code.cpu
    }

    #[inline]
    fn wants_turn(rom: &Rom) -> bool {
        rom.bus.next_interrupt() <= rom.bus.now() || rom.dialect.is_busy()
    }

    #[inline]
    fn is_firmware(_: &mut Rom, address: u16) -> bool {
        entry_point(address).is_some()
    }

    fn private_entry(_: &mut Rom, address: u16) -> Option<&'static Entry<Self>> {
        match address {
            BACK_IN_BASIC => Some(&Entry::Exit(|_| ())),
            cpm::BDOS => Some(&Entry::Subroutine(bdos)),
            _ if cpm::BIOS_ROUTINES.contains(&address) => Some(&Entry::Subroutine(bios)),
            _ => None,
        }
    }

    fn halt(rom: &mut Rom, address: u16) -> Outcome {
        let explanation = format!("HALT at {address:04X}, and nothing interrupts the Z80");
        Err(rom
            .explain(Error::ILLEGAL_FUNCTION_CALL, explanation)
            .into())
    }

    #[inline]
    fn before_step(rom: &mut Rom) {
        if rom.bus.now() >= rom.dialect.machine_code.next_key {
            rom.dialect.machine_code.next_key = rom.bus.now() + KEY_INTERVAL;
            keyboard::fill_latch(rom);
        }
    }

    #[inline]
    fn after_instruction(rom: &mut Rom) -> Outcome {
        require_z80(rom)
    }
}

fn bdos(rom: &mut Rom, cpu: &mut Z80) -> Outcome {
    cpm::bdos(rom, cpu).or_else(|error| system::fail(rom, error))
}

fn bios(rom: &mut Rom, cpu: &mut Z80) -> Outcome {
    cpm::bios(rom, cpu).or_else(|error| system::fail(rom, error))
}

impl Calling for Apple {
    const ACCUMULATOR_TYPE: u16 = 0x0B14;
    const ACCUMULATOR: u16 = 0x0CB1;

    fn is_in_call(&self) -> bool {
        self.machine_code.is_called
    }

    fn user_routines(&mut self) -> &mut UserRoutines {
        &mut self.machine_code.user_routines
    }

    fn run_user_routine(rom: &mut Rom, address: u16, kind: Kind, descriptor: u16) -> Outcome {
        call(rom, address, |cpu, _| {
            z80::pass_user_argument::<Self>(cpu, kind, descriptor)
        })
    }
}
