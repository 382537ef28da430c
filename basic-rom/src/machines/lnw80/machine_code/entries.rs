//! The entry points of the ROM and of DOS. There is no code at them: the firmware does their work.

use emu_core::Address;
use emu_core::z80::{Byte, Pair, Z80};

use super::Work;
use crate::basic::microsoft::keywords::calls::{self, Calling};
use crate::basic::microsoft::{Error, Halt, Kind, LineKind, Outcome, Wait};
use crate::basic::numbers::{Arithmetic, Fault, Level2, Single};
use crate::machines::lnw80::dos::tape;
use crate::machines::lnw80::map::{self, Driver};
use crate::machines::lnw80::{Lnw, Rom, console, keyboard, keywords, printer, screen};

pub(super) const ILLEGAL_CALL: u16 = 0x1E4A;
// These lie at addresses of our choice, where the ROM had its editor.
pub(super) const BACK_IN_BASIC: u16 = 0x2F00;
const AFTER_DRIVER: u16 = 0x2F01;
const DOS_EXIT: u16 = 0x2F02;
const DOS_DISPLAY: u16 = 0x2F03;
const DOS_MISSING: u16 = 0x2F04;

const KEYBOARD_DRIVER: u16 = Driver::Keyboard.entry();
const SCREEN_DRIVER: u16 = Driver::Screen.entry();
const PRINTER_DRIVER: u16 = Driver::Printer.entry();
const CARRY: u8 = 0x01;
const EVEN: u8 = 0x04;
const ZERO: u8 = 0x40;
const SIGN: u8 = 0x80;
const RETURN: u8 = b'\r';
const END_OF_TEXT: u8 = 3;
/// About what the shortest of them takes.
const ENTRY_COST: u32 = 60;
/// One count of the delay at 0060h.
const DELAY_COST: u32 = 26;

/// How machine code ends.
#[derive(Clone, Copy)]
pub(super) enum Leaving {
    /// With register A.
    Returned(u8),
    ToPrompt,
    ToDos,
    Restart,
}

/// The jumps that lie in RAM, each with where it goes: those of RST 8 to 20h, and DOS's.
pub(super) fn vectors() -> impl Iterator<Item = (u16, u16)> {
    let restarts = (0x4000..).step_by(3).zip([0x1C96, 0x1D78, 0x1C90, 0x25D9]);
    let files = [
        0x4409, 0x441C, 0x4420, 0x4424, 0x4428, 0x442C, 0x4430, 0x4433, 0x4436, 0x4439,
    ];
    let exits = [0x402D, 0x4030, 0x4400].map(|vector| (vector, DOS_EXIT));
    let missing = files.map(|vector| (vector, DOS_MISSING));
    restarts
        .chain(exits)
        .chain(missing)
        .chain([(0x4467, DOS_DISPLAY)])
}

/// Does the work of the entry point that the processor has reached.
pub(super) fn enter(rom: &mut Rom, cpu: &mut Z80) -> Outcome<Option<Leaving>> {
    rom.spend(ENTRY_COST);
    match cpu.pc() {
        0x0000 => return Ok(Some(Leaving::Restart)),
        BACK_IN_BASIC => return Ok(Some(Leaving::Returned(cpu.byte(Byte::A)))),
        0x0066 | 0x0072 | 0x06CC | 0x1A19 => return Ok(Some(Leaving::ToPrompt)),
        DOS_EXIT => return Ok(Some(Leaving::ToDos)),
        restart @ (0x08 | 0x10 | 0x18 | 0x20 | 0x28) => cpu.set_pc(0x4000 + 3 * (restart / 8 - 1)),
        0x002B | 0x0358 => call_driver(rom, cpu, Driver::Keyboard),
        0x0033 | 0x033A => call_driver(rom, cpu, Driver::Screen),
        0x003B | 0x039C => call_driver(rom, cpu, Driver::Printer),
        0x032A => match rom.ram().byte(map::OUTPUT_DEVICE) {
            0 => call_driver(rom, cpu, Driver::Screen),
            1..0x80 => call_driver(rom, cpu, Driver::Printer),
            _ => cpu.set_pc(0x0264),
        },
        _ => {
            subroutine(rom, cpu)?;
            cpu.ret(&rom.bus.memory);
        }
    }
    Ok(None)
}

/// Goes through a vector, with the byte in C. BC and HL are kept for the caller.
fn call_driver(rom: &mut Rom, cpu: &mut Z80, driver: Driver) {
    for word in [cpu.pair(Pair::Bc), cpu.pair(Pair::Hl), AFTER_DRIVER] {
        cpu.push(&mut rom.bus.memory, word);
    }
    cpu.set_byte(Byte::C, cpu.byte(Byte::A));
    cpu.set_pc(rom.ram().word(driver.vector()));
}

fn subroutine(rom: &mut Rom, cpu: &mut Z80) -> Outcome {
    let (a, c, hl) = (cpu.byte(Byte::A), cpu.byte(Byte::C), cpu.pair(Pair::Hl));
    match cpu.pc() {
        AFTER_DRIVER => {
            for pair in [Pair::Hl, Pair::Bc] {
                let word = cpu.pop(&rom.bus.memory);
                cpu.set_pair(pair, word);
            }
        }
        KEYBOARD_DRIVER => {
            // For BASIC's own scans, a key of the script has been struck already if one is wanted.
            let asks = !matches!(
                rom.dialect.machine_code.running,
                Some(Work::Driver(Driver::Keyboard, _))
            );
            give(cpu, keyboard::drive(rom, asks).unwrap_or(0));
        }
        SCREEN_DRIVER => console::drive(rom, c),
        PRINTER_DRIVER => printer::drive(rom, c),
        0x0040 | 0x05D9 => read_line(rom, cpu)?,
        0x0049 => give(
            cpu,
            keyboard::drive(rom, true).ok_or(Halt::Wait(Wait::Key))?,
        ),
        0x0060 => {
            rom.spend(DELAY_COST * (u32::from(cpu.pair(Pair::Bc).wrapping_sub(1)) + 1));
            cpu.set_pair(Pair::Bc, 0);
            give(cpu, 0);
        }
        0x01C9 => console::print(rom, &screen::CLEAR),
        0x01D3 => keywords::reseed(rom)?,
        0x0FAF => console::print(rom, hl.to_string().as_bytes()),
        0x28A7 => print_until(rom, hl, &[0, b'"']),
        0x2B75 => print_until(rom, hl, &[0]),
        DOS_DISPLAY => print_until(rom, hl, &[END_OF_TEXT, RETURN]),

        // The tape needs no motor.
        0x01F8 | 0x0212 | 0x022C => {}
        0x0235 => cpu.set_byte(Byte::A, tape::read_byte(rom)?),
        0x0264 => tape::write(rom, &[a])?,
        0x0284 | 0x0287 => tape::write(rom, &tape::with_leader(&[]))?,
        0x0293 | 0x0296 => tape::pass_leader(rom)?,

        0x1997 => return Error::SYNTAX.into(),
        ILLEGAL_CALL => return Error::ILLEGAL_FUNCTION_CALL.into(),
        0x1C90 => {
            let de = cpu.pair(Pair::De);
            set_flags(cpu, [(ZERO, hl == de), (CARRY, hl < de)]);
        }
        0x1C96 => {
            let caller = cpu.pop(&rom.bus.memory);
            if byte_at(rom, caller) != byte_at(rom, hl) {
                return Error::SYNTAX.into();
            }
            cpu.push(&mut rom.bus.memory, caller.wrapping_add(1));
            next_character(rom, cpu);
        }
        0x1D78 => next_character(rom, cpu),
        0x25D9 => {
            let size = rom.ram().byte(Lnw::ACCUMULATOR_TYPE);
            cpu.set_byte(Byte::A, size.wrapping_sub(3));
            set_flags(
                cpu,
                [
                    (SIGN, size < 3),
                    (ZERO, size == 3),
                    (EVEN, size != 4),
                    (CARRY, size < 8),
                ],
            );
        }
        _ => return arithmetic(rom, cpu),
    }
    Ok(())
}

/// A single is in BCDE, with its exponent in B, or in the accumulator.
fn arithmetic(rom: &mut Rom, cpu: &mut Z80) -> Outcome {
    let hl = cpu.pair(Pair::Hl);
    let single_at = |rom: &mut Rom, at: u16| {
        let bytes = [0, 1, 2, 3].map(|offset| byte_at(rom, at.wrapping_add(offset)));
        Single::from_bits(u32::from_le_bytes(bytes))
    };
    let store = |rom: &mut Rom, at: u16, single: Single| {
        for (offset, byte) in (0..).zip(single.to_bits().to_le_bytes()) {
            rom.bus.write(Address(at.wrapping_add(offset).into()), byte);
        }
    };
    let to_registers = |cpu: &mut Z80, single: Single| {
        cpu.set_pair(Pair::Bc, (single.to_bits() >> 16) as u16);
        cpu.set_pair(Pair::De, single.to_bits() as u16);
    };
    let left =
        Single::from_bits(u32::from(cpu.pair(Pair::Bc)) << 16 | u32::from(cpu.pair(Pair::De)));
    let right = single_at(rom, Lnw::ACCUMULATOR);
    let operate = |rom: &mut Rom, operation: fn(Single, Single) -> Result<Single, Fault>| {
        let result =
            operation(left, right).or_else(|fault| rom.warn(fault).map(Single::largest))?;
        store(rom, Lnw::ACCUMULATOR, result);
        Ok(())
    };
    let convert = |rom: &mut Rom, kind| {
        let number = calls::accumulator(rom).and_then(|number| Ok(rom.convert(number, kind)?))?;
        calls::set_accumulator(rom, kind, number);
        Ok(())
    };
    match cpu.pc() {
        0x0713 => return operate(rom, Level2::subtract),
        0x0716 => return operate(rom, Level2::add),
        0x0847 => return operate(rom, Level2::multiply),
        0x08A2 => return operate(rom, Level2::divide),
        entry @ (0x09B1 | 0x09C2) => {
            let single = single_at(rom, hl);
            to_registers(cpu, single);
            cpu.set_pair(Pair::Hl, hl.wrapping_add(4));
            if entry == 0x09B1 {
                store(rom, Lnw::ACCUMULATOR, single);
            }
        }
        0x09B4 => store(rom, Lnw::ACCUMULATOR, left),
        0x09BF => to_registers(cpu, right),
        0x09CB => {
            store(rom, hl, right);
            cpu.set_pair(Pair::Hl, hl.wrapping_add(4));
        }
        0x0A7F => cpu.set_pair(Pair::Hl, calls::force_integer(rom)? as u16),
        0x0A9A => calls::make_integer(rom, hl as i16),
        0x0AB1 => return convert(rom, Kind::Single),
        0x0ADB => return convert(rom, Kind::Double),
        0x0AEF => rom
            .ram()
            .set_byte(Lnw::ACCUMULATOR_TYPE, Kind::Single as u8),
        entry => {
            let explanation = match entry {
                DOS_MISSING => "DOS's routines for files are not there".into(),
                _ => format!("the ROM has no routine at {entry:04X}H"),
            };
            return rom
                .explain(Error::ILLEGAL_FUNCTION_CALL, explanation)
                .into();
        }
    }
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

/// Goes on to the next character after HL that is no blank.
fn next_character(rom: &mut Rom, cpu: &mut Z80) {
    let start = cpu.pair(Pair::Hl);
    let mut places = (1..=u16::MAX).map(|offset| start.wrapping_add(offset));
    let place = places
        .find(|at| !b" \t\n".contains(&byte_at(rom, *at)))
        .unwrap_or(start);
    let code = byte_at(rom, place);
    cpu.set_pair(Pair::Hl, place);
    cpu.set_byte(Byte::A, code);
    set_flags(
        cpu,
        [
            (ZERO, code == 0 || code == b':'),
            (CARRY, code.is_ascii_digit()),
        ],
    );
}

/// Of the ends, only a carriage return is itself printed.
fn print_until(rom: &mut Rom, start: u16, ends: &[u8]) {
    for offset in 0..u16::MAX {
        let code = byte_at(rom, start.wrapping_add(offset));
        if !ends.contains(&code) || code == RETURN {
            console::print(rom, &[code]);
        }
        if ends.contains(&code) {
            return;
        }
    }
}

/// Up to B characters to HL, and a carriage return. B is then their count, and carry means Break.
fn read_line(rom: &mut Rom, cpu: &mut Z80) -> Outcome {
    if !rom.dialect.console.is_reading_line() {
        console::begin_line(rom, LineKind::Answer { ends_line: true });
    }
    let (mut line, is_broken) = match console::read_line(rom) {
        Err(Halt::Break) => (Vec::new(), true),
        line => (line?.to_vec(), false),
    };
    line.truncate(cpu.byte(Byte::B).into());
    cpu.set_byte(Byte::B, line.len() as u8);
    line.push(RETURN);
    for (offset, byte) in (0..).zip(line) {
        rom.bus.write(
            Address(cpu.pair(Pair::Hl).wrapping_add(offset).into()),
            byte,
        );
    }
    cpu.set_byte(Byte::A, if is_broken { keyboard::BREAK } else { RETURN });
    set_flags(cpu, [(CARRY, is_broken)]);
    Ok(())
}
