//! The calls to the BDOS at address 5, and to the BIOS. Those for files are in `file_calls`.
//!
//! The BDOS takes a function's number in C and its argument in DE, and answers in A and in HL.

use emu_core::z80::{Byte, Pair, Z80};
use emu_core::{Address, Memory};

use super::file_calls::{self, FileFunction};
use super::{Calls, CpmError, Drive, Machine};
use crate::os::calls::{CallTable, SystemCall, SystemCallHelp};

/// Where the jump at address 5 goes, as in a CP/M of 56K. BASIC's memory ends below it.
pub(crate) const BDOS: u16 = 0xCC06;
/// The table of jumps that starts the BIOS, and the routines that they go to, one byte each.
const BIOS: u16 = 0xDA00;
pub(crate) const BIOS_ROUTINES: std::ops::Range<u16> = 0xDA40..0xDA51;

const JUMP: u8 = 0xC3;
const IO_BYTE: Address = Address(3);
const VERSION: u16 = 0x0022;
const YES: u8 = 0xFF;
/// As the argument of Direct Console I/O, it reads a key. As that of the user code, it asks for it.
const ASKS: u8 = 0xFF;
const USER_CODE: u8 = 32;
const MOST_DRIVES: u8 = 16;

type Answer = Result<u16, CpmError>;

/// A function of the BDOS.
pub(super) enum Work {
    /// It takes DE and gives HL.
    Answers(fn(&mut dyn Machine, u16) -> Answer),
    /// It takes DE, cannot fail, and gives 0.
    Acts(fn(&mut dyn Machine, u16)),
    File(FileFunction),
}

const fn function(
    number: u16,
    name: &'static str,
    work: fn(&mut dyn Machine, u16) -> Answer,
) -> SystemCall<Work> {
    SystemCall::served(number, name, Work::Answers(work))
}

const fn action(
    number: u16,
    name: &'static str,
    work: fn(&mut dyn Machine, u16),
) -> SystemCall<Work> {
    SystemCall::served(number, name, Work::Acts(work))
}

const FUNCTIONS: &[SystemCall<Work>] = &[
    function(0, "System Reset", |_, _| Err(CpmError::WarmStart)),
    function(1, "Console Input", console_input),
    action(2, "Console Output", |machine, code| {
        machine.write_console(&[code as u8])
    }),
    action(5, "List Output", |machine, code| {
        machine.write_printer(code as u8)
    }),
    function(6, "Direct Console I/O", direct_console),
    function(7, "Get I/O Byte", |machine, _| {
        Ok(machine.bus().memory.read(IO_BYTE).into())
    }),
    SystemCall::stub(
        8,
        "Set I/O Byte",
        "keeps the byte, but reassigns no device",
        Work::Acts(|machine, byte| machine.bus().memory.write(IO_BYTE, byte as u8)),
    ),
    action(9, "Print String", print_string),
    function(10, "Read Console Buffer", read_console_buffer),
    function(11, "Get Console Status", |machine, _| {
        Ok(console_status(machine).into())
    }),
    function(12, "Return Version Number", |_, _| Ok(VERSION)),
    action(13, "Reset Disk System", reset_disk_system),
    action(14, "Select Disk", |machine, drive| {
        Drive(drive as u8).select(machine.bus())
    }),
    function(24, "Return Login Vector", login_vector),
    function(25, "Return Current Disk", |machine, _| {
        Ok(Drive::current(machine.bus()).0.into())
    }),
    action(26, "Set DMA Address", |machine, address| {
        machine.bus_and_calls().1.transfer = address
    }),
    SystemCall::stub(
        USER_CODE as u16,
        "Set/Get User Code",
        "gives user 0, and refuses to set another",
        Work::Answers(user_code),
    ),
];

const BDOS_CALLS: CallTable<Work> = CallTable {
    system: "BDOS",
    groups: &[FUNCTIONS, file_calls::FUNCTIONS],
};

/// A routine of the BIOS takes C, and may answer in A.
type Routine = fn(&mut dyn Machine, &mut Z80) -> Result<(), CpmError>;

const fn routine(number: u16, name: &'static str, work: Routine) -> SystemCall<Routine> {
    SystemCall::served(number, name, work)
}

/// The routines are numbered by their places in the table of jumps.
const BIOS_CALLS: CallTable<Routine> = CallTable {
    system: "BIOS",
    groups: &[&[
        routine(0, "BOOT", |_, _| Err(CpmError::WarmStart)),
        routine(1, "WBOOT", |_, _| Err(CpmError::WarmStart)),
        routine(2, "CONST", |machine, cpu| {
            cpu.set_byte(Byte::A, console_status(machine));
            Ok(())
        }),
        routine(3, "CONIN", |machine, cpu| {
            cpu.set_byte(Byte::A, wait_for_key(machine)?);
            Ok(())
        }),
        routine(4, "CONOUT", |machine, cpu| {
            machine.write_console(&[cpu.byte(Byte::C)]);
            Ok(())
        }),
        routine(5, "LIST", |machine, cpu| {
            machine.write_printer(cpu.byte(Byte::C));
            Ok(())
        }),
        SystemCall::stub(
            15,
            "LISTST",
            "always says that the printer is ready",
            |_, cpu| {
                cpu.set_byte(Byte::A, YES);
                Ok(())
            },
        ),
    ]],
};

pub(crate) fn help() -> Vec<SystemCallHelp> {
    [BDOS_CALLS.help(), BIOS_CALLS.help()].concat()
}

pub(crate) fn lay_out_page_zero(memory: &mut Memory) {
    let table = (BIOS..).step_by(3).zip(BIOS_ROUTINES);
    for (at, target) in [(0, BIOS + 3), (5, BDOS)].into_iter().chain(table) {
        memory.write(Address(at.into()), JUMP);
        memory.write_word(Address(u32::from(at) + 1), target);
    }
}

pub(crate) fn bdos(machine: &mut dyn Machine, cpu: &mut Z80) -> Result<(), CpmError> {
    let (number, argument) = (cpu.byte(Byte::C), cpu.pair(Pair::De));
    let work = BDOS_CALLS.dispatch(machine.bus(), number.into());
    let answer = match work.ok_or(CpmError::NoFunction(number))? {
        Work::Answers(work) => work(machine, argument)?,
        Work::Acts(work) => {
            work(machine, argument);
            0
        }
        Work::File(work) => file_calls::perform(machine, *work, Address(argument.into()))?.into(),
    };
    cpu.set_pair(Pair::Hl, answer);
    cpu.set_byte(Byte::A, answer as u8);
    cpu.set_byte(Byte::B, (answer >> 8) as u8);
    Ok(())
}

/// Serves the routine that the processor has reached, which is one of [`BIOS_ROUTINES`].
pub(crate) fn bios(machine: &mut dyn Machine, cpu: &mut Z80) -> Result<(), CpmError> {
    let number = cpu.pc().wrapping_sub(BIOS_ROUTINES.start);
    let work = BIOS_CALLS.dispatch(machine.bus(), number);
    work.ok_or(CpmError::NoRoutine(number))?(machine, cpu)
}

fn console_status(machine: &mut dyn Machine) -> u8 {
    if machine.is_key_ready() { YES } else { 0 }
}

fn wait_for_key(machine: &mut dyn Machine) -> Result<u8, CpmError> {
    machine.take_key().ok_or(CpmError::WantsKey)
}

fn console_input(machine: &mut dyn Machine, _: u16) -> Answer {
    let key = wait_for_key(machine)?;
    machine.write_console(&[key]);
    Ok(key.into())
}

fn direct_console(machine: &mut dyn Machine, code: u16) -> Answer {
    if code as u8 == ASKS {
        return Ok(machine.take_key().unwrap_or(0).into());
    }
    machine.write_console(&[code as u8]);
    Ok(0)
}

fn print_string(machine: &mut dyn Machine, start: u16) {
    let rest = (machine.bus().memory).slice(Address(start.into()), usize::MAX);
    let text: Vec<u8> = rest
        .iter()
        .copied()
        .take_while(|code| *code != b'$')
        .collect();
    machine.write_console(&text);
}

/// The buffer is its size, a byte for the length, and the characters.
fn read_console_buffer(machine: &mut dyn Machine, buffer: u16) -> Answer {
    let mut line = machine.read_console_line()?;
    machine.write_console(b"\r");
    let (memory, buffer) = (&mut machine.bus().memory, Address(buffer.into()));
    line.truncate(memory.read(buffer).into());
    memory.write(buffer + 1, line.len() as u8);
    memory.write_all(buffer + 2, &line);
    Ok(0)
}

fn reset_disk_system(machine: &mut dyn Machine, _: u16) {
    let (bus, calls) = machine.bus_and_calls();
    *calls = Calls::default();
    Drive(0).select(bus);
}

fn login_vector(machine: &mut dyn Machine, _: u16) -> Answer {
    let drives = (0..MOST_DRIVES).filter(|drive| Drive(*drive).exists(machine.bus()));
    Ok(drives.map(|drive| 1 << drive).sum())
}

fn user_code(_: &mut dyn Machine, user: u16) -> Answer {
    match user as u8 {
        0 | ASKS => Ok(0),
        _ => Err(CpmError::NoFunction(USER_CODE)),
    }
}
