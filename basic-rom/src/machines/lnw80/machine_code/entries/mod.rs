//! The entry points of the ROM and of DOS. There is no code at them: the firmware does their work.
//!
//! A row has Radio Shack's or Microsoft's name for its routine, or else says what the routine does.
//!
//! | Module         | Its job                                            |
//! |----------------|----------------------------------------------------|
//! | `input_output` | the keyboard, the screen, the printer and the tape |
//! | `parsing`      | the restarts, which read a program's text          |
//! | `arithmetic`   | the accumulator and its four operations            |

mod arithmetic;
mod input_output;
mod parsing;

use emu_core::z80::{Byte, Pair, Z80};
use emu_core::{Address, Bus};

use crate::basic::microsoft::z80::Entry;
use crate::basic::microsoft::{Error, Outcome};
use crate::machines::lnw80::{Lnw, Rom, keywords};
use crate::os::calls::{CallTable, SystemCall, SystemCallHelp};

pub(super) const ILLEGAL_CALL: u16 = 0x1E4A;
// These lie at addresses of our choice, where the ROM had its editor.
pub(super) const BACK_IN_BASIC: u16 = 0x2F00;
const AFTER_DRIVER: u16 = 0x2F01;
const DOS_EXIT: u16 = 0x2F02;
const DOS_DISPLAY: u16 = 0x2F03;
const DOS_MISSING: u16 = 0x2F04;

const CARRY: u8 = 0x01;
const EVEN: u8 = 0x04;
const ZERO: u8 = 0x40;
const SIGN: u8 = 0x80;
/// One count of DELAY.
const DELAY_COST: u32 = 26;

/// How machine code ends.
#[derive(Clone, Copy)]
pub(in crate::machines::lnw80) enum Leaving {
    /// With register A.
    Returned(u8),
    ToPrompt,
    ToDos,
    Restart,
}

type EntryPoint = SystemCall<Entry<Lnw>>;

const fn subroutine(
    address: u16,
    name: &'static str,
    work: fn(&mut Rom, &mut Z80) -> Outcome,
) -> EntryPoint {
    SystemCall::served(address, name, Entry::Subroutine(work))
}

const fn jump(address: u16, name: &'static str, work: fn(&mut Rom, &mut Z80)) -> EntryPoint {
    SystemCall::served(address, name, Entry::Jump(work))
}

const fn exit(address: u16, name: &'static str, way: fn(&Z80) -> Leaving) -> EntryPoint {
    SystemCall::served(address, name, Entry::Exit(way))
}

const CONTROL: &[EntryPoint] = &[
    exit(0x0000, "RESET", |_| Leaving::Restart),
    subroutine(0x0060, "DELAY", delay),
    exit(0x0066, "the reset button", |_| Leaving::ToPrompt),
    exit(0x0072, "back to BASIC", |_| Leaving::ToPrompt),
    subroutine(0x01D3, "RANDOM", |rom, _| keywords::reseed(rom)),
    exit(0x06CC, "BASIC's warm start", |_| Leaving::ToPrompt),
    subroutine(0x1997, "SNERR", |_, _| Error::SYNTAX.into()),
    exit(0x1A19, "READY", |_| Leaving::ToPrompt),
    subroutine(ILLEGAL_CALL, "FCERR", |_, _| {
        Error::ILLEGAL_FUNCTION_CALL.into()
    }),
];

/// The rows are searched in order, so those that programs call most come first.
pub(super) const ROM_CALLS: CallTable<Entry<Lnw>> = CallTable {
    system: "ROM",
    groups: &[
        input_output::ENTRIES,
        CONTROL,
        arithmetic::ENTRIES,
        parsing::ENTRIES,
    ],
};

/// A call to DOS is a jump in RAM to an entry point of our choice.
struct DosCall {
    target: u16,
    entry: Entry<Lnw>,
}

const TO_DOS: DosCall = DosCall {
    target: DOS_EXIT,
    entry: Entry::Exit(|_| Leaving::ToDos),
};

const DISPLAY: DosCall = DosCall {
    target: DOS_DISPLAY,
    entry: Entry::Subroutine(input_output::display_message),
};

/// The debugger shows calls that share a target by the name of the first.
const DOS_CALLS: CallTable<DosCall> = CallTable {
    system: "TRSDOS",
    groups: &[&[
        SystemCall::served(0x402D, "@EXIT", TO_DOS),
        SystemCall::served(0x4030, "@ABORT", TO_DOS),
        SystemCall::served(0x4400, "@CMD", TO_DOS),
        SystemCall::served(0x4467, "@DSPLY", DISPLAY),
    ]],
};

/// DOS's calls for files, which all fail with an explanation.
const MISSING_DOS_CALLS: [u16; 10] = [
    0x4409, 0x441C, 0x4420, 0x4424, 0x4428, 0x442C, 0x4430, 0x4433, 0x4436, 0x4439,
];

pub(in crate::machines::lnw80) fn help() -> Vec<SystemCallHelp> {
    [ROM_CALLS.help(), DOS_CALLS.help()].concat()
}

/// The jumps that lie in RAM, each with where it goes: those of RST 8 to 20h, and DOS's.
pub(super) fn vectors() -> impl Iterator<Item = (u16, u16)> {
    let dos = DOS_CALLS
        .calls()
        .map(|call| (call.number, call.work.target));
    let missing = MISSING_DOS_CALLS.map(|vector| (vector, DOS_MISSING));
    parsing::vectors().chain(dos).chain(missing)
}

/// The entry at one of the addresses of our choice.
pub(super) fn private(bus: &mut Bus, address: u16) -> Option<&'static Entry<Lnw>> {
    match address {
        BACK_IN_BASIC => Some(&Entry::Exit(|cpu| Leaving::Returned(cpu.byte(Byte::A)))),
        AFTER_DRIVER => Some(&Entry::Subroutine(input_output::after_driver)),
        DOS_MISSING => Some(&Entry::Subroutine(refuse_file_call)),
        _ => {
            let call = DOS_CALLS.calls().find(|call| call.work.target == address)?;
            Some(&DOS_CALLS.dispatch(bus, call.number)?.entry)
        }
    }
}

fn refuse_file_call(rom: &mut Rom, _: &mut Z80) -> Outcome {
    let explanation = "DOS's routines for files are not there".into();
    Err(rom
        .explain(Error::ILLEGAL_FUNCTION_CALL, explanation)
        .into())
}

/// Counts BC down. A count of 0 is 65,536.
fn delay(rom: &mut Rom, cpu: &mut Z80) -> Outcome {
    rom.spend(DELAY_COST * (u32::from(cpu.pair(Pair::Bc).wrapping_sub(1)) + 1));
    cpu.set_pair(Pair::Bc, 0);
    give(cpu, 0);
    Ok(())
}

fn byte_at(rom: &mut Rom, address: u16) -> u8 {
    rom.bus.read(Address(address.into()))
}

fn set_flags<const N: usize>(cpu: &mut Z80, flags: [(u8, bool); N]) {
    cpu.set_byte(
        Byte::F,
        flags
            .into_iter()
            .filter_map(|(flag, is_set)| is_set.then_some(flag))
            .sum(),
    );
}

/// Leaves a byte in A, as `OR A` would.
fn give(cpu: &mut Z80, byte: u8) {
    cpu.set_byte(Byte::A, byte);
    set_flags(cpu, [(ZERO, byte == 0), (SIGN, byte >= 0x80)]);
}
