//! BASIC's side of the Z80: it starts routines, and serves the entry points that they call.

use emu_core::z80::{Byte, Pair, Step, Z80};
use emu_core::{Address, Memory, Time};
use serde::{Deserialize, Serialize};

use super::hardware::{self, SOFTCARD, SOFTCARD_POINTER};
use super::{Apple, Rom, keyboard, system};
use crate::basic::microsoft::keywords::calls::{self, Calling, UserRoutines};
use crate::basic::microsoft::{Dialect, Error, Halt, Kind, Outcome, Wait};
use crate::os::cpm;

/// Two words, which point to FRCINT and MAKINT.
pub(super) const ROUTINE_POINTERS: Address = Address(0x0103);
const FRCINT: u16 = 0x0110;
const MAKINT: u16 = 0x0111;
/// Where a routine returns to.
const BACK_IN_BASIC: u16 = 0x0112;
/// Code that runs for this long may be watching the latch, so a script may put a key there.
const KEY_INTERVAL: Time = Time::from_millis(2);
/// About what CP/M spends on finding a call's routine.
const ENTRY_COST: u32 = 300;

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
    let mut cpu = rom.dialect.machine_code.cpu.take().unwrap_or_default();
    if !rom.dialect.machine_code.is_called {
        rom.dialect.machine_code.next_key = rom.bus.now() + KEY_INTERVAL;
        cpu.set_pair(Pair::Sp, rom.ram().word(Apple::LAYOUT.memory_top));
        prepare(&mut cpu, &mut rom.bus.memory);
        cpu.push(&mut rom.bus.memory, BACK_IN_BASIC);
        cpu.set_pc(address);
    }
    let outcome = burst(rom, &mut cpu);
    rom.dialect.machine_code.cpu = Some(cpu);
    rom.dialect.machine_code.is_called = matches!(outcome, Err(Halt::Wait(_)));
    outcome
}

/// Runs until the host or the machine wants a turn. It is `Ok` once the code has returned. An entry
/// point that waits is entered again.
fn burst(rom: &mut Rom, cpu: &mut Z80) -> Outcome {
    while rom.bus.now() < rom.basic.horizon.min(rom.bus.next_interrupt()) && !rom.dialect.is_busy()
    {
        if rom.bus.now() >= rom.dialect.machine_code.next_key {
            rom.dialect.machine_code.next_key = rom.bus.now() + KEY_INTERVAL;
            keyboard::fill_latch(rom);
        }
        match cpu.pc() {
            BACK_IN_BASIC => return Ok(()),
            FRCINT => cpu.set_pair(Pair::Hl, calls::force_integer(rom)? as u16),
            MAKINT => calls::make_integer(rom, cpu.pair(Pair::Hl) as i16),
            cpm::BDOS => cpm::bdos(rom, cpu).or_else(|error| system::fail(rom, error))?,
            pc if cpm::BIOS_ROUTINES.contains(&pc) => {
                cpm::bios(rom, cpu).or_else(|error| system::fail(rom, error))?
            }
            pc => {
                if cpu.step(rom.bus) == Step::Halted {
                    let explanation = format!("HALT at {pc:04X}, and nothing interrupts the Z80");
                    return rom
                        .explain(Error::ILLEGAL_FUNCTION_CALL, explanation)
                        .into();
                }
                require_z80(rom)?;
                continue;
            }
        }
        rom.spend(ENTRY_COST);
        cpu.ret(&rom.bus.memory);
    }
    Wait::Until(rom.bus.now()).into()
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
            cpu.set_byte(Byte::A, kind as u8);
            cpu.set_pair(Pair::Hl, Self::ACCUMULATOR);
            cpu.set_pair(Pair::De, descriptor);
        })
    }
}
