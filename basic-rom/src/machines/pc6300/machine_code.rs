//! BASIC's side of the 8086: it starts routines and hooked handlers, and serves what they ask.

use emu_core::i8086::{I8086, Pointer, Word};
use emu_core::{Interrupt, Memory, Time};
use serde::{Deserialize, Serialize};

use super::{DATA_SEGMENT, Pc, Rom, events, terminal};
use crate::basic::microsoft::keywords::calls::{self, UserRoutines};
use crate::basic::microsoft::{Attention, Dialect, Error, Halt, Outcome, Wait};
use crate::os::pc::processor::{Event, Fault, Processor};

pub(super) const FRCINT: u8 = 0;
pub(super) const MAKINT: u8 = 1;

const DIVIDE_ERROR: Interrupt = Interrupt(0);
/// How long a handler that waits lets pass before it looks again.
const HANDLER_POLL: Time = Time::from_micros(200);

#[derive(Debug, Default, Serialize, Deserialize)]
pub(super) struct MachineCode {
    pub(super) processor: Processor,
    /// Whether what runs is a CALL or a USR, and not just a handler between statements.
    is_called: bool,
    wants_reset: bool,
    /// What DEF USR has set.
    pub(super) user_routines: UserRoutines,
}

impl MachineCode {
    #[inline]
    pub(super) fn is_called(&self) -> bool {
        self.is_called
    }

    #[inline]
    pub(super) fn is_in_handler(&self) -> bool {
        self.processor.is_running() && !self.is_called
    }

    /// Whether it has jumped to where the processor starts.
    #[inline]
    pub(super) fn wants_reset(&self) -> bool {
        self.wants_reset
    }
}

fn start(rom: &mut Rom) {
    let top = rom.ram().word(Pc::LAYOUT.memory_top);
    rom.dialect
        .machine_code
        .processor
        .start(Pointer::new(DATA_SEGMENT, top));
}

/// Runs the routine at an offset of DEF SEG's segment, after `prepare` has given it its arguments.
pub(super) fn call(
    rom: &mut Rom,
    offset: u16,
    prepare: impl FnOnce(&mut I8086, &mut Memory),
) -> Outcome {
    if !std::mem::replace(&mut rom.dialect.machine_code.is_called, true) {
        start(rom);
        let cpu = &mut rom.dialect.machine_code.processor.cpu;
        prepare(cpu, &mut rom.bus.memory);
        cpu.call_far(
            &mut rom.bus.memory,
            Pointer::new(rom.dialect.segment, offset),
        );
    }
    let outcome = burst(rom);
    rom.dialect.machine_code.is_called = matches!(outcome, Err(Halt::Wait(_)));
    outcome
}

/// Starts on a program's handler for a chip's interrupt.
pub(super) fn start_handler(rom: &mut Rom, interrupt: Interrupt) {
    start(rom);
    rom.dialect
        .machine_code
        .processor
        .interrupt(rom.bus, interrupt);
}

/// Goes on with the handler. No statement is to blame for its errors, so they break the program.
pub(super) fn run_handler(rom: &mut Rom) -> Attention {
    let moment = match burst(rom) {
        Ok(()) => return Attention::Served,
        Err(Halt::Wait(Wait::Until(moment))) => moment,
        Err(Halt::Error(error)) => {
            let message = rom.take_message(error);
            terminal::warn(rom, &message);
            return Attention::Break;
        }
        Err(_) => Time::NEVER,
    };
    rom.bus
        .clock
        .wait_until(moment.min(rom.bus.now() + HANDLER_POLL));
    Attention::Busy
}

pub(super) fn abort(rom: &mut Rom) {
    rom.dialect.machine_code.is_called = false;
    rom.dialect.machine_code.processor.abort(rom.bus);
}

/// Runs for a moment. It is `Ok` once the code has returned.
fn burst(rom: &mut Rom) -> Outcome {
    let pc = &mut *rom.dialect;
    match pc
        .machine_code
        .processor
        .run(rom.bus, &mut pc.dos, rom.basic.horizon)
    {
        Event::Returned => return Ok(()),
        Event::Busy(moment) => return Wait::Until(moment).into(),
        Event::WantsKey => return Wait::Key.into(),
        Event::Routine(number) => routine(rom, number).inspect_err(|_| abort(rom))?,
        Event::Chip(interrupt) => events::serve_chip(rom, interrupt),
        Event::Tick => events::tick(rom),
        Event::Shown(codes) => terminal::note_teletype(rom, &codes),
        Event::Reset => pc.machine_code.wants_reset = true,
        Event::Failed(fault) => {
            abort(rom);
            return match fault {
                Fault::Interrupt(DIVIDE_ERROR) => Error::DIVISION_BY_ZERO,
                _ => rom.explain(Error::ILLEGAL_FUNCTION_CALL, fault.to_string()),
            }
            .into();
        }
    }
    Wait::Until(rom.bus.now()).into()
}

/// FRCINT rounds the accumulator into BX. MAKINT puts BX into the accumulator.
fn routine(rom: &mut Rom, number: u8) -> Outcome {
    let bx = rom.dialect.machine_code.processor.cpu[Word::Bx];
    if number == FRCINT {
        rom.dialect.machine_code.processor.cpu[Word::Bx] = calls::force_integer(rom)? as u16;
    } else {
        calls::make_integer(rom, bx as i16);
    }
    Ok(())
}
