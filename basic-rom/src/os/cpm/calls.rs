//! The calls to the BDOS at address 5, and to the BIOS, that concern the console and the system.
//!
//! The BDOS takes a function's number in C and its argument in DE, and answers in A and in HL.

use emu_core::z80::{Byte, Pair, Z80};
use emu_core::{Address, Memory};
use serde::{Deserialize, Serialize};

use super::{Drive, file_calls};
use crate::basic::microsoft::{Error, Halt, LineKind, Outcome, Wait};
use crate::machines::softcard::{Rom, console, keyboard, printer};

/// Where the jump at address 5 goes, as in a CP/M of 56K. BASIC's memory ends below it.
pub(crate) const BDOS: u16 = 0xCC06;
/// The table of jumps that starts the BIOS, and the routines that they go to, one byte each.
const BIOS: u16 = 0xDA00;
pub(crate) const BIOS_ROUTINES: std::ops::Range<u16> = 0xDA40..0xDA51;

const JUMP: u8 = 0xC3;
const IO_BYTE: Address = Address(3);
const DEFAULT_TRANSFER: u16 = 0x0080;
const VERSION: u16 = 0x0022;
const YES: u16 = 0xFF;
/// As the argument of function 6: read a key.
const WANTS_KEY: u8 = 0xFF;

/// What CP/M keeps between calls.
#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Calls {
    /// Where records are read to and written from.
    pub(super) transfer: u16,
    /// What a search has found and not yet told.
    pub(super) found: Vec<super::Path>,
}

impl Default for Calls {
    fn default() -> Self {
        Self {
            transfer: DEFAULT_TRANSFER,
            found: Vec::new(),
        }
    }
}

pub(crate) fn lay_out_page_zero(memory: &mut Memory) {
    let table = (BIOS..).step_by(3).zip(BIOS_ROUTINES);
    for (at, target) in [(0, BIOS + 3), (5, BDOS)].into_iter().chain(table) {
        memory.write(Address(at.into()), JUMP);
        memory.write_word(Address(u32::from(at) + 1), target);
    }
}

pub(crate) fn bdos(rom: &mut Rom, cpu: &mut Z80) -> Outcome {
    let (function, argument) = (cpu.byte(Byte::C), cpu.pair(Pair::De));
    let (byte, address) = (argument as u8, Address(argument.into()));
    let mut answer = 0;
    match function {
        0 => return leave(rom),
        1 => {
            answer = wait_for_key(rom)?;
            console::print(rom, &[answer as u8]);
        }
        6 if byte == WANTS_KEY => answer = keyboard::take(rom).unwrap_or(0).into(),
        2 | 6 => console::print(rom, &[byte]),
        5 => printer::send(rom, byte),
        7 => answer = rom.bus.memory.read(IO_BYTE).into(),
        8 => rom.bus.memory.write(IO_BYTE, byte),
        9 => {
            let text = rom.bus.memory.slice(address, usize::MAX).iter().copied();
            let text: Vec<u8> = text.take_while(|code| *code != b'$').collect();
            console::print(rom, &text);
        }
        10 => read_line(rom, address)?,
        11 => answer = status(rom),
        12 => answer = VERSION,
        13 => {
            rom.dialect.machine_code.cpm = Calls::default();
            Drive(0).select(rom.bus);
        }
        14 => Drive(byte).select(rom.bus),
        24 => {
            answer = (0..16)
                .filter(|drive| Drive(*drive).exists(rom.bus))
                .map(|drive| 1 << drive)
                .sum()
        }
        25 => answer = Drive::current(rom.bus).0.into(),
        26 => rom.dialect.machine_code.cpm.transfer = argument,
        // There is only user 0.
        32 if byte == 0 || byte == 0xFF => {}
        15..=23 | 33..=36 | 40 => answer = file_calls::perform(rom, function, address)?.into(),
        _ => return unsupported(rom, format!("CP/M function {function} is not provided")),
    }
    cpu.set_pair(Pair::Hl, answer);
    cpu.set_byte(Byte::A, answer as u8);
    cpu.set_byte(Byte::B, (answer >> 8) as u8);
    Ok(())
}

/// The routines are numbered by their places in the table. They take C, and answer in A.
pub(crate) fn bios(rom: &mut Rom, cpu: &mut Z80, routine: u16) -> Outcome {
    match routine {
        0 | 1 => return leave(rom),
        2 => cpu.set_byte(Byte::A, status(rom) as u8),
        3 => cpu.set_byte(Byte::A, wait_for_key(rom)? as u8),
        4 => console::print(rom, &[cpu.byte(Byte::C)]),
        5 => printer::send(rom, cpu.byte(Byte::C)),
        15 => cpu.set_byte(Byte::A, YES as u8),
        _ => {
            return unsupported(
                rom,
                format!("routine {routine} of CP/M's BIOS is not provided"),
            );
        }
    }
    Ok(())
}

fn leave(rom: &mut Rom) -> Outcome {
    rom.quit();
    Err(Halt::Quit)
}

fn unsupported(rom: &mut Rom, explanation: String) -> Outcome {
    rom.explain(Error::ILLEGAL_FUNCTION_CALL, explanation)
        .into()
}

fn status(rom: &mut Rom) -> u16 {
    if keyboard::is_ready(rom) { YES } else { 0 }
}

fn wait_for_key(rom: &mut Rom) -> Outcome<u16> {
    keyboard::take(rom).map_or(Wait::Key.into(), |key| Ok(key.into()))
}

/// The buffer is its size, a byte for the length, and the characters.
fn read_line(rom: &mut Rom, buffer: Address) -> Outcome {
    if !rom.dialect.console.is_reading_line() {
        console::begin_line(rom, LineKind::Answer { ends_line: false });
    }
    let mut line = console::read_line(rom)?;
    console::print(rom, b"\r");
    line.truncate(rom.bus.memory.read(buffer).into());
    rom.bus.memory.write(buffer + 1, line.len() as u8);
    rom.bus.memory.write_all(buffer + 2, &line);
    Ok(())
}
