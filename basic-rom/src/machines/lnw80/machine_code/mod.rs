//! BASIC's side of the Z80. It runs a routine for USR or CALL, inside that statement; or a job,
//! between statements: a program's own driver, or a whole program.

mod entries;

use std::collections::VecDeque;

use emu_core::debug::Processor;
use emu_core::z80::{Byte, Z80};
use emu_core::{Address, Bus};
use serde::{Deserialize, Serialize};

use super::map::{self, Driver};
use super::{Lnw, Rom, keyboard};
use crate::basic::microsoft::keywords::calls::{Calling, UserRoutines};
use crate::basic::microsoft::z80::{self, Entry, Z80Machine};
use crate::basic::microsoft::{Attention, Dialect, Error, Halt, Kind, Outcome, Wait};
use crate::os::calls::CallTable;
pub(super) use entries::help;
use entries::{BACK_IN_BASIC, Leaving};

const ROM_END: u16 = 0x3000;
/// In port FEh: graphics hide the ROM.
const BANKED: u8 = 0x08;
/// DOS gives a program this stack.
const DOS_STACK: u16 = 0x41FE;
const JUMP: u8 = 0xC3;
const RETURN: u8 = 0xC9;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
enum Work {
    Routine,
    /// With the byte that it is given.
    Driver(Driver, u8),
    Program {
        entry: u16,
        leaves_basic: bool,
    },
}

#[derive(Default, Serialize, Deserialize)]
pub(super) struct MachineCode {
    /// The processor, from the first call on.
    cpu: Option<Box<Z80>>,
    running: Option<Work>,
    jobs: VecDeque<Work>,
    waits_for_key: bool,
    user_routines: UserRoutines,
}

impl MachineCode {
    #[inline]
    pub(super) fn is_running(&self) -> bool {
        self.running.is_some()
    }

    #[inline]
    pub(super) fn job_is_due(&self) -> bool {
        self.running.is_none() && !self.jobs.is_empty()
    }

    pub(super) fn has_job(&self) -> bool {
        self.job_is_due() || self.running.is_some_and(|work| work != Work::Routine)
    }

    pub(super) fn is_busy(&self) -> bool {
        self.has_job() && !self.waits_for_key
    }

    pub(super) fn inspect(&self, bus: &Bus) -> Processor {
        (self.cpu.as_deref().unwrap_or(&Z80::default()))
            .inspect(bus, |at| (at < ROM_END).then_some("in the ROM"))
    }
}

pub(super) fn lay_out_vectors(rom: &mut Rom) {
    let memory = &mut rom.bus.memory;
    for driver in Driver::ALL {
        memory.write_word(Address(driver.vector().into()), driver.entry());
    }
    memory.write_all(Address(map::BREAK_VECTOR.into()), &[RETURN, 0, 0, RETURN]);
    memory.write_word(Address(map::USR_ADDRESS.into()), entries::ILLEGAL_CALL);
    for (vector, entry) in entries::vectors() {
        let [low, high] = entry.to_le_bytes();
        memory.write_all(Address(vector.into()), &[JUMP, low, high]);
    }
}

/// Has a program's own driver called with a byte, before the next statement.
pub(super) fn send(rom: &mut Rom, driver: Driver, byte: u8) {
    rom.dialect
        .machine_code
        .jobs
        .push_back(Work::Driver(driver, byte));
}

pub(super) fn start_program(rom: &mut Rom, entry: u16, leaves_basic: bool) {
    let program = Work::Program {
        entry,
        leaves_basic,
    };
    rom.dialect.machine_code.jobs.push_back(program);
}

fn begin(rom: &mut Rom, work: Work, address: u16, prepare: impl FnOnce(&mut Z80)) {
    let stack = match work {
        Work::Program {
            leaves_basic: true, ..
        } => DOS_STACK,
        _ => rom.ram().ceiling().wrapping_sub(rom.basic.frames.used()),
    };
    rom.dialect.machine_code.running = Some(work);
    z80::begin(rom, stack, address, |cpu, _| prepare(cpu));
}

/// Runs the routine at an address, or goes on with it after a wait.
pub(super) fn call(rom: &mut Rom, address: u16, prepare: impl FnOnce(&mut Z80)) -> Outcome {
    if !rom.dialect.machine_code.is_running() {
        begin(rom, Work::Routine, address, prepare);
    }
    match go_on(rom)? {
        Leaving::Returned(_) => Ok(()),
        other => {
            leave(rom, other);
            Err(Halt::Quit)
        }
    }
}

/// `has_beaten` says that a key may have come.
pub(super) fn run_job(rom: &mut Rom, has_beaten: bool) -> Attention {
    let code = &mut rom.dialect.machine_code;
    let is_scripted = rom.bus.next_scripted_key() == Some(rom.bus.now());
    if code.waits_for_key && !has_beaten && !is_scripted {
        return Attention::WantsKey;
    }
    let job = match (code.running, code.jobs.front().copied()) {
        (Some(job), _) => job,
        (None, job) => {
            let job = job.unwrap_or(Work::Routine);
            code.jobs.pop_front();
            begin_job(rom, job);
            job
        }
    };
    match (go_on(rom), job) {
        (Ok(Leaving::Returned(key @ 1..)), Work::Driver(Driver::Keyboard, _)) => {
            keyboard::keep(rom, key)
        }
        (
            Ok(Leaving::Returned(_)),
            Work::Program {
                leaves_basic: true, ..
            },
        ) => rom.quit(),
        (Ok(Leaving::Returned(_)), _) | (Err(Halt::Wait(_)), _) => {}
        (Ok(other), _) => leave(rom, other),
        (Err(halt), _) => fail_job(rom, job, halt),
    }
    match rom.dialect.machine_code.has_job() {
        true => Attention::Busy,
        false => Attention::Served,
    }
}

fn begin_job(rom: &mut Rom, job: Work) {
    let (address, byte) = match job {
        Work::Driver(driver, byte) => (rom.ram().word(driver.vector()), byte),
        Work::Program { entry, .. } => (entry, 0),
        Work::Routine => (BACK_IN_BASIC, 0),
    };
    begin(rom, job, address, |cpu| {
        [Byte::A, Byte::C]
            .into_iter()
            .for_each(|register| cpu.set_byte(register, byte));
    });
}

/// A driver that fails is put out of use, or not even the message could be shown.
fn fail_job(rom: &mut Rom, job: Work, halt: Halt) {
    rom.dialect.machine_code.jobs.clear();
    if let Work::Driver(driver, _) = job {
        rom.ram().set_word(driver.vector(), driver.entry());
    }
    let error = if let Halt::Error(error) = halt {
        error
    } else {
        Error::INTERNAL
    };
    let message = rom.take_message(error);
    if let Work::Program {
        leaves_basic: true, ..
    } = job
    {
        return rom.give_up(&message);
    }
    rom.basic.program_failed = true;
    Lnw::announce(rom, &message);
    rom.ready();
}

fn leave(rom: &mut Rom, way: Leaving) {
    match way {
        Leaving::Returned(_) | Leaving::ToPrompt => rom.ready(),
        Leaving::ToDos => rom.quit(),
        Leaving::Restart => {
            // It starts at the prompt, or the program would only do the same again.
            let program = rom.dialect.options.program.take();
            Lnw::boot(rom);
            rom.dialect.options.program = program;
        }
    }
}

/// Runs until something else is due. An entry point that waits is entered again.
fn go_on(rom: &mut Rom) -> Outcome<Leaving> {
    let outcome = z80::run(rom);
    let code = &mut rom.dialect.machine_code;
    code.waits_for_key = matches!(outcome, Err(Halt::Wait(Wait::Key)));
    code.running = code
        .running
        .filter(|_| matches!(outcome, Err(Halt::Wait(_))));
    outcome
}

impl Z80Machine for Lnw {
    type Leaving = Leaving;

    const ENTRY_POINTS: CallTable<Entry<Self>> = entries::ROM_CALLS;
    const BACK_IN_BASIC: u16 = BACK_IN_BASIC;
    /// About what the shortest of the ROM's routines takes.
    const ENTRY_COST: u32 = 60;

    fn cpu(&mut self) -> &mut Option<Box<Z80>> {
        &mut self.machine_code.cpu
    }

    #[inline]
    fn wants_turn(rom: &Rom) -> bool {
        rom.dialect.printer.next_alarm() <= rom.bus.now()
    }

    #[inline]
    fn is_firmware(rom: &mut Rom, address: u16) -> bool {
        address < ROM_END && rom.bus.input(map::VIDEO_CONTROL) & BANKED == 0
    }

    fn private_entry(rom: &mut Rom, address: u16) -> Option<&'static Entry<Self>> {
        entries::private(rom.bus, address)
    }

    /// On a Model I, HALT is wired to the reset button, which leads to the prompt.
    fn halt(_: &mut Rom, _: u16) -> Outcome<Leaving> {
        Ok(Leaving::ToPrompt)
    }
}

impl Calling for Lnw {
    const ACCUMULATOR_TYPE: u16 = 0x40AF;
    const ACCUMULATOR: u16 = 0x4121;

    fn is_in_call(&self) -> bool {
        self.machine_code.is_running()
    }

    fn user_routines(&mut self) -> &mut UserRoutines {
        &mut self.machine_code.user_routines
    }

    /// Level II's one routine, whose address a program pokes.
    fn undefined_user_routine(rom: &mut Rom, digit: usize) -> Option<u16> {
        Some(rom.ram().word(map::USR_ADDRESS)).filter(|_| digit == 0)
    }

    fn run_user_routine(rom: &mut Rom, address: u16, kind: Kind, descriptor: u16) -> Outcome {
        call(rom, address, |cpu| {
            z80::pass_user_argument::<Self>(cpu, kind, descriptor)
        })
    }
}
