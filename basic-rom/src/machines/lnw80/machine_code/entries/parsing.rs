//! The restarts, which go through jumps in RAM, and the routines behind the first four.

use emu_core::z80::{Byte, Pair, Z80};

use super::{CARRY, EVEN, EntryPoint, SIGN, ZERO, byte_at, jump, set_flags, subroutine};
use crate::basic::microsoft::keywords::calls::Calling;
use crate::basic::microsoft::{Error, Outcome};
use crate::machines::lnw80::{Lnw, Rom};

/// The jump of RST 08h. Those of the next restarts follow it.
const FIRST_VECTOR: u16 = 0x4000;
const SYNCHR: u16 = 0x1C96;
const CHRGTR: u16 = 0x1D78;
const DCOMPR: u16 = 0x1C90;
const GETYPR: u16 = 0x25D9;

pub(super) const ENTRIES: &[EntryPoint] = &[
    jump(0x0008, "RST 08h", restart),
    jump(0x0010, "RST 10h", restart),
    jump(0x0018, "RST 18h", restart),
    jump(0x0020, "RST 20h", restart),
    jump(0x0028, "RST 28h", restart),
    subroutine(SYNCHR, "SYNCHR", expect_character),
    subroutine(CHRGTR, "CHRGTR", next_character),
    subroutine(DCOMPR, "DCOMPR", compare),
    subroutine(GETYPR, "GETYPR", test_type),
];

/// The jumps of RST 08h to 20h, each with where it goes.
pub(super) fn vectors() -> impl Iterator<Item = (u16, u16)> {
    (FIRST_VECTOR..)
        .step_by(3)
        .zip([SYNCHR, CHRGTR, DCOMPR, GETYPR])
}

fn restart(_: &mut Rom, cpu: &mut Z80) {
    cpu.set_pc(FIRST_VECTOR + 3 * (cpu.pc() / 8 - 1));
}

/// The character at HL must be the byte that follows the call.
fn expect_character(rom: &mut Rom, cpu: &mut Z80) -> Outcome {
    let caller = cpu.pop(&rom.bus.memory);
    if byte_at(rom, caller) != byte_at(rom, cpu.pair(Pair::Hl)) {
        return Error::SYNTAX.into();
    }
    cpu.push(&mut rom.bus.memory, caller.wrapping_add(1));
    next_character(rom, cpu)
}

/// Goes on to the next character after HL that is no blank.
fn next_character(rom: &mut Rom, cpu: &mut Z80) -> Outcome {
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
    Ok(())
}

/// Compares HL with DE.
fn compare(_: &mut Rom, cpu: &mut Z80) -> Outcome {
    let (hl, de) = (cpu.pair(Pair::Hl), cpu.pair(Pair::De));
    set_flags(cpu, [(ZERO, hl == de), (CARRY, hl < de)]);
    Ok(())
}

/// Tells the accumulator's type in the flags. A type's number is its size in bytes.
fn test_type(rom: &mut Rom, cpu: &mut Z80) -> Outcome {
    let size = rom.ram().byte(Lnw::ACCUMULATOR_TYPE);
    cpu.set_byte(Byte::A, size.wrapping_sub(3));
    let flags = [
        (SIGN, size < 3),
        (ZERO, size == 3),
        (EVEN, size != 4),
        (CARRY, size < 8),
    ];
    set_flags(cpu, flags);
    Ok(())
}
