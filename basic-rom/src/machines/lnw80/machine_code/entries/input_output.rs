//! The ROM's entry points for the keyboard, the screen, the printer and the tape.

use emu_core::Address;
use emu_core::z80::{Byte, Pair, Z80};

use super::{AFTER_DRIVER, CARRY, EntryPoint, byte_at, give, jump, set_flags, subroutine};
use crate::basic::microsoft::z80::Entry;
use crate::basic::microsoft::{Halt, LineKind, Outcome, Wait};
use crate::machines::lnw80::dos::tape;
use crate::machines::lnw80::machine_code::Work;
use crate::machines::lnw80::map::{self, Driver};
use crate::machines::lnw80::{Rom, console, keyboard, printer, screen};
use crate::os::calls::SystemCall;

const RETURN: u8 = b'\r';
const END_OF_TEXT: u8 = 3;
const CSOUT: u16 = 0x0264;
const NO_MOTOR: &str = "does nothing, since the tape needs no motor";

const fn stub(address: u16, name: &'static str, shortfall: &'static str) -> EntryPoint {
    SystemCall::stub(address, name, shortfall, Entry::Subroutine(|_, _| Ok(())))
}

pub(super) const ENTRIES: &[EntryPoint] = &[
    jump(0x002B, "KBCHAR", to_keyboard),
    jump(0x0033, "VDCHAR", to_screen),
    jump(0x003B, "PRCHAR", to_printer),
    subroutine(
        Driver::Keyboard.entry(),
        "the keyboard's driver",
        drive_keyboard,
    ),
    subroutine(Driver::Screen.entry(), "the screen's driver", |rom, cpu| {
        console::drive(rom, cpu.byte(Byte::C));
        Ok(())
    }),
    subroutine(
        Driver::Printer.entry(),
        "the printer's driver",
        |rom, cpu| {
            printer::drive(rom, cpu.byte(Byte::C));
            Ok(())
        },
    ),
    jump(0x032A, "OUTDO", to_current_device),
    jump(0x033A, "BASIC's VDCHAR", to_screen),
    jump(0x0358, "BASIC's KBCHAR", to_keyboard),
    jump(0x039C, "BASIC's PRCHAR", to_printer),
    subroutine(0x0040, "KBLINE", read_line),
    subroutine(0x0049, "KBWAIT", wait_for_key),
    subroutine(0x05D9, "KEYIN", read_line),
    subroutine(0x01C9, "VDCLS", |rom, _| {
        console::print(rom, &screen::CLEAR);
        Ok(())
    }),
    subroutine(0x0FAF, "LINPRT", |rom, cpu| {
        console::print(rom, cpu.pair(Pair::Hl).to_string().as_bytes());
        Ok(())
    }),
    subroutine(0x28A7, "STROUT", |rom, cpu| print_until(rom, cpu, b"\0\"")),
    subroutine(0x2B75, "LISPRT", |rom, cpu| print_until(rom, cpu, b"\0")),
    stub(0x01F8, "CSOFF", NO_MOTOR),
    stub(0x0212, "tape on", NO_MOTOR),
    stub(0x022C, "blink the asterisk", "does nothing"),
    subroutine(0x0235, "CSIN", |rom, cpu| {
        cpu.set_byte(Byte::A, tape::read_byte(rom)?);
        Ok(())
    }),
    subroutine(CSOUT, "CSOUT", |rom, cpu| {
        tape::write(rom, &[cpu.byte(Byte::A)])
    }),
    subroutine(0x0284, "tape on and CSHWR", write_leader),
    subroutine(0x0287, "CSHWR", write_leader),
    subroutine(0x0293, "tape on and CSHIN", |rom, _| tape::pass_leader(rom)),
    subroutine(0x0296, "CSHIN", |rom, _| tape::pass_leader(rom)),
];

fn to_keyboard(rom: &mut Rom, cpu: &mut Z80) {
    call_driver(rom, cpu, Driver::Keyboard);
}

fn to_screen(rom: &mut Rom, cpu: &mut Z80) {
    call_driver(rom, cpu, Driver::Screen);
}

fn to_printer(rom: &mut Rom, cpu: &mut Z80) {
    call_driver(rom, cpu, Driver::Printer);
}

fn to_current_device(rom: &mut Rom, cpu: &mut Z80) {
    match rom.ram().byte(map::OUTPUT_DEVICE) {
        0 => to_screen(rom, cpu),
        1..0x80 => to_printer(rom, cpu),
        _ => cpu.set_pc(CSOUT),
    }
}

/// Goes through a vector, with the byte in C. BC and HL are kept for the caller.
fn call_driver(rom: &mut Rom, cpu: &mut Z80, driver: Driver) {
    for word in [cpu.pair(Pair::Bc), cpu.pair(Pair::Hl), AFTER_DRIVER] {
        cpu.push(&mut rom.bus.memory, word);
    }
    cpu.set_byte(Byte::C, cpu.byte(Byte::A));
    cpu.set_pc(rom.ram().word(driver.vector()));
}

/// Takes back the registers that [`call_driver`] has kept.
pub(super) fn after_driver(rom: &mut Rom, cpu: &mut Z80) -> Outcome {
    for pair in [Pair::Hl, Pair::Bc] {
        let word = cpu.pop(&rom.bus.memory);
        cpu.set_pair(pair, word);
    }
    Ok(())
}

fn drive_keyboard(rom: &mut Rom, cpu: &mut Z80) -> Outcome {
    // For BASIC's own scans, a key of the script has been struck already if one is wanted.
    let running = rom.dialect.machine_code.running;
    let asks = !matches!(running, Some(Work::Driver(Driver::Keyboard, _)));
    give(cpu, keyboard::drive(rom, asks).unwrap_or(0));
    Ok(())
}

fn wait_for_key(rom: &mut Rom, cpu: &mut Z80) -> Outcome {
    let key = keyboard::drive(rom, true).ok_or(Halt::Wait(Wait::Key))?;
    give(cpu, key);
    Ok(())
}

fn write_leader(rom: &mut Rom, _: &mut Z80) -> Outcome {
    tape::write(rom, &tape::with_leader(&[]))
}

/// Prints the text at HL as DOS does.
pub(super) fn display_message(rom: &mut Rom, cpu: &mut Z80) -> Outcome {
    print_until(rom, cpu, &[END_OF_TEXT, RETURN])
}

/// Prints the text at HL. Of the ends, only a carriage return is itself printed.
fn print_until(rom: &mut Rom, cpu: &Z80, ends: &[u8]) -> Outcome {
    for offset in 0..u16::MAX {
        let code = byte_at(rom, cpu.pair(Pair::Hl).wrapping_add(offset));
        if !ends.contains(&code) || code == RETURN {
            console::print(rom, &[code]);
        }
        if ends.contains(&code) {
            break;
        }
    }
    Ok(())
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
